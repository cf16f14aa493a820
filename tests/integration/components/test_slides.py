"""Slides and reports of picked charts, from what a browser sends."""

import io
import json
import zipfile
from html import unescape

import numpy as np
import pptx
import pytest
from lxml import etree
from plotly.io.json import to_json_plotly
from pptx.enum.chart import XL_TICK_LABEL_POSITION
from pptx.enum.shapes import MSO_SHAPE_TYPE
from pytest import approx

from app import server
from components.charts import Axis, Band, Frame, Plot
from components.charts.plotly import as_figure
from components.exports.content import Item
from components.exports.document import opens_at
from components.translation import language, number
from pages import beds, cantons, compare, facility, financing, lifetime, quality, resident
from tests import handouts
from tests.handouts import Word, flat, pdf_pages, png

PINNED = cantons.form.kind(year=2030, overlaid="VD", pinned="canton=CH", delay_years=1).written()
PAGES = {
    resident: {},
    compare: {"1.quality": "1", "2.quality": "5"},
    cantons: PINNED,
    beds: PINNED,
    facility: {"pinned": "beds=120", "planned": "30:20"},
    quality: {},
    lifetime: {},
    financing: {},
}
PICTURES = {"outlook-diagram", "comparison-heat-map", "forecast-map", "capacity-map", "care-grid"}
AWKWARD = "=1+1 <b>Łę</b> &amp; ★ 😀"


def sent(figure, assumptions=(), link="http://127.0.0.1:8050/"):
    drawing = json.loads(to_json_plotly(figure))
    chart = drawing["layout"].pop("meta")
    return {
        "chart": chart,
        "drawing": drawing,
        "png": png(),
        "assumptions": assumptions,
        "link": link,
    }


def picked(page, name, settings=None, link="http://127.0.0.1:8050/"):
    view = page.update(PAGES[page] if settings is None else settings)
    return sent(view["charts"][name], view["assumptions"][0], link)


def post(ending, *items, title="", notes=""):
    body = {"title": title, "notes": notes, "items": items}
    return server.test_client().post(f"/export/{ending}?lang={language.get()}", json=body)


def known(values):
    return [each for each in values if each is not None]


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.__name__)
def test_every_chart_is_a_slide_with_the_screens_words_numbers_and_colours(page):
    figures = page.update(PAGES[page])["charts"]
    for name, figure in figures.items():
        item = sent(figure)
        slide, *_ = handouts.slides(post("pptx", item).data)
        words, charts = item["chart"], handouts.charts(slide)
        assert slide.shapes.title.text == words["title"]
        assert all(
            flat(line) in handouts.words(slide) for line in (*words["subtitle"], words["source"])
        )
        notes = flat(slide.notes_slide.notes_text_frame.text) if slide.has_notes_slide else ""
        for line in (*words["notes"], *words["caveats"]):
            assert flat(line) in handouts.words(slide) + notes
            assert handouts.words(slide).count(flat(line)) <= 1
        assert any(words["title"] in each for each in slide.element.xpath("//p:cNvPr/@descr"))
        assert len(charts) == (0 if name in PICTURES else len(words["panels"]) or 1), name
        if not charts:
            assert MSO_SHAPE_TYPE.PICTURE in [shape.shape_type for shape in slide.shapes]
        for trace in item["drawing"]["data"] if charts else ():
            chart = charts[trace.get("meta", 0)]
            values = known(trace["x" if trace.get("orientation") == "h" else "y"])
            shown = [known(each) for each in handouts.series(chart).values()]
            if (
                trace.get("line", {}).get("width") == 0
            ):  # bands are stacked: a floor, and then heights
                layers = [known(each.values) for each in chart.plots[0].series]
                shown += np.cumsum(layers, axis=0).tolist()
            if "base" in trace or "measure" in trace:
                values = [*map(abs, values)]
                _, *sides = (each.values for each in chart.plots[0].series)  # above and below zero
                shown = [np.abs(sides).sum(axis=0).tolist()]
            assert len(values) == 1 or any(each == approx(values) for each in shown), name
            colours = trace.get("fillcolor") or (trace.get("marker") or trace["line"])["color"]
            for colour in [colours] if isinstance(colours, str) else colours:
                is_unseen = len(values) == 1 or trace.get("line", {}).get("width") == 0
                assert is_unseen or colour[1:].upper() in chart._chartSpace.xml, name


