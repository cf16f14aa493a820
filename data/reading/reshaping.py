"""A sheet in another shape. Row numbers and column letters are then those of the new one."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import accumulate, repeat, zip_longest
from typing import NamedTuple, Self

import numpy as np

from data.messages import InputError, Message, quoted, some
from data.reading.grid import Row, Sheet
from data.reading.words import column_index

LINE = "line"
_CELL = r"([A-Za-z]{1,3})([1-9][0-9]{0,6})"
_RANGE = re.compile(rf"(?:(.+)!)?{_CELL}(?::{_CELL})?(?:/([1-9][0-9]{{0,2}}))?")


class Range(NamedTuple):
    """Cells such as `C4:N5` or `2024!H5`. After a slash, its columns come in groups of so many."""

    sheet: str
    rows: range  # their numbers
    columns: range
    group: int

    @classmethod
    def read(cls, text: str) -> Self:
        """As a user writes it."""
        if found := _RANGE.fullmatch(text.strip()):
            sheet, left, top, right, bottom, group = found.groups("")
            first, last = (column_index(each.encode()) for each in (left, right or left))
            own = cls(
                sheet,
                range(int(top), int(bottom or top) + 1),
                range(first, last + 1),
                int(group or 1),
            )
            if 0 < len(own.rows) < 10 and own.columns and not len(own.columns) % own.group:
                return own
        raise InputError(
            Message(
                "Name cells as in C4:N4, or as in C4:N4/3 for groups of three, and not “{value}”.",
                value=quoted(text),
            )
        )

    def on(self, sheets: list[Sheet], headings: int) -> list[Sheet]:
        """The sheet that it names, and those with the same headings in the row of this number.

        Its own columns, or their groups, may come in any order.
        """
        left, right = self.columns.start, self.columns.stop

        def headed(sheet: Sheet) -> tuple[object, ...]:
            at = max(int(sheet.numbers.searchsorted(headings, "right")) - 1, 0)
            row = [re.sub(r"\d", "", each) for each in sheet.row(at)]
            groups = (
                row[x : x + self.group] for x in range(left, min(right, len(row)), self.group)
            )
            return row[:left], sorted(groups), row[right:]

        named = [headed(each) for each in sheets if each.name == self.sheet]
        if self.sheet and not named:
            raise no_sheet(self.sheet, [each.name for each in sheets])
        return [each for each in sheets if not named or headed(each) in named]


def no_sheet(name: str, names: Sequence[str]) -> InputError:
    """For a sheet that the user has named."""
    return InputError(
        Message(
            "There is no sheet “{sheet}”. The sheets are {names}.",
            sheet=quoted(name),
            names=some(names, 20),
        )
    )


def turned(sheet: Sheet) -> Sheet:
    """Rows become columns."""
    new = Sheet(sheet.name, sheet.format, zip_longest(*sheet.rows, fillvalue=""))
    new.hidden, new.remarks = sheet.hidden, sheet.remarks
    new.hidden_rows = [column + 1 for column in sheet.hidden_columns]
    new.hidden_columns = frozenset(number - 1 for number in sheet.hidden_rows)
    return new


def stacked(sheet: Sheet, headings: Range) -> Sheet:
    """Each of these columns, or each group of them, gives a row. Its headings go beside it."""
    left, right, size = headings.columns.start, headings.columns.stop, headings.group
    over = [sheet.row(at) for at in np.flatnonzero(np.isin(sheet.numbers, headings.rows)).tolist()]
    if right > sheet.grid.shape[1] or not (over and any(over[-1][left:right])):
        raise InputError(Message("The cells that you name to stack hold no headings."))
    spans = [[*accumulate(row[left:right], _or_before)] for row in over]
    if size > 1 and len({*spans[-1][::size]}) == 1:
        spans.pop()  # it only repeats the heading of each group's first column
    names = [next(filter(None, each), "") for each in zip(*over[::-1], strict=True)]
    names[left:right] = [
        *(f"heading {n}" for n in range(1, len(spans) + 1)),
        *(over[-1][left : left + size] if size > 1 else ["value"]),
    ]

    def rows_for(number: int, row: Row) -> Iterable[Row]:
        if number < headings.rows.start or _filled(row) < 2:
            return [(" ".join(filter(None, row)),)]
        if row[left:right] in (each[left:right] for each in over):  # over each block again
            return [(*names,)] * (row[left:right] == over[-1][left:right])
        return (
            (*row[:left], *(each[x - left] for each in spans), *row[x : x + size], *row[right:])
            for x in range(left, right, size)
            if any(row[x : x + size])
        )

    new, shift = _of_rows(sheet, rows_for), len(names) - sheet.grid.shape[1]
    new.hidden_columns = frozenset(
        x if x < left else x + shift if x >= right else left + len(spans) + (x - left) % size
        for x in sheet.hidden_columns
    )
    return new


def in_rows(sheet: Sheet, sign: str) -> Sheet:
    """Cells are cut at `sign` into a row for each part. A cell without it stands in them all."""

    def rows_for(_: int, row: Row) -> Iterable[Row]:
        if _filled(row) < 2 or not any(map(str.isdecimal, "".join(row))):  # headings and notes
            return [row]
        parts = [cell.split("\n" if sign == LINE else sign) for cell in row]
        most = max(map(len, parts))
        return zip_longest(*(it if it[1:] else repeat(it[0], most) for it in parts), fillvalue="")

    new = _of_rows(sheet, rows_for)
    new.hidden_columns = sheet.hidden_columns
    return new


def _of_rows(sheet: Sheet, rows_for: Callable[[int, Row], Iterable[Row]]) -> Sheet:
    """Empty rows stay, and what marks a row marks those that stem from it."""
    origins: list[int] = []

    def rows() -> Iterator[Row]:
        for number, row in enumerate(sheet.rows, 1):
            for own in rows_for(number, row + ("",) * (sheet.grid.shape[1] - len(row))):
                origins.append(number)
                yield own

    new, hidden = Sheet(sheet.name, sheet.format, rows()), {*sheet.hidden_rows}
    new.hidden, new.remarks = sheet.hidden, sheet.remarks
    new.hidden_rows = [number for number, old in enumerate(origins, 1) if old in hidden]
    new.struck = {n: sheet.struck[old] for n, old in enumerate(origins, 1) if old in sheet.struck}
    return new


def _or_before(before: str, cell: str) -> str:
    return cell or before


def _filled(row: Row) -> int:
    return len(row) - row.count("")
