"""The charts of a resident's outlook."""

import math
from collections.abc import Mapping, Sequence

import numpy as np

from components import charts, model_text
from components.charts import (
    ACCENT,
    Column,
    Json,
    curves,
    kinds,
)
from components.translation import chf, duration, exact_chf, percent, span, t
from data.care import ENTRY_MIX, STATES
from questions.resident import time_axis, wording
from questions.resident.answer import Outlook
from questions.resident.diagram import diagram
from questions.resident.looks import legend, looks

ALL_BUT_GONE = 0.001


def occupancy(answer: Outlook) -> Json:
    """The share in each state over time."""
    result, model = answer.stay, answer.settings.local_model
    months = result.lifetime_months_in_state
    longest = max(months, key=months.__getitem__)
    title = t(
        "State {state} takes the largest part of a whole stay: {share}",
        state=longest,
        share=percent(months[longest] / result.mean_months),
    )
    notes = model_text.horizon_caveats(model, answer.settings.months)
    if answer.settings.care_state in ("A", ENTRY_MIX):
        notes += model_text.remark(model.remarks.entry_in_a)
    if answer.settings.is_calibrated:
        notes.append(t("All leave at the same rate, so the longer-lived do so more often."))
    shares = {state: np.multiply(100, each).tolist() for state, each in result.occupancy.items()}
    x, axis = _time_axis(answer, result.months)
    return charts.figure(
        answer.frame(
            title, t("Share of residents in each care state"), legend(answer, shares), notes
        ),
        _stacked(answer, x, shares, t("{value}%", value="%{y:.1f}")),
        _table(answer, result.months, shares, t("%"), 1),
        xaxis=axis,
        yaxis=time_axis.percent_axis(),
    )


def survival(answer: Outlook) -> Json:
    """The share still in the home over time, with the median marked."""
    result, model = answer.stay, answer.settings.local_model
    shows, name = wording.staying(model.states)
    x, axis = _time_axis(answer, result.survival_months)
    median = result.median_months * x[-1] / result.survival_months[-1]
    alive = np.multiply(100, result.survival).tolist()
    notes = model_text.horizon_caveats(model, result.survival_months[-1])
    band, ends = [], []
    if result.uncertainty:
        low, high = np.multiply(100, result.uncertainty.survival).tolist()
        ends = [(t("95% interval, from"), low), (t("95% interval, to"), high)]
        band = curves.between(x, ends[0], ends[1], t("{value}%", value="%{y:.1f}"))
        notes.append(t("The band is the 95% interval from the uncertainty of the fit."))
    notes += model_text.remark(model.remarks.survival)
    curve = charts.line(name, x, alive, ACCENT, t("{value}%", value="%{y:.1f}"))
    mark = {
        "x": [median],
        "y": [50],
        "name": t("Median"),
        "mode": "markers",
        "marker": {"color": charts.WARM, "size": 9},
        "hoverinfo": "skip",
    }
    late = median > 0.6 * axis["range"][1]
    median_label = charts.label(
        median,
        50,
        t("Median: {time}", time=duration(result.median_months)),
        xanchor="right" if late else "left",
        yanchor="top" if late else "bottom",
        xshift=-4 if late else 4,
        **kinds.MARK,
    )
    title = t(
        "The middle half of stays last between {short} and {long}",
        short=duration(result.percentiles_months[25]),
        long=duration(result.percentiles_months[75]),
    )
    return charts.figure(
        answer.frame(title, shows, notes=notes),
        [*band, curve, mark],
        [
            time_axis.column(result.survival_months),
            Column(t("{name} ({unit})", name=name, unit=t("%")), alive, 1, ACCENT),
            *(Column(*end, 1) for end in ends),
        ],
        xaxis=axis,
        yaxis=time_axis.percent_axis(),
        shapes=[
            charts.rule(0, 50, median, 50, charts.WARM),
            charts.rule(median, 0, median, 50, charts.WARM),
        ],
        annotations=[median_label],
    )


