"""Thirty visitors at once on loopback, for two minutes in all, against a bare Dash page."""

import itertools
import json
import sys
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from http.client import HTTPConnection
from pathlib import Path

import psutil

from tests import harness
from tests.benchmarks.measure import report

VISITORS, TURNS, TURN_SECONDS, MOST_REQUESTS = 30, 4, 10, 20_000
OWN_SCENARIOS = 5
BARE = (sys.executable, str(Path(__file__).with_name("bare_view.py")))
LANGUAGES = {"en": "Woman", "de": "Frau", "fr": "Femme", "it": "Donna"}
fresh = itertools.count()


def as_callback(body):
    """The same values, as Dash posts them."""
    inputs = {(id, "value"): value for id, value in body["values"].items()}
    return harness.callback_body([(body["screen"], "data")], inputs)


def ask(connection, age, language, is_bare=False):
    body = harness.resident_body(age)
    path, body = (harness.CALLBACK, as_callback(body)) if is_bare else (harness.RESULTS, body)
    headers = {"Content-Type": "application/json", "X-Carecast-Language": language}
    connection.request("POST", path, json.dumps(body), headers)
    reply = connection.getresponse()
    return reply.status, reply.read()


def turn(servers, is_bare, repeat=True):
    """Replies a second, and how many were wrong. Each visitor has scenarios of their own."""
    end = time.monotonic() + TURN_SECONDS

    def visit(visitor):
        connections = [
            HTTPConnection(each.url.removeprefix("http://"), timeout=60) for each in servers
        ]
        language, word = [*LANGUAGES.items()][visitor % len(LANGUAGES)]
        right = []
        while time.monotonic() < end and len(right) < MOST_REQUESTS // VISITORS:
            scenario = len(right) % OWN_SCENARIOS if repeat else OWN_SCENARIOS + next(fresh)
            age = round(66 + visitor + (1 + 2 * scenario) / 2e6, 7)
            status, reply = ask(connections[len(right) % len(servers)], age, language, is_bare)
            own = f'"age={age}"'.encode() in reply and f'"{word}'.encode() in reply
            right.append(status == 200 and (own or is_bare))
        for connection in connections:
            connection.close()
        return right

    start = time.monotonic()
    with ThreadPoolExecutor(VISITORS) as pool:
        replies = [each for right in pool.map(visit, range(VISITORS)) for each in right]
    return len(replies) / (time.monotonic() - start), replies.count(False)


def measure(processes):
    with tempfile.TemporaryDirectory() as name, ExitStack() as stack:
        folder = Path(name)
        ours = [stack.enter_context(harness.serving(folder)) for _ in range(processes)]
        first = HTTPConnection(ours[0].url.removeprefix("http://"))
        view = json.loads(ask(first, 80.5, "en")[1])
        first.close()
        (folder / "bare").mkdir()
        (folder / "bare/view.json").write_text(
            json.dumps([view, as_callback(harness.resident_body(80))["inputs"]])
        )
        bare = [
            stack.enter_context(harness.serving(folder / "bare", BARE)) for _ in range(processes)
        ]
        rates, unseen, floor, wrong, memory = [], [], [], 0, []
        for _ in range(TURNS):
            for repeat, measured in ((True, rates), (False, unseen)):
                rate, errors = turn(ours, False, repeat)
                measured.append(rate)
                wrong += errors
            memory.append(sum(psutil.Process(each.pid).memory_info().rss for each in ours) / 1e6)
            floor.append(turn(bare, is_bare=True)[0])
        wrong += len(ours[0].log.read_text().splitlines())
    what = f"{processes} process{'es' * (processes > 1)}"
    yield report(
        f"{what}, errors and mixed-up results", wrong, "checked by age and language", at_most=0
    )
    detail = f"{memory[-1]:.0f} against {memory[0]:.0f} MB"
    yield report(
        f"{what}, memory at the end against after 20 s",
        memory[-1] / memory[0],
        detail,
        at_most=1.05,
    )
    for scenarios, measured in (("always new", unseen), ("repeated", rates)):
        yield report(
            f"{what}, {scenarios} scenarios, share of a bare page's throughput",
            sum(measured) / sum(floor),
            f"{sum(measured) / TURNS:.0f} against {sum(floor) / TURNS:.0f} replies a second",
            at_least=0.4,
        )


def run():
    for processes in (1, 2):
        yield from measure(processes)
