"""How the forecast of home nursing would have done from 2013, with the homes' real care."""

from functools import cache
from typing import NamedTuple

from compute.beds import nursing
from compute.beds.care import HOURS
from compute.beds.demand import Demand
from compute.beds.scenario import BedPlan
from compute.homes import COUNTED_YEAR, DAYS_PER_YEAR, home_care_hours, homes_of
from compute.places import place_of
from data.cantons import CANTONS, COUNTRY

# Switzerland's hours of home nursing: Federal Statistical Office, as quoted by TagesWoche and by
# Spitex Schweiz.
FIRST_YEAR, EARLIER_HOURS = 2013, {2013: 11.9e6, 2023: 23.3e6}


class Tested(NamedTuple):
    """The nation's hours in a year."""

    ageing_alone: float
    with_homes: float  # and the care that homes no longer gave
    counted: float


@cache
def tested_nursing() -> dict[int, Tested]:
    """By each later year that has a count. Short stays are left out."""
    plan = BedPlan(base_year=FIRST_YEAR)
    demand, first = Demand(plan, place_of(COUNTRY)), EARLIER_HOURS[FIRST_YEAR]
    counts = EARLIER_HOURS | {COUNTED_YEAR: sum(map(home_care_hours, CANTONS))}

    def cases(year: int) -> float:
        people = place_of(COUNTRY).people(year, plan.scenario)
        assert people is not None
        return float((people * nursing.cases_by_age(plan)).sum())

    def in_homes(year: int) -> list[float]:
        each = (homes_of(canton, year) for canton in CANTONS)
        return [it.residents * DAYS_PER_YEAR * float(it.mix @ HOURS) for it in each]

    def tested(year: int) -> Tested:
        aged = first * (1 + plan.nursing_old_pct / 100 * (cases(year) / cases(FIRST_YEAR) - 1))
        steady = float(in_homes(FIRST_YEAR) @ demand.growth(plan.scenario)[:, year - FIRST_YEAR])
        return Tested(aged, aged + steady - sum(in_homes(year)), counts[year])

    return {year: tested(year) for year in counts if year > FIRST_YEAR}
