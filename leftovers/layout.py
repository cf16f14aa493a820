"""The tables of release 0.1.0: one to a sheet, with a body that runs to the sheet's end."""

from collections.abc import Callable, Iterator
from functools import cached_property
from itertools import islice
from statistics import median

from data.messages import InputError, Message
from data.reading.grid import Row, Sheet
from data.reading.layout import MOST_COLUMNS, ROWS_SEARCHED, Lines, Table, find_tables


class WholeSheet(Table):
    """It may have no headings."""

    start = 0  # index of the body's first row
    width = 0

    @cached_property
    def rows(self) -> Lines:
        lines = enumerate(islice(self.sheet.rows, self.start, None), self.start + 1)
        padded = ((number, _padded(row, self.width)) for number, row in lines if row)
        return [(number, row) for number, row in padded if row not in self.headings]


def table(
    self: Table, sheet: Sheet, titles: list[str], headings: list[Row], start: int, width: int
) -> None:
    object.__setattr__(self, "__class__", WholeSheet)
    vars(self).update(sheet=sheet, titles=titles, headings=headings, start=start, width=width)
    vars(self).update(above=sheet.numbers[sheet.numbers <= start].tolist())


def body(self: Table) -> Iterator[tuple[int, Row]]:
    """The rows that hold anything, at least as wide as the table, with their row numbers."""
    return iter(self.rows)


start = property(lambda table: table.rows[0][0] - 1)


def find_table(sheet: Sheet, is_column_name: Callable[[str], bool]) -> Table:
    """The sheet's first table, with all that stands beside it and under it."""
    first = find_tables(sheet, is_column_name, lambda heading: False)[0]
    numbers = first.above[len(first.titles) :][: len(first.headings)]
    headings = [sheet.rows[number - 1] for number in numbers]
    return _whole(sheet, numbers[0] - 1, headings, first.rows[0][0] - 1, max(map(len, headings)))


def find_records(sheet: Sheet, is_column_name: Callable[[str], bool]) -> Table:
    """A table with one record to a row, under one row of headings or none."""
    top = _top(sheet)
    filled = {at: sum(map(bool, row)) for at, row in top.items()}
    usual = median([*filled.values()][len(top) // 2 :])
    named = {at: sum(map(is_column_name, top[at])) for at in top if filled[at] >= 0.6 * usual}
    if max(named.values()) > 1:
        headed: int | None = max(named, key=named.__getitem__)
    else:
        data = next((at for at in named if any(map(_is_figure, top[at]))), max(top) + 1)
        above = [at for at in named if at < data]
        headed = max(above, key=lambda at: (filled[at], named[at]), default=None)
    width = max(len(row) for at, row in top.items() if at >= (headed or 0))
    if width > MOST_COLUMNS:
        raise InputError(Message("The table has more than {limit} columns.", limit=MOST_COLUMNS))
    if headed is None:
        return _whole(sheet, min(named), [], min(named), width)
    return _whole(sheet, headed, [top[headed]], headed + 1, width)


def _top(sheet: Sheet) -> dict[int, Row]:
    """The first of `sheet.rows` that hold anything, by index, without laying out the others."""
    rows = {n - 1: sheet.row(at) for at, n in enumerate(sheet.numbers[:ROWS_SEARCHED].tolist())}
    return {at: row[: max(i for i, c in enumerate(row, 1) if c)] for at, row in rows.items()}


def _whole(sheet: Sheet, first: int, headings: list[Row], start: int, width: int) -> Table:
    """The rows before the index `first` are titles."""
    titles = [" ".join(filter(None, row)) for at, row in _top(sheet).items() if at < first]
    whole = object.__new__(WholeSheet)
    table(whole, sheet, titles, [_padded(row, width) for row in headings], start, width)
    return whole


def _is_figure(cell: str) -> bool:
    return cell[:1].isdecimal() and not any(map(str.isalpha, cell))


def _padded(row: Row, width: int) -> Row:
    return row + ("",) * (width - len(row))
