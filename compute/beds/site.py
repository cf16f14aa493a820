"""The place that a plan names, on the plan's population."""

from compute.beds.scenario import BedPlan
from compute.cantons import Forecast, forecast
from compute.cantons.basis import is_partial
from compute.cantons.completion import completed
from compute.places import Place, check_covered, place_on
from data.cantons import COUNTRY
from data.messages import InputError, Message, quoted, some
from data.place_ids import cantons_of, is_local, name_of
from data.populations.population import Population, Region


def site_of(plan: BedPlan, basis: Forecast) -> Place:
    """A table that holds only part of a canton is planned as the group of all its regions."""
    population = basis.population
    regions = chosen_regions(plan, population)
    if not regions and (len(population.years) > 1 or plan.figures == "national"):
        return place_on(plan.area, basis)
    by_cohort = bool(regions) and plan.follows_cohorts(population)
    whole = forecast(completed(population, regions, by_cohort), basis.own)
    grown = whole.years != basis.years
    if not regions:
        return place_on(plan.area, whole, grown)
    return Place(plan.area, whole.population.cantons, regions, whole, grown)


def chosen_regions(plan: BedPlan, population: Population) -> tuple[Region, ...]:
    """The regions of an imported table that a plan names, in any letter case."""
    cantons = cantons_of(plan.area)
    inside = [each for each in population.regions if each.canton in cantons]
    if is_local(plan.area):
        check_covered(plan.area, population)
        if plan.regions:
            raise InputError(
                Message(
                    "The regions of an imported table belong to a canton. Choose that as the place."
                )
            )
    if not plan.regions:
        return tuple(inside) if is_partial(population) else ()
    if not population.regions:
        raise InputError(Message("This population has no regions. Import a table that has."))
    by_name = {each.name.casefold(): each for each in inside} | {each.name: each for each in inside}
    chosen = []
    for name in plan.regions:
        if (region := by_name.get(name) or by_name.get(name.casefold())) is None:
            about = {"name": quoted(name), "area": name_of(plan.area)}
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
