import json

import pytest
from pytest import approx

from data.populations import store
from tests import made_up


def test_forecast_lists_each_canton_once_and_the_sums_apart(carecast):
    result = json.loads(carecast("forecast", "--json")[1])
    in_2045 = [row["persons"] for row in result["rows"] if row["year"] == 2045]
    national = next(r for r in result["totals"] if (r["canton"], r["year"]) == ("CH", 2045))
    assert len(in_2045) == 26
    assert sum(in_2045) == approx(national["persons"]) == approx(2.45 * 58_900, rel=0.005)


def test_one_canton_by_any_name(carecast):
    rows = json.loads(carecast("forecast", "--canton", "Argovie", "--scenario=high", "--json")[1])
    table_12 = 3.00 * 0.0643 * 58_900
    assert rows["rows"][-1] == {"canton": "AG", "year": 2045, "persons": approx(table_12)}
    assert "2045  11’400" in carecast("forecast", "--canton", "ag", "--scenario=high")[1]


def test_a_file_and_its_saved_copy_give_the_same(carecast, tmp_path):
    file = tmp_path / "Vaud.csv"
    file.write_bytes(made_up.as_csv(row[1:] for row in made_up.long_rows(["VD"])))
    id = json.loads(carecast("import", file, "--canton", "Waadt", "--json")[1])["id"]
    direct, saved = (
        json.loads(carecast("beds", "--canton", "VD", "--population", each, "--json")[1])
        for each in (file, id)
    )
    assert direct["rows"] == saved["rows"]
    assert direct["rows"][0]["residents"] == approx(6022 * 0.945)
    assert "national mean care level" in direct["caveats"][1]
    assert "Check this population: it gives Vaud" in direct["caveats"][-1]
    assert "Growth from 2024 until then comes from the built-in one" in direct["caveats"][0]
    assert "no scenario “High”" in carecast("forecast", "--population", id, "--scenario", "high")[2]


def test_a_saved_population_can_be_removed(carecast):
    keep, drop = (store.save(made_up.population((canton,))) for canton in ("UR", "ZG"))
    assert "Removed “Made up”." in carecast("populations", "--remove", drop)[1]
    assert list(store.saved()) == [keep]


@pytest.mark.parametrize(
    ("arguments", "says"),
    [
        (["forecast", "--canton", "XX"], "cannot be “XX”"),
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
