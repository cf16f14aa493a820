"""A model carried to another place: the smallest change that gives a case mix and a mean stay.

Seven factors act on every kind of resident alike. Three are steps of the entry mix, from A to B,
B to C and C to D. Three act on the moves up those steps, and their inverses on the moves down. One
acts on death. Four targets do not fix seven factors, so those are taken whose logarithms have the
smallest sum of squares.

No finite factor gives a share of 0. So a state without one is left out: nobody enters in it, and a
move into it goes on to the next state in its direction, or does not happen if there is none.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from itertools import product

import numpy as np
from numpy.typing import NDArray

from compute.markov import Floats
from compute.markov.units import Mask
from compute.models.interface import Person, Remarks, ResidentModel
from compute.models.shortest import shortest
from compute.models.states import LEFT, Move, States
from data.care import LEVELS_PER_STATE, STATES, grouped
from data.genders import GENDER_NAMES
from data.messages import InputError, Message

LEAVING_SHARE = 0.24  # of long stays end alive: `sources.LEAVING`
TOLERANCE = 1e-6  # on the logarithm of each share, and of the stay
STEPS = len(STATES) - 1
FACTORS, LARGEST_LOG_FACTOR = 2 * STEPS + 1, 14.0


@dataclass(frozen=True)
class Targets:
    """What a full home has in the long run."""

    shares: tuple[float, ...]  # of its residents in A to D, in any unit
    stay_years: float  # on average
    leaving_share: float = LEAVING_SHARE


class Calibrated(ResidentModel):
    """`base` at seven log `factors`, with a constant rate of leaving alive."""

    def __init__(self, base: ResidentModel, targets: Targets, factors: Floats) -> None:
        self.base, self.targets, self.factors = base, targets, factors
        self.id, self.name, self.source = base.id, base.name, base.source
        self.traits, self.unseen_share = base.traits, base.unseen_share
        self.states = base.states.with_exit(LEFT) if targets.leaving_share else base.states
        # What the base says of its own place no longer holds.
        self.remarks = replace(
            Remarks(), all_profiles=base.remarks.all_profiles, all_ages=base.remarks.all_ages
        )

    @property
    def worsening_factors(self) -> Floats:
        """The three factors on the rates of moving up: from A to B, B to C and C to D."""
        return np.exp(self.factors[STEPS:-1])

    @property
    def death_factor(self) -> float:
        """The factor on every rate of death. At 1, mortality is that of `base`."""
        return float(np.exp(self.factors[-1]))

    def rates(self, people: Sequence[Person], draws: int = 0) -> Floats:
        known, n = len(self.base.states.names), len(self.states.names)
        rates = np.zeros((len(people), n, n))
        kept = _bypassing(self.base.rates(people), self.base.states, self.targets)
        rates[:, :known, :known] = kept * np.exp(_on_rates(self.base.states, self.factors))
        rates[:, self.states.is_living, known:] = _leaving_rate(self.targets)
        return rates

    def entry_shares(self, gender: str) -> Floats:
        shares = self.base.entry_shares(gender)
        factors = np.exp(_on_entry(self.states, self.factors))
        return np.asarray(shares / shares.sum() * factors * _occupied(self.states, self.targets))

    @cached_property
    def entry_genders(self) -> Mapping[str, float]:
        before = self.base.entry_genders
        return {gender: before[gender] * self.entry_shares(gender).sum() for gender in before}

    @property
    def entry_ages(self) -> Mapping[int, float]:
        return self.base.entry_ages

    @property
    def fingerprint(self) -> str | None:
        return self.base.fingerprint and f"{self.base.fingerprint} {self.targets}"

    def caveats(self, entry_age: float | None = None) -> list[Message]:
        return self.base.caveats(entry_age)

    def horizon_caveats(self, months: float) -> list[Message]:
        return self.base.horizon_caveats(months)


@lru_cache(maxsize=64)
def calibrated(base: ResidentModel, targets: Targets) -> Calibrated:
    """The nearest model to `base` whose own admissions meet the targets, at three stars.

    In the long run, a home's residents divide among the states as the years of one admission do. So
    an admission must spend `stay_years` times its target share in each of A to D.
    """
    misses = _Misses(base, targets)
    factors = shortest(misses, FACTORS, LARGEST_LOG_FACTOR)
    if not abs(misses.at(factors)).max() < TOLERANCE:
        raise InputError(
            Message(
                "The model cannot match this case mix with an average stay of {months} "
                "{months:month|months}. Check the residents and the stay.",
                months=round(12 * targets.stay_years, 1),
            )
        )
    return Calibrated(base, targets, factors)


class _Misses:
    """By occupied state, the log of an admission's years there over those wanted.

    With entry shares `e` and the generator `Q` of the living states, the years are `y = -e / Q`.
    So a factor changes them by `-(de + y dQ) / Q`.
    """

    def __init__(self, base: ResidentModel, targets: Targets) -> None:
        (rates, admitted), states = _kinds(base), base.states
        living, shares = states.is_living, np.divide(targets.shares, sum(targets.shares))
        each, diagonal = np.eye(FACTORS), np.eye(living.sum())
        self._wanted = targets.stay_years * shares[shares > 0]
        self._into_groups = grouped(diagonal, states.levels)[:, shares > 0]
        self._admitted = admitted * _occupied(states, targets)
        self._rates = _bypassing(rates, states, targets)[:, living]
        self._leaving = _leaving_rate(targets) * diagonal
        self._on_entry, self._on_rates = _on_entry(states, each), _on_rates(states, each)[:, living]
        # By origin, target and living state: 1 for the state that a move enters, -1 for its origin.
        self._flows = np.eye(living.size)[:, living] - diagonal[:, None]
        self._last: tuple[Floats, tuple[Floats, Floats, Floats]] | None = None

    def at(self, factors: Floats) -> Floats:
        """The misses at seven log factors, as (occupied states,). At 0, the targets are met."""
        entering, _, lived = self._model(factors)
        return np.asarray(np.log(self._summed(entering, lived).clip(1e-300) / self._wanted))

    def slopes(self, factors: Floats) -> Floats:
        """The derivatives of the misses by the log factors, as (occupied states, factors)."""
        entering, rates, lived = self._model(factors)
        moves = (np.vecmat(entering, lived)[..., None] * rates).reshape(len(rates), -1)
        flows = (self._on_rates[..., None] * self._flows).reshape(FACTORS, moves.shape[1], -1)
        on_shares = self._on_entry - (self._on_entry @ entering.sum(0))[:, None]
        changes = self._summed(entering * on_shares[:, None] + moves @ flows, lived)
        return np.asarray((changes / self._summed(entering, lived).clip(1e-300)).T)

    def _model(self, factors: Floats) -> tuple[Floats, Floats, Floats]:
        """By kind: the entry shares, the rates, and the years in each state from each."""
        if self._last and np.array_equal(self._last[0], factors):  # slopes follow the misses
            return self._last[1]
        entering = self._admitted * np.exp(factors @ self._on_entry)
        rates = self._rates * np.exp((self._on_rates.T @ factors).T)
        generator = (rates.swapaxes(0, 1) @ self._flows).swapaxes(0, 1) - self._leaving
        model = entering / entering.sum(), rates, np.asarray(np.linalg.inv(-generator))
        self._last = factors.copy(), model
        return model

    def _summed(self, entering: Floats, lived: Floats) -> Floats:
        """The years in each occupied state, of all who enter: (..., kinds, living states)."""
        flat = entering.reshape(*entering.shape[:-2], -1)
        return np.asarray(flat @ lived.reshape(flat.shape[-1], -1) @ self._into_groups)


@lru_cache(maxsize=4)
def _kinds(model: ResidentModel) -> tuple[Floats, Floats]:
    """Of those whom it admits: (kinds, states, states) rates and (kinds, living states) shares."""
    people, admitted = [], []
    for gender, age in product(GENDER_NAMES, model.entry_ages):
        shares = model.entry_shares(gender)
        people += [Person(profile, gender, age) for profile in model.profiles]
        admitted += [shares / shares.sum() * model.entry_genders[gender] * model.entry_ages[age]]
    return model.rates(people), np.concatenate(admitted)


def _leaving_rate(targets: Targets) -> float:
    return targets.leaving_share / targets.stay_years


def _group(states: States) -> NDArray[np.int64]:
    """0 to 3 for each living state: which of A to D it lies in."""
    return np.asarray((states.levels - 1) // LEVELS_PER_STATE, dtype=np.int64)


def _occupied(states: States, targets: Targets) -> Mask:
    """Which living states have a share."""
    return np.asarray(np.take(targets.shares, _group(states)) > 0)


def _bypassing(rates: Floats, states: States, targets: Targets) -> Floats:
    """(..., states, states) rates, with no move into a state that has no share."""
    occupied, levels, at = _occupied(states, targets), states.levels, states.is_living.nonzero()[0]
    rates = rates.copy()
    for origin, empty in product(occupied.nonzero()[0], (~occupied).nonzero()[0]):
        beyond = (levels - levels[empty]) * np.sign(levels[empty] - levels[origin]) * occupied
        if beyond.max() > 0:
            onward = np.where(beyond > 0, beyond, np.inf).argmin()
            rates[..., at[origin], at[onward]] += rates[..., at[origin], at[empty]]
        rates[..., at[origin], at[empty]] = 0
    rates[..., at[~occupied], :] *= ~states.is_living
    return rates


def _climbed(states: States, steps: Floats) -> Floats:
    """(..., 3) steps, summed from A up to each living state."""
    passed = np.arange(STEPS)[:, None] < _group(states)
    return np.asarray(steps @ passed)


def _on_entry(states: States, factors: Floats) -> Floats:
    """(..., 7) log factors as (..., living states) log factors."""
    return _climbed(states, factors[..., :STEPS])


def _on_rates(states: States, factors: Floats) -> Floats:
    """(..., 7) log factors as (..., states, states) log factors."""
    height = states.start(_climbed(states, factors[..., STEPS:-1]))
    moving = (height[..., None, :] - height[..., None]) * states.is_living
    return np.asarray(moving + factors[..., -1, None, None] * states.masks[Move.DEATH])
