"""The entries of a list, and the communes that they mean."""

import re
import unicodedata
from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import NamedTuple

from data.communes import communes
from data.messages import InputError, Message, in_quotes, quoted, some
from data.place_ids import communes_of
from data.place_search import NotFound, communes_called, find_commune
from data.reading.account import Finding
from data.reading.words import fold

MOST_REGIONS, MOST_ENTRIES, MOST_DOUBTS, LONGEST_NAME = 200, 5000, 50, 60
TOO_LONG = Message("The list has more than {limit} entries.", limit=MOST_ENTRIES)
POSTCODES = Message(
    "These numbers look like postcodes. Give the communes’ names, or their official numbers "
    "under the heading “commune”."
)
_NUMBER = re.compile(r"'?(\d{1,5}|\d['’.,\u00a0\u202f]\d{3})([.,]00?)?")
_BETWEEN = re.compile(r"[,;\t\n](?! *[A-Z]{2} *(?:[,;\t\n]|$))")  # but not in "Buchs, SG"
BULLET = re.compile(r"^\s*([-–—*•·▪◦●\uf0b7]|\d{1,3}[.)](?= +[^\W\d]))\s*")


class Doubt(NamedTuple):
    """An entry that names no commune for certain. The best of the `candidates` is first."""

    region: str
    text: str
    candidates: tuple[int, ...]
    problem: Message


class RegionList(NamedTuple):
    """The communes' numbers by region. A list without regions is one region, named ""."""

    regions: dict[str, list[int]]
    doubts: list[Doubt]
    notes: list[Message]


class Entry(NamedTuple):
    """A commune as the list has it, and where."""

    region: str
    cells: Sequence[str]  # a name, a number, or both
    canton: str | None = None
    row: int = 0
    sheet: str = ""


def resolved(entries: list[Entry], notes: list[Message], is_headed: bool) -> RegionList:
    """The regions, and the entries in doubt. `is_headed` says that numbers are no postcodes."""
    if not entries:
        raise InputError(Message("The list names no communes."))
    if len(entries) > MOST_ENTRIES:
        raise InputError(TOO_LONG)
    bare = [
        meant_by(each.cells[0]) for each in entries if len(number_in(" ".join(each.cells))) == 4
    ]
    if not is_headed and bare.count(()) > max(2, len(bare) / 3):
        raise InputError(POSTCODES)
    meant = [*map(_candidates, entries)]
    home = cantons_with(found[0] for found in meant if len(found) == 1)
    names, members, doubted = dict[str, str](), dict[str, set[int]](), list[Entry]()
    repeated = dict[str, None]()
    for entry, found in zip(entries, meant, strict=True):
        name = _region_name(entry)
        region = names.setdefault(unicodedata.normalize("NFKC", name).casefold().rstrip("."), name)
        own = members.setdefault(region, set())
        if found[1:] and len(home) == 1 and len(near := _within(found, *home)) == 1:
            found = near
            note = Message(
                "“{name}” is taken to be {commune}, as the other communes are in that canton.",
                name=quoted(" ".join(entry.cells)),
                commune=communes()[near[0]].name,
            )
            notes.append(_placed(note, entry))
        if len(found) != 1:
            doubted.append(entry._replace(region=region))
        elif found[0] in own:
            repeated[communes()[found[0]].name] = None
        else:
            own.add(found[0])
    if len(doubted) > MOST_DOUBTS:
        problem = Message(
            "This does not look like a list of communes: {count} entries name none for certain, "
            "such as {names}.",
            count=len(doubted),
            names=some([" ".join(each.cells) for each in doubted]),
        )
        raise InputError(problem)
    if len(members) > MOST_REGIONS:
        raise InputError(Message("The list has more than {limit} regions.", limit=MOST_REGIONS))
    if repeated:
        twice = some([*repeated], 10)
        notes.append(Message("A commune repeated in a region counts once: {names}.", names=twice))
    regions = {name: sorted(own) for name, own in members.items()}
    return RegionList(regions, [*map(_doubt, doubted)], notes)


