"""How the method did: a forecast from a past year, beside the residents who were then counted."""

from components.charts import Axis, Dots, Frame, Line, Plot, Scale
from components.charts.style import ACCENT, GREY, INK
from components.translation import change, t
from compute.beds.backtest import FORECAST_NAMES, backtest
from compute.beds.use import trend
from compute.cantons import forecast
from compute.homes import COUNTED_YEARS, observed
from data.cantons import AREA_NAMES
from data.populations.official import official
from questions.beds.caveats import no_trend, source
from questions.beds.settings import BedPageSettings

PATH_COLOURS = {"steady": "#d0662b", "fading": ACCENT, "falling": "#2f8f6b"}


def hindsight(view: BedPageSettings) -> Plot:
    """Each forecast's name gives its error in the last year."""
    tested, years = backtest(view.area, view.tested_from), list(COUNTED_YEARS)
    axis, errors = Axis.years(years), tested.errors()
    seen = Dots(t("Residents counted"), observed(view.area)[0].tolist(), INK)
    lines = [
        Line(
            t(FORECAST_NAMES[key]),
            axis.placed(years[years.index(view.tested_from) :], residents),
            PATH_COLOURS.get(key, GREY),
            "solid" if key == view.use else "dash" if key == "no_change" else "dot",
            label=t("{name}: {value}", name=FORECAST_NAMES[key], value=change(1 + errors[key], 1)),
        )
        for key, residents in tested.forecasts.items()
    ]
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
    )
    return Plot(frame, axis, [seen, *lines], Scale(from_zero=False), height=190)


def method() -> str:
    """What a backtest knows."""
    return t(
        "The forecast starts from that year’s count, with the trend known then and no levers. Of "
        "later years it knows only the real population."
    )
