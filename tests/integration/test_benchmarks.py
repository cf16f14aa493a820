"""The benchmarks' plain peers calculate what our code does, and their requests are sound."""

import weakref

import numpy as np
import pytest

import app
from pages import beds
from questions.facility.answer import Facility
from questions.facility.settings import HomePageSettings
from tests import harness
from tests.benchmarks import crowd, engine, facility, lives
from tests.benchmarks.measure import assert_same_distribution


@pytest.mark.parametrize("benchmark", [engine, facility, lives], ids=lambda each: each.__name__)
def test_a_peer_gives_our_results(benchmark):
    benchmark.check()


@pytest.mark.parametrize(("mean", "spread"), [(0.05, 1), (0, 1.05)])
def test_another_mean_or_spread_is_noticed(mean, spread):
    one, other = np.random.default_rng(1).normal(size=(2, 100_000))
    assert_same_distribution(one, other)
    with pytest.raises(AssertionError):
        assert_same_distribution(one, mean + spread * other)


def test_the_crowd_asks_for_views_that_the_pages_answer():
    client = app.server.test_client()
    digests = set()
    for body in crowd.views(visitor=7, turn=1):
        with client.post(harness.RESULTS, json=body) as reply:
            digests.add(crowd.digest(reply.status_code, reply.data))
    assert len(digests - {None}) == 8


def test_a_refusal_is_no_answer_to_the_crowd():
    body = crowd.body(beds.page, {"at-home": "many"})
    with app.server.test_client().post(harness.RESULTS, json=body) as reply:
        assert reply.status_code == 200 and crowd.digest(200, reply.data) is None


def test_a_business_case_lets_go_of_its_futures_without_a_collection():
    answer = Facility.on_page(HomePageSettings(tab="options"))
    cases, futures = answer.cases, weakref.ref(answer.bands)
    del answer
    assert cases.names and futures() is None
