"""The charts of a comparison."""

from questions.compare.curves import cost, differences, occupancy, survival
from questions.compare.sensitivity import heat_map, tornado

CHARTS = {
    "survival": survival,
    "cost": cost,
    "differences": differences,
    "occupancy": occupancy,
    "tornado": tornado,
    "heat-map": heat_map,
}
