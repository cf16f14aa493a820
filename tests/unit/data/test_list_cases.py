"""Resident lists that are easy to misread. Each gives the control's residents, or asks."""

import random
from datetime import date
from pathlib import Path

import pytest

from data.reading.questions import Answers, Unanswered
from data.residents.listing import open_list, read_list
from tests.made_up import as_csv, workbook

CASES, TODAY = Path(__file__).parents[2] / "fixtures/cases/lists", date(2026, 12, 1)
CONTROL = {"A": 14, "B": 11, "C": 5, "D": 10}
PEOPLE = [[100 + n, f"0{n % 9 + 1}.03.19{30 + n}", "01.02.2022", n % 12 + 1] for n in range(20)]
HEAD = ["Nr", "Geburtsdatum", "Eintritt", "Pflegestufe"]


def census(content, **answers):
    content = (CASES / content).read_bytes() if isinstance(content, str) else content
    given = Answers({key.replace("_", "-"): value for key, value in answers.items()})
    return read_list(open_list(content, answers=given), TODAY).census


def asked(content, **answers):
    with pytest.raises(Unanswered) as error:
        census(content, **answers)
    return [each.key for each in error.value.questions]


def beside(heading, cells, *below):
    rows = [[*row, cell] for row, cell in zip(PEOPLE, cells, strict=True)]
    return as_csv([[*HEAD, heading], *rows, *below])


@pytest.mark.parametrize(
    "name",
    [
        "day-guests.csv",
        "flat-tenants.csv",
        "contract-end.csv",
        "start-of-stay.csv",
        "empty-beds.xlsx",
        "hours-and-minutes.csv",
    ],
)
def test_a_list_gives_the_controls_people_with_their_entry_ages(name):
    found = census(name)
    assert (found.groups, found.bad) == (census("control.csv").groups, 0)
    assert found.by_state == CONTROL


@pytest.mark.parametrize("name", ["care-days.csv", "wards-a-b.csv"])
def test_a_summary_gives_the_controls_counts(name):
    assert census(name).by_state == CONTROL


@pytest.mark.parametrize(
    ("name", "key", "totals"),
    [
        ("hidden-rows.xlsx", "hidden-rows", {"read": 10, "skip": 6}),
        ("exit-before-entry.csv", "earlier-exit", {"here": 2, "left": 1}),
    ],
)
def test_what_the_file_leaves_open_is_asked(name, key, totals):
    assert asked(name) == [key]
    assert {answer: census(name, **{key: answer}).total for answer in totals} == totals


@pytest.mark.parametrize("heading", ["Degré de soins dès le 1.1.", "neu"])
def test_of_two_columns_of_levels_the_user_chooses(heading):
    content = beside(heading, [row[3] + (n < 3) for n, row in enumerate(PEOPLE)])
    assert asked(content) == asked("two-levels.csv") == ["level"]
    assert census(content, level="E").by_state["A"] == census(content, level="D").by_state["A"] - 1


def test_days_of_care_need_their_period():
    untitled = (CASES / "care-days.csv").read_bytes().split(b"\n", 1)[1]
    assert asked(untitled) == ["days"]
    assert census(untitled, days="30").by_state == CONTROL
    assert census(b"Pflegetage 1.11.2026 - 15.11.2026\n" + untitled).total == 80


@pytest.mark.parametrize(
    ("long", "short", "other"),
    [
        ("Langzeit", "Ferienbett", "Tagesgast"),
        ("Long séjour", "Court séjour", "Accueil de jour"),
        ("Lungodegenza", "Temporaneo", "Centro diurno"),
        ("Long stay", "Respite", "Tenant"),
    ],
)
def test_kinds_of_stay_are_told_apart_under_any_heading(long, short, other):
    found = census(beside("X1", [long] * 14 + [short] * 4 + [other] * 2))
    assert (found.total, found.short) == (14, 4)


def test_codes_are_asked_unless_a_footnote_explains_them():
    codes = ["LZ"] * 16 + ["FB"] * 4
    assert asked(beside("Vertr.", codes)) == ["kind-e-fb", "kind-e-lz"]
    assert census(beside("Vertr.", codes), kind_e_fb="short", kind_e_lz="here").short == 4
    assert census(beside("X1", codes, [], ["* LZ = Langzeit, FB = Ferienbett"])).total == 16


def test_dates_that_only_some_have_may_be_exits():
    content = beside("Abgang", ["03.04.2026"] * 3 + [""] * 17)
    assert asked(content) == ["dates-e"]
    assert [census(content, dates_e=it).total for it in ("left", "here")] == [17, 20]


def test_exits_on_another_sheet_are_joined_if_the_user_says_so():
    exits = [["Nr", "Austritt"], ["0100", "03.04.2026"], [101, "04.04.2026"], [102, ""]]
    content = workbook({"Stufen": [HEAD, *PEOPLE], "Stamm": exits})
    assert asked(content) == ["exits-2"]
    assert [census(content, exits_2=it).total for it in ("join", "skip")] == [18, 20]


