"""All tables of a file: which hold a population, and their counts under their captions."""

from collections import defaultdict
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import groupby, islice, takewhile

from data.messages import InputError, Message
from data.populations import age_bounds, doubts, headings, labels, marks, places, repeats, sdmx
from data.populations.captions import Captions, Setting, objection
from data.populations.columns import NO_COUNTS, Columns, NotPeople, understand
from data.populations.counts import Count, Counts, on_sheet
from data.populations.labels import TOTAL
from data.populations.rows import Kind, Line, lines_of, with_headed_totals
from data.populations.splits import ADDED
from data.populations.told import COUNT, ROLES, Said, given_facts
from data.reading import of_which
from data.reading.account import HEADINGS, OTHER_SHEETS, OTHER_TABLES, Account
from data.reading.corrections import NO_ROLE, NOT_KEPT, Proposal, require_known
from data.reading.grid import Sheet
from data.reading.layout import NoTable, Table, find_tables, whole_table
from data.reading.numbers import NumberStyle
from data.reading.questions import Answers, Unanswered
from data.reading.unseen_rows import ask_about_hidden
from data.reading.words import fold

MOST_COUNTS = 2_500_000  # that are read; so many take about 700 MB
NO_AGES = Message(
    "The file has no ages, and the need for care depends on age. "
    "Get it again with single ages or five-year classes."
)
_NAME_THE_AGES = Message(
    "{cause} If a column does hold them, name it with a correction such as role:B=age.",
    cause=NO_AGES,
)


