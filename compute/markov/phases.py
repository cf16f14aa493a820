"""A stay whose rates change at fixed times since its start, and are constant in between.

`P(t)` is then a product of exponentials, and the last phase gives the lifetime results. All is
exact but the spread of cost, which is simulated.
"""

from collections.abc import Sequence
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from compute.markov.elimination import lifetime_months
from compute.markov.exponential import Flow, exponentials, with_integral
from compute.markov.simulation import simulate, slowed
from compute.markov.stay import Stay
from compute.markov.units import Floats, Mask, Value
from data.messages import InputError, Message

LIVES, SEED = 50_000, 16


def stay_of(
    states: tuple[str, ...],
    living: Mask,
    starts: Sequence[float],
    generators: Floats,
    start: Floats,
) -> Stay:
    """`generators` is (phases, ..., parts, n, n), per month. `starts` rise from 0, in months."""
    if len(starts) == 1:
        return Stay(states, living, generators[0], start)
    return PhasedStay(states, living, tuple(starts), generators, start)


class PhasedStay(Stay):
    """Made by `stay_of`. Its `generator` is that of the first phase."""

    def __init__(
        self,
        states: tuple[str, ...],
        living: Mask,
        starts: tuple[float, ...],
        generators: Floats,
        start: Floats,
    ) -> None:
        super().__init__(states, living, generators[0], start)
        self.starts, self._generators = starts, generators
        self._at_starts: dict[float, Floats] = {}

    def generators(self, months: ArrayLike) -> Floats:
        return np.asarray(self._generators[self._phases(np.ravel(months))])

    def _by_part(self, times: Floats, force: float = 0.0) -> Floats:
        """As (times, ..., parts, 2n): the n probabilities, and then their integrals."""
        rows, phases = np.empty((times.size, *self._reached(force).shape[1:])), self._phases(times)
        for phase in np.unique(phases).tolist():
            row, now = self._reached(force)[phase], self.starts[phase]
            steps: dict[float, Floats] = {}
            for at in sorted(np.flatnonzero(phases == phase), key=times.__getitem__):
                if (gap := round(times[at] - now, 12)) not in steps:
                    steps[gap] = self._over(phase, gap, force)
                rows[at] = row = np.einsum("...i,...ij->...j", row, steps[gap])
                now = times[at]
        return rows

    @property
    def final_spell_months(self) -> Floats:
        raise InputError(Message("This result needs rates that do not change."))

    @cached_property
    def _deaths(self) -> Floats:
        dying = (self._generators @ ~self.living)[..., self.living]
        return np.asarray((np.where(dying > 0, self._by_phase(0.0), 0.0) * dying).sum(0))

    def _phases(self, times: Floats) -> np.ndarray:
        return np.searchsorted(self.starts, times, "right") - 1

    def _over(self, phase: int, months: float, force: float) -> Floats:
        return exponentials(with_integral(self._generators[phase], force) * months)

    def _reached(self, force: float) -> Floats:
        """`_by_part` at the start of each phase."""
        if force not in self._at_starts:
            rows = [np.concatenate([self.start, np.zeros_like(self.start)], -1)]
            for phase, months in enumerate(np.diff(self.starts)):
                rows.append(
                    np.einsum("...i,...ij->...j", rows[-1], self._over(phase, months, force))
                )
            self._at_starts[force] = np.array(rows)
        return self._at_starts[force]

    def _by_phase(self, force: float) -> Floats:
        """The months in each living state: (phases, ..., parts, living states)."""
        there, lived = np.split(self._reached(force), 2, -1)
        rest = lifetime_months(self._generators[-1], there[-1], self.living, force)
        return np.concatenate([np.diff(lived[..., self.living], axis=0), rest[None]])

    def _lifetime(self, force: float) -> Floats:
        return np.asarray(self._by_phase(force).sum((0, -2)))

    def _rows(self, times: Floats, force: float) -> Floats:
        return np.asarray(np.moveaxis(self._by_part(times, force).sum(-2), 0, -2))

    def _time_until(self, remaining: Floats) -> Floats:
        there, times = self._reached(0.0)[..., : len(self.states)], []
        for share in remaining:
            phase = np.maximum(((there @ self.living).sum(-1) > share).sum(0) - 1, 0)
            flow = Flow(
                np.take_along_axis(self._generators, phase[None, ..., None, None, None], 0)[0],
                np.take_along_axis(there, phase[None, ..., None, None], 0)[0],
            )
            within = flow.time_until(self.living, np.array([share]))[..., 0]
            times.append(np.take(self.starts, phase) + within)
        return np.stack(times, -1)

    def _distribution(self, prices: Floats) -> "SimulatedCosts":
        calm = slowed(12 * np.maximum(self._generators, 0), self.living) / 12
        calm -= np.eye(len(self.states)) * calm.sum(-1, keepdims=True)
        stay = stay_of(self.states, self.living, self.starts, calm, self.start)
        lives = simulate(stay, LIVES, seed=SEED)
        return SimulatedCosts(lives.months_in_state @ prices[self.living])


class SimulatedCosts:
    """The total costs of seeded lives."""

    def __init__(self, costs: Floats) -> None:
        self._costs = np.sort(costs)

    def share_above(self, costs: ArrayLike) -> Value:
        """The share of them above `costs`."""
        return 1 - np.searchsorted(self._costs, np.asarray(costs), "right") / self._costs.size

    def quantile(self, levels: ArrayLike) -> Value:
        """The costs that the shares `levels` of them do not exceed."""
        return np.quantile(self._costs, np.asarray(levels, float))
