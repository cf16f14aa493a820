"""Dates that do not stand one to a cell: a period in one cell, or a year and a month in two."""

import re
from collections.abc import Collection

from data.reading.captions import YEAR, stems
from data.reading.dates import months
from data.reading.grid import Cells
from data.reading.record_tables import RecordTable
from data.reading.roles import share
from data.reading.words import fold

_DAY = r"(\d\d?[./]\d\d?[./](?:\d\d){1,2}|\d{4}-\d\d-\d\d)"
_PERIOD = re.compile(rf"\D{{0,12}}{_DAY}(?:[^\d:]{{1,14}}{_DAY}?)?")
_MONTH = stems(r"\w*monat$ mois$ mese$ month$ mm$")
_DAY_OF_MONTH = stems("tag$ jour$ giorno$ day$")


def holds_periods(cells: Cells) -> bool:
    """Such as "01.03.2021 - 15.06.2021". Those that go on have no end."""

    def closed(text: str) -> str | None:
        return found[2] if (found := _PERIOD.fullmatch(text)) else None

    return (share(cells, closed) or 0) > 0.2 and (share(cells, _PERIOD.fullmatch) or 0) > 0.8


def period_columns(table: RecordTable, column: int) -> tuple[int, int]:
    """Derives the first days and the last. What is no period stays, for the reader to report."""
    cells = table.cells(column)
    found = [
        it.groups("") if (it := _PERIOD.fullmatch(text)) else (text, "") for text in cells.texts
    ]
    first, last = (Cells.of(days).at(cells.codes) for days in zip(*found, strict=True))
    return table.add_column(first, column), table.add_column(last, column)


def month_column(table: RecordTable, free: Collection[int]) -> int | None:
    """Derives months such as 2021-03 from a column of them beside one of years, or whole dates."""

    def headed(words: re.Pattern[str], at: int) -> bool:
        return at in free and bool(words.search(fold(table.heading(at))))

    def are_years(at: int) -> bool:
        return at in free and (share(table.records(at), YEAR.fullmatch) or 0) > 0.9

    for at in free:
        if not headed(_MONTH, at) or (share(table.records(at), _month) or 0) <= 0.9:
            continue
        for year in filter(are_years, (at - 1, at + 1)):
            day = 2 * at - year
            days = table.records(day).texts if headed(_DAY_OF_MONTH, day) else ["none"]
            parts = [year, at, *[day] * all(it.isdecimal() and len(it) < 3 for it in days)]
            rows = zip(*(table.cells(each).tolist() for each in parts), strict=True)
            return table.add_column(Cells.of(_joined(*row) for row in rows), *parts)
    return None


def _month(text: str) -> int | None:
    number = int(text) if text.isdecimal() and len(text) < 3 else months().get(fold(text))
    return number if number in range(1, 13) else None


def _joined(year: str, month: str, day: str = "") -> str:
    number = _month(month)
    return f"{year}-{number:02}" + f"-{day:0>2}" * bool(day) if number else ""
