import csv
import io

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from data.reading import splitting
from data.reading.numbers import NumberStyle


def rows_of(text):
    if (found := splitting.split(text, ";")) is None:
        return None
    cells = iter(found.values[code].strip() for code in found.codes)
    return [[next(cells) for _ in range(length)] for length in found.lengths]


def by_the_csv_module(text):
    rows = csv.reader(io.StringIO(text, newline=None), delimiter=";", skipinitialspace=True)
    return [[cell.strip() for cell in row] or [""] for row in rows]


@settings(max_examples=1500)
@given(st.lists(st.sampled_from([*';;;""\n\r é1\0', "1234567", "x" * 60])).map("".join))
def test_any_text_is_split_as_the_csv_module_does_or_left_to_it(text):
    assert rows_of(text) in (None, by_the_csv_module(text))


@given(st.lists(st.lists(st.text(';"\n aü12', max_size=20), min_size=1), min_size=1))
def test_what_a_program_writes_is_split_across_runs_of_lines(rows):
    csv.writer(file := io.StringIO(), delimiter=";").writerows(rows)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(splitting, "_AT_ONCE", 30)
        patch.setattr(splitting, "_SLOT_BITS", 2)
        assert rows_of(file.getvalue()) == [[cell.strip() for cell in row] for row in rows]


@given(st.lists(st.from_regex(r"-?([0-9]{1,25}\.?[0-9]{0,25}|\.[0-9]{1,25})", fullmatch=True)))
def test_plain_numbers_that_are_read_at_once_are_those_of_python(texts):
    found = NumberStyle(".").read_all(texts).tolist()
    assert [*map(repr, found)] == [repr(float(text)) for text in texts]
