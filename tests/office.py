"""A local stand-in for the statistics office: its PxWeb layout and labels, with made-up numbers."""

import json
import math
import threading
from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from itertools import product

from data.cantons import BY_NUMBER, CANTON_NAMES, canton_code
from data.populations.fso import TABLE
from data.populations.population import AGE_CLASSES
from tests import made_up

BILINGUAL = {"BE": "Bern / Berne", "GR": "Graubünden / Grigioni / Grischun", "ZH": "Zürich"}
STOCK = "Bevölkerungsstand am 31. Dezember"
SCENARIOS = {
    "Referenzszenario AR-00-2025": "reference",
    "'hohes' Szenario BR-00-2025": "high",
    "'tiefes' Szenario CR-00-2025": "low",
}


def variables():
    cantons = [BILINGUAL.get(code, str(CANTON_NAMES[code])) for code in BY_NUMBER.values()]
    return {
        "Kanton": ["Schweiz", *cantons],
        "Szenario-Variante": [*SCENARIOS, "Variante AR-05-2025 'hoher Wanderungssaldo'"],
        "Staatsangehörigkeit (Kategorie)": ["Staatsangehörigkeit - Total", "Schweiz", "Ausland"],
        "Geschlecht": ["Geschlecht - Total", "Mann", "Frau"],
        "Altersklasse": [
            "Altersklasse - Total",
            *(f"{age}-{age + 4} Jahre" for age in range(0, 100, 5)),
            "100 Jahre oder mehr",
        ],
        "Jahr": [str(year) for year in range(2024, 2056)],
        "Beobachtungseinheit": ["Bevölkerungsstand am 1. Januar", "Todesfälle", STOCK],
    }


def value(cell):
    """Any cell that should not have been asked for is wildly off."""
    if (
        cell["Beobachtungseinheit"] != STOCK
        or "Total" not in cell["Staatsangehörigkeit (Kategorie)"]
    ):
        return 999_999
    start = int(cell["Altersklasse"].replace("-", " ").split()[0])
    whole = made_up.persons(
        canton_code(cell["Kanton"]),
        int(cell["Jahr"]),
        {"Mann": "male", "Frau": "female"}[cell["Geschlecht"]],
        AGE_CLASSES[min((start - 65) // 5, 6)],
        SCENARIOS[cell["Szenario-Variante"]],
    )
    return {95: whole - 10, 100: 10}.get(start, whole)


class Office(ThreadingHTTPServer):
    """`faults` are used up one per data query; `always` hits every one."""

    def __init__(self):
        super().__init__(("127.0.0.1", 0), Handler)
        self.url = f"http://127.0.0.1:{self.server_port}/api/v1/de"
        self.variables = variables()
        self.config = {"maxValues": 1000, "maxCells": 10_000, "maxCalls": 50, "timeWindow": 15}
        self.true_limit, self.too_large = 10_000, 403
        self.location = self.url
        self.faults, self.always = [], None
        self.calls, self.sizes = 0, []
        self.closing = threading.Event()

    def metadata(self):
        return {
            "variables": [
                {"code": c, "text": c, "values": list(map(str, range(len(t)))), "valueTexts": t}
                for c, t in self.variables.items()
            ]
        }

    def dataset(self, asked):
        """In an order of its own, which only a reader of the format gets right."""
        asked = {code: values[::-1] for code, values in sorted(asked.items())}
        texts = {c: [self.variables[c][int(v)] for v in values] for c, values in asked.items()}
        return {
            "class": "dataset",
            "version": "2.0",
            "id": list(asked),
            "size": [len(values) for values in asked.values()],
            "dimension": {
                code: {"category": {"index": {v: values.index(v) for v in sorted(values)}}}
                for code, values in asked.items()
            },
            "value": [value(dict(zip(texts, c, strict=True))) for c in product(*texts.values())],
        }


class Handler(BaseHTTPRequestHandler):
    def log_message(self, *_):
        pass

    def reply(self, status, body, missing=0, **headers):
        content = body if isinstance(body, bytes) else json.dumps(body).encode("utf-8-sig")
        self.send_response(status)
        for name, text in {"Content_Length": len(content) + missing, **headers}.items():
            self.send_header(name.replace("_", "-"), str(text))
        self.end_headers()
        self.wfile.write(content)

    def do_GET(self):
        self.server.calls += 1
        known = {
            "/api/v1/de/?config": self.server.config,
            f"/api/v1/de/{TABLE}": self.server.metadata(),
        }
        self.reply(200 if known.get(self.path) else 404, known.get(self.path))

    def do_POST(self):
        office = self.server
        office.calls += 1
        body = json.loads(self.rfile.read(int(self.headers["Content-Length"])))
        asked = {each["code"]: each["selection"]["values"] for each in body["query"]}
        size = math.prod(map(len, asked.values()))
        fault = office.faults.pop(0) if office.faults else office.always
        if body["response"] != {"format": "json-stat2"} or set(asked) != set(office.variables):
            return self.reply(400, b"")
        if size > office.true_limit or isinstance(fault, int):
            return self.reply(
                fault or office.too_large, b"", Retry_After=7, Location=office.location
            )
        if fault == "silent":
            return office.closing.wait(30)
        if fault == "page":
            return self.reply(200, b"<html><body>Wartungsarbeiten</body></html>")
        if fault == "form":
            return self.reply(200, b'<html><form><input name="p" type="password"></form></html>')
        if fault == "sign-on":
            return self.reply(200, b'<html><form><input type="hidden" name="SAMLRequest"></form>')
        if fault in ("cut", "half"):
            return self.reply(200, b'{"id": ["Kan', missing=99 * (fault == "cut"))
        dataset = office.dataset(asked)
        if fault == "short":
            dataset["value"].pop()
        if fault == "gap":
            dataset["value"][3] = None
        if fault == "sparse":
            dataset["value"] = dict(enumerate(dataset["value"]))
        office.sizes.append(size)
        return self.reply(200, dataset)


@contextmanager
def running(tls=None):
    with Office() as office:
        if tls:
            office.socket = tls.wrap_socket(office.socket, server_side=True)
            office.url = office.url.replace("http", "https")
        thread = threading.Thread(target=office.serve_forever, args=[0.01])
        thread.start()
        try:
            yield office
        finally:
            office.closing.set()
            office.shutdown()
            thread.join()
