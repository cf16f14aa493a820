"""The expected course of a home, calculated.

With `x` the expected residents by cell, `Q` the living block of each kind, `d` the rates at
which stays end and `a` the admission mix, a home that refills its beds follows
`x' = xQ + (x·d)a`. That is linear, and so exact. After a closure the last term is off until the
expected count has fallen to the new limit. Real homes get there sooner or later, so that stretch is
an approximation.
"""

from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from compute import lazy_scipy
from compute.facility.casemix import Casemix
from compute.facility.ticking import Path, Ticking
from compute.markov import Floats

TOLERANCE = 1e-7  # in residents: so few above the limit count as none
MOST_TICKS = 300  # expected in one piece of a path, which bounds its memory


@dataclass(frozen=True)
class Course:
    """A home month by month, from today. Simulated courses have a first axis of futures.

    All but `residents` are running totals.
    """

    residents: Floats  # (months + 1, living states)
    resident_months: Floats  # (months + 1, living states)
    deaths: Floats  # (months + 1,)
    discharges: Floats  # (months + 1,), of those who left alive

    @cached_property
    def by_year(self) -> "Course":
        """Today and the end of each year, in place of every month."""
        exits = self.deaths[..., ::12], self.discharges[..., ::12]
        return Course(self.residents[..., ::12, :], self._months_by_year(), *exits)

    def _months_by_year(self) -> Floats:
        return self.resident_months[..., ::12, :]

    def until(self, month: int) -> "Course":
        """Its beginning."""
        first = slice(month + 1)
        people = self.residents[..., first, :], self.resident_months[..., first, :]
        return Course(*people, self.deaths[..., first], self.discharges[..., first])

    @property
    def admissions(self) -> Floats:
        """Everyone who came: those who took a freed bed, and the growth of the home."""
        total = self.residents.sum(-1)
        return np.asarray(self.deaths + self.discharges + total - total[..., :1])


class Counted(Course):
    """Simulated courses. Their resident-months are summed from the monthly counts when needed."""

    def __init__(self, residents: Floats, deaths: Floats, discharges: Floats) -> None:
        vars(self).update(residents=residents, deaths=deaths, discharges=discharges)

    @cached_property
    def resident_months(self) -> Floats:
        counts = self.residents
        return np.asarray(counts.cumsum(1) - (counts + counts[:, :1]) / 2)

    def _months_by_year(self) -> Floats:
        by_month = self.residents.T  # so that the futures lie side by side, as in memory
        months = (by_month[:, ::12] - by_month[:, :1]) / 2
        starts = by_month[:, :-1].reshape(len(by_month), -1, 12, by_month.shape[-1])
        months[:, 1:] += starts.sum(2).cumsum(1)
        return np.asarray(months.T)


class Stepped(Counted):
    """Where places open at the very start of a month, which monthly counts see only at its end.

    They then miss as many resident-months as they would of the `expected` course.
    """

    def __init__(self, courses: Course, expected: Course) -> None:
        super().__init__(courses.residents, courses.deaths, courses.discharges)
        seen = Counted(expected.residents[None], expected.deaths, expected.discharges)
        vars(self)["missed"] = expected.resident_months - seen.resident_months[0]

    @cached_property
    def resident_months(self) -> Floats:
        counted = Counted(self.residents, self.deaths, self.discharges)
        return np.asarray(counted.resident_months + vars(self)["missed"])

    def _months_by_year(self) -> Floats:
        return np.asarray(super()._months_by_year() + vars(self)["missed"][::12])


def stretches(places: NDArray[np.int64]) -> list[tuple[float, float, int]]:
    """The start, the end in months, and the places, for each stretch in which they stand still."""
    edges = [0, *(np.flatnonzero(np.diff(places)) + 1), places.size]
    return [(start / 2, end / 2, int(places[start])) for start, end in pairwise(edges)]


def expected_course(mix: Casemix, places: NDArray[np.int64]) -> Course:
    """The expected residents and exits by month, with no chance error.

    `places` is (2 * months,): for each half month, up to how many residents the home admits.
    """
    n, cells, ticking = mix.levels.size, mix.admitted.size, Ticking(mix)
    y = np.concatenate([mix.present.ravel(), np.zeros(n + len(mix.exits))])
    rows = [ticking.summed(y)]
    for now, end, limit in stretches(places):
        while now < end:
            room = limit - y[:cells].sum()
            y[:cells] += max(room, 0) * mix.admitted.ravel()
            admitting = bool(limit and room > -TOLERANCE)
            until = min(now + MOST_TICKS / ticking.pace, end)
            steps = ticking.steps(y, until - now, admitting)
            path = ticking.path(ticking.summed(steps), now)
            if limit and not admitting and _excess(until, path, n, limit) < 0:
                until = lazy_scipy.optimize.brentq(_excess, now, until, (path, n, limit))
            rows.extend(path(np.arange(len(rows), int(until) + 1)))
            now, y = until, ticking.path(steps, now)(until)
    residents, months, by_exit = np.split(np.maximum(rows, 0), [n, 2 * n], axis=1)
    return Course(residents.round(9), months, by_exit @ mix.fatal, by_exit @ ~mix.fatal)


def _excess(month: float, path: Path, states: int, limit: int) -> float:
    return float(path(month)[:states].sum() - limit)
