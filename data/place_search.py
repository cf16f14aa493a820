"""From what a user writes to the place or the home that is meant, or a refusal with the nearest.

A name alone means a canton if there is one, else a commune, else a district. So "Zug" is the canton
and "Sursee" the commune, while "Stadt Zug" and "Bezirk Sursee" name the others.
"""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from difflib import SequenceMatcher, get_close_matches
from functools import cache, partial

from data.cantons import AREA_NAMES, CANTONS, COUNTRY, canton_code, spellings_of
from data.communes import Home, communes, districts, homes, in_canton
from data.messages import InputError, Message, quoted
from data.place_ids import COMMUNE, communes_of, district_id, id_of, name_of
from data.reading.words import fold, vocabulary

MOST_OFFERED = 5
COMMUNE_WORDS = vocabulary(
    "commune, gemeinde, einwohnergemeinde, politische, comune, municipality, stadt, ville, città, "
    "city, town"
)
DISTRICT_WORDS = vocabulary(
    "district, bezirk, distretto, wahlkreis, verwaltungskreis, amt, amtei, arrondissement, "
    "administratif, region, regione"
)
_CANTON_WORDS = vocabulary("kanton, kt, canton, cantone")
_LINKS = vocabulary("of, de, du, des, d, di, del, della")
# What communes are called in another national language, or were before a merger.
_OTHER_NAMES = {
    "Bellinzona": "Bellinzone",
    "Brig-Glis": "Brig/Brigue/Briga",
    "Burgdorf": "Berthoud",
    "Chur": "Coire/Coira/Cuira",
    "Delémont": "Delsberg",
    "Düdingen": "Guin",
    "Erlach": "Cerlier",
    "Evilard": "Leubringen",
    "Giffers": "Chevrilles",
    "Gruyères": "Greyerz",
    "Gurmels": "Cormondes",
    "Ins": "Anet",
    "Jaun": "Bellegarde",
    "Kerzers": "Chiètres",
    "La Neuveville": "Neuenstadt",
    "Leuk": "Loèche",
    "Leukerbad": "Loèche-les-Bains",
    "Murten": "Morat",
    "Plaffeien": "Planfayon",
    "Porrentruy": "Pruntrut",
    "Poschiavo": "Puschlav",
    "Raron": "Rarogne",
    "Saanen": "Gessenay",
    "Salgesch": "Salquenen",
    "Sierre": "Siders",
    "Sion": "Sitten",
    "Tafers": "Tavel",
    "Thun": "Thoune",
    "Val-de-Charmey": "Charmey",
    "Visp": "Viège",
}
_UMLAUTS = str.maketrans({"ä": "ae", "ö": "oe", "ü": "ue"})
_SAINT = re.compile(r"\b(sankt|saint)\b")
_OF_AREAS = {
    fold(name): id for id in AREA_NAMES.keys() - CANTONS for name in (id, AREA_NAMES[id].id)
}
_OF_AREAS |= dict.fromkeys(map(fold, spellings_of(COUNTRY)), COUNTRY)


class NotFound(InputError):
    """A name that is unknown, or `is_ambiguous`. `nearest` are the ids that it may mean."""

    def __init__(self, text: str, nearest: Sequence[str], is_ambiguous: bool = False) -> None:
        self.nearest, self.is_ambiguous = nearest, is_ambiguous
        about = {"name": quoted(text), "places": [*map(_with_id, nearest)]}
        if is_ambiguous:
            problem = Message("“{name}” could be several places: {places}.", **about)
        elif nearest:
            problem = Message("There is no place “{name}”. The nearest are: {places}.", **about)
        else:
            problem = Message(
                "There is no place “{name}”. Give a canton, a district or a commune, by its name "
                "or its number.",
                name=quoted(text),
            )
        super().__init__(problem)


def find_place(text: str) -> str:
    """The id for an id, a name, a commune's number, or several with commas."""
    if area := _OF_AREAS.get(fold(text)) or _canton(text):
        return area
    return id_of(find_communes(text)) if len(_listed(text)) > 1 else _one(_listed(text)[0])


