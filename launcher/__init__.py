"""Stays, care and costs in Swiss nursing homes, from multi-state Markov models.

    import carecast

    stay = carecast.outlook(profile="nervous", age=84)
    stay.median_months, stay.to_frame()

Each function answers one question, and its help lists its settings.
"""

from typing import TYPE_CHECKING

import api

if TYPE_CHECKING:
    from api import *  # noqa: F403
    from api import __version__ as __version__
else:
    __all__ = [*api.__all__, "main"]

    def __getattr__(name: str) -> object:
        if name not in __all__:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return getattr(api, name)

    def __dir__() -> list[str]:
        return sorted({*globals(), *__all__})


def main() -> int:
    """Run the command line."""
    from cli import run

    return run()
