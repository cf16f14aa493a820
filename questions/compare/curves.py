"""The scenarios against each other: overlaid, side by side, and as differences."""

import math
from dataclasses import replace

import numpy as np

from components.charts import PERCENT, Area, Axis, Bars, Column, Frame, Plot, Scale, finite, kinds
from components.charts.style import ACCENT
from components.translation import change, chf, span, t
from compute.markov import Floats
from compute.resident.comparison import COST_PAYERS, METRIC_NAMES, interval
from compute.resident.results import monthly
from data.care import grouped
from questions.compare.answer import UNITS, SideBySide, amount
from questions.compare.costs import SENTENCES
from questions.resident import wording
from questions.resident.looks import looks_of
from questions.resident.time_axis import since_entry

DECIMALS = {**dict.fromkeys(COST_PAYERS, -2), "median": 1, "mean": 1, "hours": -1}
MOST_PANEL_POINTS = 41


def survival(side: SideBySide) -> Plot:
    """The share still in the home."""
    months = monthly(side.settings.months)
    remarks = dict.fromkeys(entry.local_model.remarks.survival for entry in side.entries)
    remark = " ".join(t(each) for each in remarks if each)
    notes = [*filter(None, [remark]), *side.horizon_caveats()]
    frame = side.frame(
        side.finding(side.spread("median")), wording.staying(side.batch.states)[0], notes
    )
    return _overlay(side, frame, 100 * side.batch.stays.survival(months), PERCENT)


def cost(side: SideBySide) -> Plot:
    """The cumulative cost of the chosen payer, or else the insurer's."""
    months = monthly(side.settings.months)
    costs = side.batch.cumulative_cost(months, side.cost)
    low, high, time = chf(costs[:, -1].min()), chf(costs[:, -1].max()), span(months[-1])
    said = SENTENCES[side.cost]
    title = t(said.apart.id, time=time, low=low, high=high)
    if low == high:
        title = t(said.alike.id, time=time, cost=low)
    notes = [*side.prices(), *side.horizon_caveats()]
    frame = side.frame(
        side.finding(title), t("Average cumulative cost per resident, in CHF"), notes
    )
    return _overlay(side, frame, costs, Scale(0, t("CHF")))


def occupancy(side: SideBySide) -> Plot:
    """One panel per scenario. The browser lays the panels out for its width."""
    every = monthly(side.settings.months)
    step = next(step for step in (1, 2, 3, 6, 12, 24) if len(every) <= step * MOST_PANEL_POINTS)
    months = [*every[:-1:step].tolist(), float(every[-1])]
    shares = 100 * side.batch.states.grouped(side.batch.stays.occupancy(months))
    axis, looks, shares = since_entry(months), looks_of(side.batch.states).values(), shares.round(3)
    areas = [
        Area(name, values, colour, panel=panel)
        for panel, by_state in enumerate(shares.transpose(0, 2, 1).tolist())
        for (name, colour), values in zip(looks, by_state, strict=True)
    ]
    columns = zip(looks, shares.reshape(-1, len(looks)).T.tolist(), strict=True)
    table = [
        Column(t("Scenario"), [name for name in side.names for _ in months]),
        replace(axis.columns[0], values=months * len(side.names)),
        *(Column(name, values, 1, colour).in_unit(t("%")) for (name, colour), values in columns),
    ]
    in_d = grouped(side.batch.stays.lifetime_months_in_state, side.batch.levels)[:, -1]
    title = t(
        "Time in state D is longest for “{name}”: {time}",
        name=side.names[in_d.argmax()],
        time=amount("mean", in_d.max()),
    )
    shows = t("Share of residents in each care state")
    frame = side.frame(side.finding(title), shows, side.horizon_caveats())
    return Plot(frame, axis, areas, replace(PERCENT, step=50), table, panels=side.names, height=130)


def differences(side: SideBySide) -> Plot:
    """The chosen metric as bars, and every difference from the baseline in the table."""
    chosen = side.settings.metric
    table = [Column(t("Scenario"), side.names)]
    for metric in dict.fromkeys(("median", chosen, side.cost, "hours")):
        values, unit = side.results[metric], t(UNITS[metric])
        base = values[side.base]
        gaps = [
            None if index == side.base else finite(value - base)
            for index, value in enumerate(values)
        ]
        name = t("{name} ({unit})", name=METRIC_NAMES[metric], unit=unit)
        colour = ACCENT if metric == chosen else None
        table += [
            Column(name, list(map(finite, values)), DECIMALS[metric], colour),
            Column(t("Difference ({unit})", unit=unit), gaps, DECIMALS[metric], signed=True),
            Column(
                t("Difference ({unit})", unit=t("%")),
                [100 * gap / base if gap is not None and base else None for gap in gaps],
                0,
                signed=True,
            ),
        ]

    values = side.results[chosen]
    base = values[side.base]
    texts = []
    for index, (name, value) in enumerate(zip(side.names, values, strict=True)):
        text = t("{name}: {value}", name=name, value=amount(chosen, value))
        if index == side.base:
            if name != t("Baseline scenario"):
                text = t("{name} ({unit})", name=text, unit=t("baseline"))
        elif base and math.isfinite(value + base):
            text = t("{name} ({unit})", name=text, unit=change(value / base))
        texts.append(text)
    shows = t("{name} ({unit})", name=METRIC_NAMES[chosen], unit=UNITS[chosen])
    notes, whiskers = side.prices(), None
    if any(intervals := [interval(entry, chosen) for entry in side.entries]):
        ends = np.transpose([each or (np.nan, np.nan) for each in intervals]).tolist()
        whiskers = kinds.interval(*([*map(finite, each)] for each in ends))
        table += whiskers.columns(DECIMALS[chosen])
        notes.append(t("Whiskers are 95% intervals of a fitted model. Geneva publishes none."))
    bars = Bars(shows, [*map(finite, values)], colours=side.colours, whiskers=whiskers)
    frame = side.frame(side.finding(side.spread(chosen)), shows, notes)
    return Plot(frame, Axis("rows", names=texts), [bars], table=table)


def _overlay(side: SideBySide, frame: Frame, values: Floats, scale: Scale) -> Plot:
    series = dict(zip(side.names, np.round(values, 4).tolist(), strict=True))
    axis = since_entry(monthly(side.settings.months).tolist())
    return Plot(frame, axis, kinds.compared(series, side.colours), scale, height=230)
