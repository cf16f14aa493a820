"""Time since entry, as an axis and as a table's column."""

from collections.abc import Sequence

from components import charts
from components.charts import Column, Json
from components.translation import t

LONGEST_AXIS_IN_MONTHS = 36


def axis(months: Sequence[float], all_gone: float | None = None) -> tuple[list[float], Json]:
    """The times in the axis's unit, and the axis. It ends early if nearly all are gone by then."""
    end = all_gone or months[-1]
    short = end <= LONGEST_AXIS_IN_MONTHS
    unit = 1 if short else 12
    title = t("Months since entry") if short else t("Years since entry")
    if all_gone:
        title = t("{axis}, until 99.9% of stays have ended", axis=title)
    hover = t("Month {x}", x="%{x:.0f}") if short else t("Year {x}", x="%{x:.1f}")
    options = charts.x_axis(title, range=[0, end / unit], unifiedhovertitle={"text": hover})
    return [month / unit for month in months], options


def column(months: Sequence[float]) -> Column:
    """The times, in months."""
    return Column(t("Months since entry"), months, 0 if months[-1] % 1 == 0 else 2, is_time=True)


def percent_axis() -> Json:
    """0 to 100% of those who entered."""
    return charts.y_axis(range=[0, 100.5], ticksuffix="%", dtick=25)
