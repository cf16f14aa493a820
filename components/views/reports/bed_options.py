"""A bed plan's options, each against one baseline."""

import math
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from datetime import date

from components import settings_text
from components.exports.tables import of_figures
from components.translation import about, last_digit, number, signed, t
from components.views.beds import answer
from components.views.beds.baseline import KEYS, in_words
from components.views.beds.capacity import Capacity
from components.views.reports.planning import UNKNOWN, PlanningReport
from compute.beds import BedForecast, BedPlan, plan_beds
from compute.cantons import forecast
from data.messages import InputError

NO_MEASURES: dict[str, object] = {"planned": (), "delay_years": 0, "at_home_pct": 0}
EXAMPLES = {"delay_years": 1, "at_home_pct": 50}  # for a lever that the plan leaves alone


@dataclass(frozen=True)
class Option:
    """A plan, its forecast and its name in the table."""

    name: str
    plan: BedPlan
    beds: BedForecast


class Options:
    """The baseline is the pinned plan, or else the plan without openings, closures and levers."""

    def __init__(self, capacity: Capacity, pinned: BedPlan | None) -> None:
        self._capacity, self.year = capacity, capacity.view.plan_year
        self.own = Option(t("This plan"), capacity.view.as_plan(), capacity.beds)
        plan = self.own.plan
        self.is_pinned = pinned is not None and pinned.written() != plan.written()
        if pinned and self.is_pinned:
            self.baseline = self._option(t("Pinned plan"), pinned)
        else:
            self.baseline = self._option(t("No measures"), plan.but(**NO_MEASURES))
        ours, theirs = plan.written(), self.baseline.plan.written()
        self._changed = [key for key in KEYS if ours[key] != theirs[key]]

    def effect(self) -> list[str]:
        """Of the plan, if it differs from the baseline and both reach the year."""
        if not self._changed or self.year not in self.baseline.beds.years:
            return []
        now, then = self._figures(self.own), self._figures(self.baseline)
        places = _signed(now["places"] - then["places"])
        values = {"year": str(self.year), "needed": self._change(self.own), "places": places}
        if places == UNKNOWN or now["places"] == then["places"]:
            return [t("In {year}, this plan changes the beds needed by {needed}.", **values)]
        return [
            t(
                "In {year}, this plan changes the beds needed by {needed} and the beds available "
                "by {places}.",
                **values,
            )
        ]

    def write(self, report: PlanningReport) -> None:
        """The chapter."""
        view, base = self._capacity.view, self.baseline
        alone, examples = [*self._alone()], [*self._examples()]
        lines = [
            t("The options are compared with the pinned plan.")
            if self.is_pinned
            else t(
                "The options are compared with a future without measures: no openings, "
                "no closures and no levers."
            )
        ]
        words = in_words(self.own.plan, self.own.beds), in_words(base.plan, base.beds)
        if changes := settings_text.differences(self.own.plan, base.plan, self._changed, words):
            lines.append(t("This plan differs as follows:"))
        report.chapter(t("Options"))
        report.say("text", [" ".join(lines)])
        report.say("bullet", changes)
        report.say("text", [" ".join(answer.at_home(view, self.own.beds, self.year))])
        options = [
            base,
            *(alone if len(self._changed) > 1 else []),
            *[self.own] * bool(self._changed),
        ]
        notes = [
            t(
                "The cost is that of care in homes and of the care moved home, a year, at "
                "today’s prices."
            ),
            t("Changes are calculated before rounding."),
        ]
        if examples:
            notes.append(
                t("The examples are assumptions that show a lever’s size. They are no proposals.")
            )
        size, unit = (
            (1e6, t("CHF million"))
            if self._figures(self.own)["cost"] >= 10e6
            else (1e3, t("CHF thousand"))
        )
        head = [
            t("Option"),
            t("Beds needed"),
            t("Change"),
            t("Gap"),
            t("Shortage from"),
        ]
        head += [t("Nursing posts"), t("{name} ({unit})", name=t("Canton and communes"), unit=unit)]
        rows = [head, *(self._row(each, size) for each in (*options, *examples))]
        if all(each.beds.start.places is None for each in options):
            rows = [[*row[:3], *row[5:]] for row in rows]
        caption = t("The options in {year}", year=str(self.year))
        finding = next(
            iter(self.effect()), t("What the levers could change by {year}", year=str(self.year))
        )
        report.finding(finding, of_figures(rows, [len(options)]), caption, notes)

    def _option(self, name: str, plan: BedPlan) -> Option:
        if plan.population != self.own.plan.population:
            return Option(name, plan, plan_beds(plan))
        basis = forecast(self._capacity.basis.population, plan.prevalence)
        return Option(name, plan, plan_beds(plan, basis))

    def _alone(self) -> Iterator[Option]:
        """Each measure that differs, added to the baseline by itself."""
        own, base = self.own.plan, self.baseline.plan
        for field in NO_MEASURES:
            if (value := getattr(own, field)) != getattr(base, field):
                name = t("Only: {measure}", measure=own.specs()[field].label)
                with suppress(InputError):
                    timing = {} if field == "planned" else {"lever_year": own.lever_year}
                    plan = base.but(**{field: value}, **timing)
                    if value and field != "planned":
                        name = t("Only: {measure}", measure=_lever(plan, field))
                    yield self._option(name, plan)

    def _examples(self) -> Iterator[Option]:
        base = self.baseline.plan
        for field, value in EXAMPLES.items():
            if not (getattr(base, field) or getattr(self.own.plan, field)):
                with suppress(InputError):
                    plan = base.but(**{field: value})
                    yield self._option(t("Example: {measure}", measure=_lever(plan, field)), plan)

    def _figures(self, option: Option) -> dict[str, float]:
        """Rounded as they are printed."""
        beds = option.beds
        if self.year not in beds.years:
            return dict.fromkeys(("needed", "places", "posts", "cost"), math.nan)
        at = beds.years.index(self.year)
        cost = float(beds.cost_chf["canton"][at] + beds.home_care.cost_chf["canton"][at])
        return {
            "needed": round(float(beds.needed[at]), last_digit(beds.needed[at])),
            "places": float(beds.places[at]),
            "posts": round(float(beds.posts[at]), last_digit(beds.posts[at])),
            "cost": round(cost, last_digit(cost)),
        }

    def _change(self, option: Option) -> str:
        """In the beds needed. It is often smaller than the last digit of a large area's need."""
        both = option.beds, self.baseline.beds
        if any(self.year not in each.years for each in both):
            return UNKNOWN
        now, then = (each.needed[each.years.index(self.year)] for each in both)
        return signed(about(now - then))

    def _row(self, option: Option, size: float) -> list[str]:
        figures, beds = self._figures(option), option.beds
        needed, places, posts, cost = figures.values()
        has_gap = self.year in beds.years and self.year >= date.today().year
        first = next(iter(answer.shortages(beds)), None)
        when = t("Not by {year}", year=str(beds.years[-1])) if first is None else str(first)
        decimals = max(0, last_digit(self._figures(self.own)["cost"]) + round(math.log10(size)))
        return [
            option.name,
            _shown(needed),
            "" if option is self.baseline else self._change(option),
            _signed(answer.rounded_gap(needed, places) if has_gap else math.nan),
            UNKNOWN
            if beds.start.places is None
            else t("Now")
            if first == date.today().year
            else when,
            _shown(posts),
            _shown(cost / size, decimals),
        ]


def _lever(plan: BedPlan, field: str) -> str:
    (words,) = answer.levers_of(plan.but(**NO_MEASURES | {field: getattr(plan, field)}))
    return words


def _shown(value: float, decimals: int = 0) -> str:
    return number(value, decimals) if math.isfinite(value) else UNKNOWN


def _signed(value: float) -> str:
    return signed(number(value)) if math.isfinite(value) else UNKNOWN
