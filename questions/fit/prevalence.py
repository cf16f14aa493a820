"""What the page and the command line say about a fitted prevalence."""

import math

from components import charts
from components.charts import ACCENT, Column, Frame, Json
from components.translation import number, shown, signed, t
from compute.fitting.prevalence import RESAMPLES, PrevalenceFit
from data.models.names import coefficient_name


def answer(fitted: PrevalenceFit) -> str:
    """The fit in a sentence."""
    return t(
        "The model explains {share}% of the variation over {cells} cells. Its smearing factor is "
        "{smearing}.",
        share=number(100 * fitted.r_squared, 1),
        cells=fitted.cells,
        smearing=number(fitted.smearing, 4),
    )


def backtest_sentence(fitted: PrevalenceFit) -> str:
    """The error over all areas."""
    seen, predicted = map(sum, zip(*fitted.backtest.values(), strict=True))
    miss = signed(number(100 * (predicted / (seen or math.nan) - 1), 1))
    return t(
        "Fitted without {year}, the model misses that year by {miss}%",
        year=str(fitted.model.years[1]),
        miss=miss,
    )


def term_name(term: str) -> str:
    """A coefficient in words."""
    return shown(coefficient_name(term))


def effects(fitted: PrevalenceFit) -> Json:
    """The coefficients, with their bootstrap intervals."""
    names = [*map(term_name, fitted.coefficients)]
    values, low, high = map(list, zip(*fitted.coefficients.values(), strict=True))
    dots: Json = {"x": values[1:], "marker": {"color": ACCENT, "size": 7}}
    if low[0] is not None:
        dots["error_x"] = charts.whiskers(values[1:], low[1:], high[1:], charts.MUTED)
    note = t(
        "Against the youngest men in the area that is not listed. Intervals are from {count} "
        "resamples.",
        count=RESAMPLES,
    )
    table = [
        Column(t("Term"), names),
        Column(t("Estimate"), values, 3, ACCENT),
        Column(t("95% interval, from"), low, 3),
        Column(t("95% interval, to"), high, 3),
    ]
    frame = _frame(
        fitted,
        t("What raises and lowers the prevalence"),
        t("Effects on its logarithm, with 95% intervals"),
        note,
    )
    return _rows(frame, names[1:], {**dots, "mode": "markers"}, table)


def backtest(fitted: PrevalenceFit) -> Json:
    """The last year, predicted from those before."""
    names = [term_name(f"area={area}") for area in fitted.backtest]
    seen, predicted = map(list, zip(*fitted.backtest.values(), strict=True))
    misses = [
        100 * (ours / theirs - 1) if theirs else None for theirs, ours in fitted.backtest.values()
    ]
    table = [
        Column(t("Area"), names),
        Column(t("Observed"), seen, 0),
        Column(t("Model"), predicted, 0),
        Column(t("Difference (%)"), misses, 1, ACCENT, signed=True),
    ]
    note = t("Logs of small counts are noisy and biased, so small areas miss by more.")
    frame = _frame(
        fitted,
        backtest_sentence(fitted),
        t("Predicted against observed: the difference in %"),
        note,
    )
    return _rows(
        frame,
        names,
        {"type": "bar", "orientation": "h", "x": misses, "marker": {"color": charts.PALE}},
        table,
    )


def _frame(fitted: PrevalenceFit, title: str, shows: str, note: str) -> Frame:
    source = t("Simulated example data") if fitted.model.simulated else t("Your records")
    return Frame(title, [shows, "{}, {}–{}".format(source, *fitted.model.years)], source, [note])


def _rows(frame: Frame, names: list[str], trace: Json, table: list[Column]) -> Json:
    rows, short = list(range(len(names))), [name[:22] for name in names]
    return charts.figure(
        frame,
        [{**trace, "y": rows, "hovertemplate": "%{x:.3f}<extra></extra>"}],
        table,
        15 * len(names) + 20,
        hovermode="closest",
        xaxis=charts.x_axis(zeroline=True, zerolinecolor=charts.MUTED),
        yaxis=charts.y_axis(
            tickvals=rows, ticktext=[*map(charts.plain, short)], range=[len(rows) - 0.5, -0.5]
        ),
        margin={**charts.MARGIN, "l": 16 + 6.5 * max(map(len, short), default=0), "b": 28},
    )
