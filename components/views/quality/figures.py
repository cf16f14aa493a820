"""The words and charts of the care-quality page."""

from collections.abc import Sequence

from components import charts
from components.charts import ACCENT, PALE, Column, Frame, Json, kinds
from components.rounding import adding_up, in_years
from components.translation import Texts, chf, last_digit, number, percent, t, years
from components.views.resident.wording import at_other_strength, quality_caveat, strength_limit
from compute import quality
from compute.markov import Floats
from compute.quality.model import FRAILTIES, STARS
from compute.quality.scenario import STATE_NAMES
from compute.stars import MEASURED_PCT, PAPER_PCT
from data import sources
from data.messages import Message

# Darker with more need; cognitive impairment in a second hue.
COLOURS = ("#c4e3cb", "#93cdbd", "#6bb8b4", "#2c7ba6", "#1d3461", "#c3a3d1", "#6f3d86")
COSTS_ARE_ASSUMED = Message("The costs and the price per star are assumptions too.")


class Figures:
    """One scenario, for the page and for the command line."""

    def __init__(self, scenario: quality.Scenario) -> None:
        self.scenario, self.outcome = scenario, quality.outcome(scenario)
        self.star = quality.price_of_a_star(scenario)
        self.other = scenario.but(quality_effect_pct=scenario.other_strength_pct)
        self.other_star = quality.price_of_a_star(self.other)
        self.lived = adding_up(self.outcome.years, 1)
        self.names = [t(name) for name in STATE_NAMES.values()]

    def describe(self) -> str:
        """The scenario in one line."""
        scenario = self.scenario
        parts = [
            t("At 65: {state}", state=STATE_NAMES[scenario.state]),
            t("Quality {stars} of 5", stars=scenario.quality),
            t("Frailty {frailty}", frailty=scenario.frailty),
            t("Calibrated rates") if scenario.rates == "calibrated" else t("Rates as printed"),
        ]
        if scenario.quality_effect_pct != 100:
            parts.append(t("Quality effect at {percent}%", percent=scenario.quality_effect_pct))
        return " · ".join(parts)

    def lesson(self) -> str:
        """What carries over: how much hangs on the assumed effect."""
        paper, measured = (
            quality.price_of_a_star(self.scenario.but(quality_effect_pct=strength)).years_gained
            for strength in (PAPER_PCT, MEASURED_PCT)
        )
        return t(
            "The lesson for Switzerland: ask what a claim about better care assumes. Here, the "
            "paper’s assumption promises {factor} times as much extra life as the one US "
            "measurement that Carecast draws on.",
            factor=number(paper / measured, 1),
        )

    def answer(self) -> str:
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
        if not self.scenario.discount_pct:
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

    def caveats(self) -> list[str]:
        """The limits of every figure."""
        other = "printed" if self.scenario.rates == "calibrated" else "calibrated"
        life = quality.outcome(self.scenario.but(rates=other)).life_expectancy_years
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

    def texts(self) -> Texts:
        """The answer, the key figures and the caveats."""
        outcome, star = self.outcome, self.star
        per_year = star.chf_per_year_gained
        return {
            "lesson": self.lesson(),
            "answer": self.answer(),
            "life": in_years(sum(self.lived)),
            "life-detail": t("From age {age}", age=65),
            "well": in_years(self.lived[0]),
            "well-detail": t(
                "{share} of the time", share=percent(outcome.years[0] / outcome.years.sum())
            ),
            "total": chf(outcome.cost_chf.sum()),
            "total-detail": t("Present value"),
            "star": "–" if per_year is None else chf(per_year),
            "star-detail": t("One more star: {cost} in all", cost=chf(star.extra_cost_chf)),
            # The answer itself says that the stars are an assumption.
            "caveats": [t(COSTS_ARE_ASSUMED), *self.caveats()[1:]],
        }

    def years(self) -> Json:
        """Expected years in each state."""
        lived = self.lived
        title = t(
            "Of {life} from 65, {need} are lived in need of help",
            life=in_years(sum(lived)),
            need=in_years(sum(lived[1:])),
        )
        shows = t("Expected years in each state")
        return self._by_state(title, shows, self.outcome.years, 2, [*map(in_years, lived)])

    def deaths(self) -> Json:
        """Where people die."""
        deaths = self.outcome.deaths
        shares = adding_up(deaths, 2)
        title = t("{share} die while needing much help", share=percent(shares[4] + shares[6]))
        note = t("Much help means 3 or more daily activities, or 2 with cognitive impairment.")
        shows = t("Probability of dying in each state (%)")
        return self._by_state(title, shows, 100 * deaths, 1, [*map(percent, shares)], [note])

    def final_spell(self) -> Json:
        """The unbroken time in the state of death."""
        outcome = self.outcome
        spells = outcome.final_spell_years
        overall = [
            share * spell if share else 0.0
            for share, spell in zip(outcome.deaths, spells, strict=True)
        ]
        title = t("The last state lasts {time} on average", time=in_years(sum(overall)))
        shows = t("Years without a break before death, for those who die in that state")
        texts = [
            in_years(spell) if share else "–"
            for share, spell in zip(outcome.deaths, spells, strict=True)
        ]
        more = [Column(t("Years averaged over everyone, as in the paper"), overall, 3)]
        return self._by_state(title, shows, spells, 2, texts, more=more)

    def cost(self) -> Json:
        """The present value of lifetime cost by state."""
        cost = self.outcome.cost_chf
        title = t("By assumption, care costs {cost} over a lifetime", cost=chf(cost.sum()))
        shows = t("Present value in CHF, discounted at {rate}%", rate=self.scenario.discount_pct)
        return self._by_state(
            title,
            shows,
            cost,
            0,
            [*map(chf, adding_up(cost, last_digit(cost.sum())))],
            [self._assumed()],
        )

    def by_stars(self) -> Json:
        """What each further star costs per year of life."""
        steps = [quality.price_of_a_star(self.scenario.but(quality=each)) for each in STARS[:-1]]
        prices = [step.chf_per_year_gained for step in steps]
        names = [
            t(
                "{low}★ to {high}★, {time} more",
                low=step.from_stars,
                high=step.from_stars + 1,
                time=in_years(step.years_gained),
            )
            for step in steps
        ]
        title = t("Better care adds no life at these settings")
        if known := [price for price in prices if price is not None]:
            title = t(
                "By assumption, a year of life gained costs {low} to {high}",
                low=chf(min(known)),
                high=chf(max(known)),
            )
        shows = t("Extra cost in CHF per year of life gained")
        note = t("Cost and life are both discounted at {rate}%.", rate=self.scenario.discount_pct)
        return kinds.named_bars(
            self._frame(title, shows, [note, self._assumed()]),
            Column(t("Step"), names),
            Column(shows, prices, 0, ACCENT),
            ["–" if price is None else chf(price) for price in prices],
            [ACCENT if step == self.star else PALE for step in steps],
            [Column(t("Extra cost (CHF)"), [step.extra_cost_chf for step in steps], 0)],
        )

    def heat_map(self) -> Json:
        """Life expectancy by stars and frailty."""
        grid = quality.life_expectancies(self.scenario)
        cells = grid.round(1)
        title = t(
            "By assumption, five stars instead of one add {fit} at frailty 1, and {frail} at "
            "frailty 6",
            fit=in_years(cells[-1, 0] - cells[0, 0]),
            frail=in_years(cells[-1, -1] - cells[0, -1]),
        )
        return kinds.heat_map(
            self._frame(title, t("Life expectancy at 65 in years, for all stars and frailties")),
            Column(t("Frailty"), list(FRAILTIES), 0),
            [t("{stars}★", stars=stars) for stars in STARS],
            grid.tolist(),
            [[number(value, 1) for value in row] for row in cells],
            t("years"),
            3,
            height=170,
        )

    def _assumed(self) -> str:
        return t(
            "The costs by state are assumptions, and each star raises them by {price}%.",
            price=self.scenario.star_price_pct,
        )

    def _frame(self, title: str, shows: str, notes: Sequence[str] = ()) -> Frame:
        return Frame(
            title, [shows, self.describe()], t(sources.QUALITY_MODEL), notes, self.caveats()
        )

    def _by_state(
        self,
        title: str,
        shows: str,
        values: Floats,
        decimals: int,
        texts: Sequence[str],
        notes: Sequence[str] = (),
        more: Sequence[Column] = (),
    ) -> Json:
        column = Column(
            shows, [charts.finite(value) for value in values.tolist()], decimals, ACCENT
        )
        frame = self._frame(title, shows, notes)
        return kinds.named_bars(frame, Column(t("State"), self.names), column, texts, COLOURS, more)


def limits() -> list[str]:
    """What holds for every scenario."""
    return [
        t(
            "The rates describe US women aged 75 to 85 (Robinson 1996). The model applies them "
            "from 65 on, and they do not rise with age."
        ),
        t(
            "Stars act only on those who already need help. Each one slows worsening and death by "
            "26% and speeds recovery by 11%. Nobody has measured this."
        ),
        strength_limit(),
        t("Frailty multiplies every rate of worsening and death, and slows recovery."),
        t("Daily activities are walking, eating, dressing, toileting, bathing and getting up."),
        t("The paper gives no costs. Those here are placeholders for your own."),
    ]
