import numpy as np
from pytest import approx

from compute.prices import Rules, Tariffs
from data import law, sources

PARAMETERS = [each for each in vars(law).values() if isinstance(each, law.Parameter)]


def test_every_value_has_its_year_unit_and_reference():
    assert len(PARAMETERS) == law.FILE.read_text("utf-8").count("\nunit = ")
    for each in PARAMETERS:
        assert each.unit and each.source in sources.REFERENCES
        assert all(2000 < value.since < 2100 and value.reference for value in each.values)


def test_a_value_holds_from_its_year_until_the_next():
    rate = law.Parameter("CHF", sources.KLV, (law.Value(2011, 9, "a"), law.Value(2020, 9.6, "b")))
    assert [*map(rate.at, (2005, 2011, 2019, 2020, 2040))] == [9, 9, 9, 9.6, 9.6]
    assert Tariffs().insurer_chf_per_level == 9.6


def test_a_new_value_of_the_law_moves_the_shares_from_its_year(monkeypatch):
    values = (*law.CANTON_SHARE.values, law.Value(2040, 0.3, "made up"))
    monkeypatch.setattr(law, "CANTON_SHARE", law.Parameter("", sources.KVG, values))
    today = {"insurer": np.full(3, 60.0), "canton": np.full(3, 40.0)}
    shared = Rules().shared(today, [2031, 2032, 2040])
    assert shared["canton"] == approx([40, 26.9, 30]) and shared["insurer"] == approx(
        [60, 73.1, 70]
    )
