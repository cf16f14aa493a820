"""What offices do to their tables, for each reader: the right figures, or a question for them."""

import io
import random
from datetime import date, timedelta
from unicodedata import normalize

import pytest
import xlsxwriter
from pytest import approx

from compute.fitting import Setup, check, read_records
from compute.fitting.states import DEAD
from data.messages import InputError
from data.populations import labels, phrases
from data.populations.population import AGE_CLASSES
from data.prevalence_counts import read_counts
from data.reading.questions import Answers, Unanswered
from data.region_lists.reading import read_regions
from tests.made_up import as_csv, long_rows, office_file, persons, workbook
from tests.unit.data.test_list_cases import HEAD, PEOPLE, asked, beside, census
from tests.unit.data.test_population_corrections import is_right, read

# Resident lists


def struck(cells):
    file = io.BytesIO()
    with xlsxwriter.Workbook(file) as book:
        sheet = book.add_worksheet()
        bold, strike = (book.add_format({it: True}) for it in ("bold", "font_strikeout"))
        for y, row in enumerate([HEAD, *PEOPLE]):
            for x, cell in enumerate([*row, None]):
                sheet.write(y, x, cell, strike if (y, x) in cells else bold)
    return file.getvalue()


def test_rows_that_are_struck_through_are_asked_about_apart_from_single_cells():
    file = struck({(y, x) for y in (2, 5, 6) for x in range(4)} | {(9, 3)})
    assert asked(file) == ["struck-rows"] and asked(file, struck_rows="skip") == ["struck-cells"]
    answers = [("read", "read"), ("skip", "read"), ("skip", "skip")]
    assert [census(file, struck_rows=a, struck_cells=b).total for a, b in answers] == [20, 17, 16]
    assert census(struck({(3, 4)})).total == 20  # an empty cell


def test_nothing_is_left_of_a_file_that_is_all_struck_through():
    with pytest.raises(InputError, match="empty"):
        census(struck({(y, x) for y in range(21) for x in range(4)}), struck_rows="skip")


@pytest.mark.parametrize(
    ("remark", "key"),
    [
        ("+ 12.11.2026", "dates-e"),
        ("12.11.26", "dates-e"),
        ("am 3.11.26 verstorben", "column-e"),
        ("le 3.11.2026 décédée", "column-e"),
        ("03/11/2026: dimessa", "column-e"),
    ],
)
def test_a_remark_that_may_be_an_exit_is_asked_about(remark, key):
    file = beside("Notiz", [remark, "Diabetes", "Rollator", *[""] * 17])
    assert asked(file) == [key]
    assert [census(file, **{key: it}).total for it in ("left", "here")] == [19, 20]


@pytest.mark.parametrize(
    "words",
    [
        "Livello di cura;precedente;attuale",
        "Pflegestufe;alt;neu",
        "Niveau de soins;précédent;actuel",
        "Care level;previous;current",
    ],
)
def test_two_columns_under_one_heading_are_told_apart_by_the_row_below(words):
    over, before, now = words.split(";")
    file = office_file(f"Name;Sesso;{over};|;;{before};{now}|Ott;F;2;5|Rey;M;3;11|Egg;F;5;5")
    assert census(file).by_state == {"A": 0, "B": 2, "C": 0, "D": 1} and not census(file).bad


def test_a_letter_names_its_column_even_if_a_cell_holds_it():
    file = office_file("Name;Sexe;Lit;Aile;Table;Besoin|Ott;F;a;x;u;5|Rey;M;b;x;u;11")
    assert census(file, **{"role:F": "level"}).by_state == {"A": 0, "B": 1, "C": 0, "D": 1}


def test_the_days_on_an_invoice_are_not_taken_for_residents():
    file = office_file("Bewohner;Stufe;Anzahl|Ott Anna;5;30|Rey Urs;11;30|Egg Ida;4;12")
    assert asked(file) == ["count"] and census(file, count="none").total == 3


@pytest.mark.parametrize("months", [("Monat", 9, 10), ("Mois", "septembre", "octobre")])
def test_of_a_summary_by_year_and_month_the_last_month_counts(months):
    head, *both = months
    rows = [[2026, it, level, n] for n, it in enumerate(both, 3) for level in (2, 8)]
    found = census(as_csv([["Jahr", head, "Stufe", "Anzahl"], [2025, both[1], 2, 9], *rows]))
    assert found.by_state == {"A": 4, "B": 0, "C": 4, "D": 0}


