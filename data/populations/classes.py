"""From counts by any ages to a complete table of genders and age classes."""

import math
from collections import defaultdict
from collections.abc import Mapping
from itertools import product
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from data.cantons import CANTONS, COUNTRY
from data.genders import GENDERS
from data.messages import InputError, Message
from data.populations import shares
from data.populations.counts import Key
from data.populations.labels import Ages
from data.populations.places import Area
from data.populations.population import (
    AGE_CLASSES,
    CLASS_STARTS,
    ESTIMATES,
    SCENARIO_NAMES,
    YOUNGER_CLASSES,
    YOUNGER_STARTS,
    Population,
)
from data.populations.refusals import in_words, who
from data.populations.shares import BOTH

# Single ages that reach this far are taken to hold everyone.
OLD_ENOUGH = 99
EARLY_ENDS = (80, 85, 90)  # a top class that starts here is split by the canton's shares
_NAMES = dict(zip(YOUNGER_STARTS + CLASS_STARTS, YOUNGER_CLASSES + AGE_CLASSES, strict=True))
Axes = tuple[tuple[str, ...], tuple[int, ...], tuple[Area, ...]]  # scenarios, years and regions


class Grid(NamedTuple):
    """`persons` is (scenarios, years, places, genders, age classes)."""

    scenarios: tuple[str, ...]
    years: tuple[int, ...]
    places: tuple[Any, ...]  # cantons in the order of their codes, or areas in the file's
    persons: NDArray[np.float64]
    estimated: tuple[str, ...]
    keys: set[Key]  # of the counts that it is made of


def in_cantons(sums: Mapping[Key, float], name: str) -> tuple[Population, set[Key]]:
    """`sums` has cantons, or only the country. With the population come the keys it needed."""
    grid = in_age_classes(sums)
    refuse_nobody(grid)
    if grid.places == (COUNTRY,):
        grid = grid._replace(places=CANTONS, persons=shares.split_country(grid.persons, grid.years))
        grid = grid._replace(estimated=(*grid.estimated, "cantons"))
    return Population(name, "file", *grid[:4], estimated=grid.estimated), grid.keys


def in_age_classes(sums: Mapping[Key, float]) -> Grid:
    """Every combination of the scenarios, years and places in `sums` must be there."""
    by_group: dict[Key, dict[Ages, float]] = defaultdict(dict)
    for key, persons in sums.items():
        by_group[key[:4]][key[4]] = persons
    scenarios = tuple(each for each in SCENARIO_NAMES if any(key[0] == each for key in by_group))
    years = tuple(sorted({key[1] for key in by_group}))
    places = list(dict.fromkeys(key[2] for key in by_group))
    if not isinstance(places[0], Area):
        places.sort()
    tilings: dict[frozenset[Ages], list[list[Ages]]] = {}
    rows: list[Any] = []
    estimated, keys = set(), set[Key]()
    for scenario, year, place in product(scenarios, years, places):
        canton = place.canton if isinstance(place, Area) else place
        for gender in (BOTH,) if (scenario, year, place, BOTH) in by_group else GENDERS:
            key = (scenario, year, place, gender)
            if not (by_ages := by_group.get(key)):
                raise InputError(Message("There are no counts for {who}.", who=who(key)))
            if (ages := frozenset(by_ages)) not in tilings:
                tilings[ages] = _tilings(ages, key)
            counts = [math.fsum(by_ages[each] for each in tiles) for tiles in tilings[ages]]
            keys.update((*key, each) for tiles in tilings[ages] for each in tiles)
            if len(counts) < len(AGE_CLASSES):
                counts = shares.split_ages(counts, canton, year, gender)
                estimated.add("ages")
            if gender == BOTH:
                rows.extend(shares.split_genders(counts, canton, year))
                estimated.add("genders")
            else:
                rows.append(counts)
    shape = (len(scenarios), len(years), len(places), len(GENDERS), len(AGE_CLASSES))
    lacked = tuple(each for each in ESTIMATES if each in estimated)
    return Grid(scenarios, years, tuple(places), np.reshape(rows, shape), lacked, keys)


def in_younger_classes(
    sums: Mapping[Key, float], axes: Axes
) -> tuple[NDArray[np.float64], set[Key]]:
    """As (scenarios, years, places, genders, younger classes), with the keys that it needed."""
    by_group: dict[Key, set[Ages]] = defaultdict(set)
    for key in sums:
        by_group[key[:4]].add(key[4])
    tilings: dict[frozenset[Ages], list[list[Ages]]] = {}
    rows, keys = [], set[Key]()
    for place, gender in product(product(*axes), GENDERS):
        key, share = ((*place, BOTH), 0.5) if (*place, BOTH) in by_group else ((*place, gender), 1)
        if (ages := frozenset(by_group.get(key, ()))) not in tilings:
            tilings[ages] = [_tiling(ages, start, key) for start in YOUNGER_STARTS]
        for tiles in tilings[ages]:
            rows.append(share * math.fsum(sums[*key, each] for each in tiles))
            keys.update((*key, each) for each in tiles)
    return np.reshape(rows, (*map(len, axes), len(GENDERS), len(YOUNGER_CLASSES))), keys


def refuse_nobody(grid: Grid) -> None:
    """No canton is without old people. The grid may hold the genders' sum in place of both."""
    genders = GENDERS if grid.persons.shape[3] > 1 else (BOTH,)
    for found in np.argwhere(~grid.persons.any(4)):
        key = tuple(axis[at] for axis, at in zip((*grid[:3], genders), found, strict=True))
        raise InputError(Message("Every count is 0 for {who}.", who=who(key)))


def _tilings(given: frozenset[Ages], key: Key) -> list[list[Ages]]:
    """For each class, or for those up to an open one that ends the table early."""
    top = max(given)
    if top[0] in EARLY_ENDS and math.isinf(top[1]):
        return [*(_tiling(given, start, key) for start in CLASS_STARTS if start < top[0]), [top]]
    return [_tiling(given, start, key) for start in CLASS_STARTS]


def _tiling(given: frozenset[Ages], start: int, key: Key) -> list[Ages]:
    """Ages that make up one class without gap or overlap. Any others there are subtotals."""
    end = start + 4 if start < CLASS_STARTS[-1] else math.inf
    inside = sorted(ages for ages in given if start <= ages[0] and ages[1] <= end)
    paths: dict[float, list[Ages]] = {start: []}  # by the first age not yet covered
    for ages in inside:
        if ages[0] in paths:
            paths.setdefault(ages[1] + 1, [*paths[ages[0]], ages])
    if end + 1 in paths:
        return paths[end + 1]
    gap = max(paths)
    beyond = [ages for ages in inside if ages[0] > gap]
    if gap > OLD_ENOUGH and all(low == high for low, high in beyond):
        return [*paths[gap], *beyond]  # tables leave out the ages that nobody has reached

    about = {"who": who(key), "age_class": _NAMES[start], "classes": AGE_CLASSES}
    if across := sorted(ages for ages in given if ages[0] <= gap <= ages[1]):
        raise InputError(
            Message(
                "The age class {age_class} is missing for {who}, and {ages} cannot be split. "
                "Give single ages, or the classes {classes}.",
                ages=in_words(across[-1]),
                **about,
            )
        )
    if inside:
        raise InputError(
            Message(
                "The age class {age_class} is incomplete for {who}: age {age} is missing. "
                "Give single ages, or the classes {classes}.",
                age=int(gap),
                **about,
            )
        )
    raise InputError(Message("The age class {age_class} is missing for {who}.", **about))
