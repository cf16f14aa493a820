"""The charts of the lifetime-risk page."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from components.charts import (
    PERCENT,
    Area,
    Axis,
    Bars,
    Column,
    Frame,
    Guide,
    Line,
    Plot,
    Scale,
    kinds,
)
from components.charts.style import ACCENT, PALE, PAYER_COLOURS, WARM
from components.rounding import adding_up
from components.translation import in_months, number, percent, t
from compute.lifetime.results import MOST_STAYS_SHOWN
from compute.lifetime.scenario import FIRST_AGE
from questions.lifetime.answer import PAYER_NAMES, Lifetime

COLOURS = dict(zip(("insurer", "person", "state"), PAYER_COLOURS.values(), strict=True))


def total(answer: Lifetime) -> Plot:
    """The long tail of total months."""
    risk = answer.risk
    title = t(
        "The 5% who stay longest take {share} of all months in homes",
        share=percent(risk.top_5_pct_share),
    )
    shows = t("Share of everyone who spends longer than this in homes, all stays together")
    line = Line(t("Longer than this"), _percent(risk.total_above))
    return Plot(answer.frame(title, shows), _months(t("Months")), [line], Scale(2, "%"), height=200)


def first_admission(answer: Lifetime) -> Plot:
    """The age at the first admission."""
    shares = _percent(answer.risk.first_admitted_by_age)
    title = t(
        "Half of all first admissions come after age {age}",
        age=number(answer.risk.median_age_at_admission),
    )
    ages = Column(t("Age"), [answer.settings.age + at for at in range(len(shares))], 0)
    notes = [t("The first bar includes those who are in a home already.")]
    shows = t("Share of everyone who is first admitted at each age")
    frame = answer.frame(title, shows, notes if answer.settings.age == FIRST_AGE else ())
    bars = Bars(t("First admitted"), shares, PALE)
    return Plot(frame, Axis.of(ages), [bars], Scale(2, "%"), height=200)


def stays(answer: Lifetime) -> Plot:
    """The number of stays."""
    shares = answer.risk.stays
    rounded = adding_up(shares, 3)
    names = [t("Never admitted")]
    names += [t("{count} {count:stay|stays}", count=n) for n in range(1, MOST_STAYS_SHOWN)]
    names.append(t("{count} or more stays", count=MOST_STAYS_SHOWN))
    title = t("{share} have more than one stay", share=percent(sum(rounded[2:]), 1))
    return kinds.named_bars(
        answer.frame(title, t("Share of everyone, by their number of stays")),
        Column(t("Stays"), names[: len(shares)]),
        Column(t("Share (%)"), _percent(shares), 2, PALE),
        [percent(share, 1) for share in rounded],
    )


def lengths(answer: Lifetime) -> Plot:
    """First against later stays."""
    risk = answer.risk
    title = t(
        "First stays last {first} on average, later ones {later}",
        first=in_months(risk.first_stay_months.value),
        later=in_months(risk.later_stay_months.value),
    )
    series = [
        Line(t("First stays"), _percent(risk.first_stay_above[:121])),
        Line(t("Later stays"), _percent(risk.later_stay_above[:121]), WARM),
    ]
    frame = answer.frame(title, t("Share of stays that last longer than this"))
    return Plot(frame, _months(t("Months"), 120), series, Scale(1, "%"), height=200)


def payers(answer: Lifetime) -> Plot:
    """Who pays under the chosen insurance."""
    risk, shares = answer.risk, answer.risk.share_by_payer
    title = t(
        "{claiming} of everyone draw a benefit, and {exhausting} come to the state",
        claiming=percent(risk.claiming.value, 1),
        exhausting=percent(risk.exhausting.value, 1),
    )
    return kinds.named_bars(
        _policy_frame(answer, title, t("Share of all months in homes, by who pays")),
        Column(t("Payer"), [t(PAYER_NAMES[payer]) for payer in shares]),
        Column(t("Share (%)"), [100 * share.value for share in shares.values()], 1, ACCENT),
        [*answer.paid.values()],
        colours=[COLOURS[payer] for payer in shares],
    )


def by_cap(answer: Lifetime) -> Plot:
    """Who pays at every cap."""
    cap, by_cap = answer.settings.cap_months, answer.risk.shares_by_cap
    series = [
        Area(t(PAYER_NAMES[payer]), _percent(shares), COLOURS[payer])
        for payer, shares in by_cap.items()
    ]
    title = t("A cap of five years leaves {share} to the state", share=percent(by_cap["state"][60]))
    frame = _policy_frame(answer, title, t("Share of all months in homes, by who pays"))
    axis, chosen = _months(t("Cap on covered months")), Guide(cap, colour="#ffffff")
    return Plot(frame, axis, series, PERCENT, marks=[chosen], height=200)


def _policy_frame(answer: Lifetime, title: str, shows: str) -> Frame:
    note = t("The state is assumed to pay after the cap, and every month to cost the same.")
    frame = answer.frame(title, shows, [note])
    return replace(frame, subtitle=[shows, f"{answer.describe()} · {answer.policy()}"])


def _percent(shares: Sequence[float]) -> list[float]:
    return [float(value) for value in np.multiply(100, shares)]


def _months(title: str, last: int = 240) -> Axis:
    return Axis.of(Column(title, [*range(last + 1)], 0, is_time=True), last // 5)


CHARTS = {
    "total": total,
    "first": first_admission,
    "stays": stays,
    "lengths": lengths,
    "payers": payers,
    "caps": by_cap,
}
