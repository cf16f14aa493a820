"""The published tables that ship with the app. `published/README.md` gives their sources."""

import csv
from functools import cache
from pathlib import Path

PUBLISHED = Path(__file__).parent / "published"
PARAMETERS = Path(__file__).parent / "parameters"


@cache
def published(name: str) -> list[dict[str, str]]:
    """The rows of a shipped table, such as `geneva/table4_stay_and_cost`. Never change them."""
    with (PUBLISHED / f"{name}.csv").open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))
