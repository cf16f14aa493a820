"""A sketch as vectors in a PDF."""

from collections.abc import Sequence
from itertools import groupby, pairwise

from reportlab.lib.colors import HexColor
from reportlab.platypus import Flowable

from components.charts.style import GRID, INK, MUTED
from components.exports.looks import Look
from components.exports.pdf_text import paragraph
from components.exports.room import KEY, LINE, Room
from components.exports.sketch import Layer, on_floors, round_ticks
from components.translation import separators

Point = tuple[float, float]
DASHES = {"dot": (1, 1.6), "dash": (4, 2.5)}
# The corners of each marker but the circle, around its middle.
CORNERS: dict[str, Sequence[Point]] = {
    "square": ((-1, -1), (1, -1), (1, 1), (-1, 1)),
    "diamond": ((0, -1.2), (1.2, 0), (0, 1.2), (-1.2, 0)),
    "triangle-up": ((-1.1, -1), (1.1, -1), (0, 1.1)),
    "triangle-down": ((-1.1, 1), (1.1, 1), (0, -1.1)),
    "triangle-right": ((-1, -1.1), (-1, 1.1), (1.1, 0)),
    "triangle-left": ((1, -1.1), (1, 1.1), (-1.1, 0)),
}


class Drawn(Flowable):
    """The chart that `office_charts` gives Word, in the same room."""

    def __init__(self, room: Room) -> None:
        super().__init__()
        self.room, self.sketch, self.scale = room, room.sketch, room.size / 12
        self.width, self.height = room.width, room.height
        self._corner, self._far = room.point(0, 0), room.point(1, 1)
        self._slots = [
            *map(self.sketch.along, self.sketch.positions or range(len(self.sketch.names)))
        ]

    def draw(self) -> None:
        """From the back to the front."""
        sketch = self.sketch
        self.canv.setLineJoin(1)
        self._values_axis()
        bars = [each for each in sketch.series if each.kind == "bar"]
        for series, floor in on_floors(sketch.series, sketch.stacked):
            if series.kind == "area":
                self._area(series, floor)
            elif series.kind == "bar":
                self._bars(
                    series, floor, *((0, 1) if sketch.stacked else (bars.index(series), len(bars)))
                )
            else:
                self._line(series)
        self._categories_axis()
        for mark in self.room.marks:
            x, y = self.room.point(*mark.at)
            if mark.to:
                self._stroke([(x, y), self.room.point(*mark.to)], mark.colour, 0.75, "dot")
            else:
                x += 3 * (1 - 2 * mark.anchor[0])
                self._text(mark.text, (x, y), mark.anchor, colour=mark.colour, bold=mark.bold)
        self._legend()

    def _at(self, along: float, value: float) -> Point:
        (left, bottom), (right, top), up = self._corner, self._far, self.sketch.up(value)
        x, y = (up, 1 - along) if self.sketch.horizontal else (along, up)
        return left + x * (right - left), bottom + y * (top - bottom)

    def _values_axis(self) -> None:
        for tick in self.sketch.ticks:
            first, last = self._at(0, tick), self._at(1, tick)
            self._stroke([first, last], GRID, 0.5)
            if self.sketch.horizontal:
                self._text(self.room.tick(tick), (last[0], last[1] - 4), (0.5, 1))
            else:
                self._text(self.room.tick(tick), (first[0] - 4, first[1]), (1, 0.5))

    def _categories_axis(self) -> None:
        sketch, room = self.sketch, self.room
        low = sketch.ticks[0]
        zero = min(max(0, low), sketch.ticks[-1])
        self._stroke([self._at(0, zero), self._at(1, zero)], MUTED, 0.6)
        labels = [*zip(self._slots, sketch.names, strict=True)][:: room.stride]
        if sketch.banded:
            labels = []
        if sketch.scattered:
            first, *_, last = sketch.positions
            ticks = [each for each in round_ticks(first, last) if first <= each <= last]
            labels = [(sketch.along(each), f"{each:g}") for each in ticks]
        for along, name in labels:
            x, y = self._at(along, low)
            if sketch.horizontal:
                self._text(name, (x - 5, y), (1, 0.5), room.left - 5)
            elif sketch.positions:
                self._stroke([(x, y), (x, y - 2.5)], MUTED, 0.6)
                self._text(name.replace(".", separators()[0]), (x, y - 4), (0.5, 1))
            else:
                self._text(name, (x, y - 4), (0.5, 1), room.inner_width / len(labels))
        if sketch.x_title:
            self._text(sketch.x_title, (room.point(0.5, 0)[0], 1), (0.5, 0), colour=MUTED)

    def _area(self, series: Layer, floor: Sequence[float]) -> None:
        known = [
            (along, base, value)
            for along, base, value in zip(self._slots, floor, series.values, strict=True)
            if value is not None
        ]
        top = [self._at(along, base + value) for along, base, value in known]
        self._fill(
            [*top, *(self._at(along, base) for along, base, _ in known[::-1])], series.colour
        )

    def _bars(self, series: Layer, floor: Sequence[float], place: int, among: int) -> None:
        width = 1 / len(floor) / (among + self.sketch.gap)
        for at, (along, base, value) in enumerate(
            zip(self._slots, floor, series.values, strict=True)
        ):
            if value is not None:
                start = along + width * (place - among / 2)
                corners = [(start, 0), (start + width, 0), (start + width, value), (start, value)]
                colour = series.colours[at] if series.colours else series.colour
                self._fill([self._at(x, base + y) for x, y in corners], colour)
                self._whisker(series, at, start + width / 2, base + value)

    def _whisker(self, series: Layer, at: int, along: float, value: float) -> None:
        if series.whiskers:
            down, up = (side[at] or 0 for side in series.whiskers)
            ends = [self._at(along, value - down), self._at(along, value + up)]
            self._stroke(ends, INK, 0.75)
            dx, dy = (0, 2) if self.sketch.horizontal else (2, 0)
            for x, y in ends:
                self._stroke([(x - dx, y - dy), (x + dx, y + dy)], INK, 0.75)

    def _line(self, series: Layer) -> None:
        points = [
            None if value is None else self._at(along, value)
            for along, value in zip(self._slots, series.values, strict=True)
        ]
        for _, part in groupby(points, lambda point: self.sketch.scattered or point is None):
            run = [point for point in part if point]
            if series.steps and run:
                turns = [
                    (b[0], a[1]) if series.steps == "after" else (a[0], b[1])
                    for a, b in pairwise(run)
                ]
                run = [*(each for pair in zip(run, turns, strict=False) for each in pair), run[-1]]
            self._stroke(run, series.colour, self.scale * series.width, series.dash)
        for at, (point, value) in enumerate(zip(points, series.values, strict=True)):
            if point and value is not None:
                self._whisker(series, at, self._slots[at], value)
                if at % series.marker_every == 0:
                    self._marker(series, *point)

    def _marker(self, series: Layer, x: float, y: float) -> None:
        radius = self.scale * series.marker_size / 2
        if corners := CORNERS.get(series.marker):
            self._fill([(x + radius * dx, y + radius * dy) for dx, dy in corners], series.colour)
        elif series.marker and series.colour:
            self.canv.setFillColor(HexColor(series.colour))
            self.canv.circle(x, y, radius, stroke=0, fill=1)

    def _legend(self) -> None:
        size, widths = self.room.size, self.room.legend
        for at, series in enumerate(each for each in self.sketch.series if each.listed):
            row, column = divmod(at, len(widths))
            x, y = sum(widths[:column]), self.height - size * (1 + 1.55 * row)
            if series.kind == "line":
                ends = [(x, y), (x + 1.8 * size, y)]
                self._stroke(ends, series.colour, self.scale * series.width, series.dash)
                self._marker(series, x + 0.9 * size, y)
            else:
                box = [
                    (x + size * (0.9 + 0.9 * dx), y + 0.4 * size * dy)
                    for dx, dy in CORNERS["square"]
                ]
                self._fill(box, series.colour)
            self._text(series.name, (x + (KEY - 1.1) * size, y), (0, 0.5))

    def _stroke(
        self, points: Sequence[Point], colour: str | None, width: float, dash: str = ""
    ) -> None:
        if colour and width and points:
            self.canv.setStrokeColor(HexColor(colour))
            self.canv.setLineWidth(width)
            self.canv.setDash([*DASHES.get(dash, ())])
            self._path(points, fill=False)

    def _fill(self, points: Sequence[Point], colour: str | None) -> None:
        if colour and points:
            self.canv.setFillColor(HexColor(colour))
            self._path(points, fill=True)

    def _path(self, points: Sequence[Point], fill: bool) -> None:
        path = self.canv.beginPath()
        path.moveTo(*points[0])
        for point in points[1:]:
            path.lineTo(*point)
        self.canv.drawPath(path, stroke=int(not fill), fill=int(fill))

    def _text(
        self,
        text: str,
        at: Point,
        anchor: Point,
        width: float = 0,
        colour: str = INK,
        bold: bool = False,
    ) -> None:
        size, width = self.room.size, width or self.width
        words = paragraph(text, Look("", size, LINE * size, 0, colour, bold), anchor[0])
        _, height = words.wrap(width, self.height)
        words.drawOn(self.canv, at[0] - anchor[0] * width, at[1] - anchor[1] * height)
