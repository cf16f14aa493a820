"""Columns and tables that the reading would pass over, although they may change who counts."""

import re
from collections import defaultdict
from datetime import date
from itertools import pairwise

import numpy as np

from data.messages import Message, quoted
from data.reading import captions, people
from data.reading.account import REPEATS
from data.reading.dates import DateStyle
from data.reading.document import Document
from data.reading.grid import Cells
from data.reading.questions import Question
from data.reading.record_tables import RecordTable
from data.reading.roles import MISSING, Fit, matched, one_of, share
from data.reading.words import fold
from data.residents.cells import RowReader
from data.residents.columns import NOT_TODAY, ROLES
from data.residents.lines import Line

FEWEST_ROWS, OTHER_SCALES = 20, 8  # so many residents all up to this level are unusual
_FLOOR = ("niveau", "livello", "level")
ENDINGS = ("exit", "death", "status")
_BARE_DATE = re.compile(r"[^\w†]{0,3}(\d\d?\.\d\d?\.(\d\d){1,2}|\d{4}-\d\d-\d\d)")
_PER_CENT = re.compile(r"%|prozent|pour.?cent|per.?cent|anteil|quot[ae]|\bshares?\b", re.I)
_OTHER_DATES = captions.stems(
    r"\w*stuf erheb evalu valuta assess referen geb naiss nasc birth \w*impf vaccin sturz chute "
    r"cadut fall$ \w*arzt visit medec medic doctor letzt dernier ultim last$ nachst prochain "
    r"prossim next \w*verfugung directiv review kontroll contr[oô]l mutation geandert modifi updat "
    r"\w*spital hopital ospedal hospital anmeld inscri iscri"
)


def settle_levels(document: Document, table: RecordTable) -> None:
    """A second column of levels is asked about: by its heading, its values, or since it agrees."""
    columns = document.columns[table]
    if (first := columns.get("level", table.width)) >= table.width or "level" in document.chosen:
        return
    own = _levels(table, first)
    rivals = [
        at
        for at in document.unused(table)
        if not re.search(NOT_TODAY, fold(table.heading(at)))
        and (
            ROLES["level"].fit(table, at) in (Fit.HEADING_AND_VALUES, Fit.STEM_AND_VALUES)
            or (len({*own.tolist()}) > 3 and np.mean(_levels(table, at) == own) >= 0.5)
            or _looks_like_levels(table, at, own)
            or _names_other_levels(table, at, own)
        )
    ]
    if rivals:  # of a column for each month, only some agree
        dated = (at for at in document.unused(table) if captions.when(table.heading(at)))
        rivals += [at for at in dated if (share(table.records(at), people.level) or 0) > 0.8]
        both, key = sorted({first, *rivals}), "level" + document.suffix(table)
        columns["level"] = one_of(table, ROLES["level"], both, document.answers, key)
        document.passed_over[table].update(both)
    for at in document.unused(table):
        if not re.search(NOT_TODAY, fold(table.heading(at))):
            _settle_newer(document, table, at)
    _settle_scale(document, table)


def _looks_like_levels(table: RecordTable, column: int, own: np.ndarray) -> bool:
    """Whatever its heading: it spells levels out, or spans their scale where `own` does not."""
    its = _levels(table, column)
    given = its[np.isfinite(its)]
    if given.size < 0.8 * its.size or np.unique(given).size < 4:
        return False
    spelled = share(table.records(column), people.word_for_level)
    is_wider = its.size >= FEWEST_ROWS and given.max() > OTHER_SCALES and (own <= 6).all()
    return bool(is_wider or (spelled or 0) > 0.8)


def _names_other_levels(table: RecordTable, column: int, own: np.ndarray) -> bool:
    """Within longer texts, such as the lines of an invoice."""
    cells = table.records(column)
    if (share(cells, people.named_level) or 0) <= 0.8:
        return False
    its = cells.read(lambda text: np.nan if (it := people.named_level(text)) is None else it)
    return bool(np.mean(abs(its - own) > 0) > 0.5)


def _settle_newer(document: Document, table: RecordTable, column: int) -> None:
    """A column in which only some have a level, near their other one."""
    columns = document.columns[table]
    own, newer = _levels(table, columns["level"]), _levels(table, column)
    filled = table.records(column).read(bool, bool)
    if not 2 < filled.sum() < 0.8 * filled.size or not np.mean(abs(newer - own)[filled] <= 3) > 0.9:
        return
    text = Message(
        "Column {column} gives another level for some people. Does that one count?",
        column=table.name(column),
    )
    options = {"new": Message("Yes, where it is given"), "old": Message("No")}
    key = f"newer-{table.letter(column).lower()}{document.suffix(table)}"
    document.passed_over[table] |= {column, columns["level"]}
    if document.answers.to(Question(key, text, options)) == "new":
        pairs = zip(*(table.cells(at).tolist() for at in (column, columns["level"])), strict=True)
        columns["level"] = table.add_column(Cells.of(new or old for new, old in pairs))


