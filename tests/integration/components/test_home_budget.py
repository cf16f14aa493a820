import io
import json
import shutil
import subprocess
from urllib.parse import parse_qsl

import openpyxl
import pytest
import time_machine
from pytest import approx

import api
from components.kit import scenario_files
from compute.facility import project
from compute.facility.budget import Budget
from compute.facility.own_home import OwnHome
from compute.facility.typical import settings_of
from data.key_figures import read_key_figures
from data.residents.census import Census
from data.residents.listing import open_list, read_list
from pages import facility
from tests import handouts
from tests.handouts import Word, flat
from tests.integration.data import test_real_files

FOPH = test_real_files.FOLDER.with_name("foph") / "2019_Flat_File_de.xlsx"
HOME = {
    "place": "BE",
    "a": 10,
    "b": 25,
    "c": 30,
    "d": 11,
    "beds": 80,
    "cost": 9.4e6,
    "revenue": 9.2e6,
}
OPTIONS = {
    "Wing": {"wing": "dementia", "wing_year": 2029},
    "=Guests": {"short_new": 6, "short_year": 2028},
    "Close": {"planned": {2029: -10}},
}


@pytest.fixture(autouse=True)
def in_2026():
    with time_machine.travel("2026-06-01"):
        yield


@pytest.mark.skipif(not FOPH.is_file(), reason="CARECAST_REAL_FILES names no folder")
def test_every_real_home_starts_from_its_accounts():
    homes, _ = read_key_figures(FOPH.read_bytes())
    misses, refused = [], []
    for home in homes:
        try:
            plan = OwnHome(years=1).but(**settings_of(home))
            result = Budget(project(plan).expected).years["result"][0]
        except api.InputError as error:
            refused.append((home.label, str(error)))
        else:
            misses.append(
                abs(result / 1e3 - home.revenue_kchf + home.cost_kchf) / home.revenue_kchf
            )
    assert (len(misses), refused) == (1545, [])
    assert max(misses) < 0.005


def recalculated(book, folder):
    book.save(folder / "typed.xlsx")  # without any stored results
    command = ["soffice", f"-env:UserInstallation={(folder / 'user').as_uri()}", "--headless"]
    command += ["--convert-to", "xlsx", "--outdir", folder / "out", folder / "typed.xlsx"]
    subprocess.run(command, check=True, capture_output=True, timeout=120)
    sheet = openpyxl.load_workbook(folder / "out/typed.xlsx", data_only=True)["Years"]
    return {name: values for name, *values in sheet.iter_rows(min_row=5, values_only=True)}


@pytest.mark.skipif(not shutil.which("soffice"), reason="LibreOffice is not installed")
def test_libreoffice_recalculates_the_workbook_to_the_pages_figures(tmp_path):
    home = api.facility(**HOME, name="=1+1", wing="dementia", wage_growth=1, years=7)
    book = openpyxl.load_workbook(io.BytesIO(home.report(tmp_path / "a.xlsx").read_bytes()))
    assert book["Years"]["A1"].data_type == "s" and book["Years"]["B14"].data_type == "f"
    results = [year["result_chf"] for year in home.years]
    lines = recalculated(book, tmp_path)
    assert lines["Result"] == approx(results)
    assert lines["Health insurer"] == approx([it["revenue_chf"]["insurer"] for it in home.years])
    assert (book["Months"]["I4"].value, book["Months"]["A20"].value) == ("Other cost", 2028)
    book["Months"]["I20"].value += 50_000
    assert recalculated(book, tmp_path)["Result"] == approx(
        [results[0], results[1] - 5e4, *results[2:]]
    )


def test_the_headline_says_what_the_result_rests_on():
    assert "the result is −CHF 200’000, from last year’s accounts" in flat(
        api.facility(**HOME).lead()
    )
    assert "at average costs and fees" in api.facility(place="BE").lead()
    with pytest.raises(api.InputError, match="together, or neither"):
        api.facility(cost=9e6)
    assert "times that of an average home" in str(api.facility(**HOME | {"cost": 9400}))


def test_an_option_is_the_difference_of_two_plans_and_the_report_opens_with_it(tmp_path):
    home, without = api.facility(**HOME, options=OPTIONS, commune="Thun"), api.facility(**HOME)
    for case, settings in zip(home.options, OPTIONS.values(), strict=True):
        own = api.facility(**HOME, **settings)
        for year, chf in (("first_year", "result_first_chf"), ("full_year", "result_full_chf")):
            at = case[year] - 2027
            assert case[chf] == approx(
                own.years[at]["result_chf"] - without.years[at]["result_chf"]
            )
    wing, guests, closure = home.options
    assert [each["investment_chf"] for each in home.options] == [6e6, 1.8e6, 0]
    district = api.beds(place=wing["demand"]["place"])
    assert district.name == "Thun district" and guests["demand"] is closure["demand"] is None
    assert wing["demand"]["gap"] == approx(district.rows[wing["full_year"] - 2024]["gap"])

    shown = facility.update(home.settings.written() | {"tab": "options"})
    rows, *_ = json.loads(shown["props"]["options-table"]["data-table"])
    word = Word(home.report(tmp_path / "a.docx").read_bytes())
    assert word.tables[1] == [[*map(flat, row)] for row in rows]
    _, first, second, *_ = handouts.slides(home.report(tmp_path / "a.pptx").read_bytes())
    assert "a year’s result rises with “Wing”" in handouts.words(first)
    assert "a year’s result rises with “Wing”" in second.shapes.title.text
    assert (
        "rises with “Wing”" in handouts.pdf_pages(home.report(tmp_path / "a.pdf").read_bytes())[0]
    )


