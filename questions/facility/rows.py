"""A home's figures as its JSON holds them, and as the command prints them."""

from collections.abc import Callable
from typing import Any, NotRequired, TypedDict

from components.translation import about, number, signed, t
from compute.facility import Bands
from compute.facility.budget import COSTS, Budget
from compute.facility.series import SHORT, WING, Series
from compute.markov import Floats
from compute.prices import PAYERS
from data.care import STATES
from data.messages import Message
from questions.answer import Rows

# The yearly series that get a `range_80`.
YEARLY: dict[str, Callable[[Series], Floats]] = {
    "admissions": lambda home: home.admissions,
    "deaths": lambda home: home.deaths,
    "discharges": lambda home: home.discharges,
    "care_hours": lambda home: home.care_hours,
    "posts": lambda home: home.posts,
}
MONEY = (Message("Revenue"), Message("Result"))


class PartYear(TypedDict):
    """What the wing or the short-stay beds make up. `residents` are those at the year's end."""

    residents: float
    admissions: float
    posts: float
    revenue_chf: float


class HomeYear(TypedDict):
    """Totals of a year, and `residents` and `mean_level` at its end.

    People are those on long stays. Hours, posts and revenue include the short stays.
    """

    year: int  # from 1
    calendar_year: int
    admissions: float
    deaths: float
    discharges: float  # those who left alive
    care_hours: float
    posts: float  # full-time, on average
    qualified_posts: float
    residents: dict[str, float]
    mean_level: float | None  # None while the home is empty
    revenue_chf: dict[str, float]
    cost_chf: dict[str, float]  # `care`, `other` and `building`
    result_chf: float
    wing: NotRequired[PartYear]
    short_stays: NotRequired[PartYear]
    range_80: dict[str, Any]  # [low, high] of 80% of the futures; for the result, of real homes


class HomeMonth(TypedDict):
    """The residents of the moment, and what they make in a month."""

    month: int  # from 0, which is today
    residents: dict[str, float]
    care_hours: float
    posts: float
    revenue_chf: dict[str, float]


class OtherStrength(TypedDict):
    """Each year's figures, with the assumed effect of the stars at another strength."""

    quality_effect_pct: float
    admissions: list[float]
    posts: list[float]


def _by_state(values: Floats) -> dict[str, Any]:
    return dict(zip(STATES, values.tolist(), strict=True))


def years_of(home: Series, spread: Bands) -> list[HomeYear]:
    """From the first."""
    ranges = {key: spread.of(series).T.tolist() for key, series in YEARLY.items()}
    ranges["revenue_chf"] = spread.of(lambda each: each.revenue_chf["total"]).T.tolist()
    budget = Budget(home)
    ranges["result_chf"] = budget.range_80.T.tolist()
    in_state = spread.of(lambda each: each.residents).transpose(1, 2, 0)
    years: list[HomeYear] = [
        {
            "year": at + 1,
            "calendar_year": home.plan.first_year + at,
            "admissions": home.admissions[at].item(),
            "deaths": home.deaths[at].item(),
            "discharges": home.discharges[at].item(),
            "care_hours": home.care_hours[at].item(),
            "posts": home.posts[at].item(),
            "qualified_posts": home.qualified(home.posts)[at].item(),
            "residents": _by_state(home.residents[month]),
            "mean_level": home.mean_level(month),
            "revenue_chf": {payer: home.revenue_chf[payer][at].item() for payer in PAYERS},
            "cost_chf": {line: budget.years[line][at].item() for line in COSTS},
            "result_chf": budget.years["result"][at].item(),
            "range_80": {key: values[at] for key, values in ranges.items()}
            | {"residents": _by_state(in_state[month])},
        }
        for at, month in enumerate(range(12, len(home.residents), 12))
    ]
    for at, year in enumerate(years):
        if WING in home.parts:
            year["wing"] = _part(home.of(WING), at)
        if SHORT in home.parts:
            year["short_stays"] = _part(home.of(SHORT), at)
    return years


def _part(part: Series, at: int) -> PartYear:
    return {
        "residents": part.occupied[12 * at + 12].item(),
        "admissions": part.admissions[at].item(),
        "posts": part.posts[at].item(),
        "revenue_chf": part.revenue_chf["total"][at].item(),
    }


def months_of(home: Series) -> list[HomeMonth]:
    """From today."""
    hours, posts, revenue = home.monthly_care_hours, home.monthly_posts, home.monthly_revenue_chf
    return [
        {
            "month": month,
            "residents": _by_state(residents),
            "care_hours": hours[month].item(),
            "posts": posts[month].item(),
            "revenue_chf": {payer: revenue[payer][month].item() for payer in PAYERS},
        }
        for month, residents in enumerate(home.residents)
    ]


def by_year(now: HomeMonth, years: list[HomeYear], qualified_pct: float) -> Rows:
    """A line for today, and one for each year."""
    header = [t("Year"), *STATES, t("Admissions"), t("Deaths"), t("Left alive"), t("Care hours")]
    header += [t("Nursing posts"), t("80% range"), t("Qualified")]
    header += [t("{name} ({unit})", name=t(it), unit=t("CHF")) for it in MONEY]
    today = [t("Today"), *map(number, now["residents"].values()), "", "", ""]
    today += [about(12 * now["care_hours"]), number(now["posts"], 1), ""]
    today += [number(now["posts"] * qualified_pct / 100, 1)]
    rows = [
        [
            str(year["calendar_year"]),
            *(number(count, 1) for count in year["residents"].values()),
            number(year["admissions"], 1),
            number(year["deaths"], 1),
            number(year["discharges"], 1),
            about(year["care_hours"]),
            number(year["posts"], 1),
            "–".join(map(number, year["range_80"]["posts"])),
            number(year["qualified_posts"], 1),
            about(sum(year["revenue_chf"].values())),
            signed(number(round(year["result_chf"], -3))),
        ]
        for year in years
    ]
    return [header, [*today, about(12 * sum(now["revenue_chf"].values())), ""], *rows]
