"""What each label in the column of states means, held against the rows that it stands in."""

from collections.abc import Collection
from operator import attrgetter

import numpy as np

from compute.fitting.covariates import Indices
from compute.fitting.setup import NONE, STATE_FORMS, Setup
from compute.fitting.source import Source
from compute.fitting.states import ALIVE, DEAD, LEFT, UNREADABLE, States, form_of, read_states
from data.care import MINUTES_PER_LEVEL, state_of_level
from data.messages import InputError, Message, quoted
from data.reading import people
from data.reading.corrections import MEANS, word_key
from data.reading.grid import Cells
from data.reading.questions import WAIVER, Question
from data.reading.roles import MISSING

CORRECTED = {"died": DEAD, "discharged": LEFT, "alive": ALIVE}  # as `means:` gives them
FEWEST_ROWS, MOST_ASKED, NEARLY_ALL = 10, 6, 0.9
FEWEST_PEOPLE, SHORT_SCALE = 50, 6  # among so many people, a home has some above that level
MEANINGS = {
    "died": Message("They died"),
    "discharged": Message("They left alive"),
    "alive": Message("They were still there"),
}
HIGHEST_OF_OTHERS = 9  # scales, with their codes for leaving and for death


def read_labels(source: Source, setup: Setup) -> tuple[States, Indices]:
    """The states, and each row's code."""
    given = {it.strip() for key, it in source.answers.given.items() if key.startswith(MEANS)}
    source.meant |= {word: code for word, code in CORRECTED.items() if word in given}
    form = _with_corrected_levels(source, setup, given)
    labels = source.cells("state")

    def read() -> tuple[States, Indices]:
        def is_final(label: str) -> bool:
            return bool(source.latest()[labels.read(label.__eq__, bool)].all())

        states, codes = read_states(labels.texts, form, setup, is_final, source.meant)
        return states, labels.read(lambda label: codes.get(label, UNREADABLE), np.intp)

    states, state = read()
    if meant := _endings(source, setup, states, state):
        source.meant |= meant
        states, state = read()
    if setup.form == "auto" and form == "levels" and _is_another_scale(source, state):
        form = "labels"
        states, state = read()
    return states, state


def _is_level(text: str) -> bool:
    return people.level(text) is not None


def _are_levels(texts: Collection[str]) -> bool:
    """Whether every figure among them is a level."""
    return all(it.isdecimal() and _is_level(it) for it in texts if any(map(str.isdecimal, it)))


def _with_corrected_levels(source: Source, setup: Setup, given: set[str]) -> str:
    """The column's form. A level that a correction gives is written as the other cells are."""
    form, labels = form_of(setup, source.heading("state")), source.cells("state")
    # A column that the user calls the state, under any heading, may hold Swiss levels too.
    is_named = "state" in source.document.main.told(attrgetter("roles")).values()
    highest = max((people.level(text) or 0 for text in labels.texts), default=0)
    if (
        (source.of_levels or (is_named and highest > HIGHEST_OF_OTHERS))
        and setup.form == "auto"
        and form == "labels"
    ):
        numbered = labels.read(_is_level, bool)
        form = "levels" if numbered.mean() > 0.3 else form
    if setup.form == "auto" and form == "minutes" and highest and _are_levels(labels.texts):
        form = "levels"  # a formula has put them in place of the minutes
    if setup.form == "auto" and form == "levels" and not any(map(_is_level, labels.texts)):
        form = form if people.are_lettered(labels.texts) else "labels"  # such as "lieve"
    levels = {
        it: level for it in given & {*labels.texts} if (level := people.level(it)) is not None
    }
    if not levels or form not in ("labels", "minutes") or setup.form == "labels":
        return form
    if form == "minutes":
        _require_no_minutes(source, levels)
        written = {it: str(max(level, 1) * MINUTES_PER_LEVEL) for it, level in levels.items()}
    elif any(map(people.state, labels.texts)):
        written = {it: state_of_level(level) for it, level in levels.items()}
    else:
        own = any(text.isdecimal() and text not in levels for text in labels.texts)
        return form if own else "levels"
    source.put("state", Cells.of(written.get(it, it) for it in labels.texts).at(labels.codes))
    return form


def _require_no_minutes(source: Source, levels: Collection[str]) -> None:
    """A corrected cell cannot be told from one of the file's own that reads the same."""
    at = source.columns["state"]
    for block in source.document.main.blocks if at < source.document.main.width else ():
        sheet = block.sheet.original
        if {*levels} & {*Cells.among(sheet.texts, sheet.grid[:, block.left + at]).texts}:
            raise InputError(
                Message(
                    "Column {column} holds minutes, so correct its words to minutes above 12.",
                    column=source.name("state"),
                )
            )


def _endings(source: Source, setup: Setup, states: States, state: Indices) -> dict[str, int]:
    """Asks about words that are no state, and about states that nobody ever leaves."""
    labels = source.cells("state")
    counts, code = np.bincount(labels.codes), np.empty(len(labels.texts), np.intp)
    code[labels.codes] = state
    closed = [source.times(it) for it in source.roles & {"period-to", "exit-date", "death-date"}]
    unexplained = source.latest() & np.isnan(closed).all(0) if closed else source.latest()
    final = np.bincount(labels.codes, unexplained) > NEARLY_ALL * counts
    living = (code >= 0) & (code < ALIVE)
    final &= living & (counts >= FEWEST_ROWS) & (not setup.transitions and not setup.order)
    # One last state that nobody leaves is taken for death, and the verdict says so.
    alone = final.sum() == 1 and code[final][0] == len(states.living) - 1
    guessed = alone and not (states.care_levels or states.death or states.leaving)
    if guessed or setup.death == NONE or final[living].all() or unexplained.mean() > NEARLY_ALL:
        final[:] = False
    strange = (code == UNREADABLE) & (counts >= FEWEST_ROWS)
    strange &= [text.casefold() not in MISSING for text in labels.texts]
    asked = sorted(np.flatnonzero(final | strange).tolist(), key=lambda at: -counts[at])
    questions = [_about(labels.texts[at], final[at]) for at in asked[:MOST_ASKED]]
    answers = zip(asked, source.answers.to_all(questions), strict=False)
    return {labels.texts[at]: CORRECTED[answer] for at, answer in answers if answer in CORRECTED}


def _about(label: str, is_state: bool) -> Question:
    if is_state:
        text = Message("Hardly any row follows “{label}”. What does it mean?", label=quoted(label))
        other = {"state": Message("A state like the others")}
    else:
        text = Message("“{label}” is no known state. What does it mean?", label=quoted(label))
        other = {WAIVER: Message("Leave those rows out")}
    key = word_key(label).replace(" ", "-").replace("=", "equals")  # `--answer` parts at "="
    return Question(f"label-{key[:30]}", text, MEANINGS | other, label)


def _is_another_scale(source: Source, state: Indices) -> bool:
    texts = source.cells("state").at((state >= 0) & (state < ALIVE)).texts
    levels = [level for text in texts if (level := people.level(text)) is not None]
    if not levels or max(levels) > SHORT_SCALE or np.unique(source.person).size < FEWEST_PEOPLE:
        return False
    text = Message(
        "No level is above {level}, so they may not be the Swiss levels 1–12. What are they?",
        level=max(levels),
    )
    options = {key: STATE_FORMS[key] for key in ("levels", "labels")}
    return source.answers.to(Question("scale", text, options)) == "labels"
