"""A bed plan's answer in sentences, for the page, the command line and Python alike."""

import math
from collections.abc import Callable
from datetime import date
from itertools import zip_longest

from components.translation import (
    about,
    change,
    large_chf,
    last_digit,
    number,
    percent,
    shown,
    span,
    t,
)
from compute.beds import BedForecast, BedPlan
from compute.beds.advice import spells
from compute.beds.backtest import Backtest, LaterCount
from compute.beds.comparison import Compared
from compute.beds.use import EXPECTED
from compute.beds.validation import OBSAN_RESIDENTS
from compute.homes import LAST_COUNT
from data.cantons import CANTON_NAMES, CANTONS, COUNTRY
from data.messages import Message
from data.populations.population import Region
from questions.beds.settings import COMPARED_NAMES

MOST_NAMED = 3
NEED_ON_PATH = {
    EXPECTED: Message("If the use of homes falls as expected, the need is {needed}."),
    "steady": Message("If the use of homes stays as it is, the need is {needed}."),
    "fading": Message("If the decline in their use fades, the need is {needed}."),
    "falling": Message("If the use of homes keeps falling, the need is {needed}."),
}
COMPARED_TEXTS: dict[str, Callable[[float], str]] = {
    "gap": lambda value: change(1 + value / 100),
    "places": lambda value: number(value, 1),
    "occupancy": lambda value: percent(value / 100, 1),
}


def region_name(region: Region) -> str:
    """Some tables only number their regions."""
    return t("Region {name}", name=region.name) if region.name.isdecimal() else region.name


def place_name(plan: BedPlan, beds: BedForecast) -> str:
    """The place's own, or that of a group: the name that it was given, or its members'."""
    regions = beds.site.regions
    if not regions:
        return plan.name * bool(beds.site.communes) or shown(beds.site.name)
    if plan.name or len(regions) <= MOST_NAMED:
        return plan.name or " + ".join(map(region_name, regions))
    return t("{area} ({count} regions)", area=beds.site.name, count=len(regions))


def need(plan: BedPlan, beds: BedForecast, year: int) -> list[str]:
    """In `year`, with the assumption that it rests on, and its range."""
    at = beds.years.index(year)
    low, high = map(about, beds.odds("needed").range(0.8)[:, at])
    if beds.needed[at] < 0.5:
        return [t("In 9 of 10 futures it is at most {high}.", high=max(high, "1"))]
    spread = t("In 8 of 10 futures it lies between {low} and {high}.", low=low, high=high)
    return [t(NEED_ON_PATH[plan.use].id, needed=about(beds.needed[at])), *[spread] * (low != high)]


def at_least_some(amount: float) -> str:
    """A small place's need, which is never nothing."""
    return t("under {high}", high=1) if amount < 0.5 else about(amount)


def in_ten(chance: float) -> str:
    """A chance as people say it, before the word "futures"."""
    if 0.05 < chance < 0.95:
        return t("{count} of 10", count=round(10 * chance))
    return t("fewer than 1 of 10") if chance < 0.5 else t("more than 9 of 10")


def rounded_gap(needed: float, places: float) -> float:
    """The need as it is printed, less the beds. Those are exact, so each of them counts."""
    return float(round(needed, last_digit(needed)) - places)


def shortages(beds: BedForecast) -> list[int]:
    """The years with too few beds, from this one on. What is past is no forecast."""
    return [year for year in beds.short if year >= date.today().year]


def shortage_from(beds: BedForecast) -> str:
    """When the first shortage begins, as a key figure."""
    if beds.start.places is None:
        return "–"
    if not (short := shortages(beds)):
        return t("Not by {year}", year=str(beds.years[-1]))
    return t("Now") if short[0] == date.today().year else str(short[0])


def timing(beds: BedForecast, short: list[range] | None = None) -> list[str]:
    """When a shortage begins, and each time that it ends and returns. By default, the median's."""
    short, today = spells(shortages(beds)) if short is None else short, date.today().year
    if beds.start.places is None or beds.years[-1] < today:
        return []
    if not short:
        return [t("The beds last until at least {year}.", year=str(beds.years[-1]))]
    begins = t("The shortage begins in {year}.", year=str(short[0][0]))
    already = t("By the forecast, beds are short already this year at the target occupancy.")
    if beds.site.communes:
        already = t("Even today, its people need more beds than it has.")
    lines = [already if short[0][0] == today else begins]
    for spell, following in zip_longest(short, short[1:]):
        first, last = spell.stop, following[0] - 1 if following else beds.years[-1]
        if first == last:
            lines.append(t("There are enough again in {year}.", year=str(first)))
        elif first < last:
            lines.append(
                t(
                    "There are enough again from {first} to {last}.",
                    first=str(first),
                    last=str(last),
                )
            )
        if following:
            lines.append(t("From {year} they run short once more.", year=str(following[0])))
    return lines


