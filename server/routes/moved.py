"""Links to what has moved to another page."""

import flask
from werkzeug import Response

from questions.cantons.old_links import is_bed_link

routes = flask.Blueprint("moved", __name__)


@routes.before_app_request
def to_bed_page() -> Response | None:
    """The bed plan was part of the canton page."""
    request = flask.request
    if request.path.rstrip("/") == "/cantons" and is_bed_link(request.args):
        query = request.query_string.decode("latin-1")
        return flask.redirect(f"{request.script_root}/beds?{query}")
    return None
