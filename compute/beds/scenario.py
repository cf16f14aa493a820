"""What a planner chooses on the bed page. A figure that is left empty is the place's own."""

import re
from dataclasses import dataclass
from typing import Annotated, Any

from compute.beds.bill_settings import PERCENT as PERCENT
from compute.beds.bill_settings import BillSettings
from compute.beds.use import EXPECTED
from compute.cantons.scenario import Basis
from compute.homes import LAST_COUNT
from compute.places import OF_THE_PLACE, following
from compute.planning import Changes
from compute.prices import OF_THE_RATE, Rules, Staffing, Tariffs
from compute.settings import Choice, Number, Spec, Text, Year
from data import sources
from data.communes import COUNTED_IN
from data.messages import InputError, Message
from data.place_ids import is_local
from data.place_search import find_home
from data.populations.population import FIRST_YEAR, LAST_YEAR

MOST_PLACES = 500_000
NO_CHANGE = Message(
    "An opening or closure needs a year and a whole number of beds, such as 2030:120 or "
    "2032:-40, not “{value}”."
)
USE_NAMES = {
    EXPECTED: Message("Expected course"),
    "steady": Message("Use stays as it is"),
    "fading": Message("Decline in use fades"),
    "falling": Message("Use keeps falling"),
}
FIGURE_NAMES = {"own": Message("The canton’s own"), "national": Message("National averages")}
# With these, a plan gives what it gave before it had them.
AS_IN_RELEASE_0_1: dict[str, Any] = {"use": "steady", "rules": "today", "figures": "national"}


@dataclass(frozen=True, eq=False)
class Regions(Spec):
    """Names from an imported population, with commas."""

    def read(self, value: object) -> tuple[str, ...]:
        names = value if isinstance(value, tuple) else str(value or "").split(",")
        return tuple(dict.fromkeys(filter(None, (" ".join(str(n).split()) for n in names))))

    def write(self, value: Any) -> str:
        return ",".join(value)


@dataclass(frozen=True, eq=False)
class HomesBeds(Spec):
    """The beds of some built-in homes, as `1103.1:120,1103.2:0`. A name may stand for an id."""

    written_as = '"1103.1:120,1103.2:0"'

    def read(self, value: object) -> tuple[tuple[str, int], ...]:
        text = self.write(value) if isinstance(value, tuple) else str(value or "")
        found: dict[str, int] = {}
        for entry in filter(str.strip, re.split("[,;]", text)):
            name, _, beds = entry.rpartition(":")
            home = find_home(name or entry)
            if home.id in found:
                raise InputError(Message("“{key}” is given more than once.", key=home.name))
            label = Message("Beds of {name}", name=home.name)
            found[home.id] = int(
                Number("", label, 0, MOST_PLACES, None, whole=True).read(beds) or 0
            )
        return tuple(sorted(found.items()))

    def write(self, value: Any) -> str:
        return ",".join(f"{id}:{beds}" for id, beds in value)


@dataclass(frozen=True, eq=False)
class Difference(Number):
    """A number that is 0 while it is empty."""

    def read(self, value: object) -> float | None:
        return super().read(value if str(value or "").strip() else 0)

    def write(self, value: Any) -> str:
        return super().write(value or None)


def _count(key: str, label: Message, whole: bool) -> Number:
    return Number(key, label, 1, MOST_PLACES, None, sources.HOMES, whole, follows=OF_THE_PLACE)


