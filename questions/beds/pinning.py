"""The settings of a report that Python or a command asks for, with its year and its pinned plan."""

from typing import TYPE_CHECKING

import numpy as np

from compute.beds import BedPlan
from compute.planning import in_baseline
from data.messages import InputError, Message
from questions.beds.settings import BedPageSettings
from questions.cantons.repair import elsewhere, no_such_year

if TYPE_CHECKING:
    from questions.beds.answer import Beds


def for_report(
    answer: "Beds", plan_year: int | str | None, pinned: "Beds | str | None"
) -> BedPageSettings:
    """A population that is not saved must serve both plans."""
    other = None if isinstance(pinned, str | None) else pinned
    view = answer.asked.but(
        plan_year=answer.year if plan_year is None else plan_year,
        pinned=other.view.as_plan() if other else pinned,
    )
    if view.plan_year not in answer.beds.years:
        raise InputError(no_such_year(view.plan_year, answer.beds.years))
    if not (base := view.pinned):
        return view
    is_unsaved = answer.is_unsaved or bool(other and other.is_unsaved)
    if other and is_unsaved:
        ours, theirs = answer.basis.population, other.basis.population
        fits = ours.years == theirs.years and np.array_equal(ours.persons, theirs.persons)
    else:
        fits = not is_unsaved or base.population in (view.population, BedPlan().population)
    apart = None if fits else Message("It rests on another population. Import both first.")
    if problem := elsewhere(view, base) or apart:
        raise InputError(in_baseline(problem))
    return view.but(pinned=base.but(population=view.population)) if is_unsaved else view
