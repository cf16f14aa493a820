"""A report as an A4 Word document, with real styles, captions, contents and charts to edit."""

import io
import re
from collections.abc import Sequence
from datetime import UTC, datetime
from typing import Any

import docx
from docx.enum.style import WD_STYLE_TYPE
from docx.enum.table import WD_CELL_VERTICAL_ALIGNMENT
from docx.enum.text import WD_ALIGN_PARAGRAPH, WD_LINE_SPACING, WD_TAB_ALIGNMENT, WD_TAB_LEADER
from docx.opc.packuri import PackURI
from docx.opc.part import Part
from docx.oxml import OxmlElement, parse_xml
from docx.oxml.ns import nsdecls, qn
from docx.shared import Pt, RGBColor

from components.exports import looks, office_charts, pictures
from components.exports.content import Item
from components.exports.document import Block, Document, Figures
from components.exports.looks import LOOKS, TEXT_WIDTH
from components.exports.pdf import FEWEST_ENTRIES, Pages, pages_of
from components.exports.room import Room
from components.exports.tables import Table
from components.translation import language, t


def as_docx(document: Document) -> bytes:
    """Word works out no page until it is asked to, so the contents take theirs from the PDF.

    The type is the same, and a chapter or a caption that begins a page there does so here.
    """
    pages, word = pages_of(document), _blank(document)
    _foot(word, document, pages)
    for at, block in enumerate(document.blocks):
        if block.kind == "contents":
            _contents(word, document, pages)
        elif block.kind == "figures":
            for row in looks.in_rows(block.figures):
                _tiles(word, row)
            _say(word, "gap")
        else:
            height = pages.heights.get(at)
            first = (
                _captioned(word, block, height)
                if block.number
                else _say(word, block.kind, block.text)
            )
            if at and at in pages.on_top and (block.number or block.kind in ("heading", "label")):
                first.paragraph_format.page_break_before = True
                first.paragraph_format.space_before = Pt(0)
            if block.kind == "heading":
                first._p.pPr.addnext(_element("w:bookmarkStart", id=str(at), name=_bookmark(at)))
                first._p.append(_element("w:bookmarkEnd", id=str(at)))
    file = io.BytesIO()
    word.save(file)
    return file.getvalue()


def _blank(document: Document) -> Any:
    word: Any = docx.Document()
    about = word.core_properties
    about.title, about.author, about.comments = document.foot, "Carecast", ""
    about.created = about.modified = datetime.now(UTC)
    about.language = f"{language.get()}-CH"
    for mark in word.styles.element.iter(qn("w:lang")):
        mark.set(qn("w:val"), about.language)  # for spelling and hyphenation
    for setting in word.settings.element.iter(qn("w:compatSetting")):
        if setting.get(qn("w:name")) == "compatibilityMode":
            setting.set(qn("w:val"), "15")  # or Word would open it as a file of 2010
    page = word.sections[0]
    page.page_width, page.page_height = Pt(looks.PAGE_WIDTH), Pt(looks.PAGE_HEIGHT)
    page.left_margin = page.right_margin = Pt(looks.SIDE)
    page.top_margin, page.bottom_margin = Pt(looks.TOP), Pt(looks.BOTTOM)
    page.footer_distance = Pt(11 * looks.MM)
    for kind, look in LOOKS.items():
        if look.style not in word.styles:
            word.styles.add_style(
                look.style, WD_STYLE_TYPE.PARAGRAPH, kind in ("entry", "reference")
            )
        style = word.styles[look.style]
        for part in style.element.xpath(
            "w:rPr | w:pPr/*[not(self::w:numPr or self::w:outlineLvl)]"
        ):
            part.getparent().remove(part)
        font, form = style.font, style.paragraph_format
        font.name, font.size, font.bold = "Arial", Pt(look.size), look.bold
        font.color.rgb = RGBColor.from_string(look.colour[1:].upper())
        form.space_before, form.space_after = Pt(look.before), Pt(0)
        form.line_spacing, form.line_spacing_rule = Pt(look.leading), WD_LINE_SPACING.EXACTLY
        form.keep_together = True
        form.keep_with_next = kind in ("heading", "label", "caption", "gap")
        if kind in looks.BULLETS:
            form.left_indent, form.first_line_indent = Pt(looks.INDENT), Pt(-looks.INDENT)
            form.tab_stops.add_tab_stop(Pt(looks.INDENT))
        if kind in ("entry", "foot"):
            leader = WD_TAB_LEADER.DOTS if kind == "entry" else WD_TAB_LEADER.SPACES
            form.tab_stops.add_tab_stop(Pt(TEXT_WIDTH), WD_TAB_ALIGNMENT.RIGHT, leader)

    return word


