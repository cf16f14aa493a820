"""The headings and the profiles of a resident list, in four languages."""

from data.messages import Message
from data.reading.records import Role
from data.reading.words import vocabulary

# A heading about a date, unless it asks why, where, or how old.
_DATE_OF = (
    r"^(?!.*(grund|sart\b|sort\b|ziel|name|alter|stufe|motif|lieu|\bage\b|niveau|motivo|luogo|\beta\b"
    r"|livello|reason|place|level|type)).*\b({})"
)
ROLES = {
    "level": Role(
        Message("Care level 1–12"),
        "pflegestufe, stufe, pflegebedarfsstufe, tarifstufe, einstufung, besastufe, raistufe,"
        "niveau, niveau de soins, niveau de soins requis, degré, degré de soins, classe,"
        "classe de soins, degré de dépendance, livello, livello di cura, livello di cure, grado,"
        "grado di cura, grado di dipendenza, livello di assistenza, level, care level,"
        "level of care, besa, rai, plaisir",
    ),
    "minutes": Role(
        Message("Minutes of care a day"),
        "minuten, pflegeminuten, pflegezeit, pflegezeit min, pflegezeit in minuten, pflegeaufwand,"
        "pflegeaufwand min, pflegebedarf in minuten, minutes, minutes de soins, minuti,"
        "minuti di cura, care minutes, minutes of care, min",
    ),
    "hours": Role(
        Message("Hours of care a day"),
        "stunden, pflegestunden, pflegezeit h, pflegezeit std, pflegezeit in stunden, "
        "pflegeaufwand h,"
        "heures, heures de soins, ore, ore di cura, hours, care hours, hours of care",
    ),
    "state": Role(
        Message("Care state A–D"),
        "zustand, pflegezustand, pflegegruppe, état, état de soins, stato, stato di cura, state,"
        "care state",
    ),
    "gender": Role(
        Message("Gender"),
        "geschlecht, geschl, sexe, genre, sesso, genere, gender, sex",
        r"^(geschlecht|sexe?|sesso|gender)\b",
    ),
    "birth": Role(
        Message("Date of birth"),
        "geburtsdatum, geb.-datum, geb.-dat, geb, geburtstag, geboren, geboren am, jahrgang,"
        "geburtsjahr, date de naissance, naissance, né le, née le, né(e) le, année de naissance,"
        "data di nascita, nascita, nato il, anno di nascita, birthdate, date of birth, dob, born,"
        "birth, birthday, birth year, year of birth",
        _DATE_OF.format("geb |geburt|gebor|naiss|nasc|birth"),
    ),
    "entry": Role(
        Message("Date of entry"),
        "eintrittsdatum, eintritt, eintritt am, heimeintritt, aufnahmedatum, aufnahme,"
        "date d’entrée, entrée, entrée le, date d’admission, data di entrata, entrata,"
        "data di ingresso, ingresso, data di ammissione, ammissione, admission date, admission,"
        "admitted, entry date, date of entry, entry",
        _DATE_OF.format("eintr|eingetr|aufnahm|entre|admis|ingress|entrat|ammiss|entry"),
    ),
    "entry-age": Role(
        Message("Entry age"),
        "eintrittsalter, alter bei eintritt, âge à l’entrée, âge à l’admission, età all’ingresso,"
        "età all’entrata, età all’ammissione, entry age, age at entry, admission age",
    ),
    "age": Role(Message("Age today"), "alter, âge, età"),
    "exit": Role(
        Message("Date of exit"),
        "austrittsdatum, austritt, austritt am, entlassungsdatum, date de sortie, sortie,"
        "sortie le,"
        "data di uscita, uscita, data di dimissione, dimissione, exit date, exit, date of exit,"
        "discharge date, date of discharge, discharge, discharged",
        _DATE_OF.format(
            "austr|ausgetr|entlass|sorti|depart\\b|uscit|dimiss|exit|discharg|leav|left"
        ),
    ),
    "death": Role(
        Message("Date of death"),
        "todesdatum, sterbedatum, verstorben am, date de décès, décès, data di decesso, decesso,"
        "data di morte, date of death, death date, death",
        _DATE_OF.format("tod|sterbe|verstorb|gestorb|deces|deced|morte|death|died"),
    ),
    "status": Role(Message("Still a resident?"), "status, statut, bewohnerstatus, aktiv, active"),
    "count": Role(
        Message("Number of residents"),
        "anzahl, anzahl bewohner, nombre, nombre de résidents, effectif, numero di ospiti, count,"
        "number of residents",
    ),
    "profile": Role(
        Message("Health profile"),
        "profil, gesundheitsprofil, profil de santé, profilo, profilo di salute, profile,"
        "health profile",
    ),
    "id": Role(
        Message("Person number"),
        "personnr, personennr, personennummer, lauf-nr, laufnummer, bewohnernr, bewohnernummer,"
        "no de résident, numéro de résident, numero ospite, id, person id, resident id",
    ),
}
CARE = ("level", "minutes", "hours", "state")  # a row's first filled one counts

GONE_WORDS = vocabulary(
    "ausgetreten, verstorben, gestorben, entlassen, inaktiv, ehemalig, austritt, nein, sorti, "
    "sortie,"
    "décédé, décédée, inactif, non, uscito, uscita, dimesso, dimessa, deceduto, deceduta, inattivo,"
    "no, left, discharged, dead, died, deceased, inactive, former, false"
)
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
