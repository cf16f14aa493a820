"""From people's rows to stays: where each begins, and how it ends."""

from dataclasses import dataclass

import numpy as np

from compute.fitting.rows import Rows, count
from compute.fitting.states import ALIVE, DEAD, LEFT
from compute.markov import Floats
from compute.markov.units import Mask
from data.messages import Message

# Assumptions, in days. A bed is kept through a short absence, and a first assessment takes a while.
LONGEST_ABSENCE, LATEST_FIRST_ROW = 14, 31
FEWEST_AT_START = 5
NO_START = Message("No known state comes before this. Left out.")


@dataclass(frozen=True)
class Entries:
    """When each stay began. Each array has one item for each stay."""

    time: Floats  # of the entry, or of the first row where that is not known
    timed: Mask  # whether it is known
    admitted: Mask  # whether the stay began within the records


def without_false_exits(rows: Rows) -> None:
    """A date of exit is also given for the dead, and may repeat a label."""
    by_date, next_day = rows.added & (rows.state == LEFT), rows.days(1)
    dies = rows.followed() & (np.roll(rows.state, -1) == DEAD)
    dies &= np.roll(rows.time, -1) - rows.time <= next_day
    same_day = rows.continues(rows.time) & (np.roll(rows.state, 1) >= LEFT)
    rows.keep(~(by_date & (dies | same_day | rows.earlier(rows.state == DEAD))))


def without_absences(rows: Rows, away: Mask) -> None:
    """A few days in hospital end no stay. `away` says which of the file's rows are such days."""
    short = away[rows.source] & ~rows.added & (rows.to_next() <= rows.days(LONGEST_ABSENCE))
    rows.leave_out(short, Message("short absences"))


def tell_apart(rows: Rows) -> None:
    """A new stay begins after a discharge, or with a later date of entry."""
    entry, before = rows.entry[rows.source], np.roll(rows.time, 1)
    enters = ~rows.added & (rows.state < ALIVE) & (before < entry) & (entry <= rows.time)
    again = rows.continues() & ((np.roll(rows.state, 1) >= LEFT) | enters)
    after_leaving = rows.earlier(rows.state >= LEFT)
    rows.person = np.cumsum(~rows.continues() | again) - 1
    known = rows.state < ALIVE
    alone = ~known & ~rows.earlier(known)
    # A death at home ends no stay, and an earlier exit is that of a stay before the records.
    harmless = alone & (after_leaving | rows.added & (rows.state == LEFT))
    rows.keep(~harmless)
    rows.drop(alone[~harmless], NO_START)


def entries_of(rows: Rows, people: np.ndarray) -> tuple[Entries, list[Message]]:
    """`people` has the person of each row."""
    first = np.flatnonzero(~rows.continues())
    seen, entry = rows.time[first], rows.entry[rows.source[first]]
    returns = (people[first] == people[first - 1]) & (first > 0)
    given = (entry <= seen) & ~(returns & (entry < rows.time[first - 1]))
    entry, start = np.where(given, entry, seen), seen.min()
    timed = np.ones(first.size, bool)
    if rows.times.clock.dated:
        _, (at_start, *later) = np.unique(seen, return_counts=True)
        # If hardly anyone follows, they are a cohort that entered together.
        if sum(later) > at_start / 10 and at_start >= max(FEWEST_AT_START, 2 * max(later)):
            timed = given | (seen > start)
    admitted = timed & ((entry >= start) | (seen - entry <= rows.days(LATEST_FIRST_ROW)))
    notes = []
    if not admitted.any():
        notes.append(Message("No stay begins within the records, so all give the mix at entry."))
    elif late := count(timed & ~admitted):
        notes.append(
            Message(
                "Stays that began before the records: {count}. They count from their first row "
                "on, and not in the mix or the age at entry.",
                count=late,
            )
        )
    if not timed.all():
        notes.append(
            Message(
                "Stays that start on the records’ first day: {count}. They are taken to have begun "
                "long before, and count only in the rates. A date of entry would place them.",
                count=count(~timed),
            )
        )
    return Entries(entry, timed, admitted if admitted.any() else timed), notes
