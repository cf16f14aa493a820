"""100,000 simulated lives against plain loops over one life at a time."""

import math
import random

import numpy as np

from compute.financing.calibration import printed
from compute.financing.results import starting_mix
from compute.lifetime import model, simulation
from tests.benchmarks.measure import peak_megabytes, report, side_by_side

LIVES = 100_000


def us():
    return simulation.simulate("all", 65, LIVES, 1).death_month


def plain_us():
    """Month by month, with the splines already worked into tables."""
    leaving, dying = (model.log_odds(name).tolist() for name in ("leave", "exit"))
    shares = simulation.MALE, simulation.WHITE, simulation.EARLIER_STAY

    def happens(weights, traits):
        odds = sum(weight * trait for weight, trait in zip(weights, traits, strict=True))
        return random.random() < 1 / (1 + math.exp(-odds))

    deaths = []
    for _ in range(LIVES):
        kind = [1, *(random.random() < share for share in shares)]
        spell, t, traits = int(random.random() < simulation.IN_HOME), 0, [*kind, 1, 1, 1]
        for month in range(1, model.LAST_MONTH + 1):
            t += 1
            if happens(leaving[spell][t], traits):
                if happens(dying[spell][t], traits):
                    break
                spell, t = (1, 2, 3, 2)[spell], 0
                traits = [*kind, month + 1, (month + 1) ** 2, (month + 1) ** 3]
        deaths.append(month)
    return deaths


def portugal():
    return printed().chain().simulate(starting_mix("65"), 65, 40, LIVES, 1).months


def plain_portugal():
    """Month by month, with each month's transition matrix ready-made."""
    steps, start = printed().chain().steps(65, 40, 12).tolist(), starting_mix("65").tolist()
    lives = []
    for _ in range(LIVES):
        state, months = random.choices(range(5), start)[0], [0] * 4
        for step in steps:
            months[state] += 1
            if (state := random.choices(range(5), step[state])[0]) == 4:
                break
        lives.append(sum(months) - 0.5)
    return lives


def run():
    for name, ours, plain in (("US", us, plain_us), ("Portugal", portugal, plain_portugal)):
        theirs = []
        fast, slow = side_by_side(ours, lambda f=plain, out=theirs: out.extend(f()), rounds=3)
        np.testing.assert_allclose(ours().mean(), np.mean(theirs), rtol=0.01)
        detail = f"{fast:.3f} against {slow:.1f} s"
        yield report(f"{name}, times faster than a plain loop", slow / fast, detail, at_least=50)
    peak = peak_megabytes("from tests.benchmarks.lives import *; us(); portugal()")
    yield report("100,000 lives, MB", peak, "the whole process", at_most=500)