def test_an_unknown_commune_is_refused_with_the_nearest():
    with pytest.raises(api.InputError, match="Try Thun"):
        api.facility(place="BE", commune="Thunn")


def test_a_file_without_a_budget_keeps_its_revenue_and_its_closure():
    saved = {
        "place": "VD",
        "a": "20",
        "b": "20",
        "c": "20",
        "d": "20",
        "beds": "120",
        "planned": "2028:-10",
    }
    file = {"format": "carecast-scenario", "version": 1, "page": "/facility", "settings": saved}
    opened = dict(parse_qsl(scenario_files.read(json.dumps(file).encode()).partition("?")[2]))
    assert (opened["fees"], opened["closing"]) == ("at-cost", "evenly")


def census(levels):
    rows = "".join(f"{level};w;{80 + at % 15}\n" for at, level in enumerate(levels))
    return read_list(open_list(f"Pflegestufe;Geschlecht;Eintrittsalter\n{rows}".encode())).census


@pytest.mark.parametrize("raised", [10, 4], ids=["same state", "other state"])
def test_a_pinned_list_against_the_same_people_with_heavier_care(raised):
    def shown(people: Census, **more):
        counts = {state.lower(): str(count) for state, count in people.by_state.items()}
        return facility.update({**counts, "beds": "64", **more}, people.model_dump(mode="json"))

    others = [3, 6, 9, 12] * 14
    pinned = shown(census([raised, raised, *others]))["props"]["pin"]["data-plan"]
    assert (
        "is pinned"
        in shown(census([raised, raised, *others]), pinned=pinned)["texts"]["home-against"][0]
    )
    said = shown(census([12, 12, *others]), pinned=pinned)["texts"]["home-against"][-1]
    assert "nursing posts +" in said and "revenue +CHF" in said


def test_a_full_wing_has_one_figure_for_its_posts_and_a_new_one_no_former_size():
    link = {"place": "VD", "wing": "dementia", "wing-beds": "24", "year": "10"}
    pinned = facility.update({"place": "VD"})["props"]["pin"]["data-plan"]
    said = " ".join(facility.update(link | {"pinned": pinned})["texts"]["home-against"])
    assert said.count("wing takes") == 1 and "instead of 20" not in said and "24 new beds" in said


def test_flat_charts_stay_folded_away():
    assert "home-course" not in facility.update({})["props"]
    assert facility.update({"wing": "general"})["props"]["home-course"] == {"open": True}


def test_a_wing_that_wages_overtake_is_not_said_to_raise_the_result():
    home = api.facility(**HOME, wage_growth=3, options={"Wing": OPTIONS["Wing"]})
    (wing,) = home.options
    assert wing["result_full_chf"] > 0 > wing["result_last_chf"] and wing["paid_back_in"] is None
    assert flat(" ".join(home.cases.verdict())).startswith("The effect on the result turns")
    assert "a supplement of CHF 20 a day and 20% more posts" in flat(home.cases.sentences()[0])
    assert "Wages change by +3% and fees by 0% a year, first in 2027." in flat(home.lead())


def test_a_project_that_is_still_filling_at_the_end_has_no_full_effect():
    home = api.facility(**HOME, options={"Late": {"planned": {2041: 20}}})
    rows = {label: cells[1] for label, *cells in home.cases.table().rows}
    assert rows["Result in full effect"] == rows["Paid back with interest in"] == "–"
    assert flat(rows["Investment"]) == "CHF 6.00 m"
    assert home.options[0]["paid_back_in"] is None


def test_the_business_case_keeps_its_notes_in_word_and_has_a_sheet_in_the_workbook():
    home = api.facility(**HOME, options=OPTIONS)
    assert "figures are changes from no measures" in Word(home.as_file("docx")).text
    sheet = openpyxl.load_workbook(io.BytesIO(home.as_file("xlsx")))["Business case"]
    assert [sheet[cell].value for cell in ("A3", "D4", "D9")] == ["Wing", 6e6, "=D5-SUM(D6:D8)"]
    assert sheet["A11"].value == "=Guests" and sheet["A11"].data_type == "s"


@pytest.mark.parametrize("fee", ["", "190"])
def test_a_new_board_fee_is_among_the_assumptions_only_if_there_is_one(fee):
    view = facility.update(facility.form.kind(place="VD").written() | {"board-fee": fee})
    assert ("New board fee" in str(view["assumptions"])) == bool(fee)
