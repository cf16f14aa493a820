"""The course of the short-stay beds. Guests keep their care state, since they soon leave.

Each bed goes through spells of one mean length, and a spell is a guest's with the probability of
the occupancy. So every month looks like the one before, but for new beds, which fill in one.
"""

import numpy as np

from compute.facility.expected import Counted, Course
from compute.facility.plan import Plan
from compute.markov import DAYS_PER_MONTH, Floats


def expected_guests(plan: Plan, shares: Floats) -> Course:
    """With `shares` of the guests in A to D. Every stay ends in a discharge."""
    beds = np.append(plan.short_beds, plan.short_beds_by_month(12 * plan.years))
    guests = np.outer(beds * plan.short_occupancy_pct / 100, shares)
    months = guests.cumsum(0) - (guests + guests[0]) / 2
    ended = months.sum(1) * DAYS_PER_MONTH / plan.short_days
    return Course(guests, months, 0 * ended, ended)


def simulated_guests(plan: Plan, shares: Floats, futures: int, seed: int) -> Course:
    """`futures` courses, a month at a time."""
    random, occupancy = np.random.default_rng(seed), plan.short_occupancy_pct / 100
    chances = [*(occupancy * shares), 1 - occupancy]  # the last is an empty bed
    spells = DAYS_PER_MONTH / plan.short_days  # that end in a bed in a month
    renewed = -np.expm1(-spells)
    beds, ended = [random.multinomial(plan.short_beds, chances, futures)], [np.zeros(futures)]
    for opened in np.diff(plan.short_beds_by_month(12 * plan.years), prepend=plan.short_beds):
        gone = random.binomial(beds[-1], renewed)
        beds.append(beds[-1] - gone + random.multinomial(gone.sum(-1) + opened, chances))
        came_and_went = random.poisson(gone.sum(-1) * occupancy * (spells / renewed - 1))
        ended.append(ended[-1] + gone[:, :-1].sum(-1) + came_and_went)
    guests, discharges = np.stack(beds, 1)[..., :-1].astype(float), np.stack(ended, 1)
    return Counted(guests, 0 * discharges, discharges)
