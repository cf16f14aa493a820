"""Whatever Carecast writes replaces the old file only when it is whole."""

import ast
import os
import re
import stat
import subprocess
import sys
import tomllib

import pytest

import api
from data import files
from tests.harness import ROOT

posix = pytest.mark.skipif(os.name == "nt", reason="needs the limits, links and modes of POSIX")
WRITERS = {"write_text", "write_bytes", "to_csv", "to_excel", "to_pickle", "savez"}
WRITERS |= {"savetxt", "dump", "copyfile", "copy2", "copytree", "NamedTemporaryFile", "mkstemp"}

# The system refuses to let any file grow beyond 1000 bytes, as a full disk would.
ON_A_FULL_DISK = """
import resource, sys
import api, cli
from data.models import store
from questions.fit.answer import write_model

def refused(write, *arguments):
    try:
        write(*arguments)
    except api.InputError as error:
        return "File too large" in str(error)

plan, model = api.beds(), store.read(open(sys.argv[2], "rb").read())
resource.setrlimit(resource.RLIMIT_FSIZE, (1000, 1000))
for ending in ("docx", "pdf", "pptx"):
    assert refused(plan.report, f"{sys.argv[1]}/old.{ending}")
assert refused(plan.report, f"{sys.argv[1]}/new.pdf")
assert refused(write_model, model, f"{sys.argv[1]}/old.json", "Ours")
assert cli.main(["facility", "--report", f"{sys.argv[1]}/old.xlsx"]) == 2
"""


@posix
def test_a_full_disk_leaves_the_old_files_and_no_draft(tmp_path):
    (folder := tmp_path / "out").mkdir()
    old = {f"old.{ending}": b"kept" for ending in ("docx", "pdf", "pptx", "xlsx", "json")}
    for name, content in old.items():
        (folder / name).write_bytes(content)
    model = next((ROOT / "tests/fixtures/version-2/models").iterdir())
    command = [sys.executable, "-B", "-c", ON_A_FULL_DISK, folder, model]
    done = subprocess.run(command, cwd=ROOT, capture_output=True, text=True)
    assert done.returncode == 0 and "could not be written" in done.stderr, done.stderr
    assert {each.name: each.read_bytes() for each in folder.iterdir()} == old


def test_an_interrupted_write_leaves_the_old_file_and_no_draft(tmp_path, monkeypatch):
    def interrupted(_):
        raise KeyboardInterrupt

    (path := tmp_path / "plan.pdf").write_bytes(b"kept")
    monkeypatch.setattr(os, "fsync", interrupted)
    with pytest.raises(KeyboardInterrupt):
        files.replace_whole(path, b"new")
    assert [each.read_bytes() for each in tmp_path.iterdir()] == [b"kept"]


@posix
def test_a_link_a_private_file_and_a_pipe_stay_what_they_are(tmp_path):
    (private := tmp_path / "private.pdf").touch(0o600)
    (link := tmp_path / "link.pdf").symlink_to(private)
    files.replace_whole(link, b"new")
    assert link.is_symlink() and private.read_bytes() == b"new"
    assert stat.S_IMODE(private.stat().st_mode) == 0o600

    os.mkfifo(pipe := tmp_path / "pipe")
    with os.fdopen(os.open(pipe, os.O_RDONLY | os.O_NONBLOCK), "rb") as reader:
        files.replace_whole(pipe, b"new")
        assert pipe.is_fifo() and reader.read() == b"new"


def test_a_read_only_report_is_not_replaced(tmp_path, monkeypatch):
    (path := tmp_path / "plan.xlsx").write_bytes(b"kept")
    monkeypatch.setattr(os, "access", lambda file, *_, **__: file != path)  # root may write any
    with pytest.raises(api.InputError, match="could not be written"):
        api.facility().report(path)
    assert path.read_bytes() == b"kept"


def writes(call):
    name = getattr(call.func, "attr", getattr(call.func, "id", ""))
    given = [*call.args, *(each.value for each in call.keywords if each.arg == "mode")]
    modes = [str(each.value) for each in given if isinstance(each, ast.Constant)]
    opens = name in ("open", "fdopen") and any(re.fullmatch("[rbt]*[wax+][bt+]*", m) for m in modes)
    return opens or name in WRITERS


def test_one_module_writes_all_files():
    settings = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))
    parts = {*settings["tool"]["mypy"]["files"]} - {"bootstrap.py", "hatch_build.py"}  # installers
    writers = {
        file.relative_to(ROOT).as_posix()
        for part in parts
        for file in ROOT.glob(part if part.endswith(".py") else f"{part}/**/*.py")
        for node in ast.walk(ast.parse(file.read_text("utf-8")))
        if isinstance(node, ast.Call) and writes(node)
    }
    assert writers == {"data/files.py"}
