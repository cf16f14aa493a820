"""Finds where many points lie on a scale, several times as fast as `np.searchsorted`."""

from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from compute.markov import Floats

Indices: TypeAlias = NDArray[np.intp]
SLOTS = 2**13


class Scale:
    """Stretches side by side from 0 to `length`, given by their lower ends."""

    def __init__(self, lower: Floats, length: int = 1) -> None:
        # A power of two, so that no product is rounded into the next slot.
        self._lower, self._per_unit = lower, 2.0 ** np.floor(np.log2(SLOTS / max(length, 1)))
        at_edges = self._search(np.arange(length * self._per_unit + 2) / self._per_unit)
        self._slots = np.where(np.diff(at_edges), -1, at_edges[:-1])

    def find(self, points: Floats) -> Indices:
        """The stretch of each point. Most are looked up by their slot, which has only one."""
        found: Indices = self._slots.take((points * self._per_unit).astype(np.intp))
        unsure = (found < 0).nonzero()[0]
        found[unsure] = self._search(points.take(unsure))
        return found

    def _search(self, points: Floats) -> Indices:
        return np.searchsorted(self._lower, points, "right") - 1
