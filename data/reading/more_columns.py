"""Columns that the user adds, for what has none of its own. They then take any correction."""

import copy
import re

import numpy as np

from data.messages import InputError, Message, quoted
from data.reading.grid import MOST_CELLS, TOO_MANY_CELLS, Cells, Mask, Sheet

SOURCES = {"sheet": Message("the sheet’s name"), "subheading": Message("the subheading")}
SPACE = "space"


def split(sheet: Sheet, column: int, sign: str) -> None:
    """At the first `sign` in each cell. A cell without it stands in both, as "Total" must."""
    cells, is_alone = sheet.column(column), np.count_nonzero(sheet.grid, 1) == 1
    is_alone &= sheet.grid.shape[1] > 1  # titles and subheadings
    pattern = re.compile(r"\s" if sign.strip() in ("", SPACE) else re.escape(sign))
    parts = [pattern.split(text, maxsplit=1) for text in cells.texts]
    closing = {"(": ")", "[": "]"}.get(sign, "")
    parts = [[*each[:-1], each[-1].removesuffix(closing)] for each in parts]
    first, rest = ([each[at].strip() for each in parts] for at in (0, -1))
    codes = cells.codes + len(parts) * is_alone
    write(sheet, column, Cells(first + cells.texts, codes))
    write(sheet, sheet.grid.shape[1], Cells(rest + [""] * len(rest), codes))


def add(sheet: Sheet, source: str) -> None:
    """Beside each row under the headings: the sheet's name, or the last text alone in its row."""
    if source not in SOURCES:
        raise InputError(
            Message(
                "No column can hold “{role}”. Choose from {roles}.",
                role=quoted(source),
                roles=[*SOURCES],
            )
        )
    filled, places = np.count_nonzero(sheet.grid, 1), np.arange(sheet.numbers.size)
    is_row = filled > (filled.max() > 1)
    top = int(np.argmax(is_row & (2 * filled > np.median(filled[is_row]))))
    if sheet.told.heading_row is not None:
        top = int(sheet.numbers.searchsorted(sheet.told.heading_row, "right")) - 1
    texts, codes = [*sheet.texts, sheet.name, source], np.full(places.size, len(sheet.texts))
    if source == "subheading":
        above = np.maximum.accumulate(np.where(is_row, -1, places))
        codes = np.where(above < 0, 0, sheet.grid.max(1)[above])
    codes = np.where(rows_under(sheet, top), codes, 0)
    codes[headed_as(sheet, top)] = len(texts) - 1
    write(sheet, sheet.grid.shape[1], Cells.among(texts, codes))


def rows_under(sheet: Sheet, top: int) -> Mask:
    """Those after the row in this place, without subheadings and notes."""
    filled = np.count_nonzero(sheet.grid, 1)
    return np.asarray((filled > (filled.max() > 1)) & (np.arange(filled.size) > top))


def headed_as(sheet: Sheet, top: int) -> Mask:
    """The row of headings in this place, if it is not -1, and its repeats over later blocks."""
    named = sheet.grid[top] > 0
    return np.asarray((sheet.grid[:, named] == sheet.grid[top, named]).all(1) & (top >= 0))


def write(sheet: Sheet, column: int, cells: Cells) -> None:
    """Also into what counts as the file itself, so that it is shown and can be corrected."""
    if sheet.grid.size > MOST_CELLS:
        raise InputError(TOO_MANY_CELLS)
    sheet.write(column, cells)
    sheet.original = copy.copy(sheet)
