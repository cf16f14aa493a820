"""What must be put aside for care."""

from typing import Any, Self

from components import settings_text
from components.rounding import adding_up, in_years
from components.settings_text import Assumption
from components.translation import Texts, about, number, percent, t
from compute import financing
from compute.financing import Scenario, monthly_saving
from compute.financing.results import rates_of
from compute.financing.scenario import RATE_NAMES, START_NAMES
from compute.progress import Progress, no_progress
from data import sources
from data.messages import InputError, Message
from data.reading.questions import Answers
from data.tables import published
from data.transitions import LIVING, STATE_NAMES, read_with_notes
from questions.answer import Answer, KeyFigures, Rows
from questions.frames import DataFrame, Table, content_of, frame_of
from questions.spelling import Spelling, in_python

POOR_FIT = 0.02


def eur(value: float) -> str:
    """A modelled amount of money."""
    return t("EUR\u00a0{amount}", amount=about(value))


def reported() -> tuple[float, float]:
    """The paper's life expectancy at 65 in years, and its lifetime cost in EUR."""
    row = published("portugal/table7_monthly_saving_eur")[0]
    return float(row["life_expectancy"]), float(row["lifetime_cost"])


class Financing(Answer[Scenario]):
    """From the scenario's age to 105. Money is at today's prices, undiscounted."""

    SETTINGS, HEADLINE = Scenario, "premium"
    KEY_FIGURES = {
        "life": Message("Life expectancy"),
        "healthy": Message("Healthy years"),
        "premium": Message("Risk premium"),
        "monthly": Message("Monthly saving"),
    }

    life_expectancy_years: float
    healthy_years: float
    monthly_saving_eur: float
    years_in_state: dict[str, float]
    lifetime_cost_eur: float
    simulated: dict[str, Any]  # how lives differ
    fit_error: float  # of the rates, on the tables that they were fitted to
    parameters: dict[str, tuple[float, float, float]]  # gamma, alpha and beta, by move
    reading: list[str]  # how a file of tables was understood
    scenario: dict[str, str]
    caveats: list[str]
    source: str

    def __init__(
        self,
        scenario: Scenario,
        tables: Table | None = None,
        progress: Progress = no_progress,
        spell: Spelling = in_python,
        answers: Answers | None = None,
    ) -> None:
        """Whoever gives transition tables means rates that are fitted to them."""
        named_rates = "rates" in scenario.model_fields_set
        self.reading = []
        if tables is not None:
            read, notes = read_with_notes(content_of(tables), answers)
            scenario, self.reading = scenario.but(tables=read), [*map(t, notes)]
        if scenario.tables and not scenario.rates.startswith("own"):
            if named_rates:
                raise InputError(
                    Message(
                        "Your tables need {setting} or {other}.",
                        setting=spell("rates", "own"),
                        other=spell("rates", "own-three"),
                    )
                )
            scenario = scenario.but(rates="own")
        self.settings = scenario
        self.parameters = dict(rates_of(scenario, progress).moves)
        self.prospect = prospect = financing.prospect(scenario)
        self.lived = adding_up((prospect.years_in_state[state] for state in LIVING), 1)
        self.life_expectancy_years = prospect.life_expectancy_years
        self.healthy_years = prospect.years_in_state["autonomous"]
        self.monthly_saving_eur = self.saving_from(scenario.saving_age, scenario.interest_pct)
        self.years_in_state = prospect.years_in_state
        self.lifetime_cost_eur = prospect.lifetime_cost_eur
        self.simulated = prospect.simulated.model_dump()
        self.fit_error = prospect.fit_error
        self.scenario = scenario.written()
        self.caveats = self._caveats()
        self.source = (
            t("Your transition tables, with the model of Esquível et al. (2021)")
            if scenario.rates.startswith("own")
            else t(sources.PORTUGAL)
        )

    @classmethod
    def on_page(cls, settings: Scenario, sent: object = None) -> Self:
        """The page keeps a user's tables while other rates are chosen."""
        return cls(settings if settings.rates.startswith("own") else settings.but(tables=None))

    def to_frame(self) -> DataFrame:
        """A row for each degree of dependence: the years lived in it, and their cost."""
        return frame_of(
            {"state": state, "years": years, "cost_eur": 12 * years * monthly}
            for (state, years), monthly in zip(
                self.years_in_state.items(), self.settings.monthly_eur, strict=True
            )
        )

    def saving_from(self, age: int, interest_pct: float) -> float:
        """The monthly saving that reaches the risk premium."""
        cost = self.prospect.lifetime_cost_eur
        return monthly_saving(cost, self.settings.care_age - age, interest_pct)

    def describe(self) -> str:
        """The scenario in one line."""
        scenario = self.settings
        start = t("At {age}: {state}", age=scenario.care_age, state=START_NAMES[scenario.start])
        return f"{start} · {t('Rates: {rates}', rates=RATE_NAMES[scenario.rates])}"

    def lead(self) -> str:
        """The cost and the saving in a sentence."""
        said = {"age": self.settings.care_age, "cost": eur(self.prospect.lifetime_cost_eur)}
        if self.settings.rates.startswith("own"):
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
            saving=eur(self.monthly_saving_eur),
            start=self.settings.saving_age,
            interest=self.settings.interest_pct,
        )
        return f"{cost} {saving}"

    def _lesson(self) -> str:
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

    def _caveats(self) -> list[str]:
        """The limits of every figure."""
        rates, error = self.settings.rates, self.prospect.fit_error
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
        if rates.startswith("own") and (tables := self.settings.tables) and tables.ages[0] > 65:
            lines.append(
                t(
                    "Your first table starts at {age}, and stands in for the years before.",
                    age=tables.ages[0],
                )
            )
        if self.settings.start == "65" and self.settings.care_age > 65:
            lines.append(
                t("The starting mix is that of 65-year-olds; older people are more dependent.")
            )
        return lines

    def key_figures(self) -> KeyFigures:
        scenario, above = self.settings, percent(self.prospect.simulated.above_mean)
        return {
            "life": (in_years(sum(self.lived)), t("From age {age}", age=scenario.care_age)),
            "healthy": (in_years(self.lived[0]), t("Time without dependence")),
            "premium": (eur(self.lifetime_cost_eur), t("{share} of lives cost more", share=above)),
            "monthly": (eur(self.monthly_saving_eur), t("From age {age}", age=scenario.saving_age)),
        }

    def sentences(self) -> Texts:
        basis = t(
            "Data: {source}. The rates miss the transition tables by {error} on average.",
            source=self.source,
            error=percent(self.fit_error, 1),
        )
        return {"lesson": self._lesson(), "basis": basis}

    def assumptions(self) -> list[list[Assumption]]:
        keys = [key for key in self.scenario if key != "tables" or self.settings.tables]
        return [settings_text.assumptions(self.settings, keys)]

    def tables(self) -> list[Rows]:
        lived = {t(STATE_NAMES[state]): years for state, years in self.years_in_state.items()}
        lived[t("Total")] = self.life_expectancy_years
        return [[[t("State"), t("years")], *([name, number(n, 2)] for name, n in lived.items())]]

    @staticmethod
    def limits() -> list[str]:
        """What holds for every scenario."""
        return [
            t(
                "The risk premium is the expected lifetime cost, if prices grow as fast as "
                "they are "
                "discounted. It holds no margin for risk, administration or profit."
            ),
            t("The monthly costs are the paper’s assumptions, of the size of German ones in 2010."),
            t("The saving ignores those who die before the cover starts. Lives end by 105."),
            t(
                "Rates are fitted to the course from age 65. Few reach the high ages, so "
                "results for a "
                "late start are less sure."
            ),
        ]
