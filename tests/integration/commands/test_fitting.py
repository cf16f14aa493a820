import json

from pytest import approx

from compute.fitting.example import example_file


def test_a_fit_with_its_description(carecast, tmp_path):
    (file := tmp_path / "records.csv").write_bytes(example_file())
    command = ["fit", str(file), "--describe", "--by", "gender"]
    women, men = json.loads(carecast(*command, "--json")[1])["observed"]
    assert sum(each[20] for each in women["occupancy"].values()) == approx(1)
    assert women["high"]["died"][20] < men["low"]["died"][20] < men["occupancy"]["died"][20]
    assert women["cost_chf"][-1] > men["cost_chf"][-1] > men["cost_chf"][0] == 0
    assert "Aalen–Johansen" in carecast(*command)[1]
