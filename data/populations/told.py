"""What a user can correct in a population's reading, and what they have said of one table."""

from collections.abc import Collection
from typing import NamedTuple

from data.cantons import COUNTRY
from data.messages import InputError, Message, quoted
from data.populations import labels
from data.populations.labels import OTHER, ROLE_NAMES, TOTAL, Facts
from data.reading.corrections import GIVE, NO_ROLE, require_known, word_key
from data.reading.grid import Row
from data.reading.layout import Table
from data.reading.questions import Answers
from data.reading.roles import Role

REGION, COUNT, PARTS = "region", "count", "split"
ROLES = {
    "scenario": Role(Message("Scenario"), ""),
    "year": Role(Message("Year"), ""),
    "canton": Role(Message("Canton"), ""),
    REGION: Role(Message("Region or commune"), ""),
    "gender": Role(Message("Gender"), ""),
    "age": Role(Message("Age"), ""),
    COUNT: Role(Message("Number of people"), ""),
    PARTS: Role(Message("Parts to add up"), ""),
}
GIVEN = ("scenario", "year", "canton", "gender")
EXAMPLES = {
    "scenario": "reference, low, high",
    "year": "2025, 31.12.2025",
    "canton": "VD, Vaud, Waadt",
    "gender": "male, female, m, f",
    "age": "65, 65-69, 95+",
}


class Said(NamedTuple):
    """The roles and the kept values of a table's columns, counted from its first."""

    roles: dict[int, str]
    kept: dict[int, frozenset[str]]

    @classmethod
    def of(cls, table: Table) -> "Said":
        """From what its sheet was told."""
        told, own = table.sheet.told, range(table.left, table.left + table.width)
        return cls(
            {at - table.left: role for at, role in told.roles.items() if at in own},
            {at - table.left: values for at, values in told.kept.items() if at in own},
        )

    def having(self, role: str) -> list[int]:
        """The columns that were given this role."""
        return sorted(at for at in self.roles if self.roles[at] == role)

    def keeps(self, written: Row, filled: Row) -> bool:
        """Whether a row counts, by its own cells or else by the labels that it has from above."""
        return all(
            word_key("".join(written[at : at + 1]) or filled[at]) in values
            for at, values in self.kept.items()
        )

    def among(self, column: int, texts: Collection[str]) -> list[str]:
        """Those of a column's texts that are kept."""
        kept = self.kept.get(column)
        return [text for text in texts if kept is None or word_key(text) in kept]


def given_facts(answers: Answers) -> Facts:
    """What the user gives in the file's place. The canton may be the whole country."""
    texts = answers.take_all(GIVE)
    require_known(texts, (*GIVEN, COUNT))
    if texts.get(COUNT, "") not in ("", "1", NO_ROLE):
        raise InputError(Message("A row can only be said to count 1."))
    facts: Facts = {}
    for role, text in ((role, texts[role].strip()) for role in GIVEN if texts.get(role)):
        value = labels.READERS[role](text)
        if role == "canton" and labels.is_country(text):
            value = COUNTRY
        if value in (None, OTHER) or (value == TOTAL and role != "gender"):
            raise InputError(
                Message(
                    "“{label}” is no {role} that Carecast knows. Examples: {examples}.",
                    label=quoted(text),
                    role=ROLE_NAMES[role],
                    examples=EXAMPLES[role],
                )
            )
        facts[role] = value
    return facts
