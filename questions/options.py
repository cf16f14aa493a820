"""Options side by side, as every medium prints them. The first is always "no measures"."""

import math
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from itertools import chain, count, zip_longest
from typing import TypedDict

from components.charts import Column, finite
from components.translation import last_digit, number, percent, signed, t
from compute.options import Estimate
from questions.findings import UNKNOWN, Finding

MOST_DECIMALS = 3


class Compared(TypedDict):
    """One figure of an option in the JSON. What is not known is None."""

    value: float | None
    difference: float | None  # from no measures
    difference_80: list[float] | None


class Card(TypedDict):
    """What the page needs to show, copy or edit an option."""

    name: str
    kind: str  # `own`, `pinned`, `plan` for the page's own measures, or `example`
    about: str
    settings: dict[str, str]


@dataclass(frozen=True)
class Figure:
    """A row: an estimate for each option. Of each, so much is `exact`, and is never rounded."""

    label: str
    estimates: Sequence[Estimate]
    unit: str = ""  # `chf`, `share`, `signed`, or nothing for an amount
    exact: Sequence[float] = ()

    @property
    def size(self) -> float:
        """What it is counted in."""
        largest = max(
            (abs(each.value) for each in self.estimates if math.isfinite(each.value)), default=0
        )
        return 1 if self.unit != "chf" else 1e6 if largest >= 999_500 else 1e3

    @property
    def heading(self) -> str:
        """With its unit."""
        units = {1e6: t("CHF million"), 1e3: t("CHF thousand")}
        unit = units.get(self.size)
        return t("{name} ({unit})", name=self.label, unit=unit) if unit else self.label

    def difference(self, at: int) -> Estimate:
        """Of one option from no measures."""
        return self.estimates[at] - self.estimates[0]

    def unrounded(self, at: int) -> Compared:
        """For the JSON."""
        change = self.difference(at)
        return {
            "value": finite(self.estimates[at].value),
            "difference": finite(change.value),
            "difference_80": [*change.range()] if math.isfinite(change.value) else None,
        }

    def as_numbers(self, at: int) -> list[str | float | None]:
        """Its heading, and in that unit the value, the difference and the ends of its range."""
        change, is_share = self.difference(at), self.unit == "share"
        heading = t("{name} ({unit})", name=self.label, unit=t("%")) if is_share else self.heading
        ends = (math.nan, math.nan) if is_share else change.range()
        values = (self.estimates[at].value, change.value, *ends)
        return [heading, *(finite(each / (0.01 if is_share else self.size)) for each in values)]

    def value_text(self, at: int) -> str:
        """One option's figure."""
        if math.isnan(value := self.estimates[at].value):
            return UNKNOWN
        if self.unit == "share":
            return percent(value)
        text = self._rounded(value, value, self.exact[at] if self.exact else 0)
        return signed(text) if self.unit == "signed" else text

    def change_texts(self, at: int) -> list[str]:
        """Its difference and the two ends of that one's range. Nothing, if there is none."""
        change = self.difference(at)
        if self.unit == "share" or not abs(change.value) >= 0.5:
            return []
        exact = self.exact[at] - self.exact[0] if self.exact else 0
        values = (change.value, *change.range())
        return [signed(self._rounded(each, change.value, exact)) for each in values]

    def cell(self, at: int) -> str:
        """The figure, and under it the difference with its range."""
        change, *ends = self.change_texts(at) or [""]
        if not change:
            return self.value_text(at)
        if len({*ends}) > 1:
            change = t("{change} ({low} to {high})", change=change, low=ends[0], high=ends[1])
        elif not self.estimates[0].value:
            return self.value_text(at)
        return f"{self.value_text(at)}\n{change}"

    def _rounded(self, value: float, like: float, exact: float) -> str:
        """To the last digit that `like` is printed with."""
        powers = round(math.log10(self.size))
        digit = min(
            last_digit(round(like - exact, last_digit(like - exact))), MOST_DECIMALS - powers
        )
        rounded = (round(value - exact, digit) + exact) / self.size
        return number(rounded, max(digit + powers, 0) if rounded else 0)


Blocks = Mapping[str, Mapping[str, Figure]]  # by a period's heading, and by key


def side_by_side(
    names: Sequence[str], blocks: Blocks, sentence: str, notes: Sequence[str]
) -> Finding:
    """A column for each option, and under each period's heading a row for each figure."""
    rows, strong = [[t("Figure"), *names]], []
    for heading, figures in blocks.items():
        strong.append(len(rows))
        rows.append([heading, *[""] * len(names)])
        rows += [[each.heading, *map(each.cell, range(len(names)))] for each in figures.values()]
    how = t(
        "Under a figure stands its difference from no measures, calculated before rounding, and in "
        "brackets the range of that difference in 8 of 10 futures."
    )
    return Finding(sentence, t("The options side by side"), rows, strong, [how, *notes])


def in_short(names: Sequence[str], figures: Mapping[str, Figure], caption: str) -> Finding:
    """Only the figures themselves, by their headings."""
    rows = [[heading, *map(it.value_text, range(len(names)))] for heading, it in figures.items()]
    return Finding(caption, caption, [[t("Figure"), *names], *rows])


def in_columns(names: Sequence[str], blocks: Blocks) -> list[Column]:
    """The same for a spreadsheet: a row for each option, period and figure."""
    rows = [
        (name, period, *figure.as_numbers(at))
        for at, name in enumerate(names)
        for period, figures in blocks.items()
        for figure in figures.values()
    ]
    texts = [t("Option"), t("Period"), t("Figure")]
    numbers = [t("Value"), t("Difference"), t("80% range, from"), t("80% range, to")]
    return [
        Column(name, [*values], 1 if name in numbers else None, signed=name in numbers[1:])
        for name, values in zip([*texts, *numbers], zip(*rows, strict=True), strict=True)
    ]


def lowest(figure: Figure, among: Collection[int]) -> list[int]:
    """The option with the least, and all whose difference from it lies within its range."""
    known = {at: it for at in among if math.isfinite((it := figure.estimates[at]).value)}
    least = min(known.values(), key=lambda each: each.value, default=None)
    return [at for at, each in known.items() if least and not (each - least).is_clear()]


def on_lines(rows: Sequence[Sequence[str]]) -> list[list[str]]:
    """A table for a terminal, where a cell's second line takes a row of its own."""
    lines = (zip_longest(*(cell.split("\n") for cell in row), fillvalue="") for row in rows)
    return [[*line] for each in lines for line in each]


def told_apart(names: Sequence[str]) -> list[str]:
    """With a number after each that an earlier one has too, such as a second "No measures"."""
    found: list[str] = []
    for name in names:
        numbered = chain([name], (f"{name} ({n})" for n in count(2)))
        found.append(next(each for each in numbered if each not in found))
    return found
