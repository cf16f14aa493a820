"""From nudged starting values, each calibration ends within what its stopping rule leaves open."""

import json

import numpy as np
import pytest
from pytest import approx
from scipy import optimize

from compute.financing import calibration as financing
from compute.geneva import calibration as geneva
from compute.geneva import parameters
from compute.lifetime import model as lifetime
from compute.quality import model as quality
from data.transitions import Tables, portugal
from tests import searches
from tests.releases.pin import FIXTURES, OWN_TABLES


@pytest.fixture
def nudge(monkeypatch):
    """Makes each search start up to `size` off, and gives the list of their results."""
    search, results = optimize.least_squares, []

    def by(size, seed=0):
        def nudged(misses, start, *arguments, **options):
            shift = np.random.default_rng(seed).uniform(-size, size, start.size)
            results.append(search(misses, start + shift, *arguments, **options))
            return results[-1]

        monkeypatch.setattr(optimize, "least_squares", nudged)
        return results

    return by


def released_own_fit():
    lines = (FIXTURES / "release-0.2.0/answers.jsonl").read_text("utf-8").splitlines()
    (answer,) = (answer for command, answer in map(json.loads, lines) if OWN_TABLES in command)
    return financing.Rates(moves=answer["parameters"], error=answer["fit_error"])


OWN = Tables.parse(OWN_TABLES), released_own_fit(), searches.OWN_TABLES
BANDS = portugal(True), financing.load().age_bands, searches.AGE_BANDS
CUT_OFF = pytest.mark.parametrize(("tables", "known", "rule"), [OWN, BANDS], ids=["own", "bands"])


@pytest.mark.parametrize(
    ("calibrate", "load", "rule"),
    [
        (geneva.calibrate.__wrapped__, parameters.load, searches.GENEVA),
        (quality.calibrate, quality.load, searches.QUALITY),
        (lifetime.calibrate, lifetime.load, searches.LIFETIME),
    ],
    ids=["geneva", "quality", "lifetime"],
)
def test_a_search_that_converges_returns_the_shipped_file(nudge, calibrate, load, rule):
    results = nudge(1e-3)
    rule.assert_same(calibrate(), load())
    last = results[-1]
    assert last.success
    assert (last.cost, np.linalg.norm(last.jac, -2)) == approx((rule.cost, rule.flattest), rel=0.01)


def test_the_three_financing_parameters_converge(nudge):
    results, fresh = nudge(1e-3), financing.fit_three(portugal(False))
    searches.THREE_PARAMETERS.assert_same(fresh, financing.load().three_parameter)
    assert results[-1].success


@CUT_OFF
@pytest.mark.parametrize("seed", [1, 2])
def test_the_48_financing_parameters_give_the_released_chain(nudge, seed, tables, known, rule):
    """A nudge in the ninth digit takes the search as far off its path as another processor does."""
    nudge(1e-9, seed)
    fresh = financing.fit_all(tables)
    assert fresh.moves != known.moves
    rule.assert_same(fresh, known)


@CUT_OFF
def test_their_tolerance_is_no_more_than_the_search_leaves_undone(monkeypatch, tables, known, rule):
    monkeypatch.setattr(financing, "MOST_ROUNDS", 2 * financing.MOST_ROUNDS)
    assert financing.fit_all(tables).error <= (1 - rule.undone) * known.error


@CUT_OFF
def test_a_short_search_or_rates_1_pct_higher_are_out_of_tolerance(
    monkeypatch, tables, known, rule
):
    higher = {
        move: (1.01 * gamma, alpha, beta + np.log10(1.01))
        for move, (gamma, alpha, beta) in known.moves.items()
    }
    monkeypatch.setattr(financing, "MOST_ROUNDS", 10)
    for wrong in (financing.fit_all(tables), financing.Rates(moves=higher, error=known.error)):
        with pytest.raises(AssertionError):
            rule.assert_same(wrong, known)
