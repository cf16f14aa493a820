"""From a Python call's keywords to validated settings, and from the settings to its help."""

import inspect
import os
import re
from collections.abc import Callable, Iterable, Mapping
from numbers import Integral, Real
from typing import Any, TypeVar

from compute.beds.own_regions import OwnRegions
from compute.beds.scenario import HomesBeds, Regions
from compute.financing.scenario import OwnTables
from compute.fitting.setup import Names
from compute.models.interface import ResidentModel
from compute.options import Options, entry_of, escaped
from compute.places import AnyPlace
from compute.planning import Changes
from compute.settings import Choice, Number, Numbers, Settings, Spec, Text
from data import saved_corrections
from data.messages import InputError, Message, quoted
from data.models import store
from data.models.formats import CareModel
from data.reading.questions import Answers
from data.reading.sheets import read_file
from data.transitions import Tables
from questions.fit.answer import Fit
from questions.frames import File, is_frame, path_of
from questions.spelling import explained, keyword, naming

Kind = TypeVar("Kind", bound=Settings)
Function = TypeVar("Function", bound=Callable[..., object])


def settings_of(kind: type[Kind], given: Mapping[str, object]) -> Kind:
    """Checked settings. An `InputError` names a keyword that is unknown or has a bad value."""
    specs = kind.specs().items()
    by_keyword = {
        keyword(key): (name, spec) for name, spec in specs for key in (spec.name, spec.key)
    }
    values = {}
    for word, value in given.items():
        if word not in by_keyword:
            raise InputError(
                Message(
                    "There is no setting “{key}”. The settings are {known}.",
                    key=quoted(word),
                    known=list(by_keyword),
                )
            )
        name, spec = by_keyword[word]
        if name in values:
            raise InputError(Message("“{key}” is given more than once.", key=keyword(spec.name)))
        with naming(word):
            values[name] = spec.read(_readable(spec, value))
    return kind(**values)


def showing(kind: type[Settings]) -> Callable[[Function], Function]:
    """Spells out a function's `**settings` in the signature and help that notebooks show."""

    def spell_out(function: Function) -> Function:
        signature = inspect.signature(function)
        *parameters, _ = signature.parameters.values()
        lines = []
        for name, spec in kind.specs().items():
            default = kind.model_fields[name].default
            default = None if isinstance(spec, Number) and spec.follows else default
            plain = default is None or isinstance(default, str | int | float | tuple)
            words = [*dict.fromkeys(map(keyword, (spec.name, spec.key)))]
            parameters += [
                inspect.Parameter(
                    word,
                    inspect.Parameter.KEYWORD_ONLY,
                    default=default if plain else spec.write(default),
                    annotation=_type_of(spec),
                )
                for word in words
            ]
            lines.append(f"{', '.join(words)}: {explained(spec, default)}")
        function.__signature__ = signature.replace(parameters=parameters)  # type: ignore[attr-defined]
        function.__doc__ = "\n".join([inspect.getdoc(function) or "", "", *lines])
        return function

    return spell_out


def _type_of(spec: Spec) -> object:
    """What `_readable` takes for it. The names in text are those of `signatures.pyi`."""
    if isinstance(spec, Number):
        kind = int if spec.whole else float
        return kind | None if spec.optional or spec.follows else kind
    if isinstance(spec, Choice):
        return str | int if any(map(str.isdecimal, spec.options)) else str
    by_key = {"model": "Model", "population": "Table", "tables": "Table | None"}
    by_kind: dict[type[Spec], str] = {
        Changes: "Changes",
        Numbers: "Numbers",
        Names: "Labels",
        Regions: "Labels",
    }
    by_kind |= {AnyPlace: "Labels | int", HomesBeds: "HomesBeds", OwnRegions: "OwnRegions"}
    by_kind[Options] = "Options"
    return by_key.get(spec.key) or by_kind.get(type(spec), "Label")


def text_of(value: object) -> str:
    """A value as a table's cell holds it: 5, 5.0 and "5" are all "5". None is empty."""
    if isinstance(value, Real) and not isinstance(value, Integral):
        return str(value).removesuffix(".0")
    return "" if value is None else str(value)


