"""A home's case mix under a resident model.

A kind of person is one of the model's profiles, a gender and a whole entry age. Arrays over all
kinds have the axes (profiles, genders, ages, living states).
"""

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache
from itertools import compress, product

import numpy as np

from compute.facility.additions import MENTAL_PROFILES
from compute.facility.casemix import Casemix, Cohort
from compute.facility.plan import Plan
from compute.markov import Floats
from compute.markov.simulation import FASTEST_PER_YEAR, slowed
from compute.models.calibration import calibrated
from compute.models.interface import ENDLESS, Person, ResidentModel
from compute.places import STUDY, model_in, targets_of
from compute.stars import at_quality
from data.cantons import COUNTRY
from data.care import LEVELS_FROM_0, STATES, grouped
from data.genders import GENDER_NAMES
from data.messages import InputError, Message, some
from data.models.names import move_name
from data.residents.census import OLDEST, YOUNGEST, Census, Group, LevelGroup

AGES = range(YOUNGEST, OLDEST + 1)
WILD = 100  # a drawn rate so many times its estimate


def model_of(plan: Plan) -> ResidentModel:
    """The plan's model, calibrated to the home as it is today if the plan says so.

    An empty home takes its place's case mix. An empty state stays empty, unless the plan admits
    into it: it then counts as holding half a resident, so that it has rates.
    """
    if not plan.is_calibrated:
        return plan.model
    place = targets_of(COUNTRY if plan.place == STUDY else plan.place)
    if plan.place == STUDY:
        place = replace(place, stay_years=_long_run(plan.model, None).sum() / 12, leaving_share=0)
    if plan.residents:
        admits = {"own": plan.admitted_pct, "geneva": [1] * len(STATES)}.get(plan.mix, 0)
        shares = np.maximum([*plan.counts.values()], np.greater(admits, 0) / 2)
        place = replace(place, shares=tuple(shares.tolist()))
    stay_years = plan.stay_months / 12 if plan.stay_months else place.stay_years
    return calibrated(plan.model, replace(place, stay_years=stay_years))


def casemix(plan: Plan, census: Census, draws: int = 0) -> list[Casemix]:
    """Today's residents and the plan's admissions, at the plan's quality of care.

    There is one, or one for each of `draws` from the uncertainty of the model.
    """
    model = model_of(plan)
    groups = census.by_level if model.states.by_level else census.groups
    today = [_cohort(each, model) for each in groups]
    return _mixes(
        plan, model, today, None if plan.mix == "current" else _admitted(plan, model), draws
    )


def wing_casemix(plan: Plan, census: Census, draws: int = 0) -> list[Casemix]:
    """Those whom the wing admits, as in `casemix`.

    A wing with admissions of its own follows the place's rates: the home's describe other people.
    """
    if is_like_home(plan):
        return [replace(each, today=()) for each in casemix(plan, census, draws)]
    model = model_in(plan.place, plan.model)
    entering = _admissions(model, None)
    if plan.wing == "dementia" and "profile" in model.traits:
        entering = entering * np.isin(model.profiles, MENTAL_PROFILES)[:, None, None, None]
    if plan.wing_mix:
        entering = _in_shares(entering, model, plan.wing_mix)
    return _mixes(plan, model, [], entering, draws)


def is_like_home(plan: Plan) -> bool:
    """Whether the wing admits whom the home admits."""
    tells_dementia = plan.wing == "dementia" and "profile" in plan.model.traits
    return not (plan.wing_mix or tells_dementia)


def steady_admissions(plan: Plan) -> Floats:
    """The shares of A to D among the admissions that keep the home as it is."""
    model = model_of(plan if plan.mix == "steady" else plan.but(mix="steady"))
    return grouped(_admissions(model, None).sum((0, 1, 2)), model.states.levels)


def at_own_level(levels: Floats) -> Floats:
    """As `at_level`, where each state is all at its own level."""
    return np.asarray(np.equal.outer(levels, LEVELS_FROM_0), dtype=float)


def at_level(plan: Plan, census: Census) -> Floats:
    """How each living state divides into the levels 0 to 12, as (living states, 13).

    That is as among today's residents, now and later. Whoever has no level counts as their state's.
    """
    model = model_of(plan)
    own = at_own_level(model.states.levels)
    if not census.with_level or (plan.as_published and not plan.levels):
        return own
    counts = np.zeros(own.shape)
    for group in census.by_level:
        cohort = _cohort(group, model)
        there = group.count * np.bincount(cohort.cells % len(own), cohort.shares, len(own))
        counts += there[:, None] * (
            group.level == LEVELS_FROM_0 if isinstance(group, LevelGroup) else own
        )
    return _shares(np.where(counts.any(-1, keepdims=True), counts, own), (1,))


def _mixes(
    plan: Plan, model: ResidentModel, today: list[Cohort], entering: Floats | None, draws: int
) -> list[Casemix]:
    """Without `entering`, admissions are like today's residents."""
    states = model.states
    n = len(states.living)
    present: Floats = np.zeros(_admissions(model, None).size)
    for cohort in today:
        present[cohort.cells] += cohort.count * cohort.shares
    present = present.reshape(-1, n)
    admitted = present if entering is None else entering.reshape(present.shape)
    used = (present + admitted).any(-1)
    renumbered = np.cumsum(np.repeat(used, n)) - 1
    cohorts = tuple(Cohort(each.count, renumbered[each.cells], each.shares) for each in today)
    people = [*compress(_kinds(model.profiles), np.asarray(used))]
    model.require_estimates(people, _shares((present + admitted)[used], (1,)))
    estimated = _rates(model)[None, :, used]
    rates = model.rates_by_phase(people, draws).swapaxes(0, 1) if draws else estimated
    too_fast = rates > np.maximum(FASTEST_PER_YEAR, WILD * estimated)
    wild = too_fast.any((0, 1, 2)) & states.is_living
    if wild.any():
        raise InputError(
            Message(
                "This model is too uncertain for a whole home, in these moves: {moves}. Group "
                "rare levels, or fit it to more records or with fewer covariates.",
                moves=some(
                    [move_name(states.names[a], states.names[b]) for a, b in np.argwhere(wild)], 6
                ),
            )
        )
    shares = admitted[used] / admitted.sum()
    tenure = _tenure(model)[used] if model.phase_starts[1:] else None
    return [
        _mix(
            model, slowed(at_quality(each, plan, states), states.is_living), shares, cohorts, tenure
        )
        for each in rates
    ]


