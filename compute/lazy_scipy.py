"""SciPy's packages, each imported when first used: `lazy_scipy.optimize.brentq(...)`.

Any one of them takes several times as long to import as NumPy, and many commands need none.
SciPy can defer them itself, but not under one lock: they import each other, so two threads that
start on different ones may meet a half-imported module.
"""

import threading
from importlib import import_module
from types import ModuleType
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from scipy import interpolate, linalg, optimize, sparse, special

__all__ = ["interpolate", "linalg", "optimize", "sparse", "special"]
_IMPORTING = threading.RLock()


def load() -> None:
    """Import them all now, so that no later calculation waits for one."""
    for name in __all__:
        _package(name)


def _package(name: str) -> ModuleType:
    if name not in __all__:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    with _IMPORTING:
        package = globals()[name] = import_module(f"scipy.{name}")
    return package


if not TYPE_CHECKING:  # or a type checker would accept any name
    __getattr__ = _package
