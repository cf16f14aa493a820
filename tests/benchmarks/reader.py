"""Reading a file ten times the usual size: all cantons, by class, for 16 years against 160."""

import tracemalloc

from data.cantons import CANTONS
from data.populations.importing import read_population
from tests import made_up
from tests.benchmarks.measure import report, side_by_side


def peak_bytes(content):
    tracemalloc.start()
    read_population(content, "")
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


def run():
    for kind, save in (("CSV", made_up.as_csv), ("XLSX", made_up.as_xlsx)):
        usual, large = save(table(16)), save(table(160))
        readings = [lambda file=file: read_population(file, "") for file in (usual, large)]
        short, long = side_by_side(*readings, rounds=5)
        detail = f"{long:.2f} against {short:.2f} s, {len(large) / 1e6:.1f} MB"
        yield report(f"Ten times the {kind}, times the time", long / short, detail, at_most=12)
        less, more = peak_bytes(usual), peak_bytes(large)
        detail = f"{more / 1e6:.0f} against {less / 1e6:.0f} MB of Python objects"
        yield report(f"Ten times the {kind}, times the memory", more / less, detail, at_most=12)
