"""A map as Plotly traces. `assets/traces.js` gives the cantons their shapes."""

from collections.abc import Iterator
from html import escape

from components.charts import Json, Plot
from components.charts.cantons import centres
from components.charts.series import Pins, Shades
from components.charts.style import INK, WARM

SMALL_CANTONS = ("AI", "AR", "NW")
LONGITUDES, LATITUDES = (5.9, 10.55), (45.78, 47.84)  # of the whole country


def plain(text: str) -> str:
    """Text that Plotly shows as it is, instead of reading tags in it."""
    return escape(text, quote=False)


def legible_on(colour: str) -> str:
    """The colour for text."""
    return "white" if sum(bytes.fromhex(colour[1:])) < 400 else INK


def window(plot: Plot) -> Json:
    """The part of the country that shows. Around pins, the rest `fills` the chart."""
    return {
        **({"fills": True} if plot.every(Pins) else {}),
        "visible": False,
        "projection": {"type": "mercator"},
        "lonaxis": {"range": [*(plot.axis.span or LONGITUDES)]},
        "lataxis": {"range": [*(plot.scale.span or LATITUDES)]},
    }


def traces(plot: Plot, shades: Shades) -> Iterator[Json]:
    """The cantons, and over them any pins, or else their codes."""
    cantons, pins = plot.axis.names, plot.every(Pins)
    palette = [*dict.fromkeys([*plot.keys.values(), *shades.colours, INK])]
    last, marked = len(palette) - 1, [each in shades.outlined for each in cantons]
    known = zip(cantons, shades.values, strict=True)
    outline = {
        "color": [WARM if each else "white" for each in marked],
        "width": [2.5 if each else 1.5 if pins else 0.7 for each in marked],
    }
    yield {
        "type": "choropleth",
        "locations": [f"CH.{canton}" for canton in cantons],
        "z": [*map(palette.index, shades.colours)],
        "zmin": 0,
        "zmax": last,
        "colorscale": [[at / last, colour] for at, colour in enumerate(palette)],
        "showscale": False,
        "customdata": ["" if value is None else canton for canton, value in known],
        "text": [*map(plain, shades.texts)],
        "hoverinfo": "skip" if pins else "text",
        "marker": {"line": outline},
    }
    if pins:
        yield from map(_pins, pins)
        yield from (_names(each) for each in pins if each.named)
        return
    lon, lat = zip(*(centres()[each] for each in cantons), strict=True)
    under = zip(cantons, shades.colours, strict=True)
    font = {
        "size": [7 if each in SMALL_CANTONS else 9 for each in cantons],
        "color": [INK if each == "BS" else legible_on(colour) for each, colour in under],
    }
    codes = {"lon": lon, "lat": lat, "text": cantons, "textfont": font, "hoverinfo": "skip"}
    yield {"type": "scattergeo", "mode": "text", **codes}


def _pins(pins: Pins) -> Json:
    look = {"size": pins.sizes, "color": pins.colours, "symbol": pins.symbol, "opacity": 0.9}
    return {
        "type": "scattergeo",
        "mode": "markers",
        "lon": pins.longitudes,
        "lat": pins.latitudes,
        "marker": look | {"line": {"color": "white", "width": 0.5}},
        "hovertext": [*map(plain, pins.texts)],
        "hoverinfo": "text",
        "customdata": pins.opens,
    }


def _names(pins: Pins) -> Json:
    rows = zip(pins.longitudes, pins.latitudes, pins.sizes, map(plain, pins.named), strict=True)
    lon, lat, sizes, names = zip(*(row for row in rows if row[-1]), strict=True)
    return {
        "type": "scattergeo",
        "mode": "markers+text",
        "lon": lon,
        "lat": lat,
        "marker": {"size": sizes, "opacity": 0},  # so that each name clears its pin
        "text": names,
        "textposition": "top center",
        "textfont": {"size": 11, "color": INK, "shadow": "0 0 3px white, 0 0 3px white"},
        "hoverinfo": "skip",
    }
