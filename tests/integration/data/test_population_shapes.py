"""Whatever shape a population is written in, it gives the same numbers or a question."""

import json
from random import Random

import pytest

import api
from data.messages import InputError
from data.populations.importing import read_population
from data.populations.population import AGE_CLASSES
from data.reading.questions import Answers, Unanswered
from tests.made_up import as_csv, as_xlsx, long_rows, population, workbook
from tests.population_shapes import CANTONS, HARMLESS, SPLITS, WORDS, YEARS, Shape, random_shape

PLAIN = long_rows()
OFFICE = {"coded": True, "once": True}
SHAPES = {
    "a sheet for each year": {"down": ("canton", "gender", "age"), "sheets": ("year",)},
    "a sheet for each canton, and one for all": {
        "down": ("year", "gender"),
        "across": ("age",),
        "sheets": ("canton",),
        "totals": {"canton": 0},
    },
    "two columns on a sheet for each gender, year and canton": {
        "down": ("age",),
        "sheets": ("canton", "year", "gender"),
    },
    "blocks in blocks, with subtotals": {
        "down": ("age",),
        "across": ("year",),
        "blocks": ("canton", "gender"),
        "sums": True,
    },
    "two rows of headings, with totals": {
        "down": ("canton", "age"),
        "across": ("year", "gender"),
        "totals": {"gender": 0, "age": -1},
        "young": True,
        "once": True,
    },
    "side by side": {"down": ("canton", "age"), "across": ("gender",), "beside": ("year",)},
    "one under the other": {"down": ("age",), "across": ("canton", "year"), "stacked": ("gender",)},
    "a stray cell in the last row": {"stray": 65},
    "office, a split after the gender": {
        "down": ("year", "canton", "type", "gender", "split"),
        "across": ("age",),
        "split": "permit",
        **OFFICE,
    },
    "office, a split's total before the gender": {
        "down": ("year", "canton", "split", "gender"),
        "across": ("age",),
        "split": "birthplace",
        "totals": {"split": 0},
        **OFFICE,
    },
    "office, a split in the headings": {
        "down": ("canton", "year", "age"),
        "across": ("type", "gender", "split"),
        "split": "marital",
        **OFFICE,
    },
    "PC-Axis": {"down": ("year", "split", "canton"), "across": ("age", "gender"), "format": "px"},
}


def read(content, canton=None, **answers):
    file = content if isinstance(content, bytes) else as_csv(content)
    given = {key.replace("_", "-"): value for key, value in answers.items()}
    return read_population(file, "x", canton, Answers(given))


def asked(content, canton=None):
    with pytest.raises(Unanswered) as error:
        read(content, canton)
    return error.value.questions[0]


def fates(reading):
    return {each["reason"]: each["rows"] for each in reading.account.entries()}


def assert_same(reading, shape):
    found = reading.population
    assert (found.years, found.cantons, found.regions, found.estimated) == (YEARS, CANTONS, (), ())
    assert (found.persons == [shape.expected()]).all()
    assert "not understood" not in fates(reading)


@pytest.mark.parametrize("language", WORDS)
@pytest.mark.parametrize("name", SHAPES)
def test_an_ordinary_shape_is_read_without_a_question(name, language):
    shape = Shape(**SHAPES[name], language=language)
    assert_same(read(shape.file()), shape)


@pytest.mark.parametrize("seed", range(150))
@pytest.mark.parametrize("adorned", [False, True])
def test_any_mix_of_shapes_gives_the_same_numbers_or_a_question(seed, adorned):
    shape, answers = random_shape(random := Random(seed + 1000 * adorned)), {}
    if adorned:
        shape.harmless = () if shape.coded else random.sample([*HARMLESS], random.randint(1, 3))
        shape.mark = random.choice(["", " 1)", "²", "*"])
    file = shape.file()
    while True:
        try:
            return assert_same(read(file, **answers), shape)
        except Unanswered as error:
            (question,) = error.questions
            assert question.key not in answers
            if question.key == "leap":  # each year's figures are drawn afresh
                sizes = shape.expected().sum((-2, -1))
                assert (sizes.max(0) > 1.5 * sizes.min(0)).any()
            else:
                assert shape.split == "unknown"
            answers[question.key] = "ignore" if question.key == "leap" else "sum"


