"""Assessments and counts of people in care, in the shapes that offices make. All are made up."""

import pytest
from pytest import approx

import api
from compute.fitting import Setup, check, read_records
from compute.fitting.states import DEAD
from data.prevalence_counts import read_counts
from data.reading.account import UNEXPLAINED
from data.reading.questions import Answers, Unanswered
from tests.harness import ROOT
from tests.made_up import office_file

KEPT = ROOT / "tests/fixtures/records"


def checked(content, **answers):
    result = check(read_records(office_file(content), Setup(), Answers(answers)))
    assert UNEXPLAINED not in [reason for reason, *_ in result.account.counts()]
    return result


def story(content, **answers):
    """Each person's states, with the days since their first row."""
    panel, told = checked(content, **answers).panel, {}
    for person, years, state in zip(panel.person, panel.time, panel.state, strict=True):
        name = "†" if state == DEAD else dict(enumerate(panel.states.living)).get(state, "?")
        told[person] = told.get(person, "") + f"{name}{round(years * 365.25)}"
    return " ".join(sorted(told.values()))


@pytest.mark.parametrize(
    "name", ["control.csv", "row-counter.csv", "sheet-per-year.xlsx", "level-0.csv"]
)
def test_the_same_records_in_another_shape_give_the_same_stay(name):
    fit = api.fit(KEPT / name)
    assert fit.people == 150
    assert api.outlook(model=fit, state="A").mean_months == approx(42.7, abs=0.05)
    assert fit.account[0] == {"reason": "observations", "used": True, "rows": 715}


def test_a_flag_of_death_is_no_time():
    fit = api.fit(KEPT / "died-flag.csv")
    assert api.outlook(model=fit, state="A").mean_months == approx(42.6, abs=0.05)  # msm


@pytest.mark.parametrize(("name", "deaths"), [("exit-reason.csv", 96), ("year-end.csv", 426)])
def test_deaths_are_found_by_their_reason_and_beside_bare_years(name, deaths):
    panel = checked((KEPT / name).read_bytes(), **{"export-day": "31.12.2025"}).panel
    assert (panel.state == DEAD).sum() == deaths


SAME = "A0B10†20 C0D5"
CLEAR = {
    "a row counter": [
        "Nr;Klientin;Einstufung am;Stufe;verstorben am|1;K7;1.3.2024;2;|2;K7;11.3.2024;5;21.3.2024|"
        "3;K9;1.4.2024;8;|4;K9;6.4.2024;11;",
        "N°;No résident;Date;Niveau;Décès|1;7;1.3.2024;2;|2;7;11.3.2024;5;21.3.2024|"
        "3;9;1.4.2024;8;|4;9;6.4.2024;11;",
        "ID;Ospite;Data;Livello;Decesso|1;7;1.3.2024;2;|2;7;11.3.2024;5;21.3.2024|"
        "3;9;1.4.2024;8;|4;9;6.4.2024;11;",
    ],
    "names for numbers": [
        "Nom;Prénom;Date;Niveau;Décès|Rey;Ida;1.3.2024;2;|Rey;Ida;11.3.2024;5;21.3.2024|"
        "Rey;Luc;1.4.2024;8;|Rey;Luc;6.4.2024;11;",
    ],
    "sheets": [
        {
            "Mars 2024": "No;Date;Niveau;Décès|7;1.3.2024;2;|7;11.3.2024;5;21.3.2024",
            "Avril 2024": "Date;No;Degré de soins|1.4.2024;9;8|6.4.2024;9;11",
        },
        {
            "Note": "Estratto dal registro",
            "Piano 1": "ID;Data;Livello;Decesso|7;1.3.2024;2;21.3.2024|7;11.3.2024;5;21.3.2024",
            "Piano 2": "ID;Data;Livello;Decesso|9;1.4.2024;8;|9;6.4.2024;11;",
        },
    ],
    "blocks and totals": [
        "Einstufungen||Haus Ost|Person;Datum;Stufe;Todestag|7;1.3.2024;2;|7;11.3.2024;5;21.3.2024|"
        "Total;2;;||Haus West|Person;Datum;Stufe;Todestag|9;1.4.2024;8;|9;6.4.2024;11;|Total;2;;",
    ],
    "level 0": [
        "No;Date;Niveau;Décès|7;1.3.2024;niveau 0;|7;11.3.2024;5;21.3.2024|9;1.4.2024;8;|"
        "9;6.4.2024;11;",
    ],
    "a reason of exit": [
        "No;Date;Niveau;Sortie;Motif de sortie|7;1.3.2024;2;;|7;11.3.2024;5;21.3.2024;décédée|"
        "9;1.4.2024;8;;|9;6.4.2024;11;;",
        "ID;Data;Livello;Uscita;Motivo|7;1.3.2024;2;21.3.2024;decesso|"
        "7;11.3.2024;5;21.3.2024;decesso|9;1.4.2024;8;;|9;6.4.2024;11;;",
    ],
    "a flag of death": [
        "ID;Datum;Stufe;Austritt;Verstorben|7;1.3.2024;2;21.3.2024;ja|7;11.3.2024;5;21.3.2024;ja|"
        "9;1.4.2024;8;;nein|9;6.4.2024;11;;nein",
        "ID;Data;Livello;Deceduto|7;1.3.2024;2;no|7;11.3.2024;5;no|7;21.3.2024;;sì|"
        "9;1.4.2024;8;no|9;6.4.2024;11;no",
    ],
}


