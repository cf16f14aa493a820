"""A home's options: which there are, and the business case of each."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import cache, cached_property, partial
from typing import TYPE_CHECKING, NamedTuple, TypedDict

from components import settings_text
from components.translation import (
    exact_chf,
    large_chf,
    last_digit,
    number,
    percent,
    signed,
    signed_chf,
    t,
)
from compute.facility import Plan, Projection
from compute.facility.additions import WING_KEYS, Wing
from compute.facility.budget import Budget
from compute.facility.business_case import BusinessCase, no_measures
from compute.facility.own_home import SHARED_BY_OPTIONS
from compute.facility.plan import MOST_YEARS
from compute.facility.typical import commune_named
from compute.options import MOST_OPTIONS, BadOption, Option, changed
from compute.places import STUDY
from data.cantons import COUNTRY
from data.messages import InputError, Message, in_quotes
from data.place_ids import name_of
from questions.answer import advised
from questions.facility import wording
from questions.facility.budget import in_thousands
from questions.facility.settings import HomePageSettings
from questions.findings import UNKNOWN, Finding
from questions.options import Card, told_apart

if TYPE_CHECKING:
    from compute.beds import BedForecast

EXAMPLE_SHARE, LEAD_YEARS = 0.2, 2  # of the beds; after the plan's start
WORDED_KEYS = {
    "planned",
    "short-new",
    "short-year",
    *WING_KEYS[:4],
    "wing-staff",
    "wing-supplement",
}
VERDICTS = {
    "rises": Message("Once in full effect, a year’s result rises with {names}."),
    "turns": Message("The effect on the result turns over the years with {names}."),
    "falls": Message("A year’s result falls with {names}."),
    "stays": Message("The result stays as it is with {names}."),
    "late": Message("The full effect of {names} lies beyond the years of the plan."),
}
DRIFT = 0.1  # of the change in full effect: beyond this, the last year's is named too
Vary = Callable[[Plan], Projection]


class Demand(TypedDict):
    """The forecast for the home's district, or else its canton, without this option."""

    place: str
    year: int
    gap: float
    gap_80: list[float]


class CaseFigures(TypedDict):
    """Each is a change from no measures. Results are after the building cost."""

    name: str
    settings: dict[str, str]
    beds: int
    investment_chf: float
    building_chf: float  # a year
    posts: float
    first_year: int
    result_first_chf: float
    full_year: int  # or the last year, unless it `is_seen_full`
    is_seen_full: bool  # False if it opens too late for that, and then it has no payback
    result_full_chf: float
    last_year: int
    result_last_chf: float
    paid_back_in: int | None
    occupancy_needed: float | None  # of the added beds
    supplement_needed_chf: float | None  # a day
    demand: Demand | None  # where it adds long-stay beds


class _Entry(NamedTuple):
    kind: str  # as a `Card` has it
    name: str
    home: Projection


@cache
def _beds_in(place: str) -> "BedForecast":
    from compute.beds import BedPlan, plan_beds  # only now: a home without options needs none

    return plan_beds(BedPlan(area=place))


