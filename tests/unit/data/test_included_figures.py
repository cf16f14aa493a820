"""Figures that others include, or that share a cell, are neither added nor a dead end."""

import pytest

from data.populations.importing import read_population
from data.populations.population import AGE_CLASSES
from data.prevalence_counts import read_counts
from data.reading.questions import Answers
from tests.made_up import office_file
from tests.unit.data.test_askable_tables import questions
from tests.unit.data.test_list_cases import asked, census

WORDS = ["davon", "- davon", "dont", "di cui:", "of which"]


def persons(rows, **answers):
    content = "\n".join(["Bevölkerung 2024", *(";".join(map(str, row)) for row in rows)]).encode()
    return read_population(content, "Zug", "ZG", Answers(answers)).population.persons.sum()


def communes(*rows):
    return [["Gemeinde", *AGE_CLASSES], ["Baar", *[900] * 7], *rows, ["Cham", *[700] * 7]]


def counts(rows, **answers):
    content = office_file(f"area;year;gender;age;count;population|{rows}")
    return [cell[:2] for cell in read_counts(content, answers=Answers(answers)).cells.values()]


@pytest.mark.parametrize("word", WORDS)
def test_a_part_of_a_commune_is_asked_about(word):
    rows = communes([f"{word} Allenwinden", *[50] * 7])
    assert [each.key for each in questions(persons, rows)] == ["of-which"]
    assert persons(rows, **{"of-which": "skip"}) == pytest.approx(7 * 1600)
    assert persons(rows, **{"of-which": "read"}) == pytest.approx(7 * 1650)


def test_parts_under_a_subheading_are_asked_about():
    rows = communes(["davon:"], ["Allenwinden", *[50] * 7])
    assert [each.key for each in questions(persons, rows)] == ["of-which-below"]
    assert persons(rows, **{"keep:A": "Baar|Cham"}) == pytest.approx(7 * 1600)


def test_a_name_that_only_starts_alike_is_a_commune():
    assert persons(communes(["Dontville", *[50] * 7])) == pytest.approx(7 * 1650)


@pytest.mark.parametrize("word", WORDS)
def test_a_column_for_a_part_is_no_region(word):
    rows = [["Alter", "Baar", f"{word} Inwil", "Cham"], *([x, 900, 50, 700] for x in AGE_CLASSES)]
    assert persons(rows, **{"headings-1": "regions"}) == pytest.approx(7 * 1600)


@pytest.mark.parametrize("word", WORDS)
def test_a_part_of_an_area_of_counts_is_asked_about(word):
    rows = f"VD;2024;f;90+;300;900|{word} Lausanne;2024;f;90+;70;200"
    assert [each.key for each in questions(counts, rows)] == ["of-which"]
    assert counts(rows, **{"of-which": "skip"}) == [(300, 900)]


def test_the_user_says_which_of_two_figures_counts():
    rows = [["Alter", "Anzahl"], *([x, f"1’200 ({900 + n})"] for n, x in enumerate(AGE_CLASSES))]
    assert [each.key for each in questions(persons, rows)] == ["brackets"]
    assert persons(rows, brackets="before") == pytest.approx(7 * 1200)
    assert persons(rows, brackets="inside") == pytest.approx(7 * 903)


def test_counts_may_have_their_shares_in_brackets():
    rows = "|".join(f"VD;202{n};f;90+;{n}0 ({n}0.0%);100" for n in (1, 2, 3))
    assert counts(rows, brackets="before") == [(10, 100), (20, 100), (30, 100)]


@pytest.mark.parametrize("word", WORDS)
def test_a_part_of_a_home_is_asked_about(word):
    content = office_file(
        f"Abteilung;Stufe;Anzahl|Linde;2;9|Linde;11;8|{word} Demenz;2;3|{word} Demenz;11;4"
    )
    assert asked(content) == ["of-which"]
    assert census(content, of_which="skip") == census(office_file("Stufe;Anzahl|2;9|11;8"))
