"""Messages that the lower layers hand upward for translation.

A message's id is its English sentence with named placeholders, as in gettext. A placeholder with
two forms, as in `{count} {count:bed|beds}`, gives the singular or the plural that its value needs.
"""

import re
from collections.abc import Mapping, Sequence
from typing import Any

LONGEST_QUOTE = 40
# The written numbers that take the singular. In French, those are all below 2.
_ONE, _BELOW_TWO = re.compile(r"[-+−]?1"), re.compile(r"[-+−]?[01](,\d+)?")


class Message:
    """A sentence that is not translated yet, with the values of its placeholders.

    A value may be text, a number, another message, or a list of those.
    """

    def __init__(self, id: str, /, **args: object) -> None:
        self.id = id
        self.args: Mapping[str, object] = args

    def __str__(self) -> str:
        return filled(self.id, {name: _english(value) for name, value in self.args.items()})

    def __repr__(self) -> str:
        return f"Message({str(self)!r})"

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Message) and (self.id, self.args) == (other.id, other.args)

    def __hash__(self) -> int:
        return hash(self.id)


class InputError(ValueError):
    """Something a user gave is unusable. The message names the cause."""

    def __init__(self, message: Message) -> None:
        super().__init__(message)
        self.message = message


def filled(sentence: str, values: Mapping[str, str], language: str = "en") -> str:
    """A sentence with its placeholders filled, and its plurals chosen."""
    kind = _FrenchValue if language == "fr" else _Value
    return sentence.format_map({name: kind(text) for name, text in values.items()})


class _Value(str):
    singular = _ONE

    def __format__(self, forms: str) -> str:
        if not forms:
            return str(self)
        one, _, many = forms.partition("|")
        return one if self.singular.fullmatch(self) else many


class _FrenchValue(_Value):
    singular = _BELOW_TWO


def quoted(value: Any, longest: int = LONGEST_QUOTE) -> str:
    """A user's value, made fit to repeat in a one-line message."""
    text = str(value)
    if len(text) > longest:
        text = text[:longest] + "…"
    return "".join(sign if sign.isprintable() or sign == "\u00a0" else "\ufffd" for sign in text)


def some(names: Sequence[str], most: int = 4, longest: int = LONGEST_QUOTE) -> list[str]:
    """The first few of a user's labels, each in quotation marks."""
    shown = [f"“{quoted(name, longest)}”" for name in names[:most]]
    return [*shown, "…"] if len(names) > most else shown


def _english(value: object) -> str:
    if isinstance(value, list | tuple):
        return ", ".join(_english(item) for item in value)
    return f"{value:.10g}" if isinstance(value, float) else str(value)
