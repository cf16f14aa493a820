"""Regions and communes stay apart, and what a table lacks comes from its canton's shares."""

import json
from itertools import product

import numpy as np
import pytest
from pytest import approx

from data.cantons import CANTONS
from data.genders import GENDERS
from data.messages import InputError
from data.populations import regions, store
from data.populations.importing import read_population
from data.populations.official import official
from data.populations.population import AGE_CLASSES
from data.reading.questions import Answers, Unanswered
from tests.made_up import as_csv, as_xlsx

NAMES = ("Aadorf", "Bergtal", "Cressier")
FIGURES = np.random.default_rng(1).integers(200, 900, (3, 2, 7))
SUM = FIGURES.sum(0)


def rows(name, figures):
    """A region's rows. `name` may be several labels."""
    labels = name if isinstance(name, tuple) else (name,)
    return [[2024, *labels, sex, *own] for sex, own in zip("mf", figures.tolist(), strict=True)]


def table(names=NAMES, figures=FIGURES, heading=("Gemeinde",)):
    body = [row for name, own in zip(names, figures, strict=True) for row in rows(name, own)]
    return [["Jahr", *heading, "Geschlecht", *AGE_CLASSES], *body]


def long(headings, cells):
    """By region and age, with `cells` of the men's and the women's count."""
    return [["year", "district", "age", *headings]] + [
        [2024, NAMES[at], AGE_CLASSES[age], *cells(*FIGURES[at, :, age].tolist())]
        for at, age in product(range(3), range(7))
    ]


def read(content, canton="TG", **answers):
    file = content if isinstance(content, bytes) else as_csv(content)
    return read_population(file, "x", canton, Answers(answers))


def names_of(reading):
    return tuple(region.name for region in reading.population.regions)


def said(reading):
    return " ".join(map(str, reading.notes))


def by_nationality(men, women):
    return [women - 9, men - 7, 9, 7]


HEADINGS = (
    "Bezirk, Wohnviertel, Planungsregion, GemeindeName, Statistisches Quartier, Commune, Région, "
    "Région sanitaire, Nom de la commune, Quartiere, Comune, Distretto, Municipality, Planning area"
)
CODED = [(7 - at, name) for at, name in enumerate(NAMES)]
NESTED = [("Nord", "Aadorf"), ("Nord", "Bergtal"), ("Süd", "Cressier")]
MARKED = [f"......{4551 + at} {name}" for at, name in enumerate(NAMES)]
SAME = {
    **{heading: table(heading=[heading]) for heading in HEADINGS.split(", ")},
    "id and name": table(CODED, heading=["Kreis_Id", "Kreis_Name"]),
    "number and bare name": table(CODED, heading=["N° OFS", "Nom"]),
    "canton column": table([("TG", name) for name in NAMES], heading=["Canton", "Commune"]),
    "reversed": [table()[0], *table()[:0:-1]],
    "other case": [*table()[:-1], [2024, "CRESSIER", *table()[-1][2:]]],
    "filled down": as_xlsx([r if r[2] != "f" else ["", "", *r[2:]] for r in table()]),
    "filled down after the gender": [
        ["Jahr", "Sex", "Gemeinde", *AGE_CLASSES],
        *(
            [*(["", ""] if at else [2024, GENDERS[sex]]), NAMES[at], *FIGURES[at, sex]]
            for sex, at in product(range(2), range(3))
        ),
    ],
    "a sheet for each gender": as_xlsx(*([table()[0], *table()[at::2]] for at in (1, 2))),
    **{
        f"total {label}": table() + rows(label, SUM)
        for label in ("Total", "Alle", "Thurgau", "Kanton TG", "Tutti i comuni", "Ensemble", "0")
    },
    "districts and communes": table(NESTED, heading=["Bezirk", "Gemeinde"])
    + rows(("Nord", "Total"), FIGURES[:2].sum(0))
    + rows(("Total", ""), SUM),
    **{
        f"subtotal {label}": table(
            (*NAMES[:2], label, NAMES[2]), [*FIGURES[:2], FIGURES[:2].sum(0), FIGURES[2]]
        )
        for label in ("Total Nord", "District du Nord", "Nord")
    },
    "the country for comparison": table() + rows("Suisse", SUM * 30),
    "subtotals at the end": table()
    + rows("Total A+C", FIGURES[::2].sum(0))
    + rows("Total B", FIGURES[1]),
    "office, communes": table(MARKED, heading=[""]),
    "office, all levels": table(
        ["- Thurgau", ">> Bezirk Nord", *MARKED],
        [SUM, SUM, *FIGURES],
        ["Kanton (-) / Bezirk (>>) / Gemeinde (......)"],
    ),
    "office, districts": table([f">> {name}" for name in NAMES], heading=[""]),
    **{
        headings: long(headings.split(","), by_nationality)
        for headings in (
            "Schweizerinnen,Schweizer,Ausländerinnen,Ausländer",
            "Suissesses,Suisses,Étrangères,Étrangers",
            "Svizzere,Svizzeri,Straniere,Stranieri",
            "Swiss women,Swiss men,Foreign women,Foreign men",
            "Femmes suisses,Hommes suisses,Femmes étrangères,Hommes étrangers",
        )
    },
    "gender in a column of nationalities": [["Jahr", "Ort", "Alter", "Gruppe", "Anzahl"]]
    + [
        [*row[:3], label, count]
        for row in long([], by_nationality)[1:]
        for label, count in zip(
            ("Schweizerinnen", "Schweizer", "Ausländerinnen", "Ausländer"), row[3:], strict=True
        )
    ],
    **{
        f"shares {shares}": long(["Men", "Women", *shares], lambda *both: [*both, 1.25, 2.5])
        for shares in (("Men %", "Women %"), ("part hommes", "part femmes"), ("rel_m", "rel_f"))
    },
}


