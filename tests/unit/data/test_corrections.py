"""Corrections of a reading, and those that are saved for the next file."""

import io
import json
import tracemalloc
from contextlib import suppress
from pathlib import Path

import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st

import api
from data import saved_corrections
from data.messages import InputError
from data.reading.questions import Answers, Unanswered
from data.residents.listing import open_list, read_list
from data.saved_corrections import Corrections
from pages.parts.readings import COUNTS, LIST, POPULATION, RECORDS
from tests.made_up import as_csv, workbook

SAVED = Path(__file__).parents[2] / "fixtures/version-1/corrections/monthly-list.json"
HEAD = ["Wer", "Bedarf", "Haus", "Lage", "Notiz"]
FIXES = {
    "role:#B": "level",
    "role:#D": "status",
    "keep:#C": "linde",
    "means:#D:ok": "resident",
    "means:#D:weg": "discharged",
}


def rows(people=12):
    body = [
        [
            f"Muster{n:c}",
            n % 12 + 1,
            ("Linde", "Eiche")[n % 3 == 0],
            ("ok", "weg")[n % 4 == 0],
            f"Sohn {n:c}",
        ]
        for n in range(97, 97 + people)
    ]
    return [HEAD, *body]


def read(content, given):
    answers = Answers(given)
    return read_list(open_list(content, answers=answers)), answers


def test_roles_kept_values_and_meanings_make_a_refused_file_readable():
    with pytest.raises(InputError, match="No column was recognised"):
        read(as_csv(rows()), {})
    reading, answers = read(as_csv(rows()), FIXES)
    assert reading.census.total == 6 and "not needed" not in str(answers.notes())
    left_out = {each["reason"]: each["rows"] for each in reading.account.entries()}
    assert (left_out["not among the kept values"], left_out["have left"]) == (4, 2)


def test_a_column_is_named_by_its_heading_too_and_a_role_can_be_taken_away():
    content = b"Stufe;Status\n3;aktiv\n4;ausgetreten\n"
    assert [read(content, it)[0].census.total for it in ({}, {"role:status": "none"})] == [1, 2]


def test_the_heading_row_and_the_sheets_are_the_users():
    content = workbook(
        {"Alt": [["Stufe"], [1], [2]], "Neu": [["Stufe", "Alter"], ["Wert", "Nr"], [12, 7]]}
    )
    given = {"use-sheets": "Neu", "heading-row": "2", "role:Wert": "level"}
    assert read(content, given)[0].census.by_state == {"A": 0, "B": 0, "C": 0, "D": 1}
    unheaded = read(b"Anna;3\nBea;4\n", {"heading-row": "0", "role:B": "level"})[0]
    assert unheaded.census.total == 2


def test_a_hidden_column_is_asked_about_only_if_it_would_be_used():
    def hiding(letter):
        book = openpyxl.load_workbook(
            io.BytesIO(
                workbook(
                    {"1": [["Stufe", "Zimmer", "Austritt"], [3, 11, ""], [4, 12, "01.02.2020"]]}
                )
            )
        )
        book["1"].column_dimensions[letter].hidden = True
        book.save(file := io.BytesIO())
        return file.getvalue()

    assert read(hiding("B"), {})[0].census.total == 1
    with pytest.raises(Unanswered, match="These columns are hidden in the workbook: C"):
        read(hiding("C"), {})
    totals = [read(hiding("C"), {"hidden-columns": it})[0].census.total for it in ("read", "skip")]
    assert totals == [1, 2]


@pytest.mark.parametrize(
    ("given", "cause"),
    [
        ({"role:Z": "level"}, "There is no column “Z”"),
        ({"role:B": "colour"}, "No column can hold “colour”"),
        ({"heading-row": "x"}, "The heading row is a number"),
        ({"use-sheets": "Juni"}, "There is no sheet “Juni”"),
        ({"keep:C": "Ulme"}, "No row has one of the kept values"),
    ],
)
def test_a_bad_correction_is_named_and_the_rows_are_still_shown(given, cause):
    answers = Answers(given)
    with pytest.raises(InputError, match=cause):
        read_list(open_list(as_csv(rows()), answers=answers))
    assert json.loads(LIST.shown(answers, False))["sheets"][0]["rows"][0]["cells"] == HEAD


def test_the_view_has_the_files_own_words_with_roles_and_reasons():
    sheet = json.loads(LIST.shown(read(as_csv(rows()), FIXES)[1], True))["sheets"][0]
    assert [it["role"] for it in sheet["columns"]] == ["none", "level", "none", "status", "none"]
    assert sheet["columns"][3]["values"] == [["ok", "ok", 9], ["weg", "weg", 3]]
    assert [(row["cells"][3], row["reason"]) for row in sheet["rows"][2:5]] == [
        ("ok", ""),
        ("ok", "not among the kept values"),
        ("weg", "have left"),
    ]


