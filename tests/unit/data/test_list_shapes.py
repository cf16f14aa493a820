"""Resident lists in the shapes that offices make. All are made up."""

from datetime import date

import pytest

from data.messages import InputError
from data.reading.account import UNEXPLAINED
from data.reading.questions import Answers, Unanswered
from data.residents.listing import open_list, read_list
from tests.harness import ROOT
from tests.made_up import office_file, workbook

KEPT = ROOT / "tests/fixtures/lists"
TODAY = date(2026, 12, 24)


def read(content, **answers):
    """What `office_file` takes, or the name of a kept file."""
    if isinstance(content, str) and ";" not in content:
        content = (KEPT / content).read_bytes()
    given = Answers({key.replace("_", "-"): value for key, value in answers.items()})
    reading = read_list(open_list(office_file(content), answers=given), TODAY)
    assert UNEXPLAINED not in [reason for reason, *_ in reading.account.counts()]
    return reading


def counted(content, **answers):
    reading = read(content, **answers)
    assert [str(each.message()) for each in reading.bad_rows] == []
    return "/".join(map(str, reading.census.by_state.values()))


CLEAR = {
    "summaries, long": [
        ("summary.csv", "10/20/30/15"),
        ("Stufe;Männer;Frauen;Total|2;1;3;4|8;2;5;7|Total;3;8;11", "4/0/7/0"),
        ("Niveau de soins;Nombre de résidents;Part en %|3;6;40|10;9;60|Ensemble;15;100", "6/0/0/9"),
        ("Livello;Sesso;Ospiti|4;U;2|4;D;5|12;D;1", "0/7/0/1"),
        ("Frauen;Männer;Stufe;Notiz|3;1;2;neu|5;2;8;|8;3;Total;geprüft", "4/0/7/0"),
        ("Degré;2025;2026|1;9;4|7;9;5", "4/0/5/0"),
        ("Anno;Livello di cura;Ospiti|2025;2;8|2025;5;8|2026;2;3|2026;5;6", "3/6/0/0"),
        ("Pflegestufe;WG Süd;WG Nord;Gesamt|5;4;-;4|9;2;3;5", "0/4/5/0"),
        (
            "Unité;Niveau;Résidents|Lac;2;3|Lac;5;4|Total Lac;;7|Bois;2;6|Total Bois;;6|Total;;13",
            "9/4/0/0",
        ),
    ],
    "summaries, wide": [
        ("summary-wide.csv", "15/32/26/7"),
        (
            ";Niveau 2;Niveau 5;Niveau 8;Niveau 11;Total|Hommes;1;2;3;4;10|Femmes;5;6;7;8;26|"
            "Total;6;8;10;12;36",
            "6/8/10/12",
        ),
        (
            "Livello;0;1;2;3;4;5;6;7|Ospiti;1;2;0;0;5;0;0;3|Giornate;365;730;0;0;1825;0;0;1095",
            "3/5/3/0",
        ),
        ("Jahr;A;B;C;D|2025;9;9;9;9|2026;1;2;3;4", "1/2/3/4"),
        (";Stufe 3;;Stufe 9;|;m;w;m;w|Anzahl;1;2;3;4", "3/0/7/0"),
    ],
    "a row per period": [
        ("spells.csv", "0/0/2/0"),
        (
            "No résident;Niveau;Du;Au|7;2;01.01.2024;31.12.2024|7;5;01.01.2025;|"
            "8;9;01.01.2024;30.06.2025",
            "0/1/0/0",
        ),
        (
            "Cognome;Data di nascita;Livello;Valido dal|Rossi;1.2.1935;3;1.1.2023|"
            "Rossi;1.2.1935;11;1.1.2026|Neri;5.5.1940;4;1.1.2026|Neri;5.5.1940;8;1.3.2027",
            "0/1/0/1",
        ),
        (
            "Klient-Nr;Stufe;von;bis|41;3;1.10.2026;31.10.2026|41;4;1.11.2026;30.11.2026|"
            "52;9;1.10.2026;31.10.2026",
            "0/1/0/0",
        ),
        ("Stichtag;Name;Stufe|30.06.2026;Ott;2|30.06.2026;Rey;5|30.11.2026;Rey;7", "0/0/1/0"),
    ],
    "subtotals": [
        ("subtotals.csv", "0/1/1/1"),
        (
            "Étage;Nom;Sexe;Niveau|1er;Rey;F;2|1er;Joye;H;5|Sous-total 1er;;;2|2e;Roh;F;8|"
            "Total général;;;3",
            "1/1/1/0",
        ),
        ("Cognome;Sesso;Minuti di cura|Rossi;D;50|Neri;U;130|Somma;;180|Media;;90", "1/0/1/0"),
        ("Name;Geschlecht;Stufe|Ott;w;2|Rey;m;5|Total Frauen;1;|Total Betten;9;", "1/1/0/0"),
        ("Name;Stufe|Ott;2|Rey;5|;7", "1/1/0/0"),
    ],
    "blocks under subheadings": [
        ("blocks.xlsx", "0/1/1/0"),
        (
            "Nom;Sexe;Niveau|Résidents actuels|Rey;F;2|Anciens résidents|Joye;H;5|"
            "Liste d’attente|Roh;F;8",
            "1/0/0/0",
        ),
        (
            "Cognome;Sesso;Livello|Primo piano|Rossi;D;4|Secondo piano|Neri;U;7|Deceduti|"
            "Galli;D;12",
            "0/1/1/0",
        ),
        ("Ehemalige|Name;Stufe|Ott;2||Aktuell|Stufe;Name|9;Rey", "0/0/1/0"),
        (
            "Name;Vorname;Geschlecht|Pflegestufe 2|Ott;Eva;w|Pflegestufe 10|Rey;Urs;m|Egg;Ida;w",
            "1/0/0/2",
        ),
    ],
    "sheets": [
        ("sheet-per-ward.xlsx", "1/1/1/2"),
        ("waiting-list-first.xlsx", "0/1/1/0"),
        (
            {
                "Léman": "Nom;Niveau|Rey;2",
                "Jura": "Degré de soins;Nom|5;Roh",
                "Sorties": "Nom;Niveau|Joye;9",
            },
            "1/1/0/0",
        ),
        (
            {"2025": "Cognome;Livello|Rossi;2|Neri;5", "2026": "Cognome;Livello|Neri;8|Galli;8"},
            "0/0/2/0",
        ),
        (
            {
                "Alle": "Name;Stufe|Ott;2|Rey;5",
                "1. OG": "Name;Stufe|Ott;2",
                "2. OG": "Name;Stufe|Rey;5",
            },
            "1/1/0/0",
        ),
        (
            {
                "Liste": "Name;Stufe|Ott;2|Rey;2|Egg;9",
                "Statistik": "Stufe;Anzahl|2;2|9;1",
                "Info": "Erstellt von der Verwaltung",
            },
            "2/0/1/0",
        ),
    ],
    "tables side by side": [
        ("Haus A;;;Warteliste;|Name;Stufe;;Name;Stufe|Ott;2;;Rey;5|Egg;9;;;", "1/0/1/0"),
        ("Hommes;;Femmes;|Niveau;Nombre;Niveau;Nombre|2;3;2;4|11;1;11;6", "7/0/0/7"),
        ("Cognome;Sesso;Livello;;Livello;Ospiti|Rossi;D;4;;4;2|Neri;U;4;;7;1|Galli;D;7", "0/2/1/0"),
    ],
    "two rows of headings": [
        ("merged-heading.xlsx", "0/1/1/0"),
        ("two-years.csv", "0/1/1/1"),
        ("Résident;;PLAISIR;|Nom;Sexe;Classe;Minutes|Rey;F;3;55", "1/0/0/0"),
        ("Cognome;Livello;|;2025;2026|Rossi;2;5|Neri;5;11", "0/1/0/1"),
        ("Name;Alter;Pflegezeit|;(Jahre);(Min.)|Ott;88;130", "0/0/1/0"),
    ],
    "yes and no": [
        ("active-flag.csv", "0/1/0/0"),
        ("died-yes-no.csv", "0/1/0/0"),
        ("Nom;Niveau;Décédé;Liste d’attente|Rey;2;non;non|Roh;5;oui;non|Joye;8;non;oui", "1/0/0/0"),
        ("Cognome;Livello;Attivo|Rossi;2;no|Neri;5;sì", "0/1/0/0"),
        ("Name;Stufe;Ausgetreten|Ott;2;x|Rey;11;", "0/0/0/1"),
        ("Name;Stufe 1;Stufe 4;Stufe 7|Ott;x;;|Rey;;;x|Egg;;;x", "1/0/2/0"),
    ],
    "statuses": [
        ("status-words.csv", "0/1/0/0"),
        (
            "Nom;Niveau;Situation|Rey;2;présente|Roh;5;transféré|Joye;8;décédée le 3.2.2026|"
            "Pot;8;inscrit",
            "1/0/0/0",
        ),
        (
            "Cognome;Livello;Stato|Rossi;2;dimessa|Neri;5;ospite|Galli;8;in attesa|"
            "Pini;9;non attivo",
            "0/1/0/0",
        ),
        ("Name;Stufe;Art|Ott;2;Bewohnerin|Rey;5;weggezogen", "1/0/0/0"),
    ],
    "dates of exit": [
        ("future-exit.csv", "0/1/1/1"),
        ("hospital-date.csv", "0/1/1/0"),
        ("contact-column.csv", "0/1/1/0"),
        (
            "Nom;Niveau;Entrée;Sortie|Rey;2;1.1.2024;25.12.2026|Roh;5;1.1.2024;24.12.2026|"
            "Joye;8;15.1.2027;",
            "1/0/0/0",
        ),
        (
            "Cognome;Livello;Entrata;Dimissione ospedale;Avvisare in caso di decesso|"
            "Rossi;2;5.3.2024;5.3.2024;figlia",
            "1/0/0/0",
        ),
    ],
    "levels": [
        ("level-0.csv", "2/0/1/0"),
        ("N°;Niveau;No de dossier|1;2;310|2;5;205", "1/1/0/0"),
        ("Grado;Numero ospite|2;310|5;205", "1/1/0/0"),
        ("level-spellings.csv", "1/2/10/2"),
        ("rug-beside-level.csv", "1/2/0/0"),
        ("Nom;Classe|Rey;Cl. 4|Roh;niveau 0|Joye;10 (provisoire)", "1/1/0/1"),
        ("Cognome;Valutazione|Rossi;Livello 7|Neri;Grado 12", "0/0/1/1"),
        ("Name;Pflegeminuten pro Woche|Ott;665|Rey;1050", "0/1/1/0"),
        ("Nr.;Name;Stufe|1;Ott;2|2;Rey;5|3;Egg;5|1;Joye;8|2;Roh;8|3;;", "1/2/2/0"),
    ],
}


