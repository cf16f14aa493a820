"""The Geneva model, calibrated to a place."""

import pytest
from pytest import approx

from compute.facility import Plan, project, sources
from compute.models import calibration
from compute.places import model_in
from data.messages import InputError


@pytest.mark.parametrize(
    ("place", "worsening", "death", "entry"),
    [
        ("CH", [0.56, 0.82, 0.54], 1.91, [22, 34, 24, 20]),
        ("ZH", [0.48, 0.82, 0.52], 2.50, [26, 35, 22, 17]),
        ("VD", [1.00, 1.07, 1.00], 1.25, [11, 26, 28, 34]),
    ],
)
def test_the_factors_are_those_of_an_independent_calculation(place, worsening, death, entry):
    model = model_in(place, Plan().model)
    assert [*model.worsening_factors, model.death_factor] == approx([*worsening, death], abs=0.005)
    empty = Plan(place=place, in_a=0, in_b=0, in_c=0, in_d=0, target_pct=100)
    assert 100 * sources.steady_admissions(empty) == approx(entry, abs=0.5)


def test_a_home_that_no_factors_match_is_refused(monkeypatch):
    monkeypatch.setattr(calibration, "LARGEST_LOG_FACTOR", 0.5)
    with pytest.raises(InputError, match=r"cannot match this case mix .* of 3\.5 months"):
        project(Plan(stay_months=3.5))
