"""How a chart's room is shared between its legend, its labels and the plot itself, in points."""

import math
from dataclasses import dataclass, replace

from components.charts.labels import spaced
from components.charts.style import INK
from components.exports.looks import CHART_TYPE, MM, TEXT_WIDTH, width_of, wrapped
from components.exports.sketch import Mark, Sketch
from components.translation import number, t

LINE = 1.25  # of the type's size
# The sample before a legend's label, and the space after it, in sizes of the type. Office draws
# longer samples if one of them is dashed.
KEY, DASHED_KEY = 3.4, 6


@dataclass(frozen=True)
class Room:
    """A chart of `width` by `height`, with type of `size`."""

    sketch: Sketch
    width: float
    height: float
    size: float
    is_fixed: bool = True  # the ends of its values' axis, on which marks depend
    takes_marks: bool = True

    @classmethod
    def on_paper(cls, sketch: Sketch, height: float | None = None) -> "Room":
        """Across a report's page, and as high as suits it unless a `height` is given."""
        flat = cls(sketch, TEXT_WIDTH, 0, CHART_TYPE)
        inner = min(6.5 * MM * len(sketch.names), 125 * MM) if sketch.horizontal else 48 * MM
        return cls(sketch, TEXT_WIDTH, height or flat.above + inner + flat.below, CHART_TYPE)

    @classmethod
    def on_a_sheet(cls, sketch: Sketch, title: str) -> "Room":
        """Without marks, so that it can follow the numbers that a user edits."""
        named = [each for each in sketch.series if each.colour and each.name]
        series = [replace(e, listed=e in named and len(named) > 1) for e in sketch.series]
        own = replace(sketch, series=series, title=sketch.title or title, marks=(), banded=False)
        height = max(300, 60 + 15 * len(own.names) * own.horizontal)
        is_fixed = own.ticks[-1] == 100 and own.suffix == "%"
        return cls(own, 600, height, 10, is_fixed, takes_marks=False)

    @property
    def legend(self) -> list[float]:
        """The width of each column. As in Office, a legend of several rows has even ones."""
        listed = [each for each in self.sketch.series if each.listed]
        key = DASHED_KEY if any(each.dash != "solid" for each in self.sketch.series) else KEY
        widths = [width_of(each.name, self.size) + key * self.size for each in listed]
        if sum(widths) <= 0.94 * self.width:
            return widths
        widest = min(max(widths), self.width)
        rows = math.ceil(len(widths) / (self.width // widest))
        return [widest] * math.ceil(len(widths) / rows)

    @property
    def above(self) -> float:
        """The height of the legend, or of a panel's title."""
        rows = math.ceil(sum(each.listed for each in self.sketch.series) / (len(self.legend) or 1))
        return self.size * (1 + 1.55 * min(rows, 8) + 2 * bool(self.sketch.title))

    @property
    def left(self) -> float:
        """The width of the labels beside the plot."""
        labels = (
            self.sketch.names if self.sketch.horizontal else [*map(self.tick, self.sketch.ticks)]
        )
        return min(
            max(width_of(each, self.size) for each in labels) + 1.2 * self.size, self.width / 2
        )

    @property
    def below(self) -> float:
        """The height of the labels and the axis' title."""
        lines = 1
        if not (self.sketch.horizontal or self.sketch.positions or self.sketch.banded):
            slot = self.inner_width / len(self.sketch.names)
            lines = max(
                sum(len(wrapped(line, self.size, slot)) for line in name.split("\n"))
                for name in self.sketch.names
            )
        return self.size * (1 + LINE * min(lines, 4) + 1.7 * bool(self.sketch.x_title))

    @property
    def inner_width(self) -> float:
        """Of the plot itself."""
        beside = [
            width_of(self._name(each), self.size) for each in self.sketch.marks if each.beside
        ]
        right = max(beside, default=0) + self.size * (3 if self.sketch.horizontal else 1.6)
        return self.width - self.left - right

    @property
    def inner_height(self) -> float:
        """Of the plot itself."""
        return max(self.height - self.above - self.below, self.size)

    @property
    def spare(self) -> float:
        """The height that it can do without: up to a quarter of the plot, if its labels allow."""
        sketch = self.sketch
        tallest = max(len(wrapped(name, self.size, self.left)) for name in sketch.names)
        left = tallest * len(sketch.names) if sketch.horizontal else len(sketch.ticks)
        right = sum(1 + self._name(each).count("\n") for each in sketch.marks if each.beside)
        free = self.inner_height - LINE * self.size * max(left, right)
        return min(max(free, 0), self.inner_height / 4)

    @property
    def stride(self) -> int:
        """Every so many categories get a label."""
        return self.sketch.stride(min(13, max(3, int(self.inner_width / self.size / 3.6))))

    @property
    def marks(self) -> list[Mark]:
        """The plot's, with the names of its lines moved apart."""
        named = [replace(each, text=self._name(each)) for each in self.sketch.marks if each.beside]
        named.sort(key=lambda each: each.at[1])
        heights = [LINE * self.size * (1 + e.text.count("\n")) / self.inner_height for e in named]
        middles = spaced([each.at[1] for each in named], heights, 0, 1)
        moved = [replace(each, at=(1, up)) for each, up in zip(named, middles, strict=True)]
        return [*(each for each in self.sketch.marks if not each.beside), *moved]

    @property
    def scale(self) -> list[Mark]:
        """The labels of many numbered categories, of which LibreOffice would print any that fit."""
        sketch = self.sketch
        if sketch.is_dated or sketch.scattered or sketch.has_bars or not self.takes_marks:
            return []
        return [
            Mark((sketch.along(at), 0), INK, text=number(round(at, 2), None), anchor=(0.5, 1.3))
            for at in sketch.positions[:: self.stride]
            if self.stride > 1
        ]

    def _name(self, mark: Mark) -> str:
        return "\n".join(wrapped(mark.text, self.size, self.width / 4))

    def tick(self, value: float) -> str:
        """A label of the values' axis."""
        text = number(value, self.decimals)
        return t("{value}%", value=text) if self.sketch.suffix == "%" else text + self.sketch.suffix

    @property
    def decimals(self) -> int:
        """That the values' axis needs."""
        return max(len(f"{each:.9f}".rstrip("0").partition(".")[2]) for each in self.sketch.ticks)

    def point(self, across: float, up: float) -> tuple[float, float]:
        """Shares of the plot as a point from the chart's bottom left."""
        return self.left + across * self.inner_width, self.below + up * self.inner_height
