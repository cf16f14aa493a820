"""A report as an A4 Word document."""

import base64
import io
from collections.abc import Sequence
from datetime import UTC, datetime
from typing import Any

import docx
from docx.enum.text import WD_ALIGN_PARAGRAPH
from docx.image.exceptions import (
    InvalidImageStreamError,
    UnexpectedEndOfFileError,
    UnrecognizedImageError,
)
from docx.oxml import OxmlElement
from docx.oxml.ns import qn
from docx.shared import Mm, Pt, RGBColor

from components.exports.content import Report
from components.exports.outline import Block, outline
from components.translation import language
from data.messages import InputError, Message

TEXT_WIDTH_MM, TALLEST_FIGURE_MM = 170, 215
MOST_ROWS_KEPT_TOGETHER = 32
CELL_MARGIN_MM, LETTER_MM, LONGEST_WORD = 1, 1.55, 20
PARAGRAPH_STYLES = {
    "title": "Title",
    "heading": "Heading 1",
    "subheading": "Heading 2",
    "text": "Normal",
    "small": "Caption",
}
# Size in points, colour, bold, and space before and after in points.
LOOKS = {
    "Title": (22, "1D3461", True, 0, 6),
    "Heading 1": (13, "1D3461", True, 18, 6),
    "Heading 2": (10.5, "1B2A38", True, 10, 4),
    "Normal": (10, "1B2A38", False, 0, 6),
    "Caption": (8.5, "566573", False, 6, 6),
    "No Spacing": (8, "1B2A38", False, 1.5, 1.5),
}


def as_docx(report: Report) -> bytes:
    """Real headings and tables, so that the document can be edited further."""
    blocks = outline(report)
    document = _blank(blocks[0].text)
    for block in blocks:
        if block.kind == "figure":
            _figure(document, report.items[block.item].png, block.text)
        elif block.kind == "table":
            _table(document, block)
        else:
            document.add_paragraph(block.text, PARAGRAPH_STYLES[block.kind])
    file = io.BytesIO()
    document.save(file)
    return file.getvalue()


def _blank(title: str) -> Any:
    document: Any = docx.Document()
    about = document.core_properties
    about.title, about.author, about.comments = title[:255], "Carecast", ""
    about.created = about.modified = datetime.now(UTC)
    about.language = f"{language.get()}-CH"
    for mark in document.styles.element.iter(qn("w:lang")):
        mark.set(qn("w:val"), about.language)  # for spelling and hyphenation
    page = document.sections[0]
    page.page_width, page.page_height = Mm(210), Mm(297)
    page.left_margin = page.right_margin = page.top_margin = page.bottom_margin = Mm(20)
    for name, (size, colour, bold, before, after) in LOOKS.items():
        style = document.styles[name]
        style.element.get_or_add_rPr().get_or_add_rFonts().attrib.clear()  # the theme's fonts
        style.font.name, style.font.size, style.font.bold = "Arial", Pt(size), bold
        style.font.color.rgb = RGBColor.from_string(colour)
        style.paragraph_format.space_before = Pt(before)
        style.paragraph_format.space_after = Pt(after)
    footer = page.footer.paragraphs[0]
    footer.alignment = WD_ALIGN_PARAGRAPH.RIGHT
    footer._p.append(_element("w:fldSimple", instr="PAGE"))
    return document


def _figure(document: Any, png: str, description: str) -> None:
    try:
        image = io.BytesIO(base64.b64decode(png.partition(",")[2], validate=True))
        picture = document.add_picture(image, width=Mm(TEXT_WIDTH_MM))
    except (
        ValueError,
        ZeroDivisionError,
        InvalidImageStreamError,
        UnexpectedEndOfFileError,
        UnrecognizedImageError,
    ):
        raise InputError(Message("A chart’s picture is missing or damaged.")) from None
    if (excess := picture.height / Mm(TALLEST_FIGURE_MM)) > 1:
        picture.width, picture.height = round(picture.width / excess), Mm(TALLEST_FIGURE_MM)
    picture._inline.docPr.set("descr", description)


def _table(document: Any, block: Block) -> None:
    table = document.add_table(0, len(block.right))
    table.autofit = False
    edges = _element("w:tblBorders")
    for edge in ("bottom", "insideH"):
        edges.append(_element(f"w:{edge}", val="single", sz="4", color="C5CDD4"))
    table._tbl.tblPr.find(qn("w:tblLayout")).addprevious(edges)
    margins = _element("w:tblCellMar")
    for side in ("left", "right"):
        margins.append(_element(f"w:{side}", w=str(Mm(CELL_MARGIN_MM).twips), type="dxa"))
    table._tbl.tblPr.find(qn("w:tblLayout")).addnext(margins)
    for column, width in zip(table.columns, _widths_mm(block.rows), strict=True):
        column.width = Mm(width)
    style = document.styles["No Spacing"].style_id
    for place, texts in enumerate(block.rows):
        row = table.add_row()
        row._tr.get_or_add_trPr().append(_element("w:cantSplit"))
        if place == 0:
            row._tr.trPr.append(_element("w:tblHeader"))
        together = place == 0 or place + 1 < len(block.rows) <= MOST_ROWS_KEPT_TOGETHER
        for index, (cell, text, right) in enumerate(
            zip(row.cells, texts, block.right, strict=True)
        ):
            paragraph = cell.paragraphs[0]
            paragraph._p.style = style
            paragraph.add_run(text).bold = place == 0
            paragraph.alignment = WD_ALIGN_PARAGRAPH.RIGHT if right else None
            if index and block.right[index - 1] and not right:
                paragraph.paragraph_format.left_indent = Mm(2)
            paragraph.paragraph_format.keep_with_next = together
            if place == 0:
                cell._tc.get_or_add_tcPr().append(_element("w:shd", val="clear", fill="E6EEF4"))


def _widths_mm(rows: Sequence[Sequence[str]]) -> list[float]:
    """Each column gets room for its longest word. What is left goes to those with longer cells."""
    least, spare = [], []
    for heading, *cells in zip(*rows, strict=True):
        word = max(len(word) for text in (heading, *cells) for word in text.split(" "))
        least.append(2 * CELL_MARGIN_MM + LETTER_MM * min(word, LONGEST_WORD))
        spare.append(1 + max(0, min(48, max(map(len, cells), default=0)) - word))
    left = max(0, TEXT_WIDTH_MM - sum(least))
    widths = [base + left * more / sum(spare) for base, more in zip(least, spare, strict=True)]
    return [width * TEXT_WIDTH_MM / sum(widths) for width in widths]


def _element(tag: str, **attributes: str) -> Any:
    return OxmlElement(tag, {qn(f"w:{name}"): value for name, value in attributes.items()})
