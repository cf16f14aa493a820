import json
from urllib.parse import parse_qsl

import pytest
from pytest import approx

import app
from components.kit import scenario_files
from compute.beds import plan_beds
from data.cantons import CANTONS
from data.populations import store
from pages import beds
from tests import made_up
from tests.harness import ROOT

FIXTURES = ROOT / "tests/fixtures"
RELEASED = [
    answer
    for command, answer in map(
        json.loads, (FIXTURES / "release-0.1.0/answers.jsonl").read_text("utf-8").splitlines()
    )
    if command[:2] == ["beds", "--population=built-in"]
]


def table_of(shown, chart):
    return {
        each["name"]: each["values"] for each in shown["charts"][chart]["layout"]["meta"]["table"]
    }


def test_the_headline_gives_the_range_and_the_first_chart_starts_in_2012():
    shown = beds.update({})
    assert shown["texts"]["capacity-answer"].startswith(
        "In 2040, Switzerland needs 95’400 to 156’000 long-stay beds. If the decline in their use"
    )
    table = table_of(shown, "capacity-demand")
    at = table["Year"].index
    assert (at(2012), table["Obsan’s forecast"][at(2040)]) == (0, 129_081)
    forecast = table["Residents: Decline in use fades"]
    assert table["Residents counted"][at(2024)] == approx(forecast[at(2024)])
    assert "Obsan’s forecast" not in table_of(beds.update({"canton": "BE"}), "capacity-demand")


@pytest.mark.parametrize("canton", [*CANTONS, "CH"])
def test_the_table_adds_up_as_it_is_shown(canton):
    shown = beds.update({"canton": canton})
    table = table_of(shown, "capacity-table")
    assert [*table] == ["Figure", "2024", "2030", "2035", "2040", "2045"]
    steady, fading, falling, places, gap, _, posts, qualified, *payers, total, _ = table["2040"]
    assert steady > fading > falling and posts > qualified
    assert gap == approx(fading - places, abs=0.005 * fading)
    assert sum(map(round, payers)) == round(total)
    more = f"{posts - table['2024'][6]:+,.0f} since 2024".replace(",", "’")
    assert more in shown["texts"]["capacity-posts-detail"]


@pytest.mark.parametrize(
    ("query", "title"),
    [
        ({}, "In 2040, Fribourg has the largest gap: +56%"),
        ({"canton": "ZG", "compare": "occupancy"}, "In 2024, Zug has an occupancy of 98.8%"),
    ],
)
def test_the_maps_title_names_what_is_compared(query, title):
    assert beds.update(query)["charts"]["capacity-map"]["layout"]["meta"]["title"] == title


def test_a_region_is_spoken_of_by_its_name_and_gets_nothing_of_the_cantons():
    id = store.save(made_up.regions("AG", {"Nord": 0.2, "Süd": 0.8}))
    shown = beds.update({"population": id, "canton": "AG", "area": "Nord", "name": "Fricktal"})
    assert "Fricktal needs" in shown["texts"]["capacity-answer"]
    assert "Enter its beds" in shown["texts"]["capacity-answer"]
    assert "Aargau" not in json.dumps(shown["charts"])
    assert "Residents counted" not in table_of(shown, "capacity-demand")
    assert shown["props"]["capacity-cantons"] == {"hidden": True}
    assert shown["props"]["planning-report"] == {"hidden": False}


def test_a_region_that_has_no_plan_offers_no_report():
    id = store.save(made_up.regions("AG", {"Nord": 1, "Leer": 0}))
    refused = beds.update({"population": id, "canton": "AG", "area": "Leer"})
    assert "Nobody aged 65 or over" in refused["texts"]["capacity-answer"]
    assert refused["props"]["planning-report"] == {"hidden": True}


@pytest.mark.parametrize(
    ("query", "to"),
    [
        ("canton=VD&delay=1&lang=fr", "/beds?canton=VD&delay=1&lang=fr"),
        ("canton=VD&year=2030", None),
    ],
)
def test_an_old_link_with_bed_settings_leads_to_the_bed_page(query, to):
    assert app.server.test_client().get(f"/cantons?{query}").location == to


@pytest.mark.parametrize(
    ("name", "page", "answer"),
    [("cantons-defaults", "/cantons", RELEASED[0]), ("cantons", "/beds", RELEASED[1])],
)
def test_a_file_of_the_last_release_gives_the_numbers_that_it_gave(name, page, answer):
    link = scenario_files.read((FIXTURES / f"version-1/scenarios/{name}.json").read_bytes())
    path, _, query = link.partition("?")
    assert (path, app.server.test_client().get(link).status_code) == (page, 200)
    view, problems = beds.form.from_pairs(parse_qsl(query))
    plan = plan_beds(view)
    assert (problems, plan.runs_out) == ({}, answer["runs_out"])
    for at, row in [(int(at), row) for at, row in answer["rows"].items() if at != "length"]:
        assert (plan.gap[at], plan.posts[at]) == approx((row["gap"], row["posts"]), rel=1e-7)
        assert {payer: chf[at] for payer, chf in plan.cost_chf.items()} == approx(row["cost_chf"])
    if view.pinned:
        assert plan_beds(view.pinned).needed[0] == approx(6100 * 0.945 / 0.97)
        assert plan_beds(view.pinned).years[-1] == 2045


def test_a_file_saved_today_is_not_taken_for_an_old_one():
    for path in ("/cantons", "/beds"):
        link = scenario_files.read(scenario_files.write(path, "canton=VD").encode())
        assert link.startswith(f"{path}?place=VD") and "figures" not in link
