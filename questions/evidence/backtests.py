"""The bed forecast from past years, and the resident model, against official counts."""

from collections.abc import Iterable
from dataclasses import replace
from statistics import median

from components.charts import PERCENT, Axis, Bars, Column, Frame, Line, Plot, Scale, kinds
from components.charts.cantons import ByCanton, ranked_bars
from components.charts.style import ACCENT, GREY, PALE, SERIES_COLOURS
from components.translation import change, number, percent, t
from compute import track_record
from compute.beds.abroad import tested_abroad
from compute.beds.backtest import FORECAST_NAMES, backtest
from compute.beds.communes_record import GROUP_NAMES, METHOD_NAMES, tested_communes
from compute.beds.nursing_record import tested_nursing
from compute.beds.record import TESTED_YEARS, record_of_cantons
from compute.beds.use import EXPECTED
from compute.homes import COUNTED_YEAR, COUNTED_YEARS, LAST_COUNT
from data import sources
from data.cantons import AREA_NAMES, CANTON_NAMES, CANTONS, COUNTRY
from questions.beds import record

YEAR = str(COUNTED_YEAR)


def ends(errors: Iterable[float]) -> dict[str, str]:
    """The lowest and the highest error, for a sentence's `low` and `high`."""
    ordered = sorted(errors)
    return {"low": change(1 + ordered[0], 1), "high": change(1 + ordered[-1], 1)}


def by_horizon() -> Plot:
    """How often the ranges held, by how far the forecast had to look ahead."""
    every = record_of_cantons()
    ahead = every.last - every.first
    parts = {years: every.where(ahead == years) for years in range(1, int(ahead.max()) + 1)}
    lines = [
        Line(name, [100 * part.held(share) for part in parts.values()], colour)
        for name, share, colour in (
            (t("80% range held"), 0.8, ACCENT),
            (t("50% range held"), 0.5, SERIES_COLOURS[1]),
        )
    ]
    title = t(
        "The 80% range held {wide} of the counts, and the 50% range {narrow}",
        wide=percent(every.held(0.8)),
        narrow=percent(every.held(0.5)),
    )
    shows = [t("Share of the later counts within the range"), record.of_cantons().caption]
    early = [backtest(COUNTRY, year) for year in COUNTED_YEARS if year < TESTED_YEARS[0]]
    notes = [
        t("The periods overlap, so they are not independent tests."),
        t(
            "Before {first} there were too few counts for a trend. Forecasts from those years "
            "missed by {low} to {high}.",
            first=str(TESTED_YEARS[0]),
            **ends(each.errors()[EXPECTED] for each in early),
        ),
    ]
    frame = Frame(title, shows, record.source(), notes, [record.method()])
    axis = Axis.of(Column(t("Years ahead"), [*parts], 0, is_time=True), 1)
    counts = Column(t("Number"), [*map(len, parts.values())], 0)
    return Plot(frame, axis, lines, PERCENT, height=200).with_columns(counts)


def errors() -> Plot:
    """The mean errors, above the whole table of the record."""
    parts, found = record.parts(), record.of_cantons()
    errors = {
        t("{name}: {value}", name=name, value=FORECAST_NAMES[key]): 100 * part.error(key)
        for name, part in parts.items()
        for key in (EXPECTED, "no_change")
    }
    every = record_of_cantons()
    title = t(
        "The forecast missed by {ours} on average, and “no change at all” by {naive}",
        ours=percent(every.error(EXPECTED), 1),
        naive=percent(every.error("no_change"), 1),
    )
    frame = Frame(
        title,
        [t("Mean error of the residents, in percent"), found.caption],
        found.source,
        found.notes,
        [record.method()],
    )
    bars = kinds.named_bars(
        frame,
        Column(t("Backtests"), [*errors]),
        Column(t("Error"), [*errors.values()], 1, ACCENT),
        [percent(each / 100, 1) for each in errors.values()],
        colours=[ACCENT, PALE] * len(parts),
    )
    head, *rows = found.rows
    table = [Column(t("Figure"), head[1:]), *(Column(name, cells) for name, *cells in rows)]
    return replace(bars, table=table, table_says_more=True)


def communes() -> Plot:
    """The errors of each way to forecast a commune's old people, above the whole table."""
    tested, found = tested_communes(), record.of_communes()
    errors = {
        t("{name}: {value}", name=GROUP_NAMES[group], value=name): 100 * tested[group].error(key)
        for group in ("communes", "districts")
        for key, name in METHOD_NAMES.items()
    }
    shows = [found.caption, t("Communes and districts")]
    bars = kinds.named_bars(
        Frame(found.sentence.removesuffix("."), shows, found.source, found.notes),
        Column(t("Backtests"), [*errors]),
        Column(t("Error"), [*errors.values()], 1, ACCENT),
        [percent(each / 100, 1) for each in errors.values()],
        colours=[ACCENT, PALE, PALE] * 2,
    )
    table = [
        Column(found.rows[0][0], [t(GROUP_NAMES[key]) for key in tested]),
        Column(t("Number"), [*map(len, tested.values())], 0),
        *(
            Column(t(name), [100 * it.error(key) for it in tested.values()], 1).in_unit(t("%"))
            for key, name in METHOD_NAMES.items()
        ),
    ]
    return replace(bars, table=table, table_says_more=True)


