"""The charts that release 0.1 gave as Plotly figures. A package, since it stands in for one."""

import sys

from components.charts import Json
from components.charts.plotly import as_figure
from compute.resident import Outlook as Stay
from compute.resident import Scenario
from questions.compare import charts as of_comparison
from questions.compare.answer import SideBySide
from questions.resident import charts, place
from questions.resident.answer import Outlook

sensitivity = sys.modules[__name__]


class Figures(Outlook):
    """The charts of an outlook that is already calculated."""

    def __init__(self, scenario: Scenario, result: Stay) -> None:
        self.settings, self.stay = scenario, result
        self.source = "; ".join(place.cited(scenario))

    def __getattr__(self, name: str) -> object:
        if name not in charts.CHARTS:
            raise AttributeError(name)
        return lambda: as_figure(charts.CHARTS[name](self))


def diagram(figures: Figures) -> Json:
    """The model's states and rates."""
    return as_figure(charts.CHARTS["diagram"](figures))


def tornado(side: SideBySide) -> Json:
    """What matters most to the baseline."""
    return as_figure(of_comparison.CHARTS["tornado"](side))


def heat_map(side: SideBySide) -> Json:
    """The baseline at every age and quality."""
    return as_figure(of_comparison.CHARTS["heat-map"](side))
