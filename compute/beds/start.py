"""What a plan starts from: the figures that were counted, unless the plan has its own."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace

import numpy as np

from compute.beds.scenario import BedPlan
from compute.beds.stock import beds_today, counted_year
from compute.beds.use import profile
from compute.cantons import Forecast, forecast
from compute.homes import (
    COUNTED_YEAR,
    DAYS_PER_YEAR,
    Homes,
    homes_of,
    tilted,
)
from compute.markov import Floats
from compute.places import Place
from compute.prices import Staffing, Tariffs, legal_cap_chf, owed_per_day
from data.cantons import CANTONS, COUNTRY
from data.care import LEVELS, care_hours_per_day
from data.messages import InputError, Message
from data.populations.official import official

TARGET = 0.97  # of the beds, unless the homes are fuller already: an assumption
NATIONAL_OCCUPANCY = 0.945  # FOPH 2024


@dataclass(frozen=True)
class Start:
    """`homes` has an entry for each of the site's cantons, of which a region has its share."""

    year: int  # in which they were counted
    homes: tuple[Homes, ...]
    places: float | None  # None for an imported region until they are entered, and without a home
    target: float  # the share of beds to keep filled
    resident_cap_chf: float
    # For care and board at the tariffs that were counted: CHF a day, as (cantons, levels).
    usually_paid: Floats = field(default_factory=lambda: np.zeros(0), kw_only=True, compare=False)

    @property
    def residents(self) -> float:
        """Of the whole site."""
        return float(sum(each.residents for each in self.homes))

    def of(self, figure: Callable[[Homes], float]) -> Floats:
        """A figure for each canton."""
        return np.array([figure(each) for each in self.homes])

    def in_force(self) -> dict[str, float | None]:
        """By key, what each setting that may be empty amounts to for the whole site."""
        days = self.of(lambda each: each.residents * each.care_days)
        hours = days * self.of(lambda each: float(each.mix @ care_hours_per_day(LEVELS)))

        def mean(figure: Callable[[Homes], float], weights: Floats) -> float:
            return float(np.average(self.of(figure), weights=weights))

        return {
            "places": self.places,
            "residents": self.residents,
            "occupancy": self.places and 100 * self.residents / self.places,
            "target": 100 * self.target,
            "level": mean(lambda each: each.mean_level, days),
            "post-hours": 1 / mean(lambda each: 1 / each.hours_per_post, hours),
            "care-rate": mean(lambda each: each.care_chf_per_hour, hours),
            "resident-cap": self.resident_cap_chf,
            "lodging": mean(lambda each: each.lodging_chf, days),
        }


def start_of(plan: BedPlan, site: Place) -> Start:
    """From the base year's count, or the nearest one."""
    national = plan.figures == "national"
    year = COUNTED_YEAR if national else counted_year(plan)
    counted = site.homes_by_canton(year)
    counts = np.array([each.residents for each in counted])
    occupancy = NATIONAL_OCCUPANCY if national else counts.sum() / sum(h.places for h in counted)
    shares = (
        _share(site, plan.base_year) if site.regions or site.communes else np.ones(len(counted))
    )
    places = plan.places if site.regions else beds_today(plan, year)
    if site.communes and not (places or plan.planned):
        places = None
    if not (estimate := counts @ shares):
        raise InputError(Message("Nobody aged 65 or over lives in these regions."))
    residents = plan.residents or estimate
    if places and not plan.residents and (plan.occupancy_pct or national):
        residents = places * (plan.occupancy_pct or 100 * NATIONAL_OCCUPANCY) / 100
    # Beds alone never move the target, or entering more of them could raise the shortage.
    if (
        places
        and (plan.residents or plan.occupancy_pct)
        and not (site.communes and residents > places)
    ):
        occupancy = residents / places
    homes = tuple(
        _as_planned(plan, each, residents * (share * each.residents / estimate), national)
        for each, share in zip(counted, shares, strict=True)
    )
    cap = Tariffs().resident_cap_chf if national else legal_cap_chf(plan.insurer_chf_per_level)
    target = plan.target_pct / 100 if plan.target_pct else min(max(TARGET, occupancy), 1)
    paid = np.array([_usually_paid(each, national) for each in counted])
    return Start(year, homes, places, target, _given(plan.resident_cap_chf, cap), usually_paid=paid)


def _usually_paid(counted: Homes, national: bool) -> Floats:
    usual = Tariffs()
    rate = usual.insurer_chf_per_level
    own = counted.care_chf_per_hour, legal_cap_chf(rate), counted.lodging_chf
    owed = usual.per_day(LEVELS) if national else owed_per_day(LEVELS, rate, *own)
    return owed["resident"] + owed["lodging"]


def _as_planned(plan: BedPlan, counted: Homes, residents: float, national: bool) -> Homes:
    homes = counted
    if national:
        homes = replace(
            counted,
            mix=homes_of(COUNTRY).mix,
            care_days=DAYS_PER_YEAR,
            care_chf_per_hour=Tariffs().care_chf_per_hour,
            hours_per_post=Staffing().hours_per_post,
            lodging_chf=Tariffs().lodging_chf,
        )
    return replace(
        homes,
        residents=residents,
        short_stay_places=residents / homes.residents * homes.short_stay_places,
        mix=homes.mix if plan.mean_level is None else tilted(homes.mix, plan.mean_level),
        care_chf_per_hour=_given(plan.care_chf_per_hour, homes.care_chf_per_hour),
        hours_per_post=_given(plan.hours_per_post, homes.hours_per_post),
        lodging_chf=_given(plan.lodging_chf, homes.lodging_chf),
    )


def _given(value: float | None, otherwise: float) -> float:
    return otherwise if value is None else value


def _share(site: Place, year: int) -> Floats:
    """Of each canton's residents, if the place uses homes as much as its canton does."""

    def expected(basis: Forecast) -> Floats:
        at = basis.index_of(min(max(year, basis.years[0]), basis.years[-1]))
        people = basis.people(site.cantons, basis.population.main_scenario)[at]
        rates = profile(site.basis.own)[[*map(CANTONS.index, site.cantons)]]
        return np.asarray((people * rates).sum((-2, -1)))

    return expected(site.basis) / expected(site.whole if site.communes else forecast(official()))
