"""100,000 simulated lives against plain NumPy, which also follows all lives at once."""

import numpy as np
from scipy.integrate import cumulative_trapezoid
from scipy.special import expit

from compute.financing.calibration import printed
from compute.financing.results import starting_mix
from compute.lifetime import model, simulation
from compute.lifetime.model import LAST_MONTH
from tests.benchmarks.measure import (
    against_peers,
    assert_same_distribution,
    peak_megabytes,
    report,
    side_by_side,
)

LIVES = 100_000


def us():
    """Each life's months until death, and its months in a home."""
    cohort = simulation.simulate("all", 65, LIVES, 1)
    return cohort.death_month, np.bincount(cohort.person, cohort.months, LIVES)


def plain_us():
    """The long first spell is drawn from a table for each kind, and the others month by month."""
    random, leaving, dying = np.random.default_rng(2), *map(model.log_odds, ("leave", "exit"))
    shares = simulation.MALE, simulation.WHITE, simulation.EARLIER_STAY
    kinds = np.indices((2, 2, 2)).reshape(3, -1).T
    kind = random.choice(8, LIVES, p=np.where(kinds, shares, np.subtract(1, shares)).prod(1))
    month, in_home, first = np.zeros(LIVES, int), np.zeros(LIVES, int), model.traits(kinds, 0)
    for each, gone in enumerate(1 - expit(-first @ leaving[0, 1:-1].T).cumprod(1)):
        who = np.flatnonzero(kind == each)
        month[who] = 1 + np.searchsorted(gone, random.random(who.size))
    alive = random.random(LIVES) >= expit(first @ dying[0].T)[kind, month]
    already = random.random(LIVES) < simulation.IN_HOME
    month[already], alive[already] = 0, True

    who, spell = np.flatnonzero(alive & (month < LAST_MONTH)), 1
    while who.size:
        traits = model.traits(kinds[kind[who]], month[who] + 1)
        months, inside, theirs = LAST_MONTH - month[who], np.arange(who.size), traits
        for t in range(1, LAST_MONTH):
            leaves = random.random(inside.size) < expit(theirs @ leaving[spell, t])
            if leaves.any():
                months[inside[leaves]] = np.minimum(months[inside[leaves]], t)
                inside, theirs = inside[~leaves], theirs.compress(~leaves, 0)
                if not inside.size:
                    break
        month[who] += months
        in_home[who] += months * (spell != 2)
        dies = random.random(who.size) < expit((traits * dying[spell, months]).sum(1))
        who, spell = who[~dies & (month[who] < LAST_MONTH)], 3 if spell == 2 else 2
    return month, in_home


def portugal():
    """Each life's months in each state."""
    return printed().chain().simulate(starting_mix("65"), 65, 40, LIVES, 1).months_in_state.T


def plain_portugal():
    """An approximation: it inverts a monthly table of each state's cumulative rate."""
    random, grid = np.random.default_rng(2), np.arange(481.0)
    rates = np.maximum(printed().chain().generator(65 + grid / 12) / 12, 0)
    hazard = cumulative_trapezoid(rates.sum(2), axis=0, initial=0).T
    between = (rates[1:] + rates[:-1])[:, :4].cumsum(2)
    thresholds = (between[..., :4] / between[..., 4:]).transpose(1, 2, 0).copy()
    state = random.choice(5, LIVES, p=starting_mix("65"))
    clock, months = np.zeros(LIVES), np.zeros((4, LIVES))
    while (state < 4).any():
        for each in range(4):
            who = np.flatnonzero(state == each)
            now = clock[who]
            month = now.astype(int)
            so_far = hazard[each][month] + (now - month) * np.diff(hazard[each])[month]
            then = np.interp(so_far + random.standard_exponential(who.size), hazard[each], grid)
            months[each, who] += then - now
            month, chance = np.minimum(then.astype(int), 479), random.random(who.size)
            target = sum(chance >= limit[month] for limit in thresholds[each])
            clock[who], state[who] = then, np.where(then < 480, target, 4)
    return months


def check():
    for ours, plain in ((us, plain_us), (portugal, plain_portugal)):
        assert_same_distribution(np.transpose(ours()), np.transpose(plain()))


def run():
    check()
    yield from against_peers("US lives", us, {"plain NumPy": plain_us}, rounds=15)
    exact, rough = side_by_side(portugal, plain_portugal, rounds=15)
    detail = f"{1000 * exact:.0f} against {1000 * rough:.0f} ms"
    yield report("Portuguese lives, times as fast as an approximation", rough / exact, detail)
    peak = peak_megabytes("from tests.benchmarks.lives import *; us(); portugal()")
    yield report("100,000 lives, MB", peak, "the whole process", at_most=500)
