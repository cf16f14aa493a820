"""The engine's units, array types and the checks on plain numbers."""

import math
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from data.messages import InputError, Message, quoted

DAYS_PER_MONTH = 30.4375  # 365.25 / 12

Floats: TypeAlias = NDArray[np.float64]
Mask: TypeAlias = NDArray[np.bool_]
# A float for one scenario and one point; otherwise an array with the batch's axes first.
Value: TypeAlias = Any


def numbers(values: ArrayLike) -> Floats:
    """A private float copy of `values`."""
    try:
        return np.array(values, dtype=float)
    except (TypeError, ValueError):
        raise InputError(
            Message("“{value}” is not a regular table of numbers.", value=quoted(values))
        ) from None


def non_negative(values: ArrayLike, what: Message) -> Floats:
    """`values` as floats, refused if one is negative, infinite or missing."""
    array = numbers(values)
    if array.size and not (array.min() >= 0 and array.max() < np.inf):
        bad = float(array[~(np.isfinite(array) & (array >= 0))][0])
        raise InputError(
            Message("{what} must be finite and not negative, but is {value}.", what=what, value=bad)
        )
    return array


def shares(values: ArrayLike) -> Floats:
    """`values` as shares that add up to 1 along the last axis."""
    array = np.atleast_1d(non_negative(values, Message("A share")))
    totals = array.sum(-1, keepdims=True)
    wrong = np.abs(totals - 1) > 1e-6
    if wrong.any():
        raise InputError(
            Message("The shares must add up to 1, not to {total}.", total=float(totals[wrong][0]))
        )
    return np.asarray(array / totals)


def round_step(at_least: float) -> float:
    """A round width for the bands of a histogram."""
    power = 10.0 ** math.floor(math.log10(at_least))
    return next(factor * power for factor in (1, 2, 2.5, 5, 10) if factor * power >= at_least)
