"""The course of the short-stay beds. Guests keep their care state, since they soon leave.

Each bed goes through spells of one mean length, and a spell is a guest's with the probability of
the occupancy. So every month looks like today, and the expected course is a straight line.
"""

import numpy as np

from compute.facility.expected import Counted, Course
from compute.facility.plan import Plan
from compute.markov import DAYS_PER_MONTH, Floats


def expected_guests(plan: Plan, shares: Floats) -> Course:
    """With `shares` of the guests in A to D. Every stay ends in a discharge."""
    months = np.arange(12 * plan.years + 1.0)
    guests = plan.short_beds * plan.short_occupancy_pct / 100 * shares
    ended = months * guests.sum() * DAYS_PER_MONTH / plan.short_days
    return Course(np.tile(guests, (months.size, 1)), np.outer(months, guests), 0 * months, ended)


def simulated_guests(plan: Plan, shares: Floats, futures: int, seed: int) -> Course:
    """`futures` courses, a month at a time."""
    random, occupancy = np.random.default_rng(seed), plan.short_occupancy_pct / 100
    chances = [*(occupancy * shares), 1 - occupancy]  # the last is an empty bed
    spells = DAYS_PER_MONTH / plan.short_days  # that end in a bed in a month
    renewed = -np.expm1(-spells)
    beds, ended = [random.multinomial(plan.short_beds, chances, futures)], [np.zeros(futures)]
    for _ in range(12 * plan.years):
        gone = random.binomial(beds[-1], renewed)
        beds.append(beds[-1] - gone + random.multinomial(gone.sum(-1), chances))
        came_and_went = random.poisson(gone.sum(-1) * occupancy * (spells / renewed - 1))
        ended.append(ended[-1] + gone[:, :-1].sum(-1) + came_and_went)
    guests, discharges = np.stack(beds, 1)[..., :-1].astype(float), np.stack(ended, 1)
    return Counted(guests, 0 * discharges, discharges)