def find_communes(text: str) -> list[int]:
    """The numbers of those in a list, in which a district or a canton stands for all of its own."""
    return [number for part in _listed(text) for number in communes_of(_member(part))]


def find_commune(text: str) -> int:
    """The number of the one commune that a name or a number means."""
    found = communes_called(text)
    if len(found) == 1:
        return found[0]
    ids = [id_of([number]) for number in found]
    raise NotFound(text, ids or _nearest(text, _commune_ids()), bool(found))


def find_home(text: str) -> Home:
    """By its id, or by some words of its name and its town."""
    if home := homes().get(text.strip()):
        return home
    words, every = fold(text).split(), homes().values()
    found = [each for each in every if fold(each.name).split() == words] or [
        each for each in every if words and all(word in fold(home_label(each)) for word in words)
    ]
    if len(found) == 1:
        return found[0]
    by_name = {fold(each.name): each for each in every}
    nearest = found or [by_name[it] for it in get_close_matches(fold(text), by_name, MOST_OFFERED)]
    labels = [f"{home_label(each)} [{each.id}]" for each in nearest[:MOST_OFFERED]]
    about = {"name": quoted(text), "homes": "; ".join(labels + ["…"] * (nearest[5:] != []))}
    if found:
        raise InputError(Message("“{name}” could be several homes: {homes}.", **about))
    if nearest:
        raise InputError(Message("There is no home “{name}”. The nearest are: {homes}.", **about))
    raise InputError(Message("There is no home “{name}”.", name=quoted(text)))


def home_label(home: Home) -> str:
    """Its name and its commune."""
    return f"{home.name}, {communes()[home.commune].name}"


def forms_of(name: str) -> list[str]:
    """A name as it may be typed, folded: with ue for ü, and each half of "Biel/Bienne"."""
    names = [name, *name.split("/")]
    written = (form for each in names for form in (each, each.lower().translate(_UMLAUTS)))
    return [*dict.fromkeys(map(_plain, written))]


def other_names(commune: int) -> list[str]:
    """Those in other languages. A town that bears its canton's name has all of that one's."""
    name, canton = communes()[commune].name, communes()[commune].canton
    if fold(name) in map(fold, spellings_of(canton)):
        return [*spellings_of(canton)]
    return _OTHER_NAMES[name].split("/") if name in _OTHER_NAMES else []


def _listed(text: str) -> list[str]:
    return [part.strip() for part in re.split(r"[,;+\n]", text) if part.strip()] or [text]


def _plain(text: str) -> str:
    return _SAINT.sub("st", fold(text)).replace("sainte ", "ste ")


def _canton(text: str) -> str | None:
    return None if re.search("[,;+]", text) else canton_code(text)


def _one(text: str) -> str:
    for found in ([id_of([number]) for number in communes_called(text)], _districts(text)):
        if len(found) == 1:
            return found[0]
        if found:
            raise NotFound(text, [*dict.fromkeys([*found, *_districts(text)])], is_ambiguous=True)
    cantons = {fold(name): [each] for each in CANTONS for name in spellings_of(each)}
    raise NotFound(text, _nearest(text, _district_ids(), _commune_ids(), cantons))


def _member(text: str) -> str:
    """In a list, a name is a commune's before it is a canton's."""
    return _one(text) if communes_called(text) else _canton(text) or _one(text)


def communes_called(text: str) -> list[int]:
    """The numbers of all that a name or a number may mean, without a search for similar ones."""
    if (id := text.removeprefix(COMMUNE)).isdecimal() and len(id) < 6:
        return [int(id)] * (int(id) in communes())
    for name in (_plain(text), _without(text, COMMUNE_WORDS)):
        number, _, rest = name.partition(" ")
        if number.isdecimal() and len(number) < 6 and int(number) in communes():
            fits = not rest or int(number) in _commune_names().get(rest, ())  # "1103 Sursee"
            return [int(number)] * fits
        if found := _commune_names().get(name):
            typed = unicodedata.normalize("NFC", text.casefold())  # Brugg is not Brügg
            exact = [it for it in found if communes()[it].name.casefold() in typed.split()]
            return exact if len(exact) == 1 else found
    canton = canton_code(name)  # "Genf" and "City of Lucerne"
    return [each for each in in_canton(canton) if _is_namesake(each, name)] if canton else []


