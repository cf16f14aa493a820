"""Beds and homes, as release 0.1.0 called them."""

from dataclasses import MISSING, fields

import numpy as np

from compute.beds import BedForecast, BedPlan
from compute.beds.results import HomeCare
from compute.beds.start import Start
from compute.cantons import Forecast
from compute.cantons.prevalence import delayed, rates
from compute.facility.expected import Course
from compute.facility.plan import Plan
from compute.facility.series import HOME, Part, Series
from compute.facility.sources import at_own_level
from compute.homes import official_places
from compute.markov import Floats
from compute.places import Place
from data.cantons import CANTONS
from data.messages import Message


def bed_forecast(
    self: BedForecast,
    years: range,
    bridged_until: int | None,
    residents: Floats,
    needed: Floats,
    places: Floats,
    posts: Floats,
    cost_chf: dict[str, Floats],
    drivers: dict[str, Floats],
    site: Place | None = None,
    start: Start | None = None,
    by_canton: Floats | None = None,
    needed_by_use: dict[str, Floats] | None = None,
    needed_range: Floats | None = None,
    mean_level: Floats | None = None,
    qualified_posts: Floats | None = None,
    short_stay_places: Floats | None = None,
    home_care: HomeCare | None = None,
    *,
    warns_from: int = 0,
) -> None:
    """With the arguments of release 0.1.0 or 0.2. What a forecast has gained since is None."""
    given = locals()
    for each in fields(self):
        default = None if each.default is MISSING else each.default
        vars(self)[each.name] = given.get(each.name, default)


def conflicts(plan: BedPlan) -> dict[str, Message]:
    """Settings that are valid alone but not together, by key."""
    problems, today = plan.conflicts(), plan.places or official_places(plan.area)
    for year, _ in plan.planned:
        if today + sum(beds for when, beds in plan.planned if when <= year) < 0:
            closed = Message("By {year}, more beds would be closed than there are.", year=str(year))
            problems.setdefault("planned", closed)
    return problems


def in_institutions(self: Forecast, area: str, scenario: str, delay_years: Floats) -> Floats:
    """The institutional series, if dependency starts later by one delay for each year."""
    cantons = self.cantons_of(area)
    later = delayed(rates("institution", self.own)[[*map(CANTONS.index, cantons)]], delay_years)
    return np.asarray((self.people(cantons, scenario) * later).sum((1, 2, 3)))


def course(self: Course, residents: Floats, resident_months: Floats, deaths: Floats) -> None:
    """Nobody leaves alive."""
    Course.__init__(self, residents, resident_months, deaths, np.zeros_like(deaths))


def series(self: Series, plan: Plan, levels: Floats, course: Course) -> None:
    """A home with no wing and no short stays."""
    Series.__init__(self, plan, {HOME: Part(course, levels, at_own_level(levels))})
