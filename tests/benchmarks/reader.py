"""Reading and checking assessments beside pandas, and files of ten times the usual size."""

import io
import tracemalloc

import pandas as pd

from data.cantons import CANTONS
from data.populations.importing import read_population
from tests import made_up, panels
from tests.benchmarks.measure import report, side_by_side

ROWS, MOST_ROWS = 80_000, 500_000  # more of them would pass the limit of 50 MB


def peak_bytes(work):
    tracemalloc.start()
    work()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak


def table(years):
    header, *rows = made_up.long_rows(CANTONS, range(2020, 2020 + years))
    # Earlier years, so that 160 of them stay within those that are accepted.
    return [[*header, "scenario"]] + [
        [canton, year - 40, *rest, scenario]
        for canton, year, *rest in rows
        for scenario in made_up.SCENARIOS
    ]


def research_file(rows):
    """17 columns of numbers, 14 of them covariates, and how to read and check them all."""
    lines = panels.simulated(rows // 3, 14, seed=1)[0].split(b"\n")[: rows + 1]
    assert len(lines) == rows + 1
    file = b"\n".join(lines)
    return file, lambda: panels.panel_of(file, panels.setup(14))


def growth(what, usual, large):
    short, long = side_by_side(usual, large, rounds=5)
    detail = f"{long:.2f} against {short:.2f} s"
    yield report(f"Ten times the {what}, times the time", long / short, detail, at_most=12)
    less, more = peak_bytes(usual), peak_bytes(large)
    detail = f"{more / 1e6:.0f} against {less / 1e6:.0f} MB"
    yield report(f"Ten times the {what}, times the memory", more / less, detail, at_most=12)


def run():
    file, read = research_file(ROWS)
    theirs, ours = side_by_side(lambda: pd.read_csv(io.BytesIO(file)), read, rounds=15)
    detail = f"{ours:.3f} against {theirs:.3f} s"
    yield report("80,000 rows read and checked, times read_csv", ours / theirs, detail, at_most=6)
    readings = (research_file(rows)[1] for rows in (MOST_ROWS // 10, MOST_ROWS))
    yield from growth("assessments", *readings)
    for kind, save in (("CSV", made_up.as_csv), ("XLSX", made_up.as_xlsx)):
        files = save(table(16)), save(table(160))
        readings = [lambda file=file: read_population(file, "") for file in files]
        yield from growth(f"population in {kind}", *readings)