@pytest.mark.parametrize(
    ("content", "right"),
    [
        pytest.param(*case, id=f"{kind} {at}")
        for kind in CLEAR
        for at, case in enumerate(CLEAR[kind])
    ],
)
def test_a_clear_file_is_read_without_a_question(content, right):
    assert counted(content) == right


UNCLEAR = [
    ("class-against-minutes.csv", "care", {"level": "0/2/1/0", "minutes": "0/0/1/2"}),
    ("Name;Stufe;Zustand|Ott;2;A|Rey;5;D", "care", {"level": "1/1/0/0", "state": "1/0/0/1"}),
    ("Cognome;Livello;Ore di cura|Rossi;2;3", "care", {"level": "1/0/0/0", "hours": "0/0/1/0"}),
    ("weekly-minutes.csv", "per", {"week": "0/1/1/0", "day": "0/0/0/2"}),
    ("Name;Pflegestunden|Ott;15|Rey;100", "per", {"month": "1/0/0/1"}),
    ("Cognome;Minuti|Rossi;2|Neri;11", "unit", {"levels": "1/0/0/1", "minutes": "2/0/0/0"}),
    (
        "Name;Stufe;Status|Ott;2;aktiv|Rey;5;Urlaub",
        "status-urlaub",
        {"here": "1/1/0/0", "left": "1/0/0/0"},
    ),
    (
        "Nom;Niveau;Statut|Rey;2;actif|Roh;5;sortie prévue",
        "status-sortie-prevue",
        {"here": "1/1/0/0"},
    ),
    ("Cognome;Livello;Attivo|Rossi;2;x|Neri;5;", "status-empty", {"left": "1/0/0/0"}),
    ("Name;BESA;RAI|Ott;2;5", "level", {"B": "1/0/0/0", "c": "0/1/0/0"}),
    (
        "Nom;Niveau;Remarque|Rey;2;|Roh;5;décédé en mai",
        "column-c",
        {"left": "1/0/0/0", "here": "1/1/0/0"},
    ),
    ("Name;Stufe|Ott;2|Rey †;5", "column-a", {"left": "1/0/0/0"}),
    ("Name;Stufe;Partner verstorben|Ott;2;ja|Rey;5;nein", "death-means", {"here": "1/1/0/0"}),
    ("Nom;Niveau;Sortie hôpital|Rey;2;3.3.2026|Roh;5;", "exit-means", {"here": "1/1/0/0"}),
    (
        "Name;Stufe;gültig bis|Ott;2;1.1.2026|Rey;5;1.1.2027",
        "ended",
        {"here": "1/1/0/0", "left": "0/1/0/0"},
    ),
    ("Livello;Presenze|2;14|5;20", "count", {"B": "14/20/0/0", "none": "1/1/0/0"}),
    ("Pflegestufe;Bewohner|2;10|5;20|Total;35", "totals", {"ignore": "10/20/0/0"}),
    ("Nom;Sexe;Niveau|Rey;F;2|Roh;H;5|Total: 14 résidents", "totals", {"ignore": "1/1/0/0"}),
    (";Livello 1;Livello 4;Totale|Donne;2;3;6", "totals", {"ignore": "2/3/0/0"}),
    (
        {"Bewohner": "Name;Stufe|Ott;2", "Tagesgäste": "Name;Stufe|Rey;5"},
        "part-2",
        {"left": "1/0/0/0"},
    ),
    (
        {"Avant": "Nom;Niveau|Rey;2|Roh;5", "Après": "Nom;Niveau|Rey;8|Roh;5"},
        "part",
        {"2": "0/1/1/0"},
    ),
    (
        {"2025": "Name;Stufe|Ott;2", "2026": "Name;Stufe|Rey;5"},
        "times",
        {"all": "1/1/0/0", "latest": "0/1/0/0"},
    ),
    (
        {"Piano 1": "Cognome;Livello|Rossi;2|Pini;2", "Piano 2": "Cognome;Bisogno|Neri;5"},
        "level-2",
        {"B": "2/1/0/0"},
    ),
]


