"""The standard deviations of a plan's figures, from the variances in `odds`."""

from dataclasses import replace

import numpy as np

from compute.beds import odds
from compute.beds.care import Care
from compute.beds.demand import Demand
from compute.beds.drivers import Future
from compute.beds.use import EXPECTED
from compute.markov import Floats
from compute.places import Place, place_of
from data.cantons import COUNTRY
from data.populations.official import OLD

ENDS = ("low", "high")


def spread_of(future: Future, site: Place) -> dict[str, Floats]:
    """Of the logarithm of the `residents` and of each of `Care.totals`, by year.

    Use and the population each move by one standard deviation, and their effects add in squares.
    Posts and cost feel use less than beds do, since care gets heavier as use falls.
    """
    use, people = np.sqrt(_variance_of_use(future, site)), _of_population(future, site)
    fewer, more = (Care(replace(future, shift=sign * use)).totals for sign in (-1, 1))
    effects = {
        key: np.log(np.divide(more[key], low, out=np.ones(low.size), where=more[key] * low > 0)) / 2
        for key, low in fewer.items()
    }
    return {key: np.hypot(effect, people) for key, effect in (effects | {"residents": use}).items()}


def _variance_of_use(future: Future, site: Place) -> Floats:
    residents, years = future.residents["at-home"], future.demand.years
    ahead, shares = np.arange(len(years), dtype=float), residents / residents.sum(0)
    today = residents[:, 0]
    variance = odds.of_nation(ahead) * (future.path == EXPECTED)
    if site.is_part:
        today = np.array([each.residents for each in site.homes_by_canton(future.start.year)])
        people = site.people(max(years[0], site.basis.years[0]), future.scenario)
        over_80 = 0.0 if people is None else float(people[..., OLD].sum())
        variance += odds.of_small_place(over_80, residents.sum(0), ahead)
    return np.asarray(variance + (shares**2 * odds.of_cantons(np.maximum(today, 1), ahead)).sum(0))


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
