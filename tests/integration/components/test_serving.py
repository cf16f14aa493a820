"""Compression, stamps and the sub-path, as any client meets them."""

import gzip
import os
import subprocess
import sys

import pytest
from werkzeug import Request, Response
from werkzeug.test import Client

import app
from components.kit import addresses
from data.messages import InputError
from server.mounting import mounted
from server.routes import static
from tests.harness import ROOT


def test_only_a_file_with_its_own_stamp_is_kept_for_good():
    client, address = app.server.test_client(), static.address("cantons.json")
    reply = client.get(address, headers={"Accept-Encoding": "gzip"})
    assert gzip.decompress(reply.data) == (static.ASSETS / "vendor/che.json").read_bytes()
    assert reply.cache_control.immutable
    assert client.get("/stamped/other/cantons.json").cache_control.no_store
    assert client.get(address.replace("cantons", "other")).status_code == 404


@pytest.mark.parametrize(
    ("path", "inside"),
    [("/care/beds", "/beds"), ("/beds", "/beds"), ("/care/", "/"), ("/careful", "/careful")],
)
def test_a_proxy_may_pass_the_prefix_on_or_take_it_off(path, inside):
    echo = Request.application(lambda request: Response(f"{request.root_path} {request.path}"))
    client = Client(mounted(echo, "/care"))
    assert client.get(path).text == f"/care {inside}"
    assert client.get("/care?age=85").location == "/care/?age=85"


def test_a_prefix_is_a_path_with_or_without_its_slashes(monkeypatch):
    read = addresses.prefix.__wrapped__
    for given, prefix in (("", ""), ("/", ""), ("apps/carecast", "/apps/carecast"), ("/c/", "/c")):
        monkeypatch.setenv(addresses.VARIABLE, given)
        assert read() == prefix
    monkeypatch.setenv(addresses.VARIABLE, "https://intranet.example.ch/carecast/")
    with pytest.raises(InputError, match="must be a path"):
        read()


def test_the_server_keeps_linear_algebra_to_one_thread():
    program = """import numpy, app, threadpoolctl
print(max((pool["num_threads"] for pool in threadpoolctl.threadpool_info()), default=1))"""
    environment = os.environ | {"OPENBLAS_NUM_THREADS": "2"}
    said = subprocess.check_output([sys.executable, "-c", program], cwd=ROOT, env=environment)
    assert int(said) == 1
