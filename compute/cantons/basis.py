"""The population that a forecast rests on: the official one, a saved one, or the paper's.

The paper does not print its population. `built_in` has the UN's national shape by age and
gender, scaled to the paper's totals, and then to whatever size returns the paper's count for each
canton. So it gives the paper's forecast, but it is no estimate of how many people live in a canton.
"""

from collections.abc import Callable
from functools import cache, lru_cache

import numpy as np

from compute import lazy_scipy
from compute.cantons.history import LAST_OBSERVED, observed
from compute.cantons.prevalence import rates
from compute.markov import Floats
from data.cantons import CANTONS
from data.genders import GENDERS
from data.populations import store
from data.populations.official import OBSERVED_YEARS, OFFICIAL, OLD, official
from data.populations.population import AGE_CLASSES, SCENARIO_NAMES, Population
from data.tables import published

BUILT_IN = "built-in"
YEARS = tuple(range(LAST_OBSERVED, 2046))
FAR_APART = 1.6  # a factor beyond any real difference, and under that of counting twice
WHOLE = 0.95  # of a canton's people aged 65+: regions that hold fewer are only a part of it


def population_of(id: str) -> Population:
    """One that is `SHIPPED`, or a saved one."""
    return SHIPPED[id]() if id in SHIPPED else store.load(id)


def sizes(population: Population) -> dict[str, tuple[float, float]]:
    """By canton, its people aged 65+ and the official figure, in the year nearest the count."""
    known = official()
    year = min(population.years, key=lambda year: abs(year - OBSERVED_YEARS[-1]))
    if not known.years[0] - 10 <= year <= known.years[-1] + 10:
        return {}
    own = population.persons[0, population.years.index(year)].sum((-2, -1))
    nearest = np.abs(np.subtract(known.years, year)).argmin()
    usual = known.persons[known.scenarios.index("reference"), nearest].sum((-2, -1))
    return {
        canton: (size, usual[CANTONS.index(canton)])
        for canton, size in zip(population.cantons, own, strict=True)
    }


@lru_cache(maxsize=32)
def is_partial(population: Population) -> bool:
    """Whether its regions fall short of their cantons."""
    short = any(own < WHOLE * usual for own, usual in sizes(population).values())
    return bool(population.regions) and short


def implausible_sizes(population: Population) -> dict[str, tuple[float, float]]:
    """Those of `sizes` that are far apart. Some regions may well be a small part."""
    return {
        canton: (own, usual)
        for canton, (own, usual) in sizes(population).items()
        if own > FAR_APART * usual or (usual > FAR_APART * own and not population.regions)
    }


@cache
def built_in() -> Population:
    """The scenarios of 2015, as the paper used them."""
    persons = []
    for scenario in SCENARIO_NAMES:
        nation = _national(scenario)[:, None]
        size = _paper_counts(scenario) / (nation * rates("total")).sum((-2, -1))
        persons.append(nation * size[..., None, None])
    return Population(BUILT_IN, BUILT_IN, tuple(SCENARIO_NAMES), YEARS, CANTONS, np.array(persons))


def _national(scenario: str) -> Floats:
    """Switzerland as (years, genders, age classes)."""
    un = {
        (int(row["year"]), row["gender"], row["age"]): float(row["persons"])
        for row in published("swiss-prevalence/un_wpp2024_population")
    }
    decades = sorted({year for year, _, _ in un})
    table = [[[un[y, gender, age] for age in AGE_CLASSES] for gender in GENDERS] for y in decades]
    shape = lazy_scipy.interpolate.PchipInterpolator(decades, table)(YEARS)
    for index, gender in enumerate(GENDERS):
        for classes, total, everyone, reference in zip(
            (~OLD, OLD),
            _totals("reference", gender),
            _totals(scenario, "all"),  # the low and high scenarios are not printed by gender
            _totals("reference", "all"),
            strict=True,
        ):
            part = shape[:, index, classes]
            factor = total * everyone / reference / part.sum(-1)
            shape[:, index, classes] = part * factor[:, None]
    return np.asarray(shape)


def _totals(scenario: str, gender: str) -> tuple[Floats, Floats]:
    """The paper's persons aged 65-79 and 80+, by year."""
    rows = published("swiss-prevalence/tables2_3_population")

    def series(age: str) -> Floats:
        return _yearly(
            {
                int(row["year"]): 1000 * float(row["thousand"])
                for row in rows
                if (row["scenario"], row["gender"], row["age"]) == (scenario, gender, age)
            }
        )

    return series("65+") - series("80+"), series("80+")


def _paper_counts(scenario: str) -> Floats:
    """Tables 9 and 12 in persons, as (years, cantons)."""
    indices: dict[str, dict[int, float]] = {canton: {LAST_OBSERVED: 1.0} for canton in CANTONS}
    for row in published("swiss-prevalence/tables9_12_index_by_canton"):
        if row["scenario"] == scenario and row["area"] in indices:
            indices[row["area"]][int(row["year"])] = float(row["index_2014"])
    return np.transpose(
        [_yearly(indices[each]) * observed(each)[LAST_OBSERVED] for each in CANTONS]
    )


def _yearly(printed: dict[int, float]) -> Floats:
    years = sorted(printed)
    return np.asarray(
        lazy_scipy.interpolate.PchipInterpolator(years, [printed[year] for year in years])(YEARS)
    )


SHIPPED: dict[str, Callable[[], Population]] = {OFFICIAL: official, BUILT_IN: built_in}
