import errno
import json
import os
import shutil
from dataclasses import replace

import numpy as np
import pytest

from data import folders
from data.messages import InputError
from data.populations import store
from data.populations.population import Region
from tests import made_up
from tests.harness import ROOT

POPULATION = made_up.population()
FIXTURES = ROOT / "tests/fixtures"
PARTS = made_up.population(("UR", "VD", "ZH")).persons
REGIONAL = replace(
    POPULATION,
    persons=np.stack([PARTS[:, :, :2].sum(2), PARTS[:, :, 2]], 2),
    regions=(Region("La Côte", "VD"), Region("Lavaux", "VD"), Region("Oberland", "ZH")),
    regional=PARTS,
    estimated=("ages",),
)
YOUNGER = np.arange(36.0).reshape(1, 2, 3, 2, 3) + 100
WITH_YOUNGER = replace(REGIONAL, estimated=(), younger=YOUNGER)


def file_of(id):
    return folders.saved() / "populations" / f"{id}.json"


def test_it_is_named_by_its_figures_and_never_by_the_users_text():
    id = store.save(replace(POPULATION, name="../<b>Zürich</b>"))
    assert store.load(id).name == "../<b>Zürich</b>"
    assert store.save(POPULATION) == id
    assert [path.name for path in folders.saved().rglob("*.*")] == [f"{id}.json"]
    assert (store.load(id).persons == POPULATION.persons).all()
    assert store.save(replace(POPULATION, persons=POPULATION.persons + 1)) != id


def test_a_file_of_format_version_1_opens():
    shutil.copytree(FIXTURES / "version-1", folders.saved())
    (population,) = store.saved().values()
    assert (population.name, population.cantons) == ("Made up", ("VD", "ZH"))
    assert (population.persons == POPULATION.persons).all()


def test_a_population_without_regions_keeps_its_file_of_version_1():
    id = store.save(POPULATION)
    assert file_of(id).read_text() == (FIXTURES / f"version-1/populations/{id}.json").read_text()


def test_a_file_of_format_version_2_opens():
    shutil.copytree(FIXTURES / "version-2", folders.saved())
    ((id, population),) = store.saved().items()
    assert (population.regions, population.estimated) == (REGIONAL.regions, ("ages",))
    assert (population.regional == PARTS).all() and (population.persons == REGIONAL.persons).all()
    assert store.save(REGIONAL) == id


def test_a_file_of_format_version_3_opens():
    shutil.copytree(FIXTURES / "version-3", folders.saved())
    ((id, population),) = store.saved().items()
    assert population.regions == REGIONAL.regions and (population.regional == PARTS).all()
    assert population.younger.tolist() == YOUNGER.tolist()
    assert store.save(WITH_YOUNGER) == id
    assert file_of(id).read_bytes() == (FIXTURES / f"version-3/populations/{id}.json").read_bytes()


def test_a_population_split_among_the_cantons_says_so_in_a_file_of_version_3():
    split = replace(POPULATION, estimated=("cantons",))
    shutil.copytree(FIXTURES / "version-3-split", folders.saved())
    ((id, population),) = store.saved().items()
    assert population.estimated == ("cantons",) and (population.persons == split.persons).all()
    assert store.save(split) == id and json.loads(file_of(id).read_text())["version"] == 3


def test_the_younger_ages_are_added_under_the_same_id_and_never_dropped():
    id = store.save(REGIONAL)
    assert file_of(id).read_bytes() == (FIXTURES / f"version-2/populations/{id}.json").read_bytes()
    assert store.load(id).younger is None
    assert store.save(replace(REGIONAL, younger=YOUNGER)) == id
    assert store.save(replace(REGIONAL, name="Again")) == id
    assert (store.load(id).name, store.load(id).younger.tolist()) == ("Again", YOUNGER.tolist())
    assert (store.rename(id, "Other").younger == YOUNGER).all()
    assert (store.load(store.save(replace(REGIONAL, younger=YOUNGER + 1))).younger > YOUNGER).all()


@pytest.mark.parametrize(
    "change",
    [{"version": 2}, *({"younger": each} for each in (None, [], [1.0], [-1.0] * 36))],
)
def test_a_damaged_file_of_version_3_is_named_and_can_be_saved_again(change):
    id = store.save(WITH_YOUNGER)
    file_of(id).write_text(json.dumps(json.loads(file_of(id).read_bytes()) | change))
    with pytest.raises(InputError, match="is damaged"):
        store.load(id)
    assert store.load(store.save(replace(WITH_YOUNGER, younger=None))).younger is None


def test_names_of_regions_and_estimates_belong_to_the_id():
    renamed = replace(REGIONAL, regions=(Region("Nyon", "VD"), *REGIONAL.regions[1:]))
    estimated = replace(POPULATION, estimated=("genders",))
    others = (renamed, replace(REGIONAL, estimated=()), estimated, POPULATION)
    assert len({store.save(each) for each in (REGIONAL, *others)}) == 5
    assert store.load(store.save(estimated)).estimated == ("genders",)


@pytest.mark.parametrize(
    "change",
    [
        {"version": 1},
        {"version": "two"},
        {"regions": []},
        {"regions": [{"name": name, "canton": "VD"} for name in "abc"]},
        {"regions": [{"name": "a", "canton": canton} for canton in ("VD", "VD", "ZH")]},
        {"regions": [{"name": name, "canton": "ZH"} for name in ("a,b", "c", "d")]},
        {"estimated": ["years"]},
        {"persons": [1.0]},
    ],
)
def test_a_damaged_file_of_version_2_is_named(change):
    id = store.save(REGIONAL)
    damaged = json.loads(file_of(id).read_bytes()) | change
    with pytest.raises(ValueError):
        store.Saved.model_validate(damaged)
    file_of(id).write_text(json.dumps(damaged))
    with pytest.raises(InputError, match="is damaged"):
        store.load(id)


@pytest.mark.parametrize(
    ("old", "new", "says"),
    [
        ('"version":1', '"version":4', "newer Carecast"),
        ('"version":1', '"version":2', "damaged"),
        ("0.0,", "1.0,", "damaged"),
        ("}", "", "damaged"),
    ],
)
def test_an_unreadable_file_is_named_and_hides_no_other(old, new, says):
    good, bad = store.save(POPULATION), store.save(made_up.population(("UR",)))
    file_of(bad).write_text(file_of(bad).read_text().replace(old, new))
    with pytest.raises(InputError, match=says):
        store.load(bad)
    assert list(store.saved()) == [good]


@pytest.mark.parametrize("id", ["0123456789ab", "../../secret", ""])
def test_an_unknown_id_is_named(id):
    with pytest.raises(InputError, match="This server has no population"):
        store.load(id)


def test_a_full_disk_keeps_what_was_saved(monkeypatch):
    id = store.save(POPULATION)

    def full(_):
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(InputError, match="No space left"):
        store.save(replace(POPULATION, name="New"))
    assert store.load(id).name == "Made up"
    assert list(file_of(id).parent.iterdir()) == [file_of(id)]