class BedPlan(BillSettings, Rules, Basis):
    """Where, today's count, what is planned, the use of homes, and two levers on demand."""

    regions: Annotated[tuple[str, ...], Regions("area", Message("Regions or communes"))] = ()
    name: Annotated[str, Text("name", Message("Name of the group"), 60)] = ""
    use: Annotated[str, Choice("use", Message("Use of homes"), USE_NAMES)] = EXPECTED
    base_year: Annotated[
        int, Year("base-year", Message("Year of the count"), source=sources.HOMES)
    ] = LAST_COUNT
    places: Annotated[int | None, _count("places", Message("Long-stay beds"), True)] = None
    residents: Annotated[float | None, _count("residents", Message("Residents"), False)] = None
    occupancy_pct: Annotated[
        float | None,
        Number(
            "occupancy", Message("Occupancy"), 1, 100, PERCENT, sources.HOMES, follows=OF_THE_PLACE
        ),
    ] = None
    planned: Annotated[
        tuple[tuple[int, int], ...],
        Changes(
            "planned",
            Message("Planned openings and closures"),
            FIRST_YEAR,
            LAST_YEAR,
            MOST_PLACES,
            NO_CHANGE,
        ),
    ] = ()
    target_pct: Annotated[
        float | None,
        Number(
            "target",
            Message("Target occupancy"),
            50,
            100,
            PERCENT,
            sources.ASSUMPTION,
            follows=Message("Empty: 97%, or today’s occupancy if that is higher."),
        ),
    ] = None
    delay_years: Annotated[
        float,
        Number(
            "delay",
            Message("Dependency starts later by"),
            -5,
            5,
            Message("years"),
            sources.ASSUMPTION,
        ),
    ] = 0
    at_home_pct: Annotated[
        float,
        Number("at-home", Message("Light care moved home"), 0, 100, PERCENT, sources.ASSUMPTION),
    ] = 0
    lever_year: Annotated[
        int, Year("lever-year", Message("Levers take full effect in"), source=sources.ASSUMPTION)
    ] = 2040
    figures: Annotated[str, Choice("figures", Message("Figures to start from"), FIGURE_NAMES)] = (
        "own"
    )
    mean_level: Annotated[
        float | None,
        Number(
            "level",
            Message("Mean care level"),
            1,
            12,
            Message("of 12"),
            sources.HOMES,
            follows=OF_THE_PLACE,
        ),
    ] = None
    hours_per_post: Annotated[float | None, following(Staffing, "hours_per_post")] = None
    insurer_chf_per_level: Annotated[float, Tariffs.specs()["insurer_chf_per_level"]] = (
        Tariffs().insurer_chf_per_level
    )
    care_chf_per_hour: Annotated[float | None, following(Tariffs, "care_chf_per_hour")] = None
    resident_cap_chf: Annotated[
        float | None, following(Tariffs, "resident_cap_chf", OF_THE_RATE)
    ] = None
    lodging_chf: Annotated[float | None, following(Tariffs, "lodging_chf")] = None
    homes: Annotated[
        tuple[tuple[str, int], ...], HomesBeds("homes", Message("Corrected beds of homes"))
    ] = ()
    elsewhere: Annotated[
        int,
        Difference(
            "elsewhere", Message("Beds held elsewhere"), -MOST_PLACES, MOST_PLACES, None, whole=True
        ),
    ] = 0

    @property
    def is_counted(self) -> bool:
        """Whether today's residents are the planner's own figure."""
        has_beds = self.places or is_local(self.area)
        return bool(self.residents or (has_beds and self.occupancy_pct))

    def conflicts(self) -> dict[str, Message]:
        """Settings that are valid alone but not together, by key."""
        problems, base = {}, str(self.base_year)
        if (self.delay_years or self.at_home_pct) and self.lever_year <= self.base_year:
            problems["lever-year"] = Message(
                "The levers must take full effect after {base}, the year of the count.", base=base
            )
        if early := [year for year, _ in self.planned if year <= self.base_year]:
            problems["planned"] = Message(
                "A change in {year} is already in the count of {base}. Choose a later year.",
                year=str(early[0]),
                base=base,
            )
        if self.residents and self.occupancy_pct:
            problems["occupancy"] = Message("Give the residents or the occupancy, not both.")
        if is_local(self.area) and self.base_year < COUNTED_IN:
            problems["base-year"] = Message(
                "Communes and their homes were counted in {year}, so their plan cannot start "
                "earlier.",
                year=str(COUNTED_IN),
            )
        return problems
