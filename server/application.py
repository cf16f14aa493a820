"""Builds the Dash app from the pages and the routes. `server` is the WSGI application."""

from functools import partial

import dash
import plotly.io.json
from flask_compress import Compress
from threadpoolctl import threadpool_limits

from components.kit import addresses, shell
from components.translation import t
from compute import lazy_scipy
from data.messages import Message
from pages import not_found_404, report, start
from pages.page import page_of
from questions import QUESTIONS
from server import guards, language, mounting, turns
from server.index import App
from server.routes import (
    calibration,
    corrections,
    exports,
    fitting,
    moved,
    places,
    populations,
    results,
    scenarios,
    static,
)

LISTED = (*map(page_of, QUESTIONS), report.page)
PAGES = (*LISTED, start.page)

app = App(
    __name__,
    assets_folder=str(static.ASSETS),
    include_assets_files=False,
    routes_pathname_prefix="/",
    requests_pathname_prefix=addresses.url("/"),
    use_pages=True,
    pages_folder="",
    include_pages_meta=False,
    suppress_callback_exceptions=True,
    title="Carecast",
    update_title=None,
    enable_mcp=False,
)


def _title(name: Message, **_: object) -> str:
    return t("{page} – Carecast", page=name)


for page in PAGES:
    title = partial(_title, page.NAME)
    dash.register_page(f"page{page.PATH}", page.PATH, title=title, layout=page.layout)
dash.register_page(not_found_404.__name__, title="Carecast", layout=not_found_404.layout)
app.layout = lambda: shell.layout(
    {page.PATH: page.NAME for page in LISTED},
    {each.path: each.group for each in QUESTIONS if each.group},
    static.address("icon.svg"),
)
server = app.server
server.wsgi_app = mounting.mounted(server.wsgi_app, addresses.prefix())
server.config["COMPRESS_STREAMS"] = False  # or a job's progress would be held back
Compress(server)
for part in (
    language,
    static,
    results,
    places,
    populations,
    exports,
    scenarios,
    calibration,
    fitting,
    corrections,
):
    server.register_blueprint(part.routes)
lazy_scipy.load()  # now, so that no visitor waits for it
# On matrices as small as ours, more threads gain nothing. They would go on spinning after each
# answer, on the cores that the browser and other visitors need.
threadpool_limits(1, "blas")
# Dash writes its replies with Plotly, which would take orjson wherever that is installed. But
# orjson refuses half of a surrogate pair, which a user's text may hold.
plotly.io.json.config.default_engine = "json"
turns.use_for_callbacks(server)
guards.guard(app)
server.register_blueprint(moved.routes)  # after the guards, which must see every request first
