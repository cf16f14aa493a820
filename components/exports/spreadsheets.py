"""A chart's numbers as CSV and XLSX. Text is never written in a way that could be a formula."""

import csv
import io
from collections.abc import Sequence
from typing import Any

import xlsxwriter

from components.exports.content import Cell, Chart, Column, Item
from components.translation import t

FORMULA_STARTS = ("=", "+", "-", "@")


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
    """The numbers with a native chart on one sheet, and what they rest on on another."""
    file = io.BytesIO()
    with xlsxwriter.Workbook(file, {"in_memory": True}) as book:
        book.set_properties({"title": chart.title, "comments": chart.version})
        _numbers_sheet(book, chart)
        _assumptions_sheet(book, chart, item)
    return file.getvalue()


def _numbers_sheet(book: Any, chart: Chart) -> None:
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
        write_cell(sheet, head, index, column.name, _heading(book, align))
        style = book.add_format({"num_format": _number_format(column), **align})
        for row, value in enumerate(column.values, head + 1):
            write_cell(sheet, row, index, value, style)
    sheet.freeze_panes(head + 1, 0)
    sheet.set_landscape()
    sheet.fit_to_pages(1, 0)
    if chart.rows and (chart.series_rows or any(column.colour for column in chart.table)):
        sheet.insert_chart(head + 1, len(chart.table) + 1, _native_chart(book, sheet, chart, head))


def _native_chart(book: Any, sheet: Any, chart: Chart, head: int) -> Any:
    """Its names point at cells: given as text, one such as "a!B2" would be read as a formula."""
    native = book.add_chart(
        {"type": chart.kind, "subtype": "stacked"} if chart.kind == "area" else {"type": chart.kind}
    )
    last, right = head + len(chart.rows), len(chart.table) - 1
    time = next((index for index, column in enumerate(chart.table) if column.is_time), 0)
    # The cell of each series' name, the ranges of its categories and values, and its colour.
    series = [
        ([head, at], [head + 1, 0, last, time], [head + 1, at, last, at], column.colour)
        for at, column in enumerate(chart.table)
        if column.colour
    ]
    for index, colour in chart.series_rows:
        row = head + 1 + index
        series.append(([row, 0], [head, 1, head, right], [row, 1, row, right], colour))
    for name, categories, values, colour in series:
        paint = {"color": colour}
        native.add_series(
            {
                "name": [sheet.name, *name],
                "categories": [sheet.name, *categories],
                "values": [sheet.name, *values],
                **({"line": paint} if chart.kind == "line" else {"fill": paint, "gap": 40}),
            }
        )
    native.set_title({"name": [sheet.name, 0, 0], "name_font": {"size": 12}})
    named = {} if chart.series_rows else {"name": [sheet.name, head, time]}
    native.set_x_axis({**named, "label_position": "low"})
    native.set_y_axis({"major_gridlines": {"visible": True, "line": {"color": "#e4e8ec"}}})
    native.set_legend({"position": "bottom"})
    native.set_size({"width": 720, "height": 400})
    return native


def _assumptions_sheet(book: Any, chart: Chart, item: Item) -> None:
    sheet = book.add_worksheet(t("Assumptions and sources"))
    heading = _heading(book, {})
    plain = book.add_format({"align": "left"})
    blocks: list[Sequence[Sequence[Cell]]] = [
        [(t("Setting"), t("Value"), t("Unit"), t("Source")), *item.assumptions],
        [(line,) for line in (t("Notes and caveats"), *chart.notes, *chart.caveats)],
        [(line,) for line in (t("Sources"), chart.source, chart.version, item.link)],
    ]
    row = 0
    for block in (block for block in blocks if len(block) > 1):
        for place, cells in enumerate(block):
            for column, cell in enumerate(cells):
                write_cell(sheet, row + place, column, cell, plain if place else heading)
        row += len(block) + 1
    for column, width in enumerate((46, 32, 16, 64)):
        sheet.set_column(column, column, width)
    sheet.set_landscape()
    sheet.fit_to_pages(1, 0)


def _heading(book: Any, options: dict[str, str]) -> Any:
    style = {"bold": True, "text_wrap": True, "bottom": 1, "bg_color": "#e6eef4"}
    return book.add_format(style | options)


def _number_format(column: Column) -> str:
    if column.decimals is None:
        return "General"
    digits = f"#,##0.{'0' * column.decimals}".rstrip(".")
    return f"+{digits};-{digits};{digits}" if column.signed else digits


def write_cell(sheet: Any, row: int, column: int, cell: Cell, style: Any) -> None:
    """Text as text, and a number as a number."""
    if isinstance(cell, str):
        # XlsxWriter takes text between <r> and </r> for ready-made XML.
        sheet.write_string(row, column, f"{cell} " if cell.endswith("</r>") else cell, style)
    elif cell is not None:
        sheet.write_number(row, column, cell, style)
