"""The charts of the tests against real counts."""

from collections.abc import Callable

from components.charts import Plot
from questions.evidence import backtests, observed
from questions.evidence.answer import Evidence

CHARTS: dict[str, Callable[[Evidence], Plot]] = {
    "horizon": lambda _: backtests.by_horizon(),
    "errors": lambda _: backtests.errors(),
    "communes": lambda _: backtests.communes(),
    "nursing": lambda _: backtests.nursing(),
    "abroad": lambda _: backtests.abroad(),
    "cantons": lambda answer: backtests.by_canton(answer.settings.tested_from),
    "groups": lambda answer: observed.groups(answer.settings.by),
    "cost": lambda _: observed.cost(),
    "unseen": lambda _: backtests.unseen(),
}
