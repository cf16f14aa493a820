"""The population reader shows its reading, and takes a correction of any part of it."""

import io

import openpyxl
import pytest

from data.messages import InputError
from data.populations import importing
from data.populations.importing import read_population
from data.reading.questions import Answers, Unanswered
from tests.integration.data.test_population_shapes import fates
from tests.made_up import as_csv, as_xlsx, long_rows, population, workbook

HEAD, *ROWS = long_rows()
ROLES = {0: "canton", 1: "year", 2: "gender", 3: "age", 4: "count"}


def read(rows, given=None, canton=None):
    file = rows if isinstance(rows, bytes) else as_csv(rows)
    return read_population(file, "x", canton, Answers(given))


def is_right(reading, **axes):
    assert "not understood" not in fates(reading)
    return reading.population.persons.tolist() == population(**axes).persons.tolist()


def stopped(rows, given=None):
    """Why, and the main table as it was understood."""
    answers = Answers(given)
    with pytest.raises(InputError) as error:
        read_population(rows if isinstance(rows, bytes) else as_csv(rows), "x", None, answers)
    return error.value, next(answers.reader.proposals())


def test_the_reading_is_shown_with_a_label_for_each_role():
    answers = Answers()
    read_population(as_xlsx([["Title"], [], *(["", *r] for r in [HEAD, *ROWS])]), "", None, answers)
    ((sheet, heading_row, roles),) = answers.reader.proposals()
    assert (heading_row, roles) == (3, {at + 1: role for at, role in ROLES.items()})
    assert sheet is answers.reader.account.sheets[0]
    assert all(str(answers.reader.roles[role].label) for role in roles.values())


def test_a_refusal_or_a_question_shows_what_was_understood():
    assert stopped([HEAD, *ROWS[1:]])[1][1:] == (1, ROLES)
    error, shown = stopped([[*HEAD, "Jahr"], *([*row, 2000] for row in ROWS)])
    assert isinstance(error, Unanswered) and {*shown.roles} == {0, 2, 3, 4}
    assert stopped([["only"], ["words"]], {"role:A": "age"})[1][1:] == (0, {0: "age"})


def test_the_table_at_which_reading_stopped_comes_first():
    twice = [[*HEAD, "Jahr"], *([*row, 2000] for row in ROWS)]
    assert stopped(workbook({"a": [HEAD, *ROWS], "b": twice}))[1].sheet.name == "b"


@pytest.mark.parametrize(
    ("at", "role", "value"), [(0, "canton", "Waadt"), (1, "year", "2025"), (2, "gender", "both")]
)
def test_what_the_file_lacks_is_given(at, role, value):
    rows = [row[:at] + row[at + 1 :] for row in long_rows(("VD",), (2025,)) if row[2] != "female"]
    if role != "gender":
        rows = [row[:at] + row[at + 1 :] for row in long_rows(("VD",), (2025,))]
        assert f"give:{role}=" in str(stopped(rows)[0])
    reading = read([["Frauen"], *rows], {f"give:{role}": value})
    assert (reading.population.cantons, reading.population.years) == (("VD",), (2025,))
    assert f"The {role} is as you gave it" in str(reading.notes)


def test_a_given_value_overrules_one_title_and_only_fills_in_among_several():
    def sheet(year):
        return [row[:1] + row[2:] for row in long_rows(years=(year,))]

    given = {"give:year": "2025", "give:scenario": "hoch"}
    found = read([["Stand Mai 2027"], *sheet(2025)], given).population
    assert (found.years, found.scenarios) == ((2025,), ("high",))
    file = workbook({"neu": sheet(2025), "2026": sheet(2026), "2027": sheet(2027)})
    assert is_right(read(file, {"give:year": "2025"}), years=(2025, 2026, 2027))
    assert "so yours is not used" in str(read([HEAD, *ROWS], {"give:year": "2030"}).notes)


@pytest.mark.parametrize(
    ("given", "says"),
    [
        ({"role:A": "level"}, "No column can hold “level”"),
        ({"give:age": "65"}, "No column can hold “age”"),
        ({"give:year": "soon"}, "“soon” is no year"),
        ({"keep:canton": "UR"}, "No row has one of the kept values"),
        ({"heading-row": "900"}, "No table was found"),
    ],
)
def test_a_correction_that_cannot_hold_is_refused(given, says):
    assert says in str(stopped([HEAD, *ROWS], given)[0])


def test_a_table_without_headings_is_read_by_its_roles():
    assert is_right(read(ROWS, {"heading-row": "0", "role:E": "count"}))


def test_the_heading_row_is_told():
    rows = [["Alter", "Jahr"], *[["Lauf", 7, 8, 9, 1]] * 3, [*"abcde"], *ROWS]
    assert is_right(read(rows, {"heading-row": "5"}))


def test_the_told_heading_row_keeps_the_headings_over_it():
    by_key = {tuple(row[:4]): row[4] for row in ROWS}
    columns = [(year, gender) for year in (2025, 2026) for gender in ("male", "female")]
    rows = [["", "", 2025, "", 2026], ["canton", "age", *(gender for _, gender in columns)]]
    labels = dict.fromkeys((row[0], row[3]) for row in ROWS)
    rows += [[c, age, *(by_key[c, *each, age] for each in columns)] for c, age in labels]
    assert is_right(read(rows, {"heading-row": "2"}))