def test_a_deck_is_wide_and_its_parts_are_sound():
    content = post("pptx", picked(beds, "capacity-demand"), picked(beds, "capacity-table")).data
    deck = pptx.Presentation(io.BytesIO(content))
    assert deck.slide_width * 9 == deck.slide_height * 16
    for slide in deck.slides:
        assert len({shape.shape_id for shape in slide.shapes}) == len(slide.shapes)
        for shape in slide.shapes:
            assert 0 <= shape.left <= shape.left + shape.width <= deck.slide_width
            assert 0 <= shape.top <= shape.top + shape.height <= deck.slide_height
    with zipfile.ZipFile(io.BytesIO(content)) as parts:
        assert len({*parts.namelist()}) == len(parts.namelist())
        marks = etree.fromstring(parts.read("ppt/drawings/marks1.xml"))
    assert {"Beds available", "Beds needed"} <= {*marks.itertext()}
    *_, gaps, table = deck.slides
    (chart,) = handouts.charts(gaps)
    bars = picked(beds, "capacity-table")["drawing"]["data"][0]
    tops = [y + up for y, up in zip(bars["y"], bars["error_y"]["array"], strict=True)]
    assert chart.value_axis.maximum_scale >= max(tops)
    assert [*map(float, chart._chartSpace.xpath("//c:plus//c:v/text()"))] == bars["error_y"][
        "array"
    ]
    assert any(getattr(shape, "has_table", False) for shape in table.shapes)


@pytest.mark.parametrize(
    ("code", "page", "name", "shown"),
    [
        ("de", beds, "capacity-staff", '[>=1000000]#"’"###"’"##0;[>=1000]#"’"##0;0'),
        ("de", beds, "capacity-table", '#"’"##0;"−"#"’"##0;0'),
        ("de", beds, "capacity-ranking", '[>=1000]#"’"##0;[<0]"−"0;0'),
        ("en", resident, "outlook-survival", ';0"%"'),
    ],
)
def test_an_axis_has_the_screens_marks_whatever_the_computers_region(code, page, name, shown):
    language.set(code)
    (chart,) = handouts.charts(handouts.slides(post("pptx", picked(page, name)).data)[0])
    assert chart._chartSpace.xpath("//c:valAx/c:numFmt/@formatCode")[-1].endswith(shown)


def test_a_chart_is_drawn_from_its_description_alone():
    item = picked(resident, "outlook-cost")
    del item["drawing"], item["png"]
    assert Word(post("docx", item).data).figures == ["chart"]


def test_bands_within_each_other_are_one_stack():
    wide = Band("80%", [1, 0], [1, 10], colour="#dddddd")
    narrow = Band("50%", [1, 3], [1, 6], colour="#999999")
    plot = Plot(Frame("Fan", ["x"], ""), Axis.years([2030, 2031]), [wide, narrow])
    (sketch,) = Item.model_validate(sent(as_figure(plot))).sketches
    assert [(each.values[1], each.colour, each.listed) for each in sketch.series] == [
        (0, None, False),
        (3, "#dddddd", True),
        (3, "#999999", True),
        (4, "#dddddd", False),
    ]


def test_a_users_text_stays_text_in_every_file():
    item = picked(compare, "comparison-survival", {"1.name": AWKWARD, "2.quality": "5"})
    assert AWKWARD in unescape(item["drawing"]["data"][0]["name"])
    item["note"] = f"{AWKWARD}\x07\n" + "long " * 900
    options = {"title": f"{AWKWARD}\x0b" + "W" * 170, "notes": "x" * 5000}
    cover, _, slide = handouts.slides(post("pptx", item, **options).data)
    assert cover.shapes.title.text == f"{AWKWARD} " + "W" * 170
    assert slide.notes_slide.notes_text_frame.text.startswith(f"{AWKWARD} \nlong")
    (chart,) = handouts.charts(slide)
    assert AWKWARD in handouts.series(chart)
    with zipfile.ZipFile(io.BytesIO(chart.part.chart_workbook.xlsx_part.blob)) as book:
        assert b"<f>" not in book.read("xl/worksheets/sheet1.xml")
    assert AWKWARD in Word(post("docx", item, **options).data).styled("Normal")
    assert pdf_pages(post("pdf", item, **options).data)[0].startswith(AWKWARD[:-2])


