"""Saved entries keep their names, can be told apart, and are named when missing or damaged."""

import base64
import json
import shutil
from dataclasses import replace

import pytest

import api
from app import PAGES, server
from components.kit import model_choice
from data import folders
from data.models import store as models
from data.populations import store as populations
from pages.parts.fit_saved import saved
from tests import made_up
from tests.harness import ROOT
from tests.verdicts import FALLING, POOR, few_stays

TABLE, GONE = ROOT / "tests/fixtures/made-up-population.csv", "0123456789ab"
KEPT = "These figures were already saved as “Theirs”, and keep that name."


def post(route, **body):
    return server.test_client().post(route, json=body).json


def test_loading_a_models_file_leaves_its_name(carecast):
    models.save(models.read(POOR.read_bytes()), "Theirs")
    file = "data:application/json;base64," + base64.b64encode(POOR.read_bytes()).decode()
    assert post("/fit/models", file=file)["text"] == KEPT
    assert KEPT in carecast("models", "--add", POOR)[1]
    assert [each.name for each in models.saved()] == ["Theirs"]


def test_fitting_the_same_records_leaves_the_name(carecast, tmp_path):
    (file := tmp_path / "stays.csv").write_text(few_stays())
    assert carecast("fit", file, "--save", "Theirs")[2] == ""
    assert KEPT in carecast("fit", file, "--save", "Mine")[2]
    with pytest.warns(UserWarning, match="already saved as “Theirs”"):
        api.fit(file).save("Mine")
    assert [each.name for each in models.saved()] == ["Theirs"]


def test_importing_the_same_figures_leaves_the_name(carecast):
    for _ in range(2):
        assert "already" not in carecast("import", TABLE, "--name", "Theirs")[1]
    printed = carecast("import", TABLE, "--name", "Mine")[1]
    assert KEPT in printed and "Mine" not in printed
    assert json.loads(carecast("import", TABLE, "--json")[1])["name"] == "Theirs"
    assert [each.name for each in populations.saved().values()] == ["Theirs"]


def test_two_entries_of_one_name_are_told_apart():
    model = models.read(POOR.read_bytes())
    other = type(model)(**model.model_dump() | {"grade": "caution"})
    assert models.add(model, "Ours").note is None
    assert f"is shown as “ours ({other.id[:4]})”" in str(models.add(other, "ours").note)
    for canton in ("UR", "ZG"):
        populations.add(replace(made_up.population((canton,)), name="Ours"))
    assert len({each["label"].casefold() for each in saved()}) == 4
    assert len({each["name"].casefold() for each in model_choice.choices()}) == 3
    assert f"Ours ({model.id[:4]})" in api.outlook(model=model.id).describe()


@pytest.mark.parametrize("kind", ["models", "populations"])
@pytest.mark.parametrize(("kept", "is_named"), [(200, True), (0, False)])
def test_a_damaged_file_stays_in_the_list_and_can_be_removed(carecast, kind, kept, is_named):
    for remove in (
        lambda id: carecast(kind, "--remove", id)[1],
        lambda id: post(f"/fit/{kind}/{id}/remove")["text"],
    ):
        if kind == "models":
            id = models.save(models.read(POOR.read_bytes()), "Zürich")
        else:
            id = populations.save(replace(made_up.population(), name="Zürich"))
        file, name = folders.saved() / kind / f"{id}.json", "Zürich" if is_named else id
        file.write_bytes(file.read_bytes()[:kept])
        (row,) = saved()
        assert (row["id"], row["name"]) == (id, name) and "is damaged" in row["about"]
        assert row["about"] in carecast(kind)[1]
        listed = json.loads(carecast(kind, "--json")[1])
        assert listed == {kind: [], "damaged": [{"id": id, "name": name, "problem": row["about"]}]}
        assert f"Removed “{name}”." in remove(id) and not file.exists()
    assert post(f"/fit/{kind}/{id}/remove")["text"] == "Removed."
    assert carecast(kind, "--remove", id)[0] == 2


def test_only_an_id_names_a_file_to_remove(carecast):
    (folders.saved() / "models").mkdir(parents=True)
    (other := folders.saved() / "notes.json").write_text("{")
    assert carecast("models", "--remove", "../notes")[0] == 2 and other.exists()


def test_loading_its_file_again_mends_a_damaged_model(carecast):
    (folders.saved() / "models").mkdir(parents=True)
    (folders.saved() / "models" / POOR.name).write_text("{")
    assert "Small home" in carecast("models", "--add", POOR)[1] and not models.damaged()


def layout(path, query):
    return next(each for each in PAGES if path == each.PATH).layout(**query)


@pytest.mark.parametrize(
    ("path", "query"),
    [
        ("/", {"model": f"{GONE};dependence=7"}),
        ("/compare", {"1.name": "", "2.name": "Ours", "2.model": GONE}),
        ("/facility", {"model": GONE}),
        ("/facility", {"pinned": f"beds=120&model={GONE}"}),
        ("/facility", {"options": f"Own&model={GONE}"}),
        ("/cantons", {"population": GONE, "canton": "UR"}),
        ("/cantons", {"prevalence": GONE}),
        ("/beds", {"population": GONE, "canton": "LU", "area": "Oberdorf", "places": "90"}),
        ("/beds", {"prevalence": GONE}),
        ("/beds", {"canton": "LU", "pinned": f"canton=LU&population={GONE}"}),
        ("/beds", {"canton": "LU", "options": f"Other&population={GONE}"}),
    ],
)
def test_a_link_to_what_is_missing_names_it_and_calculates_nothing(path, query):
    page = layout(path, query)
    assert f"“{GONE}”" in str(page["lacking"])
    assert not any(id.endswith("-view") for id in page)


def test_a_link_to_a_damaged_model_says_so():
    shutil.copytree(FALLING.parent, folders.saved() / "models")
    (folders.saved() / "models" / FALLING.name).write_text("{")
    assert "is damaged" in str(layout("/beds", {"prevalence": FALLING.stem})["lacking"])
