"""The use of nursing homes: residents over those whom the population's ages would lead to expect.

It has fallen in every year since 2012, and most where it was highest. In the forecast both go on.
`h` years ahead, a canton's log use has changed by

    trend × h - (1 - (1 - pull)^h) × gap

A named path instead moves every canton alike, by all, some or none of the trend.
"""

from functools import cache, lru_cache
from statistics import median

import numpy as np

from compute.cantons.prevalence import fitted, rates
from compute.homes import COUNTED_YEARS, LAST_COUNT, observed
from compute.markov import Floats
from data.cantons import CANTONS
from data.populations.official import official

EXPECTED, NAMED_PATHS = "expected", ("steady", "fading", "falling")
FADING_YEARS = 15  # an assumption
FEWEST_CHANGES = 3  # for a trend
# The mean care level rose by this for each unit by which log use fell, from 2012 to 2024.
LEVELS_PER_LOG_USE = 2.6


def profile(own: str | None = None) -> Floats:
    """Who lives in a home, as (cantons, genders, age classes). Only a canton's shape counts.

    It is the paper's model of institutions, changed as the saved prevalence `own` changes it.
    """
    return fitted("institution") * rates("institution", own) / rates("institution")


def _counted(base_year: int) -> tuple[Floats, Floats]:
    """Log use in the counted years up to one: the nation's, and each canton's less that."""
    known, population = sum(year <= base_year for year in COUNTED_YEARS), official()
    residents = np.array([observed(canton)[0][:known] for canton in CANTONS])
    by_year = population.persons[population.scenarios.index(population.main_scenario)]
    people = by_year[population.years.index(COUNTED_YEARS[0]) :][:known]
    expected = (people * profile()[CANTONS.index("ZH")]).sum((-2, -1)).T  # the model's reference
    nation = np.log(residents.sum(0) / expected.sum(0))
    return nation, np.log(residents / expected) - nation


@cache
def trend(base_year: int) -> float | None:
    """The median of the nation's yearly changes in log use up to a year; None with too few."""
    changes = np.diff(_counted(base_year)[0])
    return float(median(changes)) if changes.size >= FEWEST_CHANGES else None


@cache
def pull(base_year: int) -> float | None:
    """The share of a canton's gap to the nation that closes in a year. It needs a `trend`.

    The gaps of the base year are regressed on those of the first count, through the origin.
    """
    if trend(base_year) is None:
        return None
    first, *between, last = _counted(base_year)[1].T
    return float(1 - (last @ first / (first @ first)) ** (1 / (len(between) + 1)))


@cache
def gaps(base_year: int) -> Floats:
    """Each canton's log use less the nation's. After the last count, it is as forecast."""
    closed = (1 - (pull(base_year) or 0)) ** max(base_year - LAST_COUNT, 0)
    return np.asarray(_counted(max(base_year, COUNTED_YEARS[0]))[1][:, -1] * closed)


def paces(years: int) -> dict[str, Floats]:
    """By path, how much of the trend each of the coming years has."""
    fading = np.maximum(1 - (np.arange(years) + 0.5) / FADING_YEARS, 0)
    whole = np.ones(years)
    return {EXPECTED: whole, "steady": 0 * whole, "fading": fading, "falling": whole}


def log_use(path: str, base_year: int, years: int) -> Floats:
    """The nation's change in log use since the base year, for it and the `years` - 1 after."""
    return np.asarray((trend(base_year) or 0.0) * np.append(0, paces(years - 1)[path].cumsum()))


@lru_cache(maxsize=64)
def log_use_of(cantons: tuple[str, ...], path: str, base_year: int, years: int) -> Floats:
    """The same for some cantons, as (cantons, years)."""
    closing = (pull(base_year) or 0) * (path == EXPECTED)
    gap = gaps(base_year)[[*map(CANTONS.index, cantons)]]
    return log_use(path, base_year, years) - np.outer(gap, 1 - (1 - closing) ** np.arange(years))
