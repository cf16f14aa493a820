"""What a caller gave for a home: counts, a resident list, or its name.

The readers are imported only for a file.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, TypedDict

from components.translation import t
from compute.facility import Plan
from compute.facility.additions import WING_KEYS, beds_for_guests
from compute.facility.plan import COUNT_KEYS
from compute.facility.typical import located, settings_of, settings_of_listed
from data.messages import InputError, Message
from data.place_search import find_home, home_label
from data.reading.account import Entry
from data.reading.questions import Answers
from data.residents.census import Census
from questions.facility import wording
from questions.frames import Table, content_of
from questions.spelling import Spelling

if TYPE_CHECKING:
    from data.reading.sheets import Content
    from data.residents.listing import Reading


class BadRow(TypedDict):
    row: int
    sheet: str  # empty unless the file has several
    reason: str


@dataclass(frozen=True)
class Given:
    """A plan and its residents, with how a file was understood."""

    plan: Plan
    census: Census | None = None
    reading: list[str] = field(default_factory=list)
    bad_rows: list[BadRow] = field(default_factory=list)
    account: list[Entry] = field(default_factory=list)


def read(
    plan: Plan,
    residents: Table | None,
    columns: Mapping[str, str] | None,
    sheet: str,
    skip_bad_rows: bool,
    spell: Spelling,
    home: str,
    answers: Answers | None,
) -> Given:
    """`spell` words a setting as the caller would write it."""
    notes: list[Message] = []
    content = None if residents is None else content_of(residents)
    counted = plan.changes().keys() & {*COUNT_KEYS}
    if counted and plan.levels:
        raise InputError(Message("Give the residents by state or by level, not both."))
    plan = _as_meant(plan, spell, _published(content, home, notes) if home else {})
    if content is None or home:
        return Given(plan, reading=[*map(t, notes)])
    if counted or plan.levels:
        raise InputError(Message("Give a resident list or counts by state, not both."))
    found = _listed(content, columns, sheet, answers, spell)
    if found.bad_rows and not (skip_bad_rows and found.census.total):
        raise InputError(
            Message(
                "Correct these rows, or leave them out with {setting}. {rows}",
                setting=spell("skip-bad-rows", None),
                rows=" ".join(t(each.message(8)) for each in found.bad_rows),
            )
        )
    bad_rows: list[BadRow] = [
        {"row": row, "sheet": each.sheet, "reason": t(each.what)}
        for each in found.bad_rows
        for row in each.rows
    ]
    if found.census.short and "short_beds" not in plan.model_fields_set:
        plan = plan.but(short_beds=beds_for_guests(found.census.short, plan))
    reading = [*(t(each.message()) for each in found.bad_rows), *map(t, found.notes)]
    return Given(plan, found.census, reading, bad_rows, found.account.entries())


def _as_meant(plan: Plan, spell: Spelling, published: Mapping[str, object]) -> Plan:
    """What was given overrules what is `published`, and implies the choice that it belongs to."""
    given = {plan.specs()[name].key for name in plan.model_fields_set}
    free = type(plan).model_fields.keys() - plan.model_fields_set
    implied = {name: each for name, each in published.items() if name in free}
    if given & {*COUNT_KEYS}:
        implied.pop("levels", None)
    if plan.mix != "own" and plan.changes().keys() & {*wording.OWN_MIX_KEYS}:
        if "mix" in given:
            raise InputError(
                Message("Shares of admissions need {setting}.", setting=spell("mix", "own"))
            )
        implied["mix"] = "own"
    if "wing" not in given and given & {*WING_KEYS}:
        implied["wing"] = "general"
    return plan.but(**implied)


def _published(content: "Content | None", words: str, notes: list[Message]) -> dict[str, object]:
    if content is None:
        listed = find_home(words)
        notes += [Message("Started from “{name}”.", name=home_label(listed)), wording.ONLY_BEDS]
        return settings_of_listed(listed)
    from data.key_figures import one_home, read_key_figures

    homes, counted = read_key_figures(content)
    home = one_home(homes, words)
    notes += [*counted, Message("Started from “{name}”.", name=home.label), wording.SPREAD_BY_LEVEL]
    return settings_of(home) | located(home)


def _listed(
    content: "Content",
    columns: Mapping[str, str] | None,
    sheet: str,
    answers: Answers | None,
    spell: Spelling,
) -> "Reading":
    from data.key_figures import is_key_figures
    from data.residents.listing import open_list, read_list

    listing = open_list(content, columns, sheet, answers)
    if is_key_figures(listing):
        raise InputError(
            Message(
                "This is the FOPH’s file of key figures. Name your home with {setting}.",
                setting=spell("home", "NAME"),
            )
        )
    return read_list(listing)
