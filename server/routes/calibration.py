"""The route that calibrates the financing model to a user's own tables."""

import flask

from components.charts import Json
from compute.financing.results import rates_of
from compute.progress import Progress
from pages.parts.tables_editor import scenario_of
from server import jobs

routes = flask.Blueprint("financing", __name__)


@routes.post("/financing/calibrate")
def calibrate() -> flask.Response:
    """Fit the grid's tables, so that the page then finds the fit in the cache."""
    body = jobs.request_body()

    def work(progress: Progress) -> Json:
        scenario = scenario_of(body.get("method"), body.get("rows"))
        rates_of(scenario, progress)
        return {key: scenario.written()[key] for key in ("rates", "tables")}

    return jobs.stream(work)
