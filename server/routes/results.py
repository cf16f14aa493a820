"""The route that answers a page's controls. `assets/results.js` asks it."""

import flask
from plotly.io.json import to_json_plotly
from plotly.utils import PlotlyJSONEncoder
from pydantic import BaseModel, ValidationError
from pydantic_core import to_json

from components.kit.screen import FOLLOWERS, folded_ids
from server.guards import not_understood

routes = flask.Blueprint("results", __name__)


class Question(BaseModel):
    """Each is named by the id of its element. The page checks the values."""

    screen: str
    values: dict[str, object]
    changed: frozenset[str] = frozenset()  # since the last answer
    folded: frozenset[str] = frozenset()  # the charts to leave out


@routes.post("/results")
def results() -> flask.Response:
    """What `Screen.show` gives for these values."""
    try:
        asked = Question.model_validate(flask.request.get_json(silent=True))
    except ValidationError:
        return not_understood()
    follower = FOLLOWERS.get(asked.screen)
    if follower is None or asked.values.keys() != follower.ids:
        return not_understood()
    token = folded_ids.set(asked.folded)
    try:
        view = follower.answer(asked.values, asked.changed)
    finally:
        folded_ids.reset(token)
    return flask.Response(encode(view), mimetype="application/json")


def encode(value: object) -> bytes:
    """JSON with the same values as Dash's own encoder gives, in a tenth of its time."""
    try:
        return to_json(value, inf_nan_mode="null", fallback=PlotlyJSONEncoder().default)
    except ValueError:  # such as half of a surrogate pair in a user's text
        return str(to_json_plotly(value)).encode()