def damaged(seed):
    random = Random(seed)
    shape = random_shape(random)
    shape.young = False
    rows = shape.sheet(shape.combinations(shape.sheets)[0])[: random.choice([3, 6, 30, 999, 999])]
    texts = [
        "",
        "",
        "Total",
        "-",
        "...",
        "x:",
        2024,
        7,
        *(cell for row in rows[:9] for cell in row),
    ]
    rows = [list(row) for row in rows]
    for row in random.choices([*rows[:6], *rows[-2:], random.choice(rows)], k=random.randrange(4)):
        at = random.randrange(len(row) + 1)
        row[at : at + 1] = [random.choice(texts)]
    at = random.randrange(6)
    change = random.choice([list, list, reversed, lambda row: [*row[:at], "", *row[at + 1 :]]])
    return as_csv(map(change, rows))


@pytest.mark.parametrize("seed", range(100))
def test_a_damaged_shape_gives_an_account_of_every_row_or_a_message(seed):
    try:
        assert "not understood" not in fates(read(damaged(seed), "UR"))
    except InputError as error:
        assert len(str(error).splitlines()) == 1


@pytest.mark.parametrize("seed", range(60))
def test_a_lost_row_never_gives_other_numbers(seed):
    random = Random(seed)
    down = random.sample(["year", "canton", "gender", "age", "split"], 5)
    shape = Shape(down=tuple(down), split=random.choice(SPLITS[:4]), once=seed % 2, seed=seed)
    shape.figures += 300  # so that no row could have been left out for counting nobody
    rows = shape.table({})
    lost = random.choice([at for at, row in enumerate(rows) if at and "100" not in str(row[:5])])
    with pytest.raises(InputError):
        read(rows[:lost] + rows[lost + 1 :])


@pytest.mark.parametrize("language", WORDS)
@pytest.mark.parametrize("role", ["gender", "age", "split", "sums"])
def test_a_total_that_its_parts_do_not_give_is_asked_about(role, language):
    totals = {"sums": True} if role == "sums" else {"totals": {role: -1}, "young": True}
    shape = Shape(("year", "canton", "split", "gender", "age"), language=language, **totals)
    rows = shape.table({})
    assert "No total contradicts its parts, and nobody is counted twice." in map(
        str, read(rows).notes
    )
    rows[-1][-1] += 40
    question = asked(rows)
    assert (
        f"Row {len(rows)}: The total is {rows[-1][-1]}, but its parts give {rows[-1][-1] - 40}"
        in str(question.text)
    )
    assert_same(read(rows, totals="ignore"), shape)


def test_rounded_totals_and_those_of_more_than_is_listed_are_not_asked_about():
    shape = Shape(down=("year", "canton", "age"), across=("gender",), totals={"gender": -1})
    rows = shape.table({})
    rows[3][-1] += 1
    rows += [[2024, "Schweiz", *row[2:3], *(9 * n for n in row[3:])] for row in rows[-8:]]
    rows.append([2024, "Wallis", "Total", 170_000, 175_000, 345_000])
    assert_same(read(rows), shape)


def test_every_row_of_every_sheet_is_accounted_for():
    shape = Shape(
        down=("year", "canton", "type", "age"), across=("gender",), young=True, sums=False
    )
    rows = shape.sheet({})
    beds = [["Heim", "Ort", "Betten"], ["Sonnegg", "Chur", 80], ["Al Lago", "Locarno", 60]]
    sheets = {"Hinweise": [["Bitte lesen"]], "Daten": rows, "Heime": beds, "alt": PLAIN}
    reading = read(workbook(sheets, hidden=["alt"]))
    assert fates(reading) == {
        "counts": 6 * 8,
        "younger than 65": 6 * 13,
        "not the permanent population on 31 December": 6 * 21,
        "headings and titles": 2,
        "subheadings and notes": 1,
        "on other sheets": 4,
        "on hidden sheets": len(PLAIN),
    }
    assert "Sheets not used: “Hinweise”, “Heime”." in map(str, reading.notes)


