import threading
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress

from components.turns import Turns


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
