"""From the bytes of a resident list to a census, with an account of every row."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from datetime import date

import numpy as np

from data.messages import InputError, Message
from data.reading import unexplained
from data.reading.account import NOTES, OTHER_TABLES, REPEATS, TOTALS, UNUSABLE, Account, Finding
from data.reading.captions import Standing
from data.reading.document import Document
from data.reading.people import RUG_GROUP
from data.reading.questions import Answers, Question
from data.reading.record_tables import RecordTable
from data.reading.roles import MISSING, share
from data.reading.sheets import Content
from data.reading.split_dates import month_column
from data.reading.totals import check_totals
from data.reading.words import fold
from data.residents import column_groups, doubts, parts, summaries
from data.residents.care_columns import CareColumns
from data.residents.cells import RowReader
from data.residents.census import MOST_RESIDENTS, OLDEST, YOUNGEST, Census, Group, LevelGroup
from data.residents.columns import CARE, ROLES
from data.residents.lines import REASONS, SHORT_STAYS, Kind, Line
from data.residents.presence import mark_absent, mark_empty_beds

MOST_ROWS = 200_000  # former residents included
RESIDENTS, COUNTS = Message("residents"), Message("counts of residents")
_GAP = Message("A gender, an age or a date is empty. The resident is kept.")


@dataclass(frozen=True)
class Reading:
    """The census of a list's good rows, its bad rows, and how it was understood."""

    census: Census
    bad_rows: list[Finding]
    notes: list[Message]
    account: Account


def open_list(
    content: Content,
    chosen: Mapping[str, str] | None = None,
    sheet: str = "",
    answers: Answers | None = None,
) -> Document:
    """Find the tables. `chosen` corrects the matching of columns, by role."""
    return Document(content, ROLES, chosen, sheet, answers, MOST_ROWS)


def read_list(listing: Document, today: date | None = None) -> Reading:
    """Count the residents, or raise `Unanswered`. Nothing that names a person is kept."""
    today = today or date.today()
    parts.leave_out_absent(listing)
    wide = _match(listing, today)
    parts.ask_about_unknown(listing)
    readers = [RowReader(listing, table, today) for table in listing.tables if table not in wide]
    by_reader = {reader: _lines(listing, reader) for reader in readers}
    lines = [line for own in by_reader.values() for line in own]
    for table in listing.tables:
        lines += summaries.wide_lines(listing, table, today) if table in wide else []
    _check_totals(listing, by_reader, lines)
    parts.count_each_once(listing, lines, today)

    account = listing.account
    for line in lines:
        if line.is_open:
            account.use([line.id], COUNTS if line.count != 1 or line.text("count") else RESIDENTS)
        account.leave_out([line.id], line.reason or UNUSABLE)
    for table in listing.tables:
        account.leave_out(table.ids, TOTALS)
    bad = _findings(account, ((line, line.problem) for line in lines if not line.reason))
    is_summary = bool(wide) or any(reader.counts for reader in readers)  # its rows are no people
    if is_summary:
        doubts.ask_about_shares(listing, sum(line.count for line in lines))
    short = sum(n for why, _, n in account.counts() if why == SHORT_STAYS)
    census = _census(lines, 0 if is_summary else short)
    if not census.total and not bad:
        nobody = Message("The list holds nobody who lives in the home today.")
        raise InputError(Message("{sentence} {next}", sentence=nobody, next=account.summary()))
    remarks = ((line, remark) for line in lines if line.is_open for remark in line.remarks)
    unexplained.offer(listing.answers)
    notes = [
        *listing.notes(),
        *dict.fromkeys(note for reader in readers for note in reader.notes),
        *census.model_copy(update={"left": 0}).notes(),
        *_on_what_is_missing(readers, census),
        *(finding.message(30) for finding in _findings(account, remarks)),
    ]
    return Reading(census, bad, notes, account)


