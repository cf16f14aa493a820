"""One workspace: pages keep their settings, choices follow, and a what-if can be undone."""

import json

import pytest
from playwright.sync_api import expect

from components.kit.form import TYPING_PAUSE_MS
from tests import harness
from tests import resident_lists as lists
from tests.harness import go_to, plotted, redrawing, settle

STORED = "JSON.stringify([localStorage, sessionStorage, history.state, name, document.cookie])"


def enter(page, id, text):
    if id.endswith("s-canton"):
        return harness.choose_place(page, text)
    control = page.locator(f"[id='{id}']")
    is_list = control.evaluate("(control) => control.tagName") == "SELECT"
    (control.select_option if is_list else control.fill)(text)
    return settle(page)


def query(page):
    return page.url.partition("?")[2]


def use_a_list(page):
    page.get_by_role("button", name="Upload a resident list").click()
    file = {"name": "list.csv", "mimeType": "text/csv", "buffer": lists.clean()}
    page.locator("#list input[type=file]").set_input_files(file)
    with redrawing(page, "home-budget"):
        page.get_by_text("Use this list").click()


def test_a_tour_through_all_pages_loses_nothing(visit):
    page = visit("/facility?quality=4")
    use_a_list(page)
    page.get_by_text("Limits and sources").click()
    changes = {
        "/facility": ("facility-stay", "2.3 Jahre", "stay=27.6"),
        "/": ("resident-age", "85 ans", "age=85"),
        "/compare": ("compare-months", "5 years", "months=60"),
        "/cantons": ("cantons-year", "2035", "year=2035"),
        "/beds": ("beds-places", "90’000 lits", "places=90000"),
        "/quality": ("quality-frailty", "2,5", "frailty=2.5"),
        "/lifetime": ("lifetime-age", "70", "age=70"),
        "/financing": ("financing-interest", "2 %", "interest=2"),
    }
    seen = {}
    for path, (id, typed, pair) in changes.items():
        go_to(page, path)
        enter(page, id, typed)
        assert pair in query(page).split("&")
        seen[path] = page.url, page.locator(".answer").first.text_content()
    go_to(page, "/fit")
    page.locator("#counts-example").click()
    page.wait_for_function(harness.ALL_DRAWN)
    fitted = plotted(page, "rates-effects")
    go_to(page, "/evidence")
    go_to(page, "/report")

    go_to(page, "/fit")
    page.wait_for_function(harness.ALL_DRAWN)
    assert plotted(page, "rates-effects") == fitted
    for path, shown in reversed(seen.items()):
        go_to(page, path)
        assert (page.url, page.locator(".answer").first.text_content()) == shown
        expect(page.locator("nav [aria-current]")).to_have_count(1)
    expect(page.get_by_text("Remove the list")).to_be_visible()
    expect(page.locator("#facility-limits")).to_have_attribute("open", "")

    local, tab, state, *others = json.loads(page.evaluate(STORED))
    kept = json.loads(tab.pop("carecast.workspace"))
    assert (tab, others) == ({}, ["", ""])
    assert {*local} == {"carecast.comparison", "carecast.places", "carecast.recent"}
    links = {url for url, _ in seen.values()}
    works = json.loads(local["carecast.recent"])["works"]
    assert works and all(any(it.endswith(work["query"]) for it in links) for work in works)
    assert json.loads(local["carecast.places"])["figures"] == {"CH": {"places": "90’000 lits"}}
    assert [*state["carecast"]] == ["visit", "step", "replaces"]
    assert kept["choices"] == {}
    assert {key for each in kept["pages"].values() for key in each} == {"query", "view", "seen"}
    assert kept["pages"]["/facility"]["query"] == query(page)

    page.reload()  # the list ends with the window, but the settings last as long as the tab
    page.wait_for_function(harness.ALL_DRAWN)
    go_to(page, "/beds")
    assert page.url == seen["/beds"][0]


