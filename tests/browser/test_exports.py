"""Each format is downloaded, opened, and searched for the numbers that were on screen."""

import base64
import csv
import io
import json
import re
import struct
from pathlib import Path
from xml.etree import ElementTree

import openpyxl
import pytest
from playwright.sync_api import expect
from pytest import approx

from compute.fitting.example import example_file
from tests import handouts, harness, ooxml, resident_lists
from tests.handouts import Word, flat, pdf_pages
from tests.harness import plotted

TITLE = "=Plan <b>2040</b> & Zürich/../x"
# How many of a picture's pixels have a colour, and whether all four edges are blank.
PIXELS = """async ([url, colour]) => {
  const image = await createImageBitmap(await (await fetch(url)).blob());
  const canvas = new OffscreenCanvas(image.width, image.height);
  const context = canvas.getContext("2d", { willReadFrequently: true });
  context.drawImage(image, 0, 0);
  const pixels = (...box) => new Uint32Array(context.getImageData(...box).data.buffer);
  const { width, height } = image;
  const edges = [
    [0, 0, width, 9], [0, height - 9, width, 9], [0, 0, 9, height], [width - 9, 0, 9, height]];
  const wanted = new Uint32Array(new Uint8Array([...colour, 255]).buffer)[0];
  return [
    pixels(0, 0, width, height).filter((pixel) => pixel === wanted).length / (width * height),
    edges.every((box) => pixels(...box).every((pixel) => pixel === 0xffffffff)),
  ];
}"""
NAVY, SHORTAGE = [0x1D, 0x34, 0x61], [0xDD, 0xA2, 0x87]


def export(page, chart, format):
    page.locator(f"#{chart} .menu > summary").click()
    with page.expect_download() as download:
        page.locator(f"#{chart} .menu [value={format}]").click()
    assert download.value.suggested_filename.startswith(f"carecast-{chart}-")
    assert download.value.suggested_filename.endswith(f".{format}")
    return download.value.path().read_bytes()


def on_screen(page, chart):
    """The chart's title, and its table view as text."""
    card = page.locator(f"#{chart}")
    if not card.locator("table").count():
        card.get_by_role("button", name="Table").click()
    rows = card.locator("tr").evaluate_all(
        "rows => rows.map(r => [...r.cells].map(c => c.textContent))"
    )
    return card.locator(".plot").get_attribute("aria-label").partition(". ")[0], rows


def agrees(shown, value):
    """Whether a cell on screen is `value`, to the digits shown."""
    try:
        number = float(shown.replace("’", "").replace("−", "-"))
    except ValueError:
        return shown == (value or "")
    return float(value) == approx(number, abs=0.51 * 10.0 ** -len(shown.partition(".")[2]))


@pytest.mark.parametrize(
    ("path", "chart", "caveat"),
    [
        ("/?age=95", "outlook-cost", "Entry at 95 is extrapolated"),
        ("/cantons?year=2040&population=built-in", "forecast-map", "scenarios of 2015"),
        ("/beds?canton=GE", "capacity-table", "Use is not need"),
        ("/compare?1.quality=1&2.quality=5", "comparison-occupancy", "is an assumption"),
    ],
)
def test_every_format_holds_what_was_on_screen(visit, path, chart, caveat):
    page = visit(path)
    title, (headings, *rows) = on_screen(page, chart)

    content = export(page, chart, "csv")
    assert content.startswith(b"\xef\xbb\xbf")
    first, *in_csv = csv.reader(io.StringIO(content.decode("utf-8-sig")), delimiter=";")
    book = openpyxl.load_workbook(io.BytesIO(export(page, chart, "xlsx")))
    cells = list(book["Data"].values)
    in_xlsx = cells[cells.index(tuple(headings)) + 1 :]
    panels = 2 if chart == "comparison-occupancy" else 1
    assert (first, cells[0][0], len(book["Data"]._charts)) == (headings, title, panels)
    assert all(isinstance(row[-1], int | float) for row in in_xlsx)
    for table in (in_csv, in_xlsx):
        for shown, exported in zip(rows, table, strict=True):
            assert all(map(agrees, shown, exported)), (shown, exported)
    assert caveat in str(list(book["Assumptions and sources"].values))

    svg = ElementTree.fromstring(export(page, chart, "svg"))
    words = " ".join(svg.itertext())
    assert all(part in words for part in (title, caveat, "Source:", "Carecast 0."))
    if chart == "capacity-table":
        bars = svg.findall(".//{*}g[@class='point']/{*}path")
        assert len({bar.get("d") for bar in bars}) == 4
    else:
        shapes = [path for path in svg.findall(".//{*}path") if len(path.get("d", "")) > 60]
        assert len(shapes) >= (26 if "map" in chart else 4)

    png = export(page, chart, "png")
    colour = SHORTAGE if chart == "capacity-table" else NAVY
    painted, uncut = page.evaluate(
        PIXELS, [f"data:image/png;base64,{base64.b64encode(png).decode()}", colour]
    )
    assert (painted > 0.005, uncut) == (True, True)
    assert struct.unpack(">I", png[16:20]) == (2280,)
    assert export(visit(path, width=390), chart, "png")[16:24] == png[16:24]


