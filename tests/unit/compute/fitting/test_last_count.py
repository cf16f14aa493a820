"""A forecast with one's own prevalence starts at the last count."""

import json
import shutil

import pytest
from pytest import approx

import api
from compute import cantons
from compute.fitting.log_linear import Terms
from compute.fitting.prevalence import fit_prevalence
from data import folders
from data.models import store
from data.populations.official import official
from data.prevalence_counts import read_counts
from tests.harness import ROOT
from tests.verdicts import falling_counts


def fitted(text, **terms):
    return fit_prevalence(read_counts(text.encode()), Terms(**terms))


def in_2024(id, canton, outcome="total"):
    forecast = cantons.forecast(official(), id)
    return forecast.persons(canton, outcome)[forecast.index_of(2024)]


@pytest.mark.parametrize(
    "terms",
    [{}, {"terms": "year"}, {"terms": "region,age-by-gender"}, {"outcome": "institution"}],
)
def test_falling_counts_give_a_forecast_that_starts_at_the_last(terms):
    text, totals = falling_counts()
    id = store.save(fitted(text, **terms).model, "Falling")
    for canton, total in totals.items():
        assert in_2024(id, canton, terms.get("outcome", "total")) == approx(total, rel=1e-9)
    assert "average" not in str(api.forecast(place="JU", prevalence=id).caveats)


def test_younger_people_in_the_counts_do_not_move_the_start():
    text, totals = falling_counts()
    younger = [f"JU;{year};male;60-64;{9 * year - 18100};2500" for year in range(2018, 2025)]
    id = store.save(fitted("\n".join([text, *younger])).model, "With younger")
    assert in_2024(id, "JU") == approx(totals["JU"], rel=1e-9)


def test_a_canton_whose_counts_end_early_or_are_small_is_named():
    text = falling_counts({"JU": 2022, "NE": 2024})[0] + "\nAI;2024;female;85-89;30;250"
    notes = str(fitted(text).notes)
    assert "no count in 2024, so their latest one sets their level: JU (2022)." in notes
    assert "a tenth or more: AI." in notes


def test_the_coefficients_stay_those_of_the_regression(carecast):
    file = ROOT / "tests/fixtures/cases/counts/control.csv"
    printed = json.loads(carecast("prevalence", file, "--json")[1])["coefficients"]
    found = {each["term"]: round(each["estimate"], 3) for each in printed}
    assert found["age=80-84"] == 1.755
    assert "A forecast starts at each canton’s count of 2022" in carecast("prevalence", file)[1]


def test_an_earlier_model_says_that_it_is_an_average():
    shutil.copytree(ROOT / "tests/fixtures/version-1", folders.saved())
    caveats = api.forecast(place="JU", prevalence="68f8758e6c4e").caveats
    assert "was saved as an average over several years" in str(caveats)