@pytest.mark.parametrize("name", SAME)
def test_however_they_are_laid_out_the_regions_are_the_same(name):
    population = read(SAME[name]).population
    assert population.regions == tuple((each, "TG") for each in NAMES)
    assert (population.regional[0, 0] == FIGURES).all() and population.estimated == ()
    assert (population.persons[0, 0] == [SUM]).all()


@pytest.mark.parametrize(
    ("given", "canton", "names"),
    [
        ((10, 2, 1), "TG", ("1", "2", "10")),
        (("Alle", "Boncourt", "Bure"), "JU", ("Alle", "Boncourt", "Bure")),
        (("Baar", "Cham", "Zug"), "ZG", ("Baar", "Cham", "Zug")),
        (("Kreis 5", "Case alle Vigne", "A, B"), "TI", ("A / B", "Case alle Vigne", "Kreis 5")),
    ],
)
def test_names_stay_the_users(given, canton, names):
    assert names_of(read(table(given), canton)) == names


def test_namesakes_are_told_apart():
    places = [("AG", 1, "Buchs"), ("SG", 2, "Buchs"), ("SG", 3, "Wil")]
    reading = read(table(places, heading=["Kanton", "BFS-Nr", "Gemeinde"]), None)
    assert names_of(reading) == ("Buchs (AG)", "Buchs (SG)", "Wil")
    coded = table([(1, "Au"), (2, "Au"), (3, "Wil")], heading=["BFS-Nr", "Gemeinde"])
    assert names_of(read(coded)) == ("Au (1)", "Au (2)", "Wil")
    assert (reading.population.persons[0, 0] == [FIGURES[0], FIGURES[1:].sum(0)]).all()


@pytest.mark.parametrize(("label", "canton"), [("Zug", "ZG"), ("Alle", "JU")])
def test_a_communes_name_is_the_total_if_it_is_the_sum(label, canton):
    assert names_of(read(table() + rows(label, SUM), canton)) == NAMES


def test_fixed_shares_of_a_total_are_not_taken_for_a_subtotal():
    assert names_of(read(table(figures=[FIGURES[0] * part for part in (2, 3, 5)]))) == NAMES


