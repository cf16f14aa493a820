"""Records as homes keep them: periods, discharges, late starts, and rates that change."""

import json
from functools import partial

import numpy as np
import pytest
from pytest import approx

import api
from components.translation import language, t
from compute.fitting import Setup, check, fit, read_records
from compute.fitting.home_export import export_file
from compute.fitting.occupancy import observed
from compute.fitting.states import ALIVE, DEAD, LEFT
from compute.models.interface import Withheld
from data.messages import InputError
from data.reading.questions import Answers, Unanswered
from tests import stays
from tests.harness import ROOT
from tests.made_up import office_file
from tests.panels import panel_of

KEPT = ROOT / "tests/fixtures/records"


def kept(name, **settings):
    return api.fit(KEPT / f"{name}.csv", **settings)


def rate(result, origin, target):
    return next(
        np.exp(p["estimate"]) for p in result.parameters if (p["from"], p["to"]) == (origin, target)
    )


def assert_covers(outlook, truth):
    low, high = outlook.intervals_95["mean_months"]
    assert low < truth < high < 1.5 * low


def test_periods_give_events_over_exposure():
    result = kept("spells-closed")
    outlook = api.outlook(model=result, state="A")
    assert rate(result, "A", "B") == approx(0.507, abs=0.0005)
    assert (outlook.mean_months, outlook.lifetime_months_in_state["A"]) == approx(
        (51.0, 21.9), abs=0.05
    )
    assert outlook.lifetime_cost_chf == approx(74_384, abs=0.5)


def test_periods_of_twelve_levels_with_only_a_start():
    outlook = api.outlook(model=kept("spells-12-levels", states="twelve"), state=2)
    # By hand, from 55,625 to 55,681, as the days of death and of the end count or not.
    assert 55_625 <= outlook.lifetime_cost_chf <= 55_681


def test_discharges_from_a_date_a_label_and_a_reason():
    dated = kept("discharges")
    assert sum(dated.discharge_counts["left"]) == 284
    outlook = api.outlook(model=dated, state="mix", months=1200)
    assert outlook.mean_months == approx(19, abs=0.5)
    assert outlook.occupancy["left"] == approx(284 / 591, abs=0.01)
    assert sum(kept("exit-label").discharge_counts["Austritt"]) == 132
    by_reason = kept("exit-reason", export_day="31.12.2025")
    assert sum(row[-2] for row in by_reason.transition_counts) == 96
    assert sum(by_reason.discharge_counts["left"]) == 14


def test_a_readmission_is_a_stay_like_that_of_someone_new():
    again, renumbered = kept("readmission"), kept("exit-label")
    assert (again.people, again.stays, renumbered.people) == (450, 582, 582)
    assert again.minus2loglik == approx(renumbered.minus2loglik)


def test_any_exit_can_be_exactly_dated():
    exact = kept("exact-exit")
    assert (rate(exact, "resident", "home"), rate(exact, "resident", "dead")) == approx(
        (0.795, 0.225), abs=0.001
    )
    assert rate(kept("exact-exit", exits="interval"), "resident", "home") > 1.2


def test_the_day_of_the_export_is_asked_for(carecast):
    code, _, error = carecast("fit", KEPT / "open-stays.csv")
    assert code == 2 and "--answer export-day=28.12.2025" in error
    # The control counts its 14 discharges as ends of observation.
    told = kept("open-stays", answers={"export-day": "31.12.2025"}, end_date="Austritt")
    assert told.minus2loglik == approx(kept("control").minus2loglik)
    with pytest.raises(InputError, match=r"Rows .* lies after the day of the export"):
        kept("open-stays", export_day="1.1.2025")


