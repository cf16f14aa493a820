"""One history, in any layout and language and beside harmless columns, is read as it was."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from data.reading.questions import Unanswered
from tests.home_records import CLEAN, UNCLEAR, Office, told

seeded = settings(max_examples=24, derandomize=True, deadline=None, database=None)


@pytest.mark.parametrize("layout", CLEAN)
@seeded
@given(seed=st.integers(0, 10**6))
def test_a_clean_layout_gives_the_truth_without_a_question(layout, seed):
    office = Office(seed)
    assert told(layout(office)) == office.truth()


@pytest.mark.parametrize("layout", UNCLEAR)
@seeded
@given(seed=st.integers(0, 10**6))
def test_an_unclear_layout_gives_the_one_question_that_leads_to_the_truth(layout, seed):
    office, (key, answer) = Office(seed), UNCLEAR[layout]
    file = layout(office)
    with pytest.raises(Unanswered) as stop:
        told(file)
    (question,) = stop.value.questions
    assert question.key.startswith(key)
    assert told(file, {question.key: answer}) == office.truth()
