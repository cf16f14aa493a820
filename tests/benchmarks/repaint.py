"""From a control to repainted charts, against a bare Dash page with the same figures."""

import json
import statistics
import sys
import tempfile
from itertools import pairwise
from pathlib import Path

import psutil

from data.cantons import CANTONS
from tests import harness
from tests.benchmarks.measure import report

BARE = (sys.executable, str(Path(__file__).with_name("bare.py")))
PLOTS = '[...document.querySelectorAll(".js-plotly-plot")].filter((plot) => plot.layout?.width)'
# Each chart as it shows, so with its title, legend and foot.
FIGURES = f"""() => JSON.stringify({PLOTS}.map((plot) => {{
  const {{ cartesian, figureOf, frame, withWords }} = dash_clientside.carecast;
  return withWords(frame(cartesian(figureOf(plot.closest(".chart"))), plot.layout.width));
}}))"""
# A chart whose words alone change is not plotted again. They are written along with the others.
PLOTTED = f"() => {PLOTS}.map((plot) => plot.plotted)"
# Milliseconds from setting the control until the charts are plotted and the frame is painted.
REPAINT = f"""async ([selector, value, charts]) => {{
  const done = {PLOTS}.filter((_, index) => !charts || charts.includes(index))
    .map((plot) => new Promise((go) => plot.once("plotly_afterplot", go)));
  const control = document.querySelector(selector);
  const start = performance.now();
  Object.getOwnPropertyDescriptor(control.constructor.prototype, "value").set.call(control, value);
  control.dispatchEvent(new Event(control.options ? "change" : "input", {{ bubbles: true }}));
  await Promise.race([Promise.all(done), new Promise((_, stop) => setTimeout(stop, 20000))]);
  await new Promise((go) => requestAnimationFrame(() => setTimeout(go)));
  return performance.now() - start;
}}"""


def compare(what, path, selector, values):
    """Each value is new to the timed server, so no result comes from its cache."""
    with tempfile.TemporaryDirectory() as first, tempfile.TemporaryDirectory() as second:
        recording, timing = Path(first), Path(second)
        with harness.chromium() as browser:

            def open_page(url):
                page = browser.new_page(bypass_csp=True, viewport={"width": 1366, "height": 768})
                page.goto(url)
                page.wait_for_function(f"{PLOTS}.length")
                page.wait_for_timeout(1500)
                return page

            def repaint(page, control, value, charts=None):
                milliseconds = page.evaluate(REPAINT, [control, str(value), charts])
                page.wait_for_timeout(150)
                return milliseconds

            with harness.serving(recording) as server:
                page = open_page(server.url + path)
                views, plots = [json.loads(page.evaluate(FIGURES))], [page.evaluate(PLOTTED)]
                for value in values:
                    repaint(page, selector, value, [])
                    page.wait_for_timeout(1500)
                    views.append(json.loads(page.evaluate(FIGURES)))
                    plots.append(page.evaluate(PLOTTED))
                page.close()
            # The bare page gets only the charts that this control changes.
            charts = [i for i, figure in enumerate(views[0]) if figure != views[1][i]]
            views = [[view[index] for index in charts] for view in views]
            awaited = [[i for i in charts if old[i] != new[i]] for old, new in pairwise(plots)]
            assert all(awaited)
            (recording / "figures.json").write_text(json.dumps(views))

            with harness.serving(timing) as server, harness.serving(recording, BARE) as bare:
                page, floor = open_page(server.url + path), open_page(bare.url)
                pairs = [
                    (repaint(page, selector, value, changing), repaint(floor, "#view", index))
                    for index, (value, changing) in enumerate(zip(values, awaited, strict=True), 1)
                ]
                megabytes = psutil.Process(server.pid).memory_info().rss / 1e6
    ours, theirs = map(statistics.median, zip(*pairs, strict=True))
    detail = f"{ours:.0f} against {theirs:.0f} ms, {len(views[0])} charts"
    yield report(f"{what}, times a bare page", ours / theirs, detail, at_most=1.5)
    yield report("Server memory in MB", megabytes, "resident set", at_most=300)


def resident():
    yield from compare("Repaint for a new age", "/", "#resident-age-slider", range(65, 80))


def cantons():
    path = "/cantons?canton=VD&year=2026"
    yield from compare("Repaint for a new year", path, "#cantons-year-slider", range(2030, 2045))
    path = "/beds?canton=VD&at-home=2"
    yield from compare("Repaint for a lever", path, "#beds-at-home-slider", range(10, 85, 5))


def home():
    """A new place is the most work: it calibrates the model, and simulates 1,000 futures."""
    yield from compare("Repaint for a home's place", "/facility", "#facility-place", CANTONS[:15])


def others():
    for path, slider, values in (
        ("/quality", "quality-frailty", [1 + half / 2 for half in range(1, 11)]),
        ("/lifetime", "lifetime-age", range(70, 85)),
        ("/financing", "financing-age", range(70, 85)),
        ("/evidence", "evidence-tested-from", [2015, *range(2017, 2024)]),
    ):
        yield from compare(f"Repaint of {path}", path, f"#{slider}-slider", values)
