"""A callback's reply as JSON.

Writing a page's few thousand numbers takes Python's encoder a third of the whole request, and
pydantic's a tenth of that.
"""

import dash
from plotly.io.json import to_json_plotly
from plotly.utils import PlotlyJSONEncoder
from pydantic_core import to_json


def encode(value: object) -> bytes:
    """The same values as Dash's own encoder gives.

    They stay bytes: decoding every reply and encoding it again fragments the server's memory.
    """
    try:
        return to_json(value, inf_nan_mode="null", fallback=PlotlyJSONEncoder().default)
    except ValueError:  # such as half of a surrogate pair in a user's text
        return str(to_json_plotly(value)).encode()


def use_for_callbacks() -> None:
    """Dash has no setting for this. If its private names change, replies are merely slower."""
    private = getattr(dash, "_callback", None)
    if hasattr(private, "to_json"):
        vars(private)["to_json"] = encode
