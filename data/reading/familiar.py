"""Words that say nothing new about a table. Any other word may change what its figures mean."""

import re
from collections.abc import Collection
from functools import cache

from data.cantons import CANTONS, spellings_of
from data.reading import captions
from data.reading.dates import months
from data.reading.people import GENDER_WORDS
from data.reading.words import fold, vocabulary

_WORDS = vocabulary(
    "der, die, das, des, den, dem, und, in, im, am, an, nach, per, vom, von, bis, für, zum, mit, "
    "le, la, les, de, du, et, en, au, aux, par, selon, pour, il, lo, gli, di, dei, del, della, "
    "delle, degli, al, nel, secondo, the, of, by, and, at, on, as, for, to, from, liste, "
    "bewohnende, innen, verzeichnis, belegung, belegungsliste, "
    "übersicht, tabelle, tab, export, auszug, statistik, stand, stichtag, bestand, daten, kanton, "
    "gemeinde, gemeinden, pflegestufen, ständige, wohnbevölkerung, bevölkerung, ende, jahresende, "
    "altersklassen, altersgruppen, einstufungen, aufenthalte, aufenthalt, personen, schweiz, "
    "tableau, état, situation, extrait, statistique, données, résidents, résidentes, canton, "
    "commune, communes, niveaux, population, résidante, résidente, permanente, classes, groupe, "
    "séjour, séjours, personnes, suisse, elenco, lista, tabella, situazione, stato, dati, ospiti, "
    "residenti, cantone, comune, comuni, livelli, popolazione, classi, soggiorno, persone, "
    "svizzera, list, table, residents, data, levels, permanent, resident, stay, stays, persons, "
    "switzerland, alter, âge, età, age, geschlecht, sexe, sesso, sex, jahr, jahre, année, ans, "
    "anno, anni, year, years, total, totale, anzahl, nombre, numero, number, besa, rai, plaisir, "
    "occupation, occupazione, occupancy, répartition, verteilung, ripartizione, distribution, "
    "einwohner, einwohnerinnen, habitants, abitanti, inhabitants, journal, mutationsjournal, "
    "zimmerplan, simulated, simulierter, simulé, simulata, esportazione, person, "
    "heading, value, formula"  # of the columns that a correction adds
)
# A name follows these.
_NAMED = re.compile(
    r"\b(\w*(heim|zentrum|residenz|stiftung)|ems|home|fondation|residence|residenza|fondazione|"
    r"casa( per)?( anziani)?|istituto|haus|wohngruppe|wohnbereich|station|abteilung|unite|etage|"
    r"reparto|piano|gemeinde|stadt|bezirk|commune d|commune de|ville de|comune di|citta di)\b"
    r"( \w+){0,3}"
)
_CODE = re.compile(r"(?<![\w.])\d\W{1,3}[^\W\d]|[^\W\d]\W{1,3}\d(?![\w.])")  # of a legend
_IMPRINT = captions.stems(
    r"quelle source fonte auskunft renseignement informazion kontakt contact contatt tel$ seite "
    r"page$ pagina gedruckt druck erstellt imprime stampat printed bundesamt office.federal "
    r"ufficio.federale letzte.anderung derniere.modif ultima.modif vertraulich confidentiel "
    r"mise.a.jour aktualisiert aggiorna publi[zéec] pubblica"
)
_ASIDE = captions.stems(
    r"\w*name$ nom$ prenom cognome nome$ \w*adress address indirizzo strasse rue$ plz npa$ ort$ "
    r"wohnort localite telefon teleph tel$ phone \w*mail ahv avs$ zimmer chambre camera room bett "
    r"lit$ letto \w*arzt medecin medico doctor physician \w*kasse \w*versicher assur assicura "
    r"cassa caisse insur konfession religion confession sprache langue lingua language zivilstand "
    r"nee?.(e.)?le$ etat.civil stato.civile kost$ diat regime dieta diet$ diagnos geb naiss nasc "
    r"birth geschlecht sexe?$ sesso gender station wohngruppe wohnbereich abteilung etage reparto "
    r"ward$ dat[ea].(of|de|di).(birth|naiss|nasc) eintrittsalter entry.age age.at.entry "
    r"age.a.l.entree eta.all.(ingresso|entrata) regione?$ dependence$ period[eo]?$"
)


def is_familiar(text: str, more: Collection[str] = ()) -> bool:
    """Whether a title or a note is an imprint, or has only names, dates, and words like `more`."""
    if "=" in text or len(text) > 200 or len(_CODE.findall(text)) > 1:
        return False
    phrases = [fold(each) for each in re.split(r"[,;:(]|\s[-–]\s|\.\s", text)]
    if text.startswith("©") or (_IMPRINT.match(phrases[0]) and len(text.split()) < 10):
        return True
    words = (word for each in phrases for word in re.findall(r"[^\W\d]{2,}", _NAMED.sub("", each)))
    return all(word.removeprefix("bewohner") in _known() or word in more for word in words)


def is_aside(heading: str) -> bool:
    """Whether a column is about something that a care home's figures do not depend on."""
    words = fold(heading[:200])
    return bool(_ASIDE.match(words)) and len(words.split()) < 5


@cache
def _known() -> frozenset[str]:
    cantons = (fold(name).split() for code in CANTONS for name in (code, *spellings_of(code)))
    return _WORDS.union(months(), *GENDER_WORDS.values(), *cantons)
