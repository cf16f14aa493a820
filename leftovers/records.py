"""`data.reading.records` of release 0.1.0, which judged a column by its heading alone."""

from collections.abc import Iterable, Mapping, Sequence

from data.messages import InputError, Message, quoted, some
from data.reading.account import Finding as Finding
from data.reading.grid import Cells, Row, Sheet
from data.reading.layout import Table
from data.reading.record_tables import RecordTable
from data.reading.roles import Role as Role
from data.reading.sheets import read_sheets
from data.reading.words import fold, vocabulary
from leftovers.layout import find_records

_TOTALS = vocabulary(
    "total, totale, totaux, summe, gesamt, anzahl, durchschnitt, moyenne, sum, mittelwert, mean,"
    "average, media, zwischentotal, zwischensumme, subtotal, gesamttotal"
)


class AsRecordTable(RecordTable):
    """A table's headings and some of its rows, for today's readers."""

    def __init__(self, table: Table, rows: Sequence[Row] = ()) -> None:
        self._table, self._rows, self.width = table, rows, table.width
        self.origins = {}

    def heading(self, column: int) -> str:
        return " ".join(self._table.heading(column))

    def letter(self, column: int) -> str:
        return self._table.letter(column)

    def records(self, column: int) -> Cells:
        return Cells.of(row[column] for row in self._rows)


def open_records(
    content: bytes, roles: Mapping[str, Role], sheet: str = ""
) -> tuple[Table, list[str]]:
    """The table of the named sheet, or of the one that fits best, and every sheet's name."""
    sheets = [each for each in read_sheets(content) if not each.hidden]
    names = [each.name for each in sheets]
    if sheet and sheet not in names:
        raise InputError(
            Message(
                "There is no sheet “{sheet}”. The sheets are {names}.",
                sheet=quoted(sheet),
                names=some(names, 20),
            )
        )
    tables = [table_on(each, roles) for each in sheets if sheet in ("", each.name)]
    return max(tables, key=lambda table: len(matched(table, roles, {}))), names


def table_on(sheet: Sheet, roles: Mapping[str, Role]) -> Table:
    """Under the row with the most headings that suit a role."""
    return find_records(sheet, lambda cell: any(role.fits(cell) for role in roles.values()))


def matched(table: Table, roles: Mapping[str, Role], chosen: Mapping[str, str]) -> dict[str, int]:
    """The column of each role. `chosen` overrides: a heading, a letter, or "" for none."""
    if unknown := sorted(chosen.keys() - roles.keys()):
        raise InputError(
            Message(
                "No column can hold “{role}”. Choose from {roles}.",
                role=quoted(unknown[0]),
                roles=list(roles),
            )
        )
    columns = {role: column_named(table, name) for role, name in chosen.items() if name}
    headings = [*map(AsRecordTable(table).heading, range(table.width))]
    for suits in (Role.fits, Role.resembles):
        for name, role in roles.items():
            suiting = [at for at, heading in enumerate(headings) if suits(role, heading)]
            if name not in chosen and (free := [i for i in suiting if i not in columns.values()]):
                columns.setdefault(name, free[0])
    return columns


def fitting(table: Table, role: Role) -> list[int]:
    """The columns whose heading suits a role."""
    return [at for at in range(table.width) if role.fits(" ".join(table.heading(at)))]


def column_named(table: Table, name: str) -> int:
    """A column by its heading, or else by its letter. "#C" is always the letter."""
    return AsRecordTable(table).column_named(name)


def is_remark(row: Row, table: Table) -> bool:
    """Whether a row is a subheading, a footnote or a total, and no record."""
    filled = [cell for cell in row if cell]
    first_words = {fold(cell).partition(" ")[0] for cell in filled[: 2 if len(filled) < 3 else 1]}
    return bool(first_words & _TOTALS) or (len(filled) == 1 and table.width > 2)


def findings(by_row: Iterable[tuple[int, Message]]) -> list[Finding]:
    """Rows with the same finding, gathered."""
    rows: dict[Message, list[int]] = {}
    for row, what in by_row:
        rows.setdefault(what, []).append(row)
    return [Finding(what, numbers) for what, numbers in rows.items()]
