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


class BedPageSettings(CantonPageSettings):
    """A plan, the year from which the method is tested, and how the cantons are compared."""

    tested_from: Annotated[
        int,
        Year(
            "tested-from", Message("Forecast from the year"), BACKTEST_YEARS[0], BACKTEST_YEARS[-1]
        ),
    ] = USUAL_START
    compared: Annotated[str, Choice("compare", Message("Compare by"), COMPARED_NAMES)] = "gap"
