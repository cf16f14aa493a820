import numpy as np
import pytest
from pytest import approx
from scipy.integrate import solve_ivp

from compute.financing.calibration import printed
from compute.markov import AgeingChain, Chain, simulate

NONE = -np.inf
# Rising, falling, constant, and lowered by a negative constant.
MIXED = AgeingChain(
    ["well", "ill", "dead"],
    [[0, 0.1, -0.05], [0.05, 0, 0.1]],
    [[0, 0, 0.04], [-0.03, 0, 0]],
    [[0, NONE, -4], [1.5, 0, -1]],
)


def test_one_rate_by_hand():
    chain = AgeingChain(["alive", "dead"], [[0, 0.01]], [[0, 0.04]], [[0, -4.5]])
    gompertz = (10 ** (0.04 * 85 - 4.5) - 10 ** (0.04 * 65 - 4.5)) / (0.04 * np.log(10))
    assert chain.course([1, 0], 65, 20)[0][-1, 0] == approx(np.exp(-0.2 - gompertz), rel=1e-10)


@pytest.mark.parametrize("age", [65, 95])
def test_the_stiff_equations_against_an_implicit_solver(age):
    chain, start = printed().chain(), [0.1, 0.2, 0.3, 0.4, 0]

    def slope(at, y):
        return [*(y[:5] @ chain.generator(at)), *(12 * y[:4])]

    ages = np.arange(age, 106)
    path = solve_ivp(slope, (age, 105), [*start, 0, 0, 0, 0], "Radau", ages, rtol=1e-10, atol=1e-13)
    occupancy, months = chain.course(start, age, 105 - age)
    assert occupancy[::12] == approx(path.y[:5].T, abs=1e-6)
    assert months[::12] == approx(path.y[5:].T, abs=1e-4)


def test_simulated_paths_agree_with_the_equations():
    occupancy, months = MIXED.course([0.7, 0.3, 0], 60, 15)
    lives = MIXED.simulate([0.7, 0.3, 0], 60, 15, 200_000, seed=1)
    error = lives.months_in_state.std(0) / np.sqrt(200_000)
    assert (abs(lives.months_in_state.mean(0) - months[-1]) < 4 * error).all()
    assert np.bincount(lives.final_state) / 200_000 == approx(occupancy[-1], abs=0.004)


def test_where_people_die_by_hand_and_simulated():
    stay = Chain(["well", "ill", "dead"], [[0, 3, 1], [1, 0, 1], [0, 0, 0]]).starting_in("well")
    assert stay.deaths_by_state == approx([0.4, 0.6])
    assert stay.final_spell_months == approx([3, 6])
    lives = simulate(stay, 100_000, seed=2)
    spells = [lives.last_spell_months[lives.last_living_state == state] for state in (0, 1)]
    assert [each.mean() for each in spells] == approx([3, 6], rel=0.02)
