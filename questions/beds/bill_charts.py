"""The public bill over time, what makes it grow, home nursing, and who pays in homes."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from components.charts import Area, Axis, Column, Frame, Guide, Line, Plot, Scale, Series, kinds
from components.charts.style import ACCENT, GREY, INK, MUTED, PALE, PAYER_COLOURS, WARM
from components.translation import about, change, large_chf, t
from compute.beds.bill import PARTS
from compute.beds.odds import Odds
from compute.prices import PAYER_NAMES
from data import sources
from questions.beds import bill
from questions.beds.answer import Beds
from questions.beds.fan import fan

PART_COLOURS = dict(zip(PARTS, (ACCENT, "#6f9f8b", "#ecd3a4"), strict=True))


def whole(answer: Beds) -> Plot:
    """Its three parts, with the range of their total, and today's rules beside any others."""
    beds, public, axis = answer.beds, answer.public, Axis.years(answer.beds.years)
    figures, odds = beds.figures, beds.odds("total")
    size, unit = bill.unit_for(figures["total"].max())
    series: list[Series] = [
        Area(t(bill.PART_NAMES[key]), (figures[key] / size).tolist(), colour)
        for key, colour in PART_COLOURS.items()
    ]
    series += [
        *_edges(axis, beds.years, odds, size),
        *_under_todays_rules(answer, "total_today", size),
    ]
    if base := answer.baseline:
        pinned = base.over(beds.years, base.beds.figures["total"] / size)
        series.append(Line(t("Total in the baseline"), pinned, GREY, "dash"))
    known = {"year": answer.year, "total": large_chf(public.total)}
    title = t("In {year}, the public bill is {total}", **known)
    if public.is_uniform:
        today = large_chf(figures["total_today"][answer.at])
        title = t(
            "In {year}, the public bill is {total}, or {today} under today’s rules",
            today=today,
            **known,
        )
    decimals = min(max(bill.digit_of(figures["total"].min()) + round(np.log10(size)), 0), 3)
    parts = np.transpose([*map(public.parts_in, range(len(beds.years)))])
    others = {
        t("Public bill"): figures["total"],
        **dict(zip((t("80% range, from"), t("80% range, to")), odds.range(0.8), strict=True)),
        **({t("Under today’s rules"): figures["total_today"]} if answer.reaches_reform else {}),
    }
    amounts = {t(bill.PART_NAMES[key]): each for key, each in zip(PARTS, parts, strict=True)}
    amounts |= {
        name: np.array([round(it, bill.digit_of(it)) for it in each])
        for name, each in others.items()
    }
    table = [
        Column(name, (each / size).tolist(), decimals).in_unit(unit)
        for name, each in amounts.items()
    ]
    frame = _frame(
        answer, title, t("Paid by canton and communes, in {unit} a year", unit=unit), _notes(answer)
    )
    marks = [Guide(answer.view.plan_year, answer.year, MUTED)]
    return Plot(
        frame, axis, series, Scale(decimals, unit), [*axis.columns, *table], marks=marks, height=170
    )


def causes(answer: Beds) -> Plot | None:
    """A waterfall from the base year's bill to that of the plan's year."""
    public = answer.public
    if not public.steps:
        return None
    names = [
        t("Bill in {year}", year=public.base),
        *(t(bill.CAUSE_NAMES[key]) for key in public.steps),
    ]
    names.append(t("Bill in {year}", year=public.year))
    size, unit = bill.unit_for(public.total)
    values = [public.first, *(public.causes[key] for key in public.steps), public.total]
    texts = [
        large_chf(public.first),
        *map(public.step_text, public.steps.values()),
        large_chf(public.total),
    ]
    largest = max(public.steps, key=public.steps.__getitem__)
    title = t(
        "What adds most by {year}: {cause}", year=public.year, cause=bill.CAUSE_NAMES[largest]
    )
    notes = [
        t("The steps apply in this order. In another, their sizes would differ."),
        *public.beside(),
    ]
    frame = _frame(answer, title, t("The public bill, and what each cause adds"), [" ".join(notes)])
    amounts = Column(unit, [each / size for each in values], 1, ACCENT)
    return kinds.waterfall(frame, Column(t("Step"), names), amounts, texts)


