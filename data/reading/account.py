"""What became of every row of a file: it was used, or left out for a named reason."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from itertools import groupby
from typing import TypedDict

import numpy as np
from numpy.typing import ArrayLike

from data.messages import Message, in_quotes
from data.reading.grid import Indices, Mask, Sheet

# A reason stands before a count, in a list: "headings and titles: 2, totals: 3".
HEADINGS = Message("headings and titles")
NOTES = Message("subheadings and notes")
TOTALS = Message("totals")
REPEATS = Message("listed twice")
UNUSABLE = Message("unusable")
OTHER_SHEETS = Message("on other sheets")
OTHER_TABLES = Message("in other tables")
HIDDEN_SHEETS = Message("on hidden sheets")
UNEXPLAINED = Message("not understood")


@dataclass(frozen=True)
class Finding:
    """Something that was found in some rows. It never repeats what they hold."""

    what: Message
    rows: Sequence[int]
    sheet: str = ""  # if the file has several

    def message(self, most_runs: int = 1000) -> Message:
        """Such as "Rows 4, 7–9: …"."""
        said = self._in_rows(most_runs)
        if not self.sheet:
            return said
        return Message("Sheet {sheet}: {problem}", sheet=in_quotes(self.sheet), problem=said)

    def place(self, most_runs: int) -> Message:
        """Such as "rows 4, 7–9", without what was found."""
        rows, more = self._runs(most_runs)
        said = Message("rows {rows}", rows=rows + ["…"] * bool(more))
        said = said if self.rows[1:] else Message("row {row}", row=rows[0])
        sheet = in_quotes(self.sheet)
        return Message("{name} ({unit})", name=said, unit=sheet) if self.sheet else said

    def _runs(self, most: int) -> tuple[list[str], int]:
        """The first few, and how many rows the others have."""
        runs = [
            [row for _, row in run]
            for _, run in groupby(enumerate(sorted(self.rows)), lambda pair: pair[1] - pair[0])
        ]
        named = [f"{run[0]}–{run[-1]}" if len(run) > 1 else str(run[0]) for run in runs[:most]]
        return named, sum(map(len, runs[most:]))

    def _in_rows(self, most_runs: int) -> Message:
        rows, more = self._runs(most_runs)
        if len(self.rows) == 1:
            return Message("Row {row}: {finding}", row=rows[0], finding=self.what)
        if more:
            return Message(
                "Rows {rows} and {more} more: {finding}", rows=rows, more=more, finding=self.what
            )
        return Message("Rows {rows}: {finding}", rows=rows, finding=self.what)


class Entry(TypedDict):
    """The rows with one fate, as JSON gives them. `reason` is in English in every language."""

    reason: str
    used: bool
    rows: int


class Account:
    """The rows that hold anything, of all sheets. Each has an id: its place among them.

    A row's first booking stands, except that a row which is used anywhere counts as used. A reader
    that forgets a row shows it, as "not understood".
    """

    def __init__(self, sheets: Sequence[Sheet], wanted: Collection[str] = ()) -> None:
        self.all = list(sheets)
        # Those to read: the `wanted` ones by name, or else the visible ones.
        self.sheets = [it for it in sheets if (it.name in wanted if wanted else not it.hidden)]
        self._numbers = [sheet.numbers for sheet in sheets]
        self._places = [np.arange(sheet.numbers.size) for sheet in sheets]  # of rows not forgotten
        self._starts = np.cumsum([0, *(sheet.numbers.size for sheet in sheets)])
        self._reasons, self._used = [UNEXPLAINED], [False]
        self._booked = np.zeros(self._starts[-1], np.intp)
        for sheet in sheets:
            if sheet.hidden and sheet not in self.sheets:
                self.leave_out(self.ids(sheet), HIDDEN_SHEETS)

    def ids(self, sheet: Sheet, numbers: ArrayLike | None = None) -> Indices:
        """Of a sheet's rows with these numbers, or of all its rows."""
        ids = self._starts[at := self.all.index(sheet)] + self._places[at]
        return np.asarray(ids if numbers is None else ids[np.isin(sheet.numbers, numbers)])

    def forget(self, sheet: Sheet, rows: Mask) -> None:
        """Take some rows out of a sheet, so that no reader sees them. They keep their booking."""
        at = self.all.index(sheet)
        self._places[at] = self._places[at][~rows]
        sheet.numbers, sheet.grid = sheet.numbers[~rows], np.asfortranarray(sheet.grid[~rows])
        if not sheet.numbers.size:
            self.sheets.remove(sheet)

    def left_out(self, sheet: Sheet) -> dict[Message, Indices]:
        """By reason, the rows that are left out so far, as places in the sheet's original."""
        at = self.all.index(sheet)
        booked = self._booked[self._starts[at] : self._starts[at + 1]]
        return {
            self._reasons[code]: np.flatnonzero(booked == code)
            for code in np.unique(booked).tolist()
            if code and not self._used[code]
        }

    def booked(self, sheet: Sheet, reasons: Collection[Message] | None = None) -> Mask:
        """Which rows of a sheet are used, or else left out for one of these reasons."""
        pairs = zip(self._reasons, self._used, strict=True)
        wanted = [used if reasons is None else why in reasons and not used for why, used in pairs]
        return np.take(wanted, self._booked[self.ids(sheet)])

    def use(self, ids: ArrayLike, what: Message) -> None:
        """Book rows as used, under the name of what they hold."""
        rows = np.asarray(ids, np.intp)
        self._booked[rows] = self._code(what, True)

    def leave_out(self, ids: ArrayLike, why: Message) -> None:
        """Book those of the rows that have no booking yet."""
        rows = np.asarray(ids, np.intp)
        self._booked[rows[self._booked[rows] == 0]] = self._code(why, False)

    def findings(self, ids: ArrayLike, what: Message) -> list[Finding]:
        """Names some rows, sheet by sheet."""
        rows = np.unique(np.asarray(ids, np.intp))
        of_sheet = np.searchsorted(self._starts, rows, "right") - 1
        return [
            Finding(
                what,
                self._numbers[at][rows[of_sheet == at] - self._starts[at]].tolist(),
                self.all[at].name * (len(self.sheets) > 1),
            )
            for at in np.unique(of_sheet)
        ]

    def number(self, id: int) -> int:
        """A row's number on its sheet."""
        return self.findings([id], UNEXPLAINED)[0].rows[0]

    def counts(self) -> list[tuple[Message, bool, int]]:
        """Each reason, whether it is a use, and its rows. Uses come first, then the most rows."""
        counts = np.bincount(self._booked, minlength=len(self._reasons)).tolist()
        found = [each for each in zip(self._reasons, self._used, counts, strict=True) if each[2]]
        return sorted(found, key=lambda each: (not each[1], -each[2]))

    def entries(self) -> list[Entry]:
        """For JSON."""
        return [{"reason": str(why), "used": used, "rows": n} for why, used, n in self.counts()]

    def summary(self) -> Message:
        """Such as "Rows in the file: 412. Used – residents: 96. Left out – totals: 3, …"."""
        said: dict[bool, list[Message]] = {True: [], False: []}
        for why, used, n in self.counts():
            said[used].append(Message("{name}: {value}", name=why, value=n))
        return Message(
            "Rows in the file: {rows}. Used – {used}. Left out – {others}.",
            rows=self._booked.size,
            used=said[True] or 0,
            others=said[False] or 0,
        )

    def _code(self, reason: Message, used: bool) -> int:
        if (reason, used) not in zip(self._reasons, self._used, strict=True):
            self._reasons.append(reason)
            self._used.append(used)
        return [*zip(self._reasons, self._used, strict=True)].index((reason, used))
