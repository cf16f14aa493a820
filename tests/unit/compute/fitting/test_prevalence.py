import json

import numpy as np
import pytest
from pytest import approx

from compute import cantons
from compute.cantons.prevalence import rates
from compute.fitting.log_linear import Terms
from compute.fitting.prevalence import example_counts, fit_prevalence
from data.cantons import CANTONS
from data.genders import GENDERS
from data.messages import InputError
from data.models import store
from data.populations.population import AGE_CLASSES
from data.prevalence_counts import read_counts

HEADING = "Kanton;Jahr;Geschlecht;Altersklasse;Anzahl;Bevölkerung"


def exact(factor=lambda year, gender, age: 1, years=range(2009, 2013), areas=("VD", "ZH", "TI")):
    lines = [
        f"{area};{year};{GENDERS[gender]};{AGE_CLASSES[age]};"
        f"{1e6 * rate * factor(year, gender, age):.4f};1000000"
        for area in areas
        for year in years
        for (gender, age), rate in np.ndenumerate(rates("total")[CANTONS.index(area)])
    ]
    return "\n".join([HEADING, *lines])


def fitted(text, **terms):
    return fit_prevalence(read_counts(text.encode()), Terms(**terms))


def test_every_optional_term_is_recovered_exactly():
    text = exact(
        lambda year, gender, age: np.exp(
            0.02 * year - 41 + 0.1 * (year > 2010) + 0.3 * (gender * age == 6)
        )
    )
    result = fitted(text, terms="year,period,age-by-gender,region")
    estimates = {term: value for term, (value, *_) in result.coefficients.items()}
    wanted = {"year": 0.02, "period=2011": 0.1, "female×age=95+": 0.3, "female×age=70-74": 0}
    assert {term: estimates[term] for term in wanted} == approx(wanted, abs=1e-6)
    assert "region=french" in estimates and result.smearing == approx(1)
    assert all(seen == approx(predicted) for seen, predicted in result.backtest.values())


def test_the_backtest_never_sees_the_last_year():
    seen, predicted = fitted(exact(lambda year, *_: 1 + (year == 2012) / 4)).backtest["VD"]
    assert seen / predicted == approx(1.25)


def test_a_few_zero_counts_are_reported_and_keep_the_total_unbiased():
    result = fitted(exact(lambda year, gender, age: (year, gender, age) != (2010, 0, 0)))
    assert result.smearing == approx(55 / 56)
    assert any(str(note).startswith("Rows 16, 72, 128: The count is zero") for note in result.notes)


def test_sparse_counts_are_fitted_without_bias_and_an_empty_area_gets_no_rate():
    random, lines = np.random.default_rng(1), [HEADING]
    for area, people in (("AG", 10), ("ZH", 80), ("UR", 0)):
        for year in range(1990, 2025):
            for (gender, age), rate in np.ndenumerate(rates("total")[CANTONS.index(area)]):
                cell = f"{random.binomial(people, rate)};{people or 3}"
                lines.append(f"{area};{year};{GENDERS[gender]};{AGE_CLASSES[age]};{cell}")
    result = fitted("\n".join(lines))
    truth = np.log(rates("total")[CANTONS.index("AG")] / rates("total")[CANTONS.index("ZH")])[0, 0]
    estimate, low, high = result.coefficients["area=AG"]
    assert estimate == approx(truth, abs=high - low) and high - low < 0.4
    assert [*result.model.rates] == ["AG", "ZH"] and "Poisson" in str(result.notes)


def test_bootstrap_intervals_cover_the_truth():
    estimate, low, high = fitted(example_counts().decode()).coefficients["female"]
    truth = np.log(rates("total")[0, 1, 0] / rates("total")[0, 0, 0])
    assert low < estimate < high and high - low < 0.1 and estimate == approx(truth, abs=high - low)


def test_a_saved_prevalence_drives_the_forecast(carecast, tmp_path):
    (tmp_path / "counts.csv").write_text(exact(lambda *_: 0.5), "utf-8")
    id = json.loads(carecast("prevalence", tmp_path / "counts.csv", "--save", "Half", "--json")[1])[
        "id"
    ]
    population = cantons.population_of("built-in")
    paper, own = cantons.forecast(population), cantons.forecast(population, id)
    assert own.persons("VD", "severe") == approx(paper.persons("VD", "severe") / 2)
    assert own.persons("BE") == approx(paper.persons("BE"))
    assert "Other cantons keep the paper’s rates" in carecast("forecast", "--prevalence", id)[1]
    assert [model.name for model in store.saved()] == ["Half"]


@pytest.mark.parametrize(
    ("more", "says"),
    [
        ("VD;2009;m;65-69;1;9", "Row 170: Row 2 has the same"),
        ("VD;2020;m;65-69;10;9", "Row 170: More people"),
        ("VD;2020;m;65-69;-1;9", "Row 170: Column E"),
        ("VD;2020;m;65-79;1;9", "overlap"),
    ],
)
def test_a_bad_row_is_named(more, says):
    with pytest.raises(InputError, match=says):
        fitted(f"{exact()}\n{more}")
