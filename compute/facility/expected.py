"""The expected course of a home, calculated.

With `x` the expected residents by cell, `Q` the living block of each kind, `d` the rates of death
and `a` the admission mix, a home that refills its beds follows `x' = xQ + (x·d)a`. That is
linear, and so exact. After a closure the last term is off until the expected count has fallen to
the new limit. Real homes get there sooner or later, so that stretch is an approximation.
"""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray
from scipy.integrate import solve_ivp

from compute.facility.casemix import Casemix
from compute.markov import Floats

HAIR = 1e-7  # of a resident


@dataclass(frozen=True)
class Course:
    """A home month by month, from today. Simulated courses have a first axis of futures.

    All but `residents` are running totals.
    """

    residents: Floats  # (months + 1, living states)
    resident_months: Floats  # (months + 1, living states)
    deaths: Floats  # (months + 1,)

    @property
    def admissions(self) -> Floats:
        """Everyone who came: those who replaced the dead, and the growth of the home."""
        total = self.residents.sum(-1)
        return np.asarray(self.deaths + total - total[..., :1])


def stretches(places: NDArray[np.int64]) -> list[tuple[float, float, int]]:
    """The start, the end in months, and the places, for each stretch in which they stand still."""
    edges = [0, *(np.flatnonzero(np.diff(places)) + 1), places.size]
    return [(start / 2, end / 2, int(places[start])) for start, end in pairwise(edges)]


def expected_course(mix: Casemix, places: NDArray[np.int64]) -> Course:
    """The course under a plan's `places` by half month."""
    kinds, n = mix.admitted.shape
    rates = mix.chain.rates_per_year / 12
    living, dying, admitted = rates[:, :n, :n].copy(), rates[:, :n, n].ravel(), mix.admitted.ravel()
    cells, admitting, limit = admitted.size, True, 0

    def slope(_: float, y: Floats) -> Floats:
        x, deaths = y[:cells].reshape(kinds, n), y[:cells] @ dying
        moves = np.einsum("ki,kij->kj", x, living).ravel() + admitting * deaths * admitted
        return np.concatenate([moves, x.sum(0), [deaths]])

    def excess(_: float, y: Floats) -> float:
        return 1.0 if admitting or not limit else float(y[:cells].sum() - limit)

    excess.terminal = True  # type: ignore[attr-defined]
    y = np.concatenate([mix.present.ravel(), np.zeros(n + 1)])
    rows = [y.copy()]
    for now, end, places_now in stretches(places):
        limit = places_now
        while now < end:
            room = limit - y[:cells].sum()
            y[:cells] += max(room, 0) * admitted
            admitting = bool(limit and room > -HAIR)
            path = solve_ivp(
                slope,
                (now, end),
                y,
                "DOP853",
                dense_output=True,
                events=excess,
                rtol=1e-10,
                atol=1e-11,
            )
            assert path.sol is not None
            now, y = path.t[-1], path.y[:, -1].copy()
            if (months := np.arange(len(rows), int(now) + 1)).size:
                rows.extend(path.sol(months).T)
    table = np.maximum(rows, 0)
    residents = table[:, :cells].reshape(-1, kinds, n).sum(1)
    return Course(residents.round(9), table[:, cells:-1], table[:, -1])