def _foot(word: Any, document: Document, pages: Pages) -> None:
    line = word.sections[0].footer.paragraphs[0]
    line.add_run(f"{document.foot}\t")
    shown = {"PAGE": 1, "NUMPAGES": pages.count}
    for part in re.split(
        "(NUMPAGES|PAGE)", t("Page {number} of {count}", number="PAGE", count="NUMPAGES")
    ):
        if part in shown:
            _field(line, part, str(shown[part]))
        else:
            line.add_run(part)


def _say(word: Any, kind: str, text: str = "") -> Any:
    return word.add_paragraph(text, LOOKS[kind].style)


def _contents(word: Any, document: Document, pages: Pages) -> None:
    """A field that Word can update after edits."""
    for place, (at, block) in enumerate(document.chapters.items()):
        line = _say(word, "entry")
        left = len(document.chapters) - place
        is_in_middle = place + 2 >= FEWEST_ENTRIES and left > FEWEST_ENTRIES
        line.paragraph_format.keep_with_next = left > 1 and not is_in_middle
        if place == 0:
            _open_field(line, r'TOC \o "1-1" \h')
        line.add_run(f"{block.text} \t")
        _field(line, rf"PAGEREF {_bookmark(at)} \h", str(pages.of[at]))
    _field_mark(line, "end")


def _captioned(word: Any, block: Block, height: float | None) -> Any:
    """A table, or a figure whose chart may have a `height` of its own. Gives its caption."""
    before, _, after = block.caption.partition(str(block.number))
    caption = _say(word, "caption", before)
    _field(caption, rf"SEQ {block.label} \* ARABIC", str(block.number))
    caption.add_run(after)
    if block.above:
        _say(word, "small", block.above).paragraph_format.keep_with_next = True
    if block.item:
        _figure(word, block, block.item, height)
    if block.table:
        _table(word, block.table, bool(block.below))
    if block.below:
        _say(word, "small", block.below)
    return caption


def _figure(word: Any, block: Block, item: Item, height: float | None) -> None:
    line = _say(word, "gap")
    form = line.paragraph_format
    form.line_spacing, form.space_before = 1, Pt(LOOKS["gap"].leading)
    form.keep_with_next = bool(block.below)
    if len(sketches := item.sketches) == 1:
        room = Room.on_paper(sketches[0], height)
        id = office_charts.attach(word.part, Part, PackURI, room, block.number)
        inline = parse_xml(
            f"<wp:inline {nsdecls('wp', 'a', 'c', 'r')}>"
            f'<wp:extent cx="{Pt(room.width)}" cy="{Pt(room.height)}"/>'
            f'<wp:docPr id="{word.part.next_id}" name="Chart {block.number}"/><a:graphic>'
            f'<a:graphicData uri="{office_charts.DRAWING}/chart"><c:chart r:id="{id}"/>'
            "</a:graphicData></a:graphic></wp:inline>"
        )
        line.add_run()._r.add_drawing(inline)
    else:
        picture = pictures.fitted(item.png, TEXT_WIDTH, looks.TALLEST_FIGURE)
        size = Pt(picture.width), Pt(picture.height)
        inline = line.add_run().add_picture(io.BytesIO(picture.content), *size)._inline
    words = [item.chart.title, *item.chart.subtitle] if item.chart else []
    inline.find(qn("wp:docPr")).set("descr", ". ".join(words))


