"""A report as 16:9 slides for PowerPoint. Lengths are in points."""

import copy
import io
import math
import re
from collections.abc import Sequence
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
from components.exports import office_charts, pictures, slide_room
from components.exports.content import Chart, Item
from components.exports.document import Document, Slide
from components.exports.looks import BOLD, NAVY, TINT
from components.exports.room import Room
from components.exports.slide_room import (
    ACROSS,
    BODY_TOP,
    FOOT_END,
    HEIGHT,
    SIDE,
    TITLE_TOP,
    WIDTH,
    Box,
    fitting,
)
from components.exports.tables import Table
from components.translation import language, t

WHITE = "#ffffff"
TITLE_SIZE, POINT_SIZE, CHART_SIZE = 24, 16, 13
COVER, WITH_TEXT, TITLE_ONLY = 0, 1, 5  # among python-pptx's layouts


def as_pptx(document: Document) -> bytes:
    """Titles and lists are in placeholders, so that another template can take them over."""
    deck = _Deck(document)
    if document.has_cover:
        deck.cover()
    for whole in document.slides:
        for slide in slide_room.split(whole):
            deck.add(slide)
    file = io.BytesIO()
    deck.file.save(file)
    return file.getvalue()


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
            fitting([document.title], 40, 150, ACROSS / BOLD),
            WHITE,
        )
        if document.subtitle:
            _write(
                below.text_frame, [document.subtitle], fitting([document.subtitle], 24, 100), WHITE
            )
        _write(below.text_frame, [document.made], 14, TINT)

    def add(self, slide: Slide) -> None:
        has_text = slide.answer or slide.points
        page = self.file.slides.add_slide(self.layouts[WITH_TEXT if has_text else TITLE_ONLY])
        size = fitting([slide.title], TITLE_SIZE, BODY_TOP - TITLE_TOP, ACROSS / BOLD)
        _write(page.shapes.title.text_frame, [slide.title], None if size == TITLE_SIZE else size)
        frame = slide_room.frame_of(slide)
        if slide.subtitle:
            _write(_text_box(page, frame.subtitle), slide.subtitle, frame.subtitle_size, MUTED)
        if slide.item and slide.item.chart:
            self._chart(page, slide.item, slide.item.chart, frame.body)
        if slide.table and _table(page, slide, slide.table, frame.body):
            frame = slide_room.frame_of(replace(slide, caveats=()))
        if slide.points:
            size = fitting(slide.points, slide_room.LARGEST_POINTS, *slide_room.LIST_ROOM)
            _write(
                page.placeholders[1].text_frame, slide.points, None if size == POINT_SIZE else size
            )
        if slide.answer or slide.figures:
            _answer(page, slide, frame.body)
        if frame.small_print:
            foot = _text_box(page, frame.foot)
            foot.vertical_anchor = MSO_ANCHOR.BOTTOM
            _write(foot, frame.small_print, slide_room.FOOT_SIZE, MUTED)
        number = copy.deepcopy([*page.slide_layout.placeholders][-1].element)
        number.xpath(".//p:cNvPr")[0].set("id", str(1 + max(each.shape_id for each in page.shapes)))
        page.shapes._spTree.append(number)
        if notes := [*slide.notes, *[t("Limits")] * bool(frame.for_notes), *frame.for_notes]:
            _write(page.notes_slide.notes_text_frame, notes)

    def _chart(self, page: Any, item: Item, chart: Chart, box: Box) -> None:
        left, top, width, height = box
        about = [chart.title, *chart.subtitle]
        if not (sketches := item.sketches):
            picture = pictures.fitted(item.png, width, height)
            corner = left + (width - picture.width) / 2, top + (height - picture.height) / 3
            place = *corner, picture.width, picture.height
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
            own = min(height, 100 * len(sketch.names) + 60) if sketch.horizontal else height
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


def _answer(page: Any, slide: Slide, box: Box) -> None:
    left, top, width, height = box
    tiles, size = slide_room.answer_of(slide, height)
    if slide.answer:
        body, (first, *rest) = page.placeholders[1], slide.answer
        taken = tiles.room if tiles else slide_room.BELOW_TILES
        _place(body, (left, top + taken, width, max(height - taken, size)))
        _write(body.text_frame, [first], size)
        _write(body.text_frame, rest, min(size, slide_room.LARGEST_POINTS))
        for line in body.text_frame.paragraphs:
            options = line._p.get_or_add_pPr()
            options.attrib.update({"marL": "0", "indent": "0"})
            options.append(options.makeelement(f"{{{office_charts.DRAWING}/main}}buNone"))
    if tiles:
        _tiles(page, tiles, left, top + 10)


def _tiles(page: Any, tiles: slide_room.Tiles, left: float, top: float) -> None:
    across, down = (side + slide_room.TILE_GAP for side in (tiles.width, tiles.height))
    for row, figures in enumerate(tiles.rows):
        for at, (name, value, detail) in enumerate(each for each in figures if any(each)):
            box = left + at * across, top + row * down, tiles.width, tiles.height
            frame = _text_box(page, box, TINT)
            frame.margin_left = frame.margin_right = frame.margin_top = Pt(slide_room.TILE_MARGIN)
            _write(frame, [name], tiles.name_size, INK)
            _write(frame, [value], tiles.value_size, NAVY, bold=True)
            _write(frame, slide_room.clauses(detail), slide_room.DETAIL_SIZE, MUTED)


def _table(page: Any, slide: Slide, table: Table, box: Box) -> bool:
    """A short one leaves room for its caveats, in type that can be read. Says whether it did."""
    left, top, width, height = box
    grid = slide_room.grid_of(table, height - 6)
    shape = page.shapes.add_table(
        len(table.rows), len(grid.widths), *map(Pt, (left, top + 6, width, height))
    )
    _describe(shape.element, [slide.title])
    for column, room in zip(shape.table.columns, grid.widths, strict=True):
        column.width = Pt(room)
    for at, (row, texts) in enumerate(zip(shape.table.rows, table.rows, strict=True)):
        row.height = Pt(grid.heights[at])
        for cell, text, right in zip(row.cells, texts, table.right, strict=True):
            cell.margin_top = cell.margin_bottom = Pt(2)
            cell.vertical_anchor = MSO_ANCHOR.MIDDLE
            if at:
                cell.fill.solid()
                cell.fill.fore_color.rgb = _rgb(WHITE if at % 2 else TINT)
            first, *rest = (text or "\u00a0").split("\n")
            _write(cell.text_frame, [first], grid.size, bold=at in (0, *table.strong))
            _write(cell.text_frame, rest, grid.size, MUTED if at else "", bold=not at)
            for line in cell.text_frame.paragraphs:
                line.alignment = PP_ALIGN.RIGHT if right else PP_ALIGN.LEFT
    taken = sum(grid.heights) + 30
    needed = slide_room.height_of(slide.caveats, slide_room.NOTE_SIZE)
    if has_room := bool(slide.caveats) and taken + needed < 0.8 * height:
        below = _text_box(page, (left, top + taken, width, needed))
        _write(below, slide.caveats, slide_room.NOTE_SIZE, MUTED)
    return has_room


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
