"""The links, scenario files and routes of a release still open, and mean what they meant."""

import json
from urllib.parse import parse_qsl

import pytest
import time_machine

from app import PAGES, server
from components.kit import scenario_files
from components.kit.form import FORMS
from data import folders
from tests.integration.releases.test_answers import noon_of
from tests.releases.pin import FIXTURES, lay_out_saved, routes

RELEASE = FIXTURES / "release-0.2.0"
LINKS = json.loads((RELEASE / "links.json").read_text("utf-8"))
# By page, the defaults that the changelog names. No other may move under a link.
NEW_DEFAULTS = {"/beds": {"use"}, "/cantons": {"use"}, "/facility": {*"abcd", "beds"}}


def opened(link):
    path, _, query = link.partition("?")
    settings, problems = FORMS[path].from_pairs(parse_qsl(query, keep_blank_values=True))
    assert problems == {}
    return path, settings.kept().written()


def holds(now, saved):
    """A pinned plan is a query, which may have gained settings."""
    return now == saved or ("=" in saved and {*parse_qsl(saved)} <= {*parse_qsl(now)})


@pytest.mark.parametrize("name", LINKS)
def test_a_link_and_its_file_open_whole_and_are_answered(name):
    lay_out_saved(folders.saved())
    file = (RELEASE / "scenarios" / f"{name}.json").read_bytes()
    saved = json.loads(file)
    with time_machine.travel(noon_of("0.2.0")):
        (path, from_file), (_, from_link) = opened(scenario_files.read(file)), opened(LINKS[name])
        shown = next(page for page in PAGES if path == page.PATH).update(from_file)
    then = saved["settings"]
    assert (
        path == saved["page"]
        and [key for key in then if not holds(from_file[key], then[key])] == []
    )
    assert {key for key in then if not holds(from_link[key], then[key])} <= NEW_DEFAULTS.get(
        path, set()
    )
    assert shown["problems"] == {} and shown["charts"]


def test_every_route_and_page_is_still_there():
    released = (RELEASE / "routes.txt").read_text("utf-8").splitlines()
    assert len(released) > 25 and {*released} - {*routes()} == set()
    pages = [line.removeprefix("PAGE ") for line in released if line.startswith("PAGE")]
    assert {server.test_client().get(path).status_code for path in pages} == {200}
