"""Lifetime use of nursing homes in the United States, after Dick, Garber and MaCurdy (1994).

lifetime.risk(Scenario(gender="female", age=75, waiting_months=3)).ever_admitted.value
"""

from compute.lifetime.results import Estimate, Risk, risk
from compute.lifetime.scenario import Scenario

__all__ = ["Estimate", "Risk", "Scenario", "risk"]
