"""Multi-state models fitted to assessments by maximum likelihood, as R's msm does.

    records = read_records(content, Setup(id="PTNUM", time="years", state="state", death="4"))
    fitted = fit(check(records).panel)
    fitted.minus2loglik, fitted.parameters

Records are health data: nothing here writes, caches or logs a row.
"""

from compute.fitting.checking import check
from compute.fitting.estimation import Fit, fit
from compute.fitting.records import read_records
from compute.fitting.setup import Setup

__all__ = ["Fit", "Setup", "check", "fit", "read_records"]
