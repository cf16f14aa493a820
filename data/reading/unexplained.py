"""What a finished reading has guessed or passed over, put as questions that do not stop it.

The other checks know certain faults. These know what is harmless, and ask about all the rest.
"""

import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple
from zlib import crc32

import numpy as np

from data.messages import Message, column_name, quoted
from data.reading.account import HEADINGS, NOTES, OTHER_SHEETS, OTHER_TABLES, UNEXPLAINED, Account
from data.reading.corrections import FORMULA, SHEETS, Proposal, Reader
from data.reading.familiar import is_aside, is_familiar
from data.reading.formulas import columns_in
from data.reading.grid import Cells
from data.reading.questions import CHECK, Answers, Question
from data.reading.roles import MISSING, Role, share
from data.reading.values import a_number, counts_rows
from data.reading.words import column_letter, fold

MOST_TABLES, MOST_COLUMNS, MOST_ROWS, MOST_NOTES = 30, 300, 5000, 2000  # that are looked at
MOST_NAMED, MOST_QUOTED, LONGEST_QUOTE = 12, 8, 200
_ONLY_NAMING = ("id", "name", "first-name")
_WORDED = (*_ONLY_NAMING, "age", "status", "exit-reason", "gender", "scenario", "canton", "area")
_MARK = re.compile(r"[*†+?!¹²³#]|[(\[](?![A-Z]{2}\))")
_NUMBERING = re.compile(r"\b(no?|id|pos|lfd|row|zeile|ligne|riga)\b|nr\b|nummer")
_DIGIT, _FIGURES = re.compile(r"\d"), re.compile(r"[-–\d\s.,:/'’]+")


class Point(NamedTuple):
    """Something to check."""

    name: Message | str
    quotes: Sequence[str]


class Column(NamedTuple):
    """Of a table that is read."""

    name: str
    headings: list[str]  # from the top down
    cells: Cells  # in the rows that are used
    role: str
    place: int


def offer(answers: Answers) -> None:
    """Once every row is booked. Until they are answered, the questions are `answers.still_open`."""
    account, reader = answers.account, answers.reader
    if not (account and reader):
        return
    roles = reader.roles
    tables = [it for it in reader.proposals() if account.booked(it.sheet).any()][:MOST_TABLES]
    # That a column holds no kinds of stay does not say what it holds.
    asked = (each for each in answers.asked.values() if not each.key.startswith("kind-"))
    said = " ".join(str(it) for each in asked for it in (each.text, *each.options.values()))
    words = {word for role in roles.values() for word in fold(role.headings).split()}
    columns = [it for table in tables for it in _columns(account, table, tables, reader)]
    spoken = {at for it in answers.take_all(FORMULA).values() for at in columns_in(it)}
    words |= {
        word
        for it in columns
        if it.role == "region"
        for text in it.cells.texts
        for word in fold(text).split()
    }
    unasked = [each for each in columns if each.name not in said or not each.headings]
    found = {
        "roles": [*_guessed(unasked, reader, roles, words)],
        "columns": [*_passed_over([it for it in unasked if it.place not in spoken], words)],
        "marks": [*_marked(columns)],
        "notes": [*_notes(account, tables, words, SHEETS in answers.given)],
    }
    for kind, points in found.items():
        if points:
            answers.offer(_question(kind, points))


