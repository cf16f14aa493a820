import csv
import io
import json
import zipfile

import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from lxml import etree

from app import server
from pages import beds, cantons, compare, resident
from tests.handouts import png
from tests.harness import ROOT

NAMES = ["=1+1", "+1", "-1", "@SUM(A1)", "<r>x</r>", "Data!$A$1", "{=1}"]


def post(route, body):
    return server.test_client().post(f"/export/{route}", json=body)


def item(view, chart):
    meta = view["charts"][chart]["layout"]["meta"]
    return {"chart": meta, "assumptions": view["assumptions"][0], "link": "http://x/"}


@pytest.mark.parametrize("chart", ["comparison-differences", "comparison-survival"])
def test_a_name_never_becomes_a_formula(chart):
    body = item(compare.update({f"{n}.name": name for n, name in enumerate(NAMES, 1)}), chart)
    rows = csv.reader(io.StringIO(post("csv", body).data.decode("utf-8-sig")), delimiter=";")
    cells = [cell for row in rows for cell in row]
    assert any(cell.startswith("'=1+1") for cell in cells)
    assert not any(cell.startswith(("=", "+", "-", "@")) for cell in cells)

    file = io.BytesIO(post("xlsx", body).data)
    cells = [cell for sheet in openpyxl.load_workbook(file) for row in sheet for cell in row]
    assert all(any(str(cell.value).startswith(name) for cell in cells) for name in NAMES)
    assert "f" not in {cell.data_type for cell in cells}


def test_every_chart_of_every_page_makes_a_workbook_with_a_native_chart():
    canton = cantons.form.kind(year=2030, overlaid="VD", pinned="canton=CH", delay_years=1)
    views = [resident.update({}), compare.update({}), cantons.update(canton.written())]
    views += [beds.update(canton.written() | {"tab": tab}) for tab in ("beds", "bill", "options")]
    charts = [(view, chart) for view in views for chart in view["charts"]]
    assert len(charts) == 31
    for view, chart in charts:
        with zipfile.ZipFile(io.BytesIO(post("xlsx", item(view, chart)).data)) as book:
            assert b"<c:ser>" in book.read("xl/charts/chart1.xml"), chart


@pytest.mark.parametrize(
    ("page", "chart", "kinds"),
    [
        (beds, "capacity-demand", ["area", "line"]),
        (beds, "capacity-cost", ["area", "line"]),
        (beds, "capacity-public", ["area", "line"]),
        (beds, "capacity-drivers", ["bar"]),
        (resident, "outlook-survival", ["scatter"]),
    ],
)
def test_a_workbooks_chart_is_of_the_screens_kind_and_reads_its_cells(page, chart, kinds):
    settings = {"tab": "bill"} if chart in ("capacity-cost", "capacity-public") else {}
    content = post("xlsx", item(page.update(settings), chart)).data
    book = openpyxl.load_workbook(io.BytesIO(content))
    with zipfile.ZipFile(io.BytesIO(content)) as parts:
        drawn = etree.fromstring(parts.read("xl/charts/chart1.xml"))
    tags = [etree.QName(each).localname for each in drawn.find(".//{*}plotArea")]
    assert [tag.removesuffix("Chart") for tag in tags if tag.endswith("Chart")] == kinds
    sheets = []
    for values in drawn.xpath("//*[local-name()='val' or local-name()='yVal']"):
        sheet, _, where = values.findtext(".//{*}f").replace("$", "").partition("!")
        cells = [cell.value for (cell,) in book[sheet.strip("'")][where] if cell.value is not None]
        assert cells == pytest.approx([float(each.text) for each in values.iter("{*}v")])
        sheets.append(sheet)
    assert chart in ("capacity-drivers", "capacity-public") or sheets[-1] == "Data"


def test_a_key_table_with_too_many_series_for_the_page_has_its_years_across():
    body = item(beds.update({"pinned": "canton=CH", "planned": "2030:500"}), "capacity-demand")
    blocks = post("outline", {"title": "", "notes": "", "items": [body]}).json
    head, *rows = next(block["rows"] for block in blocks if block["kind"] == "table")
    assert head == ["Year", "2012", *map(str, range(2015, 2056, 5))]
    assert [row[0] for row in rows] == [column["name"] for column in body["chart"]["table"][1:]]
    obsan = next(row for row in rows if "Obsan" in row[0])
    assert obsan[head.index("2040")] == "133’073"  # its 129,081 residents, at 97% of the beds


def test_a_key_table_keeps_round_times_and_both_ends():
    body = item(resident.update({"months": "100"}), "outlook-survival")
    blocks = post("outline", {"title": "", "notes": "", "items": [body]}).json
    table = next(block for block in blocks if block["kind"] == "table")
    assert [row[0] for row in table["rows"][1:]] == [*map(str, range(0, 97, 12)), "100"]


@pytest.mark.parametrize(
    ("route", "body"),
    [
        ("csv", {}),
        ("xlsx", {"assumptions": [], "link": ""}),
        ("outline", []),
        (
            "docx",
            {"title": "", "notes": "", "items": [item(resident.update({}), "outlook-diagram")]},
        ),
    ],
)
def test_what_no_page_would_send_gets_a_message(route, body):
    reply = post(route, body)
    assert (reply.status_code, list(reply.json)) == (400, ["error"])


def places(value):
    """Every list or object in a description, with each of its keys."""
    if isinstance(value, dict | list):
        for key in value if isinstance(value, dict) else range(min(len(value), 3)):
            yield value, key
            yield from places(value[key])


STORED = (ROOT / "tests/fixtures/next-release/report.json").read_text("utf-8")
ODD = [None, 0, -1, 1e14, 1e300, True, "", "x", "rows", "bands", "bars", "line", [], {}, [0, 0]]


@settings(deadline=None)
@given(st.data(), st.sampled_from([*ODD, {"column": 1}]), st.sampled_from(["xlsx", "pdf", "pptx"]))
def test_a_damaged_description_is_exported_or_gets_a_message(data, odd, route):
    meta = data.draw(st.sampled_from(json.loads(STORED)["items"]))["figure"]["layout"]["meta"]
    spots = [(meta, "plot"), (meta, "table"), *places(meta["plot"])]
    holder, key = spots[data.draw(st.integers(0, len(spots) - 1))]
    holder[key] = odd
    one = {"chart": meta, "png": png(), "assumptions": [], "link": ""}
    reply = post(route, one if route == "xlsx" else {"title": "", "notes": "", "items": [one]})
    assert reply.status_code == 200 or list(reply.json) == ["error"]
