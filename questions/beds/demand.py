"""The first chart: residents counted since 2012, running into the forecast, against the beds."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from components import charts
from components.charts import ACCENT, INK, WARM, Column, Json, finite
from components.charts.curves import BAND, GREY, THREE_DIGITS, Curve, between
from components.charts.labels import directly_labelled
from components.translation import about, number, t
from compute.beds.scenario import USE_NAMES
from compute.beds.use import trend
from compute.beds.validation import OBSAN_RESIDENTS
from compute.homes import COUNTED_YEARS, observed
from compute.markov import Floats
from data import sources
from questions.beds.answer import Beds
from questions.beds.hindsight import PATH_COLOURS
from questions.beds.wording import obsan_year
from questions.cantons.years import over_years

OTHER_PATH = "#4f7a9b"


def demand(answer: Beds) -> Json:
    """Regions get no observations, since only whole cantons were counted."""
    view, beds, target = answer.view, answer.beds, answer.beds.start.target
    counted = range(0) if beds.site.regions else COUNTED_YEARS
    years = range(min([*counted, beds.years[0]]), max([*counted, beds.years[-1]]) + 1)

    def spread(values: Floats, over: Sequence[int] = beds.years) -> list[float | None]:
        known = dict(zip(over, map(finite, values.tolist()), strict=False))
        return [*map(known.get, years)]

    residents, places = observed(view.area)
    paths = {
        use: Curve(
            t(USE_NAMES[use]),
            spread(needed * target),
            *((ACCENT, "solid") if use == view.use else (OTHER_PATH, "dot")),
        )
        for use, needed in beds.needed_by_use.items()
        if use == view.use or trend(view.base_year)
    }
    earlier = [year for year in counted if year < beds.years[0]]
    supply = spread(np.append(places[: len(earlier)], beds.places), [*earlier, *beds.years])
    available = [Curve(t("Beds available"), supply, INK, steps=True)] if any(supply) else []
    against = _baseline(answer, years, supply)
    low, high = (spread(each * target) for each in beds.needed_range)
    edges = {t("Fewest residents"): low, t("Most residents"): high}
    span = slice(years.index(beds.years[0]), years.index(beds.years[-1]) + 1)
    lower, upper = ((name, [each or 0 for each in edge[span]]) for name, edge in edges.items())

    curves = [*paths.values(), *available, *against]
    traces = between(beds.years, lower, upper, THREE_DIGITS)
    traces += [curve.trace(years) for curve in curves]
    table = [
        *(
            Column(t("Residents: {path}", path=curve.name), curve.values, 0, PATH_COLOURS[use])
            for use, curve in paths.items()
        ),
        *(Column(name, edge, 0) for name, edge in edges.items()),
        Column(t("Beds needed: {path}", path=USE_NAMES[view.use]), spread(beds.needed), 0),
        *(curve.column() for curve in (*available, *against)),
    ]
    legend, glyphs = {t("Range of paths and scenarios"): BAND}, {}
    if counted:
        seen = Column(t("Residents counted"), spread(residents, counted), 0, INK)
        traces.append(charts.dots(seen.name, list(years), seen.values, INK, "%{y:,.0f}"))
        table.insert(0, seen)
        legend, glyphs = {seen.name: INK} | legend, {seen.name: "●"}
    if year := obsan_year(view, beds):
        theirs = Column(t("Obsan’s forecast"), spread(np.array([OBSAN_RESIDENTS[year]]), [year]), 0)
        mark = charts.dots(theirs.name, [year], [OBSAN_RESIDENTS[year]], WARM, THREE_DIGITS)
        traces.append(mark | {"marker": {"color": WARM, "size": 10, "symbol": "diamond"}})
        table.append(theirs)
        legend[theirs.name], glyphs[theirs.name] = WARM, "◆"
    for curve in curves:
        legend[curve.name], glyphs[curve.name] = curve.colour, curve.glyph

    note = t(
        "The beds needed are the residents divided by the target occupancy of {target}%.",
        target=round(100 * target, 1),
    )
    frame = answer.frame(_title(answer), t("Long-stay residents"), legend, [note], glyphs)
    if year:
        frame = replace(frame, source="; ".join([frame.source, t(sources.OBSAN)]))
    chart = over_years(frame, years, traces, table, height=175)
    return directly_labelled(chart, [curve.name for curve in (*paths.values(), *available)])


def _title(answer: Beds) -> str:
    beds, at = answer.beds, answer.at
    low, high = (about(each * beds.start.target) for each in beds.needed_range[:, at])
    known = {"today": number(beds.residents[0]), "base": str(beds.years[0]), "year": answer.year}
    if low == high:
        return t("Residents: {today} in {base}, and {low} in {year}", low=low, **known)
    return t(
        "Residents: {today} in {base}, and {low} to {high} in {year}", low=low, high=high, **known
    )


def _baseline(answer: Beds, years: range, supply: list[float | None]) -> list[Curve]:
    if not (base := answer.baseline):
        return []
    residents, places = (base.over(years, each) for each in (base.beds.residents, base.beds.places))
    curves = [Curve(t("Residents in the baseline"), residents, GREY, "dash")]
    if any(old not in (None, new) for old, new in zip(places, supply, strict=True)):
        curves.append(Curve(t("Available in the baseline"), places, GREY, "dot", steps=True))
    return curves
