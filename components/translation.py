"""The one function that all visible text passes through, and the number formats."""

import math
import os
import re
from collections.abc import Mapping
from contextvars import ContextVar
from datetime import date
from decimal import Decimal
from functools import cache, lru_cache
from numbers import Real

from components.catalogue import Catalogue
from data.messages import Message, Phrase, filled, without_context
from data.tables import CATALOGUES

LANGUAGES = {"de": "Deutsch", "fr": "Français", "it": "Italiano", "en": "English"}
_MARKS = {"de": ".’", "fr": ",’", "it": ".’", "en": ".’"}  # as in Switzerland
LANGUAGE_KEY = "lang"  # in a link
Texts = Mapping[str, str | list[str]]  # translated, by the key of their place on a page
# Each request sets its own. The command line takes it from the environment.
_FIRST = os.environ.get("CARECAST_LANGUAGE", "").lower()
language = ContextVar("language", default=_FIRST if _FIRST in LANGUAGES else "en")
# The point of "CHF 2 Mio." also ends its sentence.
_AFTER_ABBREVIATION = re.compile(r"(?<=\d\u00a0(?:Mio|Mrd|mio|mia)\.)\.")


@cache
def catalogue(code: str) -> Catalogue:
    """The sentences of one language, read when first needed."""
    return Catalogue(None if code == "en" else CATALOGUES / f"{code}.po")


def t(message: str | Message, /, **args: object) -> str:
    """A whole sentence in the reader's language, with its named placeholders filled.

    Values are inserted as they are and never read as a template. A number is formatted, so
    give a calendar year as text. `{count:bed|beds}` is the form that the value `count` needs.
    """
    if isinstance(message, Phrase):
        message = message.message
    if isinstance(message, Message):
        args, message = {**message.args}, message.id
    sentence = without_context(catalogue(language.get()).gettext(message))
    if not args and "{" not in sentence:
        return sentence
    text = filled(sentence, {name: _text(arg) for name, arg in args.items()}, language.get())
    return _AFTER_ABBREVIATION.sub("", text) if ".." in text else text


def as_title(sentence: str) -> str:
    """Without its full stop, unless that is also the point of "Mio."."""
    return sentence if _AFTER_ABBREVIATION.search(f"{sentence}.") else sentence.removesuffix(".")


def shown(label: str | Message) -> str:
    """A label that may be the user's own, which stays as it is, or one of ours."""
    return _text(label)


def number(value: float, decimals: int | None = 0) -> str:
    """84’300.5, with so many decimals, or with as many as it needs if `decimals` is None."""
    return _number(value, decimals, separators())


@lru_cache(maxsize=4096)
def _number(value: float, decimals: int | None, marks: str) -> str:
    if not math.isfinite(value):
        return str(value)
    rounded = round(float(value), 10 if decimals is None else decimals) + 0.0  # never "-0"
    if abs(rounded) >= 1e15:
        return f"{rounded:.3g}"
    # Babel's own formatter takes a pair of Swiss apostrophes for quotation marks, and drops it.
    places = (
        -int(Decimal(repr(rounded)).normalize().as_tuple().exponent)
        if decimals is None
        else decimals
    )
    text = f"{rounded:,.{max(places, 0)}f}"
    return text.translate(str.maketrans(".,-", f"{marks}−"))


def about(value: float, digits: int = 3) -> str:
    """A modelled amount, to no more digits than the model can support."""
    return number(round(value, last_digit(value, digits)))


def last_digit(value: float, digits: int = 3) -> int:
    """Where `about` rounds an amount, as `round` counts it: 0 for ones, −1 for tens."""
    return min(digits - 1 - math.floor(math.log10(abs(value))), 0) if value else 0


def chf(value: float) -> str:
    """A modelled amount of money."""
    return t("CHF\u00a0{amount}", amount=about(value))


def price(value: float) -> str:
    """The figure of a tariff, exactly: 23, 9.60 or 9.605."""
    return number(value, 2 if round(value, 2) == value != round(value) else None)


def exact_chf(value: float) -> str:
    """A tariff."""
    return t("CHF\u00a0{amount}", amount=price(value))


def large_chf(value: float) -> str:
    """A budget, in millions or billions."""
    if value < 999_500:
        return chf(value)
    billions = value >= 999.5e6
    amount = value / (1e9 if billions else 1e6)
    digits = number(amount, 2 if amount < 9.995 else 1 if amount < 99.95 else 0)
    if billions:
        return t("CHF\u00a0{amount}\u00a0bn", amount=digits)
    return t("CHF\u00a0{amount}\u00a0m", amount=digits)


def signed_chf(amount: float) -> str:
    """A change in a budget, or a result."""
    sign = "" if abs(amount) < 0.5 else "+" if amount > 0 else "−"
    return sign + large_chf(abs(amount))


def signed(text: str) -> str:
    """A formatted number as a change: +12, −12 or 0."""
    return text if text.startswith("−") or not text.strip("0.,") else f"+{text}"


def change(ratio: float, decimals: int = 0) -> str:
    """A ratio to an earlier value as a change: 1.51 is +51%."""
    return t("{value}%", value=signed(number(100 * (ratio - 1), decimals)))


def percent(share: float, decimals: int = 0) -> str:
    """A share of 1 as a percentage. One that is not quite 0 or 100 never reads as if it were."""
    step = 10.0**-decimals
    if 0 < 100 * share <= step / 2:
        return t("under {value}%", value=number(step, decimals))
    if 1e-9 < 100 - 100 * share <= step / 2:
        return t("over {value}%", value=number(100 - step, decimals))
    return t("{value}%", value=number(100 * share, decimals))


def in_months(months: float) -> str:
    """A modelled time in months."""
    return t(
        "{months}\u00a0{months:month|months}", months=number(months, 1 if months < 9.95 else 0)
    )


def duration(months: float) -> str:
    """A modelled time, in months up to two years and in years beyond."""
    if months < 23.5:
        return in_months(months)
    return t("{years}\u00a0{years:year|years}", years=number(months / 12, 1))


def years(count: float) -> str:
    """A modelled time that is given in years."""
    return duration(12 * count)


def span(months: float) -> str:
    """A time that the user chose, exactly."""
    if months > 12 and months % 12 == 0:
        return t("{years}\u00a0{years:year|years}", years=months / 12)
    return t("{months}\u00a0{months:month|months}", months=months)


def long_date(day: date) -> str:
    """21 December 2026."""
    from babel.dates import format_date  # slow to import, and few commands print a date

    return format_date(day, "long", f"{language.get()}_CH")


def separators() -> str:
    """The decimal mark and the group mark, for charts."""
    return _MARKS[language.get()]


def _text(value: object) -> str:
    if isinstance(value, Message | Phrase):
        return t(value)
    if isinstance(value, str):
        return value
    if isinstance(value, list | tuple):
        return ", ".join(_text(item) for item in value)
    return number(float(value), None) if isinstance(value, Real) else str(value)
