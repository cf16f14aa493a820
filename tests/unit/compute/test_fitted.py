"""Saved care models in use. Those in `fixtures` must open for good: add, never rewrite."""

import json

import numpy as np
import pytest
from pytest import approx

from compute import facility
from compute import resident as residents
from compute.resident.choice import ModelChoice
from compute.resident.comparison import Entry, swings
from data.messages import InputError
from data.models import store
from tests.harness import ROOT

KEPT = ROOT / "tests/fixtures/version-1/models"
CARE = next(path for path in KEPT.iterdir() if "care-model" in path.read_text("utf-8"))


@pytest.fixture
def id():
    return store.save(store.read(CARE.read_bytes()), "Ours")


@pytest.mark.parametrize(
    "path", sorted(KEPT.parents[1].glob("*/models/*")), ids=lambda path: path.name
)
def test_kept_files_open_whole_under_their_id(path):
    model = store.read(path.read_text("utf-8").encode("utf-16"))
    assert model.id == path.stem
    assert json.loads(store.as_text(model)).items() >= json.loads(path.read_bytes()).items()


def test_the_rates_follow_the_resident_and_the_chosen_covariates(id):
    estimates = np.array(store.find(id).estimates)
    resident = residents.Resident(
        model=f"{id};dependence=8;region=south", gender="male", entry_age=90, quality=4
    )
    rates = residents.chain(resident).rates_per_year
    logs = np.array([1, 1, 90, 8, 1]) @ estimates
    assert (rates[0, 1], rates[1, 0]) == approx(np.exp(logs[[0, 2]] + [-0.3, 0.1]))
    assert residents.Resident.read(resident.written().items())[0] == resident
    assert {"model.dependence", "gender"} <= {
        each.field for each in swings(Entry(model=id), "mean")
    }


def test_the_interval_is_that_of_the_covariance(id):
    """Against the delta method."""
    model, resident = store.find(id), residents.Scenario(model=id)
    outlook = residents.outlook(resident)

    def mean(estimates):
        moved = model.model_dump() | {"estimates": estimates.reshape(5, 10).tolist()}
        return residents.stay(resident.but(model=store.save(type(model)(**moved), "x"))).mean_months

    centre = np.ravel(model.estimates)
    slopes = (
        np.array([mean(centre + 1e-7 * way) - outlook.mean_months for way in np.eye(50)]) / 1e-7
    )
    low, high = outlook.uncertainty.mean_months
    assert high - low == approx(2 * 1.96 * np.sqrt(slopes @ model.covariance @ slopes), rel=0.15)
    assert residents.outlook(residents.Scenario()).uncertainty is None


def test_a_large_homes_band_keeps_the_uncertainty_of_the_fit(id):
    widths = []
    for model in ("geneva", id):
        home = facility.project(facility.Plan(model=model, in_d=10_000, beds=11_000, years=3))
        low, high = facility.bands(home).of(lambda each: each.residents)[:, -1, 3]
        assert low < home.expected.residents[-1, 3] < high
        widths.append(high - low)
    assert widths[1] > 1.5 * widths[0]


@pytest.mark.parametrize(
    ("text", "says"),
    [
        (";colour=1", "no covariate “colour”"),
        (";region=west", "Choose from"),
        (";dependence=1e9", "from"),
        ("0", "no model"),
    ],
)
def test_a_bad_choice_is_refused(id, text, says):
    with pytest.raises(InputError, match=says):
        ModelChoice("model", "Model").read(id + text)


@pytest.mark.parametrize(
    ("old", "new", "says"),
    [
        ('"version":1', '"version":5', "newer"),
        ('"people":', '"peoples":', "damaged"),
        ('["A","B"]', '["A","Z"]', "unknown state"),
        ("{", "", "not a Carecast"),
    ],
)
def test_a_damaged_file_is_refused(old, new, says):
    with pytest.raises(InputError, match=says):
        store.read(CARE.read_text("utf-8").replace(old, new, 1).encode())


def test_a_model_too_uncertain_to_simulate_is_refused(id):
    model = store.find(id).model_dump()
    vague = type(store.find(id))(**model | {"covariance": (9 * np.eye(50)).tolist()})
    with pytest.raises(InputError, match=r"too uncertain.*“A→B”"):
        facility.bands(facility.project(facility.Plan(model=store.save(vague, "Vague"))))
