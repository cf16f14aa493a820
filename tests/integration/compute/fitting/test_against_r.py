"""Answers of R's msm and survival.

Those on simulated data are in tests/fixtures/r, with the scripts that made both. The real data are
not part of the project, so the tests on them may skip.
"""

import json

import numpy as np
import pytest
from pytest import approx

import api
from compute.fitting.occupancy import observed
from tests import stays
from tests.harness import ROOT
from tests.integration.data import test_real_files
from tests.panels import panel_of

FOLDER = test_real_files.FOLDER.with_name("msm")
SIMULATED = ROOT / "tests/fixtures" / "r"
ANSWERS = json.loads((SIMULATED / "answers.json").read_text())
STAYS = json.loads((SIMULATED / "stays.json").read_text())
real_data = pytest.mark.skipif(not FOLDER.is_dir(), reason="CARECAST_REAL_FILES names no folder")


@pytest.mark.parametrize("case", ANSWERS["msm"])
def test_msm_on_simulated_data(carecast, case):
    theirs = ANSWERS["msm"][case]
    options = "--id id --time years --state state --death 4 --alive 99 --json"
    more = "--deaths", theirs["deaths"], "--covariates", ",".join(theirs["covariates"])
    ours = json.loads(carecast("fit", SIMULATED / theirs["file"], *options.split(), *more)[1])
    assert ours["minus2loglik"] == approx(theirs["minus2loglik"], abs=0.001)
    for each, expected in zip(ours["parameters"], theirs["parameters"], strict=True):
        assert each == expected | {
            "estimate": approx(expected["estimate"], abs=0.01 * expected["se"]),
            "se": approx(expected["se"], rel=0.02),
        }


@pytest.mark.parametrize("case", STAYS["msm"])
def test_msm_on_periods_exits_and_changing_rates(case):
    theirs = STAYS["msm"][case]
    ours = api.fit(
        SIMULATED / theirs["file"],
        **stays.OPTIONS,
        covariates=theirs["covariates"],
        periods=theirs["cut"],
        deaths="exact" if theirs["exact_exits"] else "interval",
    )
    assert ours.minus2loglik == approx(theirs["minus2loglik"], abs=0.001)
    for each, estimate, se in zip(ours.parameters, theirs["estimates"], theirs["se"], strict=True):
        assert each["estimate"] == approx(estimate, abs=0.01 * se)
        assert each["se"] == approx(se, rel=0.02)


def test_aalen_johansen_with_delayed_entry():
    theirs = STAYS["survfit"]
    panel = panel_of((SIMULATED / theirs["file"]).read_bytes(), **stays.OPTIONS, unit="years")
    ours = observed(panel, np.array(theirs["times"]))
    assert 100 < (~panel.admitted).sum() < panel.admitted.sum()
    assert ours.shares == approx(np.array(theirs["pstate"]), abs=1e-9)
    assert ours.errors == approx(np.array(theirs["std_err"]), rel=0.02, abs=1e-12)


@pytest.mark.parametrize("sex", [None, "0", "1"])
def test_aalen_johansen_on_simulated_data(sex):
    survfit = ANSWERS["survfit"]
    theirs = survfit["by_sex"][sex] if sex else survfit["all"]
    panel = panel_of((SIMULATED / survfit["file"]).read_bytes(), death="4", alive="99", by="sex")
    ours = observed(panel, np.array(theirs["times"]), panel.groups.index(sex) if sex else None)
    assert ours.shares == approx(np.array(theirs["pstate"]), abs=1e-9)
    assert ours.errors == approx(np.array(theirs["std_err"]), rel=0.02, abs=1e-12)
    assert ours.time_in_state == approx(np.array(theirs["time_in_state"]))


@real_data
@pytest.mark.parametrize("case", ["cav", "cav_censored", "cav_dage", "cav_sex"])
def test_msm(carecast, case):
    theirs = json.loads((FOLDER / f"msm_{case}.json").read_text())
    options = "--id PTNUM --time years --state state --death 4 --alive 99 --json"
    moves = ",".join(f"{a}-{b}" for a, b in theirs["transitions"])
    more = "--transitions", moves, "--covariates", ",".join(theirs["covariates"])
    ours = json.loads(carecast("fit", FOLDER / theirs["data_file"], *options.split(), *more)[1])
    assert ours["minus2loglik"] == approx(theirs["minus2loglik"], abs=0.001)
    expected = [(each["log"], each["se_log"]) for each in theirs["intensities"]]
    expected += [(each["estimate"], each["se"]) for each in theirs.get("log_hazard_ratios") or []]
    for each, (estimate, se) in zip(ours["parameters"], expected, strict=True):
        if (each["term"], each["from"], each["to"]) == ("sex", "2", "4"):
            assert each["estimate"] is None and "“sex” on 2→4 has no finite" in ours["warnings"][0]
        else:
            assert each["estimate"] == approx(estimate, abs=0.01 * se)
            assert each["se"] == approx(se, rel=0.02)


@real_data
@pytest.mark.parametrize(("case", "by"), [("mgus2", ""), ("mgus2_by_sex", "sex")])
def test_aalen_johansen(case, by):
    panel = panel_of((FOLDER / "mgus2_long.csv").read_bytes(), by=by)
    for name, theirs in json.loads((FOLDER / f"aj_{case}.json").read_text())["groups"].items():
        ours = observed(panel, np.array(theirs["times"]), panel.groups.index(name) if by else None)
        assert ours.shares == approx(np.array(theirs["pstate"]), abs=1e-9)
        assert ours.errors == approx(np.array(theirs["std_err"]), rel=0.02, abs=1e-12)
        assert ours.time_in_state[2] == approx(theirs["restricted_mean_time_in_state"][0]["mean"])
