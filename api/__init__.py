"""The Python library: what `import carecast` offers. It imports neither Dash nor Plotly.

`questions` turns keywords into settings, and a class in `results` answers them. The commands
build the same results, and only print them. So the questions are imported on first use, and a
command loads only its own result.
"""

from typing import TYPE_CHECKING

from compute import __version__
from data.messages import InputError

__all__ = [
    "InputError",
    "__version__",
    "beds",
    "facility",
    "financing",
    "fit",
    "forecast",
    "lifetime",
    "outlook",
    "quality",
]

if TYPE_CHECKING:
    from api.questions import beds, facility, financing, fit, forecast, lifetime, outlook, quality
else:

    def __getattr__(name: str) -> object:
        if name not in __all__:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        from api import questions

        return getattr(questions, name)

    def __dir__() -> list[str]:
        return sorted({*globals(), *__all__})
