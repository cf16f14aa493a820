"""What a table says about a person: their gender, and how much care they need."""

import math
import re
from collections.abc import Iterable
from itertools import pairwise

from data.care import MINUTES_PER_LEVEL, STATES, TOP_LEVEL
from data.reading.numbers import NumberStyle
from data.reading.words import fold, vocabulary

GENDER_WORDS = {
    "male": vocabulary(
        "m, h, u, male, males, man, men, mann, männer, maenner, männlich, maennlich, homme, hommes,"
        "masculin, uomo, uomini, maschi, maschio, maschile"
    ),
    "female": vocabulary(
        "f, w, d, female, females, woman, women, frau, frauen, weiblich, femme, femmes, féminin,"
        "donna, donne, femmine, femmina, femminile"
    ),
}
_TITLES = {
    "male": vocabulary(
        "1, herr, hr, monsieur, mr, signor, signore, sig, abbé, père, pater, don, masc, männl"
    ),
    "female": vocabulary(
        "2, fr, frl, schwester, madame, mme, mademoiselle, mlle, sœur, mrs, ms, miss, signora,"
        "signorina, sig.ra, suor, fem, weibl"
    ),
}
UNSTATED = "unstated"
_NEITHER = vocabulary("divers, diverse, diverso, andere, autre, altro, other, non-binary")
STATE_LETTERS = "".join(STATES).lower()
LEVEL_LETTERS = "abcdefghijkl"  # the ordinance letters its twelve levels


_LEVEL_WORD = re.compile(
    r"(pflege|tarif|besa|rai|bedarfs)*(stufen?|st)?|ps|klv|opas|opre|plaisir|niv(eaux?)?|degre|"
    r"cl(asse)?|liv(ello)?|grado|level|care|de|di|soins|cur[ae]|nr"
)
_NO_LEVEL_ALONE = vocabulary("de, di, nr, st, klv, opas, opre")
# As on an invoice. Fees for board or for company have scales of their own.
_CARE_FEE = re.compile(
    r"^(pflege(taxe|tarif|kosten)|(forfait|tarif|taxe) (des? )?soins|(tariffa|retta) (di )?cur[ae]"
    r"|care fee) (?=[a-z])"
)
RUG_GROUP = re.compile(r"\b(p[a-e]|[bi][ab]|c[a-c]|r[lmhvu]|s[se]|se)[0-3a-c]\b")
_DURATION = re.compile(
    r"(\d{1,3}) ?(?::|h|std\.?) ?([0-5]\d)(?::([0-5]\d)(?:\.\d+)?)? ?(?:h|min\.?|std\.?)?",
    re.I | re.A,
)
_BAND = re.compile(
    r"(?:(>|über|plus de|oltre|over)|\d+ ?[-–]|≤|<=|bis|up to|jusqu.à|fino a)"
    r" ?(\d{2,3}) ?min\w*\.?",
    re.IGNORECASE,
)
_MINUTES = re.compile(r"\b(?:(?:bis|jusqu a|uber|plus de|oltre|fino a) )?(?:\d+ )?\d{2,3} ?min\w*")


def gender_word(text: str) -> str | None:
    """The gender that a heading or a label names."""
    return next((name for name, words in GENDER_WORDS.items() if fold(text) in words), None)


def genders(cells: Iterable[str], heading: str = "") -> dict[str, str]:
    """What a column's cells mean, where that is clear: male, female or `UNSTATED`.

    "d" is donna beside "u", but divers beside "w". 1 is a man beside 2, but not surely beside 0.
    A heading such as "Geschlecht (1=w, 2=m)" overrides that.
    """
    words = {cell: re.sub("^[12] (?=[a-z])", "", fold(cell)) for cell in set(cells)}
    used = set(words.values())
    known = {
        word: name for name in GENDER_WORDS for word in GENDER_WORDS[name] | _TITLES[name]
    } | dict.fromkeys(_NEITHER, UNSTATED)
    if used & {"m", "w", "f"}:
        known |= {"d": UNSTATED, "u": UNSTATED}
    if "0" in used and "2" not in used:
        del known["1"]
    for code, word in re.findall(r"(\d) ([a-z]+)", fold(heading)):
        if word in known:
            known[code] = known[word]
    return {cell: known[word] for cell, word in words.items() if word in known}


