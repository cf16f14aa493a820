"""Tables that are easy to misread give their right figures, or the question that leads to them."""

import pytest
from pytest import approx

from data.cantons import CANTONS
from data.messages import InputError
from data.populations import labels, marks, tables
from data.populations.official import official
from data.populations.population import AGE_CLASSES, CLASS_STARTS
from data.reading import pc_axis
from data.reading.questions import Unanswered
from tests.harness import ROOT
from tests.integration.data.test_population_shapes import asked, fates
from tests.made_up import as_csv, as_xlsx, long_rows, persons, population, workbook
from tests.population_shapes import Shape
from tests.unit.data.test_population_corrections import HEAD, ROWS, is_right, read

CASES = ROOT / "tests/fixtures/cases/populations"
VAUD = {"cantons": ("VD",), "years": (2025,)}
BY_AGE = [[age, *(persons("VD", 2025, g, age) for g in ("male", "female"))] for age in AGE_CLASSES]
TITLE, WIDE = ["Kanton Waadt, 2025"], ["Alter", "Männer", "Frauen"]


@pytest.mark.parametrize(
    ("name", "canton", "year", "old", "regions"),
    [
        ("control.csv", None, 2024, 21_350, 0),
        ("and-older.csv", None, 2024, 21_350, 0),
        ("canton-in-title.csv", None, 2024, 21_350, 0),
        ("footnote-drops-sheet.xlsx", None, 2024, 17_840, 0),
        ("footnote-mark.csv", None, 2024, 23_040, 0),
        ("age-heading.csv", "ZH", 2024, 89_851, 5),
        ("cube-title.csv", None, 2024, 24_007, 0),
        ("several-age-columns.csv", "ZH", 2024, 7_772, 5),
        ("stock-beside-flows.csv", None, 2035, 29_531, 0),
        ("scenario-words.csv", "ZG", 2030, 24_141, 0),
        ("px-stray-text.px", None, 2024, 23_976, 0),
    ],
)
def test_a_case_is_read_without_a_question(name, canton, year, old, regions):
    found = read((CASES / name).read_bytes(), canton=canton).population
    assert found.persons[found.scenarios.index("reference"), found.years.index(year)].sum() == old
    assert (len(found.regions), len(found.scenarios)) == (regions, 1 + 2 * ("scenario" in name))


@pytest.mark.parametrize(
    "label",
    [
        *("90 und älter", "90 Jahre u. ÄLTER", "90 oder a\u0308lter", "90 und aelter", "90 älter"),
        *("90 und darüber", "90 ans et au-delà", "90 anni e oltre", "90 and older", "90 and up"),
    ],
)
def test_an_open_class_is_one_in_any_words(label):
    assert labels.age(label) == (90, float("inf")) and labels.age("Alter 90") == (90, 90)


@pytest.mark.parametrize(
    "label",
    ["oltre 94", "più di 94 anni", "plus de 94 ans", "mehr als 94", "over 94"],
)
def test_beyond_the_end_of_a_class_is_the_next_class(label):
    assert labels.age(label) == labels.age("oltre 95") == (95, float("inf"))
    assert labels.age("94 e oltre") == labels.age("ab 94") == (94, float("inf"))


@pytest.mark.parametrize("mark", [" 1)", "²", "*", " 1) 2)", " a)", "[3]"])
def test_footnote_marks_change_nothing(mark):
    rows = [WIDE, *BY_AGE]
    assert is_right(read([TITLE, *([f"{cell}{mark}" for cell in row] for row in rows)]), **VAUD)
    assert marks.unmarked("Kreis (Zone 1)") == "Kreis (Zone 1)"


@pytest.mark.parametrize("women", ["Frauen 1", "Frauen1", "Femmes / Frauen"])
def test_a_raised_figure_or_a_second_language_changes_nothing(women):
    assert is_right(read([TITLE, [*WIDE[:2], women], *BY_AGE]), **VAUD)


@pytest.mark.parametrize(
    "title",
    [
        "Bevölkerung, Waadt, 2025",
        "Vaud – population 2025p",
        "Popolazione in Vaud 2025",
        "VD: population, 2025",
    ],
)
def test_a_title_names_the_canton_without_the_word(title):
    assert is_right(read([[title], WIDE, *BY_AGE]), **VAUD)


