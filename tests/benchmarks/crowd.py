"""Thirty visitors at once on the bed and home pages, each with places and plans of their own."""

import json
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from http.client import HTTPConnection
from pathlib import Path

from components.translation import LANGUAGES
from data.cantons import CANTONS
from data.communes import communes
from pages import beds, facility
from pages.parts.resident_list import CENSUS
from tests import harness
from tests.benchmarks.measure import peak_in, report

VISITORS, TURNS = 30, 2


def body(page, settings, more=None):
    """What the browser posts when these settings are all that was entered."""
    usual = page.form.kind()
    empty = {usual.specs()[name].key: "" for name in usual.followed()}
    values = usual.written() | empty | settings
    inputs = {page.form.id(key): str(values[key]) for key in page.form.inputs}
    return {"screen": page.screen.id("view"), "values": inputs | (more or {})}


def views(visitor, turn):
    """Each view of both pages. No two visitors ask for the same."""
    n = visitor + VISITORS * turn
    canton, commune = CANTONS[n % len(CANTONS)], f"commune-{[*communes()][31 * n]}"
    options = f"Build&planned=2035:{100 + n}"
    plans = [
        {"canton": canton},
        {"canton": commune},
        {"canton": canton, "by": "district"},
        {"canton": "CH", "by": "commune"},
        {"canton": canton, "tab": "bill"},
        {"canton": canton, "tab": "options", "options": options},
    ]
    home = {"place": canton, "beds": 60 + 2 * n}
    homes = [home, home | {"tab": "options"}]
    return [
        *(body(beds.page, each | {"at-home": 1 + n}) for each in plans),
        *(body(facility.page, each, {CENSUS: None}) for each in homes),
    ]


def visit(server, visitor, turns=TURNS):
    """The `digest` of each reply. Visitors start at different views."""
    connection = HTTPConnection(server.url.removeprefix("http://"), timeout=300)
    language = [*LANGUAGES][visitor % len(LANGUAGES)]
    headers = {"Content-Type": "application/json", "X-Carecast-Language": language}
    asked, seen = [each for turn in range(turns) for each in views(visitor, turn)], []
    first = visitor % len(asked)
    for each in asked[first:] + asked[:first]:
        connection.request("POST", harness.RESULTS, json.dumps(each), headers)
        reply = connection.getresponse()
        seen.append(digest(reply.status, reply.read()))
    connection.close()
    return seen


def digest(status, content):
    """None unless it is an answer, with charts."""
    if status != 200:
        return None
    return hash(content) if json.loads(content)["charts"] else None


def run():
    """Every reply must be, to the byte, what another server gives to that visitor alone."""
    with tempfile.TemporaryDirectory() as name, harness.serving(Path(name)) as server:
        alone = [each for visitor in range(VISITORS) for each in visit(server, visitor)]
    with tempfile.TemporaryDirectory() as name, harness.serving(Path(name)) as server:
        start = time.monotonic()
        with ThreadPoolExecutor(VISITORS) as pool:
            visits = pool.map(lambda visitor: visit(server, visitor), range(VISITORS))
            together = [each for seen in visits for each in seen]
        seconds = time.monotonic() - start
        peak = peak_in(Path(f"/proc/{server.pid}/status").read_text())
        logged = len(server.log.read_text().splitlines())
    wrong = sum(it is None or it != right for it, right in zip(together, alone, strict=True))
    detail = f"{len(together)} replies in {seconds:.0f} s, and {logged} lines in the log"
    yield report("Beds and homes, errors and mixed-up results", wrong + logged, detail, at_most=0)
    yield report("Server memory in MB", peak, "at its peak", at_most=400)
