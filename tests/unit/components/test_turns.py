import threading
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, suppress

import flask
import pytest

from server.turns import Turns, use_for_callbacks
from tests.harness import CALLBACK


def test_nobody_shares_a_turn_and_a_failure_ends_it():
    turns, inside, most = Turns(seconds=3600), [], []

    def work(_):
        with suppress(ZeroDivisionError), turns.take():
            inside.append(1)
            time.sleep(0.002)
            most.append(len(inside))
            inside.pop()
            raise ZeroDivisionError

    with ThreadPoolExecutor(8) as pool:
        list(pool.map(work, range(40)))
    assert most == [1] * 40


def test_a_turn_that_goes_on_lapses():
    turns, served = Turns(seconds=0.01), threading.Event()

    def next_visitor():
        with turns.take():
            served.set()

    with turns.take():
        threading.Thread(target=next_visitor).start()
        assert served.wait(60)


@pytest.mark.parametrize("view", [lambda: "fine", lambda: 1 / 0])
def test_a_turn_lasts_until_the_reply_is_sent(monkeypatch, view):
    events = []

    @contextmanager
    def take(_):
        events.append("taken")
        yield
        events.append("left")

    monkeypatch.setattr(Turns, "take", take)
    server = flask.Flask(__name__)
    server.post(CALLBACK)(view)
    use_for_callbacks(server)
    with server.test_client().post(CALLBACK):
        assert events == ["taken"]
    assert events == ["taken", "left"]
