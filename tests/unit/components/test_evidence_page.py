"""What the evidence page and the pages from abroad say of their models."""

from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from components import translation
from compute import track_record
from compute.beds.backtest import backtest
from compute.checks import Check
from compute.evidence import CHECKS
from data.cantons import CANTONS
from data.messages import Message
from pages import evidence, financing, lifetime, quality
from questions.evidence import models
from questions.evidence.backtests import canton_errors
from tests.unit.components.test_translation import Bracketed

AGREES = Check("geneva", Message("Median stay"), "held out", 100, 101, 2)
MISSES = replace(AGREES, kind="known disagreement", computed=75, tolerance=None)


@pytest.mark.parametrize(
    ("checks", "says"),
    [
        ([AGREES] * 2, "All 2 checks agree."),
        ([AGREES] * 7 + [MISSES] * 12, "Of 19 checks, 7 agree and 12 miss, by up to 25%."),
        (
            [replace(AGREES, kind="fitted"), replace(MISSES, kind="backtest")],
            "Of 2 checks, 1 agrees and 1 misses, by up to 25%. Of those that agree, 1 is fitted or "
            "true by construction.",
        ),
        (
            [AGREES, replace(AGREES, computed=110)],
            "Of 2 checks, 1 agrees and 1 misses, by up to 10%. FAILED: 1 check is out of "
            "tolerance.",
        ),
    ],
)
def test_a_tally_counts_every_miss(checks, says):
    assert models.answer(checks) == says
    assert says.startswith(models.figure(models.MODELS["geneva"], checks).frame.title)


def test_every_model_has_its_three_lines_with_the_measured_figures():
    texts = evidence.trusted()["texts"]
    assert [len(texts[f"trust-{model}"]) for model in CHECKS] == [3] * len(CHECKS)
    assert "In 1’170 backtests" in texts["trust-answer"]
    assert "79% of the time, and the 50% range 52%" in texts["trust-answer"]
    for model, figure in (
        ("beds", "assuming no change is still slightly ahead"),
        ("beds", "no Swiss backtest looks more than 9 years ahead"),
        ("cantons", "21% too high"),
        ("geneva", "25% of women are alive, against 35%"),
        ("geneva", "3.4\u00a0years, against 2.8"),
        ("quality", "16.8\u00a0years of life from 65, where it reports 24.8"),
        ("financing", "79’100, where it reports EUR\u00a0156’000"),
    ):
        assert figure in " ".join(texts[f"trust-{model}"])


def test_the_lines_are_translated(monkeypatch):
    monkeypatch.setattr(translation, "catalogue", lambda _: Bracketed())
    answer, *lists = evidence.trusted()["texts"].values()
    assert all(line[0] + line[-1] == "⟦⟧" for lines in ([answer], *lists) for line in lines)


def test_the_record_of_backtests_by_hand():
    paths = ("steady", "fading", "falling", "no_change")
    errors = {2020: (0.1, 0.05, 0.01, -0.02), 2021: (0.03, 0.01, -0.01, -0.05)}
    record = track_record.BedRecord(
        {y: dict(zip(paths, e, strict=True)) for y, e in errors.items()}
    )
    assert (record.all_too_high, record.no_change_closer, record.of("fading")) == (
        1,
        1,
        [0.05, 0.01],
    )


def test_the_record_covers_all_years_and_owns_up_to_those_left_out():
    view, usual = evidence.update({"tested-from": "2019"}), evidence.update({})
    said = view["texts"]["observed-answer"]
    assert said == usual["texts"]["observed-answer"]
    assert "with the years up to 2024 in view" in said
    assert "no change is still slightly ahead" in evidence.trusted()["texts"]["trust-beds"][1]
    horizon, cantons = (view["charts"][f"observed-{key}"] for key in ("horizon", "cantons"))
    ahead, wide, _, count = (column["values"] for column in horizon["layout"]["meta"]["table"])
    assert count == [26 * (10 - years) for years in ahead]
    assert np.average(wide, weights=count) == approx(79.1, abs=0.3)
    assert "+23.0% to +27.3%" in horizon["layout"]["meta"]["notes"][1]
    assert len(cantons["data"][0]["x"]) == 26
    assert "with “no change at all” by 2.6%" in cantons["layout"]["meta"]["notes"][0]


@pytest.mark.parametrize(
    ("page", "values", "lesson", "place"),
    [
        (quality, {"quality-effect": "0"}, "5.8 times", "no life"),
        (quality, {}, "5.8 times", "US rates of 1996"),
        (lifetime, {}, "69% of all months", "United States of 1982–85"),
        (financing, {}, "leaves 42% of people short", "Portugal’s care network of 2015"),
        (
            financing,
            dict.fromkeys(("cost-light", "cost-moderate", "cost-severe"), "0"),
            "needs a cost",
            "Portugal",
        ),
    ],
)
def test_a_model_from_abroad_leads_with_its_lesson(page, values, lesson, place):
    texts, id = page.update(values)["texts"], page.page.screen.id
    assert lesson in texts[id("lesson")] and place in texts[id("answer")]
    ids = [getattr(part, "id", None) for part in page.layout()._traverse()]
    assert ids.index(id("lesson")) < ids.index(id("answer"))


@pytest.mark.parametrize("year", [2012, 2016, 2023])
def test_a_cantons_error_is_that_of_its_own_backtest(year):
    own = {canton: backtest(canton, year).errors() for canton in CANTONS}
    released = dict(zip(("fading", "no_change"), track_record.canton_errors(year), strict=True))
    shown = {key: canton_errors(year, key) for key in ("expected", "no_change") if year >= 2015}
    for key, errors in [*released.items(), *shown.items()]:
        assert errors == approx({canton: each[key] for canton, each in own.items()}, abs=1e-12)
