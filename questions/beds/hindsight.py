"""How the method did: a forecast from a past year, beside the residents who were then counted."""

from dataclasses import replace

from components import charts
from components.charts import ACCENT, INK, Column, Frame, Json
from components.charts.curves import GREY, Curve
from components.charts.labels import directly_labelled
from components.translation import change, t
from compute.beds.backtest import FORECAST_NAMES, backtest
from compute.beds.use import trend
from compute.cantons import forecast
from compute.homes import COUNTED_YEARS, observed
from data.cantons import AREA_NAMES
from data.populations.official import official
from questions.beds.caveats import no_trend, source
from questions.beds.settings import BedPageSettings
from questions.cantons.years import over_years

PATH_COLOURS = {"steady": "#d0662b", "fading": ACCENT, "falling": "#2f8f6b"}


def hindsight(view: BedPageSettings) -> Json:
    """Each forecast's name gives its error in the last year."""
    tested, years = backtest(view.area, view.tested_from), list(COUNTED_YEARS)
    before, errors = [None] * years.index(view.tested_from), tested.errors()
    curves = {
        key: Curve(
            t(FORECAST_NAMES[key]),
            before + residents.tolist(),
            PATH_COLOURS.get(key, GREY),
            "solid" if key == view.use else "dash" if key == "no_change" else "dot",
        )
        for key, residents in tested.forecasts.items()
    }
    named = {
        t("{name}: {value}", name=curve.name, value=change(1 + errors[key], 1)): curve
        for key, curve in curves.items()
    }
    seen = Column(t("Residents counted"), observed(view.area)[0].tolist(), 0, INK)
    span = {"first": str(view.tested_from), "last": str(years[-1])}
    notes = [] if trend(view.tested_from) else [no_trend(view.tested_from)]
    if not notes and min(errors, key=lambda key: abs(errors[key])) == "no_change":
        notes = [
            t(
                "“No change” often wins, because few beds were built and the pandemic fell in "
                "between."
            )
        ]
    frame = Frame(
        t(
            "The forecast from {first} misses the count of {last} by {error}",
            error=change(1 + errors[view.use], 1),
            **span,
        ),
        [
            t("Long-stay residents, and each forecast’s error in {last}", **span),
            t(AREA_NAMES[view.area]),
        ],
        source(forecast(official())),
        notes,
        [method()],
        {seen.name: INK} | {name: curve.colour for name, curve in named.items()},
        {seen.name: "●"} | {name: curve.glyph for name, curve in named.items()},
    )
    traces = [replace(curve, name=name).trace(years) for name, curve in named.items()]
    traces.append(charts.dots(seen.name, years, seen.values, INK, "%{y:,.0f}"))
    table = [seen, *(curve.column() for curve in curves.values())]
    chart = over_years(frame, years, traces, table, {"rangemode": "normal"}, height=190)
    return directly_labelled(chart)


def method() -> str:
    """What a backtest knows."""
    return t(
        "The forecast starts from that year’s count, with the trend known then and no levers. Of "
        "later years it knows only the real population."
    )
