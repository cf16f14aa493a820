"""Serving under a path. It works whether or not a proxy has already taken that path off."""

from collections.abc import Iterable
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

from werkzeug.utils import redirect


def mounted(application: WSGIApplication, prefix: str) -> WSGIApplication:
    """The application under `prefix`, such as `/carecast`."""

    def serve(environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        path = environ.get("SCRIPT_NAME", "") + environ.get("PATH_INFO", "")
        if path == prefix:
            address = f"{prefix}/?{environ.get('QUERY_STRING', '')}".rstrip("?")
            return redirect(address, 308)(environ, start_response)
        inside = path[len(prefix) :] if path.startswith(f"{prefix}/") else path
        return application({**environ, "SCRIPT_NAME": prefix, "PATH_INFO": inside}, start_response)

    return serve if prefix else application
