import pytest
from hypothesis import settings

import cli
from components.translation import language
from tests.harness import NO_OFFICE

settings.register_profile("repeatable", derandomize=True, deadline=None, database=None)
settings.load_profile("repeatable")


@pytest.fixture(autouse=True)
def own_folders(tmp_path, monkeypatch):
    """No test touches the user's cache or data, or the real statistics office."""
    monkeypatch.setenv("CARECAST_CACHE_DIR", str(tmp_path / "cache"))
    monkeypatch.setenv("CARECAST_DATA_DIR", str(tmp_path / "data"))
    monkeypatch.setenv("CARECAST_FSO_URL", NO_OFFICE)
    language.set("en")
    monkeypatch.setenv("no_proxy", "127.0.0.1")


@pytest.fixture
def carecast(capsys):
    """Run a command line; gives the exit code, standard output and standard error."""

    def run(*arguments):
        code = cli.main([str(argument) for argument in arguments])
        return code, *capsys.readouterr()

    return run
