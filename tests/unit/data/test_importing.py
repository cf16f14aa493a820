"""Every way of saving the same population must give the same figures, or name what is wrong."""

import io
import zipfile

import pytest
import xlsxwriter
from hypothesis import given
from hypothesis import strategies as st

from data.cantons import canton_code
from data.messages import InputError
from data.populations.importing import read_population
from data.populations.template import template
from data.reading import sheets
from tests.made_up import SCENARIOS, as_csv, as_xlsx, long_rows, persons, population
from tests.population_tables import (
    CANTONS,
    GERMAN,
    HEADER,
    PLAIN,
    ROWS,
    SAME,
    YEARS,
    counts_as,
    each,
    single_ages,
)


@pytest.mark.parametrize("name", SAME)
def test_however_it_was_saved_the_figures_are_the_same(name):
    read, expected = read_population(SAME[name], "x").population, population()
    assert (read.scenarios, read.years, read.cantons) == (("reference",), YEARS, CANTONS)
    assert (read.persons == expected.persons).all()
    assert (read.regions, read.estimated) == ((), ())


@pytest.mark.parametrize(
    "names",
    [
        ["'tiefes' Szenario CR-00-2025", "Referenzszenario AR-00-2025", "hoch"],
        ["Scénario C-00-2025 'bas'", "Scénario de référence A-00-2025", "Scenario alto"],
    ],
)
def test_the_three_scenarios_are_kept_and_variants_are_not(names):
    variant = "Variante AR-05-2025 'hoher Wanderungssaldo'"

    def rows(*row):
        return [[*row[:4], 1, variant]] + [
            [*row[:4], persons(*row[:4], scenario), name]
            for scenario, name in zip(SCENARIOS, names, strict=True)
        ]

    reading = read_population(as_csv(each(rows, [*HEADER, "Szenario-Variante"])), "x")
    assert (reading.population.persons == population(scenarios=SCENARIOS).persons).all()
    assert any("Left out: “Variante AR-05" in str(note) for note in reading.notes)


@pytest.mark.parametrize("mark", ",.")
def test_a_mark_that_only_figures_from_1000_up_have_groups_thousands(mark):
    rows = counts_as(lambda n: f"{n - 1500:,}".replace(",", mark))
    reading = read_population(as_csv(rows), "x")
    assert (reading.population.persons == population().persons - 1500).all()
    assert f"“1{mark}234” is read as 1234." in map(str, reading.notes)


def test_a_scenario_in_the_title_is_not_taken_for_the_reference():
    content = as_csv([["Hohes Szenario, 2025-2055"], *PLAIN])
    assert read_population(content, "x").population.scenarios == ("high",)


def test_a_cantons_own_table_needs_no_canton_column():
    content = as_csv(row[1:] for row in long_rows(["VD"]))
    with pytest.raises(InputError, match="names no canton"):
        read_population(content, "x")
    assert (
        read_population(content, "x", "VD").population.persons == population(("VD",)).persons
    ).all()


def test_the_template_reads_once_it_is_filled_in():
    with pytest.raises(InputError, match=r"Row 2, column I \(“65-69”\): the count is missing"):
        read_population(template("UR").encode(), "x")
    filled = template("UR").replace(";" * 11, ";;;;;7;6;5;4;3;2;1")
    read = read_population(filled.encode(), "x").population
    assert (read.cantons, read.years[-1], read.persons[0, 0, 0, 1, 0]) == (("UR",), 2055, 7)


def changed(column, value, row=4):
    rows = [list(each) for each in PLAIN]
    rows[row - 1][column] = value
    return as_csv(rows)


def far_cell():
    file = io.BytesIO()
    with xlsxwriter.Workbook(file) as book:
        sheet = book.add_worksheet()
        sheet.write("A1", "canton")
        sheet.write("XFD1048576", 1)
    return file.getvalue()


