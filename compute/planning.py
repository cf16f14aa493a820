"""Settings that plans for a canton and for a home share: changes of beds, and a baseline."""

import re
from dataclasses import dataclass
from typing import Any
from urllib.parse import parse_qsl, urlencode

from compute.settings import Settings, Spec
from data.messages import InputError, Message, quoted
from data.populations.population import FIRST_YEAR, LAST_YEAR
from data.reading.numbers import to_number

MOST_CHANGES = 100


@dataclass(frozen=True, eq=False)
class Changes(Spec):
    """Beds gained or lost at times from `first` to `last`, written `2028:120,2031:-40`.

    `refusal` says what an entry needs, and has the placeholder `value`. With `or_years`, a
    calendar year may stand for a time.
    """

    first: int
    last: int
    most_beds: int
    refusal: Message
    or_years: bool = False
    written_as = "2032:40,2036:-12"

    def read(self, value: object) -> tuple[tuple[int, int], ...]:
        text = self.write(value) if isinstance(value, tuple) else str(value or "")
        entries = [entry for entry in re.split("[,;]", text) if entry.strip()]
        if len(entries) > MOST_CHANGES:
            raise InputError(
                Message("At most {limit} openings and closures fit.", limit=MOST_CHANGES)
            )
        changes = []
        for entry in entries:
            time, beds = map(to_number, entry.partition(":")[::2])
            is_year = self.or_years and FIRST_YEAR <= time <= LAST_YEAR
            in_range = (self.first <= time <= self.last or is_year) and 0 < abs(
                beds
            ) <= self.most_beds
            if not (in_range and time.is_integer() and beds.is_integer()):
                raise InputError(Message(self.refusal.id, **self.refusal.args, value=quoted(entry)))
            changes.append((int(time), int(beds)))
        return tuple(sorted(changes))

    def write(self, value: Any) -> str:
        return ",".join(f"{time}:{beds}" for time, beds in value)


@dataclass(frozen=True, eq=False)
class Pinned(Spec):
    """A whole plan of some `kind`, as a query. It names the keys `always`, with commas.

    So it is never empty, and outlasts a change of their defaults.
    """

    kind: type[Settings]
    always: str

    def read(self, value: object) -> Settings | None:
        if isinstance(value, self.kind):
            return value
        if not value:
            return None
        plan, problems = self.kind.read(parse_qsl(str(value), keep_blank_values=True))
        if problems:
            raise InputError(in_baseline(next(iter(problems.values()))))
        return plan

    def write(self, value: Any) -> str:
        if value is None:
            return ""
        return urlencode(
            {key: value.written()[key] for key in self.always.split(",")} | value.changes(),
            safe=":,",
        )


def in_baseline(problem: Message) -> Message:
    """A problem, as one of the pinned plan."""
    return Message("The pinned baseline cannot be used. {problem}", problem=problem)
