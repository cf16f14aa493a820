"""Columns that the user calculates, with a spreadsheet's formula that is filled down."""

import json
import math
import re
import subprocess
import sys
from datetime import date, timedelta
from pathlib import Path
from typing import Any

import numpy as np

from data.messages import InputError, Message, quoted
from data.reading import more_columns
from data.reading.account import Account
from data.reading.dates import EXCEL_EPOCH, DateStyle
from data.reading.grid import Cells, Mask, Sheet, Typed
from data.reading.numbers import NumberStyle, is_number
from data.reading.words import column_index, column_letter

HEADING = "formula"  # of a new column
MOST_CELLS, LONGEST_FORMULA, LONGEST_RESULT, SECONDS = 1_000_000, 1000, 1000, 30
_DAYS = range(3654, 73051)  # Excel's numbers for the years 1910 to 2099
_WEEK = 7
_UNMARKED = re.compile(r"[-\w\s.,:/]+")  # unlike "3.4.2020 †"
_CODE = re.compile(r"0\d{3,}")  # such as 01022020, whose zero counts
_DURATION = re.compile(r"(\d\d?):([0-5]\d)(?::([0-5]\d))?")
_CELLS = re.compile(r"(!?)\b([A-Z]{1,3})(?:\d*:([A-Z]{1,3})|\d+\b(?!\())")
_MAKES_A_DATE = re.compile(
    r"\b(E?DAT(E|UM|A)|DATE?VAL\w*|DATWERT|EOMONTH|MONATSENDE|FINE?\.M\w+)\("
)
_FAULTS = {
    "syntax": Message("“{formula}” is not understood. Write it as in Excel, such as D5-E5."),
    "range": Message("“{formula}” has a range where only one cell can stand. Try SUMPRODUCT."),
    "rows": Message("“{formula}” fixes rows that may not fit this file. Name columns, as in C:C."),
    "size": Message("“{formula}” cannot be calculated: it or the file is too large."),
}
Cell = tuple[int, int, object]  # its row's and its column's number, and its value


def fill(
    account: Account, sheet: Sheet, cell: tuple[int, int], formula: str, top: int, skipped: Mask
) -> None:
    """`formula` is written for the `cell`, a row's number and a column, and fills that column.

    It fills the rows under the headings in place `top`, but not subheadings or `skipped` rows.
    """
    (row, column), width = cell, sheet.grid.shape[1]
    formula, is_new = formula.strip().removeprefix("="), column >= width
    is_heading = more_columns.headed_as(sheet, top)
    wanted = more_columns.rows_under(sheet, top) & ~is_heading & ~skipped
    if not wanted.any() or not (formula or is_new):
        return
    if column > width:
        raise InputError(Message("There is no column “{name}”.", name=column_letter(width)))
    formula = formula or '""'  # an emptied column keeps the next ones in their places
    if len(formula) > LONGEST_FORMULA or sum(it.grid.size for it in account.all) > MOST_CELLS:
        raise _refusal("size", formula)
    sheets, later = ([_typed(each, days) for each in account.all] for days in (0, _WEEK))
    task = {
        "sheet": account.all.index(sheet),
        "column": width + 1,  # beside the table, so that it can name the column that it replaces
        "row": row,
        "rows": sheet.numbers[wanted].tolist(),
        "last": _last_filled(sheet, wanted, ~wanted & ~is_heading & ~skipped),
        "written": [*map(_dates_and_times, account.all, (cells for _, cells in sheets))],
    }
    values = _calculated(formula, sheets=sheets, **task)
    ids = account.ids(sheet)[wanted]
    if failed := [id for id, value in zip(ids, values, strict=True) if value is None]:
        what = Message("The formula gives an error. Change it, or leave such rows out.")
        raise InputError(account.findings(failed, what)[0].message(5))
    # To the engine a date is a number. It is one if it moves as the file's dates do.
    moved = values if later == sheets else _calculated(formula, sheets=later, **task)
    makes_dates = bool(_MAKES_A_DATE.search(formula.upper()))
    before = np.where(is_heading, HEADING, "") if is_new else sheet.column(column).tolist()
    texts = np.array(before, object)
    named = (it for at in columns_in(formula) if at < width for it in sheet.column(at).texts)
    figures = [it for it in values if isinstance(it, float)]
    of_time = any(figures) and max(figures) < 1 and any(map(_DURATION.fullmatch, named))
    texts[wanted] = [_written(*it, makes_dates, of_time) for it in zip(values, moved, strict=True)]
    more_columns.write(sheet, column, Cells.of(texts))


