"""Residents, beds, staff and cost by year. Each canton is forecast apart, and then added."""

from dataclasses import dataclass, field
from datetime import date
from functools import cached_property

import numpy as np

from compute.beds.bill import Bill
from compute.beds.care import HOURS
from compute.beds.demand import Demand
from compute.beds.drivers import Future
from compute.beds.nursing import nursing_of
from compute.beds.odds import Odds
from compute.beds.scenario import USE_NAMES, BedPlan
from compute.beds.site import site_of
from compute.beds.spread import deviations_of, spread_of
from compute.beds.start import Start, start_of
from compute.beds.stock import beds_by_year
from compute.beds.use import NAMED_PATHS
from compute.cantons import Forecast, forecast, population_of
from compute.homes import LAST_COUNT
from compute.markov import Floats
from compute.places import Place
from compute.prices import CARE_PAYERS, PAYERS
from data.care import LEVELS
from data.messages import InputError

HALF_A_BED = 0.5  # a commune's need moves so slowly that less would be years of "shortage"


class Drivers(dict[str, Floats]):
    """The beds needed that each step adds to the base year's, in their order.

    `demography` is the steps before `use` together. Where those are told apart, it is no further
    item, so that the items still add up.
    """

    def __missing__(self, key: str) -> Floats:
        if key != "demography":
            raise KeyError(key)
        return np.asarray(np.sum([*self.values()][: [*self].index("use")], axis=0))


@dataclass(frozen=True)
class HomeCare:
    """The light care that a plan moves home, by year. It keeps its assessed minutes."""

    hours: Floats
    cost_chf: dict[str, Floats]  # by payer
    saved_chf: dict[str, Floats]  # what the same people would have cost in homes, by payer

    def net_chf(self, *payers: str) -> Floats:
        """The change in what some payers spend on care, by default all. Below 0 is a saving."""
        changes = [self.cost_chf[each] - self.saved_chf[each] for each in payers or CARE_PAYERS]
        return np.asarray(np.sum(changes, axis=0))


@dataclass(frozen=True)
class BedSeries:
    """Yearly series from the base year on, on the plan's path of use and population scenario.

    Money is in CHF a year, at the prices of the count unless the plan lets them grow.
    What is not known is NaN.
    """

    years: range
    bridged_until: int | None  # up to this year, growth comes from a built-in population
    residents: Floats
    needed: Floats  # beds, at the target occupancy
    places: Floats
    posts: Floats  # full-time nursing posts
    cost_chf: dict[str, Floats]  # in homes, by payer
    drivers: dict[str, Floats]  # beds needed that each adds to the base year's, in their order
    warns_from: int = field(default=0, kw_only=True)  # an earlier shortage is history
    least_short: float = field(default=1e-6, kw_only=True)  # beds; a smaller gap is no shortage

    @property
    def gap(self) -> Floats:
        """Beds needed less beds available; above 0 is a shortage."""
        return self.needed - self.places

    @property
    def short(self) -> list[int]:
        """The years from `warns_from` with a shortage."""
        gaps = zip(self.years, self.gap, strict=True)
        return [year for year, gap in gaps if gap > self.least_short and year >= self.warns_from]

    @property
    def runs_out(self) -> int | None:
        """The first of those years."""
        return next(iter(self.short), None)


