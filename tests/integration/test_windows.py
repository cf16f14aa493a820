"""What Windows does otherwise, simulated so that it runs on any system."""

import ast
import errno
import io
import json
import os
import socket
import sqlite3
import subprocess
import sys
import time
from contextlib import ExitStack
from pathlib import Path, PureWindowsPath

import platformdirs.windows
import psutil
import pytest

import cli
from commands import output
from compute import cache
from data import files, folders
from data.messages import InputError
from data.models import store as models
from data.populations import store as populations
from tests import catalogues, made_up
from tests.harness import ROOT
from tests.unit.compute.test_fitted import CARE

GAP = "−2’390 → ★ ≥ 80 in Zürich"


@pytest.fixture
def printed(monkeypatch, tmp_path):
    """The bytes that an action prints into a file or a pipe, which Windows gave a code page."""
    monkeypatch.delenv("PYTHONIOENCODING", raising=False)

    def run(action, into, encoding="cp1252", console=0):
        with ExitStack() as stack:
            patch = stack.enter_context(monkeypatch.context())
            patch.setattr(output, "_console_code_page", lambda: console)
            reading, writing = os.pipe() if into == "pipe" else [tmp_path / "out.txt"] * 2
            with open(writing, "w", encoding=encoding, newline="") as stream:  # noqa: PTH123
                patch.setattr(sys, "stdout", stream)
                patch.setattr(sys, "stderr", stream)
                action()
            return stack.enter_context(io.FileIO(reading)).readall()

    return run


def say_the_gap():
    output.keep_signs()
    print(GAP, end="")


@pytest.mark.parametrize(
    ("into", "console", "expected"),
    [
        ("file", 850, GAP.encode()),
        ("pipe", 0, "-2’390 -> * >= 80 in Zürich".encode("cp1252")),
        ("pipe", 850, "-2'390 -> * >= 80 in Zürich".encode("cp850")),
        ("pipe", 866, b"-2'390 -> * >= 80 in Zurich"),
        ("pipe", 65001, GAP.encode()),
    ],
)
def test_redirected_output_keeps_its_signs(printed, into, console, expected):
    assert printed(say_the_gap, into, console=console) == expected


@pytest.mark.parametrize(
    "line", ["beds --canton ZH", "outlook --age −5", "quality", "beds --json", "--help"]
)
def test_a_command_writes_the_same_into_a_file_under_any_code_page(printed, carecast, line):
    expected = "".join(carecast(*line.split())[1:])
    assert printed(lambda: cli.main(line.split()), "file").decode() == expected


def test_an_encoding_that_the_user_chose_stays_and_json_loses_nothing(tmp_path):
    def run(*arguments):
        with (tmp_path / "out.txt").open("wb") as file:
            environment = {**os.environ, "PYTHONIOENCODING": "cp1252"}
            command = [sys.executable, ROOT / "app.py", "populations", *arguments]
            subprocess.run(command, stdout=file, env=environment, check=True)
        return (tmp_path / "out.txt").read_text("cp1252")

    populations.rename(populations.save(made_up.population()), f"{GAP} Łódź")
    assert "-2’390 -> * >= 80 in Zürich \\u0141ódz" in run()
    assert json.loads(run("--json"))["populations"][0]["name"] == f"{GAP} Łódź"


def test_every_sign_of_every_language_has_a_plain_form():
    output.keep_signs()
    signs = {sign for file in catalogues.FOLDER.glob("*.po") for sign in file.read_text("utf-8")}
    plain = {sign: sign.encode("ascii", output.HANDLER) for sign in signs if not sign.isascii()}
    assert len(plain) > 20
    assert [sign for sign, text in plain.items() if text[:1] in b"\\?"] == []


def test_the_source_leaves_no_encoding_to_the_system():
    def is_careless(call):
        name = getattr(call.func, "attr", getattr(call.func, "id", ""))
        given = [ast.unparse(each) for each in (*call.args, *call.keywords)]
        if name in ("read_text", "write_text"):
            return len(given) == (name == "write_text")
        is_binary = {"'rb'", "'wb'"} & {*given} or ast.unparse(call.func) == "archive.open"
        return name == "open" and not is_binary and "encoding='utf-8'" not in given

    sources = [ROOT / name for name in (*catalogues.SOURCES, "bootstrap.py", "hatch_build.py")]
    calls = [
        (path, node)
        for source in sources
        for path in ([source] if source.is_file() else source.rglob("*.py"))
        for node in ast.walk(ast.parse(path.read_bytes()))
        if isinstance(node, ast.Call)
    ]
    assert is_careless(ast.parse("path.read_text()").body[0].value)
    assert [f"{path}:{call.lineno}" for path, call in calls if is_careless(call)] == []


def refusal(winerror):
    error = PermissionError(errno.EACCES, "Access is denied")
    error.winerror = winerror
    return error


