"""Where each count and its population stand: side by side, under labelled headings, or in rows."""

from collections import defaultdict
from collections.abc import Collection, Hashable, Iterator
from typing import Any, NamedTuple

from data.messages import InputError, Message, quoted
from data.populations import labels
from data.populations.labels import TOTAL, Facts
from data.prevalence.roles import FIGURES, KEYS, NOBODY, ROLES, is_rate
from data.prevalence.rows import Pair, Place, Rows, bad
from data.reading.document import Document
from data.reading.grid import Cells, Typed
from data.reading.numbers import NumberStyle
from data.reading.questions import Question
from data.reading.record_tables import RecordTable
from data.reading.roles import matched, share
from data.reading.words import fold

OTHER_FIGURES = Message("other figures")
TWICE = Message("This figure stands twice.")
UNPAIRED = Message("A count lacks its population, or a population its count.")
MOST_MEASURES = 30
_ACROSS = ("year", "gender", "age")
Key = tuple[Hashable, ...]


class Series(NamedTuple):
    """A column of figures: whom its heading speaks of, and the rest of that heading."""

    facts: Facts
    measure: str


def figure_columns(table: RecordTable, columns: dict[str, int], idle: Collection[int]) -> list[int]:
    """Those that hold numbers, and are neither labels nor rates."""
    taken = {*idle, *(columns[role] for role in KEYS if role in columns)}
    free = (at for at in range(table.width) if at not in taken and table.heading(at))
    free = (at for at in free if not is_rate(table.heading(at)))
    return [at for at in free if (share(table.records(at), ROLES["count"].read) or 0) > 0.8]


def across(document: Document, table: RecordTable) -> dict[int, Series]:
    """The columns of figures, if their headings run through what no column holds."""
    columns = document.columns[table]
    roles = [role for role in _ACROSS if columns.get(role, table.width) >= table.width]
    figures = figure_columns(table, columns, document.idle(table)) if roles else []
    found = {at: _series(table.heading(at), roles) for at in figures}
    roles = [
        it for it in roles if len({s.facts.get(it) for s in found.values()} - {None, TOTAL}) > 1
    ]
    found = {at: _series(table.heading(at), roles) for at in figures}
    return {at: it for at, it in found.items() if roles and it.facts.keys() == {*roles}}


def _series(heading: str, roles: list[str]) -> Series:
    words, facts = heading.replace("_", " ").split()[:30], Facts()
    for role in roles:
        spans = ((at, at + n) for n in (4, 3, 2, 1) for at in range(len(words) - n + 1))
        for start, end in spans:
            if (value := labels.READERS[role](" ".join(words[start:end]))) not in (None, TOTAL):
                facts[role], words = value, words[:start] + words[end:]
                break
    if any(map(labels.is_total, words)) and facts.keys() < {*roles}:
        facts = dict.fromkeys(roles, TOTAL) | facts
        words = [word for word in words if not labels.is_total(word)]
    return Series(facts, " ".join(words))


def side_by_side(table: RecordTable, columns: dict[str, int]) -> list[Pair]:
    """A row has both figures."""
    count, population = (columns[role] for role in FIGURES)
    return [Pair(Place(at, count), Place(at, population), {}) for at in range(table.ids.size)]


def join_tables(document: Document, rows: Rows) -> bool:
    """Where the counts and the population each have a table, the main one gets the other's."""
    main, columns = document.main, document.columns[document.main]
    if len(lacked := ROLES.keys() - columns.keys()) != 1 or not lacked <= {*FIGURES}:
        return False
    (role,) = lacked
    for table in (each for each in document.tables if each is not main):
        theirs = matched(table, ROLES, {}, None, idle=document.idle(table))
        if theirs.keys() != {*KEYS, role}:
            continue
        document.columns[table] = theirs
        if role == "count":  # the population may cover more, and in finer classes
            document.main = table
            main, table, columns, theirs, role = table, main, theirs, columns, "population"
        places: dict[Key, int] = {}
        for at, key in enumerate(rows.keys(table)):
            if places.setdefault(key, at) != at and not table.is_total[at]:
                raise bad(document.account, table.ids[at], TWICE)
        found = [*_rows_for(keys := rows.keys(main), places)]
        for id, own, is_total in zip(main.ids, found, main.is_total, strict=True):
            if not (own or is_total):
                raise bad(document.account, id, UNPAIRED)
        covered, paired = {key[:-1] for key in keys}, {at for own in found for at in own}
        classes = {key[-1] for key in keys}  # one that others have must not be lacking
        for (*others, ages), at in places.items():
            if at not in paired and (*others,) in covered and ages in classes - {TOTAL}:
                raise bad(document.account, table.ids[at], UNPAIRED)
        texts = table.cells(theirs[role]).tolist()
        style = NumberStyle.of(texts)
        columns[role] = main.add_column(
            Cells.of(_sum([texts[at] for at in it], style) for it in found)
        )
        main.headings[-1] = table.headings[theirs[role]]
        document.account.use(table.ids[[*paired]], Message("counts"))
        document.account.leave_out(table.ids, OTHER_FIGURES)
        return True
    return False


