"""Tables beside the records that name the same people, such as a sheet of entries and exits."""

from operator import attrgetter

import numpy as np

from compute.fitting.clock import holds_dates
from compute.fitting.covariates import Indices
from compute.fitting.labels import MEANINGS
from compute.fitting.source import Source, either, filled
from compute.markov import Floats
from compute.markov.units import Mask
from data.assessments import ROLES
from data.messages import Message, quoted
from data.reading.account import OTHER_TABLES
from data.reading.blocks import standing_of
from data.reading.captions import Standing
from data.reading.document import Document
from data.reading.grid import Cells
from data.reading.questions import WAIVER, Question
from data.reading.record_tables import RecordTable
from data.reading.values import a_date, counts_rows
from data.reading.words import fold, number_key
from data.residents.columns import ROLES as RESIDENT

OF_STAYS = ("entry-date", "exit-date", "death-date", "end-date", "exit-reason")
FEWEST_STATELESS, STATELESS_SHARE = 10, 0.05  # of the stays, for a question
_ENDINGS: dict[Standing | None, str] = {Standing.DEAD: "died", Standing.LEFT: "discharged"}


def tells_of_stays(document: Document, table: RecordTable) -> bool:
    """Whether it names the same people, and says how their stays ended."""
    columns = document.columns[table]
    if (number := _numbers(document, table)) is None:
        return False
    standings = {*map(standing_of, table.blocks)}
    are_dead, has_exits = standings == {Standing.DEAD}, "exit-date" in columns
    of_exits = "exit-reason" in columns or not standings.isdisjoint(_ENDINGS)
    if of_exits and not {"exit-date", "death-date"} & columns.keys():
        for role in columns.keys() & ("period-to",) or columns.keys() & ("time",):
            columns["death-date" if are_dead else "exit-date"] = columns.pop(role)
    if not {"exit-date", "death-date"} & columns.keys():
        return False
    is_mixed = Standing.DEAD in standings if has_exits else len(standings) > 1
    if is_mixed and not {"exit-reason", "death-date"} & columns.keys():
        columns["exit-reason"] = _reasons_by_block(document, table, number)
    _reduce(document, table, number)
    return True


def _reasons_by_block(document: Document, table: RecordTable, number: int) -> int:
    """Derives them where sheets with the same headings list deaths, discharges or other events."""
    meant = {block: _ENDINGS.get(standing_of(block)) for block in table.blocks}
    unknown = {block: document.label(block) for block in meant if not meant[block]}
    options = {it: MEANINGS[it] for it in ("died", "discharged")}
    questions = {
        name: Question(
            f"dates-{fold(name).replace(' ', '-')[:30]}",
            Message(
                "The table “{name}” names the same people. What happened on its dates?",
                name=quoted(name),
            ),
            options | {"none": Message("Leave those rows out")},
            name,
        )
        for name in unknown.values()
    }
    answers = dict(zip(questions, document.answers.to_all([*questions.values()]), strict=True))
    meant |= {block: answers[name] for block, name in unknown.items()}
    document.leave_out_blocks([block for block in meant if meant[block] == "none"], OTHER_TABLES)
    # A list of all exits holds the deaths too.
    who = map(number_key, table.cells(number).tolist())
    when = table.cells(document.columns[table]["exit-date"]).read(a_date, object)
    exits = [*zip(who, when, strict=True)]
    own = zip(exits, table.block_of, strict=True)
    deaths = {each for each, at in own if meant[table.blocks[at]] == "died"}
    return table.add_column(Cells.of("died" if it in deaths else "discharged" for it in exits))


def holds_exits(document: Document, table: RecordTable) -> bool:
    """Asks about a table that names the same people, and that nothing else explains."""
    suffix, columns = document.suffix(table), document.columns[table]
    asked = any(role + suffix in document.answers.asked for role in ("id", "time", "state"))
    if (number := _numbers(document, table)) is None:
        return False
    told = "entry-date" in table.told(attrgetter("roles")).values()
    options: dict[str, Message] = {
        table.letter(at): Message("Yes, in column {column}", column=table.name(at))
        for at in range(table.width)
        if at not in (columns.get("entry-date"), *document.idle(table))
        and RESIDENT["birth"].fit(table, at) is None
        and holds_dates(table.records(at))
    }
    text = Message(
        "The table “{name}” names the same people, but was not understood. Does it hold their "
        "dates of exit?",
        name=quoted(document.label(table.blocks[0])),
    )
    question = Question("exits" + suffix, text, options | {"none": Message("No")})
    settled = not options and (asked or told or "entry-date" in columns)
    if not settled and (letter := document.answers.to(question)) != "none":
        columns["exit-date"] = table.column_named(f"#{letter}")
    elif "entry-date" not in columns:
        return False
    _reduce(document, table, number)
    return True


