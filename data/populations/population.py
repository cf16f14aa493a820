"""People by scenario, year, canton, gender and age class."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from data.cantons import MEMBERS
from data.messages import Message

AGE_CLASSES = ("65-69", "70-74", "75-79", "80-84", "85-89", "90-94", "95+")
CLASS_STARTS = (65, 70, 75, 80, 85, 90, 95)
YOUNGER_CLASSES = ("50-54", "55-59", "60-64")
YOUNGER_STARTS = (50, 55, 60)
SCENARIO_NAMES = {"low": Message("Low"), "reference": Message("Reference"), "high": Message("High")}
ESTIMATES = ("ages", "genders", "cantons")
FIRST_YEAR, LAST_YEAR = 1950, 2150


class Region(NamedTuple):
    """A part of a canton, such as a planning region or a commune. Its name holds no comma."""

    name: str
    canton: str


def by_canton(
    regions: tuple[Region, ...], regional: NDArray[np.float64]
) -> tuple[tuple[str, ...], NDArray[np.float64]]:
    """The cantons of `regions`, and the sum of each one's regions along the third axis."""
    of = np.array([region.canton for region in regions])
    cantons = tuple(sorted({region.canton for region in regions}))
    return cantons, np.stack([regional[:, :, of == canton].sum(2) for canton in cantons], 2)


@dataclass(frozen=True, eq=False)
class Population:
    """A complete table: `persons` is (scenarios, years, cantons, genders, age classes).

    `origin` is "fetched", "file", or the id of one that is built in. The years rise, and may have
    gaps. A table of `regions` keeps them apart in `regional`, which has them in place of the
    cantons; `persons` is then their sum, which need not be the whole canton. `estimated` names
    what the table lacked, and the canton's shares supplied: "ages", "genders" or both.
    `younger` is as `regional`, with the `YOUNGER_CLASSES`, if the regions have those in full.
    """

    name: str
    origin: str
    scenarios: tuple[str, ...]
    years: tuple[int, ...]
    cantons: tuple[str, ...]
    persons: NDArray[np.float64]
    regions: tuple[Region, ...] = ()
    regional: NDArray[np.float64] | None = None
    estimated: tuple[str, ...] = ()
    younger: NDArray[np.float64] | None = None

    @property
    def areas(self) -> list[str]:
        """The cantons, regions and country that it covers in full."""
        return [area for area, members in MEMBERS.items() if set(members) <= set(self.cantons)]

    @property
    def main_scenario(self) -> str:
        """The reference scenario, if it has one."""
        return "reference" if "reference" in self.scenarios else self.scenarios[0]

    @property
    def region_sizes(self) -> dict[Region, float]:
        """Each region's people aged 65+, in the first year of the main scenario."""
        if self.regional is None:
            return {}
        first = self.regional[self.scenarios.index(self.main_scenario), 0]
        return dict(zip(self.regions, first.sum((-2, -1)).tolist(), strict=True))
