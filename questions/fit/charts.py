"""The charts of some records, and once a model is fitted, of that."""

from collections.abc import Callable

from components.charts import Plot
from questions.fit import estimates
from questions.fit.answer import Fit


def rates(fit: Fit) -> Plot | None:
    """Of each move."""
    return estimates.rates(fit.fitted, fit.description) if fit.estimated else None


def check(fit: Fit) -> Plot | None:
    """The model against what was observed."""
    if not fit.estimated:
        return None
    return estimates.against_observed(fit.fitted, fit.description, fit.judged)


def forest(fit: Fit) -> Plot | None:
    """The effects of the covariates, if there are any."""
    has_any = fit.estimated and fit.fitted.covariates
    return estimates.forest(fit.fitted, fit.description) if has_any else None


CHARTS: dict[str, Callable[[Fit], Plot | None]] = {
    "moves": lambda fit: fit.description.moves(),
    "cumulative": lambda fit: fit.description.cumulative(),
    "occupancy": lambda fit: fit.description.occupancy(),
    "rates": rates,
    "check": check,
    "forest": forest,
}
