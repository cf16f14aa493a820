"""The recipe of docs/development.md for a new year of the homes' figures, with a made-up year."""

import json

from pytest import approx

import api
from tests.integration.test_registry import copy, run  # noqa: F401

PROBE = """
import json, api, app
from pages import beds, evidence
from compute.beds.record import record_of_cantons
new, old = api.beds(place="LU"), api.beds(place="LU", base_year=2024)
new.report("plan.pdf")
assert beds.update({})["problems"] == evidence.update({"tested-from": "2024"})["problems"] == {}
home = api.facility(place="LU", years=1).years[0]["posts"]
print(json.dumps([new.to_dict(), old.to_dict(), len(record_of_cantons()), home]))
"""


def test_one_file_adds_a_year(copy):  # noqa: F811
    folder = copy / "data/published/swiss-homes"
    head, *rows = (
        line.split(",") for line in (folder / "homes_2012_2024.csv").read_text().splitlines()
    )
    days, posts = head.index("long_stay_days"), head.index("nursing_fte")
    later = [[row[0], "2025", *row[2:]] for row in rows if row[1] == "2024"]
    for row in later:
        row[days] = str(float(row[days]) * 1.01 * 365 / 366)
        row[posts] = str(float(row[posts]) * 1.01)
    (folder / "homes_2025.csv").write_text("\n".join(map(",".join, [head, *later])))

    new, old, backtests, of_home = json.loads(run(copy, "-c", PROBE))
    today, first = api.beds(place="LU"), new["rows"][0]
    assert first["year"] == 2025 and "2012–2025" in new["source"]
    for key in ("residents", "posts", "qualified_posts"):
        assert first[key] == approx(1.01 * today.rows[0][key])
    assert first["cost_chf"] == approx({k: 1.01 * v for k, v in today.rows[0]["cost_chf"].items()})
    assert backtests == 26 * 55
    # What was saved before keeps its figures, and is now tested against the new count.
    for key in ("beds_needed", "beds_needed_80", "posts"):
        assert old["rows"][16][key] == approx(today.rows[16][key])
    assert old["backtest"]["residents_observed"] == approx(first["residents"])
    assert of_home == approx(api.facility(place="LU", years=1).years[0]["posts"])