def _question(kind: str, points: list[Point]) -> Question:
    """Its key changes with what is found, so that a saved answer covers nothing new."""
    names = [*dict.fromkeys(each.name for each in points)]
    shown = names[:MOST_NAMED] + ["…"] * bool(names[MOST_NAMED:])
    quotes = [*dict.fromkeys(it for each in points for it in each.quotes)]
    text = {
        "roles": Message(
            "These roles are guessed, since the headings are not known in full – {columns}. Are "
            "they right?",
            columns=shown,
        ),
        "columns": Message(
            "These columns are not used, but may say which rows count or hold other figures: "
            "{columns}. Can they be ignored?",
            columns=shown,
        ),
        "marks": Message(
            "Some cells have a mark or a word that may be passed over, in these columns: "
            "{columns}. Can it be ignored?",
            columns=shown,
        ),
        "notes": Message(
            "These titles or notes are not understood in full, and may change what the table "
            "means: {rows}. Can they be ignored?",
            rows=shown,
        ),
    }[kind]
    about = re.sub(r"\d", "", " ".join(quotes if kind == "notes" else map(str, names)))
    key = f"{CHECK}{kind}-{crc32(about.encode('utf-8', 'replace')) % 16**4:04x}"
    cut = [quoted(" ".join(each.split()), LONGEST_QUOTE) for each in quotes[:MOST_NAMED]]
    return Question(key, text, {"yes": Message("Yes")}, quotes=cut)


def _heading_rows(account: Account, table: Proposal) -> list[int]:
    """Their places, from the top down. A row with a text in its first cell alone is a title."""
    sheet, is_heading = table.sheet, account.booked(table.sheet, [HEADINGS])
    rows = np.flatnonzero(sheet.numbers == table.heading_row).tolist()
    while rows and (at := rows[0] - 1) >= 0 and is_heading[at] and len(rows) < 4:
        is_title = not sheet.grid[at, (sheet.grid[rows[-1]] > 0).argmax() + 1 :].any()
        if (
            is_title
            or sheet.numbers[at] + 1 < sheet.numbers[at + 1]
            or ":" in "".join(sheet.row(at))
        ):
            break
        rows.insert(0, at)
    return rows


