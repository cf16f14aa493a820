"""The checks of the evidence page, and the three models from abroad."""

import numpy as np
import pytest
from pytest import approx

from compute import financing, lifetime, quality
from compute.checks import KINDS
from compute.evidence import CHECKS
from compute.financing import calibration
from compute.lifetime.results import summary
from compute.lifetime.simulation import Cohort, simulate
from compute.markov import simulate as simulate_stay
from data.transitions import Tables


@pytest.mark.parametrize("model", CHECKS)
def test_every_check_holds_or_is_a_disagreement_with_a_reason(model):
    checks = CHECKS[model]()
    assert any(check.passed for check in checks)
    for check in checks:
        assert check.kind in KINDS and check.model == model
        assert check.passed or (check.passed is None and check.reason), str(check.what)
        assert (check.passed is None) == (check.kind in ("known disagreement", "backtest"))


def test_quality_on_the_printed_rates_and_before_death():
    scenario = quality.Scenario()
    assert quality.outcome(scenario).life_expectancy_years == approx(16.802, abs=0.001)
    scenario = scenario.but(quality=4, frailty=2.5, rates="calibrated")
    outcome = quality.outcome(scenario)
    assert outcome.deaths.sum() == approx(1)
    lives = simulate_stay(quality.stay(scenario), 200_000, seed=3)
    for state, expected in enumerate(outcome.final_spell_years):
        spells = lives.last_spell_months[lives.last_living_state == state] / 12
        assert spells.mean() == approx(expected, abs=4 * expected / np.sqrt(spells.size))


def test_a_year_gained_costs_a_year_of_care_if_all_states_and_stars_cost_alike():
    flat = {f"cost_{state}": 1000 for state in range(1, 8)}
    scenario = quality.Scenario(**flat, star_price_pct=0, quality=5)
    star = quality.price_of_a_star(scenario)
    assert (star.from_stars, star.chf_per_year_gained) == (4, approx(12_000))
    assert quality.price_of_a_star(scenario.but(quality_effect_pct=0)).chf_per_year_gained is None


def test_portugals_headline_figures():
    published, bands = (
        financing.prospect(financing.Scenario(rates=rates)) for rates in ("published", "age-bands")
    )
    assert published.life_expectancy_years == approx(9.19, abs=0.005)
    assert published.lifetime_cost_eur == approx(79_060, abs=5)
    assert published.fit_error == approx(0.077, abs=0.0005)
    assert bands.life_expectancy_years == approx(10.9, abs=0.05)
    assert financing.monthly_saving(1210, 10, 0) == 10


def test_known_rates_are_recovered_from_their_own_table_and_then_cached(monkeypatch):
    values = np.column_stack([np.linspace(0.02, 0.2, 16), np.zeros(16), np.full(16, -9)])
    year = 100 * calibration.chain_of(values).steps(65, 1, 1)[0, :-1]
    scenario = financing.Scenario(rates="own", tables=Tables((65,), tuple(map(tuple, year))))
    told = []
    prospect = financing.prospect(scenario, lambda _, done: told.append(done))
    months = calibration.chain_of(values).course([0.1343, 0.5522, 0.0871, 0.2264, 0], 65, 40)[1]
    assert prospect.life_expectancy_years == approx(months[-1].sum() / 12, rel=1e-3)
    assert told == sorted(told) and 0 < told[-1] <= 1
    monkeypatch.setattr(calibration, "fit_all", None)
    assert financing.prospect(scenario) == prospect


def test_the_us_risk_by_gender_is_seeded_and_its_error_is_honest():
    for gender, share in (("male", 0.22), ("female", 0.36)):
        risk = lifetime.risk(lifetime.Scenario(gender=gender))
        assert risk.ever_admitted.value == approx(share, abs=0.01)
    scenario = lifetime.Scenario(age=80)
    runs = [summary(scenario, simulate("all", 80, 5000, seed)) for seed in (*range(40), 0)]
    assert runs[0] == runs[-1]
    for pick in (lambda run: run.months_in_home, lambda run: run.share_by_payer["state"]):
        estimates = [pick(run) for run in runs[:-1]]
        spread = np.std([each.value for each in estimates])
        assert spread == approx(np.mean([each.error for each in estimates]), rel=0.3)


def test_a_later_start_is_the_cohort_of_those_not_yet_admitted():
    everyone = simulate("female", 65, 300_000, 1)
    free = everyone.death_month > 240
    free[everyone.person[everyone.months_before <= 240]] = False
    later = lifetime.risk(lifetime.Scenario(gender="female", age=85)).months_to_death
    assert later.value == approx(everyone.death_month[free].mean() - 240, rel=0.015)


@pytest.mark.parametrize(("counts", "paid"), [("once", [5, 10, 27]), ("each-stay", [8, 10, 24])])
def test_who_pays_by_hand(counts, paid):
    """One is never admitted, one stays 2 months, and one 10 and then 30."""
    cohort = Cohort(*map(np.array, ([99] * 3, [1, 2, 2], [5, 5, 40], [2, 10, 30])))
    risk = summary(lifetime.Scenario(cap_months=10, waiting_counts=counts), cohort)
    assert [42 * share.value for share in risk.share_by_payer.values()] == approx(paid)
    assert [42 * shares[10] for shares in risk.shares_by_cap.values()] == approx(paid)
    assert risk.exhausting.value == approx(1 / 3)
    assert (risk.first_stay_months.value, risk.later_stay_months.value) == (6, 30)
