"""Which rows are of one person. A number is held against what else the rows say of them."""

from operator import attrgetter
from unicodedata import normalize

import numpy as np

from compute.fitting.covariates import Indices
from compute.fitting.source import Source, filled, grouped
from data import record_words as words
from data.assessments import is_gender, may_count_rows, says_dead
from data.messages import Message
from data.reading import captions, people, values
from data.reading.account import HEADINGS
from data.reading.grid import Cells
from data.reading.questions import WAIVER, Question
from data.reading.words import fold, number_key
from data.residents.columns import ROLES as RESIDENT

FEWEST_BLANK, HARDLY_EVER = 0.1, 0.05  # shares of the rows
FEWEST_CLASHES, FEWEST_LINKED, MOST_HOMES = 3, 10, 200
SAME, DIFFERENT = Message("The same people"), Message("Different people")


def identify(source: Source) -> Indices:
    """Sets each row's person, and gives those of all the document's rows."""
    _ask_about_kept(source)
    _carry_down(source)
    ids = _linked(source, _numbers(source))
    given = sorted(
        np.flatnonzero(filled(Cells(ids.texts, np.arange(len(ids.texts))))).tolist(),
        key=ids.texts.__getitem__,
    )
    places = np.full(len(ids.texts), -1)
    places[given] = np.arange(len(given))
    everyone = _by_sheet(source, places[ids.codes])
    source.person = everyone[source.origin]
    return everyone


def leave_out_headers(source: Source) -> None:
    """A row that only names the person of the rows below has given them all that it holds."""
    if source.first_rows is not None:
        heads = np.bincount(source.first_rows, minlength=source.first_rows.size)[source.origin] > 1
        observed = filled(source.cells("time")) | filled(source.cells("state"))
        source.leave_out(heads & ~observed, HEADINGS)


def _carry_down(source: Source) -> None:
    """A report names a person in their first row only. The rows below must then run in order."""
    ids = source.whole("id")
    if "" not in ids.texts:
        return
    blank = ids.codes == ids.texts.index("")
    first = np.maximum.accumulate(np.arange(blank.size) * ~blank)
    below = (blank & ~blank[first] & (source.table_of == source.table_of[first]))[source.origin]
    if below.mean() < FEWEST_BLANK:
        return
    repeated = (np.diff(ids.codes) == 0) & ~blank[1:]
    steps = np.diff(source.clock.read(source.whole("time").at(source.origin)), prepend=0)[below]
    astray = min((steps < 0).sum(), (steps > 0).sum())
    if max(astray, repeated.sum()) <= HARDLY_EVER * below.sum():
        source.first_rows = np.arange(blank.size)
        source.first_rows[source.origin[below]] = first[source.origin[below]]
        source.notes.append(Message("Rows without a person number belong to the person above."))


def _ask_about_kept(source: Source) -> None:
    """A value that stands in a person's first row only cannot choose their other rows."""
    table = source.document.main
    block, number = table.blocks[0], source.columns["id"]
    for at in table.told(attrgetter("kept")) if number < table.width else ():
        cells = block.sheet.grid[np.ix_(block.rows, block.left + np.array([number, at]))]
        if (~cells.any(1)).mean() >= FEWEST_BLANK:
            text = Message(
                "Column {column} is filled only in each person’s first row, so it cannot choose "
                "their other rows. Go on all the same?",
                column=table.name(at),
            )
            source.answers.to(Question("kept", text, {WAIVER: Message("Yes")}, lasting=False))


def _numbers(source: Source) -> Cells:
    """A surname alone tells nobody apart, so the first name and the birth are added to it."""
    document, ids = source.document, source.whole("id")
    table, heading = document.main, source.heading("id")
    if not "".join(ids.texts).isascii():  # an accent or a digit can be typed in several ways
        ids = Cells.of(normalize("NFKC", text) for text in ids.texts).at(ids.codes)
    own = ids.at(source.origin) if source.sides else ids
    if "id" not in document.chosen and len(own.texts) < len(own) and may_count_rows(heading, own):
        text = Message(
            "Column {column} runs 1, 2, 3, … again and again. Is it the person’s number? If it "
            "only counts the rows, say which column names the person.",
            column=source.name("id"),
        )
        source.answers.to(Question("counter", text, {"person": Message("Yes")}))
    keys = {number_key(it): it for it in own.texts}
    if _are_respelled(source, len(own.texts) - len(keys)):
        ids = Cells.of(keys.get(number_key(it), it) for it in ids.texts).at(ids.codes)
    if not RESIDENT["name"].fits(heading):
        return ids
    more = [
        at
        for at in range(table.width)
        if any(RESIDENT[role].fits(table.heading(at)) for role in ("first-name", "birth"))
        and at not in document.idle(table)
    ]
    document.also_used.update(more)
    parts = (each.tolist() for each in (ids, *map(source.whole, more)))
    return Cells.of(name and " ".join([name, *rest]) for name, *rest in zip(*parts, strict=True))


def _linked(source: Source, ids: Cells) -> Cells:
    """After a change of software, a column may give the number that a person had before."""
    table, known = source.document.main, {*ids.texts} - {""}
    for at in source.unused():
        cells = source.whole(at)
        named = {*cells.texts} - {""}
        if len(named) < FEWEST_LINKED or not named <= known or "" not in cells.texts:
            continue
        links = {pair for pair in zip(ids.tolist(), cells.tolist(), strict=True) if all(pair)}
        if len(links) > len(named) or named & (earlier := dict(links)).keys():
            continue
        text = Message(
            "Column {column} holds the numbers of other people. Is it the number that a person "
            "had before?",
            column=table.name(at),
        )
        options = {"same": Message("Yes"), "different": Message("No")}
        if source.answers.to(Question(f"earlier-{table.letter(at)}", text, options)) == "same":
            source.document.also_used.add(at)
            return Cells.of(earlier.get(it, it) for it in ids.texts).at(ids.codes)
    return ids