def test_those_already_there_join_late_and_are_no_admissions():
    result = kept("prevalent-early", describe=True, covariates="Geburtsdatum")
    (seen,) = result.observed
    died = dict(zip(seen["times"], seen["occupancy"]["dead"], strict=True))
    assert seen["time_unit"] == "years"
    panel = result.fitted.panel
    assert observed(panel, np.array([0.5, 1])).shares[:, 4] == approx([0.420, 0.460], abs=0.001)
    assert died[1] == approx(0.460, abs=0.001)
    rows = [line.split(";") for line in (KEPT / "prevalent-early.csv").read_text().split()[1:]]
    at_entry = [(int(row[4]) - 1) // 3 for row in rows if row[2] == row[3]]
    assert result.model.entry_shares == approx(np.bincount(at_entry) / len(at_entry), abs=0.01)


@pytest.mark.parametrize(
    "how", [{"periods": "auto"}, {"periods": "6 months"}, {"covariates": "period"}]
)
def test_predictions_follow_the_periods_since_entry(how):
    result = kept("period", **how)
    assert_covers(api.outlook(model=result, state="mix"), 35.7)
    assert result.verdict["grade"] == "good"


def test_the_verdict_and_the_aic_tell_where_periods_are_needed(carecast):
    constant = kept("period")
    assert constant.verdict["grades"] == {
        "size": "good",
        "curve": "poor",
        "mix": "good",
        "reading": "good",
    }
    assert "not good enough to plan with" in repr(constant)
    changing = json.loads(carecast("fit", KEPT / "period.csv", "--periods", "--json")[1])
    assert changing["aic"] < changing["aic_without_periods"] == approx(constant.aic)
    assert (
        "The periods do not help" in carecast("fit", KEPT / "died-flag.csv", "--periods", "0.5")[1]
    )


@pytest.mark.parametrize(
    "how", [{"covariates": "age"}, {"covariates": "entry age", "age": "current"}]
)
def test_the_resident_ages(how):
    assert_covers(api.outlook(model=kept("current-age", **how), age=75, state="A"), 95.3)


def test_another_covariate_that_changes_is_named_in_every_prediction():
    rows = (KEPT / "died-flag.csv").read_text().split()
    noisy = [f"{rows[0]},mood", *(f"{row},{at * 7 % 5}" for at, row in enumerate(rows[1:]))]
    model = fit(panel_of("\n".join(noisy), covariates="mood")).model()
    assert "“mood” changed within the recorded stays" in " ".join(api.outlook(model=model).caveats)


def test_which_code_is_male_is_asked(carecast):
    out = carecast("fit", KEPT / "sex01.csv", "--covariates", "sex", "--save", "x")[1]
    assert "--answer male=1" in out
    id = out.split()[-1].rstrip(".")
    code, _, error = carecast("outlook", "--model", id, "--gender", "male")
    assert code == 2 and "which code of “sex” is male" in error
    told = kept("sex01", covariates="sex", answers={"male": 1})
    for outlook in api.outlook(model=f"{id};sex=1"), api.outlook(model=told, gender="male"):
        assert outlook.mean_months == approx(28.9, abs=0.05)  # msm
    assert "does not use: Entry age" in repr(api.outlook(model=told, age=90))


def test_large_losses_stop_the_fit_and_name_their_cause():
    with pytest.raises(Unanswered, match=r"1083 of 2638 rows.*gaps between rows"):
        kept("gaps")
    assert kept("gaps", answers={"dropped": "ignore"}).stays > 100
    head, *rows = (KEPT / "period.csv").read_text().split()
    shared = [f"{int(row.split(',')[0]) % 250},{row.partition(',')[2]}" for row in rows]
    with pytest.raises(Unanswered, match="two homes share"):
        panel_of("\n".join([head, *shared]))


def test_a_prediction_without_an_estimate_is_withheld_for_that_case_alone():
    id = kept("subgroup", covariates="ward").save("Wards")
    for ask in partial(api.outlook, state="A"), api.facility:
        with pytest.raises(Withheld, match=r"ward=hospice.*A, B, C"):
            ask(model=f"{id};ward=hospice")
    assert api.outlook(model=f"{id};ward=hospice", state="D").mean_months < 12
    for ward in ("north", "south"):
        assert "estimate" not in " ".join(api.outlook(model=f"{id};ward={ward}").caveats)


def test_the_description_does_not_need_the_fit(carecast):
    asking = "fit", KEPT / "describe-lost.csv", "--describe", "--answer", "order=ignore"
    code, out, _ = carecast(*asking)
    assert code == 0 and "Aalen–Johansen" in out and "found no maximum" in out
    code, out, error = carecast(*asking, "--json", "--save", "x")
    assert code == 2 and "Nothing is saved" in error
    assert json.loads(out)["minus2loglik"] is None
    assert json.loads(out)["observed"][0]["occupancy"]["death"][-1] > 0.7


def story(content, **setup):
    """Each stay's states and days. A dash says that a state held until the next."""
    panel = check(read_records(office_file(content), Setup(**setup), Answers())).panel
    marks = {DEAD: "†", ALIVE: "?", LEFT: ">"} | dict(enumerate(panel.states.living))
    held, told = {*(panel.opens[panel.intervals.held] + 1).tolist()}, {}
    for at, (stay, years, state) in enumerate(
        zip(panel.person, panel.time, panel.state, strict=True)
    ):
        told[stay] = (
            told.get(stay, "") + f"{'-' * (at in held)}{marks[state]}{round(years * 365.25)}"
        )
    return " ".join(told.values())


@pytest.mark.parametrize(
    ("content", "right"),
    [
        (  # a jump, an absence of a week, a discharge, a return, and an open period
            "No;Du;Au;Niveau;Décès|1;1.3.2024;10.3.2024;2;|1;11.3.2024;15.3.2024;11;|"
            "1;23.3.2024;31.3.2024;11;|1;1.6.2024;;5;|2;1.6.2024;21.6.2024;8;21.6.2024",
            "A0-D10-D22->30 B0-?20 C0-†20",
        ),
        (  # those whose periods run to the last day are still there
            "ID;Valido dal;Valido fino al;Livello;Decesso|1;1.3.2024;30.4.2024;2;|"
            "2;1.3.2024;11.3.2024;5;|3;1.4.2024;6.4.2024;8;6.4.2024",
            "A0-?60 B0->10 C0-†5",
        ),
        (  # a death at home, months after the discharge
            "ID;Datum;Stufe;Austritt;Todesdatum|1;1.3.2024;2;11.3.2024;1.9.2024|"
            "2;1.3.2024;5;12.3.2024;11.3.2024",
            "A0>10 B0†10",
        ),
        (  # a date of exit for each stay
            "ID;Entrata;Data;Livello;Uscita|1;1.3.2024;1.3.2024;2;11.3.2024|"
            "1;1.6.2024;3.6.2024;5;21.6.2024",
            "A0>10 B2>20",
        ),
        (  # a snapshot, then periods
            "ID;Datum;Gültig ab;Stufe;Todesdatum|1;1.3.2024;;2;|1;;11.3.2024;5;|"
            "1;;21.3.2024;8;31.3.2024",
            "A0B10-C20-†30",
        ),
        (
            "No;Date;État|1;1.3.2024;A|1;11.3.2024;retour à domicile|1;1.6.2024;B|1;6.6.2024;décès",
            "A0>10 B0†5",
        ),
        (
            "État au 30.4.2024|No;Valable dès;Niveau;Décès|1;1.3.2024;2;|2;1.3.2024;5;11.3.2024",
            "A0-?60 B0-†10",
        ),
    ],
)
def test_stays_are_told_from_any_kind_of_row(content, right):
    assert story(content) == right


@pytest.mark.parametrize("code", ["en", "de", "fr", "it"])
def test_the_example_is_read_alike_in_every_language(code):
    language.set(code)
    setup = {"covariates": "#B,#C", "periods": "auto"}
    ours, plain = (fit(panel_of(export_file(words), **setup)) for words in (t, str))
    assert ours.minus2loglik == approx(plain.minus2loglik)
    assert [each.role for each in ours.covariates] == ["gender", "age", None]
    assert ours.panel.intervals.held.all() and ours.panel.entries.size > ours.panel.people
    assert (~ours.panel.admitted).sum() > 100 and ours.aic < ours.constant_aic - 50


@pytest.mark.parametrize("exact", [1, 0.5, 0], ids=["periods", "mixed", "snapshots"])
def test_intervals_cover_the_truth(exact):
    truth, covered = np.array([np.log(stays.RATES), stays.OF_MEN, stays.LATER]), []
    for seed in range(30):
        file = stays.as_csv(stays.histories(1200, seed, stays.LATER), exact)
        fitted = fit(panel_of(file, **stays.OPTIONS, covariates="sex", periods="0.5"))
        errors = np.sqrt(np.diag(fitted.covariance))
        covered += [*(abs(fitted.estimates - truth).ravel() < 1.96 * errors)]
    assert 0.93 < np.mean(covered) < 0.97


def exported(change=lambda rows: rows, drop=(), title=True):
    """The example, changed as lists of cells, and without some columns."""
    top, *lines = export_file().decode("utf-8-sig").split("\r\n")[:-1]
    head, *rows = (line.split(";") for line in lines)
    table = [[it for at, it in enumerate(row) if at not in drop] for row in (head, *change(rows))]
    return "\n".join([top] * title + [*map(";".join, table)]).encode()


def ends(content, **answers):
    panel = check(read_records(content, Setup(), Answers(answers))).panel
    return (
        panel.entries.size,
        panel.transition_counts()[:, -2].sum(),
        panel.discharge_counts().sum(),
    )


def with_cell(at, value):
    return lambda rows: [[*row[:at], value(row), *row[at + 1 :]] for row in rows]


def billed(rows):
    """To the year's end, with only the deaths named, and one later arrival with an open period."""
    closed = [[*r[:5], r[5] or "31.12.2025", r[6], r[7] * (r[8] == "Died"), ""] for r in rows]
    return [*closed, ["9", "Man", "1.1.1940", "5.1.2026", "5.1.2026", "", "4", "", ""]]


def test_the_end_of_billing_is_no_discharge_whatever_single_rows_follow():
    file = exported(billed, drop=[8], title=False).replace(b"Date of exit", b"Date of death")
    assert ends(file) == (1223, 741, 212)


@pytest.mark.parametrize("word", ["Décédé(e)", "Sterbefall Spital", "Hinschied", "passed away"])
def test_a_death_is_known_by_many_words(word):
    assert ends(exported().replace(b"Died", word.encode())) == (1222, 741, 212)


@pytest.mark.parametrize(("word", "key"), [("5", "reason-5"), ("", "reason-empty")])
def test_a_reason_that_is_not_known_is_asked_about(word, key):
    file = exported().replace(b"Died", word.encode())
    with pytest.raises(Unanswered) as asked:
        ends(file)
    assert [each.key for each in asked.value.questions] == [key]
    assert ends(file, **{key: "died"}) == (1222, 741, 212)


def test_periods_that_are_valid_into_the_future_are_open():
    file = exported(with_cell(5, lambda row: row[5] or "30.06.2026"), title=False)
    with pytest.raises(Unanswered, match="day of the export"):
        ends(file)
    told = fit(panel_of(file, export_day="31.12.2025"))
    assert told.minus2loglik == approx(fit(panel_of(exported())).minus2loglik)


def test_the_earlier_history_of_those_still_there_is_no_time_at_risk():
    file = exported(with_cell(4, lambda row: row[3] if row[4] == "01.01.2018" else row[4]))
    with pytest.raises(Unanswered, match="no stay ends before"):
        ends(file)
    told = fit(panel_of(file, start_day="1.1.2018"))
    assert told.minus2loglik == approx(fit(panel_of(exported())).minus2loglik)


def test_exits_in_a_column_that_is_not_known_do_not_vanish():
    file = (KEPT / "discharges.csv").read_bytes().replace(b"Austrittsdatum", b"Zimmer frei")
    with pytest.raises(Unanswered, match="choose it as the date of exit"):
        ends(file)
    assert panel_of(file, exit_date="Zimmer frei").discharge_counts().sum() == 284


def test_elapsed_periods_that_end_are_asked_about_unless_a_reason_tells():
    table = "id;start_days;stop_days;level;event|1;0;9;2;death|2;0;5;2;censored|3;0;7;2;home"
    assert ends(office_file(table)) == (3, 1, 1)
    bare = office_file("id;start_days;stop_days;level;death|1;0;9;2;9|2;0;5;2;")
    assert [ends(bare, **{"last-period": it})[2] for it in ("left", "observed")] == [1, 0]


def test_rows_that_only_ever_change_the_level_are_asked_about():
    file = (KEPT / "spells-12-levels.csv").read_bytes()
    renamed = file.replace("Gültig ab".encode(), b"Einstufung per")
    with pytest.raises(Unanswered, match="only when it changes"):
        ends(renamed)
    told = check(read_records(renamed, Setup(), Answers({"rows": "periods"}))).panel
    assert fit(told).minus2loglik == approx(fit(panel_of(file)).minus2loglik)


def test_the_reason_why_an_earlier_period_ended_is_no_exit():
    table = "ID;Von;Bis;Stufe;Grund|1;1.3.2024;4.3.2024;2;Stufenwechsel|1;5.3.2024;;5;|"
    assert story(table + "2;1.3.2024;11.3.2024;8;Tod") == "A0-B4-?10 C0-†10"


def test_excels_count_of_days_and_other_digits_in_a_file_of_periods():
    table = "ID;Gültig ab;Stufe;Todesdatum|\uff17;45352;2;|7;45362;5;45372|#DIV/0!;45352;8;"
    assert story(table) == "A0-B10-†20"


def test_a_few_days_in_hospital_end_no_stay():
    table = "ID;Gültig ab;Stufe|1;1.3.2024;2|1;5.3.2024;Spital|1;9.3.2024;5|1;21.3.2024;Spital"
    assert story(table) == "A0-B8->20"


def test_an_age_in_each_period_advances():
    def age(row):
        return str(int(row[4][-4:]) - int(row[2][-4:]))

    file = exported(with_cell(2, age)).replace(b"Date of birth", b"Alter")
    assert panel_of(file, covariates="Alter").covariates[0].advances


@pytest.mark.parametrize(
    ("given", "cuts"), [("6, 24 months", (0.5, 2)), ("3 mois; 1 an", (0.25, 1)), ("1.5", (1.5,))]
)
def test_times_for_periods(given, cuts):
    assert panel_of(exported(), periods=given).cuts == approx(cuts)


@pytest.mark.parametrize(
    ("setup", "says"),
    [
        ({"periods": "1,5 Jahre"}, "with a point"),
        ({"periods": "soon"}, "no time since entry"),
        ({"periods": "90"}, "no move after 90 years"),
        ({"export_day": "morgen"}, "no date or time that has passed"),
        ({"export_day": "1.1.2090"}, "no date or time that has passed"),
    ],
)
def test_bad_times_are_named(setup, says):
    with pytest.raises(InputError, match=says):
        panel_of(exported(), **setup)


def test_without_deaths_a_model_is_not_fit_for_plans(tmp_path):
    (file := tmp_path / "export.csv").write_bytes(exported(drop=[8]))
    assert api.fit(file).verdict["grade"] == "poor"
