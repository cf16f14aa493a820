"""The care that a future's residents take: days by level, posts, and cost by payer."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from compute.beds.drivers import Future
from compute.markov import Floats
from compute.prices import PAYERS, owed_per_day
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

    def posts_for(self, days: Floats) -> Floats:
        """Full-time, as (cantons, years)."""
        return days @ HOURS / self.future.start.of(lambda each: each.hours_per_post)[:, None]

    def price_levels(self, growing: bool = True) -> Floats:
        """Of care and of board, as (2, years), with the base year's as 1."""
        plan, years = self.future.plan, np.arange(len(self.future.demand.years))
        rates = growing * np.array([plan.price_growth_pct, plan.board_growth]) / 100
        return np.asarray((1 + rates[:, None]) ** years)

    def owed(self, days: Floats, growing: bool = True) -> dict[str, Floats]:
        """By payer and year under today's rules, for some days in homes.

        The insurer's rate and the resident's cap are fixed in francs, so the public pays a rise.
        """
        start, (care, board) = self.future.start, self.price_levels(growing)[..., None]
        owed = owed_per_day(
            LEVELS,
            self.future.plan.insurer_chf_per_level,
            start.of(lambda each: each.care_chf_per_hour)[:, None, None] * care,
            start.resident_cap_chf,
            start.of(lambda each: each.lodging_chf)[:, None, None] * board,
        )
        return {payer: (days * owed[payer]).sum((0, 2)) for payer in PAYERS}

    def usually_paid(self, days: Floats) -> Floats:
        """By year, what residents would pay for care and board at the tariffs that were counted."""
        return np.asarray(np.einsum("cyl,cl->y", days, self.future.start.usually_paid))
