"""Fits beside R's msm (Debian: r-cran-msm), on the same simulated residents. About 15 minutes."""

import shutil
import subprocess
import tempfile
import time
import tracemalloc
from functools import partial
from pathlib import Path

import numpy as np

import api
from compute.fitting import fit
from compute.fitting.example import example_file
from tests import panels, stays
from tests.benchmarks.measure import peak_megabytes, report, side_by_side

PEOPLE, MILLION = 21_494, 1_000_000
# Without fnscale, msm overflows on these data. It starts from its own crude rates, and its
# warnings are about deaths on the day of an assessment.
MSM = """
suppressMessages(library(msm))
given <- commandArgs(TRUE)
reading <- system.time(rows <- transform(read.csv(given[1]), years = days / 365.25))[["elapsed"]]
allowed <- rbind(c(0,1,0,0,1), c(1,0,1,0,1), c(0,1,0,1,1), c(0,0,1,0,1), 0)
seconds <- system.time(model <- suppressWarnings(msm(
  state ~ years, id, rows, allowed, gen.inits = TRUE, deathexact = 5,
  censor = 99, censor.states = 1:4, covariates = if (given[2] != "none") as.formula(given[2]),
  control = list(fnscale = nrow(rows), maxit = 10000)
)))[["elapsed"]]
stopifnot(model$foundse)
cat(sprintf("%.6f %.3f", model$minus2loglik, reading + seconds))
"""


def panel(covariates, people=PEOPLE):
    content, _ = panels.simulated(people, covariates, seed=1)
    return panels.panel_of(content, panels.setup(covariates))


def in_msm(covariates):
    """Its -2 log-likelihood in years, and its seconds."""
    with tempfile.TemporaryDirectory() as folder:
        rows, script = Path(folder, "rows.csv"), Path(folder, "fit.R")
        rows.write_bytes(panels.simulated(PEOPLE, covariates, seed=1)[0])
        script.write_text(MSM)
        formula = "~" + "+".join(f"x{at}" for at in range(covariates)) if covariates else "none"
        return [*map(float, subprocess.check_output(["Rscript", script, rows, formula]).split())]


def timed(covariates):
    """The whole job, from the file to the standard errors and the verdict."""
    with tempfile.TemporaryDirectory() as folder:
        (file := Path(folder, "rows.csv")).write_bytes(panels.simulated(PEOPLE, covariates, 1)[0])
        names = [f"x{at}" for at in range(covariates)]
        job = partial(api.fit, file, death=5, alive=99, covariates=names)
        (seconds,), result = side_by_side(job, rounds=5), job()
    deaths = sum(row[-2] for row in result.transition_counts)
    return result.minus2loglik - 2 * deaths * np.log(365.25), seconds


def beside_msm():
    if not shutil.which("Rscript"):
        print("skipped: the comparison with msm needs R and its package msm")
        return
    slowest = {}
    for covariates in (0, 2):
        (theirs, slow), (ours, fast) = in_msm(covariates), timed(covariates)
        slowest[covariates] = slow
        what = f"{covariates} covariates"
        detail = f"{ours:.3f} against {theirs:.3f}"
        yield report(f"{what}, -2 log-likelihood above msm's", ours - theirs, detail, at_most=0.001)
        detail = f"{fast:.2f} against {slow:.0f} s"
        yield report(f"{what}, times faster than msm", slow / fast, detail, at_least=200)
    _, seconds = timed(13)
    detail = f"{seconds:.1f} against {slowest[0]:.0f} s"
    yield report(
        "13 covariates, share of msm's time with none", seconds / slowest[0], detail, at_most=1
    )


def growth():
    peak = peak_megabytes("from tests.benchmarks.fitting import *; fit(panel(13))")
    yield report("13 covariates, MB", peak, "the whole process, reading included", at_most=1000)
    files = [panels.simulated(people, 13, seed=1)[0] for people in (PEOPLE // 2, 5 * PEOPLE)]
    runs = [lambda file=file: fit(panels.panel_of(file, panels.setup(13))) for file in files]
    given = [panel(2), panel(2, 10 * PEOPLE)]
    for what, (small, large) in (
        ("residents", [lambda each=each: fit(each) for each in given]),
        ("file, read and fitted", runs),
    ):
        short, long = side_by_side(small, large, rounds=3)
        detail = f"{long:.1f} against {short:.2f} s"
        yield report(f"Ten times the {what}, times the time", long / short, detail, at_most=12)
        less, more = _peak(small), _peak(large)
        detail = f"{more:.0f} against {less:.0f} MB"
        yield report(f"Ten times the {what}, times the memory", more / less, detail, at_most=12)


def million_periods():
    """With dates, two exits, a covariate, and rates by period since entry."""
    person, years, state, sex = (it[:MILLION] for it in stays.histories(430_000, 1, stays.LATER))
    assert person.size == MILLION
    days = np.datetime64("2010-01-01") + person % 2000 + (365.25 * years).astype(int)
    lines = map(
        "{},{},{},{}".format, person.tolist(), days.astype(str), state.tolist(), sex.tolist()
    )
    settings = stays.OPTIONS | {"covariates": "sex", "periods": "auto", "export_day": "last-row"}
    with tempfile.TemporaryDirectory() as folder:
        (file := Path(folder, "periods.csv")).write_text("\n".join(["id,from,state,sex", *lines]))
        start = time.perf_counter()
        peak = peak_megabytes(f"import api; api.fit({str(file)!r}, **{settings!r})")
    detail = f"the whole process, in {time.perf_counter() - start:.0f} s"
    yield report("A million periods, MB", peak, detail, at_most=2000)


def twelve_levels():
    """The example with its four covariates: 170 parameters against 50, and some very fast rates."""
    everything = "gender,entry age,dependence,region"
    given = [
        panels.panel_of(example_file(), form=form, covariates=everything)
        for form in ("levels", "twelve")
    ]
    four, twelve = side_by_side(*(lambda each=each: fit(each) for each in given), rounds=3)
    detail = f"{twelve:.1f} against {four:.2f} s"
    yield report("Twelve levels against four states", twelve / four, detail, at_most=100)


def _peak(work):
    tracemalloc.start()
    work()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak / 1e6
