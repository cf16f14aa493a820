"""Every page, in the language with the longest words."""

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from tests import harness

PATHS = [
    "/",
    "/compare?1.age=70&2.age=90",
    "/facility?mix=own&planned=12:30&pinned=beds%3D120",
    "/cantons?with=VD&planned=2030:100",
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
    ".numbers, .ag-root-wrapper, .plot, .menu > div, .visually-hidden, .skip, .btn-check";
  const out = shown("header *, .page *, dialog *").filter((each) => {
    const cut = each.matches("button, label, dt, dd") && each.scrollWidth > each.clientWidth + 2;
    const room = right(each.parentElement.closest(".panel, dialog"));
    return !each.closest(exempt) && (cut || right(each) > room + 1);
  });
  const words = shown(".annotation-text")
    .filter((each) => right(each) > right(each.closest(".plot")) + 2);
  return [...out, ...words].map((each) => each.textContent.slice(0, 50) || each.outerHTML);
}"""


def opened(visit, path):
    if path == "/report":
        page = visit("/quality?lang=de")
        page.locator("#report-page").click()
        page.wait_for_url("**/report")
    else:
        page = visit(path + "?&"["?" in path] + "lang=de", wait=path != "/fit")
    if path == "/fit":
        page.locator("#counts-example").click()
        page.locator("#fit-example").click()
        page.locator("#fit-start").click()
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
    for opener in page.locator("[data-opens]").all():
        opener.click()
        expect(page.locator("dialog[open]")).to_be_visible()
        assert (serious(page), page.evaluate(STICKING_OUT)) == ([], [])
        page.keyboard.press("Escape")


def test_a_keyboard_reaches_every_control_with_a_visible_focus_and_hears_the_answer(visit):
    page = visit("/")
    reached = []
    for _ in range(45):
        page.keyboard.press("Tab")
        name, outline = page.evaluate(
            """() => {
              const element = document.activeElement;
              const shown = element.matches(".btn-check") ? element.nextElementSibling : element;
              return [element.id || element.textContent, getComputedStyle(shown).outlineStyle];
            }"""
        )
        reached.append(name)
        if name == "resident-age-slider":
            page.keyboard.press("ArrowRight")
            expect(page.locator("[role=status].answer")).not_to_contain_text("151’000")
        if name.startswith("Limits and"):
            break
        assert outline != "none", name
    assert reached[0] == "Skip to the content"
    assert {"language", "resident-profile", "resident-state", "Export", "Add to report"} <= {
        *reached
    }
    assert page.url.endswith("age=81")
