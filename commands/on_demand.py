"""Commands that are listed by name, and imported only when one is asked for."""

from collections.abc import Callable
from importlib import import_module
from typing import Any

import typer
from typer.core import TyperGroup
from typer.main import get_command

Command = Callable[..., None]


def listed(function: str) -> Callable[[], Command]:
    """Stands in for a function of this package, such as `forecast:beds`, and returns it."""
    module, _, name = function.partition(":")

    def load() -> Command:
        from commands.terminal import with_settings

        # Relative, since the package has another name once it is installed.
        return with_settings(getattr(import_module(f".{module}", __package__), name))

    return load


class OnDemand(TyperGroup):
    """A group of `listed` commands."""

    def resolve_command(self, ctx: Any, args: list[str]) -> tuple[str | None, Any, list[str]]:
        name, entry, rest = super().resolve_command(ctx, args)
        assert entry and entry.callback
        alone = typer.Typer(add_completion=False, rich_markup_mode=self.rich_markup_mode)
        alone.command(name, help=entry.help)(entry.callback())
        return name, get_command(alone), rest
