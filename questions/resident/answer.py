"""One resident's stay and its cost."""

from functools import cached_property
from typing import Annotated, TypedDict

from components import model_text, settings_text
from components.model_text import ModelVerdict
from components.settings_text import Assumption
from components.translation import Texts, about, number, percent, span, t
from compute import resident
from compute.models.fitted import FittedModel
from compute.prices import PAYER_NAMES
from compute.resident.results import OtherStrength, calculate, observed_stay, total
from compute.settings import Number
from data import sources
from data.cantons import AREA_NAMES
from data.care import STATE_NAMES, STATES
from data.messages import Message
from questions.answer import Answer, KeyFigures, Rows
from questions.frames import DataFrame, frame_of
from questions.resident import place, typical, wording


class ResidentPageSettings(resident.Scenario):
    """A scenario whose horizon makes a readable chart."""

    months: Annotated[
        float, Number("months", Message("Horizon"), 1, 600, Message("months"), sources.ASSUMPTION)
    ] = 120


class AtStrength(TypedDict):
    quality_effect: float  # in percent of the paper's
    median_months: float
    mean_months: float
    lifetime_cost_chf: float | None
    lifetime_total_chf: float | None


class Outlook(Answer[resident.Scenario]):
    """Costs are the health insurer's, unless they are keyed by payer or are a total, with board.

    `lifetime_…` is over the whole stay, and None if prices grow faster than residents die.
    `cost_…chf`, `total_chf`, `months_in_state` and `occupancy` are at the horizon, `months`.
    """

    SETTINGS, PAGE_SETTINGS, HEADLINE = resident.Scenario, ResidentPageSettings, "total"
    KEY_FIGURES = {
        "median": Message("Median stay"),
        "mean": Message("Mean stay"),
        "total": Message("Total cost with board"),
        "insurer": Message("Health insurer"),
        "canton": Message("Canton or commune"),
        "resident": Message("Resident, with board"),
    }

    median_months: float
    mean_months: float
    lifetime_cost_chf: float | None
    cost_chf: float
    lifetime_total_chf: float | None
    total_chf: float
    months_in_state: dict[str, float]
    occupancy: dict[str, float]
    percentiles_months: dict[int, float]
    lifetime_months_in_state: dict[str, float]
    lifetime_care_hours: float
    lifetime_cost_by_payer_chf: dict[str, float | None]
    cost_by_payer_chf: dict[str, float]
    lifetime_months_in_level: list[float] | None  # levels 1 to 12, if the model has them
    cost_percentiles_chf: dict[int, float] | None  # of the lifetime cost, at today's prices
    observed_mean_months: float | None  # of all the place's long stays; None under a fitted model
    other_strength: AtStrength | None  # of the stars; None at three
    scenario: dict[str, object]
    intervals_95: dict[str, tuple[float, float] | None] | None  # under a fitted model
    model_verdict: ModelVerdict | None  # likewise: whether it is good enough to plan with
    ignored: list[str]  # the keys of settings that were changed, but that the model does not use
    caveats: list[str]
    source: str

    def __init__(self, scenario: resident.Scenario, cache: bool = True) -> None:
        """Without `cache`, the figures leave no trace on the disk."""
        self.settings = scenario
        asks_gender = "gender" in scenario.changes() and not isinstance(
            scenario, ResidentPageSettings
        )
        if asks_gender and isinstance(scenario.model, FittedModel):  # the page greys it out
            scenario.model.require_gender()
        self.stay = stay = resident.outlook(scenario) if cache else calculate(scenario)
        self.median_months = stay.median_months
        self.mean_months = stay.mean_months
        self.lifetime_cost_chf = stay.lifetime_cost_by_payer_chf["insurer"]
        self.cost_chf = stay.cost_by_payer_chf["insurer"]
        self.lifetime_total_chf = total(stay.lifetime_cost_by_payer_chf)
        self.total_chf = sum(stay.cost_by_payer_chf.values())
        self.months_in_state = stay.months_in_state
        self.occupancy = {state: shares[-1] for state, shares in stay.occupancy.items()}
        self.percentiles_months = stay.percentiles_months
        self.lifetime_months_in_state = stay.lifetime_months_in_state
        self.lifetime_care_hours = stay.lifetime_care_hours
        self.lifetime_cost_by_payer_chf = stay.lifetime_cost_by_payer_chf
        self.cost_by_payer_chf = stay.cost_by_payer_chf
        self.lifetime_months_in_level = stay.lifetime_months_in_level
        self.cost_percentiles_chf = stay.cost_spread.percentiles_chf if stay.cost_spread else None
        observed = observed_stay(scenario)
        self.observed_mean_months = observed[1] if observed else None
        self.other_strength = _at_strength(stay.other_strength) if stay.other_strength else None
        self.scenario = {
            spec.key: getattr(scenario, name) for name, spec in scenario.specs().items()
        } | {"model": scenario.written()["model"]}
        self.intervals_95 = (
            stay.uncertainty.model_dump(exclude={"survival"}) if stay.uncertainty else None
        )
        self.model_verdict = model_text.verdict(scenario.model)
        self.warnings = model_text.warnings([scenario.model])
        self.ignored = [key for key in scenario.model.ignored if key in scenario.changes()]
        self.caveats = [
            *self.chart_caveats,
            *model_text.horizon_caveats(scenario.model, scenario.months),
            *wording.simulated_spread(scenario.model),
        ]
        self.source = "; ".join(place.cited(scenario))

    def to_frame(self) -> DataFrame:
        """A row for each month to the horizon: the share in each state, and the cost so far."""
        stay = self.stay
        return frame_of(
            {
                "month": month,
                "share": {state: shares[at] for state, shares in stay.occupancy.items()},
                "cumulative_cost_chf": sum(costs[at] for costs in stay.cost_by_state_chf.values()),
            }
            for at, month in enumerate(stay.months)
        )

    def describe(self) -> str:
        return wording.describe(self.settings)

    def lead(self) -> str:
        return " ".join([*self.warnings, wording.answer(self.settings, self.stay)])

    def heading(self) -> list[str]:
        unused = [it.label for it in self.settings.specs().values() if it.key in self.ignored]
        return [self.describe(), *model_text.ignoring(unused), self.lead()]

    def key_figures(self) -> KeyFigures:
        return wording.key_figures(self.settings, self.stay)

    def sentences(self) -> Texts:
        caveats = wording.beside_answer(self.chart_caveats, self.warnings)
        return {
            "profile": wording.profile(self.settings),
            "caveats": caveats,
            "typical": typical.compared(self.settings, self.mean_months),
        }

    @cached_property
    def chart_caveats(self) -> list[str]:
        return wording.caveats(self.settings, self.stay)

    @staticmethod
    def limits() -> list[str]:
        return [*wording.limits(), *wording.place_limits(), *model_text.limits()]

    def assumptions(self) -> list[list[Assumption]]:
        scenario = self.settings
        keys = [key for key in self.scenario if key not in scenario.model.ignored]
        return [[*settings_text.assumptions(scenario, keys), *place.assumptions(scenario)]]

    def tables(self) -> list[Rows]:
        scenario = self.settings
        stays = [
            [t("Median stay, months"), number(self.median_months, 1)],
            [t("Mean stay, months"), number(self.mean_months, 1)],
        ]
        if observed := observed_stay(scenario):
            area, months = observed
            name = t("Mean stay of all residents ({place}), months", place=AREA_NAMES[area])
            stays.append([name, number(months, 1)])
        stays.append([t("Care over the stay, hours"), about(self.lifetime_care_hours)])
        horizon = span(scenario.months)
        header = [
            t("Care state"),
            t("Share after {time}", time=horizon),
            t("Months by then"),
            t("Months in all"),
        ]
        states = [
            [
                t(STATE_NAMES[state]),
                percent(self.occupancy[state], 1),
                number(self.months_in_state[state], 1),
                number(self.lifetime_months_in_state[state], 1),
            ]
            for state in STATES
        ]
        exits = [
            [t(end.label), percent(self.occupancy[end.name], 1), "", ""]
            for end in scenario.local_model.states.exits
        ]
        columns = [
            wording.rounded_costs(costs)
            for costs in (self.cost_by_payer_chf, self.lifetime_cost_by_payer_chf)
        ]
        names = {payer: t(name) for payer, name in PAYER_NAMES.items()} | {"total": t("Total")}
        payers = [
            [
                name,
                *(
                    t("No limit") if (cost := each[key]) is None else number(cost)
                    for each in columns
                ),
            ]
            for key, name in names.items()
        ]
        head = [t("Cost in CHF"), t("Within {time}", time=horizon), t("Whole stay")]
        return [stays, [header, *states, *exits], [head, *payers]]

    def foot(self) -> list[str]:
        return [wording.prices(self.settings), *self.caveats]


def _at_strength(other: OtherStrength) -> AtStrength:
    return {
        "quality_effect": other.quality_effect_pct,
        "median_months": other.median_months,
        "mean_months": other.mean_months,
        "lifetime_cost_chf": other.lifetime_cost_by_payer_chf["insurer"],
        "lifetime_total_chf": total(other.lifetime_cost_by_payer_chf),
    }
