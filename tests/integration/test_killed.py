"""A server that is killed in the middle of its work."""

import base64
import json
import os
import threading
import time
from contextlib import suppress

import httpx
import psutil
import pytest

from compute import resident as residents
from compute.fitting import Setup
from compute.resident.results import calculate
from data import files
from data.models import store as models
from data.populations import store as populations
from tests import harness, made_up
from tests.unit.compute.test_fitted import CARE


def as_upload(content):
    return "data:," + base64.b64encode(content).decode()


def saves_a_model(client, turn, done):
    model = json.loads(CARE.read_bytes()) | {"people": turn + 1}
    reply = client.post("/fit/models", json={"file": as_upload(json.dumps(model).encode())})
    done.append(reply.json()["links"][0][1].partition("=")[2])


def imports_a_population(client, turn, done):
    file = made_up.as_csv(made_up.long_rows(years=(2025, 2026 + turn % 100)))
    body = harness.callback_body(
        [("import-saved", "data"), ("import-refusal", "children")],
        {("import-save", "n_clicks"): 1},
        {
            ("import-file", "contents"): as_upload(file),
            ("import-name", "value"): "Ours",
            ("import-answers", "value"): "",
        },
    )
    done.append(
        client.post(harness.CALLBACK, json=body).json()["response"]["import-saved"]["data"]["id"]
    )


def writes_to_the_cache(client, turn, done):
    client.post(harness.RESULTS, json=harness.resident_body(65 + turn / 100)).raise_for_status()
    done.append(65 + turn / 100)


def fits(client, _, done):
    values = Setup(form="twelve", covariates="Gender,Date of birth").written()
    with client.stream(
        "POST", "/fit/fit", json={"example": True, "fit": True, "values": values}
    ) as reply:
        done.extend(line for line in reply.iter_lines() if "Fitting" in line)


@pytest.mark.skipif(os.name == "nt", reason="a venv’s python.exe runs the server as its child")
@pytest.mark.parametrize("turns", [2, 7])
def test_nothing_saved_is_lost_and_no_process_stays(tmp_path, turns):
    done = {work: [] for work in (saves_a_model, imports_a_population, writes_to_the_cache, fits)}

    def keep_at(work):
        with (
            httpx.Client(base_url=server.url, timeout=60) as client,
            suppress(httpx.TransportError),
        ):
            for turn in range(2000):
                work(client, turn, done[work])

    with harness.serving(tmp_path) as server:
        threads = [threading.Thread(target=keep_at, args=[work]) for work in done]
        for thread in threads:
            thread.start()
        while min(map(len, done.values())) < turns and all(each.is_alive() for each in threads):
            time.sleep(0.01)
        process = psutil.Process(server.pid)
        assert process.children(recursive=True) == []
        process.kill()
        for thread in threads:
            thread.join()

    assert min(map(len, done.values())) >= turns
    assert {*done[saves_a_model]} <= {model.id for model in models.saved()}
    assert {*done[imports_a_population]} <= populations.saved().keys()
    assert len(models.saved()) + len(populations.saved()) == len([*tmp_path.rglob("*.json")])
    for age in (*done[writes_to_the_cache], done[writes_to_the_cache][-1] + 0.01):
        scenario = residents.Scenario(entry_age=age)
        assert residents.outlook(scenario) == calculate(scenario)


def test_a_draft_that_a_killed_server_left_is_cleared_later(tmp_path):
    old, recent = tmp_path / f".{'0' * 32}.tmp", tmp_path / f".{'1' * 32}.tmp"
    old.touch()
    recent.touch()
    os.utime(old, (0, 0))
    files.write_whole(tmp_path / "saved.json", "{}")
    assert (old.exists(), recent.exists()) == (False, True)
