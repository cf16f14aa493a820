"""Installed commands, each in a new process and with an empty cache, against importing NumPy."""

import atexit
import os
import shutil
import subprocess
from functools import cache
from pathlib import Path
from tempfile import TemporaryDirectory, mkdtemp

from tests import harness
from tests.benchmarks.measure import peak_megabytes, report, side_by_side
from tests.installed import install

ROUNDS = 7


@cache
def scripts():
    """Of a new environment, into which pip has built and installed the wheel."""
    folder = mkdtemp()
    atexit.register(shutil.rmtree, folder)
    return install(Path(folder), harness.ROOT)


def installed(program, *arguments, language="en"):
    """With compiled modules, as users have them from their second run on."""

    def run():
        with TemporaryDirectory() as empty:
            ours = {"CARECAST_CACHE_DIR": empty, "CARECAST_DATA_DIR": empty, "PYTHONPATH": ""}
            ours |= {"CARECAST_LANGUAGE": language, "PYTHONDONTWRITEBYTECODE": ""}
            command = [scripts() / program, *arguments]
            subprocess.run(
                command, cwd=empty, env=os.environ | ours, check=True, capture_output=True
            )

    run()
    return run


def run():
    lines = ("beds", "facility", "outlook --place ZH", "outlook")
    commands = {line: installed("carecast", *line.split()) for line in lines}
    commands["outlook in German"] = installed("carecast", "outlook", language="de")
    numpy, *times = side_by_side(
        installed("python", "-c", "import numpy"), *commands.values(), rounds=ROUNDS, pick=min
    )
    for what, seconds in zip(commands, times, strict=True):
        detail = f"{seconds:.2f} against {numpy:.2f} s"
        yield report(f"carecast {what}, times importing NumPy", seconds / numpy, detail, at_most=6)


def communes():
    """All 2,121 with their table, against the country as a whole."""
    by_commune = ["beds", "--by", "commune"]
    whole, divided = side_by_side(
        installed("carecast", "beds"), installed("carecast", *by_commune), rounds=ROUNDS, pick=min
    )
    detail = f"{divided:.2f} against {whole:.2f} s"
    yield report("carecast beds --by commune, times without", divided / whole, detail, at_most=3)
    code = f"import sys, cli; sys.argv[1:] = {by_commune}; assert cli.run() == 0"
    yield report("Its memory in MB", peak_megabytes(code), "at its peak", at_most=500)