def cost(answer: Outlook) -> Json:
    """The insurer's cumulative cost by state."""
    scenario, result = answer.settings, answer.stay
    title = t(
        "Within {time}, the insurer pays {cost} a head",
        time=span(scenario.months),
        cost=chf(result.cost_by_payer_chf["insurer"]),
    )
    shows = t(
        "Average cumulative cost in CHF, at {rate} a day per care level",
        rate=exact_chf(scenario.insurer_chf_per_level),
    )
    x, axis = _time_axis(answer, result.months)
    total = np.sum(list(result.cost_by_state_chf.values()), axis=0).tolist()
    notes = [
        wording.prices(scenario),
        *model_text.horizon_caveats(scenario.model, scenario.months),
    ]
    return charts.figure(
        answer.frame(title, shows, legend(answer, STATES), notes),
        _stacked(answer, x, result.cost_by_state_chf, t("CHF\u00a0{amount}", amount="%{y:,.3r}")),
        [
            *_table(answer, result.months, result.cost_by_state_chf, t("CHF"), 0),
            Column(t("Total (CHF)"), total, 0),
        ],
        xaxis=axis,
        yaxis=charts.y_axis(tickformat=",.0f", **({} if total[-1] else {"range": [0, 1000]})),
        margin=charts.left_margin(total[-1]),
    )


def spread(answer: Outlook) -> Json:
    """How the lifetime cost differs between residents."""
    spread = answer.stay.cost_spread
    shows = t("Share of stays by the insurer’s lifetime cost. Today’s prices, undiscounted.")
    if spread is None:
        hidden = {"visible": False}
        frame = answer.frame(t("At this rate, no stay costs the insurer anything"), shows)
        return charts.figure(frame, [], [], xaxis=hidden, yaxis=hidden)
    notes = [
        t("The grey bar holds all costlier stays."),
        t("This shows how residents differ, not how uncertain the model is."),
        *wording.simulated_spread(answer.settings.model),
    ]
    title = t(
        "Eight in ten stays cost the insurer between {low} and {high}",
        low=chf(spread.percentiles_chf[10]),
        high=chf(spread.percentiles_chf[90]),
    )
    median, high = spread.percentiles_chf[50], spread.percentiles_chf[90]
    return kinds.cost_histogram(
        answer.frame(title, shows, notes=notes),
        "CHF",
        spread.band_chf,
        spread.shares,
        t("Share of stays (%)"),
        {t("Median: {cost}", cost=chf(median)): median, t("1 in 10 is above"): high},
    )


def _time_axis(answer: Outlook, months: Sequence[float]) -> tuple[list[float], Json]:
    """The times in the axis's unit, and the axis. It is not stretched over empty years."""
    alive = zip(answer.stay.survival_months, answer.stay.survival, strict=True)
    gone = next((month for month, share in alive if share < ALL_BUT_GONE), math.inf)
    return time_axis.axis(months, gone if gone < months[-1] / 2 else None)


def _stacked(
    answer: Outlook, x: list[float], by_state: Mapping[str, Sequence[float]], hover: str
) -> list[Json]:
    layers = ((*looks(answer)[state], values) for state, values in by_state.items())
    return [charts.area(name, x, values, colour, hover) for name, colour, values in layers]


def _table(
    answer: Outlook,
    months: Sequence[float],
    by_state: Mapping[str, Sequence[float]],
    unit: str,
    decimals: int,
) -> list[Column]:
    table = [time_axis.column(months)]
    for state, values in by_state.items():
        name, colour = looks(answer)[state]
        table.append(Column(t("{name} ({unit})", name=name, unit=unit), values, decimals, colour))
    return table


CHARTS = {
    "occupancy": occupancy,
    "survival": survival,
    "cost": cost,
    "spread": spread,
    "diagram": diagram,
}
