"""Each canton's nursing homes as they were counted, in each year from 2012."""

import calendar
import math
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache

import numpy as np
from numpy.typing import ArrayLike

from compute.markov import DAYS_PER_MONTH, Floats
from data.cantons import COUNTRY, MEMBERS
from data.care import LEVELS, care_hours_per_day
from data.tables import counted_homes, counted_years, published

COUNTED_YEARS = counted_years()
LAST_COUNT = COUNTED_YEARS[-1]  # from which a bed plan starts
COUNTED_YEAR = 2024  # of the accounts, the tariffs, and all that stays and homes are calibrated to
DAYS_PER_YEAR = 12 * DAYS_PER_MONTH
FULL = 0.98  # from this occupancy on, the supply of beds holds their use down
# A user's count of a canton over its built-in one. Outside these, homes are lacking or doubled.
LEAST_SHARE, MOST_SHARE = 0.75, 1.5
# Tilts from which `tilted` starts. At the ends, all but 1e-26 of a mix is at level 1 or 12.
_TILTS = np.sinh(np.linspace(-1, 1, 161) * np.arcsinh(60 / 0.3)) * 0.3


@dataclass(frozen=True, eq=False)
class Homes:
    """The homes of a canton or of the country in one year. What that year does not tell is NaN."""

    residents: float  # long-stay days over the days of the year
    places: int  # for long stays
    mean_stay_years: float
    mix: Floats  # the share of care days at each of the twelve levels
    care_days: float  # a year for each resident; they include short stays
    care_chf_per_hour: float  # the cost of care over the assessed hours
    hours_per_post: float  # assessed hours a year for each full-time nursing post
    lodging_chf: float  # a day: the total cost less that of care
    qualified_share: float = math.nan  # of the nursing posts
    short_stay_places: float = math.nan

    @property
    def occupancy(self) -> float:
        """Residents over places."""
        return self.residents / self.places

    @property
    def mean_level(self) -> float:
        """From 1 to 12."""
        return float(self.mix @ LEVELS)


@cache
def homes_of(area: str, year: int = COUNTED_YEAR) -> Homes:
    """A canton or `CH`, in one of `COUNTED_YEARS`, from nothing that was counted in a later one.

    Only `COUNTED_YEAR` has its days by level and its accounts. An earlier year gets the most even
    mix that has its mean level, and as many care days as long-stay days. A later one gets that
    year's mix, moved to its own mean level, and that year's proportions.
    """
    row = _figures(counted_homes()[area, year])
    residents, places = _count(area, year)
    details = {}
    if year > COUNTED_YEAR:
        then, counted = homes_of(area), _figures(counted_homes()[area, COUNTED_YEAR])
        level = then.mean_level + row["mean_level"] - counted["mean_level"]
        days = residents * then.care_days * tilted(then.mix, level)
        dearer = row["care_cost_per_care_day_chf"] / counted["care_cost_per_care_day_chf"]
        cost = dearer * _row("accounts_2024", area)["cost_care_chf"] * residents / then.residents
        details = {
            "qualified_share": then.qualified_share,
            "short_stay_places": then.short_stay_places,
        }
    elif year == COUNTED_YEAR:
        accounts = _row("accounts_2024", area)
        days = sum(_days_by_level(canton) for canton in MEMBERS[area]) * np.ones(LEVELS.size)
        cost = accounts["cost_care_chf"]
        details = {
            "qualified_share": accounts["fte_nursing_qualified"] / row["nursing_fte"],
            "short_stay_places": accounts["short_stay_places"],
        }
    else:
        days = row["long_stay_days"] * tilted(np.ones(LEVELS.size), row["mean_level"])
        cost = row["long_stay_days"] * row["care_cost_per_care_day_chf"]
    hours = float(days @ care_hours_per_day(LEVELS))
    return Homes(
        residents=residents,
        places=places,
        mean_stay_years=row["mean_stay_years"],
        mix=days / days.sum(),
        care_days=float(days.sum()) / residents,
        care_chf_per_hour=cost / hours,
        hours_per_post=hours / row["nursing_fte"],
        lodging_chf=row["total_cost_per_day_chf"] - row["care_cost_per_care_day_chf"],
        **details,
    )


@cache
def observed(area: str) -> tuple[Floats, Floats]:
    """The residents and the places of any area, in each of `COUNTED_YEARS`."""
    counts = [[_count(canton, year) for year in COUNTED_YEARS] for canton in MEMBERS[area]]
    residents, places = np.sum(counts, axis=0).T
    return residents, places


def official_places(area: str) -> int:
    """The long-stay places of any area, as last counted."""
    return sum(homes_of(canton, LAST_COUNT).places for canton in MEMBERS[area])


@cache
def mean_beds(area: str) -> int:
    """The long-stay beds of a home in a canton or in `CH`, in `COUNTED_YEAR`."""
    return round(homes_of(area).places / _row("accounts_2024", area)["homes"])


@cache
def revenue_over_cost(area: str) -> float:
    """Of all its homes, in that year."""
    row = _row("accounts_2024", area)
    return row["revenue_total_chf"] / row["cost_total_chf"]


@cache
def home_care_chf_per_hour(canton: str) -> dict[str, float]:
    """By payer, what home care takes in for an hour of care."""
    row = _row("home_care_2024", canton)
    payers = {"insurer": "insurers", "resident": "clients", "canton": "public"}
    return {
        payer: 1000 * row[f"care_revenue_{column}_kchf"] / row["care_hours"]
        for payer, column in payers.items()
    }


@cache
def home_care_hours(canton: str) -> float:
    """Those of nursing, in `COUNTED_YEAR`."""
    return _row("home_care_2024", canton)["care_hours"]


def level_mix(mean_level: float | None = None) -> Floats:
    """The nation's share of care days at each level, or the nearest mix with another mean."""
    mix = homes_of(COUNTRY).mix
    return mix if mean_level is None else tilted(mix, mean_level)


def tilted(mix: Floats, mean_levels: ArrayLike) -> Floats:
    """The nearest mixes to one of twelve levels that have `mean_levels`: (..., 12).

    Nearest is by relative entropy, which multiplies each level's share by `exp(tilt * level)`.
    The tilt is read off a table, and then polished by Newton's method.
    """

    def at(tilts: Floats) -> Floats:
        weights = mix * np.exp(tilts[..., None] * (LEVELS - LEVELS.mean()))
        return np.asarray(weights / weights.sum(-1, keepdims=True))

    wanted = np.clip(mean_levels, LEVELS[0], LEVELS[-1])
    tilts = np.asarray(np.interp(wanted, at(_TILTS) @ LEVELS, _TILTS))
    for _ in range(3):
        shares = at(tilts)
        mean = shares @ LEVELS
        step = (wanted - mean) / np.maximum(shares @ LEVELS**2 - mean**2, 1e-9)
        tilts = np.asarray(tilts + np.clip(step, -1, 1))
    return at(tilts)


def _count(area: str, year: int) -> tuple[float, int]:
    """The residents and the places."""
    row = _figures(counted_homes()[area, year])
    return row["long_stay_days"] / (365 + calendar.isleap(year)), int(row["long_stay_places"])


def _days_by_level(canton: str) -> Floats:
    return np.array([*_row("care_days_by_canton_and_level_2024", canton).values()])


def _row(table: str, area: str) -> Mapping[str, float]:
    return _figures(next(it for it in published(f"swiss-homes/{table}") if it["canton"] == area))


def _figures(row: Mapping[str, str]) -> dict[str, float]:
    return {key: float(value) for key, value in row.items() if key != "canton"}
