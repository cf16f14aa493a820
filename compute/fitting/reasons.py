"""The reasons of exit in a file: whether a stay ended by death, by leaving, or not at all."""

import numpy as np

from compute.fitting.covariates import Indices
from compute.fitting.source import filled, latest_of
from compute.markov import Floats
from data.assessments import ALIVE_WORDS, names_destination, says_dead
from data.messages import Message, quoted, some
from data.reading import captions
from data.reading.document import Document
from data.reading.grid import Cells
from data.reading.questions import Question
from data.reading.words import fold

MOST_ASKED = 12  # rarer reasons that are not known count as discharges
MEANINGS = {
    "died": Message("They died"),
    "left": Message("They left alive"),
    "here": Message("They were still there"),
}


def by_reason(
    document: Document,
    rows: Indices,
    person: Indices,
    read: dict[str, Floats],
    reasons: Cells | None = None,
) -> tuple[Floats, Floats, Floats, list[Message]]:
    """By row, the times of death, of leaving and of the end of observation; and what was read."""
    death, exit, end, to = (read[it] for it in ("death-date", "exit-date", "end-date", "period-to"))
    reasons = document.cells("exit-reason") if reasons is None else reasons
    undated = np.isnan(latest_of(person, death))
    given = filled(reasons)
    when = np.where(np.isnan(exit), end, exit)
    if np.isnan(when).all():  # the reason is that of the last period's end
        when = np.where(
            to >= np.fmax(*(latest_of(person, it) for it in (to, read["time"]))), to, np.nan
        )
    # An exit's reason may stand in just one of its rows.
    ending = person + 1j * when
    settled = np.isin(
        ending, ending[reasons.read(lambda it: known_meaning(it) in ("died", "left"), bool)]
    )
    unexplained = np.isfinite(exit) & ~np.isin(ending, ending[given])
    telling = undated & ~settled & np.where(given, np.isfinite(when), unexplained)
    meanings = _meanings(document, reasons.at(telling).counts(), bool(np.isfinite(death).any()))

    def meaning(text: str) -> str:
        return meanings.get(text) or known_meaning(text) or "left"

    meant = np.where(given | telling, reasons.read(meaning, "U4"), "")
    dead, here = meant == "died", (meant == "here") & ~settled
    died = np.where(np.isnan(when), latest_of(person, when), when)
    death = np.where(dead & undated, died, death)
    staying = np.isin(ending, ending[here])
    exit = np.where(dead | staying, np.nan, np.where(given, when, exit))
    notes = [
        Message(
            "Reasons of exit – {meaning}: {reasons}.", meaning=MEANINGS[key], reasons=some(its, 12)
        )
        for key in MEANINGS
        if (
            its := [
                text
                for text, n in reasons.at(dead | np.isfinite(when)).counts().items()
                if text and n > 2 and meaning(text) == key
            ]
        )
    ]
    no_date = Message("The reason is a death, but no date is given. It is ignored.")
    lost = document.account.findings(rows[dead & undated & np.isnan(died)], no_date)
    return death, exit, np.where(here, when, end), [*notes, *(it.message(5) for it in lost)]


def known_meaning(text: str) -> str | None:
    """One of `MEANINGS`, if the words tell."""
    standing = captions.standing(text)
    if says_dead(text):
        return "died"
    if standing is captions.Standing.LEFT or names_destination(text):
        return "left"
    return "here" if standing is captions.Standing.HERE or fold(text) in ALIVE_WORDS else None


def _meanings(document: Document, counts: dict[str, int], has_deaths: bool) -> dict[str, str]:
    """Of the reasons that are not known. Beside dates of death, all of those are discharges."""
    unknown = [] if has_deaths else [text for text in counts if not known_meaning(text)]
    unknown = sorted(unknown, key=lambda text: (-counts[text], text))[:MOST_ASKED]
    questions = [
        Question(
            f"reason-{fold(text).replace(' ', '-')[:30] or 'empty'}",
            Message("What does the reason of exit “{reason}” mean?", reason=quoted(text))
            if text
            else Message("Some exits have no reason. What became of those people?"),
            MEANINGS,
            text,
        )
        for text in unknown
    ]
    return dict(zip(unknown, document.answers.to_all(questions), strict=True))
