"""A home's case mix under Geneva's model or a saved one.

A kind of person is a profile, a gender and a whole entry age. A saved model has one profile.
"""

import math
from collections import Counter
from collections.abc import Iterable
from functools import lru_cache
from itertools import product

import numpy as np

from compute.care import STATE_LEVELS, STATES
from compute.facility.casemix import Casemix, Cohort
from compute.facility.plan import Plan
from compute.fitted import ENDLESS, Own
from compute.geneva import parameters
from compute.geneva.model import admissions, chain_of, covariates
from compute.geneva.observed import BAND_AGES, table5
from compute.geneva.parameters import ALL_STATES
from compute.geneva.scenario import GENDERS, PROFILES
from compute.markov import Chain, Floats
from compute.stars import at_quality
from data.messages import InputError, Message
from data.residents.census import OLDEST, YOUNGEST, Census, Group

AGES = range(YOUNGEST, OLDEST + 1)
PEOPLE = list(product(GENDERS, AGES))
FASTEST_PER_YEAR = 100  # beyond this, the simulation would take minutes
RARE = 1e-12  # so that every gender and state can be asked for


def casemix(plan: Plan, census: Census, draws: int = 0) -> list[Casemix]:
    """Today's residents and the plan's admissions, at the plan's quality of care.

    There is one, or under a saved model one for each of `draws` from its uncertainty.
    """
    own = plan.model
    today = [_cohort(group, own) for group in census.groups]
    present: Floats = np.zeros(_admissions(own, None).size)
    for cohort in today:
        present[cohort.cells] += cohort.count * cohort.shares
    present = present.reshape(-1, len(STATES))
    admitted = present if plan.mix == "current" else _admitted(plan).reshape(present.shape)

    used = (present + admitted).any(-1)
    renumbered = np.cumsum(np.repeat(used, len(STATES))) - 1
    cohorts = tuple(Cohort(each.count, renumbered[each.cells], each.shares) for each in today)
    rates = own.rates(PEOPLE, draws) if own and draws else _rates(own)[None]
    if own and rates[:, used, :, :-1].max() > FASTEST_PER_YEAR:
        raise InputError(
            Message(
                "This model is too uncertain for a whole home. Fit it to more records, or with "
                "fewer covariates."
            )
        )
    return [
        Casemix(Chain(ALL_STATES, each), STATE_LEVELS, cohorts, admitted[used] / admitted.sum())
        for each in at_quality(rates[:, used], plan)
    ]


def _admitted(plan: Plan) -> Floats:
    if plan.mix == "geneva":
        return _admissions(plan.model, None)
    entering = _admissions(plan.model, plan.admit_age)
    if plan.admit_women_pct is not None:
        genders = np.array([plan.admit_women_pct, 100 - plan.admit_women_pct])
        entering = entering / entering.sum((0, 2), keepdims=True) * genders[:, None, None]
    return np.asarray(entering / entering.sum((0, 1, 2)) * plan.admitted_pct)


def _cohort(group: Group, own: Own | None) -> Cohort:
    """What is not known of a group follows the long-run mix, given what is."""
    known = (
        slice(None) if own or group.profile is None else PROFILES.index(group.profile),
        slice(None) if group.gender is None else GENDERS.index(group.gender),
        slice(None),
        STATES.index(group.state),
    )
    everyone = _long_run(own, group.entry_age)
    weights = np.zeros(everyone.shape)
    weights[known] = everyone[known]
    cells = np.flatnonzero(weights)
    return Cohort(group.count, cells, weights.ravel()[cells] / weights.sum())


@lru_cache(maxsize=16)
def _rates(own: Own | None) -> Floats:
    if own:
        return own.rates(PEOPLE)
    rows = np.array([covariates(*kind) for kind in product(PROFILES, GENDERS, AGES)], dtype=float)
    return chain_of(np.exp(rows @ parameters.load().matrix)).rates_per_year


@lru_cache(maxsize=256)
def _admissions(own: Own | None, entry_age: int | None) -> Floats:
    """As (profiles, genders, ages, states), at their own ages or all at one.

    Geneva's are Table 4's profiles and states with Table 5's genders and ages. A saved model's are
    those of its records, taken as independent of each other.
    """
    ages: Iterable[tuple[int, float]] = [
        (age, table5("entry_age", band)) for band, age in BAND_AGES.items()
    ]
    genders = np.array([table5("gender", gender) for gender in GENDERS])
    entering = np.array([[admissions(gender)[each] for gender in GENDERS] for each in PROFILES])
    if own:
        entering = np.tile(np.add(own.saved.entry_shares, RARE), (1, len(GENDERS), 1))
        for each in own.saved.covariates:
            if each.women is not None:
                genders = np.array([each.women, 1 - each.women]) + RARE
            elif each.role == "age":
                ages = Counter(
                    min(max(round(age), YOUNGEST), OLDEST) for age in each.typical
                ).items()
    by_age = np.zeros(len(AGES))
    for age, weight in ages:
        by_age[AGES.index(entry_age or age)] += weight
    entering *= genders[:, None] / entering.sum((0, 2))[:, None]
    mix = entering[:, :, None, :] * by_age[:, None]
    return np.asarray(mix / mix.sum())


@lru_cache(maxsize=256)
def _long_run(own: Own | None, entry_age: int | None) -> Floats:
    """Who is in such homes in the long run. A plan never changes who is there today."""
    admitted = _admissions(own, entry_age)
    everyone = Casemix(
        Chain(ALL_STATES, _rates(own)), STATE_LEVELS, (), admitted.reshape(-1, len(STATES))
    )
    if not math.isfinite(everyone.mean_stay_months):
        raise InputError(ENDLESS)
    return everyone.months_per_admission.reshape(admitted.shape)
