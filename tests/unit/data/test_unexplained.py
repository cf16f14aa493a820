"""Whatever a finished reading has guessed or passed over is put to the user."""

import io
from contextvars import copy_context

import pytest
import xlsxwriter

import api
from components.translation import LANGUAGES, language, t
from compute.fitting import Setup, check, read_records
from compute.fitting.example import example_file
from compute.fitting.home_export import export_file
from compute.fitting.prevalence import example_counts
from data.populations.importing import read_population
from data.prevalence_counts import read_counts
from data.reading.questions import Answers
from data.residents.columns import TEMPLATE
from data.residents.listing import open_list, read_list
from data.saved_corrections import Corrections
from tests.integration.data import test_count_shapes as counts
from tests.made_up import as_csv, long_rows, workbook

HEAD = ["Name", "Zimmer", "Geschlecht", "Pflegestufe"]
ROWS = [[f"Rey {chr(97 + n)}", 100 + n, "mw"[n % 2], 1 + n % 12] for n in range(24)]
TITLE = ["Pflegeheim Sonnmatt, Bewohnerliste per 31. Dezember 2026"]


def opened(
    table, given=None, read=lambda file, answers: read_list(open_list(file, answers=answers))
):
    answers = Answers(given)
    reading = read(table if isinstance(table, bytes) else as_csv(table), answers=answers)
    return answers, [*map(str, reading.notes)]


def kinds(*arguments, **options):
    return [each.key.split("-")[1] for each in opened(*arguments, **options)[0].still_open]


def with_column(heading, value):
    return [[*HEAD, heading], *([*row, value(n)] for n, row in enumerate(ROWS))]


def population(file, answers):
    return read_population(file, "x", None, answers)


def test_clean_files_leave_nothing_to_check():
    assert not kinds([TITLE, [], HEAD, *ROWS, [], ["Quelle: Heimverwaltung"]])
    assert not kinds([["Ständige Wohnbevölkerung nach Alter"], *long_rows()], read=population)
    assert not kinds([counts.HEAD, *counts.ROWS], read=read_counts)
    assert not kinds([["Stufe", "Männer", "Frauen"], *([n, n + 1, 9] for n in range(1, 13))])


@pytest.mark.parametrize(
    ("table", "kind", "named"),
    [
        ([[*HEAD[:3], "Stufe beantragt"], *ROWS], "roles", "D (“Stufe beantragt”)"),
        ([["", "", "Besuch", ""], HEAD, *ROWS], "roles", "C (“Besuch Geschlecht”)"),
        (with_column("Kz", lambda n: "XY"[n % 2]), "columns", "E (“Kz”)"),
        (with_column("Einheit", lambda _: "Halbstufen"), "columns", "E (“Einheit”)"),
        ([HEAD, *ROWS, ["Egli", 7, "w", "7*"]], "marks", "D (“Pflegestufe”)"),
        ([HEAD, *ROWS, ["Egli", 7, "w", "7 beantragt"]], "marks", "D (“Pflegestufe”)"),
        ([HEAD, *ROWS, ["Egli (Gast)", 7, "w", 7]], "marks", "A (“Name”)"),
        ([HEAD, *ROWS, [], ["Frauen 1, Männer 2"]], "notes", "row 27"),
        (
            [["Stufe", "Frauen kumuliert"], *([n, 3 * n] for n in range(1, 13))],
            "roles",
            "kumuliert",
        ),
        ([["Stufe", "Frauen"], *([n, n] for n in range(1, 13))], "columns", "B (“Frauen”)"),
        ([["Zuzüge 2026"], HEAD, *ROWS], "notes", "row 1"),
        ([HEAD, *ROWS, [], ["Stufe = Stand 2020"]], "notes", "row 27"),
        (workbook({"A": [HEAD, *ROWS], "B": [["Ab Zimmer 120 sind Gäste"]]}), "notes", "“B”"),
    ],
)
def test_each_kind_is_named_and_stands_in_the_notes_until_it_is_answered(table, kind, named):
    answers, notes = opened(table)
    (question,) = (each for each in answers.still_open if kind in each.key)
    assert named in str(question.text) and f"Please check: {question.text}" in notes
    assert kind not in kinds(table, {question.key: "yes"})


