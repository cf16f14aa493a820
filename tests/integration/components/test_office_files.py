"""Every kind of Office file against its schemas, and the reports as LibreOffice lays them out.

The fit's report needs a browser, so tests/browser/test_exports.py validates that one.
"""

import io
import re
import shutil
import subprocess
from itertools import combinations
from zipfile import ZipFile

import pptx
import pytest
from lxml import etree

from pages import beds, resident
from tests import handouts, ooxml
from tests.handouts import Word, pdf_pages
from tests.integration.components.test_exports import post as export
from tests.integration.components.test_planning_reports import AWKWARD, FOUR, made
from tests.integration.components.test_slides import PAGES, picked, post, sent

WING = {"place": "VD", "planned": "30:20", "wing": "dementia", "year": "4"}
PLANS = {
    "canton": ("/beds", {"place": "VD"}, "en"),
    "commune": ("/beds", {"place": "commune-1103", "name": AWKWARD}, "it"),
    "districts": ("/beds", {"place": "SZ", "by": "district"}, "fr"),
    "options": ("/beds", FOUR, "de"),
    "communes": ("/beds", {**FOUR, "place": "ZG", "by": "commune"}, "it"),
    "wing": ("/facility", WING, "fr"),
    "deficit": ("/facility", {"place": "ZH", "name": AWKWARD}, "de"),
}
WORKBOOKS = ["capacity-demand", "capacity-table", "capacity-drivers", "capacity-map"]
WORKBOOKS += ["outlook-survival", "comparison-occupancy"]


def plan(kind, ending):
    page, settings, code = PLANS[kind]
    return made(page, ending, settings, code)


@pytest.fixture
def charts():
    """Those of every page, by their names."""
    asked = [*PAGES.items(), *((beds, PAGES[beds] | {"tab": it}) for it in ("bill", "options"))]
    views = [page.update(settings) for page, settings in asked]
    return {
        name: sent(figure, view["assumptions"][0])
        for view in views
        for name, figure in view["charts"].items()
    }


@pytest.mark.parametrize("ending", ["docx", "pptx"])
@pytest.mark.parametrize("kind", PLANS)
def test_a_planning_report_is_valid(kind, ending, tmp_path):
    content = plan(kind, ending)
    assert ooxml.faults(content, ending, tmp_path) == []
    assert ooxml.faults(ooxml.embedded(content)[0], "xlsx", tmp_path) == []


@pytest.mark.parametrize("kind", ["wing", "deficit"])
def test_a_homes_budget_is_valid(kind, tmp_path):
    assert ooxml.faults(plan(kind, "xlsx"), "xlsx", tmp_path) == []


def test_a_report_of_every_chart_is_valid_and_so_is_each_kind_of_workbook(charts, tmp_path):
    assert len(charts) > 40
    for ending in ("docx", "pptx"):
        content = post(ending, *charts.values(), title=AWKWARD, notes=AWKWARD).data
        assert ooxml.faults(content, ending, tmp_path) == []
    assert ooxml.faults(post("pptx", charts[WORKBOOKS[0]]).data, "pptx", tmp_path) == []
    for name in WORKBOOKS:
        assert ooxml.faults(export("xlsx", charts[name]).data, "xlsx", tmp_path) == [], name


@pytest.mark.parametrize(
    ("ending", "part", "sound", "damaged"),
    [
        ("docx", "word/document.xml", b"<w:cantSplit/>", b"<w:cannotSplit/>"),
        ("docx", "word/charts/chart1.xml", b'"lineMarker"', b'"zigzag"'),
        ("pptx", "ppt/slides/slide1.xml", b'<a:off x="', b'<a:off x="far'),
        ("pptx", "ppt/drawings/marks1.xml", b"<cdr:cNvSpPr/>", b""),
        ("xlsx", "xl/worksheets/sheet1.xml", b'"frozen"', b'"thawed"'),
    ],
)
def test_a_damaged_file_is_rejected(ending, part, sound, damaged, tmp_path):
    item, file = picked(resident, "outlook-survival"), io.BytesIO()
    whole = (export(ending, item) if ending == "xlsx" else post(ending, item)).data
    with ZipFile(io.BytesIO(whole)) as parts, ZipFile(file, "w") as copy:
        for name in parts.namelist():
            copy.writestr(name, parts.read(name).replace(sound, damaged, int(name == part)))
    (fault,) = ooxml.faults(file.getvalue(), ending, tmp_path)
    assert fault.startswith(f"/{part}: ")


