"""Lists of communes and regions, as people paste and save them."""

import time

import pandas as pd
import pytest

from data.communes import communes, districts
from data.messages import InputError
from data.reading.frames import sheet_of
from data.region_lists.reading import read_pasted, read_regions
from tests.made_up import workbook

SURSEE, OBERKIRCH, HOCHDORF, BALLWIL = 1103, 1095, 1031, 1023
NORD, SUED = [OBERKIRCH, SURSEE], [BALLWIL, HOCHDORF]
TWO = {"Nord": NORD, "Süd": SUED}
NAMESAKES, NUMBERED = {"Sursee": NORD, "Hochdorf": SUED}, {"1": NORD, "2": SUED}
PLAIN = {"": SUED + NORD}
FIELDS = ("name", "no", "region", "seat", "k", "plz", "people", "count", "first")
ROWS = [
    ("Sursee", SURSEE, "Nord", "Sursee", 1, 6210, 10810, 1, "Nord"),
    ("Oberkirch", OBERKIRCH, "Nord", "Sursee", 1, 6208, 5051, 2, ""),
    ("Hochdorf", HOCHDORF, "Süd", "Hochdorf", 2, 6280, 10004, 3, "Süd"),
    ("Ballwil", BALLWIL, "Süd", "Hochdorf", 2, 6275, 2701, 4, ""),
]


def table(head, row, foot=""):
    rows = (row.format(**dict(zip(FIELDS, each, strict=True))) for each in ROWS)
    return "\n".join(filter(None, [head, *rows, foot]))


def from_file(text):
    return read_regions(text.encode())


def from_cells(text):
    return read_pasted(text.replace(";", "\t"))


def notes(read):
    return [*map(str, read.notes)]


@pytest.mark.parametrize("read", [from_file, from_cells, read_pasted])
@pytest.mark.parametrize(
    ("text", "regions"),
    [
        (table("Gemeinde;Region", "{name};{region}"), TWO),
        (table("Région de planification;Commune", "{region};{name}"), TWO),
        (table("N. UST;Comune;Regione", "{no};{name};{region}"), TWO),
        (table("FSO number;Planning region", "{no}.0;{region}"), TWO),
        (table("BFS-Nr.;Name;Region neu;Bezirk", "0{no};{name};{region};{seat}"), TWO),
        (table("Nr;PLZ;Gemeinde;Region", "{count};{plz};{name};{region}"), TWO),
        (table("PLZ;Ort;Region", "{plz};{name};{region}"), TWO),
        (table("Gemeinde;Region-Nr;Region;Gemeindepräsident", "{name};{k};{region};Egli"), TWO),
        (table("Plan 2030\nStand: 2025\n\nGemeinde;Region", "{name};{region}", "Quelle: BFS"), TWO),
        (table("Region;BFS-Nr", "{first};{no}", "Total;4"), TWO),
        (table("Gemeinde;Bezirk", "{name};{seat}"), NAMESAKES),
        (table("Gemeinde;Region", "{name};{k}"), NUMBERED),
        (table("Gemeinde;Einwohner", "{name};{people}"), PLAIN),
        (table("Gemeinde", "{name}"), PLAIN),
        (table("", "{name}"), PLAIN),
        (table("", "{no};{name}"), PLAIN),
        (table("", "{plz};{name}"), PLAIN),
        (table("", "{name};{region}"), TWO),
        (table("Unsere Regionen", "{region};{no}"), TWO),
        (table("", "{name};{first}"), TWO),
        (table("", "{count};{no};{name};LU;{plz};{region};{people}"), TWO),
        (table("", "{seat};{name}"), NAMESAKES),
        (table("", "{no};{seat}"), NAMESAKES),
        (table("", "{k};{no}"), NUMBERED),
        (table("", "{name};{k}"), NUMBERED),
        ("Nord;Süd\nSursee;Hochdorf\nOberkirch;Ballwil", TWO),
        ("BFS-Nr;Region\n1,103;Nord\n1.095;Nord\n1’031;Süd\n1023,0;Süd\n1084;-", TWO),
        ("Nord;Süd\n1103;1031\n1095;1023", TWO),
        ("1;2\nSursee;Hochdorf\nOberkirch;Ballwil", NUMBERED),
        ("Sursee;Hochdorf\nOberkirch;Ballwil\nSursee;Hochdorf", NAMESAKES),
        ("Region;Gemeinden\nNord;Sursee, Oberkirch\nSüd;Hochdorf, Ballwil", TWO),
        ("Nord: Sursee, Oberkirch\nSüd: Hochdorf, Ballwil", TWO),
    ],
)
def test_shapes(read, text, regions):
    found = read(text)
    assert [*found.regions.items()] == [*regions.items()]
    assert not found.doubts


