"""Links and files that users keep. Those in `fixtures` must open for good: add, never rewrite."""

import json
from urllib.parse import parse_qsl

import pytest
from hypothesis import given
from hypothesis import strategies as st

import app  # noqa: F401  registers the pages' forms
from components.kit import scenario_files
from components.kit.form import FORMS
from data.messages import InputError
from tests.harness import ROOT

KEPT = ROOT / "tests/fixtures/version-1"
LINKS = json.loads((KEPT / "links.json").read_text())
# The changelog names them. No other default may move under a link.
NEW_DEFAULTS = {
    "cantons": {
        "population",
        "occupancy",
        "target",
        "post-hours",
        "care-rate",
        "resident-cap",
        "lodging",
    },
    "facility": {"mix", "year", "care-rate", "resident-cap", "lodging", *"abcd", "beds"},
}
GOOD = scenario_files.write("/", "age=84")


def holds(now, saved):
    """A pinned plan is a query, which may have gained settings."""
    return now == saved or ("=" in saved and {*parse_qsl(saved)} <= {*parse_qsl(now)})


def opened(link):
    path, _, query = link.partition("?")
    settings, problems = FORMS[path].from_pairs(parse_qsl(query, keep_blank_values=True))
    assert problems == {}
    return settings.written()


@pytest.mark.parametrize("name", LINKS)
def test_old_links_and_files_open_whole_and_mean_the_same(name):
    file = (KEPT / "scenarios" / f"{name}.json").read_bytes()
    saved = json.loads(file)["settings"]
    from_file, from_link = opened(scenario_files.read(file)), opened(LINKS[name])
    assert [key for key in saved if not holds(from_file[key], saved[key])] == []
    moved = {key for key in saved if not holds(from_link[key], saved[key])}
    assert moved <= NEW_DEFAULTS.get(name.removesuffix("-defaults"), set())


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_file_saved_again_by_an_editor_opens(encoding):
    text = scenario_files.write("/compare", "1.name=Zürich&1.age=84").replace('"84"', "84")
    settings = opened(scenario_files.read(text.replace("\n", "\r\n").encode(encoding)))
    assert (settings["1.name"], settings["1.age"]) == ("Zürich", "84")


@pytest.mark.parametrize(
    ("content", "says"),
    [
        (GOOD.replace('"version": 1', '"version": 2'), "from a newer Carecast"),
        (GOOD.replace('"version": 1,', ""), "lacks its version"),
        (GOOD[:150], "damaged in line"),
        (GOOD.replace('"84"', '"20"'), "Entry age must be"),
        (GOOD.replace('"84"', "NaN"), "Entry age must be"),
        (GOOD.replace('"84"', "[84]"), "must be text or a number"),
        (GOOD.replace('"state"', '"age"'), "more than once"),
        (GOOD.replace('"state"', '"colour"'), "no setting “colour”"),
        (GOOD.replace('"/"', '"//example.org"'), "has no page"),
        (
            json.dumps(
                {**json.loads(GOOD), "page": "/cantons", "settings": {"population": "0" * 12}}
            ),
            "no population",
        ),
        ("canton;year", "not a Carecast scenario file"),
        ("[" * 100_000, "not a Carecast scenario file"),
        ("", "not a Carecast scenario file"),
    ],
    ids=lambda value: value[-30:],
)
def test_a_file_that_cannot_be_opened_whole_is_refused(content, says):
    with pytest.raises(InputError, match=says):
        scenario_files.read(content.encode())


@given(st.integers(0, len(GOOD)), st.integers(0, 9), st.binary(max_size=4))
def test_any_damage_gives_a_link_or_a_message(place, length, noise):
    content = GOOD.encode()
    try:
        assert scenario_files.read(content[:place] + noise + content[place + length :]).startswith(
            "/?"
        )
    except InputError as error:
        assert len(str(error).splitlines()) == 1
