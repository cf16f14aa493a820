"""The expected course of a home, calculated.

With `x` the expected residents by cell, `Q` the living block of each kind, `d` the rates at
which stays end and `a` the admission mix, a home that refills its beds follows
`x' = xQ + (x·d)a`. That is linear, and so exact. After a closure the last term is off until the
expected count has fallen to the new limit. Real homes get there sooner or later, so that stretch is
an approximation.
"""

from dataclasses import dataclass
from itertools import pairwise
from typing import Self

import numpy as np
from numpy.typing import NDArray

from compute import lazy_scipy
from compute.facility.casemix import Casemix
from compute.markov import Floats

TOLERANCE = 1e-7  # in residents: so few above the limit count as none


@dataclass(frozen=True)
class Course:
    """A home month by month, from today. Simulated courses have a first axis of futures.

    All but `residents` are running totals.
    """

    residents: Floats  # (months + 1, living states)
    resident_months: Floats  # (months + 1, living states)
    deaths: Floats  # (months + 1,)
    discharges: Floats  # (months + 1,), of those who left alive

    @classmethod
    def of(cls, mix: Casemix, residents: Floats, months: Floats, by_exit: Floats) -> Self:
        """From the running totals by exit, (months + 1, exits)."""
        deaths, discharges = (by_exit[..., each].sum(-1) for each in (mix.fatal, ~mix.fatal))
        return cls(residents, months, deaths, discharges)

    @property
    def admissions(self) -> Floats:
        """Everyone who came: those who took a freed bed, and the growth of the home."""
        total = self.residents.sum(-1)
        return np.asarray(self.deaths + self.discharges + total - total[..., :1])


def lived_months(residents: Floats) -> Floats:
    """Running resident-months, from the monthly counts: (futures, months + 1, states)."""
    lived = np.zeros(residents.shape)
    np.cumsum((residents[:, 1:] + residents[:, :-1]) / 2, 1, out=lived[:, 1:])
    return lived


def stretches(places: NDArray[np.int64]) -> list[tuple[float, float, int]]:
    """The start, the end in months, and the places, for each stretch in which they stand still."""
    edges = [0, *(np.flatnonzero(np.diff(places)) + 1), places.size]
    return [(start / 2, end / 2, int(places[start])) for start, end in pairwise(edges)]


def expected_course(mix: Casemix, places: NDArray[np.int64]) -> Course:
    """The course under a plan's `places` by half month."""
    kinds, n = mix.admitted.shape
    admitted, living = mix.admitted.ravel(), mix.moving / 12
    ending = np.ascontiguousarray(mix.ending.reshape(admitted.size, -1).T / 12)
    cells, admitting, limit = admitted.size, True, 0

    def slope(_: float, y: Floats) -> Floats:
        x, ends = y[:cells].reshape(kinds, n), ending @ y[:cells]
        moves = np.einsum("ki,kij->kj", x, living).ravel() + admitting * ends.sum() * admitted
        return np.concatenate([moves, x.sum(0), ends])

    def excess(_: float, y: Floats) -> float:
        return 1.0 if admitting or not limit else float(y[:cells].sum() - limit)

    excess.terminal = True  # type: ignore[attr-defined]
    y = np.concatenate([mix.present.ravel(), np.zeros(n + len(ending))])
    rows = [y.copy()]
    for now, end, places_now in stretches(places):
        limit = places_now
        while now < end:
            room = limit - y[:cells].sum()
            y[:cells] += max(room, 0) * admitted
            admitting = bool(limit and room > -TOLERANCE)
            path = lazy_scipy.integrate.solve_ivp(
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
    return Course.of(mix, residents.round(9), table[:, cells : cells + n], table[:, cells + n :])
