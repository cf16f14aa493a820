"""The likelihood, apart from the optimiser."""

import numpy as np
import pytest
from pytest import approx
from scipy.linalg import expm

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