def test_a_link_to_another_home_leaves_the_list_behind_and_back_finds_it(visit):
    page = visit("/facility")
    use_a_list(page)
    listed = plotted(page, "home-budget")
    page.get_by_text("Reset all settings").click()
    expect(page.locator("#facility-a")).to_have_value("")
    expect(page.locator("#home-origin")).not_to_be_empty()
    expect(page.get_by_text("Remove the list")).to_be_hidden()
    page.go_back()
    expect(page.get_by_text("Remove the list")).to_be_visible()
    page.wait_for_function(harness.ALL_DRAWN)
    assert plotted(page, "home-budget") == listed
    page.keyboard.press("Control+z")
    expect(page.locator("#facility-a")).to_be_enabled()
    expect(page.locator("#facility-a")).to_have_value("")


def test_the_place_and_the_tariffs_follow_visibly_but_not_into_a_link(visit, server):
    page = visit("/beds?canton=VD&places=7000")
    go_to(page, "/facility")
    assert query(page) == "place=VD"
    expect(page.locator("#messages")).to_contain_text("Place: Vaud")
    expect(page.locator(".followed")).to_have_text("As on the page “Beds”")

    page.locator("#facility-assumptions > summary").click()
    enter(page, "facility-care-rate", "CHF 95.–")
    enter(page, "facility-place", "ZH")
    expect(page.locator(".followed")).to_have_count(0)
    go_to(page, "/")
    assert query(page) == "place=ZH&care-rate=95"
    go_to(page, "/compare")
    assert {"1.place=ZH", "2.place=ZH", "2.care-rate=95"} < {*query(page).split("&")}
    go_to(page, "/cantons")
    assert "place=ZH" in query(page) and "care-rate" not in query(page)
    go_to(page, "/beds")
    assert query(page) == "place=ZH&care-rate=95"  # Vaud's beds are not Zurich's
    page.locator("#messages").get_by_text("Undo").click()
    page.wait_for_url("**/beds?place=VD&places=7000")
    go_to(page, "/")
    assert query(page) == "place=ZH&care-rate=95"
    go_to(page, "/beds")
    assert query(page) == "place=VD&places=7000"

    for link in ("/?age=85", "/facility"):
        page.goto(server.url + link)
        page.wait_for_function(harness.ALL_DRAWN)
        settle(page)
        assert page.url == server.url + link


def test_a_comparison_of_places_keeps_them_and_the_study_stays_at_home(visit):
    page = visit("/compare?1.place=GE&2.place=ZH")
    go_to(page, "/")
    enter(page, "resident-place", "VD")
    go_to(page, "/compare")
    assert {"1.place=GE", "2.place=ZH"} < {*query(page).split("&")}
    go_to(page, "/")
    enter(page, "resident-place", "study")
    go_to(page, "/facility")
    assert query(page) == ""


def test_save_and_use_uses(visit, tmp_path):
    with harness.serving(tmp_path) as server:
        page = visit("/facility?beds=130", at=server)
        go_to(page, "/fit")
        page.locator("#fit-example").click()
        page.locator("#fit-start").click()
        page.locator("#fit-name").fill("Ours")
        page.locator(".save-model[data-for=fit]").click()
        page.locator("#messages").get_by_role("link", name="Nursing home").click()
        expect(page.locator("#facility-model-list :checked")).to_have_text("Ours")
        page.wait_for_url("**/facility?beds=130&model=*")
        go_to(page, "/")
        expect(page.locator("#outlook-survival")).to_contain_text("Ours")
        expect(page.locator("#resident-profile")).to_be_hidden()


def test_back_and_ctrl_z_undo_a_what_if(visit):
    page = visit("/beds?canton=VD&places=7000")
    answer, steps = page.locator("#capacity-answer"), []
    for id, text in (("beds-delay", "2"), ("beds-canton", "ZH"), ("beds-places", "20000")):
        steps.append((page.url, answer.text_content()))
        enter(page, id, text)
    last = page.url
    enter(page, "beds-delay", "many")
    page.keyboard.press("Control+z")
    expect(page.locator("#beds-delay")).to_have_value("2")
    settle(page)
    assert page.url == last
    for undo in (page.go_back, lambda: page.keyboard.press("Control+z"), page.go_back):
        undo()
        url, text = steps.pop()
        expect(answer).to_have_text(text)
        settle(page)
        assert page.url == url
    expect(page.locator("#beds-places")).to_have_value("7000")
    expect(page.locator("#beds-delay-slider")).to_have_value("0")
    page.keyboard.press("Control+z")
    expect(page.locator("#messages")).to_contain_text("nothing to undo")
    page.keyboard.press("Control+Shift+z")
    expect(page.locator("#beds-delay")).to_have_value("2")