def test_a_picked_report_has_the_frame_and_prints_nothing_twice():
    view = beds.update({"canton": "GE"})
    items = [sent(figure, view["assumptions"][0]) for figure in view["charts"].values()]
    other = picked(
        beds, "capacity-staff", {"canton": "GE", "delay": "2"}, "http://127.0.0.1:8050/?delay=2"
    )
    word, pages = Word(post("docx", *items, other).data), pdf_pages(post("pdf", *items, other).data)
    assert [each.partition(" ")[2] for each in word.styled("Heading 1")[-3:]] == [
        "Assumptions",
        "Limits",
        "Sources",
    ]
    assert all(title in pages[page - 1] for title, page in word.contents.items())
    for line in {
        line for item in items for line in (*item["chart"]["notes"], *item["chart"]["caveats"])
    }:
        assert word.text.count(flat(line)) == 1, line
    assert len({str(sorted(table)) for table in word.tables}) == len(word.tables)
    assert list(word.table(f"For section {len(items) + 1}")) == [
        "Setting",
        "Dependency starts later by",
    ]
    assert "127.0.0.1" not in word.text + "".join(pages)


@pytest.mark.parametrize(
    ("host", "is_printed"),
    [
        ("127.0.0.1:8050", False),
        ("localhost", False),
        ("[::1]:80", False),
        ("0.0.0.0", False),
        ("plan.example", True),
    ],
)
def test_only_a_link_that_a_reader_can_follow_is_printed(host, is_printed):
    assert bool(opens_at(f"http://{host}/beds?canton=VD")) == is_printed


def test_a_long_answer_goes_on_in_type_that_can_be_read():
    lines = [f"Sentence {number} " + "of many words " * 9 for number in range(25)]
    summary = {"question": "Why?", "answer": lines, "figures": [], "caveats": []}
    slides = handouts.slides(post("pptx", {"summary": summary, "assumptions": [], "link": ""}).data)
    shown = [line for slide in slides for line in slide.placeholders[1].text_frame.paragraphs]
    assert [line.text for line in shown] == lines
    assert min(line.runs[0].font.size.pt for line in shown if line.runs[0].font.size) >= 14


def test_dots_are_not_taken_for_bars():
    item = picked(compare, "comparison-differences")
    item["chart"]["plot"]["series"][0]["kind"] = "dots"
    (slide,) = handouts.slides(post("pptx", item).data)
    assert not handouts.charts(slide)


def test_an_answer_says_whom_it_is_about():
    def section(settings, link):
        chart = picked(resident, "outlook-cost", settings, link)
        summary = {"question": "How long?", "answer": [link], "figures": [], "caveats": []}
        return [{"summary": summary, "assumptions": chart["assumptions"], "link": link}, chart]

    woman = section({"age": "85"}, "http://127.0.0.1/?age=85")
    man = section({"gender": "male", "age": "70"}, "http://127.0.0.1/?gender=male&age=70")
    about = flat(" · ".join(man[1]["chart"]["subtitle"][1:]))
    items = [woman[1], man[0], woman[0], man[1]]
    assert "70" in about
    assert Word(post("docx", *items).data).text.count(f"{man[0]['link']} {about}") == 2
    assert about in handouts.words(handouts.slides(post("pptx", *items).data)[2])


def test_a_histogram_has_a_scale_in_place_of_its_long_names():
    item = picked(financing, "prospect-spread") | {"with_table": False}
    starts, bands = (item["drawing"]["data"][0][key] for key in ("x", "customdata"))
    (plot,) = Item.model_validate(item).sketches
    scale = {
        int(e.text.replace("’", "")): e.at[0]
        for e in plot.marks
        if e.text[:1].isdigit() and not e.at[1]
    }
    assert len(scale) >= 4
    assert scale == approx({cost: cost / (starts[1] * len(starts)) for cost in scale})
    text = " ".join(pdf_pages(post("pdf", item).data))
    assert number(max(scale)) in text and "EUR 0 to" not in text
    (chart,) = handouts.charts(handouts.slides(post("pptx", item).data)[0])
    assert list(chart.plots[0].categories) == bands
    assert chart.category_axis.tick_label_position == XL_TICK_LABEL_POSITION.NONE
