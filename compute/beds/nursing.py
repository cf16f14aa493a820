"""A place's home nursing, before it takes over any care from homes: its hours and its prices."""

from dataclasses import dataclass

import numpy as np

from compute.beds.demand import Demand
from compute.beds.scenario import BedPlan
from compute.cantons import Forecast, forecast
from compute.homes import COUNTED_YEAR, home_care_chf_per_hour, home_care_hours
from compute.markov import Floats
from compute.places import Place
from compute.prices import CARE_PAYERS
from data.communes import communes, in_canton
from data.populations.official import OLD, official


@dataclass(frozen=True)
class Nursing:
    """Hours a year in the base year, and CHF an hour by payer. Each is by the site's cantons."""

    of_the_old: Floats  # which grow with the people over 65
    of_others: Floats  # which stay
    chf_per_hour: dict[str, Floats]

    @property
    def hours(self) -> Floats:
        """Of both."""
        return self.of_the_old + self.of_others

    def in_force(self) -> dict[str, float]:
        """By key, what each setting that may be empty amounts to for the whole site."""
        rates = np.sum([*self.chf_per_hour.values()], axis=0)
        mean = np.average(rates, weights=self.hours + 1e-9)
        return {"nursing-hours": float(self.hours.sum()), "nursing-rate": float(mean)}


def cases_by_age(plan: BedPlan) -> Floats:
    """For each head, by age class."""
    return np.where(OLD, plan.nursing_cases_80, plan.nursing_cases_65) / 100


def nursing_of(plan: BedPlan, site: Place) -> Nursing:
    """A part of a canton has its share of the old people's cases, and of all inhabitants."""

    def cases(basis: Forecast, year: int) -> Floats:
        at = basis.index_of(min(max(year, basis.years[0]), basis.years[-1]))
        people = basis.people(site.cantons, basis.population.main_scenario)[at]
        return np.asarray((people * cases_by_age(plan)).sum((-2, -1)))

    known, year = forecast(official()), plan.base_year
    old = others = np.ones(len(site.cantons))
    if not site.is_whole:
        old = others = cases(site.basis, year) / cases(site.whole if site.communes else known, year)
    if own := {*site.communes}:
        sizes = [[communes()[it] for it in in_canton(canton)] for canton in site.cantons]
        others = np.array(
            [
                sum(it.all_ages for it in each if it.number in own)
                / sum(it.all_ages for it in each)
                for each in sizes
            ]
        )
    counted, share = np.array([*map(home_care_hours, site.cantons)]), plan.nursing_old_pct / 100
    old = counted * share * old * cases(known, year) / cases(known, COUNTED_YEAR)
    others = counted * (1 - share) * others
    scale = 1 if plan.nursing_hours is None else plan.nursing_hours / (old + others).sum()
    return Nursing(scale * old, scale * others, _prices(plan, site))


def _prices(plan: BedPlan, site: Place) -> dict[str, Floats]:
    counted = [*map(home_care_chf_per_hour, site.cantons)]
    chf = {payer: np.array([each[payer] for each in counted]) for payer in CARE_PAYERS}
    return chf if plan.nursing_chf_per_hour is None else at_cost(chf, plan.nursing_chf_per_hour)


def at_cost(chf: dict[str, Floats], cost: Floats | float) -> dict[str, Floats]:
    """The payers of an hour that has another cost. As in homes, the public pays what is left."""
    insurer = np.minimum(chf["insurer"], cost)
    resident = np.minimum(chf["resident"], cost - insurer)
    return {"insurer": insurer, "resident": resident, "canton": cost - insurer - resident}


def ageing(plan: BedPlan, demand: Demand, scenario: str) -> Floats:
    """How the old people's hours grow, as (cantons, years)."""
    return demand.growth_at(cases_by_age(plan), scenario)