def test_a_picture_goes_to_the_clipboard(visit):
    page = visit("/")
    page.locator("#outlook-cost .menu > summary").click()
    page.locator("#outlook-cost").get_by_text("Copy picture").click()
    expect(page.locator("#messages")).to_contain_text("The picture is copied")
    width = """async () => {
      const [item] = await navigator.clipboard.read();
      return (await createImageBitmap(await item.getType("image/png"))).width;
    }"""
    assert page.evaluate(width) == 2280


def fetched(page, button):
    with page.expect_download() as download:
        page.locator(button).click()
    return download.value.suggested_filename, download.value.path().read_bytes()


def test_slides_hold_the_numbers_that_were_on_screen(visit):
    page = visit("/beds?canton=VD&planned=2030:250")
    title, (headings, *rows) = on_screen(page, "capacity-demand")
    (slide,) = handouts.slides(export(page, "capacity-demand", "pptx"))
    (chart,) = handouts.charts(slide)
    assert slide.shapes.title.text == title
    assert [*map(str, handouts.years(chart))] == [row[0] for row in rows]
    drawn = handouts.series(chart)
    for name in ("Needed by the residents counted", "Beds available", "Beds needed"):
        column = next(at for at, heading in enumerate(headings) if heading.endswith(name))
        assert all(map(agrees, [row[column] for row in rows], drawn[name]))
    assert "Use is not need" in handouts.words(slide)
    notes = slide.notes_slide.notes_text_frame.text
    assert "+250 beds in 2030" in notes and "127.0.0.1" not in notes

    for fold in ("How did this method do?", "How do the cantons compare?"):
        page.locator("summary").get_by_text(fold).click()
        harness.settle(page)
    page.locator("#capacity-map .main-svg").first.wait_for()
    page.wait_for_function(harness.ALL_DRAWN)
    if not page.locator("#slides-page").is_visible():
        page.locator(".menu:has(#slides-page) > summary").click()
    _, answer, *others = handouts.slides(fetched(page, "#slides-page")[1])
    for key in ("answer", "add", "reserve", "investment"):
        assert flat(page.locator(f"#capacity-{key}").inner_text()) in handouts.words(answer)
    by_title = {each.shapes.title.text: each for each in reversed(others)}
    for key, is_native in (("table", True), ("backtest", True), ("ranking", True), ("map", False)):
        assert bool(handouts.charts(by_title[on_screen(page, f"capacity-{key}")[0]])) == is_native
    tables = [each.table for one in others for each in one.shapes if getattr(each, "has_table", 0)]
    cells = [[flat(cell.text) for cell in row.cells] for row in tables[0].rows]
    assert cells == [[*map(flat, row)] for row in on_screen(page, "capacity-table")[1]]


def test_one_click_gives_the_planning_report_of_what_is_on_screen(visit):
    page = visit("/beds?canton=VD&lang=fr")
    page.locator("#beds-places").fill("7000")
    answer = page.locator("#capacity-answer")
    expect(answer).to_contain_text(re.compile(r"7.000"))
    name, content = fetched(page, "#planning-report [value=pdf]")
    assert name == "carecast-rapport-de-planification-lits-vd.pdf"
    assert flat(answer.inner_text()) in pdf_pages(content)[0]

    page.locator("#beds-places").fill("many")
    expect(page.locator("#beds-places")).to_have_attribute("aria-invalid", "true")
    page.locator("#planning-report [value=docx]").click()
    expect(page.locator("#messages .bad")).to_be_visible()


