"""A home's course in a director's terms: case mix, admissions, posts and revenue."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field, replace
from functools import cached_property, reduce

import numpy as np
from numpy.typing import ArrayLike

from compute.facility.books import Books
from compute.facility.expected import Course
from compute.facility.plan import Plan
from compute.markov import DAYS_PER_MONTH, Floats
from compute.prices import PAYERS
from data.care import LEVELS_FROM_0, STATE_LEVELS, care_hours_per_day, grouped

HOME, WING, SHORT = "home", "wing", "short"
AT_COST = Books()


@dataclass(frozen=True)
class Part:
    """Some of a home's beds: their course, and what a day in each of their states takes."""

    course: Course
    levels: Floats  # of the living states
    at_level: Floats  # (living states, 13): how each divides into the levels 0 to 12
    staffing: float = 1.0  # posts, over those that the assessed hours take
    supplement_chf: float = 0.0  # a day, on board and lodging

    @property
    def hours_per_day(self) -> Floats:
        """Of assessed care, in each living state."""
        return np.asarray(self.at_level @ care_hours_per_day(LEVELS_FROM_0))


Amount = Callable[[Part], Floats]  # resident-months by living state


def _of_the_moment(part: Part) -> Floats:
    return part.course.residents


def _by_state(part: Part) -> Floats:
    if np.array_equal(part.levels, STATE_LEVELS):
        return part.course.residents
    return grouped(part.course.residents, part.levels)


def _lived(part: Part) -> Floats:
    return np.diff(part.course.by_year.resident_months, axis=-2)


def _lived_by_month(part: Part) -> Floats:
    return np.diff(part.course.resident_months, axis=-2)


def _at_daily(rates: Floats, months: Floats) -> Floats:
    """Resident-months by state, at each state's rate a day. `@` would be slow across futures."""
    return np.asarray(np.einsum("...s,s", months, rates * DAYS_PER_MONTH))


def _total(parts: Iterable[Floats]) -> Floats:
    return reduce(np.add, parts)


