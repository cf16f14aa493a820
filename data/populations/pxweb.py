"""A client for a PxWeb service that keeps within its limits and survives its hiccups."""

import json
import math
import time
from collections import deque
from collections.abc import Callable, Iterator, Mapping
from itertools import product
from typing import Any

import httpx

from data.messages import InputError, Message
from data.populations import network

Selection = dict[str, list[str]]  # value codes, by variable

ATTEMPTS = 4
TIMEOUT_SECONDS = 30.0  # of silence; a whole reply may take four times as long
LONGEST_WAIT_SECONDS = 60.0
LARGEST_REPLY_BYTES = 20 * 10**6
# The strictest limits that have been reported, for when the service states none.
CELLS, CALLS, WINDOW_SECONDS = 5000, 10, 10.0
NOT_IN_TIME = Message("The statistics office did not answer in time.")


class Refused(InputError):
    """HTTP 403, which is how the service turns down a query with too many cells."""


class TooSlow(InputError):
    """The service or a gateway before it ran out of time, which a smaller query may not."""


class Service:
    """One conversation with the service at `url`, such as `https://…/api/v1/de`."""

    def __init__(
        self,
        client: httpx.Client,
        url: str,
        sleep: Callable[[float], None] = time.sleep,
        clock: Callable[[], float] = time.monotonic,
        proxy: httpx.URL | None = None,
    ) -> None:
        self._proxy = proxy
        self._client, self._url, self._sleep, self._clock = client, url.rstrip("/"), sleep, clock
        self.cells, self._calls, self._window = CELLS, CALLS, WINDOW_SECONDS
        self._recent: deque[float] = deque()

    def read_limits(self) -> None:
        """Take the limits that the service states, if it does."""
        try:
            config = self.ask("?config", attempts=1)
            limits = [config.get("maxCells") or config["maxValues"], config["maxCalls"]]
            cells, calls = map(int, limits)
            window = float(config["timeWindow"])
        except (InputError, AttributeError, KeyError, TypeError, ValueError, OverflowError):
            return
        if min(cells, calls, window) > 0:
            self.cells, self._calls = cells, calls
            self._window = min(window, LONGEST_WAIT_SECONDS)

    def query(self, path: str, selection: Selection, divisible: bool = False) -> Any:
        """The selected cells, as JSON-stat 2. If `divisible`, a time-out raises `TooSlow`."""
        query = [
            {"code": code, "selection": {"filter": "item", "values": values}}
            for code, values in selection.items()
        ]
        body = {"query": query, "response": {"format": "json-stat2"}}
        return self.ask(path, body, divisible=divisible)

    def ask(
        self, path: str, body: object = None, attempts: int = ATTEMPTS, divisible: bool = False
    ) -> Any:
        """The JSON at `path`. What may be passing trouble is tried again, ever more slowly."""
        for attempt in range(1, attempts + 1):
            wait = 2.0**attempt
            try:
                reply, content = self._call(path, body)
                network.check_not_intercepted(reply, content)
                if reply.status_code == httpx.codes.OK:
                    return json.loads(content)
                problem = _status_problem(reply.status_code)
                if reply.status_code == httpx.codes.TOO_MANY_REQUESTS:
                    after = reply.headers.get("Retry-After", "")
                    wait = float(after) if after.isdecimal() else max(wait, self._window)
            except (httpx.UnsupportedProtocol, httpx.InvalidURL):
                raise InputError(Message("CARECAST_FSO_URL is not a web address.")) from None
            except (httpx.ConnectError, httpx.ConnectTimeout, httpx.ProxyError) as error:
                problem = network.connection_problem(error, self._proxy)
            except httpx.TimeoutException:
                problem = NOT_IN_TIME
            except httpx.HTTPError:
                problem = Message("The statistics office’s reply was cut off.")
            except InputError:
                raise
            except (ValueError, RecursionError):
                problem = (
                    Message(
                        "The statistics office sent a web page instead of data, or your network "
                        "did, such as its sign-in page."
                    )
                    if content.lstrip().startswith(b"<")
                    else Message("The statistics office’s reply was cut off.")
                )
            if divisible and problem == NOT_IN_TIME:
                raise TooSlow(problem)
            if attempt < attempts:
                self._sleep(min(wait, LONGEST_WAIT_SECONDS))
        raise InputError(problem)

    def _call(self, path: str, body: object) -> tuple[httpx.Response, bytes]:
        while len(self._recent) >= self._calls:
            self._sleep(max(0.0, self._recent.popleft() + self._window - self._clock()))
        deadline = self._clock() + 4 * TIMEOUT_SECONDS
        method, content = "GET" if body is None else "POST", bytearray()
        try:
            with self._client.stream(
                method, f"{self._url}/{path}", json=body, timeout=TIMEOUT_SECONDS
            ) as reply:
                for chunk in reply.iter_bytes():
                    content += chunk
                    if len(content) > LARGEST_REPLY_BYTES:
                        raise InputError(Message("The statistics office’s reply is far too large."))
                    if self._clock() > deadline:
                        raise httpx.ReadTimeout("the reply trickles")
        finally:
            self._recent.append(self._clock())
        return reply, bytes(content)


def _status_problem(status: int) -> Message:
    """The problem with a status that is worth another try. Any other is raised."""
    if status == httpx.codes.TOO_MANY_REQUESTS:
        return Message("The statistics office reports too many requests (429). Try again later.")
    if status in (httpx.codes.GATEWAY_TIMEOUT, httpx.codes.REQUEST_TIMEOUT):
        return NOT_IN_TIME
    if status >= httpx.codes.INTERNAL_SERVER_ERROR:
        return Message("The statistics office’s service has a fault ({status}).", status=status)
    if status == httpx.codes.FORBIDDEN:
        raise Refused(
            Message(
                "The statistics office refused the request (403), or your network’s web filter did."
            )
        )
    raise InputError(
        Message(
            "The statistics office no longer offers this table at the known address ({status}).",
            status=status,
        )
    )


def size(selection: Selection) -> int:
    """The number of cells."""
    return math.prod(map(len, selection.values()))


def pieces(selection: Selection, cells: int) -> list[Selection]:
    """`selection`, cut along its longest variables into parts of at most `cells` cells."""
    if size(selection) <= cells:
        return [selection]
    code = max(selection, key=lambda each: len(selection[each]))
    values = selection[code]
    step = max(1, cells * len(values) // size(selection))
    return [
        piece
        for start in range(0, len(values), step)
        for piece in pieces({**selection, code: values[start : start + step]}, cells)
    ]


def cells_of(dataset: Any, selection: Selection) -> Iterator[tuple[Mapping[str, str], object]]:
    """Each cell of a JSON-stat 2 reply with its codes, if the reply is just what was asked for."""
    try:
        axes = {}
        for code in dataset["id"]:
            category = dataset["dimension"][code]["category"]
            index = category.get("index") or list(category["label"])
            axes[code] = sorted(index, key=index.__getitem__) if isinstance(index, dict) else index
        values = dataset["value"]
        if isinstance(values, dict):  # the sparse form
            values = [values.get(str(place)) for place in range(size(axes))]
        # The format may add a dimension of its own with a single value, for the unit.
        asked = all(sorted(axes[code]) == sorted(wanted) for code, wanted in selection.items())
        if not (asked and len(values) == size(axes) == size(selection)):
            raise KeyError
    except (AttributeError, KeyError, TypeError):
        raise InputError(
            Message("The statistics office’s reply does not hold the figures that were asked for.")
        ) from None
    for codes, value in zip(product(*axes.values()), values, strict=True):
        yield dict(zip(axes, codes, strict=True)), value
