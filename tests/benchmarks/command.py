"""Whole commands, each in a new process and with an empty result cache, against importing NumPy."""

import os
import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from tests.benchmarks.measure import peak_megabytes, report, side_by_side

APP = Path(__file__).parents[2] / "app.py"


def python(*arguments, language="en"):
    """With compiled modules, as users have them from their second run on."""

    def run():
        with TemporaryDirectory() as empty:
            ours = {"CARECAST_CACHE_DIR": empty, "CARECAST_DATA_DIR": empty}
            ours |= {"CARECAST_LANGUAGE": language, "PYTHONDONTWRITEBYTECODE": ""}
            command = [sys.executable, *arguments]
            subprocess.run(command, env=os.environ | ours, check=True, capture_output=True)

    run()
    return run


def run():
    numpy, english, german, placed = side_by_side(
        python("-c", "import numpy"),
        python(APP, "outlook"),
        python(APP, "outlook", language="de"),
        python(APP, "outlook", "--place", "ZH"),
        rounds=15,
    )
    for what, seconds in (("carecast outlook", english), ("The same in German", german)):
        detail = f"{seconds:.2f} against {numpy:.2f} s"
        yield report(f"{what}, times importing NumPy", seconds / numpy, detail, at_most=6)
    detail = f"{placed:.2f} s; calibrating imports SciPy"
    yield report("With --place ZH, times importing NumPy", placed / numpy, detail)


def communes():
    """All 2,121 with their table, against the country as a whole."""
    by_commune = ["beds", "--by", "commune"]
    whole, divided = side_by_side(python(APP, "beds"), python(APP, *by_commune), rounds=9)
    detail = f"{divided:.2f} against {whole:.2f} s"
    yield report("carecast beds --by commune, times without", divided / whole, detail, at_most=3)
    code = f"import cli; assert cli.main({by_commune}) == 0"
    yield report("Its memory in MB", peak_megabytes(code), "at its peak", at_most=500)
