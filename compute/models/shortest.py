"""The shortest vector that meets a few equations, by sequential quadratic programming.

SciPy's SLSQP does this, but takes hundreds of times as long to import as to run. So `_inside` takes
the same steps (Kraft, 1988) for as long as they keep within the bounds, as they do for any usual
home. It must stop where SLSQP does, too: saved scenarios rest on that point to seven digits.
"""

from typing import Any, Protocol

import numpy as np

from compute import lazy_scipy
from compute.markov import Floats

ACCURACY = 1e-10
MOST_STEPS, MOST_CUTS = 200, 10


class Equations(Protocol):
    """Smooth, and fewer than their unknowns."""

    def at(self, x: Floats, /) -> Floats:
        """By how much each is missed: (equations,)."""

    def slopes(self, x: Floats, /) -> Floats:
        """The derivatives of that: (equations, unknowns)."""


def shortest(equations: Equations, size: int, bound: float) -> Floats:
    """`size` unknowns, each within ±`bound`. Where none meet the equations, these miss them."""
    found = _inside(equations, size, bound)
    return _by_scipy(equations, size, bound) if found is None else found


def _inside(equations: Equations, size: int, bound: float) -> Floats | None:
    """None for a search that is not plain: it meets a bound, finds no step, or never ends."""
    x, curvature = np.zeros(size), np.eye(size)
    misses, slopes = equations.at(x), equations.slopes(x)
    penalties = np.zeros(misses.size)
    for _ in range(MOST_STEPS):
        # The step that is best if the equations are linear, and their Lagrange multipliers.
        system = np.block([[curvature, -slopes.T], [slopes, np.zeros((misses.size,) * 2)]])
        try:
            solved = np.linalg.solve(system, -np.append(x, misses))
        except np.linalg.LinAlgError:
            return None
        step, multipliers = solved[:size], solved[size:]
        if not abs(x + step).max() <= bound:
            return None
        if max(abs(x @ step) + abs(multipliers) @ abs(misses), abs(misses).sum()) < ACCURACY:
            return x

        # Cut it until the length and the weighted misses fall by a tenth of what it promises.
        penalties = np.maximum(abs(multipliers), (penalties + abs(multipliers)) / 2)
        penalty = penalties @ abs(misses)
        promised = x @ step - penalty
        for _ in range(MOST_CUTS):
            misses, growth = equations.at(x + step), x @ step + step @ step / 2
            if (change := growth + penalties @ abs(misses) - penalty) <= promised / 10:
                break
            cut = max(promised / (2 * (promised - change)), 0.1)
            step, promised = cut * step, cut * promised
        else:
            return None
        x = x + step
        if max(abs(growth), abs(misses).sum()) < ACCURACY:
            return x

        # Learn the curvature from how the slopes have turned (BFGS).
        before, slopes = slopes, equations.slopes(x)
        seen, thought = step - multipliers @ (slopes - before), curvature @ step
        if (share := step @ seen / (step @ thought)) < 0.2:  # Powell's damping keeps it positive
            seen = thought + (seen - thought) * 0.8 / (1 - share)
        curvature += np.outer(seen, seen) / (step @ seen)
        curvature -= np.outer(thought, thought) / (step @ thought)
    return None


def _by_scipy(equations: Equations, size: int, bound: float) -> Floats:
    def half_square(x: Floats) -> tuple[float, Floats]:
        return float(x @ x / 2), x

    # As a `NonlinearConstraint`, it would take half as long again.
    met: Any = {"type": "eq", "fun": equations.at, "jac": equations.slopes}
    return lazy_scipy.optimize.minimize(
        half_square,
        np.zeros(size),
        method="SLSQP",
        tol=ACCURACY,
        jac=True,
        bounds=[(-bound, bound)] * size,
        constraints=met,
        options={"maxiter": MOST_STEPS},
    ).x
