"""The names that a release offered keep working. Each release wrote its own `names.txt`."""

import inspect
import subprocess
import sys

import pytest
from pytest import approx

from leftovers import forwarding
from tests.harness import ROOT

NAMES = (ROOT / "tests/fixtures/release-0.1.0/names.txt").read_text("utf-8").splitlines()


def imported(path):
    module, _, name = path.partition(":")
    found = __import__(module, fromlist=[name or "__name__"])
    return getattr(found, name) if name else found


def test_every_released_name_imports_and_takes_its_old_arguments():
    changed = []
    for path, *arguments in map(str.split, NAMES):
        value = imported(path)
        if arguments and hasattr(value, "model_fields"):
            changed += [path] * (not {*arguments} <= {*value.model_fields})
        elif arguments:
            parameters = [*inspect.signature(value).parameters.values()]
            old, new = parameters[: len(arguments)], parameters[len(arguments) :]
            required = [each for each in new if each.default is each.empty]
            required = [each for each in required if each.kind is each.POSITIONAL_OR_KEYWORD]
            changed += [path] * ([each.name for each in old] != arguments or bool(required))
    assert len(NAMES) > 200 and changed == []


@pytest.mark.parametrize("old", forwarding.MOVED)
def test_an_old_path_leads_to_the_very_same_object(old):
    new = forwarding.MOVED[old]
    assert imported(old) is (imported(new) if isinstance(new, str) else new)


def test_an_old_path_works_as_the_first_import_and_a_wrong_one_still_fails():
    program = (
        "from components.resident.wording import caveats; from compute.geneva import *;"
        "print(outlook(Scenario()).median_months); import components.resident.nothing"
    )
    ran = subprocess.run([sys.executable, "-c", program], cwd=ROOT, capture_output=True, text=True)
    assert float(ran.stdout) == approx(64.3, abs=0.05)
    assert "No module named 'components.resident.nothing'" in ran.stderr
