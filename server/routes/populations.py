"""The route that fetches the official scenarios.

It streams its progress as lines of JSON, so it needs no job to be kept on the server, and a visitor
who leaves ends the fetch. `assets/cantons.js` reads the stream.
"""

import json
import threading
from collections.abc import Iterator

import flask

from components.translation import percent, t
from data.messages import InputError
from data.populations import fso, store
from data.populations.population import Population
from pages.parts.population_fetch import ROUTE

routes = flask.Blueprint("fetching", __name__)
_one_at_a_time = threading.Lock()  # the office's rate limit is for the whole server


@routes.post(ROUTE)
def fetch() -> flask.Response:
    """Only JSON is accepted, which another site's page cannot send here unasked."""
    if not flask.request.is_json:
        flask.abort(415)
    lines = (json.dumps(event) + "\n" for event in _events())
    return flask.Response(lines, mimetype="application/x-ndjson")


def _events() -> Iterator[dict[str, object]]:
    if not _one_at_a_time.acquire(blocking=False):
        yield {"state": "failed", "text": t("A fetch is already running. Try again in a minute.")}
        return
    try:
        for step in fso.fetch():
            if isinstance(step, Population):
                id, name, note = store.add(step)
                text = t(note) if note else t("population::Saved as “{name}”.", name=name)
                yield {"state": "saved", "id": id, "text": text}
            else:
                text = t("Fetching from the Federal Statistical Office: {done}", done=percent(step))
                yield {"state": "running", "done": step, "text": text}
    except InputError as error:
        yield {"state": "failed", "text": t(error.message)}
    finally:
        _one_at_a_time.release()
