"""Setting up a checkout, with a real venv and pip, but a made-up app and package and no index."""

import ast
import json
import os
import re
import shutil
import subprocess
import sys
import tomllib
import zipfile
from importlib.metadata import packages_distributions

import pytest
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name
from packaging.version import Version

import bootstrap
from tests.harness import ROOT

APP = """import json, os, sys, part
print(json.dumps([part.VERSION, sys.argv[1:], os.getcwd()]))
sys.exit(len(sys.argv) - 1)
"""
SCRIPTS = ("run.cmd", "test.cmd")


def require(folder, version):
    """Makes a wheel of that version the one requirement, in a file that looks old."""
    info = f"part-{version}.dist-info"
    content = {
        "part.py": f"VERSION = {version}",
        f"{info}/METADATA": f"Metadata-Version: 2.1\nName: part\nVersion: {version}\n",
        f"{info}/WHEEL": "Wheel-Version: 1.0\nRoot-Is-Purelib: true\nTag: py3-none-any\n",
        f"{info}/RECORD": "",
    }
    with zipfile.ZipFile(folder / f"part-{version}-py3-none-any.whl", "w") as wheel:
        for name, text in content.items():
            wheel.writestr(name, text)
    (folder / "requirements.txt").write_text(f"--no-index\n-f .\npart=={version}\n", "ascii")
    os.utime(folder / "requirements.txt", (10**9, 10**9))


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("checkout") / "Pflege & Übersicht (neu)"
    folder.mkdir()
    for name in ("bootstrap.py", "Makefile", *SCRIPTS):
        shutil.copy(ROOT / name, folder)
    (folder / "app.py").write_text(APP, "ascii")
    (folder / "requirements-dev.txt").write_text("-r requirements.txt\nabsent\n", "ascii")
    return folder


@pytest.fixture
def start(folder, tmp_path, monkeypatch):
    require(folder, 1)
    monkeypatch.setattr(bootstrap, "ROOT", folder)
    monkeypatch.setattr(bootstrap, "VENV", folder / ".venv")

    def run(*arguments):
        command = [sys.executable, folder / "bootstrap.py", *arguments]
        return subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)

    return run


def test_it_installs_once_and_passes_arguments_folder_and_exit_code_on(start, tmp_path):
    first, second = start("import", "Zürich 2025.csv"), start()
    assert json.loads(first.stdout) == [1, ["import", "Zürich 2025.csv"], str(tmp_path)]
    assert (first.returncode, second.returncode, second.stderr) == (2, 0, "")


def test_it_installs_again_when_the_requirements_change(start, folder):
    start()
    require(folder, 2)
    assert json.loads(start().stdout)[0] == 2


def test_an_interrupted_install_is_repaired(start, folder, monkeypatch):
    def interrupted(*_, **__):
        next(folder.glob(".venv/**/part.py")).unlink()
        raise KeyboardInterrupt

    start()
    (folder / ".venv/.app").unlink()
    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
        patch.setattr(subprocess, "call", interrupted)
        bootstrap.install("app")
    assert json.loads(start().stdout)[0] == 1
    assert start().stderr == ""


def test_test_tools_that_cannot_be_had_are_named_and_leave_the_app_alone(start):
    start()
    failed, after = start("--tests"), start()
    assert failed.returncode == 1 and "Traceback" not in failed.stderr
    assert "absent" in failed.stderr and "could not be installed" in failed.stderr
    assert (after.returncode, after.stderr) == (0, "")


def test_a_venv_whose_python_is_gone_is_made_anew_but_not_by_an_old_one(start, monkeypatch):
    start()
    bootstrap.python().unlink()
    with monkeypatch.context() as patch, pytest.raises(SystemExit, match=r"3\.11 or later"):
        patch.setattr(sys, "version_info", (3, 10, 9))
        bootstrap.install("app")
    assert json.loads(start().stdout)[0] == 1


