"""Texts with several labels in them: a heading such as "Frauen 65-69", or a title."""

import re
from collections.abc import Hashable
from functools import lru_cache

from data.populations import labels
from data.populations.labels import (
    COUNT_WORDS,
    OTHER,
    READERS,
    SCENARIO_CODE,
    TOTAL,
    TOTAL_WORDS,
    Facts,
)
from data.reading.people import GENDER_WORDS
from data.reading.words import fold

WORDING = "wording"  # a heading's own words for its nationality
FEMININE = "feminine"  # a heading's fact until the other headings are known


def genders_in(text: str) -> set[str]:
    """The genders that running text speaks of, as in "Weibliche Bevölkerung"."""
    words = [word for word in fold(text).split() if len(word) > 2]
    found = {str(labels.gender(word) or labels.gender(word[:-1])) for word in words}
    if any(word.endswith("rinnen") or labels.is_feminine(word) for word in words):
        found |= {"female", "male"} if "und" in words else {"female"}
    return found & GENDER_WORDS.keys()


def in_title(title: str) -> dict[str, set[Hashable]]:
    """The years and the scenarios that a title names."""
    words = labels.with_century(title)
    years = {
        labels.year(word) for word in re.findall(r"\b\d{4}[pe]?\b", SCENARIO_CODE.sub("", words))
    }
    scenarios = {labels.scenario(code[0]) for code in SCENARIO_CODE.finditer(words)}
    if not scenarios and re.search("s[zc]enario|variant", words):
        scenarios = {labels.scenario(word) for word in words.split()} - {None}
    return {"year": years - {None}, "scenario": scenarios}


def is_wanted(heading: str) -> bool:
    """Whether nothing in a heading rules out the counts under it."""
    return OTHER not in (heading_facts(heading) or {}).values()


@lru_cache(maxsize=4096)
def heading_facts(heading: str) -> Facts | None:
    """What a heading says of the counts under it: "Frauen 65-69" gives a gender and ages.

    None if it is no heading of counts. A total is filed under the role it names, or else "total".
    """
    words = heading.replace("_", " ").split()
    return _facts(tuple(words)) if 0 < len(words) <= 30 else None


@lru_cache(maxsize=4096)
def _facts(words: tuple[str, ...]) -> Facts | None:
    """Read the shortest phrase that leaves a readable rest, unless the whole is one label."""
    if not words:
        return {}
    for length in (len(words), *range(1, len(words))):
        first = _phrase(" ".join(words[:length]))
        rest = None if first is None else _facts(words[length:])
        if first is not None and rest is not None and first.keys().isdisjoint(rest):
            return {**first, **rest}
    return None


def _phrase(text: str) -> Facts | None:
    words = fold(text).split()
    if set(words) <= COUNT_WORDS | {"de", "di", "of", "obs"}:
        return {}
    if labels.is_total(text):
        named = " ".join(word for word in words if word not in TOTAL_WORDS)
        role = labels.column_role(named) if named else TOTAL
        return {role: TOTAL} if role else None
    if (found := labels.nationality(text)) is not None:
        feminine = {FEMININE: True} if labels.is_feminine(text) else {}
        return {"nationality": found, WORDING: text, **feminine}
    for role in ("year", "gender", "age", "canton"):
        if (found := READERS[role](text)) is not None:
            return {role: found}
    # These two are recognised by a part, so they must not swallow the labels beside them.
    beside = re.sub(r"\b(31|1|1er|1st)\b", "", SCENARIO_CODE.sub("", " ".join(words))).split()
    if any(word.isdecimal() or labels.gender(word) or labels.nationality(word) for word in beside):
        return None
    both = {role: found for role in ("scenario", "measure") if (found := READERS[role](text))}
    return both or None
