from datetime import date

import pytest

from data.messages import InputError
from data.reading.dates import DateStyle
from data.residents.columns import TEMPLATE
from data.residents.listing import open_list, read_list
from tests import resident_lists as lists

TODAY = date(2026, 6, 30)


def read(content, chosen=None):
    content = content.encode() if isinstance(content, str) else content
    return read_list(open_list(content, chosen), TODAY)


def kinds(reading):
    return [(g.state, g.gender, g.entry_age) for g in reading.census.groups for _ in range(g.count)]


@pytest.mark.parametrize(
    "file", [lists.german(), lists.excel(), lists.excel("General")], ids=["CSV", "dates", "days"]
)
def test_every_form_of_a_list_gives_the_same_census(file):
    census = read(file).census
    assert census == read(lists.clean()).census
    assert (census.by_state, census.left, census.bad) == (lists.BY_STATE, 3, 0)
    assert census.too_young == 1


@pytest.mark.parametrize(
    "text",
    [
        "Sesso;Età all'ingresso;Livello di cura\nD;84;7",
        "Sexe\tÂge à l’entrée\tNiveau de soins\nF\t84,6\t09",
        "sex,age,state\nFemale,84,c",
        "Gender|Birthdate|AdmissionDate|Pflegestufe\n2|1.7.35|30.06.20|Stufe 8",
        "Geschlecht (m/w);Jahrgang;Eintritt;BESA-Stufe\nw;1935;2020-01-15 00:00:00;7.0",
        "Geschlecht;Alter;Eintritt;Pflegeminuten pro Tag\nweiblich;90;3. Juli 2020;121",
        "Liste;30.06.2026;Haus 2\nGeschlecht;Eintrittsalter;Stufe;Austritt\nFrau;84;7;31.12.9999",
    ],
)
def test_usual_headings_and_values(text):
    assert kinds(read(text)) == [("C", "female", 84)]


@pytest.mark.parametrize(
    "text",
    ["3.4.1940", "03.04.40", "1940-04-03T10:00", "19400403", "3 avril 1940", "14704", "3/4/1940"],
)
def test_dates(text):
    assert DateStyle().read(text, 2008) == date(1940, 4, 3)


@pytest.mark.parametrize("text", ["4, 9, 15", "4,9,15", "4 9 15", "4; 9; 15", "4 + 9 + 15"])
def test_a_list_of_three_numbers_is_no_date(text):
    assert DateStyle().read(text, 2026) is None


@pytest.mark.parametrize(
    "billed",
    [
        "Art. 7a Abs. 3 KLV, Pflegestufe {}",
        "Art. 7a al. 3 OPAS, degré {} (31 jours)",
        "Art. 7a cpv. 3 OPre, grado {}",
        "Item 4010: level {}, 31 days",
    ],
)
def test_levels_within_a_text_are_asked_about_unless_they_agree(billed):
    def listed(shift):
        rows = (f"{n + shift};{billed.format(n)}" for n in range(1, 10))
        return "\n".join(["Niveau;Text", *rows])

    with pytest.raises(InputError, match=r"Care level.*several columns"):
        read(listed(3))
    assert read(listed(0)).census.by_state == {"A": 3, "B": 3, "C": 3, "D": 0}


def test_a_column_shows_whether_the_month_comes_first():
    assert DateStyle.of(["4/3/1940", "12/31/2020"]).read("4/3/1940", 2008) == date(1940, 4, 3)


def test_minutes_at_the_edges_of_the_states():
    reading = read("minutes\n0\n60\n61\n120\n121\n180\n181\n400")
    assert reading.census.by_state == dict.fromkeys("ABCD", 2)


def test_codes_are_read_by_their_company():
    assert [kind[1] for kind in kinds(read("sex;level\nw;1\nd;4"))] == ["female", None]
    assert read("sex;level\n0;1\n1;4").census.bad == 2
    assert read("Stufe\na\nd\ng\nl").census.by_state == dict.fromkeys("ABCD", 1)


def test_bad_rows_are_listed_by_number_without_their_content():
    reading = read(
        "Titel\n\nID;Geschlecht;Geburtsdatum;Eintritt;Stufe;Austritt\n"
        "1;w;01.01.1940;01.01.2020;5\n2;w;01.01.1940;01.01.2020;13\n3;Geheim;01.01.1940;01.01.2020;5\n"
        "4;m;31.02.1940;01.01.2020;5\n5;m;01.01.1940;01.01.2030;5\n1;m;01.01.1940;01.01.2020;5\n"
        "6;m;01.01.2020;01.01.1940;5\n7;m;01.01.1940;01.01.2020;\n8;m;01.01.1940;01.01.2020;5;bald\n"
        "Station 2"
    )
    said = [str(finding.message()) for finding in reading.bad_rows]
    assert said[0] == "Rows 5, 11: Column E (“Stufe”) needs a care level from 0 to 12."
    assert [finding.rows for finding in reading.bad_rows[1:]] == [[6], [7], [8], [9], [10], [12]]
    assert "Geheim" not in "".join(said) and reading.census.total == 1
    assert "Row 13: Skipped as a subheading or a note." in map(str, reading.notes)


def test_the_matching_can_be_corrected_also_without_headings():
    with pytest.raises(InputError, match="No column was recognised"):
        read("Zimmer;Bedarf;Wer\n12;7;w")
    assert kinds(read("Zimmer;Bedarf;Wer\n12;7;w", {"level": "bedarf"})) == [("C", None, None)]
    assert kinds(read("12;7;w\n13;1;m", {"level": "B", "gender": "#C"})) == [
        ("A", "male", None),
        ("C", "female", None),
    ]


def test_the_template_reads():
    census = read(TEMPLATE).census
    assert (census.total, census.left, census.groups[1].profile) == (2, 1, "nervous")


@pytest.mark.parametrize(
    "heading",
    ["Austritt/Todesdatum", "Datum Austritt", "Ausgetreten am", "Date de départ", "Décédé le"],
)
def test_any_heading_about_an_exit_counts(heading):
    census = read(f"Name;BESA;Austrittsgrund;{heading}\nA;7;;\nB;8;Umzug;01.02.2024").census
    assert (census.total, census.left, census.bad) == (1, 1, 0)


def test_a_status_hours_a_summary_and_codes_in_the_heading():
    assert read("Stufe;Status\n7;aktiv\n8;verstorben").census.total == 1
    assert [kind[0] for kind in kinds(read("Name;Pflegezeit (h)\nA;1.5\nB;3.5"))] == ["B", "D"]
    with pytest.raises(InputError, match="no more than 12 minutes"):
        read("Name;Pflegezeit\nA;1.5\nB;3.5")
    assert read("Pflegestufe;Anzahl\n1;10\n7;0\n12;5\nMittelwert;7").census.total == 15
    assert kinds(read("Stufe;Geschlecht (1=w, 2=m)\n1;1")) == [("A", "female", None)]


def test_an_empty_gender_or_date_keeps_the_resident_and_is_named():
    reading = read("Stufe;Geschlecht;Geb.-Datum;Eintr.-Datum\n1;;1.1.1940;2.2.2020\n4;m;1.1.1940;")
    assert kinds(reading) == [("A", None, 80), ("B", "male", None)]
    assert str(reading.notes[-1]).startswith("Rows 2–3: A gender")
