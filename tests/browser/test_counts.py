"""Loading a later count, and planned beds that are typed but not added."""

import pytest
from playwright.sync_api import expect

from tests.harness import ALL_DRAWN, ROOT, choose_place, go_to, settle

FILE = ROOT / "tests/fixtures/made-up-key-figures.csv"


def holds(page, **values):
    for id, value in values.items():
        expect(page.locator("#" + id.replace("_", "-"))).to_have_value(value)


def test_a_count_is_shown_applied_and_undone_in_one_step(visit):
    page = visit("/beds?place=UR&occupancy=90&planned=2025:40,2030:20&pinned=canton%3DUR")
    before, found, use = page.url, page.locator("#count-found"), page.locator("#count-use")
    page.get_by_role("button", name="Load a count").click()
    page.locator("#count-file input").set_input_files(FILE)
    expect(found.locator("td:not(.text)")).to_have_text(
        ["2026", "2024", "3", "9", "560", "548", "535", "530"]
    )
    expect(found.locator(".notice")).to_contain_text(["2025: +40.", "entered for: Occupancy."])
    assert page.url == before
    use.click()
    expect(page.locator("#planned-list li")).to_have_text(["2030: +20×"])
    settle(page)
    assert "base-year=2026&places=560&residents=535&planned=2030:20&pinned" in page.url
    page.keyboard.press("Control+z")
    holds(page, beds_places="", beds_occupancy="90", beds_planned="2025:40,2030:20")
    settle(page)
    assert page.url == before

    # The file is still there, and is read again for the place that is now chosen.
    choose_place(page, "ZG")
    settle(page)
    page.locator("#count-open").click()
    expect(found).to_contain_text("Zug: the file has no home")
    expect(use).to_be_hidden()


def test_a_double_click_adds_once_and_leaves_no_error(visit):
    page = visit("/beds?place=UR")
    for delay in (0, 150):
        page.locator("#planned-time").fill(str(2030 + delay // 150))
        page.locator("#planned-beds").fill("40")
        page.locator("#planned-add").dblclick(delay=delay)
        settle(page)
        holds(page, planned_time="", planned_beds="")
        expect(page.locator(".entry :invalid")).to_have_count(0)
    expect(page.locator("#planned-list li")).to_have_text(["2030: +40×", "2031: +40×"])
    page.locator("#planned-time").fill("2035")
    page.locator("#planned-add").click()
    expect(page.locator("#planned-beds:invalid")).to_have_count(1)


@pytest.mark.parametrize("path", ["/beds", "/facility"])
def test_beds_that_are_typed_but_not_added_stay_with_their_place(visit, path):
    page = visit(f"{path}?place=UR")
    pending = page.locator(".entry .pending")

    def choose(canton):
        if path == "/beds":
            choose_place(page, canton)
        else:
            page.select_option("#facility-place", canton)

    def is_kept():
        holds(page, planned_time="2030", planned_beds="12")
        expect(pending).to_be_visible()
        settle(page)

    page.evaluate(
        "document.getElementById('planned-add').closest('details')?.setAttribute('open', '')"
    )
    expect(pending).to_be_hidden()
    page.locator("#planned-time").fill("2030")
    page.locator("#planned-beds").fill("12")
    is_kept()
    go_to(page, "/evidence")
    go_to(page, path)
    is_kept()
    page.reload()
    page.wait_for_function(ALL_DRAWN)
    is_kept()
    page.locator("#language").select_option("de")
    expect(pending).to_contain_text("Noch nicht im Plan")
    is_kept()

    choose("ZG")
    holds(page, planned_time="", planned_beds="")
    choose("UR")
    is_kept()
    assert "planned" not in page.url
    page.locator("#planned-add").click()
    expect(page.locator("#planned-list li")).to_have_count(1)
    page.reload()
    expect(page.locator("#planned-list li")).to_have_count(1)
    holds(page, planned_time="", planned_beds="")
    expect(pending).to_be_hidden()
