"""Whatever shape counts of people in care are written in, they give their figures or a question."""

import json
from itertools import product
from random import Random

import pytest
from pytest import approx

from data.messages import InputError
from data.populations.population import AGE_CLASSES, CLASS_STARTS
from data.prevalence_counts import read_counts
from data.reading.questions import Answers, Unanswered
from tests.harness import ROOT
from tests.made_up import as_csv, workbook

CASES = ROOT / "tests/fixtures/cases/counts"
WORDS = {  # in German, French, Italian and English
    "area": ("Kanton", "Canton", "Cantone", "Area"),
    "year": ("Jahr", "Année", "Anno", "Year"),
    "gender": ("Geschlecht", "Sexe", "Sesso", "Gender"),
    "age": ("Altersklasse", "Classe d'âge", "Età", "Age"),
    "count": ("Pflegebedürftige", "Personnes dépendantes", "Ospiti", "Cases"),
    "people": ("Ständige Wohnbevölkerung", "Population résidante", "Popolazione", "Inhabitants"),
    "male": ("Männer", "Hommes", "Uomini", "Men"),
    "female": ("Frauen", "Femmes", "Donne", "Women"),
    "open": ("{} und älter", "{} ans et plus", "{} e più", "{} and over"),
    "kind": ("Stufe", "Degré", "Fascia", "Band"),
    "measure": ("Kennzahl", "Indicateur", "Indicatore", "Indicator"),
    "rate": ("Anteil der Bevölkerung in %", "Taux", "Quota in %", "Share"),
    "remark": ("Quelle", "Remarque", "Nota", "Source"),
}
LABELS = {
    "area": ("GR", "TI", "VS"),
    "year": (2023, 2024),
    "gender": ("male", "female"),
    "age": AGE_CLASSES,
}
DRAW = Random(1).randrange
TRUTH = {key: (DRAW(30, 400), DRAW(500, 9000)) for key in product(*LABELS.values())}
HEAD = [*LABELS, "count", "population"]
ROWS = [[*key, *figures] for key, figures in TRUTH.items()]


def read(content, given=None):
    counts = read_counts(content, answers=Answers(given))
    assert "not understood" not in str(counts.account.entries())
    return {
        (it.area, it.year, it.gender, AGE_CLASSES[CLASS_STARTS.index(it.ages[0])]): figures[:2]
        for it, figures in counts.cells.items()
    }


def asked(content, given=None):
    with pytest.raises(Unanswered) as error:
        read(content, given)
    return error.value.questions[0]


def written(random):
    """A file, and the right answers to the questions that it may raise."""
    language = random.randrange(4)
    word = {key: each[language] for key, each in WORDS.items()}
    layout = random.choice(["long", "long", "kinds", "across", "measures"])
    across = random.choice(["year", "gender"]) if layout == "across" else None
    sheets = random.choice([None, None, "area"])
    down = [role for role in LABELS if role not in (across, sheets)]
    ages = [*AGE_CLASSES, *["80+"] * (random.random() < 0.4)]
    extras = random.sample(["rate", "remark"], random.randrange(3))

    def figures(at):
        own = AGE_CLASSES[3:] if at["age"] == "80+" else [at["age"]]
        cells = [TRUTH[at["area"], at["year"], at["gender"], age] for age in own]
        return [*map(sum, zip(*cells, strict=True))]

    def said(label):
        return word["open"].format(label[:2]) if str(label)[-1] == "+" else word.get(label, label)

    def records(at):
        if across:
            names = ("count", "people")
            pairs = (
                (it, zip(names, figures(at | {across: it}), strict=True)) for it in LABELS[across]
            )
            return [{f"{word[name]} {said(it)}": n for it, own in pairs for name, n in own}]
        count, people = figures(at)
        if layout == "measures":
            own = {"count": count, "people": people, "rate": 2.5}
            return [{word["measure"]: word[name], "n": n} for name, n in own.items()]
        plain = {word["count"]: count, word["people"]: people}
        if layout == "long":
            return [plain]
        parts = {"x": 20 * (4 if at["age"] == "80+" else 1)}
        parts["y"] = count - parts["x"]
        return [plain | {word["kind"]: kind, word["count"]: n} for kind, n in parts.items()]

    book, seed = {}, random.random()
    for area in LABELS["area"] if sheets else [None]:
        table = []
        for labels in product(*((LABELS | {"age": ages})[role] for role in down)):
            at = {"area": area} | dict(zip(down, labels, strict=True))
            more = {
                word[it]: {"rate": round(random.random(), 2), "remark": "SOMED"}[it]
                for it in extras
            }
            table += [{word[it]: said(at[it]) for it in down} | own | more for own in records(at)]
        headings = Random(seed).sample([*table[0]], len(table[0]))
        book[area or "T1"] = [headings, *([row[each] for each in headings] for row in table)]
    file = workbook(book) if sheets or random.random() < 0.3 else as_csv(book["T1"])
    return file, layout, word["count"]


