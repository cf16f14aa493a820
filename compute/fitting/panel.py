"""Checked assessments, as a fit and a description take them."""

from dataclasses import dataclass

import numpy as np

from compute.fitting.covariates import Indices
from compute.fitting.states import ALIVE, DEAD, States
from compute.markov import Floats
from data.models.formats import Covariate


@dataclass(frozen=True)
class Intervals:
    """From a known state to the next thing that is known of that person."""

    start: Indices
    end: Indices  # a living state, `ALIVE` or `DEAD`
    length: Floats
    alive_for: Floats  # before a death that has no exact time; NaN for all else

    def at(self, rows: Indices | slice) -> "Intervals":
        """Some of them."""
        return Intervals(*(each[rows] for each in vars(self).values()))


@dataclass(frozen=True)
class Panel:
    """Rows are sorted by person and time, and time counts from the person's first row.

    The covariates of an interval are those at its start.
    """

    states: States
    unit: str | None
    person: Indices
    time: Floats
    state: Indices
    group: Indices  # by row; -1 where it is missing
    groups: tuple[str, ...]
    intervals: Intervals
    opens: Indices  # the row at which each interval starts
    covariates: tuple[Covariate, ...]
    design: Floats  # (intervals, terms), without a constant

    @property
    def entries(self) -> Indices:
        """Each person's first row."""
        return np.flatnonzero(np.diff(self.person, prepend=-1))

    @property
    def followed(self) -> Floats:
        """Each person's time under observation."""
        return self.time[np.flatnonzero(np.diff(self.person, append=-1))]

    def transition_counts(self) -> Indices:
        """From one row to the next: (living states, the same and then dead and alive)."""
        n = len(self.states.living)
        counts = np.zeros((n, n + 2), int)
        end = self.intervals.end
        np.add.at(
            counts,
            (self.intervals.start, np.select([end == DEAD, end == ALIVE], [n, n + 1], end)),
            1,
        )
        return counts
