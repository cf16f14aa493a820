"""A real server and a real browser, for the browser tests and the benchmarks."""

import json
import os
import re
import shutil
import subprocess
import sys
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path

from playwright.sync_api import sync_playwright

from compute.resident import Scenario

RESIDENT = Scenario().written()
ROOT = Path(__file__).parent.parent
SERVE = (sys.executable, str(ROOT / "app.py"))
QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync"]
NO_OFFICE = "off"  # forbids fetching, and hides its button
NO_BROWSER = (
    "No Chromium found. Install it (apt-get install chromium, or "
    "`python -m playwright install chromium`), or set CARECAST_BROWSER to a Chrome's path."
)


class NoBrowser(Exception):
    pass


@dataclass
class Server:
    url: str
    pid: int
    log: Path
    visitors: list = field(default_factory=list)  # closed before the server stops


@contextmanager
def serving(folder, command=SERVE, port=0, **environment):
    """Carecast on a loopback port, by default a free one, with its cache and data in `folder`."""
    folders = {
        "CARECAST_CACHE_DIR": str(folder / "cache"),
        "CARECAST_DATA_DIR": str(folder / "data"),
    }
    log = folder / "server.log"
    with (
        log.open("w") as errors,
        subprocess.Popen(
            [*command, "--port", str(port), "--no-browser"],
            cwd=folder,
            env={**os.environ, **folders, "CARECAST_FSO_URL": NO_OFFICE, **environment},
            stdout=subprocess.PIPE,
            stderr=errors,
            text=True,
        ) as process,
    ):
        try:
            url = re.search(r"http://127\.0\.0\.1:\d+", process.stdout.readline())
            assert url, log.read_text()
            yield (server := Server(url[0], process.pid, log))
            for visitor in server.visitors:
                visitor.close()
        finally:
            process.terminate()


@contextmanager
def chromium():
    names = (
        os.environ.get("CARECAST_BROWSER", ""),
        "chromium",
        "chromium-browser",
        "google-chrome",
    )
    with sync_playwright() as playwright:
        found = (shutil.which(name) for name in (*names, playwright.chromium.executable_path))
        path = next(filter(None, found), None)
        if path is None:
            raise NoBrowser(NO_BROWSER)
        browser = playwright.chromium.launch(executable_path=path, args=QUIET)
        try:
            yield browser
        finally:
            browser.close()


ALL_DRAWN = """() => {
  const cards = [...document.querySelectorAll(".chart")].filter((card) => card.checkVisibility());
  const drawn = (card) => card.querySelector(".js-plotly-plot")?.layout?.width;
  return cards.length && cards.every(drawn);
}"""
ALL_FITTED = """() => [...document.querySelectorAll(".chart .plot")].every((plot) =>
  !plot.checkVisibility() || Math.abs(plot.firstChild.layout?.width - plot.clientWidth) < 2)"""
_PLOTTED = """(id) => JSON.stringify(
  document.querySelector(`#${id} .js-plotly-plot`).data
    .map(({ x, y, z, fill, fillcolor }) => ({ x, y, z: fill === "toself" ? fillcolor : z })))"""


def plotted(page, chart):
    """The numbers of each trace on screen."""
    return json.loads(page.evaluate(_PLOTTED, chart))


@contextmanager
def redrawing(page, chart):
    """Waits until what is done inside has changed the chart's numbers."""
    page.wait_for_selector(f"#{chart} .js-plotly-plot", state="attached")
    before = page.evaluate(_PLOTTED, chart)
    yield
    page.wait_for_function(f"([id, before]) => ({_PLOTTED})(id) !== before", arg=[chart, before])


CALLBACK, RESULTS = "/_dash-update-component", "/results"


def callback_body(outputs, inputs, state=None):
    """What the browser posts. Outputs are (id, property), and the others values by that."""

    def slots(values):
        return [
            {"id": id, "property": name, "value": value} for (id, name), value in values.items()
        ]

    listed, key = (
        [{"id": id, "property": name} for id, name in outputs],
        "...".join(map(".".join, outputs)),
    )
    one = len(outputs) == 1
    return {
        "output": key if one else f"..{key}..",
        "outputs": listed[0] if one else listed,
        "inputs": slots(inputs),
        "state": slots(state or {}),
        "changedPropIds": [],
    }


def resident_body(age):
    """What the browser posts to `RESULTS` while the diagram is folded away, as it is at first."""
    values = {f"resident-{key}": text for key, text in (RESIDENT | {"age": str(age)}).items()}
    return {"screen": "outlook-view", "values": values, "folded": ["outlook-diagram"]}


def go_to(page, path):
    """Follows the navigation to a page, and waits until it shows."""
    href = page.locator("html").get_attribute("data-prefix") + path
    found = f"a[href='{href}'], a[href^='{href}?']"
    link = page.locator(".top").locator(found)
    if not link.is_visible():
        page.locator(".top nav .menu").filter(has=page.locator(found)).locator("summary").click()
    link.click()
    page.wait_for_selector(f"body[data-page='{path}']")
    settle(page)


def settle(page):
    """Waits until the results are those of the controls."""
    assert any(page.evaluate("dash_clientside.carecast.settled()") for _ in range(10))


def choose_place(page, text):
    """Types into the search box, takes the first match, and waits for its results."""
    box = page.locator("#place-search")
    box.fill(text)
    page.wait_for_selector("#place-search-list [aria-selected=true]")
    box.press("Enter")
    settle(page)


def report_on_page(page):
    """Puts the page into the report, and waits until that shows."""
    page.locator("#export-page > summary").click()
    page.locator("#report-page").click()
    page.wait_for_selector("#report-items > li")
