import inspect
import json
import pickle

import numpy as np
import pandas as pd
import pytest
from pytest import approx

import api
import launcher
from api import InputError
from components.translation import language
from compute import beds, cantons, facility, financing, fitting, lifetime, quality, resident
from compute.fitting.example import example_file
from tests import signatures

SETTINGS = {
    api.outlook: resident.Scenario,
    api.forecast: cantons.Selection,
    api.beds: beds.BedPlan,
    api.facility: facility.Plan,
    api.fit: fitting.Setup,
    api.quality: quality.Scenario,
    api.lifetime: lifetime.Scenario,
    api.financing: financing.Scenario,
}


def test_the_package_offers_the_library():
    assert {*launcher.__all__} == {*api.__all__, "main"}
    assert {function.__name__ for function in SETTINGS} == {*api.__all__} - {
        "InputError",
        "__version__",
    }


def test_type_checkers_know_every_keyword():
    assert signatures.FILE.read_text("utf-8") == signatures.text(), "Run `make generated`."


def test_a_notebook_shows_the_keywords():
    rate = inspect.signature(api.beds).parameters["insurer_rate"]
    assert (rate.default, rate.annotation) == (9.6, float)
    assert "insurer_rate: Insurer’s rate per care level (CHF a day), 0 to 100." in api.beds.__doc__


@pytest.mark.parametrize(
    ("line", "keywords"),
    [
        ("outlook --age 84.5 --state 7", {"age": np.float32(84.5), "state": np.int64(7)}),
        ("outlook --insurer-rate 1.234", {"insurer_rate": 1.234}),
        ("forecast", {}),
        ("forecast --canton Vaud", {"canton": np.str_("VD")}),
        ("beds --planned 2030:120,2032:-40", {"planned": {2032: -40, 2030: 120.0}, "places": None}),
        ("beds --planned 2030:120", {"planned": np.array([[2030, 120]])}),
        ("beds --planned 2030:120", {"planned": pd.Series({2030: 120})}),
        ("facility --years 1 --planned 6:9", {"years": 1.0, "planned": [(6, 9)]}),
        ("facility --years 1 --admit-a 50", {"years": 1, "admit_a": 50}),
        ("quality --state 3 --cost-7 9000", {"state": 3, "cost_7": 9000}),
        ("lifetime --waiting-counts each-stay", {"waiting_counts": "each-stay"}),
        ("financing --state 65 --age 90", {"state": 65, "age": 90}),
    ],
)
def test_a_call_gives_what_its_command_prints(carecast, line, keywords):
    result = getattr(api, line.split()[0])(**keywords)
    assert result.to_dict() == json.loads(carecast(*line.split(), "--json")[1])
    assert pickle.loads(pickle.dumps(result)).to_dict() == result.to_dict()
    assert 1 < len(str(result).splitlines()) < 12
    assert all(caveat in repr(result) for caveat in result.caveats)
    assert "np." not in repr([getattr(result, key) for key in result.to_dict()])
    assert result.to_frame().map(np.isscalar).all(axis=None)


def test_the_frames_agree_with_the_figures():
    stay = api.outlook(months=64.5)
    last = stay.to_frame().iloc[-1]
    assert (last.month, last.share_dead) == (64.5, stay.occupancy["dead"])
    assert last.cumulative_cost_chf == approx(stay.cost_chf)

    people = api.forecast().to_frame().groupby("year").persons.sum()
    assert list(people) == approx(list(api.forecast(canton="CH").to_frame().persons))

    beds = api.beds(canton="VD", at_home=20).to_frame()
    added = beds.filter(regex="^driver_[a-z_]+_beds$").sum(axis=1)
    assert list(added) == approx(list(beds.beds_needed - beds.beds_needed[0]), abs=1e-6)

    home = api.facility(years=2)
    year = home.to_frame().iloc[1]
    assert year.revenue_canton_chf == home.years[1]["revenue_chf"]["canton"]
    assert [year.revenue_low_chf, year.revenue_high_chf] == home.years[1]["range_80"]["revenue_chf"]
    assert year.residents_D_low < year.residents_D < year.residents_D_high
    assert home.to_frame(monthly=True).residents_D[24] == year.residents_D

    care, saving = api.quality(), api.financing(age=90)
    assert care.to_frame().cost_chf.sum() == approx(care.lifetime_cost_chf)
    assert saving.to_frame().cost_eur.sum() == approx(saving.lifetime_cost_eur)


