"""Exact, seeded simulation of individual stays."""

import math
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from compute.markov.stay import Stay
from compute.markov.units import Floats, Mask
from data.messages import InputError, Message

MOST_MOVES = 100_000
FASTEST_PER_YEAR = 100  # beyond this, a simulation would take minutes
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
        return np.asarray(np.einsum("ps->p", self.months_in_state))


def simulate(stay: Stay, people: int, *, seed: int, months: float = math.inf) -> Lives:
    """Follow `people` until death or for `months`. The same seed gives the same lives.

    Each waits in a state for an exponential time, whose mean is one over the sum of the rates out
    of it. They then take one of those moves, with a probability in proportion to its rate.
    """
    if stay.start.ndim != 2:
        raise InputError(Message("Simulate one scenario at a time, not a batch."))
    if people < 1 or not months >= 0:
        raise InputError(
            Message(
                "A simulation needs people and a time that is not negative, not {people} "
                "{people:person|people} for {months} {months:month|months}.",
                people=people,
                months=months,
            )
        )
    if math.isinf(months) and math.isinf(stay.mean_months):
        raise InputError(Message("Some never die in this model, so a simulation needs a horizon."))

    random = np.random.default_rng(seed)
    n = len(stay.states)
    part, state = np.divmod(random.choice(stay.start.size, people, p=stay.start.ravel()), n)
    lives = Lives(np.zeros((people, n)), state, state.copy(), np.zeros(people))
    phases = zip(
        stay.starts, (*stay.starts[1:], math.inf), stay.generators(stay.starts), strict=True
    )
    for start, end, generator in phases:
        if start < months or not start:
            _follow(lives, part, generator, stay.living, min(end, months) - start, random)
    return replace(lives, months_in_state=lives.months_in_state[:, stay.living])


def _follow(
    lives: Lives,
    part: NDArray[np.intp],
    generator: Floats,
    living: Mask,
    months: float,
    random: np.random.Generator,
) -> None:
    """Everyone who is alive, through `months` at constant rates."""
    thresholds, state = np.maximum(generator, 0).cumsum(-1), lives.final_state
    clock, moving = np.zeros(state.size), np.flatnonzero(living[state])
    for turn in range(MOST_MOVES):
        if not moving.size:
            return
        ahead = thresholds[part[moving], state[moving]]
        with np.errstate(divide="ignore", over="ignore"):
            wait = random.standard_exponential(moving.size) / ahead[:, -1]
        time_left = months - clock[moving]
        spell = np.minimum(wait, time_left)
        lives.last_living_state[moving] = state[moving]
        lives.last_spell_months[moving] = spell + (0 if turn else lives.last_spell_months[moving])
        lives.months_in_state[moving, state[moving]] += spell
        clock[moving] += wait
        moving, ahead = moving[wait < time_left], ahead[wait < time_left]
        state[moving] = (ahead <= random.random((moving.size, 1)) * ahead[:, -1:]).sum(-1)
        moving = moving[living[state[moving]]]
    raise InputError(TOO_FAST)


def slowed(rates_per_year: Floats, living: Mask) -> Floats:
    """A move that is too fast slows down with its way back, so that the two keep their balance."""
    faster = np.maximum(rates_per_year, rates_per_year.swapaxes(-1, -2)) * np.outer(living, living)
    return np.asarray(rates_per_year * (FASTEST_PER_YEAR / np.maximum(faster, FASTEST_PER_YEAR)))
