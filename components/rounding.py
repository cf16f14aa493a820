"""Rounding for figures that stand beside each other."""

from collections.abc import Iterable

import numpy as np

from components.translation import number, t


def adding_up(parts: Iterable[float], digits: int, total: float | None = None) -> list[float]:
    """The parts, rounded as `round` would, so that they add up to their rounded `total`.

    What is missing goes, a unit at a time, to the part that rounding has cut most.
    """
    exact = np.array([*parts], float)
    whole = round(float(exact.sum()) if total is None else total, digits)
    exact *= 10.0**digits
    units = exact.round()
    missing = round(whole * 10.0**digits - units.sum())
    for _ in range(abs(missing)):
        units[(np.sign(missing) * (exact - units)).argmax()] += np.sign(missing)
    return [round(unit / 10.0**digits, digits) + 0.0 for unit in units.tolist()]


def in_years(years: float) -> str:
    """A modelled time that stands among others, so in years however short it is."""
    return t("{years}\u00a0{years:year|years}", years=number(years, 1))
