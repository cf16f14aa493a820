"""Where a large share of the rows had to be dropped, the likely cause is named before any fit."""

from collections import Counter

import numpy as np

from compute.fitting.records import Records
from compute.fitting.rows import NO_PERSON, NO_STATE, NO_TIME, Rows
from compute.fitting.states import DEAD
from data.messages import Message
from data.reading.questions import Question

SIZEABLE_SHARE, LARGE_SHARE, FEWEST_ROWS = 0.05, 0.2, 20
REPEATED = Message("This repeats another row. Left out.")
TWO_STATES = Message("Two states on one day. Both are left out.")
REPLACED = Message("A longer or later period starts on the same day. Left out.")
AFTER_DEATH = Message("This lies after the person’s death. Left out.")
SEEN_ONCE = Message("This person is seen only once. Left out.")
_SHARED = Message("Perhaps two homes share the same person numbers.")
_CAUSES = {
    NO_PERSON: Message("Most of them have no person number."),
    NO_TIME: Message("Most of them have no readable date or time."),
    NO_STATE: Message("Most of them have no readable state."),
    TWO_STATES: _SHARED,
    REPLACED: _SHARED,
    AFTER_DEATH: Message(
        "{sentence} {next}", sentence=Message("Most lie after a death."), next=_SHARED
    ),
    SEEN_ONCE: Message("Most are of people seen only once. Perhaps the person numbers change."),
}
_GAPS = Message(
    "Most lie after a death. The times seem to be gaps between rows, where times since entry are "
    "needed: add them up for each person."
)


def ask_about_losses(rows: Rows, records: Records) -> None:
    """Stops, unless the losses are small or the user has said to go on."""
    lost, total = _lost(rows, records), records.rows.size
    if lost.total() < max(FEWEST_ROWS, LARGE_SHARE * total):
        return
    most = lost.most_common(1)[0][0]
    cause = _GAPS if most == AFTER_DEATH and _look_like_gaps(records) else _CAUSES.get(most, most)
    text = Message(
        "{count} of {total} rows cannot be used, so a fit would mislead. {cause} "
        "Go on all the same?",
        count=lost.total(),
        total=total,
        cause=cause,
    )
    options = {"ignore": Message("Yes, go on without them")}
    records.document.answers.to(Question("dropped", text, options, lasting=False))


def doubts(rows: Rows, records: Records) -> list[Message]:
    """A share of the rows that is too small for a question may still bend the result."""
    lost = _lost(rows, records).total()
    if lost < SIZEABLE_SHARE * records.rows.size or "dropped" in records.document.answers.asked:
        return []
    return [Message("{count} of {total} rows cannot be used.", count=lost, total=records.rows.size)]


def _lost(rows: Rows, records: Records) -> Counter[Message]:
    lost = rows.dropped.copy()
    del lost[REPEATED]
    if lost[SEEN_ONCE] < records.rows.size / 2:  # short stays are ordinary
        del lost[SEEN_ONCE]
    return lost


def _look_like_gaps(records: Records) -> bool:
    """In the file's order nobody has a row after their death, and yet their times go back."""
    order = np.argsort(records.person, kind="stable")
    same, dead = np.diff(records.person[order]) == 0, records.state[order] == DEAD
    back = same & (np.diff(records.times.time[order]) < 0)
    in_order = (same & dead[:-1]).sum() < 0.1 * dead.sum()
    return bool(not records.times.clock.dated and in_order and back.sum() > 0.1 * same.sum())
