"""What every page is held to on a projector and on a phone, in the two longest languages."""

from itertools import pairwise

import pytest

from tests import handouts, harness

ANSWERING = (
    "/",
    "/compare",
    "/facility",
    "/facility?tab=options",
    "/cantons",
    "/beds",
    "/beds?place=commune-261",
    "/beds?tab=bill",
    "/beds?tab=options",
    "/quality",
    "/lifetime",
    "/financing",
    "/evidence",
)
MOST_CHARTS = 5
MEASURED = """() => {
  const shown = (selector) =>
    [...document.querySelectorAll(selector)].filter((each) => each.checkVisibility());
  const bottom = (selector) => shown(selector)[0]?.getBoundingClientRect().bottom;
  const controls = document.querySelector(".controls");
  return {
    title: document.querySelector("h1").textContent,
    charts: shown(".chart").length,
    bottoms: { answer: bottom(".answer"), controls: bottom(".controls"), plot: bottom(".plot") },
    scrolledControls: controls.scrollHeight - controls.clientHeight,
  };
}"""
# Words of a chart that its edge cuts off.
CUT_OFF = """() => [...document.querySelectorAll(".chart :is(.annotation-text, .words)")]
  .filter((text) => {
    const [own, plot] = [text, text.closest(".plot")].map((each) => each.getBoundingClientRect());
    return own.width && (own.left < plot.left - 1 || own.right > plot.right + 1);
  })
  .map((text) => text.textContent)"""


def assert_fits_a_phone(page):
    page.set_viewport_size({"width": 390, "height": 768})
    page.wait_for_function(harness.ALL_FITTED)
    assert page.evaluate("document.documentElement.scrollWidth") == 390
    assert page.evaluate(CUT_OFF) == []


@pytest.mark.parametrize("code", ["de", "fr"])
@pytest.mark.parametrize("path", ANSWERING)
def test_the_controls_the_answer_and_the_first_chart_need_no_scrolling(visit, path, code):
    page = visit(f"{path}{'&' if '?' in path else '?'}lang={code}")
    seen = page.evaluate(MEASURED)
    assert seen["title"].endswith("?")
    assert {part: bottom for part, bottom in seen["bottoms"].items() if bottom > 768} == {}
    assert seen["scrolledControls"] == 0
    assert seen["charts"] <= MOST_CHARTS
    assert_fits_a_phone(page)


def test_a_chart_shows_one_line_of_subtitle_and_its_other_notes_stand_under_the_limits(visit):
    page = visit("/beds?lang=de")
    words = page.evaluate(
        "dash_clientside.carecast.figureOf(document.querySelector('.chart')).layout.meta"
    )
    shown = handouts.flat(page.locator(".chart").first.text_content())
    assert words["subtitle"][0] in shown and words["source"].partition(";")[0] in shown
    assert words["source"].rpartition(";")[2] not in shown
    listed = page.locator("#chart-notes li").all_text_contents()
    assert {words["source"], *words["notes"]} <= {*listed} and len(listed) == len({*listed})


@pytest.mark.parametrize("code", ["en", "de", "fr", "it"])
def test_the_comparisons_table_is_whole_at_1280(visit, code):
    page = visit(f"/compare?1.name=Woman+of+ninety&1.age=90&2.gender=male&lang={code}", width=1280)
    table = page.locator(".with-table .numbers:visible").first
    assert table.evaluate("(box) => box.scrollWidth - box.clientWidth") == 0


@pytest.mark.parametrize("path", ["/beds?at-home=20&", "/fit?"])
def test_the_other_pages_ask_a_question_and_fit_a_phone(visit, path):
    page = visit(f"{path}lang=fr#open=capacity-more", wait=path != "/fit?")
    assert page.locator("h1").inner_text().endswith("?")
    assert_fits_a_phone(page)


NARROW_BOXES = """() => {
  document.querySelectorAll(".controls details").forEach((fold) => (fold.open = true));
  return [...document.querySelectorAll(".controls .input-group > input")]
    .filter((box) => box.checkVisibility() && box.offsetWidth < 45)
    .map((box) => box.id);
}"""


@pytest.mark.parametrize("code", ["de", "fr"])
@pytest.mark.parametrize("path", ["/?", "/beds?", "/facility?wing=dementia&short-beds=2&mix=own&"])
def test_no_unit_squeezes_its_box(visit, path, code):
    assert visit(f"{path}lang={code}").evaluate(NARROW_BOXES) == []


@pytest.mark.parametrize("code", ["en", "de", "fr", "it"])
def test_the_bed_paths_are_named_beside_the_plot_and_apart_on_a_phone(visit, code):
    page = visit(f"/beds?lang={code}", width=390)
    plot = page.locator("#capacity-demand .nsewdrag").bounding_box()
    names = [each.bounding_box() for each in page.locator("#capacity-demand .name").all()]
    assert all(box["x"] > plot["x"] + plot["width"] for box in names)
    names.sort(key=lambda box: box["y"])
    assert len(names) == 3
    assert all(upper["y"] + upper["height"] <= lower["y"] for upper, lower in pairwise(names))


def test_a_range_in_a_tile_is_not_broken_at_its_dash(visit):
    detail = visit("/facility?place=ZH", width=390).locator("#home-posts-detail")
    lines = detail.evaluate(
        """(detail) => Array.from({ length: 80 }, (_, more) => {
          detail.style.width = `${70 + more}px`;
          const range = new Range();
          range.selectNodeContents(detail.querySelector(".range"));
          return range.getClientRects().length;
        })"""
    )
    assert set(lines) == {1}
