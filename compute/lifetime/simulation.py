"""Seeded lives in the monthly model."""

from dataclasses import dataclass
from functools import cache

import numpy as np
from numpy.typing import NDArray

from compute import lazy_scipy
from compute.lifetime.model import LAST_MONTH, SPELLS, log_odds, traits
from compute.lifetime.scenario import FIRST_AGE

# The paper's cohort of 65-year-olds (Table 10.11).
MALE, WHITE, EARLIER_STAY, IN_HOME = 0.44, 0.91, 0.0038, 0.0062
FIRST_HOME, RETURNED, REPEAT_HOME = (SPELLS.index(spell) for spell in SPELLS[1:])
Whole = NDArray[np.int64]


@dataclass(frozen=True)
class Cohort:
    """Months count from the 65th birthday. The month of a death or a discharge counts in full."""

    death_month: Whole  # by person
    person: Whole  # this and the next two: by stay, in order of time
    months_before: Whole
    months: Whole


def simulate(gender: str, age: int, people: int, seed: int) -> Cohort:
    """Lives that alternate between spells in the community and in a home, until death or 120.

    In each month a spell may end, and its end is either a death or a move to the other place. From
    65, they are the paper's cohort. From a later `age`, they are those of it who have never been
    admitted.
    """
    random, start = np.random.default_rng(seed), 12 * (age - FIRST_AGE)
    leaving, dying = _shipped_odds()

    # The first community spell: eight kinds of people, and the month of leaving for each.
    kinds = np.indices((2, 2, 2)).reshape(3, -1).T
    chances = np.array([{"all": MALE, "male": 1, "female": 0}[gender], WHITE, EARLIER_STAY])
    features = traits(kinds, 0)
    staying = lazy_scipy.special.expit(-features @ leaving[0].T)
    staying[:, 0], staying[:, -1] = 1, 0
    gone = 1 - staying.cumprod(-1)
    weights = np.where(kinds, chances, 1 - chances).prod(-1) * (1 - gone[:, start])
    joint = weights[:, None] * np.diff(gone[:, start:]) / (1 - gone[:, start, None])
    counts = random.multinomial(people, (joint / joint.sum()).ravel())
    kind, month = np.divmod(np.repeat(np.arange(joint.size), counts), joint.shape[1])
    month += start + 1
    admitted = random.random(people) >= lazy_scipy.special.expit(features @ dying[0].T)[kind, month]
    if not start:
        already = random.random(people) < IN_HOME
        month[already], admitted[already] = 0, True

    # Later spells: all of one kind together, month by month of the spell.
    who, spell = np.flatnonzero(admitted & (month < LAST_MONTH)), FIRST_HOME
    stays = [(who[:0], month[:0], month[:0])]
    while who.size:
        starts, group = _in_use(month.take(who) * len(kinds) + kind.take(who))
        features = traits(kinds[starts % len(kinds)], starts // len(kinds) + 1)
        months = _spell_months(features, group, leaving[spell], random)
        months = np.minimum(months, LAST_MONTH - month[who])
        if spell != RETURNED:
            stays.append((who, month[who], months))
        month[who] += months
        odds = np.einsum("pt,pt->p", features.take(group, 0), dying[spell].take(months, 0))
        dies = random.random(who.size) < lazy_scipy.special.expit(odds)
        who = who[~dies & (month[who] < LAST_MONTH)]
        spell = REPEAT_HOME if spell == RETURNED else RETURNED
    return Cohort(month, *map(np.concatenate, zip(*stays, strict=True)))


@cache
def _shipped_odds() -> tuple[np.ndarray, np.ndarray]:
    return log_odds("leave"), log_odds("exit")


def _in_use(codes: Whole) -> tuple[Whole, Whole]:
    """As `np.unique` with its inverse, but without sorting."""
    used = np.bincount(codes) > 0
    return used.nonzero()[0], (used.cumsum() - 1).take(codes)


def _spell_months(
    features: np.ndarray, group: Whole, leaving: np.ndarray, random: np.random.Generator
) -> Whole:
    """A spell ends once its summed hazard passes a draw. It is summed in growing stretches.

    People of one kind who start in the same month form a `group`, and share a row of `features`.
    """
    months, left = np.full(group.size, LAST_MONTH), random.standard_exponential(group.size)
    inside, first = np.arange(group.size), 1
    while inside.size and first <= LAST_MONTH:
        present, group = _in_use(group)
        features = features.take(present, 0)
        odds = leaving[first : 2 * first] @ features.T  # (months, groups)
        hazard = np.log1p(np.exp(np.minimum(odds, 50))).cumsum(0)
        whole = hazard[-1].take(group)
        ends, stays = np.flatnonzero(whole >= left), np.flatnonzero(whole < left)
        passed = (hazard.take(group.take(ends), 1) < left.take(ends)).sum(0, np.int16)
        months[inside.take(ends)] = first + passed
        inside, group, left = inside.take(stays), group.take(stays), (left - whole).take(stays)
        first *= 2
    return months
