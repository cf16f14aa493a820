"""The place that a plan names: whole cantons, or a group of regions, on the plan's population."""

from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from compute import lazy_scipy
from compute.beds.scenario import BedPlan
from compute.cantons import Forecast, forecast
from compute.cantons.basis import is_partial
from compute.markov import Floats
from compute.places import Place
from data.cantons import AREA_NAMES, COUNTRY, MEMBERS
from data.messages import InputError, Message, quoted, some
from data.populations.official import official
from data.populations.population import Population, Region


def site_of(plan: BedPlan, basis: Forecast) -> Place:
    """A table that holds only part of a canton is planned as the group of all its regions."""
    population = basis.population
    regions = chosen_regions(plan, population)
    if not regions and (len(population.years) > 1 or plan.figures == "national"):
        return Place(plan.area, basis.cantons_of(plan.area), (), basis)
    completed = forecast(_completed(population, regions), basis.own)
    cantons = completed.population.cantons if regions else completed.cantons_of(plan.area)
    return Place(plan.area, cantons, regions, completed, completed.years != basis.years)


def chosen_regions(plan: BedPlan, population: Population) -> tuple[Region, ...]:
    """The regions that a plan names, in any letter case."""
    inside = [each for each in population.regions if each.canton in MEMBERS[plan.area]]
    if not plan.regions:
        return tuple(inside) if is_partial(population) else ()
    if not population.regions:
        raise InputError(Message("This population has no regions. Import a table that has."))
    by_name = {each.name.casefold(): each for each in inside} | {each.name: each for each in inside}
    chosen = []
    for name in plan.regions:
        if (region := by_name.get(name) or by_name.get(name.casefold())) is None:
            about = {"name": quoted(name), "area": AREA_NAMES[plan.area]}
            if not inside:
                raise InputError(Message("This population has no regions in {area}.", **about))
            raise InputError(
                Message(
                    "This population has no region “{name}” in {area}. It has: {names}.",
                    names=some([each.name for each in inside], 12),
                    **about,
                )
            )
        chosen.append(region)
    return tuple(dict.fromkeys(chosen))


def only_canton(population: Population) -> str:
    """The area that a population is for, if a plan names none."""
    return population.cantons[0] if len(population.cantons) == 1 else COUNTRY


@lru_cache(maxsize=32)
def _completed(population: Population, regions: tuple[Region, ...]) -> Population:
    """The regions, summed by canton, in all the official years.

    Before and after the table's own years, each class changes as in its canton: an assumption. So
    a table of one year gets the canton's three scenarios.
    """
    cantons, persons = population.cantons, population.persons
    if regions and population.regional is not None:
        cantons = tuple(sorted({each.canton for each in regions}))
        within = [[r in regions and r.canton == c for r in population.regions] for c in cantons]
        persons = np.einsum("cr,syrga->sycga", np.array(within, float), population.regional)
    known, own = official(), population.years
    scenarios = population.scenarios
    if len(own) == 1 and len(scenarios) == 1:
        scenarios = known.scenarios
    years = np.arange(min(own[0], known.years[0]), max(own[-1], known.years[-1]) + 1)
    nearest = np.clip(years, own[0], own[-1])

    def canton(names: tuple[str, ...], at: NDArray[np.int64]) -> Floats:
        rows = np.clip(at, known.years[0], known.years[-1]) - known.years[0]
        columns = [known.cantons.index(each) for each in cantons]
        return known.persons[[*map(known.scenarios.index, names)]][:, rows][:, :, columns]

    line = lazy_scipy.interpolate.make_interp_spline(own, persons, min(len(own) - 1, 1), axis=1)
    grown = line(nearest) * canton(scenarios, years) / canton(population.scenarios, nearest)
    return Population(
        population.name, population.origin, scenarios, tuple(years.tolist()), cantons, grown
    )
