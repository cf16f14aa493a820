"""A report as 16:9 slides for PowerPoint. Lengths are in points."""

import copy
import io
import math
import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import UTC, datetime
from itertools import count
from typing import Any

import pptx
from pptx.dml.color import RGBColor
from pptx.enum.shapes import PP_PLACEHOLDER
from pptx.enum.text import MSO_ANCHOR, MSO_AUTO_SIZE, PP_ALIGN
from pptx.opc.constants import RELATIONSHIP_TYPE
from pptx.opc.package import Part
from pptx.opc.packuri import PackURI
from pptx.oxml.shapes.graphfrm import CT_GraphicalObjectFrame
from pptx.util import Pt

from components.charts.style import INK, MUTED, SERIES_COLOURS
from components.exports import office_charts, pictures
from components.exports.content import Chart, Item
from components.exports.document import Document, Figures, Slide
from components.exports.looks import BOLD, NAVY, TINT, width_of, wrapped
from components.exports.room import Room
from components.exports.tables import Table, key_table
from components.translation import language, t

WIDTH, HEIGHT, SIDE = 960, 540, 44
ACROSS = WIDTH - 2 * SIDE
WHITE = "#ffffff"
TILES, NARROWEST_PICTURE = 108, 450  # the key figures' height; a picture that can still be read
TITLE_TOP, BODY_TOP, FOOT_END = 18, 82, 522
TITLE_SIZE, POINT_SIZE, FOOT_SIZE, CHART_SIZE = 24, 16, 10, 13
LINE = 1.2  # of the type's size
MOST_FOOT_LINES, MOST_ROWS, SMALLEST_POINTS = 3, 16, 14
LIST_ROOM = FOOT_END - BODY_TOP - 32, ACROSS - 40  # height and width
COVER, WITH_TEXT, TITLE_ONLY = 0, 1, 5  # among python-pptx's layouts
Box = tuple[float, float, float, float]  # left, top, width and height


def as_pptx(document: Document) -> bytes:
    """Titles and lists are in placeholders, so that another template can take them over."""
    deck = _Deck(document)
    if document.has_cover:
        deck.cover()
    for whole in document.slides:
        for slide in _split(whole):
            deck.add(slide)
    file = io.BytesIO()
    deck.file.save(file)
    return file.getvalue()


def _split(slide: Slide) -> Iterator[Slide]:
    """A long table, list or answer takes several slides. A tall picture gets its table too."""
    if (item := slide.item) and item.chart and item.chart.rows and not item.sketches:
        yield slide
        if pictures.fitted(item.png, ACROSS, LIST_ROOM[0]).width < NARROWEST_PICTURE:
            yield from _split(replace(slide, item=None, table=key_table(item.chart)))
        return
    room = LIST_ROOM[0] - (TILES + 20) * bool(slide.figures) - 40 - 44 * bool(slide.subtitle)
    if len(slide.answer) > 1 and _fitting(slide.answer, POINT_SIZE, room) < SMALLEST_POINTS:
        yield replace(slide, answer=slide.answer[:1])
        slide = Slide(slide.title, points=slide.answer[1:], notes=slide.notes)
    if table := slide.table:
        head, *rows = table.rows
        size = math.ceil(len(rows) / math.ceil(len(rows) / MOST_ROWS)) if rows else 1
        for start in range(0, len(rows) or 1, size):
            strong = [row - start for row in table.strong if row > start]
            yield replace(
                slide, table=Table([head, *rows[start : start + size]], table.right, strong)
            )
        return
    points: list[str] = []
    for point in slide.points:
        if points and _fitting([*points, point], POINT_SIZE, *LIST_ROOM) < SMALLEST_POINTS:
            yield replace(slide, points=points)
            points = []
        points.append(point)
    yield replace(slide, points=points)


def _lines(texts: Sequence[str], size: float, width: float = ACROSS) -> int:
    """An estimate of how many they take."""
    return sum(len(wrapped(text, size, width)) for text in texts)


def _fitting(texts: Sequence[str], largest: float, height: float, width: float = ACROSS) -> float:
    """The largest type, down to 8 points, at which they fit."""
    sizes = range(int(largest), 8, -1)
    return next(
        (
            s
            for s in sizes
            if LINE * s * (_lines(texts, s, width) + 0.5 * (len(texts) - 1)) <= height
        ),
        8,
    )


