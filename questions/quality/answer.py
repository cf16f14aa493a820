"""What better care buys."""

from typing import TypedDict

from components.rounding import adding_up, in_years
from components.translation import Texts, about, chf, number, percent, t, years
from compute import quality
from compute.quality import Scenario
from compute.quality.results import StarPrice
from compute.quality.scenario import STATE_NAMES
from compute.stars import MEASURED_PCT, PAPER_PCT
from data import sources
from data.messages import Message
from questions.answer import Answer, KeyFigures, Rows
from questions.frames import DataFrame, frame_of
from questions.resident.wording import at_other_strength, quality_caveat, strength_limit

COSTS_ARE_ASSUMED = Message("The costs and the price per star are assumptions too.")


class InState(TypedDict):
    years: float
    probability_of_dying: float
    final_spell_years: float | None  # without a break, of those who die there
    cost_chf: float


class Star(TypedDict):
    from_stars: int
    years_gained: float
    extra_cost_chf: float
    chf_per_year_gained: float | None  # None if no life is gained


class AtStrength(TypedDict):
    quality_effect: float  # in percent of the paper's
    life_expectancy_years: float
    lifetime_cost_chf: float
    one_more_star: Star


class Quality(Answer[Scenario]):
    """What better care buys a person of 65: years of life, and their cost in CHF.

        quality(quality=4).one_more_star

    Costs are present values. They are assumptions, and so is the effect of the stars.
    """

    SETTINGS, HEADLINE = Scenario, "star"
    KEY_FIGURES = {
        "life": Message("Life expectancy"),
        "well": Message("Years without help"),
        "total": Message("Lifetime cost"),
        "star": Message("Cost per year gained"),
    }

    life_expectancy_years: float
    lifetime_cost_chf: float
    states: dict[str, InState]
    one_more_star: Star
    other_strength: AtStrength  # the measured one, and beside that the paper's
    scenario: dict[str, str]
    caveats: list[str]
    source: str

    def __init__(self, scenario: Scenario) -> None:
        self.settings = scenario
        self.other = scenario.but(quality_effect_pct=scenario.other_strength_pct)
        self.outcome = outcome = quality.outcome(scenario)
        other = quality.outcome(self.other)
        self.star, self.other_star = map(quality.price_of_a_star, (scenario, self.other))
        self.lived = adding_up(outcome.years, 1)
        self.life_expectancy_years = outcome.life_expectancy_years
        self.lifetime_cost_chf = float(outcome.cost_chf.sum())
        self.states = {
            state: {
                "years": float(outcome.years[at]),
                "probability_of_dying": (dying := float(outcome.deaths[at])),
                "final_spell_years": float(outcome.final_spell_years[at]) if dying else None,
                "cost_chf": float(outcome.cost_chf[at]),
            }
            for at, state in enumerate(STATE_NAMES)
        }
        self.one_more_star = _star(self.star)
        self.other_strength = {
            "quality_effect": self.other.quality_effect_pct,
            "life_expectancy_years": other.life_expectancy_years,
            "lifetime_cost_chf": float(other.cost_chf.sum()),
            "one_more_star": _star(self.other_star),
        }
        self.scenario = scenario.written()
        self.caveats = self._caveats()
        self.source = t(sources.QUALITY_MODEL)

    def to_frame(self) -> DataFrame:
        """A row for each state of health."""
        return frame_of(
            {"state": state, "name": t(STATE_NAMES[state]), **figures}
            for state, figures in self.states.items()
        )

    def describe(self) -> str:
        """The scenario in one line."""
        scenario = self.settings
        parts = [
            t("At 65: {state}", state=STATE_NAMES[scenario.state]),
            t("Quality {stars} of 5", stars=scenario.quality),
            t("Frailty {frailty}", frailty=scenario.frailty),
            t("Calibrated rates") if scenario.rates == "calibrated" else t("Rates as printed"),
        ]
        if scenario.quality_effect_pct != 100:
            parts.append(t("Quality effect at {percent}%", percent=scenario.quality_effect_pct))
        return " · ".join(parts)

    def _lesson(self) -> str:
        """What carries over: how much hangs on the assumed effect."""
        paper, measured = (
            quality.price_of_a_star(self.settings.but(quality_effect_pct=strength)).years_gained
            for strength in (PAPER_PCT, MEASURED_PCT)
        )
        return t(
            "The lesson for Switzerland: ask what a claim about better care assumes. Here, the "
            "paper’s assumption promises {factor} times as much extra life as the one US "
            "measurement that Carecast draws on.",
            factor=number(paper / measured, 1),
        )

    def lead(self) -> str:
        """What one more star buys, at the chosen strength and at the other."""
        star = self.other_star
        figures = years(star.years_gained)
        if star.chf_per_year_gained is not None and star.chf_per_year_gained > 0:
            figures = t(
                "{time}, at {cost} per year gained",
                time=figures,
                cost=chf(star.chf_per_year_gained),
            )
        return f"{self._finding()} {at_other_strength(self.other.quality_effect_pct, figures)}"

    def _finding(self) -> str:
        star = self.star
        step = {"low": star.from_stars, "high": star.from_stars + 1}
        if star.chf_per_year_gained is None:
            return t("Going from {low} to {high} stars adds no life at these settings.", **step)
        if star.chf_per_year_gained <= 0:
            return t(
                "On US rates of 1996, going from {low} to {high} stars adds {time} of life, at no "
                "extra cost.",
                **step,
                time=years(star.years_gained),
            )
        gain = {"time": years(star.years_gained), "cost": chf(star.chf_per_year_gained), **step}
        if not self.settings.discount_pct:
            return t(
                "On US rates of 1996, going from {low} to {high} stars adds {time} of life, at an "
                "assumed {cost} per year.",
                **gain,
            )
        return t(
            "On US rates of 1996, going from {low} to {high} stars adds {time} of life, at an "
            "assumed {cost} per discounted year.",
            **gain,
        )

    def _caveats(self) -> list[str]:
        """The limits of every figure."""
        other = "printed" if self.settings.rates == "calibrated" else "calibrated"
        life = quality.outcome(self.settings.but(rates=other)).life_expectancy_years
        return [
            f"{quality_caveat()} {t(COSTS_ARE_ASSUMED)}",
            t(
                "The paper’s results do not follow from its printed rates. The calibrated ones "
                "return them, and here give a life expectancy of {time}.",
                time=years(life),
            )
            if other == "calibrated"
            else t(
                "These rates are tuned to return the paper’s results. Its printed ones here give a "
                "life expectancy of {time}.",
                time=years(life),
            ),
        ]

    def key_figures(self) -> KeyFigures:
        per_year, lived = self.star.chf_per_year_gained, self.outcome.years
        return {
            "life": (in_years(sum(self.lived)), t("From age {age}", age=65)),
            "well": (
                in_years(self.lived[0]),
                t("{share} of the time", share=percent(lived[0] / lived.sum())),
            ),
            "total": (chf(self.lifetime_cost_chf), t("Present value")),
            "star": (
                "–" if per_year is None else chf(per_year),
                t("One more star: {cost} in all", cost=chf(self.star.extra_cost_chf)),
            ),
        }

    def sentences(self) -> Texts:
        """The lead itself says that the stars are an assumption."""
        return {"lesson": self._lesson(), "caveats": [t(COSTS_ARE_ASSUMED), *self.caveats[1:]]}

    def tables(self) -> list[Rows]:
        value = t("{name} ({unit})", name=t("Present value"), unit=t("CHF"))
        figures = [
            (t(STATE_NAMES[state]), each["years"], each["probability_of_dying"], each["cost_chf"])
            for state, each in self.states.items()
        ]
        figures.append((t("Total"), self.life_expectancy_years, 1, self.lifetime_cost_chf))
        rows = [
            [name, number(lived, 3), percent(deaths, 1), about(cost)]
            for name, lived, deaths, cost in figures
        ]
        return [[[t("State"), t("years"), t("Deaths"), value], *rows]]

    @staticmethod
    def limits() -> list[str]:
        """What holds for every scenario."""
        return [
            t(
                "The rates describe US women aged 75 to 85 (Robinson 1996). The model applies them "
                "from 65 on, and they do not rise with age."
            ),
            t(
                "Stars act only on those who already need help. Each one slows worsening and "
                "death by "
                "26% and speeds recovery by 11%. Nobody has measured this."
            ),
            strength_limit(),
            t("Frailty multiplies every rate of worsening and death, and slows recovery."),
            t("Daily activities are walking, eating, dressing, toileting, bathing and getting up."),
            t("The paper gives no costs. Those here are placeholders for your own."),
        ]


def _star(star: StarPrice) -> Star:
    return {
        "from_stars": star.from_stars,
        "years_gained": star.years_gained,
        "extra_cost_chf": star.extra_cost_chf,
        "chf_per_year_gained": star.chf_per_year_gained,
    }
