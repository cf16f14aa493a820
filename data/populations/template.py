"""An empty table for a canton to fill in."""

from itertools import product

from data.genders import GENDERS
from data.populations.population import AGE_CLASSES, YOUNGER_CLASSES

YEARS = range(2024, 2056)


def template(canton: str) -> str:
    """CSV that Swiss Excel opens in columns. The ages are headings, where it leaves them alone.

    For a whole canton, the commune and the ages under 65 stay empty.
    """
    ages = (*YOUNGER_CLASSES, *AGE_CLASSES)
    rows: list[tuple[str, ...]] = [("canton", "scenario", "year", "gender", "commune", *ages)]
    for year, gender in product(YEARS, GENDERS):
        rows.append((canton, "reference", str(year), gender, "", *[""] * len(ages)))
    return "\ufeff" + "".join(";".join(row) + "\r\n" for row in rows)
