import math

import numpy as np
import pytest
from pytest import approx

from compute.cantons import forecast, validation
from compute.cantons.basis import built_in
from compute.cantons.prevalence import PLACES, SEVERITIES, delayed, rates
from data.cantons import CANTONS
from data.messages import InputError
from tests import made_up

EVERYWHERE = made_up.population(CANTONS, (2025, 2030), made_up.SCENARIOS)


def test_all_20_forecast_cells_of_table_10_come_within_5_percent():
    cells = [check for check in validation.checks() if check.kind == "held out"]
    assert len(cells) == 20
    assert [check.computed for check in cells] == approx([c.published for c in cells], rel=0.05)


def test_a_rate_by_hand():
    woman_of_87_in_zurich = rates("total")[CANTONS.index("ZH"), 1, 4]
    assert woman_of_87_in_zurich == approx(1.0187 * math.exp(-4.510 + 1.906 + 0.200))


@pytest.mark.parametrize("population", [built_in(), EVERYWHERE])
@pytest.mark.parametrize("scenario", made_up.SCENARIOS)
def test_everything_adds_up(population, scenario):
    basis = forecast(population)
    for area in population.areas:
        for parts in (SEVERITIES, PLACES):
            total = sum(basis.persons(area, part, scenario) for part in parts)
            assert total == approx(basis.persons(area, "total", scenario))
    for parts in (CANTONS, ("german", "french", "italian")):
        total = sum(basis.persons(area, "mild", scenario) for area in parts)
        assert total == approx(basis.persons("CH", "mild", scenario))


def test_skipped_years_are_interpolated():
    gappy, full = forecast(EVERYWHERE), forecast(made_up.population(CANTONS, range(2025, 2031)))
    assert gappy.interpolated
    assert gappy.persons("VD") == approx(full.persons("VD"))  # the made-up counts are linear


def test_an_area_that_is_covered_in_part_is_refused():
    with pytest.raises(InputError, match="French-speaking Switzerland: it lacks FR, GE"):
        forecast(made_up.population()).persons("french")


def test_a_delay_moves_along_the_log_rates():
    by_age = np.array([0.01, 0.02, 0.08, 0.1, 0.2, 0.4, 0.8])
    none, five, half, earlier = delayed(by_age, np.array([0, 5, 2.5, -5]))
    assert none == approx(by_age)
    assert five == approx([0.005, *by_age[:-1]])
    assert half[2] == approx(0.04)
    assert earlier == approx([*by_age[1:], 1])
