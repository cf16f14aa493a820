"""Corrections that are kept for the next file of the same shape, for everyone on this server.

They hold the letters or headings of columns, their roles, and words for kinds of rows. What is
about one file, such as its year or a total that does not add up, is left out.
"""

import hashlib
import json
import re
from contextlib import suppress
from pathlib import Path
from typing import Annotated, Literal, Self, get_args

from pydantic import BaseModel, ConfigDict, Field, ValidationError

from data import files, folders
from data.messages import InputError, Message, quoted, some
from data.reading import corrections
from data.reading.categories import categories_in
from data.reading.corrections import (
    FORMULA,
    GIVE,
    KEEP,
    MEANS,
    ROLE,
    SHAPE,
    SPLIT,
    Proposal,
    word_key,
)
from data.reading.delimited import decode
from data.reading.more_columns import SPACE
from data.reading.questions import WAIVER, Answers
from data.reading.reshaping import LINE
from data.reading.words import fold

Kind = Literal["list", "records", "population", "counts"]
KINDS: tuple[Kind, ...] = get_args(Kind)
VERSION, LONGEST_NAME, LARGEST_BYTES = 1, 80, 10**6
Text = Annotated[str, Field(max_length=4000)]
_EACH_ROW = (f"{GIVE}count", f"{GIVE}population")  # then it stands for one person
_ALWAYS: tuple[str, ...] = (
    corrections.SHEETS,
    corrections.HEADING_ROW,
    corrections.ADD_COLUMN,
    corrections.TURN,
    corrections.STACK,
    *_EACH_ROW,
)
_ALWAYS += (f"{GIVE}canton", f"{GIVE}area")


class Corrections(BaseModel):
    """`answers` are as `data.reading.corrections` describes them."""

    model_config = ConfigDict(frozen=True, extra="forbid")

    format: Literal["carecast-corrections"] = "carecast-corrections"
    version: Literal[1] = 1
    name: str = Field(default="", max_length=LONGEST_NAME)
    reader: Kind
    shape: str = Field(pattern="^[0-9a-f]{16}$")
    answers: dict[Text, Text] = Field(max_length=500)

    @property
    def id(self) -> str:
        """Saving under the same name for the same shape replaces."""
        key = f"{self.reader}|{self.shape}|{self.name.casefold()}"
        return hashlib.sha256(key.encode("utf-8", "replace")).hexdigest()[:12]

    @property
    def given(self) -> dict[str, str]:
        """For `Answers`. With these, a file of another shape is refused."""
        return self.answers | {SHAPE: self.shape}

    @classmethod
    def of(cls, reader: Kind, answers: Answers) -> Self | None:
        """What may be kept of a reading. None if that is nothing, or the table has no headings."""
        tables = [*answers.reader.proposals()] if answers.reader else []
        if not (tables and tables[0].heading_row and answers.given):
            return None
        sheet = tables[0].sheet.file
        headings = sheet.row(int(sheet.numbers.searchsorted(tables[0].heading_row)))
        of_people = reader in ("list", "records") or any(map(answers.given.get, _EACH_ROW))
        of_people |= answers.given.get("row-counts") == "one"
        words = {word_key(word) for table in tables for word in _categories(table, of_people)}
        kept = {key: it for key, it in answers.given.items() if _lasts(key, answers, words)}
        with suppress(ValidationError):
            shape = corrections.shape_of(headings)
            return cls(reader=reader, shape=shape, answers=kept) if kept else None
        return None


def _categories(table: Proposal, of_people: bool) -> list[str]:
    columns = range(min(table.sheet.grid.shape[1], 300))
    return [word for column in columns for word in categories_in(table, column, of_people)]