def _tiles(word: Any, figures: Figures) -> None:
    _say(word, "gap").paragraph_format.line_spacing = Pt(2 * LOOKS["gap"].leading)
    shares = [1 / len(figures)] * len(figures)
    grid = _grid(word, shares, 2 * looks.CELL_SIDE, looks.TILE_ABOVE, ["insideV"], 2, "#ffffff")
    for kind, texts in zip(("cell", "value", "detail"), zip(*figures, strict=True), strict=True):
        for cell, text in zip(grid.add_row().cells, texts, strict=True):
            line = cell.paragraphs[0]
            line.style = LOOKS[kind].style
            line.add_run(text).font.size = (
                Pt(looks.look_of_values(texts).size) if kind == "value" else None
            )
            line.paragraph_format.keep_with_next = kind != "detail"
            _tint(cell)


def _table(word: Any, table: Table, has_note: bool) -> None:
    _say(word, "gap")
    edges = ["bottom", "insideH"]
    # A rule takes up room in Word, but not in the PDF.
    grid = _grid(
        word, table.shares, looks.CELL_SIDE, looks.CELL_ABOVE - 0.25, edges, 0.5, looks.RULE
    )
    style, count = word.styles[LOOKS["cell"].style].style_id, len(table.rows)
    for place, texts in enumerate(table.rows):
        row = grid.add_row()
        row._tr.get_or_add_trPr().append(_element("w:cantSplit"))
        if place == 0:
            row._tr.trPr.append(_element("w:tblHeader"))
        is_last = place + 1 == count
        may_break = count > looks.MOST_ROWS_KEPT_TOGETHER and 0 < place < count - looks.LAST_ROWS
        together = has_note if is_last else not may_break
        for column, (cell, text) in enumerate(zip(row.cells, texts, strict=True)):
            line = cell.paragraphs[0]
            line._p.style = style
            line.add_run(text).bold = place in (0, *table.strong)
            line.alignment = WD_ALIGN_PARAGRAPH.RIGHT if table.right[column] else None
            if table.is_indented(column):
                line.paragraph_format.left_indent = Pt(2 * looks.CELL_SIDE)
            line.paragraph_format.keep_with_next = together
            if place == 0:
                _tint(cell)
                cell.vertical_alignment = WD_CELL_VERTICAL_ALIGNMENT.BOTTOM


def _grid(
    word: Any,
    shares: Sequence[float],
    side: float,
    above: float,
    edges: Sequence[str],
    rule: float,
    colour: str,
) -> Any:
    grid = word.add_table(0, len(shares))
    grid.autofit = False
    borders, margins = _element("w:tblBorders"), _element("w:tblCellMar")
    for edge in edges:
        borders.append(_element(f"w:{edge}", val="single", sz=f"{8 * rule:.0f}", color=colour[1:]))
    for edge, size in {"top": above, "left": side, "bottom": above, "right": side}.items():
        margins.append(_element(f"w:{edge}", w=str(Pt(size).twips), type="dxa"))
    layout = grid._tbl.tblPr.find(qn("w:tblLayout"))
    layout.addprevious(borders)
    layout.addnext(margins)
    for column, share in zip(grid.columns, shares, strict=True):
        column.width = Pt(TEXT_WIDTH * share)
    return grid


def _tint(cell: Any) -> None:
    cell._tc.get_or_add_tcPr().append(_element("w:shd", val="clear", fill=looks.TINT[1:]))


def _field(line: Any, instruction: str, shown: str) -> None:
    _open_field(line, instruction)
    line.add_run(shown)
    _field_mark(line, "end")


def _open_field(line: Any, instruction: str) -> None:
    _field_mark(line, "begin")
    code = _element("w:instrText")
    code.text = instruction
    line.add_run()._r.append(code)
    _field_mark(line, "separate")


def _field_mark(line: Any, kind: str) -> None:
    line.add_run()._r.append(_element("w:fldChar", fldCharType=kind))


def _bookmark(at: int) -> str:
    return f"_Toc{at:06}"


def _element(tag: str, **attributes: str) -> Any:
    return OxmlElement(tag, {qn(f"w:{name}"): value for name, value in attributes.items()})
