"""Each command gives the JSON that a release gave, as far as `answers.jsonl` holds it."""

import json
import shutil

import pytest
from pytest import approx

from data import folders
from tests.releases.pin import FIXTURES

ANSWERS = (FIXTURES / "release-0.1.0/answers.jsonl").read_text("utf-8").splitlines()

# The changelog names each default that has changed. With these, the old figures return.
OLD_DEFAULTS = {
    "forecast": ["--population=built-in"],
    "beds": ["--population=built-in", "--figures=national", "--use=steady", "--rules=today"],
    "facility": ["--place=study", "--mix=geneva"],
}
REWORDED = ("caveats", "source")


def assert_holds(old, new, path=""):
    """Later releases may add keys."""
    if isinstance(old, dict) and isinstance(new, list):
        new = {"length": len(new), **{str(at): item for at, item in enumerate(new)}}
    if isinstance(old, dict):
        for key, value in old.items():
            assert_holds(value, new[key], f"{path}/{key}")
    elif isinstance(old, list):
        for at, pair in enumerate(zip(old, new, strict=True)):
            assert_holds(*pair, f"{path}/{at}")
    else:
        assert new == (approx(old, rel=1e-7, abs=1e-7) if isinstance(old, float) else old), path


@pytest.mark.parametrize(
    ("command", "answer"), [*map(json.loads, ANSWERS)], ids=lambda each: " ".join(each)[:40]
)
def test_a_command_gives_its_released_json(carecast, command, answer):
    for saved in (*FIXTURES.glob("version-*/models"), *FIXTURES.glob("version-*/populations")):
        shutil.copytree(saved, folders.saved() / saved.name, dirs_exist_ok=True)
    given = {word.partition("=")[0] for word in command}
    old = [each for each in OLD_DEFAULTS.get(command[0], ()) if each.partition("=")[0] not in given]
    now = json.loads(carecast(*command, *old, "--json")[1])
    if old:  # these sentences describe the old defaults as such now
        assert isinstance(now["caveats"], list) and now["source"]
        answer = {key: value for key, value in answer.items() if key not in REWORDED}
    assert_holds({key: value for key, value in answer.items() if key != "reading"}, now)
    assert "reading" not in answer or isinstance(now["reading"], list)  # it now says more
