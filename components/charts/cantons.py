"""The cantons side by side, on a map or as bars. `assets/cantons.js` selects the one clicked."""

import json
import math
from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from itertools import pairwise
from pathlib import Path

import numpy as np

from components.charts.plot import Axis, Plot, Scale
from components.charts.series import Bars, Pins, Shades
from components.charts.style import WARM
from components.charts.words import Column, Frame
from components.translation import t
from data.cantons import CANTON_NAMES, CANTONS, MEMBERS

SHAPES = "assets/vendor/che.json"
SHADES = ("#e0ecf4", "#bcd7e8", "#8fbcd9", "#5c9bc6", "#2c6fa3", "#1d3461")
NO_DATA, OWN, OTHERS = "#e2e2e2", "#e3edf4", "#f3f4f5"
# Degrees east and north, for labels that would cover their neighbours'.
NUDGES = {
    "BS": (0.0, 0.08),
    "AR": (0.02, 0.05),
    "AI": (0.02, -0.03),
    "SG": (0.0, -0.06),
    "NW": (0.02, 0.02),
}


@dataclass(frozen=True)
class ByCanton:
    """A figure for some cantons. `text` words one, and those of `area` are marked."""

    values: Mapping[str, float]
    text: Callable[[float], str]
    area: str

    @property
    def falling(self) -> list[str]:
        """The cantons, from the greatest figure to the least."""
        return sorted(self.values, key=lambda canton: -self.values[canton])

    @property
    def leading(self) -> str:
        """The canton that a title names: the area itself, or else the one with the most."""
        return self.area if self.area in self.values else self.falling[0]

    def is_marked(self, canton: str) -> bool:
        """The whole country marks none."""
        return canton in MEMBERS[self.area] and len(MEMBERS[self.area]) < len(CANTONS)

    def hover(self, canton: str) -> str:
        """A canton's name and figure."""
        text = self.text(self.values[canton]) if canton in self.values else t("No data")
        return t("{name}: {value}", name=CANTON_NAMES[canton], value=text)

    def finding(self, year: int) -> str:
        """Where the area stands, or else how far the cantons lie apart."""
        order, about = self.falling, {"year": str(year)}
        if len(order) == 1:
            value = self.text(self.values[order[0]])
            return t(
                "{canton} in {year}: {value}", canton=CANTON_NAMES[order[0]], value=value, **about
            )
        if self.area in order:
            return t(
                "In {year}, {canton} ranks {rank} of {count}",
                canton=CANTON_NAMES[self.area],
                rank=order.index(self.area) + 1,
                count=len(order),
                **about,
            )
        low, high = (self.text(self.values[order[at]]) for at in (-1, 0))
        return t("In {year}, the cantons range from {low} to {high}", low=low, high=high, **about)


def shaded_map(frame: Frame, shown: ByCanton, table: Sequence[Column]) -> Plot:
    """With the legend of its classes."""
    values = shown.values
    breaks = _even_breaks([*values.values()]) if len(values) > 1 else []
    shades = [SHADES[round(step)] for step in np.linspace(0, len(SHADES) - 1, len(breaks) + 1)]
    if not breaks:
        shades = [SHADES[3]]
    legend = dict(zip(_classes(breaks, shown.text(max(values.values()))), shades, strict=True))
    if len(values) < len(CANTONS):
        legend[t("No data")] = NO_DATA
    colours = {
        canton: shades[np.searchsorted(breaks, round(value, 9), "right")]
        for canton, value in values.items()
    }
    order = sorted(CANTONS, key=shown.is_marked)  # their outline is drawn last
    areas = Shades(
        "",
        [*map(values.get, order)],
        colours=[colours.get(canton, NO_DATA) for canton in order],
        texts=[*map(shown.hover, order)],
        outlined=[*filter(shown.is_marked, order)],
    )
    return Plot(frame, Axis("map", names=order), [areas], table=table, keys=legend, height=265)


def pinned_map(
    frame: Frame,
    pins: Sequence[Pins],
    cantons: Collection[str],
    table: Sequence[Column],
    keys: Mapping[str, str],
) -> Plot:
    """The part of the country that holds the first pins, in which some `cantons` stand out."""
    ends = np.array([(min(each), max(each)) for each in (pins[0].longitudes, pins[0].latitudes)])
    reach = 0.58 * np.maximum(np.ptp(ends, axis=1), 0.08)
    (west, east), (south, north) = (ends.mean(1)[:, None] + np.outer(reach, [-1, 1])).tolist()
    shades = Shades(
        "",
        [None] * len(CANTONS),
        colours=[OWN if each in cantons else OTHERS for each in CANTONS],
        texts=[t(CANTON_NAMES[each]) for each in CANTONS],
    )
    axis, scale = Axis("map", names=CANTONS, span=(west, east)), Scale(span=(south, north))
    return Plot(frame, axis, [shades], scale, table, marks=pins, keys=keys, height=300)


def ranked_bars(
    frame: Frame, shown: ByCanton, table: Sequence[Column], unit: str = "", height: int = 150
) -> Plot:
    """The cantons in falling order."""
    order = shown.falling
    bars = Bars(
        "",
        [shown.values[canton] for canton in order],
        colours=[WARM if shown.is_marked(each) else "#7fb0d2" for each in order],
        texts=[*map(shown.hover, order)],
    )
    axis = Axis("names", names=order, span=(-0.6, max(len(order), 8) - 0.4))
    return Plot(frame, axis, [bars], Scale(unit=unit), table, height=height)


def _even_breaks(values: Sequence[float]) -> list[float]:
    """At most five round values, equally far apart, between the least and the greatest."""
    low, high = (round(each(values), 6) for each in (min, max))
    power = math.floor(math.log10(max(high - low, 1))) - 1
    steps = (float(f"{digit}e{power}") for digit in (1, 2, 5, 10, 20, 50))
    step = next(step for step in steps if high // step - low // step < len(SHADES))
    return [round(step * each, 6) for each in range(int(low // step) + 1, int(high // step) + 1)]


def _classes(breaks: list[float], only: str) -> list[str]:
    if not breaks:
        return [t("about {high}", high=only)]
    return [
        t("under {high}", high=breaks[0]),
        *(t("{low} to {high}", low=low, high=high) for low, high in pairwise(breaks)),
        t("{low} or more", low=breaks[-1]),
    ]


@cache
def centres() -> dict[str, list[float]]:
    """Where each canton's code stands, as longitude and latitude: amid its largest part."""
    found = {}
    for feature in json.loads((Path(__file__).parents[2] / SHAPES).read_bytes())["features"]:
        shape = feature["geometry"]
        parts = [shape["coordinates"]] if shape["type"] == "Polygon" else shape["coordinates"]
        ring = np.array(max((part[0] for part in parts), key=len))
        weights = ring[:-1, 0] * ring[1:, 1] - ring[1:, 0] * ring[:-1, 1]
        centre = weights @ (ring[:-1] + ring[1:]) / (3 * weights.sum())
        canton = feature["properties"]["code_hasc"].removeprefix("CH.")
        found[canton] = (centre + NUDGES.get(canton, 0)).round(3).tolist()
    return found
