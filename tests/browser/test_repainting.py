"""A repaint shows what a fresh page shows, and does no needless work."""

import re

import pytest
from playwright.sync_api import expect

from tests import harness

# Of each chart in view: its words and all that Plotly drew, less ids that differ by visit.
DRAWN = """() => [...document.querySelectorAll(".js-plotly-plot")].map((plot) => [
  plot.textContent,
  [...plot.querySelectorAll(".words")].map((words) => words.style.top),
  [...plot.querySelectorAll(".trace path")].map((path) => path.getAttribute("d")),
])"""
# The text and the middle of each name: on screen, and as Plotly writes it.
NAMES = """async (id) => {
  const { cartesian, figureOf, frame } = dash_clientside.carecast;
  const card = document.getElementById(id);
  const graph = card.querySelector(".js-plotly-plot");
  const placed = (within, selector) => [...within.querySelectorAll(selector)].map((name) => {
    const [own, whole] = [name, within].map((each) => each.getBoundingClientRect());
    const middle = [own.x + own.width / 2 - whole.x, own.y + own.height / 2 - whole.y];
    return [name.textContent.replace(/\\s/g, ""), middle];
  });
  const { data, layout } = frame(cartesian(figureOf(card)), graph.layout.width, { brief: true });
  const picture = document.body.appendChild(document.createElement("div"));
  await Plotly.newPlot(picture, data, layout);
  return [placed(graph, ".name"), placed(picture, ".annotation")];
}"""


def asked_for_results(page):
    bodies = []
    page.on("request", lambda request: bodies.append(request.post_data or ""))
    return lambda: sum('-view","values"' in body for body in bodies)


@pytest.mark.parametrize(
    ("path", "control", "value", "query"),
    [
        ("/facility", "select#facility-place", "ZH", "place=ZH"),
        ("/financing", "input#financing-age-slider", "80", "age=80"),
    ],
)
def test_a_change_is_asked_for_once_and_shows_as_its_link_does(visit, path, control, value, query):
    page = visit(path)
    count = asked_for_results(page)
    (page.select_option if control.startswith("select") else page.fill)(control, value)
    page.wait_for_url(f"**?{query}*")
    fresh = visit(f"{path}?{query}")
    assert page.evaluate(DRAWN) == fresh.evaluate(DRAWN)
    assert page.inner_text("main") == fresh.inner_text("main")
    assert count() == 1


def test_a_chart_whose_words_alone_change_keeps_its_plot(visit):
    page = visit("/facility?place=ZH&made-up=fixed")
    page.click("#home-course > summary")
    page.wait_for_selector("#home-mix .js-plotly-plot")
    harness.settle(page)
    page.evaluate(
        """() => document.querySelector("#home-mix .js-plotly-plot")
          .on("plotly_afterplot", () => (window.plottedAgain = true))"""
    )
    page.select_option("#facility-place", "BE")
    expect(page.locator("#home-mix .words").nth(1)).to_contain_text("Bern")
    assert not page.evaluate("window.plottedAgain")
    page.fill("#facility-beds", "200")
    page.wait_for_function("() => window.plottedAgain")


@pytest.mark.parametrize(
    ("path", "chart"),
    [
        ("/facility?lang=fr", "home-budget"),
        ("/facility?tab=options&options=R%2526D <b>%26planned=30:9", "home-options"),
    ],
)
@pytest.mark.parametrize("width", [1366, 390])
def test_names_on_screen_stand_where_a_picture_has_them(visit, path, chart, width):
    ours, plotlys = visit(path, width=width).evaluate(NAMES, chart)
    assert len(ours) > 1 and [text for text, _ in ours] == [text for text, _ in plotlys]
    for (_, middle), (_, wanted) in zip(ours, plotlys, strict=True):
        assert middle == pytest.approx(wanted, abs=2)


def test_a_sorted_table_follows_the_results(visit):
    def sorted_by_a_year(page):
        page.click("#home-budget th:nth-child(2) button")
        return page.locator("#home-budget .numbers")

    page = visit("/facility?place=ZH")
    table = sorted_by_a_year(page)
    for place in ("LU", "GE"):
        page.select_option("#facility-place", place)
        page.wait_for_url(f"**?place={place}*")
        fresh = sorted_by_a_year(visit(f"/facility?place={place}"))
        assert table.inner_text() == fresh.inner_text()


def test_a_list_to_choose_from_never_submits_its_form(visit):
    page = visit("/facility?place=ZH")
    page.evaluate("window.sameWindow = true")
    page.locator("#facility-place").evaluate("(list) => list.form.requestSubmit()")
    page.select_option("#facility-place", "BE")
    page.wait_for_url("**?place=BE*")
    page.wait_for_function(harness.ALL_DRAWN)
    assert page.evaluate("window.sameWindow")


def test_a_repaint_fits_a_window_that_has_changed_since_the_last(visit):
    page = visit("/facility?place=ZH")
    for width, place in ((1000, "BE"), (390, "TI"), (1366, "VD")):
        page.set_viewport_size({"width": width, "height": 768})
        page.select_option("#facility-place", place)
        page.wait_for_url(f"**?place={place}*")
        page.wait_for_function(harness.ALL_FITTED)


def test_no_style_depends_on_what_an_element_holds():
    """`:has()` would have the browser go through the page at each step of drawing a chart."""
    for sheet in (harness.ROOT / "assets").glob("*.css"):
        assert not re.search(r":has\([^)]", sheet.read_text("utf-8")), sheet.name


def test_results_that_equal_the_last_still_count_as_shown(visit):
    page = visit("/facility?beds=200")
    with page.expect_response(f"**{harness.RESULTS}"):
        page.fill("#facility-beds", "200 ")
    assert page.evaluate("dash_clientside.carecast.settled()")