def test_a_homes_report_rests_on_its_uploaded_list(visit):
    page = visit("/facility")
    page.get_by_role("button", name="Upload a resident list").click()
    file = {"name": "list.csv", "mimeType": "text/csv", "buffer": resident_lists.clean()}
    page.locator("#list input[type=file]").set_input_files(file)
    page.get_by_text("Use this list").click()
    expect(page.locator("#home-origin")).to_contain_text("own list of 60")
    word = Word(fetched(page, "#planning-report [value=docx]")[1])
    assert flat(page.locator("#home-answer").inner_text()) in word.text
    assert "the home’s own list" in word.text


def test_a_report_collects_from_any_page_and_becomes_word_and_pdf(visit, server):
    page = visit("/cantons?year=2040")
    map_title, (_, zurich, *_) = on_screen(page, "forecast-map")
    page.locator("#forecast-map").get_by_text("Add to report").click()
    page.goto(f"{server.url}/?age=90")
    page.locator("#outlook-survival .main-svg").first.wait_for()
    alive_at_24 = f"{plotted(page, 'outlook-survival')[0]['y'][24]:.1f}"
    median = page.locator("#outlook-median").inner_text()
    harness.report_on_page(page)

    items = page.locator("#report-items > li")
    expect(items).to_have_count(6)
    page.get_by_label("Title").fill(TITLE)
    items.first.get_by_label("Your note").fill("<i>See</i> Zurich")
    items.first.get_by_text("Move down").click()
    items.last.get_by_text("Remove").click()
    page.reload()
    expect(items).to_have_count(5)
    expect(items.nth(1).get_by_label("Your note")).to_have_value("<i>See</i> Zurich")

    name, content = fetched(page, "#report-docx")
    assert name == "carecast-report-plan-b-2040-b-zurich-x.docx"
    word = Word(content)
    assert word.styled("Title") == [TITLE]
    assert word.styled("Heading 1")[1] == f"2. {map_title}"
    assert [each.split()[1] for each in word.styled("Heading 1")[5:]] == [
        "Assumptions",
        "Limits",
        "Sources",
    ]
    assert "<i>See</i> Zurich" in word.styled("Normal")
    assert word.figures == ["picture", *["chart"] * 3]
    for row in (zurich, ["24", alive_at_24], ["Entry age", "90 years", "Your choice"]):
        assert row in word.rows
    assert flat(median) in word.tables[0][1]

    text = "".join("".join(pdf_pages(fetched(page, "#report-pdf")[1])).split())
    for part in (TITLE, *zurich, alive_at_24, "s13385-018-0185-3", "Years since entry"):
        assert "".join(part.split()) in text
    assert server.url not in text + word.text
    cover, _, of_map, *others = handouts.slides(fetched(page, "#report-pptx")[1])
    assert (cover.shapes.title.text, of_map.shapes.title.text, len(others)) == (TITLE, map_title, 3)
    assert of_map.notes_slide.notes_text_frame.text.startswith("<i>See</i> Zurich")


def test_a_stored_report_of_format_version_1_opens_and_a_newer_one_is_left_alone(visit):
    kept = (Path(__file__).parents[1] / "fixtures/version-1/report.json").read_text()
    page = visit("/report", wait=False)
    expect(page.locator("#report-empty")).to_be_visible()
    store = "text => localStorage.setItem('carecast.report', text)"
    page.evaluate(store, kept)
    page.reload()
    expect(page.locator("#report-items .main-svg").first).to_be_visible()
    assert Word(fetched(page, "#report-docx")[1]).figures == ["chart"] * 2
    stored = [item["figure"] for item in json.loads(kept)["items"] if "figure" in item]
    text = " ".join(pdf_pages(fetched(page, "#report-pdf")[1]))
    titles = [each.shapes.title.text for each in handouts.slides(fetched(page, "#report-pptx")[1])]
    for figure in stored:
        assert (title := figure["layout"]["meta"]["title"]) in titles and flat(title) in text

    newer = '{"version": 2}'
    page.evaluate(store, newer)
    page.reload()
    expect(page.locator("#messages")).to_contain_text("from a newer Carecast")
    page.get_by_label("Title").fill("x")
    assert page.evaluate("localStorage.getItem('carecast.report')") == newer


