"""What 0.2.0 had dropped gives a program of 0.1.0 its results again, and costs Carecast nothing."""

import json
import subprocess
import sys

import numpy as np
import pytest
from pytest import approx

from compute.facility.expected import Course
from data.populations.splits import Split
from data.reading.questions import Answers
from data.residents.listing import open_list, read_list
from tests.releases import program_of_0_1_0 as program
from tests.releases.names import FIXTURES, ROOT

WRITTEN = json.loads((FIXTURES / "release-0.1.0-in-full/uses.json").read_text("utf-8"))


def roughly(value):
    """Figures may differ by rounding error."""
    if isinstance(value, dict):
        return {key: roughly(each) for key, each in value.items()}
    if isinstance(value, list):
        return [*map(roughly, value)]
    return approx(value, rel=1e-9) if isinstance(value, float) else value


@pytest.mark.parametrize("name", WRITTEN)
def test_a_program_gets_what_the_release_gave_it(name, monkeypatch):
    monkeypatch.setenv("CARECAST_DATA_DIR", str(FIXTURES / "version-1"))
    found = program.plain(getattr(program, name)())
    assert found == roughly(WRITTEN[name])


@pytest.mark.parametrize("file", sorted((FIXTURES / "lists").iterdir()), ids=lambda it: it.name)
def test_a_list_that_is_opened_in_the_old_way_is_read_as_any_other(file):
    def read(**answers):
        listing = open_list(file.read_bytes(), **answers)
        reading = program.refused(read_list, listing, program.TODAY)
        return getattr(reading, "notes", reading), [*listing.columns.values()]

    assert read() == read(answers=Answers())


def test_a_call_of_0_2_0_is_not_taken_for_an_earlier_one():
    assert Split("column-C", "C") == ("column-C", "C", None)
    assert str(Split("headings-1", role="split").name) == "Headings"


def test_a_call_that_no_release_took_is_refused_in_todays_words():
    with pytest.raises(TypeError, match="'deaths' and 'discharges'"):
        Course(np.zeros(1), np.zeros(1))


def test_import_star_brings_the_names_that_have_left_a_module():
    names = {}
    exec("from compute.care import *; from compute.cantons import *", names)
    assert {"Prices", "levels_of", "STATES", "forecast", "plan_beds"} <= names.keys()


def test_the_commands_load_no_adapter():
    lines = [
        "outlook",
        "beds",
        "facility docs/made-up-residents.csv --years 1",
        "fit tests/fixtures/records/control.csv --describe",
        "prevalence tests/fixtures/records/counts-sheet-per-canton.xlsx",
        "import tests/fixtures/made-up-population.csv --name Example --canton VD",
    ]
    script = f"""
import sys, cli
before = set(sys.modules)
assert "leftovers.forwarding" in before and "numpy" not in before
assert not any(cli.main(line.split()) for line in {lines})
print([name for name in sys.modules.keys() - before if name.startswith("leftovers")])
"""
    printed = subprocess.check_output([sys.executable, "-c", script], cwd=ROOT)
    assert printed.splitlines()[-1] == b"[]"
