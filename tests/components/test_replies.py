import json
import os
import re
import shutil
import subprocess
import sys

import dash
import numpy as np
import pytest
from dash import html, no_update
from plotly.io.json import to_json_plotly

from app import server
from pages import facility, resident
from server.replies import encode
from tests import harness


@pytest.mark.parametrize(
    "make",
    [
        lambda: resident.update(resident.View().written()),
        lambda: facility.update(facility.View().written()),
        resident.layout,
        lambda: [np.nan, -np.inf, np.float64("nan"), np.int64(3), np.arange(2.0), np.True_, 1e-7],
        lambda: {1: ("</script>’\u2028", None), "a": html.P(["x", html.B(0.1 + 0.2)])},
        lambda: ["\ud800", no_update],
    ],
)
def test_the_values_are_those_of_dashs_own_encoder(make):
    value = make()
    assert isinstance(encode(value), bytes)
    assert json.loads(encode(value)) == json.loads(to_json_plotly(value))


def test_callbacks_use_it():
    """Dash's own would escape the apostrophe."""
    reply = server.test_client().post(harness.CALLBACK, json=harness.resident_body(80))
    assert "151’000" in reply.text


@pytest.mark.parametrize("private", ["_callback", "to_json"])
def test_a_dash_that_renames_its_private_names_answers_with_its_own_encoder(tmp_path, private):
    copy = shutil.copytree(
        dash.__path__[0], tmp_path / "dash", ignore=shutil.ignore_patterns("*.pyc", "*.map")
    )
    for file in copy.rglob("*.py"):
        file.write_bytes(re.sub(rf"\b{private}\b".encode(), b"_renamed", file.read_bytes()))
        if file.stem == private:
            file.rename(file.with_stem("_renamed"))
    program = """from app import server
from tests import harness
print(server.test_client().post(harness.CALLBACK, json=harness.resident_body(80)).text)"""
    environment = {**os.environ, "PYTHONPATH": str(tmp_path)}
    reply = subprocess.check_output(
        [sys.executable, "-c", program], cwd=harness.ROOT, env=environment
    )
    assert rb"151\u2019000" in reply