def _readable(spec: Spec, value: Any) -> object:
    """What is natural in Python, in the form that `spec` reads."""
    if value is None:
        return None
    if isinstance(spec, Number | Choice | Text):
        return text_of(value)
    if isinstance(spec, OwnRegions) and hasattr(value, "items") and not is_frame(value):
        lists = ((escaped(text_of(name)), map(text_of, _listed(it))) for name, it in value.items())
        return ";".join(f"{name}:{','.join(members)}" for name, members in lists)
    if isinstance(spec, Options) and hasattr(value, "items") and not is_frame(value):
        return ";".join(_option(spec, text_of(name), own) for name, own in value.items())
    if isinstance(spec, Changes | HomesBeds):
        entries = list(value.items()) if hasattr(value, "items") else _listed(value)
        return ",".join(":".join(map(text_of, _listed(entry))) for entry in entries)
    if isinstance(spec, Numbers) and not isinstance(value, str):
        return ",".join(map(text_of, _in_order(spec, value)))
    if isinstance(spec, Names) and not isinstance(value, str):
        return [">".join(map(text_of, _listed(entry))) for entry in _listed(value)]
    if isinstance(spec, Regions | AnyPlace) and not is_frame(value):
        return ",".join(map(text_of, _listed(value)))
    if isinstance(spec, OwnTables):
        return value
    if is_frame(value):
        raise InputError(Message("{label} cannot be a DataFrame.", label=spec.label))
    if spec.key == "model":
        return _model(value)
    return text_of(value)


def _option(spec: Options, name: str, given: object) -> str:
    """From its keywords."""
    if not isinstance(given, Mapping):
        raise InputError(Message("Give a dict from each option’s name to a dict of its settings."))
    with naming(name):
        own = settings_of(spec.kind, given)
    keys = {own.specs()[field].key for field in own.model_fields_set}
    return entry_of(
        escaped(name, "%;&="), tuple(it for it in own.written().items() if it[0] in keys)
    )


def are_tables(value: object) -> bool:
    """Whether transition tables are given themselves, and not as a file or a DataFrame."""
    is_text = isinstance(value, str) and re.match(r"\s*(\d+:|$)", value)
    return bool(is_text) or isinstance(value, Tables | None)


def answers_of(
    given: Mapping[str, object] | None,
    saved: File | None = None,
    reader: saved_corrections.Kind = "population",
) -> Answers:
    """The keyword `answers`, over the keyword `corrections`."""
    with naming("corrections"):
        first = {} if saved is None else saved_corrections.named(str(saved), reader).given
    with naming("answers"):
        if not isinstance(given, Mapping | None):
            raise InputError(Message("Give a dict from each question’s key to its answer."))
    return Answers(first | {str(key): text_of(value) for key, value in (given or {}).items()})


def _listed(value: object) -> list[object]:
    return list(value) if isinstance(value, Iterable) and not isinstance(value, str) else [value]


def _in_order(spec: Numbers, value: Any) -> list[object]:
    """A dict or a Series names its numbers, and may leave out those that are 0."""
    if not hasattr(value, "items"):
        return _listed(value)
    named = {text_of(name).upper(): each for name, each in value.items()}
    if unknown := sorted(named.keys() - {*spec.names}):
        raise InputError(
            Message(
                "{label} cannot be “{value}”. Choose from {options}.",
                label=spec.label,
                value=quoted(unknown[0]),
                options=list(spec.names),
            )
        )
    return [named.get(name, 0) for name in spec.names]


def _model(value: object) -> object:
    if isinstance(value, Fit):
        return value.model
    if isinstance(value, os.PathLike) or (isinstance(value, str) and value.endswith(".json")):
        value = store.read(read_file(path_of(value)))
        if not isinstance(value, CareModel):
            raise InputError(
                Message("This needs a model of Swiss care states or levels, and of death.")
            )
    return value if isinstance(value, CareModel | ResidentModel) else text_of(value)
