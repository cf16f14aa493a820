"""Chains whose answers can be worked out on paper."""

import math

import numpy as np
import pytest
from pytest import approx
from scipy import stats

from compute.markov import DAYS_PER_MONTH, Chain, Tariff, batch, mix, simulate
from data.messages import InputError


def single(rate):
    return Chain(["alive", "dead"], [[0, rate], [0, 0]]).starting_in("alive")


def in_a_row(*rates):
    states = [f"s{index}" for index in range(len(rates) + 1)]
    return Chain(states, np.diag(rates, 1)).starting_in("s0")


def test_one_state_is_an_exponential():
    stay = single(0.5)
    assert stay.mean_months == approx(24)
    assert stay.median_months == approx(24 * math.log(2), rel=1e-12)
    assert stay.survival(24) == approx(1 / math.e, rel=1e-12)
    assert stay.months_in_state(24) == approx([24 * (1 - 1 / math.e)], rel=1e-12)
    assert stay.lifetime_cost(Tariff([100])) == approx(100 * 730.5)


def test_growth_and_discount_are_effective_yearly_rates():
    tariff = Tariff([100], growth=0.02, discount=0.05)
    force = 0.5 + math.log(1.05 / 1.02)
    assert single(0.5).lifetime_cost(tariff) == approx(36525 / force, rel=1e-12)
    assert single(0.5).cumulative_cost(36, tariff) == approx(
        36525 * (1 - math.exp(-3 * force)) / force, rel=1e-12
    )


def test_prices_that_outgrow_survival_have_no_lifetime_sum():
    tariff = Tariff([100], growth=0.1)
    assert single(0.05).lifetime_cost(tariff) == math.inf
    assert math.isfinite(single(0.05).cumulative_cost(1200, tariff))


def test_repeated_eigenvalues_give_an_erlang():
    stay, erlang = in_a_row(2, 2, 2, 2), stats.gamma(4, scale=6)
    levels = [1e-6, 0.1, 0.5, 0.999999]
    assert stay.quantile_months(levels) == approx(erlang.ppf(levels), rel=1e-8)
    assert stay.survival([0, 0.3, 17, 90]) == approx(erlang.sf([0, 0.3, 17, 90]), abs=1e-13)


def test_complex_eigenvalues_of_a_cycle():
    rates = [[0, 3, 0, 0.2], [0, 0, 3, 0.2], [3, 0, 0, 0.2], [0, 0, 0, 0]]
    stay = Chain("abcd", rates).starting_in("a")
    years = np.array([0.2, 0.77, 3])
    turning = (1 + 2 * np.exp(-4.5 * years) * np.cos(1.5 * math.sqrt(3) * years)) / 3
    assert stay.occupancy(12 * years)[:, 0] == approx(turning * np.exp(-0.2 * years), abs=1e-13)
    assert stay.median_months == approx(60 * math.log(2), rel=1e-12)


@pytest.mark.parametrize("fast", [1e3, 1e6, 1e9, 1e12])
def test_stiff_rates_keep_the_slow_exit(fast):
    stay = Chain("abd", [[0, fast, 0.01], [fast, 0, 0.01], [0, 0, 0]]).starting_in("a")
    assert stay.survival(600) == approx(math.exp(-0.5), rel=1e-9)
    assert stay.median_months == approx(1200 * math.log(2), rel=1e-9)
    assert stay.mean_months == approx(1200, rel=1e-12)


def test_nothing_moves_at_zero_rates():
    stay = single(0)
    assert stay.occupancy(50) == approx([1, 0])
    assert stay.months_in_state(50) == approx([50])
    assert stay.median_months == stay.mean_months == math.inf
    assert stay.lifetime_cost(Tariff([0])) == 0
    assert stay.lifetime_cost(Tariff([1], discount=0.05)) == approx(365.25 / math.log(1.05))


def test_a_quarter_never_die():
    stay = Chain(["ill", "cured", "dead"], [[0, 1, 3], [0, 0, 0], [0, 0, 0]]).starting_in("ill")
    assert stay.quantile_months([0.5, 0.8]) == approx([3 * math.log(3), math.inf])
    assert stay.lifetime_months_in_state == approx([3, math.inf])
    assert stay.lifetime_cost(Tariff([10, 0])) == approx(30 * DAYS_PER_MONTH)


def test_cost_quantiles_skip_a_state_that_costs_nothing():
    spread = Chain("abd", [[0, 1, 1], [0, 0, 2], [0, 0, 0]]).starting_in("a")
    spread = spread.cost_distribution(Tariff([0, 100]))
    assert spread.share_above(0) == approx(0.5)
    assert spread.quantile([0.25, 0.75]) == approx([0, 100 * 365.25 / 2 * math.log(2)])


def test_a_mix_averages_results_and_not_matrices():
    both = mix([single(1), single(0.25)], [0.5, 0.5])
    assert both.mean_months == approx((12 + 48) / 2)
    years = both.median_months / 12
    assert math.exp(-years) + math.exp(-years / 4) == approx(1, rel=1e-12)


def test_a_batch_holds_stays_with_unlike_numbers_of_parts():
    stays = [single(1), mix([single(1), single(0.25)], [0.2, 0.8]), single(0)]
    assert batch(stays).median_months == approx([stay.median_months for stay in stays])


def test_a_seed_repeats_a_simulation():
    lives = [simulate(single(1), 50, seed=seed).months for seed in (1, 1, 2)]
    assert (lives[0] == lives[1]).all()
    assert (lives[0] != lives[2]).all()


@pytest.mark.parametrize(
    ("attempt", "says"),
    [
        (lambda: Chain("ad", [[0, -1], [0, 0]]), "from a to d .* but is -1"),
        (lambda: Chain("ad", [[0, math.nan], [0, 0]]), "but is nan"),
        (lambda: Chain("ad", [[0, math.inf], [0, 0]]), "but is inf"),
        (lambda: Chain("ad", [[-2, 1], [0, 0]]), "must be 0 or -1, but is -2"),
        (lambda: Chain("ad", [[0, 1], [1, 0]]), "d ends a stay"),
        (lambda: Chain("abd", [[0, 1], [0, 0]]), r"shape is \(2, 2\)"),
        (lambda: Chain("ad", [[0, 1], [0]]), "not a regular table"),
        (lambda: Chain("aa", [[0, 1], [0, 0]]), "distinct names"),
        (lambda: Chain("ad", [[0, 1], [0, 0]]).starting_in("x"), "no state “x”"),
        (lambda: Chain("ad", [[0, 1], [0, 0]]).starting_in([0.5, 0.4]), "not to 0.9"),
        (lambda: single(1).occupancy([-1]), "but is -1"),
        (lambda: single(1).quantile_months(1), "not at 1"),
        (lambda: single(1).lifetime_cost(Tariff([1, 2])), "each of 1 living states, not 2"),
        (lambda: single(1).cost_distribution(Tariff([1], discount=0.1)), "without growth"),
        (lambda: simulate(single(0), 5, seed=1), "needs a horizon"),
    ],
)
def test_bad_input_is_named(attempt, says):
    with pytest.raises(InputError, match=says):
        attempt()
