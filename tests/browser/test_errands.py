"""Errands that the tour leaves out, done by what the pages say alone."""

import re

import docx
from playwright.sync_api import expect

from tests import harness
from tests import resident_lists as lists


def test_a_slide_on_quality_and_the_cost_of_a_woman_of_85_with_a_nervous_disease(visit):
    page = visit("/")
    page.get_by_label("Health profile").select_option("Nervous disease")
    page.get_by_label("Entry age", exact=True).fill("85")
    page.wait_for_url("**age=85")
    page.get_by_text("Add to comparison").click()
    page.get_by_text("Open the comparison").click()
    page.get_by_text("One to five stars").click()
    chart = page.locator("#comparison-differences")
    expect(chart).to_contain_text("5 stars: CHF")
    chart.get_by_text("Export").click()
    with page.expect_download() as download:
        chart.get_by_text("Vector picture").click()
    slide = download.value.path().read_text("utf-8")
    for words in (
        "Woman, 85 at entry",
        "Nervous disease",
        "1 star: CHF",
        "an assumption",
        "Source",
    ):
        assert words in slide


def test_when_vaud_runs_out_of_beds_what_500_more_change_and_a_french_report(visit):
    page = visit("/")
    harness.go_to(page, "/beds")
    harness.choose_place(page, "Vaud")
    page.wait_for_url("**place=VD**")
    runs_out = page.locator("#capacity-runs-out")
    expect(runs_out).to_have_text("Now")
    page.get_by_text("Pin these settings").click()
    page.get_by_placeholder("Year").fill("2025")
    page.get_by_placeholder("± beds").fill("500")
    page.get_by_role("button", name="Add", exact=True).click()
    expect(page.locator("#capacity-against")).to_contain_text("beds available +500")
    after = runs_out.inner_text()
    assert after == "2029"

    page.get_by_label("Language").select_option("Français")
    page.wait_for_url(re.compile("planned=2025:500.*lang=fr"))
    page.wait_for_function(harness.ALL_DRAWN)
    expect(runs_out).to_have_text(after)
    harness.report_on_page(page)
    page.wait_for_function(harness.ALL_DRAWN)
    with page.expect_download() as download:
        page.locator("#report-docx").click()
    report = docx.Document(download.value.path())
    cells = [cell for table in report.tables for row in table.rows for cell in row.cells]
    text = " ".join(part.text for part in (*report.paragraphs, *cells))
    assert report.core_properties.language == "fr-CH"
    assert all(words in text for words in ("Vaud", "lits", "+500", after))
    assert not re.search(r"\b(the|beds|year|with)\b", re.sub(r"http\S+", "", text))


def test_next_years_staffing_from_a_french_workbook_of_minutes(visit):
    page = visit("/")
    page.get_by_role("link", name="Nursing home").click()
    page.get_by_role("button", name="Upload a resident list").click()
    with page.expect_file_chooser() as chooser:
        page.get_by_role("button", name="Choose a file").click()
    chooser.value.set_files(
        {"name": "liste.xlsx", "mimeType": "application/zip", "buffer": lists.excel()}
    )
    expect(page.get_by_text("Residents today: 60")).to_be_visible()
    page.get_by_text("Use this list").click()
    # Today: 15 in each state, at 0.5 to 3.5 hours a day, over 1012 hours a post.
    expect(page.locator("#home-posts-detail")).to_contain_text(
        f"Today {15 * 8 * 365.25 / 1012:.0f}"
    )
    expect(page.locator("#home-answer")).to_contain_text(
        re.compile(r"The home needs 4\d full-time")
    )
