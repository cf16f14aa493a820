import errno
import os
import shutil
from dataclasses import replace
from pathlib import Path

import pytest

from data import folders
from data.messages import InputError
from data.populations import store
from tests import made_up

POPULATION = made_up.population()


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
    shutil.copytree(Path(__file__).parents[1] / "fixtures/version-1", folders.saved())
    (population,) = store.saved().values()
    assert (population.name, population.cantons) == ("Made up", ("VD", "ZH"))
    assert (population.persons == POPULATION.persons).all()


@pytest.mark.parametrize(
    ("old", "new", "says"),
    [
        ('"version":1', '"version":2', "newer Carecast"),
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
