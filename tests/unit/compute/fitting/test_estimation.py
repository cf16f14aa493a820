import random

import numpy as np
import pytest
from pytest import approx

from compute.fitting import Setup, fit
from compute.fitting.example import example_file
from compute.fitting.occupancy import expected, observed
from tests.panels import panel_of, setup, simulated


def test_one_rate_by_hand():
    """Two deaths in ten years at risk."""
    fitted = fit(panel_of("id,years,state\n1,0,in\n1,2,died\n2,0,in\n2,3,died\n3,1,in\n3,6,alive"))
    (rate,) = fitted.parameters
    assert (rate.estimate, rate.se) == approx((np.log(0.2), np.sqrt(1 / 2)), rel=2e-3)
    assert fitted.minus2loglik == approx(-2 * (2 * np.log(0.2) - 2))


def test_known_parameters_are_recovered_with_honest_intervals():
    scores = []
    for seed in range(30):
        content, truth = simulated(1500, 1, seed, gaps=(90, 270))
        fitted = fit(panel_of(content, setup(1)))
        scores.append((fitted.estimates - truth).ravel() / np.sqrt(np.diag(fitted.covariance)))
    assert np.mean(np.abs(scores) < 1.96) == approx(0.95, abs=0.025)  # 600 intervals: ± 0.009
    assert np.std(scores) == approx(1, abs=0.1)
    assert np.abs(np.mean(scores, 0)).max() < 4 / np.sqrt(30)


def test_order_units_and_scale_change_nothing():
    content, _ = simulated(1500, 2, 1)
    heading, *rows = (line.split(",") for line in content.decode().splitlines())
    random.Random(1).shuffle(rows)
    lines = [
        f"{id},{int(day) / 365.25!r},{s},{x},{1000 * (float(age) + 85)}"
        for id, day, s, x, age in rows
    ]
    other = "\n".join([",".join(heading).replace("days", "years"), *lines])
    first, second = fit(panel_of(content, setup(2))), fit(panel_of(other, setup(2)))
    baseline, male, age = first.estimates
    converted = [baseline + np.log(365.25) - 85 * age, male, age / 1000]
    assert second.estimates == approx(np.array(converted), rel=1e-4, abs=1e-6)
    assert first.model().estimates[1] == approx(second.model().estimates[1], abs=1e-5)


def test_deaths_without_a_date_by_hand():
    """Half are found dead after one year."""
    fitted = fit(
        panel_of("id,years,state\n1,0,1\n1,1,2\n2,0,1\n2,1,1", death="2", deaths="interval")
    )
    assert np.exp(fitted.estimates[0, 0]) == approx(np.log(2), rel=1e-3)


def test_an_effect_without_a_finite_estimate_is_no_result():
    rows = [
        f"{n},0,in,{n % 2}\n{n},{n + 1},{'died' if n % 4 == 0 else 'alive'},{n % 2}"
        for n in range(40)
    ]
    baseline, effect = fit(
        panel_of("\n".join(["id,years,state,x", *rows]), covariates="x")
    ).parameters
    assert (effect.estimate, effect.se) == (None, None)
    assert baseline.estimate == approx(np.log(10 / 400), abs=1e-3)


def test_selection_keeps_what_matters_and_the_fit_returns_the_observed_deaths():
    panel = panel_of(example_file(), Setup(covariates="region,gender,entry age,dependence"))
    fitted = fit(panel, select=True)
    assert [each.name for each in fitted.covariates] == ["gender", "entry age", "dependence"]
    assert fitted.steps[-1][1] == approx(fitted.aic, abs=0.05)
    dead = observed(panel, np.arange(6.0)).shares[:, -1]
    assert expected(fitted, 1, 5)[:, -1] == approx(dead, abs=0.02)


def test_occupancy_with_mixed_entries_and_ties_by_hand():
    """At time 1, one moves, one dies and one leaves. One dies on the day of entry."""
    panel = panel_of(
        "id,years,state\n1,0,A\n1,1,B\n1,2,died\n2,0,A\n2,1,B\n2,1,died\n3,0,A\n3,1,alive\n"
        "4,0,B\n4,3,B\n5,0,B\n5,0,died"
    )
    result = observed(panel, np.array([0, 1, 2.0]))
    assert result.shares == approx(np.array([[3, 1, 1], [1, 2, 2], [1, 1, 3]]) / 5)
    assert result.time_in_state[-1] == approx([0.8, 0.6, 0.6])
    assert result.errors[0, 0] == approx(np.sqrt(0.6 * 0.4 / 5))


def test_a_fit_ends_when_its_listener_raises():
    def leave(*_):
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        fit(panel_of(*simulated(100, 0, 1)[:1], setup(0)), progress=leave)
