"""Checked records, as a fit and a description take them."""

from dataclasses import dataclass, field

import numpy as np

from compute.fitting.covariates import Indices
from compute.fitting.setup import MOST_PARAMETERS, YEARS_PER_UNIT
from compute.fitting.states import ALIVE, DEAD, States
from compute.markov import Floats
from compute.markov.units import Mask
from data.messages import InputError, Message
from data.models.formats import Covariate


@dataclass(frozen=True)
class Intervals:
    """From a known state to the next thing that is known of that stay."""

    start: Indices
    end: Indices  # a living state, `ALIVE`, or from `DEAD` up an exit
    length: Floats
    alive_for: Floats  # before an exit that has no exact time; NaN for all else
    # Whether the state is known to have lasted until the end. By default it never is.
    held: Mask = field(default_factory=lambda: np.empty(0, bool))

    def __post_init__(self) -> None:
        if not self.held.size:
            object.__setattr__(self, "held", np.zeros(self.start.size, bool))

    def at(self, rows: Indices | slice) -> "Intervals":
        """The intervals at the positions `rows`."""
        return Intervals(*(each[rows] for each in vars(self).values()))

    @property
    def exact_events(self) -> int:
        """The moves and exits whose time is known."""
        moved = self.held & (self.end != self.start) & (self.end != ALIVE)
        return int((moved | (self.end >= DEAD) & np.isnan(self.alive_for)).sum())


@dataclass(frozen=True)
class Panel:
    """Rows are sorted by stay and time, and time counts from the stay's entry.

    The covariates of an interval are those at its start.
    """

    states: States
    unit: str | None
    person: Indices  # the stay of each row; someone who is admitted again has several
    time: Floats
    state: Indices
    group: Indices  # by row; -1 where it is missing
    groups: tuple[str, ...]
    intervals: Intervals
    opens: Indices  # the row at which each interval starts
    covariates: tuple[Covariate, ...]
    design: Floats  # (intervals, terms), without a constant
    people: int
    admitted: Mask  # by stay: whether it began within the records
    timed: Mask  # by stay: whether its entry is known. If not, time counts from its first row
    cuts: tuple[float, ...] = ()  # times since entry at which the rates may change
    doubts: tuple[Message, ...] = ()  # why the file may have been misread

    @property
    def entries(self) -> Indices:
        """Each stay's first row."""
        return np.flatnonzero(np.diff(self.person, prepend=-1))

    @property
    def followed(self) -> Floats:
        """The time since entry at which each stay was last observed."""
        return self.time[np.flatnonzero(np.diff(self.person, append=-1))]

    @property
    def years(self) -> float:
        """In a unit of time; 1 if that is not known."""
        return YEARS_PER_UNIT[self.unit] if self.unit else 1.0

    @property
    def entry_shares(self) -> Floats:
        """Of the living states, among the stays that began within the records."""
        entering = self.state[self.entries[self.admitted]]
        return np.bincount(entering, minlength=len(self.states.living)) / entering.size

    def require_few_parameters(self) -> None:
        """Refuse a model with more than `MOST_PARAMETERS` parameters."""
        if (count := len(self.states.moves) * (1 + self.design.shape[1])) > MOST_PARAMETERS:
            raise InputError(
                Message(
                    "This model has {count} parameters, and the limit is {limit}. Use fewer "
                    "covariates, categories or moves.",
                    count=count,
                    limit=MOST_PARAMETERS,
                )
            )

    def transition_counts(self) -> Indices:
        """From one row to the next: (living states, the same and then dead and alive).

        Alive are also those who left.
        """
        n, end = len(self.states.living), self.intervals.end
        column = np.select([end == DEAD, end >= ALIVE], [n, n + 1], end)
        cells = self.intervals.start * (n + 2) + column
        return np.bincount(cells, minlength=n * (n + 2)).reshape(n, n + 2)

    def discharge_counts(self) -> Indices:
        """Of those who left alive: (living states, ways of leaving)."""
        left = self.intervals.at(np.flatnonzero(self.intervals.end > DEAD))
        counts = np.zeros((len(self.states.living), len(self.states.leaving)), int)
        np.add.at(counts, (left.start, left.end - DEAD - 1), 1)
        return counts
