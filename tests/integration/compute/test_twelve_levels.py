"""Saved models whose states are not exactly A to D: twelve levels, or some that are missing."""

import json

import numpy as np
import pytest
from pytest import approx

from components.charts.plotly import as_figure
from compute import facility, fitting
from compute import resident as residents
from compute.facility import sources
from compute.fitting.example import example_file
from compute.markov import DAYS_PER_MONTH
from compute.resident.comparison import Batch, Comparison, Entry, interval
from data.care import CARE_LEVELS
from data.messages import InputError
from data.models import store
from data.models.formats import CareModel
from data.residents.census import Census
from data.residents.listing import open_list, read_list
from questions.compare import sensitivity
from questions.compare.answer import SideBySide
from questions.facility import wording as home_words
from questions.fit import estimates
from questions.fit.records import Description
from questions.resident import wording
from questions.resident.answer import Outlook
from questions.resident.diagram import diagram
from tests.harness import ROOT
from tests.panels import panel_of

EXAMPLE = next((ROOT / "tests/fixtures/version-2/models").iterdir())


def model(rates, **changes):
    """With rates per year by move, and equal entry shares."""
    states = list(dict.fromkeys(origin for origin, _ in rates))
    by_level = states[0].isdecimal()
    parts = {
        "format": "carecast-care-model",
        "version": 1 + by_level,
        "swiss_levels": by_level,
        "simulated": True,
        "states": states,
        "death": "died",
        "moves": list(rates),
        "covariates": [],
        "estimates": [np.log([*rates.values()]).tolist()],
        "covariance": (1e-3 * np.eye(len(rates))).tolist(),
        "undetermined": [],
        "entry_shares": [1 / len(states)] * len(states),
        "people": 100,
        "followed_years": 20,
        "minus2loglik": 1,
    }
    return CareModel(**parts | changes)


@pytest.fixture
def unmoving():
    """Everyone keeps their level, for two years on average."""
    return store.save(model({(level, "died"): 0.5 for level in CARE_LEVELS}), "Unmoving")


@pytest.mark.parametrize(("state", "level"), [("1", 1), ("12", 12), ("C", 8), ("mix", 6.5)])
def test_each_level_has_its_own_cost_and_hours(unmoving, state, level):
    outlook = residents.outlook(residents.Scenario(model=unmoving, state=state, growth_pct=0))
    days = 24 * DAYS_PER_MONTH
    assert outlook.lifetime_cost_by_payer_chf["insurer"] == approx(9.6 * level * days)
    assert outlook.lifetime_care_hours == approx((20 * level - 10) / 60 * days)
    assert outlook.cost_spread.mean_chf == approx(9.6 * level * days)
    assert sum(each[12] for each in outlook.occupancy.values()) == approx(1)
    assert np.reshape(outlook.lifetime_months_in_level, (4, 3)).sum(1) == approx(
        [*outlook.lifetime_months_in_state.values()]
    )


def test_models_of_different_states_compare_as_they_stand_alone():
    id = store.save(store.read(EXAMPLE.read_bytes()), "Twelve")
    entries = [Entry(profile="all", state="mix", growth_pct=2), Entry(model=id, state="7"), Entry()]
    for metric in ("cost", "median", "mean", "hours"):
        alone = [Batch([entry]).metric(metric)[0] for entry in entries]
        assert Batch(entries).metric(metric) == approx(alone, rel=1e-9)
    low, high = interval(entries[1], "cost")
    assert low < Batch(entries).metric("cost")[1] < high


def test_under_geneva_a_level_counts_as_its_state_and_says_so():
    scenario = residents.Scenario(state="9", profile="all")
    outlook = residents.outlook(scenario)
    assert outlook == residents.outlook(scenario.but(state="C"))
    assert "level 9 counts as C" in " ".join(wording.caveats(scenario, outlook))


def test_a_home_starts_from_the_levels_of_its_list(unmoving):
    census = read_list(open_list(b"level;state\n1;\n1;\n12;\n;B")).census
    assert Census.sent(json.loads(census.model_dump_json())) == census
    home = facility.project(facility.Plan(model=unmoving, beds=4), census)
    assert home.expected.mean_level(0) == approx((1 + 1 + 12 + 5) / 4)
    assert home.expected.residents[0] == approx([2, 1, 0, 1])
    assert home.expected.mean_level(180) == approx(6.5, abs=0.01)
    geneva = facility.Plan(beds=4, place="study", mix="geneva")
    assert facility.project(geneva, census).expected.mean_level(0) == approx(5)


@pytest.mark.parametrize("group", [{"state": "A", "level": 4}, {"state": "B", "level": 4}])
def test_levels_that_do_not_fit_a_census_are_refused(group):
    with pytest.raises(InputError):
        Census.sent({"groups": [{"state": "A"}], "with_level": [group]})


@pytest.mark.parametrize("mix", ["geneva", "current", "own"])
def test_a_state_that_the_records_lack_starts_in_the_nearest(mix):
    id = store.save(model({("D", "died"): 1, ("B", "died"): 0.25}), "No A")
    scenario = residents.Scenario(model=id, state="A")
    outlook = residents.outlook(scenario)
    assert outlook.lifetime_months_in_state == approx({"A": 0, "B": 48, "C": 0, "D": 0})
    assert "or levels: A, C" in " ".join(wording.caveats(scenario, outlook))
    home = facility.project(facility.Plan(model=id, mix=mix, in_c=0, admit_women_pct=60))
    assert home.expected.residents[0] == approx([0, 36, 0, 46])
    assert facility.bands(home, 50).simulated.residents[..., [0, 2]].max() == 0


