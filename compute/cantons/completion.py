"""An imported population in the years that its table lacks."""

from dataclasses import replace
from functools import lru_cache

import numpy as np
from numpy.typing import ArrayLike

from compute import cohorts, lazy_scipy
from compute.cantons.basis import is_partial
from compute.markov import Floats
from data.populations.official import official
from data.populations.population import Population, Region


@lru_cache(maxsize=32)
def completed(population: Population, regions: tuple[Region, ...], by_cohort: bool) -> Population:
    """The whole, or some `regions` summed by canton, in all the official years.

    Before and after the table's own years, each class changes as in its canton: an assumption. So
    a table of one year gets the canton's three scenarios. With `by_cohort`, regions instead follow
    their birth cohorts after the last year, which takes the table's ages from 50 up.
    """
    cantons, persons = population.cantons, population.persons
    if regions and population.regional is not None:
        cantons = tuple(sorted({each.canton for each in regions}))
        persons = _summed(population, population.regional, regions, cantons)
    known, own = official(), population.years
    scenarios = population.scenarios
    if len(own) == 1 and len(scenarios) == 1:
        scenarios = known.scenarios
    years = np.arange(min(own[0], known.years[0]), max(own[-1], known.years[-1]) + 1)
    nearest = np.clip(years, own[0], own[-1])
    line = lazy_scipy.interpolate.make_interp_spline(own, persons, min(len(own) - 1, 1), axis=1)
    ahead = _official(scenarios, years, cantons)
    grown = line(nearest) * ahead / _official(population.scenarios, nearest, cantons)
    if by_cohort and regions and (later := years > own[-1]).any():
        shares = cohorts.moved(_shares(population, regions, cantons), years[later] - own[-1])
        grown[:, later] = shares.swapaxes(0, 1)[..., cohorts.FROM_65] * ahead[:, later]
    return Population(
        population.name, population.origin, scenarios, tuple(years.tolist()), cantons, grown
    )


@lru_cache(maxsize=32)
def onward(population: Population, by_cohort: bool) -> Population:
    """A table of one year, from that year on. Any other is a forecast as it stands."""
    if len(population.years) > 1:
        return population
    whole = completed(population, population.regions * is_partial(population), by_cohort)
    first = whole.years.index(population.years[0])
    return replace(
        whole,
        years=whole.years[first:],
        persons=whole.persons[:, first:],
        regions=population.regions,
        estimated=population.estimated,
    )


def _shares(
    population: Population, regions: tuple[Region, ...], cantons: tuple[str, ...]
) -> Floats:
    """Of the official people from 50 up in the last year, as (scenarios, cantons, genders, ages).

    Where a table has whole cantons, its own people under 65 stand for theirs, so that its regions
    go on adding up.
    """
    assert population.regional is not None and population.younger is not None
    last = population.years[-1]
    people = np.concatenate([population.younger, population.regional], -1)[:, -1:]
    own = _summed(population, people, regions, cantons)[:, 0]
    older = _official(population.scenarios, [last], cantons)[:, 0]
    younger = np.array([cohorts.younger_people(canton, last) for canton in cantons])
    if not is_partial(population):
        every = _summed(population, population.younger, population.regions, cantons)
        younger = np.maximum(every[:, -1], cohorts.HARDLY_ANYONE)
    younger = np.broadcast_to(younger, own[..., : cohorts.FROM_65.start].shape)
    return np.asarray(own / np.concatenate([younger, older], -1))


def _summed(
    population: Population, people: Floats, regions: tuple[Region, ...], cantons: tuple[str, ...]
) -> Floats:
    chosen = {*regions}
    within = [[r in chosen and r.canton == c for r in population.regions] for c in cantons]
    return np.asarray(np.einsum("cr,syrga->sycga", np.array(within, float), people))


def _official(scenarios: tuple[str, ...], years: ArrayLike, cantons: tuple[str, ...]) -> Floats:
    known = official()
    rows = np.clip(years, known.years[0], known.years[-1]) - known.years[0]
    columns = [known.cantons.index(each) for each in cantons]
    return known.persons[[*map(known.scenarios.index, scenarios)]][:, rows][:, :, columns]
