"""What is kept of a resident list: how many there are of each kind, and nothing that names one."""

from collections import Counter
from collections.abc import Iterable
from typing import Any, Self

from pydantic import BaseModel, ConfigDict, Field, ValidationError, model_validator

from data.care import STATES, TOP_LEVEL, Profile, State, state_of_level
from data.genders import Gender
from data.messages import InputError, Message

YOUNGEST, OLDEST = 65, 105  # the entry ages that the model takes
MOST_RESIDENTS = 20_000


class Group(BaseModel):
    """Residents whom the model cannot tell apart. What the list does not say is None."""

    model_config = ConfigDict(frozen=True, extra="forbid")

    state: State
    gender: Gender | None = None
    entry_age: int | None = Field(default=None, ge=YOUNGEST, le=OLDEST)
    profile: Profile | None = None
    count: int = Field(default=1, ge=1, le=MOST_RESIDENTS)


class LevelGroup(Group):
    """A group whose care level is known."""

    level: int = Field(ge=0, le=TOP_LEVEL)


class Census(BaseModel):
    """Today's residents, and how many rows of their list needed a decision."""

    model_config = ConfigDict(frozen=True, extra="forbid")

    groups: tuple[Group, ...] = Field(max_length=4000)
    # Those of `groups` whose level the list gives, for a model that keeps levels apart.
    with_level: tuple[LevelGroup, ...] = Field(default=(), max_length=10_000)
    left: int = Field(default=0, ge=0, le=10**7)  # have an exit date
    short: int = Field(default=0, ge=0, le=10**7, exclude_if=lambda count: not count)  # guests
    bad: int = Field(default=0, ge=0, le=10**7)
    too_young: int = Field(default=0, ge=0, le=MOST_RESIDENTS)
    too_old: int = Field(default=0, ge=0, le=MOST_RESIDENTS)

    @model_validator(mode="after")
    def _levels_fit(self) -> Self:
        if any(state_of_level(each.level) != each.state for each in self.with_level):
            raise ValueError("a level is not of its state")
        if _counted(self.with_level) - _counted(self.groups):
            raise ValueError("more residents have a level than there are")
        return self

    @property
    def by_level(self) -> tuple[Group, ...]:
        """Everyone, with their level where it is known."""
        rest = _counted(self.groups) - _counted(self.with_level)
        fields = [
            dict(zip(Group.model_fields, (*kind, n), strict=True)) for kind, n in rest.items()
        ]
        return (*self.with_level, *map(Group.model_validate, fields))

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
        return {state: counts[state] for state in STATES}

    @property
    def total(self) -> int:
        """All residents."""
        return sum(group.count for group in self.groups)

    def notes(self) -> list[Message]:
        """What was left out or changed."""
        counted = [
            (self.left, Message("Left out for their exit date: {count}.", count=self.left)),
            (
                self.short,
                Message(
                    "On a short stay: {count}. They are not among the residents, and set the "
                    "short-stay beds unless you give those.",
                    count=self.short,
                ),
            ),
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


def _counted(groups: Iterable[Group]) -> Counter[tuple[Any, ...]]:
    counts: Counter[tuple[Any, ...]] = Counter()
    for each in groups:
        counts[each.state, each.gender, each.entry_age, each.profile] += each.count
    return counts
