"""Regions keep the ages 50 to 64 where they can, and are never the worse for them."""

from itertools import product

import numpy as np
import pytest

from data.populations.importing import read_population
from data.populations.population import AGE_CLASSES, YOUNGER_CLASSES
from data.populations.template import template
from data.reading.questions import Answers
from tests.made_up import as_csv, as_xlsx

NAMES = ("Aadorf", "Bergtal", "Cressier")
AGES = (*YOUNGER_CLASSES, *AGE_CLASSES)
FIGURES = np.random.default_rng(2).integers(200, 900, (3, 2, 10))
SMALL = FIGURES // 100
KEPT = "Ages 50 to 64 are kept, to follow birth cohorts."
HEADER = ["Jahr", "Gemeinde", "Geschlecht", "Alter", "Anzahl"]


def rows(names=NAMES, figures=FIGURES):
    return [
        [2024, name, "mf"[sex], AGES[age], int(own[sex, age])]
        for name, own in zip(names, figures, strict=True)
        for sex, age in product(range(2), range(10))
    ]


def is_young(row):
    return row[3][:2] < "65"


def wide(figures=FIGURES):
    return [["Jahr", "Gemeinde", "Geschlecht", "0-49", *AGES]] + [
        [2024, NAMES[at], "mf"[sex], 999, *figures[at, sex].tolist()]
        for at, sex in product(range(3), range(2))
    ]


def split(heading, parts):
    """`parts` gives a row's counts by label."""
    body = [[*row[:4], count, label] for row in rows() for label, count in parts(row).items()]
    return [[*HEADER, heading], *body]


def single_ages():
    for row in rows():
        start = int(row[3][:2])
        counts = [row[4] - 10, 1, 2, 3, 4]
        yield from ([*row[:3], str(start + at), count] for at, count in enumerate(counts))


def marital(row):
    rare = {"eingetragene Partnerschaft": 5} if is_young(row) else {}
    married = row[4] - 60 - sum(rare.values())
    return {"ledig": 10, "verheiratet": married, "verwitwet": 20, "geschieden": 30, **rare}


def changed(count, figures=FIGURES):
    """Aadorf's men aged 50-54 have this count, or with None no row."""
    first, *others = rows(figures=figures)
    return [HEADER, *others] + [[*first[:4], count]] * (count is not None)


def read(table, **answers):
    file = table if isinstance(table, bytes) else as_csv(table)
    return read_population(file, "x", "TG", Answers(answers))


def said(reading):
    return [*map(str, reading.notes)]


def assert_all_kept(reading):
    assert [region.name for region in reading.population.regions] == [*NAMES]
    assert reading.population.regional.tolist() == [[FIGURES[..., 3:].tolist()]]
    assert reading.population.younger.tolist() == [[FIGURES[..., :3].tolist()]]
    assert said(reading).count(KEPT) == 1


SUBTOTALS = [*FIGURES[:2], FIGURES[:2].sum(0), FIGURES[2], FIGURES.sum(0)]
SAME = {
    "long": [HEADER, *rows()],
    "reversed": [HEADER, *rows()[::-1]],
    "wide": wide(),
    "single ages": [HEADER, *single_ages()],
    "single ages and classes": [HEADER, *single_ages(), *filter(is_young, rows())],
    "a sheet for the young": as_xlsx(
        *([HEADER, *(row for row in rows() if is_young(row) == it)] for it in (True, False))
    ),
    "subtotals": [HEADER, *rows((*NAMES[:2], "Nord", NAMES[2], "Total"), SUBTOTALS)],
    "both genders too": [HEADER, *rows()]
    + [
        [2024, NAMES[at], "Total", AGES[age], FIGURES[at, :, age].sum()]
        for at, age in product(range(3), range(10))
    ],
    "all ages too": [[*wide()[0], "Total"], *([*row, sum(row[3:])] for row in wide()[1:])],
    "the office's marks": [
        HEADER,
        *rows([f"......{4551 + at} {name}" for at, name in enumerate(NAMES)]),
    ],
    "nationalities": split("Nationalität", lambda row: {"Schweiz": row[4] - 90, "Ausland": 90}),
    "nationalities and their total": split(
        "Nationalität", lambda row: {"Total": row[4], "Schweiz": row[4] - 90, "Ausland": 90}
    ),
    "a status that only the young have": split("Zivilstand", marital),
    "odd rows under 50": [HEADER, [2024, "Aadorf", "?", "45-49", "x"], *rows()],
}


@pytest.mark.parametrize("name", SAME)
def test_however_they_are_laid_out_everyone_is_counted_once(name):
    assert_all_kept(read(SAME[name]))


def test_each_year_and_scenario_has_its_own():
    cases = [*product(("high", "reference"), (2030, 2024))]
    body = [
        [year, *row[1:4], row[4] + at, scenario]
        for at, (scenario, year) in enumerate(cases)
        for row in rows()
    ]
    population = read([[*HEADER, "Szenario"], *body]).population
    assert (population.scenarios, population.years) == (("reference", "high"), (2024, 2030))
    assert (population.younger[:, :, 0, 0, 0] - FIGURES[0, 0, 0]).tolist() == [[3, 2], [1, 0]]


