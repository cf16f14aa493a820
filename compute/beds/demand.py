"""How the population's size and ages move the demand for beds, at unchanged use."""

from functools import cached_property

import numpy as np

from compute.beds.scenario import BedPlan
from compute.beds.use import profile
from compute.cantons import Forecast, forecast
from compute.cantons.basis import BUILT_IN, built_in
from compute.cantons.prevalence import delayed, rates
from compute.markov import Floats
from compute.places import Place, place_on
from data.cantons import CANTONS
from data.messages import InputError, Message
from data.populations.official import official


class NoBedForecast(InputError):
    """The population does not reach from the base year into the future."""


class Demand:
    """Growth factors over `years`, as (the site's cantons, years). In the base year they are 1.

    A population that starts after the base year is bridged by the official one. With national
    figures the cantons are pooled, and the paper's population and scaled rates take its place.
    """

    def __init__(self, plan: BedPlan, site: Place) -> None:
        basis, self._plan, self._site = site.basis, plan, site
        self.cantons, self._pooled = site.cantons, plan.figures == "national"
        self._bridge = forecast(built_in() if self._pooled else official())
        if site.communes:
            self._bridge = place_on(site.id, self._bridge).basis
        self.years = _years(plan, basis, self._bridge.years)
        self._join = max(basis.years[0] - plan.base_year, 0)
        self.bridged_until = basis.years[0] if self._join else None
        by_age = rates("institution", basis.own) if self._pooled else profile(basis.own)
        self._rates = by_age[[*map(CANTONS.index, site.cantons)]]
        self._known: dict[tuple[str, float], Floats] = {}
        self._staged: dict[str, dict[str, Floats]] = {}

    @cached_property
    def phase(self) -> Floats:
        """How far the levers have taken effect in each year, from 0 to 1."""
        return phase_of(self._plan, len(self.years))

    def growth(self, scenario: str, delay_years: float = 0) -> Floats:
        """If dependency comes to start `delay_years` later."""
        if (scenario, delay_years) not in self._known:
            self._known[scenario, delay_years] = self._growth(scenario, delay_years)
        return self._known[scenario, delay_years]

    def _growth(self, scenario: str, delay_years: float) -> Floats:
        later = delayed(self._rates, self.phase * delay_years) if delay_years else None
        return self.growth_at(self._rates, scenario, later)

    def growth_at(self, by_age: Floats, scenario: str, later: Floats | None = None) -> Floats:
        """Of whatever has these rates by age today, and by year those of `later` if they change."""
        later = by_age if later is None else later
        own = self._expected(self._site.basis, scenario, later)
        if join := self._join:
            at_join = [self._expected(each, scenario, by_age) for each in self._sources]
            own *= (at_join[1] / at_join[0])[:, join, None]
            own[:, :join] = self._expected(self._bridge, scenario, later)[:, :join]
        return np.asarray(own / own[:, :1])

    def stages(self, scenario: str) -> dict[str, Floats]:
        """Growth after each demographic driver. The paper's population is no head count."""
        if scenario not in self._staged:
            self._staged[scenario] = self._stages(scenario)
        return self._staged[scenario]

    def _stages(self, scenario: str) -> dict[str, Floats]:
        growth = self.growth(scenario)
        if self._site.basis.population.origin == BUILT_IN:
            return {"demography": growth}
        bridged = growth[:, np.minimum(np.arange(len(self.years)), self._join)]
        people = self._expected(self._site.basis, scenario, np.ones(()))
        stages = {"more-people": bridged * people / people[:, :1], "ageing": growth}
        return {"bridge": bridged, **stages} if self._join else stages

    @property
    def _sources(self) -> tuple[Forecast, Forecast]:
        return self._site.basis, self._bridge

    def _expected(self, source: Forecast, scenario: str, by_age: Floats) -> Floats:
        """Outside the source's years, its nearest one stands."""
        rows = np.clip(self.years, source.years[0], source.years[-1]) - source.years[0]
        expected = (source.people(self.cantons, scenario)[rows] * by_age).sum((-2, -1)).T
        if self._pooled:
            expected = np.tile(expected.sum(0), (len(expected), 1))
        return np.asarray(np.maximum(expected, 1e-12))  # a hamlet may have nobody of 65


def phase_of(plan: BedPlan, years: int) -> Floats:
    """How far its levers have taken effect in the base year and the `years` - 1 after it."""
    return np.minimum(np.arange(years) / max(plan.lever_year - plan.base_year, 1), 1)


def _years(plan: BedPlan, basis: Forecast, bridge: range) -> range:
    first, last = basis.years[0], basis.years[-1]
    about = {"first": str(first), "last": str(last), "base": str(plan.base_year)}
    if last < plan.base_year:
        raise NoBedForecast(
            Message(
                "There is no bed forecast: this population ends in {last}, before the count of "
                "{base}.",
                **about,
            )
        )
    if first > plan.base_year and not (plan.base_year in bridge and first in bridge):
        raise NoBedForecast(
            Message(
                "There is no bed forecast: this population starts in {first}, and nothing bridges "
                "the years from the count of {base}.",
                **about,
            )
        )
    return range(plan.base_year, last + 1)
