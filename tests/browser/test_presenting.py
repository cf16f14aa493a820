"""The presentation mode."""

import pytest
from playwright.sync_api import expect

from questions import QUESTIONS
from tests.harness import redrawing

# Whether the chart on stage lies between the header and the bar, and fills most of that room.
FILLS = """() => {
  const box = (selector) => document.querySelector(selector).getBoundingClientRect();
  const plot = box(".staged .js-plotly-plot");
  const right = Math.max(plot.right, box(".staged .numbers").right); // a table may stand beside it
  const [top, bottom] = [box(".top").bottom, box(".bar").top];
  return plot.top >= top && plot.bottom <= bottom && right <= innerWidth
    && plot.height > 0.9 * (bottom - top) && right - plot.left > 0.9 * innerWidth;
}"""


def test_arrows_step_through_the_charts_while_the_controls_work(visit):
    page = visit("/")
    page.keyboard.press("p")
    expect(page.locator("#outlook-answer")).to_be_in_viewport()
    for chart in ("survival", "occupancy"):
        page.keyboard.press("ArrowRight")
        expect(page.locator(".chart:visible")).to_have_id(f"outlook-{chart}")
        page.wait_for_function(FILLS)
    with redrawing(page, "outlook-occupancy"):
        page.get_by_text("Man", exact=True).click()
    page.keyboard.press("ArrowLeft")  # a step, though the focus is in a group of buttons
    expect(page.locator(".chart:visible")).to_have_id("outlook-survival")
    assert page.url.endswith("?gender=male")
    for _ in range(9):
        page.keyboard.press("PageDown")
    expect(page.locator("#step-count")).to_have_text("6 / 6")
    expect(page.locator(".chart:visible")).to_have_id("outlook-diagram")

    expect(page.locator("#add-to-comparison")).to_be_hidden()
    page.get_by_role("button", name="All settings").click()
    expect(page.locator("#add-to-comparison")).to_be_visible()
    page.keyboard.press("Escape")
    expect(page.locator(".chart:visible")).to_have_count(4)
    expect(page.locator("#resident-rates")).not_to_have_attribute("open", "")


def test_main_controls_show_in_the_bar_though_they_stand_in_a_pair(visit):
    page = visit("/facility#present")
    expect(page.locator(".bar .field.main:visible")).to_have_count(4)
    tops = [each.bounding_box()["y"] for each in page.locator(".bar .main > label:visible").all()]
    assert len(tops) == 3 and max(tops) - min(tops) < 1
    assert min(tops) > page.locator(".controls.bar").bounding_box()["y"]


@pytest.mark.parametrize("form", ["resident", "facility", "cantons", "beds", "lifetime"])
def test_the_bar_is_slim_and_holds_the_main_controls(visit, form):
    page = visit(f"/{form.removeprefix('resident')}?lang=de#present")
    bar = page.locator(".controls.bar")
    expect(bar).to_be_in_viewport(ratio=1)
    assert bar.bounding_box()["height"] < 80
    assert bar.evaluate("(bar) => bar.scrollWidth <= bar.clientWidth")
    assert page.locator(".top").bounding_box()["height"] < 50
    expect(page.locator(".field.main")).to_have_count(
        len(next(it.presents for it in QUESTIONS if it.name == form))
    )
    page.keyboard.press("ArrowRight")
    page.wait_for_function(FILLS)
