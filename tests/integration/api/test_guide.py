import subprocess
import sys

import launcher
from compute.fitting import example
from tests import guide, harness


def test_the_guide_runs(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setitem(sys.modules, "carecast", launcher)
    monkeypatch.setitem(sys.modules, f"carecast.{example.__name__}", example)
    exec(guide.script(), {})
    guide.check(capsys.readouterr().out)


def test_pandas_is_imported_only_for_a_frame():
    program = """
import sys, api
stay = api.outlook()
print(stay, stay.to_dict(), file=sys.stderr)
print("pandas" in sys.modules, len(stay.to_frame()), "pandas" in sys.modules)
"""
    done = subprocess.run([sys.executable, "-c", program], cwd=harness.ROOT, capture_output=True)
    assert done.stdout.split() == [b"False", b"121", b"True"], done.stderr
