"""Columns with two figures in each cell, as "3076 (3054)" or "32 (1.1%)"."""

import re

import numpy as np

from data.messages import Message, quoted
from data.reading.grid import Sheet
from data.reading.questions import Answers, Question

_FIGURE = r"\d(?:[\d'’.,\s]{0,14}\d)?"
_PAIR = re.compile(rf"({_FIGURE})\s?[(\[]([-+−±]?{_FIGURE}\s?%?)[)\]]")
_FEWEST = 3


def settle(sheet: Sheet, answers: Answers) -> None:
    """Where most of a column's figures have another in brackets, the user says which count."""
    pairs = {
        code: found
        for code, text in enumerate(sheet.texts)
        if text.endswith((")", "]")) and (found := _PAIR.fullmatch(text))
    }
    if len({found[2] for found in pairs.values()}) < _FEWEST:  # "2024 (1)" has a footnote
        return
    paired = np.isin(sheet.grid, [*pairs])
    numeric = np.array([text[:1].isdecimal() for text in sheet.texts])[sheet.grid]
    paired &= (paired.sum(0) >= _FEWEST) & (2 * paired.sum(0) > numeric.sum(0))
    if not paired.any():
        return
    codes = sheet.grid[paired].tolist()
    question = answers.asked.get("brackets") or _about(pairs[codes[0]][0])
    if (answer := answers.to(question)) == "whole":
        return
    places = {text: code for code, text in enumerate(sheet.texts)}
    sheet.texts, sheet.grid = [*sheet.texts], sheet.grid.copy(order="F")
    figures = [pairs[code][1 if answer == "before" else 2] for code in codes]
    for figure in figures:
        if places.setdefault(figure, len(sheet.texts)) == len(sheet.texts):
            sheet.texts.append(figure)
    sheet.grid[paired] = [places[figure] for figure in figures]


def _about(example: str) -> Question:
    text = Message("Cells such as “{text}” hold two figures. Which counts?", text=quoted(example))
    options = {
        "before": Message("The one before the brackets"),
        "inside": Message("The one in brackets"),
        "whole": Message("Leave the cells as they are"),
    }
    return Question("brackets", text, options)