def _lasts(key: str, answers: Answers, categories: set[str]) -> bool:
    value = answers.given[key]
    if question := answers.asked.get(key):
        is_safe = not question.word or word_key(question.word) in categories
        return question.lasting and is_safe and answers.chosen(question) not in (None, WAIVER)
    if key.startswith(KEEP):
        return {*map(word_key, {*value.split("|")} - {corrections.FILLED})} - {""} <= categories
    if key.startswith(MEANS):
        return word_key(key.split(":", 2)[-1]) in categories
    if key.startswith(FORMULA):
        return not _names_a_cell(value, answers, categories)
    is_sign = value in (SPACE, LINE) or not any(map(str.isalnum, value))
    is_sign = is_sign and key.startswith((SPLIT, corrections.SPLIT_ROWS))
    return key.startswith(ROLE) or is_sign or key in _ALWAYS


def _names_a_cell(formula: str, answers: Answers, categories: set[str]) -> bool:
    """Whether it repeats a word of the file, part of one or a long number that is no category."""
    literals = re.findall(r'"[^"]*"|(?<![\w$])\d{3,}', formula)
    words = {word for each in literals for word in fold(each).split() if word[1:]}
    words -= {word for each in categories for word in each.split()}
    sheets = answers.account.all if answers.account and words else []
    cells = f" {' '.join(fold(text) for each in sheets for text in each.file.texts)} "
    return any((word if word[2:] and word.isalpha() else f" {word} ") in cells for word in words)


def read(content: bytes) -> Corrections:
    """Those in a file."""
    not_ours = Message("This is not a Carecast file of corrections.")
    try:
        file = json.loads(decode(content[:LARGEST_BYTES])[0].lstrip("\ufeff"))
        is_newer = file["format"] == "carecast-corrections" and file["version"] > VERSION
        found = None if is_newer else Corrections.model_validate(file)
    except (ValueError, RecursionError, KeyError, TypeError):
        raise InputError(not_ours) from None
    if found is None:
        raise InputError(
            Message("These corrections are from a newer Carecast. Update to use them.")
        )
    return found


def save(given: Corrections) -> Corrections:
    """Under their name."""
    name = " ".join(given.name.split())
    if not (name and name.isprintable()):
        raise InputError(Message("Give the corrections a name."))
    named = given.model_copy(update={"name": name})
    files.write_whole(_folder() / f"{named.id}.json", json.dumps(named.model_dump(), indent=2))
    return named


def remove(id: str) -> None:
    """Removing twice is no error."""
    if re.fullmatch("[0-9a-f]{12}", id) and (path := _folder() / f"{id}.json").exists():
        files.remove(path)


def saved(reader: Kind | None = None) -> list[Corrections]:
    """Those that can be read, by name."""
    found = []
    for path in _folder().glob("*.json"):
        with suppress(InputError, OSError):
            found.append(read(files.read_saved(path)))
    own = [each for each in found if reader in (None, each.reader)]
    return sorted(own, key=lambda each: (each.name.casefold(), each.id))


def offered(answers: Answers, reader: Kind | None = None) -> list[Corrections]:
    """Those for the file that is open, unless they are in use."""
    candidates = saved(reader) if answers.account else []
    shapes = {each.shape for each in candidates}
    sheets = answers.account.all if answers.account else []
    found = {shape for sheet in sheets for shape in corrections.row_shaped(sheet, shapes)}
    return [
        each
        for each in candidates
        if each.shape in found and not each.answers.items() <= answers.given.items()
    ]


def named(name: str | Path, reader: Kind) -> Corrections:
    """By their file, their name or their id."""
    if Path(name).is_file():
        from data.reading.sheets import read_file  # only now: every command imports this module

        found = [read(read_file(Path(name)))]
    else:
        found = [it for it in saved(reader) if str(name).casefold() in (it.name.casefold(), it.id)]
    if found[1:]:
        raise InputError(
            Message(
                "Several corrections have this name. Give one of these ids: {ids}.",
                ids=[each.id for each in found],
            )
        )
    if not found:
        raise InputError(
            Message(
                "“{name}” is no file, and no saved corrections have this name. Saved: {names}.",
                name=quoted(name, 200),
                names=some([each.name for each in saved(reader)], 20) or "–",
            )
        )
    if found[0].reader != reader:
        raise InputError(Message("These corrections were saved for another kind of file."))
    return found[0]


def _folder() -> Path:
    return folders.saved() / "corrections"
