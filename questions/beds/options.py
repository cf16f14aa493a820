"""A bed plan's options: which there are, what each comes to, and what it buys for whom."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from datetime import date
from functools import cached_property
from typing import NamedTuple, TypedDict

import numpy as np

from components import settings_text
from components.translation import large_chf, percent, signed_chf, t
from compute.beds import BedForecast, BedPlan
from compute.beds.advice import SHARED_BY_OPTIONS, Building, advise
from compute.beds.outcomes import NO_MEASURES, Outcome, years_up_to
from compute.options import MOST_OPTIONS, BadOption, Estimate
from compute.prices import legal_cap_chf
from data import law
from data.messages import InputError, Message, in_quotes
from questions.beds import bill, wording
from questions.beds.baseline import in_words
from questions.beds.settings import BedPageSettings
from questions.findings import Finding
from questions.options import (
    Blocks,
    Card,
    Compared,
    Figure,
    in_short,
    lowest,
    side_by_side,
    told_apart,
)

MEASURE_KEYS = {"planned", "delay", "at-home", "lever-year"}
FUTURE_KEYS = {"use", "scenario", "population", "prevalence", "ageing", "base-year", "residents"}
ALONE = {
    "planned": Message("Only the beds"),
    "delay_years": Message("Only the shift in dependency"),
    "at_home_pct": Message("Only care at home"),
}
EXAMPLES = {
    "at_home_pct": (Message("Example: care at home"), 50),
    "delay_years": (Message("Example: later dependency"), 1),
}
PAYERS = {
    "public_cost_chf": Message("for canton and communes by {change}"),
    "private_chf": Message("for people in care by {change}"),
    "insurers_chf": Message("for insurers by {change}"),
}


class OptionFigures(TypedDict):
    """`in_year` is the plan's, and `summed` runs from `summed_from` to it."""

    name: str
    settings: dict[str, str]  # in which it differs from no measures
    in_year: dict[str, Compared]
    summed_from: int
    summed: dict[str, Compared]


class _Entry(NamedTuple):
    kind: str  # as a `Card` has it
    outcome: Outcome


