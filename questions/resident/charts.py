"""The charts of a resident's outlook."""

import math
from collections.abc import Mapping, Sequence

import numpy as np

from components import model_text
from components.charts import PERCENT, Area, Axis, Band, Line, Plot, Point, Scale, kinds
from components.translation import chf, duration, exact_chf, percent, span, t
from data.care import ENTRY_MIX
from questions.resident import wording
from questions.resident.answer import Outlook
from questions.resident.diagram import diagram
from questions.resident.looks import looks
from questions.resident.time_axis import since_entry

ALL_BUT_GONE = 0.001


def occupancy(answer: Outlook) -> Plot:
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
    frame = answer.frame(title, t("Share of residents in each care state"), notes)
    return Plot(frame, _axis(answer, result.months), _areas(answer, shares), PERCENT, height=230)


def survival(answer: Outlook) -> Plot:
    """The share still in the home over time, with the median marked."""
    result, model = answer.stay, answer.settings.local_model
    shows, name = wording.staying(model.states)
    axis = _axis(answer, result.survival_months)
    series: list[Line | Band] = [Line(name, np.multiply(100, result.survival).tolist())]
    notes = model_text.horizon_caveats(model, result.survival_months[-1])
    if result.uncertainty:
        series.append(kinds.interval(*np.multiply(100, result.uncertainty.survival).tolist()))
        notes.append(t("The band is the 95% interval from the uncertainty of the fit."))
    notes += model_text.remark(model.remarks.survival)
    at = result.median_months * axis.at[-1] / result.survival_months[-1]
    median = Point(at, 50, t("Median: {time}", time=duration(result.median_months)), dropped=True)
    title = t(
        "The middle half of stays last between {short} and {long}",
        short=duration(result.percentiles_months[25]),
        long=duration(result.percentiles_months[75]),
    )
    return Plot(
        answer.frame(title, shows, notes), axis, series, PERCENT, marks=[median], height=230
    )


def cost(answer: Outlook) -> Plot:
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
    notes = [
        wording.prices(scenario),
        *model_text.horizon_caveats(scenario.model, scenario.months),
    ]
    axis, areas = _axis(answer, result.months), _areas(answer, result.cost_by_state_chf)
    scale = Scale(0, t("CHF"), None if result.cost_by_payer_chf["insurer"] else (0, 1000))
    return Plot(answer.frame(title, shows, notes), axis, areas, scale, height=230)


def spread(answer: Outlook) -> Plot:
    """How the lifetime cost differs between residents."""
    spread = answer.stay.cost_spread
    shows = t("Share of stays by the insurer’s lifetime cost. Today’s prices, undiscounted.")
    if spread is None:
        frame = answer.frame(t("At this rate, no stay costs the insurer anything"), shows)
        return Plot(frame, Axis("canvas"), [])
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
        answer.frame(title, shows, notes),
        "CHF",
        spread.band_chf,
        spread.shares,
        t("Share of stays (%)"),
        {t("Median: {cost}", cost=chf(median)): median, t("1 in 10 is above"): high},
    )


def _axis(answer: Outlook, months: Sequence[float]) -> Axis:
    """It is not stretched over empty years."""
    alive = zip(answer.stay.survival_months, answer.stay.survival, strict=True)
    gone = next((month for month, share in alive if share < ALL_BUT_GONE), math.inf)
    return since_entry(months, gone if gone < months[-1] / 2 else None)


def _areas(answer: Outlook, by_state: Mapping[str, Sequence[float]]) -> list[Area]:
    known = looks(answer)
    return [Area(known[state][0], values, known[state][1]) for state, values in by_state.items()]


CHARTS = {
    "occupancy": occupancy,
    "survival": survival,
    "cost": cost,
    "spread": spread,
    "diagram": diagram,
}
