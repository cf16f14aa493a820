"""An opened file that programs of both 0.1.0 and 0.2.0 can use.

Its `columns` were by role in the first. In the second they are by table, once it is read.
"""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass
from typing import Any, ClassVar

from data.messages import InputError
from data.reading.document import Document
from data.reading.layout import Table
from data.reading.roles import Role
from leftovers.records import matched, table_on


class RolesThenTables(dict[Any, Any]):
    """Lists the roles until reading starts, and then the tables. A role can always be looked up."""

    def __init__(self, by_role: Mapping[str, int]) -> None:
        super().__init__(by_role)
        self.by_role, self.is_unread = dict(by_role), True

    def start_reading(self) -> None:
        if self.is_unread:
            self.is_unread = False
            self.clear()

    def __setitem__(self, table: Any, columns: Any) -> None:
        self.start_reading()
        super().__setitem__(table, columns)

    def __missing__(self, role: str) -> int:
        return self.by_role[role]

    def __contains__(self, key: object) -> bool:
        return key in self.by_role or super().__contains__(key)

    def get(self, key: Any, default: Any = None) -> Any:
        return self[key] if key in self else default  # noqa: SIM401


@dataclass(eq=False)
class OpenedFile(Document):
    """One table, the names of the file's sheets, and the column of each role."""

    ROLES: ClassVar[Mapping[str, Role]]
    MATCHED: ClassVar[tuple[str, ...]]  # the roles that 0.1.0 had

    table: Table
    sheets: list[str]
    columns: dict[Any, Any]

    def __post_init__(self) -> None:
        sheets, columns = self.sheets, getattr(self.columns, "by_role", self.columns)
        chosen = {role: f"#{self.table.letter(at)}" for role, at in columns.items()}
        super().__init__(self.table.sheet, self.ROLES, dict.fromkeys(self.MATCHED, "") | chosen)
        self.sheets, self.columns = sheets, RolesThenTables(columns)

    @classmethod
    def of(cls, document: Document) -> Document:
        """With `table` and the roles, unless 0.1.0 could not have opened the file."""
        roles, main = {role: cls.ROLES[role] for role in cls.MATCHED}, document.main
        chosen = {
            role: "" if at is None else f"#{main.letter(at)}"
            for role, at in document.chosen.items()
            if role in roles
        }
        with suppress(InputError):
            table = table_on(main.blocks[0].sheet, roles)
            document.columns = RolesThenTables(matched(table, roles, chosen))
            document.__class__, vars(document)["table"] = cls, table
        return document
