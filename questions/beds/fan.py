"""A figure's 80% and 50% range, for a chart."""

from collections.abc import Sequence

from components.charts import Axis, Band
from components.charts.style import BAND, PALE
from components.translation import t
from compute.beds.odds import Odds


def fan(axis: Axis, years: Sequence[int], odds: Odds, size: float = 1) -> list[Band]:
    """The wider first. The values are counted in units of `size`."""
    wide = t("8 of 10 futures"), (t("80% range, from"), t("80% range, to")), BAND
    narrow = t("5 of 10 futures"), (t("50% range, from"), t("50% range, to")), PALE
    bands = []
    for share, (name, edges, colour) in ((0.8, wide), (0.5, narrow)):
        low, high = (axis.placed(years, edge / size) for edge in odds.range(share))
        bands.append(Band(name, low, high, edges, colour))
    return bands
