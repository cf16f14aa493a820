"""Columns that the user calculates, and tables that they give another shape."""

from contextlib import suppress

import pytest
from hypothesis import given as drawn
from hypothesis import settings
from hypothesis import strategies as st

from data.messages import InputError
from data.reading import captions, formulas
from data.reading.corrections import corrected
from data.reading.questions import Answers
from data.reading.sheets import read_sheets
from data.residents.listing import open_list, read_list
from data.saved_corrections import Corrections
from tests.integration.data import test_count_shapes as counts
from tests.made_up import as_csv, workbook
from tests.unit.data.test_record_shapes import story

TABLE = [
    ["Title"],
    ["Nr", "Entry", "Days", "Sum"],
    [1, "30.01.2020", 5, "4'000"],
    ["Ward B"],
    [1, "30.01.2020", 7, "5'000,5"],
]


def rows(table, given, sheet=0):
    content = table if isinstance(table, bytes) else as_csv(table)
    return corrected(read_sheets(content), Answers(given)).sheets[sheet].rows


@pytest.mark.parametrize(
    ("formula", "values"),
    [
        ("=D3-C3", ["3995", "4993.5"]),
        ("IF(C3>5,1.5,2)", ["2", "1.5"]),
        ("wenn(c3>5;1,5;2)", ["2", "1.5"]),
        ('SI(C3>5;"a;b";"")', ["", "a;b"]),
        ("SE(C3>5;1.5;2)", ["2", "1.5"]),
        ("B3+C3", ["2020-02-04", "2020-02-06"]),
        ("DATE(2021;2;C3)", ["2021-02-05", "2021-02-07"]),
        ("SUMIFS(D:D;B:B;B3)", ["9000.5", "9000.5"]),  # no date, though it names some
        ("YEAR(B3)", ["2020", "2020"]),
        ("SUM(C$3:C3)", ["5", "12"]),
        ("C3>5", ["no", "yes"]),
        ("=+D3-C3", ["3995", "4993.5"]),
        ("(A3&C3)+1", ["16", "18"]),
        ("(A3=1)=(C3=7)", ["no", "yes"]),
        ("WENN((A3&C3)+1>16;1;(2))", ["2", "1"]),
        ("SI((A3&C3)+1>16;1;(2))", ["2", "1"]),
        ("SE((A3&C3)+1>16;1;(2))", ["2", "1"]),
        ("(C3+95)%", ["1", "1.02"]),
        ('"03.02.2020"-B3', ["4", "4"]),
        ('COUNTIF(B:B;"<01.02.2020")', ["2", "2"]),
        ("DATE(2040;1;30)-B3", ["7305", "7305"]),  # days, and no date
    ],
)
def test_a_formula_fills_a_new_column_but_no_subheading(formula, values):
    found = rows(TABLE, {"formula:E3": formula})
    assert [(*row, "")[4] for row in (found[1], found[2], found[4])] == ["formula", *values]
    assert (found[0], found[3]) == (("Title",), ("Ward B",))