@pytest.mark.parametrize(
    ("content", "key", "results"), UNCLEAR, ids=[f"{c[1]} {n}" for n, c in enumerate(UNCLEAR)]
)
def test_an_unclear_file_is_asked_about(content, key, results):
    with pytest.raises(Unanswered) as asked:
        read(content)
    assert [question.key for question in asked.value.questions] == [key]
    assert {answer: counted(content, **{key: answer}) for answer in results} == results


@pytest.mark.parametrize(
    "content", ["rug-groups.csv", "Nom;RAI|Rey;PA1|Roh;CB2", "Cognome;Gruppo|Rossi;SE3"]
)
def test_rug_groups_are_named(content):
    with pytest.raises(InputError, match="holds RUG groups"):
        read(content)


@pytest.mark.parametrize(
    "content",
    [
        "salutation.csv",
        "two-digit-year.csv",
        "Civilité;Né en;Année de naissance;Entrée;Niveau|Mme;Sion;34;1.2.2021;5|"
        "M.;Bex;38;15.6.2023;8",
        "Chi;Classe di;Ingresso;Livello|Donna;3.4.1934;1.2.2021;5|Uomo;13.11.1938;15.6.2023;8",
    ],
)
def test_gender_and_birth_are_found_however_they_are_given(content):
    groups = read(content).census.groups
    assert [(each.gender, each.entry_age) for each in groups] == [("female", 86), ("male", 84)]


