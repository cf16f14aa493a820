"""What is saved, when it is missing or removed, and the report on a fit."""

import json
import shutil

from playwright.sync_api import expect

from tests import handouts, harness
from tests.harness import ROOT, go_to, report_on_page
from tests.verdicts import FOLDER, POOR, SAYS_POOR, few_stays

COMPARISON = f"/compare?1.name=Geneva&2.name=Our+home&2.model={POOR.stem}"


def load(page, button):
    with page.expect_file_chooser() as chooser:
        page.locator(button).click()
    chooser.value.set_files(POOR)


def test_a_comparison_waits_for_its_model_and_returns_with_its_file(visit, tmp_path):
    shutil.copytree(FOLDER, tmp_path / "data/models")
    with harness.serving(tmp_path) as server:
        page = visit(COMPARISON, at=server)
        before, link = page.locator("#comparison-answer").text_content(), page.url
        assert before.startswith(SAYS_POOR)
        go_to(page, "/fit")
        row = page.locator(".saved-model", has_text="Small home")
        row.get_by_role("button", name="Remove").click()
        row.get_by_role("button", name="Remove").dblclick()
        expect(page.locator("#messages")).to_contain_text("Removed “Small home”.")
        expect(page.locator(".saved-model")).to_have_count(1)
        expect(page.locator("#messages .bad, #models-list form")).to_have_count(0)

        go_to(page, "/compare")
        says = f"Our home: This server has no model “{POOR.stem}”"
        expect(page.locator("#lacking")).to_contain_text(says)
        assert page.url == link and not page.locator(".chart, .key-figures").count()
        page.locator("#language").select_option("de")
        expect(page.locator("#lacking")).to_contain_text("kein Modell")
        page.locator("#language").select_option("en")
        expect(page.locator("#lacking")).to_contain_text(says)
        go_to(page, "/fit")
        load(page, "#models-load")
        expect(page.locator("#messages")).to_contain_text("Saved as “Small home”.")
        go_to(page, "/compare")
        expect(page.locator("#comparison-answer")).to_have_text(before)


def test_what_is_missing_is_loaded_on_the_spot_or_left_out(visit, tmp_path):
    with harness.serving(tmp_path) as server:
        page = visit(COMPARISON, at=server, wait=False)
        page.get_by_role("link", name="Go on without it").click()
        expect(page.locator("#comparison-name-1")).to_have_text("Geneva")
        assert "Our home" not in page.locator("main").text_content()
        page.go_back()
        load(page, "#lacking-load")
        expect(page.locator("#comparison-answer")).to_contain_text(SAYS_POOR)

        link = "/cantons?population=fc1cdb6b0d94&canton=VD&year=2024"
        page = visit(link, at=server, wait=False)
        expect(page.locator("#lacking")).to_contain_text("no population “fc1cdb6b0d94”")
        assert page.url == server.url + link
        page.get_by_role("button", name="Import a file").click()
        file = ROOT / "tests/fixtures/made-up-population.csv"
        page.locator("#import-file input").set_input_files(file)
        page.get_by_role("button", name="Save and use").click()
        expect(page.locator("#forecast-trend")).to_contain_text("made-up-population")


def test_a_model_that_is_chosen_later_ends_the_wait(visit, tmp_path):
    shutil.copytree(FOLDER, tmp_path / "data/models")
    with harness.serving(tmp_path) as server:
        page = visit("/?model=0123456789ab&state=C", at=server, wait=False)
        expect(page.locator("body")).to_have_attribute("data-page", "/")
        go_to(page, "/fit")
        page.locator("#models-list").get_by_role("link", name="Resident").click()
        expect(page.locator("#outlook-answer")).to_contain_text(SAYS_POOR)
        assert POOR.stem in page.url and "state=C" in page.url


def test_the_report_on_a_fit_has_its_table_and_no_instructions_or_rows(visit):
    page = visit("/fit", wait=False)
    expect(page.locator("#models-list")).not_to_be_empty()
    page.locator("#export-page > summary").click()
    page.locator("#report-page").click()
    expect(page.locator("#messages")).to_contain_text("There is no chart to export.")
    file = {"name": "stays.csv", "mimeType": "text/csv", "buffer": few_stays().encode()}
    page.locator("#fit-file input").set_input_files(file)
    page.get_by_text("Fit the model").click()
    expect(page.locator("#fit-verdict table")).to_be_visible()
    page.wait_for_function(harness.ALL_DRAWN)
    page.evaluate("""() => {
      const rows = `<div class="reading"><h2>Muster</h2><p class="answer">Muster</p>
        <ul class="sentences caveats"><li>Muster</li></ul><div class="basis"><p>Muster</p></div>
        <div class="verdict"><table><tr><td>Muster</td></tr></table></div></div>`;
      for (const each of document.querySelectorAll(".results, .answer, .caveats li, .verdict td"))
        each.insertAdjacentHTML("afterbegin", rows);
    }""")
    report_on_page(page)
    stored = page.evaluate("localStorage.getItem('carecast.report')")
    assert "Muster" not in stored and "Upload" not in stored
    assert sum("summary" in item for item in json.loads(stored)["items"]) == 1
    expect(page.locator("#report-items .summary table")).to_contain_text("Average time in the home")
    with page.expect_download() as download:
        page.locator("#report-pdf").click()
    text = handouts.flat(" ".join(handouts.pdf_pages(download.value.path().read_bytes())))
    assert "(16 stays) is not good enough to plan with" in text
    assert "Observed against modelled" in text and "Average time in the home 32 months" in text
    assert "Saved models" not in text and "this window" not in text