REFUSED = [
    (changed(4, -5), "Row 4, column E (“persons”): the count -5 is negative."),
    (changed(4, "many"), "Row 4, column E (“persons”): “many” is not a number."),
    (changed(4, "nan"), "Row 4"),
    (as_csv([HEADER, ["VD", "31.12.2025", "m", "65-69", "n/a"], *ROWS[1:]]), "Row 2, column E"),
    (changed(4, "1e999"), "Row 4"),
    (changed(4, ""), "Row 4, column E (“persons”): the count is missing"),
    (changed(4, "", row=len(PLAIN)), f"Row {len(PLAIN)}"),
    (changed(4, "1.234"), "Row 4, column E (“persons”): “1.234” could hold a decimal mark"),
    (changed(0, "Zurch"), "Row 4, column A (“canton”): “Zurch” is no canton"),
    (changed(0, "Basel"), "“Basel” is no canton"),
    (changed(2, ""), "Row 4, column C (“gender”): the gender is missing."),
    (changed(3, "7x"), "Row 4, column D (“age”): “7x” is no age"),
    (changed(1, "01.01.2025"), "Row 4, column B"),
    (changed(0, '"VD'), "Row 4 opens a quotation mark"),
    (changed(4, "1;234"), "Row 4 has more cells than there are headings"),
    (changed(4, "1;234", row=2), "Row 2 has more cells than there are headings"),
    (as_csv(PLAIN[:3] + PLAIN[4:]), "The age class 75-79 is missing for men in Vaud in 2025."),
    (as_csv(r for r in each(single_ages) if r[3] != 97), "95+ is incomplete for men in Vaud"),
    (
        as_csv(each(lambda *r: [[*r[:3], r[3].replace("90-94", "90+"), r[4]]])),
        "90+ cannot be split",
    ),
    (as_csv(PLAIN[:-7]), "There are no counts for women in Zurich in 2026."),
    (as_csv([*PLAIN, PLAIN[1]]), "Rows 2 and 58 both count men aged 65-69 in Vaud in 2025."),
    (as_csv(each(lambda *r: [[*r, "a"], [*r, "b"]], [*HEADER, "kind"])), "“a”, “b” have counts"),
    (
        as_csv(each(lambda *r: [[*r, 1]], [*HEADER, "count"])),
        "Number of people: several columns could hold this",
    ),
    (
        as_csv(each(lambda *r: [[*r, 2001]], [*HEADER, "Jahr"])),
        "Year: several columns could hold this",
    ),
    (as_csv(each(lambda *r: [[*r, "Schweiz"]], [*HEADER, "Nationalität"])), "only “Schweiz”"),
    (
        as_csv(each(lambda *r: [[*r, "CH"], [*r, "int"]], [*HEADER, "nat"])[:-1]),
        "only “CH” for women aged 95+ in Zurich",
    ),
    (as_csv(r for r in GERMAN if "Dezember" not in str(r)), "“Bevölkerungsstand am 1. Januar”"),
    (as_csv(r[:3] + r[4:] for r in PLAIN), "no ages"),
    (as_csv(r[:2] + r[3:] for r in PLAIN), "Rows 2 and 9 both count people aged 65-69 in Vaud"),
    (as_csv(each(lambda _, *rest: [["Schweiz", *rest]])), "only the national total"),
    (as_csv([["Bevölkerung in 1000"], *PLAIN]), "must count single persons"),
    (as_csv(counts_as(lambda _: 0)), "Every count is 0"),
    (as_csv(ROWS), "need headings"),
    (as_csv([HEADER]), "No table was found"),
    (as_xlsx(PLAIN, PLAIN), "Sheets: “Sheet1”, “Sheet2” have counts for the same ages"),
    (as_xlsx(PLAIN)[:2000], "damaged"),
    (far_cell(), "No table was found"),
    (as_xlsx(PLAIN, [HEADER, ["UR", 2025, "m", "95+", -1]]), "Sheet “Sheet2”: Row 2, column E"),
    (as_csv(each(lambda *r: [[*r, "CH"], [*r, "EU"]], [*HEADER, "nat"])), "“EU” have no total"),
    (as_csv(each(lambda *r: [[*r, "ledig"], [*r, "verwitwet"]], [*HEADER, "Zivilstand"])), "total"),
    (as_csv([["Bevölkerung am 1. Januar"], *PLAIN]), "on 31 December"),
    (as_csv([[*HEADER[:4], "Bestand 1.1."], *ROWS]), "“Bestand 1.1.”"),
    (as_csv([["Ausländische Wohnbevölkerung"], *PLAIN]), "only “Ausländische”"),
    (as_csv([["Ausländische Senioren"], *PLAIN]), "the whole permanent population"),
    (as_csv(each(lambda *r: [[*r, "1000 Personen"]], [*HEADER, "Einheit"])), "single persons"),
    (as_csv([[*HEADER[:4], "Anteil in %"], *ROWS]), "single persons"),
    (b"", "empty"),
    (b"%PDF-1.7 ...", "not a CSV file"),
    (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR" + bytes(range(256)), "not a CSV file"),
]


@pytest.mark.parametrize(("content", "says"), REFUSED, ids=[says for _, says in REFUSED])
def test_what_cannot_be_read_is_named(content, says):
    with pytest.raises(InputError) as refusal:
        read_population(content, "x")
    assert says in str(refusal.value)


def test_size_limits_refuse_before_reading(tmp_path):
    with (tmp_path / "huge.csv").open("wb") as file:
        file.truncate(sheets.LARGEST_FILE + 1)
    with pytest.raises(InputError, match="larger than 50 MB"):
        sheets.read_file(tmp_path / "huge.csv")
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/workbook.xml", bytes(201 * 10**6))
    with pytest.raises(InputError, match="unpacks to 201 MB, and the limit is 200 MB"):
        read_population(packed.getvalue(), "x")


@pytest.mark.parametrize(
    ("name", "code"),
    [
        ("- Graubünden / Grigioni / Grischun", "GR"),
        ("canton de Bâle-Campagne", "BL"),
        ("Appenzello Interno", "AI"),
        ("ST.GALLEN", "SG"),
        ("Genf (GE)", "GE"),
        ("Sursilvania", "OW"),
        ("Bern / Jura", None),
    ],
)
def test_canton_names(name, code):
    assert canton_code(name) == code


cells = (
    st.sampled_from([*HEADER, *ROWS[0], "", "Total", "1,5", "2026", "95+", '"', "²"]) | st.text()
)


@given(st.lists(st.tuples(st.integers(0, 56), st.integers(0, 5), cells), max_size=8), st.binary())
def test_any_damage_gives_a_population_or_a_message(edits, noise):
    rows = [[*row, ""] for row in PLAIN]
    for row, column, cell in edits:
        rows[row][column] = cell
    for content in (as_csv(rows), as_csv(row for row, _ in zip(rows, edits, strict=False)), noise):
        try:
            assert (read_population(content, "x").population.persons >= 0).all()
        except InputError as error:
            assert len(str(error).splitlines()) == 1
