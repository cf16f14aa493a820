"""The scenarios against each other: overlaid, side by side, and as differences."""

import math
from collections.abc import Sequence

import numpy as np

from components import charts
from components.charts import Column, Json
from components.charts.labels import directly_labelled
from components.translation import change, chf, span, t
from compute.markov import Floats
from compute.resident.comparison import COST_PAYERS, METRIC_NAMES, interval
from compute.resident.results import monthly
from data.care import grouped
from questions.compare.answer import UNITS, SideBySide, amount
from questions.compare.costs import SENTENCES
from questions.resident import time_axis, wording
from questions.resident.looks import looks_of

DECIMALS = {**dict.fromkeys(COST_PAYERS, -2), "median": 1, "mean": 1, "hours": -1}
MOST_PANEL_POINTS = 41


def survival(side: SideBySide) -> Json:
    """The share still in the home."""
    months = monthly(side.settings.months)
    remarks = dict.fromkeys(entry.local_model.remarks.survival for entry in side.entries)
    remark = " ".join(t(each) for each in remarks if each)
    notes = [*filter(None, [remark]), *side.horizon_caveats()]
    return _overlay(
        side,
        (side.spread("median"), wording.staying(side.batch.states)[0], notes),
        100 * side.batch.stays.survival(months),
        (t("%"), 1, t("{value}%", value="%{y:.1f}")),
        yaxis=time_axis.percent_axis(),
    )


def cost(side: SideBySide) -> Json:
    """The cumulative cost of the chosen payer, or else the insurer's."""
    months = monthly(side.settings.months)
    costs = side.batch.cumulative_cost(months, side.cost)
    low, high, time = chf(costs[:, -1].min()), chf(costs[:, -1].max()), span(months[-1])
    said = SENTENCES[side.cost]
    title = t(said.apart.id, time=time, low=low, high=high)
    if low == high:
        title = t(said.alike.id, time=time, cost=low)
    notes = [*side.prices(), *side.horizon_caveats()]
    return _overlay(
        side,
        (title, t("Average cumulative cost per resident, in CHF"), notes),
        costs,
        (t("CHF"), 0, t("CHF\u00a0{amount}", amount="%{y:,.3r}")),
        yaxis=charts.y_axis(tickformat=",.0f"),
        margin=charts.left_margin(costs.max()),
    )


def occupancy(side: SideBySide) -> Json:
    """One panel per scenario. The browser lays the panels out for its width."""
    every = monthly(side.settings.months)
    step = next(step for step in (1, 2, 3, 6, 12, 24) if len(every) <= step * MOST_PANEL_POINTS)
    months = [*every[:-1:step].tolist(), float(every[-1])]
    shares = 100 * side.batch.states.grouped(side.batch.stays.occupancy(months))
    x, axis = time_axis.axis(months)
    names, colours = zip(*looks_of(side.batch.states).values(), strict=True)
    hover = t("{value}%", value="%{y:.1f}")
    traces = [
        {**charts.area(name, x, y, colour, hover), "meta": panel}
        for panel, by_state in enumerate(shares.transpose(0, 2, 1).round(3).tolist())
        for name, colour, y in zip(names, colours, by_state, strict=True)
    ]
    table = [
        Column(t("Scenario"), [name for name in side.names for _ in months]),
        time_axis.column(months * len(side.names)),
        *(
            Column(t("{name} ({unit})", name=name, unit=t("%")), values, 1, colour)
            for name, colour, values in zip(
                names, colours, shares.reshape(-1, len(names)).T.round(3).tolist(), strict=True
            )
        ),
    ]
    in_d = grouped(side.batch.stays.lifetime_months_in_state, side.batch.levels)[:, -1]
    title = t(
        "Time in state D is longest for “{name}”: {time}",
        name=side.names[in_d.argmax()],
        time=amount("mean", in_d.max()),
    )
    frame = side.frame(
        side.finding(title),
        t("Share of residents in each care state"),
        dict(zip(names, colours, strict=True)),
        side.horizon_caveats(),
    )
    return charts.figure(
        frame,
        traces,
        table,
        height=130,
        panels=side.names,
        xaxis=axis,
        yaxis={**time_axis.percent_axis(), "dtick": 50},
    )


def differences(side: SideBySide) -> Json:
    """The chosen metric as bars, and every difference from the baseline in the table."""
    chosen = side.settings.metric
    table = [Column(t("Scenario"), side.names)]
    for metric in dict.fromkeys(("median", chosen, side.cost, "hours")):
        values, unit = side.results[metric], t(UNITS[metric])
        base = values[side.base]
        gaps = [
            None if index == side.base else charts.finite(value - base)
            for index, value in enumerate(values)
        ]
        name = t("{name} ({unit})", name=METRIC_NAMES[metric], unit=unit)
        colour = charts.ACCENT if metric == chosen else None
        table += [
            Column(name, list(map(charts.finite, values)), DECIMALS[metric], colour),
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
    bars: Json = {
        "type": "bar",
        "x": list(map(charts.finite, values)),
        "marker": {"color": side.colours},
    }
    shows = t("{name} ({unit})", name=METRIC_NAMES[chosen], unit=UNITS[chosen])
    notes = side.prices()
    if any(intervals := [interval(entry, chosen) for entry in side.entries]):
        low, high = np.transpose([each or (np.nan, np.nan) for each in intervals])
        table += [
            Column(name, [*map(charts.finite, ends.tolist())], DECIMALS[chosen])
            for name, ends in ((t("95% interval, from"), low), (t("95% interval, to"), high))
        ]
        bars["error_x"] = charts.whiskers(values, low, high)
        notes.append(t("Whiskers are 95% intervals of a fitted model. Geneva publishes none."))
    frame = side.frame(side.finding(side.spread(chosen)), shows, {}, notes)
    return charts.labelled_bars(frame, bars, texts, table)


def _overlay(
    side: SideBySide,
    words: tuple[str, str, Sequence[str]],
    values: Floats,
    format: tuple[str, int, str],
    **layout: Json,
) -> Json:
    """`words` are the title, what is shown, and notes; `format` the unit, decimals and hover."""
    (title, shows, notes), (unit, decimals, hover) = words, format
    months = monthly(side.settings.months).tolist()
    x, axis = time_axis.axis(months)
    series = dict(zip(side.names, np.round(values, 4).tolist(), strict=True))
    traces, legend, glyphs = charts.overlaid(x, series, hover, side.colours)
    table = [
        Column(t("{name} ({unit})", name=name, unit=unit), y, decimals, legend[name])
        for name, y in series.items()
    ]
    frame = side.frame(side.finding(title), shows, legend, notes, glyphs)
    table = [time_axis.column(months), *table]
    return directly_labelled(charts.figure(frame, traces, table, 230, (), xaxis=axis, **layout))
