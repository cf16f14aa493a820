import json

import numpy as np
import pytest
from components.replies import encode
from dash import html, no_update
from plotly.io.json import to_json_plotly

from app import server
from components.kit.screen import Screen
from pages import facility, resident
from tests import harness


@pytest.mark.parametrize(
    "make",
    [
        lambda: resident.update(resident.form.kind().written()),
        lambda: facility.update(facility.form.kind().written()),
        resident.layout,
        lambda: [np.nan, -np.inf, np.float64("nan"), np.int64(3), np.arange(2.0), np.True_, 1e-7],
        lambda: {1: ("</script>’\u2028", None), "a": html.P(["x", html.B(0.1 + 0.2)])},
        lambda: ["\ud800", no_update],
    ],
)
def test_the_released_encoder_gives_the_values_of_dashs_own_encoder(make):
    value = make()
    assert isinstance(encode(value), bytes)
    assert json.loads(encode(value)) == json.loads(to_json_plotly(value))


def test_a_reply_takes_numpy_values_and_half_a_surrogate_pair(monkeypatch):
    values = [np.nan, -np.inf, np.int64(3), np.arange(2.0), np.True_, "\ud800’"]
    monkeypatch.setattr(Screen, "show", lambda *_, **__: values)
    reply = server.test_client().post(harness.RESULTS, json=harness.resident_body(80))
    assert reply.json == [
        None,
        None,
        3,
        [0, 1],
        True,
        "\ud800’",
    ]
