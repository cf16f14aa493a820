"""An empty table for a canton to fill in."""

from itertools import product

from data.populations.population import AGE_CLASSES, GENDERS

YEARS = range(2024, 2056)


def template(canton: str) -> bytes:
    """CSV that Swiss Excel opens in columns. The ages are headings, where it leaves them alone."""
    rows = [("canton", "scenario", "year", "gender", *AGE_CLASSES)]
    for year, gender in product(YEARS, GENDERS):
        rows.append((canton, "reference", str(year), gender, *[""] * len(AGE_CLASSES)))
    return "".join(";".join(row) + "\r\n" for row in rows).encode("utf-8-sig")
