"""How a view is made to fit its population, and its settings each other."""

from collections.abc import Collection
from datetime import date
from typing import TypeVar

from compute.beds import BedPlan, plan_beds
from compute.beds.advice import WHOLE, Building
from compute.beds.outcomes import NO_MEASURES
from compute.beds.parts import NOT_DIVISIBLE
from compute.beds.site import chosen_regions, site_of
from compute.beds.stock import BadBeds
from compute.cantons import forecast, population_of
from compute.options import BadOption
from compute.places import check_covered
from compute.planning import in_baseline
from data.cantons import AREA_NAMES, COUNTRY
from data.messages import InputError, Message
from data.place_ids import counted_area, name_of
from data.populations.official import OFFICIAL
from questions.cantons.population import saved_basis, with_later_years
from questions.cantons.settings import OF_ONE_AREA, CantonPageSettings, nearest

Kind = TypeVar("Kind", bound=CantonPageSettings)
Problems = dict[str, Message]  # by key


def fitted(view: Kind, shown: Collection[str]) -> tuple[Kind, Problems]:
    """The nearest view that its population can answer, and what did not fit.

    Of the years and the plan, only what is `shown` on the page is looked at.
    """
    problems: Problems = {}
    try:
        population = population_of(view.population)
    except InputError as error:
        problems["population"] = error.message
        view, population = view.but(population=OFFICIAL), population_of(OFFICIAL)
    try:
        check_covered(view.area, population)
    except InputError as error:
        problems["canton"] = error.message
        around = counted_area(view.area)
        area = around if around in population.areas else population.cantons[0]
        view = _without(view, "area", *OF_ONE_AREA).but(area=area)
    if "area" in shown:
        try:
            chosen_regions(view, population)
        except InputError as error:
            problems["area"] = error.message
            view = _without(view, "area", *OF_ONE_AREA)
    if "plan-year" in shown:
        return _as_bed_plan(view, problems)
    return _as_selection(view, problems)


def repaired(view: Kind, shown: Collection[str]) -> tuple[Kind, Problems]:
    """A link's view: fitted to its population, and without settings that contradict each other."""
    mended, problems = fitted(view, shown)
    if "canton" in problems and view.area == COUNTRY:
        # The link names no area, so its beds are meant for the one that its population covers.
        return fitted(view.but(area=mended.area), shown)
    if problems.keys() & {"canton", "area"} and view.changes().keys() & {*OF_ONE_AREA}:
        key = "canton" if "canton" in problems else "area"
        problems[key] = Message(
            "{problem} The beds and plans entered for it were dropped too.", problem=problems[key]
        )
    return mended, problems


def _as_selection(view: Kind, problems: Problems) -> tuple[Kind, Problems]:
    basis = with_later_years(forecast(population_of(view.population)), view)
    population = basis.population
    try:
        basis.by_canton(scenario=view.scenario)
    except InputError as error:
        problems["scenario"] = error.message
        view = view.but(scenario=population.main_scenario)
    if uncovered := [area for area in view.overlaid if area not in population.areas]:
        problems["with"] = Message(
            "This population does not cover {areas}.",
            areas=[AREA_NAMES[area] for area in uncovered],
        )
        view = view.but(overlaid=tuple(area for area in view.overlaid if area not in uncovered))
    if view.year is None:
        view = view.but(year=nearest(date.today().year, basis.years))
    for name in ("year", "index_year"):
        try:
            basis.index_of(year := getattr(view, name))
        except InputError as error:
            problems[view.specs()[name].key] = error.message
            view = view.but(**{name: nearest(year, basis.years)})
    return view, problems


def _as_bed_plan(view: Kind, problems: Problems) -> tuple[Kind, Problems]:
    while clashes := view.conflicts():
        problems |= clashes
        key = next(iter(clashes))
        view = _without(view, key if key in view.changes() else "base-year")
    site = site_of(view, saved_basis(view))
    if site.regions and view.division != WHOLE:
        problems["by"] = NOT_DIVISIBLE
        view = _without(view, "by", "own-regions")
    view = view.but(by=view.division) if view.own_regions else view
    try:
        site.basis.by_canton(scenario=view.scenario)
    except InputError as error:
        problems["scenario"] = error.message
        view = view.but(scenario=site.basis.population.main_scenario)
    if view.pinned and (problem := _baseline_problem(view, view.pinned)):
        problems["pinned"] = in_baseline(problem)
        view = view.but(pinned=None)
    while view.elsewhere < 0 or view.own_regions or any(beds < 0 for _, beds in view.planned):
        try:
            plan_beds(view.whole())
        except BadBeds as error:
            key = error.key if error.key in view.changes() else "own-regions"
            problems[key], view = error.message, _without(view, key)
            continue
        except InputError:
            pass  # there is no forecast at all, which the page's answer explains
        break
    view = _with_sound_options(view, problems)
    years = range(view.base_year, site.basis.years[-1] + 1)
    if years and view.plan_year not in years:
        problems["plan-year"] = no_such_year(view.plan_year, years)
        view = view.but(plan_year=nearest(view.plan_year, years))
    return view, problems


def _with_sound_options(view: Kind, problems: Problems) -> Kind:
    """One that contradicts the plan is dropped, and the others stay."""
    base, sound = Building.around(view).but(**NO_MEASURES), []
    for option in view.options:
        try:
            plan = option.applied_to(base)
            population_of(plan.population)
            if any(beds < 0 for _, beds in plan.planned):
                plan_beds(plan)
            sound.append(option)
        except BadOption as error:
            problems.setdefault("options", error.message)
        except InputError as error:
            problems.setdefault("options", BadOption(option.name, error.message).message)
    return view.but(options=tuple(sound)) if "options" in problems else view


def elsewhere(plan: BedPlan, pinned: BedPlan) -> Message | None:
    """Why a pinned plan is no baseline, if it is for another place."""
    if pinned.area != plan.area:
        return Message("It is for {area}.", area=name_of(pinned.area))
    return None if {*pinned.regions} == {*plan.regions} else Message("It is for other regions.")


def no_such_year(year: int, years: range) -> Message:
    """For a plan's year outside its forecast."""
    return Message(
        "This plan runs from {first} to {last}, so it has no year {year}.",
        first=str(years[0]),
        last=str(years[-1]),
        year=str(year),
    )


def _baseline_problem(plan: BedPlan, pinned: BedPlan) -> Message | None:
    if problem := elsewhere(plan, pinned):
        return problem
    try:
        plan_beds(pinned)
    except InputError as error:
        return error.message
    return None


def _without(view: Kind, *keys: str) -> Kind:
    return type(view).read(pair for pair in view.changes().items() if pair[0] not in keys)[0]
