"""The bed forecast from past years, and the resident model, against official counts."""

from collections.abc import Iterable
from dataclasses import replace
from statistics import median

from components.charts import Axis, Column, Frame, Guide, Line, Plot, Scale, kinds
from components.charts.cantons import ByCanton, ranked_bars
from components.charts.style import ACCENT, GREY, MUTED
from components.translation import change, number, percent, t
from compute import track_record
from compute.beds.backtest import FORECAST_NAMES
from compute.homes import COUNTED_YEAR
from compute.track_record import PATH
from data import sources
from data.cantons import AREA_NAMES, CANTON_NAMES, COUNTRY
from questions.beds.hindsight import PATH_COLOURS, method

YEAR = str(COUNTED_YEAR)


def ends(errors: Iterable[float]) -> dict[str, str]:
    """The lowest and the highest error, for a sentence's `low` and `high`."""
    ordered = sorted(errors)
    return {"low": change(1 + ordered[0], 1), "high": change(1 + ordered[-1], 1)}


def answer(base_year: int) -> str:
    """The country's and the cantons' errors from one year."""
    errors = track_record.bed_record().errors[base_year]
    return t(
        "Started from {first} with a fading decline in use, the forecast missed Switzerland’s "
        "residents of {last} by {error}. “No change at all” missed them by {naive}.",
        first=str(base_year),
        last=YEAR,
        error=change(1 + errors[PATH], 1),
        naive=change(1 + errors["no_change"], 1),
    )


def by_horizon(base_year: int) -> Plot:
    """The country's error by how far the forecast had to look ahead."""
    record = track_record.bed_record()
    starts = [*record.errors][::-1]
    ahead = [COUNTED_YEAR - year for year in starts]
    lines = [
        Line(t(name), [100 * error for error in record.of(key)[::-1]], PATH_COLOURS.get(key, GREY))
        for key, name in FORECAST_NAMES.items()
    ]
    early = track_record.bed_record(track_record.YEARS_WITHOUT_TREND)
    notes = [
        t(
            "Before {first} there were too few counts for a trend. Forecasts from those years "
            "missed by {low} to {high}.",
            first=str(starts[-1]),
            **ends(early.of(PATH)),
        ),
        t("All are held against one count, so they are not independent tests."),
    ]
    frame = Frame(
        t(
            "With a fading decline, forecasts since {first} missed by {low} to {high}",
            first=str(starts[-1]),
            **ends(record.of(PATH)),
        ),
        [_shows(), t(AREA_NAMES[COUNTRY])],
        _source(),
        notes,
        [method()],
    )
    across = Column(t("Years from the start to {year}", year=YEAR), ahead, 0, is_time=True)
    table = [across, *(replace(each.column(1), signed=True).in_unit(t("%")) for each in lines)]
    start = Guide(COUNTED_YEAR - base_year, t("Start: {year}", year=str(base_year)), MUTED)
    return Plot(frame, Axis.of(across, 1), lines, Scale(1, "%"), table, marks=[start], height=200)


def by_canton(base_year: int) -> Plot:
    """Each canton's error from one year."""
    errors, naive = track_record.canton_errors(base_year)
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
        [_shows(), f"{t('Start: {year}', year=str(base_year))} · {t(FORECAST_NAMES[PATH])}"],
        _source(),
        [note],
        [method()],
    )
    table = [
        Column(t(FORECAST_NAMES[key]), [100 * each[c] for c in order], 1, colour, signed=True)
        for key, each, colour in ((PATH, errors, ACCENT), ("no_change", naive, None))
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
    return t("Error in the long-stay residents of {year}, in % of the count", year=YEAR)


def _source() -> str:
    return "; ".join(map(t, (sources.HOMES, sources.PREVALENCE, sources.POPULATION)))
