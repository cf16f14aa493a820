"""Random chains, against SciPy's expm, an ODE solver and the engine's own simulation."""

import numpy as np
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx
from scipy.integrate import solve_ivp
from scipy.linalg import expm

from compute.markov import Chain, Tariff, batch, simulate

months = st.floats(0, 600)


@st.composite
def chains(draw, fastest=3, mortal=False, size=None):
    """2 to 8 states. Zero and equal rates are common, so eigenvalues often repeat."""
    n = size or draw(st.integers(2, 8))
    rate = st.one_of(st.just(0.0), st.just(1.0), st.floats(-3, fastest).map(lambda x: 10**x))
    rates = np.array(draw(st.lists(rate, min_size=n * n, max_size=n * n))).reshape(n, n)
    rates[:, -1] += 0.1 * mortal
    rates[-1] = 0
    np.fill_diagonal(rates, 0)
    return Chain([f"s{index}" for index in range(n)], rates)


def tariff_for(chain, **options):
    return Tariff(40.0 * (np.arange(1, len(chain.states)) % 3), **options)


@given(chains(), st.lists(months, min_size=1, max_size=4))
def test_transition_matrix_is_expm(chain, times):
    expected = np.array([expm(chain.rates_per_year * time / 12) for time in times])
    computed = chain.transition_matrix(times)
    assert computed == approx(expected, abs=1e-10)
    assert computed.sum(-1) == approx(1, abs=1e-12)
    assert computed.min() >= -1e-15


@settings(max_examples=40)
@given(chains(), st.floats(1, 240), st.floats(0, 0.1), st.floats(0, 0.1))
def test_occupancy_time_and_cost_solve_the_forward_equations(chain, time, growth, discount):
    n, tariff = len(chain.states), tariff_for(chain, growth=growth, discount=discount)

    def forward(years, y):
        cost = y[: n - 1] @ tariff.per_day * 365.25 * ((1 + growth) / (1 + discount)) ** years
        return np.concatenate([y[:n] @ chain.rates_per_year, 12 * y[: n - 1], [cost]])

    start = np.eye(2 * n)[0]
    end = solve_ivp(forward, (0, time / 12), start, "LSODA", rtol=1e-11, atol=1e-13).y[:, -1]
    stay = chain.starting_in("s0")
    assert stay.occupancy(time) == approx(end[:n], abs=1e-8)
    assert stay.months_in_state(time) == approx(end[n:-1], abs=1e-6)
    assert stay.cumulative_cost(time, tariff) == approx(end[-1], rel=1e-7, abs=1e-6)


@given(chains(mortal=True), st.floats(0.001, 0.999))
def test_a_quantile_inverts_survival(chain, level):
    time = chain.starting_in("s0").quantile_months(level)
    assert expm(chain.rates_per_year * time / 12)[0, -1] == approx(level, abs=1e-9)


@given(chains(mortal=True), st.floats(0, 0.05))
def test_lifetime_results_are_the_limit_of_cumulative_ones(chain, growth):
    stay, tariff = chain.starting_in("s0"), tariff_for(chain, growth=growth)
    assert stay.months_in_state(12_000) == approx(stay.lifetime_months_in_state, rel=1e-8, abs=1e-9)
    assert stay.cumulative_cost(12_000, tariff) == approx(stay.lifetime_cost(tariff), rel=1e-8)


@settings(max_examples=25)
@given(chains(fastest=0.5, mortal=True))
def test_simulated_people_follow_the_exact_results(chain):
    n, people = len(chain.states), 20_000
    stay = chain.starting_in(np.append(np.full(n - 1, 1 / (n - 1)), 0))
    noise = 5 * 0.5 / people**0.5  # five standard errors of a share, at most
    lives = simulate(stay, people, seed=7)
    assert (lives.months > stay.median_months).mean() == approx(0.5, abs=noise)
    errors = abs(lives.months_in_state.mean(0) - stay.lifetime_months_in_state)
    assert (errors < 5 * lives.months_in_state.std(0) / people**0.5).all()

    tariff = tariff_for(chain)
    costs, spread = lives.months_in_state @ tariff.per_month, stay.cost_distribution(tariff)
    for level in (0.25, 0.9):
        cost = spread.quantile(level)
        assert (costs < cost).mean() - noise < level < (costs <= cost).mean() + noise

    after_a_year = simulate(stay, people, seed=8, months=12).final_state
    assert np.bincount(after_a_year, minlength=n) / people == approx(stay.occupancy(12), abs=noise)


@given(st.lists(chains(size=4), min_size=1, max_size=4), months)
def test_a_batch_gives_what_its_members_give(members, time):
    stays = [chain.starting_in("s0") for chain in members]
    together = batch(stays)
    assert together.occupancy(time) == approx(
        np.array([s.occupancy(time) for s in stays]), abs=1e-9
    )
    assert together.mean_months == approx([stay.mean_months for stay in stays])
    assert together.quantile_months(0.3137) == approx([s.quantile_months(0.3137) for s in stays])
