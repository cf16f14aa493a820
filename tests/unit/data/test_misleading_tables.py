"""Tables whose plain reading gives wrong figures, and tables in the forms of paper lists."""

from datetime import date

import pytest

from data.reading.questions import Answers
from data.residents.listing import open_list, read_list
from tests.integration.data import test_count_shapes as counts
from tests.made_up import as_csv, workbook
from tests.unit.data.test_any_file_has_a_way import asked, levels
from tests.unit.data.test_population_corrections import read as population
from tests.unit.data.test_record_shapes import story

AGES = ["65-69", "70-74", "75-79", "80-84", "85-89", "90-94", "95+"]
MEN, WOMEN = [900, 800, 700, 500, 300, 100, 20], [950, 850, 750, 600, 400, 200, 60]
BOTH = [*zip(AGES, MEN, WOMEN, strict=True)]


def persons(rows, given=None):
    return population(rows, given).population.persons.reshape(2, -1).tolist()


@pytest.mark.parametrize("word", ["Budget", "Prévision", "Preventivo", "Target"])
def test_a_budget_is_no_count(word):
    rows = [["Stufe", f"{word} 2025", "Bestand 2024"], [2, 9, 4], [5, 9, 6], [8, 9, 7]]
    assert levels(as_csv(rows)) == {2: 4, 5: 6, 8: 7}
    sheets = {f"{word} 2025": [["Stufe", "Anzahl"], [2, 9], [5, 9]]}
    sheets["2024"] = [["Stufe", "Anzahl"], [2, 4], [5, 6]]
    assert asked(levels, workbook(sheets)).startswith("part")


@pytest.mark.parametrize(
    "words",
    [
        "Im Spital, Zimmer reserviert",
        "À l’hôpital, chambre réservée",
        "In ospedale, camera riservata",
        "In hospital, room reserved",
    ],
)
def test_people_in_hospital_are_not_taken_for_applicants(words):
    rows = [["Name", "Sex", "Level"], ["Haus A"], ["Rey", "f", 2], ["Egli", "m", 2]]
    file = as_csv([*rows, [words], ["Moser", "f", 7]])
    assert levels(file, {asked(levels, file): "here"}) == {2: 2, 7: 1}


def test_rare_codes_are_asked_about_and_even_ones_are_not():
    def listed(every):
        rows = ([f"P{n}", 3, "LZ" if n % every else "TG"] for n in range(30))
        return as_csv([["Name", "Stufe", "AA"], *rows])

    assert asked(levels, listed(6)) == "kind-c-tg"
    assert levels(listed(6), {"kind-c-tg": "other"}) == {3: 25}
    assert levels(listed(2)) == {3: 30}


@pytest.mark.parametrize("title", ["in Prozent", "en %", "in percentuale", "per cent"])
def test_a_summary_in_per_cent_is_asked_about(title):
    rows = [["Stufe", "Bewohner"], [2, 20], [5, 45], [8, 36]]
    assert asked(levels, as_csv([[title], *rows])) == "per-cent"
    assert levels(as_csv(rows)) == {2: 20, 5: 45, 8: 36}


@pytest.mark.parametrize(
    "units", [("Min.", "Std."), ("jour", "semaine"), ("minuti", "ore"), ("week", "month")]
)
def test_care_in_changing_units_is_asked_about(units):
    rows = [[f"P{n}", 50, units[n % 2]] for n in range(6)]
    file = as_csv([["Name", "Pflegeminuten", "Einheit"], *rows])
    assert asked(levels, file) == "units-C"
    assert levels(file, {"keep:C": units[0]}) == {3: 3}


