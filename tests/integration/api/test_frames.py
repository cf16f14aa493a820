"""A DataFrame gives the result of the file that it was read from."""

import io
from decimal import Decimal

import numpy as np
import pandas as pd
import pytest

import api
from compute.fitting.example import example_file
from data.reading.frames import sheet_of
from data.tables import PUBLISHED
from data.transitions import portugal, read_tables
from tests import made_up

LIST = """id,care level,sex,born,entry date,exit date
1,3,f,1938-04-03,2021-05-06,
2,11,m,1931-12-01,2020-01-02,
3,,f,1940-02-11,2022-03-04,
4,7,,,2019-11-12,
5,9,m,1935-06-07,2018-08-09,2020-10-11
"""
DATES = ["born", "entry date", "exit date"]


def figures(result):
    """All but the notes on the table's format and on where its columns stand."""
    notes = [note for note in result.reading if not note.startswith(("Read as", "Columns"))]
    return result.to_dict() | {"reading": notes}


def saved(tmp_path, frame):
    frame.to_csv(file := tmp_path / "table.csv", index=False)
    return file


@pytest.mark.parametrize(
    "read",
    [
        lambda file: pd.read_csv(file),
        lambda file: pd.read_csv(file, parse_dates=DATES, index_col="id"),
        lambda file: pd.read_csv(file, parse_dates=DATES).convert_dtypes(),
        lambda file: pd.read_csv(file, parse_dates=DATES).astype("category"),
        lambda file: pd.read_csv(file).set_index(["sex", "care level"]),
        lambda file: pd.read_csv(file).set_index("id", drop=False),
        lambda file: pd.read_csv(file, header=None),
    ],
)
def test_a_resident_list(tmp_path, read):
    (file := tmp_path / "list.csv").write_text(LIST)
    ours, theirs = (
        api.facility(table, beds=4, years=1, skip_bad_rows=True) for table in (read(file), file)
    )
    assert ours.residents == {"A": 1, "B": 0, "C": 1, "D": 1}
    assert [each["row"] for each in ours.bad_rows] == [4]
    assert figures(ours) == figures(theirs)


@pytest.fixture(scope="module")
def records():
    """States 0 to 3 and death as 4, with times in years to three decimals, such as 1.234."""
    rows = pd.read_csv(io.BytesIO(example_file()), sep=";", parse_dates=["date"], nrows=1500)
    rows = rows[rows["care level"] != "alive"]
    days = (rows.date - rows.groupby("person id").date.transform("min")).dt.days
    state = (rows["care level"].replace("died", "13").astype(int) - 1) // 3
    columns = {"who": rows["person id"], "when": (days / 365.25).round(3), "what": state}
    return pd.DataFrame({**columns, "male": rows.gender == "m"})


def test_assessments(tmp_path, records):
    named = {"id": "who", "time": "when", "state": "what", "describe": True}
    expected = api.fit(saved(tmp_path, records), **named, death="4", covariates="male")
    frame = records.astype({"when": "float32", "what": float, "who": "category"})
    ours = api.fit(frame, **named, death=4.0, covariates=frame.columns[3:])
    assert figures(ours) == figures(expected)
    assert len(ours.parameters) == 20


def test_numbers_as_headings_and_as_labels(records):
    numbered = records.assign(what=4 - records.what).set_axis(range(4), axis=1)
    moves = [(4, 3), (3, 2), (2, 1), (1, 2), (2, 3), (3, 4), *((state, 0) for state in range(1, 5))]
    ours = api.fit(numbered, id=0, time=1, state=2, death=0, transitions=moves)
    expected = api.fit(records, id="who", time="when", state="what", death=4)
    assert ours.minus2loglik == pytest.approx(expected.minus2loglik, abs=1e-3)
    assert ours.findings == expected.findings


@pytest.mark.parametrize(
    "shaped",
    [
        lambda long: long,
        lambda long: long.groupby(["canton", "year", "gender", "age"]).sum(),
        lambda long: long.pivot(
            index=["canton", "gender", "age"], columns="year", values="persons"
        ),
        lambda long: long.pivot(
            index=["canton", "year"], columns=["gender", "age"], values="persons"
        ),
        lambda long: long.pivot(index=["canton", "age"], columns=["year", "gender"]),
    ],
)
def test_a_population(tmp_path, shaped):
    heading, *rows = made_up.long_rows()
    long = pd.DataFrame(rows, columns=heading)
    expected = api.forecast(population=saved(tmp_path, long))
    ours = api.forecast(population=shaped(long))
    assert ours.rows == expected.rows
    assert "Vaud" in str(ours)


def test_a_decimal_count_is_not_read_as_thousands():
    heading, *rows = made_up.long_rows(("VD",), (2024, 2025))
    frame = pd.DataFrame(rows, columns=heading).assign(persons=[1.234, 5] * 14)
    plan = api.beds(population=frame)
    assert (plan.canton, plan.basis.population.persons.min()) == ("VD", 1.234)


def test_transition_tables():
    file = PUBLISHED / "portugal/table1_one_year_transitions_pct.csv"
    frame = pd.read_csv(file, index_col=["ages", "from_state"])
    assert read_tables(sheet_of(frame)) == portugal(by_age=True)
    for given in ({"tables": frame}, {"tables": str(file)}, {"tables_file": frame}):
        with pytest.raises(api.InputError, match='need rates="own" or rates="own-three"'):
            api.financing(**given, rates="published")


@pytest.mark.parametrize(
    ("values", "cells"),
    [
        ([3.0, np.nan, np.inf], ["3", "", "inf"]),
        ([Decimal("1.234"), None, " x "], ["1.234", "", "x"]),
        (pd.array([2**60 + 1, None], "Int64"), [str(2**60 + 1), ""]),
        (pd.array([True, None], "boolean"), ["True", ""]),
        (pd.to_datetime(["2020-03-04", None]).tz_localize("Europe/Zurich"), ["2020-03-04", ""]),
        (pd.to_timedelta([36, None], unit="h"), ["1.5", ""]),
        (pd.period_range("2020-03", periods=1, freq="M"), ["2020-03"]),
        (pd.cut([66, 99], [65, 70, np.inf], right=False), ["65-69", "70+"]),
        (pd.cut([66], [64, 69]), ["65-69"]),
    ],
)
def test_cells(values, cells):
    sheet = sheet_of(pd.DataFrame({"Unnamed: 0": values, 2020: "end"}))
    assert sheet.rows == [("", "2020"), *((cell, "end") for cell in cells)]
