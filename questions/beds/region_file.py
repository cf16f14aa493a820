"""Own regions from a spreadsheet or a DataFrame, for the command line and Python."""

from typing import TypeVar

from components.translation import t
from compute.beds.advice import Decision
from compute.beds.own_regions import OwnRegion
from data.messages import InputError, Message
from data.place_ids import id_of
from data.region_lists.reading import read_regions
from questions.frames import Table, content_of

Kind = TypeVar("Kind", bound=Decision)


def with_regions(plan: Kind, given: Table) -> tuple[Kind, list[str]]:
    """The plan with a table's regions, and how that was read. An entry in doubt is refused."""
    if plan.own_regions:
        raise InputError(Message("“{key}” is given more than once.", key="own-regions"))
    found = read_regions(content_of(given))
    if found.doubts:
        problems = " ".join(t(each.problem) for each in found.doubts)
        raise InputError(Message("Correct these entries. {problems}", problems=problems))
    regions = tuple(
        OwnRegion(name or t("Region {name}", name="1"), id_of(numbers))
        for name, numbers in found.regions.items()
    )
    return plan.but(own_regions=regions), [*map(t, found.notes)]
