"""The words and charts of the financing page."""

from collections.abc import Mapping, Sequence

import numpy as np

from components import charts
from components.charts import ACCENT, STATE_COLOURS, Column, Frame, Json, kinds
from components.charts.labels import directly_labelled
from components.charts.style import ordered_colours
from components.rounding import adding_up, in_years
from components.translation import Texts, about, last_digit, number, percent, t
from compute import financing
from compute.financing import monthly_saving
from compute.financing.scenario import RATE_NAMES, START_NAMES
from data import sources
from data.tables import published
from data.transitions import LIVING, STATE_NAMES, STATES

COLOURS = dict(zip(STATES, STATE_COLOURS.values(), strict=True))
POOR_FIT = 0.02


def eur(value: float) -> str:
    """A modelled amount of money."""
    return t("EUR\u00a0{amount}", amount=about(value))


def reported() -> tuple[float, float]:
    """The paper's life expectancy at 65 in years, and its lifetime cost in EUR."""
    row = published("portugal/table7_monthly_saving_eur")[0]
    return float(row["life_expectancy"]), float(row["lifetime_cost"])


class Figures:
    """One scenario, for the page and for the command line."""

    def __init__(self, scenario: financing.Scenario) -> None:
        self.scenario, self.prospect = scenario, financing.prospect(scenario)
        self.saving = self.saving_from(scenario.saving_age, scenario.interest_pct)
        self.lived = adding_up((self.prospect.years_in_state[state] for state in LIVING), 1)

    def saving_from(self, age: int, interest_pct: float) -> float:
        """The monthly saving that reaches the risk premium."""
        cost = self.prospect.lifetime_cost_eur
        return monthly_saving(cost, self.scenario.care_age - age, interest_pct)

    def describe(self) -> str:
        """The scenario in one line."""
        scenario = self.scenario
        start = t("At {age}: {state}", age=scenario.care_age, state=START_NAMES[scenario.start])
        return f"{start} · {t('Rates: {rates}', rates=RATE_NAMES[scenario.rates])}"

    def source(self) -> str:
        """Whose data the rates rest on."""
        if self.scenario.rates.startswith("own"):
            return t("Your transition tables, with the model of Esquível et al. (2021)")
        return t(sources.PORTUGAL)

    def answer(self) -> str:
        """The cost and the saving in a sentence."""
        said = {"age": self.scenario.care_age, "cost": eur(self.prospect.lifetime_cost_eur)}
        if self.scenario.rates.startswith("own"):
            cost = t(
                "On your tables, care from age {age} costs {cost} on average, at assumed prices.",
                **said,
            )
        else:
            cost = t(
                "In Portugal’s care network of 2015, care from age {age} costs {cost} on average, "
                "at assumed prices.",
                **said,
            )
        saving = t(
            "Saving {saving} a month from age {start} until then pays for that, at {interest}% "
            "interest.",
            saving=eur(self.saving),
            start=self.scenario.saving_age,
            interest=self.scenario.interest_pct,
        )
        return f"{cost} {saving}"

    def lesson(self) -> str:
        """What carries over: costs differ too much between people to be saved for alone."""
        mean, simulated = self.prospect.lifetime_cost_eur, self.prospect.simulated
        if not mean:
            return t("The lesson for Switzerland needs a cost: enter one under Assumptions.")
        return t(
            "The lesson for Switzerland: the cost of care is easier to pool than to save for "
            "alone. Here, saving for the average leaves {share} of people short, and covering nine "
            "in ten takes {factor} times as much. The amounts are not Swiss.",
            share=percent(simulated.above_mean),
            factor=number(simulated.percentiles_eur[90] / mean, 1),
        )

    def caveats(self) -> list[str]:
        """The limits of every figure."""
        rates, error = self.scenario.rates, self.prospect.fit_error
        lines = []
        if not rates.startswith("own"):
            lines.append(
                t("These people already used a care network. The general population is healthier.")
            )
        if rates == "published":
            lines.append(
                t(
                    "The paper’s {life} years and EUR {cost} do not follow from these rates, which "
                    "also miss its age bands by {error}. Our fit to the bands is much closer.",
                    life=number(reported()[0], 1),
                    cost=number(reported()[1]),
                    error=percent(error, 1),
                )
            )
        elif error > POOR_FIT:
            lines.append(
                t(
                    "These rates fit their tables poorly: they miss by {error}.",
                    error=percent(error, 1),
                )
            )
        if rates.startswith("own") and (tables := self.scenario.tables) and tables.ages[0] > 65:
            lines.append(
                t(
                    "Your first table starts at {age}, and stands in for the years before.",
                    age=tables.ages[0],
                )
            )
        if self.scenario.start == "65" and self.scenario.care_age > 65:
            lines.append(
                t("The starting mix is that of 65-year-olds; older people are more dependent.")
            )
        return lines

    def texts(self) -> Texts:
        """The answer, the key figures and the caveats."""
        prospect = self.prospect
        return {
            "lesson": self.lesson(),
            "answer": self.answer(),
            "basis": t(
                "Data: {source}. The rates miss the transition tables by {error} on average.",
                source=self.source(),
                error=percent(prospect.fit_error, 1),
            ),
            "life": in_years(sum(self.lived)),
            "life-detail": t("From age {age}", age=self.scenario.care_age),
            "healthy": in_years(self.lived[0]),
            "healthy-detail": t("Time without dependence"),
            "premium": eur(prospect.lifetime_cost_eur),
            "premium-detail": t(
                "{share} of lives cost more", share=percent(prospect.simulated.above_mean)
            ),
            "monthly": eur(self.saving),
            "monthly-detail": t("From age {age}", age=self.scenario.saving_age),
            "caveats": self.caveats(),
        }

    def occupancy(self) -> Json:
        """The share in each state by age."""
        shares, start = self.prospect.occupancy, self.scenario.care_age
        series = [
            Column(t(STATE_NAMES[state]), np.multiply(100, values[::3]).tolist(), 1, COLOURS[state])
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
        frame = self._frame(title, t("Share in each state"), kinds.legend(series))
        return kinds.over(frame, ages, series, "area", "%", range=[0, 100.5], dtick=25)

    def spread(self) -> Json:
        """How the lifetime cost differs between people."""
        prospect, simulated = self.prospect, self.prospect.simulated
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
            self._frame(title, shows, notes=notes),
            "EUR",
            simulated.band_eur,
            simulated.shares,
            t("Share (%)"),
            {t("Risk premium"): prospect.lifetime_cost_eur, t("1 in 10 is above"): high},
            height=190,
        )

    def years(self) -> Json:
        """Expected years and cost in each state."""
        lived = [self.prospect.years_in_state[state] for state in LIVING]
        costs = (12 * np.multiply(lived, self.scenario.monthly_eur)).tolist()
        title = t(
            "Of {life}, {need} are lived in dependence",
            life=in_years(sum(self.lived)),
            need=in_years(sum(self.lived[1:])),
        )
        texts = [
            t("{time}, at {cost}", time=in_years(time), cost=eur(cost))
            for time, cost in zip(self.lived, adding_up(costs, last_digit(sum(costs))), strict=True)
        ]
        return kinds.named_bars(
            self._frame(title, t("Expected years in each state, and their cost")),
            Column(t("State"), [t(STATE_NAMES[state]) for state in LIVING]),
            Column(t("Expected years in each state"), lived, 2, ACCENT),
            texts,
            [COLOURS[state] for state in LIVING],
            [Column(t("{name} ({unit})", name=t("Lifetime cost"), unit="EUR"), costs, 0)],
        )

    def savings(self) -> Json:
        """The monthly saving by starting age and interest rate."""
        scenario = self.scenario
        ages = list(range(min(25, scenario.saving_age), max(60, scenario.saving_age) + 1))
        series = {
            t("{rate}% interest", rate=rate): [self.saving_from(age, rate) for age in ages]
            for rate in sorted({0, 1.5, 3, 5, scenario.interest_pct})
        }
        traces, colours, glyphs = charts.overlaid(
            ages, series, "%{y:,.0f}", ordered_colours(len(series))
        )
        title = t(
            "Starting at 55 instead of 35 takes {factor} times as much a month",
            factor=number(
                monthly_saving(1, scenario.care_age - 55, scenario.interest_pct)
                / monthly_saving(1, scenario.care_age - 35, scenario.interest_pct),
                1,
            ),
        )
        note = t("Interest is what the savings earn beyond the growth of care prices.")
        frame = self._frame(
            title, t("Monthly saving in EUR that reaches the risk premium"), colours, [note], glyphs
        )
        table = [
            kinds.with_unit(Column(name, values, 2, colours[name]), t("EUR a month"))
            for name, values in series.items()
        ]
        chart = charts.figure(
            frame,
            traces,
            [Column(t("Saving starts at"), ages, 0, is_time=True), *table],
            height=200,
            xaxis=charts.x_axis(t("Age at which saving starts")),
            yaxis=charts.y_axis(tickformat=","),
            margin=charts.left_margin(1.2 * table[0].values[-1]),
        )
        return directly_labelled(chart)

    def _frame(
        self,
        title: str,
        shows: str,
        legend: Mapping[str, str] | None = None,
        notes: Sequence[str] = (),
        glyphs: Mapping[str, str] | None = None,
    ) -> Frame:
        subtitle = [shows, self.describe()]
        return Frame(
            title, subtitle, self.source(), notes, self.caveats(), legend or {}, glyphs or {}
        )


def limits() -> list[str]:
    """What holds for every scenario."""
    return [
        t(
            "The risk premium is the expected lifetime cost, if prices grow as fast as they are "
            "discounted. It holds no margin for risk, administration or profit."
        ),
        t("The monthly costs are the paper’s assumptions, of the size of German ones in 2010."),
        t("The saving ignores those who die before the cover starts. Lives end by 105."),
        t(
            "Rates are fitted to the course from age 65. Few reach the high ages, so results for a "
            "late start are less sure."
        ),
    ]