@pytest.mark.parametrize(
    "title",
    ["Population, Jura bernois, 2025", "Einwohner nach Alter, Zug, 2025", "OFS, Jura, 2025"],
)
def test_what_only_resembles_a_canton_is_not_taken(title):
    with pytest.raises(InputError, match="names no canton"):
        read([[title], WIDE, *BY_AGE])


def test_an_unknown_scenario_or_gender_is_asked_about():
    rows = [["Szenario", *HEAD], *([s, *row] for s in ("Trend", "Boom") for row in ROWS)]
    assert (asked(rows).key, asked(rows).word) == ("scenario-trend", "Trend")
    assert is_right(read(rows, {"scenario-trend": "reference", "scenario-boom": "other"}))
    rows = [HEAD, *([*row[:2], int(row[2] == "male"), *row[3:]] for row in ROWS)]
    assert is_right(read(rows, {"gender-1": "male", "gender-0": "female"}))


def test_a_column_beside_flows_is_asked_about():
    rows = [[*HEAD[:4], "Geburten", "x", "y"], *([*row[:4], 0, 5, row[4]] for row in ROWS)]
    assert [*asked(rows).options] == ["F", "G", "none"]
    assert is_right(read(rows, {"population": "G"}))


def test_two_columns_for_one_role_are_asked_about_unless_they_agree():
    assert is_right(read([[*HEAD, "Anzahl"], *([*row, row[4]] for row in ROWS)]))
    for more, value, answer in (("Anzahl", 7, {"count": "F"}), ("Âge", "20-24", {"age": "E"})):
        rows = [[more, *HEAD], *([value, *row] for row in ROWS)]
        assert asked(rows).key in answer and is_right(read(rows, answer))


@pytest.mark.parametrize("codes", [(1, 2), range(101, 121)])
def test_codes_that_split_the_rows_are_asked_about(codes):
    rows = [["x", *HEAD], *([c, *r[:4], r[4] * (c == codes[0])] for r in ROWS for c in codes)]
    assert asked(rows).key == "column-A" and is_right(read(rows, {"column-A": "sum"}))


