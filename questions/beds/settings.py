"""What the bed page adds to the settings that it shares with the canton page."""

from typing import Annotated

from compute.beds.backtest import BACKTEST_YEARS
from compute.beds.record import USUAL_START
from compute.settings import Choice, Year
from data.messages import Message
from questions.cantons.settings import CantonPageSettings

COMPARED_NAMES = {
    "gap": Message("Gap in % of the beds"),
    "places": Message("Beds per 100 people aged 80+"),
    "occupancy": Message("Occupancy in %"),
}
TAB_NAMES = {"beds": Message("Beds"), "bill": Message("Cost"), "options": Message("Options")}
SHOWN_NAMES = {
    "gap": Message("Gap"),
    "bill": Message("Public bill"),
    "posts": Message("Posts in homes"),
    "hours": Message("Home nursing"),
}


class BedPageSettings(CantonPageSettings):
    """A plan, and what to look at."""

    tab: Annotated[str, Choice("tab", Message("View"), TAB_NAMES)] = "beds"
    show: Annotated[str, Choice("show", Message("Compare the options by"), SHOWN_NAMES)] = "gap"
    tested_from: Annotated[
        int,
        Year(
            "tested-from", Message("Forecast from the year"), BACKTEST_YEARS[0], BACKTEST_YEARS[-1]
        ),
    ] = USUAL_START
    compared: Annotated[str, Choice("compare", Message("Compare by"), COMPARED_NAMES)] = "gap"
