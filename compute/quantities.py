"""Numbers as people type them with a unit, in any of the four languages: 85 ans, CHF 95.–/h."""

import math
import re
import unicodedata
from typing import NamedTuple

from data.reading.numbers import LONGEST_TYPED, to_number

BEDS = "bed beds bett betten lit lits letto letti places platze posti"
_SPELLINGS = {
    "year": "y yr yrs year years j jahr jahre jahren an ans annee annees anno anni",
    "month": "mo month months mt mte monat monate monaten mois mese mesi",
    "week": "week weeks woche wochen semaine semaines settimana settimane",
    "day": "d day days tag tage tagen jour jours giorno giorni",
    "hour": "h hour hours std stunde stunden heure heures ora ore",
    "CHF": "chf fr frs sfr franc francs franken franco franchi",
    "EUR": "eur € euro euros",
    "%": "% percent prozent pourcent percento",
    "star": "★ star stars stern sterne etoile etoiles stella stelle",
    "count": f"{BEDS} resident residents bewohner bewohnende residenti people persons personen "
    "personnes persone",
}
_MEANINGS = {word: meaning for meaning, words in _SPELLINGS.items() for word in words.split()}
_PER = re.compile(r"/|\b(?:a|an|per|pro|im|par|de l|l|al|all)\b[ '’]*(?=\w)")
_AROUND = re.compile(r"([a-z€]*)\.? *([-+−]?[\d.,](?:[\d.,'’ ]*\d)?)([.,][-–—−]+)? *(.*)")
_MILLIONS = re.compile(r"^(m|mio|mln|mn|million(s|en)?|milion[ei])\b\.?( (de|di)\b)?")
_LENGTHS = ({"year": 12, "month": 1}, {"week": 7, "day": 1})  # each converts exactly


class Unit(NamedTuple):
    """What is measured, and for which period, as keys of the spellings. Either may be empty."""

    measure: str = ""
    period: str = ""

    @classmethod
    def of(cls, words: str) -> "Unit | None":
        """The unit that `words` spell, such as "CHF a day" or "Fr./Tag"."""
        plain = _folded(words).replace("p.a.", "/year").replace(".", " ")
        parts = [part.strip() for part in _PER.split(plain, 1)]
        if all(part in _MEANINGS or not part for part in parts):
            return cls(*(_MEANINGS.get(part, "") for part in parts))
        return None


def quantity(value: object) -> tuple[float, Unit] | None:
    """The number and the unit in a text, if it holds both and nothing else."""
    found = _AROUND.fullmatch(_folded(str(value))) if len(str(value)) < LONGEST_TYPED else None
    if not found:
        return None
    before, digits, dash, after = found.groups()
    after, millions = _MILLIONS.subn("", after, 1)
    number, unit = to_number(digits) * 1e6**millions, Unit.of(f"{before} {after}")
    if unit is None or math.isnan(number) or (dash and re.search("[.,]", digits)):
        return None
    return number, unit


def factor(given: Unit, wanted: Unit) -> float | None:
    """What turns a number in one unit into the other; None if they measure different things."""
    if given.period not in ("", wanted.period):
        return None
    if given.measure in ("", wanted.measure):
        return 1
    for lengths in _LENGTHS:
        if given.measure in lengths and wanted.measure in lengths:
            return lengths[given.measure] / lengths[wanted.measure]
    return None


def _folded(text: str) -> str:
    letters = unicodedata.normalize("NFKD", text.strip().lower())
    return "".join(sign for sign in letters if not unicodedata.combining(sign))
