"""Tables that count residents by level, with the levels down the side or along the top."""

import calendar
import re
from collections import defaultdict
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from datetime import date

import numpy as np

from data.care import state_of_level
from data.messages import InputError, Message, quoted
from data.reading import captions, people
from data.reading.account import TOTALS
from data.reading.dates import months
from data.reading.document import Document
from data.reading.grid import Cells
from data.reading.headings import FIGURE
from data.reading.questions import Label, Question
from data.reading.record_tables import RecordTable
from data.reading.roles import Fit
from data.reading.totals import check_totals, counts_people, mismatch
from data.reading.values import counts_rows
from data.reading.words import fold
from data.residents.cells import NEEDS, RowReader, whole_count
from data.residents.columns import CARE, ROLES, numbers_things
from data.residents.lines import EARLIER, Kind, Line

MOST_OFFERED = 60
OTHER_FIGURES = Message("figures that count no residents")
_RESIDENTS = captions.stems(
    "(heim)?bewohn resident ospiti pensionn?a person pers$ bestand effectif n$"
)
_DAYS = captions.stems(r"\w*tage$ jours$ journee giorn days$")
_PERSONAL = ("birth", "entry", "exit", "death", "name", "first-name")


@dataclass(frozen=True, eq=False)
class Series:
    """A column or a row of counts, with one for each level."""

    key: str  # its letter or its number
    name: Label
    label: str
    counts: Sequence[int | None]

    @property
    def gender(self) -> str | None:
        """If its label names just one."""
        found = {people.gender_word(word) for word in self.label.split() if len(word) > 1}
        found = found - {None} or {people.gender_word(self.label.split(" ")[-1])}
        return found.pop() if len(found) == 1 else None

    @property
    def is_whole(self) -> bool:
        """Whether it counts everyone."""
        everyone = captions.is_whole(self.label) or _RESIDENTS.match(fold(self.label))
        return bool(everyone) and not self.gender and not _is_ward(self.label)


def level_columns(table: RecordTable) -> dict[int, tuple[str, int | None, str | None]]:
    """If the levels or states run along the top: each such column's state, level and gender."""
    found: dict[int, tuple[str, int | None, str | None]] = {}
    for at in range(table.width):
        words = table.heading(at).split()
        gender = (
            people.gender_word(words[-1]) or people.gender_word(words[0]) if words[1:] else None
        )
        words = [word for word in words if not (gender and people.gender_word(word))]
        for text in " ".join(words), table.headings[at].lower:
            letter = re.fullmatch(r"(?:\w{4,} )?([A-D])", text)
            if (level := people.level(text, bare=True)) is not None:
                found[at] = state_of_level(level), level, gender
            elif letter and not _is_ward(text[:-1]):
                found[at] = letter[1], None, gender
    if any(
        ROLES["level"].fit(table, at) == Fit.HEADING_AND_VALUES
        for at in {*range(table.width)} - {*found}
    ):
        found = {at: each for at, each in found.items() if each[1] is not None}  # letters of wards
    counted = all(
        whole_count(text) is not None for at in found for text in table.cells(at).texts[:2]
    )
    return found if len({each[:2] for each in found.values()}) >= (2 if counted else 4) else {}


def ticked_levels(table: RecordTable) -> int | None:
    """If each row is a person with a tick under their level: a derived column of those levels."""
    columns = level_columns(table).items()
    return _ticked(table, {at: it[0] if it[1] is None else str(it[1]) for at, it in columns})


def ticked_genders(table: RecordTable, free: Collection[int]) -> int | None:
    """As `ticked_levels`, for a column of men and one of women."""
    named = {at: people.gender_word(table.headings[at].lower) for at in sorted(free)}
    found = {at: gender for at, gender in named.items() if gender}
    return _ticked(table, found) if sorted(found.values()) == ["female", "male"] else None


def _ticked(table: RecordTable, labels: dict[int, str]) -> int | None:
    ticks = np.array([table.cells(at).read(lambda text: whole_count(text) or 0) for at in labels])
    personal = any(ROLES[role].fits(each.text) for role in _PERSONAL for each in table.headings)
    if not personal or ticks[:, ~table.is_total].sum(0).max(initial=0) > 1:
        return None
    found = np.where(ticks.any(0), np.take([*labels.values()], ticks.argmax(0)), "")
    return table.add_column(Cells.of(found.tolist()), *labels)