def level(text: str, bare: bool = False) -> int | None:
    """The Swiss care level from 0 to 12 in "07", "7.0", "BESA-Stufe 7", "g (7)" or "7 prov.".

    It is the one number in the text, beside a RUG group and a span of minutes. If `bare`, only
    words for a level may stand with it, as in a heading.
    """
    value = NumberStyle(None).read(text)
    if math.isnan(value):
        value = _level_in_words(fold(text[:80]), bare)
    return int(value) if value in range(TOP_LEVEL + 1) else None


def word_for_level(text: str) -> str | None:
    """Such as "BESA" or "Cl.", if the text has one."""
    return next(filter(_LEVEL_WORD.fullmatch, fold(text[:80]).split()), None)


def named_level(text: str) -> int | None:
    """The last one that follows a word for a level, whatever else the text says."""
    words = re.findall(r"[a-z]+|\d+", fold(text[:300]))
    named = [
        int(number)
        for word, number in pairwise(words)
        if number.isdecimal() and _LEVEL_WORD.fullmatch(word) and word not in _NO_LEVEL_ALONE
    ]
    return next((each for each in reversed(named) if each <= TOP_LEVEL), None)


def are_lettered(cells: Iterable[str]) -> bool:
    """Whether they hold the ordinance's letters for levels, with some beyond the states A to D."""
    return len({*map(fold, cells)} & {*LEVEL_LETTERS} - {*STATE_LETTERS}) > 1


def _level_in_words(text: str, bare: bool) -> float:
    text = RUG_GROUP.sub("", text if bare else _CARE_FEE.sub("", text))
    if not bare and (band := _MINUTES.match(text)) and re.match(" [a-z]", text[band.end() :]):
        text = text[band.end() :]
    if found := re.match(r"(\D*\d\d?)(?!\d)(.*)", text):
        text = found[1] + _MINUTES.sub("", found[2])
    if not (found := re.fullmatch(r"(\D*)(\d\d?)(\D*)", text)):
        return math.nan
    value, before, after = int(found[2]), found[1].split(), found[3].split()
    letters = LEVEL_LETTERS[value - 1 : value] + "ab" * (value == TOP_LEVEL)
    other = [
        word for word in before + after if not (_LEVEL_WORD.fullmatch(word) or word in letters)
    ]
    doubtful = [word for word in other if bare or word in before or re.match(r"\w$|min|std", word)]
    return math.nan if doubtful else value


def duration(text: str) -> float | None:
    """The minutes in 2:10, 2:10:00, 2h10 or "2 Std. 10 Min.", or the most in "21-40 min"."""
    if band := _BAND.fullmatch(text):
        return int(band[2]) + bool(band[1])
    if days := re.fullmatch(r"(\d\d?) days?, ([\d:.]+)", text):  # a workbook's, from 24 hours on
        return None if (rest := duration(days[2])) is None else 24 * 60 * int(days[1]) + rest
    found = _DURATION.fullmatch(text)
    return 60 * int(found[1]) + int(found[2]) + int(found[3] or 0) / 60 if found else None


def level_of_minutes(
    text: str, style: NumberStyle, minutes_per_unit: float = 1, days: float = 1
) -> int | None:
    """The level for minutes of care a day: up to 20 is level 1, and over 220 level 12."""
    minutes = (
        minutes_per_unit
        / days
        * style.read(re.sub(r"\s*min\w*\.?$", "", text, flags=re.IGNORECASE))
    )
    is_band = minutes_per_unit == 1 and _BAND.fullmatch(f"{text} min")
    if (written := duration(f"{text} min" if is_band else text)) is not None:
        minutes = written / days
    if not 0 <= minutes <= 24 * 60:
        return None
    return min(max(math.ceil(minutes / MINUTES_PER_LEVEL), 1), TOP_LEVEL)


def state(text: str) -> str | None:
    """A care state by its letter, which a description may follow after a colon."""
    letter = fold(text.partition(":")[0])
    return letter.upper() if letter in tuple(STATE_LETTERS) else None
