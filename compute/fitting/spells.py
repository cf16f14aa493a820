"""Periods that end in a move, as survival software writes them: from a state to a state."""

import numpy as np

from compute.fitting.setup import MOST_STATES
from compute.fitting.source import Source, alike, either, filled, grouped
from compute.fitting.states import ALIVE
from compute.markov.units import Mask
from data import record_words as words
from data.assessments import ends_a_stay, says_alive
from data.messages import InputError, Message
from data.reading.captions import yes_or_no
from data.reading.questions import Question

ALIVE_LABEL, NEARLY_ALL = "alive", 0.95


def find_state_before(source: Source) -> None:
    """An unused column may repeat the state of the row before, or foretell that of the next."""
    state = source.cells("state")
    columns = [
        at
        for at in source.unused(MOST_STATES + 5)
        if len({*state.texts} & {*source.cells(at).texts} - {""}) > 1
    ]
    if "state-before" in source.roles or "period-to" not in source.roles or not columns:
        return
    one, next = source.pairs()
    for at in columns if one.size else ():
        own, other = alike(state, source.cells(at))
        if (own == other).mean() > 0.5:
            continue
        if (own[one] == other[next]).mean() > NEARLY_ALL:
            source.put("state-before", source.cells(at))
        elif (other[one] == own[next]).mean() > NEARLY_ALL:
            source.put("state-before", state)
            source.put("state", source.cells(at))
        else:
            continue
        source.document.also_used.add(at)
        return


def read_spells(source: Source) -> None:
    """Gives each period the state that it was spent in, and a row for what ended it."""
    if not {"state-before", "period-to"} <= source.roles:
        return
    happened = _one_move_each(source)
    if happened is None and not _state_is_at_end(source):
        return
    before, after = source.cells("state-before"), source.cells("state")
    old, new = alike(before, after)
    moved = (old != new) & filled(after) & (True if happened is None else happened)
    moved &= after.read(lambda text: text != "0" or text in before.texts, bool)
    source.put("state", either(moved, after, ALIVE_LABEL))
    one, next = source.pairs()
    last = np.isfinite(source.times("period-to"))
    last[one] &= source.times()[next] - source.times("period-to")[one] > 1.5 * source.clock.day
    last[one] |= source.cells("state").read(ends_a_stay, bool)[one]
    ends = source.repeat(last)
    source.put("time", either(ends, source.cells("period-to"), source.cells("time")))
    source.put("state", either(ends, source.cells("state"), source.cells("state-before")))
    source.roles -= {"state-before", "period-from", "period-to"}
    source.held[:], source.meant[ALIVE_LABEL] = True, ALIVE
    source.notes.append(
        Message(
            "Each period is spent in one state, and column {column} says what follows it.",
            column=source.name("state"),
        )
    )


def _one_move_each(source: Source) -> Mask | None:
    """Of the rows for a period's possible moves, keeps one, and says whether it happened."""
    period = grouped(source.person, source.cells("time").codes) + 1
    several = (np.bincount(period)[period] > 1).mean() > 0.25
    marks = [
        at
        for at in source.unused(2)
        if all(yes_or_no(text) is not None for text in source.cells(at).texts)
        and (several or words.has(words.HAPPENED, source.document.main.heading(at)))
        and np.bincount(period, source.cells(at).read(yes_or_no))[1:].max(initial=0) == 1
    ]
    if "happened" not in source.roles and len(marks) != 1:
        if several and filled(source.cells("state-before")).all():
            label = source.document.roles["happened"].label
            raise InputError(Message("Say which column holds this: {roles}.", roles=[label]))
        return None
    if "happened" not in source.roles:
        source.document.also_used.add(marks[0])
        source.put("happened", source.cells(marks[0]))
    happened = source.cells("happened").read(lambda text: bool(yes_or_no(text)), bool)
    order = np.lexsort((~happened, period))
    spare = np.zeros(period.size, bool)
    spare[order[1:]] = (np.diff(period[order]) == 0) & ~happened[order[1:]]
    source.leave_out(spare, Message("moves that did not happen"))
    return happened[~spare]


def _state_is_at_end(source: Source) -> bool:
    """At an entry there is no state before. Nobody spends a period dead."""
    if filled(source.cells("state-before")).mean() < NEARLY_ALL:
        return False
    ending = source.cells("state").read(lambda it: ends_a_stay(it) or says_alive(it), bool)
    lasting = source.times("period-to") > source.times()
    if ending.any() and lasting[ending].mean() > 0.5:
        return True
    text = Message("Each period has two states. In which of them was it spent?")
    options = {"before": source.name("state-before"), "after": source.name("state")}
    return source.answers.to(Question("spent", text, options)) == "before"
