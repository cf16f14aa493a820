"""A place, with its people, homes, tariffs and sources, and the settings that name one."""

from dataclasses import dataclass, replace
from functools import cache, cached_property
from typing import TYPE_CHECKING, Annotated

import numpy as np

from compute.homes import COUNTED_YEAR, Homes, homes_of, observed
from compute.markov import Floats
from compute.models.calibration import Targets, calibrated
from compute.models.interface import ResidentModel
from compute.prices import OF_THE_RATE, Tariffs, legal_cap_chf
from compute.settings import Choice, Number, Settings
from data import sources
from data.cantons import AREA_NAMES, CANTON_NAMES, COUNTRY, MEMBERS, canton_code
from data.care import LEVELS, grouped
from data.messages import Message
from data.populations.population import Region

if TYPE_CHECKING:
    from compute.cantons import Forecast

STUDY = "study"
PLACE_NAMES = {STUDY: Message("The Geneva study"), COUNTRY: AREA_NAMES[COUNTRY], **CANTON_NAMES}
OF_THE_PLACE = Message("Empty: the place’s own.")
_USUAL = Tariffs()


@dataclass(frozen=True, eq=False)
class Place:
    """The country, a language region, a canton or the Geneva study; or `regions` within one.

    Homes and tariffs were counted by canton, so a smaller place has those of its `cantons`, and
    only its people are its own. The nation's homes stand in for the study's.
    """

    id: str
    cantons: tuple[str, ...]
    regions: tuple[Region, ...] = ()
    population: "Forecast | None" = None  # by default the official one
    grown: bool = False  # whether the years that its population lacks follow the canton's

    @property
    def name(self) -> Message:
        """That of the whole, also where only some of its regions are meant."""
        return (PLACE_NAMES | AREA_NAMES)[self.id]

    @cached_property
    def basis(self) -> "Forecast":
        """Its people by year, and who of them needs care. A stay or a home never loads them."""
        from compute.cantons import forecast
        from data.populations.official import official

        return self.population or forecast(official())

    def people(self, year: int, scenario: str) -> Floats | None:
        """Those of 65 and over, as (cantons, genders, age classes); None outside its years."""
        if year not in self.basis.years:
            return None
        return np.asarray(self.basis.people(self.cantons, scenario)[self.basis.index_of(year)])

    @property
    def homes(self) -> Homes:
        """Of the country or the canton, as last counted."""
        return homes_of(COUNTRY if self.id == STUDY else self.id)

    def homes_by_canton(self, year: int = COUNTED_YEAR) -> list[Homes]:
        """Of each of its `cantons`, as counted in a year."""
        return [homes_of(canton, year) for canton in self.cantons]

    @property
    def counts(self) -> tuple[Floats, Floats] | None:
        """Its residents and its beds in each counted year. Regions were not counted."""
        return None if self.regions else observed(self.id)

    def tariffs(self, insurer_chf_per_level: float) -> dict[str, float]:
        """In CHF, by field of `Tariffs`. The study has the nation's, rounded."""
        figures = {
            "care_chf_per_hour": self.homes.care_chf_per_hour,
            "resident_cap_chf": legal_cap_chf(insurer_chf_per_level),
            "lodging_chf": self.homes.lodging_chf,
        }
        if self.id == STUDY:
            return {name: getattr(_USUAL, name) for name in figures}
        return {name: round(chf, 2) for name, chf in figures.items()}

    @property
    def sources(self) -> list[Message]:
        """Of its homes, and of the years that its own population does not give."""
        return [sources.HOMES, *[sources.POPULATION] * self.grown]


@cache
def place_of(id: str) -> Place:
    """A whole place, on the official population."""
    return Place(id, MEMBERS[COUNTRY if id == STUDY else id])


@dataclass(frozen=True, eq=False)
class Area(Choice):
    """The setting `place`. A canton goes by its code or any of its names."""

    @property
    def name(self) -> str:
        return "place"

    def read(self, value: object) -> str:
        return super().read(canton_code(str(value)) or value)


PLACE = Area("place", Message("Place"), PLACE_NAMES)


def following(kind: type[Settings], field: str, sentence: Message = OF_THE_PLACE) -> Number:
    """The description of a number, with a default that follows other settings."""
    spec = kind.specs()[field]
    assert isinstance(spec, Number)
    return replace(spec, follows=sentence)


def targets_of(place: str) -> Targets:
    """The case mix and the stay of Switzerland or a canton."""
    homes = place_of(place).homes
    return Targets(tuple(grouped(homes.mix, LEVELS).tolist()), homes.mean_stay_years)


def model_in(place: str, model: ResidentModel) -> ResidentModel:
    """The model as it applies there. Only an `adaptable` one changes, and not for the study."""
    return calibrated(model, targets_of(place)) if model.adaptable and place != STUDY else model


class Placed(Tariffs):
    """A place, and its tariffs unless others are given."""

    place: Annotated[str, PLACE] = STUDY
    care_chf_per_hour: Annotated[float, following(Tariffs, "care_chf_per_hour")] = (
        _USUAL.care_chf_per_hour
    )
    resident_cap_chf: Annotated[float, following(Tariffs, "resident_cap_chf", OF_THE_RATE)] = (
        _USUAL.resident_cap_chf
    )
    lodging_chf: Annotated[float, following(Tariffs, "lodging_chf")] = _USUAL.lodging_chf

    @property
    def site(self) -> Place:
        """What `place` names."""
        return place_of(self.place)

    def followed(self) -> dict[str, float]:
        return super().followed() | self.site.tariffs(self.insurer_chf_per_level)
