"""Each command gives the JSON that a release gave, as far as its `answers.jsonl` holds it."""

import json
from datetime import datetime

import pytest
import time_machine
from pytest import approx

from compute.financing import calibration as financing
from compute.geneva import calibration as geneva
from compute.geneva import parameters
from compute.lifetime import model as lifetime
from compute.quality import model as quality
from data import folders
from tests import searches
from tests.harness import ROOT
from tests.releases.pin import FIXTURES, lay_out_saved

# The changelog names each default that has changed since a release. With these, its figures return.
OLD_DEFAULTS = {
    "0.1.0": {
        "forecast": ["--population=built-in"],
        "beds": ["--population=built-in", "--figures=national", "--use=steady", "--rules=today"],
        "facility": ["--place=study", "--mix=geneva", "--closing=evenly"],
    },
    "0.2.0": {
        "beds": ["--use=fading"],
        "facility": ["--fees=at-cost", "--closing=evenly", "--made-up=fixed"],
    },
}
REWORDED = ("caveats", "source")


def pinned():
    for file in sorted(FIXTURES.glob("release-*/answers.jsonl")):
        release = file.parent.name.removeprefix("release-")
        for command, answer in map(json.loads, file.read_text("utf-8").splitlines()):
            yield pytest.param(release, command, answer, id=" ".join([release, *command])[:60])


def noon_of(release):
    """Plans depend on the year. 0.1.0 kept no day, but came out in the same year as 0.2.0."""
    file = FIXTURES / f"release-{'0.2.0' if release == '0.1.0' else release}/day.txt"
    return datetime.fromisoformat(file.read_text("utf-8").strip()).replace(hour=12).timestamp()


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


def searches_in(command, answer):
    """Those whose end depends on the processor, with the release's result and how to compare it."""
    if command[0] == "financing" and answer["scenario"]["rates"] == "own":
        released = financing.Rates(moves=answer["parameters"], error=answer["fit_error"])
        yield financing, "fit_all", released, searches.OWN_TABLES.assert_same
    if command[0] == "calibrate":  # it wrote the files that are shipped
        yield geneva, "calibrate", parameters.load(), searches.GENEVA.assert_same
        yield quality, "calibrate", quality.load(), searches.QUALITY.assert_same
        yield lifetime, "calibrate", lifetime.load(), searches.LIFETIME.assert_same
        yield financing, "calibrate", financing.load(), searches.assert_same_financing


def settled(search, released, assert_same):
    """The search runs, and must end as near the released result as its stopping rule implies.

    The command then goes on with the released result. So all that follows from it, seeded lives
    included, is still held to seven digits.
    """

    def checked(*arguments):
        assert_same(search(*arguments), released)
        return released

    return checked


@pytest.mark.parametrize(("release", "command", "answer"), [*pinned()])
def test_a_command_gives_its_released_json(
    carecast, monkeypatch, tmp_path, release, command, answer
):
    for module, name, released, assert_same in searches_in(command, answer):
        monkeypatch.setattr(module, name, settled(getattr(module, name), released, assert_same))
    monkeypatch.chdir(ROOT)
    lay_out_saved(folders.saved())
    given = {word.partition("=")[0] for word in command}
    defaults = OLD_DEFAULTS[release].get(command[0], ())
    old = [each for each in defaults if each.partition("=")[0] not in given]
    words = [word.replace("{scratch}", str(tmp_path)) for word in command]
    with time_machine.travel(noon_of(release)):
        code, printed, errors = carecast(*words, *old, "--json")
    assert code == 0, errors
    now = json.loads(printed.replace(json.dumps(str(tmp_path))[1:-1], "{scratch}"))
    if old:  # these sentences describe the old defaults as such now
        assert isinstance(now["caveats"], list) and now["source"]
        answer = {key: value for key, value in answer.items() if key not in REWORDED}
    elif command[0] == "beds":  # a named path has gained a caveat on its range
        assert {*answer.pop("caveats")} <= {*now["caveats"]}
    if command[0] == "validate":  # it has gained checks, so those that were pinned are looked up
        checks = {each["what"]: each for each in now["checks"]}
        kept = [each for at, each in answer["checks"].items() if at != "length"]
        assert len(now["checks"]) >= answer["checks"]["length"]
        answer, now = (
            answer | {"checks": kept},
            now | {"checks": [checks[it["what"]] for it in kept]},
        )
    if release == "0.1.0" and "reading" in answer:  # it now says more
        assert isinstance(now["reading"], list)
        answer = {key: value for key, value in answer.items() if key != "reading"}
    assert_holds({key: value for key, value in answer.items() if key != "version"}, now)
