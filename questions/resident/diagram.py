"""The state diagram, with the intensity matrix as its table."""

import math
from itertools import pairwise

import numpy as np

from components.charts import Axis, Column, Plot, Scale, kinds
from components.charts.series import Arrow, Box
from components.translation import number, percent, t
from compute.markov import Floats
from compute.models.states import Exit, Living, Move, States
from compute.resident.stays import chains, entry_mix, stay
from data.care import PROFILE_NAMES, state_of_level
from data.messages import Message
from questions.resident.answer import Outlook
from questions.resident.looks import looks

HALF_WIDTH, HALF_HEIGHT = 0.21, 0.2
MOST_BOXES = 4  # more would not fit a phone
ROWS = {Move.DEATH: 0, Move.LEAVING: 2}  # of the exits; the living states are in row 1
NEVER = 1e-4  # per year
MOVE_NAMES = {
    Move.WORSENING: Message("To more care"),
    Move.RECOVERY: Message("To less care"),
    Move.DEATH: Message("Died"),
    Move.LEAVING: Message("Left alive"),
}
WHAT_A_RATE_IS = Message(
    "A rate of 0.5 means one such move for every two years spent in the state."
)


def diagram(answer: Outlook) -> Plot:
    """The yearly rates of a scenario. A mix has a matrix per profile; its largest is drawn."""
    scenario = answer.settings
    weights = {profile: float(shares.sum()) for profile, shares in entry_mix(scenario).items()}
    matrices = {profile: chains(scenario, profile)[0].rates_per_year for profile in weights}
    drawn, notes = max(weights, key=weights.__getitem__), [t(WHAT_A_RATE_IS)]
    if len(weights) > 1:
        notes.append(
            t(
                "A mix averages the results of five matrices. Drawn is the largest: {profile}.",
                profile=PROFILE_NAMES[drawn],
            )
        )
    if scenario.model.phase_starts[1:]:
        notes.append(t("These are the rates at entry. They change with the time since."))
    if len(scenario.local_model.states.living) > MOST_BOXES:
        return _curves(answer, matrices[drawn], notes)
    return _boxes(answer, matrices[drawn], notes, _table(answer, matrices, weights))


def _title(answer: Outlook) -> str:
    if answer.settings.is_calibrated:
        return t("Calibrated to the place, stays end by death or by leaving alive")
    return t(answer.settings.model.remarks.rates)


def _table(answer: Outlook, matrices: dict[str, Floats], weights: dict[str, float]) -> list[Column]:
    model, known = answer.settings.local_model, looks(answer)
    declared = model.states.declared
    held = model.states.start(model.holds.astype(float)).astype(bool) | ~model.states.is_living
    labels: dict[Living | Exit, str] = {
        state: mark if mark == state.name else t("{name} ({unit})", name=mark, unit=state.name)
        for state, mark in _marks(model.states).items()
    }
    labels |= {end: t(end.label) for end in model.states.exits}
    rows = [(profile, declared.index(state)) for profile in matrices for state in labels]
    table = [Column(t("From"), [labels[declared[origin]] for _, origin in rows])]
    for state, label in labels.items():
        target = declared.index(state)
        rates = [
            float(matrices[profile][origin, target]) if held[origin] and held[target] else None
            for profile, origin in rows
        ]
        table.append(Column(t("To: {state}", state=label), rates, 3, _colour(known, state)))
    if len(weights) > 1:
        names = [
            t("{name} ({unit})", name=PROFILE_NAMES[profile], unit=percent(weights[profile], 1))
            for profile, _ in rows
        ]
        table.insert(0, Column(t("Profile (share)"), names))
    return table


