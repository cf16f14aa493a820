"""Everything that is set on the canton page and the bed page.

Each page has controls for its own part and carries the other unseen, because a link or a file of
release 0.1 holds both.
"""

from dataclasses import dataclass
from typing import Annotated, Any

from compute.beds import BedPlan
from compute.beds.advice import Decision
from compute.beds.own_regions import FIGURES
from compute.cantons import Selection
from compute.cantons.scenario import Basis
from compute.homes import COUNTED_YEAR
from compute.places import Area
from compute.planning import Pinned
from compute.settings import Choice, Spec, Year
from data.cantons import AREA_NAMES
from data.messages import InputError, Message

MEASURE_NAMES = {
    "persons": Message("Persons"),
    "index": Message("Index"),
    "share": Message("Share"),
}
MOST_OVERLAID = 6


@dataclass(frozen=True, eq=False)
class Areas(Spec):
    """A few areas, written `GE,VD`."""

    def read(self, value: object) -> tuple[str, ...]:
        names = value if isinstance(value, tuple) else str(value or "").split(",")
        one = Area(self.key, self.label, AREA_NAMES)
        areas = tuple(dict.fromkeys(one.read(name) for name in names if name))
        if len(areas) > MOST_OVERLAID:
            raise InputError(Message("Up to {limit} areas can be overlaid.", limit=MOST_OVERLAID))
        return areas

    def write(self, value: Any) -> str:
        return ",".join(value)


class CantonPageSettings(Decision, Selection):
    """A selection, a bed plan, and the years to look at."""

    year: Annotated[int | None, Year("year", Message("Year"), optional=True)] = None  # this year
    measure: Annotated[str, Choice("measure", Message("Show as"), MEASURE_NAMES)] = "persons"
    index_year: Annotated[int, Year("index-year", Message("Compare with the year"))] = COUNTED_YEAR
    overlaid: Annotated[tuple[str, ...], Areas("with", Message("Overlay other cantons"))] = ()
    pinned: Annotated[
        BedPlan | None, Pinned("pinned", Message("pinned::Baseline"), BedPlan, "canton,use")
    ] = None

    def as_plan(self) -> BedPlan:
        """The bed plan alone."""
        return BedPlan.around(self.whole())


def nearest(year: int, years: range) -> int:
    """Among some years."""
    return min(max(year, years[0]), years[-1])


BASIS_KEYS = tuple(spec.key for spec in Basis.specs().values())
PEOPLE_KEYS = ("outcome", "year", "measure", "index-year", "with")
BED_KEYS = tuple(
    key for key in CantonPageSettings().written() if key not in (*BASIS_KEYS, *PEOPLE_KEYS)
)
# These describe the homes of one area, so they never carry over to another.
OF_ONE_AREA = ("name", *FIGURES, "pinned", "options")
