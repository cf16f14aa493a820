"""Prevalence times population. The built-in population and an imported one take the same path."""

from collections.abc import Sequence
from functools import lru_cache

import numpy as np

from compute import lazy_scipy
from compute.cantons.prevalence import OUTCOME_NAMES, rates
from compute.markov import Floats
from data.cantons import AREA_NAMES, CANTONS, MEMBERS
from data.messages import InputError, Message
from data.populations.population import SCENARIO_NAMES, Population


class Forecast:
    """People in need of care: population times prevalence, summed over genders and age classes.

    Prevalence is held constant, so all change comes from the population. A series is (years,), over
    `years`. Where the population skips years, it is interpolated linearly.
    """

    def __init__(self, population: Population, own: str | None = None) -> None:
        """`own` is the id of a saved prevalence, to use in place of the paper's."""
        self.population, self.own = population, own
        self.years = range(population.years[0], population.years[-1] + 1)
        self.interpolated = len(self.years) > len(population.years)
        self._people = population.persons
        if self.interpolated:
            self._people = lazy_scipy.interpolate.make_interp_spline(
                population.years, self._people, 1, axis=1
            )(self.years)
        self._rows = [CANTONS.index(canton) for canton in population.cantons]
        self._persons = {
            outcome: (self._people * rates(outcome, own)[self._rows]).sum((-2, -1))
            for outcome in OUTCOME_NAMES
        }

    def persons(self, area: str, outcome: str = "total", scenario: str = "reference") -> Floats:
        """People in need of care in a canton, a language region or the country."""
        return np.asarray(self.by_canton(outcome, scenario)[:, self._members(area)].sum(-1))

    def by_canton(self, outcome: str = "total", scenario: str = "reference") -> Floats:
        """People in need of care, as (years, the population's cantons)."""
        return np.asarray(self._persons[outcome][self._scenario(scenario)])

    def aged_65_plus(self, area: str, scenario: str) -> Floats:
        """All people aged 65 or more in an area, in need of care or not, as (years,)."""
        return np.asarray(self.people(self.cantons_of(area), scenario).sum((1, 2, 3)))

    def prevalence(self, area: str, outcome: str, scenario: str) -> Floats:
        """The share in need of care, as (genders, age classes). It does not change over time;
        a region's is that of its cantons, weighted by their population over all years."""
        people = self.people(self.cantons_of(area), scenario).sum(0) + 1e-9  # a class may be empty
        shares = rates(outcome, self.own)[self._rows][self._members(area)]
        return np.asarray((people * shares).sum(0) / people.sum(0))

    def people(self, cantons: Sequence[str], scenario: str) -> Floats:
        """The population of some of its cantons, as (years, cantons, genders, age classes)."""
        at = [self.population.cantons.index(canton) for canton in cantons]
        return np.asarray(self._people[self._scenario(scenario)][:, at])

    def cantons_of(self, area: str) -> tuple[str, ...]:
        """An area's cantons, unless the population lacks one."""
        return tuple(self.population.cantons[at] for at in self._members(area))

    def index_of(self, year: int) -> int:
        """Where a year stands in the series."""
        if year not in self.years:
            raise InputError(
                Message(
                    "This population runs from {first} to {last}, so it has no year {year}.",
                    first=str(self.years[0]),
                    last=str(self.years[-1]),
                    year=str(year),
                )
            )
        return year - self.years[0]

    def _members(self, area: str) -> list[int]:
        cantons = self.population.cantons
        if missing := [canton for canton in MEMBERS[area] if canton not in cantons]:
            raise InputError(
                Message(
                    "This population does not cover {area}: it lacks {cantons}.",
                    area=AREA_NAMES[area],
                    cantons=missing if len(missing) < 6 else [*missing[:4], "…"],
                )
            )
        return [cantons.index(canton) for canton in MEMBERS[area]]

    def _scenario(self, scenario: str) -> int:
        if scenario not in self.population.scenarios:
            raise InputError(
                Message(
                    "This population has no scenario “{name}”, only {others}.",
                    name=SCENARIO_NAMES[scenario],
                    others=[SCENARIO_NAMES[each] for each in self.population.scenarios],
                )
            )
        return self.population.scenarios.index(scenario)


@lru_cache(maxsize=16)
def forecast(population: Population, own: str | None = None) -> Forecast:
    """The `Forecast` on a population. The last few are kept in memory."""
    return Forecast(population, own)
