"""What a planner chooses on the resident page."""

from typing import Annotated

from compute.care import Prices
from compute.fitted import Modelled
from compute.settings import Choice, Number, Settings
from compute.stars import Quality
from data import sources
from data.messages import Message
from data.models.formats import CARE_LEVELS
from data.reading.people import state_of_level

ALL_PROFILES = "all"
ENTRY_MIX = "mix"
PROFILES = ("baseline", "severe", "nervous", "cerebrovascular", "tumor")
GENDERS = ("female", "male")

PROFILE_NAMES = {
    "baseline": Message("Baseline"),
    "severe": Message("Severe conditions"),
    "nervous": Message("Nervous disease"),
    "cerebrovascular": Message("Cerebrovascular disease"),
    "tumor": Message("Tumor"),
    ALL_PROFILES: Message("All admissions"),
}
PROFILE_DESCRIPTIONS = {
    "baseline": Message("Mostly heart, bone and joint complaints; the least dependent at entry."),
    "severe": Message("Mental illness such as dementia, with heavy dependence in daily life."),
    "nervous": Message("A disease of the nervous system, such as Parkinson’s; heavily dependent."),
    "cerebrovascular": Message(
        "A stroke or a similar disease, often with mental and heart problems."
    ),
    "tumor": Message("Cancer among many diagnoses; rare, with by far the shortest stays."),
    ALL_PROFILES: Message(
        "The five profiles together, in the shares in which Geneva admitted them."
    ),
}
GENDER_NAMES = {"female": Message("Woman"), "male": Message("Man")}
ENTRY_STATE_NAMES = {
    "A": Message("A: under 1 h a day, levels 1–3"),
    "B": Message("B: 1–2 h a day, levels 4–6"),
    "C": Message("C: 2–3 h a day, levels 7–9"),
    "D": Message("D: over 3 h a day, levels 10–12"),
    ENTRY_MIX: Message("Mix of entry states"),
    **{level: Message("Level {level}", level=level) for level in CARE_LEVELS},
}


class Entry(Settings):
    """Someone entering a nursing home."""

    profile: Annotated[str, Choice("profile", Message("Health profile"), PROFILE_NAMES)] = (
        "baseline"
    )
    gender: Annotated[str, Choice("gender", Message("Gender"), GENDER_NAMES)] = "female"
    entry_age: Annotated[float, Number("age", Message("Entry age"), 65, 105, Message("years"))] = 80
    state: Annotated[str, Choice("state", Message("Care state at entry"), ENTRY_STATE_NAMES)] = "A"

    @property
    def care_state(self) -> str:
        """`state`, with a level as the state that holds it."""
        return state_of_level(int(self.state)) if self.state in CARE_LEVELS else self.state


class Resident(Modelled, Quality, Entry):
    """Someone entering a nursing home, and the quality of the care they get."""


class Scenario(Prices, Resident):
    """A resident, the prices of their care, and how far ahead to look."""

    months: Annotated[
        float, Number("months", Message("Horizon"), 0, 1200, Message("months"), sources.ASSUMPTION)
    ] = 120