def _is_namesake(number: int, name: str) -> bool:
    _, own, _, canton, *_ = communes()[number]
    return name != canton.lower() and "(" not in own and canton_code(own) == canton


def _districts(text: str) -> list[str]:
    name = _without(text, DISTRICT_WORDS)
    if name.isdecimal() and len(name) < 6 and name != _plain(text) and int(name) in districts():
        return [district_id(int(name))]
    return _district_ids().get(_plain(text)) or _district_ids().get(name, [])


def _without(text: str, kinds: frozenset[str]) -> str:
    """The name, less the words before or after it that say what kind of place it is."""
    words = _plain(text).split()
    if words[1:] and words[-1] in kinds:
        return " ".join(words[:-1])
    if not kinds.intersection(words[:1]):
        return " ".join(words)
    while words[1:] and words[0] in kinds | _LINKS:
        words.pop(0)
    return " ".join(words)


@cache
def _commune_names() -> dict[str, list[int]]:
    """A name that needs its brackets also means any commune that starts with it: Muri bei Bern."""
    whole, short, starts = (defaultdict[str, list[int]](list) for _ in range(3))
    for number, name, _, canton, *_ in communes().values():
        bare, bracket, _ = name.partition(" (")
        for form in forms_of(name):
            whole[form].append(number)
        for form in forms_of(bare):
            whole[f"{form} {canton.lower()}"].append(number)
            short[form] += [number] * bool(bracket)
            starts[form.partition(" ")[0]].append(number)
    found = {form: [*short[form], *starts.get(form, ())] for form in short if short[form]}
    for form, numbers in whole.items():
        found[form] = [*numbers, *short.get(form, ())]
    for number in communes():
        for form in (form for name in other_names(number) for form in forms_of(name)):
            found.setdefault(form, [number])
    return {form: [*dict.fromkeys(numbers)] for form, numbers in found.items()}


@cache
def _commune_ids() -> dict[str, list[str]]:
    return {form: [id_of([it]) for it in numbers] for form, numbers in _commune_names().items()}


@cache
def _district_ids() -> dict[str, list[str]]:
    found = defaultdict[str, list[str]](list)
    for number, name, canton, _ in districts().values():
        bare = re.sub(r"^(La|Les) | \(.*", "", name)
        for form in {*forms_of(name), *forms_of(bare), *forms_of(f"{bare} {canton}")}:
            found[form].append(district_id(number))
    return dict(found)


def _nearest(text: str, *indexes: Mapping[str, Iterable[str]]) -> list[str]:
    """Names that begin with the text come first, and then those that are spelled most like it."""
    ids = defaultdict[str, list[str]](list)
    for index in reversed(indexes):
        for form, found in index.items():
            ids[form] += found
    name = _without(text[:100], COMMUNE_WORDS | DISTRICT_WORDS | _CANTON_WORDS)
    begun = sorted((form for form in ids if name[2:] and form.startswith(name)), key=len)
    alike = get_close_matches(name, ids, 2 * MOST_OFFERED, 0.7)
    forms = [*begun, *sorted(alike, key=partial(_unlike, name))]
    return [*dict.fromkeys(id for form in forms for id in ids[form])][:MOST_OFFERED]


def _unlike(name: str, form: str) -> tuple[float, str]:
    return -round(
        SequenceMatcher(None, form, name).ratio() - abs(len(form) - len(name)) / 20, 6
    ), form


def _with_id(id: str) -> Message:
    return Message("{name} [{id}]", name=name_of(id), id=id)
