"""A canton's typical home: to start from, with a few key figures, and to compare with."""

import numpy as np

from compute.facility.plan import Plan
from compute.facility.results import Projection
from compute.facility.series import HOME
from compute.homes import DAYS_PER_YEAR, homes_of, tilted
from compute.settings import Number
from data.care import LEVELS, care_hours_per_day
from data.communes import Home, communes
from data.key_figures import KeyFigures
from data.messages import InputError, Message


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


def settings_of(home: KeyFigures) -> dict[str, object]:
    """By field of a `Plan`, what a home's published figures say. The rest is left to its canton."""
    residents = min(max(round(home.residents), 1), home.beds)
    found: dict[str, object] = {
        "name": home.name[:100],
        "place": home.canton,
        "beds": home.beds,
        "levels": typical_levels(home.canton, residents, home.mean_level),
        "short_beds": home.short_beds,
    }
    figures = {"stay_months": home.stay_months}
    if home.short_beds:
        figures |= {"short_days": home.short_days, "short_occupancy_pct": home.short_occupancy_pct}
    for field, figure in figures.items():
        spec = Plan.specs()[field]
        if isinstance(spec, Number) and figure and spec.low <= figure <= spec.high:
            found[field] = round(figure, 1)
    return found


def settings_of_listed(home: Home) -> dict[str, object]:
    """The same for a built-in home. Only its beds are known, so it is as full as its canton's."""
    if not home.beds:
        raise InputError(Message("“{name}” has no long-stay beds.", name=home.name))
    canton = communes()[home.commune].canton
    residents = min(max(round(home.beds * homes_of(canton).occupancy), 1), home.beds)
    levels = typical_levels(canton, residents)
    return {"name": home.name, "place": canton, "beds": home.beds, "levels": levels}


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
