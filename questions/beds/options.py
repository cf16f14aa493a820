"""A bed plan's options, each against one baseline."""

import math
from collections.abc import Iterator
from contextlib import suppress
from datetime import date

from components.translation import about, last_digit, number, signed, t
from compute.beds import BedForecast, BedPlan
from data.messages import InputError
from questions.beds import wording
from questions.beds.answer import Beds
from questions.beds.baseline import Baseline, public_cost
from questions.findings import UNKNOWN, Finding, Options

NO_MEASURES: dict[str, object] = {"planned": (), "delay_years": 0, "at_home_pct": 0}
EXAMPLES = {"delay_years": 1, "at_home_pct": 50}  # for a lever that the plan leaves alone


def options_of(answer: Beds) -> Options:
    """The baseline is the pinned plan, or else the plan without openings, closures and levers."""
    plan, year = answer.view.as_plan(), answer.view.plan_year
    if base := answer.baseline:
        name, compared_with = t("Pinned plan"), t("The options are compared with the pinned plan.")
    else:
        without = plan.but(**NO_MEASURES)
        base, name = Baseline(without, answer.variant(without), plan, answer.beds), t("No measures")
        compared_with = t(
            "The options are compared with a future without measures: no openings, "
            "no closures and no levers."
        )
    options = [
        (name, base.beds),
        *(_alone(answer, base.plan) if len(base.changed) > 1 else ()),
        *[(t("This plan"), answer.beds)] * bool(base.changed),
    ]
    examples = [*_examples(answer, base.plan)]
    notes = [
        t(
            "The cost is that of care in homes and of the care moved home, a year, at "
            "today’s prices."
        ),
        t("Changes are calculated before rounding."),
        *[t("The examples are assumptions that show a lever’s size. They are no proposals.")]
        * bool(examples),
    ]
    cost = public_cost(answer.beds)[answer.at]
    in_millions = round(cost, last_digit(cost)) >= 10e6
    size, unit = (1e6, t("CHF million")) if in_millions else (1e3, t("CHF thousand"))
    decimals = max(0, last_digit(round(cost, last_digit(cost))) + round(math.log10(size)))
    head = [
        t("Option"),
        t("Beds needed"),
        t("Change"),
        t("Gap"),
        t("Shortage from"),
        t("Nursing posts"),
    ]
    head.append(t("{name} ({unit})", name=t("Public cost with home care"), unit=unit))
    rows = [
        head,
        *(
            [name, *_cells(beds, base.beds, year, size, decimals)]
            for name, beds in (*options, *examples)
        ),
    ]
    if all(beds.start.places is None for _, beds in options):
        rows = [[*row[:3], *row[5:]] for row in rows]
    effect = _effect(answer.beds, base.beds, year) if base.changed else []
    finding = Finding(
        next(iter(effect), t("What the levers could change by {year}", year=answer.year)),
        t("The options in {year}", year=answer.year),
        rows,
        [len(options)],
        notes,
    )
    at_home = " ".join(wording.at_home(plan, answer.beds, year))
    return Options(compared_with, base.differences, effect, finding, [at_home])


def _alone(answer: Beds, base: BedPlan) -> Iterator[tuple[str, BedForecast]]:
    """Each measure that differs, added to the baseline by itself."""
    own = answer.view
    for field in NO_MEASURES:
        if (value := getattr(own, field)) != getattr(base, field):
            with suppress(InputError):
                is_lever = field != "planned"
                plan = base.but(**{field: value}, lever_year=(own if is_lever else base).lever_year)
                measure = _lever(plan, field) if value and is_lever else own.specs()[field].label
                yield t("Only: {measure}", measure=measure), answer.variant(plan)


def _examples(answer: Beds, base: BedPlan) -> Iterator[tuple[str, BedForecast]]:
    for field, value in EXAMPLES.items():
        if not (getattr(base, field) or getattr(answer.view, field)):
            with suppress(InputError):
                plan = base.but(**{field: value})
                yield t("Example: {measure}", measure=_lever(plan, field)), answer.variant(plan)


def _lever(plan: BedPlan, field: str) -> str:
    (words,) = wording.levers_of(plan.but(**NO_MEASURES | {field: getattr(plan, field)}))
    return words


def _effect(beds: BedForecast, base: BedForecast, year: int) -> list[str]:
    if year not in base.years:
        return []
    places = beds.places[beds.years.index(year)] - base.places[base.years.index(year)]
    values = {"year": str(year), "needed": _change(beds, base, year)}
    if not places or math.isnan(places):
        return [t("In {year}, this plan changes the beds needed by {needed}.", **values)]
    return [
        t(
            "In {year}, this plan changes the beds needed by {needed} and the beds available "
            "by {places}.",
            places=signed(number(places)),
            **values,
        )
    ]


def _change(beds: BedForecast, base: BedForecast, year: int) -> str:
    """In the beds needed. It is often smaller than the last digit of a large area's need."""
    if year not in base.years:
        return UNKNOWN
    now, then = (each.needed[each.years.index(year)] for each in (beds, base))
    return signed(about(now - then))


def _cells(
    beds: BedForecast, base: BedForecast, year: int, size: float, decimals: int
) -> list[str]:
    if year not in beds.years:
        return [
            UNKNOWN,
            "" if beds is base else UNKNOWN,
            UNKNOWN,
            wording.shortage_from(beds),
            UNKNOWN,
            UNKNOWN,
        ]
    at = beds.years.index(year)
    gap, cost = wording.rounded_gap(beds.needed[at], beds.places[at]), public_cost(beds)[at]
    return [
        about(beds.needed[at]),
        "" if beds is base else _change(beds, base, year),
        signed(number(gap)) if math.isfinite(gap) and year >= date.today().year else UNKNOWN,
        wording.shortage_from(beds),
        about(beds.posts[at]),
        number(round(cost, last_digit(cost)) / size, decimals),
    ]