def test_a_line_of_dashes_is_no_resident():
    assert census(as_csv([HEAD, ["---"] * 4, *PEOPLE])) == census(as_csv([HEAD, *PEOPLE]))


# Records

END = date(2025, 12, 31)


def stays():
    """Each has its number, its periods (from, to, level), and "dead", "left" or nothing."""
    chance = random.Random(3)
    for number in range(101, 181):
        day, level, periods = date(2022, 1, 1) + timedelta(chance.randrange(1200)), 2, []
        while day < END and len(periods) <= number % 4:
            level += chance.choice((1, 2))
            last = day + timedelta(chance.randrange(70, 400))
            periods.append((day, last if last < END else None, level))
            day = last + timedelta(1)
        yield number, periods, periods[-1][1] and chance.choice(("dead", "dead", "left"))


STAYS = [*stays()]
PLAIN = ["Nr", "Gültig ab", "Stufe", "Austritt"]


def written(day):
    return f"{day:%d.%m.%Y}" if day else ""


def period_rows(*more):
    return [
        [n, written(first), level, written(periods[-1][1]), *(it.get(end, "") for it in more)]
        for n, periods, end in STAYS
        for first, _, level in periods
    ]


def figures(rows, /, **answers):
    """People, deaths and years at risk."""
    given = Answers({"export-day": written(END), **answers})
    panel = check(read_records(as_csv(rows), Setup(), given)).panel
    people = {*panel.person.tolist()}
    years = sum(panel.time[panel.person == it].max() for it in people)
    return len(people), (panel.state == DEAD).sum(), years


def question(rows, **answers):
    with pytest.raises(Unanswered) as error:
        figures(rows, **answers)
    return [each.key for each in error.value.questions]


TRUE = (
    len(STAYS),
    sum(end == "dead" for *_, end in STAYS),
    approx(sum(((its[-1][1] or END) - its[0][0]).days for _, its, _ in STAYS) / 365.25, abs=0.25),
)
REASONS = {"dead": "verstorben", "left": "nach Hause"}


def test_a_column_that_differs_only_where_stays_have_ended_may_tell_the_deaths():
    rows = [[*PLAIN, "Flag"], *period_rows({"dead": 1, "left": 0, None: 0})]
    assert question(rows) == ["reasons-E"] and figures(rows, **{"reasons-E": "no"})[1] == 0
    assert figures(rows, **{"reasons-E": "yes", "reason-1": "died", "reason-0": "left"}) == TRUE


def test_a_column_that_differs_for_everyone_does_not():
    assert figures([[*PLAIN, "Flag"], *([*it, it[0] % 2] for it in period_rows())])[1] == 0


def test_a_column_of_deaths_that_cannot_be_read_is_not_passed_over():
    rows = [[*PLAIN, "Todesdatum"], *period_rows({"dead": "KW 12/24"})]
    assert question(rows) == ["unreadable-death-date"]


@pytest.mark.parametrize("word", ["refusé", "abgelehnt", "respinto", "draft", "Z9"])
def test_requests_that_never_applied_are_asked_about(word):
    rows = [[*row, "ok"] for row in period_rows(REASONS)]
    for n, periods, end in STAYS[::3]:
        day = written(periods[0][0] + timedelta(5))
        rows.append([n, day, 12, written(periods[-1][1]), REASONS.get(end, ""), word])
    rows.insert(0, [*PLAIN, "Grund", "Entscheid"])
    (key,) = question(rows)
    given = Answers({"export-day": written(END), key: "skip"})
    records = read_records(as_csv(rows), Setup(), given)
    assert key.startswith("applied-F") and records.rows.size == len(period_rows())


@pytest.mark.parametrize("form", ["{} - {}", "{}–{}", "du {} au {}", "{} bis {}", "dal {} al {}"])
def test_a_period_may_stand_in_one_cell(form):
    words = {"dead": "deceduto/a", "left": "dimesso/a", None: ""}
    rows = [
        [n, form.format(written(a), written(b)), level, words[end] * (b == periods[-1][1])]
        for n, periods, end in STAYS
        for a, b, level in periods
    ]
    assert figures([["Nr", "Periodo", "Livello", "Esito"], *rows]) == TRUE


