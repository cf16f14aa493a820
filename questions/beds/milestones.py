"""The table that a plan is decided on: beds, staff and cost in 2030, 2035, 2040 and 2045."""

import math
from collections.abc import Iterator, Sequence
from datetime import date

import numpy as np

from components.charts import Axis, Band, Bars, Column, Plot, finite
from components.charts.style import PALE
from components.translation import last_digit, number, signed, t
from compute.beds import BedForecast
from compute.markov import Floats
from compute.prices import CARE_PAYERS, PAYER_NAMES
from questions.beds.answer import Beds
from questions.beds.caveats import on_rules
from questions.beds.wording import rounded_gap

YEARS = (2030, 2035, 2040, 2045)
IN_MILLIONS_FROM = 100e6  # CHF of care a year; a smaller budget is given in thousands
Row = tuple[str, Floats]


def milestones(answer: Beds) -> Plot:
    """The gap with its range, or without beds the need, above a table with a column per year."""
    beds, chosen = answer.beds, answer.view.plan_year
    years = sorted(
        {year for year in YEARS if year in beds.years and year >= date.today().year} | {chosen}
    )
    at = [beds.years.index(year) for year in years]
    has_gap = beds.start.places is not None and chosen >= date.today().year
    places = beds.places[at] if has_gap else np.zeros(len(at))
    middle, low, high = (
        np.array([*map(rounded_gap, needed[at], places)])
        for needed in (beds.needed, *beds.odds("needed").range(0.8))
    )
    texts = [signed(number(each)) if has_gap else number(each) for each in middle]
    bars = Bars(
        "",
        middle.tolist(),
        colours=["#dda287" if has_gap and each > 0 else PALE for each in middle],
        whiskers=Band("", low.tolist(), high.tolist()),
        thin=True,
    )
    now = years.index(chosen)
    if has_gap:
        shows = t("Beds needed less beds available")
        title = t(
            "In {year}, the gap lies between {low} and {high} {high:bed|beds} in 8 of 10 futures",
            year=answer.year,
            low=signed(number(low[now])),
            high=signed(number(high[now])),
        )
    else:
        shows, title = t("Beds needed"), t("Beds, staff and cost, year by year")
    notes = [t("The lines span 8 of 10 futures. Money is at today’s prices.")]
    names, values = zip(*_rows(answer, [0, *at] if at[0] else at), strict=True)
    shown = sorted({beds.years[0], *years})
    columns = zip(shown, np.transpose(values).tolist(), strict=True)
    table = [Column(str(year), [*map(finite, cells)], 0) for year, cells in columns]
    return Plot(
        answer.frame(title, shows, [*notes, *on_rules(answer.view, beds)]),
        Axis("names", names=[f"{year}\n{text}" for year, text in zip(years, texts, strict=True)]),
        [bars],
        table=[Column(t("Figure"), names), *table],
        height=100,
        table_says_more=True,
    )


def _rows(answer: Beds, at: Sequence[int]) -> Iterator[Row]:
    beds = answer.beds
    low, high = beds.odds("needed").range(0.8)[:, at]
    yield t("Beds needed"), _rounded(beds.needed[at])
    yield t("80% range, from"), _rounded(low)
    yield t("80% range, to"), _rounded(high)
    if answer.view.use != "steady":
        yield t("If homes are used as today"), _rounded(beds.needed_by_use["steady"][at])
    if beds.start.places is not None:
        gaps = [
            rounded_gap(beds.needed[each], beds.places[each])
            if beds.years[each] >= date.today().year
            else math.nan
            for each in at
        ]
        yield t("Beds available"), beds.places[at]
        yield t("Gap"), np.array(gaps)
        yield (
            t("Chance of a shortage (%)"),
            np.where(np.isnan(gaps), math.nan, 100 * beds.chance_short[at]),
        )
    yield t("Short-stay beds"), _rounded(beds.short_stay_places[at])
    yield t("Full-time nursing posts"), _rounded(beds.posts[at])
    yield t("Qualified among them"), _rounded(beds.qualified_posts[at])
    yield from _cost_in_homes(beds, at)
    if answer.view.at_home_pct:
        yield from _care_at_home(beds, at)


def _cost_in_homes(beds: BedForecast, at: Sequence[int]) -> Iterator[Row]:
    """All to the same last digit. The insurer takes up the rounding, so that the payers add up."""
    total = np.sum([beds.cost_chf[payer][at] for payer in CARE_PAYERS], axis=0)
    digit = last_digit(total.max())
    chf = {payer: np.round(each[at], digit) for payer, each in beds.cost_chf.items()}
    chf["insurer"] = np.round(total, digit) - chf["resident"] - chf["canton"]
    amounts = {t(PAYER_NAMES[payer]): chf[payer] for payer in CARE_PAYERS}
    amounts[t("Care in homes, total")] = np.round(total, digit)
    return _in_one_unit(amounts | {t(PAYER_NAMES["lodging"]): chf["lodging"]}, total.max())


def _care_at_home(beds: BedForecast, at: Sequence[int]) -> Iterator[Row]:
    care = beds.home_care
    cost = np.sum([*care.cost_chf.values()], axis=0)[at]
    yield t("Hours of care moved home"), _rounded(care.hours[at])
    amounts = {
        t("Care moved home"): _rounded(cost),
        t("Its net effect on the cost of care"): _rounded(care.net_chf()[at]),
    }
    yield from _in_one_unit(amounts, cost.max())


def _in_one_unit(chf: dict[str, Floats], largest: float) -> Iterator[Row]:
    size, unit = (
        (1e6, t("CHF million")) if largest >= IN_MILLIONS_FROM else (1e3, t("CHF thousand"))
    )
    return ((t("{name} ({unit})", name=name, unit=unit), each / size) for name, each in chf.items())


def _rounded(values: Floats) -> Floats:
    return np.array(
        [round(each, last_digit(each)) if math.isfinite(each) else each for each in values]
    )