@pytest.mark.parametrize(
    ("folder", "native"), [("release-0.1.0", 1), ("release-0.2.0", 35), ("next-release", 5)]
)
def test_every_item_of_a_stored_report_draws_and_exports(visit, folder, native):
    kept = (Path(__file__).parents[1] / "fixtures" / folder / "report.json").read_text("utf-8")
    figures = [item["figure"] for item in json.loads(kept)["items"] if "figure" in item]
    page = visit("/report", wait=False)
    page.set_default_timeout(180_000)
    page.evaluate("text => localStorage.setItem('carecast.report', text)", kept)
    page.reload()
    page.wait_for_function(harness.ALL_DRAWN)
    drawn = page.locator("#report-items .js-plotly-plot").evaluate_all(
        "all => all.map((each) => each.querySelectorAll('.trace path, .hm, .shapelayer "
        "path').length)"
    )
    assert len(drawn) == len(figures) and all(drawn)
    kinds = Word(fetched(page, "#report-docx")[1]).figures
    assert (len(kinds), kinds.count("chart")) == (len(figures), native)


def test_two_visitors_never_see_each_others_scenarios_or_report(visit):
    visitors = {age: visit(f"/?age={age}") for age in (71, 89)}
    for page in visitors.values():
        page.get_by_text("Add to comparison").click()
    for page in visitors.values():
        harness.report_on_page(page)
    for (own, page), other in zip(visitors.items(), (89, 71), strict=True):
        for part in ("#report-items", "#comparison-survival"):
            expect(page.locator(part)).to_contain_text(f"{own} at entry")
            expect(page.locator("main")).not_to_contain_text(f"{other} at entry")
            harness.go_to(page, "/compare")


def test_a_double_click_removes_one_item_and_undo_brings_it_back(visit):
    page = visit("/?age=90")
    harness.report_on_page(page)
    page.wait_for_function(harness.ALL_DRAWN)
    kept = "JSON.parse(localStorage.getItem('carecast.report')).items.map(({ id }) => id)"
    before = page.evaluate(kept)
    page.locator("#report-items > li").nth(1).get_by_text("Remove").dblclick(delay=50)
    assert page.evaluate(kept) == [before[0], *before[2:]]
    page.locator("#messages").get_by_text("Undo").click()
    assert page.evaluate(kept) == before


def test_the_report_says_what_keeps_its_language_where_notes_go_and_what_a_pdf_lacks(visit):
    page = visit("/?age=90&lang=en")
    page.locator("#outlook-survival").get_by_text("Add to report").click()
    page.locator("#messages").get_by_text("Open the report").click()
    expect(page.locator(".report")).to_contain_text("they go into the speaker’s notes")
    expect(page.locator("#report-items > li")).to_have_count(1)
    expect(page.locator(".other-language")).to_have_count(0)

    page.get_by_label("Your note").fill("Haus 中")
    fetched(page, "#report-pdf")
    expect(page.locator("#messages")).to_contain_text("shows □ for them: 中.")

    page.locator("#language").select_option("fr")
    expect(page.locator(".other-language")).to_contain_text("une autre langue")
    page.locator("#report-items .side a").click()
    page.wait_for_function(harness.ALL_DRAWN)
    page.locator("#outlook-survival .tool[value=report]").click()
    page.locator("#messages a").click()
    expect(page.locator("#report-items > li")).to_have_count(2)
    expect(page.locator(".other-language")).to_have_count(1)
    expect(page.locator("#report-items > li").last).to_contain_text("90 ans")


def test_the_report_of_a_fit_is_valid(visit, tmp_path):
    page = visit("/fit", wait=False)
    file = {"name": "records.csv", "mimeType": "text/csv", "buffer": example_file()}
    page.locator("#fit-file input").set_input_files(file)
    page.get_by_text("Fit the model").click()
    expect(page.locator("#records-fit-answer")).to_contain_text("10 parameters")
    page.wait_for_function(harness.ALL_DRAWN)
    harness.report_on_page(page)
    made = {ending: fetched(page, f"#report-{ending}")[1] for ending in ("docx", "pptx")}
    assert "Observed against modelled" in Word(made["docx"]).text
    for ending, content in made.items():
        assert ooxml.faults(content, ending, tmp_path) == []
