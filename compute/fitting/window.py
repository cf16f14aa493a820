"""The days between which the records are complete. Only that time is time at risk."""

import numpy as np

from compute.fitting.rows import Rows, count
from compute.fitting.states import ALIVE, DEAD, LEFT
from compute.fitting.times import AT_FIRST_ROW, AT_LAST_ROW, EXPORT_DAY, START_DAY
from compute.markov.units import Mask
from data.messages import Message
from data.reading.questions import Answers, Question

# The day of the export is asked for if so many open stays would lose so much of all the time.
FEWEST_OPEN, LOST_SHARE = 5, 0.02
OVERDUE = 1.5  # times the 95th percentile of the gaps between assessments
MANY_OVERDUE, FEWEST_OVERDUE = 0.1, 10
TOO_QUIET = 15  # a time with no event, in which so many are expected, is not covered
PLANNED_DAYS = 31  # an exit so long after every other row is a plan


def latest_event(rows: Rows) -> float:
    """Of the file, planned exits and ends of observation aside."""
    latest = rows.time[(rows.state < ALIVE) | (rows.state == DEAD)].max(initial=rows.time.min())
    soon = rows.time <= latest + (rows.days(PLANNED_DAYS) if rows.times.clock.dated else np.inf)
    return float(rows.time[soon & (rows.state != ALIVE)].max(initial=latest))


def end_open_stays(rows: Rows, answers: Answers, of_a_home: bool) -> list[Message]:
    """Whoever has neither died nor left was still there on the day of the export."""
    times, following, held = rows.times, rows.followed(), rows.held
    is_open = ~following & (rows.state < ALIVE)
    export, gaps = times.export, rows.to_next()[following]
    has_ends = (rows.state >= DEAD).any() and (times.clock.dated or export > 0)
    if not (has_ends and is_open.any() and gaps.size) or export < 0:
        return []
    latest = max(latest_event(rows), rows.time[rows.state != LEFT].max())
    overdue = is_open & ~held & (latest - rows.time > OVERDUE * np.quantile(gaps, 0.95))
    if of_a_home and count(overdue) >= max(FEWEST_OVERDUE, MANY_OVERDUE * count(~following)):
        _ask_about_overdue(answers, count(overdue))
    is_open &= ~overdue
    lost = (latest - rows.time)[is_open].sum()
    if count(is_open) >= FEWEST_OPEN and lost > LOST_SHARE * gaps.sum():
        question = _about_the_export(is_open, times.clock.written(latest))
        if np.isnan(export):
            answers.to(question)
        elif EXPORT_DAY in answers.given:
            answers.offer(question)
    if np.isnan(export):
        if lost and not (is_open & held).any():
            return [Message("Without a day of the export, open stays end with their last row.")]
        export, is_open = latest, is_open & held
    if not is_open.any():
        return []
    rows.report(
        overdue, Message("This is the last row of a stay, long before the export. It ends here.")
    )
    rows.add(is_open & (held | (rows.time < export)), np.maximum(export, rows.time), ALIVE)
    return [Message("Open stays are observed until {day}.", day=times.clock.written(export))]


def _about_the_export(is_open: Mask, day: str) -> Question:
    text = Message(
        "Stays without an end: {count}. They last until the day of the export, which the file "
        "does not give. Which day was it? If it was later than {day}, give that date.",
        count=count(is_open),
        day=day,
    )
    options = {
        day: Message("{day}, the file’s latest date", day=day),
        AT_LAST_ROW: Message("None: each stay is observed only until its last row"),
    }
    return Question(EXPORT_DAY, text, options, lasting=False)


def _ask_about_overdue(answers: Answers, stays: int) -> None:
    text = Message(
        "Stays that stop long before the export, with no death and no discharge: {count}. Without "
        "their exits, the model’s stays would be too long. If a column holds them, choose it as "
        "the date of exit. Go on all the same?",
        count=stays,
    )
    answers.to(
        Question("unended", text, {"ignore": Message("Yes, go on without them")}, lasting=False)
    )


def from_the_start(rows: Rows, answers: Answers) -> list[Message]:
    """Those who were still there on some day could not have left before it, so that is cut off."""
    times, exits = rows.times, rows.time[rows.state >= DEAD]
    if not (exits.size and (times.clock.dated or times.start > 0)) or times.start < 0:
        return []
    lengths = np.where(rows.followed() & (rows.state < ALIVE), rows.to_next(), 0)
    before = np.clip(exits.min() - rows.time, 0, lengths).sum()
    if exits.size * before > TOO_QUIET * (lengths.sum() - before) > 0:
        question = _about_the_start(*map(times.clock.written, (rows.time.min(), exits.min())))
        if np.isnan(times.start):
            answers.to(question)
        elif START_DAY in answers.given:
            answers.offer(question)
    if np.isnan(start := times.start):
        return []
    firsts = rows.firsts()
    early = rows.time[firsts] < start
    rows.entry[rows.source[early]] = np.fmin(rows.entry[rows.source], rows.time[firsts])[early]
    running = rows.held & rows.followed() & (rows.time < start) & (rows.time + lengths > start)
    rows.time = np.where(running, start, rows.time)
    rows.leave_out(rows.time < start, Message("before the records begin"))
    rows.keep((rows.state < ALIVE) | rows.continues())
    return [Message("The records count from {day} on.", day=times.clock.written(start))]


def _about_the_start(first_row: str, first_exit: str) -> Question:
    text = Message(
        "Rows start on {first}, but no stay ends before {day}. The file seems to hold only those "
        "who were still there about then, which would make stays too long. From which day on does "
        "it hold everyone? If that was earlier, give that date.",
        first=first_row,
        day=first_exit,
    )
    options: dict[str, Message | str] = {
        first_exit: first_exit,
        AT_FIRST_ROW: Message("From its first row"),
    }
    return Question(START_DAY, text, options, lasting=False)
