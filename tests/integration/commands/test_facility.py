import json

from pytest import approx

from tests import resident_lists as lists


def test_three_forms_of_a_list_give_one_result(carecast, tmp_path):
    results = []
    for content in (lists.clean(), lists.excel(), lists.german()):
        (tmp_path / "list").write_bytes(content)
        result = json.loads(carecast("facility", tmp_path / "list", "--beds", 64, "--json")[1])
        assert result["residents"] == lists.BY_STATE
        results.append(result["years"])
    assert results[0] == results[1] == results[2]
    assert [year["year"] for year in results[0]] == [*range(1, 16)]
    assert sum(results[0][2]["residents"].values()) == approx(60)
    assert [path.name for path in tmp_path.rglob("*")] == ["list"]


def test_bad_rows_are_left_out_only_on_request(carecast, tmp_path):
    file = tmp_path / "list.csv"
    file.write_text("Bedarf\n3\n14\n9\n")
    code, out, error = carecast("facility", file, "--column", "level=Bedarf")
    assert (code, out, error.count("\n")) == (2, "", 1) and "Row 3: Column A" in error
    code, out, _ = carecast("facility", file, "--column", "level=A", "--skip-bad-rows")
    assert code == 0 and "Residents today: 2" in out and "Row 3: Column A" in out


def test_admission_shares_are_never_ignored(carecast):
    assert (
        "Admissions: C\xa046%, D\xa054%" in carecast("facility", "--admit-a", 0, "--admit-b", 0)[1]
    )
    assert carecast("facility", "--admit-a", 0, "--mix", "geneva")[0] == 2