def _mix(
    model: ResidentModel,
    rates: Floats,
    admitted: Floats,
    today: tuple[Cohort, ...] = (),
    tenure: Floats | None = None,
) -> Casemix:
    """From (phases, kinds, states, states) rates."""
    states = model.states
    (_, first), *later = zip(model.phase_starts, map(states.chain, rates), strict=True)
    return Casemix(first, states.levels, today, admitted, states.leaving, tuple(later), tenure)


def is_slowed(mix: Casemix) -> bool:
    """Whether some of its moves were too fast to follow."""
    return any(each.moving.max() > FASTEST_PER_YEAR - 1e-9 for _, each in mix.phases)


def _admitted(plan: Plan, model: ResidentModel) -> Floats:
    if plan.mix != "own":
        return _admissions(model if plan.mix == "steady" else plan.model, None)
    entering = _admissions(model, plan.admit_age)
    if plan.admit_women_pct is not None:
        percent = {"female": plan.admit_women_pct, "male": 100 - plan.admit_women_pct}
        genders = np.array([percent[gender] for gender in GENDER_NAMES])
        entering = _shares(entering, (0, 2)) * genders[:, None, None]
    return _in_shares(entering, model, plan.admitted_pct)


def _in_shares(entering: Floats, model: ResidentModel, shares: Sequence[float]) -> Floats:
    """Admissions, reweighted so that A to D have `shares`."""
    # How each of A to D divides into the model's own living states.
    within = [[model.entering(gender, state) for gender in GENDER_NAMES] for state in STATES]
    wanted = np.array(shares) @ _shares(np.sum(within, (1, 2)), (1,))
    return np.asarray(_shares(entering, (0, 1, 2)) * wanted)


def _shares(weights: Floats, axes: tuple[int, ...]) -> Floats:
    """A state that the model lacks stays empty."""
    totals = weights.sum(axes, keepdims=True)
    return np.asarray(weights / np.where(totals > 0, totals, 1))


def _cohort(group: Group, model: ResidentModel) -> Cohort:
    """What is not known of a group follows the long-run mix, given what is."""
    known = tuple(
        options.index(value) if value in options else slice(None)
        for value, options in ((group.profile, model.profiles), (group.gender, (*GENDER_NAMES,)))
    )
    state = str(group.level) if isinstance(group, LevelGroup) else group.state
    everyone = _long_run(model, group.entry_age)
    weights = np.zeros(everyone.shape)
    weights[known] = everyone[known] * model.nearest(state)
    cells = np.flatnonzero(weights)
    return Cohort(group.count, cells, weights.ravel()[cells] / weights.sum())


@lru_cache(maxsize=4)
def _kinds(profiles: tuple[str, ...]) -> tuple[Person, ...]:
    return tuple(Person(*kind) for kind in product(profiles, GENDER_NAMES, AGES))


@lru_cache(maxsize=256)
def _admissions(model: ResidentModel, entry_age: int | None) -> Floats:
    """The model's admissions, at their own ages or all at one. Age is independent of the rest."""
    by_age = np.zeros(len(AGES))
    for age, weight in model.entry_ages.items():
        by_age[AGES.index(entry_age or age)] += weight
    genders = np.array([model.entry_genders[gender] for gender in GENDER_NAMES])
    entering = np.stack([model.entry_shares(gender) for gender in GENDER_NAMES], 1)
    entering = entering + model.unseen_share * model.holds
    entering *= genders[:, None] / entering.sum((0, 2))[:, None]
    mix = entering[:, :, None, :] * by_age[:, None]
    return np.asarray(mix / mix.sum())


@lru_cache(maxsize=16)
def _rates(model: ResidentModel) -> Floats:
    """Per year, as (phases, kinds, states, states)."""
    return model.rates_by_phase(_kinds(model.profiles))


@lru_cache(maxsize=16)
def _of_every_age(model: ResidentModel) -> Casemix:
    """The model's admissions, once at each entry age."""
    admitted = np.repeat(_admissions(model, None).sum(2, keepdims=True), len(AGES), 2)
    return _mix(model, _rates(model), np.reshape(admitted, (-1, len(model.states.living))))


@lru_cache(maxsize=16)
def _tenure(model: ResidentModel) -> Floats:
    """No list says how long today's residents have been there, so that follows the long run."""
    return _of_every_age(model).long_run_tenure()


@lru_cache(maxsize=256)
def _long_run(model: ResidentModel, entry_age: int | None) -> Floats:
    """Who is in such homes in the long run. A plan never changes who is there today."""
    admitted = _admissions(model, entry_age)
    months = _of_every_age(model).stays.lifetime_months_in_state.reshape(admitted.shape)
    weights = admitted.sum(-1, keepdims=True)
    if not math.isfinite((months := weights * np.where(weights > 0, months, 0)).sum()):
        raise InputError(ENDLESS)
    return np.asarray(months)
