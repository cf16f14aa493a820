"""What a plan's measures cost and bring, against the same home without them."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from compute.facility.budget import Budget, invested
from compute.facility.plan import Plan
from compute.facility.series import WING
from compute.homes import DAYS_PER_YEAR
from compute.markov import Floats
from compute.stars import AVERAGE_STARS

NO_MEASURES: dict[str, object] = {
    "planned": (),
    "wing": "none",
    "short_new": 0,
    "board_fee_chf": None,
    "target_pct": None,
    "quality": AVERAGE_STARS,
}
SETTLED = 0.5  # people: within so many of the last month's, the home has its new size


def no_measures(plan: Plan) -> dict[str, object]:
    """By field. A home that is empty today has nobody without its target occupancy."""
    return NO_MEASURES | ({} if plan.residents else {"target_pct": plan.target_pct})


@dataclass(frozen=True)
class BusinessCase:
    """Two budgets over the same years. A year is an index into those, and money is in CHF."""

    budget: Budget
    without: Budget

    def change(self, line: str) -> Floats:
        """Of a line of the budget, by year."""
        return self.budget.years[line] - self.without.years[line]

    @cached_property
    def invested(self) -> Floats:
        """By year."""
        return np.asarray(invested(self.budget.home.plan).reshape(-1, 12).sum(1))

    @property
    def building_chf(self) -> float:
        """A year, once all is built."""
        return float(self.invested.sum() * self.budget.home.plan.annuity)

    @cached_property
    def first(self) -> int:
        """The year in which the beds first change, or else the plan's first."""
        plan = self.budget.home.plan
        moved = (self.budget.beds != self.without.beds) | (invested(plan) > 0)
        return int((moved | (plan.wing_beds_by_month(moved.size) > 0)).argmax()) // 12

    @property
    def full(self) -> int:
        """The first whole year in which every part has its last size, or else the last year."""
        return min(self._settled, self.invested.size - 1)

    @property
    def is_seen_full(self) -> bool:
        """Whether the plan has two such years. With fewer, it may still be filling at its end."""
        return self._settled < self.invested.size - 1

    @cached_property
    def _settled(self) -> int:
        sizes = np.array([it.course.residents.sum(-1) for it in self.budget.home.parts.values()])
        moving = np.flatnonzero((np.abs(sizes - sizes[:, -1:]) > SETTLED).any(0))
        month = int(moving[-1]) + 1 if moving.size else 0
        changed = np.flatnonzero(np.diff(self.budget.beds))
        month = max(month, int(changed[-1]) + 1 if changed.size else 0)
        return max(-(-month // 12), self.first)

    @property
    def beds(self) -> int:
        """Those that it adds once it is full. A closure is below 0."""
        return int((self.budget.beds - self.without.beds)[12 * self.full + 11])

    @property
    def posts(self) -> float:
        """The nursing posts that it adds once it is full."""
        return float((self.budget.home.posts - self.without.home.posts)[self.full])

    @property
    def paid_back(self) -> int | None:
        """The year by whose end the surplus before building has repaid the debt and its interest.

        Beyond the plan, the surplus keeps its last step, as wages and fees go on growing apart.
        None if the building's life ends first.
        """
        plan, debt = self.budget.home.plan, 0.0
        if not (built := np.flatnonzero(self.invested)).size:
            return None
        surplus = self.change("result") + self.change("building")
        grows = self.is_seen_full and (plan.wage_growth_pct or plan.fee_growth_pct)
        step = surplus[-1] - surplus[-2] if grows else 0
        surplus = np.append(surplus, surplus[-1] + step * np.arange(1, plan.life_years + 1))
        for at in range(self.first, int(built[-1]) + plan.life_years):
            spent = self.invested[at] if at < self.invested.size else 0
            debt = (debt + spent) * (1 + plan.interest_pct / 100) - surplus[at]
            if debt <= 0 and at >= built[-1]:
                return at
        return None

    @property
    def occupancy_needed(self) -> float | None:
        """Of the added beds, for a change of 0 once it is full. None if no occupancy gives that."""
        at = self.full
        margin = (self.budget.margin - self.without.margin)[at]
        if self.beds <= 0 or margin <= 0 or self._days <= 0:
            return None
        days = self._days * (1 - self.change("result")[at] / margin)
        return float(days / (self.beds * DAYS_PER_YEAR))

    @property
    def supplement_needed_chf(self) -> float | None:
        """A day, in the wing or else in the added beds, for a change of 0 once it is full."""
        home, at = self.budget.home, self.full
        days, charged = self._days * (self.beds > 0), 0.0
        if WING in home.parts:
            days, charged = Budget(home.of(WING)).days[at], home.plan.wing_supplement_chf
        fees = (1 + home.plan.fee_growth_pct / 100) ** (at + 1)
        return float(charged - self.change("result")[at] / (days * fees)) if days > 0 else None

    @property
    def _days(self) -> float:
        return float((self.budget.days - self.without.days)[self.full])
