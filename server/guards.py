"""What every request must pass, and what every reply carries."""

import ipaddress
import os
import socket
from typing import Any
from urllib.parse import urlsplit

import dash
import flask
from werkzeug.exceptions import HTTPException

import compute
from components.translation import t
from data.messages import quoted
from data.reading.sheets import LARGEST_FILE, TOO_LARGE

LARGEST_REQUEST_BYTES = LARGEST_FILE * 4 // 3 + 2**20  # an upload travels as base64
HOSTS = "CARECAST_HOSTS"
# Plotly and the table editor set styles inline, and pictures are exported through data and blobs.
POLICY = (
    "default-src 'self'; script-src 'self' {scripts}; style-src 'self' 'unsafe-inline'; "
    "img-src 'self' data: blob:; font-src 'self' data:; connect-src 'self' data: blob:; "
    "object-src 'none'; base-uri 'none'; form-action 'self'; frame-ancestors 'none'"
)


def guard(app: dash.Dash) -> None:
    """Call this once all callbacks are declared."""
    server: flask.Flask = app.server
    server.config["MAX_CONTENT_LENGTH"] = LARGEST_REQUEST_BYTES
    server.add_url_rule(
        "/health", "health", lambda: {"status": "ok", "version": compute.__version__}
    )

    @server.before_request
    def check() -> flask.Response | None:
        request = flask.request
        if not is_ours(request.headers.get("Host", "")):
            host = quoted(request.headers.get("Host", ""))
            return _refusal(
                t(
                    "This server does not answer to the name “{host}”. Add it to {variable}.",
                    host=host,
                    variable=HOSTS,
                ),
                400,
            )
        if (
            request.method == "POST"
            and request.headers.get("Sec-Fetch-Site", "same-origin") != "same-origin"
        ):
            return _refusal(t("Carecast takes requests from its own pages only."), 403)
        if request.path.endswith("/_dash-update-component") and not _is_declared(
            app, request.get_json(silent=True)
        ):
            return not_understood()
        return None

    @server.after_request
    def headers(reply: flask.Response) -> flask.Response:
        if reply.mimetype == "text/html":
            reply.headers["Content-Security-Policy"] = POLICY.format(
                scripts=" ".join(app.csp_hashes())
            )
        worded = reply.mimetype in ("text/html", "application/json", "application/x-ndjson")
        if worded and not reply.cache_control.immutable:
            reply.headers["Cache-Control"] = "no-store"  # it may be private
        reply.headers["X-Content-Type-Options"] = "nosniff"
        reply.headers["Referrer-Policy"] = "same-origin"
        return reply

    @server.errorhandler(413)
    def too_large(_: HTTPException) -> flask.Response:
        return _refusal(t(TOO_LARGE), 413)


def is_ours(host: str) -> bool:
    """Whether a Host header names this server.

    Another site can point a name of its own here (DNS rebinding), but never an address.
    """
    try:
        name = (urlsplit(f"//{host}").hostname or "").rstrip(".")
    except ValueError:
        return False
    listed = os.environ.get(HOSTS, "").lower().replace(",", " ").split()
    if name in ("localhost", socket.gethostname().lower(), *listed):
        return True
    try:
        ipaddress.ip_address(name)
    except ValueError:
        return False
    return True


def _is_declared(app: dash.Dash, body: Any) -> bool:
    """Whether a request has the shape of a callback. Each callback checks the values itself."""

    def slots(given: Any) -> list[tuple[Any, Any]]:
        listed = given if isinstance(given, list) else [given]
        return [(each["id"], each["property"]) for each in listed]

    try:
        declared = app.callback_map[body["output"]]
        outputs = declared["output"]
        wanted = (
            [each.to_dict() for each in outputs] if isinstance(outputs, list) else outputs.to_dict()
        )
        return (
            "callback" in declared
            and all(
                isinstance(body.get(part, []), list)
                and slots(body.get(part, [])) == slots(declared[part])
                for part in ("inputs", "state")
            )
            and all(
                isinstance(each.get("value"), str)
                for each in body["inputs"]
                if each["id"] == "_pages_location"
            )
            and type(body["outputs"]) is type(wanted)
            and slots(body["outputs"]) == slots(wanted)
            and isinstance(changed := body.get("changedPropIds", []), list)
            and {*changed} <= {f"{id}.{property}" for id, property in slots(declared["inputs"])}
        )
    except (KeyError, TypeError, AttributeError):
        return False


def not_understood() -> flask.Response:
    """For a request that no page of this release sends."""
    return _refusal(t("The server does not understand this request. Reload the page."), 400)


def _refusal(text: str, status: int) -> flask.Response:
    return flask.make_response(flask.jsonify(error=text), status)
