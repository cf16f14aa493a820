"""Files that hold the figures in a form of their own, and the corrections that reach them."""

import io
from collections import Counter
from itertools import product
from random import Random

import pytest
import xlsxwriter
from pytest import approx

from compute.fitting import Setup, check, read_records
from data.messages import InputError
from data.populations.importing import read_population
from data.populations.population import AGE_CLASSES, CLASS_STARTS
from data.reading.questions import Answers, Unanswered
from data.residents.listing import open_list, read_list
from data.saved_corrections import Corrections, offered, save
from tests.harness import ROOT
from tests.integration.data import test_count_shapes as counts
from tests.made_up import as_csv, long_rows, office_file, workbook
from tests.unit.data.test_population_corrections import is_right
from tests.unit.data.test_population_corrections import read as population
from tests.unit.data.test_record_shapes import story

HEAD, *ROWS = long_rows()
DRAW = Random(3)
PEOPLE = [
    (DRAW.choice(["Oberdorf", "Unterdorf"]), DRAW.choice("mf"), int(DRAW.triangular(30, 94, 60)))
    for _ in range(600)
]


def asked(read, *arguments):
    with pytest.raises(Unanswered) as error:
        read(*arguments)
    return error.value.questions[0].key


def levels(content, given=None):
    reading = read_list(open_list(office_file(content), answers=Answers(given)))
    assert not reading.bad_rows and "not understood" not in str(reading.account.entries())
    found = Counter()
    for group in reading.census.with_level:
        found[group.level] += group.count
    return found


def listed(heading, age, more=lambda _: []):
    rows = [[1000 + n, a, b, age(c), *more(n)] for n, (a, b, c) in enumerate(PEOPLE)]
    return [["Kanton Zug, 31.12.2024"], heading, *rows]


