"""People in need of care by canton, after Fuino and Wagner (2018), and the beds they need."""

from compute.cantons.basis import population_of
from compute.cantons.beds import BedForecast, plan_beds
from compute.cantons.forecast import Forecast, forecast
from compute.cantons.scenario import BedPlan, Selection

__all__ = [
    "BedForecast",
    "BedPlan",
    "Forecast",
    "Selection",
    "forecast",
    "plan_beds",
    "population_of",
]
