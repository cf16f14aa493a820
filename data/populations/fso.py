"""Fetches the Federal Statistical Office's cantonal scenarios. It runs only when a user asks."""

import os
from collections.abc import Callable, Hashable, Iterator, Mapping
from dataclasses import replace
from datetime import date
from typing import Any

from data.cantons import CANTONS
from data.genders import GENDERS
from data.messages import InputError, Message, quoted
from data.populations import labels
from data.populations.importing import read_population
from data.populations.labels import KEY_ROLES
from data.populations.population import CLASS_STARTS, SCENARIO_NAMES, Population
from data.reading.grid import Row, Sheet, Typed

Variables = dict[str, tuple[str, dict[str, str]]]

URL = "https://www.pxweb.bfs.admin.ch/api/v1/de"
TABLE = "px-x-0104020000_106/px-x-0104020000_106.px"
SMALLEST_QUERY = 500  # cells; if even that is refused, size is not the reason
# What is taken of each variable, and how many values that must be at least.
WANTED: dict[str, tuple[Callable[[Hashable], bool], int]] = {
    "scenario": (lambda meaning: meaning in SCENARIO_NAMES, len(SCENARIO_NAMES)),
    "year": (lambda meaning: isinstance(meaning, int), 2),
    "canton": (lambda meaning: meaning in CANTONS, len(CANTONS)),
    "gender": (lambda meaning: meaning in GENDERS, len(GENDERS)),
    "age": (lambda ages: isinstance(ages, tuple) and ages[1] >= 65, len(CLASS_STARTS)),
    "measure": (lambda meaning: meaning == labels.WANTED, 1),
    "nationality": (lambda meaning: meaning == labels.TOTAL, 1),
}


def is_off() -> bool:
    """Whether `CARECAST_FSO_URL` forbids fetching."""
    return _url().lower() == "off"


def _url() -> str:
    return os.environ.get("CARECAST_FSO_URL", "").strip() or URL


def fetch(**timing: Any) -> Iterator[float | Population]:
    """Yields the share done as it goes, and last the population. `timing` goes to the service."""
    try:
        if is_off():
            raise InputError(Message("Fetching is off, because CARECAST_FSO_URL is set to “off”."))
        yield from _fetch(timing)
    except InputError as error:
        raise InputError(
            Message(
                "{problem} Nothing was saved. You can also open table px-x-0104020000_106 in "
                "STAT-TAB, on the office’s website. Select your cantons, the scenarios AR-00, "
                "BR-00 and CR-00, the total of the nationalities, men and women, every age class "
                "from 65, all years, and the population on 31 December. Save the result as Excel "
                "(xlsx) or PC-Axis (px), and import that file.",
                problem=error.message,
            )
        ) from None


def _fetch(timing: dict[str, Any]) -> Iterator[float | Population]:
    from data.populations import network, pxweb  # only now: httpx is slow to import

    proxy = network.proxy_for(_url())
    with network.client(proxy) as client:
        service = pxweb.Service(client, _url(), proxy=proxy, **timing)
        yield 0.0
        service.read_limits()
        variables = _variables(service.ask(TABLE))
        whole = {code: list(texts) for code, texts in variables.values()}
        rows: list[Row] = [(*KEY_ROLES, "persons")]
        waiting = pxweb.pieces(whole, service.cells)
        while waiting:
            half = (pxweb.size(waiting[0]) + 1) // 2
            try:
                reply = service.query(TABLE, waiting[0], divisible=half >= SMALLEST_QUERY)
            except (pxweb.Refused, pxweb.TooSlow):
                if half < SMALLEST_QUERY:
                    raise
                waiting = [piece for part in waiting for piece in pxweb.pieces(part, half)]
            else:
                cells = pxweb.cells_of(reply, waiting.pop(0))
                rows += (_row(variables, codes, value) for codes, value in cells)
            yield (len(rows) - 1) / pxweb.size(whole)

    population = read_population(Sheet("", Message("JSON-stat"), rows), "").population
    name = f"FSO {population.years[0]}–{population.years[-1]} ({date.today().isoformat()})"
    yield replace(population, name=name, origin="fetched")


def _row(variables: Variables, codes: Mapping[str, str], value: object) -> Row:
    if isinstance(value, bool) or not isinstance(value, int | float):
        raise InputError(Message("The statistics office’s reply has gaps."))
    keys = (variables[role] for role in KEY_ROLES)
    return (*(texts[codes[code]] for code, texts in keys), Typed(value))


def _variables(metadata: Any) -> Variables:
    """By role: the variable's code, and the labels to ask for by their codes.

    Codes shift between tables, so all is found by label. A variable left out of a query would be
    summed without a word, so an unknown one stops the fetch.
    """
    found = {}
    try:
        for variable in metadata["variables"]:
            role = labels.column_role(variable["text"])
            if role not in WANTED or role in found:
                raise InputError(_changed(variable["text"]))
            is_wanted, fewest = WANTED[role]
            texts = dict(zip(variable["values"], variable["valueTexts"], strict=True))
            chosen = {
                code: text for code, text in texts.items() if is_wanted(labels.READERS[role](text))
            }
            if len(chosen) < fewest or (fewest == 1 and len(chosen) > 1):
                raise InputError(_changed(variable["text"]))
            found[role] = (variable["code"], chosen)
    except InputError:
        raise
    except (AttributeError, KeyError, TypeError, ValueError):
        found = {}
    if not found.keys() >= {*KEY_ROLES, "measure"}:
        raise InputError(Message("The statistics office’s table no longer has the known layout."))
    return found


def _changed(variable: str) -> Message:
    return Message(
        "The statistics office has changed the labels of “{variable}”, so Carecast cannot tell "
        "which figures to take.",
        variable=quoted(variable),
    )
