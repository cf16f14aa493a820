"""The charts of a nursing home."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from components import charts
from components.charts import ACCENT, INK, PALE, PAYER_COLOURS, STATE_COLOURS, WARM, Column, Json
from components.charts.curves import BAND, THREE_DIGITS, Curve, between, legend_of
from components.charts.labels import directly_labelled
from components.charts.style import LEFT_COLOUR
from components.translation import about, large_chf, percent, t
from compute.facility.series import SHORT, Series
from compute.markov import Floats
from compute.prices import PAYER_NAMES
from data.care import STATE_NAMES, STATES
from data.law import CANTON_SHARE
from questions.facility.answer import Facility
from questions.facility.peers import peers
from questions.facility.sentences import count

Pick = Callable[[Series], Floats]
QUALIFIED = "#6f9f8b"
PACE = 12 / 1e6  # from CHF a month to millions a year, the unit of the titles
ONE_DECIMAL = "%{y:,.1f}"
REVENUE_COLOURS = {**PAYER_COLOURS, "lodging": "#d5dbe1"}


def case_mix(answer: Facility) -> Json:
    """Residents by care state, stacked, under the beds."""
    view, home = answer.view, answer.expected
    x = _years(answer)
    layers = {t(STATE_NAMES[state]): STATE_COLOURS[state] for state in STATES}
    months = 12 * view.years
    later = view.beds_by_month(months) + view.wing_beds_by_month(months)
    beds = (np.append(view.beds, later) + view.short_beds).tolist()
    present = home.residents.round(6).T.tolist()  # a steady home then needs no new drawing
    if SHORT in home.parts:
        layers[t("Short-stay guests")] = LEFT_COLOUR
        present.append(home.of(SHORT).occupied.tolist())
    curves = _baseline(answer, t("Residents in the baseline"), _with_guests)
    if curves and curves[0].values == _with_guests(home).tolist():
        curves = []
    capacity = Curve(t("Beds"), beds, INK, steps=True)
    legend, glyphs = legend_of([capacity, *curves])
    title = t(
        "At the end of {year}, {share} need over 2 hours of care a day",
        year=answer.year,
        share=percent(answer.heavy_share(home, answer.month)),
    )
    if home.mean_level(answer.month) is None:
        title = t("At the end of {year}, the home is empty", year=answer.year)
    named = list(zip(layers.items(), present, strict=True))
    steps = capacity.trace(x)
    steps["line"]["shape"] = "vh"  # a month's beds stand at its end
    return _monthly(
        answer,
        answer.frame(title, t("Expected residents by care state"), layers | legend, [], glyphs),
        [
            *(charts.area(name, x, y, colour, ONE_DECIMAL) for (name, colour), y in named),
            steps,
            *(curve.trace(x) for curve in curves),
        ],
        [
            *(Column(name, y, 1, colour) for (name, colour), y in named),
            Column(t("Total"), np.sum(present, axis=0).tolist(), 1),
            Column(t("Beds"), beds, 0),
            *(Column(curve.name, curve.values, 1) for curve in curves),
        ],
    )


def states(answer: Facility) -> Json:
    """A panel for each care state, with its band."""
    x, traces, table = _years(answer), [], []
    low, high = answer.bands.of(lambda each: each.residents)
    for at, state in enumerate(STATES):
        curves = [Curve(t("Expected"), answer.expected.residents[:, at].tolist(), ACCENT)]
        if base := answer.baseline:
            values = base.expected.residents[:, at].tolist()
            curves.append(Curve(t("pinned::Baseline"), values, WARM, "dash"))
        ends = _ends(low[:, at], high[:, at])
        panel = [*between(x, *ends, "%{y:,.0f}"), *(curve.trace(x) for curve in curves)]
        traces += [{**trace, "meta": at} for trace in panel]
        table += [
            Column(t("{name}: {value}", name=state, value=name), values, 1, colour)
            for name, values, colour in (
                (curves[0].name, curves[0].values, STATE_COLOURS[state]),
                *((*end, None) for end in ends),
                *((curve.name, curve.values, None) for curve in curves[1:]),
            )
        ]
    fewest, most = low[answer.month, -1], high[answer.month, -1]
    said = {"year": answer.year, "low": fewest, "high": most}
    title = (
        t("At the end of {year}, expect {high} {high:resident|residents} in state D", **said)
        if fewest == most
        else t(
            "At the end of {year}, expect {low} to {high} {high:resident|residents} in state D",
            **said,
        )
    )
    top = max(high.max(), *(max(column.values) for column in table), 1)
    return _monthly(
        answer,
        _banded(answer, title, t("Residents in each care state"), curves),
        traces,
        table,
        height=120,
        panels=[t(STATE_NAMES[state]) for state in STATES],
        yaxis=charts.y_axis(tickformat=",", range=[0, 1.05 * top]),
    )


def posts(answer: Facility) -> Json:
    """Full-time posts, month by month."""
    home, x = answer.expected, _years(answer)
    qualified = home.qualified(home.monthly_posts)
    curves = [
        Curve(t("All posts"), home.monthly_posts.tolist(), ACCENT),
        Curve(t("Qualified among them"), qualified.tolist(), QUALIFIED),
        *_baseline(answer, t("pinned::Baseline"), lambda each: each.monthly_posts),
    ]
    ends = _ends(*answer.bands.of(lambda each: each.monthly_posts))
    title = t(
        "In {year}, care takes {posts} posts, against {today} today",
        year=answer.year,
        posts=count(home.posts[answer.at]),
        today=count(home.monthly_posts[0]),
    )
    shows = t(
        "Full-time nursing posts, at {hours} hours of assessed care a year each",
        hours=answer.view.hours_per_post,
    )
    chart = _monthly(
        answer,
        _banded(answer, title, shows, curves),
        [*between(x, *ends, THREE_DIGITS), *(curve.trace(x) for curve in curves)],
        [
            *(curve.column(1) for curve in curves),
            Column(t("Other posts"), (home.monthly_posts - qualified).tolist(), 1),
            *(Column(*end, 1) for end in ends),
            Column(t("Care hours a month"), home.monthly_care_hours.tolist(), 0),
        ],
    )
    return directly_labelled(chart, [curve.name for curve in curves])


def revenue(answer: Facility) -> Json:
    """Revenue by payer, month by month."""
    home, x = answer.expected, _years(answer)
    yearly = {payer: chf[answer.at] for payer, chf in home.revenue_chf.items()}
    monthly = {payer: (chf * PACE).tolist() for payer, chf in home.monthly_revenue_chf.items()}

    def total(each: Series) -> Floats:
        return each.monthly_total_chf * PACE

    curves = [Curve(*end, ACCENT, "dot") for end in _ends(*answer.bands.of(total))]
    curves += _baseline(answer, t("Total in the baseline"), total)
    legend, glyphs = legend_of([Curve(t("80% range"), [], ACCENT, "dot"), *curves[2:]])
    layers = [(t(PAYER_NAMES[p]), monthly[p], colour) for p, colour in REVENUE_COLOURS.items()]
    title = t(
        "In {year}, care brings in {care}; canton or commune pay {part}",
        year=answer.year,
        care=large_chf(yearly["total"] - yearly["lodging"]),
        part=large_chf(yearly["canton"]),
    )
    frame = answer.frame(
        title,
        t("Revenue in CHF million a year, at each month’s pace and today’s prices"),
        {name: colour for name, _, colour in layers} | legend,
        [*_on_rules(answer), answer.band_note()],
        glyphs,
    )
    unit = t("CHF million")
    columns = [*layers, (t("Total"), monthly["total"], None)]
    columns += [(curve.name, curve.values, None) for curve in curves]
    return _monthly(
        answer,
        frame,
        [charts.area(name, x, y, colour, THREE_DIGITS) for name, y, colour in layers]
        + [curve.trace(x) for curve in curves],
        [Column(t("{name} ({unit})", name=name, unit=unit), y, 2, c) for name, y, c in columns],
    )


def flows(answer: Facility) -> Json:
    """Admissions and the stays that end, year by year."""
    home, at = answer.expected, answer.at
    title = t(
        "In {year}, about {deaths} places free up and {admissions} people move in",
        year=answer.year,
        deaths=count(home.freed[at]),
        admissions=count(home.admissions[at]),
    )
    bars: list[tuple[str, str, Pick]] = [
        (t("Admissions"), PALE, lambda each: each.admissions),
        (t("Deaths"), "#8f9aa5", lambda each: each.deaths),
    ]
    if answer.home.mix.leaving:
        bars.append((t("Left alive"), LEFT_COLOUR, lambda each: each.discharges))
    curves = _baseline(answer, t("Admissions in the baseline"), lambda each: each.admissions)
    return _yearly(answer, title, t("People a year"), bars, curves, 1)


def hours(answer: Facility) -> Json:
    """Care hours by year. Its table holds the year's other figures too."""
    home = answer.expected
    title = t(
        "In {year}, residents need {hours} hours of care",
        year=answer.year,
        hours=about(home.care_hours[answer.at]),
    )
    more = [
        Column(t("Nursing posts"), home.posts.tolist(), 1),
        Column(t("Qualified among them"), home.qualified(home.posts).tolist(), 1),
        *(
            Column(t("{name} ({unit})", name=name, unit=t("CHF")), chf.tolist(), -3)
            for name, chf in zip(
                (*PAYER_NAMES.values(), t("Revenue")), home.revenue_chf.values(), strict=True
            )
        ),
    ]
    bars: list[tuple[str, str, Pick]] = [(t("Care hours"), PALE, lambda each: each.care_hours)]
    curves = _baseline(answer, t("pinned::Baseline"), lambda each: each.care_hours)
    return _yearly(answer, title, t("Assessed care hours a year"), bars, curves, -1, more)