@pytest.mark.parametrize("view", [LIST, RECORDS, COUNTS, POPULATION], ids=lambda it: it.kind)
def test_every_word_and_given_value_is_offered_for_a_role(view):
    assert {*view.meanings, *view.given, *view.repeated} <= {*view.roles}


def test_saved_corrections_hold_nothing_about_a_resident():
    about_people = {
        "keep:#A": "mustera|musterb|musterd",
        "means:#E:sohn a": "-",
        "totals": "ignore",
    }
    kept = Corrections.of("list", read(as_csv(rows()), FIXES | about_people)[1])
    assert kept.answers == FIXES
    assert kept == saved_corrections.read(SAVED.read_bytes()).model_copy(update={"name": ""})


def test_saved_corrections_are_offered_for_the_next_file_of_their_shape(carecast, tmp_path):
    saved = saved_corrections.save(saved_corrections.read(SAVED.read_bytes()))
    (file := tmp_path / "next.csv").write_bytes(as_csv([["Liste vom Januar"], [], *rows(24)]))
    code, _, error = carecast("facility", file)
    assert code == 2 and f"saved as “Monthly list”. Use them with --corrections {saved.id}" in error
    for name in ("monthly LIST", saved.id, SAVED):
        printed = json.loads(
            carecast("facility", file, "--corrections", name, "--years", 1, "--json")[1]
        )
        assert sum(printed["residents"].values()) == 12
    assert api.facility(file, corrections=SAVED, years=1).residents == printed["residents"]

    file.write_bytes(as_csv([row[::-1] for row in rows()]))
    assert "saved as" not in carecast("facility", file)[2]
    assert "other headings" in carecast("facility", file, "--corrections", SAVED)[2]
    assert "another kind of file" in carecast("fit", file, "--corrections", SAVED)[2]


def test_a_saved_heading_row_moves_with_the_headings():
    kept = Corrections.of("list", read(as_csv(rows()), FIXES | {"heading-row": "1"})[1])
    assert read(as_csv([["Januar"], ["Haus", "Stufe"], *rows()]), kept.given)[0].census.total == 6


@pytest.mark.parametrize(
    ("change", "cause"), [({"version": 2}, "newer Carecast"), ({"shape": ".."}, "not a Carecast")]
)
def test_a_newer_or_damaged_file_is_refused(change, cause):
    with pytest.raises(InputError, match=cause):
        saved_corrections.read(json.dumps(json.loads(SAVED.read_text()) | change).encode())


KEYS = st.sampled_from(["role:", "keep:", "means:", "give:"]).flatmap(
    lambda kind: st.sampled_from(["A", "#B", "Haus", "D:ok", "", "level", "#", ":"]).map(
        kind.__add__
    )
) | st.sampled_from(["use-sheets", "heading-row", "shape", "hidden-columns"])
VALUES = st.sampled_from(["level", "none", "count", "exit", "0", "2", "13", "999", "linde|", ""])


@given(st.dictionaries(KEYS, VALUES | st.text(max_size=3), max_size=4))
def test_any_corrections_end_in_a_reading_or_a_refusal_with_the_rows_in_view(corrections):
    answers, total = Answers({"role:B": "level"} | corrections), 0
    with suppress(InputError):
        total = read_list(open_list(as_csv(rows()), answers=answers)).census.total
    assert total <= 12 * 999 and json.loads(LIST.shown(answers, bool(total)))["sheets"]


def test_millions_of_short_rows_are_refused_before_they_fill_the_memory():
    content = b"Nr;Stufe\n" + b"1234567;7\n" * 4_300_000
    tracemalloc.start()
    try:
        with pytest.raises(InputError, match="more than 200000 rows"):
            open_list(content)
        assert tracemalloc.get_traced_memory()[1] < 4 * len(content)
    finally:
        tracemalloc.stop()


def test_two_columns_that_are_called_the_count_both_count():
    table = [["Stufe", "Frauen hier", "Männer hier"], [2, 5, 1], [7, 3, 4], [11, 6, 0]]
    answers = Answers({"role:B": "count", "role:C": "count"})
    found = {}
    for group in read_list(open_list(as_csv(table), answers=answers)).census.with_level:
        found[group.level, group.gender] = group.count
    assert {key: count for key, count in found.items() if count} == {
        (2, "female"): 5,
        (2, "male"): 1,
        (7, "female"): 3,
        (7, "male"): 4,
        (11, "female"): 6,
    }


def test_two_columns_that_are_called_the_level_are_asked_about():
    table = as_csv([["Name", "Eins", "Zwei"], ["Rey", 2, 9], ["Roth", 3, 11]])
    given = {"role:B": "level", "role:C": "level"}
    with pytest.raises(InputError, match="Which one counts"):
        read_list(open_list(table, answers=Answers(given)))
    census = read_list(open_list(table, answers=Answers(given | {"level": "B"}))).census
    assert sorted(group.level for group in census.with_level) == [2, 3]
