"""What a visit fetches, and what shows meanwhile."""

import json
import sys
from pathlib import Path

from playwright.sync_api import expect

from tests import harness

STORED = Path(__file__).parents[1] / "fixtures/release-0.1.0/report.json"
FETCHED = """() => performance.getEntriesByType("resource")
  .filter(({ transferSize }) => transferSize).map(({ name }) => new URL(name).pathname)"""
# As on a Windows PC whose registry says so.
PLAIN_TEXT = f"""import mimetypes, runpy, sys
mimetypes.init()
for ending in (".js", ".css"):
    mimetypes.add_type("text/plain", ending)
sys.path.insert(0, {str(harness.ROOT)!r})
runpy.run_path({str(harness.ROOT / "app.py")!r}, run_name="__main__")"""


def test_a_page_fetches_what_it_needs_and_a_second_visit_no_static_file(browser, server):
    with browser.new_context() as context:

        def fetched(path):
            page = context.new_page()
            page.goto(server.url + path)
            page.wait_for_function(harness.ALL_DRAWN)
            page.wait_for_load_state("networkidle")
            return {name.rpartition("/")[2].partition(".")[0] for name in page.evaluate(FETCHED)}

        first = fetched("/financing")
        assert {"carecast", "plotly"} < first and not {"dash_ag_grid", "cantons"} & first
        asked = {"_dash-layout", "_dash-dependencies", "_dash-update-component", "results"}
        assert fetched("/cantons") == {"cantons", *asked}
        assert fetched("/cantons") == fetched("/") == asked


def test_the_frame_shows_before_any_script_and_a_lost_layout_is_asked_for_again(browser, server):
    with browser.new_context(locale="fr") as context:
        page, held = context.new_page(), []
        page.route("**/carecast.js", lambda route: held.append(route))
        page.route("**/_dash-layout", lambda route: route.abort(), times=2)
        page.goto(server.url, wait_until="commit")
        expect(page.locator("#splash")).to_contain_text("Chargement")
        expect(page.locator("#splash progress")).to_be_in_viewport()
        held[0].continue_()
        page.wait_for_function(harness.ALL_DRAWN)
        expect(page.locator("#splash")).to_have_count(0)


def test_scripts_run_whatever_type_the_system_gives_them(visit, tmp_path):
    with harness.serving(tmp_path, (sys.executable, "-c", PLAIN_TEXT)) as server:
        expect(visit("/", at=server).locator("#outlook-answer")).to_contain_text("CHF")


def test_a_map_and_a_waterfall_that_release_0_1_stored_still_draw(visit):
    page = visit("/report", wait=False)
    page.evaluate(
        "text => localStorage.setItem('carecast.report', text)", STORED.read_text("utf-8")
    )
    page.reload()
    page.wait_for_function(harness.ALL_DRAWN)
    of_map, of_steps = page.locator("#report-items .js-plotly-plot").all()
    expect(of_map.locator("path.js-fill[d^=M]")).to_have_count(26)
    first, *steps, last = json.loads(STORED.read_bytes())["items"][1]["figure"]["data"][0]["x"]
    bars = of_steps.evaluate("({ data }) => data[0]")
    assert bars["base"][:2] == [0, first] and bars["base"][-1] == 0
    assert [round(each, 3) for each in bars["x"]] == [round(x, 3) for x in (first, *steps, last)]
    expect(of_steps.locator(".bars .point")).to_have_count(2 + len(steps))