def test_one_commune_is_a_region():
    assert names_of(read(table(["Nyon"], FIGURES[:1]), "VD")) == ("Nyon",)


def test_the_offices_numbers_give_each_commune_its_canton():
    places = ["......0261 Zürich", "......2061 Auboranges", "......6771 Alle"]
    found = read(table(places, heading=[""]), None).population.regions
    assert found == (("Auboranges", "FR"), ("Alle", "JU"), ("Zürich", "ZH"))


@pytest.mark.parametrize(
    ("places", "heading"),
    [
        (CANTONS[:3], ["Region"]),
        ([("AG", "Nord"), ("AI", "Ost"), ("AR", "Ost")], ["Kanton", "Region"]),
        ([("AG", 19), ("AI", 16), ("AR", 15)], ["Kanton", "BFS-Nr"]),
    ],
)
def test_a_column_that_does_not_divide_cantons_gives_no_regions(places, heading):
    population = read(table(places, heading=heading), None).population
    assert (population.cantons, population.regions) == (CANTONS[:3], ())


def changed(row, column, cell):
    content = table()
    content[row][column] = cell
    return content


def test_a_total_holds_where_the_regions_cannot_be_read():
    reading = read(changed(2, 4, "X") + rows("Total", SUM))
    assert (reading.population.persons[0, 0] == [SUM]).all() and not names_of(reading)
    assert "Only the cantons’ totals are used" in said(reading) and "not a number" in said(reading)


def test_where_the_regions_do_not_give_the_total_the_user_chooses():
    content = table()[:-2] + rows("Total", SUM)
    with pytest.raises(Unanswered, match=f"they give {FIGURES[:2].sum()} aged 65"):
        read(content)
    whole = read(content, areas="cantons")
    assert (whole.population.persons[0, 0] == [SUM]).all() and not names_of(whole)
    assert names_of(read(content, areas="regions")) == NAMES[:2]


def test_a_tiny_commune_may_have_empty_cells_and_no_men():
    tiny = [[2024, "Dörfli", "m", *[""] * 7], [2024, "Dörfli", "f", 3, "-", 1, "", 0]]
    reading = read(table() + tiny)
    assert reading.population.regional[0, 0, 3].tolist() == [[0] * 7, [3, 0, 1, 0, 0, 0, 0]]
    assert "read as 0" in said(reading)


def test_a_tiny_commune_needs_no_rows_for_nobody():
    cells = product("mf", range(65, 97), ("CH", "Ausland"))
    content = [
        ["year", "commune", "sex", "age", "nat", "n"],
        *([2024, "A", *cell, 2] for cell in cells),
        [2024, "B", "f", 71, "CH", 4],
    ]
    assert list(read(content).population.region_sizes.values()) == [256, 4]