@pytest.mark.parametrize("units", [("Personen", "Tausend"), ("nombre", "%"), ("persone", "in 100")])
def test_counts_in_changing_units_are_asked_about(units):
    rows = [["UR", 2024, age, n, units[n > 400]] for age, n, _ in BOTH]
    assert asked(population, [["Kanton", "Jahr", "Alter", "Anzahl", "Einheit"], *rows]) == "units-E"
    rows = [[*row, units[at % 2]] for at, row in enumerate(counts.ROWS)]
    assert asked(counts.read, as_csv([[*counts.HEAD, "unit"], *rows])) == "units-G"


@pytest.mark.parametrize(
    "title",
    ["Heimbewohner", "Résidents en EMS", "Ospiti delle case per anziani", "Nursing home residents"],
)
def test_the_residents_of_homes_are_no_population(title):
    rows = [["Alter", "Männer", "Frauen"], *BOTH]
    assert asked(population, [[title], ["Kanton Uri 2024"], *rows]) == "everyone"
    assert persons([["inkl. Heimbewohner"], ["Kanton Uri 2024"], *rows]) == [MEN, WOMEN]


@pytest.mark.parametrize("words", ["Nachrichtlich:", "Pour mémoire", "Già compresi", "Memo items"])
def test_memo_items_are_not_added(words):
    rows = [["Uri 2024"], ["Gemeinde", *AGES], ["Altdorf", *MEN], ["Silenen", *WOMEN]]
    rows += [[words], ["Bristen", *[9] * 7]]
    assert asked(population, rows) == "of-which-below"
    assert sum(map(sum, persons(rows, {"skip-rows": "6"}))) == pytest.approx(sum(MEN + WOMEN))


def test_projected_years_are_not_fitted_unasked():
    year, at = date.today().year + 5, counts.HEAD.index("year")
    ahead = {(*row[:at], year, *row[at + 1 : 4]): row[4:] for row in counts.ROWS}
    file = as_csv([counts.HEAD, *counts.ROWS, *([*key, *it] for key, it in ahead.items())])
    assert asked(counts.read, file) == "projections"
    assert counts.read(file, {"projections": "skip"}) == counts.TRUTH


def test_a_couple_may_share_a_row():
    rows = [["Name", "Geschlecht", "Stufe"], ["Rey", "w", 2], ["Egli", "m/w", "4/7"]]
    groups = read_list(open_list(as_csv(rows), answers=Answers())).census.with_level
    assert {(it.gender, it.level) for it in groups} == {("female", 2), ("male", 4), ("female", 7)}


