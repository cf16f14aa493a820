"""The charts of the lifetime-risk page."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from components.charts import ACCENT, PALE, PAYER_COLOURS, WARM, Column, Frame, Json, kinds, rule
from components.charts.labels import directly_labelled
from components.rounding import adding_up
from components.translation import in_months, number, percent, t
from compute.lifetime.results import MOST_STAYS_SHOWN
from compute.lifetime.scenario import FIRST_AGE
from questions.lifetime.answer import PAYER_NAMES, Lifetime

COLOURS = dict(zip(("insurer", "person", "state"), PAYER_COLOURS.values(), strict=True))


def total(answer: Lifetime) -> Json:
    """The long tail of total months."""
    risk = answer.risk
    title = t(
        "The 5% who stay longest take {share} of all months in homes",
        share=percent(risk.top_5_pct_share),
    )
    shows = t("Share of everyone who spends longer than this in homes, all stays together")
    series = [Column(t("Longer than this"), _percent(risk.total_above), 2, ACCENT)]
    return kinds.over(answer.frame(title, shows), _months(), series, unit="%", x_axis={"dtick": 48})


def first_admission(answer: Lifetime) -> Json:
    """The age at the first admission."""
    shares = _percent(answer.risk.first_admitted_by_age)
    title = t(
        "Half of all first admissions come after age {age}",
        age=number(answer.risk.median_age_at_admission),
    )
    ages = Column(t("Age"), [answer.settings.age + at for at in range(len(shares))], 0)
    notes = [t("The first bar includes those who are in a home already.")]
    shows = t("Share of everyone who is first admitted at each age")
    frame = answer.frame(title, shows, notes=notes if answer.settings.age == FIRST_AGE else ())
    return kinds.over(frame, ages, [Column(t("First admitted"), shares, 2, PALE)], "bar", "%")


def stays(answer: Lifetime) -> Json:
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


def lengths(answer: Lifetime) -> Json:
    """First against later stays."""
    risk = answer.risk
    title = t(
        "First stays last {first} on average, later ones {later}",
        first=in_months(risk.first_stay_months.value),
        later=in_months(risk.later_stay_months.value),
    )
    series = [
        Column(t("First stays"), _percent(risk.first_stay_above[:121]), 1, ACCENT),
        Column(t("Later stays"), _percent(risk.later_stay_above[:121]), 1, WARM),
    ]
    frame = answer.frame(
        title, t("Share of stays that last longer than this"), kinds.legend(series)
    )
    chart = kinds.over(frame, _months(120), series, unit="%", x_axis={"dtick": 24})
    return directly_labelled(chart)


def payers(answer: Lifetime) -> Json:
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
        [COLOURS[payer] for payer in shares],
    )


def by_cap(answer: Lifetime) -> Json:
    """Who pays at every cap."""
    cap, by_cap = answer.settings.cap_months, answer.risk.shares_by_cap
    series = [
        Column(t(PAYER_NAMES[payer]), _percent(shares), 1, COLOURS[payer])
        for payer, shares in by_cap.items()
    ]
    title = t("A cap of five years leaves {share} to the state", share=percent(by_cap["state"][60]))
    frame = _policy_frame(
        answer, title, t("Share of all months in homes, by who pays"), kinds.legend(series)
    )
    caps = Column(t("Cap on covered months"), _months().values, 0, is_time=True)
    figure = kinds.over(frame, caps, series, "area", "%", {"dtick": 48}, range=[0, 100.5])
    figure["layout"]["shapes"] = [rule(cap, 0, cap, 100, "white")]
    return figure


def _policy_frame(
    answer: Lifetime, title: str, shows: str, legend: Mapping[str, str] | None = None
) -> Frame:
    note = t("The state is assumed to pay after the cap, and every month to cost the same.")
    frame = answer.frame(title, shows, legend, [note])
    return replace(frame, subtitle=[shows, f"{answer.describe()} · {answer.policy()}"])


def _percent(shares: Sequence[float]) -> list[float]:
    return [float(value) for value in np.multiply(100, shares)]


def _months(last: int = 240) -> Column:
    return Column(t("Months"), list(range(last + 1)), 0, is_time=True)


CHARTS = {
    "total": total,
    "first": first_admission,
    "stays": stays,
    "lengths": lengths,
    "payers": payers,
    "caps": by_cap,
}
