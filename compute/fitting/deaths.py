"""When people died, from a column of dates, a yes/no column, or a reason of exit."""

import numpy as np

from compute.fitting.covariates import Indices
from compute.fitting.source import column_name
from compute.markov import Floats
from compute.markov.units import Mask
from data.assessments import ALIVE_WORDS, says_dead
from data.messages import Message
from data.reading import captions
from data.reading.document import Document
from data.reading.grid import Cells
from data.reading.questions import Question
from data.reading.roles import MISSING
from data.reading.words import fold


def flags_in(cells: Cells) -> Mask | None:
    """Who is marked as dead, if a column holds marks or words and no times."""
    words = [text for text in cells.texts[:30] if text.casefold() not in MISSING]
    known = (
        captions.yes_or_no(text) is not None
        or (
            not any(map(str.isdigit, text))
            and (captions.standing(text) or fold(text) in ALIVE_WORDS)
        )
        for text in words
    )
    if not (words and all(known)):
        return None
    return cells.read(lambda text: captions.yes_or_no(text) or says_dead(text), bool)


def flagged_deaths(
    document: Document, flags: Mask, person: Indices, time: Floats, ends: Floats, known: Mask
) -> Floats:
    """By row, the time of a death that is only marked, unless that person's death is `known`.

    It is their end of observation. Without one it is their last row, which is sure only if no
    earlier row has the mark.
    """
    flags = flags & ~np.isin(person, person[known])
    last = np.full(person.max() + 2, -np.inf)
    np.fmax.at(last, person, time)
    undated = flags & ~np.isin(person, person[np.isfinite(ends)])
    if (undated & (time < last[person])).any():
        text = Message(
            "Column {column} says who died, but not when. Is their last row the day of death?",
            column=column_name(document, "death-date"),
        )
        options = {"last-row": Message("Yes"), "ignore": Message("No, ignore the column")}
        if document.answers.to(Question("died", text, options)) == "ignore":
            undated[:] = False
    at_end = np.isin(person, person[flags]) & np.isfinite(ends)
    return np.select([at_end, undated], [ends, last[person]], np.nan)
