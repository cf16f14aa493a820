"""The floor under load: a bare Dash page that takes the same inputs and returns a ready-made
view.
"""

import json
import logging
import socket
from pathlib import Path

from dash import Dash, Input, Output, dcc, html
from waitress import serve

view, inputs = json.loads(Path("view.json").read_text())
app = Dash(__name__)
app.layout = html.Div([dcc.Store("outlook-view"), *(dcc.Input(id=each["id"]) for each in inputs)])
app.callback(Output("outlook-view", "data"), [Input(each["id"], "value") for each in inputs])(
    lambda *_: view
)

logging.getLogger("waitress.queue").setLevel(logging.ERROR)
listener = socket.create_server(("127.0.0.1", 0))
print(f"http://127.0.0.1:{listener.getsockname()[1]}", flush=True)
serve(app.server, sockets=[listener], threads=8)
