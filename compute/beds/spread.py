"""The standard deviations of a plan's figures, from the variances in `odds`."""

from dataclasses import replace

import numpy as np

from compute.beds import odds
from compute.beds.bill import Bill
from compute.beds.demand import Demand
from compute.beds.drivers import Future
from compute.beds.use import EXPECTED
from compute.markov import Floats
from compute.places import Place, place_of
from data.cantons import COUNTRY
from data.populations.official import OLD

ENDS = ("low", "high")
Figures = dict[str, Floats]


def deviations_of(future: Future, site: Place) -> tuple[Floats, Floats]:
    """The standard deviations of the logarithms of use and of the population, by year."""
    people = np.sqrt(_of_population(future, site) ** 2 + _variance_of_share(future, site))
    return np.sqrt(_variance_of_use(future, site)), people


def spread_of(bill: Bill, use: Floats, people: Floats) -> tuple[Figures, Figures]:
    """Of each of `Bill.figures`: the standard deviation of its logarithm by year, and its swings.

    Use and the population each move by one standard deviation. The swings are their two effects,
    as (2, years), which add in squares. Posts and the bill feel use less than beds do, since care
    gets heavier as use falls, and moves home.
    """
    fewer, more = (
        (
            bill.with_use(sign * use).figures(),
            bill.figures(bill.volume.times(np.exp(sign * people))),
        )
        for sign in (-1, 1)
    )
    spread, swings = {}, {}
    for key in fewer[0]:
        low, high = (np.array([each[key] for each in side]) for side in (fewer, more))
        ratios = np.divide(high, low, out=np.ones(low.shape), where=low * high > 0)
        spread[key], swings[key] = np.hypot(*np.log(ratios) / 2), (high - low) / 2
    return spread, swings


def _variance_of_use(future: Future, site: Place) -> Floats:
    residents = future.residents["at-home"]
    ahead, shares = np.arange(residents.shape[1], dtype=float), residents / residents.sum(0)
    today = residents[:, 0]
    if site.is_part:
        today = np.array([each.residents for each in site.homes_by_canton(future.start.year)])
    of_cantons = (shares**2 * odds.of_cantons(np.maximum(today, 1), ahead)).sum(0)
    return np.asarray(odds.of_nation(ahead) * (future.path == EXPECTED) + of_cantons)


def _variance_of_share(future: Future, site: Place) -> Floats | float:
    """A part of a canton may get more or fewer of its old people."""
    if not site.is_part:
        return 0
    years = future.demand.years
    people = site.people(max(years[0], site.basis.years[0]), future.scenario)
    over_80 = 0.0 if people is None else float(people[..., OLD].sum())
    ahead = np.arange(len(years), dtype=float)
    return odds.of_small_place(over_80, future.residents["at-home"].sum(0), ahead)


def _of_population(future: Future, site: Place) -> Floats:
    """A population without a low and a high scenario borrows those of the official one."""
    if {*ENDS} <= {*site.basis.population.scenarios}:
        low, high = (replace(future, scenario=end).residents["at-home"].sum(0) for end in ENDS)
        return odds.between_scenarios(low, high)
    official, years = site.on_official, future.demand.years
    known = place_of(COUNTRY).basis.years
    first = min(max(years[0], known[0]), known[-1])
    demand = Demand(future.plan.but(base_year=first), official)
    today = future.residents["at-home"][:, 0]
    borrowed = odds.between_scenarios(*(today @ demand.growth(end) for end in ENDS))
    return np.interp(years, demand.years, borrowed)