@pytest.mark.parametrize(
    ("formula", "values"),
    [
        ('LOOKUP(2;1/(A2:D2<>"");A2:D2)', ["7", "2", "9"]),
        ("VERWEIS(99;A2:D2)", ["7", "2", "9"]),
        ("RECHERCHE(A2;Bands!A$2:B$4)", ["low", "low", "high"]),
        ("MATCH(99;A2:D2)", ["3", "2", "4"]),
        ('IFERROR(MATCH(7;A2:D2;0);"none")', ["3", "none", "none"]),
        ("HLOOKUP(99;A2:D2;1)", ["7", "2", "9"]),
        ("CERCA.VERT(A2;Bands!A:B;2)", ["low", "low", "high"]),
        ('IFERROR(VLOOKUP(A2-2;Bands!$A:$B;2;TRUE);"A:B")', ["low", "A:B", "mid"]),
        ('IFERROR(VLOOKUP(A2;Bands!A:B;2;);"none")', ["none", "none", "high"]),
        ('SUBSTITUTE(LOOKUP(A2;Bands!A:B);"w";)', ["lo", "lo", "high"]),
        ("LOOKUP(2;1/(A2:A2>0);A2:A2)", ["5", "2", "8"]),
        ("LOOKUP(2;1/(Bands!A$2:A$4>0);Bands!B$2:B$4)", ["high", "high", "high"]),
        ("SUMPRODUCT(ISNUMBER(A2:D2)*6)", ["12", "12", "12"]),
        ("SUMMENPRODUKT(--ISTLEER(A2:C2))", ["1", "1", "2"]),
        ('SUMPRODUCT(--ISNUMBER(SEARCH("i";Bands!B$2:B$4)))', ["2", "2", "2"]),
        ('IF(ISBLANK(B2);"no";"yes")&IF(ISERROR(1/C2);"!";"")', ["no", "yes!", "no!"]),
        ("MATCH(A2;A$2:A2;0)", ["1", "2", "3"]),
        ('IFERROR(LOOKUP("z";A2:D2);"none")', ["none", "none", "none"]),
        ('IFERROR(HLOOKUP(0;A2:D2;1;0);"none")', ["none", "none", "none"]),
        ('IFERROR(VLOOKUP(B2;Bands!A:B;2);"none")', ["none", "low", "none"]),
        ('VLOOKUP("hi*";Bands!B:B;1;0)', ["high", "high", "high"]),
        ("MAX(IF(A2:D2<6;A2:D2))", ["5", "2", "0"]),
        ("VLOOKUP(9;A2:D2;1)", ["5", "2", "8"]),
        ('LOOKUP(2;1/(Bands!B:B="mid");Bands!A:A)', ["6", "6", "6"]),
    ],
)
def test_empty_cells_and_errors_in_a_range_count_as_in_excel(formula, values):
    months = [["Jan", "Feb", "Mar", "Apr"], [5, None, 7], [2, 2], [8, None, None, 9]]
    bands = [["From", "Band"], [1, "low"], [6, "mid"], [8, "high"]]
    found = rows(workbook({"List": months, "Bands": bands}), {"formula:List!E2": formula})
    assert [row[4] for row in found[1:]] == values


@pytest.mark.parametrize(
    "formula",
    [
        "COUNT(1/(C3:D3>5))",
        "MITTELWERT(WENN(A$3:A$5=A3;C$3:C$5))",
        "SUM(COUNTIF(C3:D3,{5,7}))",
        "SOMMEPROD(--ESTNUM(EQUIV(C3:D3;C$3:C$5;0)))",
        "SUMPRODUCT(MOD(C$3:C$5;2))",
        'XLOOKUP(6;C:C;D:D;"";-1)',
        "C3:D3*2",
    ],
)
def test_a_range_that_the_engine_would_treat_unlike_excel_is_refused(formula):
    with pytest.raises(InputError, match="has a range where only one cell can stand"):
        rows(TABLE, {"formula:E3": formula})


@pytest.mark.parametrize(
    ("cells", "formula", "value"),
    [
        (["01022020", "x"], "DATE(RIGHT(A2;4);MID(A2;3;2);LEFT(A2;2))", "2020-02-01"),
        (["05", "080"], "SUM(A2:B2)", "85"),
        (["2:10", "0:55:00"], "SUM(A2:B2)", "3:05"),
        (["2:10", "0:55"], "SUM(A2:B2)*1440", "185"),
        (["2:10", "0:55"], "IF(A2>B2;A2;B2)", "2:10"),
    ],
)
def test_leading_zeros_and_durations_keep_their_meaning(cells, formula, value):
    assert rows([["A", "B"], cells], {"formula:C2": formula})[1][2] == value


