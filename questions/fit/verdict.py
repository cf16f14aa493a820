"""The verdict on a fit, for someone who is no statistician."""

import numpy as np

from components.translation import in_months, number, percent, span, t
from compute.fitting import Fit
from compute.fitting.panel import Panel
from compute.fitting.verdict import ENOUGH_ENDED, FEWEST_ENDED, Figures, Grade, Verdict, doubts
from data.care import STATES, grouped
from data.messages import Message

HEADLINES = {
    "good": Message(
        "The model matches your records ({stays} {stays:stay|stays}), and is good enough to "
        "plan with."
    ),
    "caution": Message(
        "The model of your records ({stays} {stays:stay|stays}) can be used only with care."
    ),
    "poor": Message(
        "The model of your records ({stays} {stays:stay|stays}) is not good enough to plan with."
    ),
}
MARKS = {"good": "✓", "caution": "!", "poor": "✗"}


def headline(verdict: Verdict) -> str:
    """The grade, in a sentence."""
    return t(HEADLINES[verdict.grade].id, stays=verdict.stays)


def table(verdict: Verdict, panel: Panel) -> list[list[str]]:
    """Observed against modelled, under a row of headings."""
    states = panel.states
    lettered = len(states.living) > len(STATES) and states.care_levels

    def cells(figures: Figures) -> list[str]:
        mix = np.array(figures.case_mix)
        shares = grouped(mix, np.array(states.care_levels)) if lettered else mix
        time = figures.time_in_home
        return [
            in_months(12 * time) if panel.unit else number(time, 2),
            *[percent(figures.died)] * bool(states.death),
            *[percent(figures.left)] * bool(states.leaving),
            *map(percent, shares),
        ]

    names = [
        t("Average time in the home"),
        *[t("Died")] * bool(states.death),
        *[t("Left alive")] * bool(states.leaving),
        *(t("Time in state {state}", state=it) for it in (STATES if lettered else states.living)),
    ]
    within = t("Up to {time} after entry", time=_time(verdict.horizon, panel))
    rows = zip(names, cells(verdict.observed), cells(verdict.model), strict=True)
    return [[within, t("Observed"), t("Model")], *map(list, rows)]


def rules(verdict: Verdict, fitted: Fit) -> list[tuple[Grade, str]]:
    """Each rule with what was found, and what to do where it fails."""
    said = {
        "size": t(
            "Stays that ended: {count}. A good fit needs {enough}; under {fewest} are too few.",
            count=verdict.ended,
            enough=ENOUGH_ENDED,
            fewest=FEWEST_ENDED,
        ),
        "curve": t(
            "Deaths and discharges: the model is off by up to {gap} points, {time} after entry. "
            "The limit is {limit}.",
            gap=number(verdict.curve_points, 1),
            time=_time(verdict.curve_time, fitted.panel),
            limit=number(verdict.curve_limit, 1),
        ),
        "mix": t(
            "Case mix: the model is off by up to {gap} points. The limit is {limit}.",
            gap=number(verdict.mix_points, 1),
            limit=number(verdict.mix_limit, 1),
        ),
    }
    doubtful: list[tuple[Grade, str]] = [
        ("caution", t("The file may be misread. {doubt}", doubt=each)) for each in doubts(fitted)
    ]
    if fitted.panel.states.care_levels and not fitted.panel.states.death:
        no_death = t("No death was found, so the model has none. Give its label or its column.")
        return [(verdict.grades["size"], no_death), *doubtful]
    lines = [(verdict.grades[rule], text) for rule, text in said.items()]
    if needs_periods(verdict, fitted):
        advice = t("Rates that change with the time since entry may fit better.")
        lines[1] = lines[1][0], t("{sentence} {next}", sentence=lines[1][1], next=advice)
    return lines + doubtful


def needs_periods(verdict: Verdict, fitted: Fit) -> bool:
    """Whether constant rates miss the course of the stays."""
    constant = not any(each.schedule for each in fitted.covariates)
    return verdict.grades["curve"] != "good" and constant and bool(fitted.panel.unit)


def on_periods(fitted: Fit) -> list[str]:
    """Whether the periods since entry help."""
    if fitted.constant_aic is None:
        return []
    both = {"aic": number(fitted.aic, 1), "constant": number(fitted.constant_aic, 1)}
    if fitted.aic < fitted.constant_aic:
        return [t("The periods help: the AIC is {aic} with them, and {constant} without.", **both)]
    return [
        t("The periods do not help: the AIC is {aic} with them, and {constant} without.", **both)
    ]


def _time(time: float, panel: Panel) -> str:
    return span(round(12 * time, 1)) if panel.unit else number(time, None)
