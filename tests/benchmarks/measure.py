import math
import statistics
import subprocess
import sys
import time

import numpy as np


def side_by_side(*contenders, rounds, pick=statistics.median):
    """The seconds of each, by default the median. They take turns, so a busy machine slows all."""
    times = [[] for _ in contenders]
    for _ in range(rounds):
        for contender, seconds in zip(contenders, times, strict=True):
            start = time.perf_counter()
            contender()
            seconds.append(time.perf_counter() - start)
    return [pick(seconds) for seconds in times]


def against_peers(what, ours, peers, rounds):
    """Our code should be no slower than any of the plain ways, which `peers` has by name."""
    mine, *theirs = side_by_side(ours, *peers.values(), rounds=rounds)
    for name, seconds in zip(peers, theirs, strict=True):
        detail = f"{1000 * mine:.4g} against {1000 * seconds:.4g} ms"
        yield report(f"{what}, times as fast as {name}", seconds / mine, detail, at_least=1)


def assert_same_distribution(ours, theirs):
    """Of two samples along a first axis: means and variances within five standard errors."""
    both = np.array([ours, theirs], float)
    for values in (both, (both - both.mean(1, keepdims=True)) ** 2):
        miss = abs(values[0].mean(0) - values[1].mean(0))
        error = np.sqrt(values.var(1).sum(0) / len(ours))
        np.testing.assert_array_less(miss, 5 * error + 1e-9)


def peak_megabytes(code):
    """The most memory that a fresh Python holds while it runs `code`."""
    status = "; print(open('/proc/self/status').read())"
    return peak_in(subprocess.check_output([sys.executable, "-c", code + status], text=True))


def peak_in(status):
    """The most megabytes that a process has held, from Linux's text on its status."""
    return int(status.rpartition("VmHWM:")[2].split()[0]) * 1024 / 1e6


def report(what, value, detail, at_least=-math.inf, at_most=math.inf):
    met = at_least <= value <= at_most
    target = f"at least {at_least}" if at_least > -math.inf else f"at most {at_most}"
    if (at_least, at_most) == (-math.inf, math.inf):
        target = "no target"
    print(f"{'ok    ' if met else 'MISSED'} {what}: {value:.2f} ({target}; {detail})", flush=True)
    return met
