"""The words and charts of the lifetime-risk page."""

from collections.abc import Mapping, Sequence
from functools import cached_property

import numpy as np

from components.charts import ACCENT, PALE, PAYER_COLOURS, WARM, Column, Frame, Json, kinds, rule
from components.charts.labels import directly_labelled
from components.rounding import adding_up
from components.translation import Texts, duration, in_months, number, percent, span, t
from compute import lifetime
from compute.homes import COUNTED_YEAR, homes_of
from compute.lifetime import Estimate
from compute.lifetime.results import LIVES, MOST_STAYS_SHOWN
from compute.lifetime.scenario import FIRST_AGE, GENDER_NAMES
from compute.lifetime.validation import printed
from data import sources
from data.cantons import COUNTRY
from data.messages import Message

PAYER_NAMES = {
    "person": Message("The person"),
    "insurer": Message("The insurer"),
    "state": Message("The state"),
}
COLOURS = dict(zip(("insurer", "person", "state"), PAYER_COLOURS.values(), strict=True))
Z_95 = 1.96


def margin(estimate: Estimate, scale: float = 1, decimals: int = 1) -> str:
    """The simulation's error, as half of a 95% interval."""
    return number(max(Z_95 * scale * estimate.error, 10.0**-decimals), decimals)


class Figures:
    """One scenario, for the page and for the command line."""

    def __init__(self, scenario: lifetime.Scenario) -> None:
        self.scenario, self.risk = scenario, lifetime.risk(scenario)
        by_payer = self.risk.share_by_payer
        rounded = adding_up((share.value for share in by_payer.values()), 2)
        self.paid = dict(zip(by_payer, map(percent, rounded), strict=True))

    @cached_property
    def _at_65(self) -> lifetime.Risk:
        return lifetime.risk(lifetime.Scenario())

    def describe(self) -> str:
        """Who is followed."""
        gender, age = self.scenario.gender, self.scenario.age
        who = t("Men and women") if gender == "all" else t(GENDER_NAMES[gender])
        if age == FIRST_AGE:
            return t("{who}, from age {age}", who=who, age=age)
        return t("{who}, from age {age}, never admitted before", who=who, age=age)

    def policy(self) -> str:
        """The insurance in one line."""
        scenario = self.scenario
        terms = {"waiting": span(scenario.waiting_months), "cap": span(scenario.cap_months)}
        if scenario.waiting_counts == "once":
            return t("Waiting period: {waiting}, once · Cap: {cap}", **terms)
        return t("Waiting period: {waiting} at each stay · Cap: {cap}", **terms)

    def lesson(self) -> str:
        """What carries over, and how far the figures are from Swiss ones."""
        return t(
            "The lesson for Switzerland: an average hides that a few need most of the care. Here, "
            "5% of people take {share} of all months in homes. The figures are not Swiss: a first "
            "stay averages {first}, against {swiss} for a Swiss long stay in {year}.",
            share=percent(self.risk.top_5_pct_share),
            first=in_months(self.risk.first_stay_months.value),
            swiss=in_months(12 * homes_of(COUNTRY).mean_stay_years),
            year=str(COUNTED_YEAR),
        )

    def answer(self) -> str:
        """The risk in a sentence."""
        return t(
            "In the United States of 1982–85, {share} ever enter a nursing home. Half of those "
            "spend at most {median} {median:month|months} there, but the average is {mean}.",
            share=percent(self.risk.ever_admitted.value),
            median=self.risk.median_months_if_admitted,
            mean=in_months(self.risk.months_if_admitted.value),
        )

    def policy_answer(self) -> str:
        """Who pays, in a sentence."""
        return t(
            "The person pays for {person} of all months in a home, the insurer for {insurer} and "
            "the state for {state}. {exhausting} of everyone exhaust the cap.",
            **self.paid,
            exhausting=percent(self.risk.exhausting.value, 1),
        )

    def caveats(self) -> list[str]:
        """The limits of every figure."""
        return [
            t(
                "For all 65-year-olds the paper reports that {paper} are ever admitted. Its own "
                "coefficients give {ours}, mainly through a lower risk for men. That gap is left "
                "as it is.",
                paper=percent(printed("ever_admitted")),
                ours=percent(self._at_65.ever_admitted.value),
            ),
            t(
                "From {lives} simulated lives, the same on every run. ± is the simulation’s error "
                "(95%), not the model’s.",
                lives=LIVES,
            ),
        ]

    def texts(self) -> Texts:
        """The answers, the key figures and the caveats."""
        risk = self.risk
        shares = {"ever": risk.ever_admitted, "exhausting": risk.exhausting, **risk.share_by_payer}
        texts: dict[str, str | list[str]] = {}
        for key, share in shares.items():
            texts[f"{key}-detail"] = t(
                "± {points} {points:point|points}", points=margin(share, 100)
            )
        return texts | {
            **self.paid,
            "ever": percent(risk.ever_admitted.value),
            "exhausting": percent(risk.exhausting.value, 1),
            "lesson": self.lesson(),
            "answer": self.answer(),
            "policy-answer": self.policy_answer(),
            "age": number(risk.median_age_at_admission),
            "age-detail": t("Median, of those admitted"),
            "home": in_months(risk.months_in_home.value),
            "home-detail": t(
                "Average of everyone, ± {months} {months:month|months}",
                months=margin(risk.months_in_home),
            ),
            "life": duration(risk.months_to_death.value),
            "life-detail": t(
                "± {months} {months:month|months}", months=margin(risk.months_to_death)
            ),
            "caveats": self.caveats(),
        }

    def total(self) -> Json:
        """The long tail of total months."""
        risk = self.risk
        title = t(
            "The 5% who stay longest take {share} of all months in homes",
            share=percent(risk.top_5_pct_share),
        )
        shows = t("Share of everyone who spends longer than this in homes, all stays together")
        series = [Column(t("Longer than this"), _percent(risk.total_above), 2, ACCENT)]
        return kinds.over(
            self._frame(title, shows), _months(), series, unit="%", x_axis={"dtick": 48}
        )

    def first_admission(self) -> Json:
        """The age at the first admission."""
        shares = _percent(self.risk.first_admitted_by_age)
        title = t(
            "Half of all first admissions come after age {age}",
            age=number(self.risk.median_age_at_admission),
        )
        ages = Column(t("Age"), [self.scenario.age + at for at in range(len(shares))], 0)
        notes = [t("The first bar includes those who are in a home already.")]
        shows = t("Share of everyone who is first admitted at each age")
        frame = self._frame(title, shows, notes=notes if self.scenario.age == FIRST_AGE else ())
        return kinds.over(frame, ages, [Column(t("First admitted"), shares, 2, PALE)], "bar", "%")

    def stays(self) -> Json:
        """The number of stays."""
        shares = self.risk.stays
        rounded = adding_up(shares, 3)
        names = [t("Never admitted")]
        names += [t("{count} {count:stay|stays}", count=n) for n in range(1, MOST_STAYS_SHOWN)]
        names.append(t("{count} or more stays", count=MOST_STAYS_SHOWN))
        title = t("{share} have more than one stay", share=percent(sum(rounded[2:]), 1))
        return kinds.named_bars(
            self._frame(title, t("Share of everyone, by their number of stays")),
            Column(t("Stays"), names[: len(shares)]),
            Column(t("Share (%)"), _percent(shares), 2, PALE),
            [percent(share, 1) for share in rounded],
        )

    def lengths(self) -> Json:
        """First against later stays."""
        risk = self.risk
        title = t(
            "First stays last {first} on average, later ones {later}",
            first=in_months(risk.first_stay_months.value),
            later=in_months(risk.later_stay_months.value),
        )
        series = [
            Column(t("First stays"), _percent(risk.first_stay_above[:121]), 1, ACCENT),
            Column(t("Later stays"), _percent(risk.later_stay_above[:121]), 1, WARM),
        ]
        frame = self._frame(
            title, t("Share of stays that last longer than this"), kinds.legend(series)
        )
        chart = kinds.over(frame, _months(120), series, unit="%", x_axis={"dtick": 24})
        return directly_labelled(chart)

    def payers(self) -> Json:
        """Who pays under the chosen insurance."""
        risk, shares = self.risk, self.risk.share_by_payer
        title = t(
            "{claiming} of everyone draw a benefit, and {exhausting} come to the state",
            claiming=percent(risk.claiming.value, 1),
            exhausting=percent(risk.exhausting.value, 1),
        )
        return kinds.named_bars(
            self._policy_frame(title, t("Share of all months in homes, by who pays")),
            Column(t("Payer"), [t(PAYER_NAMES[payer]) for payer in shares]),
            Column(t("Share (%)"), [100 * share.value for share in shares.values()], 1, ACCENT),
            [*self.paid.values()],
            [COLOURS[payer] for payer in shares],
        )

    def by_cap(self) -> Json:
        """Who pays at every cap."""
        cap, by_cap = self.scenario.cap_months, self.risk.shares_by_cap
        series = [
            Column(t(PAYER_NAMES[payer]), _percent(shares), 1, COLOURS[payer])
            for payer, shares in by_cap.items()
        ]
        title = t(
            "A cap of five years leaves {share} to the state", share=percent(by_cap["state"][60])
        )
        frame = self._policy_frame(
            title, t("Share of all months in homes, by who pays"), kinds.legend(series)
        )
        caps = Column(t("Cap on covered months"), _months().values, 0, is_time=True)
        figure = kinds.over(frame, caps, series, "area", "%", {"dtick": 48}, range=[0, 100.5])
        figure["layout"]["shapes"] = [rule(cap, 0, cap, 100, "white")]
        return figure

    def _policy_frame(
        self, title: str, shows: str, legend: Mapping[str, str] | None = None
    ) -> Frame:
        note = t("The state is assumed to pay after the cap, and every month to cost the same.")
        return self._frame(title, shows, legend, [note], f" · {self.policy()}")

    def _frame(
        self,
        title: str,
        shows: str,
        legend: Mapping[str, str] | None = None,
        notes: Sequence[str] = (),
        more: str = "",
    ) -> Frame:
        subtitle = [shows, self.describe() + more]
        return Frame(title, subtitle, t(sources.UNITED_STATES), notes, self.caveats(), legend or {})


def limits() -> list[str]:
    """What holds for every scenario."""
    return [
        t(
            "The data are from the United States in 1982–85, and include short stays after a "
            "hospital. They do not describe Switzerland today."
        ),
        t(
            "Returns home were observed for 28 months at most. Past that the fitted chance of "
            "leaving soars, as in the paper’s own results."
        ),
        t("The cohort is the paper’s: 44% men, 91% white, and 0.62% in a home at 65."),
        t("Ten coefficients that are misprinted are recovered from the paper’s Table 10.8."),
    ]


def _percent(shares: Sequence[float]) -> list[float]:
    return [float(value) for value in np.multiply(100, shares)]


def _months(last: int = 240) -> Column:
    return Column(t("Months"), list(range(last + 1)), 0, is_time=True)
