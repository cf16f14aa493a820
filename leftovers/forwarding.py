"""Keeps the import paths of earlier releases working. Nothing in Carecast itself may use them.

A moved module is imported once, under its new name, and then stands in `sys.modules` under both.
Once Carecast is installed, the same holds for its folders: `compute` leads to `carecast.compute`,
unless the user has a `compute` of their own.
"""

import sys
from collections.abc import Sequence
from functools import cache
from importlib import import_module
from importlib.machinery import ModuleSpec, SourceFileLoader
from pathlib import Path
from types import ModuleType

from leftovers import moved_models, moved_pages

# `old module: new module`, which takes its submodules along, or `module:name: module:name`.
# A name whose value has no home any more gives that value.
MOVED = moved_models.MOVED | moved_pages.MOVED
FOLDERS = ("app", "cli", "commands", "components", "compute", "data", "pages")
PREFIX = __name__.removesuffix("leftovers.forwarding")  # `carecast.` once installed, or empty


def install() -> None:
    """Start forwarding. A second call does nothing."""
    if _FINDER not in sys.meta_path:
        sys.meta_path.insert(0, _FINDER)


def _today(module: str) -> str:
    """Where a module is now. Neither name has the prefix."""
    old = module
    while old and old not in MOVED:
        old = old.rpartition(".")[0]
    return f"{MOVED[old]}{module.removeprefix(old)}" if old else module


def _exists(module: str) -> bool:
    """Whether Carecast has a module, found without importing its parents."""
    path = Path(__file__).parent.parent.joinpath(*module.split("."))
    return path.with_suffix(".py").is_file() or (path / "__init__.py").is_file()


@cache
def _moved_names() -> dict[str, dict[str, str | tuple[str, ...]]]:
    """By module of today, what it or the one that it replaced no longer holds."""
    names: dict[str, dict[str, str | tuple[str, ...]]] = {}
    for old, new in MOVED.items():
        module, _, name = old.partition(":")
        if name:
            names.setdefault(_today(module), {})[name] = new
    return names


class _Alias:
    """Loads a module by putting another in its place."""

    def __init__(self, target: str) -> None:
        self._target = target

    def create_module(self, spec: ModuleSpec) -> None:
        return None

    def exec_module(self, module: ModuleType) -> None:
        sys.modules[module.__name__] = import_module(self._target)


class _WithMovedNames(SourceFileLoader):
    """Loads a module as usual, and has it look up the names that left it."""

    def exec_module(self, module: ModuleType) -> None:
        super().exec_module(module)
        moved = _moved_names()[self.name.removeprefix(PREFIX)]

        def look_up(name: str) -> object:
            if name == "__all__" and hasattr(module, "__path__"):
                return list(moved)
            if name not in moved:
                raise AttributeError(f"module {self.name!r} has no attribute {name!r}")
            if not isinstance(new := moved[name], str):
                return new
            home, _, new_name = new.partition(":")
            return getattr(import_module(PREFIX + home), new_name)

        vars(module)["__getattr__"] = look_up
        vars(module).get("__all__", []).extend(moved)


class _Finder:
    """Stands first in `sys.meta_path`, or a submodule of an alias would be loaded a second time."""

    def find_spec(
        self, name: str, path: Sequence[str] | None, target: ModuleType | None = None
    ) -> ModuleSpec | None:
        plain = name.removeprefix(PREFIX)
        if plain.partition(".")[0] not in FOLDERS:
            return None
        if not name.startswith(PREFIX) and self._is_the_users(name, path):
            return None
        if (today := PREFIX + _today(plain)) != name:
            return ModuleSpec(name, _Alias(today)) if _exists(_today(plain)) else None  # type: ignore[arg-type]
        if plain in _moved_names() and (spec := self._usual(name, path)) and spec.origin:
            spec.loader = _WithMovedNames(name, spec.origin)
            return spec
        return None

    def _is_the_users(self, name: str, path: Sequence[str] | None) -> bool:
        """A mere folder, such as `data` with some tables, claims only the modules that it holds."""
        parts = name.split(".")
        for depth in range(1, len(parts)):
            parent = sys.modules.get(".".join(parts[:depth]))
            if getattr(parent, "__file__", None):
                return not getattr(parent, "__name__", "").startswith(PREFIX)
        return self._usual(name, path) is not None

    def _usual(self, name: str, path: Sequence[str] | None) -> ModuleSpec | None:
        others = (each for each in sys.meta_path if each is not self and hasattr(each, "find_spec"))
        return next(filter(None, (each.find_spec(name, path) for each in others)), None)


_FINDER = _Finder()
