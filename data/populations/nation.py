"""A table of Switzerland as a whole. A population has cantons, so it must be shared among them."""

from data.cantons import CANTONS, COUNTRY
from data.messages import Message
from data.populations import shares
from data.populations.counts import Count, Key
from data.populations.labels import TOTAL
from data.populations.population import CLASS_STARTS
from data.reading.questions import Question

SHARE_OUT = Question(
    "country",
    Message(
        "The file has only the national total, and Carecast needs cantons. Should it be shared "
        "among them as their official populations are? Only their sum is then the file’s own."
    ),
    {"share": Message("Yes, share it out")},
)
SHARED_OUT = Message(
    "The table has no cantons. It is split by their shares in the nearest official year, so only "
    "the figures for Switzerland are its own."
)


def is_only_place(counts: list[Count]) -> bool:
    """Whether all counts are of the whole country, or of the total of all places."""
    return bool(counts) and all(count.key[2] in (TOTAL, COUNTRY) for count in counts)


def renamed(counts: list[Count], old: str, new: str) -> list[Count]:
    """Alone, the country is a place. Beside cantons it is their total."""
    return [
        each._replace(key=(*each.key[:2], new, *each.key[3:])) if each.key[2] == old else each
        for each in counts
    ]


def exceeds_any_canton(counts: list[Count]) -> bool:
    """Whether the typical count is over twice what the largest canton has of such people."""
    sizes: dict[Key, float] = {}
    for each in counts:
        if TOTAL not in each.key and CLASS_STARTS[0] <= each.key[4][0] < CLASS_STARTS[-2]:
            sizes[each.key] = max(sizes.get(each.key, 0), each.persons)
    largest = max(CANTONS, key=lambda canton: shares.official_persons(canton, 2025).sum())
    larger = []
    for (_, year, _, gender, ages), persons in [*sizes.items()][:100]:
        share = shares.share_of(ages, largest, year, gender)
        larger.append(persons > 2 * share * shares.official_persons(largest, year).sum())
    return 2 * sum(larger) > len(larger)
