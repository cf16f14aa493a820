"""The headings and the profiles of a resident list, in four languages."""

import re

from data.messages import Message
from data.reading import captions, people, values
from data.reading.grid import Cells
from data.reading.roles import Role, share
from data.reading.words import fold, vocabulary

# A heading about a date, unless it asks why, where, or how old.
_DATE_OF = (
    r"^(?!.*(grund|sart\b|sort\b|ziel|name|alter|stufe|motif|lieu|\bage\b|niveau|motivo|luogo|\beta\b"
    r"|livello|reason|place|level|type)).*\b({})"
)
# A heading about care at another time than today.
NOT_TODAY = (
    r"\b(ein|aus)tr|entre|admis|ingress|entrat|entry|vor|preced|previous|ini[zt]ial|\balte?\b"
)
_OF_A_STAY = (
    "(aufenthalts?|vertrags?|stay|contract) ?({})|({}) (d[eu] |del |of )?"
    "(sejour|contrat|soggiorno|degenza|contratto|stay|contract)"
)
PERSON_NUMBER = (
    r"^(?=.*(\b(no?|id)\b|nr\b|num)).*(resid|\bbew|pers|patient|ospit|[ck]lient|dossier|utente)"
)
_NUMBERING = re.compile(r"\b(no|id|matric\w+)\b|nr\b|nummer|^(n|num|numero) \w|\w number$")
_SEVERAL = re.compile(r"\b(ospiti|resident[is]|personnes|persone|donne|uomini|totale?|of|di)\b")


def numbers_things(heading: str) -> bool:
    """Whether figures under it are labels, as under "Zimmer-Nr" or "N°", and count nothing."""
    words = fold(heading[:200])
    return bool(_NUMBERING.search(words) or {*"°º#"} & {*heading}) and not _SEVERAL.search(words)


def _a_level(text: str) -> object:
    level = people.level(text)
    return level if level is not None else re.fullmatch("[a-l]", fold(text)) and fold(text)


def _a_gender(text: str) -> str | None:
    return people.genders([text]).get(text, "0" if text == "0" else None)


def _are_no_counts(cells: Cells) -> bool:
    """In a summary, "Début", "Fin" and "Stand" are over the residents at those times."""
    return (share(cells, re.compile(r"\d{1,3}").fullmatch) or 0) < 0.5


def _a_name(text: str) -> str | None:
    return fold(text) if any(map(str.isalpha, text)) else None


def _level_named(text: str) -> str | None:
    return text if len(text) > 2 and people.level(text, bare=True) is not None else None


