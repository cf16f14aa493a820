"""Saving a page's settings to a versioned JSON file, and opening one again."""

import json
from collections import Counter
from typing import Any
from urllib.parse import parse_qsl

import compute
from components.kit.form import FORMS, Form
from data.messages import InputError, Message, quoted
from data.reading.delimited import decode

FORMAT, VERSION = "carecast-scenario", 1
LARGEST_BYTES = 10**6
NOT_OURS = Message("This is not a Carecast scenario file.")


def write(path: str, query: str) -> str:
    """The file for a link. It holds every setting, so a later default cannot change it."""
    settings = _settings(path, parse_qsl(query, keep_blank_values=True))
    content = {
        "format": FORMAT,
        "version": VERSION,
        "saved_by": f"Carecast {compute.__version__}",
        "page": path,
        "settings": settings.kept().written(),
    }
    return json.dumps(content, indent=2, ensure_ascii=False) + "\n"


def read(content: bytes) -> str:
    """The link for a file. Anything wrong in it refuses the whole file."""
    if len(content) > LARGEST_BYTES:
        raise InputError(NOT_OURS)
    text = decode(content)[0].lstrip("\ufeff").strip()
    try:
        file = json.loads(text, object_pairs_hook=_without_repeats, parse_int=float)
    except json.JSONDecodeError as error:
        damaged = Message("The scenario file is damaged in line {line}.", line=str(error.lineno))
        raise InputError(damaged if text.startswith("{") else NOT_OURS) from None
    except RecursionError:
        raise InputError(NOT_OURS) from None
    if not isinstance(file, dict) or file.get("format") != FORMAT:
        raise InputError(NOT_OURS)
    version, settings = file.get("version"), file.get("settings")
    if isinstance(version, float) and version > VERSION:
        raise InputError(
            Message(
                "This file is from a newer Carecast: it has format version {version}, and this "
                "one reads up to {known}. Update Carecast to open it.",
                version=version,
                known=VERSION,
            )
        )
    if version != VERSION or not isinstance(settings, dict):
        raise InputError(Message("The scenario file lacks its version or its settings."))
    for key, value in settings.items():
        if isinstance(value, bool) or not isinstance(value, str | float | None):
            raise InputError(
                Message("The setting “{key}” must be text or a number.", key=quoted(key))
            )
    path = str(file.get("page"))
    texts = {key: _text(value) for key, value in settings.items()}
    if path in FORMS and (upgrade := FORMS[path].upgrade):
        path, texts = upgrade(texts)
    return f"{path}?{_settings(path, [*texts.items()]).query()}"


def _text(value: str | float | None) -> str:
    return repr(value).removesuffix(".0") if isinstance(value, float) else value or ""


def _settings(path: str, pairs: list[tuple[str, str]]) -> Any:
    form: Form[Any] | None = FORMS.get(path)
    if form is None:
        raise InputError(Message("This Carecast has no page “{path}”.", path=quoted(path)))
    settings, problems = form.from_pairs(pairs)
    if problems:
        raise InputError(next(iter(problems.values())))
    return settings


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    for key, count in Counter(key for key, _ in pairs).items():
        if count > 1:
            raise InputError(Message("“{key}” is given more than once.", key=quoted(key)))
    return dict(pairs)
