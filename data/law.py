"""Law and national tariffs, from `law.toml`, where each value has its year and its reference."""

import tomllib
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from data import sources
from data.messages import Message

FILE = Path(__file__).with_suffix(".toml")


class Value(NamedTuple):
    """It holds from the year `since`."""

    since: int
    value: float
    reference: str


@dataclass(frozen=True)
class Parameter:
    """A figure that is set anew from time to time. Its `values` are in the order of their years."""

    unit: str
    source: Message
    values: tuple[Value, ...]

    @property
    def since(self) -> int:
        """The first year in which it holds."""
        return self.values[0].since

    def at(self, year: int) -> float:
        """The value in force in a year. Before its first, that one stands in."""
        return max((each for each in self.values if each.since <= year), default=self.values[0])[1]


_PARAMETERS = {
    name: Parameter(
        entry["unit"],
        getattr(sources, entry["source"]),
        tuple(sorted(Value(**each) for each in entry["values"])),
    )
    for name, entry in tomllib.loads(FILE.read_text("utf-8")).items()
}
INSURER_RATE = _PARAMETERS["insurer_rate"]
RESIDENT_CAP_SHARE = _PARAMETERS["resident_cap_share"]
CANTON_SHARE = _PARAMETERS["canton_share"]
CARE_RATE = _PARAMETERS["care_rate"]
RESIDENT_CAP = _PARAMETERS["resident_cap"]
LODGING = _PARAMETERS["lodging"]
BENEFIT_SHARE = _PARAMETERS["benefit_share"]
BENEFIT_MONTH = _PARAMETERS["benefit_month"]
