"""Every page: axe in each language, and the layout and the keyboard in German."""

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from tests import harness

PATHS = [
    "/",
    "/compare?1.age=70&2.age=90",
    "/facility?mix=own&planned=12:30&pinned=beds%3D120",
    "/cantons?with=VD",
    "/beds?planned=2030:100&at-home=20#open=capacity-more",
    "/beds?place=commune-1103",
    "/beds?place=ZG&by=commune",
    "/beds?tab=bill",
    "/beds?tab=options&options=Build%26planned%3D2032:600",
    "/quality",
    "/lifetime",
    "/financing",
    "/fit",
    "/evidence",
    "/report",
]
# Whatever sticks out of the window, or out of the panel that it belongs to.
STICKING_OUT = """() => {
  const right = (element) => element?.getBoundingClientRect().right ?? innerWidth;
  const shown = (selector) =>
    [...document.querySelectorAll(selector)].filter((each) => each.checkVisibility());
  const exempt =
    ".numbers, .rows, .ag-root-wrapper, .plot, .menu > div, .visually-hidden, .skip, .btn-check";
  const out = shown("header *, .page *, dialog *").filter((each) => {
    const cut = each.matches("button, label, dt, dd") && each.scrollWidth > each.clientWidth + 2;
    const room = right(each.parentElement.closest(".panel, dialog"));
    return !each.closest(exempt) && (cut || right(each) > room + 1);
  });
  const words = shown(".annotation-text, .words")
    .filter((each) => right(each) > right(each.closest(".plot")) + 2);
  return [...out, ...words].map((each) => each.textContent.slice(0, 50) || each.outerHTML);
}"""
WATCH_FOCUS = """() => {
  [window.reached, window.unmarked] = [new Set(), new Set()];
  document.onkeyup = () => {
    const element = document.activeElement;
    const shown = element.matches(".btn-check") ? element.nextElementSibling : element;
    const marked = getComputedStyle(shown).outlineStyle !== "none" && shown.checkVisibility();
    reached.add(element.type === "radio" ? element.closest("fieldset") : element);
    if (!marked && !element.matches("body, .ag-root-wrapper *"))
      unmarked.add(element.outerHTML.slice(0, 90));
  };
}"""
# Within a group of radio buttons, and within the table editor, the arrow keys move on.
UNREACHED = """(within) => [...document.querySelector(within).querySelectorAll(
    "a[href], button, input, select, textarea, summary")]
  .filter((each) => each.checkVisibility() && !each.disabled && !each.closest(".ag-root-wrapper"))
  .filter((each) => !reached.has(each.type === "radio" ? each.closest("fieldset") : each))
  .map((each) => each.outerHTML.slice(0, 90))"""


def opened(visit, path):
    if path == "/report":
        page = visit("/quality?lang=de")
        harness.report_on_page(page)
    else:
        address, mark, view = path.partition("#")
        page = visit(address + "?&"["?" in path] + "lang=de" + mark + view, wait=path != "/fit")
    if path == "/fit":
        page.locator("#counts-example").click()
        page.locator("#fit-example").click()
        page.locator("#fit-start").click()
        page.locator("#fit-statistics > summary").click()
        page.wait_for_selector("#records-forest .js-plotly-plot")
    page.wait_for_function(harness.ALL_DRAWN)
    page.evaluate(
        "document.querySelectorAll('.fold, .scenario').forEach((fold) => (fold.open = true))"
    )
    page.locator(".chart .tool[value=table]:visible").first.click()
    return page


def serious(page):
    violations = Axe().run(page).response["violations"]
    found = [each for each in violations if each["impact"] in ("serious", "critical")]
    return [(each["id"], [node["html"][:90] for node in each["nodes"][:3]]) for each in found]


@pytest.mark.parametrize("path", PATHS, ids=lambda path: path.partition("?")[0])
def test_axe_finds_nothing_serious_and_no_layout_breaks(visit, path):
    page = opened(visit, path)
    expect(page.locator("html")).to_have_attribute("lang", "de")
    assert serious(page) == []
    for width in (1366, 1920, 390):
        page.set_viewport_size({"width": width, "height": 800})
        page.wait_for_function(harness.ALL_FITTED)
        assert page.evaluate(STICKING_OUT) == [], width
        assert page.evaluate("document.documentElement.scrollWidth") <= width
    for opener in page.locator("[data-opens]:visible").all():
        opener.click()
        expect(page.locator("dialog[open]")).to_be_visible()
        assert (serious(page), page.evaluate(STICKING_OUT)) == ([], [])
        page.keyboard.press("Escape")
    page.set_viewport_size({"width": 1366, "height": 800})
    for code in ("fr", "it", "en"):
        page.locator("#language").select_option(code)
        expect(page.locator("html")).to_have_attribute("lang", code)
        expect(page.locator("#language")).to_be_focused()
        if path == "/fit":
            page.wait_for_selector("#records-check .js-plotly-plot")
        page.wait_for_function(harness.ALL_DRAWN)
        assert (serious(page), page.evaluate(STICKING_OUT)) == ([], []), code


@pytest.mark.parametrize("code", ["en", "de", "fr", "it"])
def test_the_start_page_passes_axe_and_the_keyboard_with_its_list_of_work(visit, code):
    page = visit(f"/beds?place=LU&lang={code}")
    harness.go_to(page, "/start")
    expect(page.locator("#start-recent")).to_be_visible()
    assert (serious(page), tab_through(page, "body")) == ([], ([], []))
    assert page.evaluate("document.querySelector('.how-sure').getBoundingClientRect().bottom") < 768
    page.set_viewport_size({"width": 390, "height": 800})
    assert serious(page) == [] and page.evaluate("document.documentElement.scrollWidth") == 390


def tab_through(page, within):
    """What the Tab key never reaches, and where it shows no focus."""
    page.evaluate(WATCH_FOCUS)
    assert len(page.evaluate(UNREACHED, within)) > 1
    for _ in range(25):
        for _ in range(20 * bool(page.evaluate(UNREACHED, within))):
            page.keyboard.press("Tab")
    return page.evaluate(UNREACHED, within), page.evaluate("[...unmarked]")


@pytest.mark.parametrize("path", PATHS, ids=lambda path: path.partition("?")[0])
def test_a_keyboard_reaches_every_control_with_a_visible_focus(visit, path):
    page = opened(visit, path)
    assert tab_through(page, "body") == ([], [])
    for opener in page.locator("[data-opens]:visible").all():
        opener.press("Enter")
        expect(page.locator("dialog[open]")).to_be_visible()
        assert tab_through(page, "dialog[open]") == ([], [])
        page.keyboard.press("Escape")
        expect(opener).to_be_focused()


def test_a_keyboard_skips_to_the_content_and_hears_a_changed_answer(visit):
    page = visit("/")
    page.keyboard.press("Tab")
    expect(page.get_by_text("Skip to the content")).to_be_focused()
    page.keyboard.press("Enter")
    for key in ("Tab", "Tab", "Tab", "ArrowLeft", "Tab", "ArrowRight"):
        page.keyboard.press(key)
    page.wait_for_url("**/?gender=male&age=81")
    expect(page.locator("[role=status].answer")).not_to_contain_text("151’000")