@pytest.mark.parametrize(
    "content",
    [pytest.param(it, id=f"{kind} {at}") for kind in CLEAR for at, it in enumerate(CLEAR[kind])],
)
def test_clear_records_are_read_without_a_question(content):
    assert story(content) == SAME


UNCLEAR = [
    (
        {
            "Lac": "No;Date;Niveau;Décès|1;1.3.2024;2;|1;11.3.2024;5;",
            "Bois": "No;Date;Niveau;Décès|1;1.4.2024;8;|1;6.4.2024;11;9.4.2024",
        },
        "sheets",
        {"different": "A0B10 C0D5†8", "same": "A0B10C31D36†39"},
    ),
    (
        "Nr;Datum;Stufe|1;1.3.2024;2|2;1.3.2024;8|3;1.3.2024;5|1;4.3.2024;5|2;4.3.2024;11|"
        "3;4.3.2024;5",
        "counter",
        {"person": "A0B3 B0B3 C0D3"},
    ),
    (
        "ID;Anno;Livello;Decesso|7;2022;2;1.8.2023|7;2023;5;1.8.2023",
        "year",
        {"start": "A0B365†577", "middle": "A0B365†396"},
    ),
    (
        "ID;Datum;Stufe;Verstorben|7;1.3.2024;2;ja|7;11.3.2024;5;ja|9;1.3.2024;2;nein|"
        "9;3.3.2024;5;nein",
        "died",
        {"last-row": "A0B10†10 A0B2"},
    ),
    (
        "ID;Datum;BESA;RAI;Todesdatum|7;1.3.2024;2;5;|7;11.3.2024;5;8;21.3.2024",
        "state",
        {"C": "A0B10†20", "D": "B0C10†20"},
    ),
    (
        "No;Date;Niveau;Décès|7;1.3.2024;2;|7;11.3.2024;5;21.3.2024|Total: 12 évaluations",
        "totals",
        {"ignore": "A0B10†20"},
    ),
]


@pytest.mark.parametrize(("content", "key", "results"), UNCLEAR, ids=[c[1] for c in UNCLEAR])
def test_unclear_records_are_asked_about(content, key, results):
    with pytest.raises(Unanswered) as asked:
        story(content)
    assert [question.key for question in asked.value.questions] == [key]
    assert {answer: story(content, **{key: answer}) for answer in results} == results


def in_care(content, **answers):
    counts = read_counts(office_file(content), answers=Answers(answers))
    return {(cell.area, cell.gender): it[0] for cell, it in counts.cells.items()}


def test_the_kept_counts():
    sheets = read_counts((KEPT / "counts-sheet-per-canton.xlsx").read_bytes()).cells
    assert ({cell.area for cell in sheets}, len(sheets)) == ({"BE", "ZH"}, 56)
    dashed = read_counts((KEPT / "counts-dash.csv").read_bytes()).cells
    assert [count for count, *_ in dashed.values()].count(0) == 1


@pytest.mark.parametrize(
    "content",
    [
        {
            "Vaud": "Année;Sexe;Âge;Résidents;Population|2024;Homme;80-84;–;90|"
            "2024;Femme;80-84;7;99",
            "Jura": "Année;Sexe;Âge;Résidents;Population|2024;Homme;80-84;3;40",
        },
        "Cantone;Anno;Sesso;Età;Ospiti;Popolazione|VD;2024;Uomo;80-84;-;90|;;Donna;80-84;7;99|"
        "VD;2024;Totale;80-84;7;189|JU;2024;Uomo;80-84;3;40",
        "Kanton Waadt|Jahr;Geschlecht;Alter;Fälle;Einwohner|2024;m;80-84;0;90|2024;w;80-84;7;99||"
        "Kanton Jura|Jahr;Geschlecht;Alter;Fälle;Einwohner|2024;m;80-84;3;40",
    ],
)
def test_counts_by_sheet_by_block_and_with_totals(content):
    assert in_care(content) == {("VD", "male"): 0, ("VD", "female"): 7, ("JU", "male"): 3}


def test_a_total_of_counts_is_held_against_its_parts():
    table = "Canton;Année;Sexe;Âge;Cas;Habitants|VD;2024;H;80-84;2;90|VD;2024;Total;80-84;9;189"
    with pytest.raises(Unanswered, match="The total is 9, but its parts give 5"):
        in_care(f"{table}|VD;2024;F;80-84;3;99")
    assert in_care(table) == {("VD", "male"): 2, ("VD", "female"): 7}
    assert in_care(table, totals="ignore") == {("VD", "male"): 2}


@pytest.mark.parametrize("heading", ["Wirksam seit", "Date d'effet", "Decorrenza", "Beurteilt am"])
def test_the_day_on_which_a_level_takes_effect_is_the_time(heading):
    rows = [
        "1;01.01.2020;2",
        "1;11.01.2020;5",
        "1;21.01.2020;Tod",
        "2;01.01.2020;8",
        "2;06.01.2020;11",
    ]
    still_there = "" if heading == "Beurteilt am" else "?20"  # a period goes on
    assert story("\n".join([f"id;{heading};Stufe", *rows]).encode()) == SAME + still_there
