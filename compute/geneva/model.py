"""From a resident to a Markov chain."""

from functools import cache

import numpy as np

from compute.care import STATES
from compute.fitted import Own
from compute.geneva import parameters
from compute.geneva.parameters import ALL_STATES, ORIGINS, REFERENCE_AGE, TARGETS
from compute.geneva.scenario import ALL_PROFILES, ENTRY_MIX, PROFILES, Resident
from compute.markov import Chain, Floats, Stay, mix
from compute.stars import at_quality
from data.messages import InputError, Message
from data.tables import published


def covariates(profile: str, gender: str, entry_age: float) -> list[float]:
    """One resident's row of the design matrix, in the order of `parameters.TERMS`."""
    return [*(profile == each for each in PROFILES), gender == "male", entry_age - REFERENCE_AGE]


def chain_of(rates_per_year: Floats) -> Chain:
    """The chain, or a batch of them, with the (..., 10) rates of `parameters.MOVES`."""
    return Chain(ALL_STATES, _matrices(rates_per_year))


def _matrices(rates_per_year: Floats) -> Floats:
    matrix = np.zeros((*rates_per_year.shape[:-1], len(ALL_STATES), len(ALL_STATES)))
    matrix[..., ORIGINS, TARGETS] = rates_per_year
    return matrix


def chain(resident: Resident) -> Chain:
    """The intensity matrix of a resident with one health profile."""
    if resident.model:
        return _own_chain(resident, resident.model)
    if resident.profile == ALL_PROFILES:
        raise InputError(Message("A mix of profiles has no single matrix. Use geneva.stay."))
    return _chain(resident, resident.profile)


def stay(resident: Resident, draws: int = 0) -> Stay:
    """The stay of any resident, a mix of profiles or of entry states included.

    Under a saved model, `draws` makes it a batch over the uncertainty of the estimates.
    """
    if own := resident.model:
        start = [*own.saved.entry_shares, 0] if resident.state == ENTRY_MIX else resident.state
        return _own_chain(resident, own, draws).starting_in(start)
    if resident.profile != ALL_PROFILES and resident.state != ENTRY_MIX:
        return chain(resident).starting_in(resident.state)
    entries = entry_mix(resident)
    weights = [states.sum() for states in entries.values()]
    stays = [
        _chain(resident, profile).starting_in(np.append(states / states.sum(), 0))
        for profile, states in entries.items()
    ]
    return mix(stays, weights)


def entry_mix(resident: Resident) -> dict[str, Floats]:
    """By profile, the share of such residents who enter in A to D. All shares add up to 1.

    The published admissions are narrowed to what the resident fixes. So "all admissions" in
    state A is mostly the baseline profile, since the others seldom enter with so little care.
    """
    in_state = np.array([resident.state in (state, ENTRY_MIX) for state in STATES])
    entries = {
        profile: states * in_state
        for profile, states in admissions(resident.gender).items()
        if resident.profile in (profile, ALL_PROFILES)
    }
    total = sum(states.sum() for states in entries.values())
    return {profile: states / total for profile, states in entries.items()}


@cache
def profile_shares() -> dict[str, float]:
    """The share of Geneva's residents with each profile. Three more profiles are unpublished."""
    rows = published("geneva/table4_profile_shares")
    return {row["profile"]: float(row["share_of_residents_pct"]) / 100 for row in rows}


@cache
def admissions(gender: str) -> dict[str, Floats]:
    """By profile, the share of one gender who enter in A to D. Unpublished ones are missing."""
    entering = {
        (row["profile"], row["entry_state"]): float(row["entry_share_pct"])
        for row in published("geneva/table4_stay_and_cost")
        if row["gender"] == gender
    }
    admissions = {}
    for profile, share in profile_shares().items():
        states = np.array([entering[profile, state] for state in STATES])
        admissions[profile] = share * states / states.sum()
    return admissions


def _own_chain(resident: Resident, own: Own, draws: int = 0) -> Chain:
    rates = own.rates([(resident.gender, resident.entry_age)], draws)[..., 0, :, :]
    return Chain(ALL_STATES, at_quality(rates, resident))


def _chain(resident: Resident, profile: str) -> Chain:
    row = covariates(profile, resident.gender, resident.entry_age)
    rates = np.exp(np.dot(row, parameters.load().matrix))
    return Chain(ALL_STATES, at_quality(_matrices(rates), resident))
