"""The engine against plain SciPy: one matrix exponential, and repeated products with it.

Both start from the same rates, and give occupancy and cost for 121 months, and the median.
"""

import numpy as np
from scipy.linalg import expm
from scipy.optimize import brentq

from compute import resident
from compute.markov import Chain
from tests.benchmarks.measure import against_peers

MONTHS = np.arange(121.0)
SCENARIO = resident.Scenario()
TARIFF, CHAIN = SCENARIO.tariff(), resident.chain(SCENARIO)


def ours():
    stay = Chain(CHAIN.states, CHAIN.rates_per_year).starting_in("A")
    return stay.occupancy(MONTHS), stay.cumulative_cost(MONTHS, TARIFF), stay.median_months


def month_by_month(step):
    rows = np.zeros((MONTHS.size, len(step)))
    rows[0, 0] = 1
    for month in range(1, MONTHS.size):
        rows[month] = rows[month - 1].dot(step)
    return rows


def by_doubling(step):
    rows = np.eye(1, len(step))
    while len(rows) < MONTHS.size:
        rows, step = np.concatenate([rows, rows @ step]), step @ step
    return rows[: MONTHS.size]


def plain(products):
    """A sixth column sums the cost. The median is sought only within its month."""
    generator = np.zeros((6, 6))
    generator[:5, :5], generator[:4, 5] = CHAIN.rates_per_year / 12, TARIFF.per_month / 1e4
    rows = products(expm(generator))
    month = np.searchsorted(rows[:, 4], 0.5) - 1
    rest = brentq(lambda part: rows[month] @ expm(generator * part)[:, 4] - 0.5, 0, 1)
    return rows[:, :5], 1e4 * rows[:, 5], month + rest


PEERS = {
    "a product a month": lambda: plain(month_by_month),
    "products by doubling": lambda: plain(by_doubling),
}


def check():
    for peer in PEERS.values():
        for mine, theirs in zip(ours(), peer(), strict=True):
            np.testing.assert_allclose(mine, theirs, rtol=1e-9, atol=1e-12)


def run():
    check()
    yield from against_peers("The engine", ours, PEERS, rounds=2000)
