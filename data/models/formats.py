"""The two kinds of model file."""

import hashlib
from functools import cached_property
from typing import Annotated, Any, Literal, Self

import numpy as np
from numpy.typing import ArrayLike, NDArray
from pydantic import BaseModel, ConfigDict, Field, model_validator

from data.cantons import CANTONS
from data.care import CARE_LEVELS, STATES

PERIOD = "since entry"  # the covariate that a fit adds for periods

Label = Annotated[str, Field(min_length=1, max_length=300)]
Grade = Literal["good", "caution", "poor"]
Share = Annotated[float, Field(ge=0, le=1)]
Modest = Annotated[float, Field(ge=-1e15, le=1e15)]


def _if_given(default: Any) -> Any:
    """A key of a later version. A file holds it only where it says something."""
    return Field(default=default, exclude_if=lambda given: given == default)


class Part(BaseModel):
    """Frozen, finite, and without unknown keys."""

    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False, defer_build=True)


class Saved(Part):
    """A model file."""

    name: str = Field(default="", max_length=80)

    @cached_property
    def id(self) -> str:
        """The same figures get the same id on any server, whatever they are called."""
        figures = self.model_dump_json(exclude={"name"}, exclude_defaults=True)
        return hashlib.sha256(figures.encode()).hexdigest()[:12]


class Covariate(Part):
    """A number, or else categories of which the first is the reference."""

    name: Label
    categories: tuple[Label, ...] = Field(default=(), max_length=20)
    # At entry: the categories' shares, or the number's 10th, 30th, 50th, 70th and 90th percentile.
    typical: tuple[Modest, ...]
    # A page's own controls set these two. `genders` holds the values of a woman and of a man.
    role: Literal["gender", "age"] | None = None
    genders: tuple[Label, Label] | None = None
    women: Share | None = None
    # From version 3. An age that `advances` was on average `lag_years` old when it was used.
    advances: bool = _if_given(False)
    lag_years: Annotated[float, Field(ge=0, le=100)] = _if_given(0.0)
    # The years since entry, from 0, at which each of these values begins.
    schedule: tuple[tuple[Modest, Label], ...] = _if_given(())
    changes: bool = _if_given(False)  # within stays, in some other way

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if len(self.typical) != (len(self.categories) or 5):
            raise ValueError("typical does not fit the categories")
        if (self.role == "gender") != bool(self.genders and self.women is not None):
            raise ValueError("a gender needs its two values and the share of women")
        if self.role == "age" and self.categories:
            raise ValueError("an age is a number")
        for value in (*(self.genders or ()), *(value for _, value in self.schedule)):
            if not np.isfinite(self.values(value)).all():
                raise ValueError("a value is not finite")
        starts = [start for start, _ in self.schedule]
        if starts and (self.role or starts[0] or len(starts) > 20 or any(np.diff(starts) <= 0)):
            raise ValueError("a schedule starts at 0 and rises")
        if self.advances and self.role != "age":
            raise ValueError("only an age advances")
        return self

    @property
    def terms(self) -> list[str]:
        """Its columns in the design."""
        return [f"{self.name}={each}" for each in self.categories[1:]] or [self.name]

    @property
    def usual(self) -> str | float:
        """The commonest category, or the median."""
        return self.categories[np.argmax(self.typical)] if self.categories else self.typical[2]

    def values(self, value: str | float) -> list[float]:
        """Its part of a row of the design."""
        if not self.categories:
            return [float(value)]
        at = self.categories.index(str(value))
        return [float(at == other) for other in range(1, len(self.categories))]

    def scheduled(self, years: ArrayLike) -> NDArray[np.float64]:
        """Its part of the design at some times since entry, as (times, terms)."""
        starts, values = zip(*self.schedule, strict=True)
        now = np.searchsorted(np.round(starts, 8), np.round(np.asarray(years), 8), "right") - 1
        return np.asarray(np.array([*map(self.values, values)])[now])


