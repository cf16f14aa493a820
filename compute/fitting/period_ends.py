"""What it means when a period ends and none follows: a discharge, or the end of the records."""

import numpy as np

from compute.fitting.clock import DAYS_A_YEAR
from compute.fitting.rows import ROUNDING, Rows, count
from compute.fitting.setup import LONGEST_KEPT_BED
from compute.fitting.states import ALIVE, LEFT
from compute.fitting.stays import LONGEST_ABSENCE
from compute.fitting.window import TOO_QUIET, latest_event
from compute.markov import Floats
from compute.markov.units import Mask
from data.messages import Message
from data.reading.questions import Answers, Question

FEWEST_TOGETHER, DAYS_AHEAD = 3, 31


def end_periods(rows: Rows, has_exits: bool, answers: Answers) -> list[Message]:
    """Adds a row where a period ends. A file that `has_exits` names its discharges itself."""
    held, times = rows.held, rows.times
    until = np.where(held, times.until[rows.source], np.nan)
    if not np.isfinite(until).any():
        return []
    until = _latest_so_far(rows, _credible(rows, until))
    gap, next_held, next_state = rows.to_next(until), np.roll(held, -1), np.roll(rows.state, -1)
    ended, following = gap > rows.days(LONGEST_ABSENCE), rows.followed()
    last = ended & ~(following & ~np.roll(rows.added, -1))
    stays_on = last & _with_the_records(rows, until, last & ~following)
    stays_on &= ~(following & (next_state >= LEFT))

    entry = rows.entry[rows.source]
    unobserved = following & ((next_state < ALIVE) & ~next_held | (next_state >= LEFT))
    same_stay = (entry == np.roll(entry, -1)) & (gap <= rows.days(LONGEST_KEPT_BED))
    unobserved |= has_exits & (~(following & next_held) | same_stay)
    state = np.select([stays_on, unobserved], [ALIVE, rows.state], LEFT)
    if not times.clock.dated and (open_ended := ended & ~following & (state == LEFT)).any():
        state[open_ended] = _asked(answers, count(open_ended))

    until = np.maximum(until - times.day, rows.time)  # the date on which it ends, as for a death
    until = until if not times.day else np.round(until / times.day) / DAYS_A_YEAR
    if times.export > 0:
        until = np.where(state == LEFT, until, np.minimum(until, times.export))
    ended &= (until > rows.time) | (state >= ALIVE)
    notes = _notes(count(ended & (state == LEFT)), count(next_held & ~ended & (gap > ROUNDING)))
    kept = ~np.roll(stays_on & following, 1)  # a death after the records have ended
    rows.keep(kept)
    rows.add(ended[kept], until[kept], state[kept])
    return notes


def _credible(rows: Rows, until: Floats) -> Floats:
    """Without ends before their start, or so long after all events that they only look ahead."""
    backward = until < rows.time
    rows.report(backward, Message("This period ends before it starts. Its end is ignored."))
    overlaps = np.roll(rows.held, -1) & (rows.to_next(until) < -rows.times.day - ROUNDING)
    rows.report(overlaps, Message("This period overlaps the next, which counts from its start."))
    latest = latest_event(rows)
    a_year = count(rows.time > latest - 1)
    quiet = max(rows.days(DAYS_AHEAD), TOO_QUIET / a_year) if rows.times.clock.dated else np.inf
    return np.where(backward | (until > latest + quiet), np.nan, until)


def _with_the_records(rows: Rows, until: Floats, last: Mask) -> Mask:
    """Ends on or after the day on which billing stops: for half of those there, or for all."""
    days, counts = np.unique(until[last], return_counts=True)
    if counts.size and counts.max() >= FEWEST_TOGETHER:
        day = days[counts.argmax()]
        there = count((rows.time < day) & (rows.state < ALIVE) & (until >= day))
        if 2 * counts.max() >= there and rows.times.clock.dated:
            return np.asarray(until > day - ROUNDING)
    times = rows.times
    if (rows.held & np.isnan(until) & ~rows.followed()).any():  # so those who stay have no end
        return np.asarray(until > (times.export if times.export > 0 else np.inf) + 1.5 * times.day)
    return np.asarray(until > min(latest_event(rows) + times.day, np.fmax.reduce(until)) - ROUNDING)


def _asked(answers: Answers, stays: int) -> int:
    """Elapsed times do not show where the records end."""
    text = Message(
        "Stays whose last period ends with no death: {count}. What does that end mean?", count=stays
    )
    options = {"left": Message("A discharge"), "observed": Message("End of observation")}
    return LEFT if answers.to(Question("last-period", text, options)) == "left" else ALIVE


def _notes(discharges: int, absences: int) -> list[Message]:
    left = Message(
        "Periods that end with no death and no next period count as discharges: {count}.",
        count=discharges,
    )
    bridged = Message(
        "Gaps of up to {days} days between periods count as part of the stay: {count}.",
        days=LONGEST_ABSENCE,
        count=absences,
    )
    return [left] * bool(discharges) + [bridged] * bool(absences)


def _latest_so_far(rows: Rows, times: Floats) -> Floats:
    """Where a row has a time, the latest of its person's up to there."""
    distinct, ranks = np.unique(np.nan_to_num(times, nan=-np.inf), return_inverse=True)
    floor = rows.person * distinct.size
    return np.where(np.isnan(times), np.nan, distinct[np.maximum.accumulate(floor + ranks) - floor])
