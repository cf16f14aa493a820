"""What canton and communes pay for care: in homes, for home nursing, and as benefits.

    home nursing = today's hours, grown with age + the hours that homes no longer give
    benefits     = share of residents × (their extra benefits + any change in what they pay)

Homes no longer give the hours that they would at unchanged use and without the lever for light
care, less those that they do give. So moving care home never changes the total of hours.
"""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from compute.beds import nursing
from compute.beds.care import HOURS, Care
from compute.beds.drivers import Future
from compute.beds.nursing import Nursing
from compute.markov import Floats
from compute.prices import CARE_PAYERS

PARTS = ("homes", "home_nursing", "benefits")


@dataclass(frozen=True)
class Volume:
    """A year's care, as (cantons, years). `days` have the levels too."""

    residents: Floats
    days: Floats
    aged_hours: Floats  # of home nursing for the old, at today's use of homes
    moved_hours: Floats  # that homes no longer give

    def times(self, factor: Floats | float) -> "Volume":
        """With more or fewer old people, by year."""
        by_level = np.asarray(factor)[..., None]
        hours = (factor * each for each in (self.aged_hours, self.moved_hours))
        return Volume(factor * self.residents, by_level * self.days, *hours)


@dataclass(frozen=True)
class Bill:
    """Of one future. Money is in CHF a year."""

    future: Future
    nursing: Nursing

    @cached_property
    def care(self) -> Care:
        """That in homes."""
        return Care(self.future)

    @cached_property
    def volume(self) -> Volume:
        """As the plan has it."""
        future = self.future
        steady = future.residents["delay"] / np.exp(future.log_use)
        growth = nursing.ageing(future.plan, future.demand, future.scenario)
        return self._volume(future.residents["at-home"], self.care.days, steady, growth)

    def _volume(self, residents: Floats, days: Floats, steady: Floats, growth: Floats) -> Volume:
        hours_each = self.future.start.of(lambda it: it.care_days * float(it.mix @ HOURS))
        moved = steady * hours_each[:, None] - days @ HOURS
        return Volume(residents, days, self.nursing.of_the_old[:, None] * growth, moved)

    def nursing_chf(self, hours: Floats, growing: bool = True) -> dict[str, Floats]:
        """By payer and year under today's rules, for some hours by canton and year."""
        today = {payer: each[:, None] for payer, each in self.nursing.chf_per_hour.items()}
        cost = np.sum([*today.values()], axis=0) * self.care.price_levels(growing)[0]
        return {payer: (chf * hours).sum(0) for payer, chf in nursing.at_cost(today, cost).items()}

    def figures(self, volume: Volume | None = None, growing: bool = True) -> dict[str, Floats]:
        """By year: `PARTS` and their `total`, and all else that a plan gives by volume.

        `total_today` is the total under today's rules. `insurers` and `private` are what they and
        the people in care pay, at home and in homes, with board and less benefits.
        """
        plan, years = self.future.plan, self.future.demand.years
        volume = volume or self.volume
        hours = np.maximum(
            self.nursing.of_others[:, None] + volume.aged_hours + volume.moved_hours, 0
        )
        owed = self.care.owed(volume.days, growing), self.nursing_chf(hours, growing)
        homes, at_home = (plan.shared(each, years) for each in owed)
        paid = homes["resident"] + homes["lodging"]
        extra = 12 * plan.benefit_month_chf * volume.residents.sum(0)
        more = paid - self.care.usually_paid(volume.days)
        benefits = np.maximum(plan.benefit_share_pct / 100 * (extra + more), 0)
        parts = dict(zip(PARTS, (homes["canton"], at_home["canton"], benefits), strict=True))
        return {
            **homes,
            **parts,
            "care": np.sum([homes[payer] for payer in CARE_PAYERS], axis=0),
            "total": np.sum([*parts.values()], axis=0),
            "total_today": owed[0]["canton"] + owed[1]["canton"] + benefits,
            "homes_today": owed[0]["canton"],
            "insurers": homes["insurer"] + at_home["insurer"],
            "private": paid + at_home["resident"] - benefits,
            "nursing_hours": hours.sum(0),
            "moved_hours": volume.moved_hours.sum(0),
            "nursing_cost": np.sum([*at_home.values()], axis=0),
            "posts": self.care.posts_for(volume.days).sum(0),
            "residents": volume.residents.sum(0),
        }

    def growth(self) -> dict[str, Floats]:
        """What each cause adds to the base year's total, by year and in this order."""
        future, start = self.future, self.future.start
        after, scenario = future.residents, future.scenario
        days_each = start.of(lambda each: each.care_days)[:, None, None]
        today = days_each * np.array([each.mix for each in start.homes])[:, None]
        aged = nursing.ageing(future.plan, future.demand, scenario)
        old = after["use"] / np.exp(future.log_use)
        more = after.get("more-people", old)
        heads = more / more[:, :1] if "more-people" in after else aged
        volumes = {
            "more-people": self._volume(more, more[..., None] * today, more, heads),
            "ageing": self._volume(old, old[..., None] * today, old, aged),
            "use": self._volume(
                after["use"], after["use"][..., None] * days_each * future.mixes, old, aged
            ),
            "levers": self.volume,
        }
        totals = {key: self.figures(each, False)["total_today"] for key, each in volumes.items()}
        final = self.figures()
        totals |= {"prices": final["total_today"], "law": final["total"]}
        first = np.full(len(future.demand.years), final["total"][0])
        return dict(zip(totals, np.diff([first, *totals.values()], axis=0), strict=True))

    def with_use(self, shift: Floats) -> "Bill":
        """If the logarithm of use were so much higher, by year."""
        return Bill(replace(self.future, shift=shift), self.nursing)
