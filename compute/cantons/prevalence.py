"""The share of people who draw the helplessness allowance, by canton, gender and age class.

rate = exp(intercept + age class + female + canton) * smearing factor
"""

from functools import cache, lru_cache

import numpy as np

from compute.markov import Floats
from data.cantons import CANTONS
from data.genders import GENDERS
from data.messages import Message
from data.models import store
from data.models.formats import PrevalenceModel
from data.populations.population import AGE_CLASSES, CLASS_STARTS
from data.tables import published

OUTCOME_NAMES = {
    "total": Message("All in need of care"),
    "mild": Message("Mild dependence"),
    "moderate": Message("Moderate dependence"),
    "severe": Message("Severe dependence"),
    "home": Message("Cared for at home"),
    "institution": Message("In an institution"),
}
SEVERITIES = ("mild", "moderate", "severe")
PLACES = ("home", "institution")
# Not published. With it, the real population of 2014 returns the 58,900 people observed.
SMEARING = 1.0187
MIDDLE_AGES = np.add(CLASS_STARTS, 2.5)


@lru_cache(maxsize=128)
def rates(outcome: str, own: str | None = None) -> Floats:
    """The prevalence: the share of people with an outcome, as (cantons, genders, age classes).

    The severities are scaled so that they add up to the total, and so are the places of care. A
    saved prevalence, by its id `own`, replaces what it counts in the cantons that it covers. The
    other outcomes keep their proportion to that.
    """
    if own:
        model, factors = store.load(PrevalenceModel, own), np.ones_like(rates("total"))
        for canton, cells in model.rates.items():
            at = CANTONS.index(canton)
            factors[at] = cells / rates(model.outcome)[at]
        return rates(outcome) * factors
    total = SMEARING * fitted("total")
    group = next((group for group in (SEVERITIES, PLACES) if outcome in group), (outcome,))
    scaled: Floats = total * fitted(outcome) / sum(map(fitted, group))
    scaled.flags.writeable = False
    return scaled


def delayed(by_age: Floats, years: Floats) -> Floats:
    """The rates if dependency starts `years` later, with the axes of `years` first.

    Each class takes the log rate at its middle age less the delay, on straight lines through
    the classes, continued beyond both ends.
    """
    position = (MIDDLE_AGES - years[:, None] - MIDDLE_AGES[0]) / 5
    below = np.clip(np.floor(position), 0, len(MIDDLE_AGES) - 2).astype(int)
    logs = np.log(by_age)
    shifted = logs[..., below] + (position - below) * (logs[..., below + 1] - logs[..., below])
    return np.asarray(np.moveaxis(np.exp(np.minimum(shifted, 0)), -2, 0))


@cache
def fitted(outcome: str) -> Floats:
    """One outcome's regression, without smearing or scaling, in the shape of `rates`.

    The array is shared between callers, so never change it.
    """
    effects = {
        (row["term"], row["level"]): float(row["estimate"])
        for row in published("swiss-prevalence/tables6_7_8_coefficients")
        if row["outcome"] == outcome
    }
    effects |= {("canton", "ZH"): 0.0, ("gender", "male"): 0.0, ("age", "65-69"): 0.0}
    canton, gender, age = np.ix_(
        *(
            np.array([effects[term, level] for level in levels])
            for term, levels in (("canton", CANTONS), ("gender", GENDERS), ("age", AGE_CLASSES))
        )
    )
    return np.asarray(np.exp(effects["intercept", ""] + canton + gender + age))