def _candidates(entry: Entry) -> tuple[int, ...]:
    """The communes that suit its name, its number and its canton."""
    first, last = meant_by(entry.cells[0]), meant_by(entry.cells[-1])
    return _within([each for each in first if each in last], entry.canton)


def _doubt(entry: Entry) -> Doubt:
    text, found = " ".join(entry.cells), _candidates(entry)
    name = quoted(text)
    if found:
        names = [communes()[each].name for each in found]
        problem = Message("“{name}” could be several communes: {names}.", name=name, names=names)
    else:
        offered = [number for cell in entry.cells for number in meant_by(cell) or _nearest(cell)]
        found = tuple(dict.fromkeys([*_within(offered, entry.canton), *offered]))
        if not any(map(meant_by, entry.cells)):
            problem = Message("There is no commune “{name}”.", name=name)
        elif _candidates(entry._replace(canton=None)):
            problem = Message(
                "There is no commune “{name}” in the canton {canton}.",
                name=name,
                canton=entry.canton,
            )
        else:
            problem = Message("The number and the name in “{name}” do not match.", name=name)
    return Doubt(entry.region, text, found, _placed(problem, entry))


def _region_name(entry: Entry) -> str:
    name = " ".join(unicodedata.normalize("NFC", entry.region).split())
    signs = (each for each in entry.region if each not in "\t\r\n\u00ad\u200d")
    if len(name) > LONGEST_NAME or {"Cc", "Cf"} & {*map(unicodedata.category, signs)}:
        problem = Message(
            "A region’s name may have at most {limit} characters, and no control characters. "
            "Rename “{name}”.",
            limit=LONGEST_NAME,
            name=quoted(name),
        )
        raise InputError(_placed(problem, entry))
    return re.sub(r"^(\d+)\.0$", r"\1", name)


@lru_cache(maxsize=4 * MOST_ENTRIES)
def meant_by(text: str) -> tuple[int, ...]:
    """The communes that it names, without the slow search for those spelled like it."""
    turned = re.sub(r"^(\D+) \(?(\d+)\)?$", r"\2 \1", text[:200].strip())  # "Sursee (1103)"
    return tuple(communes_called(number_in(text) or turned))


def _nearest(text: str) -> list[int]:
    try:
        return [] if number_in(text) else [find_commune(text)]
    except NotFound as error:
        return [number for id in error.nearest for number in communes_of(id)]


def parts_of(text: str) -> list[str]:
    """The entries of a line or a cell, without their bullets."""
    parts = (BULLET.sub("", part).strip() for part in _BETWEEN.split(text))
    return [part for part in parts if fold(part)]


def number_in(text: str) -> str:
    """The digits of a whole number, such as 0261, 1103.0 or 1’103, and nothing for other text."""
    found = _NUMBER.fullmatch(text.strip())
    return re.sub(r"\D", "", found[1]) if found else ""


def mostly(answers: Iterable[object]) -> bool:
    """Whether at least half are true."""
    said = [*map(bool, answers)]
    return 2 * sum(said) >= len(said) > 0


def is_named(text: str) -> bool:
    """Whether it is a name that some commune has."""
    return not number_in(text) and bool(meant_by(text))


def cantons_with(numbers: Iterable[int]) -> set[str]:
    """Those of some communes."""
    return {communes()[each].canton for each in numbers}


def _within(numbers: Iterable[int], canton: str | None) -> tuple[int, ...]:
    return tuple(each for each in numbers if canton in (None, communes()[each].canton))


def _placed(said: Message, entry: Entry) -> Message:
    return Finding(said, [entry.row], entry.sheet).message() if entry.row else said


def on_sheet(said: Message, sheet: str) -> Message:
    """With the sheet's name, if one is given."""
    if not sheet:
        return said
    return Message("Sheet {sheet}: {problem}", sheet=in_quotes(sheet), problem=said)
