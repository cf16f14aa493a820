"""Static files under an address that holds a stamp of their content, so browsers keep them."""

import hashlib
import mimetypes
from functools import cache
from pathlib import Path

import flask
import plotly
from plotly.offline import get_plotlyjs

from components.kit.addresses import url

ASSETS = Path(__file__).parents[2] / "assets"
PLOTLY = f"/plotly-{plotly.__version__}.min.js"
A_YEAR_IN_SECONDS = 365 * 24 * 3600
# Each file is these of `assets/`, one after the other in the order of their names.
FILES = {
    "carecast.js": ["*.js"],
    "carecast.css": ["vendor/bootstrap.min.css", "*.css"],
    "icon.svg": ["icon.svg"],
    "plotly.js": ["vendor/plotly-cartesian.min.js"],
    "cantons.json": ["vendor/che.json"],
}
TYPES = {
    ".js": "text/javascript",
    ".css": "text/css",
    ".svg": "image/svg+xml",
    ".json": "application/json",
}

routes = flask.Blueprint("static_files", __name__)


@routes.record_once
def _correct_types(_: object) -> None:
    """Windows takes types from its registry, and a browser runs no script that is `text/plain`."""
    for ending, kind in TYPES.items():
        mimetypes.add_type(kind, ending)


def address(name: str) -> str:
    """The stamped address of one of `FILES`."""
    return url(f"/stamped/{_content(name)[1]}/{name}")


@routes.get("/stamped/<stamp>/<name>")
def stamped(stamp: str, name: str) -> flask.Response:
    """A page from before an update may ask with another stamp. That reply is not kept."""
    if name not in FILES:
        flask.abort(404)
    content, own = _content(name)
    reply = flask.Response(content, mimetype=TYPES[Path(name).suffix])
    kept = f"max-age={A_YEAR_IN_SECONDS}, immutable"
    reply.headers["Cache-Control"] = kept if stamp == own else "no-store"
    return reply


@routes.get(PLOTLY)
def plotly_script() -> flask.Response:
    """The whole of plotly.js, which pages of release 0.1 ask for."""
    kept = {"Cache-Control": f"public, max-age={A_YEAR_IN_SECONDS}"}
    return flask.Response(get_plotlyjs(), mimetype="text/javascript", headers=kept)


@cache
def _content(name: str) -> tuple[bytes, str]:
    parts = (sorted(ASSETS.glob(pattern), key=lambda path: path.name) for pattern in FILES[name])
    content = b"\n".join(path.read_bytes() for paths in parts for path in paths)
    return content, hashlib.sha256(content).hexdigest()[:12]
