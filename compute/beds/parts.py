"""A place's forecast, shared out among its cantons, districts, communes or own regions.

In each canton, the residents are shared out by those whom each commune's people lead to expect.
That is what a commune's own plan gives, but for thousands at once.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from compute.beds import odds
from compute.beds.advice import Decision
from compute.beds.demand import phase_of
from compute.beds.own_regions import OwnRegion, in_region, moved_to, touching
from compute.beds.results import BedForecast, plan_beds
from compute.beds.scenario import BedPlan
from compute.beds.spread import ENDS
from compute.beds.stock import corrected
from compute.beds.use import EXPECTED, profile
from compute.cantons import Forecast, forecast
from compute.cantons.prevalence import delayed
from compute.cohorts import commune_shares
from compute.markov import Floats
from data.cantons import CANTONS
from data.communes import communes, in_canton
from data.messages import InputError, Message
from data.place_ids import are_cantons, communes_of, district_id, id_of, name_of
from data.populations.official import OLD, official

OTHERS = Message("Other communes")  # those in no own region
NOT_DIVISIBLE = Message("The regions of an imported table cannot be broken down any further.")


@dataclass(frozen=True)
class Part:
    """Its series run over the years of the whole. One that only squares the sum has no `place`."""

    place: str
    name: Message | str
    residents: Floats
    needed: odds.Odds
    places: Floats
    communes: tuple[int, ...] = ()

    @property
    def gap(self) -> Floats:
        """Beds needed less beds available."""
        return self.needed.median - self.places

    @property
    def is_named(self) -> bool:
        """Whether it is a place in its own right, and not what is left over."""
        return bool(self.place) and self.name != OTHERS

    @property
    def has_beds(self) -> bool:
        """In any year. A part without has no shortage of its own."""
        return bool(self.place and self.places.any())


@dataclass(frozen=True)
class Division:
    """The `parts` add up to the whole. The lists are of communes, and concern own regions."""

    parts: list[Part]
    communes: list[Part]  # each of the whole's, alone
    left_out: list[int]
    twice: list[int]
    outside: list[int]


def divide(plan: Decision, beds: BedForecast, basis: Forecast) -> Division:
    """By what the plan asks for. `beds` is its forecast, on the population of `basis`."""
    if beds.site.regions:
        raise InputError(NOT_DIVISIBLE)
    inside, regions = communes_of(plan.area), touching(plan.own_regions, plan.area)
    listed = Counter(number for each in regions for number in communes_of(each.place))
    outside = sorted(listed.keys() - {*inside})
    table = _Communes.of(plan, beds, inside)
    alone = table.parts([(id_of([each]), name_of(id_of([each])), (each,)) for each in inside])
    left_out, twice = [], [number for number, count in sorted(listed.items()) if count > 1]
    if plan.division == "region":
        if not regions:
            raise InputError(
                Message("No own region has a commune in {area}.", area=name_of(plan.area))
            )
        if outside:
            beyond = moved_to(plan, id_of(outside), [("base-year", str(plan.base_year))])
            table = table.joined(_Communes.of(beyond, plan_beds(beyond, basis), outside))
        left_out = [number for number in inside if number not in listed]
        parts = [*_of_regions(plan, basis, table, regions, left_out, listed - Counter(inside))]
    else:
        parts = alone if plan.division == "commune" else table.parts(_groups(plan.division, inside))
    return Division([*parts, *_rest(beds, parts)], alone, left_out, twice, outside)


Group = tuple[str, Message | str, tuple[int, ...]]  # a place, its name and its communes


def _groups(by: str, inside: Sequence[int]) -> list[Group]:
    """A canton or a district that the whole holds only in part is the list of those communes."""
    members: dict[str, list[int]] = defaultdict(list)
    for number, _, district, canton, *_ in map(communes().__getitem__, inside):
        members[canton if by == "canton" else district_id(district)].append(number)
    return [
        (id, name_of(id), (*own,))
        if len(own) == len(communes_of(id))
        else (id_of(own), Message("{name} (in part)", name=name_of(id)), (*own,))
        for id, own in members.items()
    ]


def _of_regions(
    plan: Decision,
    basis: Forecast,
    table: "_Communes",
    regions: Sequence[OwnRegion],
    left_out: Sequence[int],
    extra: Counter[int],
) -> Iterator[Part]:
    """Each is whole, wherever its communes lie. Those counted too often are then taken off."""
    groups: list[Group] = [(each.place, each.name, communes_of(each.place)) for each in regions]
    for region, part in zip(regions, table.parts(groups), strict=True):
        try:
            yield _with_figures(part, region.planned_as(plan), basis, table.years, region)
        except InputError as error:
            raise InputError(in_region(region.name, error.message)) from None
    if left_out:
        yield from table.parts([(id_of(left_out), OTHERS, (*left_out,))])
    if extra:
        (over,) = table.parts([("", "", (*extra.elements(),))])
        name = Message("Less communes that lie outside or count twice")
        yield Part("", name, -over.residents, _exact(-over.needed.median), -over.places)


def _with_figures(
    part: Part, plan: BedPlan, basis: Forecast, years: range, region: OwnRegion
) -> Part:
    """A region with a count of its own has its own forecast. Before that, the first year's."""
    if not region.figures:
        return part
    own = plan_beds(plan, basis)
    at = np.clip(np.subtract(years, own.years[0]), 0, len(own.years) - 1)
    part = replace(part, places=np.nan_to_num(own.places[at]))
    if not plan.is_counted:
        return part
    needed = odds.Odds(own.needed[at], own.odds("needed").sd[at])
    return replace(part, residents=own.residents[at], needed=needed)


