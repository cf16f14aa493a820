import pytest

from compute.geneva import calibration, parameters
from data.messages import InputError
from tests import searches


def test_the_shipped_file_is_what_the_calibration_gives():
    fresh, shipped = calibration.calibrate(), parameters.load()
    searches.GENEVA.assert_same(fresh, shipped)
    assert (fresh.source, fresh.units) == (shipped.source, shipped.units)


def test_age_90_is_predicted_by_a_fit_that_never_saw_it():
    assert {age for *_, age in calibration.table4((70, 80)).cases} == {70, 80}
    misses = calibration.table4((90,)).misses(calibration.calibrate((70, 80)))
    assert len(misses["median_months"]) == len(misses["cost_chf"]) == 40
    assert abs(misses["median_months"]).max() <= 0.55
    assert abs(misses["cost_chf"]).max() <= 100


@pytest.mark.parametrize(
    ("old", "new", "says"),
    [('"version": 1', '"version": 2', "version"), ('"A-B"', '"A-C"', "moves"), ("}", "", "JSON")],
)
def test_a_damaged_parameter_file_is_refused(tmp_path, old, new, says):
    file = tmp_path / "geneva.json"
    file.write_text(parameters.FILE.read_text().replace(old, new))
    with pytest.raises(InputError, match=says):
        parameters.load(file)
