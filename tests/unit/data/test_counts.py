"""A bed plan that starts from the FOPH's key figures. The homes here are made up."""

import json

import pandas as pd
import pytest

import api
from compute.beds import BedPlan
from compute.homes import homes_of
from data.cantons import MEMBERS
from data.messages import InputError
from data.populations.official import official
from questions.beds.counts import Count, last_count, load_count
from tests.harness import ROOT

FILE = ROOT / "tests/fixtures/made-up-key-figures.csv"
TEXT = FILE.read_text("utf-8")
URI = Count(2026, 3, 560, 290 + 190 + 55)
NO_YEAR = "\n".join(row for row in TEXT.splitlines() if ",2025," not in row)
NO_YEAR = NO_YEAR.replace(",Jahr", "").replace(",2026", "")


def load(text=TEXT, year=None, area="UR", **settings):
    return load_count(text.encode(), BedPlan(area=area, **settings), official(), year)


def start(plan):
    return plan.base_year, plan.places, plan.residents


def test_the_latest_year_is_summed_without_the_homes_that_the_built_in_figures_lack():
    loaded = load()
    assert (loaded.count, start(loaded.plan), loaded.changes) == (URI, (2026, 560, 535), [])
    assert "leaves out 3 homes with 62 beds" in str(loaded.reading[1])
    assert {each["reason"]: each["rows"] for each in loaded.account} == {
        "homes": 3,
        "headings and titles": 1,
        "for younger people": 1,
        "with very long stays": 1,
        "without an entry age or a stay": 1,
        "without long stays": 1,
        "of other years": 1,
        "in other cantons": 1,
    }


def test_the_command_and_the_library_start_where_the_three_settings_would(carecast):
    printed = json.loads(carecast("beds", "--place", "UR", "--counts", FILE, "--json")[1])
    assert (
        printed["rows"]
        == api.beds(place="UR", base_year=2026, places=560, residents=535).to_dict()["rows"]
    )
    assert printed == api.beds(place="UR", counts=FILE).to_dict()
    assert printed["rows"] == api.beds(place="UR", counts=pd.read_csv(FILE)).to_dict()["rows"]
    assert "long-stay beds: 560" in printed["reading"][0] and printed["account"][0]["rows"] == 3


def test_a_language_region_sums_its_cantons_over_the_days_of_a_leap_year():
    counted = {canton: homes_of(canton) for canton in MEMBERS["french"]}
    rows = [
        f"Les Pins,,{c},2028,{it.places},{366 * it.places},6,900,84" for c, it in counted.items()
    ]
    beds = last_count("french").beds
    text = "\n".join([TEXT.splitlines()[0], *rows])
    assert load(text, area="french").count == Count(2028, len(rows), beds, beds)


@pytest.mark.parametrize(
    ("given", "expected", "named"),
    [
        ({"places": 600}, (2026, 600, 535), "Long-stay beds"),
        ({"residents": 500}, (2026, 560, 500), "Residents"),
        ({"occupancy": 90}, (2026, 560, None), "Residents"),
        ({"base_year": 2027}, (2027, 560, 535), "Year of the count"),
        ({"base_year": 2024}, (2024, 560, 535), "Year of the count"),
    ],
)
def test_given_settings_overrule_the_file(given, expected, named):
    result = api.beds(place="UR", counts=FILE, **given)
    assert start(result.settings) == expected
    assert result.reading[-1] == f"Your settings overrule the file for: {named}."


def test_a_given_year_picks_among_the_files_years_or_stands_in_for_them():
    assert start(load(year=2025).plan) == (2025, 540, 510)
    assert load(NO_YEAR, 2026).count == URI


def test_what_the_count_has_overtaken_is_named():
    loaded = load(planned="2025:40,2026:-8,2027:30", at_home_pct=20, lever_year=2026)
    assert (loaded.plan.planned, loaded.plan.at_home_pct) == (((2027, 30),), 0)
    openings, levers = map(str, loaded.changes)
    assert "2025: +40, 2026: −8." in openings and "by 2026: Light care moved home." in levers
    later = load(delay_years=1)
    assert later.plan.delay_years == 1 and "now start in 2026" in str(later.changes[0])


@pytest.mark.parametrize(
    "text",
    [
        TEXT.replace(",", ";").replace(".", ","),
        TEXT.replace(",UR,2026,200", ",Uri,2026,200"),
        TEXT + TEXT.splitlines()[1],
        TEXT.replace(",AI,2026,180", ",AI,2026,viele"),
        TEXT.replace(",5.5,", ",hoch,"),
        TEXT.replace("Durchschnittsalter der Klienten bei Eintritt", "Âge moyen à l’entrée"),
    ],
    ids=["commas", "a name", "a repeat", "bad elsewhere", "bad but not needed", "French"],
)
def test_other_spellings_give_the_same_count(text):
    assert load(text).count == URI


@pytest.mark.parametrize(
    ("text", "area", "cause"),
    [
        ("Institution;Kanton\nA;UR", "UR", "not the FOPH’s file"),
        (NO_YEAR, "UR", "no column for the year"),
        (TEXT.replace("bei Eintritt", ""), "UR", "lacks the homes’ mean entry age"),
        (TEXT, "ZG", "Zug: the file has no home that counts for 2026"),
        (TEXT, "CH", "has no home that counts for 2026"),
        (TEXT.replace(",UR,2026,200", ",OW,2026,200"), "UR", "360 beds .* only part of the homes"),
        (TEXT.replace(",2025,", ",2026,"), "UR", "1100 beds .* more than once"),
        (TEXT.replace(",20075,", ",viele,"), "UR", "Row 4: The column F .* cannot be read"),
        (TEXT.replace(",UR,2026,60", ",,2026,60"), "UR", "Row 4: The column C .“Kanton”"),
        (TEXT.replace(",2026,60", ",,60"), "UR", "Row 4: The column “Year”"),
        (TEXT.replace(",2026,60", ",26,60"), "UR", "Row 4: .* the sum would be wrong"),
    ],
    ids=range(11),
)
def test_a_file_that_would_give_a_wrong_count_is_refused(text, area, cause):
    with pytest.raises(InputError, match=cause):
        load(text, area=area)


@pytest.mark.parametrize(("cell", "beds", "residents"), [(",60,", 500, 535), (",20075,", 560, 480)])
def test_a_home_with_half_its_figures_is_named(cell, beds, residents):
    loaded = load(TEXT.replace(cell, ",,"))
    assert loaded.count == Count(2026, 3, beds, residents)
    assert str(loaded.reading[-1]).startswith("Row 4: Has long-stay beds or days, but not both.")


def test_a_plan_for_regions_is_refused():
    rows = [
        {"canton": "UR", "commune": name, "year": 2024, "sex": sex, "age": age, "persons": 20}
        for name in ("Seewil", "Talheim")
        for sex in ("male", "female")
        for age in ("65-69", "70-74", "75-79", "80-84", "85-89", "90-94", "95+")
    ]
    with pytest.raises(InputError, match="cannot serve a plan for regions"):
        api.beds(population=pd.DataFrame(rows), area="Seewil", counts=FILE)