def nursing() -> Plot:
    """The hours of home nursing, as forecast in two ways and as counted."""
    tested, found = tested_nursing(), record.of_nursing()
    hours = zip(*tested.values(), strict=True)
    bars = [
        Bars(t(name), [it / 1e6 for it in each], colour)
        for name, each, colour in zip(
            record.NURSING_NAMES, hours, (PALE, ACCENT, GREY), strict=True
        )
    ]
    shows = [found.caption, t(AREA_NAMES[COUNTRY])]
    frame = Frame(found.sentence.removesuffix("."), shows, found.source, found.notes)
    return Plot(frame, Axis.of(Column(t("Year"), [*map(str, tested)])), bars, Scale(1), height=150)


def abroad() -> Plot:
    """The other countries' errors, by how far the forecast had to look ahead."""
    tests, found = tested_abroad(), record.abroad()
    colours = (ACCENT, SERIES_COLOURS[2], SERIES_COLOURS[4], GREY)
    lines = [
        Line(name, [each.errors[key] for each in tests], colour)
        for (key, name), colour in zip(record.abroad_names().items(), colours, strict=True)
    ]
    frame = Frame(
        found.sentence.removesuffix("."),
        [found.caption, t("OECD countries")],
        found.source,
        found.notes,
    )
    axis = Axis.of(Column(t("Years ahead"), [each.years for each in tests], 0), 4)
    return Plot(frame, axis, lines, Scale(1), height=200).with_columns(
        Column(t("80% range held"), [100 * each.held_80 for each in tests], 0).in_unit(t("%")),
        Column(t("Forecasts"), [each.forecasts for each in tests], 0),
        Column(t("Countries"), [each.countries for each in tests], 0),
    )


def canton_errors(first: int, forecast: str) -> dict[str, float]:
    """Each canton's in the last count."""
    every = record_of_cantons()
    part = every.where((every.first == first) & (every.last == LAST_COUNT))
    return dict(zip(CANTONS, part.errors(forecast).tolist(), strict=True))


def by_canton(base_year: int) -> Plot:
    """Each canton's error from one year."""
    errors, naive = (canton_errors(base_year, key) for key in (EXPECTED, "no_change"))
    shown = ByCanton(
        {canton: 100 * error for canton, error in errors.items()},
        lambda value: change(1 + value / 100, 1),
        COUNTRY,
    )
    order = shown.falling
    note = t(
        "The median canton was missed by {ours}, and with “no change at all” by {naive}.",
        ours=percent(median(map(abs, errors.values())), 1),
        naive=percent(median(map(abs, naive.values())), 1),
    )
    frame = Frame(
        t("Single cantons were missed by {low} to {high}", **ends(errors.values())),
        [_shows(), f"{t('Start: {year}', year=str(base_year))} · {t(FORECAST_NAMES[EXPECTED])}"],
        record.source(),
        [note],
        [record.method()],
    )
    table = [
        Column(t(FORECAST_NAMES[key]), [100 * each[c] for c in order], 1, colour, signed=True)
        for key, each, colour in ((EXPECTED, errors, ACCENT), ("no_change", naive, None))
    ]
    names = Column(t("Canton"), [t(CANTON_NAMES[canton]) for canton in order])
    return ranked_bars(frame, shown, [names, *(each.in_unit(t("%")) for each in table)], "%", 220)


def unseen() -> Plot:
    """The resident model's misses of official figures."""
    checks = track_record.unseen_counts()
    misses = [100 * check.miss for check in checks]
    frame = Frame(
        t(
            "The model misses official figures by {low} to {high}",
            **ends(check.miss for check in checks),
        ),
        [t("Figures to which it was not fitted: the difference in %")],
        "; ".join(map(t, (sources.GENEVA, sources.HOMES_2019, sources.HOMES_2024))),
        [
            t(
                "The care level and the admissions are Geneva’s of 2019, the Swiss stays those of "
                "2022."
            )
        ],
    )
    return kinds.misses(
        frame,
        Column(t("Figure"), [t(check.what) for check in checks]),
        Column(t("Difference (%)"), misses, 1, ACCENT, signed=True),
        [
            t(
                "observed {seen}, model {ours}",
                seen=round(c.published, 2),
                ours=number(c.computed, 2),
            )
            for c in checks
        ],
        [
            Column(t("Observed"), [check.published for check in checks], 2),
            Column(t("Model"), [check.computed for check in checks], 2),
        ],
    )


def _shows() -> str:
    return t("Error in the long-stay residents of {year}, in % of the count", year=str(LAST_COUNT))