class CareModel(Saved):
    """`estimates[term][move]` are logs of rates per year; the first term is the baseline."""

    format: Literal["carecast-care-model"]
    version: Literal[1, 2, 3, 4]
    simulated: bool  # fitted to the example
    states: tuple[Label, ...] = Field(min_length=1, max_length=15)  # without death
    # States named 1, 2 and 3 may be anything, so the file says if they are care levels.
    swiss_levels: bool = _if_given(False)
    death: Label | None
    moves: tuple[tuple[Label, Label], ...] = Field(min_length=1)
    covariates: tuple[Covariate, ...]
    estimates: tuple[tuple[Modest, ...], ...]
    covariance: tuple[tuple[Modest, ...], ...] = Field(max_length=400)  # of the estimates, by row
    undetermined: tuple[int, ...]  # places in that order. They hold where the fit stopped
    entry_shares: tuple[Share, ...]
    people: int = Field(ge=1, le=10**9)
    followed_years: float = Field(ge=0, le=1e6)  # within which nine in ten records end
    minus2loglik: float
    # From version 3. The exits that people take alive, and the stays if there are more than people.
    leaving: tuple[Label, ...] = _if_given(())
    stays: Annotated[int, Field(ge=0, le=10**9)] = _if_given(0)
    # Directions in which the estimates could move without a change in the likelihood.
    flat: tuple[tuple[Modest, ...], ...] = _if_given(())
    # From version 4, which always has `stays`: whether the fit was good enough to plan with.
    grade: Grade | None = _if_given(None)

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        terms = 1 + sum(len(each.terms) for each in self.covariates)
        size = terms * len(self.moves)
        if np.shape(self.estimates) != (terms, len(self.moves)):
            raise ValueError("the estimates do not fit the terms and moves")
        if np.shape(self.covariance) != (size, size) or not set(self.undetermined) <= {
            *range(size)
        }:
            raise ValueError("the covariance does not fit the estimates")
        if any(len(direction) != size for direction in self.flat) or len(self.flat) > size:
            raise ValueError("the flat directions do not fit the estimates")
        targets = (*self.states, self.death, *self.leaving)
        if len({*targets}) < len(targets):
            raise ValueError("two states have one name")
        if any(a not in self.states or b not in targets or a == b for a, b in self.moves):
            raise ValueError("a move names an unknown state")
        if len(self.entry_shares) != len(self.states) or abs(sum(self.entry_shares) - 1) > 1e-7:
            raise ValueError("the entry shares do not fit the states")
        if self.swiss_levels and (self.version < 2 or not {*self.states} <= {*CARE_LEVELS}):
            raise ValueError("the states are not care levels")
        if (self.version >= 4) != bool(self.grade) or (self.grade and not self.stays):
            raise ValueError("version 4 holds a verdict and its stays, and no earlier one does")
        return self

    @property
    def by_level(self) -> bool:
        """Whether its states are Swiss care levels. In version 1, only all twelve show that."""
        return self.swiss_levels or (self.version == 1 and self.states == CARE_LEVELS)

    @property
    def usable(self) -> bool:
        """Whether it can stand in for Geneva's."""
        return (self.by_level or {*self.states} <= {*STATES}) and self.death is not None


Rate = Annotated[float, Field(gt=1e-12, le=1)]
ByAge = Annotated[tuple[Rate, ...], Field(min_length=7, max_length=7)]


class PrevalenceModel(Saved):
    """`rates` are by canton: men, then women, by age class, in the last year.

    From version 2 they give each canton's count of that year. Before, they are the regression's.
    """

    format: Literal["carecast-prevalence-model"]
    version: Literal[1, 2]
    simulated: bool
    outcome: Literal["total", "institution"]
    years: tuple[int, int]
    coefficients: dict[Label, tuple[float, float | None, float | None]]  # with the 95% interval
    smearing: float
    rates: dict[str, tuple[ByAge, ByAge]]

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if not self.rates.keys() <= {*CANTONS}:
            raise ValueError("unknown canton")
        return self

    @property
    def usable(self) -> bool:
        """Whether it can stand in for the paper's."""
        return bool(self.rates)

    @property
    def is_average(self) -> bool:
        """Whether its rates are a mean over several years, and not those of the last."""
        first, last = self.years
        return self.version == 1 and first < last and "year" not in self.coefficients