def _columns(
    account: Account, table: Proposal, tables: list[Proposal], reader: Reader
) -> Iterator[Column]:
    """Those of which the user has not spoken. One that is heeded has the role "other"."""
    sheet, heads = table.sheet, _heading_rows(account, table)
    tops = [
        it.heading_row for it in tables if it.sheet is sheet and it.heading_row > table.heading_row
    ]
    rows = np.flatnonzero(account.booked(sheet) & (sheet.numbers > table.heading_row))
    rows = rows[sheet.numbers[rows] < min(tops)] if tops else rows
    rows = rows[:: rows.size // MOST_ROWS + 1]
    beside = (it.roles for it in tables if (it.sheet, it.heading_row) == (sheet, table.heading_row))
    roles = dict.fromkeys(reader.heeded(sheet), "other")
    roles |= {at: role for each in beside for at, role in each.items()}
    settled = {at for at in roles if roles[at] == "other" and "count" not in reader.roles}
    over = [""] * len(heads)
    for at in range(min(sheet.grid.shape[1], MOST_COLUMNS) if rows.size else 0):
        own = [sheet.texts[sheet.grid[row, at]] for row in heads]
        first = next((n for n, text in enumerate(own) if text), 0)
        over = [*over[:first], *own[first:]]
        if at not in sheet.told.roles and at not in sheet.told.kept and at not in settled:
            headings = [*filter(None, over)]
            name = column_name(column_letter(at), " ".join(headings))
            yield Column(
                name,
                headings,
                Cells.among(sheet.texts, sheet.grid[rows, at]),
                roles.get(at, ""),
                at,
            )


def _guessed(
    columns: list[Column], reader: Reader, roles: Mapping[str, Role], words: set[str]
) -> Iterator[Point]:
    for name, headings, cells, role, _ in columns:
        if role in ("", *_ONLY_NAMING):
            continue
        if role == "other":  # figures may be counted, whereas words are understood one by one
            are_counts = (share(cells, a_number) or 0) > 0.5
            unknown = [
                it for it in headings if are_counts and not (is_familiar(it, words) or is_aside(it))
            ]
        else:
            known = [reader.knows(role, it) for it in (*headings, " ".join(headings))]
            others = (it for it, is_known in zip(headings, known, strict=False) if not is_known)
            unknown = [] if known[-1] else [it for it in others if not is_familiar(it)]
            suiting = share(cells, roles[role].read)
            unknown = unknown if any(known) and (suiting is None or suiting >= 0.5) else [""]
        if unknown:
            label = roles[role].label if role in roles else Message("Used otherwise")
            yield Point(Message("{name}: {value}", name=label, value=name), ())


def _passed_over(columns: list[Column], words: set[str]) -> Iterator[Point]:
    for name, headings, cells, _, place in (each for each in columns if not each.role):
        texts = [it for it in cells.texts if it.casefold() not in MISSING]
        if not texts or is_aside(" ".join(headings)):
            continue
        is_numbered = len(texts) == len(cells) and all(it.rstrip(".").isdecimal() for it in texts)
        is_numbered = is_numbered and bool(headings and _NUMBERING.search(fold(headings[-1])))
        if is_numbered or (not place and counts_rows(cells)):
            continue
        if len(cells.texts) == 1 and is_familiar(" ".join([*headings, *texts]), words):
            continue
        if len(texts) > max(0.9 * len(cells), 5) and not any(map(_DIGIT.search, texts)):
            continue  # names
        counts, given = Counter(cells.counts()), {*texts}
        most = [text for text, _ in counts.most_common() if text in given]
        unlike = {re.sub(r"[\w.,'’]+", "", text): text for text in most[::-1]}  # such as negatives
        most = [*dict.fromkeys([*[*unlike.values()][::-1][:3], *most])][:MOST_QUOTED]
        yield Point(name, [f"{' '.join(headings) or name}: {' · '.join(most)}"])


def _marked(columns: list[Column]) -> Iterator[Point]:
    """Signs that only some cells have, and words beside figures that most cells lack."""
    for name, _, cells, role, _ in (each for each in columns if each.role not in ("", "other")):
        if _FIGURES.fullmatch("".join(cells.texts)):
            continue
        counts = {text: n for text, n in cells.counts().items() if text.casefold() not in MISSING}
        marks = {it: "".join(_MARK.findall(it)).replace("+" * (role == "age"), "") for it in counts}
        odd = [text for text in marks if marks[text]] if len({*marks.values()}) > 1 else []
        words = {it: _FIGURES.sub("", it) for it in counts if _DIGIT.search(it)}
        kinds = Counter[str]()
        for text in words if role not in _WORDED else ():
            kinds[words[text]] += counts[text]
        for usual, _ in (it for it in kinds.most_common(1) if 2 * it[1] > kinds.total()):
            odd += [text for text in words if words[text] != usual]
        if examples := {(marks[text], words.get(text)): text for text in odd}:
            yield Point(name, [" · ".join([*examples.values()][:MOST_QUOTED])])


def _notes(
    account: Account, tables: list[Proposal], words: set[str], has_chosen: bool
) -> Iterator[Point]:
    """Also sheets and tables that are not read, which may hold a legend."""
    reasons = [UNEXPLAINED, HEADINGS, NOTES, OTHER_TABLES, *[OTHER_SHEETS] * (not has_chosen)]
    seen = {it.sheet.row(at) for it in tables for at in _heading_rows(account, it)}
    for sheet in account.sheets[:MOST_TABLES]:
        rows = np.flatnonzero(account.booked(sheet, reasons))[:MOST_NOTES].tolist()
        texts = {
            at: " ".join(filter(None, row)) for at in rows if (row := sheet.row(at)) not in seen
        }
        if strange := {at: text for at, text in texts.items() if not is_familiar(text, words)}:
            finding = account.findings(account.ids(sheet)[[*strange]], UNEXPLAINED)[0]
            yield Point(finding.place(5), [*strange.values()])
    if remarks := [
        it for sheet in account.all for it in sheet.remarks if not is_familiar(it, words)
    ]:
        yield Point(Message("comments or text boxes"), remarks)