def test_a_summary_keeps_its_genders_and_level_0_is_a_level():
    census = read("Niveau;Hommes;Femmes|0;1;2|7;0;4").census
    found = [(each.level, each.gender, each.count) for each in census.with_level]
    assert found == [(0, "female", 2), (0, "male", 1), (7, "female", 4)]


def test_the_command_shows_the_account_and_names_the_answer(carecast):
    out = carecast("facility", KEPT / "blocks.xlsx", "--beds", 2, "--years", 1)[1]
    assert "Rows in the file: 10. Used – residents: 2. Left out – headings and titles: 3," in out
    assert "Care level 0–12: D (“Pflegestufe”)" in out
    asking = ("facility", KEPT / "weekly-minutes.csv", "--beds", 2, "--years", 1)
    code, _, error = carecast(*asking)
    assert code == 2 and "not credible" in error and "--answer per=week" in error
    assert "Your answer: A week." in carecast(*asking, "--answer", "per=week")[1]


@pytest.mark.parametrize("place", ["A1048576", "XFD1048576", "XFD3", "C4"])
def test_a_stray_cell_does_no_harm(place):
    rows = [["Name", "Geschlecht", "Stufe"], ["Ott", "w", 2], ["Rey", "m", 5]]
    reading = read(workbook({"Liste": rows}, {place: 7}))
    assert (reading.census.total, reading.bad_rows) == (2, [])
    assert ("Row 1048576: Skipped" in str(reading.notes)) == ("1048576" in place)


def test_a_hidden_sheet_is_in_the_account():
    sheets = {"Liste": [["Name", "Stufe"], ["Ott", 2]], "alt": [["Name", "Stufe"], ["Rey", 5]]}
    assert "on hidden sheets: 2" in str(read(workbook(sheets, hidden=["alt"])).notes[0])


@pytest.mark.parametrize(
    ("content", "says"),
    [
        (b"%PDF-1.7", "PDF. Export the table"),
        (b"\x1f\x8b\x08", "gzip. Unpack it"),
        (b"$FL2@(#)", "SPSS. Open it"),
        ("<html><table>".encode("utf-16"), "HTML. Open it"),
    ],
)
def test_another_format_is_named_with_what_to_do(content, says):
    with pytest.raises(InputError, match=says):
        read(content)
