"""What a forecast with odds advises: how many beds to add, and by when to decide."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from itertools import groupby
from typing import Annotated, Self

from compute.beds.own_regions import OwnRegion, OwnRegions, with_their_beds
from compute.beds.results import BedForecast
from compute.beds.scenario import PERCENT, BedPlan
from compute.options import Option, Options
from compute.settings import Choice, Number, Year
from data import sources
from data.messages import Message

SAFE, RESERVE = 0.1, 0.9  # quantiles of the need: the two ends of the 80% range
SIGNPOST_YEARS = 3
SHARED_BY_OPTIONS = ("canton", "area", "name", "plan-year", "assurance", "lead-years")
WHOLE = "none"
DIVISION_NAMES = {
    WHOLE: Message("As a whole"),
    "canton": Message("Cantons"),
    "district": Message("Districts"),
    "commune": Message("Communes"),
    "region": Message("Own regions"),
}


class Building(BedPlan):
    """A plan, and what is to be decided on it. These settings move no figure of its forecast."""

    plan_year: Annotated[int, Year("plan-year", Message("Plan for the year"))] = 2040
    assurance_pct: Annotated[
        float,
        Number(
            "assurance", Message("Assurance of enough beds"), 10, 99, PERCENT, sources.ASSUMPTION
        ),
    ] = 50
    lead_years: Annotated[
        int,
        Number(
            "lead-years",
            Message("From decision to opening"),
            0,
            20,
            Message("years"),
            sources.ASSUMPTION,
            whole=True,
        ),
    ] = 6
    investment_chf: Annotated[
        float,
        Number(
            "investment",
            Message("Cost of building a bed"),
            0,
            5_000_000,
            Message("CHF"),
            sources.BUILDING,
        ),
    ] = 300_000


class Decision(Building):
    """With its parts and its options. Own regions bring their beds into the `whole`."""

    options: Annotated[
        tuple[Option, ...], Options("options", Message("Options"), Building, SHARED_BY_OPTIONS)
    ] = ()
    by: Annotated[str, Choice("by", Message("Break down by"), DIVISION_NAMES)] = WHOLE
    own_regions: Annotated[
        tuple[OwnRegion, ...], OwnRegions("own-regions", Message("Own regions"))
    ] = ()

    @property
    def division(self) -> str:
        """`by`, which own regions imply."""
        return "region" if self.own_regions and self.by == WHOLE else self.by

    def whole(self) -> Self:
        """Without own regions, but with the beds and openings that were entered for them."""
        if not self.own_regions:
            return self
        plan = with_their_beds(self, self.own_regions) if self.division == "region" else self
        return plan.but(by=self.division, own_regions=())


@dataclass(frozen=True)
class Advice:
    """For the plan's year. The needs are beds, and none is rounded."""

    places: float  # available then, with the planned openings and closures
    covered: float  # the need at the chosen assurance
    least: float  # the need that nine futures of ten reach
    most: float  # the top of the 80% range
    short: list[range]  # the spells of shortage at that assurance, from this year on
    short_from: int | None  # when the shortage begins that is to be met, or else the next one
    decide_by: int | None  # it may lie in the past
    signpost: tuple[int, float] | None  # a year, and the residents above which to use the reserve

    @property
    def add(self) -> float:
        """The beds to add."""
        return max(self.covered - self.places, 0)

    @property
    def safe(self) -> float:
        """Those of them that are safe to build."""
        return max(min(self.least, self.covered) - self.places, 0)

    @property
    def reserve(self) -> float:
        """Further beds, for which to hold land and permits."""
        return max(self.most - self.places - self.add, 0)


def advise(beds: BedForecast, asked: Building) -> Advice | None:
    """None where the beds are not known, or the plan's year is past."""
    today, year = date.today().year, asked.plan_year
    if beds.start.places is None or year < today:
        return None
    need, at = beds.odds("needed"), beds.years.index(year)
    covered = need.quantile(asked.assurance_pct / 100)
    gaps = zip(beds.years, covered - beds.places, strict=True)
    short = spells([when for when, gap in gaps if gap > beds.least_short and when >= today])
    begins = next((spell[0] for spell in short if spell[-1] >= year), None)
    watched = max(today, beds.years[0]) + SIGNPOST_YEARS
    limits = dict(zip(beds.years, beds.odds("residents").quantile(RESERVE).tolist(), strict=True))
    return Advice(
        places=float(beds.places[at]),
        covered=float(covered[at]),
        least=float(need.quantile(SAFE)[at]),
        most=float(need.quantile(RESERVE)[at]),
        short=short,
        short_from=begins,
        decide_by=begins and begins - asked.lead_years,
        signpost=(watched, limits[watched]) if watched < year else None,
    )


def spells(years: Sequence[int]) -> list[range]:
    """Some rising years, as runs without a break."""
    runs = (
        [year for _, year in run] for _, run in groupby(enumerate(years), lambda it: it[1] - it[0])
    )
    return [range(run[0], run[-1] + 1) for run in runs]
