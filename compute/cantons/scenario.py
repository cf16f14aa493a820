"""What a planner chooses on the canton page."""

import re
from dataclasses import dataclass
from typing import Annotated, Any

from compute.cantons.basis import BUILT_IN
from compute.cantons.prevalence import OUTCOME_NAMES
from compute.care import Tariffs
from compute.settings import Choice, Number, Settings, Spec, Year, to_number
from data import sources
from data.cantons import AREA_NAMES, COUNTRY, canton_code
from data.messages import InputError, Message, quoted
from data.populations.population import FIRST_YEAR, LAST_YEAR, SCENARIO_NAMES

COUNTED_YEAR = 2024  # of the official places, occupancy and care levels
MOST_PLACES = 500_000
MOST_CHANGES = 100
PERCENT = Message("%")


@dataclass(frozen=True, eq=False)
class Area(Choice):
    """A canton by its code or any of its names, a language region, or the country."""

    def read(self, value: object) -> str:
        return super().read(canton_code(str(value)) or value)


@dataclass(frozen=True, eq=False)
class Name(Spec):
    """Text that names something kept elsewhere."""

    def read(self, value: object) -> str:
        return str(value).strip()


@dataclass(frozen=True, eq=False)
class Changes(Spec):
    """Places gained or lost by year, written `2028:120,2031:-40`."""

    def read(self, value: object) -> tuple[tuple[int, int], ...]:
        text = self.write(value) if isinstance(value, tuple) else str(value or "")
        entries = [entry for entry in re.split("[,;]", text) if entry.strip()]
        if len(entries) > MOST_CHANGES:
            raise InputError(
                Message("At most {limit} openings and closures fit.", limit=MOST_CHANGES)
            )
        changes = []
        for entry in entries:
            year, places = map(to_number, entry.partition(":")[::2])
            in_range = FIRST_YEAR <= year <= LAST_YEAR and 0 < abs(places) <= MOST_PLACES
            if not (in_range and year.is_integer() and places.is_integer()):
                raise InputError(
                    Message(
                        "An opening or closure needs a year and a whole number of beds, such as "
                        "2030:120 or 2032:-40, not “{value}”.",
                        value=quoted(entry),
                    )
                )
            changes.append((int(year), int(places)))
        return tuple(sorted(changes))

    def write(self, value: Any) -> str:
        return ",".join(f"{year}:{places}" for year, places in value)


class Basis(Settings):
    """Where, and on which population."""

    population: Annotated[str, Name("population", Message("Population"))] = BUILT_IN
    area: Annotated[str, Area("canton", Message("Canton or region"), AREA_NAMES)] = COUNTRY
    scenario: Annotated[str, Choice("scenario", Message("Population scenario"), SCENARIO_NAMES)] = (
        "reference"
    )


class Selection(Basis):
    """Whom to count."""

    outcome: Annotated[str, Choice("outcome", Message("Who is counted"), OUTCOME_NAMES)] = "total"


class BedPlan(Tariffs, Basis):
    """Today's beds, what is planned, and two levers on demand."""

    base_year: Annotated[
        int, Year("base-year", Message("Year of the count"), source=sources.HOMES_2024)
    ] = COUNTED_YEAR
    places: Annotated[
        int | None,
        Number(
            "places",
            Message("Long-stay beds"),
            1,
            MOST_PLACES,
            Message("beds"),
            sources.HOMES_2024,
            whole=True,
            optional=True,
        ),
    ] = None
    occupancy_pct: Annotated[
        float, Number("occupancy", Message("Occupancy"), 1, 100, PERCENT, sources.HOMES_2024)
    ] = 94.5
    planned: Annotated[
        tuple[tuple[int, int], ...], Changes("planned", Message("Planned openings and closures"))
    ] = ()
    target_pct: Annotated[
        float, Number("target", Message("Target occupancy"), 50, 100, PERCENT, sources.ASSUMPTION)
    ] = 97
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
    mean_level: Annotated[
        float | None,
        Number(
            "level",
            Message("Mean care level"),
            1,
            12,
            Message("of 12"),
            sources.HOMES_2024,
            optional=True,
        ),
    ] = None
    hours_per_post: Annotated[
        float,
        Number(
            "post-hours",
            Message("Assessed care per full-time post"),
            100,
            2500,
            Message("hours a year"),
            sources.HOMES_2024,
        ),
    ] = 1012
