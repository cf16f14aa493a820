"""A first visit at 10 Mbit/s against release 0.1, what each page fetches, and a second visit."""

import statistics
import subprocess
import sys
import tempfile
from contextlib import ExitStack, contextmanager
from pathlib import Path

from playwright.sync_api import TimeoutError

import app
from tests import harness
from tests.benchmarks.measure import report

RELEASE, ROUNDS, VISITS = "d98edf1", 5, 100
LINE = {"offline": False, "latency": 20, "downloadThroughput": 1.25e6, "uploadThroughput": 1.25e6}
FIRST_CHART = """() => document.querySelector(".js-plotly-plot .main-svg") && performance.now()"""
FIRST_ANSWER = """() =>
  document.querySelector("#start-beds-answer")?.textContent && performance.now()"""
FIRST_PAINT = """performance.getEntriesByName("first-contentful-paint")[0].startTime"""
FETCHED = """() => [
  ...performance.getEntriesByType("navigation"), ...performance.getEntriesByType("resource")
].filter((each) => each.transferSize).map(({ name, transferSize }) => [name, transferSize])"""


@contextmanager
def servers():
    """Today's and the release's, each with its first answer already calculated."""
    with tempfile.TemporaryDirectory() as name, ExitStack() as stack:
        ours, theirs = Path(name, "today"), Path(name, "release")
        ours.mkdir()
        for command in (
            ["clone", "--quiet", "--no-checkout", harness.ROOT, theirs],
            ["-C", theirs, "checkout", "--quiet", RELEASE],
        ):
            subprocess.run(["git", *command], check=True)
        browser = stack.enter_context(harness.chromium())
        both = [
            stack.enter_context(harness.serving(ours)),
            stack.enter_context(harness.serving(theirs, (sys.executable, "app.py"))),
        ]
        for server in both:
            with browser.new_context() as context:
                opened(context, server.url, slow=False).wait_for_function(FIRST_CHART)
        yield browser, *both


def opened(context, url, slow=True):
    """With gzip alone, which is all that a browser accepts on an intranet without HTTPS."""
    page = context.new_page()
    network = context.new_cdp_session(page)
    network.send("Network.enable")
    network.send("Network.setExtraHTTPHeaders", {"headers": {"Accept-Encoding": "gzip"}})
    if slow:
        network.send("Network.emulateNetworkConditions", LINE)
    page.goto(url, wait_until="commit")
    return page


def first_visit(browser, server, path="", ready=FIRST_CHART):
    """Seconds until the page is `ready` and to the first paint, and the megabytes fetched."""
    with browser.new_context(viewport={"width": 1366, "height": 768}) as context:
        page = opened(context, server.url + path)
        shown = page.wait_for_function(ready).json_value()
        return shown / 1000, page.evaluate(FIRST_PAINT) / 1000, megabytes(page)


def megabytes(page):
    return sum(size for _, size in page.evaluate(FETCHED)) / 1e6


def run():
    with servers() as (browser, today, release):
        pairs = [[first_visit(browser, each) for each in (today, release)] for _ in range(ROUNDS)]
        ours, theirs = (
            [statistics.median(figure) for figure in zip(*side, strict=True)]
            for side in zip(*pairs, strict=True)
        )
        detail = f"{ours[0]:.1f} against {theirs[0]:.1f} s; first paint at {ours[1]:.1f} s"
        yield report("First chart, times sooner", theirs[0] / ours[0], detail, at_least=3)
        yield report("First chart, MB", ours[2], f"against {theirs[2]:.1f}", at_most=1.2)
        seconds, _, size = first_visit(browser, today, "/start", FIRST_ANSWER)
        yield report("The start page, MB", size, f"ready after {seconds:.1f} s", at_most=1.2)

        sizes, again = {}, []
        for path in (page.PATH for page in app.PAGES):
            with browser.new_context() as context:
                for _ in range(2):
                    page = opened(context, today.url + path, slow=False)
                    page.wait_for_function("() => document.body?.dataset.page && window.Plotly")
                    if page.locator(".chart:visible").count():
                        page.wait_for_function(harness.ALL_DRAWN)
                    page.wait_for_timeout(500)
                    sizes.setdefault(path, megabytes(page))
                again += [
                    name
                    for name, _ in page.evaluate(FETCHED)
                    if "." in name.partition("?")[0].rpartition("/")[2]
                ]
        largest = max(sizes, key=sizes.get)
        yield report("The largest page, MB", sizes[largest], largest, at_most=1.6)
        yield report("Static files of a second visit", len(again), f"{again}", at_most=0)


def many():
    """Whether a first visit ever stalls."""
    stalled = 0
    with servers() as (browser, today, _):
        for _ in range(VISITS):
            try:
                first_visit(browser, today)
            except TimeoutError:
                stalled += 1
    yield report("Visits without a chart after 30 s", stalled, f"of {VISITS}", at_most=0)