@pytest.mark.parametrize("language", WORDS)
def test_a_split_that_is_not_known_is_added_up_or_chosen_from(language):
    shape = Shape(
        down=("split", "year", "canton", "gender", "age"), split="unknown", language=language
    )
    file, first = shape.file(), shape.words["unknown"][1]
    question = asked(file)
    assert question.key == "column-A" and first in str(question.text)
    assert_same(read(file, column_A="sum"), shape)
    apart = read(file, column_A="regions").population
    assert len(apart.regions) == 6 and (apart.persons == [shape.expected()]).all()
    shape.figures[..., 1] = 0
    assert_same(read(file, column_A=[*question.options][2]), shape)


@pytest.mark.parametrize("language", WORDS)
@pytest.mark.parametrize("split", SPLITS)
@pytest.mark.parametrize("where", ["down", "across"])
@pytest.mark.parametrize("format", ["xlsx", "px"])
def test_some_parts_of_an_official_table_are_never_taken_for_everyone(
    format, where, split, language
):
    places = {"down": ("year", "canton", "gender"), "across": ("age",)}
    places[where] += ("split",)
    shape = Shape(**places, **OFFICE, split=split, language=language, format=format)
    shape.words[split] = shape.words[split][: 2 + (split in ("marital", "permit"))]
    with pytest.raises(InputError, match="everyone"):
        read(shape.file())


@pytest.mark.parametrize(
    ("heading", "parts"),
    [
        ("Nationalität", ("Schweiz", "Ausländer total")),
        ("Origine", ("Total suisses", "Total étrangers")),
        ("Gruppo", ("Totale svizzeri", "Stranieri")),
    ],
)
def test_the_total_of_a_part_is_not_the_total(heading, parts):
    rows = [
        [*r[:4], part, n] for r in PLAIN[1:] for part, n in zip(parts, (r[4] - 9, 9), strict=True)
    ]
    found = read([[*PLAIN[0][:4], heading, "n"], *rows]).population
    assert (found.persons == population().persons).all()


COMMUNES = {"Baar": 300, "Cham": 200, "Zug": 400}
BY_AGE = {
    name: [[age, n + at] for at, age in enumerate(AGE_CLASSES)] for name, n in COMMUNES.items()
}


@pytest.mark.parametrize(
    "file",
    [
        workbook({name: [["2024"], ["Alter", "Anzahl"], *rows] for name, rows in BY_AGE.items()}),
        as_csv(
            [["Population 2024"], ["Âge", "Effectif"]]
            + [row for name, rows in BY_AGE.items() for row in ([name], *rows)]
        ),
        as_csv(
            [["Anno", "Età", *COMMUNES]]
            + [
                [2024, age, *(n + at for n in COMMUNES.values())]
                for at, age in enumerate(AGE_CLASSES)
            ]
        ),
    ],
    ids=["sheets", "subheadings", "headings"],
)
def test_communes_outside_a_column_are_asked_about(file):
    found = read(file, "ZG", **{asked(file, "ZG").key: "regions"}).population
    sizes = {region.name: round(size) for region, size in found.region_sizes.items()}
    assert sizes == {name: 7 * n + 21 for name, n in COMMUNES.items()}


@pytest.mark.parametrize("language", WORDS)
@pytest.mark.parametrize("where", ["down", "across"])
def test_the_offices_communes_are_read_wherever_they_stand(where, language):
    places = {"down": ("year", "gender"), "across": ("age",)}
    places[where] = ("canton", *places[where])
    shape = Shape(**places, **OFFICE, language=language)
    shape.words["canton"] = ["......6771 Alle", "......6800 Porrentruy", "......2024 Aumont"]
    shape.code = lambda role, text: text[6:10] if role == "canton" else text
    found = read(shape.file()).population
    assert found.regions == (("Aumont", "FR"), ("Alle", "JU"), ("Porrentruy", "JU"))
    assert (found.regional[0] == shape.expected()[:, [2, 0, 1]]).all()


