"""The settings of what a home may have beside its long-stay beds: a wing, and short-stay beds."""

from typing import Annotated

from compute.settings import Choice, Number, Numbers, Settings, Year
from data import sources
from data.care import STATES
from data.messages import Message
from data.residents.census import MOST_RESIDENTS

PERCENT = Message("%")
WING_NAMES = {
    "none": Message("No wing"),
    "dementia": Message("Dementia wing"),
    "general": Message("General wing"),
}
ROOM_NAMES = {"new": Message("New"), "converted": Message("Converted")}
# Those that score on mental diagnoses in section 4 of the Geneva paper.
MENTAL_PROFILES = ("severe", "nervous", "cerebrovascular")
DEMENTIA_STAFF_PCT, DEMENTIA_SUPPLEMENT_CHF = 20.0, 20.0  # assumptions
OF_THE_WING = Message("Empty: 20 for a dementia wing, otherwise 0.")


class Wing(Settings):
    """Beds with admissions, staffing and a daily supplement of their own."""

    wing: Annotated[str, Choice("wing", Message("Wing"), WING_NAMES)] = "none"
    wing_beds: Annotated[
        int, Number("wing-beds", Message("Wing: beds"), 1, MOST_RESIDENTS, None, whole=True)
    ] = 20
    wing_rooms: Annotated[str, Choice("wing-rooms", Message("Wing: rooms"), ROOM_NAMES)] = "new"
    wing_year: Annotated[
        int | None, Year("wing-year", Message("Wing: opens in"), optional=True)
    ] = None
    wing_mix: Annotated[
        tuple[float, ...], Numbers("wing-mix", Message("Wing: admissions"), STATES, 100)
    ] = ()
    wing_staff_pct: Annotated[
        float,
        Number(
            "wing-staff",
            Message("Wing: extra posts"),
            0,
            200,
            PERCENT,
            sources.ASSUMPTION,
            follows=OF_THE_WING,
        ),
    ] = 0
    wing_supplement_chf: Annotated[
        float,
        Number(
            "wing-supplement",
            Message("Wing: supplement"),
            0,
            500,
            Message("CHF a day"),
            sources.ASSUMPTION,
            follows=OF_THE_WING,
        ),
    ] = 0

    @property
    def has_wing(self) -> bool:
        """Whether the other settings of a wing count."""
        return self.wing != "none"

    @property
    def converts(self) -> bool:
        """Whether the wing takes its beds from the home."""
        return self.has_wing and self.wing_rooms == "converted"

    def followed(self) -> dict[str, float]:
        dementia = self.wing == "dementia"
        return super().followed() | {
            "wing_staff_pct": DEMENTIA_STAFF_PCT * dementia,
            "wing_supplement_chf": DEMENTIA_SUPPLEMENT_CHF * dementia,
        }


class ShortStays(Settings):
    """Beds for guests, beside the long-stay beds. The defaults are all homes' in 2019."""

    short_beds: Annotated[
        int, Number("short-beds", Message("Short-stay beds"), 0, MOST_RESIDENTS, None, whole=True)
    ] = 0
    short_new: Annotated[
        int,
        Number("short-new", Message("New short-stay beds"), 0, MOST_RESIDENTS, None, whole=True),
    ] = 0
    short_year: Annotated[
        int | None, Year("short-year", Message("Short stays: open in"), optional=True)
    ] = None
    short_days: Annotated[
        float,
        Number(
            "short-days",
            Message("Short stays: length"),
            1,
            180,
            Message("days"),
            sources.HOMES_2019,
        ),
    ] = 31
    short_occupancy_pct: Annotated[
        float,
        Number(
            "short-occupancy",
            Message("Short stays: occupancy"),
            1,
            100,
            PERCENT,
            sources.HOMES_2019,
        ),
    ] = 71
    short_mix: Annotated[
        tuple[float, ...], Numbers("short-mix", Message("Short stays: care mix"), STATES, 100)
    ] = ()

    @property
    def has_guests(self) -> bool:
        """Whether it has such beds, today or later."""
        return bool(self.short_beds or self.short_new)


def beds_for_guests(guests: int, plan: ShortStays) -> int:
    """The short-stay beds that hold so many at the plan's occupancy."""
    return min(round(100 * guests / plan.short_occupancy_pct), MOST_RESIDENTS)


WING_KEYS = tuple(spec.key for spec in Wing.specs().values())
SHORT_KEYS = tuple(spec.key for spec in ShortStays.specs().values())