@pytest.fixture
def hold(monkeypatch):
    """Has a method of `Path` refused, until the caller has waited for some seconds."""
    monkeypatch.setattr(files, "WINDOWS", True)
    waits = []
    monkeypatch.setattr(time, "sleep", waits.append)

    def start(method, seconds, winerror):
        real, until = getattr(Path, method), sum(waits) + seconds

        def held(path, *others):
            if sum(waits) < until and (*others, path)[0].suffix == ".json":
                raise refusal(winerror)
            return real(path, *others)

        monkeypatch.setattr(Path, method, held)

    return start


@pytest.fixture(params=["population", "model"])
def kept(request):
    """A store, the id of what is saved in it, and its file."""
    if request.param == "model":
        store, id = models, models.save(models.read(CARE.read_bytes()), "Old")
    else:
        store, id = populations, populations.save(made_up.population())
    return store, id, next(folders.saved().rglob(f"{id}.json"))


def test_a_file_that_is_held_for_a_moment_is_read_saved_and_removed(kept, hold):
    store, id, file = kept
    hold("read_bytes", 0.1, None)
    hold("replace", 2, 5)
    assert store.rename(id, "New").name == "New"
    hold("unlink", 2, 32)
    store.remove(id)
    assert [*file.parent.iterdir()] == []


@pytest.mark.parametrize(
    ("method", "winerror", "says"),
    [
        ("replace", 5, "cannot be written: another program has the file open, or you lack"),
        ("unlink", 32, "cannot be removed: another program has the file open."),
        ("read_bytes", None, "cannot be read: another program has the file open, or you lack"),
    ],
)
def test_one_that_stays_held_is_left_as_it_was_and_the_cause_named(
    kept, hold, method, winerror, says
):
    store, id, file = kept
    before = file.read_text("utf-8")
    hold(method, 10, winerror)
    with pytest.raises(InputError) as error:
        store.remove(id) if method == "unlink" else store.rename(id, "New")
    assert says in str(error.value)
    assert ([*file.parent.iterdir()], file.read_text("utf-8")) == ([file], before)


@pytest.mark.parametrize("damage", ["header", "pages"])
def test_a_damaged_cache_is_closed_before_it_is_removed(tmp_path, monkeypatch, damage):
    monkeypatch.setattr(cache, "PATIENCE_SECONDS", 30)
    database, unlink, removed_open = tmp_path / "cache.db", Path.unlink, []
    with cache._Cache(str(tmp_path), disk=cache._TextDisk) as disk:
        disk.set("key", "text")
    whole = database.read_bytes()
    database.write_bytes(whole[: 0 if damage == "header" else 4096].ljust(len(whole), b"x"))

    def watched(path):
        removed_open.append(str(path) in {each.path for each in psutil.Process().open_files()})
        unlink(path)

    # Kept, as a log handler or a cycle keeps them, so that no connection closes by itself.
    connect, connections = sqlite3.connect, []
    monkeypatch.setattr(
        sqlite3, "connect", lambda *a, **k: connections.append(connect(*a, **k)) or connections[-1]
    )
    monkeypatch.setattr(Path, "unlink", watched)
    store = cache.Store(tmp_path)
    assert store.get("key") is None
    assert removed_open and not any(removed_open)
    store.set("key", "new")
    assert store.get("key") == "new"


def test_the_folders_are_the_documented_ones_and_the_cache_holds_nothing_saved(
    tmp_path, monkeypatch
):
    monkeypatch.delenv("CARECAST_DATA_DIR")
    monkeypatch.delenv("CARECAST_CACHE_DIR")
    monkeypatch.setattr(platformdirs, "PlatformDirs", platformdirs.windows.Windows)
    monkeypatch.setattr(platformdirs.windows, "get_win_folder", lambda _: str(tmp_path))
    assert folders.saved() == tmp_path / "carecast"  # where every release has saved
    manual = (ROOT / "docs/hosting.md").read_text("utf-8")
    for folder in (folders.saved(), folders.cache()):
        assert f"`{PureWindowsPath('%LOCALAPPDATA%', folder.relative_to(tmp_path))}`" in manual

    models.save(models.read(CARE.read_bytes()), "Ours")
    populations.save(made_up.population())
    folders.cache().mkdir(parents=True)
    (folders.cache() / "cache.db").write_bytes(b"not a database" * 500)
    monkeypatch.setattr(cache, "PATIENCE_SECONDS", 30)
    cache.Store(folders.cache()).get("key")
    folders.cache().rmdir()
    assert len(models.saved()) == len(populations.saved()) == 1


def test_a_reserved_port_is_named(carecast, monkeypatch):
    def reserved(*_, **__):
        raise refusal(10013)

    monkeypatch.setattr(socket, "create_server", reserved)
    code, _, err = carecast("--no-browser")
    assert code == 2 and "Port 8050 is reserved" in err