@pytest.mark.skipif(os.name == "nt" or not shutil.which("make"), reason="needs make and a shell")
def test_make_shares_it(start, folder):
    (folder / ".venv/.app").unlink(missing_ok=True)
    command = [
        "make",
        "--silent",
        "--no-print-directory",
        "run",
        "ARGS=",
        f"PYTHON={sys.executable}",
    ]
    assert json.loads(subprocess.check_output(command, cwd=folder))[0] == 1
    assert start().stderr == ""


@pytest.mark.skipif(os.name != "nt", reason="needs cmd.exe")
def test_run_cmd_starts_it(start, folder):
    done = subprocess.run(r'.\run.cmd "a b" c', shell=True, cwd=folder, capture_output=True)
    assert (json.loads(done.stdout)[1], done.returncode) == (["a b", "c"], 2)


@pytest.mark.parametrize("name", SCRIPTS)
def test_the_scripts_are_as_cmd_needs_them(name):
    text = (ROOT / name).read_bytes().decode("ascii")
    assert text.count("\n") == text.count("\r\n") > 0
    assert {*re.findall(r"goto (\w+)", text)} == {*re.findall(r"^:(\w+)", text, re.M)}
    (called,) = re.findall(r'"%~dp0([^"]+)"', text)
    assert text.count("%~dp0") == 1 and (ROOT / called).is_file()


@pytest.mark.parametrize(("version", "code"), [((3, 10, 9), 1), ((3, 11, 0), 0), ((3, 14, 0), 0)])
def test_run_cmd_takes_only_a_python_that_will_do(version, code):
    check = re.search(r'"CHECK=(.*)"', (ROOT / "run.cmd").read_text("ascii"))[1]
    program = f"import sys; sys.version_info = {version}; {check}"
    assert subprocess.call([sys.executable, "-c", program]) == code


def test_on_windows_the_tests_get_its_python_its_browser_and_utf_8(tmp_path, monkeypatch):
    (edge := tmp_path / "Microsoft/Edge/Application/msedge.exe").parent.mkdir(parents=True)
    edge.touch()
    monkeypatch.setattr(os, "environ", {"PROGRAMFILES(X86)": str(tmp_path)})
    monkeypatch.setattr(bootstrap, "WINDOWS", True)
    environment = bootstrap.environment_of_tests()
    assert (environment["CARECAST_BROWSER"], environment["PYTHONUTF8"]) == (str(edge), "1")
    assert bootstrap.python() == ROOT / ".venv/Scripts/python.exe"


def test_each_dependency_is_pinned_and_one_below_version_1_stops_at_its_next_minor():
    lines = (ROOT / "requirements.txt").read_text("utf-8")
    pins = {name: Version(pin) for name, pin in re.findall(r"^([\w-]+)==([\w.]+)", lines, re.M)}
    project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
    for each in map(Requirement, project["dependencies"]):
        pin = pins[canonicalize_name(each.name)]
        assert pin in each.specifier, each
        assert pin.major > 0 or f"0.{pin.minor + 1}" not in each.specifier, each


def test_each_package_that_the_source_imports_is_declared():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))
    declared = {
        canonicalize_name(Requirement(it).name) for it in project["project"]["dependencies"]
    }
    tree = project["tool"]["hatch"]["build"]["targets"]["wheel"]["hooks"]["custom"]["tree"]
    own = [ROOT / name for name in (*tree, "launcher")]
    imported = set()
    for file in (file for path in own for file in (path, *path.rglob("*")) if file.suffix == ".py"):
        for node in ast.walk(ast.parse(file.read_bytes())):
            if isinstance(node, ast.Import):
                imported |= {each.name.partition(".")[0] for each in node.names}
            elif isinstance(node, ast.ImportFrom) and not node.level:
                imported.add(node.module.partition(".")[0])
    others = imported - sys.stdlib_module_names - {"carecast", *(path.stem for path in own)}
    assert {"dash", "PIL", "scipy"} < others
    packages = packages_distributions()
    providers = {name: {*map(canonicalize_name, packages.get(name, ()))} for name in others}
    assert {name for name in others if not providers[name] & declared} == set()
