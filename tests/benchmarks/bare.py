"""The floor: a bare Dash page whose one control returns figures that are ready-made."""

import json
import socket
from pathlib import Path

from dash import Dash, Input, Output, dcc, html
from waitress import serve

CONFIG = {"displayModeBar": False}

views = json.loads(Path("figures.json").read_text())
ids = [f"chart-{index}" for index in range(len(views[0]))]
app = Dash(__name__, update_title=None)
graphs = [dcc.Graph(id=id, config=CONFIG) for id in ids]
app.layout = html.Div(
    [
        dcc.Input(id="view", value="0"),
        html.Div(graphs, style={"display": "flex", "flexWrap": "wrap"}),
    ]
)
app.callback([Output(id, "figure") for id in ids], Input("view", "value"))(
    lambda view: views[int(view)]
)

listener = socket.create_server(("127.0.0.1", 0))
print(f"http://127.0.0.1:{listener.getsockname()[1]}", flush=True)
serve(app.server, sockets=[listener])
