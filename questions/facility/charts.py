"""The charts of a nursing home."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from components.charts import Area, Axis, Band, Bars, Column, Line, Plot, Scale
from components.charts.style import INK, LEFT_COLOUR, PALE, PAYER_COLOURS, STATE_COLOURS, WARM
from components.translation import about, large_chf, percent, t
from compute.facility.series import SHORT, Series
from compute.markov import Floats
from compute.prices import PAYER_NAMES
from data.care import STATE_NAMES, STATES
from data.law import CANTON_SHARE
from questions.facility import budget_charts
from questions.facility.answer import Facility
from questions.facility.peers import peers
from questions.facility.sentences import count

Pick = Callable[[Series], Floats]
QUALIFIED = "#6f9f8b"
PACE = 12 / 1e6  # from CHF a month to millions a year, the unit of the titles
HEIGHT = 170
REVENUE_COLOURS = {**PAYER_COLOURS, "lodging": "#d5dbe1"}


def case_mix(answer: Facility) -> Plot:
    """Residents by care state, stacked, under the beds."""
    view, home = answer.view, answer.expected
    months = 12 * view.years
    later = view.beds_by_month(months) + view.wing_beds_by_month(months)
    beds = [view.beds + view.short_beds, *(later + view.short_beds_by_month(months)).tolist()]
    present = home.residents.round(6).T.tolist()  # a steady home then needs no new drawing
    areas = [
        Area(t(STATE_NAMES[state]), values, STATE_COLOURS[state])
        for state, values in zip(STATES, present, strict=True)
    ]
    if SHORT in home.parts:
        areas.append(Area(t("Short-stay guests"), home.of(SHORT).occupied.tolist(), LEFT_COLOUR))
    capacity = Line(t("Beds"), beds, INK, steps="before")  # a month's beds stand at its end
    others = _baseline(answer, t("Residents in the baseline"), _with_guests)
    others = [each for each in others if each.values != _with_guests(home).tolist()]
    title = t(
        "At the end of {year}, {share} need over 2 hours of care a day",
        year=answer.year,
        share=percent(answer.heavy_share(home, answer.month)),
    )
    if home.mean_level(answer.month) is None:
        title = t("At the end of {year}, the home is empty", year=answer.year)
    frame = answer.frame(title, t("Expected residents by care state"))
    plot = Plot(frame, _months(answer), areas, Scale(1), height=HEIGHT)
    plot = plot.with_columns(capacity.column(0), *(each.column(1) for each in others))
    return replace(plot, series=[*areas, capacity, *others])


def states(answer: Facility) -> Plot:
    """A panel for each care state, with its band."""
    axis, (low, high) = _months(answer), answer.bands.of(lambda each: each.residents)
    series: list[Line | Band] = []
    table, base = [*axis.columns], answer.baseline
    before = [base.expected.residents.T.tolist()] if base else []
    for at, state in enumerate(STATES):
        line = Line(t("Expected"), answer.expected.residents[:, at].tolist())
        band = _range(low[:, at], high[:, at])
        others = [Line(t("pinned::Baseline"), each[at], WARM, "dash") for each in before]
        own: list[Line | Band] = [line, *others, band]
        series += [replace(each, panel=at) for each in own]
        table += _named(state, [line.column(1), *band.columns(1), *(e.column(1) for e in others)])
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
    frame = answer.frame(title, t("Residents in each care state"), [answer.band_note()])
    panels = [t(STATE_NAMES[state]) for state in STATES]
    return Plot(frame, axis, series, table=table, panels=panels, height=120)


def posts(answer: Facility) -> Plot:
    """Full-time posts, month by month."""
    home, axis = answer.expected, _months(answer)
    qualified = home.qualified(home.monthly_posts)
    lines = [
        Line(t("All posts"), home.monthly_posts.tolist()),
        Line(t("Qualified among them"), qualified.tolist(), QUALIFIED),
        *_baseline(answer, t("pinned::Baseline"), lambda each: each.monthly_posts),
    ]
    band = _range(*answer.bands.of(lambda each: each.monthly_posts))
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
    table = [
        *axis.columns,
        *(each.column(1) for each in lines),
        Column(t("Other posts"), (home.monthly_posts - qualified).tolist(), 1),
        *band.columns(1),
        Column(t("Care hours a month"), home.monthly_care_hours.tolist(), 0),
    ]
    frame = answer.frame(title, shows, [answer.band_note()])
    return Plot(frame, axis, [*lines, band], table=table, height=HEIGHT)


def revenue(answer: Facility) -> Plot:
    """Revenue by payer, month by month."""
    home = answer.expected
    yearly = {payer: chf[answer.at] for payer, chf in home.revenue_chf.items()}

    def total(each: Series) -> Floats:
        return each.monthly_total_chf * PACE

    areas = [
        Area(t(PAYER_NAMES[payer]), (home.monthly_revenue_chf[payer] * PACE).tolist(), colour)
        for payer, colour in REVENUE_COLOURS.items()
    ]
    band = _range(*answer.bands.of(total))  # only its edges, as it would hide the areas
    lines = [Line(e.name, e.numbers, dash="dot", label=band.name) for e in band.columns(2)]
    lines += _baseline(answer, t("Total in the baseline"), total)
    title = t(
        "In {year}, care brings in {care}; canton or commune pay {part}",
        year=answer.year,
        care=large_chf(yearly["total"] - yearly["lodging"]),
        part=large_chf(yearly["canton"]),
    )
    shows = t("Revenue in CHF million a year, at each month’s pace")
    frame = answer.frame(title, shows, [*_on_rules(answer), answer.band_note()])
    return Plot(frame, _months(answer), [*areas, *lines], Scale(2, t("CHF million")), height=HEIGHT)


def flows(answer: Facility) -> Plot:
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
    lines = _baseline(answer, t("Admissions in the baseline"), lambda each: each.admissions)
    return _yearly(answer, title, t("People a year"), bars, lines, 1)


def hours(answer: Facility) -> Plot:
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
    lines = _baseline(answer, t("pinned::Baseline"), lambda each: each.care_hours)
    plot = _yearly(answer, title, t("Assessed care hours a year"), bars, lines, -1)
    return plot.with_columns(*more)


def _months(answer: Facility) -> Axis:
    first, months = answer.view.first_year, range(12 * answer.view.years + 1)
    columns = [
        Column(t("Months from the start"), [*months], 0, is_time=True),
        Column(t("Month"), [f"{month % 12 + 1:02}.{first + month // 12}" for month in months]),
    ]
    return Axis("months", at=[round(first + month / 12, 4) for month in months], columns=columns)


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


def _baseline(answer: Facility, name: str, pick: Pick) -> list[Line]:
    base = answer.baseline
    return [Line(name, pick(base.expected).tolist(), WARM, "dash")] if base else []


def _range(low: Floats, high: Floats) -> Band:
    edges = t("80% range, from"), t("80% range, to")
    return Band(t("80% range"), low.tolist(), high.tolist(), edges)


def _named(name: str, columns: Sequence[Column]) -> list[Column]:
    return [replace(e, name=t("{name}: {value}", name=name, value=e.name)) for e in columns]


def _yearly(
    answer: Facility,
    title: str,
    shows: str,
    bars: Sequence[tuple[str, str, Pick]],
    lines: Sequence[Line],
    decimals: int,
) -> Plot:
    axis = Axis.years(range(answer.view.first_year, answer.view.first_year + answer.view.years))
    series, table = [], [Column(t("Year"), axis.at)]
    for name, colour, pick in bars:
        band = _range(*answer.bands.of(pick))
        series.append(Bars(name, pick(answer.expected).tolist(), colour, whiskers=band))
        table += [series[-1].column(decimals), *_named(name, band.columns(min(decimals, 0)))]
    table += [each.column(decimals) for each in lines]
    frame = answer.frame(title, shows, [answer.band_note()])
    return Plot(frame, axis, [*series, *lines], table=table, height=190)


CHARTS = {
    "budget": budget_charts.statement,
    "results": budget_charts.results,
    "staff": posts,
    "mix": case_mix,
    "payers": revenue,
    "peers": peers,
    "flows": flows,
    "states": states,
    "hours": hours,
}
