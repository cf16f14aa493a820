import json
import socket
import subprocess
import sys

import pytest
from pytest import approx

import cli
from compute.financing import calibration as financing
from compute.geneva import parameters
from compute.lifetime import model as lifetime
from compute.quality import model as quality
from tests import searches
from tests.harness import ROOT


def test_outlook_as_json(carecast):
    line = "outlook --profile baseline --gender female --age 80 --state A --quality 3 --months 64"
    code, out, err = carecast(*line.split(), "--json")
    result = json.loads(out)
    assert (code, err) == (0, "")
    assert [result["median_months"], result["mean_months"]] == approx([64.3, 76.4], abs=0.05)
    assert result["lifetime_cost_chf"] == approx(151_000, abs=500)
    assert result["cost_chf"] == approx(84_300, abs=100)
    assert result["months_in_state"] == approx({"A": 14.9, "B": 16.6, "C": 9.9, "D": 8.8}, abs=0.1)
    assert list(result["occupancy"]) == ["A", "B", "C", "D", "dead"]
    assert result["occupancy"]["dead"] == approx(0.5, abs=0.005)


def test_outlook_as_a_table_carries_its_caveats(carecast):
    _, plain, _ = carecast("outlook")
    assert "CHF\u00a0151’000" in plain
    assert "extrapolated" not in plain
    assert "Entry at 95 is extrapolated" in carecast("outlook", "--age", 95)[1]


def test_a_lifetime_cost_without_limit_is_null_and_explained(carecast):
    result = json.loads(carecast("outlook", "--age=65", "--quality=5", "--growth=10", "--json")[1])
    assert result["lifetime_cost_chf"] is None
    assert any("no limit" in caveat for caveat in result["caveats"])


@pytest.mark.parametrize(
    ("arguments", "says"),
    [
        (["outlook", "--age", "20"], "Entry age must be a number from 65 to 105, not “20”."),
        (["outlook", "--age", "NaN"], "not “NaN”"),
        (["outlook", "--profile", "flu"], "cannot be “flu”. Choose from baseline, severe"),
        (["outlook", "--age", "70", "--age", "80"], "“age” is given more than once."),
        (["outlook", "--colour", "red"], "--colour"),
        (["outlook", "--gender", "<b>x</b>\n\x1b[31m"], "“<b>x</b>"),
        (["outlook", "--quality", "2.5"], "whole number"),
        (["outlook", "--age"], "--age"),
        (["outlok"], "outlok"),
        (["--port", "99999"], "“99999”"),
        (["--port", "1", "--port", "2"], "more than once"),
    ],
)
def test_bad_input_is_one_line_and_exit_2(carecast, arguments, says):
    code, out, err = carecast(*arguments)
    assert (code, out) == (2, "")
    assert says in err
    assert len(err.splitlines()) == 1
    assert "\x1b" not in err


@pytest.mark.parametrize("command", ["", *cli.CALLED, *cli.TOOLS])
def test_help_shows_no_python_type(carecast, command):
    code, printed, _ = carecast(*command.split(), "--help")
    assert code == 0 and "--help" in printed and "list[" not in printed and "(None)" not in printed


def test_a_taken_port_is_named(carecast):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        code, _, err = carecast("--port", port, "--no-browser")
    assert code == 2
    assert f"Port {port} is already in use" in err


def test_validate_passes_and_shows_the_disagreements(carecast):
    code, out, _ = carecast("validate", "--json")
    checks = {check["what"]: check for check in json.loads(out)["checks"]}
    assert code == 0
    alive = checks["Woman: % alive at the end of year 5"]
    assert [alive["published"], alive["computed"]] == approx([35, 25], abs=0.5)
    assert alive["passed"] is None
    assert checks["Mean care level of a full home"]["computed"] == approx(8.73, abs=0.005)


def test_validate_fails_on_parameters_that_are_off():
    """In a process of its own, or later tests would meet models calibrated from them."""
    program = """import cli
from compute.geneva import parameters
off = parameters.Parameters.of(parameters.load().matrix * 1.01)
parameters.load = lambda: off
raise SystemExit(cli.main(["validate"]))"""
    ran = subprocess.run([sys.executable, "-c", program], cwd=ROOT, capture_output=True)
    assert (ran.returncode, ran.stderr) == (1, b"")
    assert b"FAILED" in ran.stdout


def test_calibrate_writes_a_file_that_loads(carecast, tmp_path):
    assert carecast("calibrate", "--out", tmp_path)[0] == 0
    assert {file.name for file in tmp_path.glob("*.json")} == {
        file.name for file in parameters.FILE.parent.iterdir()
    }
    for model, assert_same in (
        (parameters, searches.GENEVA.assert_same),
        (quality, searches.QUALITY.assert_same),
        (lifetime, searches.LIFETIME.assert_same),
        (financing, searches.assert_same_financing),
    ):
        written = (tmp_path / model.FILE.name).read_text()
        assert_same(model.Parameters.model_validate_json(written), model.load())
    code, _, err = carecast("calibrate", "--out", tmp_path / "geneva.json" / "below")
    assert code == 2
    assert "cannot be written" in err
