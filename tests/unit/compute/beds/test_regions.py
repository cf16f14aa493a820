import numpy as np
import pytest
from pytest import approx

from compute.beds import BedPlan, plan_beds
from compute.cantons import forecast
from data.messages import InputError
from tests import made_up

SHARES = {"Nord": 0.5, "Süd": 0.3, "See": 0.2}
AARGAU = plan_beds(BedPlan(area="AG"))


def planned(shares=SHARES, year=2024, **settings):
    return plan_beds(BedPlan(area="AG", **settings), forecast(made_up.regions("AG", shares, year)))


@pytest.mark.parametrize("year", [2020, 2024, 2027])
def test_a_region_of_one_year_grows_as_its_canton_and_has_its_use(year):
    beds = planned(year=year, regions="süd,See")
    assert beds.years == AARGAU.years
    assert beds.residents == approx(0.5 * AARGAU.residents)
    assert beds.posts == approx(0.5 * AARGAU.posts)
    assert np.isnan(beds.gap).all() and beds.runs_out is None


def test_all_regions_are_the_canton_and_some_are_never_taken_for_it():
    assert planned().gap == approx(AARGAU.gap, abs=1e-6)
    part = planned({"Nord": 0.1, "Süd": 0.05})
    assert part.residents == approx(0.15 * AARGAU.residents)
    assert part.start.places is None


def test_a_regions_own_count_replaces_the_estimate():
    beds = planned(regions="Nord", places=500, residents=450, planned="2030:40")
    assert beds.residents == approx(450 * AARGAU.residents / AARGAU.residents[0])
    assert beds.gap[6] == approx(beds.residents[6] / 0.97 - 540)


def test_a_region_that_is_not_there_is_named():
    with pytest.raises(InputError, match=r"no region “Ost” in Aargau\. It has: “Nord”"):
        planned(regions="Ost")
    with pytest.raises(InputError, match="has no regions"):
        plan_beds(BedPlan(regions="Ost"))
