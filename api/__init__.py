"""The Python library: what `import carecast` offers. It imports neither Dash nor Plotly.

Each question of the registry is a function, which turns its keywords into settings and gives their
answer. It is made on first use. `calls` has those that also take files.
"""

from typing import TYPE_CHECKING

from compute import __version__ as __version__
from data.messages import InputError as InputError
from questions import CALLED

if TYPE_CHECKING:
    from api.signatures import *  # noqa: F403
else:
    __all__ = ["InputError", "__version__", *sorted(CALLED)]

    def __getattr__(name: str) -> object:
        if name not in CALLED:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        from api import calls

        return vars(calls)[name]

    def __dir__() -> list[str]:
        return sorted({*globals(), *__all__})
