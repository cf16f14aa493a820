"""What is kept of a resident list: how many there are of each kind, and nothing that names one."""

from collections import Counter
from typing import Literal, Self

from pydantic import BaseModel, ConfigDict, Field, ValidationError

from data.messages import InputError, Message

YOUNGEST, OLDEST = 65, 105  # the entry ages that the model takes
MOST_RESIDENTS = 20_000


class Group(BaseModel):
    """Residents whom the model cannot tell apart. What the list does not say is None."""

    model_config = ConfigDict(frozen=True, extra="forbid")

    state: Literal["A", "B", "C", "D"]
    gender: Literal["female", "male"] | None = None
    entry_age: int | None = Field(default=None, ge=YOUNGEST, le=OLDEST)
    profile: Literal["baseline", "severe", "nervous", "cerebrovascular", "tumor"] | None = None
    count: int = Field(default=1, ge=1, le=MOST_RESIDENTS)


class Census(BaseModel):
    """Today's residents, and how many rows of their list needed a decision."""

    model_config = ConfigDict(frozen=True, extra="forbid")

    groups: tuple[Group, ...] = Field(max_length=4000)
    left: int = Field(default=0, ge=0, le=10**7)  # have an exit date
    bad: int = Field(default=0, ge=0, le=10**7)
    too_young: int = Field(default=0, ge=0, le=MOST_RESIDENTS)
    too_old: int = Field(default=0, ge=0, le=MOST_RESIDENTS)

    @classmethod
    def sent(cls, value: object) -> Self:
        """A census that the browser held. The error repeats nothing of it."""
        try:
            return cls.model_validate(value)
        except ValidationError:
            pass
        raise InputError(Message("The resident list did not arrive whole. Upload it again."))

    @property
    def by_state(self) -> dict[str, int]:
        """The count in A to D."""
        counts: Counter[str] = Counter()
        for group in self.groups:
            counts[group.state] += group.count
        return {state: counts[state] for state in "ABCD"}

    @property
    def total(self) -> int:
        """All residents."""
        return sum(group.count for group in self.groups)

    def notes(self) -> list[Message]:
        """What was left out or changed."""
        counted = [
            (self.left, Message("Left out for their exit date: {count}.", count=self.left)),
            (
                self.too_young,
                Message(
                    "Entered before 65, and modelled as entering at 65: {count}.",
                    count=self.too_young,
                ),
            ),
            (
                self.too_old,
                Message(
                    "Entered after 105, and modelled as entering at 105: {count}.",
                    count=self.too_old,
                ),
            ),
        ]
        return [note for count, note in counted if count]
