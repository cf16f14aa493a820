"""Builds the Dash app. `python app.py` serves it, and `app:server` is the WSGI application."""

import sys

if __name__ == "__main__":
    try:
        import cli
    except ModuleNotFoundError as error:
        sys.exit(f"{error}. Run “make run”, or “python -m pip install -r requirements.txt”.")
    sys.exit(cli.main())  # which imports this file again, as `app`

from functools import partial
from pathlib import Path

import dash

from components import guards, language, replies, scenario_files, shell, turns
from components.cantons import fetching
from components.exports import routes as exports
from components.financing import editor
from components.fit import routes as fitting
from components.translation import t
from data.messages import Message
from pages import (
    cantons,
    compare,
    evidence,
    facility,
    financing,
    fit,
    lifetime,
    not_found_404,
    quality,
    report,
    resident,
)

MORE_MODELS = (quality, lifetime, financing)
PAGES = (resident, compare, facility, cantons, *MORE_MODELS, fit, evidence, report)

app = shell.App(
    __name__,
    assets_folder=str(Path(__file__).parent / "assets"),
    assets_path_ignore=["vendor"],
    external_stylesheets=["/assets/vendor/bootstrap.min.css"],
    external_scripts=[shell.PLOTLY],
    use_pages=True,
    pages_folder="",
    include_pages_meta=False,
    suppress_callback_exceptions=True,
    index_string=shell.INDEX,
    title="Carecast",
    update_title=None,
    enable_mcp=False,
)


def _title(name: Message, **_: object) -> str:
    return t("{page} – Carecast", page=name)


for page in PAGES:
    title = partial(_title, page.NAME)
    dash.register_page(page.__name__, page.PATH, title=title, layout=page.layout)
dash.register_page(not_found_404.__name__, title="Carecast", layout=not_found_404.layout)
app.layout = lambda: shell.layout(
    {page.PATH: page.NAME for page in PAGES}, [page.PATH for page in MORE_MODELS]
)
server = app.server
for part in (language, shell, fetching, exports, scenario_files, editor, fitting):
    server.register_blueprint(part.routes)
replies.use_for_callbacks()
turns.use_for_callbacks(server)
guards.guard(app)
