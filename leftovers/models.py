"""Resident models as release 0.1.0 had them: states in order of need, and death last."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from compute.markov import Floats, Stay
from compute.markov.units import Mask
from compute.models.fitted import FittedModel
from compute.models.interface import Person
from compute.models.states import CARE_STATES, TWELVE_LEVELS
from compute.resident.choice import MODEL
from compute.stars import Quality, star_factors
from data.care import ALL_PROFILES, ENTRY_MIX, LEVELS, STATE_LEVELS, STATES
from data.models import store
from data.models.formats import CareModel, Covariate


def _saved(model: FittedModel) -> CareModel:
    return model.file


def _free(model: FittedModel) -> list[Covariate]:
    return [*model.covariates]


def has(self: FittedModel, role: str) -> bool:
    """Whether a model knows of `gender`, or of `age`."""
    return role in self.traits


saved, free = property(_saved), property(_free)


@dataclass(frozen=True)
class Own:
    """A saved model, and values for some of its covariates. The setting `model` takes it."""

    id: str
    values: tuple[tuple[str, str | float], ...] = ()

    @cached_property
    def _model(self) -> FittedModel:
        return FittedModel(store.load(CareModel, self.id), self.values)

    def __str__(self) -> str:
        return MODEL.write(self._model)

    @property
    def saved(self) -> CareModel:
        return _saved(self._model)

    @property
    def free(self) -> list[Covariate]:
        return _free(self._model)

    @property
    def states(self) -> tuple[str, ...]:
        return self._model.states.names

    @property
    def holds(self) -> Mask:
        return self._model.holds

    def nearest(self, state: str) -> Mask:
        return self._model.nearest(state)

    def entering(self, state: str | None = None) -> Floats:
        return np.asarray(self._model.entering("female", state or ENTRY_MIX)[0])  # as for men

    def has(self, role: str) -> bool:
        return has(self._model, role)

    def value(self, covariate: Covariate) -> str | float:
        return self._model.value(covariate)

    def but(self, name: str, value: str | float) -> "Own":
        return Own(self.id, self._model.but(name, value).values)

    def rates(self, people: Sequence[tuple[str, float]], draws: int = 0) -> Floats:
        return self._model.rates([Person(ALL_PROFILES, *each) for each in people], draws)

    def unknown_exits(self, people: Sequence[tuple[str, float]]) -> Mask:
        return self._model.unknown_exits([Person(ALL_PROFILES, *each) for each in people])


def levels_of(states: Sequence[str]) -> Floats:
    """The care level of each living state of a chain: A to D, or the twelve levels."""
    return STATE_LEVELS if states[0] in STATES else LEVELS.copy()


def alike(stays: Sequence[Stay]) -> Sequence[Stay]:
    """The stays over one set of states. Beside twelve levels, A to D are 2, 5, 8 and 11."""
    widest = max(stays, key=lambda each: len(each.states))
    placed = np.eye(len(TWELVE_LEVELS.names))[[*CARE_STATES.levels.astype(int) - 1, -1]]
    return [
        each
        if each.states == widest.states
        else Stay(
            widest.states, widest.living, placed.T @ each.generator @ placed, each.start @ placed
        )
        for each in stays
    ]


def at_quality(rates: Floats, care: Quality) -> Floats:
    """Matrices of rates at a home's stars. A move to a later state is worsening."""
    worsening, recovery = star_factors(care.quality, care.quality_effect_pct / 100)
    return np.asarray(np.triu(rates, 1) * worsening + np.tril(rates, -1) * recovery)
