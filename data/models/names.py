"""The names that a fit gives to what it adds, in words. Files and JSON hold them as they are."""

import re

from data.cantons import AREA_NAMES
from data.messages import Message, Phrase
from data.models.formats import PERIOD, Covariate

DEATH_NAME, LEFT_NAME = "dead", "left"  # where no label names them
BASELINE, ENTRY_AGE, AGE = "baseline", "entry_age", "age"
_EXITS = {DEATH_NAME: Message("move::dead"), LEFT_NAME: Message("move::left")}
_TERMS = {
    BASELINE: Message("rate::baseline"),
    PERIOD: Message("Time since entry"),
    ENTRY_AGE: Message("Entry age"),
    AGE: Message("covariate::age"),
    "score_mental": Message("Mental diagnoses"),
    "score_cerebrovascular": Message("Cerebrovascular diagnoses"),
    "score_nervous": Message("Diagnoses of the nervous system"),
    "score_osteoarticular": Message("Diagnoses of bones and joints"),
    "score_heart": Message("Heart diagnoses"),
    "score_tumor": Message("Tumor diagnoses"),
    "score_other": Message("Other diagnoses"),
}
_MONTHS = re.compile(r"(\d+(?:\.\d+)?)(?:–(\d+(?:\.\d+)?)|\+) m")


def state_name(name: str) -> str:
    """The user's own, unless it is an exit that no label names."""
    return Phrase.of(_EXITS[name]) if name in _EXITS else name


def move_name(origin: str, target: str) -> str:
    """Such as A→B."""
    return Phrase.of(Message("{origin}→{target}", origin=origin, target=state_name(target)))


def term_name(term: str) -> str:
    """Of a covariate, or of one of its columns in the design, as in `gender=m`."""
    name, _, category = term.partition("=")
    if name not in _TERMS:
        return term
    if not category:
        return Phrase.of(_TERMS[name])
    value = _months(category) if name == PERIOD else category
    return Phrase.of(Message("{name}: {value}", name=_TERMS[name], value=value))


def value_name(covariate: Covariate, value: str | float) -> str | float:
    """The user's own, unless it is one of the periods since entry."""
    return _months(value) if covariate.name == PERIOD and isinstance(value, str) else value


def coefficient_name(term: str) -> str:
    """Of a term of the prevalence, as in `age=70-74`."""
    kind, _, level = term.partition("=")
    if kind in ("area", "region"):
        return Phrase.of(AREA_NAMES[level]) if level in AREA_NAMES else level
    level = level.replace("-", "–")
    names = {
        "intercept": Message("Intercept"),
        "age": Message("Age {ages}", ages=level),
        "female": Message("Women"),
        "female×age": Message("Women aged {ages}", ages=level),
        "year": Message("Yearly trend"),
        "period": Message("From {year}", year=level),
    }
    return Phrase.of(names[kind])


def _months(period: str) -> str:
    if not (found := _MONTHS.fullmatch(period)):
        return period
    first = float(found[1])
    if found[2] is None:
        return Phrase.of(Message("from {first} {first:month|months} on", first=first))
    last = float(found[2])
    return Phrase.of(Message("{first}–{last} {last:month|months}", first=first, last=last))