@pytest.mark.parametrize(
    ("cell", "formula", "value"),
    [
        ("12/31/24", "2000+RIGHT(A2;2)", "2024"),
        ("24.03.05", "DATUM(2000+LINKS(A2;2);TEIL(A2;4;2);RECHTS(A2;2))", "2024-03-05"),
        ("30.01.2020", 'TROUVE(".";$A$2)', "3"),
        ("2:10", "SINISTRA(A2;1)*60+DESTRA(A2;2)", "130"),
        ("30.01.2020", "A2+LEFT(A2;2)+LEN(B2)", "2020-03-01"),
        ("30.01.2020", 'SUMPRODUCT((RIGHT(A2:B2;4)="2020")*1)', "1"),
        ("30.01.2020", '"LEFT(A2,1)"', "LEFT(A2,1)"),
    ],
)
def test_functions_of_text_read_dates_and_times_as_written(cell, formula, value):
    assert rows([["A", "B"], [cell, 5]], {"formula:C2": formula})[1][2] == value


def test_a_date_on_another_sheet_is_read_as_written():
    book = workbook({"Own": [["A", "B"], [1, 2]], "The days": [["A", "B"], ["30.01.2020", 2]]})
    assert rows(book, {"formula:Own!C2": "RIGHT('The days'!A2;4)"})[1][2] == "2020"


def test_the_last_footer_is_handed_up_like_the_others():
    table = [["A", "B"], [1, 2], [3, 4], ["of 71"], [], [5, 6], ["of 72"], ["Source"]]
    found = rows(table, {"formula:C2": 'IF(B2="";RIGHT(A2;2);C3)'})
    assert [row[2] for row in found if row[2:]] == ["formula", "71", "71", "72"]


def test_a_single_note_under_the_table_is_not_calculated():
    found = rows([["A", "B"], [1, 2], [3, 4], ["Source"]], {"formula:C2": "A2+C3"})
    assert [row[2] for row in found[1:3]] == ["4", "3"]


@pytest.mark.parametrize(
    ("text", "standing"),
    [
        ("left for hospital, back next week", None),
        ("verlegt ins Spital, Rückkehr am Montag", None),
        ("transféré à l’hôpital, retour lundi", None),
        ("trasferito in ospedale, rientro lunedì", None),
        ("verlegt ins Spital", captions.Standing.LEFT),
        ("sortie de clinique, retour à domicile", captions.Standing.LEFT),
    ],
)
def test_someone_expected_back_from_hospital_is_not_taken_to_have_left(text, standing):
    assert captions.standing(text) is standing


def test_a_figure_that_could_mean_two_things_is_not_calculated_with():
    with pytest.raises(InputError, match="Row 2: The formula gives an error"):
        rows([["Year", "All", "Twice"], [2024, "1.234", 7]], {"formula:D2": "SUM(B2:C2)"})


def test_an_emptied_formula_leaves_the_next_one_in_its_column():
    assert rows(TABLE, {"formula:E3": "", "formula:F3": "C3"})[2][4:] == ("", "5")


def test_a_hidden_column_stays_hidden_as_the_values_of_a_stack():
    (sheet,) = read_sheets(as_csv([["Age", "m", "f", "Note"], [65, 1, 2, "x"]]))
    sheet.hidden_columns = frozenset({2})
    (new,) = corrected([sheet], Answers({"stack": "B1:C1"})).sheets
    assert [new.rows[0][at] for at in new.hidden_columns] == ["value"]


def test_a_lookup_in_whole_columns_is_fast_enough_for_a_long_list():
    table = [["Code", "Level"], *([n, n % 12] for n in range(500))]
    found = rows(table, {"formula:C2": "VLOOKUP(499-A2;A:B;2;0)"})
    assert [row[2] for row in found[1:]] == [str((499 - n) % 12) for n in range(500)]


