"""A command imports only what it needs. `make benchmark ARGS=command` times the result."""

import subprocess
import sys

import pytest

import api
from compute import lazy_scipy
from tests.harness import ROOT

WEB = {"dash", "flask", "plotly", "waitress", "httpx"}
FILES = {"pandas", "python_calamine", "charset_normalizer", "xlsxwriter", "docx", "pptx", "PIL"}
FILES |= {"xlrd"}
CALCULATING = {"numpy", "scipy", "compute.settings"}
OTHER_QUESTIONS = {"api.calls", "data.reading.sheets", "data.assessments"} | {
    f"compute.{name}"
    for name in ("beds", "cantons", "facility", "financing", "fitting", "lifetime", "quality")
}


def modules_after(program):
    """What a fresh Python has imported once it has run `program`."""
    program += "\nimport sys; print(); print(*sys.modules)"
    printed = subprocess.check_output([sys.executable, "-c", program], cwd=ROOT)
    return set(printed.splitlines()[-1].decode().split())


def modules_of(line):
    return modules_after(f"import cli; assert cli.main({line.split()}) == 0")


@pytest.mark.parametrize("language", ["en", "de"])
def test_an_outlook_imports_no_other_question_and_no_scipy(monkeypatch, language):
    monkeypatch.setenv("CARECAST_LANGUAGE", language)
    loaded = modules_of("outlook")
    assert {"numpy", "compute.resident"} <= loaded
    assert loaded & (WEB | FILES | OTHER_QUESTIONS | {"scipy", "babel"}) == set()


@pytest.mark.parametrize(
    "line", ["beds", "outlook --place ZH", "facility", "facility --a 40 --b 9"]
)
def test_a_place_or_a_home_needs_no_scipy_and_no_reader(line):
    assert modules_of(line) & (WEB | FILES | {"scipy", "data.reading.document"}) == set()


def test_a_home_without_options_imports_no_bed_plan():
    assert "compute.beds" not in modules_of("facility")


@pytest.mark.parametrize("line", ["--help", "--version"])
def test_help_and_version_import_nothing_that_calculates(line):
    assert modules_of(line) & (WEB | FILES | CALCULATING) == set()


def test_listing_populations_needs_no_http_client():
    assert modules_of("populations") & (WEB | {"scipy"}) == set()


def test_the_library_lists_its_questions_before_it_imports_them():
    loaded = modules_after("import api; assert {*api.__all__} <= {*dir(api)}")
    assert loaded & (WEB | FILES | CALCULATING) == set()


def test_no_question_imports_scipy_before_it_is_asked():
    loaded = modules_after("from api import *")
    assert "compute.fitting" in loaded and "scipy" not in loaded


def test_threads_may_start_on_different_packages_of_scipy():
    program = """
from concurrent.futures import ThreadPoolExecutor
from compute import lazy_scipy
list(ThreadPoolExecutor(6).map(lambda name: getattr(lazy_scipy, name).__all__, lazy_scipy.__all__))
"""
    assert {f"scipy.{name}" for name in lazy_scipy.__all__} <= modules_after(program)


@pytest.mark.parametrize("module", [api, lazy_scipy])
def test_an_unknown_name_is_still_missing(module):
    with pytest.raises(AttributeError, match="no attribute 'outlok'"):
        _ = module.outlok
