"""Figures as tables and people write them: 1234.5, 1'234.5, 1 234,5, 1.234,5 or 1,234.5."""

import math
import re
from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from typing import Self

import numpy as np
from numpy.typing import NDArray
from pydantic_core import SchemaValidator, core_schema

from data.messages import Message
from data.reading.grid import Typed
from data.reading.questions import Answers, Question

_SURE_GROUP_MARK = re.compile(r"(?<=\d)['’`\u2018\u00b4\u02bc \u00a0\u202f\u2009](?=\d{3}(?!\d))")
_PLAIN = {ord("−"): ord("-")} | {ord(sign) + 0xFEE0: ord(sign) for sign in "0123456789.,+-"}
_EITHER = re.compile(r"[+-]?[1-9]\d{0,2}[.,]\d{3}")
_SIMPLE = re.compile(r"-?\d+\.?\d*", re.ASCII).fullmatch
_PLAIN_SIGNS = re.compile(r"[-0-9.]*").fullmatch
# As `float` reads each, in a third of its time.
_AS_FLOATS = SchemaValidator(core_schema.list_schema(core_schema.float_schema())).validate_python
_TWO_POINTS = re.compile(r"\.\d{3}\.\d{3}")
_WRITTEN = {
    point: re.compile(
        rf"[+-]?([1-9]\d{{0,2}}(\{group}\d{{3}})+(\{point}\d*)?"
        rf"|(\d+(\{point}\d*)?|\{point}\d+)([eE][+-]?\d+)?)",
        re.ASCII,
    )
    for point, group in (".,", ",.")
}


LONGEST_TYPED = 60
COMMAS = Message("Commas are read as decimal marks.")


def is_number(text: str) -> bool:
    """Whether `text` is a number in any style."""
    return any(pattern.fullmatch(_bare(text)) for pattern in _WRITTEN.values())


@dataclass(frozen=True)
class NumberStyle:
    """Which sign a table uses as its decimal mark; None if its figures do not tell."""

    point: str | None
    note: Message | None = None

    @classmethod
    def of(cls, cells: Iterable[str], answers: Answers | None = None) -> Self:
        """The style that the figures show. 1,234 alone could mean two things; 12,5 cannot.

        With `answers`, it asks where all figures are written so.
        """
        sure, doubtful, small, ungrouped = set(), set(), False, False
        for cell in {cell for cell in cells if not isinstance(cell, Typed)}:
            bare = _bare(cell)
            if bare.isdecimal():
                small |= len(bare) <= 3
                ungrouped |= len(bare) > 3
            elif _EITHER.fullmatch(bare):
                doubtful.add(bare[-4])
            elif len(fits := [sign for sign in ".," if _WRITTEN[sign].fullmatch(bare)]) == 1:
                sure.add(fits[0])
        if len(sure) == 1:
            point = sure.pop()
            return cls(point, COMMAS if point == "," else None)
        if sure or len(doubtful) != 1 or ungrouped:
            return cls(None)
        # If every figure from 1000 up has the sign, and none below has it, it groups thousands.
        sign = doubtful.pop()
        if not small:
            if answers is None:
                return cls(None)
            if answers.to(_about_mark(sign)) == "decimals":
                return cls(sign)
        return cls("," if sign == "." else ".", Message("“1{sign}234” is read as 1234.", sign=sign))

    @classmethod
    def of_measurements(cls, cells: Iterable[str]) -> Self:
        """For times, shares and the like, where a doubtful 1.234 is a decimal and not a count."""
        given = [*cells]
        if "," not in (joined := "\n".join(given)) and not _TWO_POINTS.search(joined):
            return cls(".")
        style = cls.of(given)
        if style.point and style.note in (None, COMMAS):
            return style
        commas = any(_EITHER.fullmatch(cell) and "," in cell for cell in given)
        return cls("," if commas else ".")

    def read(self, text: str) -> float:
        """The number, or NaN if `text` is none or could mean two."""
        if isinstance(text, Typed) or text.isdecimal() or (self.point == "." and _SIMPLE(text)):
            return float(text)
        bare = _bare(text)
        values = {
            float(bare.replace("," if point == "." else ".", "").replace(",", "."))
            for point in self.point or ".,"
            if _WRITTEN[point].fullmatch(bare)
        }
        return values.pop() if len(values) == 1 else math.nan

    def read_all(self, texts: Sequence[str]) -> NDArray[np.float64]:
        """As `read`, and at once where the texts are plain numbers, or empty."""
        if self.point == "." and _PLAIN_SIGNS("".join(texts)):
            with suppress(ValueError):
                filled = [text or "nan" for text in texts] if "" in texts else texts
                return np.fromiter(_AS_FLOATS(filled), float, len(texts))
        return np.fromiter(map(self.read, texts), float, len(texts))


def to_number(value: object) -> float:
    """One number as people type it, with no others to show its style; NaN if it is none.

    A point alone is a decimal point, and so is the comma in 9,60. 1,234 could mean two things.
    """
    text = str(value).strip()
    style = NumberStyle(None if "," in text else ".")
    return style.read(text) if len(text) < LONGEST_TYPED else math.nan


def _about_mark(sign: str) -> Question:
    text = Message("The counts are written as “1{sign}234”. What does the mark mean?", sign=sign)
    options = {"thousands": Message("A thousands mark"), "decimals": Message("A decimal mark")}
    return Question("mark", text, options)


def _bare(text: str) -> str:
    return _SURE_GROUP_MARK.sub("", text.translate(_PLAIN).removeprefix("'"))
