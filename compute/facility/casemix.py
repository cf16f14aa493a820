"""Who lives in a home and who is admitted, as kinds of people with a Markov chain each."""

import math
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import compress
from typing import Self

import numpy as np
from numpy.typing import NDArray

from compute import lazy_scipy
from compute.markov import Chain, Floats, Stay, in_phases
from compute.markov.units import Mask
from data.messages import InputError, Message

LARGEST_FACTOR = 100.0


@dataclass(frozen=True)
class Cohort:
    """`count` of today's residents, each in one of `cells` with the matching probability."""

    count: int
    cells: NDArray[np.intp]
    shares: Floats


@dataclass(frozen=True)
class Casemix:
    """The people of a home: who is there today, who is admitted, and how each of them moves.

    People of one kind share a chain. A cell is a kind in a living state: `kind * states + state`.
    """

    chain: Chain  # a batch, one per kind
    levels: Floats  # the care level of each living state
    today: tuple[Cohort, ...]
    admitted: Floats  # (kinds, living states), adding up to 1
    leaving: tuple[str, ...] = ()  # the exits that people take alive; any other is death
    # Where rates change with the time since entry: the chains after the first, by their month, and
    # the share of each cell's residents in each month of their stay, the last with all later ones.
    later: tuple[tuple[float, Chain], ...] = ()
    tenure: Floats | None = None

    @property
    def phases(self) -> list[tuple[float, "Casemix"]]:
        """From each month since entry on, the same people at the rates of that time."""
        chains = ((0.0, self.chain), *self.later)
        return [(start, replace(self, chain=chain, later=())) for start, chain in chains]

    @property
    def moving(self) -> Floats:
        """The generator between living states, per year: (kinds, living states, living states)."""
        living = self.chain.living
        return self.chain.rates_per_year.compress(living, -2).compress(living, -1)

    @property
    def ending(self) -> Floats:
        """The rates at which stays end, per year: (kinds, living states, exits)."""
        living = self.chain.living
        return self.chain.rates_per_year.compress(living, -2).compress(~living, -1)

    @property
    def exits(self) -> list[str]:
        """The names of the states that end a stay, in the order of the last axis of `ending`."""
        return [*compress(self.chain.states, ~self.chain.living)]

    @property
    def fatal(self) -> Mask:
        """Which of the exits are death."""
        return np.array([name not in self.leaving for name in self.exits])

    @cached_property
    def present(self) -> Floats:
        """Today's expected residents, as (kinds, living states)."""
        present = np.zeros(self.admitted.size)
        for cohort in self.today:
            present[cohort.cells] += cohort.count * cohort.shares
        return present.reshape(self.admitted.shape)

    @cached_property
    def stays(self) -> Stay:
        """The stay of a newly admitted person of each kind, as a batch over the kinds."""
        entry = np.zeros(self.chain.rates_per_year.shape[:-1])
        entry[:, self.chain.living] = self.admitted
        entry[~self.admitted.any(-1)] = entry.sum(0)  # a kind that nobody is needs a start too
        entry /= entry.sum(-1, keepdims=True)
        starts, mixes = zip(*self.phases, strict=True)
        return in_phases([each.chain.starting_in(entry) for each in mixes], starts)

    @cached_property
    def months_per_admission(self) -> Floats:
        """The months that one admission is expected to spend in each cell: (kinds, living states).

        In the long run, the residents of a full home divide among the cells in these proportions.
        """
        return np.asarray(
            self.admitted.sum(-1, keepdims=True) * self.stays.lifetime_months_in_state
        )

    def long_run_tenure(self) -> Floats:
        """As `tenure`, in a home that has always admitted so: (kinds, living states, months)."""
        lived = self.stays.months_in_state(np.arange(math.ceil(self.stays.starts[-1]) + 1))
        months = np.diff(lived, axis=1, append=self.stays.lifetime_months_in_state[:, None])
        months = np.maximum(months, 1e-300).swapaxes(1, 2)
        return np.asarray(months / months.sum(-1, keepdims=True))

    @property
    def mean_stay_months(self) -> float:
        """The expected length of a new admission's whole stay, over all kinds."""
        return float(self.months_per_admission.sum())

    @property
    def long_run_level(self) -> float:
        """The mean care level that the home tends to."""
        return float(self.months_per_admission.sum(0) @ self.levels / self.mean_stay_months)

    @property
    def moves_per_year(self) -> float:
        """How often a year a bed's resident changes state or leaves, in the long run."""
        leaving = -np.diagonal(self.moving, axis1=-2, axis2=-1)
        return float((self.months_per_admission * leaving).sum() / self.mean_stay_months)

    def with_mortality(self, factor: float) -> Self:
        """The same people, with every rate of death multiplied."""

        def changed(chain: Chain) -> Chain:
            rates = np.maximum(chain.rates_per_year, 0)
            rates[..., np.flatnonzero(~chain.living)[self.fatal]] *= factor
            return Chain(chain.states, rates, self.exits)

        later = tuple((start, changed(chain)) for start, chain in self.later)
        return replace(self, chain=changed(self.chain), later=later)

    def mortality_for(self, stay_months: float) -> float:
        """The factor on mortality at which admissions stay so long on average."""

        def too_long(log_factor: float) -> float:
            return self.with_mortality(np.exp(log_factor)).mean_stay_months - stay_months

        limit = float(np.log(LARGEST_FACTOR))
        if not too_long(-limit) > 0 > too_long(limit):
            raise InputError(
                Message(
                    "An average stay of {months} {months:month|months} is out of this model’s "
                    "reach.",
                    months=stay_months,
                )
            )
        return float(np.exp(lazy_scipy.optimize.brentq(too_long, -limit, limit, xtol=1e-12)))
