"""What matters most to the baseline: a tornado of the inputs, and entry age by quality."""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from components.charts import Axis, Bars, Column, Frame, Guide, Plot, Scale, finite, kinds
from components.charts.style import ACCENT, PALE
from components.model_text import quality_caveats, remark
from components.settings_text import assumptions, with_unit
from components.translation import about, number, t
from compute.prices import Tariffs
from compute.resident.comparison import (
    COST_PAYERS,
    GRID_AGES,
    METRIC_NAMES,
    RANGES,
    Batch,
    Entry,
    Swing,
    age_by_quality,
    swings,
)
from compute.stars import MEASURED_PCT, PAPER_PCT, other_strength
from data import sources
from data.messages import Message
from questions.compare.answer import UNITS, SideBySide, amount, trait
from questions.compare.curves import DECIMALS
from questions.resident.wording import at_other_strength, prices, quality_caveat

# A cell has no room for more digits. Its table is in the same unit, as it shares the subtitle.
THOUSANDS = {
    **dict.fromkeys(COST_PAYERS, Message("thousands of CHF")),
    "hours": Message("thousands of hours"),
}


def tornado(side: SideBySide) -> Plot:
    """From the least to the greatest result, for each input moved alone."""
    metric = side.settings.metric
    base, unit = side.results[metric][side.base], t(UNITS[metric])
    every = swings(side.baseline, metric)
    shown = sorted(
        (swing for swing in every if math.isfinite(swing.greatest[1])),
        key=lambda swing: swing.least[1] - swing.greatest[1],
    )
    names = [_label(swing) for swing in shown]
    least, greatest = [swing.least[1] for swing in shown], [swing.greatest[1] for swing in shown]
    low_ends = [_setting(swing.least[0], swing.field) for swing in shown]
    high_ends = [_setting(swing.greatest[0], swing.field) for swing in shown]
    texts = [
        t("{name}: {low} → {high}", name=name, low=low, high=high)
        for name, low, high in zip(names, low_ends, high_ends, strict=True)
    ]
    bars = Bars(
        "",
        np.subtract(greatest, least).tolist(),
        starts=least,
        colours=[_colour(swing, side.baseline) for swing in shown],
        texts=[
            t("{low} to {high}", low=amount(metric, low), high=amount(metric, high))
            for low, high in zip(least, greatest, strict=True)
        ],
    )
    table = [
        Column(t("Input"), names),
        Column(t("Least at"), low_ends),
        Column(t("Least ({unit})", unit=unit), least, DECIMALS[metric], PALE),
        Column(t("Greatest at"), high_ends),
        Column(t("Greatest ({unit})", unit=unit), greatest, DECIMALS[metric], ACCENT),
    ]
    on_prices = []
    if metric in COST_PAYERS:
        on_prices = [t("The ranges of prices are assumptions: ±10% on a tariff, +2 points a year.")]
    if left_out := [_label(swing) for swing in every if swing not in shown]:
        on_prices.append(t("Left out, as the cost can have no limit: {inputs}.", inputs=left_out))
    notes = [[quality_caveat(), *quality_caveats(side.baseline.model)], on_prices]
    shows = [_shows(side, UNITS[metric]), t("Each input moves alone")]
    frame, marks = _frame(side, _what_matters(shown), shows, notes), []
    if math.isfinite(base):
        text = t("{name}: {value}", name=t("Baseline scenario"), value=amount(metric, base))
        marks = [Guide(base, text)]
    return Plot(frame, Axis("rows", names=texts), [bars], table=table, marks=marks)


def heat_map(side: SideBySide) -> Plot:
    """The metric for every entry age and number of stars."""
    metric = side.settings.metric
    grid = age_by_quality(side.baseline, metric)
    unit, zeros = (THOUSANDS[metric], 3) if metric in THOUSANDS else (UNITS[metric], 0)
    values = [[finite(value) for value in row] for row in (grid / 10**zeros).tolist()]
    stars = [t("{stars}★", stars=count) for count in RANGES["quality"]]

    def short(value: float | None) -> str:
        if value is None:
            return "∞"
        return about(value) if value >= 9.95 else number(value, 1)

    middle = GRID_AGES.index(80)
    title = t(
        "By assumption, at 80 one star gives {low} and five give {high}",
        low=amount(metric, grid[0, middle]),
        high=amount(metric, grid[-1, middle]),
    )
    strength = other_strength(side.baseline.quality_effect_pct)
    at_80 = side.baseline.but(entry_age=80, quality_effect_pct=strength)
    low, high = Batch([at_80.but(quality=1), at_80.but(quality=5)]).metric(metric).tolist()
    ends = t("{first} and {second}", first=amount(metric, low), second=amount(metric, high))
    on_stars = [at_other_strength(strength, ends), *quality_caveats(side.baseline.model)]
    on_cells = [*remark(side.baseline.model.remarks.all_ages)]
    if np.isinf(grid).any():
        on_cells.append(t("An empty cell is a cost without limit."))
    shows = [_shows(side, unit), *([prices(side.baseline)] if metric in COST_PAYERS else [])]
    return kinds.heat_map(
        _frame(side, title, shows, [on_stars, on_cells]),
        Column(t("Entry age"), list(GRID_AGES), 0),
        dict(zip(stars, values, strict=True)),
        [[short(value) for value in row] for row in values],
        Scale(DECIMALS[metric] + zeros, t(unit)),
    )


def _frame(
    side: SideBySide, title: str, shows: Sequence[str], topics: Sequence[Sequence[str]]
) -> Frame:
    """A note for each topic. Both charts give the measured strength, so they cite it."""
    notes = [" ".join(sentences) for sentences in topics if sentences]
    frame = side.frame(title, " · ".join(shows), notes)
    return replace(frame, source=f"{frame.source}; {t(sources.MEASURED_QUALITY)}")


def _shows(side: SideBySide, unit: Message) -> str:
    return t("{name} ({unit})", name=METRIC_NAMES[side.settings.metric], unit=unit)


def _what_matters(longest_first: Sequence[Swing]) -> str:
    """The stars' bars rest on an assumption, so the title never gives them first place."""
    others = [swing for swing in longest_first if swing.field != "quality"]
    if not others:
        return t("The cost has no limit")
    if others[0] is longest_first[0]:
        return t("{input} matters most", input=_label(others[0]))
    return t(
        "{input} matters most, apart from the assumed effect of care quality",
        input=_label(others[0]),
    )


def _label(swing: Swing) -> str:
    if swing.field != "quality":
        return swing.field.partition(".")[2] or t(Entry.specs()[swing.field].label)
    strength = swing.least[0].quality_effect_pct
    if strength == PAPER_PCT:
        return t("Care quality, the paper’s strength")
    if strength == MEASURED_PCT:
        return t("Care quality, measured strength")
    return t("Care quality, {percent}% strength", percent=strength)


def _colour(swing: Swing, baseline: Entry) -> str:
    """Pale for a strength that the baseline does not use."""
    in_use = swing.least[0].quality_effect_pct == baseline.quality_effect_pct
    return ACCENT if in_use else PALE


def _setting(entry: Entry, field: str) -> str:
    if name := field.partition(".")[2]:
        return t("{value}", value=dict(entry.model.values)[name])
    key = Entry.specs()[field].key
    if field == "state":
        return entry.state
    if field in ("profile", "gender", "quality"):
        return trait(entry, key)
    if field in Tariffs.model_fields:
        return t("CHF\u00a0{amount}", amount=number(getattr(entry, field), 2))
    ((_, value, unit, _),) = assumptions(entry, [key])
    return with_unit(value, unit)
