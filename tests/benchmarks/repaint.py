"""From a control to repainted charts, against a bare Dash page with the same figures."""

import json
import statistics
import sys
import tempfile
from contextlib import contextmanager
from itertools import pairwise
from pathlib import Path

import psutil

from data.cantons import CANTONS
from data.communes import communes
from tests import harness
from tests.benchmarks.measure import report

ROUNDS = 3
LEVER = range(10, 85, 5)
BARE = (sys.executable, str(Path(__file__).with_name("bare.py")))
PLOTS = '[...document.querySelectorAll(".js-plotly-plot")].filter((plot) => plot.layout?.width)'
# Each chart as it shows, so with its title, legend and foot, and its plot alone.
FIGURES = f"""() => JSON.stringify({PLOTS}.map((plot) => {{
  const {{ cartesian, figureOf, frame, withWords, withoutWords }} = dash_clientside.carecast;
  const framed = frame(cartesian(figureOf(plot.closest(".chart"))), plot.layout.width);
  return {{ worded: withWords(framed), plain: withoutWords(framed) }};
}}))"""
# A chart whose words alone change is not plotted again. They are written along with the others.
PLOTTED = f"() => {PLOTS}.map((plot) => plot.plotted)"
# Milliseconds from setting the control until the charts are plotted, or a text has changed, and
# the frame is painted.
REPAINT = f"""async ([selector, value, charts, text]) => {{
  const done = {PLOTS}.filter((_, index) => !charts || charts.includes(index))
    .map((plot) => new Promise((go) => plot.once("plotly_afterplot", go)));
  const changes = {{ childList: true, characterData: true, subtree: true }};
  if (text) done.push(new Promise((go) =>
    new MutationObserver(go).observe(document.querySelector(text), changes)));
  const control = document.querySelector(selector);
  const start = performance.now();
  if (control.closest("[hidden]")) dash_clientside.carecast.openPlace(value); // as the search does
  else {{
    const {{ set }} = Object.getOwnPropertyDescriptor(control.constructor.prototype, "value");
    set.call(control, value);
    control.dispatchEvent(new Event(control.options ? "change" : "input", {{ bubbles: true }}));
  }}
  await Promise.race([Promise.all(done), new Promise((_, stop) => setTimeout(stop, 20000))]);
  await new Promise((go) => requestAnimationFrame(() => setTimeout(go)));
  return performance.now() - start;
}}"""


def open_page(browser, url, ready=f"{PLOTS}.length"):
    page = browser.new_page(bypass_csp=True, viewport={"width": 1366, "height": 768})
    page.goto(url)
    page.wait_for_function(ready)
    page.wait_for_timeout(1500)
    return page


def repaint(page, control, value, charts=None, text=None):
    milliseconds = page.evaluate(REPAINT, [control, str(value), charts, text])
    page.wait_for_timeout(150)
    return milliseconds


def recorded(browser, path, selector, values):
    """The charts that the control changes: with their words, and without, at first and for each
    value. Then, for each value, the charts that are plotted again.
    """
    with serving() as server:
        page = open_page(browser, server.url + path)
        views, plots = [json.loads(page.evaluate(FIGURES))], [page.evaluate(PLOTTED)]
        for value in values:
            repaint(page, selector, value, [])
            harness.settle(page)
            page.wait_for_timeout(300)
            views.append(json.loads(page.evaluate(FIGURES)))
            plots.append(page.evaluate(PLOTTED))
        page.close()
    charts = [i for i, figure in enumerate(views[0]) if figure != views[1][i]]
    awaited = [[i for i in charts if old[i] != new[i]] for old, new in pairwise(plots)]
    assert all(awaited)
    worded = [[view[i]["worded"] for i in charts] for view in views]
    plotted = sorted({i for each in awaited for i in each})
    return worded, [[view[i]["plain"] for i in plotted] for view in views], awaited


@contextmanager
def serving(views=None):
    """A new Carecast, or a bare page that has these `views`."""
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "views.json").write_text(json.dumps(views))
        with harness.serving(Path(folder), BARE if views else harness.SERVE) as server:
            yield server


