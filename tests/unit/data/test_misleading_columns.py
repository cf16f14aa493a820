"""Columns whose heading suits a role, although they are about something else."""

import io
from contextlib import suppress
from datetime import date, timedelta

import pytest
import xlsxwriter

from data.reading.questions import Answers, Unanswered
from data.residents.listing import open_list, read_list
from tests.made_up import as_csv, office_file, workbook
from tests.unit.data.test_any_file_has_a_way import asked, levels
from tests.unit.data.test_misleading_tables import BOTH, MEN, WOMEN, persons
from tests.unit.data.test_population_corrections import read as population
from tests.unit.data.test_record_shapes import story

TWO_OF_EACH = dict.fromkeys(range(1, 13), 2)


@pytest.mark.parametrize(
    ("heading", "most", "written"),
    [
        ("Anz. Einstufungen", 9, "141-160 Min. (BESA {})"),
        ("Niveau", 4, "{}"),
        ("Livello", 4, "Cl. {:02}"),
        ("Level", 3, "{}"),
    ],
)
def test_levels_under_an_unknown_heading_rival_those_under_a_known_one(heading, most, written):
    rows = [[f"P{n}", n % most + 1, written.format(n * 5 % 12 + 1)] for n in range(24)]
    file = as_csv([["Name", heading, "XY"], *rows])
    assert levels(file, {asked(levels, file): "C"}) == TWO_OF_EACH


@pytest.mark.parametrize("heading", ["Stufe", "Niveau", "Livello", "Level"])
def test_the_letters_of_the_ordinance_rival_low_figures(heading):
    rows = [[f"P{n}", n % 4 + 1, "abcdefghijkl"[n % 12] + ")"] for n in range(24)]
    file = as_csv([["Name", heading, "Art. 7a"], *rows])
    assert levels(file, {asked(levels, file): "C"}) == TWO_OF_EACH


@pytest.mark.parametrize("heading", ["Niveau", "Livello", "Level"])
def test_a_heading_that_may_mean_the_floor_is_asked_about(heading):
    rows = [[f"P{n}", n % 4 + 1, n % 12 * 20 + 10] for n in range(24)]
    file = as_csv([["Name", heading, "Minutes"], *rows])
    assert levels(file, {"scale": "other"}) == TWO_OF_EACH


@pytest.mark.parametrize(
    ("opening", "closing"),
    [
        ("Anzahl Bewohner 1.1.", "Stand 31.12."),
        ("Effectif 1.1.", "État au 31.12."),
        ("Numero di ospiti 1.1.", "Stato al 31.12."),
        ("Count 1.1.", "As of 31.12."),
    ],
)
def test_counts_are_not_passed_over_as_the_day_of_a_count(opening, closing):
    file = as_csv([["Level", opening, closing], *([n, n % 3 + 3, n % 4 + 1] for n in range(1, 13))])
    answers = Answers()
    with suppress(Unanswered):
        read_list(open_list(office_file(file), answers=answers))
    assert any(closing in f"{it.text} {[*it.options.values()]}" for it in answers.open)
    assert levels(file, {"role:C": "count", "role:B": "none"}) == {
        n: n % 4 + 1 for n in range(1, 13)
    }


def test_every_month_is_offered_once_one_is():
    rows = [[f"P{n}", n % 9 + 1, n % 9 + 1 + (n < 3), n * 5 % 12 + 1, n % 9 + 1] for n in range(24)]
    file = as_csv([["Name", "Okt", "Nov", "Dez", "Ø Stufe"], *rows])
    assert levels(file, {"level": "D"}) == TWO_OF_EACH


@pytest.mark.parametrize(
    ("own", "other", "ending", "value"),
    [
        ("Stammdaten", "Letzter Spitalaufenthalt", "Austritt", "03.02.2024"),
        ("Résident", "Personne de contact", "Statut", "décédé"),
        ("Ospite", "Ultimo ricovero", "Dimissione", "03.02.2024"),
        ("Resident", "Next of kin", "Status", "deceased"),
    ],
)
def test_an_ending_under_another_heading_is_asked_about(own, other, ending, value):
    def listed(upper):
        rows = [[f"P{n}", "f", 4, "x y", "" if n % 3 else value] for n in range(9)]
        return as_csv([[own, "", "", upper, ""], ["Name", "Sex", "Level", "XY", ending], *rows])

    assert asked(levels, listed(other)) == "under-d"
    assert levels(listed(other), {"under-d": "no"}) == {4: 9}
    assert levels(listed(other), {"under-d": "yes"}) == {4: 6}
    assert levels(listed("Séjour")) == {4: 6}


