"""Solves the equation of a home's expected course by uniformisation (Jensen, 1953).

A clock ticks at random, as often as any cell is left. Each tick is one step of a discrete chain,
and the solution is its mean over the number of ticks.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from compute.facility.casemix import Casemix
from compute.markov import Floats

LONGEST_LEAP = 16  # ticks. A longer one would save fewer steps than it adds work
Path = Callable[[ArrayLike], Floats]  # from months to a row for each


@dataclass(frozen=True)
class _Leap:
    """Some ticks at once: each kind moves by itself, and those admitted meanwhile are added."""

    moving: Floats  # (kinds, living states, living states)
    freed: Floats  # (ticks, cells): the chance that a bed in this cell is freed in that tick
    newcomers: Floats  # (ticks, cells): where one who is admitted in that tick is at the end

    def after(self, people: Floats, admitting: bool) -> Floats:
        """What becomes of each row of residents by cell."""
        stayed = _by_kind(people, self.moving)
        return stayed + people @ self.freed.T @ self.newcomers if admitting else stayed

    def doubled(self) -> "_Leap":
        """This leap, and then the same again."""
        # In the second, a bed is freed by its first resident or by one who has come since.
        freed = _by_kind(self.freed, self.moving.mT) + self.freed @ self.newcomers.T @ self.freed
        newcomers = self.after(self.newcomers, admitting=False), self.newcomers
        return _Leap(
            self.moving @ self.moving, np.vstack([self.freed, freed]), np.vstack(newcomers)
        )


def _by_kind(rows: Floats, matrices: Floats) -> Floats:
    """The cells of each kind in (rows, cells), times the matrix of that kind."""
    by_kind = rows.reshape(len(rows), len(matrices), -1).swapaxes(0, 1)
    return np.asarray(by_kind @ matrices).swapaxes(0, 1).reshape(rows.shape)


class Ticking:
    """The chain of a home, whose clock ticks `pace` times a month."""

    def __init__(self, mix: Casemix) -> None:
        (kinds, n), moving = mix.admitted.shape, mix.moving
        self.pace = max(-float(moving.min()), 1) / 12
        ending = mix.ending.reshape(kinds * n, -1) / (12 * self.pace)
        self._by_state = np.tile(np.eye(n), (kinds, 1))
        self._counting = np.hstack([self._by_state / self.pace, ending])
        moving = np.eye(n) + moving / (12 * self.pace)
        self._leaps = {1: _Leap(moving, ending.sum(-1)[None], mix.admitted.reshape(1, -1))}
        while (ticks := max(self._leaps)) < LONGEST_LEAP:
            self._leaps[2 * ticks] = self._leaps[ticks].doubled()

    def steps(self, y: Floats, months: float, admitting: bool) -> Floats:
        """From `y`, a row for each tick: the residents by cell, then running months and exits."""
        expected, cells = self.pace * months, len(self._by_state)
        ticks = math.ceil(expected + 8 * math.sqrt(expected)) + 12  # more: under 1e-15
        rows = np.empty((ticks + LONGEST_LEAP, y.size))
        rows[0], people, known = y, rows[:, :cells], 1
        while known < ticks:
            leap = min(known, LONGEST_LEAP)
            last = people[known - leap : known]
            people[known : known + leap] = self._leaps[leap].after(last, admitting)
            known += leap
        rows[1:ticks, cells:] = y[cells:] + (people[: ticks - 1] @ self._counting).cumsum(0)
        return rows[:ticks]

    def summed(self, rows: Floats) -> Floats:
        """With the residents by state, in place of those by cell."""
        cells = len(self._by_state)
        return np.concatenate([rows[..., :cells] @ self._by_state, rows[..., cells:]], -1)

    def path(self, steps: Floats, start: float) -> Path:
        """The mean of `steps` that begin at `start`."""
        per_tick = 1 / np.arange(1, len(steps))

        def at(months: ArrayLike) -> Floats:
            mean = self.pace * np.subtract(months, start)
            odds = np.multiply.outer(mean, per_tick).cumprod(-1)  # Poisson's, against no tick
            return np.asarray((steps[0] + odds @ steps[1:]) / (1 + odds.sum(-1, keepdims=True)))

        return at