class Choices:
    """No measures, the plan's own measures, the pinned plan, and the options that it names.

    Without named ones, each of the plan's measures is also shown alone. With none, examples are.
    """

    def __init__(
        self, view: BedPageSettings, beds: BedForecast, variant: Callable[[BedPlan], BedForecast]
    ) -> None:
        self.view, self._variant, self.year = view, variant, str(view.plan_year)
        plan = Building.around(view)
        self.base = plan.but(**NO_MEASURES)
        without = Outcome(
            t("No measures"), self.base, beds if plan == self.base else variant(self.base)
        )
        entries = [_Entry("plan", Outcome(t("This plan"), plan, beds))] * (plan != self.base)
        if view.pinned and (pinned := plan.but(**dict(view.pinned))) not in (plan, self.base):
            entries.insert(0, self._entry("pinned", t("Pinned plan"), pinned))
        for option in view.options:
            own = option.applied_to(self.base)
            try:
                entries.append(self._entry("own", option.name, own))
            except InputError as error:
                raise BadOption(option.name, error.message) from None
        self.has_examples = not entries
        if not view.options:
            more = self._examples(plan, without) if self.has_examples else self._alone(plan)
            entries = [*entries, *more][:MOST_OPTIONS]
        self.names = told_apart([without.name, *(each.outcome.name for each in entries)])
        self._entries, self.outcomes = entries, [without, *(each.outcome for each in entries)]
        # An example's size is arbitrary, and another future is no measure: neither can win.
        self._unlike = [
            at for at, it in enumerate(self.outcomes) if FUTURE_KEYS & self.settings_of(it).keys()
        ]
        ranked = range(1 if self.has_examples else len(self.outcomes))
        self._ranked = [at for at in ranked if at not in self._unlike]
        self.is_ranked = len(self._ranked) > 1
        self.summed_years = years_up_to(view.plan_year, beds.years)

    def _entry(self, kind: str, name: str, plan: Building) -> _Entry:
        return _Entry(kind, Outcome(name, plan, self._variant(plan)))

    def _alone(self, plan: Building) -> Iterator[_Entry]:
        taken = {field: getattr(plan, field) for field in NO_MEASURES if getattr(plan, field)}
        for field, value in taken.items() if len(taken) > 1 else ():
            yield self._entry("example", t(ALONE[field]), self.base.but(**{field: value}))

    def _examples(self, plan: Building, without: Outcome) -> Iterator[_Entry]:
        wanted: list[tuple[Message, dict[str, object]]] = []
        opening = date.today().year + plan.lead_years
        advice = advise(without.beds, plan)
        if advice and plan.base_year < opening <= plan.plan_year:
            beds = round(wording.rounded_gap(advice.covered, advice.places))
            wanted += [(Message("Example: more beds"), {"planned": ((opening, beds),)})] * (
                beds > 0
            )
        wanted += [(name, {key: it}) for key, (name, it) in EXAMPLES.items()]
        for name, changes in wanted:
            with suppress(InputError):
                yield self._entry("example", t(name), self.base.but(**changes))

    def settings_of(self, outcome: Outcome) -> dict[str, str]:
        """By key, those in which it differs from no measures."""
        base = self.base.written()
        own = (it for it in outcome.plan.written().items() if it[0] not in SHARED_BY_OPTIONS)
        return {key: text for key, text in own if text != base[key]}

    def about(self, outcome: Outcome) -> str:
        """Its measures and its other settings, in a line."""
        plan, without = outcome.plan, self.outcomes[0]
        others = self.settings_of(outcome).keys() - MEASURE_KEYS
        words = in_words(plan, outcome.beds), in_words(self.base, without.beds)
        parts = [
            *[settings_text.openings(plan.planned)] * bool(plan.planned),
            *wording.levers_of(plan),
            *settings_text.differences(plan, self.base, others, words),
        ]
        return "; ".join(parts) or t("No measures")

    def cards(self) -> list[Card]:
        """For the page."""
        return [
            {
                "name": it.name,
                "kind": kind,
                "about": self.about(it),
                "settings": self.settings_of(it),
            }
            for kind, it in self._entries
        ]

    @cached_property
    def in_year(self) -> dict[str, Figure]:
        """By the key that the JSON has. A place without beds has its need in place of a gap."""
        every = self.outcomes
        chances = [Estimate(each.chance_short, np.zeros(2)) for each in every]
        gaps, needs = ([each.in_year(key) for each in every] for key in ("gap", "needed"))
        places = [gap.value - need.value for gap, need in zip(gaps, needs, strict=True)]
        of_beds = {
            "gap": Figure(t("Gap"), gaps, "signed", np.round(places).tolist()),
            "chance_short": Figure(t("Chance of a shortage"), chances, "share"),
        }
        if not self.has_gap:
            of_beds = {"beds_needed": Figure(t("Beds needed"), needs)}
        return of_beds | self._amounts(t("Posts in homes"), Outcome.in_year)

    @cached_property
    def summed(self) -> dict[str, Figure]:
        """The same over `summed_years`."""
        every, years = self.outcomes, self.summed_years
        lacking = Figure(t("Beds lacking, in bed-years"), [it.summed("gap", years) for it in every])
        built = [Estimate(each.investment_chf, np.zeros(2)) for each in every]
        return {
            **({"bed_years_short": lacking} if self.has_gap else {}),
            "investment_chf": Figure(t("Investment"), built, "chf"),
            **self._amounts(t("Post-years in homes"), lambda it, key: it.summed(key, years)),
        }

    @property
    def has_gap(self) -> bool:
        """Whether the beds are known without any measures, and the year is no past one."""
        is_known = self.outcomes[0].beds.start.places is not None
        return is_known and self.view.plan_year >= date.today().year

    def _amounts(self, posts: str, of: Callable[[Outcome, str], Estimate]) -> dict[str, Figure]:
        def figure(label: str, key: str, unit: str = "chf") -> Figure:
            return Figure(label, [of(each, key) for each in self.outcomes], unit)

        today = {"public_cost_today_chf": figure(t("The same under today’s rules"), "total_today")}
        return {
            "posts": figure(posts, "posts", ""),
            "home_nursing_hours": figure(t("Hours of home nursing"), "nursing_hours", ""),
            "public_cost_chf": figure(t("Public bill"), "total"),
            **(today if self._is_uniform else {}),
            "private_chf": figure(t("People in care pay"), "private"),
            "insurers_chf": figure(t("Insurers pay"), "insurers"),
        }

    @property
    def _is_uniform(self) -> bool:
        return any(each.plan.is_uniform(self.view.plan_year) for each in self.outcomes)

    @property
    def blocks(self) -> Blocks:
        """Both periods, under their headings."""
        years = {"first": str(self.summed_years[0]), "last": self.year}
        summed = t("Summed from {first} to {last}", **years)
        return {t("In {year}", year=self.year): self.in_year, summed: self.summed}

    def unrounded(self) -> list[OptionFigures]:
        """For the JSON, without the examples."""
        return [
            {
                "name": self.names[at],
                "settings": self.settings_of(each),
                "in_year": {key: it.unrounded(at) for key, it in self.in_year.items()},
                "summed_from": self.summed_years[0],
                "summed": {key: it.unrounded(at) for key, it in self.summed.items()},
            }
            for at, each in enumerate(self.outcomes)
            if not (at and self.has_examples)
        ]

    def table(self) -> Finding:
        """As it is printed."""
        people = t("People in care pay for care and board, less their benefits.")
        notes = [f"{people} {bill.prices_of(self.view)}"]
        return side_by_side(self.names, self.blocks, self.verdict()[0], notes)

    def short_table(self) -> Finding:
        """The plan's year, and what building costs up to it."""
        figures = [*self.in_year.values(), self.summed["investment_chf"]]
        caption = t("The options in {year}", year=self.year)
        return in_short(self.names, {each.heading: each for each in figures}, caption)

    def verdict(self) -> list[str]:
        """Which leaves the smallest gap and which costs least, where the ranges tell that."""
        if self.has_examples:
            return [t("No option is named yet, so examples show what each lever can do.")]
        if not self.is_ranked:
            return self._on_other_futures()
        lines, about = self._on_the_gap(), {"year": self.year}
        # A change of the law moves cost elsewhere, so options under unlike rules meet on today's.
        is_mixed = self._is_uniform and len({each.plan.rules for each in self.outcomes}) > 1
        cost = self.summed["public_cost_today_chf" if is_mixed else "public_cost_chf"]
        first, *others = self._named(lowest(cost, self._ranked))
        if others:
            lines.append(
                t(
                    "For the lowest public bill, these cannot be told apart: {names}.",
                    names=[first, *others],
                )
            )
        else:
            lines.append(t("Up to {year}, {name} has the lowest public bill.", name=first, **about))
        lines += [t("The bills are compared under today’s rules.")] * is_mixed
        return lines + self._beyond_the_law(lowest(cost, self._ranked))

    def _beyond_the_law(self, which: Iterable[int]) -> list[str]:
        """That residents would pay more than federal law lets a canton ask."""
        above = [
            at
            for at in which
            if (plan := self.outcomes[at].plan).resident_cap_chf != self.base.resident_cap_chf
            and (plan.resident_cap_chf or 0) > round(legal_cap_chf(plan.insurer_chf_per_level), 2)
        ]
        line = t("Federal law would have to change for {names}.", names=self._named(above))
        return [line] * bool(above)

    def _on_the_gap(self) -> list[str]:
        if not self.has_gap:
            return []
        gap, year = self.in_year["gap"], self.year
        closing = [at for at in self._ranked if gap.estimates[at].value < 0.5]
        if closing == self._ranked:
            return [t("In {year}, the beds are expected to suffice under every option.", year=year)]
        if closing:  # more empty beds are no better
            edge = max((gap.estimates[at] for at in closing), key=lambda each: each.value)
            near = [at for at in self._ranked if not (gap.estimates[at] - edge).is_clear()]
            about = {"year": year, "names": self._named(sorted({*closing, *near}))}
            if {*near} - {*closing}:
                return [
                    t("In {year}, these close the gap or come too near to tell: {names}.", **about)
                ]
            return [t("In {year}, the beds are expected to suffice under {names}.", **about)]
        first, *others = names = self._named(lowest(gap, self._ranked))
        if others:
            return [
                t(
                    "For the smallest gap in {year}, these cannot be told apart: {names}.",
                    year=year,
                    names=names,
                )
            ]
        return [t("In {year}, {name} leaves the smallest gap.", year=year, name=first)]

    def _on_other_futures(self) -> list[str]:
        return [
            t("{name} assumes another future, so it is not ranked.", name=name)
            for name in self._named(self._unlike)
        ]

    def _named(self, places: list[int]) -> list[str]:
        return [t(in_quotes(self.names[at], 60)) for at in places]

    def sentences(self) -> list[str]:
        """For each option, what it is, what it buys and who pays."""
        return [
            " ".join(
                [
                    t("{name}: {about}.", name=self._named([at])[0], about=self.about(each)),
                    *self._buys(at),
                    *self._pays(at),
                    *self._beyond_the_law([at]),
                ]
            )
            for at, each in enumerate(self.outcomes)
            if at
        ]

    def _buys(self, at: int) -> Iterator[str]:
        figures, outcome = self.in_year, self.outcomes[at]
        beds = figures["gap" if self.has_gap else "beds_needed"]
        before, after = (percent(each.chance_short) for each in (self.outcomes[0], outcome))
        about = {"year": self.year, "change": "".join(beds.change_texts(at)[:1])}
        is_moved = beds.difference(at).is_clear() and about["change"]
        if outcome.opened and not self.has_gap:
            yield t("By {year} it adds beds: {count}.", year=self.year, count=outcome.opened)
        elif not is_moved:
            yield t("It does not clearly change the beds that are lacking or needed.")
        if is_moved and not self.has_gap:
            yield t("In {year} it changes the beds needed by {change}.", **about)
        elif is_moved and before == after:
            yield t("In {year} it changes the gap by {change}.", **about)
        elif is_moved:
            yield t(
                "In {year} it changes the gap by {change}, and the chance of a shortage from "
                "{before} to {after}.",
                before=before,
                after=after,
                **about,
            )
        if outcome.investment_chf:
            yield t(
                "Building costs {cost}, outside the bill.", cost=large_chf(outcome.investment_chf)
            )

    def _pays(self, at: int) -> Iterator[str]:
        changes = {key: self.in_year[key].difference(at) for key in PAYERS}
        said = [
            t(PAYERS[key].id, change=signed_chf(each.value))
            for key, each in changes.items()
            if each.is_clear()
        ]
        if not said:
            yield t("Nobody clearly pays more or less for care.")
            return
        yield t("The cost of {year} changes {payers}.", year=self.year, payers=said)
        own, base = self.outcomes[at].plan, self.base
        if own.rules != base.rules and self._is_uniform:
            yield t("Its other rules only shift cost between the canton and insurers.")
        elif "resident-cap" in self.settings_of(self.outcomes[at]) and own.is_uniform(
            own.plan_year
        ):
            yield t(
                "From {year}, the canton feels only {share} of a change in the resident’s "
                "contribution, but {benefits} of it in benefits.",
                year=str(law.CANTON_SHARE.since),
                share=percent(law.CANTON_SHARE.at(own.plan_year), 1),
                benefits=percent(own.benefit_share_pct / 100),
            )

    def caveats(self) -> list[str]:
        """That examples are no proposals, and that the reform is no saving."""
        examples = t(
            "The examples are assumptions that show a lever’s size. They are no proposals."
        )
        unlike = self._on_other_futures() if self.is_ranked else []
        return [*[examples] * self.has_examples, *unlike, *[bill.no_saving()] * self._is_uniform]


def as_rows(options: list[OptionFigures]) -> Iterator[dict[str, object]]:
    """For a DataFrame."""
    for option in options:
        for period, figures in (("in_year", option["in_year"]), ("summed", option["summed"])):
            for key, figure in figures.items():
                yield {
                    "option": option["name"],
                    "period": period,
                    "figure": key,
                    **figure,
                    "difference_80": figure["difference_80"] or (None, None),
                }
