"""What a single label or heading of a population table means, in four languages."""

import math
import re
from collections.abc import Callable, Hashable
from functools import lru_cache
from unicodedata import normalize

from data.cantons import BY_NUMBER, canton_code
from data.messages import Message
from data.populations.population import FIRST_YEAR, LAST_YEAR
from data.reading.people import GENDER_WORDS
from data.reading.words import fold, vocabulary

# What a label can mean besides a value of its own.
TOTAL = "total"  # the sum of other rows
OTHER = "other"  # known, and not wanted: a district, a migration variant, the births
WANTED = "wanted"  # the stock on 31 December; the permanent residents

Ages = tuple[int, float]  # from, up to and including
Facts = dict[str, Hashable]  # by role

KEY_ROLES = ("scenario", "year", "canton", "gender", "age")
ROLE_NAMES = {
    "scenario": Message("scenario"),
    "year": Message("year"),
    "canton": Message("canton"),
    "gender": Message("gender"),
    "age": Message("age"),
}
OTHER_GENDER = Message("Only one gender is counted apart. The other is the rest of the total.")
COLUMN_NAMES = {
    "canton": vocabulary(
        "kanton, kantone, kt, canton, cantons, cantone, cantoni, chantun, wohnkanton, kantonsname,"
        "kantonsnummer, kantonskürzel, ktnr"
    ),
    "year": vocabulary("jahr, jahre, année, années, anno, year, onn, stichtag, date, datum, time"),
    "gender": vocabulary("geschlecht, sexe, sesso, sex, gender, genre, genere, schlattaina"),
    "age": vocabulary(
        "alter, altersklasse, altersklassen, altersgruppe, altersgruppen, altersjahr, âge, âges,"
        "età, age, ageclass, agegroup, age1, age5, lebensalter, lebensjahr"
    ),
    "scenario": vocabulary("szenario, szenarien, scénario, scenario, scenarios, variante, variant"),
    "measure": vocabulary(
        "beobachtungseinheit, observation, osservazione, komponente, composante, componente,"
        "component, bevölkerungstyp, type de population, tipo di popolazione, population type"
    ),
    "nationality": vocabulary(
        "staatsangehörigkeit, nationalität, nationalitaet, heimat, herkunft, origine,"
        "nationalité, nazionalità,"
        "cittadinanza, nationality, citizenship, nat"
    ),
    "split": vocabulary(
        "zivilstand, état civil, stato civile, marital status, geburtsort, lieu de naissance,"
        "luogo di nascita, place of birth, geburtsstaat, geburtsland, pays de naissance,"
        "paese di nascita, anwesenheitsbewilligung, aufenthaltsbewilligung, aufenthaltsstatus,"
        "autorisation de résidence, autorisation de séjour, permesso di residenza,"
        "permesso di soggiorno, residence permit, konfession, confession, confessione, religion,"
        "religione, gemeinde, commune, comune, municipality, bezirk, district, distretto"
    ),
}
COUNT_WORDS = vocabulary(
    "population, populations, persons, people, count, number, value, n, residents, inhabitants,"
    "bevölkerung, bevoelkerung, wohnbevölkerung, personen, anzahl, wert, bestand, einwohner,"
    "bevölkerungsstand, personnes, nombre, effectif, valeur, habitants, popolazione, persone,"
    "einwohnerzahl, numero, valore, abitanti, effettivo, pop"
)
NAME_FILLER = vocabulary(
    "class, classe, classes, classi, group, groupe, gruppo, tranche, fascia, d, di, de, of, in,"
    "code, name, nom, nome, nr, no, id, kategorie, catégorie, categoria, category, unit, unité,"
    "unità, demografische, démographique, demografica, demographic, period, years, jahren, ans,"
    "anni, 5, quinquennale, quinquennali, résidence, domicile, abbr, kürzel, cd, sort,"
    "kurz, lang, dat, label, bezeichnung, libellé, vollendet, vollendete, vollendetes, vollendeten,"
    "révolu, révolus, révolues, compiuta, compiuti, completed"
)
TOTAL_WORDS = vocabulary(
    "total, totale, totaux, totali, totals, subtotal, zwischentotal, gesamt, insgesamt, zusammen,"
    "gesamtbevölkerung, summe, alle,"
    " beide, all, both, sum, ensemble, tous, tutti, gesamtergebnis, ergebnis"
)
_EVERY = vocabulary("alle, all, beide, both, tous, tutti")
_SHARE = vocabulary(
    "anteil, anteile, prozent, proz, rel, relativ, quote, part, parts, proportion, pourcentage,"
    "pourcent, taux, quota, percentuale, percento, share, shares, percent, percentage, pct,"
    "relative"
)
_UNSTATED = vocabulary(
    "ohne angabe, unbekannt, sans indication, inconnu, senza indicazione, no indication, unknown"
)
_SWITZERLAND = vocabulary("ch, schweiz, suisse, svizzera, svizra, switzerland")
_REGIONS = vocabulary(
    "genferseeregion, région lémanique, regione del lemano, lake geneva region, espace mittelland,"
    "nordwestschweiz, suisse du nord-ouest, ostschweiz, suisse orientale, zentralschweiz,"
    "suisse centrale, deutschschweiz, romandie, suisse romande"
)
# Beside these, "Schweizer" and "Étrangers" are men.
_SWISS_WOMEN = vocabulary("schweizerinnen, schweizerin, suissesses, suissesse, svizzere")
_FOREIGN_WOMEN = vocabulary("ausländerinnen, auslaenderinnen, ausländerin, étrangères, straniere")
_NATIONALITIES = {
    "swiss": _SWITZERLAND
    | _SWISS_WOMEN
    | vocabulary(
        "schweizer, schweizer/in, schweizer/innen, schweizerinnen und schweizer,"
        "suisses, svizzeri, swiss, schweizerische"
    ),
    "foreign": _FOREIGN_WOMEN
    | vocabulary(
        "ausland, ausländer, étranger, étrangers, straniero, stranieri, estero, foreign,"
        "foreigner, foreigners, foreign country, int, ausländer/in, ausländer/innen, non-swiss,"
        "non-ch, nicht-ch, ausländerinnen und ausländer, étrangère, straniera, other, andere,"
        "auslaender, ausländische, ausl, étr, stran"
    ),
}
_SCENARIOS = {
    "reference": vocabulary(
        "reference, ref, referenz, referenzszenario, riferimento, mittel, mittleres, moyen, medio,"
        "medium, middle, basis, base, basisszenario, baseline, mittlere, moyenne, media,"
        "mittlerer, central, centrale, intermédiaire, intermedio"
    ),
    "high": vocabulary(
        "high, hoch, hohes, hohe, haut, haute, alto, alta, oberes, obere, supérieur, supérieure,"
        "superiore, upper, élevé, élevée"
    ),
    "low": vocabulary(
        "low, tief, tiefes, niedrig, niedriges, tiefe, bas, basse, basso, bassa, unteres, untere,"
        "inférieur, inférieure, inferiore, lower"
    ),
}
SCENARIO_CODE = re.compile(r"\b([a-e])r? (\d\d) 20\d\d\b")
_DECEMBER = "(?:12|d[ei][czs][a-z]*)"
_YEAR = re.compile(
    rf"(?:(?:(?:a[ulmt]|per|on) )?31 {_DECEMBER} |{_DECEMBER} 31 )?(\d{{4}})"
    r"(?:1231| 12 31(?:[ t]00 00 00)?| ?[pe]| \d)?"
)
# "Dec 31" is a day, and figures from 50 up may be ages.
_SHORT_YEAR = re.compile(
    rf"\b(?:31 {_DECEMBER}|(?:dez|dec|dic|dezember|decembre|december|dicembre|ende|fine?)(?! 31))"
    r" ([0-4]\d)\b(?! \d\d? \d{4}| \d{4})"
)
_AGE_WORDS = vocabulary(
    "jahr, jahre, jahren, j, jährige, an, ans, anno, anni, year, years, yrs, y, old, alter, age,"
    "aged, t, età, von, de, da, from, révolu, révolus, vollendet, vollendete, compiuti, completed"
)
_TO = vocabulary("bis, à, to")
_AND = vocabulary("und, u, oder, et, ou, e, o, and, or")
_OVER = vocabulary(
    "mehr, m, älter, ältere, plus, più, oltre, ge, more, over, older, above, ab, dès, aelter,"
    "darüber, höher, dessus, au, delà, âgés, sopra, up, open"
)
_BEYOND = vocabulary("mehr, plus, più, oltre, sopra, more, over, older, above")
_BELOW, _THAN = vocabulary("unter, under, moins, meno, lt, less"), vocabulary("als, di, than")
_COMPOUND_AGE = re.compile(r"\b(\w*jahres|\d+er)?alters?(klassen?|gruppen?|kategorien?|stufen?)?\b")


