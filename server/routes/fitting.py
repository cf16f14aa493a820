"""The routes behind the fitting page. Each request brings the file, and none keeps any of it."""

import flask

from components.kit.upload import uploaded_bytes
from components.translation import t
from data.entries import Lacking
from data.messages import InputError
from data.models import store
from pages.parts.fit_results import EXAMPLES, of_assessments, of_counts
from pages.parts.fit_saved import STORES, links, saved
from server import jobs

routes = flask.Blueprint("fit", __name__, url_prefix="/fit")


@routes.get("/example/<any(fit, counts):name>")
def example(name: str) -> flask.Response:
    """The simulated file, as a template."""
    disposition = f"attachment; filename=carecast-simulated-{name}.csv"
    return flask.Response(
        EXAMPLES[name](), mimetype="text/csv", headers={"Content-Disposition": disposition}
    )


@routes.post("/fit")
def assessments() -> flask.Response:
    """Check and describe, and with `fit` also fit. `guess` matches the columns afresh."""
    body = jobs.request_body()
    return jobs.stream(lambda progress: of_assessments(body, progress))


@routes.post("/counts")
def counts() -> flask.Response:
    """Fit a prevalence."""
    body = jobs.request_body()
    return jobs.stream(lambda progress: of_counts(body, progress))


@routes.post("/models")
def save_model() -> flask.Response:
    """Save the model file in `file`, and give where it can be used."""
    body = jobs.request_body()
    model = store.read(uploaded_bytes(body.get("file")))
    _, name, note = store.add(model, model.name)
    text = t(note) if note else t("Saved as “{name}”.", name=name)
    return flask.jsonify(text=text, links=links(model), saved=saved())


@routes.post("/<any(models, populations):kind>/<id>/<any(rename, remove):action>")
def change(kind: str, id: str, action: str) -> flask.Response:
    """Give something saved the `name` in the request, or delete it."""
    name = str(jobs.request_body().get("name", ""))
    if action == "rename":
        text = t("Saved as “{name}”.", name=STORES[kind].rename(id, name).name)
    else:
        try:
            text = t("Removed “{name}”.", name=STORES[kind].discard(id))
        except InputError as error:
            if not isinstance(error.message, Lacking):
                raise
            text = t("Removed.")  # from another window, a moment ago
    return flask.jsonify(text=text, saved=saved())


@routes.get("/models/<id>")
def download_model(id: str) -> flask.Response:
    """A saved model's file."""
    model = store.find(id)
    disposition = f"attachment; filename=carecast-model-{model.id}.json"
    return flask.Response(
        store.as_text(model),
        mimetype="application/json",
        headers={"Content-Disposition": disposition},
    )


@routes.errorhandler(InputError)
def refused(error: InputError) -> tuple[flask.Response, int]:
    """The browser shows `error`."""
    return flask.jsonify(error=t(error.message)), 200 if flask.request.method == "POST" else 404
