"""A made-up model, added in this one file: two exits, odd names, and states in no useful order."""

import json

import numpy as np
import pytest
from pytest import approx

from compute import facility
from compute.markov import DAYS_PER_MONTH
from compute.models.interface import ResidentModel
from compute.models.states import Exit, Living, Move, States
from compute.resident import Scenario, chain, choice, outlook
from compute.resident.comparison import Batch, Entry
from data.messages import InputError, Message
from pages import compare, resident
from pages import facility as home_page

RATES = {
    ("D", "1"): 0.5,
    ("1", "D"): 0.1,
    ("D", "zzz"): 0.1,
    ("1", "zzz"): 0.6,
    ("D", "dead"): 0.4,
}


class Odd(ResidentModel):
    """Its "D" is light care, its "1" is heavy care, and its "dead" go home."""

    id = "odd"
    name = source = Message("Odd")
    states = States(
        Exit("zzz", Move.DEATH, Message("Died")),
        Living("1", level=10),
        Exit("dead", Move.LEAVING, Message("Went home")),
        Living("D", level=3),
    )

    def rates(self, people, draws=0):
        matrix = np.zeros((4, 4))
        for move, rate in RATES.items():
            matrix[tuple(map(self.states.names.index, move))] = rate
        return np.tile(matrix, (len(people), 1, 1))

    def entry_shares(self, gender):
        return np.array([[1.0, 3.0]])


# By hand, for entry in light care: the years in (light, heavy) solve x = start @ inv(-Q).
LIGHT, HEAVY = 0.7 / 0.65, 0.5 / 0.65


@pytest.fixture(autouse=True)
def added(monkeypatch):
    monkeypatch.setitem(choice.BUILT_IN, Odd.id, Odd())


def test_an_outlook_prices_the_declared_levels_and_names_both_exits():
    result = outlook(Scenario(model="odd", state="A", months=1200))
    assert result.lifetime_months_in_state == approx(
        {"A": 12 * LIGHT, "B": 0, "C": 0, "D": 12 * HEAVY}
    )
    assert result.lifetime_months_in_level[2] == approx(12 * LIGHT)
    assert result.lifetime_cost_by_payer_chf["insurer"] == approx(
        9.6 * (3 * LIGHT + 10 * HEAVY) * 12 * DAYS_PER_MONTH
    )
    ends = {name: shares[-1] for name, shares in result.occupancy.items()}
    assert ends == approx(
        {"A": 0, "B": 0, "C": 0, "D": 0, "zzz": 0.1 * LIGHT + 0.6 * HEAVY, "dead": 0.4 * LIGHT}
    )


def test_stars_follow_what_a_move_means_and_leave_going_home_alone():
    five = chain(Scenario(model="odd", quality=5))
    factors = {
        move: five.rates_per_year[tuple(map(five.states.index, move))] / rate
        for move, rate in RATES.items()
    }
    assert [*factors.values()] == approx(np.exp([-0.6, 0.2, -0.6, -0.6, 0]))


def test_it_compares_with_geneva_as_each_stands_alone():
    entries = [Entry(), Entry(model="odd", state="A"), Entry(model="odd", state="mix", quality=5)]
    for metric in ("cost", "median", "mean", "hours"):
        alone = [Batch([entry]).metric(metric)[0] for entry in entries]
        assert Batch(entries).metric(metric) == approx(alone, rel=1e-9)
    assert Batch(entries).metric("mean")[1] == approx(12 * (LIGHT + HEAVY))


def test_an_exit_that_means_another_thing_in_another_model_stays_apart():
    both = Batch([Entry(), Entry(model="odd", state="A")])
    ends = both.states.grouped(both.stays.occupancy(6000))[:, 4:]
    by_label = [
        dict(zip((str(end.label) for end in both.states.exits), row, strict=True)) for row in ends
    ]
    assert by_label[0] == approx({"Died": 1, "Went home": 0})
    assert by_label[1] == approx({"Died": 1 - 0.4 * LIGHT, "Went home": 0.4 * LIGHT})


