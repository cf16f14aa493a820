"""What a policymaker chooses on the lifetime-risk page."""

from typing import Annotated

from compute.settings import Choice, Number, Settings
from data import sources
from data.messages import Message

FIRST_AGE = 65
GENDER_NAMES = {"all": Message("Both"), "female": Message("Women"), "male": Message("Men")}
WAITING_NAMES = {"once": Message("Once"), "each-stay": Message("At each stay")}
MONTHS = Message("months")


class Scenario(Settings):
    """Who is followed, and an insurance for them."""

    gender: Annotated[str, Choice("gender", Message("Gender"), GENDER_NAMES)] = "all"
    age: Annotated[
        int, Number("age", Message("Starting age"), FIRST_AGE, 95, Message("years"), whole=True)
    ] = FIRST_AGE
    waiting_months: Annotated[
        int, Number("waiting", Message("Waiting period"), 0, 60, MONTHS, sources.ASSUMPTION, True)
    ] = 3
    waiting_counts: Annotated[
        str, Choice("waiting-counts", Message("The waiting period applies"), WAITING_NAMES)
    ] = "once"
    cap_months: Annotated[
        int,
        Number("cap", Message("Cap on covered months"), 0, 240, MONTHS, sources.ASSUMPTION, True),
    ] = 24
