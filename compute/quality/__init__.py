"""What better care buys: the eight-state model of Ramsay and Oguledo (2023).

quality.stay(Scenario(quality=4, frailty=2, rates="calibrated")).mean_months
"""

from compute.quality.model import stay
from compute.quality.results import Outcome, life_expectancies, outcome, price_of_a_star
from compute.quality.scenario import Scenario

__all__ = ["Outcome", "Scenario", "life_expectancies", "outcome", "price_of_a_star", "stay"]