def test_codes_beside_the_end_of_a_last_period_may_tell_the_deaths():
    codes = {"dead": "T", "left": "A", None: ""}
    rows = [["Nr", "von", "bis", "Stufe", "Kz"]] + [
        [n, written(a), written(b), level, codes[end] * (b == periods[-1][1])]
        for n, periods, end in STAYS
        for a, b, level in periods
    ]
    assert question(rows) == ["reasons-E"]
    assert figures(rows, **{"reasons-E": "yes", "reason-t": "died", "reason-a": "left"}) == TRUE


def test_a_row_for_each_month_of_a_stay_is_dated_within_it():
    rows = [["Jahr", "Monat", "Nr", "Stufe", "Eintritt", "Austritt", "Grund"]]
    for n, periods, end in STAYS:
        stay = written(periods[0][0]), written(periods[-1][1]), REASONS.get(end, "")
        days = (
            (a + timedelta(at), k) for a, b, k in periods for at in range(((b or END) - a).days + 1)
        )
        months = {(day.year, day.month): level for day, level in days}
        rows += [[*month, n, level, *stay] for month, level in months.items()]
    people, deaths, years = figures(rows)
    late = sum(max(15 - its[0][0].day, 0) for _, its, _ in STAYS) / 365.25  # first seen mid-month
    assert (people, deaths) == TRUE[:2] and years <= TRUE[2].expected + 0.01 <= years + late + 0.02


def test_a_year_a_month_and_a_day_make_a_date():
    rows = [[n, *map(int, day.split(".")), *rest] for n, day, *rest in period_rows(REASONS)]
    head = ["Nr", "Tag", "Monat", "Jahr", "Stufe", "Austritt", "Grund"]
    assert figures([head, *rows], rows="periods") == TRUE


def test_a_persons_header_is_no_lost_row():
    rows = [["Nr", "Austritt", "Grund", "Stufe ab", "Stufe"]]
    for n, periods, end in STAYS:
        rows.append([n, written(periods[-1][1]), REASONS.get(end, ""), "", ""])
        rows += [["", "", "", written(first), level] for first, _, level in periods]
    assert figures(rows) == TRUE


@pytest.mark.parametrize(
    "words",
    ["Entrée;Degré à l’entrée;Changement;Nouveau degré", "Eintritt;Stufe bei Eintritt;Datum;Stufe"],
)
def test_the_level_at_entry_leads_those_beside_it(words):
    entry, first, day, level = words.split(";")
    head = [entry, first, *(f"{it} {n}" for n in (1, 2, 3) for it in (day, level))]
    rows = [["Personen-Nr", *head, "Austritt", "Grund"]]
    for n, periods, end in STAYS:
        cells = [it for a, _, k in periods for it in (written(a), k)] + [""] * 6
        rows.append([n, *cells[:8], written(periods[-1][1]), REASONS.get(end, "")])
    assert figures(rows, rows="periods") == TRUE
    shown = next(read_records(as_csv(rows), Setup(rows="periods")).document.proposals()).roles
    assert [shown[at] for at in range(1, 9)] == ["time", "state"] * 4


def test_an_accent_makes_one_word_however_it_is_typed():
    rows = [[*PLAIN, "Grund"], *period_rows({"dead": "verstorben", "left": "Résidence"})]
    changed = next(row for row in rows if row[-1] == "Résidence")
    changed[-1] = normalize("NFD", changed[-1])
    records = read_records(as_csv(rows), Setup(), Answers({"reason-residence": "left"}))
    assert len(records.document.cells("exit-reason").texts) == 3


# Populations

VAUD = {"cantons": ("VD",), "years": (2025,)}


@pytest.mark.parametrize(
    "label",
    ["65 bis unter 70 Jahre", "65 - <70", "de 65 à moins de 70 ans", "da 65 a meno di 70 anni"],
)
def test_a_class_may_end_below_an_age(label):
    assert labels.age(label) == labels.age("65 to under 70") == (65, 69)


