"""The risk of ever needing a nursing home."""

from components import settings_text
from components.rounding import adding_up
from components.settings_text import Assumption
from components.translation import Texts, duration, in_months, number, percent, span, t
from compute import lifetime
from compute.homes import COUNTED_YEAR, homes_of
from compute.lifetime import Estimate, Scenario
from compute.lifetime.results import LIVES
from compute.lifetime.scenario import FIRST_AGE, GENDER_NAMES
from compute.lifetime.validation import printed
from data import sources
from data.cantons import COUNTRY
from data.messages import Message
from questions.answer import Answer, KeyFigures, Rows
from questions.frames import DataFrame, frame_of

PAYER_NAMES = {
    "person": Message("The person"),
    "insurer": Message("The insurer"),
    "state": Message("The state"),
}
Z_95 = 1.96


def margin(estimate: Estimate, scale: float = 1, decimals: int = 1) -> str:
    """The simulation's error, as half of a 95% interval."""
    return number(max(Z_95 * scale * estimate.error, 10.0**-decimals), decimals)


class Lifetime(Answer[Scenario]):
    """The risk of ever needing a nursing home, and who pays for its months, from simulated lives.

        lifetime(gender="female", cap=36).ever_admitted

    The model is from the United States. The figures are means from the scenario's age on, and the
    same on every run. Shares are of 1.
    """

    SETTINGS, HEADLINE = Scenario, "ever"
    KEY_FIGURES = {
        "ever": Message("Ever admitted"),
        "age": Message("Age at first admission"),
        "home": Message("Time in a home"),
        "life": Message("Life expectancy"),
    }
    POLICY_FIGURES = {**PAYER_NAMES, "exhausting": Message("Exhaust the cap")}

    ever_admitted: float  # a share of everyone
    months_in_home: float
    months_to_death: float
    months_if_admitted: float
    admissions: float
    first_stay_months: float
    later_stay_months: float
    claiming: float  # the share of everyone who gets a benefit
    exhausting: float  # the share of everyone who needs more than the cap
    person_share: float  # this and the next two: of all months in homes, by who pays
    insurer_share: float
    state_share: float
    median_months_if_admitted: float
    median_age_at_admission: float
    top_5_pct_share: float  # of all months in homes
    standard_errors: dict[str, float]  # of the simulation, by the figure's name
    lives: int
    scenario: dict[str, str]
    caveats: list[str]
    source: str

    def __init__(self, scenario: Scenario) -> None:
        self.settings = scenario
        self.risk = risk = lifetime.risk(scenario)
        rounded = adding_up((share.value for share in risk.share_by_payer.values()), 2)
        self.paid = dict(zip(risk.share_by_payer, map(percent, rounded), strict=True))
        estimates = {name: each for name, each in risk if isinstance(each, Estimate)}
        estimates |= {f"{payer}_share": each for payer, each in risk.share_by_payer.items()}
        self._figures = {name: each.value for name, each in estimates.items()}
        self._figures |= {name: each for name, each in risk if isinstance(each, float)}
        vars(self).update(self._figures)
        self.standard_errors = {name: each.error for name, each in estimates.items()}
        self.lives = LIVES
        self.scenario = scenario.written()
        self.caveats = self._caveats()
        self.source = t(sources.UNITED_STATES)

    def to_frame(self) -> DataFrame:
        """One row, with each figure and, as `…_se`, its standard error."""
        errors = {f"{name}_se": error for name, error in self.standard_errors.items()}
        return frame_of([self._figures | errors])

    def heading(self) -> list[str]:
        """Who is followed and their risk, then the insurance and what it covers."""
        return [self.describe(), self.lead(), self.policy(), self._who_pays()]

    def describe(self) -> str:
        """Who is followed."""
        gender, age = self.settings.gender, self.settings.age
        who = t("Men and women") if gender == "all" else t(GENDER_NAMES[gender])
        if age == FIRST_AGE:
            return t("{who}, from age {age}", who=who, age=age)
        return t("{who}, from age {age}, never admitted before", who=who, age=age)

    def policy(self) -> str:
        """The insurance in one line."""
        scenario = self.settings
        terms = {"waiting": span(scenario.waiting_months), "cap": span(scenario.cap_months)}
        if scenario.waiting_counts == "once":
            return t("Waiting period: {waiting}, once · Cap: {cap}", **terms)
        return t("Waiting period: {waiting} at each stay · Cap: {cap}", **terms)

    def _lesson(self) -> str:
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

    def lead(self) -> str:
        """The risk in a sentence."""
        return t(
            "In the United States of 1982–85, {share} ever enter a nursing home. Half of those "
            "spend at most {median} {median:month|months} there, but the average is {mean}.",
            share=percent(self.risk.ever_admitted.value),
            median=self.risk.median_months_if_admitted,
            mean=in_months(self.risk.months_if_admitted.value),
        )

    def _who_pays(self) -> str:
        """Who pays, in a sentence."""
        return t(
            "The person pays for {person} of all months in a home, the insurer for {insurer} and "
            "the state for {state}. {exhausting} of everyone exhaust the cap.",
            **self.paid,
            exhausting=percent(self.risk.exhausting.value, 1),
        )

    def _caveats(self) -> list[str]:
        """The limits of every figure."""
        return [
            t(
                "For all 65-year-olds the paper reports that {paper} are ever admitted. Its own "
                "coefficients give {ours}, mainly through a lower risk for men. That gap is left "
                "as it is.",
                paper=percent(printed("ever_admitted")),
                ours=percent(lifetime.risk(Scenario()).ever_admitted.value),
            ),
            t(
                "From {lives} simulated lives, the same on every run. ± is the simulation’s error "
                "(95%), not the model’s.",
                lives=LIVES,
            ),
        ]

    def key_figures(self) -> KeyFigures:
        risk, home, life = self.risk, self.risk.months_in_home, self.risk.months_to_death

        def points(share: Estimate) -> str:
            return t("± {points} {points:point|points}", points=margin(share, 100))

        return {
            "ever": (percent(self.ever_admitted), points(risk.ever_admitted)),
            "age": (number(self.median_age_at_admission), t("Median, of those admitted")),
            "home": (
                in_months(home.value),
                t("Average of everyone, ± {months} {months:month|months}", months=margin(home)),
            ),
            "life": (
                duration(life.value),
                t("± {months} {months:month|months}", months=margin(life)),
            ),
            "exhausting": (percent(self.exhausting, 1), points(risk.exhausting)),
            **{key: (self.paid[key], points(each)) for key, each in risk.share_by_payer.items()},
        }

    def sentences(self) -> Texts:
        return {"lesson": self._lesson(), "policy-answer": self._who_pays()}

    def assumptions(self) -> list[list[Assumption]]:
        return [settings_text.assumptions(self.settings, ("gender", "age")), *super().assumptions()]

    def tables(self) -> list[Rows]:
        risk, months = self.risk, t("months")
        rows = [
            [
                t("{name} ({unit})", name=name, unit=unit),
                number(scale * each.value, 1),
                f"± {margin(each, scale)}",
            ]
            for name, unit, each, scale in (
                (t("Ever admitted"), t("%"), risk.ever_admitted, 100),
                (t("Time in a home"), months, risk.months_in_home, 1),
                (t("First stays"), months, risk.first_stay_months, 1),
                (t("Later stays"), months, risk.later_stay_months, 1),
                (t("Life expectancy"), months, risk.months_to_death, 1),
            )
        ]
        return [rows]

    @staticmethod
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
