"""What the resident, compare and quality pages and commands say of places, costs and stars."""

import json
import re

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from compute.prices import PAYERS
from compute.resident import Scenario
from compute.resident.results import calculate
from pages import compare, resident
from questions.resident import wording
from tests.unit.compute.test_resident_places import LevelSix


def francs(text):
    return int(re.sub(r"\D", "", text))


def title(view, chart):
    return view["charts"][chart]["layout"]["meta"]["title"]


def test_rounded_parts_by_hand():
    costs = dict(zip(PAYERS, (100_400, 20_400, 30_400, 200_400), strict=True))
    assert [*wording.rounded_costs(costs).values()] == [100e3, 20e3, 30e3, 202e3, 352e3]
    unlimited = wording.rounded_costs(costs | {"lodging": None})
    assert [*unlimited.values()] == [100e3, 20e3, 30e3, None, None]


@given(st.lists(st.floats(0, 1e8).map(lambda cost: round(cost, 2)), min_size=4, max_size=4))
def test_rounded_parts_add_up(costs):
    *parts, whole = wording.rounded_costs(dict(zip(PAYERS, costs, strict=True))).values()
    assert sum(parts) == whole == approx(sum(costs), rel=0.005, abs=0.5) and min(parts) >= 0


@pytest.mark.parametrize("values", [{}, {"place": "TI", "quality": "5"}, {"profile": "tumor"}])
def test_the_key_figures_add_up_to_the_answers_total(values):
    texts = resident.update(values)["texts"]
    parts = [francs(texts[f"outlook-{payer}"]) for payer in ("insurer", "canton", "resident")]
    assert sum(parts) == francs(texts["outlook-total"])
    assert f"costs {texts['outlook-total']} with board" in texts["outlook-answer"]


def test_a_place_is_cited_and_not_called_the_users_choice():
    view = resident.update({"place": "ZH", "care-rate": "90", "quality-effect": "20"})
    rows = {name: (value, source) for name, value, _, source in view["assumptions"][0]}
    counted = "FOPH key figures of nursing homes 2024, from a secondary copy"
    assert rows["Board and lodging"] == (225.82, counted)
    assert rows["Mean stay of all residents"] == (2.02, counted)
    assert rows["Resident’s maximum for care"] == (23.04, "Health insurance act (KVG), art. 25a")
    assert rows["Full cost of care"] == (90, "Your choice")
    assert rows["Strength of the quality effect"][1].startswith("Cornell")
    foot = view["charts"]["outlook-survival"]["layout"]["meta"]
    assert counted in foot["source"] and "still in the home" in foot["subtitle"][0]
    assert "earlier than they did in Geneva" not in str(foot["notes"])


def test_a_model_that_does_not_adapt_is_never_called_the_place():
    for place, name in (("study", "Six: "), ("ZH", "Six (tariffs: Zurich): ")):
        scenario = Scenario(model=LevelSix(), place=place)
        result = calculate(scenario)
        assert wording.answer(scenario, result).startswith(name)
    assert "The place gives only the tariffs" in wording.caveats(scenario, result)[0]


def test_tariffs_that_follow_are_no_difference_but_are_exported_for_each():
    view = compare.update({"1.place": "ZH", "2.place": "VD", "metric": "resident"})
    (sentence,) = view["texts"]["comparison-sentences"]
    assert sentence.startswith("“Vaud” (Place: Vaud instead of Zurich) has")
    assert "costs the resident" in sentence and "a resident pays" in title(view, "comparison-cost")
    rows = {name: value for name, value, *_ in view["assumptions"][0]}
    assert (rows["Zurich: Board and lodging"], rows["Vaud: Board and lodging"]) == (225.82, 182.9)


def test_a_comparison_names_the_places_that_its_names_hide():
    view = compare.update({"1.name": "Here", "1.place": "ZH", "2.name": "There", "2.place": "VD"})
    answer = view["texts"]["comparison-answer"]
    assert "“There (Vaud)”" in answer and "“Here (Zurich)”" in answer


def test_stars_that_the_answer_does_not_name_still_get_both_figures():
    values = {"1.name": "", "2.profile": "tumor", "3.quality": "4", "metric": "median"}
    answer = compare.update(values)["texts"]["comparison-answer"]
    assert re.search(r"“Tumor”.* gives 69\smonths instead of 9\d\smonths for “4 stars”", answer)


def test_no_title_rests_on_the_stars_without_saying_so():
    view = compare.update({})
    assert title(view, "comparison-tornado") == (
        "Health profile matters most, apart from the assumed effect of care quality"
    )
    assert title(view, "comparison-heat-map").startswith("By assumption")
    assert "assumption" not in view["texts"]["comparison-answer"]


def test_the_commands_give_the_total_and_the_other_strength(carecast):
    def answer(*words):
        return json.loads(carecast(*words, "--json")[1])

    zurich = ("outlook", "--place=ZH", "--quality=5")
    paper, measured = answer(*zurich), answer(*zurich, "--quality-effect=20")
    assert paper["lifetime_total_chf"] == approx(sum(paper["lifetime_cost_by_payer_chf"].values()))
    assert paper["observed_mean_months"] == approx(12 * 2.016)
    assert paper["other_strength"].pop("quality_effect") == 20
    assert paper["other_strength"] == approx(
        {key: measured[key] for key in paper["other_strength"]}
    )
    text = carecast(*zurich)[1]
    assert all(part in text for part in ("Left alive", "\nTotal ", "the measured strength gives"))

    other, measured = answer("quality")["other_strength"], answer("quality", "--quality-effect=20")
    assert other["one_more_star"] == measured["one_more_star"]
