"""The nursing-home page's settings: a plan, the year to look at, and a baseline."""

from typing import Annotated, Self
from urllib.parse import parse_qsl, urlencode

from compute.facility import Plan
from compute.facility.additions import WING_KEYS
from compute.facility.own_home import OwnHome
from compute.facility.plan import AS_IN_RELEASE_0_1, COUNT_KEYS, MOST_YEARS, horizon
from compute.planning import Pinned, in_baseline
from compute.settings import Choice, Number
from data.messages import Message

ORIGINS = {
    "counts": Message("Counts by care state"),
    "list": Message("A resident list"),
    "foph": Message("The FOPH’s key figures"),
    "register": Message("A typical home of the canton"),
}
TAB_NAMES = {"budget": Message("Budget"), "options": Message("Business case")}
# With these, a plan gives what it gave before it had a budget.
AS_IN_RELEASE_0_2 = {"fees": "at-cost", "closing": "evenly"}


class HomePageSettings(OwnHome):
    """`origin` lets a link say that it was made from a list, which is never in it."""

    years: Annotated[int, horizon()] = 10
    year: Annotated[
        int, Number("year", Message("Look at year"), 1, MOST_YEARS, Message("ahead"), whole=True)
    ] = 1
    origin: Annotated[str, Choice("from", Message("Today’s residents"), ORIGINS)] = "counts"
    tab: Annotated[str, Choice("tab", Message("View"), TAB_NAMES)] = "budget"
    pinned: Annotated[Plan | None, Pinned("pinned", Message("pinned::Baseline"), Plan, "beds")] = (
        None
    )

    @property
    def calendar_year(self) -> str:
        """The year to look at."""
        return str(self.first_year + self.year - 1)

    @property
    def baseline(self) -> Plan | None:
        """The pinned plan, over the same years."""
        return self.pinned and self.pinned.but(
            start=self.start, years=self.years, fees=self.fees, closing=self.closing
        )

    def spelled_out(self) -> Self:
        """A baseline that was pinned on the made-up home of a `Plan` keeps that home."""
        if not (self.is_made_up and self.pinned and self.pinned.census() == Plan().census()):
            return super().spelled_out()
        fixed = self.but(made_up="fixed")
        return super().spelled_out() if fixed.conflicts() else fixed

    def as_plan(self) -> Plan:
        """Without what only concerns the display."""
        return Plan.around(self.spelled_out()).but(years=MOST_YEARS)

    def conflicts(self) -> dict[str, Message]:
        problems = super().conflicts()
        if (baseline := self.baseline) and (pinned := baseline.conflicts()):
            problems["pinned"] = in_baseline(next(iter(pinned.values())))
        return problems


def repaired(view: HomePageSettings) -> tuple[HomePageSettings, dict[str, Message]]:
    """A link's settings, less those that do not fit together."""
    dropped: dict[str, Message] = {}
    while problems := view.conflicts():
        key, why = next(iter(problems.items()))
        keys = {
            "beds": ("beds", "levels", *COUNT_KEYS),
            "target": COUNT_KEYS,
            **dict.fromkeys(("cost", "revenue"), ("cost", "revenue")),
            "wing-beds": WING_KEYS,
        }.get(key, (key,))
        dropped[next((each for each in keys if each in view.changes()), key)] = why
        view, _ = HomePageSettings.read(
            pair for pair in view.changes().items() if pair[0] not in keys
        )
    return view, dropped


def upgraded(settings: dict[str, str]) -> tuple[str, dict[str, str]]:
    """A file gets what gives its numbers of then. 0.1 had no place, and 0.2 no budget."""
    settings = AS_IN_RELEASE_0_2 | settings
    if "place" not in settings:
        settings = {"year": "3", **AS_IN_RELEASE_0_1, **settings}
        if pinned := settings.get("pinned"):
            then = AS_IN_RELEASE_0_1 | dict(parse_qsl(pinned, keep_blank_values=True))
            settings["pinned"] = urlencode(then)
    return "/facility", settings
