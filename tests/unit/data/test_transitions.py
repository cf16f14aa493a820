import pytest

from data.messages import InputError
from data.tables import PUBLISHED
from data.transitions import Tables, portugal, read_tables
from tests.made_up import as_xlsx

GOOD = "von;autonom;leicht;mittel;schwer;Tod\nautonom;80;10;5;2;3\nleicht;10;70;10;5;5\n"
GOOD += "mittel;5;15;50;20;10\nschwer;0;5;10,01;65;20\n"


def test_the_papers_own_table_reads_and_survives_a_link():
    tables = read_tables((PUBLISHED / "portugal/table1_one_year_transitions_pct.csv").read_bytes())
    assert tables == portugal(True) == Tables.parse(tables.text())
    assert tables.ages == (60, 72, 78, 82, 87)


def test_shares_percent_signs_and_a_row_for_the_dead():
    expected = read_tables(GOOD.encode())
    rows = [["", "autonomous", "light", "moderate", "severe", "dead"]]
    rows += [
        [rows[0][at], *(value / 100 for value in row)] for at, row in enumerate(expected.percent, 1)
    ]
    assert read_tables(as_xlsx([*rows, ["dead", 0, 0, 0, 0, 1]])) == expected
    assert read_tables(GOOD.replace(";80;", ";80 %;").encode()) == expected
    assert expected.by_age().sum(-1) == pytest.approx(1)


@pytest.mark.parametrize(
    ("old", "new", "says"),
    [
        (";70;", ";70,1;", r"Row 3 \(leicht\): It adds up to 100.1%"),
        ("5;15;50", "-5;25;50", r"Row 4 \(mittel\).*not negative, not “-5”"),
        (";65;20", ";85", r"Row 5 \(schwer\): The cell “Died” is empty"),
        (";65;20", ";65;x", "Row 5"),
        ("\nmittel;", "\nleicht;", "Row 4.*already"),
        ("mittel;5;15;50;20;10\n", "", "missing: Moderate"),
        (";Tod", ";Rest", "lacks these columns: Died"),
    ],
)
def test_a_bad_table_is_refused_by_its_row(old, new, says):
    with pytest.raises(InputError, match=says):
        read_tables(GOOD.replace(old, new).encode())


@pytest.mark.parametrize("labels", [("65-74", "75-84"), ("bis 74", "bis 84"), ("unter 75", "75+")])
def test_a_band_starts_where_its_label_means(labels):
    heading, *rows = GOOD.splitlines()
    lines = [f"Altersgruppe;{heading}", *(f"{label};{row}" for label in labels for row in rows)]
    assert read_tables("\n".join(lines).encode()).ages == (65, 75)
