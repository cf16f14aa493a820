"""A small place's people keep their share of each birth cohort in the canton.

Those who are 70 to 74 today will be 80 to 84 in ten years. So a commune's share of the canton's
80 to 84 will then be its share of the 70 to 74 now. Shares run over `CLASSES` on their last axis.
"""

from functools import cache, lru_cache

import numpy as np
from numpy.typing import ArrayLike

from compute.markov import Floats
from data.communes import COUNTED_IN, communes, in_canton
from data.genders import GENDERS
from data.populations.official import OLD, official
from data.populations.population import AGE_CLASSES
from data.tables import published

CLASSES = ("50-54", "55-59", "60-64", *AGE_CLASSES)
FROM_65 = slice(len(CLASSES) - len(AGE_CLASSES), None)
AGES_KNOWN_IN = 2020  # the communes' people by gender and class
HARDLY_ANYONE = 1e-9  # in place of nobody, so that an empty class can be scaled to a later count


def moved(shares: Floats, years: ArrayLike) -> Floats:
    """So many years later, with the axes of `years` first.

    A class has the share that lay `years / 5` classes lower, on a straight line between two
    classes. Those who are too young to be in the table have the share of 50–54.
    """
    classes = np.arange(len(CLASSES))
    origin = np.clip(classes - np.asarray(years)[..., None] / 5, 0, classes[-1])
    weights = np.maximum(1 - np.abs(origin[..., None] - classes), 0)  # (…, to, from)
    return np.moveaxis(np.tensordot(weights, shares, (-1, -1)), origin.ndim - 1, -1)


@cache
def counted_ages(canton: str) -> Floats:
    """The people of its communes in `AGES_KNOWN_IN`, as (communes, genders, classes)."""
    rows = _rows()
    cells = [[rows[number, gender] for gender in GENDERS] for number in in_canton(canton)]
    return np.array(cells, float)


@lru_cache(maxsize=4)
def commune_shares(canton: str, years: range) -> Floats:
    """Of its people aged 65+, as (years, communes, genders, age classes). They add up to 1."""
    shares = moved(_shares_as_counted(canton), np.subtract(years, COUNTED_IN))[..., FROM_65]
    return np.asarray(shares / shares.sum(1, keepdims=True))


def people_of(canton: str, year: int) -> Floats:
    """The official ones aged 65+, as (genders, age classes). Outside its years, the nearest."""
    known = official()
    at = min(max(year, known.years[0]), known.years[-1]) - known.years[0]
    scenario = known.scenarios.index(known.main_scenario)
    return np.asarray(known.persons[scenario, at, known.cantons.index(canton)])


def younger_people(canton: str, year: int) -> Floats:
    """Those aged 50 to 64, as (genders, classes). The official population does not have them.

    So each class is as counted in `AGES_KNOWN_IN`, times the size that its cohort will have at
    65–69 over the size that the counted one will have.
    """
    counted = counted_ages(canton).sum(0)[:, : FROM_65.start]
    now, then = (
        np.transpose([people_of(canton, each + wait)[:, 0] for wait in (15, 10, 5)])
        for each in (year, AGES_KNOWN_IN)
    )
    return np.asarray(counted * now / then)


@cache
def _shares_as_counted(canton: str) -> Floats:
    """Moved on to `COUNTED_IN`, and scaled to each commune's 65–79 and 80+ of that year."""
    people = counted_ages(canton) + HARDLY_ANYONE
    shares = moved(people / people.sum(0), COUNTED_IN - AGES_KNOWN_IN)
    older, whole = shares[..., FROM_65], people_of(canton, COUNTED_IN)
    own = [communes()[number] for number in in_canton(canton)]
    counts = np.array([(each.aged_65_79, each.aged_80_plus) for each in own]).T + HARDLY_ANYONE
    for classes, count in zip((~OLD, OLD), counts, strict=True):
        older[..., classes] *= (count / (older * whole)[..., classes].sum((1, 2)))[:, None, None]
    return shares


@cache
def _rows() -> dict[tuple[int, str], list[str]]:
    return {
        (int(row["commune_no"]), row["gender"]): [row[each] for each in CLASSES]
        for row in published("swiss-communes/ages_2020")
    }
