from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from compute import cohorts
from compute.beds import BedPlan, plan_beds
from compute.beds.advice import Decision
from compute.beds.balance import balance_of
from compute.beds.communes_record import tested_communes as backtests
from compute.beds.parts import divide
from compute.cantons import forecast
from compute.places import place_on
from data.cantons import CANTONS
from data.communes import communes, in_canton
from data.messages import InputError
from data.populations.official import OLD, official
from data.populations.population import Population, Region, by_canton
from tests import made_up

BASIS = forecast(official())
IN_2040 = 16


def divided(**settings):
    plan = Decision(**settings)
    whole = plan_beds(plan.whole())
    return whole, divide(plan, whole, BASIS)


def assert_adds_up(whole, parts):
    assert sum(each.residents for each in parts) == approx(whole.residents)
    assert sum(each.needed.median for each in parts) == approx(whole.needed)
    assert sum(each.places for each in parts) == approx(whole.places)


def test_a_share_moves_up_a_class_in_five_years():
    shares = np.arange(10.0)
    assert cohorts.moved(shares, 5) == approx([0, *range(9)])
    assert cohorts.moved(shares, [0, 7.5])[1] == approx([0, 0, *np.arange(8) + 0.5])


def test_the_people_of_2024_are_those_counted():
    for number in (1103, 261, 708, 2230):
        (people,) = place_on(f"commune-{number}", BASIS).people(2024, "reference")
        counted = communes()[number].aged_65_79, communes()[number].aged_80_plus
        assert (people[:, ~OLD].sum(), people[:, OLD].sum()) == approx(counted, rel=0.002, abs=1e-6)


@pytest.mark.parametrize(
    ("place", "figures", "beds"),
    [
        ("Sursee", (123, 129, 102, 164), 196),
        ("Bezirk Entlebuch", (270, 304, 245, 378), 377),
        ("Luzern-Land", (1329, 1458, 1191, 1784), 1092),
    ],
)
def test_the_trial_calculation_is_met_within_one_percent(place, figures, beds):
    plan = plan_beds(BedPlan(area=place))
    ours = (*plan.residents[[0, IN_2040]], *plan.odds("residents").range(0.8)[:, IN_2040])
    assert ours == approx(figures, rel=0.01) and plan.start.places == beds


def test_the_backtest_from_2020():
    expected = {
        "communes": (5.2, 8.5, 15.5),
        "middling": (3.5, 6.0, 15.6),
        "large": (2.6, 4.4, 13.0),
        "districts": (1.2, 2.4, 13.3),
    }
    for group, tested in backtests().items():
        errors = [100 * tested.error(method) for method in ("cohorts", "classes", "no_change")]
        assert errors == approx(expected[group], abs=0.1)
    assert backtests()["communes"].held_80 == approx(0.79, abs=0.01)


@pytest.mark.parametrize("canton", CANTONS)
def test_communes_and_districts_add_up_to_their_canton(canton):
    for by in ("commune", "district"):
        whole, division = divided(area=canton, by=by)
        assert all(each.place for each in division.parts)  # no row has to square the sum
        assert_adds_up(whole, division.parts)
    own_plans = [plan_beds(BedPlan(area=each.place)) for each in division.parts]
    assert sum(each.residents for each in own_plans) == approx(whole.residents)
    assert sum(each.start.places or 0 for each in own_plans) == whole.start.places


@pytest.mark.parametrize(
    "settings",
    [
        {"area": "LU", "by": "district", "delay_years": 1.5, "at_home_pct": 40, "scenario": "high"},
        {"area": "GL", "by": "commune", "use": "steady"},
        {"area": "CH", "by": "canton", "target_pct": 95},
        {"area": "ZG", "own_regions": "Over the border:Baar,Horgen,Root;Town:Zug"},
    ],
)
def test_a_part_has_the_figures_and_the_range_of_its_own_plan(settings):
    shared = {key: value for key, value in settings.items() if key not in ("by", "own_regions")}
    for part in (each for each in divided(**settings)[1].parts if each.place):
        own = plan_beds(BedPlan(**shared | {"area": part.place}))
        assert part.residents == approx(own.residents)
        assert part.needed.sd == approx(own.odds("needed").sd)


def test_the_range_widens_as_the_place_gets_smaller_unless_it_is_a_whole_canton():
    def spread(place):
        return plan_beds(BedPlan(area=place)).odds("needed").sd[IN_2040]

    widths = [*map(spread, ("LU", "district-314", "Sursee", "Mauensee"))]
    assert widths == sorted(widths) and len({*widths}) == 4
    assert spread("Glarus Nord,Glarus Süd,Glarus") == approx(spread("GL"))


def test_no_commune_gets_more_residents_than_it_has_old_people():
    _, division = divided(area="CH", by="commune")
    for canton in CANTONS:
        shares = cohorts.commune_shares(canton, range(2040, 2041))[0]
        people = (shares * cohorts.people_of(canton, 2040)).sum((1, 2))
        most = {each.communes[0]: each.needed.quantile(0.9)[IN_2040] for each in division.parts}
        assert ([most[each] for each in in_canton(canton)] < people).all()