def test_a_formula_speaks_only_for_the_columns_of_its_own_sheet():
    assert formulas.columns_in("MAX($C3:E$3)+LOG10(G3)&\"H1\"&SUM(Codes!A:B;'A b'!$F$1)") == {
        2,
        3,
        4,
        6,
    }


def test_a_formula_replaces_the_column_that_it_names_and_the_next_sees_that():
    found = rows(TABLE, {"formula:C3": "C3*2", "formula:E3": "C3+1"})
    assert (found[1][2], found[2][2:], found[4][2]) == ("Days", ("10", "4'000", "11"), "14")


def test_a_cell_that_looks_like_a_formula_or_has_a_mark_stays_text():
    table = [["A", "B"], ["=1+1", 1], ["3.4.2020 †", 2]]
    assert [row[2] for row in rows(table, {"formula:C2": "A2"})[1:]] == ["=1+1", "3.4.2020 †"]


def test_a_formula_looks_into_another_sheet_and_fills_only_its_own():
    book = workbook({"List": [["Nr", "Code"], [1, "b"]], "Codes": [["Code", "Level"], ["b", 9]]})
    given = {"formula:List!C2": "XLOOKUP(B2;Codes!A:A;Codes!B:B)"}
    assert (rows(book, given)[1], rows(book, given, 1)[1]) == (("1", "b", "9"), ("b", "9"))


@pytest.mark.parametrize(
    ("given", "cause"),
    [
        ({"formula:E3": "C3+"}, "is not understood"),
        ({"formula:E3": "C3+1)+D3"}, "is not understood"),
        ({"formula:E3": "HALF(C3)"}, "is not understood"),
        ({"formula:E3": "1/(C3-7)"}, "Row 5: The formula gives an error"),
        ({"formula:E3": "1+" * 600 + "1"}, "too large"),
        ({"formula:F3": "1"}, "There is no column “E”"),
        ({"formula:E": "1"}, "Name cells as in"),
        ({"formula:Other!E3": "1"}, "There is no sheet"),
        ({"stack": "C2:D2/3"}, "Name cells as in"),
        ({"stack": "C9:D9"}, "hold no headings"),
        ({"stack": "C2:Z2"}, "hold no headings"),
    ],
)
def test_a_faulty_correction_names_its_cause(given, cause):
    with pytest.raises(InputError, match=cause):
        rows(TABLE, given)


def test_rows_that_are_left_out_may_give_an_error():
    assert rows(TABLE, {"formula:E3": "1/(C3-7)", "skip-rows": "5"})[2][4] == "-0.5"


def test_a_formula_that_takes_too_long_is_stopped(monkeypatch):
    monkeypatch.setattr(formulas, "SECONDS", 0.001)
    with pytest.raises(InputError, match="cannot be calculated"):
        rows(TABLE, {"formula:E3": "C3"})


def test_stacked_columns_keep_their_headings_and_their_blocks():
    block = [["", 2024, "", 2025, "", ""], ["Age", "m", "f", "m", "f", "Note"]]
    table = [["North"], *block, [65, 1, 2, 3, "", "x"], ["South"], *block, [65, 5, 6, "", "", ""]]
    single = ("Age", "heading 1", "heading 2", "value", "Note")
    assert rows(table, {"stack": "B2:E3"}) == [
        ("North",),
        single,
        ("65", "2024", "m", "1", "x"),
        ("65", "2024", "f", "2", "x"),
        ("65", "2025", "m", "3", "x"),
        ("South",),
        single,
        ("65", "2024", "m", "5"),
        ("65", "2024", "f", "6"),
    ]
    assert rows(table, {"stack": "B2:E3/2"})[2] == ("65", "2024", "1", "2", "x")


def test_each_line_of_a_cell_gets_a_row():
    book = workbook({"S": [["Room", "Care\nlevel", "Sex"], [1, "4\n7", "m\nf"], [2, 3, "f"]]})
    found = rows(book, {"split-rows": "line"})
    assert found[1:] == [("1", "4", "m"), ("1", "7", "f"), ("2", "3", "f")]


