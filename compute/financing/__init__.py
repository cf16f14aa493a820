"""What must be put aside for care, after Esquível, Guerreiro, Oliveira and Corte Real (2021).

financing.prospect(Scenario(rates="age-bands", care_age=70)).lifetime_cost_eur
"""

from compute.financing.results import Prospect, monthly_saving, prospect
from compute.financing.scenario import Scenario

__all__ = ["Prospect", "Scenario", "monthly_saving", "prospect"]
