"""A home's case mix in the Geneva model. A kind is a profile, a gender and a whole entry age."""

from functools import cache
from itertools import product

import numpy as np

from compute.care import STATE_LEVELS, STATES
from compute.facility.casemix import Casemix, Cohort
from compute.facility.plan import Plan
from compute.geneva import parameters
from compute.geneva.model import WORSENS, admissions, chain_of, covariates
from compute.geneva.observed import BAND_AGES, table5
from compute.geneva.scenario import GENDERS, PROFILES
from compute.markov import Floats
from compute.stars import star_factors
from data.residents.census import OLDEST, YOUNGEST, Census, Group

AGES = range(YOUNGEST, OLDEST + 1)
SHAPE = (len(PROFILES), len(GENDERS), len(AGES), len(STATES))


def casemix(plan: Plan, census: Census) -> Casemix:
    """Today's residents and the plan's admissions, at the plan's quality of care."""
    today = [_cohort(group) for group in census.groups]
    present: Floats = np.zeros(np.prod(SHAPE))
    for cohort in today:
        present[cohort.cells] += cohort.count * cohort.shares
    present = present.reshape(-1, len(STATES))
    admitted = present if plan.mix == "current" else _admitted(plan).reshape(present.shape)

    used = (present + admitted).any(-1)
    renumbered = np.cumsum(np.repeat(used, len(STATES))) - 1
    worsening, recovery = star_factors(plan.quality, plan.quality_effect_pct / 100)
    return Casemix(
        chain_of(_rates()[used] * np.where(WORSENS, worsening, recovery)),
        STATE_LEVELS,
        tuple(Cohort(each.count, renumbered[each.cells], each.shares) for each in today),
        admitted[used] / admitted.sum(),
    )


def _admitted(plan: Plan) -> Floats:
    if plan.mix == "geneva":
        return _geneva_admissions(None)
    entering = _geneva_admissions(plan.admit_age)
    if plan.admit_women_pct is not None:
        genders = np.array([plan.admit_women_pct, 100 - plan.admit_women_pct])
        entering = entering / entering.sum((0, 2), keepdims=True) * genders[:, None, None]
    return np.asarray(entering / entering.sum((0, 1, 2)) * plan.admitted_pct)


def _cohort(group: Group) -> Cohort:
    """What is not known of a group follows the long-run mix, given what is."""
    known = (
        slice(None) if group.profile is None else PROFILES.index(group.profile),
        slice(None) if group.gender is None else GENDERS.index(group.gender),
        slice(None),
        STATES.index(group.state),
    )
    weights = np.zeros(SHAPE)
    weights[known] = _long_run(group.entry_age)[known]
    cells = np.flatnonzero(weights)
    return Cohort(group.count, cells, weights.ravel()[cells] / weights.sum())


@cache
def _rates() -> Floats:
    rows = [covariates(*kind) for kind in product(PROFILES, GENDERS, AGES)]
    return np.asarray(np.exp(np.array(rows, dtype=float) @ parameters.load().matrix))


@cache
def _geneva_admissions(entry_age: int | None) -> Floats:
    """Table 4's profiles and states by gender, with Table 5's genders, and its ages or one age."""
    ages = np.zeros(len(AGES))
    for band, age in BAND_AGES.items():
        ages[AGES.index(entry_age or age)] += table5("entry_age", band)
    entering = np.array([[admissions(gender)[each] for gender in GENDERS] for each in PROFILES])
    genders = np.array([table5("gender", gender) for gender in GENDERS])
    entering *= genders[:, None] / entering.sum((0, 2))[:, None]
    mix = entering[:, :, None, :] * ages[:, None]
    return np.asarray(mix / mix.sum())


@cache
def _long_run(entry_age: int | None) -> Floats:
    """Who is in Geneva's homes in the long run. A plan never changes who is there today."""
    admitted = _geneva_admissions(entry_age).reshape(-1, len(STATES))
    everyone = Casemix(chain_of(_rates()), STATE_LEVELS, (), admitted)
    return everyone.months_per_admission.reshape(SHAPE)
