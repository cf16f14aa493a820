"""Logs with a row for each event: an entry, a new level, an absence, a new room or an exit."""

import numpy as np

from compute.fitting.reasons import known_meaning
from compute.fitting.setup import LONGEST_KEPT_BED
from compute.fitting.source import Source, alike, either, filled
from compute.fitting.states import DEAD, LEFT
from compute.markov.units import Mask
from data import record_words as words
from data.assessments import names_absence
from data.messages import Message, quoted
from data.models.names import DEATH_NAME, LEFT_NAME
from data.reading.corrections import word_key
from data.reading.questions import Question

MOST_EVENTS, MOSTLY = 60, 0.8
MEANINGS = {
    "state": Message("It gives the state from then on"),
    "died": Message("They died"),
    "left": Message("They left alive"),
    "other": Message("Something else"),
}


def read_log(source: Source) -> None:
    """Keeps the rows that give a state, and labels those that end a stay."""
    if not _is_log(source):
        return
    events, size = source.cells("exit-reason"), source.ids.size
    one, next = source.pairs()
    enters = events.read(lambda text: words.has(words.ENTERS, text), bool)
    goes_on = np.zeros(size, bool)
    goes_on[one] = ~enters[next]
    meanings = _meanings(source, goes_on)
    meaning = events.read(meanings.__getitem__, "U5")
    # An absence with no sign of life after it has ended the stay. A return follows an absence.
    away, returns = meaning == "away", np.zeros(size, bool)
    returns[next] = away[one] & (events.codes[one] != events.codes[next])
    returning = np.bincount(events.codes, returns) > MOSTLY * np.bincount(events.codes)
    recent = source.times() > np.fmax.reduce(source.times()) - LONGEST_KEPT_BED * source.clock.day
    meaning[away & ~goes_on & ~recent & ~returning[events.codes]] = "left"
    meaning[(meaning == "left") & goes_on & events.read(names_absence, bool)] = "away"

    ends, states = np.isin(meaning, ("died", "left")), source.cells("state")
    # A state that is carried into a new year is no assessment.
    carried = events.read(lambda text: words.has(words.CARRIED, text), bool)
    meaning[next[carried[next] & (states.codes[one] == states.codes[next])]] = "other"
    source.of_levels = any(words.has(words.LEVEL, text) for text in events.texts)
    source.roles.discard("exit-reason")
    source.meant |= {DEATH_NAME: DEAD, LEFT_NAME: LEFT}
    source.put("state", either(ends, either(meaning == "died", DEATH_NAME, LEFT_NAME), states))
    changes = "state-before" in source.roles or enters.any()
    # Beside an exit, the state is one more assessment.
    also = ends & filled(states) & (not changes)
    copies = source.repeat(also)
    labels = states.at(np.concatenate([np.arange(size), np.flatnonzero(also)]))
    source.put("state", either(copies, labels, source.cells("state")))
    other = np.pad(~ends & (meaning != "state"), (0, also.sum()))
    source.leave_out(other, Message("other events"))
    source.notes.append(Message("The rows are events, and an exit has the date of its row."))


def _is_log(source: Source) -> bool:
    """A reason without any date of its own is that of its row, if no row follows a death."""
    if "exit-reason" not in source.roles or source.roles & {"exit-date", "period-to", "end-date"}:
        return False
    events = source.cells("exit-reason")
    if len(events.texts) > MOST_EVENTS:
        return False
    dead = events.read(lambda text: known_meaning(text) == "died", bool)
    one, next = source.pairs()
    return bool((dead[one] & dead[next]).sum() <= (1 - MOSTLY) * dead.sum() / 2) and (
        "death-date" not in source.roles or not filled(source.cells("state")).all()
    )


def _meanings(source: Source, goes_on: Mask) -> dict[str, str]:
    """By the word and by what its rows hold. Where neither tells, it is asked."""
    events, states = source.cells("exit-reason"), source.cells("state")
    given, known = filled(states), np.zeros(len(states.texts), bool)
    named = events.read(
        lambda it: not it or words.has(words.ENTERS, it) or words.has(words.OF_LEVELS, it), bool
    )
    known[states.codes[named & given] if (named & given).any() else states.codes] = True

    def meaning(code: int, text: str) -> str | None:
        rows, said = events.codes == code, known_meaning(text)
        stated, continued = given[rows].mean() > 0.5, goes_on[rows].mean() > 0.5
        if said == "died":
            return said
        if named[rows][0] and (stated or said != "left"):
            return "state"
        if words.has(words.OF_OTHER_THINGS, text) and (continued or said != "left"):
            return "other"
        if names_absence(text) and words.has(words.RETURNS, text) and not stated:
            return "other"
        if said == "left":
            return "away" if continued else "left"
        if stated and (continued or said) and known[states.codes[rows]].mean() > MOSTLY:
            return "state"
        return "other" if continued and not stated else None

    found = {text: meaning(code, text) for code, text in enumerate(events.texts)}
    unknown = [text for text in found if not found[text]]
    questions = [
        Question(
            f"event-{word_key(text).replace(' ', '-')[:30]}",
            Message("What does the event “{event}” mean?", event=quoted(text)),
            MEANINGS,
            text,
        )
        if (events.codes == events.texts.index(text)).sum() > 1
        else Question(
            f"event-row-{(row := _row_of(source, text))}",
            Message("What does the event in row {row} mean?", row=row),
            MEANINGS,
            lasting=False,
        )
        for text in unknown
    ]
    answered = dict(zip(unknown, source.answers.to_all(questions), strict=True))
    return {text: found[text] or answered[text] for text in found}


def _row_of(source: Source, event: str) -> int:
    rows = source.cells("exit-reason").read(event.__eq__, bool)
    return source.document.account.number(source.ids[rows][0])


def mark_changes(source: Source) -> None:
    """Rows that give the old state beside another new one are the days of changes."""
    if "state-before" in source.roles:
        before = source.cells("state-before")
        old, new = alike(before, source.cells("state"))
        source.held |= filled(before).any() and (old == new)[filled(before)].mean() < 0.1
