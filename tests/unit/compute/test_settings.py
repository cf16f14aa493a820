from urllib.parse import parse_qsl, urlencode

import pytest
from hypothesis import given
from hypothesis import strategies as st

from compute.facility import Plan
from compute.resident import Scenario
from data.messages import InputError

KEYS = [spec.key for spec in Scenario.specs().values()]


@pytest.mark.parametrize(
    ("typed", "value"), [("9,60", 9.6), (" 9.6 ", 9.6), ("1'000", 1000), ("1’000.0", 1000)]
)
def test_numbers_are_read_as_people_type_them(typed, value):
    assert Scenario(lodging_chf=typed).lodging_chf == value


@pytest.mark.parametrize("typed", ["1,000", "nan", "inf", "1_0", "", None, True, [80], "0x10"])
def test_what_is_not_one_clear_number_is_refused(typed):
    with pytest.raises(InputError, match="Insurer’s rate"):
        Scenario(insurer_chf_per_level=typed)


@given(st.floats(65, 105), st.floats(-5, 10), st.sampled_from(["A", "mix"]))
def test_a_link_gives_back_the_very_scenario(age, growth, state):
    scenario = Scenario(entry_age=age, growth_pct=growth, state=state)
    assert Scenario.read(parse_qsl(urlencode(scenario.changes()))) == (scenario, {})


@given(st.lists(st.tuples(st.sampled_from(KEYS) | st.text(), st.text() | st.floats())))
def test_any_pairs_give_a_scenario_and_one_line_problems(pairs):
    scenario, problems = Scenario.read(pairs)
    assert not set(scenario.changes()) & set(problems)
    assert all(len(str(problem).splitlines()) == 1 for problem in problems.values())


@pytest.mark.parametrize(
    ("key", "typed", "written"),
    [
        ("admit-age", "85 ans", "85"),
        ("admit-age", "85J.", "85"),
        ("cost", "9,25 mio", "9250000"),
        ("cost", "CHF 11.1 m", "11100000"),
        ("cost", "2 millions de francs", "2000000"),
        ("stay", "2.3 Jahre", "27.6"),
        ("stay", "2,5 anni", "30"),
        ("stay", "1 an", "12"),
        ("stay", "30 mois", "30"),
        ("years", "36 Monate", "3"),
        ("short-days", "3 semaines", "21"),
        ("care-rate", "CHF 95.–", "95"),
        ("care-rate", "Fr. 95.-/Std.", "95"),
        ("care-rate", "95,50 francs de l’heure", "95.5"),
        ("lodging", "CHF\u00a0210.50 pro Tag", "210.5"),
        ("lodging", "210.-", "210"),
        ("lodging", "210 CHF al giorno", "210"),
        ("post-hours", "1’100 heures par an", "1100"),
        ("target", "97 %", "97"),
        ("beds", "150 Betten", "150"),
        ("quality", "4★", "4"),
    ],
)
def test_a_number_may_be_typed_with_a_unit(key, typed, written):
    plan, problems = Plan.read([(key, typed)])
    assert (plan.written()[key], problems) == (written, {})


@pytest.mark.parametrize(
    ("key", "typed", "said"),
    [
        ("care-rate", "EUR 95", "the unit is “CHF an hour”"),
        ("care-rate", "CHF 95 pro Tag", "the unit is “CHF an hour”"),
        ("lodging", "6000.– par mois", "the unit is “CHF a day”"),
        ("stay", "700 Tage", "the unit is “months”"),
        ("admit-age", "85 mois", "whole number from"),
        ("admit-age", "85 ans et demi", "whole number from"),
        ("stay", "2 Jahre 3 Monate", "must be a number"),
        ("lodging", "CHF 1.200.–", "must be a number"),
        ("lodging", "CHF 1,200", "must be a number"),
        ("lodging", "200-250", "must be a number"),
        ("start", "2030 Betten", "whole number from"),
        ("beds", "90%", "whole number from"),
    ],
)
def test_a_unit_that_does_not_fit_is_refused(key, typed, said):
    assert said in str(Plan.read([(key, typed)])[1][key])
