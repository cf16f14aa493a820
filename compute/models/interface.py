"""The one interface of a resident model. The resident, compare and home code know no other."""

from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple, Self

import numpy as np

from compute.markov import Floats
from compute.markov.units import Mask
from compute.models.entrants import BAND_AGES, table5
from compute.models.standing import Standing
from compute.models.states import States
from data.care import ALL_PROFILES, ENTRY_MIX, MIDDLE_LEVELS, PROFILES
from data.genders import GENDERS
from data.messages import InputError, Message
from data.models.formats import Covariate

TRAITS = ("profile", "gender", "age")  # the keys of the settings that a model may heed
# An uncertain model's 95% intervals are the quantiles `INTERVAL` of so many draws.
DRAWS, INTERVAL = 400, (0.025, 0.975)
LONGEST_MEAN_MONTHS = 1200
ENDLESS = Message("With these settings, the model’s residents would live for over 100 years more.")


class Withheld(InputError):
    """A prediction would rest on an effect that has no estimate."""


class Person(NamedTuple):
    """What rates may depend on. `profile` is one of the model's `profiles`; the age is in years."""

    profile: str
    gender: str
    entry_age: float


@dataclass(frozen=True)
class Remarks:
    """What a model says beside particular results. None says nothing.

    The two on a home may use `{time}`, its mean stay, `{level}`, its mean level in the long run,
    and `{factor}`, on mortality.
    """

    survival: Message | None = None
    entry_in_a: Message | None = None
    all_profiles: Message | None = None
    all_ages: Message | None = None
    home: Message | None = None
    home_with_own_stay: Message = Message(
        "Mortality is multiplied by {factor} to give your average stay."
    )
    admissions: Message = Message("As in the model’s data")
    rates: Message = Message("The rates of this model")


class ResidentModel(ABC):
    """A continuous-time Markov model of a stay. Its rates may change with the time since entry.

    A model sets `id`, `name`, `source` and `states`, and answers `rates` and `entry_shares`. The
    rest has defaults. It must not change once made, since results are kept by model.
    """

    id: str  # in links and on the command line
    name: Message
    source: Message  # under every chart
    states: States
    traits: frozenset[str] = frozenset()  # those of `TRAITS` that change its rates
    remarks: Remarks = Remarks()
    uncertain: bool = False  # whether `rates` can draw from the uncertainty of its estimates
    standing: Standing | None = None  # the verdict on its fit, if a user made that
    # Whether it is calibrated to the user's place. One from their own records is used as it is.
    adaptable: bool = False
    covariates: tuple[Covariate, ...] = ()  # inputs of its own, beyond the `traits`
    values: tuple[tuple[str, str | float], ...] = ()  # of those, where they are not the usual one
    phase_starts: tuple[float, ...] = (0.0,)  # months since entry at which its rates change, and 0
    ages: bool = False  # whether those changes follow the resident's age
    # Added to a home's entry shares, so that it can admit into a state where nobody was seen to.
    unseen_share: float = 1e-12

    @abstractmethod
    def rates(self, people: Sequence[Person], draws: int = 0) -> Floats:
        """Transition intensities per year at entry and three stars, as (people, states, states).

        Entry `[p, i, j]` times a short time in years is the probability that person `p` moves from
        `i` to `j` within it. An `uncertain` model answers `draws` with a first axis of so many
        seeded draws.
        """

    def rates_by_phase(self, people: Sequence[Person], draws: int = 0) -> Floats:
        """`rates` from each of `phase_starts` on, along a new first axis."""
        return self.rates(people, draws)[None]

    def require_estimates(self, people: Sequence[Person], starts: Floats) -> None:
        """Refuse people, with (people, living states) starts, of whom the model knows nothing."""
        return

    @abstractmethod
    def entry_shares(self, gender: str) -> Floats:
        """How one gender's admissions divide, as (`profiles`, living states), in any unit."""

    @property
    def entry_genders(self) -> Mapping[str, float]:
        """Admissions by gender, in any unit."""
        return {gender: table5("gender", gender) for gender in GENDERS}

    @property
    def entry_ages(self) -> Mapping[int, float]:
        """Admissions by whole age from 65 to 105, in any unit."""
        return {age: table5("entry_age", band) for band, age in BAND_AGES.items()}

    @property
    def holds(self) -> Mask:
        """Which living states it has rates for. Nobody starts in the others."""
        return np.ones(len(self.states.living), bool)

    @property
    def fingerprint(self) -> str | None:
        """Text that changes whenever its figures do. Without one, no result is cached on disk."""
        return None

    def caveats(self, entry_age: float | None = None) -> list[Message]:
        """The limits of every result for one entry age, or without one for a whole home."""
        return []

    def horizon_caveats(self, months: float) -> list[Message]:
        """The limits of a figure that looks `months` ahead."""
        return []

    def but(self, name: str, value: str | float) -> Self:
        """The model with one of its `covariates` changed."""
        raise KeyError(name)

    def value(self, covariate: Covariate) -> str | float:
        """The chosen value of one of its `covariates`, or else the usual one."""
        return dict(self.values).get(covariate.name, covariate.usual)

    @property
    def profiles(self) -> tuple[str, ...]:
        """The health profiles that it tells apart."""
        return PROFILES if "profile" in self.traits else (ALL_PROFILES,)

    @property
    def ignored(self) -> list[str]:
        """Those of `TRAITS` that have no effect under it."""
        return [key for key in TRAITS if key not in self.traits]

    def nearest(self, state: str) -> Mask:
        """The living states that stand for one of A to D or for a level, among those it `holds`."""
        levels = self.states.levels
        if state in MIDDLE_LEVELS:  # its three levels are equally near
            distance = np.maximum(abs(levels - MIDDLE_LEVELS[state]), 1)
        else:
            distance = abs(levels - int(state))
        holds = self.holds
        return np.asarray(holds & (distance == distance[holds].min()))

    def entering(self, gender: str, state: str = ENTRY_MIX, profile: str = ALL_PROFILES) -> Floats:
        """`entry_shares`, narrowed to an entry state or level and to a profile. They add up to 1.

        Where none of its admissions fit, the `nearest` states share alike.
        """
        wanted = self.holds if state == ENTRY_MIX else self.nearest(state)
        rows = [profile in (each, ALL_PROFILES) or each == ALL_PROFILES for each in self.profiles]
        fitting = np.outer(rows, wanted)
        shares = self.entry_shares(gender) * fitting
        shares = shares if shares.any() else fitting.astype(float)
        return np.asarray(shares / sum(shares.sum(-1)))