def test_homes_are_corrected_left_out_and_held_elsewhere():
    def beds(place, **settings):
        return plan_beds(BedPlan(area=place, **settings)).start.places

    assert beds("Sursee", homes="1103.1:120,Seeblick Sursee:0", elsewhere=15) == 135
    assert beds("LU", homes="1103.1:120") == 5004 - 8
    assert beds("Mauensee") is None and beds("Mauensee", elsewhere=6) == 6
    assert beds("Sursee", homes="1103.1:120", places=50) == 50
    with pytest.raises(InputError, match="cannot hold more than the 196 beds"):
        beds("Sursee", elsewhere=-197)
    with pytest.raises(InputError, match="cannot start earlier"):
        beds("Sursee", base_year=2020)


def test_the_real_residents_set_the_level():
    estimated, counted = (
        plan_beds(BedPlan(area="commune-261", residents=it)) for it in (None, 5200)
    )
    assert estimated.residents[0] == approx(3496, rel=0.001)
    assert counted.residents == approx(estimated.residents * 5200 / estimated.residents[0])


@pytest.mark.parametrize(
    ("place", "of", "far_off"),
    [
        ("commune-261", "commune-261", True),
        ("district-314", "district-314", False),
        ("Mauensee", "district-314", False),
        ("Gächlingen", "SH", False),  # whose district has no home either
    ],
)
def test_a_place_without_a_home_gets_the_balance_around_it(place, of, far_off):
    plan = BedPlan(area=place)
    balance = balance_of(plan, plan_beds(plan), BASIS)
    assert (balance.place, balance.is_far_off) == (of, far_off)


def test_own_regions_bring_their_beds_and_name_what_they_miss_or_share():
    regions = (
        "North:Baar,Cham,Horgen&planned=2030:40;South:Zug,Cham&places=500&residents=480;X:Bern"
    )
    whole, division = divided(area="ZG", own_regions=regions, planned="2031:7")
    north, south, others, less, rest = division.parts
    assert_adds_up(whole, division.parts)
    assert [communes()[each].name for each in (*division.twice, *division.outside)] == [
        "Cham",
        "Horgen",
    ]
    assert len(division.left_out) == 8 and others.communes == (*division.left_out,)
    assert north.places[6] - north.places[5] == 40 and (south.places == 500).all()
    assert south.residents[0] == 480 and (less.places < 0).all()
    assert rest.places[[0, 6, 7]] == approx([0, 0, 7])
    built_in = plan_beds(BedPlan(area="Zug,Cham")).start.places
    assert whole.start.places == plan_beds(BedPlan(area="ZG")).start.places + 500 - built_in


@pytest.mark.parametrize(
    ("text", "says"),
    [
        ("Lake", "needs a name and its communes"),
        ("A:Sursee;a:Oberkirch", "Two regions are called “A”"),
        ("A:Buchs", "Region “A”: “Buchs” could be several"),
        ("A:Sursee&places=many", "Region “A”: Long-stay beds must be a whole number"),
        ("A:Sursee&delay=1", "There is no setting “delay”"),
    ],
)
def test_bad_regions_are_refused(text, says):
    with pytest.raises(InputError, match=says):
        Decision(own_regions=text)


def test_a_regions_name_stays_text_in_its_setting():
    plan = Decision(own_regions="50%25 %3B%3A%26 <b>:Oberkirch, Sursee&places=1'200")
    assert plan.own_regions[0] == ("50% ;:& <b>", "commune-1095,1103", (("places", "1200"),))
    assert Decision.read(plan.written().items()) == (plan, {})


def table_of_2020(numbers):
    """Some of Lucerne's communes, as a user would import them."""
    own = [in_canton("LU").index(each) for each in numbers]
    people = cohorts.counted_ages("LU")[None, None, own]
    regions = tuple(Region(communes()[each].name, "LU") for each in numbers)
    cantons, persons = by_canton(regions, people[..., 3:])
    axes = ("reference",), (2020,), cantons
    return Population("t", "file", *axes, persons, regions, people[..., 3:], (), people[..., :3])


@pytest.mark.parametrize("numbers", [(1103, 1095), in_canton("LU")])
def test_an_imported_table_with_ages_from_50_follows_its_cohorts(numbers):
    table = table_of_2020(numbers)

    def people(population, **settings):
        plan = BedPlan(area="LU", regions="Oberkirch", **settings)
        return plan_beds(plan, forecast(population)).site.people(2035, "reference")[0]

    counted = cohorts.counted_ages("LU")
    share = counted[in_canton("LU").index(1095), :, 0] / counted[:, :, 0].sum(0)
    assert people(table)[:, 0] == approx(share * cohorts.people_of("LU", 2035)[:, 0])
    by_class = people(replace(table, younger=None))
    assert people(table, ageing="classes") == approx(by_class) and by_class != approx(people(table))


def test_a_commune_needs_a_population_of_its_whole_canton():
    partial = forecast(made_up.regions("LU", {"Oberdorf": 0.04}))
    with pytest.raises(InputError, match="only some regions"):
        plan_beds(BedPlan(area="Sursee"), partial)
    with pytest.raises(InputError, match="does not cover Bern"):
        plan_beds(BedPlan(area="Thun"), partial)
