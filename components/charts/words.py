"""The words and the table around a chart.

Here and in the rest of a description, annotations are checked only when a chart is exported.
"""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Annotated, Any

from pydantic import AfterValidator, Field, FiniteFloat, StrictInt

from components import translation
from components.translation import t

MOST_VALUES, LARGEST = 10_000, 10**15
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")

Text = Annotated[
    str, Field(max_length=20_000), AfterValidator(lambda text: _NOT_IN_XML.sub(" ", text))
]
Lines = Annotated[Sequence[Text], Field(max_length=100)]
Colour = Annotated[str, Field(pattern="^#[0-9a-fA-F]{6}$")]
Decimals = Annotated[int, Field(ge=-6, le=10)]
Cell = (
    Annotated[StrictInt, Field(gt=-LARGEST, lt=LARGEST)]
    | Annotated[FiniteFloat, Field(strict=True)]
    | Text
    | None
)


@dataclass(frozen=True)
class Frame:
    """The words around a chart.

    `notes` concern this chart and always show. `caveats` concern the whole page, which shows
    them once, so they are drawn into the chart only when it is exported.
    """

    title: Text
    subtitle: Lines
    source: Text
    notes: Lines = ()
    caveats: Lines = ()


@dataclass(frozen=True)
class Column:
    """A column of a chart's table. Text, and a year, have no `decimals`; -2 rounds to hundreds.

    Where Excel cannot draw a chart's own kind, it draws the columns that have a `colour`.
    """

    name: Text
    values: Annotated[Sequence[Cell], Field(max_length=MOST_VALUES)]
    decimals: Decimals | None = None
    colour: Colour | None = None
    signed: bool = False
    is_time: bool = False
    opens: Annotated[Sequence[Text], Field(max_length=MOST_VALUES)] = ()  # each row's place

    @property
    def numbers(self) -> Sequence[Any]:
        """Its values, for a caller who knows that they are no text."""
        return self.values

    def text(self, cell: Cell) -> str:
        """One of its values, as it is printed."""
        if cell is None or isinstance(cell, str) or self.decimals is None:
            return "" if cell is None else str(cell)
        text = translation.number(round(cell, self.decimals), max(self.decimals, 0))
        return translation.signed(text) if self.signed else text

    def in_unit(self, unit: str) -> "Column":
        """With a heading that names the unit, as a CSV file has no subtitle to say it."""
        return replace(self, name=t("{name} ({unit})", name=self.name, unit=unit)) if unit else self


def finite(value: float) -> float | None:
    """A value, or a gap where it has no limit."""
    return value if math.isfinite(value) else None