@pytest.mark.parametrize("settings", [{}, {"mix": "own"}, {"stay_months": 12}, {"quality": 5}])
def test_a_home_stays_full_and_its_simulation_agrees(settings):
    plan = facility.Plan(model="odd", in_a=40, in_b=0, in_c=0, in_d=60, beds=100, **settings)
    home = facility.project(plan)
    expected, simulated = home.expected, facility.bands(home, futures=2000).simulated
    assert expected.occupied.tolist() == [100] * 181
    assert (simulated.occupied == 100).all()
    assert expected.admissions == approx(expected.deaths + expected.discharges)
    assert expected.admissions[-1] == approx(1200 / home.mix.mean_stay_months)
    light_years = expected.course.resident_months[-1, 1] / 12
    assert expected.discharges.sum() == approx(0.4 * light_years)
    for name in ("residents", "deaths", "discharges"):
        futures = getattr(simulated, name)
        error = futures.std(0) / np.sqrt(2000)
        assert (abs(futures.mean(0) - getattr(expected, name)) <= 4 * error + 1e-3).all(), name


def test_after_a_closure_either_exit_frees_a_bed():
    home = facility.project(facility.Plan(model="odd", planned="0:-120", years=5))
    for course in (home.expected.course, facility.bands(home).simulated.course):
        assert abs(course.admissions).max() < 1e-6
        assert course.discharges[..., -1].mean() > 10


@pytest.mark.parametrize(
    ("page", "query", "says"),
    [
        (resident, {"model": "odd"}, "Went home"),
        (compare, {"1.name": "", "2.model": "odd"}, "Went home"),
        (home_page, {"model": "odd"}, "Left alive"),
    ],
)
def test_the_pages_show_it(page, query, says):
    settings, notices = page.form.from_link(query)
    shown = page.update(settings.written())
    assert not notices and not shown["problems"]
    assert says in json.dumps(shown["charts"]) and "still alive" not in json.dumps(shown["charts"])


def shown_by(page, **query):
    return page.update(page.form.from_link(query)[0].written())


def test_the_diagram_follows_the_legend_and_draws_only_moves_that_happen():
    layout = shown_by(resident, model="odd")["charts"]["outlook-diagram"]["layout"]
    assert [box["label"]["text"] for box in layout["shapes"]] == ["A", "D", "Died", "Went home"]
    rates = sorted(float(each["text"]) for each in layout["annotations"] if each["text"])
    assert rates == sorted(RATES.values())
    origins, *targets = (column["values"] for column in layout["meta"]["table"])
    assert origins == ["A (D)", "D (1)", "Died", "Went home"]
    assert [column[0] for column in targets] == approx([-1, 0.5, 0.1, 0.4])


def test_the_diagram_tells_two_states_of_one_letter_apart(monkeypatch):
    died, _, went_home, light = Odd.states.declared
    twin = Odd()
    twin.states = States(died, Living("1", level=2), went_home, light)
    monkeypatch.setitem(choice.BUILT_IN, Odd.id, twin)
    layout = shown_by(resident, model="odd")["charts"]["outlook-diagram"]["layout"]
    assert [box["label"]["text"] for box in layout["shapes"]][:2] == ["A1", "A2"]


def test_a_start_in_a_state_that_it_lacks_is_pointed_out():
    def texts(page, **query):
        return json.dumps(shown_by(page, model="odd", **query)["texts"])

    assert "levels: B, C. Whoever starts" in texts(home_page)
    assert "levels: B. Whoever starts" in texts(resident, state="B")
    assert "Whoever starts" not in texts(resident, state="A") + texts(resident, state="mix")


def test_the_commands_answer(carecast):
    assert "Went home" in carecast("outlook", "--model", "odd")[1]
    year = json.loads(carecast("facility", "--model", "odd", "--json")[1])["years"][-1]
    assert year["admissions"] == approx(year["deaths"] + year["discharges"])


def test_a_move_within_one_level_must_be_declared():
    parts = Living("x", 5), Living("y", 5), Exit("end", Move.DEATH, Message("Died"))
    rates = np.array([[0, 1.0, 1], [0, 0, 1], [0, 0, 0]])
    with pytest.raises(InputError, match="whether x→y is worsening"):
        States(*parts).scaled(rates, {})
    declared = States(*parts, moves={("x", "y"): Move.RECOVERY})
    assert declared.scaled(rates, {Move.RECOVERY: 2})[0].tolist() == [0, 2, 1]