@dataclass(frozen=True)
class BedForecast(BedSeries):
    """With what it starts from, the other paths, and the details of its care."""

    site: Place
    start: Start
    by_canton: Floats  # residents, as (the site's cantons, years)
    needed_by_use: dict[str, Floats]
    needed_range: Floats  # (2, years): the least and the most on any named path and scenario
    mean_level: Floats
    qualified_posts: Floats
    short_stay_places: Floats
    home_care: HomeCare
    bill: Bill = field(kw_only=True)
    figures: dict[str, Floats] = field(kw_only=True)  # as `Bill.figures` has them

    @cached_property
    def _deviations(self) -> tuple[Floats, Floats]:
        return deviations_of(self.bill.future, self.site)

    @cached_property
    def _uncertainty(self) -> tuple[dict[str, Floats], dict[str, Floats]]:
        spread, swings = spread_of(self.bill, *self._deviations)
        return spread | {"residents": self._spread_of_residents}, swings

    @property
    def _spread_of_residents(self) -> Floats:
        """The backtests measured the residents' own, which a lever leaves as it is."""
        return np.asarray(np.hypot(*self._deviations))

    @property
    def spread(self) -> dict[str, Floats]:
        """As `spread_of` has it."""
        return self._uncertainty[0]

    @property
    def swings(self) -> dict[str, Floats]:
        """As `spread_of` has them."""
        return self._uncertainty[1]

    def odds(self, figure: str) -> Odds:
        """Of the beds `needed`, or any of its `figures`."""
        values = self.needed if figure == "needed" else self.figures[figure]
        is_count = figure in ("needed", "residents")  # whose spread needs no further bill
        return Odds(values, self._spread_of_residents if is_count else self.spread[figure])

    @property
    def chance_short(self) -> Floats:
        """That the beds available fall short, by year."""
        return self.odds("needed").chance_above(self.places)


def plan_beds(plan: BedPlan, basis: Forecast | None = None) -> BedForecast:
    """The forecast for a plan, on the population of `basis`, or else on the one that it names."""
    if problems := plan.conflicts():
        raise InputError(next(iter(problems.values())))
    site = site_of(plan, basis or forecast(population_of(plan.population), plan.prevalence))
    start, demand = start_of(plan, site), Demand(plan, site)
    years, today = demand.years, start.of(lambda each: each.residents)[:, None]
    futures = {
        (scenario, path): Future(plan, start, demand, scenario, path)
        for scenario in (plan.scenario, *site.basis.population.scenarios)
        for path in USE_NAMES
    }
    needed = {key: each.residents["at-home"].sum(0) / start.target for key, each in futures.items()}
    future = futures[plan.scenario, plan.use]
    steps, chosen = future.residents, future.residents["at-home"]
    levels = [today.sum() * np.ones(len(years)), *(each.sum(0) for each in steps.values())]

    named = [each for (_, path), each in needed.items() if path in NAMED_PATHS]
    bill = Bill(future, nursing_of(plan, site))
    figures, days = bill.figures(), bill.care.days
    posts = bill.care.posts_for(days)
    is_forecast = plan.figures == "own" and plan.base_year >= LAST_COUNT
    return BedForecast(
        years=years,
        bridged_until=demand.bridged_until,
        residents=chosen.sum(0),
        needed=needed[plan.scenario, plan.use],
        places=beds_by_year(plan, start.places, years),
        posts=posts.sum(0),
        cost_chf={payer: figures[payer] for payer in PAYERS},
        drivers=Drivers(zip(steps, np.diff(levels, axis=0) / start.target, strict=True)),
        site=site,
        start=start,
        by_canton=chosen,
        needed_by_use={path: needed[plan.scenario, path] for path in USE_NAMES},
        needed_range=np.array([each(named, axis=0) for each in (np.min, np.max)]),
        mean_level=days.sum(0) @ LEVELS / np.maximum(days.sum((0, 2)), 1e-300),
        qualified_posts=start.of(lambda each: each.qualified_share) @ posts,
        short_stay_places=start.of(lambda each: each.short_stay_places)
        @ (chosen / np.maximum(today, 1e-300)),
        home_care=_home_care(bill),
        bill=bill,
        figures=figures,
        least_short=HALF_A_BED if site.communes else 1e-6,
        warns_from=date.today().year if is_forecast else years[0],
    )


def _home_care(bill: Bill) -> HomeCare:
    care, plan, years = bill.care, bill.future.plan, bill.future.demand.years
    owed = bill.nursing_chf(hours := care.moved @ HOURS), care.owed(care.moved)
    return HomeCare(hours.sum(0), *(plan.shared(each, years) for each in owed))
