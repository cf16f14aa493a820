"""The first chart: residents counted since 2012, running into the forecast, against the beds."""

from dataclasses import replace

from components.charts import Axis, Band, Column, Dots, Line, Plot
from components.charts.style import ACCENT, GREY, INK, WARM
from components.translation import about, number, t
from compute.beds.scenario import USE_NAMES
from compute.beds.use import trend
from compute.beds.validation import OBSAN_RESIDENTS
from compute.homes import COUNTED_YEARS, observed
from data import sources
from questions.beds.answer import Beds
from questions.beds.wording import obsan_year

OTHER_PATH = "#4f7a9b"


def demand(answer: Beds) -> Plot:
    """Regions get no observations, since only whole cantons were counted."""
    view, beds, target = answer.view, answer.beds, answer.beds.start.target
    counted = range(0) if beds.site.regions else COUNTED_YEARS
    years = range(min([*counted, beds.years[0]]), max([*counted, beds.years[-1]]) + 1)
    axis, (residents, places) = Axis.years(years), observed(view.area)
    paths = {
        use: Line(t(USE_NAMES[use]), axis.placed(beds.years, needed * target), OTHER_PATH, "dot")
        for use, needed in beds.needed_by_use.items()
        if use == view.use or trend(view.base_year)
    }
    paths[view.use] = replace(paths[view.use], colour=ACCENT, dash="solid")
    earlier = [year for year in counted if year < beds.years[0]]
    supply = axis.placed([*earlier, *beds.years], [*places[: len(earlier)], *beds.places])
    held = [Line(t("Beds available"), supply, INK, steps="after")] if any(supply) else []
    held += _baseline(answer, years, supply)
    low, high = (axis.placed(beds.years, each * target) for each in beds.needed_range)
    edges = t("Fewest residents"), t("Most residents")
    band = Band(t("Range of paths and scenarios"), low, high, edges)
    seen = [Dots(t("Residents counted"), axis.placed(counted, residents), INK)] if counted else []
    obsan = []
    if year := obsan_year(view, beds):
        theirs = axis.placed([year], [OBSAN_RESIDENTS[year]])
        obsan = [Dots(t("Obsan’s forecast"), theirs, WARM, symbol="diamond", size=10)]
    needed = axis.placed(beds.years, beds.needed)
    table = [
        *axis.columns,
        *(each.column(0) for each in seen),
        *(Column(t("Residents: {path}", path=e.name), e.values, 0) for e in paths.values()),
        *band.columns(0),
        Column(t("Beds needed: {path}", path=USE_NAMES[view.use]), needed, 0),
        *(each.column(0) for each in (*held, *obsan)),
    ]
    note = t(
        "The beds needed are the residents divided by the target occupancy of {target}%.",
        target=round(100 * target, 1),
    )
    frame = answer.frame(_title(answer), t("Long-stay residents"), [note])
    if year:
        frame = replace(frame, source="; ".join([frame.source, t(sources.OBSAN)]))
    return Plot(frame, axis, [*seen, band, *obsan, *paths.values(), *held], table=table, height=175)


def _title(answer: Beds) -> str:
    beds, at = answer.beds, answer.at
    low, high = (about(each * beds.start.target) for each in beds.needed_range[:, at])
    known = {"today": number(beds.residents[0]), "base": str(beds.years[0]), "year": answer.year}
    if low == high:
        return t("Residents: {today} in {base}, and {low} in {year}", low=low, **known)
    return t(
        "Residents: {today} in {base}, and {low} to {high} in {year}", low=low, high=high, **known
    )


def _baseline(answer: Beds, years: range, supply: list[float | None]) -> list[Line]:
    if not (base := answer.baseline):
        return []
    residents, places = (base.over(years, each) for each in (base.beds.residents, base.beds.places))
    lines = [Line(t("Residents in the baseline"), residents, GREY, "dash", beside=False)]
    if any(old not in (None, new) for old, new in zip(places, supply, strict=True)):
        name = t("Available in the baseline")
        lines.append(Line(name, places, GREY, "dot", steps="after", beside=False))
    return lines
