"""A bed plan's answer in sentences, for the page, the command line and Python alike."""

import math
from collections.abc import Callable
from datetime import date

from components.translation import about, change, large_chf, last_digit, number, percent, span, t
from compute.beds import BedForecast, BedPlan
from compute.beds.backtest import Backtest
from compute.beds.comparison import Compared
from compute.beds.validation import OBSAN_RESIDENTS
from compute.homes import COUNTED_YEAR
from data.cantons import CANTON_NAMES, CANTONS, COUNTRY
from data.messages import Message
from data.populations.population import Region
from questions.answer import advised
from questions.beds.settings import COMPARED_NAMES

MOST_NAMED = 3
NEED_ON_PATH = {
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
    """The canton, or the group of regions by the name that it was given or by its members."""
    regions = beds.site.regions
    if not regions:
        return t(beds.site.name)
    if plan.name or len(regions) <= MOST_NAMED:
        return plan.name or " + ".join(map(region_name, regions))
    return t("{area} ({count} regions)", area=beds.site.name, count=len(regions))


def answer(plan: BedPlan, beds: BedForecast, year: int) -> list[str]:
    """The range in `year`, the chosen path with its gap, and when the shortage begins."""
    at = beds.years.index(year)
    low, high = (about(each) for each in beds.needed_range[:, at])
    where = {"area": place_name(plan, beds), "year": str(year)}
    lines = [
        t("In {year}, {area} needs {needed} long-stay {needed:bed|beds}.", needed=low, **where)
    ]
    if low != high:
        lines = [
            t(
                "In {year}, {area} needs {low} to {high} long-stay {high:bed|beds}.",
                low=low,
                high=high,
                **where,
            ),
            t(NEED_ON_PATH[plan.use].id, needed=about(beds.needed[at])),
        ]
    if plan.base_year < COUNTED_YEAR:
        lines.insert(0, t("This forecast starts from {base}.", base=str(plan.base_year)))
    if beds.start.places is None:
        lines.append(advised("", t("Enter its beds to see the gap.")))
    elif year >= date.today().year:
        lines += [_gap(beds, at), *timing(beds)]
    if levers := levers_of(plan):
        lines.append(t("This assumes: {levers}.", levers="; ".join(levers)))
    return lines


def rounded_gap(needed: float, places: float) -> float:
    """To the same last digit as the need, so that the figures add up."""
    digit = last_digit(needed)
    return round(round(needed, digit) - places, digit) if math.isfinite(places) else math.nan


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


def timing(beds: BedForecast) -> list[str]:
    """When a shortage begins, and when it ends for the first time."""
    short, today = shortages(beds), date.today().year
    if beds.start.places is None or beds.years[-1] < today:
        return []
    if not short:
        return [t("The beds last until at least {year}.", year=str(beds.years[-1]))]
    begins = t("The shortage begins in {year}.", year=str(short[0]))
    lines = [t("Beds are short from now on.") if short[0] == today else begins]
    if again := next((year for year in beds.years if short[0] < year not in short), None):
        until = next((year - 1 for year in short if year > again), beds.years[-1])
        lines.append(
            t("There are enough again in {year}.", year=str(again))
            if until == again
            else t(
                "There are enough again from {first} to {last}.", first=str(again), last=str(until)
            )
        )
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
        t(
            "Net of the care in homes that it replaces, the yearly cost changes by {total} in all, "
            "and by {canton} for canton and communes. Board and lodging of {lodging} falls away.",
            total=signed_chf(care.net_chf()[at]),
            canton=signed_chf(care.net_chf("canton")[at]),
            lodging=large_chf(care.saved_chf["lodging"][at]),
        ),
    ]


def signed_chf(amount: float) -> str:
    """A change in a budget."""
    sign = "" if abs(amount) < 0.5 else "+" if amount > 0 else "−"
    return sign + large_chf(abs(amount))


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


def compared_year(compared: Compared, key: str) -> int:
    """A gap is a forecast, and the other measures are as last counted."""
    return compared.year if key == "gap" else COUNTED_YEAR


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
    """Obsan's national figure beside ours."""
    if (year := obsan_year(plan, beds)) is None:
        return []
    return [
        t(
            "For {year}, the Swiss Health Observatory (Obsan) expects {theirs} long-stay "
            "residents. This path gives {ours}.",
            year=str(year),
            theirs=about(OBSAN_RESIDENTS[year]),
            ours=about(beds.residents[beds.years.index(year)]),
        )
    ]


def _gap(beds: BedForecast, at: int) -> str:
    gap, places = rounded_gap(beds.needed[at], beds.places[at]), number(beds.places[at])
    if gap > 0:
        return t("That is {gap} more than the {places} available.", gap=number(gap), places=places)
    if gap < 0:
        return t(
            "That is {gap} fewer than the {places} available.", gap=number(-gap), places=places
        )
    return t("That is about as many as the {places} available.", places=places)
