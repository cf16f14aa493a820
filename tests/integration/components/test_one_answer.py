"""The page, the JSON, the report and the slides give one plan the same figures."""

import json
from urllib.parse import urlencode

import pytest

from app import server
from components.translation import about, large_chf, last_digit, number, signed, signed_chf, t
from pages import beds, facility
from questions.beds.answer import Beds
from questions.facility.answer import Facility
from questions.facility.budget import in_accounts
from questions.facility.sentences import count
from tests import handouts
from tests.handouts import Word, flat


def everywhere(carecast, page, command, settings, shown):
    """The page's key figures by label, the command's JSON, and the report for Word."""
    texts, id = page.update(settings | shown)["texts"], page.page.screen.id
    tiles = {t(name): texts[id(key)] for key, name in page.page.answer.KEY_FIGURES.items()}
    options = [f"--{key}={value}" for key, value in settings.items()]
    figures = json.loads(carecast(command, *options, "--json")[1])
    body = {"page": page.page.PATH, "query": urlencode(settings | shown)}
    docx, pptx = (
        server.test_client().post(f"/export/plan/{ending}", json=body).data
        for ending in ("docx", "pptx")
    )
    word, slide = Word(docx), flat(handouts.words(handouts.slides(pptx)[1]))
    assert flat(texts[id("answer")]) in word.text
    names, values, *_ = word.tables[0]
    printed = dict(zip(names, values, strict=True))
    others = {"Public bill": texts.get(id("bill"), "")}
    if "Effect of the measures" in printed:  # a home's own project, the last of its business case
        case = word.table("The business case")
        others["Effect of the measures"] = case["Result in full effect"][-1].partition(" (")[0]
        others["Investment"] = case["Investment"][-1]
    assert printed.items() <= {key: flat(it) for key, it in (others | tiles).items()}.items()
    assert len(printed) >= len(tiles)
    assert all(name in slide and value in slide for name, value in printed.items())
    return tiles, figures, word


@pytest.mark.parametrize(
    "settings",
    [
        {"place": "LU"},
        {"place": "TG", "planned": "2030:84,2033:-26", "at-home": "50", "delay": "1"},
        {"place": "GL", "places": "700", "residents": "640", "use": "steady", "rules": "today"},
    ],
    ids=lambda settings: settings["place"],
)
def test_a_bed_plan_has_the_same_figures_everywhere(carecast, settings):
    tiles, plan, word = everywhere(carecast, beds, "beds", settings | {"plan-year": "2035"}, {})
    row = next(row for row in plan["rows"] if row["year"] == 2035)
    advice, said = plan["advice"], beds.update(settings | {"plan-year": "2035"})["texts"]
    printed = round(row["beds_needed"], last_digit(row["beds_needed"]))
    assert (
        advice["add"] == pytest.approx(max(row["gap"], 0))
        and advice["chance_short"] == row["chance_short"]
    )
    assert tiles["Beds to add"] == number(max(printed - row["beds"], 0))
    assert tiles["Decide by"] in (str(advice["decide_by"]), "At once")
    tiles |= {t(name): said[f"capacity-{key}"] for key, name in Beds.FORECAST_FIGURES.items()}
    assert tiles["Beds needed"] == about(row["beds_needed"])
    assert tiles["Beds available"] == number(row["beds"])
    assert tiles["Nursing posts"] == about(row["posts"])
    assert tiles["Public bill"] == large_chf(row["public_cost_chf"]["total"])

    table = word.table("staff, year by year")
    at = table["Figure"].index("2035")
    assert table["Beds needed"][at] == tiles["Beds needed"]
    assert [table[f"80% range, {end}"][at] for end in ("from", "to")] == [
        *map(about, row["beds_needed_80"])
    ]
    assert table["Chance of a shortage (%)"][at] == number(100 * row["chance_short"])
    assert table["Beds available"][at] == tiles["Beds available"]
    assert table["Full-time nursing posts"][at] == tiles["Nursing posts"]

    options = word.table("The options in 2035")
    at = options["Figure"].index("This plan" if "planned" in settings else "No measures")
    assert options["Gap"][at] == signed(number(printed - row["beds"]))
    assert options["Posts in homes"][at] == tiles["Nursing posts"]


@pytest.mark.parametrize(
    "settings",
    [
        {"place": "BE", "years": "10"},
        {"place": "VD", "years": "10", "wing": "dementia", "short-beds": "4", "quality": "4"},
    ],
    ids=lambda settings: settings["place"],
)
def test_a_home_has_the_same_figures_everywhere(carecast, settings):
    tiles, home, word = everywhere(carecast, facility, "facility", settings, {"year": "3"})
    year = home["years"][2]
    assert tiles["Nursing posts"] == count(year["posts"])
    said = facility.update(settings | {"year": "3"})["texts"]
    tiles |= {t(name): said[f"home-{key}"] for key, name in Facility.CARE_FIGURES.items()}
    assert tiles["Result"] == signed_chf(round(year["result_chf"], -3))
    assert tiles["Total cost"] == in_accounts(sum(year["cost_chf"].values()))
    statement = word.table("The budget")
    at = statement["CHF thousand"].index(str(year["calendar_year"]))
    assert statement["Result"][at] == number(year["result_chf"] / 1e3)
    assert tiles["Posts for qualified staff"] == count(year["qualified_posts"])
    assert tiles["Mean care level"] == number(year["mean_level"], 1)
    assert tiles["Places freed"] == count(year["deaths"] + year["discharges"])
    assert tiles["Revenue"] == in_accounts(sum(year["revenue_chf"].values()))

    table = word.table("year by year")
    row = dict(zip(table["Year"], table[str(year["calendar_year"])], strict=True))
    assert row["Nursing posts"] == number(year["posts"], 1)
    assert row["80% range"] == "–".join(map(about, year["range_80"]["posts"]))
    assert row["Mean care level"] == tiles["Mean care level"]
    assert row["Revenue (CHF million)"] == number(sum(year["revenue_chf"].values()) / 1e6, 2)