def test_codes_after_the_counts_are_asked_about():
    rows = [[*HEAD, "x"], *([*row[:4], row[4] // code, code] for row in ROWS for code in (1, 2))]
    assert is_right(read(rows, {"column-F": "1"}))


def test_a_sheet_like_the_others_is_not_passed_over_in_silence():
    sheets = {"2025": [TITLE, WIDE, *BY_AGE], "2026": BY_AGE, "Notes": [["65", "a", 1], [2, 3]]}
    question = asked(workbook(sheets))
    assert "“2026”" in str(question.text) and not question.lasting
    assert is_right(read(workbook(sheets), {question.key: "skip"}), **VAUD)
    sheets["2026"] = [["In Prozent"], WIDE, *BY_AGE]
    assert is_right(read(workbook(sheets)), **VAUD)


@pytest.mark.parametrize("given", [{"column-F": "sum"}, {"role:F": "split"}])
def test_a_part_that_is_the_sum_of_others_is_asked_about(given):
    def parts(n):
        return zip(("a", "b", "b1", "b2"), (n - 90 - n // 9, 90 + n // 9, 90, n // 9), strict=True)

    rows = [[*HEAD, "x"], *([*row[:4], n, label] for row in ROWS for label, n in parts(row[4]))]
    with pytest.raises(InputError, match="“b” counts as many people as others"):
        read(rows, given)
    assert is_right(read(rows, given | {"sum-column-F-b": "total"}))


@pytest.mark.parametrize(("code", "key"), [(120, "sum-age-120"), (999, "age-999")])
def test_a_code_for_all_ages_is_asked_about(code, key):
    rows = [TITLE, WIDE, *([age, 50, 60] for age in range(65, 101)), [code, 1800, 2160]]
    assert asked(rows).key == key
    assert read(rows, {key: "total"}).population.persons.sum() == 3960


def test_ages_in_steps_of_five_are_asked_about():
    starts = [[start, *row[1:]] for start, row in zip(CLASS_STARTS, BY_AGE, strict=True)]
    assert is_right(read([TITLE, WIDE, *starts], {"ages": "classes"}), **VAUD)
    rows = [[f"ab {start}", *own] for start, *own in starts]
    assert is_right(read([TITLE, WIDE, *rows], {"ages": "classes"}), **VAUD)
    rows = [[rows[at][0], *(sum(r[g] for r in rows[at:]) for g in (1, 2))] for at in range(7)]
    assert [*asked([TITLE, WIDE, *rows]).options] == ["from", "classes"]
    assert is_right(read([TITLE, WIDE, *rows], {"ages": "from"}), **VAUD)
    rows[3][1] = 0
    with pytest.raises(InputError, match="Row 6: the count cannot include"):
        read([TITLE, WIDE, *rows], {"ages": "from"})


@pytest.mark.parametrize(
    ("heading", "oldest"),
    [
        ("Jahrgang", "1925 und früher"),
        ("Année de naissance", "avant 1926"),
        ("Anno di nascita", "≤ 1925"),
    ],
)
def test_years_of_birth_give_the_ages(heading, oldest):
    rows = [[heading, *WIDE[1:]], *([year, 10, 20] for year in range(1975, 1925, -1))]
    found = read([TITLE, *rows, [oldest, 1, 2]]).population
    assert found.persons[0, 0, 0].tolist() == [[50] * 6 + [51], [100] * 6 + [102]]
    rows[0][0] = "Jahr"
    with pytest.raises(InputError, match="has no ages"):
        read([TITLE, *rows, [oldest, 1, 2]])
    told = read([TITLE, *rows, [oldest, 1, 2]], {"role:Jahr": "age"}).population
    assert (told.persons == found.persons).all()


def test_an_age_pyramid_is_asked_about():
    rows = [TITLE, WIDE, *([age, -men, women] for age, men, women in BY_AGE)]
    assert asked(rows).key == "negative" and is_right(read(rows, {"negative": "pyramid"}), **VAUD)


def test_named_subtotals_and_classes_that_became_dates_are_understood():
    old = ["Quarta età (80 e più)", *(sum(row[g] for row in BY_AGE[3:]) for g in (1, 2))]
    dates = [["2026-09-05", 1, 1], ["2014-10-01", 1, 1]]
    assert is_right(read([TITLE, WIDE, *dates, old, *BY_AGE]), **VAUD)


def test_a_district_without_a_number_may_come_first_under_two_rows_of_headings():
    own = [[100 + 7 * at * n + n for at in range(14)] for n in (1, 5)]
    rows = [TITLE, ["BFS-Nr.", "Gemeinde", "Männer", *[""] * 6, "Frauen"]]
    rows += [["", "", *AGE_CLASSES * 2], ["", "Nyon", *map(sum, zip(*own, strict=True))]]
    found = read(as_xlsx([*rows, [5724, "Nyon", *own[0]], [5721, "Gland", *own[1]]])).population
    assert [*found.region_sizes.values()] == [sum(own[1]), sum(own[0])]


def test_a_total_heads_its_block_where_the_genders_do():
    blocks = {"Hommes": (1,), "Femmes": (2,), "Ensemble / Insgesamt": (1, 2)}
    rows = [TITLE, ["Alter", "Anzahl"]]
    for name, columns in blocks.items():
        own = [[row[0], sum(row[at] for at in columns)] for row in BY_AGE]
        rows += [[name, sum(n for _, n in own)], *own]
    assert is_right(read(rows), **VAUD)


def test_a_repeated_row_may_be_counted_once_only_if_its_figure_repeats():
    assert is_right(read([HEAD, *ROWS, ROWS[3]], {"repeats": "once"}))
    with pytest.raises(Unanswered, match="both count") as error:
        read([HEAD, *ROWS, [*ROWS[3][:4], 1]], {"repeats": "once"})
    assert [*error.value.questions[0].options] == ["sum"]


def test_too_many_counts_are_refused(monkeypatch):
    monkeypatch.setattr(tables, "MOST_COUNTS", len(ROWS) - 1)
    with pytest.raises(InputError, match="more than 55 counts"):
        read([HEAD, *ROWS])


def test_a_long_cube_is_laid_out_wider(monkeypatch):
    monkeypatch.setattr(pc_axis, "LONGEST", 20)
    shape = Shape(format="px")
    reading = read(shape.file())
    assert (reading.population.persons == [shape.expected()]).all()
    assert fates(reading)["counts"] <= 20


def test_the_country_is_shared_among_the_cantons_only_on_request():
    known = official().persons[1, official().years.index(2025)]
    whole = known.sum(0).round().astype(int)
    rows = [["2025"], WIDE, *zip(AGE_CLASSES, *whole, strict=True)]
    assert asked(rows).key == "country"
    for given in ({"country": "share"}, {"give:canton": "CH"}):
        reading = read(rows, given)
        assert reading.population.cantons == CANTONS and "are its own" in str(reading.notes)
        assert (reading.population.persons[0, 0].sum(0) == whole).all()
        assert reading.population.persons[0, 0] == approx(known, abs=1.5)


def sdmx(*more, order=range(9), case=str, names=False):
    """Version 2.0, with `more` rows after the usual ones: action, labels, value and status."""
    ids = [
        "GEO",
        "TIME_PERIOD",
        "SEX",
        "AGE",
        "OBS_VALUE",
        "OBS_STATUS",
        "FREQ",
        "UPDATED",
        "OBS_KEY",
    ]
    lines = [["I", *row, "A"] for row in long_rows()[1:]] + [*more]
    rows = [["STRUCTURE[;]", "STRUCTURE_ID", "ACTION", *ids]]
    rows += [["dataflow", "CH1:DF(1.0)", *line, "A", at, f"k{at}"] for at, line in enumerate(lines)]
    rows = [row[:3] + [row[3 + at] for at in order] for row in rows]
    if names:
        words = ("Geo", "Time", "Sex", "Age", "Value", "Status", "Frequency", "Updated", "Key")
        heads = [cell for at in order for cell in (ids[at], words[at])]
        rows = [[*r[:2], "People", r[2], *(c for x in r[3:] for c in (x, ""))] for r in rows]
        rows[0] = [*rows[0][:2], "STRUCTURE_NAME", "ACTION", *heads]
    return as_csv([[*map(case, rows[0])], *rows[1:]], ",")


@pytest.mark.parametrize("names", [False, True])
@pytest.mark.parametrize("case", [str, str.lower, str.title])
@pytest.mark.parametrize("order", [range(9), range(8, -1, -1), (4, 7, 2, 5, 0, 8, 3, 6, 1)])
def test_sdmx_has_its_columns_in_any_order_and_case(order, case, names):
    assert is_right(read(sdmx(order=order, case=case, names=names)))


def test_sdmx_rows_replace_and_delete_earlier_ones():
    first = ROWS[0]
    reading = read(
        sdmx(
            ["I", "UR", *first[1:], "A"],
            ["D", "UR", *first[1:], "A"],
            ["D", "", 2026, "", "", "", ""],
            ["R", *first[:4], 5, "A"],
            ["D", *first[:4], "", "-"],
            ["A", *first[:4], "", "P"],
            ["A", "VD", "", "", "", "", "P"],
            ["D", *ROWS[1][:4], "-", ""],
            ["A", *ROWS[1], "A"],
        )
    )
    expected = population(years=(2025,)).persons
    expected[0, 0, 0, 0, 0] = 5
    assert reading.population.persons.tolist() == expected.tolist()
    assert fates(reading) == {
        "counts": 28,
        "deleted": 34,
        "without a value": 2,
        "replaced by a later row": 1,
        "headings and titles": 1,
    }


@pytest.mark.parametrize("id", ["UNIT_MEASURE", "DOMICILE"])
def test_an_sdmx_variable_after_the_value_replaces_no_row(id):
    head = ["DATAFLOW", "GEO", "TIME_PERIOD", "SEX", "AGE", "OBS_VALUE", id]
    rows = [["DF", *r[:4], n, code] for r in ROWS for n, code in ((r[4], "P: Persons"), (3, "X"))]
    assert asked([head, *rows]).key == "column-G"
    assert is_right(read([head, *rows], {"role:G": "none", "keep:G": "P: Persons"}))
    assert is_right(read([head, *rows], {"keep:G": "P: Persons"}))
