"""The cells of a file of records, while its layout is turned into one row to an observation."""

import numpy as np

from compute.fitting.clock import Clock
from compute.fitting.covariates import Indices
from compute.markov import Floats
from compute.markov.units import Mask
from data.assessments import says_from
from data.messages import Message
from data.reading.document import Document
from data.reading.grid import Cells
from data.reading.record_tables import RecordTable
from data.reading.roles import MISSING

Column = str | int  # a role, or a column of the main table
_OF_THE_ROW = ("time", "state", "state-before", "period-from", "period-to")


class Source:
    """Each row stems from one of the document's, of which it may be one of several.

    The document's rows include those of `sides`, the tables that only tell about people.
    """

    def __init__(self, document: Document, sides: list[RecordTable]) -> None:
        self.document, self.answers, self.sides = document, document.answers, sides
        self.tables = [each for each in document.columns if each not in sides]
        self.columns = document.columns[document.main]
        self.roles = {role for each in self.tables for role in document.columns[each]}
        self.ids = document.record_ids()
        sizes = [(~each.is_total).sum() for each in document.columns]
        self.table_of = np.repeat(np.arange(len(sizes)), sizes)  # by the document's rows
        self.origin: Indices = np.arange(self.ids.size)  # among the document's rows
        self.person: Indices = np.full(self.ids.size, -1)
        self.held: Mask = np.repeat([*map(self._holds_starts, document.columns)], sizes)
        self.first_rows: Indices | None = None  # where a person is named only once
        self.meant: dict[str, int] = {}  # the codes of labels that are the user's or our own
        self.of_levels = False  # whether the rows say so, whatever the heading of the states
        self.notes: list[Message] = []
        self._cells: dict[Column, Cells] = {}
        self._times: dict[Column, Floats] = {}
        self._clock: Clock | None = None
        self._rearranged = False
        if sides:
            self.keep(np.repeat([each not in sides for each in document.columns], sizes))

    def _holds_starts(self, table: RecordTable) -> bool:
        time = self.document.columns[table].get("time")
        return time is None or says_from(table.heading(time))

    def whole(self, column: Column) -> Cells:
        """In all the document's rows. Without a time of its own, a row has its period's start."""
        cells = self.document.cells(column)
        if column == "time" and any("time" not in self.document.columns[it] for it in self.tables):
            cells = either(filled(cells), cells, self.document.cells("period-from"))
        if self.first_rows is not None and column not in _OF_THE_ROW:
            later = self.first_rows != np.arange(len(cells))
            return cells if filled(cells)[later].any() else cells.at(self.first_rows)
        return cells

    def cells(self, column: Column) -> Cells:
        """Empty for a role that no column has."""
        if column not in self._cells:
            whole = self.whole(column)
            self._cells[column] = whole.at(self.origin) if self._rearranged else whole
        return self._cells[column]

    def put(self, role: str, cells: Cells) -> None:
        """Give a role other cells."""
        self.roles.add(role)
        self._cells[role] = cells
        self._times.pop(role, None)
        self._clock = None if role == "time" else self._clock

    def keep(self, which: Mask | Indices) -> None:
        """Some rows, of which some may come twice."""
        self.ids, self.origin = self.ids[which], self.origin[which]
        self.person, self.held = self.person[which], self.held[which]
        self._cells = {column: cells.at(which) for column, cells in self._cells.items()}
        self._times = {column: times[which] for column, times in self._times.items()}
        self._rearranged = True

    def leave_out(self, which: Mask, reason: Message) -> None:
        """Rows that are no observations."""
        self.document.account.leave_out(self.ids[which], reason)
        self.keep(~which)

    def repeat(self, which: Mask) -> Mask:
        """Adds a copy of some rows, and gives the copies."""
        size = self.ids.size
        self.keep(np.concatenate([np.arange(size), np.flatnonzero(which)]))
        return np.arange(self.ids.size) >= size

    def column(self, role: str) -> int | None:
        """A role's column in the main table."""
        return self.columns.get(role, self.columns.get("period-from") if role == "time" else None)

    def heading(self, role: str) -> str:
        """Empty if the main table has no such column."""
        return "" if (at := self.column(role)) is None else self.document.main.heading(at)

    def name(self, role: str) -> str | Message:
        """A role's column, as a message names it."""
        return column_name(self.document, role)

    def unused(self, most_values: int | None = None) -> list[int]:
        """The main table's columns that nobody has spoken of, and that are not all alike."""
        sizes = {at: len(self.cells(at).texts) for at in self.document.unused(self.document.main)}
        return [at for at, size in sizes.items() if 1 < size <= (most_values or size)]

    @property
    def clock(self) -> Clock:
        """Of the rows' own times. It serves to put rows in order, before all times are read."""
        self._clock = self._clock or Clock([self.cells("time")], self.heading("time"))
        return self._clock

    def times(self, column: Column = "time") -> Floats:
        """By that clock."""
        if column not in self._times:
            self._times[column] = self.clock.read(self.cells(column))
        return self._times[column]

    def pairs(self, person: Indices | None = None) -> tuple[Indices, Indices]:
        """Each row that another of its person follows in time, and that next row."""
        person = self.person if person is None else person
        order = np.lexsort((self.times(), person))
        order = order[(person[order] >= 0) & np.isfinite(self.times()[order])]
        same = np.diff(person[order]) == 0
        return order[:-1][same], order[1:][same]

    def latest(self) -> Mask:
        """The rows that no later one of their person follows."""
        return ~(self.times() < latest_of(self.person, self.times()))


def column_name(document: Document, role: str) -> str | Message:
    """A role's column in the first table that has one, or else the role itself."""
    its = [(each, columns.get(role)) for each, columns in document.columns.items()]
    return next((each.name(at) for each, at in its if at is not None), document.roles[role].label)


def latest_of(person: Indices, times: Floats) -> Floats:
    """In each row, its person's latest time."""
    last = np.full(person.max() + 2, np.nan)
    np.fmax.at(last, person, times)
    return last[person]


def filled(cells: Cells) -> Mask:
    """Which cells say anything."""
    missing = map(MISSING.__contains__, map(str.casefold, cells.texts))
    return ~np.fromiter(missing, bool, len(cells.texts))[cells.codes]


def either(which: Mask, one: Cells | str, other: Cells | str) -> Cells:
    """The cells of `one` in some rows, and those of `other` in the rest."""
    blank = np.zeros(which.size, np.intp)
    both = Cells.joined([Cells([it], blank) if isinstance(it, str) else it for it in (one, other)])
    return both.at(np.arange(which.size) + which.size * ~which)


def alike(one: Cells, other: Cells) -> tuple[Indices, Indices]:
    """The codes of two columns, equal where their texts are."""
    codes = Cells.joined([one, other]).codes
    return codes[: len(one)], codes[len(one) :]


def grouped(groups: Indices, values: Indices) -> Indices:
    """Groups, split by some values and numbered from 0. Rows without a group stay at -1."""
    split = np.full(groups.size, -1)
    keys = (groups * (values.max() + 1) + values)[groups >= 0]
    split[groups >= 0] = np.unique(keys, return_inverse=True)[1]
    return split
