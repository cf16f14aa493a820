"""What a few words say of the rows that they label: a status, a subheading or a sheet's name.

Words are known by their stems, in four languages. What is not known is None, for the reader to ask.
"""

import re
from datetime import date
from enum import Enum
from functools import lru_cache

from data.reading.dates import DateStyle, months
from data.reading.words import fold, vocabulary


class Standing(Enum):
    """Whether someone lives in the home."""

    HERE = "here"
    WAITING = "waiting"
    LEFT = "left"
    DEAD = "dead"


def stems(words: str) -> re.Pattern[str]:
    """Finds a folded word that starts with one of `words`, or with a `$` is one of them."""
    return re.compile(r"\b(" + "|".join(words.replace("$", r"\b").split()) + ")")


_STANDINGS = {
    Standing.DEAD: stems(
        "verstorb gestorb verst$ tod$ todes tote?$ exitus deced deces defunt mort[aeios]?$ dead$ "
        "died$ deceas death dcd$ sterbe hinsch ableb gest$ passed.away"
    ),
    Standing.LEFT: stems(
        "austri?[et]t ausgetr ausgezog auszug wegzug weggezog umzug umgezog entlass ue?bertr[ie] "
        "ue?bergetr verleg ehemal inaktiv inacti[fv] inattiv archiv sorti partie?s?$ departs?$ "
        "tra?n?sfer ancien uscit dimess dimission ex$ left$ discharg former exits?$ moved"
    ),
    Standing.WAITING: stems(
        "warte angemeld anmeld interess vorgemerk vormerk reserv riserv attente (pre)?inscri "
        "attesa (pre)?iscri prenot wait applica candidat"
    ),
    Standing.HERE: stems(
        "aktiv acti[fv] attiv anwesend abwesend present absent assent (heim)?bewohn wohnhaft "
        "resident ospit[ei]$ degent pensionn?a aktuell current actuel attual eingetreten langzeit "
        "daueraufenthalt stationar long.sejour lung[ao].?deg belegt occup"
    ),
}
_NEGATED = stems("nicht$ non$ not$ pas$ plus$ mehr$")
_QUALIFIED = stems(
    "ohne$ sans$ senza$ without$ e[xs][kc]l in[kc]l mit$ avec$ con$ with$ und$ et$ e$ and$ "
    "geplant vorgesehen prevu planifi previst planned evtl kurz court brev short ferien vacan "
    "tages jour$ diurn"
)
_AWAY = stems(r"\w*spital \w*klinik hopital clinique ospedal clinic hospital abwesen absen assen")
_RETURNS = re.compile(  # from there, and not to a home of their own
    _AWAY.pattern + r".*\b(back\b|zurue?ck|rue?ckkehr|retour|rientr|ritorn|return)"
    r"(?!.*(hause|domicil|casa|home))"
)
_KIN = stems(
    r"ehe(mann|frau|gatt|partn) gatt \w*partner conjoint epou[sx] mari$ coniuge marito moglie "
    "spouse husband wife"
)
PLANNED = stems(
    "budget soll(bestand|wert)?$ plan(ung|zahl|wert)?$ prognos ziel previs objectif cible "
    "preventiv obiettiv forecast target"
)
_PART = stems(
    r"wg\d* wb\d* wohn(gr|ber) station$ abt haus \w+haus$ stock \w*geschoss [oeud]g\d*$ parterre "
    "etage rez$ unite secteur pavillon maison batiment aile$ repart piano casa nucleo ward floor "
    "unit$ wing grupp groupe sheet tabelle blatt feuil foglio seite page pagina demenz"
)
SUM = re.compile(
    r"total|totaux|summe|gesamt|anzahl|Σ|\b(sum|somme|somma|nombre|numero|count|ensemble|zusammen)\b",
    re.IGNORECASE,
)
MEAN = re.compile(
    r"durchschn|schnitt\b|mittelw|[ø⌀]\W|^[ø⌀]$|\b(moyenne|mean|average|media|median\w?)\b",
    re.IGNORECASE,
)
_EVERYONE = stems("alle$ tous$ toutes$ tutt[ie]$ all$ ue?bersicht resume recap riepilog overview")
YES = vocabulary("ja, j, oui, o, sì, s, yes, y, x, 1, true, wahr, vrai, vero")
NO = vocabulary("nein, n, non, no, 0, false, falsch, faux, falso")
_ENDING = re.compile(r"(?<=\w)(\((e|a|in)\)|[/·-](e|a|in)\b)")  # as in "décédé(e)"
_CROSSES, _TICKS = frozenset("†✝✞"), frozenset("✓✔☑☒")
_FOOTNOTE = re.compile(r"[*#(]|\d\)|(quelle|source|fonte|note?a?|hinweis|remarque)s?\b", re.I)
_DAY = re.compile(r"\b(\d\d?\.\d\d?\.(\d\d){1,2}|\d{4}-\d\d-\d\d)\b")
_DAY_IN_WORDS = re.compile(r"\b\d\d?(?:\.|er)? [^\W\d]+\.? \d{4}\b")
_MONTH_AND_YEAR = re.compile(r"\b(?:(\d\d?) (20\d\d)|(20\d\d) ?(\d\d))\b")
YEAR = re.compile(r"(?<!\d)(?:19|20)\d\d(?!\d)")