@dataclass(frozen=True)
class Series:
    """The courses of a home's parts, summed and turned into hours, posts and revenue.

    A monthly series is (months + 1,) and starts today. A yearly one is (years,) and covers year 1,
    2, … Simulated series have a first axis of futures before that. Residents, admissions and exits
    are those of long stays. Hours, posts and revenue include the short stays.
    """

    plan: Plan
    parts: dict[str, Part]  # `HOME`, and `WING` and `SHORT` if the plan has them
    books: Books = field(default=AT_COST, kw_only=True)

    def of(self, name: str) -> "Series":
        """One part alone. A guest then counts as a resident."""
        return replace(self, parts={HOME: self.parts[name]})

    def until(self, year: int) -> "Series":
        """Its first years."""
        parts = {
            key: replace(it, course=it.course.until(12 * year)) for key, it in self.parts.items()
        }
        return replace(self, plan=self.plan.but(years=year), parts=parts)

    @property
    def course(self) -> Course:
        """Of the long-stay beds outside the wing."""
        return self.parts[HOME].course

    @property
    def levels(self) -> Floats:
        """Of the living states of that course."""
        return self.parts[HOME].levels

    @cached_property
    def residents(self) -> Floats:
        """The long-stay residents in each of A to D, as (months + 1, 4)."""
        return _total(_by_state(part) for part in self._long)

    @cached_property
    def occupied(self) -> Floats:
        """The long-stay beds that are taken, by month: `residents` summed over A to D."""
        return np.asarray(self.residents.sum(-1).round(6))

    @cached_property
    def mean_levels(self) -> Floats:
        """The long-stay residents' mean care level, 0 to 12, by month; 0 while there are none."""
        present = _total(part.course.residents @ part.at_level for part in self._long)
        people = present.sum(-1)
        return np.asarray(present @ LEVELS_FROM_0 / np.where(people >= 0.5, people, np.inf))

    def mean_level(self, month: int) -> float | None:
        """The mean care level `month` months from today; None while the home is empty."""
        return float(self.mean_levels[month]) if self.occupied[month] >= 0.5 else None

    @property
    def monthly_care_hours(self) -> Floats:
        """A month's care for the residents of the moment."""
        return self._hours(_of_the_moment)

    @cached_property
    def monthly_posts(self) -> Floats:
        """The full-time posts that the residents of the moment would need if they stayed a year."""
        return 12 * self._hours(_of_the_moment, staffed=True) / self.plan.hours_per_post

    @cached_property
    def monthly_revenue_chf(self) -> dict[str, Floats]:
        """By payer, a month's revenue from the residents of the moment."""
        months = np.arange(12 * self.plan.years + 1)
        years = np.minimum(months // 12, self.plan.years - 1)
        return self._priced(_of_the_moment, years, -(-months // 12))

    @property
    def today_chf(self) -> dict[str, float]:
        """By payer, a year's revenue from today's residents, at today's fees and rules."""
        month = _total(
            np.array(self._day_chf(part)) @ part.course.residents[0] * DAYS_PER_MONTH
            for part in self.parts.values()
        )
        return dict(zip(PAYERS, (12 * month).tolist(), strict=True))

    @property
    def monthly_total_chf(self) -> Floats:
        """The total of `monthly_revenue_chf` alone, which is far less work for many futures."""
        if self.plan.fee_growth_pct or self.plan.board_fee_chf is not None:
            return self.monthly_revenue_chf["total"]
        return _total(
            _at_daily(_total(self._day_chf(part)), part.course.residents)
            for part in self.parts.values()
        )

    @property
    def earned_by_month(self) -> dict[str, Floats]:
        """What `revenue_chf` has, in each month from the first."""
        years = np.arange(12 * self.plan.years) // 12
        return self._priced(_lived_by_month, years, years + 1)

    @property
    def staffed_hours_by_month(self) -> Floats:
        """The hours that `posts` are for, in each month from the first."""
        return self._hours(_lived_by_month, staffed=True)

    @cached_property
    def days_by_month(self) -> Floats:
        """Of long and short stays, in each month from the first."""
        return self._days(_lived_by_month)

    @property
    def board_fee_chf(self) -> float:
        """A day, at today's prices: the plan's new one, or else today's."""
        fee = self.plan.board_fee_chf
        return self.plan.lodging_chf * self.books.fees if fee is None else fee

    @cached_property
    def admissions(self) -> Floats:
        """The long stays that begin in each year: those that end, plus the growth in residents."""
        return np.maximum(self._yearly(lambda course: course.admissions).round(7), 0)

    @property
    def deaths(self) -> Floats:
        """The long stays that end in death in each year."""
        return self._yearly(lambda course: course.deaths)

    @property
    def discharges(self) -> Floats:
        """The long stays that end alive in each year."""
        return self._yearly(lambda course: course.discharges)

    @property
    def freed(self) -> Floats:
        """The beds that are freed in each year: deaths plus discharges."""
        return self.deaths + self.discharges

    @property
    def care_hours(self) -> Floats:
        """Each year's hours of assessed care: the days at each level times its hours a day."""
        return self._hours(_lived)

    @cached_property
    def posts(self) -> Floats:
        """Each year's mean full-time posts: care hours times `staffing`, over a post's hours."""
        return self._hours(_lived, staffed=True) / self.plan.hours_per_post

    def qualified(self, posts: Floats) -> Floats:
        """How many of `posts` are for qualified staff, at the plan's share."""
        return posts * self.plan.qualified_pct / 100

    @cached_property
    def revenue_chf(self) -> dict[str, Floats]:
        """Each year's revenue by payer and as `total`: the days at each level times its price."""
        years = np.arange(self.plan.years)
        return self._priced(_lived, years, years + 1)

    @property
    def _long(self) -> list[Part]:
        return [part for name, part in self.parts.items() if name != SHORT]

    def _yearly(self, running: Callable[[Course], Floats]) -> Floats:
        return _total(np.diff(running(part.course.by_year)) for part in self._long)

    def _hours(self, months: Amount, staffed: bool = False) -> Floats:
        return _total(
            _at_daily(part.hours_per_day * (part.staffing if staffed else 1), months(part))
            for part in self.parts.values()
        )

    def _days(self, months: Amount) -> Floats:
        return _total(months(part).sum(-1) for part in self.parts.values()) * DAYS_PER_MONTH

    def _day_chf(self, part: Part) -> list[Floats]:
        """What each of `PAYERS` pays today for a day in each living state."""
        chf, fees = self.plan.per_day(LEVELS_FROM_0), self.books.fees
        chf["canton"] = chf["canton"] * fees
        chf["lodging"] = chf["lodging"] * fees + part.supplement_chf
        return [part.at_level @ chf[payer] for payer in PAYERS]

    def _priced(self, months: Amount, years_on: ArrayLike, rises: ArrayLike) -> dict[str, Floats]:
        """Fees have had so many yearly `rises`. A new board fee comes with the first."""
        by_part = [
            [_at_daily(chf, months(part)) for chf in self._day_chf(part)]
            for part in self.parts.values()
        ]
        by_payer = dict(zip(PAYERS, map(_total, zip(*by_part, strict=True)), strict=True))
        if more := self.board_fee_chf - self.plan.lodging_chf * self.books.fees:
            by_payer["lodging"] += more * np.greater(rises, 0) * self._days(months)
        if self.plan.fee_growth_pct:
            for payer in ("canton", "lodging"):
                by_payer[payer] *= np.power(1 + self.plan.fee_growth_pct / 100, rises)
        shared = self.plan.shared(by_payer, np.add(self.plan.first_year, years_on))
        return {**shared, "total": _total(by_payer.values())}
