"""How the method would have done: a forecast from a past year, beside what was then counted."""

from dataclasses import dataclass, field
from functools import cache

import numpy as np

from compute.beds.results import BedForecast, plan_beds
from compute.beds.scenario import USE_NAMES, BedPlan
from compute.beds.use import EXPECTED
from compute.homes import COUNTED_YEARS, LAST_COUNT, observed
from compute.markov import Floats
from data.messages import Message

BACKTEST_YEARS = COUNTED_YEARS[:-1]
FORECAST_NAMES = {**USE_NAMES, "no_change": Message("No change at all")}


@dataclass(frozen=True)
class Backtest:
    """Residents over `years`, which run from the base year to the last count."""

    years: range
    observed: Floats
    forecasts: dict[str, Floats]  # by the keys of `FORECAST_NAMES`
    sd: Floats | None = field(default=None, kw_only=True)  # of the log, on the plan's own path

    def errors(self, year: int | None = None) -> dict[str, float]:
        """Each forecast's error in a year, by default the last, as a share of the count."""
        at = self.years.index(year or self.years[-1])
        return {
            key: float(each[at] / self.observed[at] - 1) for key, each in self.forecasts.items()
        }


@cache
def backtest(area: str, base_year: int, use: str = EXPECTED) -> Backtest:
    """The plan that `base_year` gives, on the real population, and "no change" beside it."""
    return _beside_counts(area, plan_beds(BedPlan(area=area, base_year=base_year, use=use)))


def backtest_of(plan: BedPlan, beds: BedForecast) -> Backtest | None:
    """Any plan's, if it starts from a past count of whole cantons."""
    testable = plan.figures == "own" and beds.site.is_whole and len(beds.years) > 1
    return (
        _beside_counts(plan.area, beds) if testable and plan.base_year in BACKTEST_YEARS else None
    )


def _beside_counts(area: str, beds: BedForecast) -> Backtest:
    years = range(beds.years[0], min(beds.years[-1], LAST_COUNT) + 1)
    counted = observed(area)[0][COUNTED_YEARS.index(years[0]) :][: len(years)]
    paths = {
        path: each[: len(years)] * beds.start.target for path, each in beds.needed_by_use.items()
    }
    paths["no_change"] = np.full(len(years), beds.residents[0])
    return Backtest(years, counted, paths, sd=beds.odds("residents").sd[: len(years)])


@dataclass(frozen=True)
class LaterCount:
    """A planner's count, against what the last built-in one led to expect for its year."""

    year: int
    residents: float
    forecast: float
    range_80: tuple[float, float]
    share_below: float  # of the futures, with fewer residents than were counted


def later_count(plan: BedPlan, beds: BedForecast) -> LaterCount | None:
    """If the plan starts from its own count of whole cantons, in a later year."""
    if plan.base_year <= LAST_COUNT or not (beds.site.is_whole and plan.is_counted):
        return None
    then = plan_beds(BedPlan(area=plan.area))
    if plan.base_year not in then.years:
        return None
    odds, at, count = then.odds("residents"), then.years.index(plan.base_year), beds.start.residents
    low, high = odds.range(0.8)[:, at].tolist()
    below = 1 - float(odds.chance_above(count)[at])
    return LaterCount(plan.base_year, count, float(odds.median[at]), (low, high), below)
