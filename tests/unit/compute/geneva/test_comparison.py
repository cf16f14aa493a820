from unittest import mock

import numpy as np
import pytest
from pytest import approx

from compute.markov import stay
from compute.resident import Scenario
from compute.resident.comparison import GRID_AGES, Batch, Comparison, Entry, age_by_quality, swings
from compute.resident.results import calculate

ENTRIES = [
    Entry(),
    Entry(profile="all", state="mix", growth_pct=2),
    Entry(gender="male", quality=5, discount_pct=3, insurer_chf_per_level=12),
    Entry(entry_age=65, quality=5, growth_pct=10),
    Entry(entry_age=65, quality=5, growth_pct=10, insurer_chf_per_level=0),
]


def alone(entry):
    return calculate(Scenario(**entry.model_dump(exclude={"name"})))


def test_a_batch_gives_what_the_resident_page_gives():
    batch, results = Batch(ENTRIES), [alone(entry) for entry in ENTRIES]
    assert batch.metric("median") == approx([each.median_months for each in results])
    assert batch.metric("mean") == approx([each.mean_months for each in results])
    assert batch.metric("hours") == approx([each.lifetime_care_hours for each in results])
    costs = [each.lifetime_cost_by_payer_chf["insurer"] for each in results]
    assert batch.metric("cost") == approx([np.inf if cost is None else cost for cost in costs])
    assert costs[-2:] == [None, 0]
    by_120 = [each.cost_by_payer_chf["insurer"] for each in results]
    assert batch.cumulative_cost(np.array([0.0, 120]))[:, 1] == approx(by_120)


def test_the_heat_map_is_one_calculation_with_stars_down_and_ages_across():
    with mock.patch.object(stay, "Flow", wraps=stay.Flow) as flow:
        grid = age_by_quality(Entry(state="B"), "median")
    assert flow.call_count == 1
    corner = alone(Entry(state="B", quality=2, entry_age=95)).median_months
    assert grid[1, GRID_AGES.index(95)] == approx(corner)


def test_the_tornado_finds_each_inputs_extremes():
    found = {swing.field: swing for swing in swings(Entry(), "cost")}
    base = alone(Entry()).lifetime_cost_by_payer_chf["insurer"]
    rate = found["insurer_chf_per_level"]
    assert (rate.least[1], rate.greatest[1]) == approx((0.9 * base, 1.1 * base))
    assert (found["entry_age"].least[0].entry_age, found["profile"].least[0].profile) == (
        90,
        "tumor",
    )
    assert "growth_pct" not in {swing.field for swing in swings(Entry(), "median")}


def test_a_link_gives_back_the_very_comparison():
    named = (*ENTRIES, Entry(name="=1&2.age=70"))
    comparison = Comparison(entries=named, baseline=3, months=60)
    for pairs in (comparison.changes(), comparison.written()):
        assert Comparison.read(pairs.items()) == (comparison, {})


@pytest.mark.parametrize(
    ("pairs", "key", "kept"),
    [
        ({"2.age": "20", "5.age": "90"}, "2.age", 2),
        ({"1.colour": "red"}, "1.colour", 1),
        ({"1.name": "x" * 41}, "1.name", 1),
        ({"1.name": "", "baseline": "4"}, "baseline", 1),
        ({f"{n}.name": "" for n in range(1, 10)}, "8.name", 7),
    ],
)
def test_what_is_wrong_is_named_and_the_rest_kept(pairs, key, kept):
    comparison, problems = Comparison.read(pairs.items())
    assert (list(problems), len(comparison.entries), comparison.baseline) == ([key], kept, 1)
