"""Everything that is set on the canton page, and how it is made to fit a population."""

from datetime import date
from typing import Annotated

from compute.cantons import BedPlan, Selection, forecast, population_of
from compute.cantons.basis import BUILT_IN
from compute.cantons.beds import conflicts
from compute.cantons.scenario import COUNTED_YEAR
from compute.settings import Choice, Year
from data.messages import InputError, Message

MEASURE_NAMES = {
    "persons": Message("Persons"),
    "index": Message("Index"),
    "share": Message("Share"),
}
# These describe one area's homes, so they never carry over to another area.
OF_ONE_AREA = ("places", "occupancy", "planned", "level")


class View(BedPlan, Selection):
    """A selection, a bed plan, and the years to look at."""

    year: Annotated[int | None, Year("year", Message("Year"), optional=True)] = None  # this year
    measure: Annotated[str, Choice("measure", Message("Show as"), MEASURE_NAMES)] = "persons"
    index_year: Annotated[int, Year("index-year", Message("Compare with the year"))] = COUNTED_YEAR
    plan_year: Annotated[int, Year("plan-year", Message("Plan for the year"))] = 2040


def fitted(view: View) -> tuple[View, dict[str, Message]]:
    """The nearest view that its population can answer, and by key what did not fit."""
    problems: dict[str, Message] = {}
    try:
        population = population_of(view.population)
    except InputError as error:
        problems["population"] = error.message
        view, population = view.but(population=BUILT_IN), population_of(BUILT_IN)
    basis = forecast(population)
    first, last = basis.years[0], basis.years[-1]

    try:
        basis.persons(view.area, scenario=population.main_scenario)
    except InputError as error:
        problems["canton"] = error.message
        view = _without(view, *OF_ONE_AREA).but(area=population.cantons[0])
    try:
        basis.by_canton(scenario=view.scenario)
    except InputError as error:
        problems["scenario"] = error.message
        view = view.but(scenario=population.main_scenario)

    if view.year is None:
        view = view.but(year=min(max(date.today().year, first), last))
    for name in ("year", "index_year", "plan_year"):
        year = getattr(view, name)
        try:
            basis.index_of(year)
        except InputError as error:
            problems[view.specs()[name].key] = error.message
            view = view.but(**{name: min(max(year, first), last)})
    return view, problems


def repaired(view: View) -> tuple[View, dict[str, Message]]:
    """A link's view: fitted to its population, and without settings that contradict each other."""
    view, problems = fitted(view)
    while clashes := conflicts(view):
        problems |= clashes
        key = next(iter(clashes))
        view = _without(view, *([key] if key in view.changes() else ["base-year"]))
    return view, problems


def _without(view: View, *keys: str) -> View:
    return View.read(pair for pair in view.changes().items() if pair[0] not in keys)[0]