@lru_cache(maxsize=4096)
def standing(text: str) -> Standing | None:
    """Of "verstorben 12.3.2026" or "Liste d’attente". "Austritt geplant" has none."""
    if _CROSSES & {*text}:
        return Standing.DEAD
    words = fold(_ENDING.sub("", text[:200]))
    found = next((each for each, pattern in _STANDINGS.items() if pattern.search(words)), None)
    if _NEGATED.search(words):
        return Standing.LEFT if found is Standing.HERE and "noch" not in words else None
    is_kept = found is Standing.WAITING and _AWAY.search(words)  # a room is reserved for them too
    is_kept = is_kept or (found is Standing.LEFT and _RETURNS.search(words))
    is_of_kin = found is Standing.DEAD and _KIN.search(words)
    return None if is_kept or is_of_kin or _QUALIFIED.search(words) else found


def yes_or_no(text: str) -> bool | None:
    """What a cell of a yes/no column says, if it is one."""
    if text in _TICKS or text in _CROSSES or fold(text) in YES:
        return True
    return False if text == "☐" or fold(text) in NO else None


def is_part(text: str) -> bool:
    """Whether it names a ward, a floor or the like, or is only a number or a letter."""
    words = fold(text[:200])
    return bool(_PART.search(words) or re.fullmatch(r"\d{1,3}|[a-z]\d*", words))


def is_whole(text: str) -> bool:
    """Whether it says that all parts are taken together."""
    return bool(SUM.search(text) or _EVERYONE.search(fold(text[:200])))


def is_footnote(text: str) -> bool:
    """Whether it is too long for a subheading, or starts as a remark does."""
    return bool(_FOOTNOTE.match(text)) or len(text.split()) > 10


def when(text: str) -> tuple[int, int, int] | None:
    """The year, the month and the day that it names, each 0 where it is silent."""
    if (found := _DAY.search(text)) and (day := DateStyle().read(found[1], date.today().year + 9)):
        return day.year, day.month, day.day
    words = fold(text[:200])
    year = int(max(YEAR.findall(words), default=0))
    month = next((months()[word] for word in words.split() if word in months()), 0)
    if not month and (both := _MONTH_AND_YEAR.search(words)) and int(both[1] or both[4]) <= 12:
        return int(both[2] or both[3]), int(both[1] or both[4]), 0
    return (year, month, 0) if year or month else None


def days_in(text: str) -> list[date]:
    """Every whole date that it names."""
    written = [found[1] for found in _DAY.finditer(text)] + _DAY_IN_WORDS.findall(text)
    return [day for each in written if (day := DateStyle().read(each, date.today().year + 9))]


def latest(times: list[tuple[int, int, int]], today: date) -> tuple[int, int, int]:
    """The last that has begun, or else the first."""
    return max((each for each in times if each <= today.timetuple()[:3]), default=min(times))
