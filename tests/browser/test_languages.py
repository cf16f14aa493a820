"""Switching the language loses nothing."""

import json
from urllib.parse import urlsplit

import pytest
from playwright.sync_api import expect

from components.translation import LANGUAGES
from compute.fitting.example import example_file
from tests import harness
from tests import resident_lists as lists
from tests.harness import plotted, redrawing

STORED = "JSON.stringify([localStorage, Object.keys(sessionStorage), name, document.cookie])"


def test_the_language_follows_the_browser_and_english_can_be_chosen(browser, server):
    with browser.new_context(locale="it-CH") as context:
        page = context.new_page()
        page.goto(server.url + "/?age=85")
        page.wait_for_url("**/?age=85&lang=it")
        expect(page.locator("#outlook-occupancy")).to_contain_text("Donna")
        page.locator("#resident-age").fill("5")
        expect(page.locator("#resident-age-problem")).to_contain_text("numero")
        page.locator("#resident-age").fill("86")
        page.wait_for_url("**age=86&lang=it")
        page.locator("#language").select_option("en")
        page.get_by_role("link", name="Nursing home").click()
        page.wait_for_url("**/facility?lang=en")


@pytest.mark.parametrize("code", LANGUAGES)
def test_the_header_is_one_line_on_a_laptop_with_a_scroll_bar(visit, code):
    page = visit(f"/beds?lang={code}", width=1366 - 17)
    assert page.locator(".top").bounding_box()["height"] < 50


def test_a_resident_list_stays_in_use_and_in_memory(visit):
    page = visit("/facility?quality=4")
    page.get_by_role("button", name="Upload a resident list").click()
    file = {"name": "list.csv", "mimeType": "text/csv", "buffer": lists.clean()}
    page.locator("#list input[type=file]").set_input_files(file)
    with redrawing(page, "home-budget"):
        page.get_by_text("Use this list").click()
    page.get_by_text("Limits and sources").click()
    before = plotted(page, "home-budget")

    for code, title in (("de", "Pflegeheim"), ("fr", "EMS"), ("en", "Nursing home")):
        page.locator("#language").select_option(code)
        expect(page.locator("nav [aria-current]")).to_have_text(title)
        expect(page).to_have_title(f"{title} – Carecast")
        page.wait_for_function(harness.ALL_DRAWN)
        expect(page.locator("html")).to_have_attribute("lang", code)
        expect(page.locator("#language")).to_be_focused()
        expect(page.locator("#language")).to_have_value(code)
        expect(page.locator("#facility-a")).to_be_disabled()
        expect(page.locator("#facility-limits")).to_have_attribute("open", "")
        assert plotted(page, "home-budget") == before
        assert "quality=4" in page.url and (code == "en" or f"lang={code}" in page.url)
    local, *others = json.loads(page.evaluate(STORED))
    assert others == [["carecast.workspace"], "", "carecast-language=en"]
    (work,) = json.loads(local.pop("carecast.recent"))["works"]
    assert local == {} and work == {
        "path": "/facility",
        "query": urlsplit(page.url).query,
        "about": "Switzerland",
    }
    with redrawing(page, "home-budget"):
        page.get_by_text("Remove the list").click()


def test_a_fit_keeps_its_file_its_setup_and_its_name(visit):
    page = visit("/fit", wait=False)
    page.locator("#counts-example").click()
    page.get_by_label("Yearly trend", exact=True).check()
    content = example_file().replace(b"died", b"finito")
    file = {"name": "records.csv", "mimeType": "text/csv", "buffer": content}
    page.locator("#fit-file input").set_input_files(file)
    page.locator("#fit-covariates").get_by_label("F: dependence").check()
    page.get_by_text("Dates and labels").click()
    page.get_by_label("Label of death").fill("finito")
    expect(page.locator("#records-answer")).to_contain_text("2’170 die")
    page.get_by_text("Fit the model").click()
    expect(page.locator("#records-fit-answer")).to_contain_text("20 parameters")
    page.locator("#fit-name").fill("Ours")
    page.wait_for_function(harness.ALL_DRAWN)
    before = [plotted(page, chart) for chart in ("records-check", "rates-effects")]

    page.locator("#language").select_option("de")
    expect(page.locator("#records-fit-answer")).to_contain_text("20 Parameter,")
    expect(page.locator("#rates-effects")).to_contain_text("Quelle")
    page.wait_for_function(harness.ALL_DRAWN)
    assert [plotted(page, chart) for chart in ("records-check", "rates-effects")] == before
    expect(page.locator("#fit-name")).to_have_value("Ours")
    expect(page.locator("#fit-death")).to_have_value("finito")
    expect(page.locator("#fit-shown").get_by_label("Inhalt der Spalte C")).to_have_value("state")
    expect(page.locator("#counts-terms :checked")).to_have_count(1)
    page.locator("#fit-covariates").get_by_label("D: gender").check()
    page.locator("#fit-start").click()
    expect(page.locator("#records-fit-answer")).to_contain_text("30 Parameter,")


def test_a_running_fit_starts_again_and_a_cancelled_one_does_not(visit):
    page = visit("/fit", wait=False)
    file = {"name": "records.csv", "mimeType": "text/csv", "buffer": example_file()}
    page.locator("#fit-file input").set_input_files(file)
    for name in ("D: gender", "E: entry age", "F: dependence", "G: region"):
        page.locator("#fit-covariates").get_by_label(name).check()
    expect(page.locator("#records-notes")).not_to_contain_text("Columns not used")
    page.get_by_text("Dates and labels").click()
    with redrawing(page, "records-moves"):
        page.get_by_label("The states are").select_option("twelve")
    page.locator("#fit-start").click()
    expect(page.locator("#fit-job")).to_contain_text("Fitting the rates")

    page.locator("#language").select_option("de")
    page.locator("#fit-job").get_by_text("Raten").wait_for()
    page.locator("#fit-job").get_by_text("Abbrechen").click()
    expect(page.locator("#records-answer")).to_contain_text("2’170")
    expect(page.locator("#fit-start")).to_be_visible()

    page.locator("#language").select_option("en")
    expect(page.locator("#records-answer")).to_contain_text("2’170 die")
    expect(page.locator("#fit-job")).to_have_attribute("data-state", "done")
    expect(page.locator("#records-fit-answer")).to_be_hidden()
    expect(page.get_by_label("The states are")).to_have_value("twelve")
