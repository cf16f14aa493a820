"""Reports that users have stored export as well as they did, and old calls still get figures."""

import csv
import io
import json
import zipfile

import pytest
from pytest import approx

from app import server
from compute import resident
from compute.resident.comparison import Comparison
from leftovers import figures
from questions.compare.answer import SideBySide
from tests import handouts
from tests.handouts import Word, flat, pdf_pages, png
from tests.harness import ROOT

FOLDERS = ("version-1", "release-0.1.0", "release-0.2.0", "next-release")
PICTURES = {"outlook-diagram", "comparison-heat-map", "forecast-map", "capacity-map", "care-grid"}
PICTURES |= {"forecast-trend"}  # whose observed years lie far apart


def stored(folder):
    """Its charts, as a browser posts them."""
    report = (ROOT / "tests/fixtures" / folder / "report.json").read_bytes()
    items = [item for item in json.loads(report)["items"] if "figure" in item]
    for item in items:
        item["chart"] = item["figure"]["layout"].pop("meta")
        item |= {"drawing": item.pop("figure"), "png": png()}
    return items


def post(route, body):
    return server.test_client().post(f"/export/{route}", json=body)


def report(ending, *items):
    return post(ending, {"title": "", "notes": "", "items": items})


@pytest.mark.parametrize("folder", FOLDERS)
def test_each_chart_is_native_in_every_document_where_it_was(folder):
    items = stored(folder)
    text = " ".join(pdf_pages(report("pdf", *items).data))
    kinds = Word(report("docx", *items).data).figures
    slides = handouts.slides(report("pptx", *items).data)
    for item, kind in zip(items, kinds, strict=True):
        meta, is_native = item["chart"], item["name"] not in PICTURES
        assert flat(meta["title"]) in text
        assert (kind == "chart") == (is_native and not meta["panels"]), item["name"]
        charts = handouts.charts(next(e for e in slides if e.shapes.title.text == meta["title"]))
        assert len(charts) == is_native * (len(meta["panels"]) or 1), item["name"]
        for trace in item["drawing"]["data"] if is_native else ():
            values = trace["x" if trace.get("orientation") == "h" else "y"]
            values = [abs(each) for each in values if each is not None]
            series = handouts.series(charts[trace.get("meta", 0)]).values()
            drawn = [[abs(each) for each in own if each is not None] for own in series]
            if "fill" in trace:  # a band is its floor and its height
                drawn.append([low + more for low, more in zip(*drawn[:2], strict=True)])
            assert len(values) == 1 or any(each == approx(values) for each in drawn), item["name"]


@pytest.mark.parametrize("folder", FOLDERS)
def test_each_chart_gives_its_numbers_and_a_workbook_with_a_chart(folder):
    for item in stored(folder):
        table = item["chart"]["table"]
        head, *rows = csv.reader(
            io.StringIO(post("csv", item).data.decode("utf-8-sig")), delimiter=";"
        )
        assert (head, len(rows)) == ([each["name"] for each in table], len(table[0]["values"]))
        for body in (item, item | {"drawing": {}}):  # the releases sent none for a workbook
            with zipfile.ZipFile(io.BytesIO(post("xlsx", body).data)) as book:
                assert b"<c:ser>" in book.read("xl/charts/chart1.xml"), item["name"]


def test_a_request_of_release_0_1_has_no_drawing_and_gets_its_picture():
    item, _ = stored("version-1")
    del item["drawing"]
    assert Word(report("docx", item).data).figures == ["picture"]
    for ending in ("docx", "pdf", "pptx"):
        reply = report(ending, item | {"png": png()[:-40]})
        assert reply.status_code == 400 and "picture" in reply.json["error"]


def test_the_chart_functions_of_release_0_1_give_plotly_figures():
    scenario, side = resident.Scenario(), SideBySide(Comparison())
    of_one = figures.Figures(scenario, resident.outlook(scenario))
    drawn = [of_one.occupancy(), of_one.survival(), of_one.cost(), of_one.spread()]
    drawn += [figures.tornado(side), figures.heat_map(side)]
    assert all(each["data"] and each["layout"]["meta"]["title"] for each in drawn)
    assert len(figures.diagram(of_one)["layout"]["shapes"]) == 5
