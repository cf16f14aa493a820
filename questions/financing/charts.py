"""The charts of the financing page."""

import numpy as np

from components.charts import PERCENT, Area, Axis, Column, Plot, Scale, kinds
from components.charts.style import ACCENT, STATE_COLOURS, ordered_colours
from components.rounding import adding_up, in_years
from components.translation import last_digit, number, percent, t
from compute.financing import monthly_saving
from data.transitions import LIVING, STATE_NAMES, STATES
from questions.financing.answer import Financing, eur

COLOURS = dict(zip(STATES, STATE_COLOURS.values(), strict=True))


def occupancy(answer: Financing) -> Plot:
    """The share in each state by age."""
    shares, start = answer.prospect.occupancy, answer.settings.care_age
    series = [
        Area(t(STATE_NAMES[state]), np.multiply(100, values[::3]).tolist(), COLOURS[state])
        for state, values in shares.items()
    ]
    ages = Column(
        t("Age"), [start + at / 4 for at in range(len(series[0].values))], 2, is_time=True
    )
    title = t(
        "At {age}, {alive} are alive and {autonomous} autonomous",
        age=start + 10,
        alive=percent(1 - shares["dead"][120]),
        autonomous=percent(shares["autonomous"][120]),
    )
    frame = answer.frame(title, t("Share in each state"))
    return Plot(frame, Axis.of(ages), series, PERCENT, height=200)


def spread(answer: Financing) -> Plot:
    """How the lifetime cost differs between people."""
    prospect, simulated = answer.prospect, answer.prospect.simulated
    high = simulated.percentiles_eur[90]
    notes = [
        t("The grey bar holds all costlier lives."),
        t(
            "{lives} simulated lives average {mean}, with a standard error of {error}.",
            lives=simulated.lives,
            mean=eur(simulated.cost_eur),
            error=eur(simulated.cost_error_eur),
        ),
    ]
    title = t("Covering nine lives in ten takes {cost}", cost=eur(high))
    shows = t("Share of lives by their cost. Today’s prices, undiscounted.")
    return kinds.cost_histogram(
        answer.frame(title, shows, notes),
        "EUR",
        simulated.band_eur,
        simulated.shares,
        t("Share (%)"),
        {t("Risk premium"): prospect.lifetime_cost_eur, t("1 in 10 is above"): high},
        height=190,
    )


def years(answer: Financing) -> Plot:
    """Expected years and cost in each state."""
    lived = [answer.prospect.years_in_state[state] for state in LIVING]
    costs = (12 * np.multiply(lived, answer.settings.monthly_eur)).tolist()
    title = t(
        "Of {life}, {need} are lived in dependence",
        life=in_years(sum(answer.lived)),
        need=in_years(sum(answer.lived[1:])),
    )
    texts = [
        t("{time}, at {cost}", time=in_years(time), cost=eur(cost))
        for time, cost in zip(answer.lived, adding_up(costs, last_digit(sum(costs))), strict=True)
    ]
    return kinds.named_bars(
        answer.frame(title, t("Expected years in each state, and their cost")),
        Column(t("State"), [t(STATE_NAMES[state]) for state in LIVING]),
        Column(t("Expected years in each state"), lived, 2, ACCENT),
        texts,
        [Column(t("Lifetime cost"), costs, 0).in_unit("EUR")],
        colours=[COLOURS[state] for state in LIVING],
    )


def savings(answer: Financing) -> Plot:
    """The monthly saving by starting age and interest rate."""
    scenario = answer.settings
    ages = list(range(min(25, scenario.saving_age), max(60, scenario.saving_age) + 1))
    series = {
        t("{rate}% interest", rate=rate): [answer.saving_from(age, rate) for age in ages]
        for rate in sorted({0, 1.5, 3, 5, scenario.interest_pct})
    }
    lines = kinds.compared(series, ordered_colours(len(series)))
    title = t(
        "Starting at 55 instead of 35 takes {factor} times as much a month",
        factor=number(
            monthly_saving(1, scenario.care_age - 55, scenario.interest_pct)
            / monthly_saving(1, scenario.care_age - 35, scenario.interest_pct),
            1,
        ),
    )
    note = t("Interest is what the savings earn beyond the growth of care prices.")
    frame = answer.frame(title, t("Monthly saving in EUR that reaches the risk premium"), [note])
    starts = Column(t("Saving starts at"), ages, 0, is_time=True)
    axis = Axis("numbers", t("Age at which saving starts"), ages, columns=[starts])
    return Plot(frame, axis, lines, Scale(2, t("EUR a month")), height=200)


CHARTS = {"spread": spread, "savings": savings, "occupancy": occupancy, "years": years}
