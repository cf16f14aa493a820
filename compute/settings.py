"""Validated, frozen settings: the one road from a URL, a form or a command line to a model.

Each field carries a description of itself (`Number` or `Choice`), from which its control, its
option on the command line, its key in a link and its error messages all follow.
"""

import math
import unicodedata
from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cache, cached_property
from typing import Any, ClassVar, Self
from urllib.parse import urlencode

from pydantic import BaseModel, ConfigDict, ValidationError
from pydantic_core import core_schema

from compute.quantities import Unit, factor, quantity
from data.messages import InputError, Message, quoted
from data.populations.population import FIRST_YEAR, LAST_YEAR
from data.reading.numbers import to_number


@dataclass(frozen=True, eq=False)
class Spec:
    """What a setting is called: `key` in links and on the command line, `label` on the page."""

    key: str
    label: Message
    written_as: ClassVar[str] = ""  # an example for its help, where its label does not say enough

    @property
    def name(self) -> str:
        """The key that is offered first. Where the two differ, both work, and files hold `key`."""
        return self.key

    def read(self, value: object) -> Any:
        """The value as the model takes it, or an `InputError`."""
        raise NotImplementedError

    def write(self, value: Any) -> str:
        """A value in its shortest exact form, which `read` takes back."""
        if isinstance(value, float):
            return repr(value).removesuffix(".0")
        return "" if value is None else str(value)

    def __get_pydantic_core_schema__(self, *_: object) -> core_schema.CoreSchema:
        return core_schema.no_info_plain_validator_function(self.read)


@dataclass(frozen=True, eq=False)
class Number(Spec):
    """A number within bounds, with its unit and the source of its default."""

    low: float
    high: float
    unit: Message | None
    source: Message | None = None
    whole: bool = False
    optional: bool = False  # left empty, it is None
    follows: Message | None = None  # a sentence on its default, where other settings decide that

    def show(self, number: float) -> object:
        """A value as a message's argument."""
        return number

    def read(self, value: object) -> float | None:
        if type(value) is (int if self.whole else float) and self.low <= value <= self.high:
            return value + 0  # as in a copy of settings. The sum turns -0.0 into 0.0
        empty = value is None or not str(value).strip()
        if empty and (self.optional or self.follows):
            return None
        if math.isnan(number := to_number(value)):
            number = self._in_own_unit(value)
        if self.low <= number <= self.high and (number.is_integer() or not self.whole):
            return int(number) if self.whole else number + 0.0
        about = {"label": self.label, "low": self.show(self.low), "high": self.show(self.high)}
        if empty:
            raise InputError(Message("{label} needs a number from {low} to {high}.", **about))
        about["value"] = quoted(value)
        if self.whole:
            raise InputError(
                Message(
                    "{label} must be a whole number from {low} to {high}, not “{value}”.", **about
                )
            )
        raise InputError(
            Message("{label} must be a number from {low} to {high}, not “{value}”.", **about)
        )

    def _in_own_unit(self, value: object) -> float:
        """A number that was typed with a unit. "2.3 years" is 27.6 where months are asked for."""
        if (typed := quantity(value)) is None:
            return math.nan
        own = Unit.of(self.unit.id) if self.unit else Unit("count" * self.counts)
        if (times := factor(typed[1], own or Unit())) is not None:
            return round(typed[0] * times, 10)
        if self.unit is None or own is None:
            return math.nan
        raise InputError(
            Message(
                "{label}: the unit is “{unit}”, so “{value}” does not fit.",
                label=self.label,
                unit=self.unit,
                value=quoted(value),
            )
        )

    @property
    def counts(self) -> bool:
        """Whether it is a number of beds or people."""
        return self.unit is None and not isinstance(self, Year)


@dataclass(frozen=True, eq=False)
class Year(Number):
    """A calendar year."""

    low: float = FIRST_YEAR
    high: float = LAST_YEAR
    unit: Message | None = None
    whole: bool = True

    def show(self, number: float) -> object:
        return str(number)  # never 2’024


@dataclass(frozen=True, eq=False)
class Numbers(Spec):
    """A number for each of `names`, as `22,29,18,8`. An empty one is 0, and all 0 is ()."""

    names: tuple[str, ...]
    high: float
    whole: bool = False

    def read(self, value: object) -> tuple[float, ...]:
        text = self.write(value) if isinstance(value, tuple) else str(value or "")
        parts = [part.strip() for part in text.split(";" if ";" in text else ",")]
        if not any(parts):
            return ()
        if len(parts) != len(self.names):
            raise InputError(
                Message(
                    "{label} needs {count} numbers with commas, one each for {names}.",
                    label=self.label,
                    count=len(self.names),
                    names=list(self.names),
                )
            )
        numbers = [
            Number("", self._label_of(name), 0, self.high, None, whole=self.whole).read(part or 0)
            for name, part in zip(self.names, parts, strict=True)
        ]
        return tuple(each or 0 for each in numbers) if any(numbers) else ()

    def write(self, value: Any) -> str:
        return ",".join(Spec.write(self, each) for each in value)

    def _label_of(self, name: str) -> Message:
        return Message("{name} ({unit})", name=self.label, unit=name)