@pytest.mark.parametrize(
    ("text", "regions"),
    [
        ("Sursee, Oberkirch; Hochdorf\tBallwil", PLAIN),
        ("Sursee, Oberkirch\r\nHochdorf, Ballwil", PLAIN),
        ("1103 1095\n1031 1023", PLAIN),
        ("1103, 1095\n1031, 1023", PLAIN),
        ("• 1103 Sursee\n- Oberkirch (1095)\n3. Hochdorf\n* Ballwil, LU", PLAIN),
        ("Gemeinden: Sursee, Oberkirch, Hochdorf, Ballwil", PLAIN),
        ("Nord:\n- Sursee\n- Oberkirch\n\nSüd:\n1031 1023", TWO),
        ("Nord: Sursee; Oberkirch; Süd: Hochdorf; Ballwil", TWO),
        ("Region Nord: Sursee, Oberkirch", {"Region Nord": NORD}),
        ("Region 5: Sursee\nRegion D: 0261", {"Region 5": [SURSEE], "Region D": [261]}),
        ("Su\u0308d  1: Hochdorf\nSÜD 1: Ballwil", {"Süd 1": SUED}),
        (table("", "{name}, {region}"), TWO),
    ],
)
def test_pasted(text, regions):
    assert read_pasted(text)[:2] == (regions, [])


@pytest.mark.parametrize("read", [from_file, from_cells])
@pytest.mark.parametrize("head", ["Gemeinde;Bezirk\n", ""])
@pytest.mark.parametrize("row", ["{0.name};{1}", "{0.number};{1}", "{0.number};{0.name};{1}"])
def test_every_commune(read, head, row):
    head = "BFS-Nr;" * (head != "" and row.count(";") > 1) + head
    rows = [row.format(each, districts()[each.district].name) for each in communes().values()]
    assert len(rows) == 2121
    expected = {each.name: [*each.communes] for each in districts().values()}
    assert read(head + "\n".join(rows))[:2] == (expected, [])


@pytest.mark.parametrize("encoding", ["cp1252", "utf-16", "utf-8-sig"])
def test_encodings(encoding):
    assert read_regions(table("Gemeinde,Region", "{name},{region}").encode(encoding))[0] == TWO


def test_frames():
    frame = pd.DataFrame(ROWS, columns=FIELDS)[["no", "region"]].astype({"no": float})
    assert read_regions(sheet_of(frame.rename(columns={"no": "commune"}))).regions == TWO
    wide = pd.DataFrame({"Sursee": NORD, "Hochdorf": SUED})
    assert read_regions(sheet_of(wide)).regions == NAMESAKES


def test_sheets():
    plan = [["Gemeinde", "Region"], *([row[0], row[2]] for row in ROWS)]
    every = [["Gemeinde", "Bezirk"], ["Uster", "Uster"]]
    read = read_regions(workbook({"Info": [["Entwurf"]], "Plan": plan, "Alle": every}))
    assert read.regions == TWO
    assert notes(read)[-1] == "Sheets not used: “Info”, “Alle”."
    read = read_regions(workbook({"Nord": [["Sursee"], ["Oberkirch"]], "Süd": [[1031], [1023]]}))
    assert read.regions == TWO


def test_notes():
    assert notes(from_file(table("Gemeinde;Region;PLZ", "{name};{first};{plz}", "Total;;"))) == [
        "The communes are read from: A (“Gemeinde”).",
        "The regions are in column B (“Region”).",
        "These columns are not read: C (“PLZ”).",
        "Rows 3, 5: The region is taken from the row above, as for merged cells.",
        "Row 6: Titles, totals and footnotes are left out.",
    ]


def test_a_missing_region_is_not_filled_where_others_are_written_out():
    read = from_cells(table("Gemeinde;Region", "{name};{region}", "Eich;"))
    assert read.regions == TWO
    assert notes(read)[-1] == "Row 6: A row without a commune or without a region is left out."