def require_fitting(formula: str, has_moved: bool, last_row: int) -> None:
    """Rows that a saved formula fixes with $ may be others in this file, or end too early."""
    own = re.sub(r'"[^"]*"|![$\w:]+', "", formula)
    is_short = any(int(end) < last_row for end in re.findall(r":\$?[A-Za-z]+\$(\d\d+)", own))
    if is_short or (has_moved and re.search(r"\$\d", own)):
        raise _refusal("rows", formula)


def columns_in(formula: str) -> set[int]:
    """Those of its own sheet that it names, alone or within a range."""
    found = _CELLS.findall(re.sub(r'"[^"]*"|[$\']', "", formula.upper()))
    return {
        at
        for is_elsewhere, left, right in found
        if not is_elsewhere
        for at in range(column_index(left.encode()), column_index((right or left).encode()) + 1)
    }


def _last_filled(sheet: Sheet, wanted: Mask, is_note: Mask) -> int:
    """The row's number. Notes between groups are calculated, and so is the last group's footer."""
    first, last = np.flatnonzero(wanted)[[0, -1]]
    has_footers = (is_note[1:] & wanted[:-1] & (np.diff(sheet.numbers) == 1))[first : last + 1]
    return int(sheet.numbers[last + (has_footers[last - first :].any() and has_footers.sum() > 1)])


def _dates_and_times(sheet: Sheet, cells: list[Cell]) -> list[Cell]:
    """Those of its typed cells, as the file writes them."""
    is_other = [not is_number(text) for text in sheet.texts]
    return [
        (row, column, sheet.texts[code])
        for (row, column, value), code in zip(
            cells, sheet.grid[sheet.grid > 0].tolist(), strict=True
        )
        if is_other[code] and not isinstance(value, str)
    ]


def _typed(sheet: Sheet, days: int) -> tuple[str, list[Cell]]:
    """Its name, and its filled cells as a spreadsheet would hold them, with dates `days` later."""
    numbers, dates = NumberStyle.of(sheet.texts), DateStyle.of(sheet.texts)

    def value(text: str) -> float | str | None:
        if abs(number := numbers.read(text)) < 1e15:
            return text if _CODE.fullmatch(text) else number
        if math.isnan(number) and is_number(text):
            return None  # 1.234 could mean two things
        if time := _DURATION.fullmatch(text):
            return (int(time[1]) * 3600 + int(time[2]) * 60 + int(time[3] or 0)) / 86400
        day = _UNMARKED.fullmatch(text) and dates.read(text, date.today().year + 2)
        return (day - EXCEL_EPOCH).days + days if day else text

    values, (rows, columns) = [*map(value, sheet.texts)], np.nonzero(sheet.grid)
    own = map(values.__getitem__, sheet.grid[rows, columns].tolist())
    cells = zip(sheet.numbers[rows].tolist(), (columns + 1).tolist(), own, strict=True)
    return sheet.name, [*cells]


def _calculated(formula: str, **task: object) -> list[Any]:
    command = [sys.executable, "-P", str(Path(__file__).with_name("calculator.py"))]
    given = json.dumps({"formula": formula, **task}).encode()
    try:
        done = subprocess.run(
            command, input=given, capture_output=True, timeout=SECONDS, check=True
        )
    except subprocess.SubprocessError:
        raise _refusal("size", formula) from None
    values: list[Any] | str = json.loads(done.stdout)
    if isinstance(values, str):
        raise _refusal(values, formula)
    return values


def _refusal(fault: str, formula: str) -> InputError:
    return InputError(Message(_FAULTS[fault].id, formula=quoted(formula, 120)))


def _written(value: float | str, moved: object, makes_dates: bool, of_time: bool) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, str):
        return value[:LONGEST_RESULT].strip()
    if of_time and value >= 0:
        return "{}:{:02}".format(*divmod(round(value * 1440), 60))
    of_days = moved == value + _WEEK or (makes_dates and moved != value - _WEEK)
    if of_days and math.floor(value) in _DAYS:
        return str(EXCEL_EPOCH + timedelta(math.floor(value)))
    return str(int(value)) if (value := round(value, 9)) % 1 == 0 else Typed(value)