def test_the_summary_is_translated():
    language.set("de")
    assert "Die Hälfte" in str(api.outlook())


@pytest.mark.parametrize(
    ("function", "keywords", "says"),
    [
        (api.outlook, {"entry_age": 80}, "no setting “entry_age”. The settings are .*insurer_rate"),
        (api.outlook, {"insurer_rate": -1}, "^insurer_rate: .* from 0 to 100, not “-1”"),
        (api.outlook, {"age": np.nan}, "^age: "),
        (api.outlook, {"age": None}, "^age: "),
        (api.outlook, {"age": [80, 85]}, "^age: "),
        (api.outlook, {"quality": True}, "^quality: .*“True”"),
        (api.outlook, {"gender": pd.NA}, "^gender: "),
        (api.outlook, {"model": pd.DataFrame({"a": [1]})}, "^model: .*DataFrame"),
        (api.outlook, {"model": np.ones(3)}, "^model: "),
        (api.outlook, {"model": "absent.json"}, "^model: “absent.json” cannot be read"),
        (api.beds, {"planned": [2030, 120]}, "^planned: .*“2030”"),
        (api.beds, {"planned": [(2030, 1, 2)]}, "^planned: "),
        (api.beds, {"prevalence": pd.NA}, "^prevalence: "),
        (api.beds, {"population": 5}, "^population: .*“int”"),
        (api.facility, {"residents": [3, 5]}, "^residents: .*DataFrame.*“list”"),
        (api.facility, {"column": ["level=A"]}, "^column: "),
        (api.facility, {"admit_a": 50, "mix": "geneva"}, 'need mix="own"'),
        (api.facility, {"residents": pd.DataFrame({"level": [3, 44]})}, "skip_bad_rows=True"),
        (api.fit, {"records": pd.DataFrame({"id": []})}, "no rows"),
        (api.financing, {"tables": 3.5}, "^tables: "),
    ],
)
def test_bad_input_is_named_as_it_was_typed(function, keywords, says):
    with pytest.raises(InputError, match=says) as raised:
        function(**keywords)
    assert "--" not in str(raised.value)


def test_a_command_names_its_own_options(carecast):
    assert "need --mix own." in carecast("facility", "--admit-a", 50, "--mix", "geneva")[2]


def test_a_fit_is_a_model_before_it_is_saved(tmp_path):
    file = tmp_path / "records.csv"
    file.write_bytes(b"".join(example_file().splitlines(keepends=True)[:2000]))
    model = api.fit(file)
    stay, home = api.outlook(model=model), api.facility(model=model, years=1)
    assert (model.id, list(tmp_path.iterdir())) == (None, [file])
    assert stay.median_months != approx(api.outlook().median_months)
    assert api.outlook(model=stay.settings.model).median_months == stay.median_months

    model.write(tmp_path / "ours.json")
    assert api.outlook(model=tmp_path / "ours.json").intervals_95 == stay.intervals_95
    assert api.facility(model=model.save("Ours"), years=1).years == home.years
    assert "“Ours”" in api.outlook(model=model.id).source

    first = model.to_frame().iloc[0]
    assert first.ratio_high == approx(np.exp(first.estimate + 1.96 * first.se), rel=1e-4)
    shares = model.observed_frame().groupby("years").share.sum()
    assert list(shares) == approx([1] * len(shares))