class Tables:
    """`read` has those with a population. A fault in any of them refuses the file."""

    roles = ROLES

    def __init__(self, account: Account, answers: Answers) -> None:
        self.account, self._answers = account, answers
        self.read: list[Counts] = []
        self.others: list[tuple[Sheet, Table | None, Message]] = []  # with why each is not read
        self.is_filtered = False  # whether the user keeps only some rows
        self._seen: list[tuple[Table, Columns]] = []
        self._unexplained: list[tuple[Sheet, Table | None, Message]] = []  # of the others
        answers.reader = self
        require_known([role for it in account.sheets for role in it.told.roles.values()], ROLES)
        self.given = given_facts(answers)
        self.of_people = answers.chosen(repeats.EACH_ROW) == "1"  # a row to each
        for sheet in account.sheets:
            with self._on(sheet):
                self._open(sheet)
        if not self.read:
            largest = max(self.others, key=lambda it: (it[0].grid > 0).sum(), default=None)
            why = largest[2] if largest else Message("The file is empty.")
            raise NoTable(_NAME_THE_AGES if why == NO_AGES else why)
        lines = (line for each in self.read for line in each.lines.values())
        if self.is_filtered and not any(line.kind is Kind.COUNTS for line in lines):
            raise InputError(Message("No row has one of the kept values."))
        for sheet, table, why in self._unexplained:
            numbers = [*table.above, *dict(table.rows)] if table else sheet.numbers.tolist()
            columns = slice(table.left, table.left + table.width) if table else slice(None)
            doubts.ask_about_unread(account, answers, sheet, numbers, why, columns)

    def proposals(self) -> Iterator[Proposal]:
        """First the table at which reading stopped, then those that are read, then the largest."""
        read = {id(each.columns) for each in self.read}
        others = {table for _, table, _ in self.others}

        def rank(seen: tuple[Table, Columns]) -> tuple[int, int]:
            return (2, -len(seen[0].rows)) if seen[0] in others else (id(seen[1]) in read, 0)

        for table, columns in sorted(self._seen, key=rank):
            roles = columns.roles | Said.of(table).roles
            placed = {table.left + at: roles[at] for at in sorted(roles) if roles[at] != NO_ROLE}
            yield Proposal(table.sheet, table.heading_row, placed)
        seen = {table.sheet for table, _ in self._seen}
        for sheet in (each for each in self.account.sheets if each not in seen):
            roles = {at: role for at, role in sheet.told.roles.items() if role != NO_ROLE}
            yield Proposal(sheet, sheet.told.heading_row or 0, roles)

    def heeded(self, sheet: Sheet) -> set[int]:
        """A sheet's columns that say what is counted or repeat another, and unwanted counts."""
        return {
            table.left + at
            for table, columns in self._seen
            for at in (*columns.measures, *columns.codes, *columns.counts)
            if table.sheet is sheet
        }

    def knows(self, role: str, heading: str) -> bool:
        """Whether a heading names a role, or says whom its figures count."""
        return _names_column(heading) or places.is_heading(heading) or _heads_figures(heading)

    def counts(self, chosen: str | None) -> Iterator[Count]:
        """Of all tables. `chosen` is the canton for those that name none.

        What the user gives overrules the captions, unless they name several values of it.
        """
        blocks = [*self._blocks()]
        varied = {
            role
            for role in self.given
            if len({setting.facts.get(role) for _, setting, _ in blocks} - {None}) > 1
        }
        room = MOST_COUNTS
        for source, setting, ids in blocks:
            own = {role for role in varied if len(setting.facts.get(role, ())) == 1}
            given = {role: value for role, value in self.given.items() if role not in own}
            with self._on(source.table.sheet):
                found = [*islice(source.read(setting, ids, chosen, given), room + 1)]
            if (room := room - len(found)) < 0:
                raise InputError(
                    Message(
                        "The file has more than {limit} counts. Save only the years and places "
                        "that are needed.",
                        limit=MOST_COUNTS,
                    )
                )
            yield from found

    def book_the_rest(self) -> None:
        """Titles, headings, and whatever holds no population."""
        account = self.account
        for table in (each.table for each in self.read):
            account.leave_out(account.ids(table.sheet, table.above), HEADINGS)
        for sheet, other, _ in self.others:
            numbers = [*other.above, *(number for number, _ in other.rows)] if other else None
            is_read = any(each.table.sheet is sheet for each in self.read)
            account.leave_out(
                account.ids(sheet, numbers), OTHER_TABLES if is_read else OTHER_SHEETS
            )

    @contextmanager
    def _on(self, sheet: Sheet) -> Iterator[None]:
        """Names the sheet in a refusal."""
        try:
            yield
        except Unanswered:
            raise
        except InputError as error:
            raise InputError(on_sheet(self.account, sheet, error.message)) from None

    def _blocks(self) -> Iterator[tuple[Counts, Setting, list[int]]]:
        titles = [text for each in self.read for text in each.table.titles]
        lines = (line for each in self.read for line in each.lines.values())
        titles += [line.text for line in lines if line.is_caption]
        captions = Captions((each.table.sheet.name for each in self.read), titles)
        for (sheet, _), stack in groupby(
            self.read, lambda each: (each.table.sheet, each.table.left)
        ):
            setting = captions.of_sheet(sheet.name)
            for source in stack:
                first = takewhile(lambda line: line.is_caption, source.lines.values())
                below = [line.text for line in first]
                setting = captions.under_titles(setting, source.table.titles, sheet.name, below)
                for in_force, ids in _blocks(source, captions, setting):
                    yield source, in_force, ids
                    setting = in_force.after_rows()

    def _open(self, sheet: Sheet) -> None:
        marks.unmark(sheet)
        age_bounds.join(sheet)
        first = int(sheet.numbers[0])
        try:
            if sdmx.has_values(sheet.row(0)) and sheet.told.heading_row in (None, first):
                tables = [whole_table(sheet, first)]
            else:
                tables = find_tables(sheet, _names_column, _heads_figures)
        except NoTable as error:
            self._pass_over(sheet, None, error)
            return
        for table in tables:
            try:
                self.read.append(self._opened(table))
            except NoTable as error:
                self._pass_over(sheet, table, error)

    def _pass_over(self, sheet: Sheet, table: Table | None, error: NoTable) -> None:
        self.others.append((sheet, table, error.message))
        titles = [sheet.name, *(table.titles if table else ())]
        if not isinstance(error, NotPeople) and not any(objection(t, False, False) for t in titles):
            self._unexplained.append(self.others[-1])

    def _opened(self, table: Table) -> Counts:
        self._seen.append((table, columns := Columns([])))
        if is_sdmx := sdmx.is_sdmx(table):
            table, gone = sdmx.in_force(table)
            for why, numbers in gone.items():
                self.account.leave_out(self.account.ids(table.sheet, numbers), why)
            table = sdmx.in_plain_labels(table, self._answers)
        table = repeats.with_ones(table) if self.of_people else table
        columns.over = headings.spanning(table)
        try:
            understand(table, self._answers, is_sdmx, columns)
        except NoTable as error:
            if error.message != NO_COUNTS:
                raise
        is_open = not Said.of(table).having(COUNT) and repeats.lists_people(table, columns)
        if (self.of_people or is_open) and self._answers.to(repeats.EACH_ROW) == "1":
            repeats.ask_about_kinds(table, columns, self._answers)
        if not columns.counts:
            raise NoTable(NO_COUNTS)
        if not columns.given("age") - {TOTAL, None}:
            raise NoTable(NO_AGES)
        used = [table.left + at for at in (*columns.roles, *columns.measures)]
        ask_about_hidden(table.sheet, used, self._answers)
        lines = self._kept(table, with_headed_totals([*lines_of(table, columns)], columns))
        lines = lines if self.of_people else self._without_parts(table, columns, lines)
        return Counts(table, columns, lines, self.account, self._answers)

    def _without_parts(self, table: Table, columns: Columns, lines: list[Line]) -> list[Line]:
        """A region such as "davon Altstadt" would be added to the one that includes it."""
        account, said, regions = self.account, of_which.OF_WHICH, columns.regions
        above = takewhile(lambda it: it.kind is not Kind.COUNTS, lines[::-1])
        bare = [
            line.number
            for line in lines[: len(lines) - len([*above])]
            if line.is_caption
            and (said.fullmatch(line.text) or of_which.MEMO.search(fold(line.text)))
        ]
        if regions and not self.is_filtered:
            ids = account.ids(table.sheet, bare).tolist()
            of_which.ask_about_subheadings(account, self._answers, ids)
        counted = [line for line in lines if line.kind is Kind.COUNTS]
        names = {line.cells[at] for at in regions for line in counted}
        names = {it for it in names if said.match(it) or of_which.BRACKETED.fullmatch(it)}
        parts = {line.number for at in regions for line in counted if line.cells[at] in names}
        for at in (*regions, *(at for at, role in columns.extras.items() if role in (None, ADDED))):
            parts |= _indented(table, columns, at, counted)
        ids = account.ids(table.sheet, sorted(parts)).tolist()
        if of_which.leaves_out(account, self._answers, ids):
            return [line for line in lines if line.number not in parts]
        return lines

    def _kept(self, table: Table, lines: list[Line]) -> list[Line]:
        """Subheadings and totals stay, for what they say of the rows that are kept."""
        if not (said := Said.of(table)).kept:
            return lines
        self.is_filtered, rows = True, table.sheet.rows
        gone = {
            number
            for number, cells, kind in lines
            if kind is Kind.COUNTS and not said.keeps(rows[number - 1][table.left :], cells)
        }
        self.account.leave_out(self.account.ids(table.sheet, [*gone]), NOT_KEPT)
        return [line for line in lines if line.number not in gone]


