"""The times in a file of assessments: plain numbers, or dates, which are read in years."""

import re
from collections.abc import Sequence
from datetime import date

import numpy as np

from compute.fitting.covariates import LARGEST
from compute.markov import Floats
from compute.markov.units import Mask
from data.assessments import says_from
from data.reading.captions import YEAR
from data.reading.dates import DateStyle
from data.reading.grid import Cells
from data.reading.numbers import NumberStyle, is_number
from data.reading.values import a_date
from data.reading.words import fold

DAYS_A_YEAR = 365.25
DAYS_OF_YEAR = {"start": "1.1.", "middle": "1.7.", "end": "31.12."}
MONTH = re.compile(r"((?:19|20)\d\d)[-/]?(0[1-9]|1[0-2])|(\d\d?)[./-]((?:19|20)\d\d)")
_SAMPLE = 200


class Clock:
    """Times as they are, or dates, whichever most cells of some column hold.

    The first of `columns` has the time of each row. Beside dates it may hold only years, and
    `day_of_year` then says which day is meant.
    """

    def __init__(self, columns: Sequence[Cells], heading: str) -> None:
        samples = [
            sorted(filter(None, each.texts[:: len(each.texts) // _SAMPLE + 1])) for each in columns
        ]
        own, everything = samples[0], [text for each in columns for text in each.texts]
        self.dates = DateStyle.of(text for text in everything if "/" in text)
        # Under a heading such as "date", five digits are Excel's count of days.
        of_dates = re.search(r"\bdat[ae]\b|datum", fold(heading)) or says_from(heading)
        serial = of_dates and all(
            re.fullmatch(r"\d{5}([.,]\d+)?", cell) for cell in own if is_number(cell)
        )
        self.monthly = sum(map(bool, map(MONTH.fullmatch, own))) > 0.9 * len(own)
        self.dated = self.monthly or bool(serial) or any(map(self._holds_dates, samples))
        self.yearly = self.dated and sum(map(bool, map(YEAR.fullmatch, own))) > 0.9 * len(own)
        self.day_of_year = "middle"
        self._numbers = NumberStyle.of_measurements(() if self.dated else everything)

    @property
    def day(self) -> float:
        """What a last day adds to a period. Plain numbers are moments, and add nothing."""
        return self.dated / DAYS_A_YEAR

    @property
    def leeway(self) -> float:
        """How far a row's true day may lie from the middle of its month."""
        return 16.5 * self.monthly / DAYS_A_YEAR

    def read(self, cells: Cells, latest_year: int | None = None) -> Floats:
        """NaN where a cell cannot be read."""
        if not self.dated:
            times = self._numbers.read_all(cells.texts)[cells.codes]
            return np.where(abs(times) < LARGEST, times, np.nan)
        latest = latest_year or date.today().year + 1

        def years(cell: str) -> float:
            if self.monthly and (month := MONTH.fullmatch(cell)):
                cell = f"15.{month[2] or month[3]}.{month[1] or month[4]}"
            elif (self.yearly or latest_year) and YEAR.fullmatch(cell):
                cell = DAYS_OF_YEAR["middle" if latest_year else self.day_of_year] + cell
            day = self.dates.read(cell, latest)
            return day.toordinal() / DAYS_A_YEAR if day else np.nan

        return cells.read(years)

    def written(self, time: float) -> str:
        """As `read` takes it back."""
        return f"{day_of(time):%d.%m.%Y}" if self.dated else f"{time:g}"

    def unreadable(self, cells: Cells, times: Floats) -> Mask:
        """Cells that are filled, and gave no time."""
        lacking = np.isnan(times)
        lacking[lacking] = ~cells.at(lacking).read(self.dates.is_none, bool)
        return lacking

    def _holds_dates(self, sample: list[str]) -> bool:
        written = (cell for cell in sample if not is_number(cell) or re.fullmatch(r"\d{8}", cell))
        return 2 * sum(bool(self.dates.read(cell, 2098)) for cell in written) > len(sample)


def holds_dates(cells: Cells) -> bool:
    """Whether most of what a column holds are written dates."""
    texts = cells.texts[:: len(cells.texts) // _SAMPLE + 1]
    given = [text for text in texts if not DateStyle().is_none(text)]
    return 2 * sum(len(text) > 5 and a_date(text) is not None for text in given) > len(given)


def day_of(years: float) -> date:
    """The date that a `Clock` reads as this time."""
    return date.fromordinal(round(years * DAYS_A_YEAR))