def _settle_scale(document: Document, table: RecordTable) -> None:
    """Under a heading such as "Mobility level", low figures may be of another scale, or floors."""
    columns = document.columns[table]
    own, heading = _levels(table, columns["level"]), table.heading(columns["level"])
    is_known = ROLES["level"].fits(heading) and fold(heading) not in _FLOOR
    if own.size < FEWEST_ROWS or is_known or not (own <= OTHER_SCALES).all():
        return
    text = Message(
        "Column {column} holds nothing above {most}, which is unlike a home’s care levels. Does it "
        "hold the levels 0 to 12?",
        column=table.name(columns["level"]),
        most=int(own.max()),
    )
    options = {"levels": Message("Yes"), "other": Message("No")}
    if document.answers.to(Question("scale" + document.suffix(table), text, options)) == "other":
        document.passed_over[table].add(columns.pop("level"))


def settle_blank_levels(document: Document, table: RecordTable) -> None:
    """A list that is sorted by level may name each only once, or in a merged cell."""
    columns = document.columns[table]
    if "level" not in columns or not columns.keys() & {"id", "name", "birth", "gender"}:
        return
    cells = table.cells(columns["level"])
    filled = cells.read(bool, bool)
    is_beside = filled[: filled.sum()].all()  # a shorter table, such as one of tariffs
    if len(cells.texts) < 4 or not filled[0] or filled.mean() > 0.5 or is_beside:
        return
    text = Message(
        "Column {column} is empty in most rows. Does the level above hold for them?",
        column=table.name(columns["level"]),
    )
    options = {"yes": Message("Yes"), "no": Message("No")}
    if (
        document.answers.to(Question("level-above" + document.suffix(table), text, options))
        == "yes"
    ):
        document.passed_over.setdefault(table, set()).add(columns["level"])
        above = np.maximum.accumulate(np.arange(filled.size) * filled)
        columns["level"] = table.add_column(cells.at(above), columns["level"])


def ask_about_shares(document: Document, total: int) -> None:
    """Twelve rounded percentages add up to nearly 100."""
    texts = (text for table in document.columns for text in document.remarks(table))
    if abs(total - 100) <= 6 and any(map(_PER_CENT.search, texts)):
        text = Message(
            "The figures add up to {total}, and the table speaks of per cent. Carecast needs "
            "numbers of residents. What are they?",
            total=total,
        )
        options = {"people": Message("They are numbers of people")}
        document.answers.to(Question("per-cent", text, options))


def _levels(table: RecordTable, column: int) -> np.ndarray:
    cells = table.records(column)
    if len(cells.texts) > 100:
        return np.full(len(cells), np.nan)
    letters = {*map(fold, cells.texts)} - {""}
    if letters <= {*people.LEVEL_LETTERS} and people.are_lettered(letters):
        levels = {letter: n for n, letter in enumerate(people.LEVEL_LETTERS, 1)}
        return cells.read(lambda text: levels.get(fold(text), np.nan))
    return cells.read(lambda text: np.nan if (it := people.level(text)) is None else it)


def settle_exits(document: Document, table: RecordTable, today: date) -> None:
    """Dates that only some people have, and that lie between their entry and today."""
    columns, style = document.columns[table], DateStyle()

    def days(column: int) -> np.ndarray:
        found = table.records(column).read(lambda text: style.read(text, today.year + 30), object)
        return np.array([day.toordinal() if day else np.nan for day in found])

    for at in document.unused(table):
        role = next(
            (it for it in ENDINGS[:2] if it not in columns and it not in document.chosen), ""
        )
        cells = table.records(at)
        written = share(
            cells,
            lambda text: (
                (len(text) > 5 and (style.is_none(text) or style.read(text, 2098))) or None
            ),
        )
        if not role or _OTHER_DATES.search(fold(table.heading(at))):
            continue
        if (column := at if (written or 0) >= 0.8 else _dates_among_remarks(table, at)) is None:
            continue
        own = days(column)
        entry = days(columns["entry"]) if "entry" in columns else today.toordinal() - 30 * 365
        past = own <= today.toordinal()
        if past.all() or not past.any() or (own < entry).sum() > 0.1 * past.sum():
            continue
        text = Message(
            "Column {column} holds past dates for some people. Have they left?",
            column=table.name(at),
        )
        options = {
            "left": Message("Yes, these are their exits"),
            "here": Message("No, they live here"),
        }
        key = f"dates-{table.letter(at).lower()}{document.suffix(table)}"
        if document.answers.to(Question(key, text, options)) == "left":
            columns[role] = column


