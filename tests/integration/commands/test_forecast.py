import json

import pytest
from pytest import approx

from data.populations import store
from tests import made_up

PAPERS = "--population=built-in"


def test_forecast_lists_each_canton_once_and_the_sums_apart(carecast):
    result = json.loads(carecast("forecast", PAPERS, "--json")[1])
    in_2045 = [row["persons"] for row in result["rows"] if row["year"] == 2045]
    national = next(r for r in result["totals"] if (r["canton"], r["year"]) == ("CH", 2045))
    assert len(in_2045) == 26
    assert sum(in_2045) == approx(national["persons"]) == approx(2.45 * 58_900, rel=0.005)


def test_one_canton_by_any_name(carecast):
    rows = json.loads(
        carecast("forecast", PAPERS, "--canton", "Argovie", "--scenario=high", "--json")[1]
    )
    table_12 = 3.00 * 0.0643 * 58_900
    assert rows["rows"][-1] == {"canton": "AG", "year": 2045, "persons": approx(table_12)}
    assert "2045  11’400" in carecast("forecast", PAPERS, "--canton", "ag", "--scenario=high")[1]


def test_a_file_and_its_saved_copy_give_the_same(carecast, tmp_path):
    file = tmp_path / "Vaud.csv"
    file.write_bytes(made_up.as_csv(row[1:] for row in made_up.long_rows(["VD"])))
    id = json.loads(carecast("import", file, "--canton", "Waadt", "--json")[1])["id"]
    direct, saved = (
        json.loads(carecast("beds", "--canton", "VD", "--population", each, "--json")[1])
        for each in (file, id)
    )
    assert direct["rows"] == saved["rows"]
    assert direct["rows"][0]["residents"] == approx(5955, abs=1)
    for words in ("Check this population: it gives Vaud", "Growth from 2024 until then comes"):
        assert words in " ".join(direct["caveats"])
    assert "no scenario “High”" in carecast("forecast", "--population", id, "--scenario", "high")[2]


def test_the_default_is_todays_population(carecast):
    rows = json.loads(carecast("forecast", "--canton=CH", "--json")[1])["rows"]
    persons = {row["year"]: row["persons"] for row in rows}
    assert (min(persons), max(persons)) == (2012, 2055)
    assert persons[2014] == approx(58_900, rel=0.01)  # as observed
    assert persons[2045] / (2.45 * 58_900) == approx(0.86, abs=0.01)  # the paper's caveat says so


def test_a_base_year_in_the_past_is_a_backtest(carecast):
    command = ("beds", "--base-year=2016", "--use=fading")
    result = json.loads(carecast(*command, "--json")[1])
    errors = {"expected": 3.7, "steady": 19.4, "fading": 7.8, "falling": 3.9, "no_change": -1.6}
    assert result["backtest"]["error_pct"] == approx(errors, abs=0.1)
    in_2024, in_2025 = result["rows"][8:10]
    assert in_2024["residents"] / in_2024["residents_observed"] == approx(1.078, abs=0.001)
    assert in_2025["residents_observed"] is None
    assert "an error of +7.8%" in carecast(*command)[1]
    assert json.loads(carecast("beds", "--json")[1])["backtest"] is None


def test_a_group_of_regions(carecast):
    id = store.save(made_up.regions("AG", {"Nord": 0.2, "Süd": 0.3, "See": 0.5}))
    command = ("beds", "--population", id, "--area", "Nord, Süd", "--name", "Fricktal")
    result = json.loads(carecast(*command, "--json")[1])
    assert (result["name"], result["regions"]) == ("Fricktal", ["Nord", "Süd"])
    assert (result["rows"][0]["residents"], result["rows"][0]["gap"]) == (approx(3100, abs=3), None)
    assert "beds to the 3’200 available" in carecast(*command, "--places", "3200")[1]


def test_a_saved_population_can_be_removed(carecast):
    keep, drop = (store.save(made_up.population((canton,))) for canton in ("UR", "ZG"))
    assert "Removed “Made up”." in carecast("populations", "--remove", drop)[1]
    assert list(store.saved()) == [keep]


@pytest.mark.parametrize(
    ("arguments", "says"),
    [
        (["forecast", "--canton", "XX"], "There is no place “XX”"),
        (["forecast", "--outcome", "beds"], "Choose from total, mild"),
        (["forecast", "--population", "nowhere.csv"], "“nowhere.csv” cannot be read"),
        (["forecast", "--population", "."], "cannot be read"),
        (["beds", "--base-year", "24"], "from 1950 to 2150"),
    ],
)
def test_bad_input(carecast, arguments, says):
    code, out, err = carecast(*arguments)
    assert (code, out, len(err.splitlines())) == (2, "", 1)
    assert says in err