def _years(answer: Facility) -> list[float]:
    """The first day of each month, as a date axis takes it: in milliseconds since 1970."""
    months = np.datetime64(str(answer.view.first_year), "M") + np.arange(12 * answer.view.years + 1)
    return list(months.astype("datetime64[ms]").astype(float).tolist())


def _with_guests(home: Series) -> Floats:
    return home.occupied + (home.of(SHORT).occupied if SHORT in home.parts else 0)


def _on_rules(answer: Facility) -> list[str]:
    view = answer.view
    if not view.is_uniform(view.first_year + view.years - 1):
        return []
    return [
        t(
            "From {year}, the canton pays {share} of the care cost after the resident’s part, and "
            "insurers the rest. The new tariffs are not set; today’s are assumed.",
            year=str(CANTON_SHARE.since),
            share=percent(CANTON_SHARE.at(CANTON_SHARE.since), 1),
        )
    ]


def _baseline(answer: Facility, name: str, pick: Pick) -> list[Curve]:
    base = answer.baseline
    return [Curve(name, pick(base.expected).tolist(), WARM, "dash")] if base else []


def _ends(low: Floats, high: Floats) -> tuple[tuple[str, list[float]], tuple[str, list[float]]]:
    return (t("80% range, from"), low.tolist()), (t("80% range, to"), high.tolist())


