"""Places and law, as release 0.2 named them."""

from compute.cantons import Forecast
from compute.homes import COUNTED_YEAR, Homes
from compute.places import Place, place_of
from compute.settings import Choice
from data import law
from data.cantons import COUNTRY, canton_code
from data.populations.population import Region

UNIFORM_FROM = law.CANTON_SHARE.since
CANTON_SHARE = law.CANTON_SHARE.at(UNIFORM_FROM)
CAP_SHARE = law.RESIDENT_CAP_SHARE.at(COUNTED_YEAR)


class Site(Place):
    """A place by its parts."""

    def __init__(
        self, cantons: tuple[str, ...], regions: tuple[Region, ...], basis: Forecast, grown: bool
    ) -> None:
        super().__init__(COUNTRY if cantons[1:] else cantons[0], cantons, regions, basis, grown)


class Area(Choice):
    """A canton by its code or any of its names, a language region, or the country."""

    def read(self, value: object) -> str:
        return super().read(canton_code(str(value)) or value)


def homes_in(place: str) -> Homes:
    """The counted homes of a place."""
    return place_of(place).homes