@lru_cache(maxsize=4096)
def column_role(heading: str) -> str | None:
    """The role that a heading names, such as "age" for "Classe d’âge". "Age 65" names none."""
    if len(heading) > 100:
        return None
    words = _COMPOUND_AGE.sub("alter", fold(re.sub(r"\([^()]*=[^()]*\)", "", heading)))
    if re.fullmatch(r"[A-Z][a-z]+([A-Z]\d*[a-z]*)+", heading):  # "AlterV05Kurz"
        words = fold(" ".join(re.findall("[A-Z][a-z]+", heading)))
    rest, roles = f" {words} ", []
    for role, names in COLUMN_NAMES.items():
        for name in names:
            if f" {name} " in rest:
                rest = rest.replace(f" {name} ", " ")
                roles.append(role)
    if "age" in roles:  # "Alter in Jahren", "Age (year)"
        roles = ["age"]
    only_filler = set(rest.split()) <= NAME_FILLER and not heading[:1].isdecimal()
    return roles[0] if roles and only_filler else None


def is_total(text: str) -> bool:
    """Whether a label marks the sum of other rows."""
    return text == "_T" or not TOTAL_WORDS.isdisjoint(fold(text).split())


@lru_cache(maxsize=4096)
def is_plain_total(text: str) -> bool:
    """Whether it is the total of a whole variable, unlike "Total Nord" or "Total 65+"."""
    words = fold(text).split()
    rest = [
        word for word in words if word not in TOTAL_WORDS | COUNT_WORDS | {"t", "les", "i", "le"}
    ]
    if not is_total(text) or not rest or column_role(" ".join(rest)):
        return is_total(text) or words == ["t"]
    return bool(re.search(r" [-–] [Tt]otale?$", text)) or (words[0] in _EVERY and len(words) < 5)