@dataclass(frozen=True, eq=False)
class Text(Spec):
    """A line of the user's own text."""

    longest: int

    def read(self, value: object) -> str:
        text = unicodedata.normalize("NFC", " ".join(str(value or "").split()))
        if len(text) > self.longest or any(
            unicodedata.category(sign) in ("Cc", "Cs") for sign in text
        ):
            raise InputError(
                Message(
                    "{label} can have up to {limit} characters, and no control characters.",
                    label=self.label,
                    limit=self.longest,
                )
            )
        return text


@dataclass(frozen=True, eq=False)
class Choice(Spec):
    """One of a few named options, in any letter case."""

    options: Mapping[str, Message]

    def read(self, value: object) -> str:
        for option in self.options:
            if isinstance(value, str) and option.casefold() == value.strip().casefold():
                return option
        raise InputError(
            Message(
                "{label} cannot be “{value}”. Choose from {options}.",
                label=self.label,
                value=quoted(value),
                options=list(self.options),
            )
        )


class Settings(BaseModel):
    """A frozen set of values, checked once when built. A bad one raises `InputError`."""

    # A command uses few of the kinds that it imports, so each is built on its first use.
    model_config = ConfigDict(frozen=True, extra="forbid", validate_default=True, defer_build=True)

    def __init__(self, /, **values: Any) -> None:
        try:
            super().__init__(**values)
        except ValidationError as error:
            first = error.errors()[0]
            cause = first.get("ctx", {}).get("error")
            if isinstance(cause, InputError):
                raise cause from None
            raise InputError(_unknown(str(first["loc"][0]), type(self).model_fields)) from None

    def model_post_init(self, _: object) -> None:
        """Give each setting that `follows` others, and was left out or empty, its figure."""
        for name, figure in self.followed().items():
            if name not in self.model_fields_set or getattr(self, name) is None:
                vars(self)[name] = figure

    def followed(self) -> dict[str, float]:
        """By field, the defaults that depend on other settings."""
        return {}

    def conflicts(self) -> dict[str, Message]:
        """Settings that are valid alone but not together, by key."""
        return {}

    def kept(self) -> Self:
        """The settings as a file holds them, with whatever depends on the date made definite."""
        return self

    @classmethod
    def specs(cls) -> Mapping[str, Spec]:
        """The description of each field, by the field's name."""
        return _specs(cls)

    @classmethod
    def around(cls, other: "Settings") -> Self:
        """With every value of `other` that this kind has, and its own defaults for the rest."""
        shared = {name: value for name, value in other if name in cls.model_fields}
        return other if type(other) is cls else cls(**shared)

    @classmethod
    def read(cls, pairs: Iterable[tuple[str, object]]) -> tuple[Self, dict[str, Message]]:
        """Settings from (key, value) pairs, and what was wrong, by key.

        A pair that cannot be used is left out, so its default stands.
        """
        by_key = {spec.key: (name, spec) for name, spec in cls.specs().items()}
        keys = {spec.name: key for key, (_, spec) in by_key.items()}
        given = [(keys.get(key, key), value) for key, value in pairs]
        counts = Counter(key for key, _ in given)
        values, problems = {}, {}
        for key, value in given:
            if key not in by_key:
                problems[key] = _unknown(key, keys)
            elif counts[key] > 1:
                problems[key] = Message("“{key}” is given more than once.", key=by_key[key][1].name)
            else:
                name, spec = by_key[key]
                try:
                    values[name] = spec.read(value)
                except InputError as error:
                    problems[key] = error.message
        return cls(**values), problems

    def written(self) -> dict[str, str]:
        """Every value by its key, as text that `read` takes back exactly."""
        return dict(self._written)

    @cached_property
    def _written(self) -> dict[str, str]:
        return {spec.key: spec.write(getattr(self, name)) for name, spec in self.specs().items()}

    def changes(self) -> dict[str, str]:
        """What is `written`, less the defaults."""
        specs = self.specs()
        defaults = _defaults(type(self)) | {
            specs[name].key: specs[name].write(figure) for name, figure in self.followed().items()
        }
        return {key: text for key, text in self.written().items() if text != defaults.get(key)}

    def query(self) -> str:
        """The `changes`, as a link holds them."""
        names = {spec.key: spec.name for spec in self.specs().values()}
        changes = {names.get(key, key): text for key, text in self.changes().items()}
        return urlencode(changes, safe=":,")

    def but(self, **changes: object) -> Self:
        """A checked copy with some fields changed. What followed other settings still does."""
        following = {
            name: None for name, at in self.followed().items() if getattr(self, name) == at
        }
        return type(self)(**{**dict(self), **following, **changes})


@cache
def _specs(settings: type[Settings]) -> dict[str, Spec]:
    return {
        name: spec
        for name, field in settings.model_fields.items()
        for spec in field.metadata
        if isinstance(spec, Spec)
    }


@cache
def _defaults(settings: type[Settings]) -> dict[str, str]:
    return settings().written()


def _unknown(key: str, known: Iterable[str]) -> Message:
    return Message(
        "There is no setting “{key}”. The settings are {known}.", key=quoted(key), known=list(known)
    )
