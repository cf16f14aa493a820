"""Tables with a row for each person, in which the observations stand side by side."""

import re
from dataclasses import dataclass

import numpy as np

from compute.fitting.clock import MONTH, holds_dates
from compute.fitting.source import Source, either, filled
from compute.markov import Floats
from compute.markov.units import Mask
from data import record_words as words
from data.assessments import ROLES, says_from
from data.care import TOP_LEVEL
from data.messages import Message
from data.reading.account import TOTALS
from data.reading.captions import YEAR
from data.reading.document import Document
from data.reading.grid import Cells
from data.reading.people import level
from data.reading.record_tables import RecordTable
from data.reading.roles import share
from data.reading.split_dates import history_columns, holds_histories
from data.reading.values import a_date
from data.reading.words import fold

FEWEST_DAYS = 3


@dataclass(frozen=True)
class Across:
    """The columns of the main table that hold states, and those with each one's time and end.

    Without columns of `times`, the states' headings are the times.
    """

    states: list[int]
    times: list[int]
    ends: list[int]

    def first_columns(self) -> dict[str, int | None]:
        """The roles that they settle."""
        named = {"state": self.states, "time": self.times, "period-to": self.ends}
        return {"period-from": None} | {role: next(iter(its), None) for role, its in named.items()}


def across(document: Document) -> Across | None:
    """Numbered pairs of a date and a level, or else columns that are headed by a day."""
    table = document.main
    headings = {
        at: table.heading(at) for at in range(table.width) if at not in document.idle(table)
    }

    def numbered(role: str) -> list[int]:
        bare = {at: _bare(text) for at, text in headings.items()}
        its = [at for at in bare if ROLES[role].fits(bare[at]) or ROLES[role].resembles(bare[at])]
        runs = ([at for at in its if bare[at] == bare[first]] for first in its[:3])
        return max(runs, key=len, default=[])

    states, times, ends = map(numbered, ("state", "time", "period-to"))
    days = [at for at, text in headings.items() if _is_day(text)]
    if len((paired := _pairs(table, headings)).states) > max(2, min(len(states), len(times))):
        found = paired
    elif len(states) == len(times) > 1:
        found = Across(states, times, ends if len(ends) == len(states) else [])
    elif len(days) >= FEWEST_DAYS and not times:
        found = Across(days, [], [])
    elif starts := _starts_of_levels(table, [*headings]):
        return starts
    else:
        return _in_one_cell(document, [*headings])
    return found if document.chosen.get("state", found.states[0]) == found.states[0] else None


def _in_one_cell(document: Document, free: list[int]) -> Across | None:
    """A person's whole history, unless another column has each row's level."""
    table, told = document.main, document.chosen.get("state")
    own = [at for at in free if told in (None, at) and holds_histories(table.records(at))]
    if len(own) != 1:
        return None
    others = (at for at in free if at != own[0] and told is None)
    if any(ROLES["state"].fit(table, at) is not None for at in others):
        return None
    document.chosen = {role: at for role, at in document.chosen.items() if at != own[0]}
    times, states = history_columns(table, own[0])
    return Across(states, times, [])


def _starts_of_levels(table: RecordTable, free: list[int]) -> Across | None:
    """Columns that are headed by a level, and hold the day from which it applied."""
    named = {at: level(table.headings[at].lower or table.heading(at), bare=True) for at in free}
    times = [at for at in free if named[at] is not None and holds_dates(table.records(at))]
    if len({named[at] for at in times}) < FEWEST_DAYS:
        return None
    levels = (either(filled(table.cells(at)), str(named[at]), "") for at in times)
    return Across([*map(table.add_column, levels, times)], times, [])


def _pairs(table: RecordTable, headings: dict[int, str]) -> Across:
    """Columns of levels that each have a date beside them, whatever its heading. Dates rise."""

    def days(at: int) -> Floats:
        return table.records(at).read(
            lambda text: it.toordinal() if (it := a_date(text)) else np.nan
        )

    states = [at for at, text in headings.items() if words.has(words.LEVEL, text)]
    states = [at for at in states if (share(table.records(at), level) or 0) > 0.8]
    for side in (-1, 1) if states[2:] else ():
        own = [
            at for at in states if at + side in headings and holds_dates(table.records(at + side))
        ]
        steps = np.diff([days(at + side) for at in own], axis=0) if own[2:] else np.empty(0)
        if (steps > 0).sum() > 20 * (steps <= 0).sum():
            return Across(own, [at + side for at in own], [])
    return Across([], [], [])


def _bare(heading: str) -> str:
    return fold(re.sub(r"\d+", " ", heading))


def _is_day(heading: str) -> bool:
    return bool(
        MONTH.fullmatch(heading) or YEAR.fullmatch(heading) or (heading[7:] and a_date(heading))
    )


def stack(source: Source, columns: Across) -> None:
    """Gives each observation a row of its own."""
    table, size = source.document.main, source.ids.size
    source.document.also_used.update(columns.states, columns.times, columns.ends)
    named = {"state": columns.states, "time": columns.times, "period-to": columns.ends}
    source.document.repeating = {at: role for role, its in named.items() for at in its}
    stacked = {role: Cells.joined([*map(source.cells, its)]) for role, its in named.items() if its}
    given = filled(stacked["state"])
    first = columns.states[0]
    source.of_levels = first in table.origins or words.has(words.LEVEL, table.heading(first))
    if not columns.times:
        days = Cells.of(map(table.heading, columns.states))
        stacked["time"] = days.at(np.repeat(np.arange(len(days)), size))
        source.of_levels = True
        heads = _head_counts(stacked["state"], size)
        source.document.account.leave_out(source.ids[heads], TOTALS)
        given &= ~np.tile(heads, len(days))
    source.document.account.leave_out(
        source.ids[~given.reshape(-1, size).any(0)], Message("without any state")
    )
    source.keep(np.flatnonzero(given) % size)
    source.held[:] = bool(columns.times) and says_from(_bare(table.heading(columns.times[0])))
    for role, cells in stacked.items():
        source.put(role, cells.at(given))
    source.notes.append(
        Message("Each row holds up to {count} observations.", count=len(columns.states))
    )


def _head_counts(states: Cells, size: int) -> Mask:
    """The rows that count, in nearly every column, the people who have a level."""
    figures = states.read(lambda text: int(text) if text.isdecimal() and text[:9] == text else -1)
    figures = figures.reshape(-1, size)
    others = (figures >= 0).sum(1, keepdims=True) - 1
    return np.asarray(((figures == others).mean(0) > 0.8) & (others.max() > TOP_LEVEL))