def _match(listing: Document, today: date) -> list[RecordTable]:
    """Keeps the tables that say anything of care, and gives those with the levels along the top."""
    wide, tables = [], sorted(listing.tables, key=lambda table: table is not listing.main)
    others = []
    for table in tables:
        across = summaries.level_columns(table) if not listing.chosen.keys() & {*CARE} else {}
        if across and (ticked := summaries.ticked_levels(table)) is None:
            wide.append(table)
            continue
        settled = {"level": ticked} if across else {}
        column_groups.set_foreign_aside(listing, table)
        free = {*range(table.width)} - {*listing.idle(table), *listing.chosen.values()}
        if (gender := summaries.ticked_genders(table, free)) is not None:
            settled["gender"] = gender
        if (month := month_column(table, free)) is not None:
            settled["as-of"] = month
        columns = listing.match(table, **settled)
        if _holds_rug(table, columns.get("level")):
            del columns["level"]
        if "state" in columns and columns.keys() & {*CARE} - {"state"}:
            is_other = share(table.records(columns["state"]), ROLES["state"].read) == 0
            if is_other and "state" not in listing.chosen:  # as "Stato" or "État" may well be
                del columns["state"]
        doubts.settle_levels(listing, table)
        known = bool(wide) or table is not tables[0]
        if not (
            columns.keys() & {*CARE} or (known and listing.complete(table, ["level"], columns))
        ):
            others.append(table)
            del listing.columns[table]
            continue
        doubts.settle_blank_levels(listing, table)
        doubts.settle_exits(listing, table, today)
    for table in others:
        if doubts.join_exits(listing, table):
            listing.account.use(table.ids, Message("exits"))
        listing.leave_out(table, OTHER_TABLES)
    if listing.tables:
        return wide
    if rug := [at for at in range(tables[0].width) if _holds_rug(tables[0], at)]:
        raise InputError(
            Message(
                "Column {column} holds RUG groups. Which level a group has depends on the canton, "
                "so the list needs the care level from 0 to 12, or the minutes of care.",
                column=tables[0].name(rug[0]),
            )
        )
    raise InputError(
        Message(
            "No column was recognised as the care level, the care state or the minutes of "
            "care. Match one, or head it “Pflegestufe” or “care level”."
        )
    )


def _holds_rug(table: RecordTable, column: int | None) -> bool:
    if column is None:
        return False
    return (share(table.records(column), lambda text: RUG_GROUP.fullmatch(fold(text))) or 0) > 0.5


def _lines(listing: Document, reader: RowReader) -> list[Line]:
    reader.counts = summaries.count_columns(listing, reader)
    reader.also_used.update(reader.counts)
    lines = reader.lines()
    for line in lines:
        if not any(text for role, text in line.cells.items() if role != "id") and not reader.counts:
            line.reason = NOTES
    mark_empty_beds(lines, reader)
    mark_absent([line for line in lines if line.is_open], reader)
    here = [line for line in lines if line.is_open]
    doubts.ask_about_repeats(here, reader)
    doubts.settle_namesakes(here, reader)
    here = [line for line in here if line.is_open]
    care, seen = CareColumns(reader, here), dict[object, Line]()
    for line in here:
        try:
            counts = [(its, reader.count(line, at)) for at, its in reader.counts.items()]
            if counts and not any(count for _, count in counts):
                continue
            for one in line.people():
                state, level = care.of(one)
                gender, age = reader.gender(one), reader.entry_age(one)
                line.residents += [
                    (Kind(state, its or gender, age, reader.profile(one), level), count)
                    for its, count in counts or [(None, 1)]
                ]
        except InputError as error:
            line.problem = error.message
            continue
        if reader.has_gaps(line) and None in (gender, age):
            line.remarks.append(_GAP)
        number = "" if line.text("id").casefold() in MISSING else line.number
        if number and (first := seen.setdefault((line.block, number), line)) is not line:
            if first.cells == line.cells:
                line.reason = REPEATS
            elif not _are_others(first, line, reader):
                line.problem = Message("An earlier row has the same person number.")
    return lines


