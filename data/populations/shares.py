"""What a table does not tell, from the official population of its canton."""

import math
from functools import cache

import numpy as np
from numpy.typing import NDArray

from data.cantons import CANTONS, COUNTRY
from data.genders import GENDERS
from data.populations.labels import Ages
from data.populations.official import official
from data.populations.population import CLASS_STARTS

BOTH = "both"  # the gender in a table without genders
RARE_AGE = 98  # from here on, even a town may have nobody of an age
YOUNGER_SIZE = 1.3  # roughly, of a class from 50 to 64 beside that of 65-69


@cache
def official_persons(canton: str, year: int) -> NDArray[np.float64]:
    """As (genders, age classes), in the reference scenario and the nearest official year."""
    if canton == COUNTRY:
        return np.asarray(sum(official_persons(each, year) for each in CANTONS))
    known = official()
    nearest = int(np.abs(np.subtract(known.years, year)).argmin())
    persons: NDArray[np.float64] = known.persons[
        known.scenarios.index("reference"), nearest, known.cantons.index(canton)
    ]
    return persons


def split_ages(counts: list[float], canton: str, year: int, gender: str) -> list[float]:
    """All age classes, from fewer of which the last is open."""
    oldest = _by_age(canton, year, gender)[len(counts) - 1 :]
    return [*counts[:-1], *(counts[-1] * oldest / oldest.sum())]


def split_genders(counts: list[float], canton: str, year: int) -> NDArray[np.float64]:
    """As (genders, age classes), from the age classes of both together."""
    persons = official_persons(canton, year)
    split: NDArray[np.float64] = np.multiply(counts, persons / persons.sum(0))
    return split


def split_country(persons: NDArray[np.float64], years: tuple[int, ...]) -> NDArray[np.float64]:
    """With all cantons on the third axis, in place of the country. Whole counts stay whole."""
    known = np.array([[official_persons(canton, year) for canton in CANTONS] for year in years])
    running = np.round(persons * known.cumsum(1) / known.sum(1, keepdims=True))
    running = np.minimum(running, persons)
    running[:, :, -1:] = persons
    return np.asarray(np.diff(running, axis=2, prepend=0))


def share_of(ages: Ages, canton: str, year: int, gender: str) -> float:
    """Roughly which share of the people aged 65+ have these ages and this gender.

    For younger ages, it is their number beside those people's.
    """
    low, high = ages
    if low >= RARE_AGE:
        return 0.0
    if high < (first := CLASS_STARTS[0]):
        return YOUNGER_SIZE * (high + 1 - low) * share_of((first, first), canton, year, gender)
    end = high + 1 if math.isfinite(high) else CLASS_STARTS[-1] + 5
    covered = [max(0, min(end, start + 5) - max(low, start)) / 5 for start in CLASS_STARTS]
    return float(_by_age(canton, year, gender) @ covered / official_persons(canton, year).sum())


def _by_age(canton: str, year: int, gender: str) -> NDArray[np.float64]:
    persons = official_persons(canton, year)
    by_age: NDArray[np.float64] = (
        persons.sum(0) if gender == BOTH else persons[GENDERS.index(gender)]
    )
    return by_age