ROLES = {
    "level": Role(
        Message("Care level 0–12"),
        "pflegestufe, stufe, pflegebedarfsstufe, tarifstufe, einstufung, besastufe, raistufe,"
        "niveau, niveau de soins, niveau de soins requis, degré, degré de soins, classe,"
        "classe de soins, degré de dépendance, livello, livello di cura, livello di cure, grado,"
        "grado di cura, grado di dipendenza, livello di assistenza, level, care level,"
        "level of care, besa, rai, plaisir",
        rf"^(?!.*({NOT_TODAY}))"
        r".*(stufe\b|einstufung|\b(niveau|degre|livello|grado|level|besa|rai|plaisir)\b)",
        _a_level,
        shown_by=values.are_spelled_levels,
        in_caption=_level_named,
        fills_gaps=True,
    ),
    "minutes": Role(
        Message("Minutes of care a day"),
        "minuten, pflegeminuten, pflegezeit, pflegezeit min, pflegezeit in minuten, pflegeaufwand,"
        "pflegeaufwand min, pflegebedarf in minuten, minutes, minutes de soins, minuti,"
        "minuti di cura, care minutes, minutes of care, min",
        r"minut|\bmin\b",
        values.a_number_or_duration,
        shown_by=values.are_durations,
    ),
    "hours": Role(
        Message("Hours of care a day"),
        "stunden, pflegestunden, pflegezeit h, pflegezeit std, pflegezeit in stunden, "
        "pflegeaufwand h,"
        "heures, heures de soins, ore, ore di cura, hours, care hours, hours of care",
        r"^(?=.*(pflege|soins|cur[ae]|care)).*(stund|\b(std|heures|ore|hours)\b)",
        values.a_number_or_duration,
    ),
    "state": Role(
        Message("Care state A–D"),
        "zustand, pflegezustand, pflegegruppe, état, état de soins, stato, stato di cura, state,"
        "care state",
        read=people.state,
    ),
    "gender": Role(
        Message("Gender"),
        "geschlecht, geschl, sexe, genre, sesso, genere, gender, sex",
        r"^(geschlecht|sexe?|sesso|gender|anrede|civilite|titre|titolo|appellativo|salutation)\b",
        _a_gender,
        shown_by=values.are_genders,
        in_caption=lambda text: people.gender_word(text) if len(text) > 2 else None,
    ),
    "birth": Role(
        Message("Date of birth"),
        "geburtsdatum, geb.-datum, geb.-dat, geb, geburtstag, geboren, geboren am, jahrgang,"
        "geburtsjahr, date de naissance, naissance, né le, née le, né(e) le, année de naissance,"
        "data di nascita, nascita, nato il, anno di nascita, birthdate, date of birth, dob, born,"
        "birth, birthday, birth year, year of birth",
        _DATE_OF.format("geb |geburt|gebor|naiss|nasc|birth|jahrg|jg\\b"),
        values.a_date_or_year,
        shown_by=values.are_births,
    ),
    "entry": Role(
        Message("Date of entry"),
        "eintrittsdatum, eintritt, eintritt am, heimeintritt, aufnahmedatum, aufnahme,"
        "date d’entrée, entrée, entrée le, date d’admission, data di entrata, entrata,"
        "data di ingresso, ingresso, data di ammissione, ammissione, admission date, admission,"
        "admitted, entry date, date of entry, entry, im heim seit, en ems depuis, in istituto dal,"
        "resident since",
        _DATE_OF.format(
            "eintr|eingetr|aufnahm|entre|admis|admitted|ingress|entrat|ammiss|entry|einzug|"
            + _OF_A_STAY.format("beginn|von|ab|start", "debut|inizio|start")
        ),
        values.a_date,
    ),
    "entry-age": Role(
        Message("Entry age"),
        "eintrittsalter, alter bei eintritt, âge à l’entrée, âge à l’admission, età all’ingresso,"
        "età all’entrata, età all’ammissione, entry age, age at entry, admission age",
        read=values.a_number,
    ),
    "age": Role(Message("Age today"), "alter, âge, età, age today", read=values.a_number),
    "exit": Role(
        Message("Date of exit"),
        "austrittsdatum, austritt, austritt am, entlassungsdatum, date de sortie, sortie,"
        "sortie le,"
        "data di uscita, uscita, data di dimissione, dimissione, exit date, exit, date of exit,"
        "discharge date, date of discharge, discharge, discharged",
        _DATE_OF.format(
            "(heim)?austr|ausgetr|entlass|sorti|depart\\b|uscit|dim[ie]ss|exit|discharg|leav"
            "|left|auszug|wegzug|" + _OF_A_STAY.format("bis|ende?", "fine?|end")
        ),
        values.a_date_or_mark,
    ),
    "death": Role(
        Message("Date of death"),
        "todesdatum, sterbedatum, verstorben am, date de décès, décès, data di decesso, decesso,"
        "data di morte, date of death, death date, death",
        _DATE_OF.format("tod|sterbe|verstorb|gestorb|deces|deced|morte|death|died"),
        values.a_date_or_mark,
    ),
    "status": Role(
        Message("Still a resident?"),
        "status, statut, bewohnerstatus, aufenthaltsstatus, aktiv, active, actif, attivo",
        r"^(zustand|etat|stato|situation|situazione|stand)$"
        r"|^stat(us|ut|o) (du |des |dell )?(res|osp|bew)",
        lambda text: captions.standing(text) or captions.yes_or_no(text),
        shown_by=values.are_statuses,
    ),
    "from": Role(
        Message("Period: from"),
        "gültig ab, gültig von, von, ab, seit, beginn, datum, einstufungsdatum, valable dès,"
        "valable du, dès le, du, début, date de début, date, date d’évaluation, valido dal, dal,"
        "inizio, data inizio, data, data di valutazione, valid from, from, start, start date",
        r"\b(gultig|stufe|periode|valable|niveau|valid[oa]?|livello|periodo).*"
        r"\b(ab|von|seit|beginn|des|du|depuis|debut|dal|da|inizio|from|since)\b",
        values.a_date,
        allows=_are_no_counts,
    ),
    "to": Role(
        Message("Period: to"),
        "gültig bis, bis, ende, valable jusqu’au, jusqu’au, au, fin, date de fin, valido al, al,"
        "valido fino al, fino al, fine, data fine, valid to, valid until, to, until, end, end date",
        r"\b(gultig|stufe|periode|valable|niveau|valid[oa]?|livello|periodo).*"
        r"\b(bis|ende|jusqu|au|fin|fino|al|fine|to|until)\b",
        values.a_date,
        allows=_are_no_counts,
    ),
    "as-of": Role(
        Message("Day or year of the count"),
        "stichtag, stand, jahr, monat, periode, année, mois, période, état au, date de référence,"
        "anno, mese, periodo, data di riferimento, stato al, year, month, period, as of",
        read=captions.when,
        allows=lambda cells: len(cells.texts) < 2 or _are_no_counts(cells),
    ),
    "count": Role(
        Message("Number of residents"),
        "anzahl, anzahl bewohner, nombre, nombre de résidents, effectif, numero di ospiti, count,"
        "number of residents, anzahl personen, nombre de personnes, numero di residenti",
        read=values.a_number,
        adds_up=True,
    ),
    "profile": Role(
        Message("Health profile"),
        "profil, gesundheitsprofil, profil de santé, profilo, profilo di salute, profile,"
        "health profile",
    ),
    "id": Role(
        Message("Person number"),
        "personnr, personennr, personennummer, lauf-nr, laufnummer, bewohnernr, bewohnernummer,"
        "no de résident, numéro de résident, numero ospite, id, person id, resident id, nr, no,"
        "bew-nr, bewohner, résident, ospite, resident",
        PERSON_NUMBER,
        allows=lambda cells: not values.counts_rows(cells),
        harmless=True,
    ),
    "name": Role(
        Message("Name"),
        "name, nachname, familienname, name vorname, nom, nom de famille, nom prénom, cognome,"
        "cognome nome, surname, last name",
        read=_a_name,
        harmless=True,
    ),
    "first-name": Role(
        Message("First name"), "vorname, prénom, nome, first name", read=_a_name, harmless=True
    ),
}
CARE = ("level", "minutes", "hours", "state")  # a row's first filled one counts

PROFILE_WORDS = {
    "baseline": vocabulary("baseline, basis, basisprofil, referenz, base, de base, di base"),
    "severe": vocabulary(
        "severe, severe conditions, schwer, schwere erkrankungen, grave, affections graves,"
        "condizioni gravi"
    ),
    "nervous": vocabulary(
        "nervous, nervous disease, nervensystem, nervenkrankheit, nerveux, maladie nerveuse,"
        "nervoso, malattia nervosa"
    ),
    "cerebrovascular": vocabulary(
        "cerebrovascular, cerebrovascular disease, zerebrovaskulär, zerebrovaskuläre krankheit,"
        "cérébrovasculaire, maladie cérébrovasculaire, cerebrovascolare, malattia cerebrovascolare"
    ),
    "tumor": vocabulary("tumor, tumour, tumeur, tumore"),
}

TEMPLATE = (
    "\ufeffperson id;gender;date of birth;entry date;care level;exit date;profile\r\n"
    "1;f;14.03.1938;02.05.2022;7;;\r\n"
    "2;m;30.11.1941;17.01.2024;10;;nervous\r\n"
    "3;f;08.07.1933;23.09.2019;11;12.02.2025;\r\n"
)
