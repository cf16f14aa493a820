"""What a place is called in a link, and what that id stands for.

CH, french, LU            the country, a language region, a canton
district-314              a district, by its official number
commune-1103              a commune, by its official number
commune-1095,1099,1103    several communes, in the order of their numbers
"""

from collections.abc import Collection, Iterable

from data.cantons import AREA_NAMES, CANTONS, COUNTRY, MEMBERS, canton_code
from data.communes import communes, districts, in_canton
from data.messages import Message

COMMUNE, DISTRICT = "commune-", "district-"
MOST_NAMED = 3


def id_of(numbers: Iterable[int]) -> str:
    """Of one commune or several."""
    return COMMUNE + ",".join(map(str, sorted({*numbers})))


def is_local(id: str) -> bool:
    """Whether it is made of communes, and not of whole cantons."""
    return id.startswith((COMMUNE, DISTRICT))


def communes_of(id: str) -> tuple[int, ...]:
    """The numbers of all that belong to a place."""
    if id.startswith(COMMUNE):
        return tuple(map(int, id.removeprefix(COMMUNE).split(",")))
    if id.startswith(DISTRICT):
        return districts()[int(id.removeprefix(DISTRICT))].communes
    return tuple(sorted(number for canton in MEMBERS[id] for number in in_canton(canton)))


def cantons_of(id: str) -> tuple[str, ...]:
    """Those in which a place lies."""
    if not is_local(id):
        return MEMBERS[id]
    own = {communes()[number].canton for number in communes_of(id)}
    return tuple(canton for canton in CANTONS if canton in own)


def are_cantons(numbers: Collection[int]) -> bool:
    """Whether some communes make up whole cantons."""
    cantons = {communes()[number].canton for number in numbers}
    return len(numbers) == sum(len(in_canton(canton)) for canton in cantons)


def counted_area(id: str) -> str:
    """A place of whole cantons itself. Of another its canton, or the country if it has several."""
    if not is_local(id):
        return id
    canton, *others = cantons_of(id)
    return COUNTRY if others else canton


def district_id(number: int) -> str:
    """A canton's only district is that canton."""
    _, _, canton, members = districts()[number]
    return canton if members == in_canton(canton) else f"{DISTRICT}{number}"


def name_of(id: str) -> Message | str:
    """A commune that is called like a canton says that it is a commune."""
    if not is_local(id):
        return AREA_NAMES[id]
    if id.startswith(DISTRICT):
        return Message("{name} district", name=districts()[int(id.removeprefix(DISTRICT))].name)
    first, *others = names = [communes()[number].name for number in communes_of(id)]
    if len(names) > MOST_NAMED:
        largest = max(map(communes().__getitem__, communes_of(id)), key=lambda it: it.aged_80_plus)
        return Message("{name} and {count} other communes", name=largest.name, count=len(others))
    if not others and "(" not in first and canton_code(first):
        return Message("{name} (commune)", name=first)
    return " + ".join(names)
