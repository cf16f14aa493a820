"""The communes and districts of 1 January 2025, and the nursing homes that stand in them.

`published/README.md` has the sources and the limits of the tables.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable
from functools import cache
from typing import NamedTuple

from data.tables import published

COUNTED_IN = 2024  # their people of 65–79 and 80+, and their homes' beds


class Commune(NamedTuple):
    """`number` is the official one, and no two have the same `name`."""

    number: int
    name: str
    district: int
    canton: str
    aged_65_79: int
    aged_80_plus: int
    longitude: float
    latitude: float
    all_ages: int


class District(NamedTuple):
    """A canton that has no districts is its own only one."""

    number: int
    name: str
    canton: str
    communes: tuple[int, ...]


class Home(NamedTuple):
    """Its `id` is its commune's number and its position there, such as `1103.2`."""

    id: str
    name: str
    locality: str
    commune: int
    beds: int  # for long stays


@cache
def communes() -> dict[int, Commune]:
    """By number, in its order."""
    rows = (
        Commune(
            int(row["commune_no"]),
            row["commune"],
            int(row["district_no"]),
            row["canton"],
            int(row["age_65_79"]),
            int(row["age_80_plus"]),
            float(row["lon"]),
            float(row["lat"]),
            int(row["all_ages"]),
        )
        for row in published("swiss-communes/communes_2024")
    )
    return {each.number: each for each in sorted(rows)}


@cache
def districts() -> dict[int, District]:
    """By number, in its order."""
    members: dict[tuple[int, str, str], list[int]] = defaultdict(list)
    for row in published("swiss-communes/communes_2024"):
        key = int(row["district_no"]), row["district"], row["canton"]
        members[key].append(int(row["commune_no"]))
    return {key[0]: District(*key, tuple(sorted(members[key]))) for key in sorted(members)}


@cache
def in_canton(canton: str) -> tuple[int, ...]:
    """The numbers of its communes."""
    return tuple(each.number for each in communes().values() if each.canton == canton)


@cache
def homes() -> dict[str, Home]:
    """By id. Links hold these ids, so a later table must keep each commune's order."""
    found, seen = {}, Counter[int]()
    for row in published("swiss-communes/homes_2024"):
        seen[commune := int(row["commune_no"])] += 1
        id = f"{commune}.{seen[commune]}"
        found[id] = Home(id, row["name"], row["locality"], commune, int(row["long_stay_places"]))
    return found


def homes_in(numbers: Iterable[int]) -> list[Home]:
    """Those that stand in some communes."""
    wanted = {*numbers}
    return [each for each in homes().values() if each.commune in wanted]