@pytest.mark.parametrize("seed", range(200))
def test_any_shape_gives_the_same_figures_or_a_question(seed):
    (file, layout, count), given = written(Random(seed)), {}
    while True:
        try:
            assert read(file, given) == TRUTH
            return
        except Unanswered as error:
            (question,) = error.questions
            assert layout != "long" and question.key not in given
            options = question.options.items()
            given[question.key] = next(key for key, it in options if key == "sum" or it == count)


@pytest.mark.parametrize("name", ["and-older-subtotal.csv", "headings.csv"])
def test_a_case_gives_the_figures_of_the_control(name):
    assert read((CASES / name).read_bytes()) == read((CASES / "control.csv").read_bytes())


def test_an_area_is_one_however_its_accent_is_encoded(carecast):
    assert len({key[0] for key in read((CASES / "decomposed-accent.csv").read_bytes())}) == 2
    found = json.loads(carecast("prevalence", CASES / "decomposed-accent.csv", "--json")[1])
    assert found["coefficients"][0]["estimate"] == approx(-4.650, abs=5e-4)


def test_a_subtotal_of_ages_must_add_up_and_classes_must_not_overlap():
    assert asked(as_csv([HEAD, *ROWS, [*ROWS[0][:3], "80+", 1, 9]])).key == "totals"
    with pytest.raises(InputError, match="overlap"):
        read(as_csv([HEAD, *ROWS, [*ROWS[0][:3], "80", 1, 9]]))


def test_an_area_that_is_the_sum_of_others_is_asked_about():
    south = [
        ["Süd", *key[1:], *map(sum, zip(TRUTH[key], TRUTH["VS", *key[1:]], strict=True))]
        for key in TRUTH
        if key[0] == "GR"
    ]
    file = as_csv([HEAD, *ROWS, *south])
    assert asked(file).word == "Süd" and read(file, {"sum-area-sud": "total"}) == TRUTH


def test_kinds_of_people_have_their_own_populations_and_a_total_is_taken():
    def parts(row):
        return [*row[:4], 10, 100, "a"], [*row[:4], row[4] - 10, row[5] - 100, "b"]

    rows = [[*HEAD, "x"], *(part for row in ROWS for part in parts(row))]
    assert read(as_csv(rows), {"column-G": "sum"}) == TRUTH
    assert {*read(as_csv(rows), {"column-G": "a"}).values()} == {(10, 100)}
    assert read(as_csv(rows + [[*row, "Total"] for row in ROWS])) == TRUTH
    given = {"column-G": "sum", "sum-column-G-c": "total"}
    assert read(as_csv(rows + [[*row, "c"] for row in ROWS]), given) == TRUTH


def test_the_population_of_a_whole_area_is_asked_about():
    file = as_csv([[*HEAD, "x"], *([*row[:5], 200_000, row[5]] for row in ROWS)])
    assert asked(file).key == "same-population"
    assert read(file, {"role:x": "population"}) == TRUTH


def test_a_sheet_like_the_others_is_not_passed_over_in_silence():
    file = workbook({"a": [HEAD, *ROWS], "b": [[*LABELS, "x", "y"], *ROWS[:14]]})
    assert read(file, {asked(file).key: "skip"}) == TRUTH


def test_a_long_table_is_refused():
    with pytest.raises(InputError, match=r"more than 200.?000 rows"):
        read(as_csv([HEAD]) + b"a;b\n" * 400_001)


def test_columns_that_are_given_one_role_are_added_up():
    head = [*LABELS, "Heim", "Spitex", "population"]
    rows = [[*key, cases - 30 or "-", 30, people] for key, (cases, people) in TRUTH.items()]
    given = {"role:Heim": "count", "role:Spitex": "count"}
    assert read(as_csv([head, *rows]), given) == TRUTH
    rows[3][5] = "X"
    with pytest.raises(InputError, match=r"Row 5.* \+ X"):
        read(as_csv([head, *rows]), given)


def test_rival_columns_may_be_added_up():
    heads = [*HEAD[:4], "Pflegebedürftige im Heim", "Pflegebedürftige zu Hause", HEAD[5]]
    table = as_csv([heads, *([*row[:4], row[4] - 3, 3, row[5]] for row in ROWS)])
    assert read(table, {"count": "all"}) == TRUTH


def test_measures_that_differ_only_in_case_can_each_be_chosen():
    years, cells = sorted({row[1] for row in ROWS}), {}
    for area, _, gender, age, count, size in sorted(ROWS):
        cells.setdefault((area, gender, age), []).extend([size, count])
    heads = [
        ["area", "gender", "age", *(it for year in years for it in (year, ""))],
        ["", "", "", *["N", "n"] * len(years)],
    ]
    table = as_csv([*heads, *([*key, *own] for key, own in cells.items())])
    assert read(table, {"population-figures": "n", "count-figures": "n"}) == TRUTH
