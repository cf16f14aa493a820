"""The five jobs of the start page, each with its answer in a line for one place."""

from collections.abc import Callable
from datetime import date
from functools import cache, lru_cache
from typing import Annotated, NamedTuple
from urllib.parse import urlencode

from components.translation import duration, large_chf, signed_chf, t
from compute import resident
from compute.facility import project
from compute.facility.budget import Budget
from compute.facility.own_home import OwnHome
from compute.places import AnyPlace
from compute.resident.results import lifetime_costs, total
from compute.resident.stays import stay
from compute.settings import Settings
from data.cantons import CANTONS, COUNTRY
from data.law import CANTON_SHARE
from data.messages import InputError, Message
from data.place_ids import counted_area, is_local, name_of
from questions.beds.answer import Beds
from questions.beds.settings import BedPageSettings
from questions.facility.budget import in_thousands
from questions.resident import typical

QUESTIONS = {
    "beds": Message("How many beds will be needed?"),
    "bill": Message("What will care cost the public?"),
    "home": Message("What is our home’s budget?"),
    "resident": Message("How long does a resident stay?"),
    "data": Message("What do our own data say?"),
}


class Start(Settings):
    """The place that the answers are for."""

    area: Annotated[str, AnyPlace("place", Message("Place"))] = COUNTRY


class Job(NamedTuple):
    """An answer, and the link that gives it in full."""

    answer: str
    link: str


def jobs(place: str) -> dict[str, Job]:
    """By the keys of `QUESTIONS`. A home and a resident differ only by canton."""
    beds = Beds.on_page(BedPageSettings(area=place))
    own_data = t("Fit a model to a home’s records or a canton’s counts, and plan with that.")
    return {
        "beds": Job(beds.verdict(), _link("/beds", place=place)),
        "bill": Job(_bill(beds), _link("/beds", place=place, tab="bill")),
        "home": _of_canton(_home, counted_area(place)),
        "resident": _of_canton(_resident, counted_area(place)),
        "data": Job(own_data, "/fit"),
    }


def breakdown(place: str) -> str | None:
    """The link to a place's parts, if it has any."""
    if place.startswith("commune-") and "," not in place:
        return None
    by = "commune" if is_local(place) else "canton" if place == COUNTRY else "district"
    return _link("/beds", place=place, by=by) + "#at=capacity-breakdown"


def _bill(beds: Beds) -> str:
    """The page's two figures, since that under uniform financing never stands alone."""
    bill = beds.public
    return t(
        "In {year}, care costs the public {total} in {area}, or {today} without the reform of "
        "{reform}, which shifts cost and saves none.",
        total=large_chf(bill.total),
        today=large_chf(bill.beds.figures["total_today"][bill.at]),
        area=beds.name,
        year=bill.year,
        reform=str(CANTON_SHARE.since),
    )


def _of_canton(job: Callable[[str], Job], area: str) -> Job:
    """A language region has no homes of its own, so it takes the country's."""
    try:
        return job(area)
    except InputError:
        return job(COUNTRY)


def prepare() -> None:
    """Calculates what depends on the canton alone, so that no visitor waits for it."""
    for area in (COUNTRY, *CANTONS):
        _typical_budget(area, date.today().year + 1)
        _typical_stay(area)


@lru_cache(maxsize=64)
def _typical_budget(area: str, year: int) -> tuple[int, float, float]:
    """The beds of the typical home, and its revenue and result."""
    plan = OwnHome(place=area, start=year, years=1).spelled_out()
    lines = Budget(project(plan).expected).years
    return plan.beds, lines["revenue"][0], lines["result"][0]


@cache
def _typical_stay(area: str) -> tuple[dict[str, str], float, float]:
    """The settings of the typical resident, and her months and their cost."""
    given = typical.settings_of(resident.Scenario(place=area))
    path = stay(scenario := resident.Scenario.read(given.items())[0])
    return given, path.mean_months, total(lifetime_costs(path, scenario)) or 0


def _home(area: str) -> Job:
    year = date.today().year + 1
    beds, revenue, result = _typical_budget(area, year)
    answer = t(
        "{place}: a typical home of {beds} beds takes {revenue} in {year}, with a result of "
        "{result}. Enter your own figures.",
        place=name_of(area),
        beds=beds,
        revenue=large_chf(revenue),
        year=str(year),
        result=signed_chf(in_thousands(result)),
    )
    return Job(answer, _link("/facility", place=area))


def _resident(area: str) -> Job:
    given, months, chf = _typical_stay(area)
    answer = t(
        "{place}: a woman who enters at {age} stays {time} on average, which costs {cost} with "
        "board.",
        place=name_of(area),
        age=given["age"],
        time=duration(months),
        cost=large_chf(chf),
    )
    return Job(answer, _link("/", **given))


def _link(path: str, **query: str) -> str:
    return f"{path}?{urlencode(query)}"