def _dates_among_remarks(table: RecordTable, column: int) -> int | None:
    """Derives a column of the dates that stand alone, or after a sign such as a typed cross."""
    cells = table.cells(column)
    dates = [found[1] if (found := _BARE_DATE.fullmatch(text)) else "" for text in cells.texts]
    return table.add_column(Cells.of(dates).at(cells.codes)) if any(dates) else None


def join_exits(document: Document, other: RecordTable) -> bool:
    """Whether a table without care gives the exits of the people in the others."""
    theirs = matched(other, ROLES, {}, None)
    endings = [role for role in ENDINGS if role in theirs]
    joined = False
    for table, columns in document.columns.items() if endings else ():
        keys = _keys(columns, theirs)
        if (
            table is other
            or not keys
            or not (lacking := [it for it in endings if it not in columns])
        ):
            continue
        rows = {who: at for at, who in enumerate(_who(other, theirs, keys)) if any(who)}
        found = [rows.get(who) for who in _who(table, columns, keys)]
        if all(at is None for at in found):
            continue
        text = Message(
            "“{name}” names some of the same people, and says who has left. Should that count?",
            name=quoted(document.label(other.blocks[0])),
        )
        options = {"join": Message("Yes"), "skip": Message("No, leave the table out")}
        if document.answers.to(Question("exits" + document.suffix(other), text, options)) == "join":
            for role in lacking:
                texts = other.cells(theirs[role]).tolist()
                own = Cells.of("" if at is None else texts[at] for at in found)
                columns[role], joined = table.add_column(own), True
    return joined


def _keys(one: dict[str, int], other: dict[str, int]) -> list[str]:
    shared = one.keys() & other.keys()
    return ["id"] if "id" in shared else sorted(shared & {"name", "first-name", "birth"})


def _who(table: RecordTable, columns: dict[str, int], keys: list[str]) -> list[tuple[str, ...]]:
    def plain(text: str) -> str:
        return "" if text.casefold() in MISSING else fold(text).lstrip("0")

    return [*zip(*(table.cells(columns[key]).read(plain, object) for key in keys), strict=True)]


def settle_namesakes(lines: list[Line], reader: RowReader) -> None:
    """Rows with one name and birth, or with one full name and all else alike, may be one person."""
    alike: dict[object, list[Line]] = defaultdict(list)
    for line in (each for each in lines if each.text("name") and not reader.counts):
        if line.text("birth") or line.text("first-name"):
            rest = () if line.text("birth") else reader.table.row(line.at)
            entry = line.number and line.text("entry")  # with two numbers, it tells two people
            alike[line.block, (line.who or ())[1:], entry, *rest].append(line)
    # The same person number is dealt with by itself.
    twice = [own for own in alike.values() if own[1:] and len({it.number or it for it in own}) > 1]
    if not twice or len({line.text("name") for line in lines}) < 2:
        return
    what = Message("The same person seems to stand in several rows.")
    finding = reader.account.findings([it.id for own in twice for it in own], what)[0].message(5)
    options = {
        "first": Message("Only each person’s first row"),
        "last": Message("Only each person’s last row"),
        "all": Message("All rows"),
    }
    text = Message("{finding} Which rows count?", finding=finding)
    answer = reader.answers.to(Question("twice" + reader.suffix, text, options, lasting=False))
    for own in twice if answer != "all" else ():
        for line in own[1:] if answer == "first" else own[:-1]:
            line.reason = REPEATS


def ask_about_repeats(lines: list[Line], reader: RowReader) -> None:
    """Without numbers, most names standing several times in a row is the sign of a journal."""
    named = [line.who for line in lines if line.text("name")]
    again = sum(one == other for one, other in pairwise(named))
    again *= len({*named}) > 1  # or else one word stands in for all names
    if "id" in reader.columns or reader.counts or again < max(FEWEST_ROWS / 2, 0.45 * len(named)):
        return
    text = Message(
        "Most people stand in several rows. Keep only one kind of row, under “Values”. Or is each "
        "row a resident?"
    )
    reader.answers.to(Question("repeats" + reader.suffix, text, {"each": Message("Yes")}))