def test_a_told_role_replaces_the_column_that_had_it():
    rows = [
        [*HEAD[:4], "Anzahl", "Bestand 1. Januar", "Jahr"],
        *([*r[:4], 1, r[4], 2000] for r in ROWS),
    ]
    assert is_right(read(rows, {"role:F": "count", "role:B": "year"}))
    assert is_right(read(rows, {"role:F": "count", "role:G": "none"}))


def test_a_told_count_overrules_a_title():
    rows = [["Bevölkerung, absolut und in %"], HEAD, *ROWS]
    assert "single persons" in str(stopped(rows)[0])
    assert is_right(read(rows, {"role:persons": "count"}))


def test_told_parts_are_added_up_and_told_regions_are_kept_apart():
    rows = [[*HEAD, "x"], *([*r[:4], r[4] // 2, part] for r in ROWS for part in (17, 18))]
    assert is_right(read(rows, {"role:x": "split"}))
    assert len(read(rows, {"role:x": "region"}).population.regions) == 4


def test_rows_are_kept_by_labels_from_above_and_no_total_is_held_against_them():
    first = {row[0]: row for row in ROWS[::-1]}
    rows = [HEAD, *(row if row is first[row[0]] else ["", *row[1:]] for row in ROWS)]
    rows.append(["Total", "", "", "", sum(row[4] for row in ROWS)])
    reading = read(rows, {"keep:canton": "ZH"})
    assert is_right(reading, cantons=("ZH",))
    assert fates(reading)["not among the kept values"] == 28
    assert "No total contradicts" not in str(reading.notes)


@pytest.mark.parametrize(
    ("heading", "kept", "other"),
    [
        ("Bevölkerungstyp", "wirtschaftlicher Wohnsitz", "Ständige Wohnbevölkerung"),
        ("Szenario", "Variante A-05-2025", "Referenzszenario A-00-2025"),
    ],
)
def test_what_is_kept_counts_whatever_it_is_called(heading, kept, other):
    rows = [[heading, *HEAD], *([kept, *r] for r in ROWS), *([other, *r[:4], 1] for r in ROWS)]
    assert is_right(read(rows, {f"keep:{heading}": kept}))


def test_a_hidden_column_is_asked_about_only_if_it_is_used():
    def hiding(letter):
        book = openpyxl.load_workbook(io.BytesIO(as_xlsx([[*row, "x"] for row in [HEAD, *ROWS]])))
        book.active.column_dimensions[letter].hidden = True
        book.save(file := io.BytesIO())
        return file.getvalue()

    assert is_right(read(hiding("F")))
    assert stopped(hiding("E"))[0].questions[0].key == "hidden-columns"
    assert is_right(read(hiding("E"), {"hidden-columns": "read"}))


def test_a_long_table_is_refused_in_any_format(monkeypatch):
    monkeypatch.setattr(importing, "MOST_ROWS", 50)
    for file in (as_csv([HEAD, *ROWS]), as_xlsx([HEAD, *ROWS])):
        with pytest.raises(InputError, match="more than 50 rows"):
            read(file)


def of_year(year):
    return [[*row[:1], *row[2:]] for row in long_rows(years=(year,))]


@pytest.mark.parametrize("name", ["Déc {}", "31.12.{}", "Ende {}", "dicembre {}", "Dec {}"])
def test_a_sheets_short_year_goes_before_one_in_a_note(name):
    sheets = {name.format(it): [["STATPOP, Methode 2010"], *of_year(2000 + it)] for it in (25, 26)}
    assert is_right(read(workbook(sheets)))


@pytest.mark.parametrize(
    ("sheet", "title"),
    [("T1", "Popolazione al 31.12.25"), ("T1", "Stichtag 30.06.25"), ("Tabelle 2025 def", "T1")],
)
def test_a_year_of_publication_is_not_taken_beside_another(sheet, title):
    file = workbook({sheet: [["Annuario 2026"], [title], *of_year(2025)]})
    assert [*stopped(file)[0].questions[0].options] == ["2025", "2026"]
    assert is_right(read(file, {"year": "2025"}), years=(2025,))


@pytest.mark.parametrize(
    "title", ["On December 31, 2025", "2025, am 31.12. 65+", "2025 au 31 décembre (26 cantons)"]
)
def test_a_day_an_age_or_a_count_is_no_short_year(title):
    file = as_csv([[title], *of_year(2025)])
    assert is_right(read(file), years=(2025,))


def test_the_signs_for_male_and_female():
    signs = {"male": "♂", "female": "♀"}
    assert is_right(read([HEAD, *([*it[:2], signs[it[2]], *it[3:]] for it in ROWS)]))


@pytest.mark.parametrize(
    "form",
    ["{}", "{} ans révolus et plus", "{} anni compiuti e più", "{} vollendete Jahre und mehr"],
)
def test_counts_that_include_all_who_are_older(form):
    rows = [
        [
            *it[:3],
            form.format(it[3][:2]),
            sum(x[4] for x in ROWS if x[:3] == it[:3] and x[3] >= it[3]),
        ]
        for it in ROWS
    ]
    assert is_right(read([HEAD, *rows], {"ages": "from"}))


@pytest.mark.parametrize("day", ["Au 31 décembre", "Am 31. Dezember", "Al 31 dicembre"])
def test_the_last_day_of_a_year_is_no_age(day):
    first, second = (long_rows(years=(year,))[1:] for year in (2025, 2026))
    rows = [[a[0], *a[2:], b[4]] for a, b in zip(first, second, strict=True)]
    assert is_right(read([["canton", "gender", "age", f"{day} 2025", f"{day} 2026"], *rows]))
