"""The colours, marks and font of every chart."""

from typing import Literal, get_args

import numpy as np

INK, MUTED, GRID, ACCENT, PALE = "#1b2a38", "#566573", "#e4e8ec", "#1f5f8b", "#a9c6dc"
WARM, BAND, GREY, SILVER = "#b4532a", "#cfe0ed", "#77838f", "#9aa5af"
# Evenly spaced in lightness, so that they stay apart in grey and for the colour-blind.
STATE_COLOURS = {"A": "#c4e3cb", "B": "#6bb8b4", "C": "#2c7ba6", "D": "#1d3461", "dead": "#ececef"}
LEFT_COLOUR = "#ecd3a4"  # for those who left alive
PAYER_COLOURS = {"insurer": "#1f5f8b", "resident": "#ecd3a4", "canton": "#6f9f8b"}  # of care
# For things that are compared. Each has a mark too, for grey print and the colour-blind.
SERIES_COLOURS = ("#1f5f8b", "#d0662b", "#2f8f6b", "#8a4fa0", "#b08900", "#4aa3d6", "#5b5b5b")
Symbol = Literal[
    "circle", "square", "triangle-up", "diamond", "triangle-down", "triangle-right", "triangle-left"
]
GLYPHS: dict[Symbol, str] = dict(zip(get_args(Symbol), "●■▲◆▼►◄", strict=True))
FONT = "Helvetica, Arial, 'Liberation Sans', sans-serif"
# From light to dark, and all dark enough for a thin line and its name.
_RAMP = ((184, 134, 0), (58, 145, 108), (31, 106, 150), (29, 36, 82))


def ordered_colours(count: int) -> list[str]:
    """For things in a rising order, such as ages or stars."""
    steps, stops = np.linspace(1, 0, count)[::-1], np.linspace(0, 1, len(_RAMP))
    channels = [np.interp(steps, stops, each).round() for each in zip(*_RAMP, strict=True)]
    return ["#" + bytes(map(int, colour)).hex() for colour in zip(*channels, strict=True)]
