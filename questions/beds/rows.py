"""A bed plan's figures as its JSON holds them, and as the command prints them."""

from collections.abc import Mapping
from typing import TypedDict

from components.charts import finite
from components.translation import about, change, large_chf, number, percent, signed, t
from compute.beds import BedForecast
from compute.beds.backtest import FORECAST_NAMES, Backtest, LaterCount
from compute.beds.bill import PARTS
from compute.markov import Floats
from compute.prices import PAYERS
from questions.answer import Rows
from questions.beds.wording import rounded_gap

COSTS, PUBLIC = (*PAYERS, "care"), (*PARTS, "total")


class BedYear(TypedDict):
    """What is not known is None: a region's beds until given, or a past year's accounts.

    A commune without beds has no `gap`, since it has no shortage of its own.
    """

    year: int
    residents: float
    beds_needed: float  # at the target occupancy
    beds_needed_range: list[float]  # the least and the most on any named path and scenario
    beds_needed_by_use: dict[str, float]
    beds: float | None
    gap: float | None  # above 0 is a shortage
    short_stay_beds: float | None
    mean_level: float
    posts: float  # full-time
    qualified_posts: float | None
    cost_chf: dict[str, float]  # a year in homes, by payer
    home_care_hours: float  # of the care that `at_home` moves home
    home_care_cost_chf: dict[str, float]  # by payer
    home_care_net_chf: float  # its cost less that of the care in homes that it replaces
    drivers: dict[str, float]  # the beds that each adds to the base year's need
    residents_observed: float | None  # in a backtest
    chance_short: float | None  # that the need exceeds the beds, from 0 to 1
    # [low, high], between which the figure lies in 8 of 10 futures, and in 5 of 10:
    residents_80: list[float]
    residents_50: list[float]
    beds_needed_80: list[float]
    beds_needed_50: list[float]
    posts_80: list[float]
    posts_50: list[float]
    cost_80_chf: dict[str, list[float]]  # by payer, and for all `care` without board
    cost_50_chf: dict[str, list[float]]
    home_nursing_hours: float  # all of it, with the care that homes no longer give
    home_nursing_hours_80: list[float]
    home_nursing_cost_chf: float  # for all payers
    public_cost_chf: dict[str, float]  # `homes`, `home_nursing`, `benefits` and their `total`
    public_cost_80_chf: dict[str, list[float]]
    public_cost_today_chf: float  # the total under today's rules
    public_split_chf: dict[str, float] | None  # of `canton` and `communes`, with `commune_share`


class Tested(TypedDict):
    year: int  # the last that was counted
    residents_observed: float
    residents: dict[str, float]  # by path of use, and for `no_change`
    error_pct: dict[str, float]


class Counted(TypedDict):
    """The plan's own count of a later year, against the forecast from the last built-in one."""

    year: int
    residents: float
    forecast: float
    residents_80: list[float]
    share_below: float  # of the futures, with fewer residents than were counted


def rows_of(beds: BedForecast, tested: Backtest | None) -> list[BedYear]:
    """One for each year."""
    ranges = {
        (figure, share): beds.odds(figure).range(share / 100).T.tolist()
        for figure in ("residents", "needed", "posts", "nursing_hours", *COSTS, *PUBLIC)
        for share in (80, 50)
    }
    return [
        _row(beds, at, tested, {key: ends[at] for key, ends in ranges.items()}, chance)
        for at, chance in enumerate(beds.chance_short.tolist())
    ]


def counted_of(count: LaterCount) -> Counted:
    """As the JSON holds it."""
    return {
        "year": count.year,
        "residents": count.residents,
        "forecast": count.forecast,
        "residents_80": [*count.range_80],
        "share_below": count.share_below,
    }


def _row(
    beds: BedForecast,
    at: int,
    tested: Backtest | None,
    ranges: Mapping[tuple[str, int], list[float]],
    chance: float,
) -> BedYear:
    care, is_homeless = beds.home_care, beds.site.communes and beds.start.places is None

    total = beds.figures["total"]

    def each(series: Mapping[str, Floats]) -> dict[str, float]:
        return {key: values[at].item() for key, values in series.items()}

    return {
        "year": beds.years[at],
        "residents": beds.residents[at].item(),
        "beds_needed": beds.needed[at].item(),
        "beds_needed_range": beds.needed_range[:, at].tolist(),
        "beds_needed_by_use": each(beds.needed_by_use),
        "beds": 0.0 if is_homeless else finite(beds.places[at].item()),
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
        "chance_short": finite(chance),
        "residents_80": ranges["residents", 80],
        "residents_50": ranges["residents", 50],
        "beds_needed_80": ranges["needed", 80],
        "beds_needed_50": ranges["needed", 50],
        "posts_80": ranges["posts", 80],
        "posts_50": ranges["posts", 50],
        "cost_80_chf": {key: ranges[key, 80] for key in COSTS},
        "cost_50_chf": {key: ranges[key, 50] for key in COSTS},
        "home_nursing_hours": beds.figures["nursing_hours"][at].item(),
        "home_nursing_hours_80": ranges["nursing_hours", 80],
        "home_nursing_cost_chf": beds.figures["nursing_cost"][at].item(),
        "public_cost_chf": each({key: beds.figures[key] for key in PUBLIC}),
        "public_cost_80_chf": {key: ranges[key, 80] for key in PUBLIC},
        "public_cost_today_chf": beds.figures["total_today"][at].item(),
        "public_split_chf": None
        if (share := beds.bill.future.plan.commune_share_pct) is None
        else each({"canton": total * (1 - share / 100), "communes": total * share / 100}),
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
    head = [
        t("Year"),
        t("Residents"),
        t("Beds needed"),
        t("80% range"),
        t("Beds"),
        t("Gap"),
        t("Chance short"),
    ]
    head += [t("Posts"), t("Public bill"), t("Under today’s rules")]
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
    low, high = map(about, row["beds_needed_80"])
    places = row["beds"]
    return [
        str(row["year"]),
        about(row["residents"]),
        about(row["beds_needed"]),
        t("{low}–{high}", low=low, high=high),
        "" if places is None else number(places),
        "" if row["gap"] is None else signed(number(rounded_gap(row["beds_needed"], places or 0))),
        "" if row["chance_short"] is None else percent(row["chance_short"]),
        about(row["posts"]),
        *map(large_chf, (row["public_cost_chf"]["total"], row["public_cost_today_chf"])),
    ]
