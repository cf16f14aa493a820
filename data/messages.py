"""Messages that the lower layers hand upward for translation.

A message's id is its English sentence with named placeholders, as in gettext. A placeholder with
two forms, as in `{count} {count:bed|beds}`, gives the singular or the plural that its value needs.
Where one English word has two meanings, a context that is never shown keeps them apart, as in
`profile::Baseline`.
"""

import re
from collections.abc import Mapping, Sequence
from typing import Any, Self

LONGEST_QUOTE = 40
# The written numbers that take the singular. In French, those are all below 2.
_ONE, _BELOW_TWO = re.compile(r"[-+−]?1"), re.compile(r"[-+−]?[01](,\d+)?")
_WORDS_BEFORE = re.compile(r"^\D+ ")  # "under 1" is singular too
_CONTEXT = re.compile(r"^[a-z ]+::")


class Message:
    """A sentence that is not translated yet, with the values of its placeholders.

    A value may be text, a number, another message, or a list of those.
    """

    def __init__(self, id: str, /, **args: object) -> None:
        self.id = id
        self.args: Mapping[str, object] = args

    def __str__(self) -> str:
        values = {name: _english(value) for name, value in self.args.items()}
        return filled(without_context(self.id), values)

    def __repr__(self) -> str:
        return f"Message({str(self)!r})"

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Message) and (self.id, self.args) == (other.id, other.args)

    def __hash__(self) -> int:
        return hash(self.id)


class Phrase(str):
    """A message's English text. It compares and is stored as text, but is shown translated."""

    message: Message

    @classmethod
    def of(cls, message: Message) -> Self:
        """The text, which remembers its message."""
        phrase = cls(message)
        phrase.message = message
        return phrase


class InputError(ValueError):
    """Something a user gave is unusable. The message names the cause."""

    def __init__(self, message: Message) -> None:
        super().__init__(message)
        self.message = message


def without_context(id: str) -> str:
    """The English sentence in an id."""
    return _CONTEXT.sub("", id) if "::" in id else id


def filled(sentence: str, values: Mapping[str, str], language: str = "en") -> str:
    """A sentence with its placeholders filled, and its plurals chosen."""
    if "|" not in sentence:
        return sentence.format_map(values)
    kind = _FrenchValue if language == "fr" else _Value
    return sentence.format_map({name: kind(text) for name, text in values.items()})


class _Value(str):
    singular = _ONE

    def __format__(self, forms: str) -> str:
        if not forms:
            return str(self)
        one, _, many = forms.partition("|")
        return one if self.singular.fullmatch(_WORDS_BEFORE.sub("", self)) else many


class _FrenchValue(_Value):
    singular = _BELOW_TWO


def quoted(value: Any, longest: int = LONGEST_QUOTE) -> str:
    """A user's value, made fit to repeat in a one-line message."""
    text = str(value)
    if len(text) > longest:
        text = text[:longest] + "…"
    return "".join(sign if sign.isprintable() or sign == "\u00a0" else "\ufffd" for sign in text)


def in_quotes(name: str, longest: int = LONGEST_QUOTE) -> str:
    """A user's label in the reader's quotation marks."""
    shown = name if isinstance(name, Phrase) else quoted(name, longest)
    return Phrase.of(Message("“{name}”", name=shown))


def column_name(letter: str, heading: str) -> str:
    """A column as a message names it: by its letter and its heading."""
    if not heading:
        return letter
    return Phrase.of(Message("{name} ({unit})", name=letter, unit=in_quotes(heading)))


def some(names: Sequence[str], most: int = 4, longest: int = LONGEST_QUOTE) -> list[str]:
    """The first few of a user's labels, each in quotation marks."""
    shown = [in_quotes(name, longest) for name in names[:most]]
    return [*shown, "…"] if len(names) > most else shown


def _english(value: object) -> str:
    if isinstance(value, list | tuple):
        return ", ".join(_english(item) for item in value)
    return f"{value:.10g}" if isinstance(value, float) else str(value)
