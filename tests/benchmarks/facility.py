"""The simulation of a home against plain NumPy, the price of calibrating, and its growth."""

from itertools import count

import numpy as np

import api
from compute.facility import Plan, bands, project
from compute.facility.plan import AS_IN_RELEASE_0_1
from compute.facility.series import HOME
from tests.benchmarks.measure import (
    against_peers,
    assert_same_distribution,
    peak_megabytes,
    report,
    side_by_side,
)

FUTURES, MONTHS = 1000, 180


def home(beds):
    counts = {"in_a": 0, "in_b": beds // 4, "in_c": beds // 4, "in_d": beds // 2}
    return project(Plan(**counts, beds=beds, **AS_IN_RELEASE_0_1))


def whole_job(homes, **settings):
    """A new case mix each time, so that no calibration comes from the cache."""
    return lambda: api.facility(a=next(homes), b=29, c=30, d=28, beds=120, **settings)


def ours(projection):
    """By future and month: the residents in A to D, and the deaths so far."""
    course = bands(projection, FUTURES).simulated.parts[HOME].course
    return course.residents, course.deaths


def plain_numpy(mix):
    """All beds of all futures at once, from move to move. Monthly steps would draw far more."""
    random, admitted = np.random.default_rng(1), mix.admitted.ravel()
    rates = np.maximum(mix.chain.rates_per_year[:, :4] / 12, 0).reshape(-1, 5)
    leaving = rates.sum(1)
    thresholds = (rates.cumsum(1) / leaving[:, None]).T[:4].copy()
    today = [random.choice(each.cells, (FUTURES, each.count), p=each.shares) for each in mix.today]
    cell = np.hstack(today).ravel()
    row = np.repeat(np.arange(FUTURES) * (MONTHS + 1), cell.size // FUTURES)
    clock, changes = np.zeros(cell.size), np.zeros(FUTURES * (MONTHS + 1) * 5, int)
    np.add.at(changes, 5 * row + cell % 4, 1)
    while cell.size:
        clock += random.standard_exponential(cell.size) / leaving[cell]
        going = np.flatnonzero(clock < MONTHS)
        cell, row, clock = cell[going], row[going], clock[going]
        at, state, chance = 5 * (row + clock.astype(int) + 1), cell & 3, random.random(cell.size)
        target = sum(chance >= each[cell] for each in thresholds)
        cell += target - state
        died = np.flatnonzero(target == 4)
        cell[died] = random.choice(admitted.size, died.size, p=admitted)
        np.add.at(changes, at + state, -1)
        np.add.at(changes, at + (cell & 3), 1)
        np.add.at(changes, at[died] + 4, 1)
    totals = changes.reshape(FUTURES, -1, 5).cumsum(1)
    return totals[..., :4], totals[..., 4]


def check():
    small = home(120)
    for mine, theirs in zip(ours(small), plain_numpy(small.mix), strict=True):
        assert_same_distribution(mine, theirs)


def run():
    check()
    small = home(120)
    peers = {"plain NumPy": lambda: plain_numpy(small.mix)}
    yield from against_peers("120 beds", lambda: ours(small), peers, rounds=15)

    fitted, plain = side_by_side(
        whole_job(count(15), place="CH"), whole_job(count(15), **AS_IN_RELEASE_0_1), rounds=15
    )
    detail = f"{fitted:.3f} against {plain:.3f} s"
    yield report("A calibrated home, times the time", fitted / plain, detail, at_most=1.5)

    short, long = side_by_side(
        lambda: bands(home(1000), FUTURES), lambda: bands(home(10_000), FUTURES), rounds=3
    )
    detail = f"{long:.1f} against {short:.2f} s"
    yield report("Ten times the beds, times the time", long / short, detail, at_most=12)
    peak = peak_megabytes("from tests.benchmarks.facility import *; bands(home(10_000), FUTURES)")
    yield report("10,000 beds, MB", peak, "1,000 futures, the whole process", at_most=1000)