def _banded(answer: Facility, title: str, shows: str, curves: Sequence[Curve]) -> charts.Frame:
    legend, glyphs = legend_of(curves)
    return answer.frame(title, shows, legend | {t("80% range"): BAND}, [answer.band_note()], glyphs)


def _monthly(
    answer: Facility, frame: charts.Frame, traces: list[Json], table: list[Column], **layout: Any
) -> Json:
    x, view = _years(answer), answer.view
    first, step = view.first_year, (view.years + 5) // 6
    if "panels" in layout:  # no label at a panel's end, where the next one begins
        step = view.years // 3 + 1
    axis = charts.x_axis(
        type="date",
        range=[x[0], x[-1]],
        tick0=f"{first}-01-01",
        dtick=f"M{12 * step}",
        tickformat="%Y",
        hoverformat="%m.%Y",
    )
    when = [f"{month % 12 + 1:02}.{first + month // 12}" for month in range(len(x))]
    return charts.figure(
        frame,
        traces,
        [
            Column(t("Months from the start"), list(range(len(x))), 0, is_time=True),
            Column(t("Month"), when),
            *table,
        ],
        xaxis=axis,
        margin=charts.left_margin(1.2 * max(max(trace["y"]) for trace in traces)) | {"b": 26},
        **{"yaxis": charts.y_axis(tickformat=","), "height": 170, **layout},
    )


def _yearly(
    answer: Facility,
    title: str,
    shows: str,
    bars: Sequence[tuple[str, str, Pick]],
    curves: Sequence[Curve],
    decimals: int,
    more: Sequence[Column] = (),
) -> Json:
    first, traces, table = answer.view.first_year, [], []
    years = list(range(first, first + answer.view.years))
    for name, colour, pick in bars:
        expected, (low, high) = pick(answer.expected), answer.bands.of(pick)
        bar = charts.line(name, years, expected.tolist(), colour, THREE_DIGITS)
        traces.append({**bar, "type": "bar", "error_y": charts.whiskers(expected, low, high)})
        table.append(Column(name, expected.tolist(), decimals, colour))
        table += [
            Column(t("{name}: {value}", name=name, value=end), values, min(decimals, 0))
            for end, values in _ends(low, high)
        ]
    legend, glyphs = legend_of(curves)
    legend = {name: colour for name, colour, _ in bars} | {t("80% range"): INK} | legend
    frame = answer.frame(title, shows, legend, [answer.band_note()], glyphs | {t("80% range"): "|"})
    return charts.figure(
        frame,
        [*traces, *(curve.trace(years) for curve in curves)],
        [
            Column(t("Year"), years),
            *table,
            *(Column(curve.name, curve.values, decimals) for curve in curves),
            *more,
        ],
        height=190,
        xaxis=charts.x_axis(
            tick0=first, dtick=(len(years) + 5) // 6, tickformat="d", hoverformat="d"
        ),
        yaxis=charts.y_axis(tickformat=","),
        margin=charts.left_margin(1.2 * float(max(np.max(each.values) for each in table)))
        | {"b": 26},
    )


CHARTS = {
    "staff": posts,
    "mix": case_mix,
    "payers": revenue,
    "peers": peers,
    "flows": flows,
    "states": states,
    "hours": hours,
}
