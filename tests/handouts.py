"""Reading back the Word files, PDFs and slides that Carecast writes."""

import base64
import io
import re
from datetime import date, timedelta

import docx
import openpyxl
import pptx
import pypdf
from docx.table import Table
from PIL import Image
from pytest import approx


def flat(text):
    """With every kind of space as one plain space."""
    return " ".join(text.split())


def png():
    """Stands in for the picture that a browser sends."""
    Image.new("RGB", (76, 40), "white").save(file := io.BytesIO(), "png")
    return f"data:image/png;base64,{base64.b64encode(file.getvalue()).decode()}"


def pdf_pages(content):
    return [flat(page.extract_text()) for page in pypdf.PdfReader(io.BytesIO(content)).pages]


class Word:
    def __init__(self, content):
        self.document = docx.Document(io.BytesIO(content))
        self.parts = list(self.document.iter_inner_content())
        self.tables = [
            [[flat(cell.text) for cell in row.cells] for row in table.rows]
            for table in self.document.tables
        ]
        self.rows = [row for table in self.tables for row in table]
        lines = [each.text for each in self.document.paragraphs]
        self.text = flat(" ".join([*lines, *(cell for row in self.rows for cell in row)]))

    def styled(self, style):
        return [flat(each.text) for each in self.document.paragraphs if each.style.name == style]

    def table(self, caption):
        """The one whose caption holds these words, by the names of its rows."""
        (at,) = (
            at
            for at, part in enumerate(self.parts)
            if not isinstance(part, Table)
            and part.style.name == "Caption"
            and caption in flat(part.text)
        )
        table = next(part for part in self.parts[at:] if isinstance(part, Table))
        rows = [[flat(cell.text) for cell in row.cells] for row in table.rows]
        return {name: cells for name, *cells in rows}

    @property
    def figures(self):
        """Charts and pictures, as "chart" and "picture"."""
        kinds = self.document.element.xpath("//a:graphicData/@uri")
        return [kind.rpartition("/")[2] for kind in kinds]

    @property
    def contents(self):
        """The page of each chapter."""
        entries = (re.fullmatch(r"(.*) (\d+)", line).groups() for line in self.styled("toc 1"))
        return {title: int(page) for title, page in entries}


def slides(content):
    return list(pptx.Presentation(io.BytesIO(content)).slides)


def words(slide):
    """All that is written on it."""
    frames = [shape.text_frame for shape in slide.shapes if shape.has_text_frame]
    return flat(" ".join(frame.text for frame in frames))


def charts(slide):
    return [shape.chart for shape in slide.shapes if getattr(shape, "has_chart", False)]


def series(chart):
    """The values that it shows by name, which its workbook must hold too."""
    book = openpyxl.load_workbook(io.BytesIO(chart.part.chart_workbook.xlsx_part.blob))
    shown = {}
    for each in chart._chartSpace.xpath("//c:ser"):
        name, values = each.find("{*}tx"), each.xpath("c:val | c:yVal")[0]
        cells = book.active[values.findtext(".//{*}f").partition("!")[2].replace("$", "")]
        kept = [row[0].value for row in cells] if isinstance(cells, tuple) else [cells.value]
        points = {int(at.get("idx")): float(at[0].text) for at in values.iter("{*}pt")}
        drawn = [points.get(at) for at in range(len(kept))]
        assert drawn == [each and approx(each, rel=1e-12) for each in kept]
        shown[name.findtext(".//{*}v")] = drawn
    return shown


def years(chart):
    """Those along a chart over calendar years."""
    return [(date(1899, 12, 30) + timedelta(int(day))).year for day in chart.plots[0].categories]