def _rows_for(keys: list[Key], places: dict[Key, int]) -> Iterator[list[int]]:
    """For each key its own row, or those whose ages together make up its class."""
    classes: dict[Key, list[Any]] = defaultdict(list)
    for *others, ages in places:
        classes[*others,] += [ages] * isinstance(ages, tuple)
    for key in keys:
        if key in places or not isinstance(ages := key[-1], tuple):
            yield [places[key]] if key in places else []
            continue
        parts = sorted(it for it in classes[key[:-1]] if ages[0] <= it[0] and it[1] <= ages[1])
        fills = [ages[0], *(it[1] + 1 for it in parts)] == [*(it[0] for it in parts), ages[1] + 1]
        yield [places[*key[:-1], it] for it in parts] * fills


def _sum(texts: list[str], style: NumberStyle) -> str:
    """What is no figure stays, to be refused."""
    total = sum(0 if text in NOBODY else style.read(text) for text in texts)
    return Typed(total) if texts[1:] and total >= 0 else " + ".join(texts)


def naming_column(document: Document, table: RecordTable) -> int | None:
    """One whose labels say what each row counts: some of them name the population."""
    for at in document.unused(table):
        texts = table.records(at).texts
        if 1 < len(texts) <= MOST_MEASURES and any(_suits("population", text) for text in texts):
            return at
    return None


def _names(document: Document, table: RecordTable) -> list[str] | None:
    if (column := naming_column(document, table)) is not None:
        return table.cells(column).tolist()
    labels = [document.label(block) for block in table.blocks]
    suiting = [_suits("population", label) for label in labels]
    return [labels[at] for at in table.block_of] if any(suiting) and not all(suiting) else None


def names_measures(document: Document, table: RecordTable) -> bool:
    """Whether a column, or else the sheets' names or the subheadings, say what each row counts."""
    return _names(document, table) is not None


def by_measure(
    document: Document, rows: Rows, table: RecordTable, series: dict[int, Series]
) -> list[Pair]:
    """Pairs the figures that have the same labels, once it is known which measure is which."""
    naming = _names(document, table)
    names = naming or [""] * table.ids.size
    measures = {
        (name, at): " ".join(filter(None, (name, each.measure)))
        for name in dict.fromkeys(names)
        for at, each in series.items()
    }
    told = {role: document.columns[table].get(role) for role in FIGURES if naming is None}
    role_of: dict[str, str] = {}
    for role in FIGURES[::-1]:
        free = [each for each in dict.fromkeys(measures.values()) if each not in role_of]
        measure = measures.get(("", told.get(role) or -1))
        role_of[_chosen(document, table, role, free) if measure is None else measure] = role
        said = Message("{name}: {value}", name=ROLES[role].label, value=quoted([*role_of][-1]))
        rows.notes.append(Message("Figures in use – {figures}.", figures=said))
    found: dict[Hashable, dict[str, Place]] = {}
    for at, own in enumerate(rows.labels(table)):
        for column, each in series.items():
            if role := role_of.get(measures[names[at], column], ""):
                key = (*own.values(), *each.facts.values(), at * (naming is None))
                if found.setdefault(key, {}).setdefault(role, Place(at, column)) != (at, column):
                    raise bad(document.account, table.ids[at], TWICE)
    pairs = []
    for places in found.values():
        first = next(iter(places.values()))
        if len(places) == len(FIGURES):
            pairs.append(Pair(places["count"], places["population"], series[first.column].facts))
        elif not table.is_total[first.at] and TOTAL not in series[first.column].facts.values():
            raise bad(document.account, table.ids[first.at], UNPAIRED)
    used = {place.at for each in found.values() for place in each.values()}
    document.account.leave_out(
        table.ids[[at for at in range(len(names)) if at not in used]], OTHER_FIGURES
    )
    if table is document.main:
        document.also_used |= {place.column for pair in pairs for place in pair[:2]}
        document.also_used |= (
            set() if (named := naming_column(document, table)) is None else {named}
        )
    return pairs


def _suits(role: str, text: str) -> bool:
    return not is_rate(text) and (ROLES[role].fits(text) or ROLES[role].resembles(text))


def _chosen(document: Document, table: RecordTable, role: str, measures: list[str]) -> str:
    if len(suiting := [each for each in measures if _suits(role, each)]) == 1:
        return suiting[0]
    by_key: dict[str, str] = {}
    for at, measure in enumerate((it for it in measures if not is_rate(it)), 1):
        key = "-".join(fold(measure).split()) or "other"
        by_key[f"{key}-{at}" if key in by_key else key] = measure  # "N" is not "n"
    if not 0 < len(by_key) <= MOST_MEASURES:
        raise InputError(lacking([role]))
    text = Message("{role}: which figures hold this?", role=ROLES[role].label)
    options = {key: quoted(measure) or "–" for key, measure in by_key.items()}
    question = Question(f"{role}-figures{document.suffix(table)}", text, options)
    return by_key[document.answers.to(question)]


def lacking(roles: list[str]) -> Message:
    """Why a table cannot be read."""
    return Message(
        "The table needs columns with these headings: {names}. Or name a column, or give a value, "
        "with a correction such as role:E=count or give:year=2024.",
        names=roles,
    )
