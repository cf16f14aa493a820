"""Resident lists as release 0.1.0 read them: one table, a row at a time."""

from collections.abc import Mapping, Sequence
from datetime import date
from types import SimpleNamespace
from typing import Any, cast

from data.care import TOP_LEVEL, state_of_level
from data.reading import people
from data.reading.document import Document
from data.reading.grid import Row
from data.reading.layout import Table
from data.reading.numbers import NumberStyle
from data.reading.questions import Answers
from data.reading.sheets import Content
from data.reading.words import fold
from data.residents import listing as lists
from data.residents.cells import RowReader, whole_count
from data.residents.columns import CARE, ROLES
from data.residents.lines import Line
from leftovers.documents import OpenedFile, RolesThenTables
from leftovers.readings import NoAccount
from leftovers.records import AsRecordTable
from leftovers.values import GONE_WORDS


class Listing(OpenedFile):
    """A list that is opened, with its columns matched and its rows not read yet."""

    ROLES = ROLES
    MATCHED = (
        *CARE,
        *("gender", "birth", "entry", "entry-age", "age", "exit", "death", "status", "count"),
        *("profile", "id"),
    )


def open_list(
    content: Content, chosen: Mapping[str, str] | None = None, sheet: str = ""
) -> Document:
    return Listing.of(lists.open_list(content, chosen, sheet, Answers()))


def read_list(listing: Listing, today: date | None = None) -> lists.Reading:
    cast(RolesThenTables, listing.columns).start_reading()
    return lists.read_list(listing, today)


class Cells:
    """Reads rows in the style that their columns show as a whole."""

    def __init__(
        self, table: Table, columns: Mapping[str, int], rows: Sequence[Row], today: date
    ) -> None:
        records = AsRecordTable(table, rows)
        document: Any = SimpleNamespace(
            main=None,
            columns={records: columns},
            account=NoAccount(),
            answers=Answers(),
            suffix=lambda table: "",
            unused=lambda table: [],
        )
        self._columns, self._reader = columns, RowReader(document, records, today)

        def under(*roles: str) -> set[str]:
            return {self.text(row, role) for row in rows for role in roles} - {""}

        self.dates = self._reader.dates
        self._numbers = NumberStyle.of_measurements(under("minutes", "hours", "age", "entry-age"))
        minutes = [*map(self._numbers.read, under("minutes"))]
        self.minutes_like_hours = len(minutes) > 1 and all(each <= TOP_LEVEL for each in minutes)
        levels = {*map(fold, under("level"))}
        letters = bool(levels) and levels <= {*people.LEVEL_LETTERS}
        self.states_as_levels = letters and levels <= {*people.STATE_LETTERS}
        self.lettered_levels = letters and len(levels - {*people.STATE_LETTERS}) > 1

    def text(self, row: Row, role: str) -> str:
        """A role's cell; empty if no column has that role."""
        return row[self._columns[role]] if role in self._columns else ""

    def has_left(self, row: Row) -> bool:
        """Whether there is a date of exit or of death, or a status that says so."""
        days = (self._reader.day(self._line(row), role) for role in ("exit", "death"))
        return fold(self.text(row, "status")) in GONE_WORDS or any(days)

    def count(self, row: Row) -> int:
        """How many residents the row stands for."""
        count = whole_count(self.text(row, "count")) if "count" in self._columns else 1
        if count is None:
            raise self._reader.needs("count")
        return count

    def gaps(self, row: Row) -> bool:
        return self._reader.has_gaps(self._line(row))

    def state(self, row: Row) -> str:
        return self.care(row)[0]

    def care(self, row: Row) -> tuple[str, int | None]:
        """The state, and the level if the list gives one."""
        given = [role for role in CARE if role in self._columns]
        role = next((role for role in given if self.text(row, role)), given[0])
        text = self.text(row, role)
        if role == "state" or (role == "level" and self.states_as_levels):
            if state := people.state(text):
                return state, None
        elif (level := self._level(text, role)) is not None:
            return state_of_level(level), level
        raise self._reader.needs(role)

    def gender(self, row: Row) -> str | None:
        return self._reader.gender(self._line(row))

    def profile(self, row: Row) -> str | None:
        return self._reader.profile(self._line(row))

    def entry_age(self, row: Row) -> int | None:
        return self._reader.entry_age(self._line(row))

    def _level(self, text: str, role: str) -> int | None:
        if role in ("minutes", "hours"):
            return people.level_of_minutes(text, self._numbers, 60 if role == "hours" else 1)
        if self.lettered_levels and fold(text):
            return people.LEVEL_LETTERS.index(fold(text)) + 1
        return people.level(text)

    def _line(self, row: Row) -> Line:
        return Line(0, cast(Any, None), 0, {role: row[at] for role, at in self._columns.items()})
