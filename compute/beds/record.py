"""The forecast's record: from every counted year to every later one, against what was counted."""

from dataclasses import dataclass, replace
from functools import cache

import numpy as np
from numpy.typing import NDArray

from compute.beds import odds
from compute.beds.backtest import BACKTEST_YEARS, FORECAST_NAMES, backtest
from compute.beds.demand import Demand
from compute.beds.drivers import Future
from compute.beds.scenario import USE_NAMES, BedPlan
from compute.beds.start import start_of
from compute.beds.use import EXPECTED, FEWEST_CHANGES
from compute.homes import COUNTED_YEARS, observed
from compute.markov import Floats
from compute.places import place_of
from data.cantons import CANTONS, COUNTRY

TESTED_YEARS = BACKTEST_YEARS[FEWEST_CHANGES:]  # before these, there were too few for a trend
USUAL_START = 2016  # of the one backtest that a chart picks out
PANDEMIC = 2020  # a forecast that spans this year's fall in residents has it in its error


@dataclass(frozen=True)
class Record:
    """Many backtests of the residents. Each array has an entry for each."""

    path: str  # whose range is tested
    first: Floats  # the year of the count that it started from
    last: Floats  # the year that it forecast
    counted: Floats
    forecasts: dict[str, Floats]  # by the keys of `FORECAST_NAMES`
    sd: Floats

    def __len__(self) -> int:
        return self.counted.size

    def where(self, chosen: NDArray[np.bool_]) -> "Record":
        """Some of them."""
        first, last, counted, sd = (
            it[chosen] for it in (self.first, self.last, self.counted, self.sd)
        )
        forecasts = {key: each[chosen] for key, each in self.forecasts.items()}
        return Record(self.path, first, last, counted, forecasts, sd)

    @property
    def without_pandemic(self) -> "Record":
        """Those that end before it, or start after it."""
        return self.where((self.last < PANDEMIC) | (self.first > PANDEMIC))

    def outside(self, share: float) -> tuple[float, float]:
        """How often the count lay below the range for that share of futures, and above it."""
        low, high = odds.Odds(self.forecasts[self.path], self.sd).range(share)
        return float((self.counted < low).mean()), float((self.counted > high).mean())

    def held(self, share: float) -> float:
        """How often that range held the count."""
        return 1 - sum(self.outside(share))

    def errors(self, forecast: str) -> Floats:
        """As shares of the count; too high if above 0."""
        return self.forecasts[forecast] / self.counted - 1

    def error(self, forecast: str) -> float:
        """Their mean, without their signs."""
        return float(np.abs(self.errors(forecast)).mean())


@cache
def record_of(area: str, path: str = EXPECTED) -> Record:
    """Of the country, a language region or a canton."""
    parts = []
    for first in TESTED_YEARS:
        tested = backtest(area, first, path)
        assert tested.sd is not None
        parts.append(_ahead(tested.years, tested.observed, tested.forecasts, tested.sd))
    return _joined(path, parts)


@cache
def record_of_cantons() -> Record:
    """Of each of the 26, which stand in the order of `CANTONS` for each pair of years."""
    nation = place_of(COUNTRY)
    counts, parts = np.array([observed(canton)[0] for canton in CANTONS]), []
    for first in TESTED_YEARS:
        years = range(first, COUNTED_YEARS[-1] + 1)
        plan = BedPlan(area=COUNTRY, base_year=first)
        future = Future(plan, start_of(plan, nation), Demand(plan, nation), plan.scenario, plan.use)
        forecasts = {
            path: replace(future, path=path).residents["at-home"][:, : len(years)].T
            for path in USE_NAMES
        }
        counted, ahead = (
            counts[:, COUNTED_YEARS.index(first) :].T,
            np.arange(len(years), dtype=float),
        )
        forecasts["no_change"] = np.tile(counted[0], (len(years), 1))
        sd = np.sqrt(odds.of_nation(ahead) + odds.of_cantons(counted[0], ahead)).T
        parts.append(_ahead(years, counted, forecasts, sd))
    return _joined(EXPECTED, parts)


def _ahead(years: range, counted: Floats, forecasts: dict[str, Floats], sd: Floats) -> Floats:
    """A row for each field of a record. The arrays start with the year of the count, which goes."""
    last = np.repeat(years, counted[0].size).reshape(counted.shape)
    fields = (
        np.full(counted.shape, years[0]),
        last,
        counted,
        sd,
        *map(forecasts.get, FORECAST_NAMES),
    )
    return np.array(fields, float)[:, 1:].reshape(len(fields), -1)


def _joined(path: str, parts: list[Floats]) -> Record:
    first, last, counted, sd, *forecasts = np.hstack(parts)
    return Record(path, first, last, counted, dict(zip(FORECAST_NAMES, forecasts, strict=True)), sd)