def by_class(people):
    old = Counter((sex, min(age // 5 * 5, 95)) for _, sex, age in people)
    return [[old[sex, start] for start in CLASS_STARTS] for sex in "mf"]


@pytest.mark.parametrize(
    ("heading", "age"),
    [
        (["Nr", "Gemeinde", "Geschlecht", "Alter"], lambda age: age),
        (["No", "Commune", "Sexe", "Année de naissance"], lambda age: 2024 - age),
        (["N.", "Comune", "Sesso", "Data di nascita"], lambda age: f"14.03.{2024 - age}"),
        (["ID", "Municipality", "Sex", "Date of birth"], lambda age: f"{2024 - age}-12-31"),
    ],
)
def test_a_population_with_a_row_for_each_person_is_counted(heading, age):
    rows = listed(heading, age)
    assert asked(population, rows) == "give:count"
    reading = population(rows, {"give:count": "1"})
    assert reading.population.persons[0, 0, 0].tolist() == by_class(PEOPLE)
    assert [it.name for it in reading.population.regions] == ["Oberdorf", "Unterdorf"]
    assert reading.account.entries()[0]["rows"] == sum(age >= 50 for *_, age in PEOPLE)
    assert "not understood" not in str(reading.account.entries())


def test_other_figures_about_people_are_not_taken_for_counts():
    rows = [[sex, age, 6300 + n % 3] for n, (_, sex, age) in enumerate(PEOPLE)]
    rows = [["Kanton Zug 2024"], ["Geschlecht", "Alter", "PLZ"], *rows]
    assert asked(population, rows) == "give:count"
    assert asked(population, rows, {"give:count": "none"}) == "repeats"
    read = population(rows, {"give:count": "1", "column-C": "sum"}).population
    assert read.persons[0, 0, 0].tolist() == by_class(PEOPLE)


def test_another_column_about_people_is_asked_about_and_its_empty_cells_can_be_kept():
    heading = ["Nr", "Gemeinde", "Geschlecht", "Alter", "Wegzug"]
    rows = listed(heading, str, lambda n: [f"{n % 28 + 1}.{n % 11 + 1}.2024" * (n % 5 == 0)])
    assert asked(population, rows, {"give:count": "1"}) == "column-E"
    for kept, rest in (("", {1, 2, 3, 4}), ("(filled)", {0})):
        read = population(rows, {"give:count": "1", "keep:E": kept}).population
        own = [it for n, it in enumerate(PEOPLE) if n % 5 in rest]
        assert read.persons[0, 0, 0].tolist() == by_class(own)


def test_repeated_rows_of_a_population_are_added_or_left_out_by_their_number():
    halves = [HEAD, *([*row[:4], n] for row in ROWS for n in (7, row[4] - 7))]
    assert asked(population, halves) == "repeats"
    assert is_right(reading := population(halves, {"repeats": "sum"}))
    assert reading.account.entries()[0]["rows"] == 2 * len(ROWS)
    stray = [HEAD, [*ROWS[0][:4], 1], [*ROWS[1][:4], 2], *ROWS, [*ROWS[5][:4], 3]]
    assert is_right(population(stray, {"skip-rows": f"2 - 3, {len(stray)}"}))
    with pytest.raises(InputError, match="Name rows by number"):
        population(stray, {"skip-rows": "two"})


def test_rows_are_left_out_of_one_sheet():
    file = {"Linde": "Stufe;Alter|3;80|4;81", "Eiche": "Stufe;Alter|5;82|6;83"}
    assert levels(file, {"skip-rows:Eiche": "2"}) == {3: 1, 4: 1, 6: 1}


@pytest.mark.parametrize(
    ("heading", "beyond", "top"),
    [
        (["alter_von", "alter_bis"], 0, ""),
        (["de", "à moins de"], 1, "et plus"),
        (["Età da", "Età a"], 0, 120),
        (["from", "to"], 1, 999),
    ],
)
def test_an_age_class_may_stand_in_two_columns(heading, beyond, top):
    def apart(head, rows):
        starts = dict(zip(AGE_CLASSES, CLASS_STARTS, strict=True))
        ends = {it: [n, top if n == 95 else n + 4 + beyond] for it, n in starts.items()}
        return as_csv(
            [[*head[:3], *heading, *head[4:]], *([*r[:3], *ends[r[3]], *r[4:]] for r in rows)]
        )

    assert is_right(population(apart(HEAD, ROWS)))
    assert counts.read(apart(counts.HEAD, counts.ROWS)) == counts.TRUTH


def test_a_cell_is_split_and_both_parts_take_a_role_also_next_month():
    joined = [
        ["canton", "year", "who", "persons"],
        *([a, b, f"{c}/{d}", n] for a, b, c, d, n in ROWS),
    ]
    given = {"split:who": "/", "role:C": "gender", "role:E": "age"}
    answers = Answers(given)
    assert is_right(read_population(as_csv(joined), "x", None, answers))
    saved = save(Corrections.of("population", answers).model_copy(update={"name": "Ours"}))
    with pytest.raises(InputError):
        read_population(as_csv(joined), "x", None, fresh := Answers())
    assert offered(fresh) == [saved] and is_right(population(joined, saved.given))
    assert levels(
        "Wer;Zimmer, Stufe|A;12 3|B;14 3|C;15 9", {"split:B": "space", "role:C": "level"}
    ) == {3: 2, 9: 1}


@pytest.mark.parametrize("source", ["sheet", "subheading"])
def test_a_sheets_name_or_a_subheading_becomes_a_column(source):
    blocks = {
        name: [[row[0], *row[2:]] for row in ROWS if row[1] == year]
        for name, year in (("Vorjahr", 2025), ("Laufend", 2026))
    }
    head = [HEAD[0], *HEAD[2:]]
    sheets = {name: [["Bestand"], head, *rows] for name, rows in blocks.items()}
    if source == "subheading":
        sheets = {"x": [head, *(row for name in blocks for row in ([name], *blocks[name]))]}
    given = {"add-column": source, "role:E": "year"}
    given |= {"means:E:Vorjahr": "2025", "means:E:Laufend": "2026"}
    assert is_right(population(workbook(sheets), given))


@pytest.mark.parametrize(("yes", "no"), [("ja", "nein"), ("oui", "non"), ("sì", "no"), (1, 0)])
def test_counts_may_stand_in_a_row_of_yes_and_one_of_no(yes, no):
    rows = [[*key, *it] for key, (n, of) in counts.TRUTH.items() for it in ((yes, n), (no, of - n))]
    file = as_csv([[*counts.LABELS, "Pflege", "Anzahl"], *rows])
    assert asked(counts.read, file) == "row-counts"
    assert counts.read(file, {"row-counts": "F"}) == counts.TRUTH
    with pytest.raises(InputError, match="needs columns"):
        counts.read(file, {"row-counts": "none"})
    assert counts.read(file, {"role:E": "count", "role:F": "population"}) == counts.TRUTH


@pytest.mark.parametrize(("yes", "no"), [("yes", "no"), ("x", ""), (1, 0)])
def test_counts_may_have_a_row_for_each_person(yes, no):
    people = [(sex, age, n % 7 == 0) for n, (_, sex, age) in enumerate(PEOPLE)]
    rows = [["ZG", 2024, sex, age, yes if needs else no] for sex, age, needs in people]
    file = as_csv([[*counts.LABELS, "in care"], *rows])
    sizes = [by_class(("", *it[:2]) for it in people if it[2] >= least) for least in (True, False)]
    truth = {
        ("ZG", 2024, gender, ages): tuple(each[sex][at] for each in sizes)
        for (sex, gender), (at, ages) in product(
            enumerate(["male", "female"]), enumerate(AGE_CLASSES)
        )
        if sizes[1][sex][at]
    }
    assert counts.read(file, {"row-counts": "one"}) == truth
    assert counts.read(file, {"role:E": "count", "give:population": "1"}) == truth


def test_a_small_areas_counts_of_0_and_1_are_no_yes_and_no():
    truth = {key: (n % 2, of) for key, (n, of) in counts.TRUTH.items()}
    assert counts.read(as_csv([counts.HEAD, *([*k, *v] for k, v in truth.items())])) == truth


@pytest.mark.parametrize(
    ("answer", "parts"),
    [
        ("sum", lambda n, of: [(9, 100), (n - 9, of - 100)]),
        ("counts", lambda n, of: [(9, of), (n - 9, of)]),
        ("once", lambda n, of: [(n, of), (n, of)]),
    ],
)
def test_repeated_rows_of_counts_are_asked_about(answer, parts):
    rows = [[*key, *part] for key, figures in counts.TRUTH.items() for part in parts(*figures)]
    assert asked(counts.read, file := as_csv([counts.HEAD, *rows])) == "repeats"
    assert counts.read(file, {"repeats": answer}) == counts.TRUTH


def communes(sizes, style=""):
    rows = [["Jahr", "Gemeinde", *AGE_CLASSES]]
    rows += [[2024, name.replace("_", style), *[n] * 7] for name, n in sizes.items()]
    if style:
        return as_csv(rows)
    with xlsxwriter.Workbook(file := io.BytesIO()) as book:
        sheet, indent = book.add_worksheet(), book.add_format({"indent": 1})
        for at, (row, name) in enumerate(zip(rows, ["", *sizes], strict=True)):
            sheet.write_row(at, 0, row)
            sheet.write(at, 1, row[1], indent if "_" in name else None)
    return file.getvalue()


@pytest.mark.parametrize("style", ["   ", "\u00a0\u00a0", "– ", "- ", ""])
def test_a_region_that_is_only_indented_is_asked_about(style):
    file = communes({"Oberdorf": 300, "_Weiler": 40, "Unterdorf": 210}, style)
    assert asked(population, file, None, "ZG") == "of-which"
    for answer, total in (("skip", 510), ("read", 550)):
        read = population(file, {"of-which": answer}, "ZG").population
        assert read.persons.sum() == approx(7 * total)
    under_total = communes({"Total": 510, "_Oberdorf": 300, "_Unterdorf": 210}, style)
    assert population(under_total, None, "ZG").population.persons.sum() == approx(7 * 510)


def test_an_indented_row_of_a_summary_is_asked_about_but_no_indented_name():
    summary = "Gruppe;Stufe;Anzahl|Linde;3;10|   Demenz;3;4|Eiche;7;20"
    assert asked(levels, summary) == "of-which"
    assert levels(summary, {"of-which": "skip"}) == {3: 10, 7: 20}
    assert levels("Name;Stufe|Muster;3|   Meier;3|Keller;7") == {3: 2, 7: 1}


def test_an_old_workbook_shows_what_it_hides_strikes_and_indents():
    file, given = (ROOT / "tests/fixtures/marked.xls").read_bytes(), {}
    for key in ("hidden-rows", "struck-rows", "of-which", "hidden-columns"):
        assert asked(levels, file, given) == key
        given[key] = "read" if key == "hidden-columns" else "skip"
    assert levels(file, given) == {3: 10, 7: 20}


@pytest.mark.parametrize("arrow", [" -> ", "→", " => ", ">"])
def test_one_answer_reads_all_changes_of_level(arrow):
    file = "Name;Stufe|A;3_5|B;7|C;11_12|D;5".replace("_", arrow)
    assert asked(levels, file) == "arrows"
    assert levels(file, {"arrows": "after"}) == {5: 2, 7: 1, 12: 1}
    assert levels(file, {"arrows": "before"}) == {3: 1, 5: 1, 7: 1, 11: 1}


@pytest.mark.parametrize("word", ["", "Stufe ", "Degré ", "Livello ", "Level "])
def test_levels_may_be_roman_numerals_but_not_those_of_a_shorter_scale(word):
    file = "Name;Stufe|A;_I|B;_IV|C;_IX|D;_X|E;_XII|F;_IV".replace("_", word)
    assert levels(file) == {1: 1, 4: 2, 9: 1, 10: 1, 12: 1}
    assert read_list(open_list(office_file("Name;Stufe|A;I|B;II|C;III|D;IV"))).bad_rows


@pytest.mark.parametrize(
    "title",
    ["Statistisches Jahrbuch 2026", "Édition 2026", "Pubblicato nel 2026", "As of 12.03.2026"],
)
def test_a_year_that_dates_the_file_is_asked_about(title):
    rows = [[row[0], *row[2:]] for row in long_rows(years=(2025,))]
    assert asked(population, [[title], *rows]) == "year"
    assert is_right(population([[title], *rows], {"year": "2025"}), years=(2025,))
    assert is_right(population([["Bevölkerung am 31.12.2025"], *rows]), years=(2025,))


def test_a_case_is_a_person_and_only_the_end_of_a_stay_has_a_reason_of_exit():
    rows = [["Fall", "Du", "Au", "Niveau", "Motif de fin"]]
    for n in range(1001, 1009):
        rows += [[n, "01.01.2023", "30.06.2023", 3, "Réévaluation"]]
        rows += [[n, "01.07.2023", f"{n - 990}.05.2024", 8, ("Décès", "Transfert")[n % 2]]]
    result = check(
        read_records(as_csv(rows), Setup(), Answers({"reasons-E": "yes", "start-day": "first-row"}))
    )
    assert len({*result.panel.person}) == 8
    assert "Transfert" in str(result.notes) and "Réévaluation" not in str(result.notes)


def residents(heading, marks):
    rows = [[f"M{n:c}", n % 12 + 1, marks[n % 6 > 0]] for n in range(97, 121)]
    return as_csv([["Name", "Stufe", heading], *rows])


@pytest.mark.parametrize(
    ("heading", "marks"),
    [
        ("gelöscht", (1, 0)),
        ("Storno", ("x", "")),
        ("Dossier", ("clôturé", "ouvert")),
        ("Stato", ("chiuso", "aperto")),
        ("is_current", ("false", "true")),
    ],
)
def test_a_column_that_voids_some_residents_is_asked_about(heading, marks):
    key = asked(levels, file := residents(heading, marks))
    assert levels(file, {key: "left"}).total() == 20
    assert levels(residents("Diabetes", ("ja", "nein"))).total() == 24


@pytest.mark.parametrize("heading", ["gültig", "valide", "valido", "is_valid"])
def test_a_record_that_is_not_valid_is_asked_about(heading):
    rows = "1;1.1.2023;3;1|1;1.3.2023;12;0|1;1.6.2023;8;1|2;1.1.2023;8;1|2;1.6.2023;3;1"
    assert asked(story, file := f"Nr;Datum;Stufe;{heading}|{rows}") == "cancelled-D"
    assert story(file, **{"cancelled-D": "skip"}) == "A0C151 C0A151"


def test_a_resident_who_stands_twice_without_a_number_is_asked_about():
    file = "Name;Geburtsdatum;Stufe|Muster;1.2.1938;3|Meier;5.6.1940;7|Muster;1.2.1938;5"
    assert asked(levels, file) == "twice"
    assert levels(file, {"twice": "last"}) == {5: 1, 7: 1}
    assert levels(file, {"twice": "first"}) == {3: 1, 7: 1}
    assert levels(file, {"twice": "all"}).total() == 3
    assert levels(file.replace("1938;5", "1939;5")).total() == 3
    namesakes = "17;Keller;1.2.1938;1.1.2020;3|28;Keller;1.2.1938;1.1.2023;5|30;Meier;;;5"
    assert levels(f"Nr;Name;Geburtsdatum;Eintritt;Stufe|{namesakes}").total() == 3


@pytest.mark.parametrize("unit", ["in 1000", "en milliers", "in migliaia", "in thousands"])
def test_a_population_in_thousands_is_multiplied_wherever_that_is_said(unit):
    rows = [[*row[:4], row[4] / 1000] for row in ROWS]
    assert asked(population, [HEAD, *rows, [], [f"* {unit}"]]) == "unit"
    assert is_right(population([HEAD, *rows, [], [f"* {unit}"]], {"unit": "1000"}))
    with pytest.raises(InputError, match="role:E=count"):
        population([[unit], HEAD, *rows])
    assert asked(population, [[unit], HEAD, *rows], {"role:E": "count"}) == "unit"
    assert is_right(population([[unit], HEAD, *rows], {"role:E": "count", "unit": "1000"}))


@pytest.mark.parametrize(
    ("title", "key"),
    [
        ("pro 1000 Einwohner", "unit"),
        ("Indice (2020 = 100)", "unit"),
        ("Mittlere ständige Wohnbevölkerung nach Alter und Geschlecht", "everyone"),
        ("Population dans les ménages privés", "everyone"),
        ("Popolazione di nazionalità svizzera", "everyone"),
        ("People in private households", "everyone"),
    ],
)
def test_a_title_that_speaks_of_other_figures_is_asked_about(title, key):
    assert asked(population, [[title], HEAD, *ROWS]) == key


def test_counts_that_are_rates_or_thousands_without_such_a_heading_are_asked_about():
    def file(title, figures):
        return as_csv(
            [[title], counts.HEAD, *([*k, *figures(*v)] for k, v in counts.TRUTH.items())]
        )

    for content, given in (
        (file("Tabelle 3", lambda n, of: (n / of, of)), {"rate-per": "1"}),
        (file("Tableau 3", lambda n, of: (f"{100 * n / of}%", of)), {"rate-per": "100"}),
        (file("Casi per 1000", lambda n, of: (1000 * n / of, of)), {"rate-per": "1000"}),
        (file("In thousands", lambda n, of: (n / 1000, of / 1000)), {"thousands": "all"}),
        (file("Bevölkerung in 1000", lambda n, of: (n, of / 1000)), {"thousands": "population"}),
    ):
        assert asked(counts.read, content) in given
        assert counts.read(content, given) == {k: approx(v) for k, v in counts.TRUTH.items()}


def test_a_second_column_of_people_in_care_is_asked_about():
    rows = [[*key, n - n // 3, n // 3, of] for key, (n, of) in counts.TRUTH.items()]
    file = as_csv([[*counts.LABELS, "Bewohner", "Spitex", "Einwohner"], *rows])
    assert asked(counts.read, file) == "further-F"
    assert counts.read(file, {"further-F": "sum"}) == counts.TRUTH
    for own, other in (("Bewohner", "Vorjahr"), ("Pflegebedürftige insgesamt", "Spitex")):
        assert counts.read(as_csv([[*counts.LABELS, own, other, "Einwohner"], *rows]))