def test_a_level_that_is_written_once_holds_for_the_rows_below():
    rows = [[f"P{n}", "f", n // 3 + 1 if n % 3 == 0 else ""] for n in range(9)]
    file = as_csv([["Name", "Sex", "Level"], *rows])
    assert asked(levels, file) == "level-above"
    assert levels(file, {"level-above": "yes"}) == {1: 3, 2: 3, 3: 3}


def test_a_board_with_a_column_for_each_resident_is_turned():
    rows = [["Name", "Rey", "Egli", "Moser"], ["Sex", "f", "m", "f"], ["Level", 2, 7, 7]]
    assert levels(as_csv(rows), {"turn": "yes"}) == {2: 1, 7: 2}


def test_panels_may_have_the_age_between_men_and_women():
    cells = [[men, age, women] for age, men, women in [("60-64", 1, 1), *BOTH]]
    rows = [["Hommes", "Âge", "Femmes"] * 2, *(cells[at] + cells[at + 4] for at in range(4))]
    assert persons([["Jura 2024"], *rows]) == [MEN, WOMEN]


def test_women_in_brackets_are_split_off():
    rows = [["Uri 2024"], ["Alter", "Total"], *([age, f"{a + b} ({b})"] for age, a, b in BOTH)]
    assert persons(rows, {"split:B": "(", "means:C:Total": "Frauen"}) == [MEN, WOMEN]


def test_ages_may_be_intervals():
    ages = [*(f"[{age},{age + 5})" for age in range(65, 95, 5)), "[95,Inf)"]
    rows = [["Uri 2024"], ["Age", "Men", "Women"], *zip(ages, MEN, WOMEN, strict=True)]
    assert persons(rows) == [MEN, WOMEN]


def test_the_upper_version_of_a_period_may_count():
    days = [("1.3.2024", 2), ("11.3.2024", 5), ("11.3.2024", 8)]
    rows = [[n, day, level, "21.3.2024"] for n in range(3) for day, level in days]
    file = as_csv([["id", "Gültig ab", "Stufe", "Todesdatum"], *rows])
    assert asked(story, file) == "versions"
    assert story(file, versions="first").split() == ["A0B10†20"] * 3
    assert story(file, versions="last").split() == ["A0C10†20"] * 3


def test_a_new_number_is_linked_to_the_earlier_one():
    rows = [[100 + n, "", "1.3.2024", 2, ""] for n in range(10)]
    rows += [[500 + n, 100 + n, "11.3.2024", 5, "21.3.2024"] for n in range(10)]
    file = as_csv([["id", "Altsystem", "Gültig ab", "Stufe", "Todesdatum"], *rows])
    assert asked(story, file) == "earlier-B"
    assert story(file, **{"earlier-B": "same"}).split() == ["A0B10†20"] * 10


@pytest.mark.parametrize("heading", ["geloescht_am", "efface_le", "eliminato il", "deleted at"])
def test_rows_with_a_day_of_deletion_are_asked_about(heading):
    rows = [[n, "1.3.2024", 2, "21.3.2024", "NULL"] for n in range(15)]
    rows += [[n, "5.3.2024", 8, "21.3.2024", f"{n + 6}.3.2024"] for n in range(15)]
    file = as_csv([["id", "Gültig ab", "Stufe", "Todesdatum", heading], *rows])
    assert asked(story, file) == "cancelled-E"
    assert story(file, **{"cancelled-E": "skip"}).split() == ["A0†20"] * 15


@pytest.mark.parametrize("mark", ['"', "idem", "dito", "〃"])
def test_ditto_marks_repeat_the_cell_above(mark):
    rows = [[7, "1.3.2024", 2], [mark, "3.3.2024", 5], [mark, "5.3.2024", 8]]
    rows += [[9, "1.4.2024", 8], [mark, "6.4.2024", 11]]
    assert story(workbook({"A": [["id", "Datum", "Stufe"], *rows]})) == "A0B2C4 C0D5"


@pytest.mark.parametrize(
    "reason", ["Ehemann verstorben", "conjoint décédé", "marito deceduto", "spouse died"]
)
def test_the_death_of_a_spouse_is_asked_about(reason):
    rows = [[7, "1.3.2024", 2, "9.3.2024", reason], [9, "1.3.2024", 5, "5.3.2024", "verstorben"]]
    file = as_csv([["id", "Gültig ab", "Stufe", "Austritt", "Austrittsgrund"], *rows])
    assert story(file, **{asked(story, file): "left"}) == "A0?8 B0†4"


@pytest.mark.parametrize("carried", ["Übertrag", "Report", "Riporto", "Carried forward"])
def test_a_journal_has_its_year_in_the_sheet_and_carries_people_over(carried):
    head = ["Datum", "id", "Ereignis", "Stufe"]
    first = [head, ["22.12.", 7, "Eintritt", 2], ["27.12.", 7, "Neue Stufe", 5]]
    second = [head, ["1.1.", 7, carried, 5], ["11.1.", 7, "Todesfall", ""]]
    assert story(workbook({"2023": first, "2024": second})) == "A0B5†20"


def test_each_level_may_have_a_column_of_dates():
    rows = [[7, "1.3.2024", "11.3.2024", "", "21.3.2024"], [9, "", "1.4.2024", "6.4.2024", ""]]
    head = ["id", "Stufe 2", "Stufe 5", "Stufe 8", "Todesdatum"]
    assert story(as_csv([head, *rows])) == "A0B10†20 B0C5"
