"""The statistics office's real files. They are not part of the project, so these tests may skip."""

import json
import os
from pathlib import Path

import pytest
from pytest import approx

from data.cantons import CANTONS
from data.populations import fso, pxweb
from data.populations.importing import read_population
from data.reading.questions import Answers
from data.tables import published
from tests.harness import ROOT

FOLDER = Path(os.environ.get("CARECAST_REAL_FILES", ROOT / "real-files")) / "fso"
pytestmark = pytest.mark.skipif(not FOLDER.is_dir(), reason="CARECAST_REAL_FILES names no folder")


def test_the_real_population_gives_table_9(carecast):
    _, out, _ = carecast("forecast", "--population", FOLDER / "statpop_2010_2020.csv", "--json")
    rows = json.loads(out)["rows"]
    persons = {row["canton"]: row["persons"] for row in rows if row["year"] == 2015}
    printed = {
        row["area"]: float(row["share_pct"])
        for row in published("swiss-prevalence/tables9_12_index_by_canton")
        if (row["scenario"], row["year"]) == ("reference", "2015") and row["area"] in CANTONS
    }
    national = sum(persons.values())
    assert {canton: 100 * n / national for canton, n in persons.items()} == approx(
        printed, abs=0.05
    )
    assert json.loads(out)["caveats"] == []  # no real canton looks implausible
    assert national == approx(1.03 * 58_900, rel=0.01)


def test_the_aargau_scenarios_forecast_to_2055(carecast):
    file = FOLDER / "scenarios_2025_2055_aargau.csv"
    last = [
        json.loads(carecast("forecast", "--population", file, "--scenario", each, "--json")[1])[
            "rows"
        ][-1]
        for each in ("low", "reference", "high")
    ]
    assert {(row["canton"], row["year"]) for row in last} == {("AG", 2055)}
    assert last[0]["persons"] < last[1]["persons"] < last[2]["persons"]


@pytest.mark.parametrize(
    "name",
    [
        "px-x-0102010000_102_fr_2016.csv",
        "px-x-0102020000_201_20250129-134648.xlsx",
        "px-x-0102020203_110.px",
    ],
)
def test_files_without_ages_are_refused_for_that_reason(carecast, name):
    code, _, err = carecast("forecast", "--population", FOLDER / name)
    assert code == 2
    assert "has no ages" in err


def test_all_communes_by_marital_status_give_the_cantons_own_figures():
    """The second file has no communes, so it also checks which numbers belong to which canton."""
    communes, cantons = (
        read_population((FOLDER / name).read_bytes(), "x").population
        for name in ("px-x-0102010000_103.xlsx", "statpop_2010_2020.csv")
    )
    assert communes.persons[0, 0, CANTONS.index("ZH")].sum() == 265_661
    assert (communes.persons[0, 0] == cantons.persons[0, cantons.years.index(2020)]).all()


@pytest.mark.parametrize(
    ("name", "answers", "old"),
    [
        ("stat_tab_aargau_2018.csv", {}, 119_708),
        ("je-d-01.02.03.02.xlsx", {"country": "share"}, 1_550_365),
        ("../regions/zurich_city_no_year.csv", {"give:year": "2020", "give:canton": "ZH"}, 61_704),
    ],
)
def test_a_real_file_gives_its_people_aged_65_and_over_in_its_last_year(name, answers, old):
    reading = read_population((FOLDER / name).read_bytes(), "x", None, Answers(answers))
    assert reading.population.persons[0, -1].sum() == old


def test_the_recorded_metadata_gives_the_query():
    metadata = json.loads((FOLDER / "px-x-0104020000_106.metadata.de.rebuilt.json").read_bytes())
    query = {code: list(texts) for code, texts in fso._variables(metadata).values()}
    assert pxweb.size(query) == 39_936
    assert (query["Beobachtungseinheit"], query["Szenario-Variante"]) == (["8"], ["0", "1", "2"])


def imported_regions(carecast, name, canton):
    if not (file := FOLDER.parent / "regions" / name).is_file():
        pytest.skip(f"{name} is absent")
    return json.loads(carecast("import", file, "--canton", canton, "--json")[1])["regions"]


def test_aargaus_five_regions_stay_apart(carecast):
    regions = imported_regions(carecast, "ag_population_subregional.csv", "AG")
    assert [each["aged_65_plus"] for each in regions] == [29_110, 39_315, 16_024, 27_474, 33_104]


def test_basels_quarters_are_read_by_name_and_without_their_shares(carecast):
    regions = imported_regions(carecast, "bs_6893.tsv", "BS")
    assert (len(regions), sum(each["aged_65_plus"] for each in regions)) == (21, 39_763)
    assert "Riehen" in [each["name"] for each in regions]
