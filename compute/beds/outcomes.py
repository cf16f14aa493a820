"""What an option comes to, in the plan's year and summed up to it."""

import math
from dataclasses import dataclass
from datetime import date

import numpy as np

from compute.beds.advice import Building
from compute.beds.results import BedForecast
from compute.markov import Floats
from compute.options import Estimate

NO_MEASURES: dict[str, object] = {"planned": (), "delay_years": 0, "at_home_pct": 0}
UNKNOWN = Estimate(math.nan, np.zeros(2))


@dataclass(frozen=True)
class Outcome:
    """An option's plan and its forecast. A figure is one of `Bill.figures`, `needed` or `gap`."""

    name: str
    plan: Building
    beds: BedForecast

    def series(self, figure: str) -> tuple[Floats, Floats]:
        """By year, and its swings as (2, years)."""
        beds = self.beds
        if figure in ("gap", "needed"):
            return getattr(beds, figure), beds.swings["residents"] / beds.start.target
        return beds.figures[figure], beds.swings[figure]

    def in_year(self, figure: str) -> Estimate:
        """The plan's."""
        return self._over(figure, range(self.plan.plan_year, self.plan.plan_year + 1))

    def summed(self, figure: str, years: range) -> Estimate:
        """A future that is off in one year is off in the others too, so the swings add up.

        Of the gap, only the years with a shortage count. That gives bed-years.
        """
        if figure != "gap" or not self._has(years):
            return self._over(figure, years)
        needs = np.array([self.beds.needed, *self.beds.odds("needed").range(0.8)])
        lacking = np.maximum(needs - self.beds.places, 0)[:, self._at(years)].sum(1)
        return Estimate(float(lacking[0]), np.zeros(2), lacking[1:])

    @property
    def chance_short(self) -> float:
        """In the plan's year. NaN where the beds are not known."""
        year, years = self.plan.plan_year, self.beds.years
        return float(self.beds.chance_short[years.index(year)]) if year in years else math.nan

    @property
    def opened(self) -> int:
        """The beds that open up to the plan's year, whatever closes."""
        year = self.plan.plan_year
        return sum(beds for when, beds in self.plan.planned if when <= year and beds > 0)

    @property
    def investment_chf(self) -> float:
        """For those. A closure brings nothing back."""
        return self.plan.investment_chf * self.opened

    def _has(self, years: range) -> bool:
        return years[0] in self.beds.years and years[-1] in self.beds.years

    def _at(self, years: range) -> slice:
        return slice(years[0] - self.beds.years[0], years[-1] - self.beds.years[0] + 1)

    def _over(self, figure: str, years: range) -> Estimate:
        if not self._has(years):
            return UNKNOWN
        values, swings = (each[..., self._at(years)] for each in self.series(figure))
        return Estimate(float(values.sum()), swings.sum(1))


def years_up_to(year: int, forecast: range) -> range:
    """Those that are summed: from this one, since the past is the same under every option."""
    return range(min(max(date.today().year, forecast[0]), year), year + 1)
