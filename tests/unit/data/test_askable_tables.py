"""Tables whose figures only the user can settle are asked about, and then give those figures."""

import pytest

from data.messages import InputError
from data.populations.population import AGE_CLASSES
from data.prevalence_counts import read_counts
from data.reading.questions import Answers, Unanswered
from tests.made_up import office_file
from tests.unit.data.test_population_cases import BY_AGE, TITLE, VAUD, WIDE
from tests.unit.data.test_population_corrections import is_right, read
from tests.unit.data.test_record_shapes import SAME, story

HEAD = "Datum;Stufe;Todestag"
FIRST, SECOND = "1.3.2024;2;|11.3.2024;5;21.3.2024", "1.4.2024;8;|6.4.2024;11;"
LONG = "Ospite {}, nata il 1.1.1930, camera 12, secondo piano, ala est, medico di famiglia"


def questions(reading, *given, **answers):
    with pytest.raises(Unanswered) as error:
        reading(*given, **answers)
    return error.value.questions


@pytest.mark.parametrize(
    "content",
    [
        f"{HEAD}|Bewohner: 7 Rey Ida|{FIRST}||Bewohner: 9 Rey Luc|{SECOND}",
        f"{HEAD}|{LONG.format(7)}|{FIRST}|{LONG.format(9)}|{SECOND}",
        f"{HEAD}|Rey Ida|Chambre double|{FIRST}|Rey Luc|Chambre double|{SECOND}",
        f"{HEAD}|Rey Ida|{FIRST.replace('|', f'|{HEAD}|')}|Rey Luc|{SECOND}",
        f"Rey Ida|{HEAD}|{FIRST}||Rey Luc|{HEAD}|{SECOND}",
        {"Rey Ida": f"{HEAD}|{FIRST}", "Rey Luc": f"{HEAD}|{SECOND}"},
    ],
)
def test_a_person_may_be_named_only_above_their_rows(content):
    (question,) = questions(story, content)
    assert question.key == "subheadings" and "2 people" in str(question.text)
    assert story(content, subheadings="people") == SAME
    with pytest.raises(InputError, match="Say which column"):
        story(content, subheadings="other")


def exits(heading, died, left):
    return (
        f"ID;Datum;Stufe;Austritt;{heading}|7;1.3.2024;2;;|7;11.3.2024;5;21.3.2024;{died}|"
        f"9;1.4.2024;8;;|9;6.4.2024;11;9.4.2024;{left}"
    )


@pytest.mark.parametrize(
    ("heading", "died", "left"),
    [
        ("Austrittsgrund", "+", ""),
        ("Austrittsgrund", "+", "*"),
        ("Motif de sortie", *(f"Fin du contrat d’hébergement selon art. {n}" for n in (12, 14))),
        ("Austritt nach (1=Zuhause, 4=verstorben)", "4", "1"),
        ("Decesso (codice)", "4", "2"),
    ],
)
def test_each_reason_of_exit_has_an_answer_of_its_own(heading, died, left):
    content = exits(heading, died, left)
    keys = {each.word: each.key for each in questions(story, content)}
    told = story(content, **{keys[died]: "died", keys[left]: "left"})
    assert told == story(exits("Austrittsgrund", "verstorben", "nach Hause"))
    assert told.count("†") == 1


@pytest.mark.parametrize("sign", ".,")
def test_counts_that_all_have_a_mark_are_asked_about(sign):
    rows = [TITLE, WIDE, *([age, f"10{sign}908", f"12{sign}092"] for age in AGE_CLASSES)]
    assert [each.key for each in questions(read, rows)] == ["mark"]
    for answer, each in (("thousands", 23_000), ("decimals", 23)):
        assert read(rows, {"mark": answer}).population.persons.sum() == pytest.approx(7 * each)


@pytest.mark.parametrize("at", [0, 1])
def test_one_gender_and_the_total_give_the_other(at):
    rows = [[age, sum(both), both[at]] for age, *both in BY_AGE]
    rows.append(["Total", *(sum(row[column] for row in rows) for column in (1, 2))])
    gender = WIDE[1 + at]
    told = {f"means:C:davon {gender}": gender}
    assert is_right(read([TITLE, ["Alter", "Personen", f"davon {gender}"], *rows], told), **VAUD)
    assert is_right(read([TITLE, ["Alter", "Total", gender], *rows]), **VAUD)
    with pytest.raises(InputError):
        read([TITLE, ["Alter", gender, "Total"], *rows])


def figures(heading, count, population, **answers):
    content = f"area;year;gender;age;count;{heading}|VD;2024;f;90+;{count};{population}"
    (cell,) = read_counts(office_file(content), answers=Answers(answers)).cells.values()
    return cell[:2]


@pytest.mark.parametrize(
    "heading",
    [
        "Bevölkerung ohne Pflegebedarf",
        "Population non dépendante",
        "Popolazione senza bisogno di cure",
        "Population in private households",
    ],
)
def test_a_population_may_lack_those_in_need_of_care(heading):
    assert [each.key for each in questions(figures, heading, 30, 70)] == ["population-of"]
    assert figures(heading, 30, 70, **{"population-of": "others"}) == (30, 100)
    assert figures(heading, 30, 70, **{"population-of": "everyone"}) == (30, 70)


def test_a_chosen_population_that_is_too_small_may_be_the_others():
    told = {"role:F": "population"}
    assert [each.key for each in questions(figures, "Übrige", 60, 40, **told)] == ["population-of"]
    assert figures("Übrige", 60, 40, **told, **{"population-of": "others"}) == (60, 100)


def test_counts_of_care_that_all_have_a_mark_are_asked_about():
    assert figures("population", "1.200", "3.400", mark="thousands") == (1200, 3400)


@pytest.mark.parametrize(
    ("heading", "count"),
    [("2023r", "1'200"), ("rivisto", "1 200"), ("2023 rev", "1200.5"), ("2023r", "1.200")],
)
def test_a_year_that_is_not_understood_is_never_dropped_unasked(heading, count):
    rows = [["Kanton Waadt"], ["Alter", "2022", heading, "2024"]]
    rows += [[age, "900", count, "950"] for age in AGE_CLASSES]
    assert [each.key for each in questions(read, rows)] == ["column-C"]
    assert read(rows, {f"means:C:{heading}": "2023"}).population.years == (2022, 2023, 2024)
