"""From counts by area to a population of regions, with nobody counted twice."""

import math
import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping

import numpy as np
from numpy.typing import NDArray

from data.genders import GENDERS
from data.messages import InputError, Message, quoted, some
from data.populations import places, shares
from data.populations.classes import (
    OLD_ENOUGH,
    Axes,
    Grid,
    in_age_classes,
    in_younger_classes,
    refuse_nobody,
)
from data.populations.counts import Key
from data.populations.labels import Ages
from data.populations.places import Area
from data.populations.population import CLASS_STARTS, YOUNGER_STARTS, Population, Region, by_canton
from data.populations.refusals import who
from data.populations.sums import FEW
from data.reading.words import fold

MOST_REGIONS = 3_000  # Switzerland has some 2,100 communes
MOST_TABLES = 50_000  # regions times years times scenarios
LONGEST_NAME = 100
LONGEST_RUN = 400  # regions under one subtotal
NEARLY_ALL = 0.8  # of a canton: more than any commune or district that bears its name


def by_region(
    sums: Mapping[Key, float], empty: Mapping[Key, Message], name: str
) -> tuple[Population, set[Key], list[Message], tuple[Area, ...]]:
    """The population, the keys that it needed, notes, and the area of each of its regions.

    `sums` has an `Area` for each place. `empty` has the refusal for each empty cell.
    """
    _check_size(sums)
    gaps = dict(_gaps(sums, CLASS_STARTS[0], math.inf))
    _check_gaps(sums, {**gaps, **empty}, sums)
    grid = in_age_classes({**dict.fromkeys(gaps, 0.0), **sums})
    areas: list[Area] = list(grid.places)
    subtotals = list(_subtotals(grid))
    kept = [at for at in range(len(areas)) if at not in subtotals]
    named = dict(zip(kept, _named([areas[at] for at in kept]), strict=True))
    kept.sort(key=lambda at: _order(named[at]))
    regions, regional = tuple(named[at] for at in kept), grid.persons[:, :, kept]
    cantons, persons = by_canton(regions, regional)
    refuse_nobody(grid._replace(places=cantons, persons=persons.sum(3, keepdims=True)))

    notes = []
    if gaps or empty:
        names = some(list(dict.fromkeys(key[2].name for key in (*empty, *gaps))))
        notes.append(Message("Missing counts are read as 0 for {names}.", names=names))
    if subtotals:
        names = some([areas[at].name for at in subtotals])
        notes.append(Message("Left out as the sum of other regions: {names}.", names=names))
    axes = (grid.scenarios, grid.years, cantons)
    summing = {areas[at] for at in subtotals}
    keys = {key for key in grid.keys if key[2] not in summing}
    population = Population(name, "file", *axes, persons, regions, regional, grid.estimated)
    return population, keys, notes, tuple(areas[at] for at in kept)


def younger_by_region(
    sums: Mapping[Key, float], empty: Mapping[Key, Message], axes: Axes
) -> tuple[NDArray[np.float64], set[Key], list[Message]]:
    """As `by_region`, for the ages 50 to 64. `sums` also has the 65+, to judge the gaps by."""
    young = {key: persons for key, persons in sums.items() if key[4][0] < CLASS_STARTS[0]}
    gaps = dict(_gaps(young, YOUNGER_STARTS[0], CLASS_STARTS[0] - 1))
    younger, keys = in_younger_classes({**dict.fromkeys(gaps, 0.0), **young}, axes)
    gaps = {key: problem for key, problem in {**gaps, **empty}.items() if key in keys}
    _check_gaps(young, gaps, {key: sums[key] for key in sums if key not in young})
    notes = [Message("Ages 50 to 64 are kept, to follow birth cohorts.")]
    if names := list(dict.fromkeys(key[2].name for key in gaps)):
        text = Message(
            "At ages 50 to 64, missing counts are read as 0 for {names}.", names=some(names)
        )
        notes.append(text)
    return younger, keys, notes


def _check_size(sums: Mapping[Key, float]) -> None:
    scenarios, years, areas = (len({key[axis] for key in sums}) for axis in range(3))
    if areas > MOST_REGIONS:
        raise InputError(Message("The table has more than {limit} regions.", limit=MOST_REGIONS))
    if scenarios * years * areas > MOST_TABLES:
        raise InputError(
            Message(
                "The table is too large: regions times years times scenarios must not exceed "
                "{limit}. Keep fewer years or regions.",
                limit=MOST_TABLES,
            )
        )


def _gaps(sums: Mapping[Key, float], youngest: int, oldest: float) -> Iterator[tuple[Key, Message]]:
    """The counts that a region lacks and others have: many tables have no row for nobody."""
    given: dict[Key, set[Ages]] = defaultdict(set)
    for key in sums:
        given[key[:4]].add(key[4])
    usual = {
        ages for each in given.values() for ages in each if youngest <= ages[0] <= ages[1] <= oldest
    }
    singles = {low for low, high in usual if low == high}
    if max(singles, default=0) >= CLASS_STARTS[-2]:
        top = min((low for low, high in usual if low > max(singles)), default=OLD_ENOUGH + 1)
        usual |= {(age, age) for age in range(min(singles), top)}
    narrow_first = sorted(usual, key=lambda ages: (ages[1] - ages[0], -ages[0]))
    for place in dict.fromkeys(key[:3] for key in given):
        for gender in (shares.BOTH,) if (*place, shares.BOTH) in given else GENDERS:
            own = given.get((*place, gender), set())
            for low, high in narrow_first:
                if (low, high) not in own and not any(a <= high and low <= b for a, b in own):
                    own.add((low, high))
                    key = (*place, gender, (low, high))
                    yield key, Message("There are no counts for {who}.", who=who(key))


