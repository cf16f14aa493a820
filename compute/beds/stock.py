"""The beds that a place has: those of its homes, as a plan corrects them, and what it will open."""

from collections.abc import Iterable

import numpy as np

from compute.beds.scenario import BedPlan
from compute.homes import COUNTED_YEARS, LAST_COUNT, homes_of
from compute.markov import Floats
from data.communes import Home, homes, homes_in
from data.messages import InputError, Message
from data.place_ids import cantons_of, communes_of, is_local


class BadBeds(InputError):
    """The beds of a plan do not hold together. The setting `key` is to blame."""

    key = "elsewhere"


class TooManyClosed(BadBeds):
    """The planned closures exceed the beds."""

    key = "planned"


def counted_year(plan: BedPlan) -> int:
    """The base year, or the nearest one in which the homes were counted."""
    return min(max(plan.base_year, COUNTED_YEARS[0]), LAST_COUNT)


def corrected(plan: BedPlan, communes: Iterable[int]) -> list[Home]:
    """The homes in some communes, with the beds that the plan gives them."""
    beds = dict(plan.homes)
    return [each._replace(beds=beds.get(each.id, each.beds)) for each in homes_in(communes)]


def idle_corrections(plan: BedPlan) -> list[Home]:
    """The homes that a plan corrects, though they stand elsewhere."""
    own = {*communes_of(plan.area)} if plan.homes else set()
    return [homes()[id] for id, _ in plan.homes if homes()[id].commune not in own]


def beds_today(plan: BedPlan, year: int | None = None) -> int:
    """The total that the plan gives, or else its homes' beds and those that it holds elsewhere."""
    if plan.places:
        return plan.places
    own = corrected(plan, communes_of(plan.area)) if plan.homes or is_local(plan.area) else []
    beds = sum(each.beds for each in own)
    if not is_local(plan.area):
        counted = (homes_of(each, year or counted_year(plan)) for each in cantons_of(plan.area))
        beds += sum(each.places for each in counted) - sum(homes()[each.id].beds for each in own)
    if beds + plan.elsewhere < 0:
        raise BadBeds(
            Message("Others cannot hold more than the {beds} {beds:bed|beds} here.", beds=beds)
        )
    return beds + plan.elsewhere


def beds_by_year(plan: BedPlan, today: float | None, years: range) -> Floats:
    """With its openings and closures. NaN if the beds of `today` are not known."""

    def in_year(year: int) -> float:
        opened = sum(beds for when, beds in plan.planned if when <= year)
        return np.nan if today is None else today + opened

    for year, _ in plan.planned:
        if in_year(year) < 0:
            raise TooManyClosed(
                Message("By {year}, more beds would be closed than there are.", year=str(year))
            )
    return np.array([*map(in_year, years)], dtype=float)