def _boxes(answer: Outlook, rates: Floats, notes: list[str], table: list[Column]) -> Plot:
    """The living states in a row by level, with death below them and leaving above."""
    model, known = answer.settings.local_model, looks(answer)
    states = model.states
    row = _marks(states)
    at = [states.names.index(state.name) for state in row]
    held = [model.holds[states.living.index(state)] for state in row]
    boxes = [
        _box(mark, _colour(known, state), x - HALF_WIDTH, x + HALF_WIDTH, 1)
        for x, (state, mark) in enumerate(row.items())
    ]
    neighbours = [pair for pair in pairwise(range(len(row))) if held[pair[0]] and held[pair[1]]]
    arrows = [
        _between(origin, target, rate)
        for origin, target in (*neighbours, *(pair[::-1] for pair in neighbours))
        if (rate := rates[at[origin], at[target]])
    ]
    for move, y in ROWS.items():
        if ends := [end for end in states.exits if end.move is move]:
            name = t(ends[0].label) if len(ends) == 1 else t(MOVE_NAMES[move])
            colour = _colour(known, ends[0])
            boxes.append(_box(name, colour, -HALF_WIDTH, len(row) - 1 + HALF_WIDTH, y))
            out = (rates * states.masks[move]).sum(-1)
            for x in np.flatnonzero(np.logical_and(held, out[at])).tolist():
                edges = (x, 1 + (y - 1) * HALF_HEIGHT), (x, y - (y - 1) * HALF_HEIGHT)
                arrows.append(Arrow(number(out[at[x]], 3), *edges))
    if np.triu(np.maximum(rates, rates.T)[np.ix_(at, at)], 2).any():
        notes.append(t("Moves that skip a state are only in the table."))
    if not all(held):
        notes.append(t("A state without arrows is not in the records."))
    top = 2 if states.leaving else 1
    return Plot(
        answer.frame(_title(answer), t("Transition rates per year"), notes),
        Axis("canvas", span=(-0.25, len(row) - 0.7)),
        [],
        Scale(span=(-0.25, top + 0.35)),
        table,
        marks=[*boxes, *arrows],
        keys=dict(known[state_of_level(state.level)] for state in row),
        height=80 + 110 * top,
    )


def _curves(answer: Outlook, rates: Floats, notes: list[str]) -> Plot:
    """The rate of each kind of move, over the levels."""
    model = answer.settings.local_model
    states = model.states
    order = np.argsort(states.levels, kind="stable")
    series = {
        t(name): [
            rate if rate > NEVER else None
            for rate in (rates * states.masks[move]).sum(-1)[states.is_living][order].tolist()
        ]
        for move, name in MOVE_NAMES.items()
        if states.masks[move].any()
    }
    logs = [math.log10(rate) for values in series.values() for rate in values if rate] or [0]
    span = 10 ** (math.floor(min(logs)) - 0.03), 10 ** (math.floor(max(logs)) + 1.03)
    levels = Column(t("Care level"), [states.living[at].level for at in order], 0)
    frame = answer.frame(
        _title(answer), t("Transition rates per year, on a logarithmic scale"), notes
    )
    months = stay(answer.settings).lifetime_months_in_state[order].tolist()
    plot = Plot(frame, Axis.of(levels, 1), kinds.compared(series), Scale(3, span=span, log=True))
    return plot.with_columns(Column(t("Months in all"), months, 1))


def _marks(states: States) -> dict[Living, str]:
    """The living states by level, each with its letter in the legend. Two of a kind are B1, B2.

    A model's own names could contradict the legend, or not fit their boxes.
    """
    row = sorted(states.living, key=lambda state: state.level)
    letters = [state_of_level(state.level) for state in row]
    return {
        state: letter if letters.count(letter) == 1 else f"{letter}{x - letters.index(letter) + 1}"
        for x, (state, letter) in enumerate(zip(row, letters, strict=True))
    }


def _colour(known: dict[str, tuple[str, str]], state: Living | Exit) -> str:
    return known[state.name if isinstance(state, Exit) else state_of_level(state.level)][1]


def _box(name: str, colour: str, left: float, right: float, y: float) -> Box:
    return Box(name, colour, (left, y - HALF_HEIGHT), (right, y + HALF_HEIGHT))


def _between(origin: int, target: int, rate: float) -> Arrow:
    way = target - origin
    y = 1 + 0.07 * way
    return Arrow(number(rate, 3), (origin + way * HALF_WIDTH, y), (target - way * HALF_WIDTH, y))