def _check_gaps(
    sums: Mapping[Key, float], gaps: Mapping[Key, Message], old: Mapping[Key, float]
) -> None:
    """A gap in `sums` means nobody only where few are to be expected, going by the `old`."""
    sizes: dict[Key, float] = defaultdict(float)
    for key, persons in old.items():
        sizes[key[:3]] += persons
    counted = {key[:4] for key, persons in sums.items() if persons or key not in gaps}
    present = {key[:3] for key in counted}
    for key, problem in sorted(gaps.items(), key=lambda gap: gap[0][4]):
        _, year, area, gender, ages = key
        # Where a whole gender is missing, about as many are expected as the other has.
        share = shares.share_of(ages, area.canton, year, gender) if key[:4] in counted else 1
        if share * sizes[key[:3]] > FEW or key[:3] not in present:
            raise InputError(problem)


def _subtotals(grid: Grid) -> Iterator[int]:
    """The areas whose figures are the sum of their neighbours', or of all the canton's others."""
    figures = np.moveaxis(grid.persons, 2, 0).reshape(len(grid.places), -1)
    sizes = figures.sum(1)
    for canton in dict.fromkeys(area.canton for area in grid.places):
        left = [at for at, area in enumerate(grid.places) if area.canton == canton]
        hinted = {at for at in left if places.may_be_sum(grid.places[at].name, canton)}
        # Districts go before the canton, which is then the sum of what is left.
        for at in sorted(left, key=lambda at: (sizes[at], at in hinted)):
            here = left.index(at)
            before, after = left[:here][::-1], left[here + 1 :]
            runs = [_run(sizes, at, side[:LONGEST_RUN]) for side in (before, after)]
            if any(
                _is_sum(figures, at, run, at in hinted and not hinted >= {*run})
                for run in (*runs, before + after)
            ):
                left.remove(at)
                yield at
        yield from _labelled_subtotals(grid, left, figures)
        _check_namesake(grid, left, sizes)


def _run(sizes: NDArray[np.float64], at: int, side: list[int]) -> list[int]:
    """The neighbours on one side that come closest to the size of `at`."""
    return side[: int(np.abs(sizes[side].cumsum() - sizes[at]).argmin()) + 1] if side else []


def _is_sum(figures: NDArray[np.float64], at: int, run: list[int], hinted: bool) -> bool:
    own = figures[at]
    if not run or not own.any():
        return False
    parts = figures[run]
    off = parts.sum(0) - own
    if hinted:  # each figure may be rounded
        return bool(np.abs(off).max() <= len(run) / 2 and np.abs(off).sum() <= 0.01 * own.sum())
    # Without a telling name, rule out chance, and regions that are fixed shares of one total.
    exact = np.allclose(off, 0) and own.sum() > 10 * FEW
    return bool(exact and np.linalg.matrix_rank(parts) > 1)


def _labelled_subtotals(grid: Grid, left: list[int], figures: NDArray[np.float64]) -> list[int]:
    """Subtotals that stand apart from their parts must together be the sum of all the rest."""
    labelled = [at for at in left if places.is_subtotal(grid.places[at].name)]
    if len(labelled) in (0, len(left)):
        return []
    if not np.allclose(2 * figures[labelled].sum(0), figures[left].sum(0)):
        raise InputError(
            Message(
                "“{name}” looks like a total, but is not the sum of the regions next to it. "
                "Remove its rows, or give it another name.",
                name=quoted(grid.places[labelled[0]].name),
            )
        )
    return labelled


def _check_namesake(grid: Grid, left: list[int], sizes: NDArray[np.float64]) -> None:
    for at in left:
        area = grid.places[at]
        if (
            places.bears_name(area.name, area.canton)
            and 0 < sizes[left].sum() - sizes[at] < sizes[at]
        ):
            whole = shares.official_persons(area.canton, grid.years[0]).sum()
            if grid.persons[0, 0, at].sum() > NEARLY_ALL * whole:
                raise InputError(
                    Message(
                        "“{name}” could be the whole canton or a part of it. If it is the canton, "
                        "remove its rows. If not, give it another name.",
                        name=quoted(area.name),
                    )
                )


def _named(areas: list[Area]) -> list[Region]:
    """Names without commas. Those that several share get their canton, their code or a number."""
    names = [_tidy(area.name) for area in areas]
    in_canton = Counter(
        (name.casefold(), area.canton) for name, area in zip(names, areas, strict=True)
    )
    overall = Counter(name.casefold() for name in names)
    regions: dict[str, Region] = {}
    for name, area in zip(names, areas, strict=True):
        if overall[name.casefold()] > 1:
            alone = in_canton[name.casefold(), area.canton] == 1
            detail = area.canton if alone else _tidy(area.detail)
            name = f"{name} ({detail})" if detail else name
        unique, number = name, 1
        while unique.casefold() in regions:
            number += 1
            unique = f"{name} ({number})"
        regions[unique.casefold()] = Region(unique, area.canton)
    return list(regions.values())


def _tidy(name: str) -> str:
    return quoted(re.sub(r" ?, ?", " / ", name).strip(), LONGEST_NAME)


def _order(region: Region) -> tuple[str, str, str]:
    """By canton and name, with 2 before 10, so that the order of the rows does not matter."""
    padded = re.sub(r"\d+", lambda digits: digits[0].zfill(12), fold(region.name))
    return region.canton, padded, region.name
