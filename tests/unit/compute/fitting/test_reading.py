"""Small records that need a correction, or do not hold together."""

import numpy as np
import pytest

from compute.fitting import Setup, check, read_records
from compute.fitting.states import ALIVE, DEAD
from data.messages import InputError
from data.reading.account import UNEXPLAINED
from data.reading.questions import Answers, Unanswered
from tests.home_records import PERIODS, Office, Stay, number_once, told
from tests.made_up import as_csv, office_file


def panel_of(content, answers=None, **setup):
    checked = check(read_records(office_file(content), Setup(**setup), Answers(answers)))
    assert UNEXPLAINED not in [reason for reason, *_ in checked.account.counts()]
    return checked.panel


def story(content, answers=None, **setup):
    panel, stays = panel_of(content, answers, **setup), {}
    marks = {DEAD: "†", ALIVE: "?"} | dict(enumerate(panel.states.living))
    for stay, years, state in zip(panel.person, panel.time, panel.state, strict=True):
        stays[stay] = stays.get(stay, "") + f"{marks.get(state, '>')}{round(years * 365.25)}"
    return " ".join(stays.values())


def key_of(read, *given, **setup):
    with pytest.raises(Unanswered) as stop:
        read(*given, **setup)
    return " ".join(question.key for question in stop.value.questions)


def for_many(rows, people=12):
    """Some rows for each of several people. {n} is the person's number, from 10."""
    return "|".join(rows.format(n=n) for n in range(10, 10 + people))


@pytest.mark.parametrize(
    ("heading", "light", "setup"),
    [
        ("Stufe", "2", {}),
        ("Stufe", "2", {"death": "tot", "left": "none", "alive": "da"}),
        ("Zustand", "A", {}),
        ("Minuten", "30", {}),
        ("Zustand", "wenig", {}),
    ],
)
def test_the_words_of_a_correction_among_states(heading, light, setup):
    table = f"ID;Datum;{heading}|1;1.3.2024;{light}|1;6.3.2024;viel|1;11.3.2024;x1|"
    table += f"2;1.3.2024;{light}|2;3.3.2024;x2|3;1.3.2024;viel|3;4.3.2024;x3"
    means = {"viel": "11", "x1": "died", "x2": "discharged", "x3": "alive", "wenig": "2"}
    answers = {f"means:{heading}:{word}": it for word, it in means.items()}
    assert story(table, answers, **setup) == "A0D5†10 A0>2 D0?3"


def test_the_words_of_a_correction_among_reasons():
    table = "ID;Datum;Stufe;Austritt;Grund|1;1.3.2024;2;3.3.2024;a|2;1.3.2024;2;4.3.2024;b|"
    means = {"means:Grund:a": "died", "means:Grund:b": "discharged", "means:Grund:c": "alive"}
    assert story(table + "3;1.3.2024;2;5.3.2024;c", means) == "A0†2 A0>3 A0?4"


def test_roles_kept_values_and_what_the_file_lacks():
    table = "Wer;Wann;Was;Art|1;1.3.2024;2;L|1;6.3.2024;5;L|2;1.3.2024;2;K|2;3.3.2024;2;K"
    with pytest.raises(InputError, match="Say which column"):
        story(table)
    answers = {"role:Wer": "id", "role:Wann": "period-from", "role:Was": "state", "keep:Art": "L"}
    answers |= {"give:end-date": "11.3.2024"}
    assert story(table, answers, form="levels") == "A0B5?10"
    assert panel_of(table, answers, form="levels").intervals.held.all()


def test_a_value_in_first_rows_only_cannot_choose_rows():
    office = Office(0)
    office.extra = ["insurer"]
    assert key_of(told, number_once(office), {"keep:Krankenkasse": "CSS"}) == "kept"


def test_a_missing_number_is_not_taken_from_a_stranger():
    table = "ID;Datum;Stufe|1;1.3.2024;2|1;6.3.2024;5|;9.3.2024;8|2;1.3.2024;2|2;3.3.2024;2"
    assert story(table) == "A0B5 A0A2"
    assert "1 of 5 rows" in str(panel_of(table).doubts[0])


RECORDS = "ID;Gültig ab;Stufe|7;1.3.2024;2|7;6.3.2024;5|8;1.3.2024;8|7;1.6.2024;11"


@pytest.mark.parametrize(
    "sheets",
    [
        {"b": "ID;Eintritt;Austritt;Grund|7;1.6.2024;3.6.2024;Tod|7;1.3.2024;9.3.2024;Spital"},
        {"Austritte": "ID;Datum|7;9.3.2024", "Todesfälle": "Nr;Datum;Ort|7;3.6.2024;Heim"},
        {"b": "No;Date;Motif|007;9.3.2024;domicile|007;3.6.2024;décès"},
    ],
)
def test_exits_on_other_sheets(sheets):
    assert story({"a": RECORDS} | sheets, export_day="4.6.2024") == "A0B5>8 D0†2 C0?95"


