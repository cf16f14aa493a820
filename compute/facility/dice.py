"""The random draws of a home's futures: how long someone waits, where they go, and who comes."""

from functools import cache
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from compute.facility.scale import Indices
from compute.markov import Floats

Singles: TypeAlias = NDArray[np.float32]
FACES = 2**16


class Dice:
    """NumPy's own draws. Plans of release 0.1 need these, in this order, to keep their ranges."""

    def __init__(self, random: np.random.Generator, admitted: Floats) -> None:
        """`admitted` has the share of each cell among admissions."""
        self.random, self._admitted = random, admitted

    def waits(self, people: int) -> Singles:
        """Exponential, with a mean of 1."""
        return self.random.standard_exponential(people, np.float32)

    def chances(self, people: int) -> Singles:
        """Evenly between 0 and 1."""
        return self.random.random(people, np.float32)

    def admissions(self, people: int) -> Indices:
        """The cell of each of so many new residents, drawn with the shares `admitted`."""
        counts = self.random.multinomial(people, self._admitted)
        cell = np.repeat(np.arange(counts.size), counts)
        self.random.shuffle(cell)
        return cell


class QuickDice(Dice):
    """The same distributions, each cut into 65,536 equally likely faces, in a quarter of the time.

    A cumulative probability is off by less than 1 in 65,536. The chance error of a range from
    1,000 futures is some 600 times that.
    """

    def __init__(self, random: np.random.Generator, admitted: Floats) -> None:
        super().__init__(random, admitted)
        faces = np.diff(np.rint(FACES * admitted.cumsum()), prepend=0).astype(np.intp)
        cells = np.arange(admitted.size, dtype=np.min_scalar_type(admitted.size))
        self._cells = np.repeat(cells, faces)  # small, to stay in the processor's cache

    def waits(self, people: int) -> Singles:
        return _waits().take(self._roll(people))

    def chances(self, people: int) -> Singles:
        chance = self._roll(people).astype(np.float32)
        chance += 0.5
        chance *= 1 / FACES
        return chance

    def admissions(self, people: int) -> Indices:
        return self._cells.take(self._roll(people)).astype(np.intp)

    def _roll(self, people: int) -> NDArray[np.uint16]:
        """Four faces to each 64 random bits."""
        return self.random.bit_generator.random_raw((people + 3) // 4).view(np.uint16)[:people]


@cache
def _waits() -> Singles:
    """The mean wait within each face, so that the mean of all is exactly 1."""
    longer = np.arange(1, FACES + 1) / FACES  # the share of waits beyond the start of a face
    return np.asarray(FACES * np.diff(longer * (1 - np.log(longer)), prepend=0), np.float32)