def test_one_drag_is_one_step_and_undo_reaches_the_comparisons_list(visit):
    page = visit("/")
    box = page.locator("#resident-age-slider").bounding_box()
    page.mouse.move(box["x"] + 0.4 * box["width"], box["y"] + 14)
    page.mouse.down()
    for share in (0.5, 0.7, 0.9):
        with redrawing(page, "outlook-survival"):
            page.mouse.move(box["x"] + share * box["width"], box["y"] + 14)
    page.mouse.up()
    page.go_back()
    expect(page.locator("#resident-age")).to_have_value("80")

    go_to(page, "/compare")
    page.get_by_text("One to five stars").click()
    expect(page.locator("#comparison-name-5")).not_to_be_empty()
    page.keyboard.press("Control+z")
    expect(page.locator("#comparison-name-2")).to_have_text("Man")
    expect(page.locator(".scenario")).to_have_count(2)


def test_a_french_box_has_the_decimal_comma_of_its_hint(visit):
    page = visit("/?lang=fr&growth=1.234")
    expect(page.locator("#resident-insurer-rate")).to_have_value("9,6")
    assert query(page) == "growth=1.234&lang=fr"
    go_to(page, "/compare")
    expect(page.locator("[id='compare-1.insurer-rate']")).to_have_value("9,6")


def test_a_phones_navigation_is_one_row(visit):
    page = visit("/?lang=de", width=390)
    assert page.locator(".top").bounding_box()["height"] < 50
    page.locator("#menu-toggle").click()
    go_to(page, "/beds")
    expect(page.locator("#capacity-answer")).to_contain_text("2040")
    expect(page.locator(".top nav")).to_be_hidden()


def test_a_bad_value_loses_nothing_that_was_typed_after_it(visit):
    page = visit("/facility")
    page.get_by_text("Or by care state").click()
    for key, text in (("stay", "2 Jahre 3 Monate"), ("beds", "140"), ("d", "60")):
        enter(page, f"facility-{key}", text)
    go_to(page, "/report")
    go_to(page, "/facility")
    expect(page.locator("#facility-stay-problem")).to_contain_text("2 Jahre 3 Monate")
    page.keyboard.press("Control+z")
    page.wait_for_url("**/facility?a=0&b=0&c=0&d=60&beds=140")


def test_no_number_of_undos_leaves_the_page(visit):
    page = visit("/")
    go_to(page, "/quality")
    for frailty in ("2", "3"):
        enter(page, "quality-frailty", frailty)
    for _ in range(5):
        page.keyboard.press("Control+z")
    expect(page.locator("#messages")).to_contain_text("nothing to undo")
    assert page.url.endswith("/quality")


def test_work_on_one_page_outlasts_a_look_at_another_canton(visit):
    page = visit("/compare?1.age=70&2.age=90")
    go_to(page, "/")
    page.get_by_text("Add to comparison").click()
    page.get_by_text("Open the comparison").click()
    page.wait_for_url("**/compare?1.name=&1.age=70&2.name=&2.age=90&3.name=")

    go_to(page, "/facility")
    enter(page, "facility-place", "VD")
    enter(page, "facility-beds", "72")
    go_to(page, "/beds")
    enter(page, "beds-places", "7000")
    go_to(page, "/cantons")
    enter(page, "cantons-canton", "ZH")
    go_to(page, "/facility")
    assert query(page) == "beds=72&place=VD"
    go_to(page, "/beds")
    assert query(page) == "place=ZH"
    page.reload()
    page.wait_for_function(harness.ALL_DRAWN)
    enter(page, "beds-canton", "VD")
    page.wait_for_url("**/beds?place=VD&places=7000")


TYPE_THEN_LEAVE = """([box, other, value, usual, pause]) => {
  const later = setTimeout;
  window.setTimeout = (act, ms, ...rest) => later(act, ms === usual ? pause : ms, ...rest);
  const control = document.getElementById(box);
  Object.getOwnPropertyDescriptor(HTMLInputElement.prototype, "value").set.call(control, "85");
  control.dispatchEvent(new Event("input", { bubbles: true }));
  dash_clientside.set_props(other, { value });
  document.querySelector(".top nav a[href='/evidence']").click();
}"""


