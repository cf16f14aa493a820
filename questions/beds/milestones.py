"""The table that a plan is decided on: beds and staff in 2030, 2035, 2040 and 2045."""

import math
from collections.abc import Iterator, Sequence
from datetime import date

import numpy as np

from components.charts import Axis, Band, Bars, Column, Plot, finite
from components.charts.style import PALE
from components.translation import last_digit, number, signed, t
from compute.markov import Floats
from questions.beds.answer import Beds
from questions.beds.wording import rounded_gap

YEARS = (2030, 2035, 2040, 2045)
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
        shows, title = t("Beds needed"), t("Beds and staff, year by year")
    notes = [t("The lines span 8 of 10 futures.")]
    names, values = zip(*_rows(answer, [0, *at] if at[0] else at), strict=True)
    shown = sorted({beds.years[0], *years})
    columns = zip(shown, np.transpose(values).tolist(), strict=True)
    table = [Column(str(year), [*map(finite, cells)], 0) for year, cells in columns]
    return Plot(
        answer.frame(title, shows, notes),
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
    yield t("Hours of home nursing"), _rounded(beds.figures["nursing_hours"][at])


def _rounded(values: Floats) -> Floats:
    return np.array(
        [round(each, last_digit(each)) if math.isfinite(each) else each for each in values]
    )