def wide_lines(document: Document, table: RecordTable, today: date) -> list[Line]:
    """The rows of a table with `level_columns`. Its totals are rows like any other."""
    columns, lines, series = level_columns(table), [], []
    sums = [
        at
        for at in range(table.width)
        if captions.SUM.search(table.heading(at)) and at not in columns
    ]
    above: dict[int, str] = {}
    for at, id in enumerate(table.ids.tolist()):
        row, block = table.row(at), table.blocks[table.block_of[at]]
        labels = {
            x: row[x]
            for x in range(min(columns))
            if not FIGURE.fullmatch(row[x]) or captions.when(row[x])
        }
        first = next((x for x, text in labels.items() if text), table.width)
        above = {
            x: above.get(x, "") if x < first < table.width and not table.is_total[at] else text
            for x, text in labels.items()
        }
        label, number = " ".join(filter(None, above.values())), str(document.account.number(id))
        series.append(
            Series(number, quoted(label) or number, label, [whole_count(row[x]) for x in columns])
        )
        lines.append(Line(id, block, at, {}))
    for block in table.blocks:
        own = {each: line for each, line in zip(series, lines, strict=True) if line.block is block}
        chosen = _chosen(document, [*own], document.suffix(table), today)
        for each, line in own.items():
            if each not in chosen:
                line.reason = TOTALS if each.is_whole else OTHER_FIGURES
                line.reason = EARLIER if captions.when(each.label) else line.reason
                continue
            gender = each.gender or next(
                filter(None, map(people.gender_word, (block.sheet.name, *block.captions))), None
            )
            for (x, (state, level, its)), count in zip(columns.items(), each.counts, strict=True):
                if count is None:
                    line.problem = Message(NEEDS["count"].id, column=table.name(x))
                line.residents.append((Kind(state, its or gender, None, None, level), count or 0))
            stated = [whole_count(table.row(line.at)[x]) for x in sums]
            if line.is_open and (given := [n for n in stated if n]) and line.count not in given:
                mismatch(document, line.id, given[-1], line.count)
    document.columns[table] = {}
    document.also_used.update(range(max([*columns, *sums]) + 1) if table is document.main else ())
    return lines


def count_columns(document: Document, reader: RowReader) -> dict[int, str | None]:
    """If the levels run down the side: the columns that count, each with its gender."""
    table, columns = reader.table, reader.columns
    headed: dict[int, str | None] = {columns["count"]: None} if "count" in columns else {}
    if "count" in document.chosen and (parts := table.origins.get(columns.get("count", -1))):
        return {at: Series("", "", table.heading(at), ()).gender for at in parts}
    if "count" in document.chosen or table.is_total.all():
        return headed
    if columns.keys() & {*_PERSONAL} or not (series := _whole_numbers(reader)):
        return {} if "birth" in columns else headed
    figures, (series, sure) = series, _counting(reader, series)
    if not series:
        return _from_days(document, reader, figures)
    chosen = _chosen(document, [*series.values()], reader.suffix, reader.today, sure)
    found = {at: each.gender for at, each in series.items() if each in chosen}
    if columns.get("id") in found:
        del columns["id"]
    if len(found) == 1:
        columns["count"] = next(iter(found))
    else:
        columns.pop("count", None)
    return found


def _from_days(
    document: Document, reader: RowReader, figures: dict[int, Series]
) -> dict[int, str | None]:
    """A row for each level is no list of residents. Its days of care give their mean number."""
    table = reader.table
    care = table.records(min(reader.columns[role] for role in CARE if role in reader.columns))
    days = [at for at, each in figures.items() if _DAYS.search(fold(each.label))]
    if "id" in reader.columns or len(care.texts) < len(care) or len(care) < (3 if days else 8):
        return {}
    options: dict[str, Label] = {
        figures[at].key: Message("The days of care in column {column}", column=figures[at].name)
        for at in days
    }
    text = Message("This looks like a summary by level. What gives the number of residents?")
    options["none"] = Message("Nothing: each row is one resident")
    question = Question("count" + reader.suffix, text, options)
    if (key := figures[days[0]].key if len(days) == 1 else reader.answers.to(question)) == "none":
        return {}
    column = table.column_named(f"#{key}")
    check_totals(document, table, None, (), [column])
    period = _days_of_period(reader, column)
    running = np.cumsum([count or 0 for count in figures[column].counts]) / period
    counts = np.zeros(table.ids.size, int)
    counts[~table.is_total] = np.diff(np.floor(running + 0.5), prepend=0)  # keeps the total
    reader.also_used.add(column)
    reader.notes.append(
        Message("The residents are the days of care divided by {days} days.", days=period)
    )
    reader.columns["count"] = table.add_column(Cells.of(map(str, counts)))
    return {reader.columns["count"]: None}


def _days_of_period(reader: RowReader, column: int) -> int:
    """That of two dates or of the one month that a title names. Anything else is asked."""
    block = reader.table.blocks[0]
    title = " ".join([block.sheet.name, *block.captions, reader.table.heading(column)])
    days, named = captions.days_in(title), {*fold(title).split()} & months().keys()
    if len(days) == 2 and days[0] < days[1]:
        return (days[1] - days[0]).days + 1
    if not days and len(named) == 1 and (time := captions.when(title)) and time[0]:
        return calendar.monthrange(*time[:2])[1]
    text = Message("For how many days does the table count the days of care?")
    given = re.fullmatch(r"[1-9][0-9]{0,3}", reader.answers.given.get("days", ""))
    usual = {28, 29, 30, 31, 90, 91, 92, 181, 184, 365, 366, int(given[0]) if given else 365}
    options = {str(each): str(each) for each in sorted(usual)}
    return int(reader.answers.to(Question("days", text, options, lasting=False)))


