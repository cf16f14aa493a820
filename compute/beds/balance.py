"""Today's beds of a commune or a district, against what its own people need."""

from dataclasses import dataclass

from compute.beds.own_regions import moved_to
from compute.beds.results import BedForecast, plan_beds
from compute.beds.scenario import BedPlan
from compute.cantons import Forecast
from data.communes import communes, homes_in
from data.place_ids import communes_of, counted_area, district_id, id_of

FAR_OFF = 0.15  # of the need. Beyond it, the estimate of today's residents is in doubt


@dataclass(frozen=True)
class Balance:
    """That of `place`, in the first year of its forecast `beds`."""

    place: str
    beds: BedForecast

    @property
    def places(self) -> float:
        """Today's."""
        return self.beds.start.places or 0

    @property
    def needed(self) -> float:
        """Today, at the target occupancy."""
        return float(self.beds.needed[0])

    @property
    def is_far_off(self) -> bool:
        """Then the beds and the need are hardly those of the same people."""
        return abs(self.places / self.needed - 1) > FAR_OFF


def balance_of(plan: BedPlan, beds: BedForecast, basis: Forecast) -> Balance | None:
    """None for whole cantons. A place without beds gets its districts', or else its canton's."""
    if not beds.site.communes:
        return None
    if beds.start.places is not None:
        return Balance(plan.area, beds)
    first, *others = ids = {district_id(communes()[it].district) for it in beds.site.communes}
    around = [number for id in ids for number in communes_of(id)]
    place = id_of(around) if others else first
    if not any(each.beds for each in homes_in(around)):
        place = counted_area(place)
    return Balance(place, plan_beds(moved_to(plan, place), basis))
