"""How the method did: the forecast from each past year, beside the residents then counted."""

from components.charts import Axis, Dots, Frame, Line, Plot, Scale, Series
from components.charts.style import ACCENT, GREY, INK, PALE
from components.translation import change, percent, shown, t
from compute.beds.backtest import FORECAST_NAMES, backtest
from compute.beds.odds import Odds
from compute.beds.record import TESTED_YEARS, record_of
from compute.beds.use import trend
from compute.homes import COUNTED_YEARS, observed
from data.place_ids import counted_area, name_of
from questions.beds import record
from questions.beds.answer import Beds
from questions.beds.caveats import no_trend
from questions.beds.fan import fan


def hindsight(answer: Beds, chosen: int | None) -> Plot:
    """A line from every year. The `chosen` one has its range, and "no change" beside it."""
    area, use, axis = counted_area(answer.place), answer.view.use, Axis.years(COUNTED_YEARS)
    series: list[Series] = [Dots(t("Residents counted"), observed(area)[0].tolist(), INK)]
    for first in TESTED_YEARS:
        if first != chosen:
            tested, name = backtest(area, first, use), t("From {year}", year=str(first))
            label = "" if series[1:] else t("From other years") if chosen else t("Forecasts")
            values = axis.placed(tested.years, tested.forecasts[use])
            series.append(Line(name, values, PALE, label=label, beside=False))
    title = t(
        "Forecasts from every year missed the later counts by {error} on average",
        error=percent(record_of(area, use).error(use), 1),
    )
    if not answer.site.is_whole:
        title = t("{name}: {value}", name=name_of(area), value=title)
    notes = [no_trend(chosen)] if chosen and not trend(chosen) else []
    if chosen:
        tested = backtest(area, chosen, use)
        assert tested.sd is not None
        errors = {key: change(1 + error, 1) for key, error in tested.errors().items()}
        ours, naive = (axis.placed(tested.years, tested.forecasts[it]) for it in (use, "no_change"))
        series += [
            fan(axis, tested.years, Odds(tested.forecasts[use], tested.sd))[0],
            Line(t("From {year}", year=str(chosen)), ours, ACCENT),
            Line(t(FORECAST_NAMES["no_change"]), naive, GREY, "dash"),
        ]
        title = t(
            "The forecast from {first} misses the count of {last} by {error}",
            first=str(chosen),
            last=str(COUNTED_YEARS[-1]),
            error=errors[use],
        )
    shows = [f"{t('Long-stay residents')} · {t(FORECAST_NAMES[use])}", shown(name_of(area))]
    frame = Frame(title, shows, record.source(), notes, [record.method()])
    return Plot(frame, axis, series, Scale(from_zero=False), height=190)