def _whole_numbers(reader: RowReader) -> dict[int, Series]:
    """The columns without another role that mostly hold counts, a row counter aside."""
    table, columns, found = reader.table, reader.columns, {}
    also = (columns[role] for role in ("count", "id") if role in columns)
    for at in sorted({*reader.unused(), *also} & {*range(table.width)}):
        counts = table.records(at).read(whole_count, object).tolist()
        each = Series(table.letter(at), table.name(at), table.heading(at), counts)
        named = each.is_whole or each.gender or _is_ward(each.label) or captions.when(each.label)
        counter = counts_rows(table.records(at)) and not (named and at > 0)
        mostly = 2 * counts.count(None) < len(counts) and not (
            counter or numbers_things(each.label)
        )
        if any(counts) and (mostly or at == columns.get("count")):
            found[at] = each
    return found


def _counting(reader: RowReader, series: dict[int, Series]) -> tuple[dict[int, Series], bool]:
    """Those that may count residents, and whether the table is a summary for sure."""
    table, columns = reader.table, reader.columns
    care = min(columns[role] for role in CARE if role in columns)
    named = [each for each in series.values() if each.is_whole or each.gender]
    keys = [table.records(at).tolist() for at in range(len(table.headings)) if at not in series]
    section = (table.block_of + np.cumsum(table.is_total))[~table.is_total]
    rows = [*zip(section.tolist(), *keys, strict=True)]
    series = {at: each for at, each in series.items() if at > care or each in named}
    if "count" in columns or any(each.gender for each in named):
        # Beside a person's number, "Anzahl" may be the days on an invoice.
        return series, "id" not in columns or columns["id"] in series
    once_each = len({*rows}) == len(rows)
    repeats = any(len({*each.counts}) < len(rows) for each in named) and "from" not in columns
    series = {at: each for at, each in series.items() if counts_people(each.label)}
    telling = [
        at
        for at, each in series.items()
        if each.is_whole or captions.when(each.label) or _is_ward(each.label)
    ]
    sure = bool(telling) and min(telling) > care and once_each
    possible = (once_each or repeats) and (sure or len(rows) > 1 or bool(named))
    return series if possible else {}, sure


def _is_ward(label: str) -> bool:
    return bool(label) and captions.is_part(label) and not people.gender_word(label)


def _chosen(
    document: Document, series: list[Series], suffix: str, today: date, sure: bool = True
) -> list[Series]:
    """Those that together count today's residents. Unless `sure`, there may be none."""
    series = [
        each
        for each in series
        if counts_people(each.label)
        and captions.standing(each.label) in (None, captions.Standing.HERE)
    ]
    series = [it for it in series if not captions.PLANNED.search(fold(it.label))] or series
    if times := [time for each in series if (time := captions.when(each.label))]:
        latest = captions.latest(times, today)
        series = [each for each in series if captions.when(each.label) in (latest, None)]
    wholes = [each for each in series if each.is_whole]
    parts = [each for each in series if not each.is_whole and not captions.SUM.search(each.label)]
    parts = parts or [each for each in series if not each.is_whole]
    genders = [each for each in parts if each.gender]
    others = [each for each in parts if not each.gender]
    pairs: dict[str, list[Series]] = defaultdict(list)  # men and women under one heading
    for each in genders:
        pairs[" ".join(it for it in each.label.split() if not people.gender_word(it))].append(each)
    if sure:
        for group in filter(None, (parts, genders, others)):
            if any(_sum(group) == _sum([whole]) for whole in wholes):
                return group
        if not parts and len({tuple(_sum([each])) for each in wholes}) == 1:
            return wholes[:1]
        once_each = len({each.gender for each in genders}) == len(genders)
        alike = len(parts) == 1 or (parts == genders and once_each)
        alike = alike or all(_is_ward(each.label) for each in parts)
        if parts and alike and not wholes:
            return parts
        if parts and alike and len(parts) > 1:
            mismatch(document, None, sum(_sum(wholes[-1:])), sum(_sum(parts)))
            return parts
    if not series and not sure:
        return []
    if not series:
        raise InputError(Message("The table has levels, but nothing in it counts residents."))
    sums = {
        "-".join(it.key for it in own): own for own in pairs.values() if own[1:] and own != parts
    }
    sums |= {"all": parts} if parts[1:] else {}
    options: dict[str, Label] = {each.key: each.name for each in series[:MOST_OFFERED]}
    for key, own in sums.items():
        options[key] = Message("The sum of {names}", names=[each.name for each in own[:20]])
    if not sure:
        options["none"] = Message("Nothing: each row is one resident")
    text = Message("This looks like a summary by level. What gives the number of residents?")
    answer = document.answers.to(Question("count" + suffix, text, options))
    return sums.get(answer) or [each for each in series if each.key == answer]


def _sum(series: Sequence[Series]) -> list[int]:
    return [sum(filter(None, each)) for each in zip(*(each.counts for each in series), strict=True)]