def _indented(table: Table, columns: Columns, at: int, lines: list[Line]) -> set[int]:
    """Rows that are indented under another and do not add up to it, as a district's would."""
    names = {line.cells[at] for line in lines}
    if any(places.marked(name) for name in names if name.startswith((">>", "..", "…"))):
        return set()
    if not (table.sheet.indents.size or any(map(of_which.BULLET.match, names))):
        return set()
    rows, read = table.sheet.rows, NumberStyle(None).read
    written = ((it.number, "".join(rows[it.number - 1][table.left + at :][:1])) for it in lines)
    wholes = of_which.indented(table.sheet, table.left + at, written)
    sizes: dict[str, float] = defaultdict(float)
    for line in lines:
        sizes[line.cells[at]] += sum(n for x in columns.counts if (n := read(line.cells[x])) > 0)
    parts: dict[str, set[str]] = defaultdict(set)
    for line in (each for each in lines if each.number in wholes):
        parts[wholes[line.number]].add(line.cells[at])
    short = (
        its for it, its in parts.items() if sum(map(sizes.__getitem__, its)) < 0.995 * sizes[it]
    )
    marked = set[str]().union(*short)
    return {line.number for line in lines if line.cells[at] in marked}


def _blocks(
    source: Counts, captions: Captions, setting: Setting
) -> Iterator[tuple[Setting, list[int]]]:
    """The rows of counts from one subheading to the next, with what is in force for them."""
    lines = (
        each for each in source.lines.items() if each[1].kind is Kind.COUNTS or each[1].is_caption
    )
    for is_caption, run in groupby(lines, lambda each: each[1].is_caption):
        if is_caption:
            setting = captions.under(setting, [line.text for _, line in run])
        else:
            yield setting, [id for id, _ in run]
            setting = setting.after_rows()


def _names_column(text: str) -> bool:
    return labels.column_role(text) is not None or fold(text) in places.LEVELS


def _heads_figures(text: str) -> bool:
    return bool(fold(text)) and headings.facts_of(text) is not None
