"""Keeps the names and calls of earlier releases working. Nothing in Carecast itself may use them.

An entry of `MOVED` is one of these:
- `old module: new module`, which takes its submodules along;
- `module:name: module:name`;
- `module:Class.member: module:name`, for a function or a property that the class has lost.

An entry of `CALLS` is `module:function` or `module:Class.method`, with an adapter that takes the
earlier arguments. Classes are named where they are defined today. What an entry leads to is
imported on first use.

A moved module is imported once, under its new name, and then stands in `sys.modules` under both.
Once Carecast is installed, the same holds for its folders: `compute` leads to `carecast.compute`,
unless the user has a `compute` of their own.
"""

import sys
from collections.abc import Callable, Mapping, Sequence
from functools import cache, wraps
from importlib import import_module
from importlib.machinery import ModuleSpec, SourceFileLoader
from pathlib import Path
from types import ModuleType
from typing import Any

from leftovers import moved_models, moved_pages
from leftovers.changed_calls import CALLS, TOLD_BY

MOVED = moved_models.MOVED | moved_pages.MOVED
FOLDERS = ("app", "cli", "commands", "components", "compute", "data", "pages")
LATER = ("api", "questions")  # folders that were never installed under their short names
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
def _changes() -> dict[str, dict[str, str]]:
    """By module of today, the entries for its names and for those of the one that it replaced."""
    changes: dict[str, dict[str, str]] = {}
    for old, new in (MOVED | CALLS).items():
        module, _, name = old.partition(":")
        if name:
            changes.setdefault(_today(module), {})[name] = str(new)
    return changes


def _imported(path: str) -> Any:
    module, _, name = path.partition(":")
    return getattr(import_module(PREFIX + module), name)


class _Member:
    """Stands in a class for a method or a property, which it imports when that is asked for."""

    def __init__(self, path: str) -> None:
        self._path = path

    def __get__(self, instance: object, owner: type) -> object:
        return _imported(self._path).__get__(instance, owner)


def _either_way(today: Callable[..., Any], path: str) -> Callable[..., Any]:
    """`today`, which hands a call that it cannot take to the adapter at `path`."""
    is_earlier, names = TOLD_BY.get(path), today.__code__.co_varnames

    @wraps(today)
    def call(*given: Any, **named: Any) -> Any:
        is_told = is_earlier and is_earlier(dict(zip(names, given, strict=False)) | named)
        if is_told and _takes(path, given, named):
            return _imported(path)(*given, **named)
        try:
            return today(*given, **named)
        except TypeError as error:
            has_started = error.__traceback__ and error.__traceback__.tb_next
            if has_started or not _takes(path, given, named):
                raise
        return _imported(path)(*given, **named)

    vars(call)["earlier"] = path
    return call


def _takes(path: str, given: Sequence[object], named: Mapping[str, object]) -> bool:
    from inspect import signature  # only now: it would slow the start of every command

    try:
        signature(_imported(path)).bind(*given, **named)
    except TypeError:
        return False
    return True


def _restore(module: ModuleType, changes: Mapping[str, str]) -> None:
    """Give a module, once it is loaded, the names, members and calls that it had."""
    moved = {}
    for name, path in changes.items():
        kind, _, member = name.rpartition(".")
        owner = getattr(module, kind) if kind else module
        if path not in CALLS.values():
            if kind:
                setattr(owner, member, _Member(path))
            else:
                moved[name] = path
        elif isinstance(today := vars(owner)[member], classmethod | staticmethod):
            setattr(owner, member, type(today)(_either_way(today.__func__, path)))
        else:
            setattr(owner, member, _either_way(today, path))

    def look_up(name: str) -> object:
        if name == "__all__":
            return [each for each in (*vars(module), *moved) if not each.startswith("_")]
        if name not in moved:
            raise AttributeError(f"module {module.__name__!r} has no attribute {name!r}")
        return _imported(moved[name])

    vars(module)["__getattr__"] = look_up
    vars(module).get("__all__", []).extend(moved)  # for `import *`; they are not public


class _Alias:
    """Loads a module by putting another in its place."""

    def __init__(self, target: str) -> None:
        self._target = target

    def create_module(self, spec: ModuleSpec) -> None:
        return None

    def exec_module(self, module: ModuleType) -> None:
        sys.modules[module.__name__] = import_module(self._target)


class _Restoring(SourceFileLoader):
    """Loads a module as usual, and restores what it had."""

    def exec_module(self, module: ModuleType) -> None:
        super().exec_module(module)
        _restore(module, _changes()[self.name.removeprefix(PREFIX)])


class _Finder:
    """Stands first in `sys.meta_path`, or a submodule of an alias would be loaded a second time."""

    def find_spec(
        self, name: str, path: Sequence[str] | None, target: ModuleType | None = None
    ) -> ModuleSpec | None:
        plain = name.removeprefix(PREFIX)
        if plain.partition(".")[0] not in FOLDERS + (LATER * name.startswith(PREFIX)):
            return None
        if not name.startswith(PREFIX) and self._is_the_users(name, path):
            return None
        if (today := PREFIX + _today(plain)) != name:
            return ModuleSpec(name, _Alias(today)) if _exists(_today(plain)) else None  # type: ignore[arg-type]
        if plain in _changes() and (spec := self._usual(name, path)) and spec.origin:
            spec.loader = _Restoring(name, spec.origin)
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