def _are_respelled(source: Source, twins: int) -> bool:
    """Whether numbers that differ only in how they are written are one. A side table's are."""
    if not twins:
        return bool(source.sides)
    text = Message(
        "Person numbers that are written in two ways, such as 007 and 7: {count}. Are they the "
        "same people?",
        count=twins,
    )
    options = {"same": SAME, "different": DIFFERENT}
    return source.answers.to(Question("spellings", text, options)) == "same"


def _by_sheet(source: Source, person: Indices) -> Indices:
    """Sheets of different homes may share numbers."""
    names = [block.sheet.name for table in source.tables for block in table.blocks]
    if len({*names}) < 2 or all(map(captions.when, names)):
        return person
    places = {name: at for at, name in enumerate(names, 1)}
    sheet = np.concatenate(
        [
            np.array([places.get(block.sheet.name, 0) for block in table.blocks])[table.block_of][
                ~table.is_total
            ]
            for table in source.document.columns
        ]
    )
    apart = grouped(person, sheet)
    if _splits(source, person, apart):
        text = Message("Some person numbers stand on several sheets. Are they the same people?")
        options = {"same": SAME, "different": DIFFERENT}
        if source.answers.to(Question("sheets", text, options)) == "different":
            return apart
    return person


def _splits(source: Source, person: Indices, apart: Indices) -> int:
    """How many more people there would be."""
    return np.unique(apart[source.origin]).size - np.unique(person[source.origin]).size


def tell_apart(source: Source, everyone: Indices) -> Indices:
    """Asks where one number has two homes, births or genders, or clashes that a column resolves."""
    table, idle = source.document.main, source.document.idle(source.document.main)
    heeded = {*source.columns.values(), *idle}
    headings = {at: table.heading(at) for at in range(table.width) if at not in heeded}
    homes = [at for at, text in headings.items() if words.HOME.fullmatch(fold(text))]
    births = [at for at, text in headings.items() if RESIDENT["birth"].fits(text)]
    genders = [at for at, text in headings.items() if is_gender(text)]
    if (home := source.columns.get("home")) is not None:
        everyone = grouped(everyone, source.whole(home).codes)
    for key, columns in (("homes", homes), ("births", births), ("genders", genders)):
        for at in columns[:1]:
            everyone = _asked(source, everyone, key, at)
    source.person = everyone[source.origin]
    if (column := _resolving(source, [*homes, *births, *genders])) is not None:
        everyone = _asked(source, everyone, "clashes", column)
        source.person = everyone[source.origin]
    return everyone


def _asked(source: Source, person: Indices, key: str, column: int) -> Indices:
    cells, table = source.whole(column), source.document.main
    if not _splits(source, person, grouped(person, cells.codes)):
        return person
    genders = people.genders(cells.texts, table.heading(column)) if key == "genders" else {}
    said = (
        genders.get(it) or (key == "births" and values.a_date(it)) or fold(it) for it in cells.texts
    )
    codes, given = Cells.of(map(str, said)).codes[cells.codes], filled(cells) & (person >= 0)
    own = source.origin[given[source.origin]]
    usual = np.zeros(person.max() + 2, np.intp)
    usual[person[own[::-1]]] = codes[own[::-1]]
    differing = person[own][codes[own] != usual[person[own]]]
    if not (count := np.unique(differing).size):
        return person
    text = Message(
        "Person numbers whose rows differ in column {column}: {count}. Perhaps two homes share "
        "the same person numbers. Are they different people?",
        column=table.name(column),
        count=count,
    )
    options = {"different": DIFFERENT, "same" if key == "homes" else WAIVER: SAME}
    if source.answers.to(Question(key, text, options, lasting=key == "homes")) != "different":
        return person
    source.document.also_used.add(column)
    # A side table that lacks the column cannot say which of them it means.
    unsaid = np.bincount(differing, minlength=usual.size) > 0
    beside = np.ones(person.size, bool)
    beside[source.origin] = False
    person = np.where(beside & ~given & unsaid[person], -1, person)
    return grouped(person, np.where(given, codes, usual[person]))


def _resolving(source: Source, settled: list[int]) -> int | None:
    """The unused column with the fewest values by which nearly all clashes vanish."""
    if not (columns := [at for at in source.unused(MOST_HOMES) if at not in settled]):
        return None
    dead = source.cells("state").read(says_dead, bool)
    until = source.times("period-to") - 1.5 * source.clock.day
    death = source.times("death-date") + source.clock.leeway

    def clashes(person: Indices) -> int:
        one, next = source.pairs(person)
        time = source.times()
        later = (time[next] > time[one]) & (dead[one] | (death[one] < time[next]))
        return int((later | (until[one] > time[next])).sum())

    def holds_together(at: int) -> bool:
        """A doctor or an assessor would also cut up those whose rows do not clash."""
        apart = grouped(source.person, source.cells(at).codes)
        one, next = source.pairs(apart)
        gaps = (source.times()[next] - until[one] > 3 * source.clock.day).mean() if one.size else 1
        return clashes(apart) <= HARDLY_EVER * found and gaps < 0.2

    if (found := clashes(source.person)) < FEWEST_CLASHES:
        return None
    table = source.document.main
    columns = [at for at in columns if not words.has(words.HARMLESS, table.heading(at))]
    return next(
        filter(holds_together, sorted(columns, key=lambda at: len(source.cells(at).texts))), None
    )
