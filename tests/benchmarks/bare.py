"""The floor: a bare Dash page whose one control returns figures or texts that are ready-made."""

import json
import socket
from pathlib import Path

from dash import Dash, Input, Output, dcc, html
from waitress import serve

CONFIG = {"displayModeBar": False}

views = json.loads(Path("views.json").read_text())
ids = [f"part-{index}" for index in range(len(views[0]))]
are_texts = isinstance(views[0][0], str)
app = Dash(__name__, update_title=None)
parts = [html.P(id=id) if are_texts else dcc.Graph(id=id, config=CONFIG) for id in ids]
app.layout = html.Div(
    [
        dcc.Input(id="view", value="0"),
        html.Div(parts, style={"display": "flex", "flexWrap": "wrap"}),
    ]
)
outputs = [Output(id, "children" if are_texts else "figure") for id in ids]
app.callback(outputs, Input("view", "value"))(lambda view: views[int(view)])

listener = socket.create_server(("127.0.0.1", 0))
print(f"http://127.0.0.1:{listener.getsockname()[1]}", flush=True)
serve(app.server, sockets=[listener])
