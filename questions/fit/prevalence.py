"""What the page and the command line say about a fitted prevalence."""

import math

from components.charts import Axis, Band, Bars, Column, Dots, Frame, Plot, Scale, kinds
from components.charts.style import ACCENT, PALE
from components.translation import number, shown, signed, t
from compute.fitting.prevalence import RESAMPLES, PrevalenceFit
from data.models.names import coefficient_name


def answer(fitted: PrevalenceFit) -> str:
    """The fit in a sentence, and where a forecast with it starts."""
    explains = t(
        "The model explains {share}% of the variation over {cells} cells. Its smearing factor is "
        "{smearing}.",
        share=number(100 * fitted.r_squared, 1),
        cells=fitted.cells,
        smearing=number(fitted.smearing, 4),
    )
    if not fitted.factors:
        return explains
    furthest = max(fitted.factors.values(), key=lambda factor: abs(factor - 1))
    starts = t(
        "A forecast starts at each canton’s count of {year}, for which the fitted rates are "
        "changed by up to {change}%.",
        year=str(fitted.model.years[1]),
        change=signed(number(100 * (furthest - 1), 1)),
    )
    return f"{explains} {starts}"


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


def effects(fitted: PrevalenceFit) -> Plot:
    """The coefficients, with their bootstrap intervals."""
    names = [*map(term_name, fitted.coefficients)]
    values, low, high = map(list, zip(*fitted.coefficients.values(), strict=True))
    whiskers = None if low[0] is None else Band("", low[1:], high[1:])
    dots = Dots(t("Estimate"), values[1:], size=7, whiskers=whiskers)
    note = t(
        "Against the youngest men in the area that is not listed. Intervals are from {count} "
        "resamples.",
        count=RESAMPLES,
    )
    table = [Column(t("Term"), names), Column(dots.name, values, 3, ACCENT)]
    table += kinds.interval(low, high).columns(3)
    frame = _frame(
        fitted,
        t("What raises and lowers the prevalence"),
        t("Effects on its logarithm, with 95% intervals"),
        note,
    )
    return Plot(frame, Axis("list", names=names[1:]), [dots], Scale(3), table)


def backtest(fitted: PrevalenceFit) -> Plot:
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
    bars = Bars(table[-1].name, misses, PALE)
    return Plot(frame, Axis("list", names=names), [bars], Scale(1, "%"), table)


def _frame(fitted: PrevalenceFit, title: str, shows: str, note: str) -> Frame:
    source = t("Simulated example data") if fitted.model.simulated else t("Your records")
    return Frame(title, [shows, "{}, {}–{}".format(source, *fitted.model.years)], source, [note])
