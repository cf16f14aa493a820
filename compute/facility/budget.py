"""A home's cost and result, beside its revenue. Money is in CHF.

    care     = the posts' hours × the cost of an hour
    other    = today's × (10% × days / today's + 40% × beds / today's + 50%)
    building = an annuity on what is built or converted

That split reproduces how the cost of 1,088 Swiss homes moved from 2018 to 2019.
"""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from compute.facility.plan import Plan
from compute.facility.series import SHORT, Series
from compute.homes import DAYS_PER_YEAR
from compute.markov import Floats
from compute.prices import PAYERS
from data.care import LEVELS_FROM_0

COSTS = ("care", "other", "building")
WITH_DAYS, WITH_BEDS, FIXED = 0.1, 0.4, 0.5  # of the other cost
WAGES = 0.76  # of the cost of those homes
# In 81% of 838 homes, a year's result moved by less than this share of revenue over √beds.
REACH = 0.5
_ONE_LEVEL_UP = np.eye(LEVELS_FROM_0.size)[np.minimum(LEVELS_FROM_0 + 1, 12).astype(int)]


def invested(plan: Plan) -> Floats:
    """At the start of each month. A closure brings nothing back."""
    months = 12 * plan.years
    each = plan.conversion_chf if plan.converts else plan.investment_chf
    chf = each * np.diff(plan.wing_beds_by_month(months), prepend=0).astype(float)
    chf += plan.investment_chf * np.diff(plan.short_beds_by_month(months), prepend=plan.short_beds)
    for time, beds in plan.planned:
        if beds > 0 and (month := plan.month_of(time)) < months:
            chf[month] += plan.investment_chf * beds
    return np.asarray(chf)


def _yearly(monthly: Floats) -> Floats:
    return np.asarray(monthly.reshape(-1, 12).sum(1))


@dataclass(frozen=True)
class Budget:
    """Of an expected course. Its lines are `PAYERS`, `revenue`, `COSTS`, `cost` and `result`."""

    home: Series

    @cached_property
    def months(self) -> dict[str, Floats]:
        """By line, for each month from the first."""
        home, plan = self.home, self.home.plan
        earned = home.earned_by_month
        built = invested(plan).cumsum()
        written_off = np.pad(built, (12 * plan.life_years, 0))[: built.size]
        hours = home.staffed_hours_by_month
        costs = {
            "care": hours * plan.care_chf_per_hour * home.books.cost * self._prices,
            "other": self._other * self._prices,
            "building": (built - written_off) * plan.annuity / 12,
        }
        cost = np.sum([*costs.values()], axis=0)
        revenue = {payer: earned[payer] for payer in PAYERS} | {"revenue": earned["total"]}
        return revenue | costs | {"cost": cost, "result": earned["total"] - cost}

    @cached_property
    def years(self) -> dict[str, Floats]:
        """The same for each year."""
        return {line: _yearly(chf) for line, chf in self.months.items()}

    @cached_property
    def beds(self) -> Floats:
        """For long and short stays, by month."""
        plan, months = self.home.plan, 12 * self.home.plan.years
        long = plan.beds_by_month(months) + plan.wing_beds_by_month(months)
        return np.asarray(long + plan.short_beds_by_month(months), dtype=float)

    @property
    def days(self) -> Floats:
        """Of all stays, by year."""
        return _yearly(self.home.days_by_month)

    @property
    def range_80(self) -> Floats:
        """Of the result, as (2, years). It is what real homes showed one year ahead."""
        reach = REACH * self.years["revenue"] / np.sqrt(np.maximum(_yearly(self.beds) / 12, 1))
        return np.array([self.years["result"] - reach, self.years["result"] + reach])

    @property
    def _prices(self) -> Floats:
        plan = self.home.plan
        wages = (1 + plan.wage_growth_pct / 100) ** (np.arange(12 * plan.years) // 12 + 1)
        return np.asarray(1 + WAGES * (wages - 1))

    @property
    def _other(self) -> Floats:
        plan, books = self.home.plan, self.home.books
        by_size = books.days / 12 * (WITH_BEDS * self.beds / (plan.beds + plan.short_beds) + FIXED)
        return np.asarray(
            plan.lodging_chf * books.cost * (WITH_DAYS * self.home.days_by_month + by_size)
        )

    @cached_property
    def margin(self) -> Floats:
        """By year, the revenue less the cost that comes and goes with the days."""
        per_day = WITH_DAYS * self.home.plan.lodging_chf * self.home.books.cost
        with_days = _yearly(per_day * self.home.days_by_month * self._prices)
        return np.asarray(self.years["revenue"] - self.years["care"] - with_days)

    def break_even(self, at: int) -> dict[str, float | None]:
        """In one year: today's `occupancy` and `board_fee_chf`, and each as `needed` for 0.

        The occupancy is that of the long-stay beds. None is a figure that does not exist.
        """
        plan, result, days = self.home.plan, self.years["result"][at], self.days[at]
        long, beds = self._long_stays, self._long_beds(at)
        occupancy = long.days[at] / (beds * DAYS_PER_YEAR) if beds else 0
        earns = occupancy and long.margin[at] > 0
        fee, fees = self.home.board_fee_chf, (1 + plan.fee_growth_pct / 100) ** (at + 1)
        return {
            "occupancy": float(occupancy),
            "occupancy_needed": float(occupancy * (1 - result / long.margin[at]))
            if earns
            else None,
            "board_fee_chf": fee,
            "board_fee_needed_chf": float(fee - result / (days * fees)) if days else None,
        }

    def worth(self, at: int) -> dict[str, float]:
        """What one more point of occupancy, care level, or percent of wages adds to a result."""
        long, lines = self._long_stays, self.years
        heavier = {
            name: part if name == SHORT else replace(part, at_level=part.at_level @ _ONE_LEVEL_UP)
            for name, part in self.home.parts.items()
        }
        point = self._long_beds(at) * DAYS_PER_YEAR / 100
        prices, running = self._prices[12 * at], lines["care"][at] + lines["other"][at]
        with_level = Budget(replace(self.home, parts=heavier)).years["result"]
        return {
            "occupancy_point": float(point * long.margin[at] / (long.days[at] or np.inf)),
            "care_level": float(with_level[at] - lines["result"][at]),
            "wage_percent": float(-running * (1 - (1 - WAGES) / prices) / 100),
        }

    @property
    def _long_stays(self) -> "Budget":
        return self._without_guests if SHORT in self.home.parts else self

    @cached_property
    def _without_guests(self) -> "Budget":
        parts = {name: part for name, part in self.home.parts.items() if name != SHORT}
        return Budget(replace(self.home, parts=parts))

    def _long_beds(self, at: int) -> float:
        long = self.beds - self.home.plan.short_beds_by_month(self.beds.size)
        return float(_yearly(long)[at] / 12)
