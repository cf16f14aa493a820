"""Options beside "no measures": the setting that names them, and figures that share one future.

    Build&planned=2030:200;Home care&at-home=50&resident-cap=30

An option is its name and the settings in which it differs from "no measures".
"""

from collections import Counter
from collections.abc import Collection, Iterable
from dataclasses import dataclass
from statistics import NormalDist
from typing import Any, NamedTuple, TypeVar
from urllib.parse import quote, unquote

import numpy as np

from compute.markov import Floats
from compute.settings import Settings, Spec, Text
from data.messages import InputError, Message, quoted

Kind = TypeVar("Kind", bound=Settings)
Pairs = tuple[tuple[str, str], ...]  # keys, and their values as written
MOST_OPTIONS, LONGEST_NAME = 4, 60
REACH_80 = NormalDist().inv_cdf(0.9)  # standard deviations to either side
_NAME = Text("name", Message("Name"), LONGEST_NAME)


class Option(NamedTuple):
    """The user's name for it, and its own settings."""

    name: str
    settings: Pairs

    def applied_to(self, plan: Kind) -> Kind:
        """The plan with this option's settings. What does not fit is refused in its name."""
        try:
            return changed(plan, self.settings)
        except InputError as error:
            raise BadOption(self.name, error.message) from None


class BadOption(InputError):
    """One option cannot be planned."""

    def __init__(self, name: str, problem: Message) -> None:
        about = {"name": quoted(name, LONGEST_NAME), "problem": problem}
        super().__init__(Message("Option “{name}”: {problem}", **about))


def changed(plan: Kind, pairs: Iterable[tuple[str, str]]) -> Kind:
    """With some settings replaced. The first that is bad, or contradicts another, is refused."""
    other, problems = type(plan).read((plan.changes() | dict(pairs)).items())
    if problems := problems or other.conflicts():
        raise InputError(next(iter(problems.values())))
    return other


def escaped(text: str, signs: str = "%;:&") -> str:
    """As a list of named entries holds it: its separators are written as in a link."""
    return "".join(quote(sign) if sign in signs else sign for sign in text)


def pairs_in(entries: Iterable[str], kind: type[Settings], keys: Collection[str]) -> Pairs:
    """Entries such as `delay=1,5`, checked and written as their settings write them."""
    specs = {spec.key: spec for spec in kind.specs().values() if spec.key in keys}
    given = [(key.strip(), unquote(text)) for key, _, text in (it.partition("=") for it in entries)]
    for key, count in Counter(key for key, _ in given).items():
        if key not in specs:
            about = {"key": quoted(key), "known": [*specs]}
            raise InputError(
                Message("There is no setting “{key}”. The settings are {known}.", **about)
            )
        if count > 1:
            raise InputError(Message("“{key}” is given more than once.", key=key))
    return tuple((key, specs[key].write(specs[key].read(text))) for key, text in given)


def entry_of(head: str, pairs: Pairs) -> str:
    """One of a list of named entries."""
    return "&".join([head, *(f"{key}={escaped(text, '%;&')}" for key, text in pairs)])


def repeated(names: Iterable[str]) -> str:
    """The first name that an earlier one has too, in any letter case, or else nothing."""
    seen: dict[str, str] = {}
    for name in names:
        if name.casefold() in seen:
            return seen[name.casefold()]
        seen[name.casefold()] = name
    return ""


@dataclass(frozen=True, eq=False)
class Options(Spec):
    """Up to `MOST_OPTIONS`, each with any settings of a `kind` but those that all `share`."""

    kind: type[Settings]
    share: Collection[str]
    written_as = '"Build&planned=2032:200;Home care&at-home=50"'

    def read(self, value: object) -> tuple[Option, ...]:
        text = self.write(value) if isinstance(value, tuple) else str(value or "")
        entries = [entry.split("&") for entry in text.split(";") if entry.strip()]
        if len(entries) > MOST_OPTIONS:
            raise InputError(Message("Up to {limit} options can be compared.", limit=MOST_OPTIONS))
        keys, options = (
            [it.key for it in self.kind.specs().values() if it.key not in self.share],
            [],
        )
        for head, *pairs in entries:
            if "=" in head or not (name := _NAME.read(unquote(head))):
                problem = Message(
                    "An option begins with its name, as in {example}.", example=self.written_as
                )
                raise InputError(problem)
            try:
                options.append(Option(name, pairs_in(pairs, self.kind, keys)))
            except InputError as error:
                raise BadOption(name, error.message) from None
        if name := repeated(each.name for each in options):
            raise InputError(Message("Two options are called “{name}”.", name=quoted(name)))
        return tuple(options)

    def write(self, value: Any) -> str:
        return ";".join(entry_of(escaped(name, "%;&="), pairs) for name, pairs in value)


@dataclass(frozen=True)
class Estimate:
    """A figure, and how far it moves when each source of doubt moves by one standard deviation.

    Options meet the same future, so in a difference those `swings` largely cancel.
    """

    value: float
    swings: Floats
    # For a figure that is far from linear: itself in the low and in the high future of the range.
    ends: Floats | None = None

    def __sub__(self, other: "Estimate") -> "Estimate":
        ends = None if self.ends is None or other.ends is None else self.ends - other.ends
        return Estimate(self.value - other.value, self.swings - other.swings, ends)

    def range(self) -> tuple[float, float]:
        """For 8 of 10 futures. The swings add in squares."""
        if self.ends is not None:
            return float(min(self.value, *self.ends)), float(max(self.value, *self.ends))
        reach = REACH_80 * float(np.linalg.norm(self.swings))
        return self.value - reach, self.value + reach

    def is_clear(self, least: float = 0.5) -> bool:
        """Whether a difference is at least so large, and its 80% range has one sign."""
        low, high = self.range()
        return abs(self.value) >= least and low * high > 0
