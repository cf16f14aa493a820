"""A canton's typical home: to start from, with a few key figures, and to compare with."""

from difflib import get_close_matches
from functools import lru_cache
from typing import TYPE_CHECKING

import numpy as np

from compute.facility.plan import Plan
from compute.facility.results import Projection
from compute.facility.series import HOME
from compute.homes import DAYS_PER_YEAR, homes_of, tilted
from compute.places import STUDY
from compute.settings import Number
from data.cantons import COUNTRY
from data.care import LEVELS, care_hours_per_day
from data.communes import Commune, Home, communes
from data.messages import InputError, Message, quoted
from data.reading.words import fold
from data.residents.census import Census

if TYPE_CHECKING:
    from data.key_figures import KeyFigures


@lru_cache(maxsize=64)
def typical_levels(place: str, residents: int, mean_level: float | None = None) -> tuple[int, ...]:
    """Whole residents at the levels 0 to 12, in the place's mix, tilted to a mean level if given.

    Their levels add up to the nearest whole number that gives that mean.
    """
    mix = homes_of(place).mix
    mix = mix if mean_level is None else tilted(mix, mean_level)
    # The sum of all levels is the sum, over the levels, of the residents at that level or above.
    exact = residents * np.cumsum(mix[::-1])[::-1]
    above = np.floor(exact + 1e-9)
    spare = round(residents * float(mix @ LEVELS) - above.sum())
    above[np.argsort(above - exact, kind="stable")[:spare]] += 1
    return 0, *(-np.diff(above, append=0)).astype(int).tolist()


def settings_of(home: "KeyFigures") -> dict[str, object]:
    """By field of a `Plan`, what a home's published figures say. The rest is left to its canton."""
    residents = min(max(round(home.residents), 1), home.beds)
    found: dict[str, object] = {
        "name": home.name[:100],
        "place": home.canton,
        "beds": home.beds,
        "levels": typical_levels(home.canton, residents, home.mean_level),
        "short_beds": home.short_beds,
    }
    if home.cost_kchf and home.revenue_kchf:
        found |= {
            "cost_chf": round(1000 * home.cost_kchf),
            "revenue_chf": round(1000 * home.revenue_kchf),
        }
    figures = {"stay_months": home.stay_months}
    if home.short_beds:
        figures |= {"short_days": home.short_days, "short_occupancy_pct": home.short_occupancy_pct}
    for field, figure in figures.items():
        spec = Plan.specs()[field]
        if isinstance(spec, Number) and figure and spec.low <= figure <= spec.high:
            found[field] = round(figure, 1)
    return found


def commune_named(name: str, place: str) -> Commune | None:
    """That of a home, or None for no name. A namesake needs no canton within `place`."""
    if not (wanted := fold(name)):
        return None
    inside = [it for it in communes().values() if place in (it.canton, COUNTRY, STUDY)]
    found = [it for it in inside if wanted in (fold(it.name), str(it.number))]
    found = found or [it for it in inside if fold(it.name.partition(" (")[0]) == wanted]
    if len(found) == 1:
        return found[0]
    names = [it.name for it in found] or get_close_matches(name, [it.name for it in inside], 3, 0)
    about = {"name": quoted(name), "names": names}
    raise InputError(Message("“{name}” is no single commune of this place. Try {names}.", **about))


def located(home: "KeyFigures") -> dict[str, object]:
    """Its `commune`, if its town is the name of one."""
    try:
        commune = commune_named(home.town.lstrip("0123456789 "), home.canton)
    except InputError:
        return {}
    return {"commune": commune.name} if commune else {}


def levels_of(census: Census) -> tuple[float, ...]:
    """The residents at the levels 0 to 12, or nothing unless each has one."""
    levels = [sum(it.count for it in census.with_level if it.level == at) for at in range(13)]
    return tuple(levels) if 0 < sum(levels) == census.total else ()


def settings_of_listed(home: Home) -> dict[str, object]:
    """The same for a built-in home. Only its beds are known, so it is as full as its canton's."""
    if not home.beds:
        raise InputError(Message("“{name}” has no long-stay beds.", name=home.name))
    canton = communes()[home.commune].canton
    residents = min(max(round(home.beds * homes_of(canton).occupancy), 1), home.beds)
    levels = typical_levels(canton, residents)
    found = {"name": home.name, "place": canton, "beds": home.beds, "levels": levels}
    return found | {"commune": communes()[home.commune].name}


def beside_place(home: Projection) -> dict[str, dict[str, float | None]]:
    """Today's figures of the long-stay beds, each under `home` and `place`."""
    plan, ours, usual = home.plan, home.expected.of(HOME), home.plan.site.homes
    hours = DAYS_PER_YEAR * float(usual.mix @ care_hours_per_day(LEVELS))
    pairs = {
        "mean_level": (ours.mean_level(0), usual.mean_level),
        "stay_months": (float(home.stay_today_months), 12 * usual.mean_stay_years),
        "posts_per_resident": (
            float(ours.monthly_posts[0]) / plan.residents if plan.residents else None,
            hours / usual.hours_per_post,
        ),
    }
    return {key: dict(zip(("home", "place"), pair, strict=True)) for key, pair in pairs.items()}