def test_two_homes_may_share_their_numbers():
    rows = [
        [100 + n % 10, *row[1:], "Linde" if n < 10 else "Eiche"] for n, row in enumerate(PEOPLE)
    ]
    content = as_csv([[*HEAD, "Haus"], *rows])
    assert asked(content) == ["numbers"] and census(content, numbers="different").total == 20


HARMLESS = {
    "Wohngruppe,Unité,Reparto,Ward": "WG 1,WG 2,Demenz",
    "Hausarzt,Médecin,Medico,Doctor": "Dr. Kurz,Dr. Lang,Dr. Meier",
    "Krankenkasse,Assureur,Cassa malati,Insurer": "CSS,Helsana,Visana",
    "Zimmerart,Type de chambre,Tipo di camera,Room type": "EZ,DZ",
    "Kostform,Régime alimentaire,Dieta,Diet": "normal,püriert,",
    "Zivilstand,État civil,Stato civile,Marital status": "ledig,verwitwet",
    "Konfession,Confession,Religione,Religion": "ref.,kath.,",
    "Letzte Impfung,Dernier vaccin,Ultima visita,Last review": "03.04.2025,01.10.2026,",
    "Gemeinde,Commune,Comune,Town": "Sursee,Langnau,Courtételle",
}


@pytest.mark.parametrize("seed", range(40))
def test_harmless_columns_change_nothing_and_bring_no_question(seed):
    rng = random.Random(seed)
    rows = [[*row] for row in (HEAD, *PEOPLE)]
    for headings, values in rng.sample(sorted(HARMLESS.items()), 4):
        at, cells = rng.randrange(1, len(rows[0]) + 1), rng.choices(values.split(","), k=20)
        for row, cell in zip(rows, [headings.split(",")[seed % 4], *cells], strict=True):
            row.insert(at, cell)
    assert census(as_csv(rows)) == census(as_csv([HEAD, *PEOPLE]))


def test_a_newer_level_that_only_some_have_is_asked_about():
    content = beside("Neu", [4, 4, 4] + [""] * 17)
    assert asked(content) == ["newer-e"]
    assert [census(content, newer_e=it).by_state["A"] for it in ("new", "old")] == [3, 6]


def test_another_scale_is_not_taken_for_the_care_level_beside_bands_of_minutes():
    rows = [
        [n % 5 + 1, ("21-40 min", "61-80 min", "181-200 min", "über 220 Min.")[n % 4]]
        for n in range(20)
    ]
    content = as_csv([["Mobility level", "KLV"], *rows])
    assert asked(content) == ["scale"]
    assert census(content, scale="other").by_state == {"A": 5, "B": 5, "C": 0, "D": 10}


def test_a_column_that_names_leavers_is_asked_about_under_any_heading():
    assert asked(beside("X1", ["Y"] * 17 + ["N - moved out"] * 3)) == [
        "kind-e-n-moved-out",
        "kind-e-y",
    ]


def test_summaries_on_sheets_that_name_no_ward_are_not_added_up():
    sheets = {
        name: [["Stufe", "Anzahl"], [3, n], [7, n]] for name, n in (("Budget", 9), ("Ist", 5))
    }
    assert asked(workbook(sheets)) == ["part"] and census(workbook(sheets), part="2").total == 10


def test_a_count_under_the_levels_is_no_resident():
    assert census(as_csv([HEAD, *PEOPLE[:8], ["Pers.", "", "", 8]])).total == 8


def test_the_two_beds_of_a_room_are_two_residents():
    head = ["Zimmer", *["Name", "Jahrgang", "Stufe"] * 2]
    rooms = [
        [101, "Arn", 1934, 6, "frei", "", ""],
        *([n, f"B{n}", 1935, 2, f"C{n}", 1931, 11] for n in (102, 103, 104)),
    ]
    assert census(as_csv([head, *rooms])).by_state == {"A": 3, "B": 1, "C": 0, "D": 3}


def test_a_journal_with_several_rows_a_person_is_not_counted_row_by_row():
    rows = [[f"Muster {n:c}", item, 7] for n in range(97, 117) for item in ("Kasse", "Gemeinde")]
    content = as_csv([["Name", "Zahler", "Stufe"], *rows])
    assert asked(content) == ["repeats"] and census(content, **{"keep:B": "Kasse"}).total == 20


@pytest.mark.parametrize("spelling", ["001234", "1'234", "1234.0"])
def test_a_number_in_two_spellings_is_one_resident(spelling):
    rows = [
        ["Nr", "Gültig ab", "Pflegestufe"],
        [spelling, "01.02.2022", 2],
        [1234, "01.02.2024", 11],
    ]
    respelled = census(as_csv([*rows, [7, "01.03.2023", 5]]))
    rows[1][0] = 1234
    assert respelled == census(as_csv([*rows, [7, "01.03.2023", 5]]))
