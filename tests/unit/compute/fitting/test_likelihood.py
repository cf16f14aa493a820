"""The likelihood, apart from the optimiser."""

import numpy as np
import pytest
from pytest import approx
from scipy.linalg import expm

from compute.fitting.exponentials import Paths
from compute.fitting.likelihood import contributions
from compute.fitting.optimiser import Problem
from compute.fitting.panel import Intervals
from compute.fitting.states import ALIVE, DEAD

NAN = np.nan
INTERVALS = Intervals(
    np.array([0, 0, 1, 2, 0, 1, 2]),
    np.array([2, ALIVE, DEAD, DEAD, DEAD, DEAD, 2]),
    np.array([1.5, 2.0, 0.7, 0.0, 3.0, 2.0, 0.2]),
    np.array([NAN, NAN, NAN, NAN, 0.0, 0.5, NAN]),
)
CHAINS = {
    "a cycle, with complex eigenvalues": {(0, 1): 2, (1, 2): 2, (2, 0): 2, (2, 3): 0.3},
    "repeated eigenvalues": {(0, 1): 1, (1, 2): 1, (2, 3): 1},
    "stiff": {(0, 1): 900, (1, 0): 700, (1, 2): 0.5, (0, 3): 0.1, (2, 3): 0.4},
    "a stiff cycle": {(0, 1): 300, (1, 2): 200, (2, 0): 400, (0, 3): 0.1, (2, 3): 0.4},
    "stiff, with repeated eigenvalues": {(0, 1): 90, (1, 2): 90, (2, 3): 1},
    "a jump down": {(0, 1): 1, (1, 2): 0.5, (2, 0): 0.2, (2, 1): 0.1, (1, 3): 0.3, (2, 3): 0.4},
}


def at(rates):
    return np.tile(np.log(rates)[:, None], len(INTERVALS.start))


@pytest.mark.parametrize("name", CHAINS)
def test_every_kind_of_interval_against_the_matrix_exponential(name):
    moves, rates = zip(*CHAINS[name].items(), strict=True)
    q = np.zeros((4, 4))
    q[tuple(np.transpose(moves))] = rates
    q -= np.diag(q.sum(1))
    expected = [
        expm(1.5 * q)[0, 2],
        1 - expm(2 * q)[0, 3],
        (expm(0.7 * q) @ q)[1, 3],
        q[2, 3],
        expm(3 * q)[0, 3],
        expm(2 * q)[1, 3] - expm(0.5 * q)[1, 3],
        expm(0.2 * q)[2, 2],
    ]
    assert np.exp(contributions(INTERVALS, at(rates), moves, 3)[0]) == approx(expected, rel=1e-9)


@pytest.mark.parametrize("name", CHAINS)
def test_gradient_and_information_agree_with_finite_differences(name):
    moves, rates = zip(*CHAINS[name].items(), strict=True)
    design = np.array([np.ones(7), np.linspace(-1, 1, 7)])
    problem = Problem(INTERVALS, design, moves, 3, lambda: None)
    centre = np.array([np.log(rates), np.full(len(moves), 0.2)])
    nudges = 1e-4 * np.eye(centre.size).reshape(-1, *centre.shape)
    pairs = [(problem.at(centre + nudge), problem.at(centre - nudge)) for nudge in nudges]
    point = problem.at(centre)
    slopes = [(up.loglik - down.loglik) / 2e-4 for up, down in pairs]
    bends = [(problem.gradient(down) - problem.gradient(up)) / 2e-4 for up, down in pairs]
    assert problem.gradient(point) == approx(slopes, abs=1e-6)
    assert problem.information(point) == approx(np.array(bends), abs=1e-4)


def test_the_three_ways_agree_on_twelve_levels_without_falling_back(monkeypatch):
    random = np.random.default_rng(3)
    bands = np.repeat(random.uniform(0.3, 2, (3, 12, 10)), 5, -1)
    bands[2, 7] = bands[0, 8] = 150
    bands[0, 0] = bands[2, -1] = 0
    bands[1] = -bands[0] - bands[2] - bands[1] / 4
    start = random.integers(1, 11, 50)
    ends = (start + random.integers(-1, 2, 50) == np.arange(12)[:, None]).astype(float)
    paths = Paths(1, bands, start, ends, random.uniform(0.3, 1, 50))
    sure = paths.squared()
    monkeypatch.delattr(Paths, "squared")
    for way in (paths.summed, paths.spectral):
        for ours, expected in zip(way(), sure, strict=True):
            assert ours == approx(expected, abs=1e-9)


def test_the_gradient_holds_where_a_rate_levels_off():
    moves, rates = zip(*CHAINS["stiff"].items(), strict=True)
    problem = Problem(INTERVALS, np.ones((1, 7)), moves, 3, lambda: None)
    centre = np.log([rates]) + np.array([4, 3, 0, 0, 0])
    nudge = np.array([1e-3, 0, 0, 0, 0])
    slope = (problem.at(centre + nudge).loglik - problem.at(centre - nudge).loglik) / 2e-3
    assert problem.gradient(problem.at(centre))[0] == approx(slope, rel=1e-4)
