"""The benchmarks' plain peers calculate what our code does. Nothing here is timed."""

import numpy as np
import pytest

from tests.benchmarks import engine, facility, lives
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
