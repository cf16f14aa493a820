"""The planning report from Python and from the command line."""

import subprocess
import sys

import pytest

import api
from app import server
from components.translation import about
from data.cantons import CANTONS
from data.genders import GENDERS
from data.populations.official import official
from data.populations.population import AGE_CLASSES
from tests import handouts, made_up, resident_lists
from tests.handouts import Word, pdf_pages
from tests.harness import ROOT

LACKING = "The PDF cannot print some signs, and shows □ for them: 中. The Word file keeps them."


def from_page(page, query):
    return server.test_client().post("/export/plan/docx", json={"page": page, "query": query}).data


def test_the_page_the_command_and_python_write_the_same_bed_report(carecast, tmp_path):
    files = [tmp_path / f"plan.{ending}" for ending in ("docx", "PDF", "pptx")]
    options = ["--canton=VD", "--delay=1", "--plan-year=2035", "--pinned=canton=VD&use=steady"]
    code, printed, _ = carecast("beds", *options, *(f"--report={file}" for file in files))
    assert code == 0 and printed == carecast("beds", *options[:3])[1]
    base = api.beds(canton="VD", use="steady")
    own = api.beds(canton="VD", delay=1).report(tmp_path / "own.docx", plan_year=2035, pinned=base)
    page = from_page("/beds", "canton=VD&delay=1&plan-year=2035&pinned=canton%3DVD%26use%3Dsteady")
    assert Word(files[0].read_bytes()).text == Word(own.read_bytes()).text == Word(page).text
    assert "By 2035, Vaud should add" in pdf_pages(files[1].read_bytes())[0]
    assert handouts.slides(files[2].read_bytes())[1].shapes.title.text.startswith("By 2035, Vaud")


def test_and_the_same_home_report(carecast, tmp_path):
    file = tmp_path / "home.docx"
    assert carecast("facility", "--place=ZH", "--years=10", "--year=2", "--report", file)[0] == 0
    own = api.facility(place="ZH", years=10).report(tmp_path / "own.docx", year=2)
    page = from_page("/facility", "place=ZH&year=2")
    assert Word(file.read_bytes()).text == Word(own.read_bytes()).text == Word(page).text


def test_a_resident_list_reaches_the_report(carecast, tmp_path):
    (listed := tmp_path / "list.csv").write_bytes(resident_lists.clean())
    assert carecast("facility", listed, "--beds=60", "--report", tmp_path / "a.docx")[0] == 0
    word = Word((tmp_path / "a.docx").read_bytes())
    assert "the home’s own list" in word.text
    assert word.table("Today’s residents")["Total"][0] == "60"


def test_a_population_that_is_not_saved_serves_every_option(tmp_path):
    known = official()
    people = known.persons[0, known.years.index(2024), CANTONS.index("LU")]
    rows = [("Gemeinde", "Jahr", "Geschlecht", "Alter", "Anzahl")] + [
        (name, 2024, gender, age, round(share * count))
        for name, share in (("Oberdorf", 0.1), ("Seewil", 0.2))
        for gender, counts in zip(GENDERS, people, strict=True)
        for age, count in zip(AGE_CLASSES, counts, strict=True)
    ]
    (file := tmp_path / "villages.csv").write_bytes(made_up.as_csv(rows))
    where = {"population": str(file), "canton": "LU", "area": "Seewil"}
    base, plan = api.beds(**where, use="steady"), api.beds(**where, delay=1)
    word = Word(plan.report(tmp_path / "a.docx", pinned=base).read_bytes())
    options = word.table("The options in 2040")
    for name, result in (("Pinned plan", base), ("This plan", plan)):
        assert options["Beds needed"][options["Figure"].index(name)] == about(
            result.rows[2040 - 2024]["beds_needed"]
        )
    assert word.table("Assumptions")["Population"][0] == "villages"
    with pytest.raises(api.InputError, match="another population"):
        plan.report(tmp_path / "b.docx", pinned="canton=LU&area=Seewil&population=built-in")


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        (["beds", "--report=plan.odt"], "“.odt”"),
        (["beds", "--report=missing/plan.pdf"], "could not be written"),
        (["beds", "--report=plan.pdf", "--plan-year=2060"], "no year 2060"),
        (["beds", "--report=plan.pdf", "--pinned=canton=GE"], "Geneva"),
        (["beds", "--pinned=use=steady"], "--pinned needs --report"),
        (["facility", "--report=plan.pdf", "--year=soon"], "soon"),
        (["facility", "--report=plan.pdf", "--pinned=beds=3"], "cannot be used"),
    ],
)
def test_a_report_that_cannot_be_written_says_why(carecast, tmp_path, monkeypatch, options, cause):
    monkeypatch.chdir(tmp_path)
    code, printed, problem = carecast(*options)
    assert (code, printed) == (2, "") and cause in problem
    assert not list(tmp_path.glob("plan.*"))


def test_signs_that_a_pdf_lacks_get_a_warning(carecast, tmp_path):
    code, _, said = carecast("facility", "--name=Haus 中", "--report", tmp_path / "a.pdf")
    assert code == 0 and said == f"{LACKING}\n"
    with pytest.warns(UserWarning, match=LACKING):
        api.facility(name="Haus 中").report(tmp_path / "a.pdf")


def test_its_libraries_load_only_for_a_report_and_no_web_library_does(tmp_path):
    script = f"""
import sys, api
result = api.beds()
assert not {{"docx", "pptx", "reportlab", "PIL"}} & set(sys.modules)
for ending in ("docx", "pdf", "pptx"):
    result.report({str(tmp_path / "plan.")!r} + ending)
assert not {{"dash", "flask", "plotly"}} & set(sys.modules)
"""
    subprocess.run([sys.executable, "-c", script], cwd=ROOT, check=True)
