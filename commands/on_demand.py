"""Commands that are listed by name, and imported only when one is asked for."""

import inspect
from collections.abc import Callable
from importlib import import_module
from typing import Any

import typer
from typer.core import TyperGroup
from typer.main import get_command

from questions.question import Question

Command = Callable[..., None]


def listed(function: str) -> Callable[[], Command]:
    """Stands in for a function of this package, such as `fitting:fit`, and returns it."""
    module, _, name = function.partition(":")

    def load() -> Command:
        from commands.terminal import with_settings
        from compute.settings import Settings

        # Relative, since the package has another name once it is installed.
        command: Command = getattr(import_module(f".{module}", __package__), name)
        first = next(iter(inspect.signature(command).parameters.values())).annotation
        takes_settings = isinstance(first, type) and issubclass(first, Settings)
        return with_settings(first, command) if takes_settings else command

    return load


def asking(question: Question) -> Callable[[], Command]:
    """Stands in for the command of a question that takes its settings and nothing else."""

    def load() -> Command:
        from commands.terminal import AsJson, print_answer, with_settings

        def command(settings: Any, as_json: AsJson = False) -> None:
            print_answer(question.answer(settings), as_json)

        return with_settings(question.answer.SETTINGS, command)

    return load


class OnDemand(TyperGroup):
    """A group of `listed` commands."""

    def resolve_command(self, ctx: Any, args: list[str]) -> tuple[str | None, Any, list[str]]:
        name, entry, rest = super().resolve_command(ctx, args)
        assert entry and entry.callback
        alone = typer.Typer(add_completion=False, rich_markup_mode=self.rich_markup_mode)
        alone.command(name, help=entry.help)(entry.callback())
        return name, get_command(alone), rest
