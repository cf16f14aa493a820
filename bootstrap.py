"""Installs what a checkout needs into `.venv`, and starts Carecast or its tests.

    python bootstrap.py [ARGUMENTS]            the app, or a command
    python bootstrap.py --tests [ARGUMENTS]    pytest
    python bootstrap.py --install app|dev      only the packages

run.cmd, test.cmd and the Makefile call it. It needs only the standard library, and an old Python
gets far enough to say that it is too old.
"""

from __future__ import annotations

import hashlib
import os
import subprocess
import sys
from contextlib import suppress
from pathlib import Path

ROOT = Path(__file__).absolute().parent  # resolving would turn a drive letter into a network path
VENV = ROOT / ".venv"
WINDOWS = os.name == "nt"
OLDEST = (3, 11)
# The last file of each is installed, and includes the others. `.venv/.app` and `.venv/.dev` hold
# their digest once that has succeeded.
REQUIREMENTS = {"app": ["requirements.txt"], "dev": ["requirements.txt", "requirements-dev.txt"]}
PIP_GAVE_UP, INTERRUPTED = 1, 130

# One test process to a core, each with one BLAS thread. A file's tests stay together and in order,
# and the slow files of tests/browser start first. The tests read and write their files as UTF-8.
PYTEST = "--numprocesses logical --maxprocesses 8 --dist loadfile --no-loadscope-reorder"
TEST_SWITCHES = ("OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS", "VECLIB_MAXIMUM_THREADS", "PYTHONUTF8")
BROWSERS = ("Google/Chrome/Application/chrome.exe", "Microsoft/Edge/Application/msedge.exe")


def python() -> Path:
    """The one in `.venv`."""
    return VENV / ("Scripts/python.exe" if WINDOWS else "bin/python")


def install(kind: str) -> None:
    """Bring `.venv` in line with the requirements, unless it is."""
    if not _succeeds("-c", f"import sys; sys.exit(sys.version_info < {OLDEST})"):
        _create("--clear")  # there is none, or the Python that made it is gone
    if _is_installed(kind):
        return
    if not _succeeds("-m", "pip", "--version"):
        _create()

    # pip takes a package that it was stopped in the middle of for a whole one.
    repair = any(_unfinished(each).exists() for each in REQUIREMENTS)
    for each in REQUIREMENTS:
        if repair or not _is_installed(each):
            _marker(each).unlink(missing_ok=True)
    print("Installing packages into .venv. This can take a few minutes.", file=sys.stderr)
    _unfinished(kind).touch()
    options = ["--quiet", "--disable-pip-version-check", *["--force-reinstall"] * repair]
    pip = [str(python()), "-m", "pip", "install", *options, "-r", REQUIREMENTS[kind][-1]]
    code = subprocess.call(pip, cwd=ROOT, stdout=sys.stderr)
    if code:
        if code == PIP_GAVE_UP and not repair:
            _unfinished(kind).unlink()
        sys.exit(
            "The packages could not be installed; the lines above say why. Behind a proxy, set "
            "HTTPS_PROXY, or PIP_INDEX_URL for your own mirror of PyPI. Then start again."
        )
    for each in {"app", kind}:
        _unfinished(each).unlink(missing_ok=True)
        _marker(each).write_text(_digest(each), "ascii")


def _create(*options: str) -> None:
    if sys.version_info < OLDEST:
        sys.exit("Carecast needs Python 3.11 or later. Name one: make run PYTHON=python3.12")
    if subprocess.call([sys.executable, "-m", "venv", *options, str(VENV)], stdout=sys.stderr):
        sys.exit(f"{VENV} could not be made; the lines above say why.")


def _succeeds(*arguments: str) -> bool:
    try:
        return not subprocess.run([str(python()), *arguments], capture_output=True).returncode
    except OSError:
        return False


def _marker(kind: str) -> Path:
    return VENV / f".{kind}"


def _unfinished(kind: str) -> Path:
    return VENV / f".{kind}-unfinished"


def _digest(kind: str) -> str:
    """Not the files' times: an update that is unpacked from an archive may look older."""
    content = b"".join((ROOT / name).read_bytes() for name in REQUIREMENTS[kind])
    return hashlib.sha256(content).hexdigest()


def _is_installed(kind: str) -> bool:
    return _marker(kind).is_file() and _marker(kind).read_bytes() == _digest(kind).encode()


def environment_of_tests() -> dict[str, str]:
    """Windows keeps its browsers off the path, so one is named."""
    environment = {**os.environ, **dict.fromkeys(TEST_SWITCHES, "1")}
    folders = filter(None, map(os.environ.get, ("PROGRAMFILES", "PROGRAMFILES(X86)")))
    for browser in (Path(folder, name) for folder in folders for name in BROWSERS):
        if browser.is_file():
            environment.setdefault("CARECAST_BROWSER", str(browser))
    return environment


def _wait(process: subprocess.Popen[bytes]) -> int:
    """Ctrl+C reaches the process too, which ends in its own way."""
    while True:
        with suppress(KeyboardInterrupt):
            return process.wait()


def main(arguments: list[str]) -> int:
    """The exit code. The app runs in the caller's folder, so that relative paths hold."""
    if arguments in (["--install", kind] for kind in REQUIREMENTS):
        install(arguments[1])
        return 0
    if arguments[:1] == ["--tests"]:
        install("dev")
        pytest = [str(python()), "-m", "pytest", *PYTEST.split(), *arguments[1:]]
        return _wait(subprocess.Popen(pytest, cwd=ROOT, env=environment_of_tests()))
    install("app")
    return _wait(subprocess.Popen([str(python()), str(ROOT / "app.py"), *arguments]))


if __name__ == "__main__":
    try:
        sys.exit(main(sys.argv[1:]))
    except KeyboardInterrupt:
        sys.exit(INTERRUPTED)
    except OSError as error:
        sys.exit(f"Carecast cannot be set up in {ROOT}: {error}")