@pytest.mark.parametrize(
    ("path", "box", "other", "value", "pause"),
    [
        ("/", "resident-age", "resident-gender", "male", 700),
        ("/", "resident-age", "resident-gender", "male", 1500),  # as on a slow computer
        ("/compare", "compare-1.age", "compare-months", "60", 600),
    ],
)
def test_typing_is_not_lost_when_another_change_is_answered_first(
    visit, path, box, other, value, pause
):
    page = visit(path)
    settle(page)
    page.evaluate(TYPE_THEN_LEAVE, [box, other, value, TYPING_PAUSE_MS, pause])
    page.wait_for_selector("body[data-page='/evidence']")
    go_to(page, path)
    expect(page.locator(f"[id='{box}']")).to_have_value("85")
    assert f"{box.partition('-')[2]}=85" in query(page).split("&")


def test_a_change_is_not_lost_when_the_page_is_left_before_a_slow_answer(visit):
    page = visit("/")
    settle(page)
    waiting = []
    page.route(f"**{harness.RESULTS}*", lambda route: waiting.append(route), times=1)
    page.locator("#resident-age").fill("85")
    go_to(page, "/evidence")
    waiting.pop().continue_()
    go_to(page, "/")
    assert query(page) == "age=85"


def test_planned_beds_take_their_unit_and_are_undone_from_where_they_were_added(visit):
    page = visit("/beds?canton=VD")
    page.locator("#planned-time").fill("2031")
    box = page.locator("#planned-beds")
    box.fill("120 Jahre")
    box.press("Enter")
    assert box.evaluate("(box) => box.validationMessage") == "Enter a whole number."
    box.fill("120 Plätze")
    box.press("Enter")
    expect(page.locator("#planned-list li")).to_contain_text("2031: +120")
    expect(page.locator("#planned-time")).to_be_focused()
    page.keyboard.press("Control+z")
    expect(page.locator("#planned-list li")).to_have_count(0)
    assert query(page) == "place=VD"


def test_a_refusal_goes_once_its_cause_has_gone(visit):
    page = visit("/")
    enter(page, "resident-age", "200")
    page.locator("#copy-link").click()
    expect(page.locator("#messages > .bad")).to_be_visible()
    enter(page, "resident-age", "85")
    expect(page.locator("#messages")).to_be_empty()


def test_ctrl_z_undoes_a_reset_a_found_home_and_a_setting_taken_over(visit):
    page = visit("/facility?place=VD&beds=90")
    mine = page.url
    page.get_by_text("Reset all settings").click()
    expect(page.locator("#home-answer")).to_contain_text("Switzerland")
    settle(page)
    page.keyboard.press("Control+z")
    expect(page.locator("#facility-beds")).to_have_value("90")
    settle(page)

    page.get_by_role("button", name="Find your home").first.click()
    page.locator("dialog[open] input[role=combobox]").fill("Seeblick")
    page.get_by_role("option", name="Seeblick - Haus").click()
    expect(page.locator("#home-answer")).to_contain_text("Seeblick")
    settle(page)
    page.keyboard.press("Control+z")
    expect(page.locator("#facility-beds")).to_have_value("90")
    settle(page)
    assert page.url == mine

    go_to(page, "/beds")
    expect(page.locator("#capacity-answer")).to_contain_text("Vaud")
    page.keyboard.press("Control+z")
    expect(page.locator("#capacity-answer")).to_contain_text("Switzerland")


def test_emptying_a_tariff_that_was_taken_over_leaves_the_homes_own(visit):
    page = visit("/facility?place=VD")
    page.evaluate("document.querySelectorAll('.controls .fold').forEach((it) => (it.open = true))")
    enter(page, "facility-lodging", "210")
    go_to(page, "/")
    expect(page.locator("#resident-lodging")).to_have_value("210")
    enter(page, "resident-lodging", "")
    go_to(page, "/facility")
    expect(page.locator("#facility-lodging")).to_have_value("210")
