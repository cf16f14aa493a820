"""The care that a future's residents take: days by level, posts, and cost by payer."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from compute.beds.drivers import Future
from compute.markov import Floats
from compute.prices import CARE_PAYERS, PAYERS, owed_per_day
from data.care import LEVELS, care_hours_per_day

HOURS = care_hours_per_day(LEVELS)


@dataclass(frozen=True)
class Care:
    """Days are a year's, as (cantons, years, levels). Money is in CHF a year."""

    future: Future

    @cached_property
    def _all_days(self) -> Floats:
        future = self.future
        days = future.residents["delay"] * future.start.of(lambda each: each.care_days)[:, None]
        return np.asarray(days[..., None] * future.mixes)

    @cached_property
    def moved(self) -> Floats:
        """The days of light care that are given at home instead."""
        return self._all_days * self.future.moving

    @cached_property
    def days(self) -> Floats:
        """Those in homes."""
        return self._all_days - self.moved

    @cached_property
    def posts(self) -> Floats:
        """Full-time, as (cantons, years)."""
        return self.days @ HOURS / self.future.start.of(lambda each: each.hours_per_post)[:, None]

    def cost_of(self, days: Floats) -> dict[str, Floats]:
        """By payer and year, of some days in homes."""
        plan, start = self.future.plan, self.future.start
        rate, cap = plan.insurer_chf_per_level, start.resident_cap_chf
        owed = [
            owed_per_day(LEVELS, rate, each.care_chf_per_hour, cap, each.lodging_chf)
            for each in start.homes
        ]
        chf = {key: np.einsum("cyl,cl->y", days, [each[key] for each in owed]) for key in PAYERS}
        return plan.shared(chf, self.future.demand.years)

    @property
    def totals(self) -> dict[str, Floats]:
        """By year: the `posts`, each payer's cost, and that of all `care` without board."""
        cost = self.cost_of(self.days)
        care = np.sum([cost[payer] for payer in CARE_PAYERS], axis=0)
        return {"posts": self.posts.sum(0), **cost, "care": care}