REFUSED = [
    (table(), None, "Choose the canton"),
    (SAME["office, districts"], None, "Choose the canton"),
    (changed(2, 4, ""), "TG", "Row 3, column E (“70-74”): the count is missing"),
    (table()[:-1], "TG", "no counts for women aged 65-69 in “Cressier” in 2024"),
    ([*table(), [2024, "Leer", "m"], [2024, "Leer", "f"]], "TG", "the count is missing"),
    (table() + table()[1:2], "TG", "Rows 2 and 8 both count men aged 65-69 in “Aadorf”"),
    (table() + [[2025, *row[1:]] for row in table()[1:3]], "TG", "in “Bergtal” in 2025"),
    (table() + rows("Zug", SUM + 50), "ZG", "“Zug” could be the whole canton"),
    (table(("Alle", "Bure", "Fahy"), heading=["Wo"]), "JU", "B (“Wo”): “Alle”, “Bure”, “Fahy”"),
    (table() + rows("Total Nord", SUM // 2), "TG", "“Total Nord” looks like a total"),
    ([*table(), [2024, "Au", "m", *[5] * 7]], "TG", "no counts for women aged 65-69 in “Au”"),
    (table(figures=FIGURES * 0), "TG", "Every count is 0"),
    ([["Weibliche Bevölkerung"], *long(["n"], lambda *n: n[1:])], "TG", "not split by gender"),
    ([[*row[:3], row[3]] for row in [["Jahr", "Ort", "Sex", "n"], *table()[1:]]], "TG", "no ages"),
    ([["Jahr", "Ort", "65-79", "80+"], [2024, "A", 900, 300]], "TG", "65-79 cannot be split"),
]


@pytest.mark.parametrize(("content", "canton", "says"), REFUSED, ids=[each[2] for each in REFUSED])
def test_what_is_unclear_is_named(content, canton, says):
    with pytest.raises(InputError) as refusal:
        read(content, canton)
    assert says in str(refusal.value)


def official_of(canton, year):
    known = official()
    return known.persons[1, known.years.index(year), known.cantons.index(canton)]


@pytest.mark.parametrize(("kept", "top"), [(3, "80+"), (4, "85 ans et plus"), (5, "90 e oltre")])
def test_an_early_top_class_is_split_by_the_cantons_shares(kept, top):
    head, *body = table()
    cut = [[*head[: 3 + kept], top], *([*row[: 3 + kept], sum(row[3 + kept :])] for row in body)]
    reading, oldest = read(cut), official_of("TG", 2024)[:, kept:]
    expected = FIGURES[..., kept:].sum(2, keepdims=True) * oldest / oldest.sum(1, keepdims=True)
    assert reading.population.regional[0, 0, ..., kept:] == approx(expected)
    assert (reading.population.regional[0, 0, ..., :kept] == FIGURES[..., :kept]).all()
    assert reading.population.estimated == ("ages",) and "top age class" in said(reading)


@pytest.mark.parametrize("heading", ["Einwohner", "Total", "Geschlecht - Total"])
def test_a_table_without_genders_is_split_by_the_cantons_shares(heading):
    reading, known = read(long([heading], lambda *both: [sum(both)])), official_of("TG", 2024)
    expected = FIGURES.sum(1, keepdims=True) * known / known.sum(0)
    assert reading.population.regional[0, 0] == approx(expected)
    assert reading.population.estimated == ("genders",) and "no genders" in said(reading)


def test_a_cantons_table_may_lack_both_and_takes_the_nearest_year():
    content = [
        ["Canton", "Année", "Sexe", *AGE_CLASSES[:3], "80+"],
        ["UR", 2000, "Total", 4, 3, 2, 50],
    ]
    population, oldest = read(content).population, official_of("UR", 2012)[:, 3:]
    assert (population.estimated, population.regions) == (("ages", "genders"), ())
    assert population.persons[0, 0, 0, :, 3:] == approx(50 * oldest / oldest.sum())


def test_all_communes_of_a_year_fit_and_the_limits_are_named(monkeypatch):
    figures = np.random.default_rng(2).integers(0, 90, (2200, 2, 7))
    population = read(table(range(1, 2201), figures)).population
    assert (store.load(store.save(population)).regional[0, 0] == figures).all()
    for limit, says in (("MOST_TABLES", "too large"), ("MOST_REGIONS", "more than 2 regions")):
        monkeypatch.setattr(regions, limit, 2)
        with pytest.raises(InputError, match=says):
            read(table())


def test_the_commands_name_the_regions(carecast, tmp_path):
    (file := tmp_path / "communes.csv").write_bytes(as_csv(table()))
    for command in (("import", file, "--canton", "TG"), ("populations",)):
        assert "Regions (3): “Aadorf”, “Bergtal”, “Cressier”" in carecast(*command)[1]
    (saved,) = json.loads(carecast("populations", "--json")[1])["populations"]
    old = ["id", "name", "origin", "scenarios", "years", "cantons"]
    assert list(saved) == [*old, "regions", "estimated"]
    assert saved["regions"][0] == {
        "name": "Aadorf",
        "canton": "TG",
        "aged_65_plus": FIGURES[0].sum(),
    }
