"""The order of the states, held against the moves and the deaths.

People mostly move to a neighbouring state, and die sooner in a heavier one.
"""

from dataclasses import replace
from itertools import permutations

import numpy as np

from compute.fitting.covariates import Indices
from compute.fitting.moves import pairs
from compute.fitting.rows import Rows
from compute.fitting.setup import Setup
from compute.fitting.states import ALIVE, DEAD, States
from compute.markov import Floats
from data.messages import Message
from data.reading.questions import WAIVER, Answers, Question

BEYOND_CHANCE, MOST_TRIED = 3.5, 7  # standard errors; states whose every order is tried


def is_guessed(states: States, setup: Setup, answers: Answers) -> bool:
    """Whether only the labels' words or their spelling have put the states in order."""
    settled = "order" in answers.asked and answers.chosen(answers.asked["order"]) != WAIVER
    given = setup.order or setup.transitions or settled
    numbered = "".join(states.living).isdecimal()
    return not (given or states.care_levels or numbered or len(states.living) < 2)


def in_order(rows: Rows, states: States, setup: Setup, answers: Answers) -> States:
    """Asks if the records show another order than the labels do. The rows follow the answer."""
    size = len(states.living)
    if setup.order or setup.transitions or size < 2:
        return states
    opens, closes, _ = pairs(rows)
    start, end = rows.state[opens], rows.state[closes]
    time = np.bincount(start, rows.time[closes] - rows.time[opens], size)[:size].astype(float)
    deaths = np.bincount(start[end == DEAD], minlength=size)[:size]
    steps = np.bincount((start * size + end)[(end < ALIVE) & (start < ALIVE)], minlength=size**2)
    left = np.flatnonzero(time > 0)  # a state that nobody leaves stays last
    own = np.arange(left.size)
    order = own if states.care_levels else _by_moves(steps.reshape(size, size)[np.ix_(left, left)])
    trend = _trend(deaths[left][order], time[left][order])
    if trend < (-BEYOND_CHANCE if (order == own).all() else 0):
        order = order[::-1]
    if (order == own).all():
        return states
    if states.care_levels:
        text = Message(
            "The higher the level, the fewer die, so the scale may run backwards. If it is not "
            "the Swiss one, say that the states are labels. Go on all the same?"
        )
        answers.to(Question("order", text, {WAIVER: Message("Yes")}, lasting=False))
        return states
    order = np.concatenate([left[order], np.flatnonzero(time <= 0)])
    shown = tuple(states.living[at] for at in order)
    text = Message(
        "The moves and the deaths contradict the order of the states. Which is right, from light "
        "to heavy?"
    )
    options = {
        "records": Message("As the records show: {states}", states=shown),
        WAIVER: Message("As the labels suggest: {states}", states=states.living),
    }
    if answers.to(Question("order", text, options)) == WAIVER:
        return states
    living = rows.state < ALIVE
    rows.state = np.where(living, np.argsort(order)[rows.state * living], rows.state)
    return replace(states, living=shown)


def _by_moves(steps: Indices) -> Indices:
    """The order with the shortest moves, if it is shorter beyond chance than the present one."""
    both, own = steps + steps.T, np.arange(len(steps))
    if own.size < 3:
        return own
    if own.size <= MOST_TRIED:
        places = np.array([*permutations(own.tolist())])
    else:  # along the graph's Fiedler vector
        line = np.linalg.eigh(np.diag(both.sum(0)) - both)[1][:, 1]
        places = np.array([own, line.argsort().argsort()])
    lengths = abs(places[:, :, None] - places[:, None, :])
    best = int((lengths * steps).sum((1, 2)).argmin())
    gain = lengths[0] - lengths[best]
    clear = (gain * steps).sum() > BEYOND_CHANCE * np.sqrt((gain**2 * steps).sum())
    return np.argsort(places[best]) if clear else own


def _trend(deaths: Indices, time: Floats) -> float:
    """How much the rate of death rises along the states, in standard errors."""
    if deaths.size < 2 or not deaths.any():
        return 0
    place = np.arange(deaths.size) - np.average(np.arange(deaths.size), weights=time)
    return float(deaths @ place / np.sqrt(deaths.sum() * np.average(place**2, weights=time)))
