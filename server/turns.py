"""Callbacks and results take turns.

Python runs one thread at a time anyway, and numpy hands over at every small step. With many
visitors, that alone costs a quarter of the throughput.
"""

import threading
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager

import flask

TURN_SECONDS = 0.05


class Turns:
    """A lock that lapses, so that slow work holds up nobody for long."""

    def __init__(self, seconds: float = TURN_SECONDS) -> None:
        self._seconds, self._until, self._changed = seconds, 0.0, threading.Condition()

    @contextmanager
    def take(self) -> Iterator[None]:
        """Wait for the turn before this one to end or lapse."""
        with self._changed:
            while (left := self._until - time.monotonic()) > 0:
                self._changed.wait(left)
            self._until = mine = time.monotonic() + self._seconds
        try:
            yield
        finally:
            with self._changed:
                if self._until == mine:
                    self._until = 0.0
                    self._changed.notify()


def use_for_callbacks(server: flask.Flask) -> None:
    """Other requests never wait."""
    turns = Turns()

    @server.before_request
    def wait() -> None:
        if flask.request.path.endswith(("/_dash-update-component", "/results")):
            flask.g.turn = ExitStack()
            flask.g.turn.enter_context(turns.take())

    @server.after_request
    def until_sent(reply: flask.Response) -> flask.Response:
        """While a reply is half sent, waitress polls for it at the next turn's expense."""
        reply.call_on_close(flask.g.pop("turn", ExitStack()).close)
        return reply

    @server.teardown_request
    def leave(_: BaseException | None) -> None:
        """For a request that ends without a reply."""
        flask.g.pop("turn", ExitStack()).close()