def compare(what, path, selector, values):
    """Each round has a new server, and each value is new to it: no result comes from a cache."""
    with harness.chromium() as browser:
        worded, plain, awaited = recorded(browser, path, selector, values)
        times, megabytes = [], 0
        for _ in range(ROUNDS):
            with serving(worded) as bare, serving(plain) as barer, serving() as server:
                page = open_page(browser, server.url + path)
                floors = [open_page(browser, each.url) for each in (bare, barer)]
                server.visitors += [page, *floors]
                for index, (value, changing) in enumerate(zip(values, awaited, strict=True), 1):
                    mine = repaint(page, selector, value, changing)
                    times.append([mine, *(repaint(floor, "#view", index) for floor in floors)])
                megabytes = max(megabytes, psutil.Process(server.pid).memory_info().rss / 1e6)
    ours, same, wordless = map(statistics.median, zip(*times, strict=True))
    detail = f"{ours:.0f} against {same:.0f} ms, {len(worded[0])} charts"
    yield report(f"{what}, times a bare page", ours / same, detail, at_most=2)
    detail = f"{wordless:.0f} ms, {len(plain[0])} plots"
    yield report(
        "Times a bare page with no titles, legends, names or sources", ours / wordless, detail
    )
    yield report("Server memory in MB", megabytes, "resident set", at_most=300)


def resident():
    yield from compare("Repaint for a new age", "/", "#resident-age-slider", range(65, 80))


def cantons():
    path = "/cantons?canton=VD&year=2026"
    yield from compare("Repaint for a new year", path, "#cantons-year-slider", range(2030, 2045))


def some_communes():
    """Fifteen, from all over the country."""
    return [f"commune-{number}" for number in communes()][::140][:15]


def start():
    """It has no chart, so its bare page returns the answers. Each place's beds are new to it."""
    places = [*CANTONS[:8], *some_communes()[8:]]
    ours, theirs = "#start-beds-answer", "#part-0"

    def opened(url, text):
        return open_page(browser, url, f"document.querySelector('{text}')?.textContent")

    with harness.chromium() as browser:
        with serving() as server, opened(f"{server.url}/start", ours) as page:
            views = [page.locator(".jobs .answer").all_inner_texts()]
            for place in places:
                repaint(page, "#start-place", place, text=ours)
                views.append(page.locator(".jobs .answer").all_inner_texts())
        times = []
        for _ in range(ROUNDS):
            with serving(views) as bare, serving() as server:
                page, floor = opened(f"{server.url}/start", ours), opened(bare.url, theirs)
                server.visitors += [page, floor]
                for index, place in enumerate(places, 1):
                    mine = repaint(page, "#start-place", place, text=ours)
                    times.append([mine, repaint(floor, "#view", index, text=theirs)])
    mine, same = map(statistics.median, zip(*times, strict=True))
    detail = f"{mine:.0f} against {same:.0f} ms, {len(views[0])} answers"
    yield report("Repaint of /start, times a bare page", mine / same, detail, at_most=2)


def beds():
    for what, query in (
        ("a canton's beds", "canton=VD"),
        ("beds by district", "canton=VD&by=district"),
        ("the public bill", "canton=VD&tab=bill"),
        ("bed options", "canton=VD&tab=options&options=Build%26planned=2032:400"),
    ):
        path = f"/beds?{query}&at-home=2"
        yield from compare(f"Repaint of {what}", path, "#beds-at-home-slider", LEVER)
    path = "/beds?canton=commune-1103"
    yield from compare("Repaint for a new commune", path, "#beds-canton", some_communes())


def home():
    """A new place is the most work: it calibrates the model, and the budget simulates futures.

    The home has a stay of its own, since a server has the typical homes calibrated beforehand.
    """
    for what, tab in (("budget", "budget"), ("business case", "options")):
        path = f"/facility?stay=27&tab={tab}"
        yield from compare(f"Repaint of a home's {what}", path, "#facility-place", CANTONS[:15])


def others():
    for path, slider, values in (
        ("/quality", "quality-frailty", [1 + half / 2 for half in range(1, 11)]),
        ("/lifetime", "lifetime-age", range(70, 85)),
        ("/financing", "financing-age", range(70, 85)),
        ("/evidence", "evidence-tested-from", [2015, *range(2017, 2024)]),
    ):
        yield from compare(f"Repaint of {path}", path, f"#{slider}-slider", values)
