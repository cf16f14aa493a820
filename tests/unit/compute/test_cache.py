import errno
import os
import pickle
import sqlite3
from contextlib import closing

import diskcache
import pytest

from compute import cache
from compute import resident as residents
from compute.geneva import parameters
from compute.resident import results
from data import folders

SCENARIO = residents.Scenario(entry_age=84.5)
RIGHT = results.calculate(SCENARIO)


@pytest.fixture(autouse=True)
def calculations(monkeypatch):
    """The scenarios that were calculated afresh."""
    seen, calculate = [], results.calculate
    monkeypatch.setattr(results, "calculate", lambda each: seen.append(each) or calculate(each))
    monkeypatch.setattr(cache, "PATIENCE_SECONDS", 30)  # a slow machine is no broken cache
    return seen


def restart():
    cache._store.cache_clear()


def alter(statement, *values):
    with closing(sqlite3.connect(folders.cache() / "cache.db")) as database, database:
        assert database.execute(statement, values).rowcount == 1


def test_a_result_is_read_back_exactly_after_a_restart(calculations):
    residents.outlook(SCENARIO)
    restart()
    assert residents.outlook(SCENARIO) == RIGHT
    assert len(calculations) == 1
    assert os.name != "posix" or folders.cache().stat().st_mode & 0o777 == 0o700


def test_the_key_holds_the_scenario_the_parameters_and_the_code(calculations, monkeypatch):
    residents.outlook(SCENARIO)
    residents.outlook(SCENARIO.but(lodging_chf=200))
    monkeypatch.setattr(cache, "code_version", lambda: "another")
    residents.outlook(SCENARIO)
    other = parameters.Parameters.of(parameters.load().matrix * 1.01)
    monkeypatch.setattr(parameters, "load", lambda: other)
    assert residents.outlook(SCENARIO).median_months != RIGHT.median_months
    assert len(calculations) == 4


def test_a_changed_digit_is_noticed():
    residents.outlook(SCENARIO)
    alter("""UPDATE Cache SET value = replace(value, '"median_months":', '"median_months":1')""")
    assert residents.outlook(SCENARIO) == RIGHT


def test_a_pickle_is_never_loaded(monkeypatch):
    residents.outlook(SCENARIO)
    alter("UPDATE Cache SET mode = ?, value = ?", diskcache.core.MODE_PICKLE, pickle.dumps(1))
    loaded = []
    monkeypatch.setattr(pickle, "load", loaded.append)
    assert residents.outlook(SCENARIO) == RIGHT
    assert not loaded


def test_a_corrupt_database_is_replaced(calculations):
    folders.cache().mkdir(parents=True)
    (folders.cache() / "cache.db").write_bytes(b"not a database" * 500)
    assert residents.outlook(SCENARIO) == residents.outlook(SCENARIO) == RIGHT
    assert len(calculations) == 1


def test_a_folder_that_cannot_be_made_is_done_without():
    folders.cache().parent.write_text("a file is in the way")
    assert residents.outlook(SCENARIO) == RIGHT


@pytest.mark.parametrize(
    "error",
    [
        OSError(errno.ENOSPC, "No space left on device"),
        sqlite3.OperationalError("database or disk is full"),
        sqlite3.OperationalError("attempt to write a readonly database"),
    ],
)
def test_a_full_or_read_only_disk_changes_nothing(monkeypatch, calculations, error):
    def fail(*_):
        raise error

    monkeypatch.setattr(diskcache.Cache, "set", fail)
    assert residents.outlook(SCENARIO) == residents.outlook(SCENARIO) == RIGHT
    assert len(calculations) == 2


def test_a_locked_database_does_not_block(monkeypatch):
    residents.outlook(SCENARIO)
    restart()
    monkeypatch.setattr(cache, "PATIENCE_SECONDS", 0.05)
    with closing(sqlite3.connect(folders.cache() / "cache.db")) as database:
        database.execute("BEGIN EXCLUSIVE")
        assert residents.outlook(SCENARIO) == RIGHT
        assert not cache._store(folders.cache())._overdue.done()  # answered while it still waits


def test_the_size_is_bounded(tmp_path):
    store = cache.Store(tmp_path / "small", size_limit=500_000)
    for key in range(300):
        store.set(str(key), "x" * 20_000)
    kept = [key for key in range(300) if store.get(str(key))]
    assert 299 in kept
    assert len(kept) <= 25
