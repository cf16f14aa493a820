"""Time since entry, as an axis."""

from collections.abc import Sequence

import numpy as np

from components.charts import Axis, Column
from components.translation import t

LONGEST_AXIS_IN_MONTHS = 36


def since_entry(months: Sequence[float], all_gone: float | None = None) -> Axis:
    """In months or years, and in the table in months. It ends early if nearly all are gone."""
    end = all_gone or months[-1]
    size, unit, title = 12, t("Year"), t("Years since entry")
    if end <= LONGEST_AXIS_IN_MONTHS:
        size, unit, title = 1, t("Month"), t("Months since entry")
    if all_gone:
        title = t("{axis}, until 99.9% of stays have ended", axis=title)
    column = Column(t("Months since entry"), months, 2 if months[-1] % 1 else 0, is_time=True)
    at = np.divide(months, size).round(6).tolist()
    return Axis("numbers", title, at, span=(0, round(end / size, 6)), unit=unit, columns=[column])
