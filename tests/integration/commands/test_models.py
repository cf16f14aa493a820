import json

import pytest
from pytest import approx


@pytest.mark.parametrize(
    ("command", "key", "expected"),
    [
        ("quality --rates calibrated --quality 5 --frailty 2", "life_expectancy_years", 13.994),
        ("lifetime", "months_to_death", approx(207.5, rel=0.015)),
        ("financing --rates published", "lifetime_cost_eur", approx(79_060, abs=5)),
    ],
)
def test_the_other_models_answer_in_the_terminal(carecast, command, key, expected):
    value = json.loads(carecast(*command.split(), "--json")[1])[key]
    assert value == (approx(expected, abs=0.002) if isinstance(expected, float) else expected)
    assert "Source: " in carecast(*command.split())[1]


def test_own_rates_need_tables(carecast):
    assert carecast("financing", "--rates", "own") == (
        2,
        "",
        "Enter your transition tables first.\n",
    )