@pytest.mark.parametrize(
    ("first", "last", "genders"),
    [
        ("Anfang", "Ende", "mw"),
        ("Début", "Fin", "HF"),
        ("Presenti al 01.01", "Presenti al 31.12", "UD"),
        ("Opening", "Closing", "mf"),
    ],
)
def test_several_pairs_of_men_and_women_are_not_added_unasked(first, last, genders):
    rows = [[2, 9, 8, 1, 4], [5, 7, 9, 2, 6], [8, 3, 5, 3, 7]]
    file = as_csv([["Level", first, "", last, ""], ["", *genders, *genders], *rows])
    assert levels(file, {asked(levels, file): "D-E"}) == {2: 5, 5: 8, 8: 10}


def test_a_tick_under_men_or_women_gives_the_gender():
    rows = [[f"P{n}", 3, *(["", 1] if n % 3 else [1, ""])] for n in range(9)]
    file = as_csv([["Name", "Stufe", "Geschlecht", ""], ["", "", "m", "w"], *rows])
    groups = read_list(open_list(file)).census.groups
    assert {each.gender: each.count for each in groups} == {"male": 3, "female": 6}


def test_a_duration_may_exceed_a_day():
    with xlsxwriter.Workbook(file := io.BytesIO()) as book:
        sheet, hours = book.add_worksheet(), book.add_format({"num_format": "[h]:mm"})
        sheet.write_row(0, 0, ["Name", "Pflegeminuten pro Woche"])
        for row, minutes in enumerate([30, 70, 110, 210, 230], 1):
            sheet.write(row, 0, f"P{row}")
            sheet.write(row, 1, 7 * minutes / 1440, hours)
    assert levels(file.getvalue()) == dict.fromkeys([2, 4, 6, 11, 12], 1)


def test_a_year_far_from_its_neighbour_is_asked_about():
    def table(factor):
        rows = [[2025, *row] for row in BOTH]
        rows += [[2030, age, int(m * factor), int(f * factor)] for age, m, f in BOTH]
        return [["Kanton Uri"], ["Jahr", "Alter", "Männer", "Frauen"], *rows]

    assert asked(population, table(0.1)) == asked(population, table(2)) == "leap"
    assert population(table(1.2)).population.years == (2025, 2030)
    assert population(table(2), {"leap": "ignore"}).population.years == (2025, 2030)


@pytest.mark.parametrize("name", ["(Altdorf)*", "[Vieux-Bourg]", "(Borgo) 1)"])
def test_a_region_in_brackets_may_be_counted_in_another(name):
    rows = [["Neudorf", *row] for row in BOTH] + [[name, age, 9, 8] for age, *_ in BOTH]
    rows = [["Kanton Uri 2024"], ["Gemeinde", "Alter", "Männer", "Frauen"], *rows]
    assert persons(rows, {asked(population, rows): "skip"}) == [MEN, WOMEN]


def test_stays_that_a_log_of_changes_lacks_are_asked_about():
    def day(n):
        return (date(2020, 1, 1) + timedelta(n)).isoformat()

    def book(logged):
        stays = [[100 + n, day(n), day(n + 300), "verstorben"] for n in range(60)]
        log = [[100 + n, day(n + 99 * k), 2 + 3 * k] for n in range(logged) for k in range(3)]
        return workbook(
            {
                "Stufen": [["Bewohner-Nr", "Gültig ab", "Pflegestufe"], *log],
                "Aufenthalte": [["Bewohner-Nr", "Eintritt", "Austritt", "Grund"], *stays],
            }
        )

    with pytest.raises(Unanswered, match="25 of 60 stays"):
        story(book(35))
    assert story(book(60), **{"start-day": "first-row"}).count("†300") == 60
