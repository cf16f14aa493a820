"""Dates that do not stand alone in a cell: periods, histories, or a year beside a month."""

import re
from collections.abc import Collection
from itertools import zip_longest

from data.reading.captions import YEAR, stems
from data.reading.dates import months
from data.reading.grid import Cells
from data.reading.people import level
from data.reading.record_tables import RecordTable
from data.reading.roles import share
from data.reading.words import fold

_DAY = r"(\d\d?[./]\d\d?[./](?:\d\d){1,2}|\d{4}-\d\d-\d\d)"
_ANY_DAY = re.compile(rf"(?<!\d){_DAY}(?!\d)")
MOST_ENTRIES = 100  # of a history
_PERIOD = re.compile(rf"\D{{0,12}}{_DAY}(?:[^\d:]{{1,14}}{_DAY}?)?")
_MONTH = stems(r"\w*monat$ mois$ mese$ month$ mm$")
_DAY_OF_MONTH = stems("tag$ jour$ giorno$ day$")


def holds_periods(cells: Cells) -> bool:
    """Such as "01.03.2021 - 15.06.2021". Those that go on have no end."""

    def closed(text: str) -> str | None:
        return found[2] if (found := _PERIOD.fullmatch(text)) else None

    if not _has_days(cells):
        return False
    return (share(cells, closed) or 0) > 0.2 and (share(cells, _PERIOD.fullmatch) or 0) > 0.8


def _has_days(cells: Cells) -> bool:
    """A quick look, which rules out most columns."""
    return any(map(_ANY_DAY.search, cells.texts[:50]))


def period_columns(table: RecordTable, column: int) -> tuple[int, int]:
    """Derives the first days and the last. What is no period stays, for the reader to report."""
    cells = table.cells(column)
    found = [
        it.groups("") if (it := _PERIOD.fullmatch(text)) else (text, "") for text in cells.texts
    ]
    first, last = (Cells.of(days).at(cells.codes) for days in zip(*found, strict=True))
    return table.add_column(first, column), table.add_column(last, column)


def beside_day(text: str) -> tuple[str, str] | None:
    """The date and the words in "3.4.2024 (nach Hause)"."""
    parts = _ANY_DAY.split(text)
    return (parts[1], f"{parts[0]} {parts[2]}".strip(" ()/,;:-–")) if len(parts) == 3 else None


def worded_day_columns(table: RecordTable, column: int) -> tuple[int, int]:
    """Derives the dates and the words. Any other cell stays in both, for the reader to report."""
    cells = table.cells(column)
    found = [beside_day(text) or (text, text) for text in cells.texts]
    days, words = (Cells.of(texts).at(cells.codes) for texts in zip(*found, strict=True))
    return table.add_column(days, column), table.add_column(words, column)


def history(text: str) -> list[tuple[str, str]] | None:
    """The dates and the levels in "1.3.2021: 4; 5.6.2022: 7" or "4 (1.3.2021), 7 (5.6.2022)"."""
    parts = _ANY_DAY.split(text)
    if not 1 < len(parts) <= 2 * MOST_ENTRIES + 1:
        return None
    between = [*map(fold, parts[::2])]
    levels, rest = (
        (between[1:], between[0]) if level(between[0]) is None else (between[:-1], between[-1])
    )
    if any(map(str.isdigit, rest)) or None in map(level, levels):
        return None
    return [*zip(parts[1::2], levels, strict=True)]


def holds_histories(cells: Cells) -> bool:
    """Whether nearly all are histories, and some have several entries."""
    several = _has_days(cells) and share(cells, lambda text: (history(text) or [])[1:] or None)
    return bool(several) and (share(cells, history) or 0) > 0.8


def history_columns(table: RecordTable, column: int) -> tuple[list[int], list[int]]:
    """Derives columns of dates and of levels. What is no history stays, as an undated level."""
    cells = table.cells(column)
    found = [history(text) or [("", text)] for text in cells.texts]
    days, levels = (
        [
            table.add_column(Cells.of(it[part] for it in entries).at(cells.codes), column)
            for entries in zip_longest(*found, fillvalue=("", ""))
        ]
        for part in (0, 1)
    )
    return days, levels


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
