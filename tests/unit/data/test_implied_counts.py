"""Counts of care whose unit or second gender is not what the cells seem to say."""

import pytest

from data.messages import InputError
from data.prevalence_counts import read_counts
from data.reading.questions import Answers, Unanswered


def read(rows, population="population", **answers):
    lines = [f"area;year;gender;age;count;{population}", *(f"BE;2024;{row}" for row in rows)]
    counts = read_counts("\n".join(lines).encode(), answers=Answers(answers))
    return {(cell.gender, cell.ages[0]): it[:2] for cell, it in counts.cells.items()}


@pytest.mark.parametrize(
    "heading",
    [
        "Population (thousands)",
        "Bevölkerung in 1000",
        "Population en milliers",
        "Popolazione in migliaia",
    ],
)
@pytest.mark.parametrize("people", [480, 39875, 4100.5])
def test_thousands_that_look_like_people_are_asked_about(heading, people):
    rows = [f"male;80-84;30;{people}", "female;80-84;40;90"]
    with pytest.raises(Unanswered, match="unit-F"):
        read(rows, heading)
    assert read(rows, heading, **{"unit-F": "1"})["male", 80] == (30, people)
    assert read(rows, heading, **{"unit-F": "1000"})["male", 80] == (30, 1000 * people)


@pytest.mark.parametrize("people", [39, 139.8])
def test_plain_thousands_need_no_question(people):
    rows = [f"male;80-84;30;{people}", "female;80-84;40;9"]
    assert read(rows, "Bevölkerung in 1000")["male", 80] == (30, round(1000 * people))


@pytest.mark.parametrize(
    ("total", "one", "given", "other"),
    [
        ("Total", "Frauen", "female", "male"),
        ("Ensemble", "Hommes", "male", "female"),
        ("Totale", "Donne", "female", "male"),
        ("All", "Men", "male", "female"),
    ],
)
def test_the_total_and_one_gender_give_the_other(total, one, given, other):
    rows = [f"{total};80-84;50;900", f"{total};85-89;70;500"]
    rows += [f"{one};85-89;45;300", f"{one};80-84;30;500"]
    assert read(rows) == {
        (given, 80): (30, 500),
        (given, 85): (45, 300),
        (other, 80): (20, 400),
        (other, 85): (25, 200),
    }


@pytest.mark.parametrize(
    ("last", "problem"), [("Frauen;85-89;5;50", "one row of both"), ("", "is smaller")]
)
def test_totals_that_give_no_other_gender_are_refused(last, problem):
    with pytest.raises(InputError, match=problem):
        read(["Frauen;80-84;30;500", "Total;80-84;20;900", *filter(None, [last])])