def levers_of(plan: BedPlan) -> list[str]:
    """The levers on demand that are pulled."""
    parts, year = [], str(plan.lever_year)
    if plan.delay_years:
        shift = {"time": span(12 * abs(plan.delay_years)), "year": year}
        parts.append(
            t("Dependency later by {time}, in full from {year}", **shift)
            if plan.delay_years > 0
            else t("Dependency earlier by {time}, in full from {year}", **shift)
        )
    if plan.at_home_pct:
        parts.append(
            t("{share}% of light care moved home by {year}", share=plan.at_home_pct, year=year)
        )
    return parts


def at_home(plan: BedPlan, beds: BedForecast, year: int) -> list[str]:
    """What the care that moves home takes there, and its net effect."""
    at, care = beds.years.index(year), beds.home_care
    if not plan.at_home_pct or not at:
        return []
    return [
        t(
            "In {year}, the care moved home frees {beds} {beds:bed|beds}, and takes {hours} "
            "{hours:hour|hours} of home care for {cost}.",
            year=str(year),
            beds=about(-beds.drivers["at-home"][at]),
            hours=about(care.hours[at]),
            cost=large_chf(sum(cost[at] for cost in care.cost_chf.values())),
        ),
    ]


def in_hindsight(tested: Backtest, use: str) -> str:
    """How a path did, and how "no change" did."""
    errors = {key: change(1 + error, 1) for key, error in tested.errors().items()}
    return t(
        "Starting in {first}, this path gives {forecast} residents for {last}, and {counted} were "
        "counted: an error of {error}. Assuming no change at all has an error of {naive}.",
        first=str(tested.years[0]),
        last=str(tested.years[-1]),
        forecast=number(tested.forecasts[use][-1]),
        counted=number(tested.observed[-1]),
        error=errors[use],
        naive=errors["no_change"],
    )


def against_forecast(count: LaterCount) -> str:
    """Where a later count fell."""
    low, high = count.range_80
    figures = {
        "year": str(count.year),
        "count": number(count.residents),
        "last": str(LAST_COUNT),
        "low": number(low),
        "high": number(high),
    }
    if count.residents < low:
        return t(
            "The {count} residents of {year} lie below the 80% range forecast from {last}, which "
            "was {low} to {high}.",
            **figures,
        )
    if count.residents > high:
        return t(
            "The {count} residents of {year} lie above the 80% range forecast from {last}, which "
            "was {low} to {high}.",
            **figures,
        )
    return t(
        "The {count} residents of {year} lie within the 80% range forecast from {last}, which was "
        "{low} to {high}.",
        **figures,
    )


def compared_year(compared: Compared, key: str) -> int:
    """A gap is a forecast, and the other measures are as last counted."""
    return compared.year if key == "gap" else LAST_COUNT


def compared_name(compared: Compared, key: str) -> str:
    """A measure with its year."""
    return t("{name} ({unit})", name=COMPARED_NAMES[key], unit=str(compared_year(compared, key)))


def ranked(compared: Compared, key: str) -> dict[str, float]:
    """The cantons that have a measure, from the highest down."""
    values = zip(CANTONS, compared.figures[key].tolist(), strict=True)
    return dict(sorted((it for it in values if math.isfinite(it[1])), key=lambda it: -it[1]))


def among_cantons(compared: Compared, key: str) -> str:
    """The two ends of the ranking."""
    (top, high), *_, (bottom, low) = ranked(compared, key).items()
    return t(
        "{measure}: from {low} in {bottom} to {high} in {top}.",
        measure=compared_name(compared, key),
        low=COMPARED_TEXTS[key](low),
        high=COMPARED_TEXTS[key](high),
        bottom=CANTON_NAMES[bottom],
        top=CANTON_NAMES[top],
    )


def obsan_year(plan: BedPlan, beds: BedForecast) -> int | None:
    """The year of Obsan's forecast, if this is a national one that reaches it."""
    year = max(OBSAN_RESIDENTS)
    return year if plan.area == COUNTRY and not beds.site.regions and year in beds.years else None


def beside_obsan(plan: BedPlan, beds: BedForecast) -> list[str]:
    """Obsan's national figure beside ours, and why it lies higher."""
    if (year := obsan_year(plan, beds)) is None:
        return []
    at, theirs = beds.years.index(year), OBSAN_RESIDENTS[year]
    said = t(
        "For {year}, the Swiss Health Observatory (Obsan) expects {theirs} long-stay "
        "residents. This path gives {ours}.",
        year=str(year),
        theirs=about(theirs),
        ours=about(beds.residents[at]),
    )
    if plan.use == "steady" or theirs <= beds.odds("residents").range(0.8)[1, at]:
        return [said]
    why = t(
        "Obsan lies above our range because it assumes unchanged policy, whereas we assume that "
        "care keeps moving home."
    )
    return [f"{said} {why}"]