def _are_others(first: Line, line: Line, reader: RowReader) -> bool:
    """Two homes in one list may use the same numbers. Then the births differ, as a home does."""
    if not (first.text("birth") and line.text("birth")) or first.text("birth") == line.text(
        "birth"
    ):
        return False
    for column in reader.unused():
        homes, ids = (reader.table.records(at) for at in (column, reader.columns["id"]))
        pairs = np.unique(homes.codes * len(ids.texts) + ids.codes).size
        if 2 * len(homes.texts) <= len(homes) == pairs:
            text = Message(
                "Person numbers repeat, with other dates of birth and another entry in column "
                "{column}. Are these different people?",
                column=reader.table.name(column),
            )
            options = {"different": Message("Different people"), "same": Message("The same people")}
            return (
                reader.answers.to(Question("numbers" + reader.suffix, text, options)) == "different"
            )
    return False


def _check_totals(
    listing: Document, by_reader: Mapping[RowReader, list[Line]], lines: list[Line]
) -> None:
    """A bad row is named for itself, and counts here as the resident that it may be."""
    overall = [len(lines), sum(line.count + bool(line.problem) for line in lines)]
    overall += [len({line.who for line in lines} - {None})]
    for reader, own in by_reader.items():
        if reader.counts:
            check_totals(listing, reader.table, None, overall[1:2], reader.counts)
            continue
        here = np.zeros(reader.table.ids.size)
        here[[line.at for line in own if not line.reason]] = 1
        check_totals(listing, reader.table, here, overall)


def _findings(account: Account, said: Iterable[tuple[Line, Message | None]]) -> list[Finding]:
    ids: dict[Message, list[int]] = defaultdict(list)
    for line, what in said:
        if what:
            ids[what].append(line.id)
    return [finding for what in ids for finding in account.findings(ids[what], what)]


def _census(lines: list[Line], short: int) -> Census:
    """Sorted, so that neither the result nor its order tells anything of the rows' order."""
    kinds, levelled, counts = Counter[Kind](), Counter[Kind](), Counter[str](short=short)
    for line in lines:
        counts["left"] += line.reason in (REASONS[Standing.LEFT], REASONS[Standing.DEAD])
        counts["bad"] += bool(line.problem and not line.reason)
        for kind, count in line.residents if line.is_open else ():
            if (age := kind.entry_age) is not None:
                counts.update(too_young=count * (age < YOUNGEST), too_old=count * (age > OLDEST))
                age = min(max(age, YOUNGEST), OLDEST)
            kinds[kind._replace(entry_age=age, level=None)] += count
            levelled[kind._replace(entry_age=age)] += count * (kind.level is not None)
    if kinds.total() > MOST_RESIDENTS:
        raise InputError(
            Message("A home can have up to {limit} residents here.", limit=MOST_RESIDENTS)
        )

    def groups(counted: Counter[Kind], model: type[Group]) -> list[dict[str, object]]:
        whole = [kind._asdict() | {"count": counted[kind]} for kind in sorted(+counted, key=str)]
        return [{field: each[field] for field in model.model_fields} for each in whole]

    return Census.model_validate(
        {"groups": groups(kinds, Group), "with_level": groups(levelled, LevelGroup), **counts}
    )


def _on_what_is_missing(readers: list[RowReader], census: Census) -> Iterator[Message]:
    roles = {role for reader in readers if not reader.counts for role in reader.columns}
    if roles and not roles & {"exit", "death", "status", "to"}:
        yield Message("No column of exits is in use, so everyone listed counts as a resident.")
    if roles & {"birth", "age"} and not roles & {"entry", "entry-age"}:
        yield Message("There is no date of entry, so the age given is taken as the entry age.")
    for field, role in (("gender", "gender"), ("entry_age", "entry-age"), ("profile", "profile")):
        if count := sum(group.count for group in census.groups if not getattr(group, field)):
            yield Message(
                "{role}: not given for {count} of {total}. The model’s mix stands in.",
                role=ROLES[role].label,
                count=count,
                total=census.total,
            )
