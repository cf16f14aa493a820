"""All 26 cantons side by side, under one plan's assumptions."""

import math
from dataclasses import dataclass

import numpy as np

from compute.beds.demand import Demand
from compute.beds.drivers import Future
from compute.beds.results import BedForecast
from compute.beds.scenario import BedPlan
from compute.beds.site import site_of
from compute.beds.start import TARGET, start_of
from compute.cantons import Forecast, forecast
from compute.homes import LAST_COUNT
from compute.markov import Floats
from data.cantons import CANTONS, COUNTRY
from data.populations.official import OLD, official

SHARED = ("prevalence", "scenario", "use", "target_pct", "delay_years", "at_home_pct", "lever_year")


@dataclass(frozen=True)
class Compared:
    """`figures` are in the order of `CANTONS`: the `gap` in `year` in percent of the beds, and as
    last counted the `places` per 100 people aged 80 and over and the `occupancy` in percent."""

    figures: dict[str, Floats]
    year: int
    basis: Forecast


def compare_cantons(plan: BedPlan, own: BedForecast, year: int) -> Compared:
    """Each canton has its counted figures, but for the plan's own, which has the plan's.

    A population that lacks a canton or the years gives way to the official one.
    """
    basis = own.site.basis
    complete = basis.population.cantons == CANTONS and own.site.is_whole
    if not (complete and {LAST_COUNT, year} <= {*basis.years}):
        basis = forecast(official(), plan.prevalence)
    shared = {name: getattr(plan, name) for name in SHARED}
    shared["lever_year"] = max(plan.lever_year, LAST_COUNT + 1)
    nation = _nation(BedPlan(**shared, area=COUNTRY), basis)
    years = nation.demand.years
    places, residents = (nation.start.of(f) for f in (lambda h: h.places, lambda h: h.residents))
    target = plan.target_pct / 100 if plan.target_pct else np.maximum(TARGET, residents / places)
    year = min(max(year, years[0]), years[-1])
    gap = nation.residents["at-home"][:, years.index(year)] / target / places - 1
    if plan.area in CANTONS and not own.site.regions and year in own.years:
        row, at = CANTONS.index(plan.area), own.years.index(year)
        places[row], residents[row] = own.start.places, own.start.residents
        gap[row] = own.gap[at] / own.places[at] if own.places[at] else math.nan
    population = official()
    old = population.persons[0, population.years.index(LAST_COUNT)][..., OLD].sum((-2, -1))
    shares = {"gap": gap, "places": places / old, "occupancy": residents / places}
    return Compared({key: 100 * each for key, each in shares.items()}, year, basis)


def _nation(plan: BedPlan, basis: Forecast) -> Future:
    """Its residents alone are needed, and none of its bill or its odds."""
    site = site_of(plan, basis)
    return Future(plan, start_of(plan, site), Demand(plan, site), plan.scenario, plan.use)
