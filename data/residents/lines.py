"""A list's rows on their way to a census."""

import re
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from data.messages import Message
from data.reading.blocks import Block
from data.reading.captions import Standing
from data.reading.words import number_key

REASONS = {
    Standing.LEFT: Message("have left"),
    Standing.DEAD: Message("have died"),
    Standing.WAITING: Message("not yet admitted"),
}
SHORT_STAYS, NO_RESIDENTS = Message("short stays"), Message("day guests and tenants")
WHO = ("id", "name", "first-name", "birth")  # the roles that tell people apart
COUPLE = re.compile(r" ?[/+&] ?")
EMPTY_BEDS = Message("empty beds")
EARLIER = Message("of another period")


class Kind(NamedTuple):
    """All that is kept of a resident."""

    state: str
    gender: str | None
    entry_age: int | None
    profile: str | None
    level: int | None


@dataclass(eq=False)
class Line:
    """A row of one table. It counts unless it has a `reason` to be left out, or a `problem`."""

    id: int  # in the account
    block: Block
    at: int  # in its table
    cells: dict[str, str]  # by role
    reason: Message | None = None
    problem: Message | None = None
    remarks: list[Message] = field(default_factory=list)
    residents: list[tuple[Kind, int]] = field(default_factory=list)

    @property
    def is_open(self) -> bool:
        """Whether it still counts."""
        return self.reason is None and self.problem is None

    @property
    def count(self) -> int:
        """The residents that it adds."""
        return sum(count for _, count in self.residents) * self.is_open

    def text(self, role: str) -> str:
        """A role's cell; empty if no column has that role."""
        return self.cells.get(role, "")

    def people(self) -> list["Line"]:
        """Itself, or each of a couple that has two genders and two levels, as "m/w" and "4/7"."""
        parts = {role: COUPLE.split(text) for role, text in self.cells.items()}
        if {len(parts.get(role, ())) for role in ("gender", "level")} != {2}:
            return [self]
        two = {role: its for role, its in parts.items() if len(its) == 2}
        return [replace(self, cells=self.cells | {it: two[it][at] for it in two}) for at in (0, 1)]

    @property
    def number(self) -> str:
        """The person's, however it is written."""
        return number_key(self.text("id"))

    @property
    def who(self) -> tuple[str, ...] | None:
        """What tells this person from others, if anything does."""
        if not any(map(self.text, WHO)):
            return None
        return self.number, *(self.text(role).casefold() for role in WHO[1:])
