"""A bed plan's figures as its JSON holds them, and as the command prints them."""

from collections.abc import Mapping
from typing import TypedDict

from components.charts import finite
from components.translation import about, change, number, signed, t
from compute.beds import BedForecast
from compute.beds.backtest import FORECAST_NAMES, Backtest
from compute.markov import Floats
from compute.prices import CARE_PAYERS
from questions.answer import Rows
from questions.beds.wording import rounded_gap


class BedYear(TypedDict):
    """What is not known is None: a region's beds until given, or a past year's accounts."""

    year: int
    residents: float
    beds_needed: float  # at the target occupancy
    beds_needed_range: list[float]  # the least and the most on any path and population scenario
    beds_needed_by_use: dict[str, float]
    beds: float | None
    gap: float | None  # above 0 is a shortage
    short_stay_beds: float | None
    mean_level: float
    posts: float  # full-time
    qualified_posts: float | None
    cost_chf: dict[str, float]  # a year, at today's prices, by payer
    home_care_hours: float  # of the care that `at_home` moves home
    home_care_cost_chf: dict[str, float]  # by payer
    home_care_net_chf: float  # its cost less that of the care in homes that it replaces
    drivers: dict[str, float]  # the beds that each adds to the base year's need
    residents_observed: float | None  # in a backtest


class Tested(TypedDict):
    year: int  # the last that was counted
    residents_observed: float
    residents: dict[str, float]  # by path of use, and for `no_change`
    error_pct: dict[str, float]


def row_of(beds: BedForecast, at: int, tested: Backtest | None) -> BedYear:
    """The year with index `at`."""
    care = beds.home_care

    def each(series: Mapping[str, Floats]) -> dict[str, float]:
        return {key: values[at].item() for key, values in series.items()}

    return {
        "year": beds.years[at],
        "residents": beds.residents[at].item(),
        "beds_needed": beds.needed[at].item(),
        "beds_needed_range": beds.needed_range[:, at].tolist(),
        "beds_needed_by_use": each(beds.needed_by_use),
        "beds": finite(beds.places[at].item()),
        "gap": finite(beds.gap[at].item()),
        "short_stay_beds": finite(beds.short_stay_places[at].item()),
        "mean_level": beds.mean_level[at].item(),
        "posts": beds.posts[at].item(),
        "qualified_posts": finite(beds.qualified_posts[at].item()),
        "cost_chf": each(beds.cost_chf),
        "home_care_hours": care.hours[at].item(),
        "home_care_cost_chf": each(care.cost_chf),
        "home_care_net_chf": care.net_chf()[at].item(),
        "drivers": each({**beds.drivers, "demography": beds.drivers["demography"]}),
        "residents_observed": tested.observed[at].item()
        if tested and at < len(tested.years)
        else None,
    }


def figures_of(tested: Backtest) -> Tested:
    """In its last year."""
    return {
        "year": tested.years[-1],
        "residents_observed": tested.observed[-1].item(),
        "residents": {key: each[-1].item() for key, each in tested.forecasts.items()},
        "error_pct": {key: 100 * error for key, error in tested.errors().items()},
    }


def by_year(rows: list[BedYear]) -> Rows:
    """A line for each year."""
    head = [t("Year"), t("Residents"), t("Beds needed"), t("Range"), t("Beds"), t("Gap")]
    head += [t("Posts"), t("Insurers, CHF m"), t("Residents, CHF m"), t("Canton, CHF m")]
    return [head, *map(_cells, rows)]


def against_count(tested: Tested) -> Rows:
    """A line for the count, and one for each forecast."""
    errors = [
        [t(name), number(tested["residents"][key]), change(1 + tested["error_pct"][key] / 100, 1)]
        for key, name in FORECAST_NAMES.items()
    ]
    counted = [t("Residents counted"), number(tested["residents_observed"]), ""]
    return [[str(tested["year"]), t("Residents"), t("Error")], counted, *errors]


def _cells(row: BedYear) -> list[str]:
    low, high = map(about, row["beds_needed_range"])
    places = row["beds"]
    return [
        str(row["year"]),
        about(row["residents"]),
        about(row["beds_needed"]),
        t("{low}–{high}", low=low, high=high),
        "" if places is None else number(places),
        "" if places is None else signed(number(rounded_gap(row["beds_needed"], places))),
        about(row["posts"]),
        *(number(row["cost_chf"][payer] / 1e6, 1) for payer in CARE_PAYERS),
    ]