def words_of(pdf):
    """For each page its size, and each word with its box. A dot's box is larger than the dot."""
    ooxml.require(shutil.which("pdftotext"), "poppler-utils is not installed.")
    found = subprocess.run(["pdftotext", "-bbox", pdf, "-"], check=True, capture_output=True)
    for page in etree.fromstring(found.stdout.decode(errors="replace")).iter("{*}page"):
        sides = "xMin", "yMin", "xMax", "yMax"
        words = [
            (it.text, [float(it.get(side)) for side in sides]) for it in page if it.text != "●"
        ]
        yield float(page.get("width")), float(page.get("height")), words


def clashes(pdf):
    """Words that leave their page or cover a third of each other's height."""
    for number, (width, height, words) in enumerate(words_of(pdf), 1):
        for text, (left, top, right, bottom) in words:
            if min(left, top, width - right, height - bottom) < 12:
                yield number, text
        for (one, a), (other, b) in combinations(words, 2):
            across, down = (min(a[at + 2], b[at + 2]) - max(a[at], b[at]) for at in (0, 1))
            if across > 1 and down > min(a[3] - a[1], b[3] - b[1]) / 3:
                yield number, one, other


@pytest.mark.parametrize("kind", PLANS)
def test_in_libreoffice_no_words_clash_and_the_contents_hold(kind, tmp_path):
    content = plan(kind, "docx")
    printed = ooxml.laid_out(content, "docx", tmp_path)
    pages = pdf_pages(printed.read_bytes())
    (own := tmp_path / "own.pdf").write_bytes(plan(kind, "pdf"))
    assert len(pages) == len(ours := pdf_pages(own.read_bytes()))
    head = " ".join(next(it for it in Word(content).tables if ["[1]"] in (r[2:] for r in it))[0])
    assert max(page.count(head) for page in ours) == 1  # of the assumptions, which may break
    for title, page in Word(content).contents.items():
        entry = rf"{re.escape(title)} ?\.{{3,}} ?{page}\b"
        assert re.search(entry, " ".join(pages)) and title in re.sub(entry, "", pages[page - 1])
    deck = ooxml.laid_out(slides := plan(kind, "pptx"), "pptx", tmp_path)
    assert len(pdf_pages(deck.read_bytes())) == len(handouts.slides(slides))
    assert [[*clashes(each)] for each in (printed, own, deck)] == [[], [], []]


def test_writer_draws_the_report_by_canton_true_if_it_may_hold_all_its_charts(tmp_path):
    asked = {"place": "CH", "by": "canton"}
    content = made("/beds", "docx", asked, "de")
    assert ooxml.faults(content, "docx", tmp_path) == []
    printed = ooxml.laid_out(content, "docx", tmp_path, ooxml.MORE_CHARTS)
    pages = [words for *_, words in words_of(printed)]
    assert len(pages) == len(pdf_pages(made("/beds", "pdf", asked, "de")))
    ticks = [box for words in pages for text, box in words if text == "2052"]
    assert len(ticks) > 26 and [*clashes(printed)] == []
    width = 4 * 0.556 * 8  # of four digits in Arial of 8 points
    assert [right - left for left, _, right, _ in ticks] == pytest.approx(
        [width] * len(ticks), rel=0.03
    )


def test_in_libreoffice_no_words_clash_on_any_charts_slide(charts, tmp_path):
    deck = ooxml.laid_out(post("pptx", *charts.values()).data, "pptx", tmp_path)
    assert [*clashes(deck)] == []


def test_words_that_clash_are_found(tmp_path):
    deck = pptx.Presentation(io.BytesIO(post("pptx", picked(resident, "outlook-survival")).data))
    title, subtitle, *_ = deck.slides[0].shapes
    subtitle.top = title.top + title.height - subtitle.height
    deck.save(file := io.BytesIO())
    assert any(clashes(ooxml.laid_out(file.getvalue(), "pptx", tmp_path)))


def test_in_libreoffice_an_axis_has_round_labels_and_no_commas(charts, tmp_path):
    deck = ooxml.laid_out(post("pptx", charts["outlook-occupancy"]).data, "pptx", tmp_path)
    ((*_, words),) = words_of(deck)
    assert {*map(str, range(11))} <= {text for text, _ in words}
    assert not any(text.endswith(".5") for text, _ in words)
    text = " ".join(
        pdf_pages(ooxml.laid_out(plan("options", "pptx"), "pptx", tmp_path).read_bytes())
    )
    assert "−2500" in text and "-2,500" not in text