@pytest.mark.parametrize("code", LANGUAGES)
def test_our_own_examples_leave_nothing_to_check(code):
    (context := copy_context()).run(language.set, code)
    export = context.run(export_file, t)
    for file, given in (export, {}), (example_file(), {}), (example_file(), {"by": "dependence"}):
        answers = Answers()
        check(read_records(file, Setup.read(given.items())[0], answers))
        assert not answers.still_open
    assert not kinds(TEMPLATE.encode()) and not kinds(example_counts(), read=read_counts)


def test_populations_and_counts_are_checked_too():
    note = ["Ab 80 zählt jede Zeile die älteren mit"]
    assert kinds([*long_rows(), [], note], read=population) == ["notes"]
    assert kinds([counts.HEAD, *counts.ROWS, [], note], read=read_counts) == ["notes"]


def test_a_comment_and_a_text_box_are_quoted():
    with xlsxwriter.Workbook(file := io.BytesIO()) as book:
        sheet = book.add_worksheet()
        for at, row in enumerate([HEAD, *ROWS]):
            sheet.write_row(at, 0, row)
        sheet.write_comment("D3", "gilt erst ab März")
        sheet.insert_textbox("F3", "Gelb sind Gäste & Mieter")
    (question,) = opened(file.getvalue())[0].still_open
    assert sorted(question.quotes) == ["Gelb sind Gäste & Mieter", "gilt erst ab März"]


def test_what_the_user_has_settled_is_not_asked_again():
    table = with_column("Kz", lambda n: "XY"[n % 2])
    assert not kinds(table, {"keep:Kz": "X"}) and not kinds(table, {"role:Kz": "none"})


def test_only_the_dialog_quotes_a_note():
    answers, notes = opened([HEAD, *ROWS, [], ["* Egli zieht bald zur Tochter"]])
    assert answers.still_open[0].quotes == ["* Egli zieht bald zur Tochter"]
    assert "Egli" not in str([*notes, answers.still_open[0].key])


def test_a_saved_answer_covers_next_months_note_but_no_other():
    def noted(text):
        return [HEAD, *ROWS, [], [text]]

    given = {opened(noted("* geprüft am 3.1."))[0].still_open[0].key: "yes"}
    saved = Corrections.of("list", opened(noted("* geprüft am 3.1."), given)[0]).given
    assert not kinds(noted("* geprüft am 4.2."), saved)
    assert kinds(noted("* ohne Haus B"), saved) == ["notes"]


def test_a_fit_is_doubtful_until_its_questions_are_answered(tmp_path):
    (file := tmp_path / "records.csv").write_bytes(b"Stufen nach alter Skala\n" + example_file())
    fit = api.fit(file)
    assert "still open" in str(fit.estimated.panel.doubts)
    given = {each["key"]: "yes" for each in fit.questions if each["key"].startswith("check")}
    assert given and not api.fit(file, answers=given).estimated.panel.doubts


def test_a_role_under_its_own_name_is_no_guess_and_inhabitants_are_the_population():
    head = ["People in need of care" if each == "count" else each for each in counts.HEAD]
    assert head != counts.HEAD and not kinds([head, *counts.ROWS], read=read_counts)
    for title in ("Einwohner", "Habitants", "Abitanti", "Inhabitants"):
        assert not kinds([[title], *long_rows()], read=population)


def test_a_rare_negative_figure_is_among_the_quotes():
    (question,) = opened(with_column("Tage", lambda n: n // 2 if n else -30))[0].still_open
    assert "-30" in question.quotes[0]


def test_a_column_that_holds_no_kinds_of_stay_is_still_unexplained():
    table = with_column("Aufenthaltsart", lambda n: "XY"[n % 6 == 0])
    answers, _ = opened(table, {"kind-e-x": "here", "kind-e-y": "here"})
    assert "kind-e-y" in answers.asked and "columns" in answers.still_open[0].key
    assert not kinds(table, {"kind-e-x": "here", "kind-e-y": "left"})


def test_a_known_heading_over_values_that_do_not_suit_it_is_a_guess():
    (question,) = opened(with_column("Stichtag", lambda n: "ab"[n % 2]))[0].still_open
    assert "roles" in question.key and "Stichtag" in str(question.text)
