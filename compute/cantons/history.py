"""What was observed from 1995 to 2014."""

from functools import cache

from data.cantons import CANTONS, COUNTRY
from data.tables import published

LAST_OBSERVED = 2014
WIDENED = 2011  # the allowance was opened to mild cases at home, so the series jumps


@cache
def observed(area: str, outcome: str = "total") -> dict[int, float]:
    """Persons by year. Cantons have three years only, and only the country has the splits."""
    years = {int(row["year"]): row for row in published("swiss-prevalence/table1_history")}
    national = {year: 1000 * float(row["dependent_thousand"]) for year, row in years.items()}
    if outcome != "total" and area != COUNTRY:
        return {}
    if area in CANTONS:
        return {
            int(row["year"]): national[int(row["year"])] * float(row["share_pct"]) / 100
            for row in published("swiss-prevalence/tables9_12_index_by_canton")
            if (row["area"], row["scenario"]) == (area, "observed")
        }
    if (area, outcome) == (COUNTRY, "total"):
        return national
    column = f"{outcome if area == COUNTRY else area}_pct"
    return {year: national[year] * float(row[column]) / 100 for year, row in years.items()}
