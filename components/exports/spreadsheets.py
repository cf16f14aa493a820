"""A chart's numbers as CSV and XLSX. Text is never written in a way that could be a formula."""

import csv
import io
from collections.abc import Sequence
from itertools import zip_longest
from typing import Any
from zipfile import ZIP_DEFLATED, ZipFile

import xlsxwriter

from components.charts import Axis, Bars, Column, Plot
from components.charts.style import INK
from components.charts.words import Cell
from components.exports import office_charts
from components.exports.cells import Columns, fit_to_paper, write_cell, write_paragraph
from components.exports.content import Chart, Item
from components.exports.room import Room
from components.exports.sketch import sketches
from components.translation import t

FORMULA_STARTS = ("=", "+", "-", "@")
CHART_ROWS = 21  # of the sheet, that a chart takes
MOST_COLUMNS = 12  # the names of more would not fit under them
ASSUMPTION_WIDTHS, WIDEST = (44, 30, 14, 62), 100  # letters
PIXELS = 4 / 3  # in a point


def as_csv(chart: Chart) -> bytes:
    """As Swiss Excel opens it: UTF-8 with a mark, semicolons and decimal points."""

    def written(cell: Cell) -> str:
        if isinstance(cell, str):
            return f"'{cell}" if cell.lstrip().startswith(FORMULA_STARTS) else cell
        return "" if cell is None else f"{cell:.12g}"

    text = io.StringIO()
    rows = [[column.name for column in chart.table], *chart.rows]
    csv.writer(text, delimiter=";").writerows([written(cell) for cell in row] for row in rows)
    return text.getvalue().encode("utf-8-sig")


def as_xlsx(chart: Chart, item: Item) -> bytes:
    """The numbers with a native chart on one sheet, and what they rest on on the next.

    XlsxWriter only keeps the chart's place. It is the one that slides and Word get.
    """
    file, whole, charts = io.BytesIO(), io.BytesIO(), {}
    with xlsxwriter.Workbook(file, {"in_memory": True}) as book:
        book.set_properties({"title": chart.title, "comments": chart.version})
        columns = Columns(book, t("Numbers of the chart"))
        sheet, head = _numbers_sheet(book, columns, chart)
        notes, cited = [*chart.notes, *chart.caveats], [chart.source, chart.version, item.link]
        assumptions_sheet(book, item.assumptions, notes, cited)
        for at, sketch in enumerate(sketches(chart.plot) or sketches(_in_bars(chart.plot))):
            room = Room.on_a_sheet(sketch, chart.title)
            charts[f"xl/charts/chart{at + 1}.xml"] = office_charts.as_xml(room, columns)
            place = book.add_chart({"type": "column"})
            place.add_series({"values": [sheet.name, 0, 0, 0, 0]})
            place.set_size({"width": PIXELS * room.width, "height": PIXELS * room.height})
            sheet.insert_chart(head + 1 + at * CHART_ROWS, len(chart.table) + 1, place)
    with ZipFile(file) as parts, ZipFile(whole, "w", ZIP_DEFLATED) as copy:
        for name in parts.namelist():
            copy.writestr(name, charts.get(name) or parts.read(name))
    return whole.getvalue()


def _numbers_sheet(book: Any, columns: Columns, chart: Chart) -> tuple[Any, int]:
    """Gives the sheet, and the row of its headings."""
    sheet = book.add_worksheet(t("Data"))
    write_cell(sheet, 0, 0, chart.title, book.add_format({"bold": True, "font_size": 14}))
    for row, line in enumerate(chart.subtitle, 1):
        write_cell(sheet, row, 0, line, None)
    head = len(chart.subtitle) + 2
    for index, column in enumerate(chart.table):
        is_text = column.decimals is None
        longest = max((len(str(value)) for value in column.values), default=0) if is_text else 0
        sheet.set_column(index, index, min(max(15, longest + 2), 45))
        align = {"align": "left" if is_text else "right"}
        style = book.add_format({"num_format": _number_format(column), **align})
        columns.write(
            sheet, head, index, [column.name, *column.values], heading_style(book, align), style
        )
    sheet.freeze_panes(head + 1, 0)
    fit_to_paper(sheet)
    return sheet, head


def _in_bars(plot: Plot) -> Plot:
    """What stands in for a kind of chart that Excel lacks."""
    drawn = [each for each in plot.table if each.colour and str not in map(type, each.values)]
    names = [*map(str, plot.table[0].values if drawn else ())]
    axis = Axis("list" if len(names) > MOST_COLUMNS else "names", names=names)
    return Plot(plot.frame, axis, [Bars(e.name, e.numbers, e.colour or INK) for e in drawn])


def assumptions_sheet(
    book: Any, assumptions: Sequence[Sequence[Cell]], notes: Sequence[str], cited: Sequence[str]
) -> None:
    """Adds what a workbook rests on."""
    sheet = book.add_worksheet(t("Assumptions and sources"))
    heading = heading_style(book, {})
    plain = book.add_format({"align": "left"})
    longest = [max(len(str(cell)) for cell in column) for column in zip(*assumptions, strict=True)]
    widths = [
        min(max(pair), WIDEST) + 2 for pair in zip_longest(ASSUMPTION_WIDTHS, longest, fillvalue=0)
    ]
    blocks: list[Sequence[Sequence[Cell]]] = [
        [(t("Setting"), t("Value"), t("Unit"), t("Source")), *assumptions],
        [(line,) for line in (t("Notes and caveats"), *notes)],
        [(line,) for line in (t("Sources"), *cited)],
    ]
    row = 0
    for block in (block for block in blocks if len(block) > 1):
        for place, cells in enumerate(block):
            if place and len(cells) == 1:
                write_paragraph(book, sheet, row + place, str(cells[0]), widths)
                continue
            for column, cell in enumerate(cells):
                write_cell(sheet, row + place, column, cell, plain if place else heading)
        row += len(block) + 1
    for column, width in enumerate(widths):
        sheet.set_column(column, column, width)
    fit_to_paper(sheet)


def heading_style(book: Any, options: dict[str, str]) -> Any:
    """The format of a table's head."""
    style = {"bold": True, "text_wrap": True, "bottom": 1, "bg_color": "#e6eef4"}
    return book.add_format(style | options)


def _number_format(column: Column) -> str:
    if column.decimals is None:
        return "General"
    digits = f"#,##0.{'0' * column.decimals}".rstrip(".")
    return f"+{digits};-{digits};{digits}" if column.signed else digits
