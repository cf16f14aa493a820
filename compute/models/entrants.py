"""Who enters a nursing home, as counted in Geneva. It stands in where a model does not say."""

from functools import cache

from data.tables import published

# The entry age that stands for each band of the Geneva paper's Table 5: an assumption.
BAND_AGES = {"65-69": 67, "70-79": 75, "80-89": 85, "90-99": 93, "100+": 101}


@cache
def table5(variable: str, level: str, column: str = "at_risk_entry") -> float:
    """A column of the Geneva paper's Table 5, summed over the care states."""
    rows = published("geneva/table5_observed_occupancy")
    return sum(
        float(row[column]) for row in rows if (row["variable"], row["level"]) == (variable, level)
    )
