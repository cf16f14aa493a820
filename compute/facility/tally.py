"""Counts who is there and who has left, month by month, in many futures of a home."""

import numpy as np

from compute.facility.scale import Indices
from compute.markov import Floats

DIED, LEFT = -1, -2  # in place of a cell
IN_A_WORD = 4


class Tally:
    """Notes each change where it happens: at `future * rows + month`.

    The counts of four states lie side by side in one 64-bit word, so that a move is one addition.
    That leaves room for 65,535 residents in a state, and a home has at most 20,000.
    """

    def __init__(self, futures: int, rows: int, state: Indices) -> None:
        """`state` is the living state of each cell."""
        self.shape, self._states = (futures, rows), int(state.max()) + 1
        words = -(-self._states // IN_A_WORD)
        one = np.zeros((state.size + 2, words * IN_A_WORD), np.uint16)  # exits count as nobody
        one[np.arange(state.size), state] = 1
        self._one = np.ascontiguousarray(one.view(np.uint64).T)
        self._present = np.zeros((words, futures * rows), np.uint64)
        self._ended = np.zeros((2, futures * rows), np.int32)

    def enter(self, at: Indices, cell: Indices) -> None:
        """People come into cells."""
        for present, one in zip(self._present, self._one, strict=True):
            np.add.at(present, at, one.take(cell))

    def move(self, at: Indices, before: Indices, after: Indices) -> None:
        """Beds change from one cell to another, or to an exit if they stay empty."""
        for present, one in zip(self._present, self._one, strict=True):
            change = one.take(after)
            change -= one.take(before)
            np.add.at(present, at, change)

    def end(self, at: Indices, exit: Indices) -> None:
        """Stays end, each with `DIED` or `LEFT`."""
        np.add.at(self._ended.ravel(), at + ~exit * self._ended.shape[1], np.int32(1))

    def write(self, totals: Floats) -> None:
        """Into (futures, rows, states + 2): residents, then deaths and discharges so far."""
        present = self._present.reshape(-1, *self.shape).cumsum(-1)[..., None].view(np.uint16)
        for state in range(self._states):
            totals[..., state] = present[state // IN_A_WORD, ..., state % IN_A_WORD]
        for state, ended in enumerate(self._ended, self._states):
            totals[..., state] = ended.reshape(self.shape).cumsum(-1, np.int32)
