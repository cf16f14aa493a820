"""`components.replies` of release 0.1.0."""

from plotly.io.json import to_json_plotly
from plotly.utils import PlotlyJSONEncoder
from pydantic_core import to_json


def encode(value: object) -> bytes:
    """JSON with the same values as Dash's own encoder gives."""
    try:
        return to_json(value, inf_nan_mode="null", fallback=PlotlyJSONEncoder().default)
    except ValueError:  # such as half of a surrogate pair in a user's text
        return str(to_json_plotly(value)).encode()
