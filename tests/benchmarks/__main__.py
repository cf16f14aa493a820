import platform
import sys
import time

import psutil

from compute import lazy_scipy
from tests.benchmarks import (
    command,
    comparison,
    crowd,
    engine,
    facility,
    fitting,
    lives,
    load,
    reader,
    repaint,
    visits,
)

BENCHMARKS = {
    "command": command.run,
    "communes": command.communes,
    "visit": visits.run,
    "stalls": visits.many,
    "engine": engine.run,
    "resident": repaint.resident,
    "start": repaint.start,
    "cantons": repaint.cantons,
    "beds": repaint.beds,
    "home": repaint.home,
    "others": repaint.others,
    "compare": comparison.run,
    "facility": facility.run,
    "lives": lives.run,
    "msm": fitting.beside_msm,
    "fitting": fitting.growth,
    "periods": fitting.million_periods,
    "levels": fitting.twelve_levels,
    "load": load.run,
    "crowd": crowd.run,
    "reader": reader.run,
}

lazy_scipy.load()  # or the first to need it would be timed importing it
print(f"{platform.machine()}, {psutil.cpu_count()} cores, Python {platform.python_version()}")
met = []
for name in sys.argv[1:] or BENCHMARKS:
    started = time.monotonic()
    met += BENCHMARKS[name]()
    print(f"       {name} took {time.monotonic() - started:.0f} s", flush=True)
sys.exit(0 if all(met) else 1)
