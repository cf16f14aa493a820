"""A file of records, opened: its tables, their columns, and the account of its rows."""

from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from operator import attrgetter

import numpy as np

from data.messages import InputError, Message, quoted, some
from data.reading import of_which
from data.reading.account import HEADINGS, NOTES, OTHER_SHEETS, OTHER_TABLES, TOTALS
from data.reading.blocks import Block, blocks_in, standing_of
from data.reading.captions import Standing
from data.reading.corrections import (
    GIVE,
    NO_ROLE,
    NOT_KEPT,
    Proposal,
    corrected,
    require_known,
    word_key,
)
from data.reading.grid import Cells, Indices, Sheet
from data.reading.questions import Answers, Question, Unanswered
from data.reading.record_tables import RecordTable, tables_of
from data.reading.reshaping import no_sheet
from data.reading.roles import Role, matched, one_of, share
from data.reading.sheets import MOST_ROWS, Content, read_sheets, too_long
from data.reading.unseen_rows import ask_about_hidden

NO_ROWS = Message("The table has headings, but no rows.")
SKIPPED = Message("Skipped as a subheading or a note.")


class Document:
    """`columns` fills as tables are matched. The user's choice of columns refers to `main`."""

    def __init__(
        self,
        content: Content,
        roles: Mapping[str, Role],
        chosen: Mapping[str, str] | None = None,
        sheet: str = "",
        answers: Answers | None = None,
        most_rows: int = MOST_ROWS,
        prepare: Callable[[Sheet], None] | None = None,
    ) -> None:
        self.answers, self.roles = answers or Answers(), roles
        self.account = corrected(read_sheets(content, most_rows), self.answers)
        for each in self.account.sheets:
            if prepare:
                prepare(each)
        self.sheets = [each.name for each in self.account.sheets]
        if sheet and sheet not in self.sheets:
            raise no_sheet(sheet, self.sheets)
        self._skipped: list[Indices] = []
        self.tables = tables_of([*self._blocks(sheet)], self.account)
        if not self.tables:
            raise InputError(NO_ROWS)
        if sum(table.ids.size for table in self.tables) > most_rows:
            raise InputError(too_long(most_rows))
        self._numbers = {table: at for at, table in enumerate(self.tables, 1)}
        self.main = max(self.tables, key=self._telling)
        self.columns: dict[RecordTable, dict[str, int]] = {}
        self.also_used: set[int] = set()  # columns of `main` that have no role, but were heeded
        self.repeating: dict[int, str] = {}  # columns of `main` that hold a role once more
        self.passed_over: dict[RecordTable, set[int]] = {}  # columns that lost a role to another
        self.set_aside: dict[RecordTable, set[int]] = {}  # columns that an answer left out
        self._proposed: dict[RecordTable, dict[str, int]] = {}  # also while a question is open
        self._sums: dict[tuple[RecordTable, tuple[int, ...]], int] = {}  # columns, by their parts
        self.answers.reader = self
        self._keep_wanted_rows()
        if "count" in roles:
            personal = [roles[it] for it in ("id", "name", "birth", "entry") if it in roles]
            of_which.settle(self.tables, self.main, personal, self.account, self.answers)
            self.tables = [table for table in self.tables if table.ids.size]
        self._given = self.answers.take_all(GIVE)
        require_known([*self._given, *(chosen or {})], roles)
        self.chosen = self._chosen(chosen or {}) | self._told(self.main)

    def proposals(self) -> Iterator[Proposal]:
        """The main table first, and each table once for each of its sheets."""
        for table in sorted(self._numbers, key=lambda each: each is not self.main):
            columns = self.columns.get(table, self._proposed.get(table, {}))
            for block in {each.sheet: each for each in table.blocks[::-1]}.values():
                shown = {table.shown(at): role for role, at in reversed(columns.items())}
                shown |= self.repeating if table is self.main else {}
                roles = {block.left + at: shown[at] for at in sorted(shown) if at < table.width}
                yield Proposal(block.sheet, block.heading_row, roles)

    def heeded(self, sheet: Sheet) -> set[int]:
        """A sheet's columns that are in use without a role, as covariates are."""
        return {
            left + at
            for table, columns in self.columns.items()
            for left in {block.left for block in table.blocks if block.sheet is sheet}
            for at in table.behind(columns.values()) | self._like_also_used(table)
            if at < table.width
        }

    def knows(self, role: str, heading: str) -> bool:
        """Whether a heading is one of a role's usual ones, or its English name."""
        return (
            self.roles[role].fits(heading)
            or self.roles[role].known(heading)
            or heading == str(self.roles[role].label)
        )

    def idle(self, table: RecordTable) -> set[int]:
        """The columns that the user has said to have no role."""
        roles = table.told(attrgetter("roles"))
        return {at for at in roles if roles[at] == NO_ROLE} | self.set_aside.get(table, set())

    def unused(self, table: RecordTable) -> list[int]:
        """A matched table's columns of which neither the reader nor the user has spoken."""
        taken = table.behind(self.columns[table].values()) | self.idle(table)
        taken |= table.told(attrgetter("kept")).keys() | self.passed_over.get(table, set())
        return sorted({*range(table.width)} - taken - self._like_also_used(table))

    def match(self, table: RecordTable, **more: int | None) -> dict[str, int]:
        """A table's columns by role. `more` settles some roles that the user has not."""
        chosen = dict(more)
        for role, column in self.chosen.items():
            if column is None or (column := table.like(self.main, column)) is not None:
                chosen[role] = column
        chosen |= self._told(table)
        for role, value in self._given.items():
            chosen[role] = table.add_column(Cells([value], np.zeros(table.ids.size, np.intp)))
        suffix, given = self.suffix(table), [at for at in chosen.values() if at is not None]
        idle = self.idle(table) | table.behind(given)
        try:
            columns = matched(table, self.roles, chosen, self.answers, suffix, idle)
        except Unanswered:
            self._proposed[table] = matched(table, self.roles, chosen, None, suffix, idle)
            raise
        self.columns[table] = self._proposed[table] = columns
        offered = (self.answers.asked.get(role + suffix) for role in columns)
        letters = {letter for each in offered if each for letter in each.options}
        self.passed_over[table] = {at for at in range(table.width) if table.letter(at) in letters}
        for block in table.blocks:
            used = [block.left + at for at in table.behind(columns.values())]
            ask_about_hidden(block.sheet, used, self.answers)
        return columns

    def sum_of(self, table: RecordTable, parts: tuple[int, ...], role: str) -> int:
        """A derived column, which the notes name."""
        if (table, parts) not in self._sums:
            self._sums[table, parts] = table.add_sum(parts, self.roles[role].read)
        return self._sums[table, parts]

    def remarks(self, table: RecordTable) -> list[str]:
        """The texts that stand alone in a row of its sheets, or throughout an unused column."""
        found = [it.texts[0] for it in map(table.records, self.unused(table)) if not it.texts[1:]]
        for sheet in dict.fromkeys(block.sheet for block in table.blocks):
            alone = sheet.grid[np.count_nonzero(sheet.grid, 1) == 1].max(1)
            found += [sheet.texts[code] for code in np.unique(alone).tolist()]
        return found

    def suffix(self, table: RecordTable) -> str:
        """Tells the questions about one table from those about another."""
        return "" if table is self.main else f"-{self._numbers[table]}"

    def keep_those_with(self, needed: Sequence[str]) -> None:
        """Match `main`, and every other table that has the roles `needed` too."""
        self.match(self.main)
        for table in [*self.tables]:
            if table is not self.main and not self.complete(table, needed, self.match(table)):
                self.leave_out(table, OTHER_TABLES)

    def complete(self, table: RecordTable, needed: Sequence[str], columns: dict[str, int]) -> bool:
        """Whether a table has all `needed`. If it looks like `main` but for one, that is asked."""
        lacking = [role for role in needed if role not in columns]
        if len(lacking) != 1 or len(columns.keys() & self.columns.get(self.main, {}).keys()) < 1:
            return not lacking
        role = self.roles[lacking[0]]
        options = {
            table.letter(at): table.name(at)
            for at in range(table.width)
            if at not in columns.values() and (share(table.records(at), role.read) or 0) > 0.9
        }
        question = Question(
            lacking[0] + self.suffix(table),
            Message(
                "{role}: the table “{name}” has no such heading. Does one of its columns hold it?",
                role=role.label,
                name=quoted(self.label(table.blocks[0])),
            ),
            {**options, "none": Message("No, leave the table out")},
        )
        if not options or (letter := self.answers.to(question)) == "none":
            return False
        columns[lacking[0]] = table.column_named(f"#{letter}")
        return True

    def leave_out(self, table: RecordTable, why: Message) -> None:
        """A whole table."""
        self.leave_out_blocks(table.blocks, why)

    def leave_out_blocks(self, blocks: Collection[Block], why: Message) -> None:
        """Some blocks, and the tables that have no others."""
        for table in [*self.tables]:
            its = np.array([each in blocks for each in table.blocks])
            self.account.leave_out(table.ids[its[table.block_of]], why)
            if its.all():
                self.tables.remove(table)
                self.columns.pop(table, None)
            elif its.any():
                table.keep([each for each in table.blocks if each not in blocks])

    def label(self, block: Block) -> str:
        """What a user would call a block."""
        parts = [block.sheet.name] * (len(self.sheets) > 1) + [*block.captions[-1:]]
        first, last = block.sheet.numbers[block.rows[[0, -1]]]
        return ": ".join(dict.fromkeys(parts)) or f"{first}–{last}"

    def record_ids(self) -> Indices:
        """Of the matched tables' rows, one table after the other. Their totals are booked."""
        for table in self.columns:
            self.account.leave_out(table.ids[table.is_total], TOTALS)
        return np.concatenate([table.ids[~table.is_total] for table in self.columns])

    def cells(self, column: str | int) -> Cells:
        """For `record_ids`: a role's cells, or those headed as a column of `main` is."""
        parts = []
        for table, columns in self.columns.items():
            at = columns.get(column) if isinstance(column, str) else table.like(self.main, column)
            empty = Cells([""], np.zeros((~table.is_total).sum(), np.intp))
            parts.append(empty if at is None else table.records(at))
        return Cells.joined(parts)

    def notes(self) -> Iterator[Message]:
        """The account, the format, which column was taken for what, and the user's answers."""
        skipped = np.concatenate(self._skipped)
        self.account.leave_out(skipped, NOTES)
        yield self.account.summary()
        read = {block.sheet.name: block.sheet for table in self.columns for block in table.blocks}
        if len(read) == 1:
            yield Message("Read as: {format}.", format=read[next(iter(read))].format)
        else:
            yield Message("These sheets were read: {sheets}.", sheets=some([*read], 12))
        if others := [name for name in self.sheets if name not in read]:
            yield Message("These sheets were not read: {sheets}.", sheets=some(others, 12))
        for table, columns in [*self.columns.items()][:5]:
            yield from self._on_columns(table, columns)
        yield from self.answers.notes()
        yield from (each.message(10) for each in self.account.findings(skipped, SKIPPED))

    def _on_columns(self, table: RecordTable, columns: Mapping[str, int]) -> Iterator[Message]:
        taken = [
            Message("{name}: {value}", name=self.roles[role].label, value=table.name(at))
            for role, at in columns.items()
        ]
        if taken:
            yield Message("Columns in use – {columns}.", columns=taken)
        for parts in (
            it for (its, it), at in self._sums.items() if its is table and at in columns.values()
        ):
            yield Message(
                "These columns are added up: {columns}.", columns=[*map(table.name, parts)]
            )
        used = table.behind(columns.values()) | self._like_also_used(table)
        unused = [
            table.name(at) for at in range(table.width) if at not in used and table.heading(at)
        ]
        if taken and unused:
            yield Message(
                "Columns not used: {columns}.", columns=unused[:12] + ["…"] * bool(unused[12:])
            )

    def _like_also_used(self, table: RecordTable) -> set[int]:
        return {at for it in self.also_used if (at := table.like(self.main, it)) is not None}

    def _blocks(self, only: str) -> Iterator[Block]:
        role_of = _role_finder(self.roles)
        for sheet in self.account.sheets:
            ids = self.account.ids(sheet)
            if only not in ("", sheet.name):
                self.account.leave_out(ids, OTHER_SHEETS)
                continue
            blocks, headings = blocks_in(sheet, role_of)
            self.account.leave_out(ids[headings], HEADINGS)
            others = np.ones(ids.size, bool)
            others[np.concatenate([headings, *(each.rows for each in blocks)])] = False
            self._skipped.append(ids[others])
            yield from blocks

    def _told(self, table: RecordTable) -> dict[str, int]:
        roles = table.told(attrgetter("roles"))
        require_known(roles.values(), self.roles)
        told = {role: at for at, role in roles.items() if role != NO_ROLE}
        for role in told:
            parts = tuple(sorted(at for at in roles if roles[at] == role))
            if parts[1:] and self.roles[role].adds_up:
                told[role] = self.sum_of(table, parts, role)
            elif parts[1:]:
                key = role + self.suffix(table)
                told[role] = one_of(table, self.roles[role], [*parts], self.answers, key)
        return told

    def _keep_wanted_rows(self) -> None:
        """A total is of other rows than those kept, so it goes too."""
        for table in self.tables:
            for column, values in table.told(attrgetter("kept")).items():
                kept = np.isin(table.cells(column).read(word_key, object), [*values])
                self.account.leave_out(table.ids[table.is_total], TOTALS)
                self.account.leave_out(table.ids[~kept], NOT_KEPT)
                table.keep_rows(kept & ~table.is_total)
        if not self.main.ids.size:
            raise InputError(Message("No row has one of the kept values."))
        self.tables = [table for table in self.tables if table.ids.size]

    def _telling(self, table: RecordTable) -> tuple[bool, int, int]:
        """The main table is no waiting list, has the roles that come first, and the most rows."""
        headings = [each.text for each in table.headings]
        roles = [any(map(role.fits, headings)) for role in self.roles.values()]
        waiting = all(standing_of(each) is Standing.WAITING for each in table.blocks)
        told = sum(role != NO_ROLE for role in table.told(attrgetter("roles")).values())
        return not waiting, sum(roles[:4]) + min(sum(roles), 3) + min(told, 1), table.ids.size

    def _chosen(self, names: Mapping[str, str]) -> dict[str, int | None]:
        return {
            role: self.main.column_named(name) if name else None for role, name in names.items()
        }


def _role_finder(roles: Mapping[str, Role]) -> Callable[[str], str | None]:
    known: dict[str, str | None] = {}

    def role_of(text: str) -> str | None:
        if text not in known:
            known[text] = next((name for name, role in roles.items() if role.fits(text)), None)
        return known[text]

    return role_of
