"""Geneva's rates and admissions, as a resident model."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache, lru_cache

import numpy as np

from compute.geneva import parameters
from compute.geneva.parameters import ALL_STATES, ORIGINS, REFERENCE_AGE, TARGETS
from compute.markov import Chain, Floats
from compute.models.interface import TRAITS, Person, Remarks, ResidentModel
from compute.models.states import CARE_STATES
from data import sources
from data.care import PROFILES, STATES
from data.messages import Message
from data.tables import published

# What the published results cover.
YOUNGEST_FITTED, OLDEST_FITTED, FITTED_MONTHS = 70, 90, 120


def covariates(profile: str, gender: str, entry_age: float) -> list[float]:
    """One resident's row of the design matrix, in the order of `parameters.TERMS`."""
    return [*(profile == each for each in PROFILES), gender == "male", entry_age - REFERENCE_AGE]


@lru_cache(maxsize=8)
def _design(people: tuple[Person, ...]) -> Floats:
    """A home asks for the same few hundred kinds of people at every change."""
    return np.array([covariates(*person) for person in people], dtype=float)


def chain_of(rates_per_year: Floats) -> Chain:
    """The chain, or a batch of them, with the (..., 10) rates of `parameters.MOVES`."""
    return CARE_STATES.chain(_matrices(rates_per_year))


def _matrices(rates_per_year: Floats) -> Floats:
    matrix = np.zeros((*rates_per_year.shape[:-1], len(ALL_STATES), len(ALL_STATES)))
    matrix[..., ORIGINS, TARGETS] = rates_per_year
    return matrix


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


@dataclass(frozen=True)
class Geneva(ResidentModel):
    """Four care states and death, with ten log-linear rates (`parameters.Parameters`)."""

    id = "geneva"
    name = Message("Geneva, as published")
    source = sources.GENEVA
    states = CARE_STATES
    traits = frozenset(TRAITS)
    adaptable = True
    unseen_share = 0.0  # every profile was seen to enter in every state
    remarks = Remarks(
        survival=Message("In the model, residents die somewhat earlier than they did in Geneva."),
        entry_in_a=Message("Residents leave state A sooner in the model than they did in Geneva."),
        all_profiles=Message(
            "The five profiles cover {share} of Geneva’s residents; their shares are rescaled "
            "to 100%.",
            share=Message("{value}%", value=round(100 * sum(profile_shares().values()), 1)),
        ),
        all_ages=Message(
            "Ages outside {low} to {high} are extrapolated.",
            low=YOUNGEST_FITTED,
            high=OLDEST_FITTED,
        ),
        home=Message(
            "Geneva is not typical of Switzerland. With its rates, stays last {time} and the "
            "mean level tends to {level}, against 6.5 nationally."
        ),
        home_with_own_stay=Message(
            "Geneva is not typical of Switzerland. Its mortality is multiplied by {factor} to "
            "give your average stay, but care needs still grow as they do there: the mean "
            "level tends to {level}, against 6.5 nationally."
        ),
        admissions=Message("As in Geneva"),
        rates=Message("Residents move one state at a time, and can die in any of them"),
    )

    def rates(self, people: Sequence[Person], draws: int = 0) -> Floats:
        return _matrices(np.exp(_design(tuple(people)) @ parameters.load().matrix))

    def entry_shares(self, gender: str) -> Floats:
        return np.array([admissions(gender)[profile] for profile in PROFILES])

    @property
    def fingerprint(self) -> str:
        return parameters.load().fingerprint

    def caveats(self, entry_age: float | None = None) -> list[Message]:
        if entry_age is None or YOUNGEST_FITTED <= entry_age <= OLDEST_FITTED:
            return []
        return [
            Message(
                "Entry at {age} is extrapolated: the published results cover ages {low} to {high}.",
                age=entry_age,
                low=YOUNGEST_FITTED,
                high=OLDEST_FITTED,
            )
        ]

    def horizon_caveats(self, months: float) -> list[Message]:
        beyond = Message("Anything past ten years is extrapolated.")
        return [beyond] if months > FITTED_MONTHS else []


GENEVA = Geneva()
