import json
import re
from datetime import date

import pytest
from playwright.sync_api import expect
from pytest import approx

from data.reading.sheets import LARGEST_FILE
from tests import harness, made_up, office
from tests.harness import plotted, redrawing


def click_on_map(page, canton):
    box = page.locator("#forecast-map .scatterlayer text", has_text=canton).bounding_box()
    page.mouse.move(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2)
    expect(page.locator("#forecast-map .hovertext")).to_be_visible()
    page.mouse.down()
    page.mouse.up()


def upload(page, name, content):
    page.locator("#import input[type=file]").set_input_files(
        {"name": name, "mimeType": "text/csv", "buffer": content}
    )


def test_the_map_is_drawn_offline_for_this_year_and_selects_by_click(visit):
    page = visit("/cantons")
    expect(page.locator("#cantons-year")).to_have_value(str(min(date.today().year, 2055)))
    expect(page.locator("#forecast-map path.js-fill[d^=M]")).to_have_count(26)
    expect(page.locator("#forecast-map .plot")).to_be_in_viewport(ratio=1)
    with redrawing(page, "forecast-map"):
        page.locator("#cantons-year").fill("2015")
    for canton, name in (("OW", "Obwalden"), ("GR", "Graubünden"), ("GR", "Switzerland")):
        page.mouse.move(0, 0)
        click_on_map(page, canton)
        expect(page.locator("#forecast-answer")).to_contain_text(name)


def test_the_controls_change_the_trend_and_the_ranking_sorts(visit):
    page = visit("/cantons?year=2045&population=built-in")
    for change in (
        lambda: page.get_by_label("Who is counted").select_option("severe"),
        lambda: page.get_by_label("Who is counted").select_option("total"),
        lambda: page.locator("#cantons-scenario").get_by_text("High").click(),
        lambda: page.locator("#cantons-measure").get_by_text("Index").click(),
        lambda: page.get_by_label("Compare with the year").fill("2014"),
    ):
        with redrawing(page, "forecast-trend"):
            change()
    assert plotted(page, "forecast-trend")[-1]["y"] == [approx(260, abs=0.5)]  # Table 12
    page.get_by_text("The cantons ranked").click()
    first = page.locator("#forecast-ranking tbody td").first
    for heading, canton in (("Canton", "Aargau"), ("Canton", "Zurich"), ("Persons", "Zurich")):
        page.locator("#forecast-ranking th").get_by_text(heading, exact=True).click()
        expect(first).to_have_text(canton)


def test_an_upload_is_shown_then_saved_and_survives_a_restart(visit, tmp_path):
    rows = made_up.long_rows(["UR"], range(2025, 2051))
    name = "<b>Uri</b> & co"
    with harness.serving(tmp_path) as first:
        page = visit("/cantons?canton=VD&scenario=high&year=2015", at=first)
        page.get_by_role("button", name="Import a file").click()
        upload(page, "uri.csv", made_up.as_csv([*rows[:3], *rows[4:]]))
        expect(page.locator("#import-preview")).to_contain_text("age class 75-79 is missing")
        expect(page.locator("#import-save")).to_be_disabled()
        upload(page, "uri.csv", made_up.as_csv(rows, "\t", "utf-16"))
        expect(page.locator("#import-preview")).to_contain_text("Cantons: UR. Years: 2025 to 2050")
        assert not (tmp_path / "data").exists()
        page.get_by_label("Save as").fill(name)
        page.get_by_role("button", name="Save and use").click()
        expect(page.locator("#forecast-answer")).to_contain_text(re.compile("aged 65. in Uri"))
        expect(page.locator("#forecast-trend")).to_contain_text(name)
        # Back on the built-in population, the year that this one lacks returns.
        for population, year in (("Built-in (2015 scenarios)", 2015), (name, 2025)):
            page.get_by_label("Population", exact=True).select_option(label=population)
            expect(page.locator("#forecast-answer")).to_contain_text(f"In {year}")
        link, before = page.url.removeprefix(first.url), plotted(page, "forecast-trend")
    with harness.serving(tmp_path) as second:
        assert plotted(visit(link, at=second), "forecast-trend") == before
    lacking = visit(link, wait=False).locator("#lacking")
    expect(lacking).to_contain_text("This server has no population")


def test_a_question_about_a_file_is_answered_in_the_dialog(visit, tmp_path):
    head, *rows = made_up.long_rows(["UR"], [2025])
    doubled = [[*row[:4], 2 * row[4]] for row in rows]
    file = made_up.workbook({"Entwurf": [head, *doubled], "Definitiv": [head, *rows]})
    with harness.serving(tmp_path) as server:
        page = visit("/cantons", at=server)
        page.get_by_role("button", name="Import a file").click()
        upload(page, "uri.xlsx", file)
        expect(page.locator("#import-questions")).to_contain_text("“Entwurf”, “Definitiv”")
        expect(page.locator("#import-save")).to_be_disabled()
        men = sum(row[4] for row in rows if row[2] == "male")
        for answer, times in (("Add them up", 3), ("Use only “Definitiv”", 1)):
            page.get_by_role("button", name=answer).click()
            shown = f"{times * men:,}".replace(",", "’")
            expect(page.locator("#import-preview")).to_contain_text(shown)
        expect(page.locator("#import-preview")).to_contain_text("not chosen: 14")
        page.get_by_role("button", name="Save and use").click()
        expect(page.locator("#forecast-answer")).to_contain_text(re.compile("aged 65. in Uri"))


def test_a_file_past_the_limit_is_refused_aloud_and_the_template_downloads(visit, tmp_path):
    page = visit("/cantons?canton=JU")
    page.get_by_role("button", name="Import a file").click()
    with (tmp_path / "huge.csv").open("wb") as file:
        file.truncate(LARGEST_FILE + 1)
    page.locator("#import input[type=file]").set_input_files(tmp_path / "huge.csv")
    expect(page.get_by_text("larger than 50 MB")).to_be_visible()
    with page.expect_download() as download:
        page.get_by_text("Download a template").click()
    assert download.value.path().read_bytes().startswith(b"\xef\xbb\xbfcanton;scenario;year")
    assert b"JU;reference;2055;female" in download.value.path().read_bytes()


def test_one_button_fetches_the_official_scenarios(visit, tmp_path):
    with office.running() as fso, harness.serving(tmp_path, CARECAST_FSO_URL=fso.url) as server:
        page = visit("/cantons", at=server)
        assert fso.calls == 0
        fso.faults = [None, 404]
        page.locator("#fetch").click()
        expect(page.locator("#fetch-message")).to_contain_text("Nothing was saved")
        fso.faults = [None, 503]  # the wait before the next try shows the progress
        page.locator("#fetch").click()
        expect(page.locator("#fetch-message")).to_contain_text("25%")
        expect(page.locator("#forecast-basis")).to_contain_text("FSO 2024–2055")
        expect(page.locator("#cantons-year-slider")).to_have_attribute("max", "2055")
        (saved,) = (tmp_path / "data/populations").iterdir()
        assert json.loads(saved.read_bytes())["origin"] == "fetched"


@pytest.mark.parametrize(
    ("query", "says"),
    [
        ("year=2080", "no year 2080"),
        ("canton=X", "“X”"),
    ],
)
def test_a_bad_link_says_what_it_dropped_and_a_phone_does_not_scroll_sideways(visit, query, says):
    page = visit(f"/cantons?{query}", width=390)
    expect(page.locator("#cantons-dropped")).to_contain_text(says)
    assert page.evaluate("document.documentElement.scrollWidth") == 390
