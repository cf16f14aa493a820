"""A user's own groups of communes, and the setting that holds them.

    Lake:1095,1103&places=310&planned=2030:40;Town:1059,1061

A region is its name, its communes, and any of `FIGURES`. In a name, `%`, `;`, `:` and `&` are
written as in a link.
"""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple, TypeVar
from urllib.parse import unquote

from compute.beds.scenario import BedPlan
from compute.beds.stock import beds_today
from compute.options import changed, entry_of, escaped, pairs_in, repeated
from compute.settings import Spec
from data.messages import InputError, Message, quoted
from data.place_ids import COMMUNE, communes_of, id_of
from data.place_search import find_communes

Kind = TypeVar("Kind", bound=BedPlan)
MOST_REGIONS = 200
# The keys that describe the homes of one place, and so never pass to another.
FIGURES = (
    "places",
    "residents",
    "occupancy",
    "planned",
    "level",
    "base-year",
    "homes",
    "elsewhere",
    "nursing-hours",
)


class OwnRegion(NamedTuple):
    """`figures` are those of `FIGURES` that it has, as keys and written values."""

    name: str
    place: str
    figures: tuple[tuple[str, str], ...] = ()

    def planned_as(self, plan: BedPlan) -> BedPlan:
        """Its own plan, under the assumptions of another."""
        return moved_to(plan, self.place, (("name", self.name), *self.figures))


def moved_to(plan: BedPlan, place: str, figures: Sequence[tuple[str, str]] = ()) -> BedPlan:
    """A plan's assumptions for another place, without anything that was entered for its own."""
    own = {*FIGURES, "name", "area", "canton"}
    shared = [it for it in BedPlan.around(plan).changes().items() if it[0] not in own]
    return changed(BedPlan(), [*shared, ("canton", place), *figures])


@dataclass(frozen=True, eq=False)
class OwnRegions(Spec):
    """Named groups of communes. A member may also be given by its name."""

    written_as = '"A:Sursee,Oberkirch;B:1059,1061"'

    def read(self, value: object) -> tuple[OwnRegion, ...]:
        if isinstance(value, tuple) and all(isinstance(each, OwnRegion) for each in value):
            return value
        entries = [entry for entry in str(value or "").split(";") if entry.strip()]
        if len(entries) > MOST_REGIONS:
            raise InputError(Message("At most {limit} regions fit.", limit=MOST_REGIONS))
        regions = tuple(map(_region, entries))
        if name := repeated(each.name for each in regions):
            raise InputError(Message("Two regions are called “{name}”.", name=quoted(name)))
        return regions

    def write(self, value: Any) -> str:
        return ";".join(
            entry_of(f"{escaped(name)}:{place.removeprefix(COMMUNE)}", figures)
            for name, place, figures in value
        )


def _region(entry: str) -> OwnRegion:
    head, *pairs = entry.split("&")
    written, _, members = head.partition(":")
    name = BedPlan(name=unquote(written)).name
    if not (name and members.strip()):
        raise InputError(
            Message(
                "A region needs a name and its communes, such as “Lake:Sursee,Oberkirch”, not "
                "“{value}”.",
                value=quoted(entry),
            )
        )
    try:
        place = id_of(find_communes(members))
        changes = moved_to(BedPlan(), place, pairs_in(pairs, BedPlan, FIGURES)).changes()
    except InputError as error:
        raise InputError(in_region(name, error.message)) from None
    return OwnRegion(name, place, tuple(it for it in changes.items() if it[0] in FIGURES))


def in_region(name: str, problem: Message) -> Message:
    """A problem, as one of a region."""
    return Message("Region “{name}”: {problem}", name=quoted(name, 60), problem=problem)


def touching(regions: Sequence[OwnRegion], place: str) -> list[OwnRegion]:
    """Those that have a commune in a place."""
    inside = {*communes_of(place)} if regions else set()
    return [each for each in regions if not inside.isdisjoint(communes_of(each.place))]


def with_their_beds(plan: Kind, regions: Sequence[OwnRegion]) -> Kind:
    """The plan of a whole, with the beds and openings that were entered for its regions.

    A total of beds that was entered for the whole stays as it is.
    """
    more, planned = 0, Counter[int]()
    for year, beds in plan.planned:
        planned[year] += beds
    parts = [each for each in touching(regions, plan.area) if each.place != plan.area]
    theirs = [each.planned_as(plan) for each in parts if each.figures]
    for own in theirs:
        more += beds_today(own) - beds_today(moved_to(plan, own.area))
        for year, beds in own.planned:
            planned[year] += beds
    if more and not plan.places:
        plan = plan.but(places=beds_today(plan) + more)
    if any(each.planned for each in theirs):
        plan = plan.but(planned=tuple((year, beds) for year, beds in planned.items() if beds))
    return plan