def test_an_m_before_an_age_is_the_men():
    assert phrases.heading_facts("M_95PLUS") == {"gender": "male", "age": (95, float("inf"))}
    assert phrases.heading_facts("M 70") == {"gender": "male", "age": (70, 70)}
    assert labels.age("95 u. m.") == (95, float("inf"))


@pytest.mark.parametrize("heading", ["year", "Date de référence"])
def test_of_quarterly_counts_those_of_31_december_are_read(heading):
    head, *body = long_rows(**VAUD)
    rows = [
        [row[0], f"{day}.2025", *row[2:4], row[4] + more]
        for day, more in (("30.06", 9), ("30.09", 5), ("31.12", 0))
        for row in body
    ]
    assert is_right(read([[head[0], heading, *head[2:]], *rows]), **VAUD)


def test_a_year_may_have_its_digits_grouped():
    head, *body = long_rows(**VAUD)
    assert is_right(read([head, *([row[0], "2’025", *row[2:]] for row in body)]), **VAUD)


def test_nationalities_may_be_abbreviated():
    rows = [["Kanton Waadt 2025"], ["Alter", "CH m", "CH w", "Ausl. m", "Ausl. w"]]
    for age in AGE_CLASSES:
        rows.append([age, *(persons("VD", 2025, g, age) - 2 for g in ("male", "female")), 2, 2])
    assert is_right(read(rows), **VAUD)


def test_final_figures_can_go_before_provisional_ones_without_losing_a_year():
    axes = {"cantons": ("VD",), "years": (2024, 2025)}
    head, *body = long_rows(**axes)
    rows = [[*row, "final" if row[1] == 2024 else "provisional"] for row in body]
    rows += [[*row[:4], row[4] + 7, "provisional"] for row in body if row[1] == 2024]
    assert is_right(read([[*head, "Stand"], *rows], {"column-F": "prefer-final"}), **axes)


# Counts

LABELS = ["Kanton", "Jahr", "Geschlecht", "Alter"]
CELLS = [
    (["UR", year, gender, age], 20 + 7 * at, 1230 - 105 * at)
    for year in (2023, 2024)
    for gender in ("Männer", "Frauen")
    for at, age in enumerate(AGE_CLASSES)
]


def counted(content):
    return {cell: its[:2] for cell, its in read_counts(content).cells.items()}


CONTROL = as_csv([[*LABELS, "Fälle", "Bevölkerung"], *([*k, n, of] for k, n, of in CELLS)])


@pytest.mark.parametrize(
    "unit", ["(thousands)", "in 1000", "en milliers", "(migliaia)", "in 1’000"]
)
@pytest.mark.parametrize("scaled", [0, 1])
def test_a_column_may_count_thousands(unit, scaled):
    rows = [["Pflegebedürftige", "Population"], *(its for _, *its in CELLS)]
    for at, row in enumerate(rows):
        row[scaled] = f"{row[scaled] / 1000:.3f}" if at else f"{row[scaled]} {unit}"
    keys = [LABELS, *(key for key, *_ in CELLS)]
    assert counted(as_csv([*map(list.__add__, keys, rows)])) == counted(CONTROL)


@pytest.mark.parametrize("headings", [("Pflegebedürftige", "Einwohner"), ("Anzahl", "Anzahl")])
def test_the_population_may_stand_on_a_sheet_of_its_own(headings):
    cases = [[*LABELS, headings[0]], *([*key, n] for key, n, _ in CELLS)]
    people = [[*LABELS, headings[1]], *([*key, of] for key, _, of in CELLS[::-1])]
    assert counted(workbook({"Fälle": cases, "Bevölkerung": people})) == counted(CONTROL)
    for lacking in (
        {"Fälle": cases[:-1], "Bevölkerung": people},
        {"Fälle": cases, "Bevölkerung": people[:-1]},
    ):
        with pytest.raises(InputError, match="lacks its population"):
            counted(workbook(lacking))


# Regions


def test_a_regions_name_is_one_with_a_full_stop_too():
    found = read_regions(office_file("Gemeinde;Region|Sursee;Nord|Oberkirch;Nord.|Horw;Süd"))
    assert found.regions == {"Nord": [1095, 1103], "Süd": [1058]}
