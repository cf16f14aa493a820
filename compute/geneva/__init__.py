"""A resident's path through a nursing home, after Shemendyuk and Wagner (2025).

resident = Resident(profile="nervous", gender="female", entry_age=84, state="B", quality=4)
stay = geneva.chain(resident).starting_in(resident.state)  # or geneva.stay(resident)
"""

from compute.geneva.model import chain, entry_mix, stay
from compute.geneva.results import Outlook, outlook
from compute.geneva.scenario import Resident, Scenario

__all__ = ["Outlook", "Resident", "Scenario", "chain", "entry_mix", "outlook", "stay"]
