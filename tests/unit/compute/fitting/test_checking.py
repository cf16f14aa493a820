import numpy as np
import pytest
from pytest import approx

from compute.fitting import Setup, check, read_records, records
from compute.fitting.covariates import diagnosis_scores
from compute.fitting.states import ALIVE, DEAD
from data.messages import InputError
from tests.panels import panel_of

GOOD = "id;days;state;x\n1;0;A;1\n1;10;B;1\n1;20;died;1\n2;0;B;2\n2;15;A;2\n2;30;alive;2\n"


def findings(text, **setup):
    return [*map(str, check(read_records(text.encode(), Setup(**setup))).findings)]


@pytest.mark.parametrize(
    ("more", "setup", "says"),
    [
        ("1;10;B;1", {}, "Row 8: This repeats another row. Left out."),
        ("2;15;B;2", {}, "Rows 6, 8: Two states on one day. Both are left out."),
        ("1;25;A;1", {}, "Row 8: This lies after the person’s death. Left out."),
        ("3;0;A;3", {}, "Row 8: This person is seen only once. Left out."),
        (";5;A;1\n1;soon;A;1\n1;5;;1", {}, "Row 9: The date or time is missing"),
        ("", {"transitions": "A-B,B-died"}, "Row 6: No path in the model leads"),
        ("1;5;A;", {"covariates": "x"}, "Row 8: “x” is missing or unreadable. It is taken from"),
        ("3;0;A;\n3;9;B;NA", {"covariates": "x"}, "Rows 8–9: “x” is missing for this person"),
        ("", {"covariates": "x,id"}, "“id” follows exactly from “x”, and is left out."),
        ("", {}, "Row 3: Only these rows show the move A→B"),
        ("", {}, "The move A→died is never seen."),
    ],
)
def test_each_check_names_its_rows_and_what_was_done(more, setup, says):
    assert any(line.startswith(says) for line in findings(GOOD + more, **setup))


def test_a_constant_covariate_goes_and_a_death_on_an_assessments_day_is_ordinary():
    assert "“x” is the same for everyone, and is left out." in findings(
        GOOD.replace(";2\n", ";1\n"), covariates="x"
    )
    assert not [line for line in findings(GOOD + "1;20;A;1") if "Left out" in line]
    assert panel_of(GOOD + "1;20;A;1").intervals.length.tolist() == [10, 10, 0, 15, 15]


def test_dates_levels_and_date_columns_give_the_same_panel():
    dated = panel_of(
        "Export\nPersonNr;Datum;Pflegestufe;Todesdatum;Beobachtungsende;Geb.-Datum\n"
        "2;16.03.2020;2;;31.03.2020;1.3.40\n1;01.01.2020;3;21.01.2020;21.01.2020;2.1.1930\n"
        "1;11.01.2020;Stufe 4;;;\n2;01.03.2020;6;;;1.3.40",
        covariates="Geb.-Datum",
    )
    plain = panel_of(GOOD)
    assert dated.state.tolist() == plain.state.tolist() == [0, 1, DEAD, 1, 0, ALIVE]
    assert 365.25 * dated.time == approx(plain.time)
    assert dated.design[:, 0].tolist() == [89, 89, 80, 80] and dated.covariates[0].role == "age"


def test_twelve_levels_minutes_and_decimals():
    text = "id,years,minutes\n1,0,30\n1,1.250,200\n2,0,10\n2,2.500,100"
    assert panel_of(text).states.living == ("A", "B", "D")
    assert panel_of(text).time.tolist() == [0, 1.25, 0, 2.5]
    twelve = panel_of("id,years,level\n1,0,10\n1,1,9\n2,0,2\n2,1,9", form="twelve")
    assert twelve.states.living == ("2", "9", "10")


def test_the_papers_diagnosis_scores():
    scores, unknown = diagnosis_scores(
        [["F00.1", "heart", ""], ["I63", "Herz", ""], ["F32", "what", ""]]
    )
    by_name = {each.name: each.values.tolist() for each in scores}
    assert by_name["score_mental"][:2] == [16, 0] and by_name["score_heart"][:2] == [0, 17]
    assert by_name["score_cerebrovascular"][0] == 8 and by_name["score_other"][1] == 7
    assert unknown.tolist() == [1] and np.isnan(by_name["score_other"][2])


MANY = "id;days;state;x\n" + "".join(f"{n // 2};{n};{n % 14};k{n % 20}\n" for n in range(80))


@pytest.mark.parametrize(
    ("text", "setup", "says"),
    [
        (MANY + "1;7;14\n1;8;15", {}, "16 living states"),
        (MANY, {"covariates": "x"}, "parameters, and the limit is 400"),
        (MANY + "1;7;1;new", {"covariates": "x"}, "21 different values"),
        (MANY * 2, {}, "more than 100 rows"),
        (GOOD, {"transitions": "A-Z"}, "“A-Z” is no move"),
        (GOOD, {"death": "4"}, "No row has the state “4”"),
        (GOOD, {"time": "when"}, "no column “when”"),
        ("a;b;c\n1;2;3", {}, "Say which column"),
        ("id;days;state\n1;0;A\n2;0;B", {}, "Nobody has two usable rows"),
        ("id;days;state\n;0;A\n;0;B", {}, "Nobody has two usable rows"),
    ],
    ids=lambda value: str(value)[-25:],
)
def test_input_that_cannot_be_fitted_is_refused_before_any_fit(monkeypatch, text, setup, says):
    monkeypatch.setattr(records, "MOST_ROWS", 100)
    with pytest.raises(InputError, match=says):
        panel_of(text, **setup)


def test_excels_count_of_days_under_a_date_heading():
    panel = panel_of("id;Datum;state\n1;43831;A\n1;44196;B")
    assert (panel.unit, panel.time[1]) == ("years", approx(365 / 365.25))


@pytest.mark.parametrize(
    "months", [("201912", "202001"), ("12.2019", "1.2020"), ("2019-12", "2020-01")]
)
def test_months_are_dates(months):
    panel = panel_of("N° résident;Datum der Einstufung;state\n1;{};A\n1;{};B".format(*months))
    assert 365.25 * panel.time[1] == approx(31)


def test_spellings_of_a_gender_are_one_category():
    words = ["f", "w", "w", "weiblich", "m"]
    rows = [
        f"{n};{day};{state};{word}"
        for n, word in enumerate(words)
        for day, state in enumerate("AB")
    ]
    (gender,) = panel_of(
        "\n".join(["id;days;state;Geschlecht", *rows]), covariates="Geschlecht"
    ).covariates
    assert (gender.genders, gender.women) == (("w", "m"), 0.8)


def test_words_are_ordered_by_degree_and_a_final_state_is_no_neighbour():
    text = "id;days;state\n1;0;high\n1;1;low\n1;2;medium\n1;3;cured\n2;0;low\n2;1;died"
    states = panel_of(text).states
    assert states.living == ("low", "medium", "high", "cured")
    assert {(1, 2), (0, 3), (0, 4)} <= {*states.moves} and not [
        a for a, _ in states.moves if a == 3
    ]
    assert any("is a guess" in line for line in findings(text))


def test_unknown_words_among_levels_are_named_and_can_be_given():
    text = "id;days;level\n" + "".join(
        f"{n};0;{1 + n}\n{n};5;9\n{n};9;{'RIP' if n else 'Ende'}\n" for n in range(6)
    )
    said = " ".join(findings(text))
    assert "no state: “RIP”" in said and "Ende" not in said and "No death was found" in said
    assert (panel_of(text, death="RIP, Ende").state == DEAD).sum() == 6