def test_a_state_that_nobody_was_seen_to_leave_takes_its_neighbours_rates():
    """Ten die in B after half a year. One more is last seen in A, and would live for ever."""
    rows = "".join(f"{who},0,B\n{who},0.3,B\n{who},0.5,died\n" for who in range(10))
    fitted = fitting.fit(
        panel_of(f"id,years,state\n{rows}z,0,B\nz,0.5,A\n", transitions="A-B,B-A,B-died")
    )
    id = store.save(fitted.model(), "Rare")
    rates = {(each.origin, each.target): each.estimate for each in fitted.parameters}
    assert rates["A", "B"] is None
    months = approx(12 / np.exp(rates["B", "died"]))
    scenario = residents.Scenario(model=id, state="B")
    outlook = residents.outlook(scenario)
    assert outlook.mean_months == months and 6 < outlook.mean_months < 7
    assert Batch([Entry(model=id, state="A")]).metric("mean")[0] == months
    home = facility.project(facility.Plan(model=id, years=1))
    assert home.mix.mean_stay_months == months
    for caveats in (wording.caveats(scenario, outlook), home_words.caveats(home)):
        assert "no way out of these states or levels: A." in " ".join(caveats)


@pytest.mark.parametrize("effect", [-15, 15])
def test_only_those_whose_way_out_is_unknown_borrow_rates(effect):
    gender = {"name": "sex", "categories": [*"fm"], "typical": [0.5, 0.5], "role": "gender"}
    saved = model(
        {("A", "died"): 0.05, ("B", "died"): 0.5},
        covariates=[gender | {"genders": [*"fm"], "women": 0.5}],
        estimates=[np.log([0.05, 0.5]).tolist(), [effect, 0]],
        covariance=np.zeros((4, 4)).tolist(),
        undetermined=[2],
    )
    id = store.save(saved, "No men in A")
    entries = [Entry(model=id, state="A", gender=each) for each in ("female", "male")]
    assert Batch(entries).metric("mean") == approx([240, 24])


def test_the_charts_of_rates_leave_out_what_is_missing_and_keep_a_scale(unmoving):
    def drawn(id):
        scenario = residents.Scenario(model=id)
        return as_figure(diagram(Outlook(scenario)))["layout"]

    low, high = drawn(unmoving)["yaxis"]["range"]
    assert low < -1 and high > 0
    only_two = drawn(store.save(model({("D", "died"): 1, ("B", "died"): 0.25}), "No A"))
    assert [each["text"] for each in only_two["annotations"] if each["text"]] == ["0.250", "1.000"]


@pytest.mark.parametrize("chart", [sensitivity.tornado, sensitivity.heat_map])
def test_a_sweep_of_quality_says_that_levels_strengthen_it(unmoving, chart):
    side = SideBySide(Comparison(entries=(Entry(model=unmoving),)))
    assert "quality acts on every step" in str(chart(side).frame)


def test_instant_moves_keep_their_balance():
    rates = {("A", "B"): 3e5, ("B", "A"): 1e5, ("A", "died"): 0.2, ("B", "died"): 0.6}
    id = store.save(model(rates), "Restless")
    months = residents.outlook(residents.Scenario(model=id)).lifetime_months_in_state
    assert (months["A"], months["B"]) == approx((6, 18), rel=1e-4)
    home = facility.project(facility.Plan(model=id, years=1))
    assert sources.is_slowed(home.mix) and "are slowed" in " ".join(home_words.caveats(home))
    assert home.mix.months_per_admission.sum(0) == approx([6, 18, 0, 0], rel=0.01)


def test_only_a_fit_of_levels_is_taken_for_levels():
    rows = "".join(
        f"{who};0;{1 + who % 3}\n{who};{40 + who};{1 + who // 3 % 3}\n{who};{200 + 9 * who};died\n"
        for who in range(27)
    )
    for form, usable in (("twelve", True), ("labels", False)):
        fitted = fitting.fit(panel_of("id;days;state\n" + rows, form=form)).model()
        assert (fitted.usable, fitted.version) == (usable, 4)
        assert ("swiss_levels" in store.as_text(fitted)) == usable
    all_twelve = {(level, "died"): 0.5 for level in CARE_LEVELS}
    assert model(all_twelve, version=1, swiss_levels=False).by_level


def test_an_effect_that_makes_a_move_instant_is_no_result():
    """The example's levels drift within a state in no Markov way, and its men show it."""
    covariates = "gender,entry age,dependence,region"
    fitted = fitting.fit(panel_of(example_file(), form="twelve", covariates=covariates))
    (line,) = estimates.undetermined(fitted)
    assert "instant: 8→9 (gender=m), 9→8 (gender=m)" in line


@pytest.mark.parametrize(("form", "rescaled"), [("twelve", True), ("levels", False)])
def test_small_shares_get_their_own_scale_and_the_chart_says_so(form, rescaled):
    described = Description(panel_of(example_file(), form=form), True, lambda *_: None)
    layout = as_figure(described.occupancy())["layout"]
    assert (layout["yaxis"]["range"][1] < 25) == rescaled
    assert ("own scale" in str(layout["meta"])) == rescaled
    assert not rescaled or layout["yaxis13"]["range"][1] >= 100