def test_the_answers_for_the_old_hold_for_them():
    two = split("Quelle", lambda row: {"alt": row[4] + 7, "neu": row[4]})
    assert_all_kept(read(two, **{"column-F": "neu"}))
    parts = split("Quelle", lambda row: {"alt": 70, "neu": row[4] - 70})
    assert_all_kept(read(parts, **{"column-F": "sum"}))
    unnamed = [["Jahr", "Dings", *HEADER[2:]], *rows()]
    assert_all_kept(read(unnamed, **{"column-B": "regions"}))
    wrong = split("Nationalität", lambda row: {"Total": 9, "Schweiz": row[4] - 90, "Ausland": 90})
    assert_all_kept(read(wrong, totals="ignore"))


LACKING = {
    "none": [HEADER, *(row for row in rows() if not is_young(row))],
    "from 55": [HEADER, *(row for row in rows() if row[3] != "50-54")],
    "a wider class": [HEADER, *([*r[:3], r[3].replace("50-", "45-"), r[4]] for r in rows())],
    "one region": [HEADER, *rows()[3:10], *rows()[13:]],
    **{f"the count {count!r}": changed(count) for count in (None, "", "x", -1)},
    "a repeated row": [HEADER, *rows(), rows()[0]],
    "an unknown gender": [HEADER, *rows(), [2024, "Aadorf", "?", "50-54", 3]],
    "only the Swiss": split(
        "Nationalität",
        lambda row: {"Schweiz": row[4] - 90} | ({} if is_young(row) else {"Ausland": 90}),
    ),
    "labels to ask about": split(
        "Quelle", lambda row: {"neu": row[4]} | ({"alt": 9} if is_young(row) else {})
    ),
    "a wrong total": split(
        "Nationalität",
        lambda row: {"Total": row[4], "Schweiz": row[4] - 90, "Ausland": 90 + 50 * is_young(row)},
    ),
}


@pytest.mark.parametrize("name", LACKING)
def test_where_they_are_in_doubt_the_file_is_read_without_them(name):
    answers = Answers()
    reading = read_population(as_csv(LACKING[name]), "x", "TG", answers)
    assert reading.population.younger is None and not answers.asked
    assert reading.population.regional.tolist() == [[FIGURES[..., 3:].tolist()]]
    assert KEPT not in said(reading)


@pytest.mark.parametrize("count", [None, ""])
def test_a_gap_in_a_small_commune_is_nobody(count):
    reading, expected = read(changed(count, SMALL)), SMALL[..., :3].copy()
    expected[0, 0, 0] = 0
    assert reading.population.younger.tolist() == [[expected.tolist()]]
    assert "At ages 50 to 64, missing counts are read as 0 for “Aadorf”." in said(reading)


@pytest.mark.parametrize(
    "is_empty",
    [is_young, lambda row: row[3] == "50-54", lambda row: is_young(row) and row[1] == "Aadorf"],
)
def test_a_class_or_a_small_commune_left_empty_is_not_nobody(is_empty):
    body = [[*row[:4], "" if is_empty(row) else row[4]] for row in rows(figures=SMALL)]
    assert read([HEADER, *body]).population.younger is None


def test_without_genders_they_are_halved():
    both = FIGURES.sum(1)
    body = [[2024, name, *own] for name, own in zip(NAMES, both.tolist(), strict=True)]
    younger = read([["Jahr", "Gemeinde", *AGES], *body]).population.younger
    assert younger.tolist() == [[[[own, own] for own in (both[:, :3] / 2).tolist()]]]


def test_a_canton_does_not_keep_them():
    table = [[row[0], *row[2:]] for row in wide()[:3]]
    assert read(table).population.younger is None


def test_their_rows_and_columns_are_in_the_account():
    notes = said(read([HEADER, [2024, "Aadorf", "m", "45-49", 5], *rows()]))
    assert "Used – counts: 60. Left out – " in notes[0] and "younger than 65: 1" in notes[0]
    assert "The counts are in columns E (“50-54”) to N (“95+”)." in said(read(wide()))


def filled(names, figures, years):
    """The template's rows of these years, once for each name. None leaves a cell empty."""
    header, *lines = template("ZG").splitlines()
    kept = [line.split(";") for line in lines if int(line.split(";")[2]) in years]
    body = [
        ";".join([*row[:4], name, *(str(each or "") for each in own[at % 2])])
        for name, own in zip(names, figures.tolist(), strict=True)
        for at, row in enumerate(kept)
    ]
    assert {len(row) for row in kept} == {header.count(";") + 1}
    return read_population("\r\n".join([header, *body]).encode(), "x")


ONLY_OLD = FIGURES * (np.arange(10) >= 3)


@pytest.mark.parametrize("years", [range(2024, 2056), [2025]])
def test_the_template_reads_for_a_whole_canton(years):
    reading = filled([""], ONLY_OLD[:1], years)
    population = reading.population
    assert (population.cantons, population.years, population.regions) == (("ZG",), (*years,), ())
    assert (population.persons == FIGURES[0, :, 3:]).all() and population.younger is None
    assert not any("total" in note for note in said(reading))


@pytest.mark.parametrize("years", [range(2024, 2056), [2025]])
@pytest.mark.parametrize("names", [("Baar", "Cham", "Zug"), ("Baar",), ("Zug",)])
def test_the_template_reads_for_communes(names, years):
    figures = FIGURES[: len(names)]
    population = filled(names, figures, years).population
    assert population.regions == tuple((name, "ZG") for name in names)
    assert population.regional.tolist() == [[figures[..., 3:].tolist()] * len(years)]
    assert population.younger.tolist() == [[figures[..., :3].tolist()] * len(years)]
    without = filled(names, ONLY_OLD[: len(names)], years).population
    assert without.younger is None and (without.regional == population.regional).all()