def test_periods_with_only_an_end_get_their_starts():
    table = [
        ["id", "Eintritt", "Stufe", "gültig bis", "Todesdatum"],
        [1, "01.01.2020", 2, "10.01.2020", "21.01.2020"],
        [1, "01.01.2020", 5, "21.01.2020", "21.01.2020"],
        [2, "01.01.2020", 8, "05.01.2020", "10.01.2020"],
        [2, "01.01.2020", 11, "10.01.2020", "10.01.2020"],
    ]
    given = {"formula:F2": "IF(A2=A1;D1+1;B2)", "role:F": "period-from"}
    assert story(as_csv(table), **given) == "A0B10†20 C0D5†9"


def test_a_column_of_counts_is_subtracted():
    table = [[*counts.HEAD, "twice"], *([*row[:4], row[4] + 7, row[5], 7] for row in counts.ROWS)]
    assert counts.read(as_csv(table), {"formula:E2": "E2-G2"}) == counts.TRUTH


def test_a_population_in_finer_classes_and_more_years_is_summed_for_its_counts():
    people = [[*key, size] for key, (_, size) in counts.TRUTH.items() if key[3] != "95+"]
    for key, (_, size) in counts.TRUTH.items():
        people += [[*key[:3], "95-99", size - 9], [*key[:3], "100+", 9]] * (key[3] == "95+")
    people += [["GR", 2020, "male", "65-69", 5]]
    cases = [counts.HEAD[:5], *(row[:5] for row in counts.ROWS)]
    heads = [*counts.HEAD[:4], "population"]
    assert counts.read(workbook({"a": cases, "b": [heads, *people]})) == counts.TRUTH
    with pytest.raises(InputError, match="lacks its population"):
        counts.read(workbook({"a": cases, "b": [heads, *(it for it in people if it[4] != 9)]}))


PEOPLE = [
    ["Nr", "Name", "Sex", "Level"],
    *([7000 + n, f"Rey{n}", "mf"[n % 2], n] for n in range(1, 9)),
]


@pytest.mark.parametrize(
    ("formula", "is_kept"),
    [
        ('IF(C2="m";D2+1;D2)', True),
        ('IF(LEFT(B2;3)="Rey";1;D2)', False),
        ('IF(B2="Rey3";1;D2)', False),
        ("IF(A2=7003;1;D2)", False),
    ],
)
def test_a_formula_that_names_a_resident_is_not_saved(formula, is_kept):
    answers = Answers({"formula:D2": formula, "role:D": "level"})
    read_list(open_list(as_csv(PEOPLE), answers=answers))
    assert ("formula:D2" in Corrections.of("list", answers).answers) == is_kept


@pytest.mark.parametrize("titles", [0, 1, 3])
def test_a_saved_formula_follows_the_headings(titles):
    answers = Answers({"formula:D3": "D3+1"})
    read_list(open_list(as_csv([["Liste"], *PEOPLE]), answers=answers))
    again = Answers(Corrections.of("list", answers).given)
    census = read_list(open_list(as_csv([*[["Liste"]] * titles, *PEOPLE]), answers=again)).census
    assert sorted(group.level for group in census.with_level) == [*range(2, 10)]


@pytest.mark.parametrize(
    ("formula", "titles", "more"), [("MAX(D$3:D3)", 2, 0), ("MAX(D$3:D$10)", 1, 1)]
)
def test_a_saved_formula_is_refused_where_its_fixed_rows_do_not_fit(formula, titles, more):
    answers, content = Answers({"formula:D3": formula}), as_csv([["Liste"], *PEOPLE])
    read_list(open_list(content, answers=answers))
    saved = Corrections.of("list", answers).given
    assert rows(content, saved)[-1][3] == "8"
    with pytest.raises(InputError, match="fixes rows"):
        rows([*[["Liste"]] * titles, *PEOPLE, *PEOPLE[1:2] * more], saved)