def is_unstated(text: str) -> bool:
    """Whether a label says that the value is not known."""
    return fold(text) in _UNSTATED


def is_country(text: str) -> bool:
    """Whether a label names Switzerland."""
    return fold(text) in _SWITZERLAND


def canton(text: str) -> Hashable:
    """A canton's code. The office marks regions with <<, districts with >>, communes with dots."""
    if text.startswith((">>", "<<", "..", "…")) or fold(text) in _UNSTATED | _REGIONS:
        return OTHER
    if is_country(text) or is_total(text):
        return TOTAL
    number, _, name = text.partition(" ")
    if (code := canton_code(name)) and CODES["canton"].get(number) == code:  # "19 Aargau"
        return code
    return canton_code(text)


def year(text: str) -> Hashable:
    """A year, also as its last day or with a footnote's mark."""
    found = None if re.search(r"\d{4}[-./][1-9]$", text) else _YEAR.fullmatch(with_century(text))
    if found and FIRST_YEAR <= int(found[1]) <= LAST_YEAR:
        return int(found[1])
    return TOTAL if is_total(text) else None


def with_century(text: str) -> str:
    """Folded, and with 2024 for "31.12.24" or "Déc 24"."""
    phrases = filter(None, map(fold, re.split("[,;:(]", text)))
    return " ".join(_SHORT_YEAR.sub(r"20\1", each) for each in phrases)


def in_year_column(text: str) -> Hashable:
    """Where only years can stand, also 2’025: a spreadsheet groups it like the counts beside it."""
    return year(text) or year(re.sub(r"^([12])['’,.\s](\d{3})$", r"\1\2", text))


def gender(text: str) -> Hashable:
    """Male or female, also in two languages."""
    if "/" in text and len(both := {*map(gender, text.split("/"))}) == 1 and None not in both:
        return both.pop()
    word = re.sub("^[12] ", "", fold(text))  # after its code
    found = next((name for name, words in GENDER_WORDS.items() if word in words), None)
    return found or (TOTAL if is_total(text) or fold(text) == "t" else None)