def _reduce(document: Document, table: RecordTable, number: int) -> None:
    columns = document.columns[table]
    for role in [*columns]:
        if role not in OF_STAYS:
            del columns[role]
    columns["id"] = number


def _numbers(document: Document, table: RecordTable) -> int | None:
    """Its column with the people of the main table."""
    main, own = document.main, document.columns[document.main]["id"]
    known = {*map(number_key, main.records(own).texts)} - {""}
    likely = [document.columns[table].get("id"), table.like(main, own)]
    others = [
        at
        for at in range(table.width)
        if ROLES["id"].fits(table.heading(at)) or not counts_rows(table.records(at))
    ]
    for at in (at for at in (*likely, *others) if at is not None):
        its = {*map(number_key, table.records(at).texts)} - {""}
        among = min(len(its), len(known)) if at in likely else max(len(its), len(known))
        if 2 * len(its & known) > among:
            return at
    return None


def join(source: Source, people: Indices) -> None:
    """Gives each row what the side tables say of its stay. `people` are the document's rows'."""
    document, ids = source.document, source.document.record_ids()
    for table in source.sides:
        rows = np.flatnonzero(source.table_of == [*document.columns].index(table))
        roles = [role for role in OF_STAYS if role in document.columns[table]]
        cells = {role: source.whole(role).at(rows) for role in roles}
        ends = [source.clock.read(cells[it]) for it in ("exit-date", "death-date") if it in roles]
        entry = source.clock.read(source.whole("entry-date").at(rows))
        at = _stay_of(source, people[rows], np.fmin.reduce(ends) if ends else None, entry)
        found = people[rows][at] == source.person
        if 2 * np.unique(at[found]).size < min(rows.size, np.unique(source.person).size):
            _ask_about_strangers(document, table)
        elif "entry-date" in roles:
            stateless = ~np.isin(people[rows], source.person)
            _ask_about_stateless(document, table, stateless, entry >= np.nanmin(source.times()))
        for role in roles:
            own = source.cells(role)
            source.put(role, either(found & ~filled(own), cells[role].at(at), own))
        document.account.use(ids[rows[at[found]]], Message("entries and exits"))
        document.account.leave_out(ids[rows], Message("of stays without a state"))


def _stay_of(source: Source, person: Indices, ends: Floats | None, entry: Floats) -> Indices:
    """For each row, its person's first stay that has not ended yet, or else their last."""
    time = np.nan_to_num(source.times())
    if ends is None:  # the last that has begun, which is the same with time running backwards
        ends, time = -entry, -time
    keys = np.empty(person.size, complex)
    keys.real, keys.imag = person, np.nan_to_num(ends, nan=np.finfo(float).max)
    order = np.argsort(keys, kind="stable")
    at = np.minimum(np.searchsorted(keys[order], source.person + 1j * time), order.size - 1)
    return np.asarray(order[np.where(person[order][at] > source.person, at - 1, at)])


def _ask_about_strangers(document: Document, table: RecordTable) -> None:
    text = Message(
        "Most rows of the table “{name}” cannot be matched with a person of the records, so "
        "their exits are lost. Go on all the same?",
        name=quoted(document.label(table.blocks[0])),
    )
    options = {WAIVER: Message("Yes, go on without them")}
    document.answers.to(
        Question("unmatched" + document.suffix(table), text, options, lasting=False)
    )


def _ask_about_stateless(
    document: Document, table: RecordTable, stateless: Mask, is_within: Mask
) -> None:
    """A log of changes lacks those whose level never changed, and so most short stays."""
    lost, total = int((stateless & is_within).sum()), int(is_within.sum())
    if lost >= max(FEWEST_STATELESS, STATELESS_SHARE * total):
        text = Message(
            "In the table “{name}”, {count} of {total} stays have no state in the records, so a "
            "fit would mislead. If the records hold only changes, add each stay’s first level to "
            "them. Go on all the same?",
            name=quoted(document.label(table.blocks[0])),
            count=lost,
            total=total,
        )
        options = {WAIVER: Message("Yes, go on without them")}
        key = "stateless" + document.suffix(table)
        document.answers.to(Question(key, text, options, lasting=False))