def test_a_sheet_of_the_same_people_that_is_not_understood():
    sheets = {"a": RECORDS, "b": "ID;Kasse;Wann|7;CSS;3.6.2024|8;CSS;4.3.2024"}
    assert key_of(story, sheets) == "exits-2"
    assert story(sheets, {"exits-2": "C"}) == "A0B5D92>94 C0>3"
    assert story(sheets, {"role:Wann": "death-date"}) == "A0B5D92†94 C0†3"
    assert story(sheets, {"exits-2": "none"}) == story(sheets, {"use-sheets": "a"})


@pytest.mark.parametrize(
    ("heading", "one", "other", "key"),
    [("Geschlecht", "w", "m", "genders"), ("Date de naissance", "1.1.1930", "2.2.1940", "births")],
)
def test_one_number_with_two_traits(heading, one, other, key):
    table = f"ID;Datum;Stufe;{heading}|1;1.3.2024;2;{one}|1;3.3.2024;2;|1;5.3.2024;8;{other}|"
    table += f"1;9.3.2024;8;{other}"
    assert key_of(story, table) == key
    assert sorted(story(table, {key: "different"}).split()) == ["A0A2", "C0C4"]
    assert panel_of(table, {key: "ignore"}).doubts


def test_periods_that_overlap():
    table = "ID;Von;Bis;Stufe|" + for_many("{n};1.3.2024;{n}.5.2024;2|{n};1.4.2024;{n}.6.2024;5")
    assert key_of(story, table) == "overlaps"


def test_numbers_that_change_with_the_year():
    rows = for_many("1{n};{n}.3.2023;31.12.2023;2|2{n};1.1.2024;{n}.6.2024;2")
    assert key_of(story, "ID;Von;Bis;Stufe|" + rows) == "renumbered"


def test_an_event_that_is_not_known():
    rows = for_many("{n};1.3.2024;Eintritt;2|{n};5.3.2024;Abgang X;", 2)
    table = f"ID;Datum;Mutation;Stufe|{rows}|3;1.3.2024;Eintritt;5|3;3.3.2024;Todesfall;"
    assert key_of(story, table) == "event-abgang-x"
    assert story(table, {"event-abgang-x": "left"}) == "A0>4 A0>4 B0†2"


def test_a_matrix_of_people_and_days():
    table = "Nr;Geschlecht;31.3.2024;30.4.2024;31.5.2024|7;w;2;5;†|9;m;;8;8"
    assert story(table, {"heading-row": "1"}) == "A0B30†61 C0C31"
    assert np.isfinite(panel_of(table, {"heading-row": "1"}).intervals.alive_for).any()


def test_a_short_scale_that_runs_backwards_and_has_a_code_for_death():
    office, rows = Office(3, people=400), []
    for stay in office.stays:
        rows += [(stay.number, day, 4 - (level - 1) // 3) for day, level in stay.levels]
        rows += [(stay.number, stay.end, 9)] * bool(stay.end)
    file, answers = as_csv([("id", "from", "level"), *rows]), {"export-day": "31.12.2025"}
    for key, answer in ("label-9", "died"), ("scale", "labels"), ("order", "records"):
        assert key_of(panel_of, file, answers) == key
        answers[key] = answer
    assert panel_of(file, answers).states.living == ("4", "3", "2", "1")


def test_a_kind_of_stay_is_known_by_its_brevity():
    office = Office(0)
    rows = [row | {"Code": "P1"} for row in office.all_periods()]
    for stay in office.stays[:30]:
        day = stay.levels[0][0].replace(day=1)
        guest = Stay(stay.number + 1, [(day, 2)], day.replace(day=15), "left")
        rows.append(office.periods(guest)[0] | {"Code": "P2"})
    file = office.file([*PERIODS, "Code"], rows)
    key = key_of(told, file)
    assert key.startswith("kind-") and told(file, {key: "skip"}) == office.truth()
    assert told(file, {"keep:Code": "P1"}) == office.truth()
    assert len(told(file, {"role:Code": "none"})) == 100


def test_a_dagger_after_the_last_day_is_a_death():
    table = (
        "ID;Stufe;von;bis|1;2;1.3.2024;5.3.2024 †|2;2;1.3.2024;3.3.2024|3;2;1.3.2024;|3;5;9.3.2024;"
    )
    assert story(table).split()[:2] == ["A0†4", "A0>2"]


@pytest.mark.parametrize(
    ("light", "heavy", "other", "states"),
    [("b", "k", "e", ("A", "B", "D")), ("lieve", "grave", "medio", ("lieve", "medio", "grave"))],
)
def test_a_heading_of_levels_may_stand_over_letters_or_words(light, heavy, other, states):
    rows = f"1;1.3.2024;{light}|1;5.3.2024;{heavy}|1;7.3.2024;{other}|1;9.3.2024;verstorben"
    assert panel_of(f"ID;Datum;Grado|{rows}").states.living == states
