"""Exact, seeded simulation of individual stays."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from compute.markov.stay import Stay
from compute.markov.units import Floats
from data.messages import InputError, Message

MOST_MOVES = 100_000
TOO_FAST = Message(
    "These rates are too fast to simulate: over {moves} moves in one life.", moves=MOST_MOVES
)


@dataclass(frozen=True)
class Lives:
    """Simulated people, one to a row."""

    months_in_state: Floats  # (people, living states)
    final_state: NDArray[np.intp]  # index into the stay's states, at death or at the horizon
    last_living_state: NDArray[np.intp]
    last_spell_months: Floats  # spent in it without a break

    @property
    def months(self) -> Floats:
        """Each person's time alive."""
        return np.asarray(self.months_in_state.sum(-1))


def simulate(stay: Stay, people: int, *, seed: int, months: float = math.inf) -> Lives:
    """Follow `people` until death or for `months`. The same seed gives the same lives."""
    if stay.start.ndim != 2:
        raise InputError(Message("Simulate one scenario at a time, not a batch."))
    if people < 1 or not months >= 0:
        raise InputError(
            Message(
                "A simulation needs people and a time that is not negative, "
                "not {people} people for {months} months.",
                people=people,
                months=months,
            )
        )
    if math.isinf(months) and math.isinf(stay.mean_months):
        raise InputError(Message("Some never die in this model, so a simulation needs a horizon."))

    random = np.random.default_rng(seed)
    n = len(stay.states)
    thresholds = np.maximum(stay.generator, 0).cumsum(-1)
    part, state = np.divmod(random.choice(stay.start.size, people, p=stay.start.ravel()), n)
    time_in = np.zeros((people, n))
    clock = np.zeros(people)
    last_state, last_spell = state.copy(), np.zeros(people)
    moving = np.flatnonzero(stay.living[state])
    for _ in range(MOST_MOVES):
        if not moving.size:
            return Lives(time_in[:, stay.living], state, last_state, last_spell)
        ahead = thresholds[part[moving], state[moving]]
        with np.errstate(divide="ignore", over="ignore"):
            wait = random.standard_exponential(moving.size) / ahead[:, -1]
        time_left = months - clock[moving]
        last_state[moving], last_spell[moving] = state[moving], np.minimum(wait, time_left)
        time_in[moving, state[moving]] += last_spell[moving]
        clock[moving] += wait
        moving, ahead = moving[wait < time_left], ahead[wait < time_left]
        state[moving] = (ahead <= random.random((moving.size, 1)) * ahead[:, -1:]).sum(-1)
        moving = moving[stay.living[state[moving]]]
    raise InputError(TOO_FAST)
