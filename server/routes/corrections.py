"""The routes that save and remove a file's corrections."""

import json

import flask

from components.translation import t
from data import saved_corrections
from data.messages import InputError
from server import jobs

routes = flask.Blueprint("corrections", __name__, url_prefix="/corrections")


@routes.post("/save")
def save() -> flask.Response:
    """Save those in the request."""
    saved = saved_corrections.save(saved_corrections.read(json.dumps(jobs.request_body()).encode()))
    text = t(
        "Saved as “{name}”, and offered for the next file with these headings.", name=saved.name
    )
    return flask.jsonify(text=text)


@routes.post("/remove")
def remove() -> flask.Response:
    """Remove those with the `id` in the request."""
    saved_corrections.remove(str(jobs.request_body().get("id")))
    return flask.jsonify({})


@routes.errorhandler(InputError)
def refused(error: InputError) -> flask.Response:
    """The browser shows `error`."""
    return flask.jsonify(error=t(error.message))
