"""Made-up records that are easy to misread. Mean stays are by moves over time at risk."""

import numpy as np
import pytest
from pytest import approx

import api
from compute.fitting import Setup, check, fit, read_records
from compute.fitting.states import DEAD
from compute.fitting.verdict import verdict
from data.reading.account import UNEXPLAINED
from data.reading.questions import Answers, Unanswered
from questions.fit.verdict import rules
from tests.harness import ROOT
from tests.integration.compute.fitting.test_against_r import FOLDER, real_data

CASES = ROOT / "tests/fixtures/cases/records"


def fitted(file, answers=None, **setup):
    content = file if isinstance(file, bytes) else (CASES / file).read_bytes()
    checked = check(read_records(content, Setup(**setup), Answers(answers)))
    assert UNEXPLAINED not in [reason for reason, *_ in checked.account.counts()]
    return fit(checked.panel)


def asked(file, answers=None, **setup):
    with pytest.raises(Unanswered) as stop:
        fitted(file, answers, **setup)
    return [question.key for question in stop.value.questions]


def ends(panel):
    return panel.people, (panel.state == DEAD).sum(), panel.discharge_counts().sum()


def rates(result):
    return {(it.origin, it.target): np.exp(it.estimate) for it in result.parameters}


def mean_months(result):
    return api.outlook(model=result.model(), state="A").mean_months


@pytest.mark.parametrize(
    "name",
    ["control.csv", "number-once.xlsx", "exits-apart.xlsx", "went-home.csv", "mutations.csv"],
)
def test_the_control_in_other_layouts(name):
    result = fitted(name, export_day="30.06.2026")
    assert ends(result.panel) == (160, 109, 22)
    assert result.minus2loglik == approx(993.83, abs=0.005)
    assert verdict(result).grades["reading"] == "good"


def test_billed_days_are_no_time():
    panel = fitted("billing.csv").panel
    assert panel.people == 42 and panel.intervals.held.all()


@pytest.mark.parametrize("before", [b"istate", b"x"])
@pytest.mark.parametrize("setup", [{}, {"state": "#D"}])
def test_the_state_at_the_end_of_a_period(before, setup):
    content = (CASES / "state-at-end.csv").read_bytes().replace(b"istate", before)
    result = fitted(content, unit="days", **setup)
    assert ends(result.panel) == (300, 201, 0)
    assert mean_months(result) == approx(50.9, abs=0.05)


def test_a_death_does_not_last_for_a_period():
    assert asked("state-at-end.csv", {"role:istate": "none"}, unit="days") == ["lasting-death"]


@pytest.mark.parametrize(("heading", "key"), [(b"Heim", "homes"), (b"Haus", "clashes")])
def test_two_homes_share_their_numbers(heading, key):
    content = (CASES / "shared-numbers.csv").read_bytes().replace(b"Heim", heading)
    assert asked(content, export_day="31.12.2025") == [key]
    for answers in {key: "different"}, {"role:#A": "home"}:
        result = fitted(content, answers, export_day="31.12.2025")
        assert result.panel.people == 300
        assert mean_months(result) == approx(51.1, abs=0.05)


def test_shared_numbers_without_their_home_are_doubted():
    answers = {"role:Heim": "none"}
    assert asked("shared-numbers.csv", answers, export_day="31.12.2025") == ["after-death"]
    result = fitted(
        "shared-numbers.csv", answers | {"after-death": "ignore"}, export_day="31.12.2025"
    )
    judged = verdict(result)
    assert judged.grades["reading"] == "caution" and judged.grade != "good"
    assert any("rows after their death" in text for _, text in rules(judged, result))


def test_a_log_of_changes():
    assert asked("change-log.csv") == ["rows"]
    result = fitted("change-log.csv", {"rows": "periods"})
    assert rates(result)["A", "B"] == approx(0.493, abs=0.0005)
    assert mean_months(result) == approx(50.9, abs=0.05)
    assert verdict(result).grade == "good"
    assert verdict(fitted("change-log.csv", {"rows": "snapshots"})).grades["reading"] == "caution"


@pytest.mark.parametrize("setup", [{}, {"time": "Tstart", "period_to": "Tstop", "state": "from"}])
def test_a_row_for_each_possible_move(setup):
    result = fitted("living-taken-for-death.csv", **setup)
    right = {("1", "2"): 0.345, ("1", "3"): 0.118, ("2", "3"): 0.387}
    assert rates(result) == approx(right, abs=0.0005)
    assert verdict(result).grades["reading"] == "caution"  # that 3 is death is a guess
    assert not fitted("living-taken-for-death.csv", death="3", **setup).panel.doubts


def test_a_state_with_periods_of_its_own_is_not_death():
    answers = {"role:to": "none", "role:status": "none", "last-period": "observed"}
    setup = {"time": "Tstart", "period_to": "Tstop", "state": "from"}
    assert fitted("living-taken-for-death.csv", answers, **setup).panel.states.death is None


@real_data
def test_the_bronchiolitis_records_of_msm():
    panel = fitted((FOLDER / "bosms3.csv").read_bytes()).panel
    assert (*ends(panel), panel.unit) == (204, 97, 0, "years")


def test_the_order_of_the_states():
    result = fitted("state-order.csv", export_day="31.12.2025")
    assert result.panel.states.living[0] == "independent"
    assert result.minus2loglik == approx(2122.9, abs=0.05)  # msm
    assert verdict(result).grades["reading"] == "caution"
    told = fitted("state-order.csv", export_day="31.12.2025", order=result.panel.states.living)
    assert verdict(told).grades["reading"] == "good"


def test_an_order_that_the_moves_contradict():
    content = (CASES / "state-order.csv").read_bytes().replace(b"independent", b"spry")
    assert asked(content, export_day="31.12.2025") == ["order"]
    result = fitted(content, {"order": "records"}, export_day="31.12.2025")
    assert result.panel.states.living == ("spry", "mild", "moderate", "severe")
    assert result.minus2loglik == approx(2122.9, abs=0.05) and not result.panel.doubts


@pytest.mark.parametrize("word", ["verst.", "dcd", "DCD", "gest.", "déc.", "†", "Expired"])
def test_an_abbreviated_death_keeps_its_exact_date(word):
    content, given = (CASES / "shared-numbers.csv").read_bytes(), {"homes": "different"}
    short, long = (
        fitted(each, given, export_day="31.12.2025")
        for each in (content.replace(b"verstorben", word.encode()), content)
    )
    assert short.minus2loglik == approx(long.minus2loglik)


def test_a_wrong_unit_makes_moves_too_fast():
    head, *rows = (CASES / "state-at-end.csv").read_text().split()
    cells = (row.split(",") for row in rows)
    months = [f"{n},{int(a) / 30.4},{int(b) / 30.4},{x},{y}" for n, a, b, x, y in cells]
    content = "\n".join([head, *months]).encode()
    assert asked(content, unit="days") == ["speed"]
    assert not fitted(content, unit="months").panel.doubts


def test_the_command_names_the_question_and_takes_its_answer(carecast):
    command = "fit", CASES / "shared-numbers.csv", "--export-day", "31.12.2025"
    code, _, error = carecast(*command)
    assert code == 2 and "--answer homes=different" in error
    code, out, _ = carecast(*command, "--answer", "homes=different")
    assert code == 0 and "300 stays" in out
