"""Tables in which one cell, one column or one heading says more than one thing. All are made up."""

import pytest
from pytest import approx

from compute.fitting.states import DEAD, LEFT
from data.populations.importing import read_population
from data.prevalence_counts import read_counts
from data.reading import people
from data.reading.questions import Answers, Unanswered
from tests.made_up import as_csv, workbook
from tests.unit.data.test_list_shapes import counted
from tests.unit.data.test_record_shapes import checked

ASKED = {"export-day": "30.06.2024", "rows": "periods"}
LEVELS = [[7, "1.3.2024", 2], [7, "11.3.2024", 5], [9, "1.4.2024", 8], [9, "6.4.2024", 11]]
STAYS = [[(0, "A"), (10, "B"), (20, DEAD)], [(0, "C"), (5, "D"), (30, LEFT)]]


def stays(content, **answers):
    panel, found = checked(content, **ASKED, **answers).panel, {}
    names = dict(enumerate(panel.states.living))
    for person, years, state in zip(panel.person, panel.time, panel.state, strict=True):
        found.setdefault(person, []).append((round(years * 365.25), names.get(state, state)))
    return [*found.values()]


def with_sheets(**sheets):
    sides = {name: [["Nr", "Datum"], *rows] for name, rows in sheets.items()}
    return workbook({"Stufen": [["Nr", "Gültig ab", "Stufe"], *LEVELS], **sides})


DIED, WENT = [7, "21.3.2024"], [9, "1.5.2024"]


@pytest.mark.parametrize(
    ("dead", "left"),
    [("Todesfälle", "Austritte"), ("Décès", "Sorties"), ("Decessi", "Uscite"), ("Deaths", "Exits")],
)
def test_sheets_with_the_same_headings_keep_deaths_and_discharges_apart(dead, left):
    assert stays(with_sheets(**{dead: [DIED], left: [WENT]})) == STAYS
    assert stays(with_sheets(**{left: [DIED, WENT], dead: [DIED]})) == STAYS


def test_a_sheet_of_unknown_events_is_asked_about():
    file = with_sheets(Todesfälle=[DIED], Fluktuation=[WENT], Impfung=[[7, "5.3.2024"]])
    with pytest.raises(Unanswered, match="dates-fluktuation"):
        stays(file)
    assert stays(file, **{"dates-fluktuation": "discharged", "dates-impfung": "none"}) == STAYS


@pytest.mark.parametrize(
    ("heading", "died", "went"),
    [
        ("Austritt / Grund", "† 21.3.2024", "1.5.2024 (nach Hause)"),
        ("Sortie", "décédée le 21.3.2024", "1.5.2024, retour à domicile"),
        ("Uscita", "21/03/2024 decesso", "01/05/2024 domicilio"),
        ("Exit reason", "died 2024-03-21", "discharged 2024-05-01"),
    ],
)
def test_the_date_and_the_reason_of_an_exit_may_share_a_cell(heading, died, went):
    rows = [[*row, exit] for row, exit in zip(LEVELS, ("", died, "", went), strict=True)]
    assert stays(as_csv([["Nr", "Gültig ab", "Stufe", heading], *rows])) == STAYS


@pytest.mark.parametrize("entry", ["{0}: {1}", "Niveau {1} ({0})", "{0} - livello {1}"])
def test_a_whole_history_may_stand_in_one_cell(entry):
    first, second = (
        ", ".join(entry.format(*row[1:]) for row in rows) for rows in (LEVELS[:2], LEVELS[2:])
    )
    rows = [
        ["Bew-Nr", "Verlauf", "Austritt", "Grund"],
        [7, first, DIED[1], "Tod"],
        [9, second, WENT[1], "nach Hause"],
    ]
    assert stays(workbook({"Liste": rows})) == STAYS


def test_a_new_level_may_replace_the_old_one_where_it_is_given():
    file = "Name;Pflegestufe;Neue Einstufung|Aa;2;|Bb;2;5|Cc;8;|Dd;8;11"
    assert counted(file, level="C-else-B") == "1/1/1/1"
    assert counted(file, level="B") == "2/0/2/0"


def test_an_invoice_names_the_level_of_care_but_not_of_other_fees():
    items = ["Pflegetaxe Stufe 5", "Forfait soins niveau 5", "Tariffa di cura grado 5"]
    assert {*map(people.level, [*items, "Care fee level 5"])} == {5}
    assert {*map(people.level, ["Betreuungstaxe Stufe 2", "Pflegetaxe 9"])} == {None}


def test_rates_are_not_taken_for_people():
    head = ["Canton", "Année", "Sexe", "Âge", "Cas pour 1000 habitants", "Population"]
    file = as_csv(
        [head, ["VD", 2024, "F", "80-84", 12.5, 4000], ["VD", 2024, "H", "80-84", 9, 3000]]
    )
    with pytest.raises(Unanswered, match="rate-per"):
        read_counts(file, answers=Answers({"role:E": "count"}))
    counts = read_counts(file, answers=Answers({"role:E": "count", "rate-per": "1000"}))
    assert [each[0] for each in counts.cells.values()] == approx([50, 27])


def test_a_year_may_be_its_last_day_in_eight_digits():
    rows = [[20241231, "UR", age, 2000] for age in ("65-69", "70-74", "75-79", "80+")]
    file = as_csv([["Stichtag", "Kanton", "Alter", "Anzahl"], *rows])
    assert [*read_population(file, "x", None, Answers()).population.years] == [2024]


def test_headings_that_tell_repeated_ones_apart_are_no_title():
    rows = [
        ["Obwalden 2024"],
        ["Lebensabschnitt", "Schweizer", "", "Ausländer", ""],
        ["", "m", "w", "m", "w"],
        *([age, 900, 950, 70, 80] for age in ("65-69", "70-74", "75-79", "80+")),
    ]
    reading = read_population(as_csv(rows), "x", None, Answers())
    assert reading.population.persons.sum() == approx(8000)
