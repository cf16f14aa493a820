"""The front door: its answers are the pages' own, and it offers the last work."""

import re

from playwright.sync_api import expect

from tests import harness
from tests.harness import choose_place, go_to, settle

STORED = (harness.ROOT / "tests/fixtures/version-1/recent.json").read_text("utf-8")


def figures(text):
    return {*re.findall(r"\d(?:[\d’.]*\d)?", text)}


def test_each_answer_has_the_figures_of_the_page_that_it_leads_to(visit):
    page = visit("/start", wait=False)
    expect(page.locator("#start-beds-answer")).to_contain_text("Switzerland")
    choose_place(page, "Thurgau")
    for job, path in (
        ("beds", "/beds"),
        ("bill", "/beds"),
        ("home", "/facility"),
        ("resident", "/"),
    ):
        expect(page.locator(f"#start-{job}-answer")).to_contain_text("Thurgau")
        said = figures(page.locator(f"#start-{job}-answer").inner_text())
        page.click(f"#start-{job}-link")
        page.wait_for_selector(f"body[data-page='{path}']")
        page.wait_for_function(harness.ALL_DRAWN)
        assert len(said) > 2 and said <= figures(page.locator("main .results").first.inner_text())
        page.go_back()
        page.wait_for_selector("body[data-page='/start']")


def test_the_logo_leads_to_the_last_three_pieces_of_work(visit):
    page = visit("/start", wait=False)
    settle(page)
    expect(page.locator("#start-recent")).to_be_hidden()
    go_to(page, "/beds")
    for place in ("Uri", "Zug", "Sursee", "Jura", "Sursee"):
        choose_place(page, place)
    page.fill("#beds-at-home", "30")
    settle(page)
    page.locator("a.brand").click()
    links = page.locator("#start-recent a")
    expect(links).to_have_text(["Beds: Sursee", "Beds: Jura", "Beds: Zug"])
    expect(page.locator("#start-beds-answer")).to_contain_text("Sursee")
    links.first.click()
    expect(page.locator("#beds-at-home")).to_have_value("30")


def test_work_stored_as_version_1_is_offered_and_a_damaged_list_stops_nothing(visit):
    page = visit("/start", wait=False)
    for stored, offered in (("{", []), (STORED, ["Beds: Sursee", "Nursing home: Lucerne"])):
        page.evaluate("(text) => localStorage.setItem('carecast.recent', text)", stored)
        page.reload()
        expect(page.locator("#start-beds-answer")).to_contain_text("should add")
        expect(page.locator("#start-recent a")).to_have_text(offered)
    page.locator("#start-recent a").first.click()
    expect(page.locator("#planned-list")).to_contain_text("2031")


def test_the_navigation_has_five_entries(visit):
    entries = visit("/").locator(".top nav > a, .top nav summary")
    expect(entries).to_have_text(["Planning", "Nursing home", "Residents", "Data", "Report"])


def test_the_resident_is_held_against_a_typical_one_who_is_a_click_away(visit):
    page = visit("/?place=LU")
    expect(page.locator("#outlook-typical")).to_contain_text("1.7 times the average of 2.6 years")
    page.get_by_role("button", name="Show a typical resident").click()
    expect(page.locator("#outlook-typical")).to_contain_text("about as long as the average")
    expect(page.get_by_role("button", name="Show a typical resident")).to_be_hidden()
    assert "age=85" in page.url
    page.keyboard.press("Control+z")
    expect(page.locator("#resident-age")).to_have_value("80")
