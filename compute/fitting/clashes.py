"""Signs that records are misread, for which the reader knows no better reading."""

import numpy as np

from compute.fitting.panel import Panel
from compute.fitting.rows import Rows, count
from compute.fitting.states import ALIVE, DEAD
from compute.markov.units import Mask
from data.care import STATES
from data.messages import Message
from data.reading.questions import WAIVER, Answers, Question

# Fewer people, or a smaller share of them, are slips in the records, which the findings name.
FEWEST_PEOPLE, SHARE_OF_PEOPLE, FEWEST_TOGETHER, FEWEST_MOVES = 3, 0.02, 10, 50
FASTEST = 6  # moves a year between four states, and twice that between more: an assumption


def after_death(rows: Rows) -> tuple[int, int]:
    """How many people have a state after their death, and how many there are."""
    return _people(rows, rows.earlier(rows.state == DEAD) & (rows.state < ALIVE))


def ask_about_rows(rows: Rows, revived: tuple[int, int], answers: Answers) -> None:
    """`revived` was counted before such rows were dropped."""
    if "dropped" in answers.asked:
        return
    until = np.where(rows.added, np.nan, rows.times.until[rows.source])
    slack = rows.days(1) + rows.times.day
    # A contract's open end may be the same in all its rows.
    overlaps = rows.held & np.roll(rows.held, -1) & (rows.to_next(until) < -slack)
    lasting = (rows.state == DEAD) & (until - rows.time > rows.days(31))
    if _many(*revived):
        text = Message(
            "People with rows after their death: {count}. Perhaps the label means something "
            "else, or two people share a number. Go on all the same?",
            count=revived[0],
        )
        _ask(answers, "after-death", text)
    if _many(*(found := _people(rows, overlaps & (until != np.roll(until, -1))))):
        text = Message(
            "People whose periods overlap: {count}. Perhaps two people share a number, or some "
            "rows were cancelled. Go on all the same?",
            count=found[0],
        )
        _ask(answers, "overlaps", text)
    if _many(*(found := _people(rows, lasting))):
        text = Message(
            "Deaths that last for a period: {count}. If a row gives the state at its end, say "
            "which column holds the state before. Go on all the same?",
            count=found[0],
        )
        _ask(answers, "lasting-death", text)
    _ask_about_renumbering(rows, until, answers)


def _ask_about_renumbering(rows: Rows, until: np.ndarray, answers: Answers) -> None:
    days, ends = np.unique(until[rows.held & ~rows.followed()].round(6), return_counts=True)
    if rows.times.clock.dated and ends.size:
        ends[np.isnan(days)] = 0
        starts = rows.time[~rows.continues()].round(6)
        most = max(min(ends[at], count(starts == days[at])) for at in np.argsort(-ends)[:5])
        if most >= FEWEST_TOGETHER:
            text = Message(
                "On one day {count} stays end, and as many begin on the next. Perhaps the numbers "
                "are those of cases, and another column names the person. Go on all the same?",
                count=int(most),
            )
            _ask(answers, "renumbered", text)


def first_version_counts(rows: Rows, again: Mask, answers: Answers) -> bool:
    """Of a period that stands `again` with another state. Exports list versions either way."""
    if not _many(*(found := _people(rows, again))):
        return False
    text = Message(
        "People with two states for the same period, as after a correction: {count}. Which row "
        "counts?",
        count=found[0],
    )
    options = {"first": Message("The upper one"), "last": Message("The lower one")}
    return answers.to(Question("versions", text, options)) == "first"


def fastest_plausible(panel: Panel) -> float:
    """Moves a year between care states. Other states may change at any speed."""
    known = panel.states.care_levels and panel.unit
    return FASTEST * (1 + (len(panel.states.living) > len(STATES))) if known else np.inf


def ask_about_speed(panel: Panel, answers: Answers) -> None:
    """A wrong unit of time, or two people's rows in one, make the states change too often."""
    intervals = panel.intervals
    moves = count((intervals.end != intervals.start) & (intervals.end < ALIVE))
    rate = moves / (intervals.length.sum() * panel.years)
    if moves >= FEWEST_MOVES and rate > fastest_plausible(panel):
        text = Message(
            "A resident’s state changes {rate} times a year, far more often than in any home. "
            "Check the times, their unit and the person numbers. Go on all the same?",
            rate=round(rate),
        )
        _ask(answers, "speed", text)


def _people(rows: Rows, which: Mask) -> tuple[int, int]:
    return np.unique(rows.person[which]).size, count(~rows.continues())


def _many(some: int, everyone: int) -> bool:
    return some >= max(FEWEST_PEOPLE, SHARE_OF_PEOPLE * everyone)


def _ask(answers: Answers, key: str, text: Message) -> None:
    answers.to(Question(key, text, {WAIVER: Message("Yes")}, lasting=False))
