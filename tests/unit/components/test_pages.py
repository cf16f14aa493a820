"""What holds for every page."""

import json
from collections import Counter
from typing import NamedTuple

import pytest
from dash._utils import split_callback_id

import app


@pytest.mark.parametrize("page", app.PAGES, ids=lambda page: page.PATH)
def test_no_id_is_used_twice(page):
    ids = Counter(str(part.id) for part in page.layout()._traverse() if hasattr(part, "id"))
    assert ids and [id for id, count in ids.items() if count > 1] == []


class Callback(NamedTuple):
    """The ids that it names, and its function if that runs in the browser."""

    inputs: list
    state: list
    outputs: list
    script: dict | None = None

    @property
    def ids(self):
        return [*self.inputs, *self.state, *self.outputs]


def callbacks_of_app():
    """Those of the server and of the browser, as the browser is told them."""

    def ids(slots):
        return [json.loads(id) if (id := slot["id"]).startswith("{") else id for slot in slots]

    def outputs(callback):
        slots = [] if callback.get("no_output") else split_callback_id(callback["output"])
        return slots if isinstance(slots, list) else [slots]

    listed = app.server.test_client().get("/_dash-dependencies").json
    return [
        Callback(
            ids(each["inputs"]), ids(each["state"]), ids(outputs(each)), each["clientside_function"]
        )
        for each in listed
    ]


def ids_in(layout):
    """With that of a component which waits in a store until its dialog opens."""
    ids = [part.id for part in (layout, *layout._traverse()) if hasattr(part, "id")]
    waiting = [layout["tables-waiting"].data] if "tables-waiting" in ids else []
    return ids + [each["props"]["id"] for each in waiting]


def is_among(id, ids):
    """In a pattern, a wildcard is a list such as ["MATCH"]."""
    if isinstance(id, str):
        return id in ids
    fixed = {key: value for key, value in id.items() if not isinstance(value, list)}
    patterned = [each for each in ids if isinstance(each, dict) and each.keys() == id.keys()]
    return any(each | fixed == each for each in patterned)


def concerns(callback, page, shell):
    """It names a part of the page, or the shell sets it off wherever the shell stands."""
    return any(is_among(id, page) for id in callback.ids) or (
        any(is_among(id, shell) for id in callback.inputs)
        and all(is_among(id, shell) for id in callback.outputs)
    )


def lacking(callbacks, page, shell):
    """The ids that the page's callbacks need and do not find. ALL is content with none."""
    return {
        str(id)
        for callback in callbacks
        if concerns(callback, page, shell)
        for id in callback.ids
        if not is_among(id, page + shell) and not (isinstance(id, dict) and ["ALL"] in id.values())
    }


def strays(callbacks, pages, shell):
    """The callbacks of which no page holds anything."""
    return [each for each in callbacks if not any(concerns(each, page, shell) for page in pages)]


@pytest.fixture
def shell():
    with app.server.test_request_context():
        return ids_in(app.app.layout())


@pytest.mark.parametrize("page", app.PAGES, ids=lambda page: page.PATH)
def test_every_control_that_a_callback_names_is_in_the_layout(page, shell):
    """Dash does not call a callback that lacks one, and the page stays blank."""
    assert lacking(callbacks_of_app(), ids_in(page.layout()), shell) == set()


def test_every_callback_belongs_to_a_page(shell):
    # Every Screen registers `show`, also one that a job fills and whose store is on no page.
    show = {"namespace": "carecast", "function_name": "show"}
    callbacks = [each for each in callbacks_of_app() if each.script != show]
    (resident,) = (page for page in app.PAGES if page.PATH == "/")
    lacking = resident.layout(model="0123456789ab")
    layouts = [lacking, *(page.layout() for page in app.PAGES)]
    assert strays(callbacks, [*map(ids_in, layouts)], shell) == []


@pytest.mark.parametrize(
    ("path", "id"),
    [
        ("/", "resident-lodging"),  # an Input, on the server
        ("/", "outlook-view"),  # an Output
        ("/fit", "fit-example"),  # an Input, in the browser
        ("/financing", "tables-method"),  # a State, in the browser
    ],
)
def test_a_control_that_is_taken_out_is_missed(path, id, shell):
    (layout,) = (page.layout() for page in app.PAGES if path == page.PATH)
    del layout[id]
    assert lacking(callbacks_of_app(), ids_in(layout), shell) == {id}


def test_a_callback_that_no_layout_knows_is_a_stray():
    lost = Callback(["typo"], [], ["another"])
    assert strays([Callback(["here"], [], []), lost], [["here"]], ["menu"]) == [lost]


def test_what_the_shell_sets_off_must_be_on_every_page():
    callbacks = [Callback(["menu"], ["age"], [])]
    assert lacking(callbacks, ["age"], ["menu"]) == set()
    assert lacking(callbacks, ["year"], ["menu"]) == {"age"}


def test_patterns_are_matched():
    row, cell, notes = {"row": ["MATCH"]}, {"kind": "cell", "row": ["MATCH"]}, {"note": ["ALL"]}
    callbacks = [Callback([row], [notes], [cell])]
    assert lacking(callbacks, [{"row": 1}, {"kind": "cell", "row": 1}], []) == set()
    assert lacking(callbacks, [{"row": 1}, {"kind": "head", "row": 1}], []) == {str(cell)}
