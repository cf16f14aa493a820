"""Whether a decline in use went on in other countries: the only test that looks far ahead.

Use there is the beds per 1,000 people over 65, divided by what their ages would lead to expect.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from itertools import groupby

import numpy as np

from compute.beds.odds import Odds, of_nation
from compute.beds.use import NAMED_PATHS, paces
from compute.markov import Floats
from data.tables import published

HORIZONS = (4, 8, 12, 16)  # years ahead
BREAK = 0.08  # a larger yearly change in log use is a break in the series
AROUND_BREAK, TREND_YEARS = 3, 8  # changes on either side that replace it, and that make a trend
DECLINE = -0.005  # a year: a trend below this is a decline
COLUMNS = ("year", "beds_per_1000_aged_65_plus", "population_65_plus", "ageing_index")


@dataclass(frozen=True)
class Abroad:
    """The forecasts that look so many `years` ahead, from every year of a decline."""

    years: int
    forecasts: int
    countries: int
    errors: dict[str, float]  # mean, in log points, too high if above 0; by path and `no_change`
    held_80: float  # the share within the nation's 80% range, if the decline goes on


@cache
def countries() -> dict[str, tuple[Floats, Floats]]:
    """For each but Switzerland, the yearly changes in log use and in log expected residents."""
    found = {}
    for country, rows in groupby(published("oecd/beds_1995_2024"), lambda row: row["country"]):
        year, beds, people, ageing = np.array(
            [[row[it] for it in COLUMNS] for row in rows], float
        ).T
        every = np.arange(year[0], year[-1] + 1)
        use, expected = (
            np.diff(np.interp(every, year, np.log(it))) for it in (beds / ageing, people * ageing)
        )
        mended = [
            np.median(use[max(at - AROUND_BREAK, 0) : at + AROUND_BREAK + 1])
            if abs(it) > BREAK
            else it
            for at, it in enumerate(use)
        ]
        found[country] = np.array(mended), expected
    return {country: changes for country, changes in found.items() if country != "CHE"}


@cache
def tested_abroad() -> list[Abroad]:
    """For each of `HORIZONS`."""
    tests = []
    for years in HORIZONS:
        names, trend, use, expected = map(np.array, zip(*_windows(years), strict=True))
        errors = {path: trend * paces(years)[path].sum() - use for path in NAMED_PATHS}
        errors["no_change"] = -use - expected
        low, high = Odds(np.ones(1), np.sqrt(of_nation(np.array([years])))).range(0.8)
        missed = np.exp(errors["falling"])
        means = {key: 100 * float(each.mean()) for key, each in errors.items()}
        held = float(((low <= missed) & (missed <= high)).mean())
        tests.append(Abroad(years, names.size, len({*names}), means, held))
    return tests


def _windows(years: int) -> Iterator[tuple[str, float, float, float]]:
    """A country and its trend, with how use and the expected residents then changed."""
    for country, (use, expected) in countries().items():
        for start in range(TREND_YEARS, use.size - years + 1):
            if (trend := float(np.median(use[start - TREND_YEARS : start]))) < DECLINE:
                then = slice(start, start + years)
                yield country, trend, use[then].sum(), expected[then].sum()
