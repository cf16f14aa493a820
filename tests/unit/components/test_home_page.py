"""What the nursing-home page says."""

from datetime import date
from urllib.parse import parse_qsl

import pytest

import app  # noqa: F401  registers the pages' forms
from components.kit import scenario_files
from components.kit.screen import folded_ids
from pages import facility
from questions.facility import charts
from tests.harness import ROOT

KEPT = ROOT / "tests/fixtures/version-1/scenarios"
ZURICH = {"place": "ZH", "a": "22", "b": "29", "c": "18", "d": "8", "beds": "80"}


def texts(values):
    shown = facility.update(values)["texts"]
    return {key.removeprefix("home-"): text for key, text in shown.items()}


def opened(content):
    query = scenario_files.read(content).partition("?")[2]
    return texts(dict(parse_qsl(query, keep_blank_values=True)))


def test_it_opens_on_next_year_with_today_beside_it():
    said = texts(ZURICH)
    assert said["answer"].startswith(f"Zurich: in {date.today().year + 1}, the result is −CHF")
    assert "needs 56 full-time nursing posts (today 56), admits about 38 people" in said["answer"]
    assert (said["qualified"], said["qualified-detail"]) == ("35", "Today 35; other posts: 21")
    assert said["caveats"] == []


@pytest.mark.parametrize(
    "values",
    [
        ZURICH,
        ZURICH | {"year": "4", "short-beds": "5", "planned": "30:-10"},
        {"place": "study", "mix": "geneva", "planned": "36:-20", "year": "2"},
    ],
)
def test_its_ranges_are_the_same_with_the_charts_folded_away(values):
    token = folded_ids.set({f"home-{key}" for key in charts.CHARTS if key != "budget"})
    try:
        folded = texts(values)
    finally:
        folded_ids.reset(token)
    assert "80% range" in folded["posts-detail"] and folded == texts(values)


def test_the_answer_says_when_the_home_is_made_up():
    assert texts({"place": "GL"})["answer"].startswith("Glarus (made-up home): in ")
    assert texts({"place": "GL", "d": "16"})["answer"].startswith("Glarus: in ")


@pytest.mark.parametrize(
    ("name", "figures", "against"),
    [
        ("facility-defaults", ["8.6", "34", "113", "CHF\xa017.17\xa0m"], ""),
        (
            "facility",
            ["8.8", "54", "136", "CHF\xa020.50\xa0m"],
            "residents +21, admissions +20, nursing posts +23, revenue +CHF\xa03.33\xa0m, ",
        ),
    ],
)
def test_a_file_of_release_0_1_shows_what_that_release_showed(name, figures, against):
    said = opened((KEPT / f"{name}.json").read_bytes())
    assert [said[key] for key in ("level", "freed", "posts", "revenue")] == figures
    assert against in "".join(said["against"])


def test_a_saved_plan_keeps_its_first_year():
    saved = scenario_files.write("/facility", "wing=dementia")
    assert f'"start": "{date.today().year + 1}"' in saved


def test_stars_come_with_the_figures_at_the_other_strength():
    paper, measured = (texts(ZURICH | {"quality": "5", "quality-effect": x}) for x in ("100", "20"))
    assert (
        f"measured strength, that is {measured['posts']} posts and {measured['freed']} adm"
        in paper["answer"]
    )
    assert (
        f"paper’s strength, that is {paper['posts']} posts and {paper['freed']} adm"
        in measured["answer"]
    )
    assert paper["freed"] != measured["freed"]


def test_a_wing_that_opens_later_says_when():
    def said(year):
        settings = {"start": "2027", "wing": "dementia", "wing-year": "2029", "year": str(year)}
        return facility.update(settings)["texts"]["home-against"][0]

    assert said(1).startswith("The wing opens in 2029. With 19 residents")
    assert said(3).startswith("The wing takes 15 of these posts in 2029. With 19 residents")
    assert said(10).startswith("With 19 residents")