def age(text: str) -> Hashable:
    """The ages in "65", "65-69 Jahre", "95+" or "100 ans ou plus"."""
    if is_total(text):
        return TOTAL
    if fold(text) in _UNSTATED:
        return OTHER
    spaced = re.sub(r"(\d+)", r" \1 ", re.sub(r"[.,]0+$", "", text))
    folded = fold(spaced)
    if "älter" in normalize("NFC", text.casefold()) or re.search(r"\b(und|u|oder) alter$", folded):
        folded += " mehr"  # without its accent, "älter" is "Alter"
    words = [word for word in folded.split() if word not in _AGE_WORDS | _TO | _AND]
    ends = [int(word) for word in words if word.isdecimal() and len(word) <= 3]
    rest = {word for word in words if not (word.isdecimal() and len(word) <= 3)}
    if re.match(r"-\d|\d+[.,]\d", text) or not ends or ends[0] > 130:
        return None
    if words[0] == "m":  # the men, whereas "95 u. m." is "und mehr"
        return None
    is_below = bool(re.search("<(?!=)", text) or rest & _BELOW)
    if len(ends) == 1 and (is_below or "<" in text):
        return (0, ends[0] - 1) if ends[0] else None
    if len(ends) == 2 and re.fullmatch(r"\[[^][()]+[)[]", text):
        is_below = True  # an interval that is open at its end
    if len(ends) == 2 and is_below and rest <= _BELOW | _THAN:
        return (ends[0], ends[1] - 1) if ends[0] < ends[1] else None
    if len(ends) == 1 and rest == {"inf"}:
        return ends[0], math.inf
    if len(ends) == 1 and (words[0] in ("uber", "gt") or re.match(r">\s*\d", text)):
        return ends[0] + 1, math.inf
    if len(ends) == 1 and words[0] in _BEYOND and ends[0] % 5 == 4 and rest <= _BEYOND | _THAN:
        return ends[0] + 1, math.inf  # "oltre 94" follows 90-94, whereas "oltre 95" stands for 95+
    if len(ends) == 1 and rest <= _OVER and rest != {"au"}:
        is_open = rest or any(sign in text for sign in ("+", "≥", ">="))
        return (ends[0], math.inf) if is_open else (ends[0], ends[0])
    return (ends[0], ends[1]) if len(ends) == 2 and not rest and ends[0] <= ends[1] else None


def scenario(text: str) -> Hashable:
    """One of the three main scenarios. "Variante AR-05 'hoher Wanderungssaldo'" is none of them."""
    words = fold(text)
    if code := SCENARIO_CODE.search(words):
        main = {"a": "reference", "b": "high", "c": "low"}
        return main.get(code[1], OTHER) if code[2] == "00" else OTHER
    rest = set(words.split()) - COLUMN_NAMES["scenario"] - NAME_FILLER
    return next((name for name, known in _SCENARIOS.items() if rest and rest <= known), None)


def measure(text: str) -> Hashable:
    """What is counted. The stock on 1 January goes by the age reached later in the year."""
    words = fold(text)
    if re.search(
        r"geburts(ort|staat|land)|de naissance|di nascita|of birth|\bnati (in|all)", words
    ):
        return None
    short = {*words.split()} - COUNT_WORDS  # as in "n_dec"
    if len(short) == 1 and short <= {"jan", "janv", "dec", "dez", "dic"}:
        return OTHER if min(short) > "j" else WANTED
    if re.search(r"\b(janu?ar|january|janvier|gennaio)\b|nicht ?standig|non permanent", words):
        return OTHER
    if re.search(r"\b(de[czs]emb(er|re)|dicembre|standige|permanente?)\b", words):
        return WANTED
    if re.search(
        r"geburt|todesf|wanderung|erwerb|naissance|deces|migra|acquisi|nascit|nati\b|birth|death",
        words,
    ):
        return OTHER
    return None


@lru_cache(maxsize=4096)
def is_stock(text: str) -> bool:
    """Whether a row with this measure counts the people that the model needs."""
    return measure(text) == WANTED or set(fold(text).split()) <= COUNT_WORDS


def nationality(text: str) -> Hashable:
    """Swiss or foreign."""
    named = " ".join(word for word in fold(text).split() if word not in TOTAL_WORDS)
    found = next((name for name, words in _NATIONALITIES.items() if named in words), None)
    return found or (TOTAL if is_total(text) else None)


def is_feminine(text: str) -> bool:
    """Whether a nationality is worded for women, as "Schweizerinnen" is."""
    return fold(text) in _SWISS_WOMEN | _FOREIGN_WOMEN


def is_share(heading: str) -> bool:
    """Whether a heading announces shares, and not persons."""
    return "%" in heading or not _SHARE.isdisjoint(fold(heading).split())


READERS: dict[str, Callable[[str], Hashable]] = {
    "scenario": scenario,
    "year": year,
    "canton": canton,
    "gender": gender,
    "age": age,
    "measure": measure,
    "nationality": nationality,
}
# Under a heading that says what they are, the office's own code numbers are read too.
CODES: dict[str, dict[str, Hashable]] = {
    "canton": {
        **{str(number): code for number, code in BY_NUMBER.items()},
        **{f"{number:02}": code for number, code in BY_NUMBER.items()},
        "0": TOTAL,
        "8100": TOTAL,
    },
    "gender": {"1": "male", "2": "female"},
    "nationality": {"0": TOTAL, "-99999": TOTAL, "T": TOTAL, "1": "swiss", "2": "foreign"},
}
