"""The headings and the profiles of a resident list, in four languages."""

from data.messages import Message
from data.reading.records import Role
from data.reading.words import vocabulary

ROLES = {
    "level": Role(
        Message("Care level 1–12"),
        "pflegestufe, stufe, pflegebedarfsstufe, tarifstufe, einstufung, besastufe, raistufe,"
        "niveau, niveau de soins, niveau de soins requis, degré, degré de soins, classe,"
        "classe de soins, degré de dépendance, livello, livello di cura, livello di cure, grado,"
        "grado di cura, grado di dipendenza, livello di assistenza, level, care level,"
        "level of care",
    ),
    "minutes": Role(
        Message("Minutes of care a day"),
        "minuten, pflegeminuten, pflegezeit, pflegezeit min, pflegezeit in minuten, pflegeaufwand,"
        "pflegeaufwand min, pflegebedarf in minuten, minutes, minutes de soins, minuti,"
        "minuti di cura, care minutes, minutes of care, min",
    ),
    "state": Role(
        Message("Care state A–D"),
        "zustand, pflegezustand, pflegegruppe, état, état de soins, stato, stato di cura, state,"
        "care state",
    ),
    "gender": Role(
        Message("Gender"), "geschlecht, geschl, sexe, genre, sesso, genere, gender, sex"
    ),
    "birth": Role(
        Message("Date of birth"),
        "geburtsdatum, geb.-datum, geb.-dat, geb, geburtstag, geboren, geboren am, jahrgang,"
        "geburtsjahr, date de naissance, naissance, né le, née le, né(e) le, année de naissance,"
        "data di nascita, nascita, nato il, anno di nascita, birthdate, date of birth, dob, born,"
        "birth, birthday, birth year, year of birth",
    ),
    "entry": Role(
        Message("Date of entry"),
        "eintrittsdatum, eintritt, eintritt am, heimeintritt, aufnahmedatum, aufnahme,"
        "date d’entrée, entrée, entrée le, date d’admission, data di entrata, entrata,"
        "data di ingresso, ingresso, data di ammissione, ammissione, admission date, admission,"
        "admitted, entry date, date of entry, entry",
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
    ),
    "death": Role(
        Message("Date of death"),
        "todesdatum, sterbedatum, verstorben am, date de décès, décès, data di decesso, decesso,"
        "data di morte, date of death, death date, death",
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
CARE = ("level", "minutes", "state")  # a row's first filled one counts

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