class Cases:
    """No measures, the pinned plan's measures, the page's own, and the options that it names."""

    def __init__(
        self, view: HomePageSettings, home: Projection, variant: Callable[..., Projection]
    ) -> None:
        self.view, plan = view, view.as_plan()
        usual = {field: getattr(Wing(), field) for field in Wing.model_fields}
        self.base = plan.but(**usual | no_measures(plan) | {"short_year": None})
        # Under any other model, a baseline would pass on its mortality.
        self.without = variant(self.base, home if self.base.is_calibrated else None)
        # Not kept, or its answer and these cases would hold each other, with all the futures.
        vary = partial(variant, baseline=self.without)
        entries, own = [], self.settings_of(plan)
        if view.pinned and (pinned := self.settings_of(view.pinned)) not in ({}, own):
            with suppress(InputError):  # its measures may not fit today's home
                entries.append(
                    self._entry("pinned", Option(t("Pinned plan"), (*pinned.items(),)), vary)
                )
        if own:
            entries.append(_Entry("plan", t("This plan"), vary(plan)))
        entries += [self._entry("own", each, vary) for each in view.options]
        self.has_examples = not entries
        self._entries = entries or [*self._examples(vary)][:MOST_OPTIONS]
        self.names = told_apart([t("No measures"), *(each.name for each in self._entries)])
        self.budget = Budget(self.without.expected)
        self.cases = [BusinessCase(Budget(it.home.expected), self.budget) for it in self._entries]

    def _entry(self, kind: str, option: Option, vary: Vary) -> _Entry:
        try:
            return _Entry(kind, option.name, vary(changed(self.base, option.settings)))
        except InputError as error:
            raise BadOption(option.name, error.message) from None

    def _examples(self, vary: Vary) -> Iterator[_Entry]:
        beds, year = (
            max(round(EXAMPLE_SHARE * self.base.beds), 1),
            self.base.first_year + LEAD_YEARS,
        )
        wing = "dementia" if "profile" in self.base.model.traits else "general"
        examples: dict[Message, dict[str, object]] = {
            Message("Example: a wing"): {"wing": wing, "wing-beds": beds, "wing-year": year},
            Message("Example: more beds"): {"planned": f"{year}:{beds}"},
            Message("Example: short stays"): {"short-new": -(-beds // 2), "short-year": year},
            Message("Example: a closure"): {"planned": f"{year}:-{beds}"},
        }
        for name, settings in examples.items():
            with suppress(InputError):
                pairs = tuple((key, str(value)) for key, value in settings.items())
                yield self._entry("example", Option(t(name), pairs), vary)

    def settings_of(self, plan: Plan) -> dict[str, str]:
        """By key, those in force in which it differs from no measures."""
        base, asked = self.base.written(), {*plan.changes(), *self.base.changes()}
        keys = {*wording.keys_in_force(plan)} & asked - {*SHARED_BY_OPTIONS, "closing"}
        return {key: it for key, it in plan.written().items() if key in keys and it != base[key]}

    def about(self, home: Projection) -> str:
        """Its measures and its other settings, in a line."""
        plan, others = home.plan, self.settings_of(home.plan).keys() - WORDED_KEYS
        words = wording.in_words(home), wording.in_words(self.without)
        of_wing = t(
            "a supplement of CHF\u00a0{fee} a day and {more}% more posts in the wing",
            fee=plan.wing_supplement_chf,
            more=plan.wing_staff_pct,
        )
        parts = [
            *wording.measures(plan),
            *[of_wing] * bool(plan.has_wing and (plan.wing_supplement_chf or plan.wing_staff_pct)),
            *settings_text.differences(plan, self.base, others, words),
        ]
        return "; ".join(parts) or t("No measures")

    def cards(self) -> list[Card]:
        """For the page."""
        return [
            {"name": it.name, "kind": it.kind, "about": about, "settings": case["settings"]}
            for it, about, case in zip(self._entries, self._about, self.figures, strict=True)
        ]

    @cached_property
    def _about(self) -> list[str]:
        return [self.about(each.home) for each in self._entries]

    @cached_property
    def figures(self) -> list[CaseFigures]:
        """Of each, unrounded."""
        start = self.base.first_year
        return [
            {
                "name": name,
                "settings": self.settings_of(case.budget.home.plan),
                "beds": case.beds,
                "investment_chf": float(case.invested.sum()),
                "building_chf": case.building_chf,
                "posts": case.posts,
                "first_year": start + case.first,
                "result_first_chf": float(case.change("result")[case.first]),
                "full_year": start + case.full,
                "result_full_chf": float(case.change("result")[case.full]),
                "is_seen_full": case.is_seen_full,
                "last_year": start + case.invested.size - 1,
                "result_last_chf": float(case.change("result")[-1]),
                "paid_back_in": start + back
                if (back := case.paid_back) is not None and case.is_seen_full
                else None,
                "occupancy_needed": case.occupancy_needed,
                "supplement_needed_chf": case.supplement_needed_chf,
                "demand": self._demand(start + case.full)
                if case.beds > case.budget.home.plan.short_new
                else None,
            }
            for name, case in zip(self.names[1:], self.cases, strict=True)
        ]

    @cached_property
    def _place(self) -> str:
        """The home's district, or else its canton, or nothing."""
        commune, place = commune_named(self.view.commune, self.view.place), self.view.place
        return (
            f"district-{commune.district}" if commune else place * (place not in (COUNTRY, STUDY))
        )

    def _demand(self, year: int) -> Demand | None:
        if not self._place or (beds := _beds_in(self._place)).start.places is None:
            return None
        at = beds.years.index(min(max(year, beds.years[0]), beds.years[-1]))
        ends = beds.odds("needed").range(0.8)[:, at] - beds.places[at]
        gap = float(beds.gap[at])
        return {"place": self._place, "year": beds.years[at], "gap": gap, "gap_80": ends.tolist()}

    def verdict(self) -> list[str]:
        """Which raise the result once they are full, and which lower it. None is called best."""
        if self.has_examples:
            return [t("No option is named yet, so examples show what each measure can do.")]
        groups: dict[str, list[str]] = {kind: [] for kind in VERDICTS}
        for each in sorted(self.figures, key=lambda each: -each["result_full_chf"]):
            name = in_quotes(each["name"], 60)
            groups[kind := _kind_of(each)].append(
                name if kind == "late" else t("{name} ({unit})", name=name, unit=_change(each))
            )
        lines = [t(VERDICTS[kind].id, names=names) for kind, names in groups.items() if names]
        assumed = t("New beds are assumed to fill, and to share the fixed half of the other cost.")
        return lines + [assumed] * any(each["beds"] > 0 for each in self.figures)

    def sentences(self) -> list[str]:
        """For each: what it is, what it costs, and whether its beds will be wanted."""
        return [" ".join(each) for each in self.accounts()]

    def accounts(self) -> list[list[str]]:
        """Those sentences, one by one."""
        return [
            [
                t("{name}: {about}.", name=in_quotes(it["name"], 60), about=about),
                *_on_money(it),
                *_on_demand(it["demand"]),
            ]
            for it, about in zip(self.figures, self._about, strict=True)
        ]

    def key_figures(self) -> list[tuple[str, str, str]]:
        """What the plan's own measures bring and cost, if it shows their full effect."""
        kinds = (each.kind for each in self._entries)
        own = (it for it, kind in zip(self.figures, kinds, strict=True) if kind == "plan")
        if not (case := next(own, None)) or not case["is_seen_full"]:
            return []
        effect = signed_chf(in_thousands(case["result_full_chf"]))
        when = t("On the result of {year}, in full effect", year=str(case["full_year"]))
        back = t("Does not pay back")
        if case["paid_back_in"]:
            back = t("Paid back with interest in {year}", year=str(case["paid_back_in"]))
        return [
            (t("Effect of the measures"), effect, when),
            *[(t("Investment"), large_chf(case["investment_chf"]), back)]
            * bool(case["investment_chf"]),
        ]

    def table(self) -> Finding:
        """A column for each."""
        at = max((case.full for case in self.cases), default=0)
        budgets = [self.budget, *(case.budget for case in self.cases)]
        results = [signed_chf(in_thousands(each.years["result"][at])) for each in budgets]
        cells = [_cells(each) for each in self.figures]
        rows = [
            [t("Figure"), *self.names],
            [t("The home’s result in {year}", year=str(self.base.first_year + at)), *results],
        ]
        rows += [[label, UNKNOWN, *(each[label] for each in cells)] for label in (cells or [{}])[0]]
        if any(demands := [each["demand"] for each in self.figures]):
            label = t("Forecast gap: {place}", place=name_of(self._place))
            rows.append([label, UNKNOWN, *(_gaps(it)[0] if it else UNKNOWN for it in demands)])
        note = t(
            "Below the first row, figures are changes from no measures, calculated before "
            "rounding. Results are after the building cost: an annuity over {years} years at "
            "{interest}%. An investment is paid back, with that interest, from the result before "
            "this cost.",
            years=self.base.life_years,
            interest=self.base.interest_pct,
        )
        return Finding(self.verdict()[0], t("The business case"), rows, notes=[note])

    def risks(self) -> list[str]:
        """What a board should doubt, if anything is built."""
        risk = t(
            "A project pays less if its beds stay empty, if it costs more to build, or if interest "
            "and wages rise faster than assumed."
        )
        return [risk] * any(each["investment_chf"] for each in self.figures)

    def caveats(self) -> list[str]:
        """What the figures assume."""
        plans = [each.home.plan for each in self._entries]
        builds = any(each["beds"] > 0 for each in self.figures)
        lines = {
            t(
                "The examples are assumptions that show a measure’s size. They are no proposals."
            ): self.has_examples,
            advised(t("Converting rooms is assumed to cost nothing."), t("Enter its cost.")): any(
                each.converts and not each.conversion_chf for each in plans
            ),
            advised("", t("Enter the home’s commune to see its district’s forecast gap.")): builds
            and not self.view.commune,
            t("A planned change lies beyond the horizon, and has no effect here."): any(
                each.last_change >= 12 * MOST_YEARS for each in plans
            ),
        }
        return [line for line, holds in lines.items() if holds]


def _cells(case: CaseFigures) -> dict[str, str]:
    back, occupancy = case["paid_back_in"], case["occupancy_needed"]
    supplement, never = case["supplement_needed_chf"], t("Never") * bool(case["investment_chf"])
    cells = {
        t("Beds"): signed(number(case["beds"])),
        t("Investment"): large_chf(case["investment_chf"]),
        t("Building cost a year"): large_chf(in_thousands(case["building_chf"])),
        t("Nursing posts"): signed(number(case["posts"], 1)),
        **{
            label: t("{name} ({unit})", name=signed_chf(in_thousands(chf)), unit=str(year))
            for label, chf, year in (
                (t("Result in its first year"), case["result_first_chf"], case["first_year"]),
                (t("Result in full effect"), case["result_full_chf"], case["full_year"]),
            )
        },
        t("Paid back with interest in"): str(back or never or UNKNOWN),
        t("Occupancy that the new beds need"): UNKNOWN
        if occupancy is None
        else percent(max(occupancy, 0))
        if occupancy <= 1
        else t("More than all"),
        t("Whole supplement needed a day"): UNKNOWN
        if supplement is None
        else exact_chf(round(max(supplement, 0), 2)),
    }
    known = [*[*cells][:3], t("Result in its first year")]
    return {it: cells[it] if case["is_seen_full"] or it in known else UNKNOWN for it in cells}


def _kind_of(case: CaseFigures) -> str:
    full, last = in_thousands(case["result_full_chf"]), in_thousands(case["result_last_chf"])
    if not case["is_seen_full"]:
        return "late"
    return "turns" if full * last < 0 else "rises" if full > 0 else "falls" if full else "stays"


def _change(case: CaseFigures) -> str:
    """With the last year's, where wages or fees make that differ."""
    full, last = in_thousands(case["result_full_chf"]), in_thousands(case["result_last_chf"])
    if abs(last - full) <= DRIFT * abs(full):
        return signed_chf(full)
    return t(
        "{first} in {year}, {last} in {last_year}",
        first=signed_chf(full),
        year=str(case["full_year"]),
        last=signed_chf(last),
        last_year=str(case["last_year"]),
    )


def _on_money(case: CaseFigures) -> Iterator[str]:
    if not case["is_seen_full"]:
        yield t("It comes too late for the plan to show its full effect.")
        return
    yield t(
        "In full effect from {year}, it changes the nursing posts by {posts}, and a year’s result "
        "by {change}.",
        year=str(case["full_year"]),
        change=_change(case),
        posts=signed(number(case["posts"], 1)),
    )
    cost = large_chf(case["investment_chf"])
    if back := case["paid_back_in"]:
        yield t(
            "The investment of {cost} has paid back with interest in {year}.",
            cost=cost,
            year=str(back),
        )
    elif case["investment_chf"]:
        yield t("The investment of {cost} does not pay back in the building’s life.", cost=cost)


def _gaps(demand: Demand) -> list[str]:
    """As the bed page prints them: the rounded need, less the beds."""
    beds = _beds_in(demand["place"])
    places = beds.places[beds.years.index(demand["year"])]
    needs = (gap + places for gap in (demand["gap"], *demand["gap_80"]))
    return [signed(number(round(need, last_digit(need)) - places)) for need in needs]


def _on_demand(demand: Demand | None) -> Iterator[str]:
    if demand:
        gap, low, high = _gaps(demand)
        yield t(
            "{place}: the forecast gap of beds in {year} is {gap} ({low} to {high}). Above 0, beds "
            "are lacking.",
            place=name_of(demand["place"]),
            year=str(demand["year"]),
            gap=gap,
            low=low,
            high=high,
        )
