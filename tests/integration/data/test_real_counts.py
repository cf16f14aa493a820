"""The FOPH's own file against the built-in figures."""

import pytest
from pytest import approx

from compute.beds import BedPlan
from compute.homes import homes_of
from data.cantons import CANTONS
from data.populations.official import official
from questions.beds.counts import load_count
from tests.unit.data.test_key_figures import REAL


@pytest.mark.skipif(not REAL.is_dir(), reason="CARECAST_REAL_FILES names no folder")
def test_the_real_file_of_2019_gives_every_cantons_built_in_count():
    content = (REAL / "2019_Flat_File_de.xlsx").read_bytes()
    for area in (*CANTONS, "CH"):
        count, known = (
            load_count(content, BedPlan(area=area), official()).count,
            homes_of(area, 2019),
        )
        assert (count.year, count.beds) == (2019, known.places)
        assert count.residents == approx(known.residents, abs=0.05)
