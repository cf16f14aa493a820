"""The cells of a workbook, and where a chart finds its numbers in them."""

from collections.abc import Sequence
from typing import Any

from xlsxwriter.utility import quote_sheetname, xl_range_abs

from components.charts.words import Cell

Range = tuple[str, Sequence[Cell]]  # its reference, and what it holds
ROW_HEIGHT, TALLEST_ROW = 15, 409  # points
A4 = 9  # among Excel's papers


class Columns:
    """Those of a workbook. One that it lacks is added to the sheet `name`."""

    def __init__(self, book: Any, name: str) -> None:
        self._book, self._name, self._added = book, name, 0
        self._spare: list[tuple[Range, Range]] = []

    def write(self, sheet: Any, row: int, at: int, cells: Sequence[Cell], *styles: Any) -> None:
        """A heading and its values, each in its style."""
        name, ranges = quote_sheetname(sheet.name), []
        for first, part, style in zip((row, row + 1), (cells[:1], cells[1:]), styles, strict=True):
            for place, cell in enumerate(part, first):
                write_cell(sheet, place, at, cell, style)
            ranges.append((f"{name}!{xl_range_abs(first, at, first + len(part) - 1, at)}", part))
        self._spare.append((ranges[0], ranges[1]))

    def take(self, name: str, values: Sequence[Cell], code: str = "General") -> tuple[Range, Range]:
        """The heading and the values of a column that holds `values` and has not been taken."""
        held = [[*own] for _, (_, own) in self._spare]
        if [*values] in held:
            return self._spare.pop(held.index([*values]))
        book = self._book
        sheet = book.get_worksheet_by_name(self._name) or book.add_worksheet(self._name)
        sheet.set_column(self._added, self._added, 22)
        self.write(
            sheet, 0, self._added, [name, *values], None, book.add_format({"num_format": code})
        )
        self._added += 1
        return self._spare.pop()


def write_cell(sheet: Any, row: int, column: int, cell: Cell, style: Any) -> None:
    """Text as text, and a number as a number."""
    if isinstance(cell, str):
        # XlsxWriter takes text between <r> and </r> for ready-made XML.
        sheet.write_string(row, column, f"{cell} " if cell.endswith("</r>") else cell, style)
    elif cell is not None:
        sheet.write_number(row, column, cell, style)


def write_paragraph(book: Any, sheet: Any, row: int, text: str, widths: Sequence[float]) -> None:
    """Wrapped across columns of these widths. In one line, it would shrink the printed page."""
    style = book.add_format({"text_wrap": True, "valign": "top"})
    sheet.merge_range(row, 0, row, len(widths) - 1, "", style)
    write_cell(sheet, row, 0, text, style)
    sheet.set_row(row, min(ROW_HEIGHT * (1 + int(len(text) / sum(widths))), TALLEST_ROW))


def fit_to_paper(sheet: Any) -> None:
    """A4 on its side, and one page wide."""
    sheet.set_paper(A4)
    sheet.set_landscape()
    sheet.fit_to_pages(1, 0)
