"""The calibration's search, against geometry and against SciPy's SLSQP."""

from types import SimpleNamespace

import numpy as np
import pytest
from pytest import approx

from compute.geneva.model import GENEVA
from compute.models.calibration import FACTORS, LARGEST_LOG_FACTOR, Targets, _Misses
from compute.models.shortest import _by_scipy, _inside, shortest
from compute.places import targets_of
from data.cantons import CANTONS, COUNTRY

PLANE = SimpleNamespace(
    at=lambda x: np.array([x @ [3, 4] - 25]), slopes=lambda x: np.array([[3.0, 4.0]])
)


def searches(targets):
    given = _Misses(GENEVA, targets), FACTORS, LARGEST_LOG_FACTOR
    return _inside(*given), _by_scipy(*given)


@pytest.mark.parametrize(("bound", "nearest"), [(10, [3, 4]), (3.7, [3.4, 3.7])])
def test_the_nearest_point_of_a_line_within_bounds(bound, nearest):
    assert shortest(PLANE, 2, bound) == approx(nearest)


def test_equations_without_a_slope_are_left_to_scipy():
    flat = SimpleNamespace(at=lambda x: np.ones(1), slopes=lambda x: np.zeros((1, 2)))
    assert _inside(flat, 2, 10) is None


@pytest.mark.parametrize("place", [COUNTRY, *CANTONS])
def test_every_place_ends_where_scipy_does(place):
    ours, theirs = searches(targets_of(place))
    assert ours == approx(theirs, abs=5e-8)


def test_most_homes_need_no_scipy_and_end_where_it_does():
    random = np.random.default_rng(1)
    homes = [Targets((*random.integers(0, 40, 4),), random.uniform(1, 4)) for _ in range(100)]
    gaps = [abs(ours - theirs).max() for ours, theirs in map(searches, homes) if ours is not None]
    assert len(gaps) >= 90
    assert np.median(gaps) < 1e-12 and max(gaps) < 5e-8