class _Deck:
    def __init__(self, document: Document) -> None:
        self.document, self.charts = document, count(1)
        self.file: Any = pptx.Presentation()
        self.file.slide_width, self.file.slide_height = Pt(WIDTH), Pt(HEIGHT)
        self.file.element.sldSz.attrib.pop("type")  # it says 4:3
        about = self.file.core_properties
        about.title, about.comments, about.language = document.foot, "", f"{language.get()}-CH"
        about.author = about.last_modified_by = "Carecast"
        about.created = about.modified = datetime.now(UTC)
        self.layouts = list(self.file.slide_layouts)
        for at, layout in enumerate(self.layouts):
            if at not in (COVER, WITH_TEXT, TITLE_ONLY):
                self.file.slide_layouts.remove(layout)
        self._theme()
        self._master()

    def _theme(self) -> None:
        """The house colours and type, so that what a user adds fits in."""
        part = self.file.slide_master.part.part_related_by(RELATIONSHIP_TYPE.THEME)
        theme = re.sub(
            '<a:latin typeface="Calibri"', '<a:latin typeface="Arial"', part.blob.decode()
        )
        accents = {f"accent{at}": colour for at, colour in enumerate(SERIES_COLOURS[:6], 1)}
        for name, colour in ({"dk1": INK, "dk2": NAVY, "lt2": TINT} | accents).items():
            new = f'<a:{name}><a:srgbClr val="{colour[1:].upper()}"/></a:{name}>'
            theme = re.sub(f"<a:{name}>.*?</a:{name}>", new, theme, flags=re.DOTALL)
        part.blob = theme.encode()

    def _master(self) -> None:
        master = self.file.slide_master
        boxes: dict[PP_PLACEHOLDER, Box] = {
            PP_PLACEHOLDER.TITLE: (SIDE, TITLE_TOP, ACROSS, BODY_TOP - TITLE_TOP - 4),
            PP_PLACEHOLDER.BODY: (SIDE, BODY_TOP + 12, ACROSS, FOOT_END - BODY_TOP - 32),
            PP_PLACEHOLDER.DATE: (SIDE, FOOT_END - 14, 150, 14),
            PP_PLACEHOLDER.FOOTER: (SIDE + 160, FOOT_END - 14, ACROSS - 320, 14),
            PP_PLACEHOLDER.SLIDE_NUMBER: (WIDTH - SIDE - 30, FOOT_END - 14, 30, 14),
            PP_PLACEHOLDER.CENTER_TITLE: (SIDE, 110, ACROSS, 160),
            PP_PLACEHOLDER.SUBTITLE: (SIDE, 282, ACROSS, 150),
        }
        for shape in [*master.placeholders, *[*self.layouts[COVER].placeholders][:2]]:
            _place(shape, boxes[shape.placeholder_format.type])
            _no_margins(shape.text_frame)
        master.placeholders[0].text_frame.vertical_anchor = MSO_ANCHOR.BOTTOM
        title, body = master.element.xpath("//p:titleStyle/a:lvl1pPr | //p:bodyStyle/a:lvl1pPr")
        title.set("algn", "l")
        title.find("{*}defRPr").attrib.update({"sz": str(100 * TITLE_SIZE), "b": "1"})
        title.find(".//{*}schemeClr").set("val", "tx2")
        body.find("{*}defRPr").set("sz", str(100 * POINT_SIZE))
        body.find(".//{*}spcPct").set("val", "50000")
        for level in self.layouts[COVER].element.xpath("//a:lvl1pPr"):
            level.set("algn", "l")
        background = self.layouts[COVER].background.fill
        background.solid()
        background.fore_color.rgb = _rgb(NAVY)

    def cover(self) -> None:
        document, page = self.document, self.file.slides.add_slide(self.layouts[COVER])
        title, below = page.placeholders
        _write(
            title.text_frame,
            [document.title],
            _fitting([document.title], 40, 150, ACROSS / BOLD),
            WHITE,
        )
        if document.subtitle:
            _write(
                below.text_frame, [document.subtitle], _fitting([document.subtitle], 24, 100), WHITE
            )
        _write(below.text_frame, [document.made], 14, TINT)

    def add(self, slide: Slide) -> None:
        has_text = slide.answer or slide.points
        page = self.file.slides.add_slide(self.layouts[WITH_TEXT if has_text else TITLE_ONLY])
        size = _fitting([slide.title], TITLE_SIZE, BODY_TOP - TITLE_TOP, ACROSS / BOLD)
        _write(page.shapes.title.text_frame, [slide.title], None if size == TITLE_SIZE else size)
        top: float = BODY_TOP
        if slide.subtitle:
            size = _fitting(slide.subtitle, 14, 66)
            top += (height := LINE * size * _lines(slide.subtitle, size)) + 8
            _write(_text_box(page, (SIDE, BODY_TOP, ACROSS, height)), slide.subtitle, size, MUTED)
        foot, more = _foot(slide)
        foot_height = LINE * FOOT_SIZE * _lines(foot, FOOT_SIZE, ACROSS - 40)
        box = (SIDE, top, ACROSS, FOOT_END - foot_height - 8 - top)
        if slide.item and slide.item.chart:
            self._chart(page, slide.item, slide.item.chart, box)
        if slide.table:
            _table(page, slide.table, slide.title, box)
        if slide.points:
            size = _fitting(slide.points, POINT_SIZE, *LIST_ROOM)
            _write(
                page.placeholders[1].text_frame, slide.points, None if size == POINT_SIZE else size
            )
        if slide.answer or slide.figures:
            _answer(page, slide, box)
        if foot:
            frame = _text_box(page, (SIDE, FOOT_END - foot_height, ACROSS - 40, foot_height))
            frame.vertical_anchor = MSO_ANCHOR.BOTTOM
            _write(frame, foot, FOOT_SIZE, MUTED)
        number = copy.deepcopy([*page.slide_layout.placeholders][-1].element)
        number.xpath(".//p:cNvPr")[0].set("id", str(1 + max(each.shape_id for each in page.shapes)))
        page.shapes._spTree.append(number)
        if notes := [*slide.notes, *([t("Limits"), *more] if more else [])]:
            _write(page.notes_slide.notes_text_frame, notes)

    def _chart(self, page: Any, item: Item, chart: Chart, box: Box) -> None:
        left, top, width, height = box
        about = [chart.title, *chart.subtitle]
        if not (sketches := item.sketches):
            picture = pictures.fitted(item.png, width, height)
            place = (left + (width - picture.width) / 2, top, picture.width, picture.height)
            shape = page.shapes.add_picture(io.BytesIO(picture.content), *map(Pt, place))
            _describe(shape.element, about)
            return
        if chart.plot.panels and chart.plot.legend:
            line = _text_box(page, (left, top, width, 18)).paragraphs[0]
            for label, (colour, glyph) in chart.plot.legend.items():
                _run(line, f"{glyph}\u00a0", 12, colour)
                _run(line, f"{label}    ", 12, INK)
            top, height = top + 24, height - 24
        rows = math.ceil(len(sketches) / 4)
        columns = math.ceil(len(sketches) / rows)
        width, height = width / columns, height / rows
        for at, sketch in enumerate(sketches):
            own = min(height, 70 * len(sketch.names) + 60) if sketch.horizontal else height
            dense = chart.plot.panels or (len(sketch.names) > 10 and not sketch.positions)
            room = Room(sketch, width, own, CHART_SIZE - 2 * bool(dense))
            number = next(self.charts)
            frame = CT_GraphicalObjectFrame.new_chart_graphicFrame(
                1 + max(each.shape_id for each in page.shapes),
                f"Chart {number}",
                office_charts.attach(page.part, Part, PackURI, room, number),
                *map(Pt, (left + at % columns * width, top + at // columns * height, width, own)),
            )
            page.shapes._spTree.append(frame)
            _describe(frame, [*about, sketch.title])


def _foot(slide: Slide) -> tuple[list[str], list[str]]:
    """The small print that fits under a slide, and the caveats that are left for its notes."""
    shown, most = list(slide.caveats), MOST_FOOT_LINES
    while _lines([" ".join(shown)], FOOT_SIZE, ACROSS - 40) > most:
        shown.pop()
    more = list(slide.caveats[len(shown) :])
    last = " ".join([t("Further limits are in the notes.")] * bool(more) + [slide.source])
    return [*filter(None, (" ".join(shown), last))], more


def _answer(page: Any, slide: Slide, box: Box) -> None:
    left, top, width, height = box
    tiles = TILES if slide.figures else 0
    if slide.answer:
        body, (first, *rest) = page.placeholders[1], slide.answer
        size = _fitting(slide.answer, 20, height - tiles - 28)
        _place(body, (left, top + tiles + 28, width, height - tiles - 28))
        _write(body.text_frame, [first], size)
        _write(body.text_frame, rest, min(size, POINT_SIZE))
        for line in body.text_frame.paragraphs:
            options = line._p.get_or_add_pPr()
            options.attrib.update({"marL": "0", "indent": "0"})
            options.append(options.makeelement(f"{{{office_charts.DRAWING}/main}}buNone"))
    if slide.figures:
        _tiles(page, slide.figures, (left, top + 10, width, tiles))


def _tiles(page: Any, figures: Figures, box: Box) -> None:
    left, top, width, height = box
    step = (width + 8) / len(figures)
    widest = max(BOLD * width_of(value, 1) for _, value, _ in figures)
    size = max(8, min(24, int((step - 28) / (widest or 1))))
    names = min(_fitting([name], 13, 16, step - 28) for name, _, _ in figures)
    for at, (name, value, detail) in enumerate(figures):
        frame = _text_box(page, (left + at * step, top, step - 8, height), TINT)
        frame.margin_left = frame.margin_right = frame.margin_top = Pt(10)
        _write(frame, [name], names, INK)
        _write(frame, [value], size, NAVY, bold=True)
        _write(frame, [detail], 12, MUTED)


def _table(page: Any, table: Table, title: str, box: Box) -> None:
    left, top, width, height = box
    widths = [width * share for share in table.shares]

    def heights(size: float) -> list[float]:
        return [
            4
            + LINE
            * size
            * max(
                _lines([text], size * BOLD, room - 14)
                for text, room in zip(row, widths, strict=True)
            )
            for row in table.rows
        ]

    size = next((each for each in range(15, 8, -1) if sum(heights(each)) <= height - 6), 8)
    spare = min(max(height - 6 - sum(heights(size)), 0) / len(table.rows), 14)
    shape = page.shapes.add_table(
        len(table.rows), len(widths), *map(Pt, (left, top + 6, width, height))
    )
    _describe(shape.element, [title])
    for column, room in zip(shape.table.columns, widths, strict=True):
        column.width = Pt(room)
    for at, (row, texts, tall) in enumerate(
        zip(shape.table.rows, table.rows, heights(size), strict=True)
    ):
        row.height = Pt(tall + spare)
        for cell, text, right in zip(row.cells, texts, table.right, strict=True):
            cell.margin_top = cell.margin_bottom = Pt(2)
            cell.vertical_anchor = MSO_ANCHOR.MIDDLE
            if at:
                cell.fill.solid()
                cell.fill.fore_color.rgb = _rgb(WHITE if at % 2 else TINT)
            _write(cell.text_frame, [text or "\u00a0"], size, bold=at in (0, *table.strong))
            cell.text_frame.paragraphs[0].alignment = PP_ALIGN.RIGHT if right else PP_ALIGN.LEFT


def _text_box(page: Any, box: Box, fill: str = "") -> Any:
    shape = page.shapes.add_textbox(*map(Pt, box))
    if fill:
        shape.fill.solid()
        shape.fill.fore_color.rgb = _rgb(fill)
    shape.text_frame.word_wrap = True
    shape.text_frame.auto_size = MSO_AUTO_SIZE.NONE
    _no_margins(shape.text_frame)
    return shape.text_frame


def _write(
    frame: Any,
    lines: Sequence[str],
    size: float | None = None,
    colour: str = "",
    bold: bool = False,
) -> None:
    """A paragraph for each line, after those that are there."""
    for text in lines:
        last = frame.paragraphs[-1]
        _run(frame.add_paragraph() if last.runs else last, text, size, colour, bold)


def _run(line: Any, text: str, size: float | None, colour: str, bold: bool = False) -> None:
    run = line.add_run()
    run.text = re.sub("[\r\n]+", " ", text)
    run.font.size, run.font.bold = size and Pt(size), bold or None
    run.font._element.set("lang", f"{language.get()}-CH".replace("en-CH", "en-GB"))
    if colour:
        run.font.color.rgb = _rgb(colour)


def _rgb(colour: str) -> Any:
    return RGBColor.from_string(colour[1:])  # type: ignore[no-untyped-call]


def _place(shape: Any, box: Box) -> None:
    shape.left, shape.top, shape.width, shape.height = map(Pt, box)


def _no_margins(frame: Any) -> None:
    frame.margin_left = frame.margin_right = frame.margin_top = frame.margin_bottom = 0


def _describe(element: Any, words: Sequence[str]) -> None:
    """For those who cannot see it."""
    element.xpath(".//p:cNvPr")[0].set("descr", ". ".join(filter(None, words)))
