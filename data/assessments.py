"""The words of a file of assessments, in four languages."""

import re

from data.messages import Message
from data.reading.records import Role
from data.reading.words import fold, vocabulary
from data.residents.columns import ROLES as RESIDENT

UNIT_WORDS = {
    "days": vocabulary("days, day, tage, tag, tagen, jours, jour, giorni, giorno"),
    "weeks": vocabulary("weeks, week, wochen, woche, semaines, semaine, settimane"),
    "months": vocabulary("months, month, monate, monat, monaten, mois, mesi, mese"),
    "years": vocabulary("years, year, jahre, jahr, jahren, années, ans, anni, age, alter"),
}
ROLES = {
    "id": Role(
        RESIDENT["id"].label,
        RESIDENT["id"].headings + ", person, resident, patient, subject, bewohner, ptnum, pid, nr",
        r"^(?=.*\b(no?|nr|num\w*|id)\b).*(resid|bewohn|pers|patient|ospit|[ck]lient|dossier)",
    ),
    "time": Role(
        Message("Date or time"),
        "datum, einstufungsdatum, erhebungsdatum, gültig ab, zeit, tage, monate, date, temps, "
        "jours,"
        "mois, date d’évaluation, data, data di valutazione, tempo, giorni, mesi, time, t, days,"
        "weeks, months, years, assessment date",
        r"^(?=.*dat(um|e|a)).*(einstuf|erheb|evaluat|valutaz|assess)",
    ),
    "state": Role(
        Message("State"),
        ",".join(RESIDENT[role].headings for role in ("level", "minutes", "state")) + ", status",
    ),
    "death-date": RESIDENT["death"],
    "end-date": Role(
        Message("End of observation"),
        RESIDENT["exit"].headings + ", beobachtungsende, fin d’observation, fine osservazione,"
        "end of observation, end date, last seen, censor date",
    ),
}
DEATH_WORDS = vocabulary(
    "dead, death, died, deceased, tod, tot, verstorben, gestorben, décès, décédé, décédée, mort,"
    "decesso, deceduto, deceduta, morto, morte, exitus, todesfall"
)
ALIVE_WORDS = vocabulary(
    "alive, censored, censor, lebend, lebt, zensiert, vivant, vivante, censuré, vivo, viva"
)
# In a column of levels, where they cannot be states of their own.
EXIT_WORDS = vocabulary(
    "austritt, ausgetreten, entlassen, sortie, uscita, dimissione, discharged, exit"
)
DEGREES = (
    vocabulary("well, healthy, autonomous, gesund, selbständig, autonom, autonome, autonomo"),
    vocabulary("low, light, mild, leicht, gering, tief, léger, légère, faible, lieve, basso"),
    vocabulary("medium, moderate, mittel, moyen, moyenne, modéré, modérée, medio, moderato"),
    vocabulary("high, severe, heavy, schwer, hoch, lourd, lourde, élevé, grave, alto"),
)
MISSING = frozenset(("", "na", "n/a", "nan", "null", "-", "–", ".", "?", "#n/a", "#nv"))

# The Geneva paper's groups. Their ICD-10 chapters are our assumption.
DIAGNOSES = {
    "mental": (r"F\d", "mental, psychisch, demenz, dementia, mentale, psychique, démence, demenza"),
    "cerebrovascular": (
        r"I6\d",
        "cerebrovascular, zerebrovaskulär, cérébrovasculaire, cerebrovascolare, stroke",
    ),
    "nervous": (r"G\d", "nervous, nervensystem, neurologisch, nerveux, nerveuse, nervoso"),
    "osteoarticular": (
        r"M\d",
        "osteoarticular, bewegungsapparat, ostéoarticulaire, osteoarticolare",
    ),
    "heart": (r"I[0-5]\d", "heart, herz, cœur, coeur, cardiaque, cuore"),
    "tumor": (r"C\d|D[0-4]\d", "tumor, tumors, tumour, krebs, cancer, tumeur, tumeurs, tumore"),
    "other": (
        r"[A-Z]\d\d",
        "other, andere, autre, autres, altro, respiratory, blood, endocrine",
    ),
}
RANKS = 9


def diagnosis_group(text: str) -> str | None:
    """The group of an ICD-10 code or of a group's name."""
    for group, (codes, words) in DIAGNOSES.items():
        if re.match(codes, text.upper()) or fold(text) in vocabulary(words):
            return group
    return None
