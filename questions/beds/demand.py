"""The first chart: the beds needed, as a fan that grows out of the counted years."""

from dataclasses import replace

from components.charts import Axis, Dots, Guide, Line, Plot, Scale, Series
from components.charts.style import ACCENT, GREY, INK, MUTED, WARM
from components.translation import about, t
from compute.beds.scenario import USE_NAMES
from compute.beds.use import EXPECTED, trend
from compute.beds.validation import OBSAN_RESIDENTS
from compute.homes import COUNTED_YEARS
from data import sources
from questions.beds.answer import Beds
from questions.beds.fan import fan
from questions.beds.wording import obsan_year

UNCHANGED = "#b08900"


def demand(answer: Beds) -> Plot:
    """Counted residents stand as the beds that they needed. Only cantons were counted."""
    view, beds, target = answer.view, answer.beds, answer.beds.start.target
    counted = COUNTED_YEARS if answer.site.counts else range(0)
    residents, places = answer.site.counts or (beds.residents[:0], beds.places[:0])
    years = range(min([*counted, beds.years[0]]), max([*counted, beds.years[-1]]) + 1)
    axis = Axis.years(years)
    series: list[Series] = []
    if counted:
        seen = dict(zip(counted, residents, strict=True))
        seen |= {later.year: later.residents} if (later := answer.counted_later) else {}
        needed = axis.placed(seen, (each / target for each in seen.values()))
        series.append(Dots(t("Needed by the residents counted"), needed, INK))
    series += fan(axis, beds.years, beds.odds("needed"))
    if year := obsan_year(view, beds):
        theirs = axis.placed([year], [OBSAN_RESIDENTS[year] / target])
        series.append(
            Dots(t("Needed on Obsan’s forecast"), theirs, WARM, symbol="diamond", size=10)
        )
    series.append(Line(t("Beds needed"), axis.placed(beds.years, beds.needed), ACCENT))
    others = {
        "steady": (t("If homes are used as today"), UNCHANGED),
        EXPECTED: (t(USE_NAMES[EXPECTED]), MUTED),
    }
    series += [
        Line(name, axis.placed(beds.years, beds.needed_by_use[use]), colour, "dash")
        for use, (name, colour) in others.items()
        if use != view.use and trend(view.base_year)
    ]
    earlier = [year for year in counted if year < beds.years[0]]
    supply = axis.placed([*earlier, *beds.years], [*places[: len(earlier)], *beds.places])
    series += [Line(t("Beds available"), supply, INK, steps="after")] if any(supply) else []
    note = t(
        "The beds needed are the residents divided by the target occupancy of {target}%.",
        target=round(100 * target, 1),
    )
    frame = answer.frame(_title(answer), t("Long-stay beds"), [note])
    if year:
        frame = replace(frame, source="; ".join([frame.source, t(sources.OBSAN)]))
    series += _baseline(answer, years, supply)
    marks = [Guide(view.plan_year, answer.year, MUTED, at_foot=True)]
    return Plot(
        frame,
        axis,
        series,
        Scale(int(beds.needed.max() < 10), from_zero=False),
        marks=marks,
        height=190,
    )


def _title(answer: Beds) -> str:
    row = answer.rows[answer.at]
    low, high = map(about, row["beds_needed_80"])
    known = {"year": answer.year, "needed": about(row["beds_needed"])}
    if row["beds_needed"] < 0.5:
        return t("In {year}, the need is less than one bed on average", year=answer.year)
    if low == high:
        return t("In {year}, the need is {needed} {needed:bed|beds}", **known)
    return t(
        "In {year}, the need is about {needed} {needed:bed|beds}, and {low} to {high} in 8 of 10 "
        "futures",
        low=low,
        high=high,
        **known,
    )


def _baseline(answer: Beds, years: range, supply: list[float | None]) -> list[Line]:
    if not (base := answer.baseline):
        return []
    needed, places = (base.over(years, each) for each in (base.beds.needed, base.beds.places))
    lines = [Line(t("Needed in the baseline"), needed, GREY, "dash", beside=False)]
    if any(old not in (None, new) for old, new in zip(places, supply, strict=True)):
        name = t("Available in the baseline")
        lines.append(Line(name, places, GREY, "dot", steps="after", beside=False))
    return lines
