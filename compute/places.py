"""A place, with its people, homes, tariffs and sources, and the settings that name one."""

from dataclasses import dataclass, replace
from functools import cache, cached_property, lru_cache
from typing import TYPE_CHECKING, Annotated

import numpy as np

from compute.homes import COUNTED_YEAR, Homes, homes_of, observed
from compute.markov import Floats
from compute.models.calibration import Targets, calibrated
from compute.models.interface import ResidentModel
from compute.prices import OF_THE_RATE, Tariffs, legal_cap_chf
from compute.settings import Choice, Number, Settings, Spec
from data import sources
from data.cantons import AREA_NAMES, CANTON_NAMES, COUNTRY, MEMBERS
from data.care import LEVELS, grouped
from data.communes import in_canton
from data.messages import InputError, Message
from data.place_ids import are_cantons, cantons_of, communes_of, counted_area, is_local, name_of
from data.place_search import NotFound, find_place
from data.populations.population import Population, Region

if TYPE_CHECKING:
    from compute.cantons import Forecast

STUDY = "study"
PLACE_NAMES = {STUDY: Message("The Geneva study"), COUNTRY: AREA_NAMES[COUNTRY], **CANTON_NAMES}
OF_THE_PLACE = Message("Empty: the place’s own.")
_USUAL = Tariffs()


@dataclass(frozen=True, eq=False)
class Place:
    """The country, a language region, a canton or the Geneva study; or a part of some cantons.

    A part is built-in `communes`, or `regions` of an imported table. The latter has its whole's id.

    Homes and tariffs were counted by canton, so a smaller place has those of its `cantons`, and
    only its people are its own. The nation's homes stand in for the study's.
    """

    id: str
    cantons: tuple[str, ...]
    regions: tuple[Region, ...] = ()
    population: "Forecast | None" = None  # by default the official one
    grown: bool = False  # whether the years that its population lacks follow the canton's
    shared_from: "Forecast | None" = None  # the cantons' people, of whom its communes have a share

    @property
    def name(self) -> Message | str:
        """That of the whole, also where only some of its regions are meant."""
        return PLACE_NAMES.get(self.id) or name_of(self.id)

    @cached_property
    def communes(self) -> tuple[int, ...]:
        """Their numbers, if it is a commune, a district or a group of communes."""
        return communes_of(self.id) if is_local(self.id) else ()

    @property
    def is_whole(self) -> bool:
        """Whether it is an area of whole cantons, and so has counts of past years."""
        return not (self.regions or self.communes)

    @property
    def is_part(self) -> bool:
        """Whether it has only some of a canton's people, which widens its range."""
        return bool(self.regions or self.communes) and not (
            self.communes and are_cantons(self.communes)
        )

    @property
    def whole(self) -> "Forecast":
        """The people of its cantons."""
        return self.shared_from or self.basis

    @property
    def on_official(self) -> "Place":
        """Itself on the official population. Imported regions get their whole cantons'."""
        plain = replace(self, population=None, shared_from=None)
        return place_on(self.id, plain.basis) if self.communes else plain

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

    def in_need(self, outcome: str, scenario: str) -> Floats:
        """Its people in need of care, by year."""
        own = [*map(self.basis.population.cantons.index, self.cantons)]
        return np.asarray(self.basis.by_canton(outcome, scenario)[:, own].sum(-1))

    @property
    def homes(self) -> Homes:
        """Of the country or the canton, as last counted."""
        return homes_of(COUNTRY if self.id == STUDY else counted_area(self.id))

    def homes_by_canton(self, year: int = COUNTED_YEAR) -> list[Homes]:
        """Of each of its `cantons`, as counted in a year."""
        return [homes_of(canton, year) for canton in self.cantons]

    @property
    def counts(self) -> tuple[Floats, Floats] | None:
        """Its residents and its beds in each counted year. Only cantons were counted."""
        return observed(self.id) if self.is_whole else None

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
        more = [sources.POPULATION] * self.grown + [sources.COMMUNES] * bool(self.communes)
        return [sources.HOMES, *more]


@cache
def place_of(id: str) -> Place:
    """A whole place, on the official population."""
    return Place(id, MEMBERS[COUNTRY if id == STUDY else id])


@lru_cache(maxsize=64)
def place_on(id: str, basis: "Forecast", grown: bool = False) -> Place:
    """On some population of cantons, of which communes have their birth cohorts' share."""
    from compute.cantons import Forecast
    from compute.cohorts import commune_shares

    check_covered(id, basis.population)
    cantons = cantons_of(id)
    if not is_local(id):
        return Place(id, cantons, (), basis, grown)
    whole, own = basis.population, {*communes_of(id)}
    shares = [
        commune_shares(canton, basis.years)[:, [each in own for each in in_canton(canton)]].sum(1)
        for canton in cantons
    ]
    people = [basis.people(cantons, each) * np.stack(shares, 1) for each in whole.scenarios]
    axes = whole.scenarios, tuple(basis.years), cantons
    population = Population(whole.name, whole.origin, *axes, np.array(people))
    return Place(id, cantons, (), Forecast(population, basis.own), grown, basis)


def check_covered(id: str, population: Population) -> None:
    """Refuses a place that a population has no people for."""
    from compute.cantons import forecast
    from compute.cantons.basis import is_partial

    for area in cantons_of(id) if is_local(id) else [id]:
        forecast(population).cantons_of(area)
    if is_local(id) and is_partial(population):
        raise InputError(
            Message(
                "This population holds only some regions of its canton. Choose the canton as the "
                "place, or another population for {area}.",
                area=name_of(id),
            )
        )


@dataclass(frozen=True, eq=False)
class AnyPlace(Spec):
    """The setting `place`, by an id or a name as `data/place_search.py` takes them."""

    written_as = 'LU, Sursee, district-314, "Sursee,Oberkirch"'

    @property
    def name(self) -> str:
        return "place"

    def read(self, value: object) -> str:
        return str(value) if str(value) in MEMBERS else find_place(str(value))


@dataclass(frozen=True, eq=False)
class Area(Choice):
    """The setting `place`, where only cantons differ. A commune or a district means its canton."""

    @property
    def name(self) -> str:
        return "place"

    def read(self, value: object) -> str:
        text = str(value).strip()
        if text.casefold() in map(str.casefold, self.options):
            return super().read(text)
        try:
            return super().read(counted_area(find_place(text)))
        except NotFound as error:
            if error.nearest:
                raise
        return super().read(value)


PLACE = Area("place", Message("Place"), PLACE_NAMES)


def following(kind: type[Settings], field: str, sentence: Message = OF_THE_PLACE) -> Number:
    """The description of a number, with a default that follows other settings."""
    spec = kind.specs()[field]
    assert isinstance(spec, Number)
    return replace(spec, follows=sentence)


@cache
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
