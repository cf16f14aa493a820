"""How the user is asked about labels that have counts for the same people."""

from collections.abc import Collection, Iterable

from data.messages import Message, quoted, some
from data.populations import groups
from data.populations.counts import Count
from data.populations.splits import NATIONALITY, SHEETS, SPLIT, Split
from data.reading.questions import Label, Question

MOST_OPTIONS = 12
SUM, REGIONS, PREFER = "sum", "regions", "prefer-"


def years_without(split: Split, names: list[str], counts: Iterable[Count]) -> dict[str, set[int]]:
    """For labels such as "final", the years that have only others, such as "provisional"."""
    years: dict[str, set[int]] = {name: set() for name in names}
    for count in counts:
        years.get(dict(count.parts).get(split, ""), set()).add(count.key[1])
    every = set[int]().union(*years.values())
    return {name: every - own for name, own in years.items() if own and own != every}


def option(label: str, names: list[str]) -> str:
    """The key of the answer that takes just this label: itself, if it is easily typed."""
    is_plain = all(name.isascii() and name.isalnum() and len(name) < 20 for name in names[:50])
    distinct = {name.casefold() for name in names[:50]} - {SUM, REGIONS}
    return label if is_plain and len(distinct) == len(names) else str(names.index(label) + 1)


def question(
    key: str, split: Split, names: list[str], has_regions: bool, partial: Collection[str]
) -> Question:
    """The `partial` labels are those that some years lack."""
    about = {"split": split.name, "labels": some(names, 6)}
    if len(names) == 1:
        text = Message(
            "{split}: only {labels} is counted. Is that everyone? If not, get the table again "
            "with the total.",
            **about,
        )
        return Question(key, text, {SUM: Message("Yes, that is everyone")})
    options: dict[str, Label] = {SUM: Message("Add them up")}
    if split.role in (SPLIT, NATIONALITY) or any(map(groups.is_part, names)):
        text = Message(
            "{split}: {labels} have no total. Do they together count everyone, once each? If not, "
            "get the table again with the total.",
            **about,
        )
        return Question(key, text, options)
    if not has_regions:
        options[REGIONS] = Message("Keep them apart, as regions")
    for name in names if len(names) <= MOST_OPTIONS else ():
        options[option(name, names)] = Message("Use only “{label}”", label=quoted(name))
        if name in partial:
            options[PREFER + option(name, names)] = Message(
                "Use “{label}” in the years that have it, and otherwise the rest",
                label=quoted(name),
            )
    text = Message(
        "{split}: {labels} have counts for the same ages. How should they be used?", **about
    )
    # A label's number, or a sheet's name, may stand for something else in the next file.
    by_name = {it.removeprefix(PREFER) for it in options} <= {SUM, REGIONS, *names}
    return Question(key, text, options, lasting=by_name and not key.startswith(SHEETS))