def test_repeats():
    read = read_pasted("A: Sursee, 1103\nB: Sursee")
    assert read.regions == {"A": [SURSEE], "B": [SURSEE]}
    assert notes(read) == ["A commune repeated in a region counts once: “Sursee”."]


def test_doubts():
    read = from_file(
        "BFS-Nr;Gemeinde;Kanton;Region\n;Surseee;;A\n1095;Sursee;;B\n;Buchs;;B\n;Buchs;SG;B\n"
        "4003;Buchs;;B\n;Sursee;BE;B"
    )
    assert read.regions == {"A": [], "B": [3271, 4003]}
    assert [each[:3] for each in read.doubts[1:]] == [
        ("B", "1095 Sursee", (OBERKIRCH, SURSEE)),
        ("B", "Buchs", (83, 3271, 4003)),
        ("B", "Sursee", (SURSEE,)),
    ]
    assert read.doubts[0].candidates[0] == SURSEE
    assert [str(each.problem) for each in read.doubts] == [
        "Row 2: There is no commune “Surseee”.",
        "Row 3: The number and the name in “1095 Sursee” do not match.",
        "Row 4: “Buchs” could be several communes: Buchs (ZH), Buchs (SG), Buchs (AG).",
        "Row 7: There is no commune “Sursee” in the canton BE.",
    ]


@pytest.mark.parametrize(
    "text", ["Oberkrich, Sursee\nHochdorf, Ballwil", "Oberkrich\nSursee\nHochdorf\nBallwil"]
)
def test_a_misspelt_first_entry_is_no_title(text):
    read = read_pasted(text)
    assert read.regions == {"": [*SUED, SURSEE]}
    assert [each.text for each in read.doubts] == ["Oberkrich"]


@pytest.mark.parametrize("read", [from_file, from_cells])
@pytest.mark.parametrize("text", ["Eichh;Seeregion\nSursee;Seeregion", "Sursee;A\nEichh;Seeregion"])
def test_a_misspelt_row_is_no_heading(read, text):
    found = read(text)
    assert [each[:2] for each in found.doubts] == [("Seeregion", "Eichh")]
    assert [SURSEE] in found.regions.values()


def test_the_one_canton_of_a_list_tells_namesakes_apart():
    read = read_pasted("Sursee, Aesch")
    assert read.regions == {"": [1021, SURSEE]}
    assert "Aesch (LU)" in notes(read)[0]
    assert read_pasted("Sursee, Uster, Aesch").doubts[0].candidates == (241, 1021, 2761)


@pytest.mark.parametrize("read", [from_file, from_cells])
@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (" \n", "empty|names no communes"),
        ("Gemeinde;Region\n", "names no communes"),
        (table("PLZ;Region", "{plz};{region}"), "No column of communes"),
        ("6004;A\n6007;A\n6021;A\n6000;B\n6003;B\n6005;B", "postcodes"),
        ("Oberkirch;Sursee\nBallwil;Hochdorf", "several columns: A, B.*“commune”.*“region”"),
        ("1095;Sursee\n1023;Hochdorf", "several columns"),
        (table("", "{name};{region};West"), "which column holds the regions: B, C"),
        (table("Gemeinde;Zuteilung", "{name};{region}"), "holds the regions: B"),
        (table("Gemeinde;Region alt;Region neu", "{name};{k};{k}"), "holds the regions"),
        ("Gemeinde;Region\nSursee;" + "x" * 61, "Row 2: .* at most 60 characters"),
        ("Gemeinde;Region\nSursee;No\x07rd", "control characters"),
        ("Gemeinde;Region\n" + "".join(f"Sursee;R{n}\n" for n in range(201)), "200 regions"),
        ("Sursee\n" * 5001, "5000 entries"),
    ],
    ids=lambda text: text[:30],
)
def test_refusals(read, text, cause):
    with pytest.raises(InputError, match=cause):
        read(text)


def test_a_file_that_is_no_table():
    with pytest.raises(InputError, match="PDF"):
        read_regions(b"%PDF-1.7")


def test_many_unknown_names_are_refused_quickly():
    start = time.process_time()
    with pytest.raises(InputError, match="does not look like a list of communes"):
        read_pasted("\n".join(f"Kunde {n}x" for n in range(5000)))
    assert time.process_time() - start < 5