@pytest.mark.parametrize(
    "title",
    [
        "Senioren im Kanton Wallis, {}",
        "Population du canton du Valais en {}",
        "Anziani nel Cantone Vallese: {}",
    ],
)
def test_a_title_gives_the_canton_and_the_year(title):
    body = [row[2:] for row in long_rows(["VS"], [2025])]
    found = read([[title.format(2025)], *body]).population
    assert (found.cantons, found.years) == (("VS",), (2025,))
    doubtful = [[title.format(2025)], ["Export 2026"], *body]
    assert [*asked(doubtful).options] == ["2025", "2026"]
    assert read(doubtful, year="2025").population.years == (2025,)


@pytest.mark.parametrize("title", ["Anteile in %", "Répartition en pour-cent", "In percentuale"])
def test_a_table_of_shares_beside_the_counts_is_left_out_aloud(title):
    shares = [[title], PLAIN[0], *([*row[:4], 1.5] for row in PLAIN[1:])]
    for file in (as_xlsx(shares, PLAIN), as_csv([*PLAIN, [], *shares])):
        reading = read(file)
        assert (reading.population.persons == population().persons).all()
        assert "must count single persons" in " ".join(map(str, reading.notes))


def test_a_mistyped_canton_in_the_headings_is_not_dropped_silently():
    rows = Shape(down=("year", "gender", "age"), across=("canton",)).table({})
    rows[0][4] = "Tesin"
    assert "“Tesin”" in str(asked(rows).text)
    assert read(rows, column_E="skip").population.cantons == ("GR", "VS")


@pytest.mark.parametrize(
    ("head", "genders", "derived"),
    [
        (["Alter", "Anzahl"], ("Männer", "Frauen"), "Durchschnittsalter"),
        (["Âge", "Nombre"], ("Hommes", "Femmes"), "dont 80 ans et plus"),
        (["Età", "Numero"], ("Maschi", "Femmine"), "Quota 80+"),
    ],
)
def test_a_subheading_may_carry_its_total_as_in_a_pivot_table(head, genders, derived):
    rows = [head, [2025, 1540]]
    for gender, n in zip(genders, (100, 120), strict=True):
        rows += [[gender, 7 * n], *([age, n] for age in AGE_CLASSES), [derived, 77]]
    reading = read(rows, "UR")
    assert reading.population.persons[0, 0, 0].tolist() == [[100] * 7, [120] * 7]
    assert (fates(reading)["totals"], fates(reading)["subheadings and notes"]) == (3, 2)
    rows[2][1] -= 50
    assert asked(rows, "UR").key == "totals"


def test_counts_that_look_like_years_are_counts():
    rows = [["2024"], ["Alter", "Männer", "Frauen"], *([age, 2010, 2015] for age in AGE_CLASSES)]
    assert read(rows, "UR").population.persons[0, 0, 0].tolist() == [[2010] * 7, [2015] * 7]


def test_the_command_and_the_library_ask_and_take_the_answer(carecast, tmp_path):
    (file := tmp_path / "twice.xlsx").write_bytes(as_xlsx(PLAIN, PLAIN))
    for command in (("import", file), ("forecast", "--population", file)):
        code, _, err = carecast(*command)
        assert code == 2 and "--answer sheets=Sheet2" in err
        code, out, _ = carecast(*command, "--answer", "sheets=Sheet2", "--json")
        assert json.loads(out)["account"][:2] == [
            {"reason": "counts", "used": True, "rows": 56},
            {"reason": "not chosen", "used": False, "rows": 56},
        ]
    with pytest.raises(InputError, match='"sheets": "sum"'):
        api.forecast(population=file)
    one, both = (api.forecast(population=file, answers={"sheets": a}) for a in ("Sheet1", "sum"))
    assert both.rows[0]["persons"] == pytest.approx(2 * one.rows[0]["persons"])
    beds = api.beds(population=file, canton="VD", answers={"sheets": "sum"})
    assert beds.account[0]["rows"] == 112