def nursing(answer: Beds) -> Plot:
    """Its hours, as they grow with age and come from homes."""
    beds, at, axis = answer.beds, answer.at, Axis.years(answer.beds.years)
    hours, moved = beds.figures["nursing_hours"], np.maximum(beds.figures["moved_hours"], 0)
    size, unit = (1e6, t("million hours")) if hours.max() >= 2e6 else (1e3, t("thousand hours"))
    series: list[Series] = [
        Area(t("As today, and with ageing"), ((hours - moved) / size).tolist(), PALE),
        Area(t("Care that homes no longer give"), (moved / size).tolist(), "#6f9f8b"),
        *_edges(axis, beds.years, beds.odds("nursing_hours"), size),
    ]
    title = t(
        "In {year}, home nursing takes {hours} hours ({change}), and costs {cost} in all",
        year=answer.year,
        hours=about(hours[at]),
        change=change(hours[at] / hours[0]) if hours[0] else "–",
        cost=large_chf(beds.figures["nursing_cost"][at]),
    )
    frame = _frame(
        answer,
        title,
        t("Home nursing for all ages, in {unit} a year", unit=unit),
        [bill.prices_of(answer.view)],
    )
    money, name = bill.unit_for(beds.figures["nursing_cost"].max())
    cost = Column(t("Cost in all"), (beds.figures["nursing_cost"] / money).tolist(), 1).in_unit(
        name
    )
    return Plot(frame, axis, series, Scale(2, unit), height=170).with_columns(cost)


def in_homes(answer: Beds) -> Plot:
    """The yearly cost of care in homes, by payer. The canton's part lies lowest."""
    beds, axis = answer.beds, Axis.years(answer.beds.years)
    size, unit = bill.unit_for(beds.figures["care"].max())
    series: list[Series] = [
        Area(t(PAYER_NAMES[payer]), (beds.cost_chf[payer] / size).tolist(), PAYER_COLOURS[payer])
        for payer in ("canton", "resident", "insurer")
    ]
    series += _under_todays_rules(
        answer, "homes_today", size, t("Canton or commune under today’s rules")
    )
    total = large_chf(beds.figures["care"][answer.at])
    title = t("In {year}, care in homes costs {total} in all", year=answer.year, total=total)
    notes = [
        t("Board and lodging is not included. Everyone who needs a bed gets one."),
        *_notes(answer),
    ]
    frame = answer.frame(title, t("Care in homes by payer, in {unit} a year", unit=unit), notes)
    ranges = (
        it.in_unit(unit)
        for band in fan(axis, beds.years, beds.odds("care"), size)
        for it in band.columns(1)
    )
    return Plot(frame, axis, series, Scale(1, unit)).with_columns(*ranges)


def _edges(axis: Axis, years: Sequence[int], odds: Odds, size: float) -> list[Line]:
    """A band would hide behind the areas."""
    wide, _ = fan(axis, years, odds, size)
    edges = zip(wide.edges, (wide.low, wide.high), (wide.name, ""), strict=True)
    return [Line(name, edge, INK, "dot", label=label, beside=False) for name, edge, label in edges]


def _under_todays_rules(answer: Beds, figure: str, size: float, name: str = "") -> list[Line]:
    values = (answer.beds.figures[figure] / size).tolist()
    return [Line(name or t("Under today’s rules"), values, WARM, "dash")] * answer.reaches_reform


def _notes(answer: Beds) -> list[str]:
    return [" ".join([bill.prices_of(answer.view), *[bill.no_saving()] * answer.reaches_reform])]


def _frame(answer: Beds, title: str, shows: str, notes: Sequence[str]) -> Frame:
    frame = answer.frame(title, shows, notes)
    cited = [frame.source, t(sources.SPITEX), t(sources.BENEFITS)]
    return replace(frame, source="; ".join(cited), caveats=[*frame.caveats, bill.left_out()])