def _rest(beds: BedForecast, parts: Sequence[Part]) -> list[Part]:
    """Beds and openings that were entered for the whole, and what a region's own count moves."""
    sums = np.sum([(each.residents, each.needed.median, each.places) for each in parts], axis=0)
    rest = np.array([beds.residents, beds.needed, np.nan_to_num(beds.places)]) - sums
    if np.abs(rest).max() < 1e-6:
        return []
    name = Message("Not assigned to any")
    if np.abs(rest[0]).max() > 1e-6:
        name = Message("Difference from the whole’s own count")
    return [Part("", name, rest[0], _exact(rest[1]), rest[2])]


def _exact(values: Floats) -> odds.Odds:
    return odds.Odds(values, np.zeros_like(values))


@dataclass(frozen=True)
class _Communes:
    """Each array has a row for each of `numbers`."""

    plan: BedPlan
    years: range
    target: float
    numbers: Sequence[int]
    residents: Floats  # (communes, 3, years): as planned, and in the low and the high scenario
    over_80: Floats
    counted: Floats  # the residents of each one's canton, as last counted
    places: Floats

    @classmethod
    def of(cls, plan: BedPlan, beds: BedForecast, numbers: Sequence[int]) -> "_Communes":
        """For all the communes of a forecast's place."""
        site, wanted = beds.site, {*numbers}
        order, residents, over_80, counted = [], [], [], []
        for canton, together, homes in zip(
            site.cantons, beds.by_canton, site.homes_by_canton(beds.start.year), strict=True
        ):
            own = [at for at, number in enumerate(in_canton(canton)) if number in wanted]
            shares = commune_shares(canton, beds.years)[:, own]
            chosen, old = _expected(plan, site.whole, canton, beds.years, shares, plan.scenario)
            planned = together * chosen / chosen.sum(0)
            has_ends = {*ENDS} <= {*site.whole.population.scenarios}
            source = site.whole if has_ends else forecast(official(), site.whole.own)
            ends = [_expected(plan, source, canton, beds.years, shares, it)[0] for it in ENDS]
            moves = [(end / end[:, :1]) / (chosen / chosen[:, :1]) for end in ends]
            residents.append(planned[:, None] * np.stack([np.ones_like(planned), *moves], 1))
            order += [in_canton(canton)[at] for at in own]
            over_80 += old.tolist()
            counted += [homes.residents] * len(own)
        places = Counter[int]()
        for home in corrected(plan, order):
            places[home.commune] += home.beds
        figures = map(np.array, (over_80, counted, [float(places[each]) for each in order]))
        return cls(plan, beds.years, beds.start.target, order, np.concatenate(residents), *figures)

    def joined(self, other: "_Communes") -> "_Communes":
        """With further communes, under this one's plan."""
        names = ("residents", "over_80", "counted", "places")
        arrays = (np.concatenate([getattr(self, it), getattr(other, it)]) for it in names)
        numbers = [*self.numbers, *other.numbers]
        return _Communes(self.plan, self.years, self.target, numbers, *arrays)

    def parts(self, groups: Sequence[Group]) -> list[Part]:
        """With the ranges that their own plans have."""
        rows = {number: at for at, number in enumerate(self.numbers)}
        pairs = [
            (at, rows[number], CANTONS.index(communes()[number].canton))
            for at, (*_, members) in enumerate(groups)
            for number in members
        ]
        group, row, canton = np.transpose(pairs)

        def summed(
            values: Floats, into: NDArray[np.intp] = group, size: int = len(groups)
        ) -> Floats:
            total = np.zeros((size, *values.shape[1:]))
            np.add.at(total, into, values)
            return total

        residents, low, high = summed(self.residents[row]).swapaxes(0, 1)
        ahead = np.arange(len(self.years), dtype=float)
        # A piece is the communes that one group has in one canton.
        _, first, piece = np.unique([group, canton], True, True, axis=1)
        shares = summed(self.residents[row, 0], piece, first.size) / residents[group[first]]
        of_cantons = shares**2 * odds.of_cantons(self.counted[row[first]], ahead)
        is_small = np.array([not are_cantons(members) for *_, members in groups])[:, None]
        variance = (
            odds.of_nation(ahead) * (self.plan.use == EXPECTED)
            + summed(of_cantons, group[first])
            + is_small * odds.of_small_place(summed(self.over_80[row])[:, None], residents, ahead)
        )
        sd = np.hypot(np.sqrt(variance), odds.between_scenarios(low, high))
        places = summed(self.places[row])[:, None] * np.ones(ahead.size)
        return [
            Part(
                id,
                name,
                residents[at],
                odds.Odds(residents[at] / self.target, sd[at]),
                places[at],
                own,
            )
            for at, (id, name, own) in enumerate(groups)
        ]


def _expected(
    plan: BedPlan, basis: Forecast, canton: str, years: range, shares: Floats, scenario: str
) -> tuple[Floats, Floats]:
    """The residents that some communes' people lead to expect, by year, and their 80+ today."""
    rows = np.clip(years, basis.years[0], basis.years[-1]) - basis.years[0]
    people, rates = basis.people([canton], scenario)[rows, 0], profile(basis.own)
    rates = rates[CANTONS.index(canton)]
    if plan.delay_years:
        rates = delayed(rates, phase_of(plan, len(years)) * plan.delay_years)
    old = (shares[0] * people[0])[..., OLD].sum((1, 2))
    return np.maximum(np.einsum("ycga,yga->cy", shares, people * rates), 1e-12), old
