"""What moves the number of residents, as named steps in a row.

    residents = today's × bridge × more-people × ageing × use × delay × at-home

Each step is a factor, as (the place's cantons, years), and is 1 in the base year. A step's effect
in beds is what it adds to the product of those before it, so the order matters for that alone.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np

from compute.beds.demand import Demand
from compute.beds.scenario import BedPlan
from compute.beds.start import Start
from compute.beds.use import LEVELS_PER_LOG_USE, log_use_of
from compute.homes import tilted
from compute.markov import Floats
from data.care import LEVELS, LEVELS_PER_STATE

LIGHT = LEVELS <= LEVELS_PER_STATE


@dataclass(frozen=True)
class Future:
    """A plan on one population scenario and one path of use."""

    plan: BedPlan
    start: Start
    demand: Demand
    scenario: str
    path: str
    shift: Floats | float = 0  # of log use, by year: to see what it would do if that were off

    @cached_property
    def log_use(self) -> Floats:
        """Its change since the base year, as (cantons, years)."""
        cantons, years = self.demand.cantons, len(self.demand.years)
        return log_use_of(cantons, self.path, self.plan.base_year, years) + self.shift

    @cached_property
    def mixes(self) -> Floats:
        """Care gets heavier as use falls. Shares of care days, as (cantons, years, levels)."""
        mixes = np.array([each.mix for each in self.start.homes])[:, None]
        if not (rise := -LEVELS_PER_LOG_USE * self.log_use).any():
            return np.repeat(mixes, rise.shape[1], axis=1)
        pairs = zip(mixes[:, 0].tolist(), rise.tolist(), strict=True)
        return np.array([_heavier(tuple(mix), tuple(up)) for mix, up in pairs])

    @cached_property
    def moving(self) -> Floats:
        """The share of each level that is cared for at home instead, as (years, levels)."""
        return np.asarray((self.demand.phase * self.plan.at_home_pct / 100)[:, None] * LIGHT)

    @cached_property
    def residents(self) -> dict[str, Floats]:
        """After each step, as (cantons, years). The last is the forecast."""
        after, residents = {}, self.start.of(lambda each: each.residents)[:, None]
        for step in STEPS:
            for name, factor in step(self).items():
                after[name] = residents = residents * factor
        return after


@lru_cache(maxsize=256)
def _heavier(mix: tuple[float, ...], rise: tuple[float, ...]) -> Floats:
    """A canton's mix in each year. Every population scenario and lever asks for the same ones."""
    return tilted(np.array(mix), mix @ LEVELS + rise)


def demography(future: Future) -> dict[str, Floats]:
    """More people of 65 and over, and older ones, if each age uses homes as it does today."""
    stages = future.demand.stages(future.scenario)
    before = [np.ones(1), *stages.values()]
    return {name: stages[name] / last for name, last in zip(stages, before, strict=False)}


def use(future: Future) -> dict[str, Floats]:
    """The change in how many people of a given age live in homes."""
    return {"use": np.exp(future.log_use)}


def delay(future: Future) -> dict[str, Floats]:
    """Dependency that starts later: each age gets the rate of a younger one."""
    growth, scenario = future.demand.growth, future.scenario
    return {"delay": growth(scenario, future.plan.delay_years) / growth(scenario)}


def at_home(future: Future) -> dict[str, Floats]:
    """The residents who remain, once some of those at the light levels are cared for at home."""
    moved = (future.mixes * future.moving).sum(-1) if future.plan.at_home_pct else np.zeros(1)
    return {"at-home": 1 - moved}


STEPS: tuple[Callable[[Future], dict[str, Floats]], ...] = (demography, use, delay, at_home)