def test_groups_with_the_same_headings_get_no_column_that_repeats_them():
    table = [["Age", "Total", "Age", "Total"], [65, 9, 67, 7], [66, 8, 68, 6]]
    assert rows(table, {"stack": "A1:D1/2"})[:3] == [("Age", "Total"), ("65", "9"), ("67", "7")]


def test_sheets_whose_stacked_columns_come_in_another_order_are_stacked_too():
    sheets = {"a": ["Age", "m", "f"], "b": ["Age", "f", "m"], "c": ["Code", "f", "m"]}
    book = workbook({name: [heads, [65, 1, 2]] for name, heads in sheets.items()})
    given = {"stack": "a!B1:C1"}
    assert rows(book, given, 1)[1:] == [("65", "f", "1"), ("65", "m", "2")]
    assert rows(book, given, 2)[1:] == [("65", "1", "2")]


@pytest.mark.parametrize(
    ("cells", "given"),
    [
        (["bis 20", "61-80", "121–140", "über 220"], {}),
        (["fino a 20", "61-80", "121-140", "oltre 220"], {}),
        (["jusqu’à 20", "61-80", "121-140", "plus de 220"], {}),
        ([20, 80, 140, 240], {"formula:C2": "C2/20"}),
    ],
)
def test_bands_or_calculated_levels_under_a_heading_of_minutes(cells, given):
    table = [
        ["id", "gültig ab", "Pflegeminuten", "Todesdatum"],
        *([1, f"0{n}.01.2020", cell, "09.01.2020"] for n, cell in enumerate(cells, 1)),
    ]
    assert story(as_csv(table), **given) == "A0B1C2D3†8"


CELLS = st.from_regex(r"[A-F][1-6](:[A-F][1-6])?(/[1-3])?", fullmatch=True) | st.text(max_size=6)
PIECES = [
    "A3",
    "$B$1",
    "C:C",
    "1",
    "0,5",
    '"',
    "'",
    "(",
    ")",
    ";",
    ",",
    "+",
    "/",
    "&",
    "=",
    "!",
    " ",
]
PIECES += ["IF(", "LOOKUP(", "MATCH(", "ISNUMBER(", "DATE(", "REPT(", "{1,2}", "1e308*", "\ud800"]


@settings(max_examples=150, deadline=None, derandomize=True, database=None)
@drawn(
    st.lists(st.lists(st.sampled_from(["", "a", "1", "1;2", "3.4.2020"]), max_size=5), max_size=5),
    st.fixed_dictionaries({}, optional={"stack": CELLS, "split-rows": st.text(";a\n", max_size=2)}),
    st.dictionaries(CELLS, st.lists(st.sampled_from(PIECES), max_size=8).map("".join), max_size=1),
)
def test_any_such_correction_ends_in_a_reading_or_a_refusal(table, shapes, typed):
    given = shapes | {f"formula:{cell}": formula for cell, formula in typed.items()}
    with suppress(InputError):
        content = as_csv([["Name", "Sex", "Level"], *table], ",")
        assert read_list(open_list(content, answers=Answers(given))).account.entries()


def test_an_empty_cell_stays_empty_and_a_zero_stays_zero():
    table = [["Bed", "Sex", "Level"], [1, "-", ""], [2, "f", 0]]
    for formula in "C2", 'IF(B2="x";9;C2)':
        assert [row[3:] for row in rows(table, {"formula:D2": formula})[1:]] == [(), ("0",)]


def test_cells_are_split_into_rows_after_stacking():
    table = [["Level", "North", "South"], [1, "2 F+1 H", "3 F"]]
    found = rows(table, {"stack": "B1:C1", "split-rows": "+"})[1:]
    assert [row[2] for row in found] == ["2 F", "1 H", "3 F"]
