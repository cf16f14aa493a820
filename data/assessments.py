"""The words of a file of assessments, in four languages."""

import re
from dataclasses import replace
from functools import partial

from data import record_words
from data.care import TOP_LEVEL, state_of_level
from data.messages import Message
from data.reading import captions, people, values
from data.reading.grid import Cells
from data.reading.numbers import NumberStyle
from data.reading.roles import Fit, Role, share
from data.reading.words import fold, vocabulary
from data.residents.columns import PERSON_NUMBER
from data.residents.columns import ROLES as RESIDENT

_HOSPITAL = captions.stems(r"\w*spital \w*klinik reha hopital hospital ospedal ricover clini")
_HOME = captions.stems(
    "(zu|nach)?hause$ daheim heimkehr anderes?$ heimwechsel ruckkehr domicil retour maison$ rad$ "
    "autre$ rientro altr[oa]$ home$"
)
UNIT_WORDS = {
    "days": vocabulary("days, day, tage, tag, tagen, jours, jour, giorni, giorno"),
    "weeks": vocabulary("weeks, week, wochen, woche, semaines, semaine, settimane, settimana"),
    "months": vocabulary("months, month, monate, monat, monaten, mois, mesi, mese"),
    "years": vocabulary(
        "years, year, jahre, jahr, jahren, années, année, ans, an, anni, anno, age, alter"
    ),
}


def _a_time(text: str) -> object:
    """A number, a date or a month."""
    number = values.a_number(text)
    return number if number is not None else values.a_date(text) or captions.when(text)


def _a_state(text: str) -> str:
    """A to D for a level or for minutes, so that two columns of care can be compared."""
    level = people.level(text)
    if level is None and (values.a_number(text) or 0) > TOP_LEVEL:
        level = people.level_of_minutes(text, NumberStyle(None))
    return people.state(text) or (fold(text) if level is None else state_of_level(level))


def _an_end(text: str) -> object:
    mark = values.a_date_or_mark(text)
    return _a_time(text) if mark is None else mark


def _names_deaths(cells: Cells) -> bool:
    """Words for the living and for the dead, and no others."""
    found = {
        captions.standing(text) or fold(text) in ALIVE_WORDS for text in cells.texts[:9] if text
    }
    return captions.Standing.DEAD in found and False not in found and len(found) > 1


def _names_reasons(cells: Cells) -> bool:
    """A few words, for death and for an entry or where people went."""
    few = cells.texts if len(cells.texts) <= 30 else []
    others = (names_destination(it) or record_words.has(record_words.ENTERS, it) for it in few)
    return any(map(says_dead, few)) and any(others)


def _a_written_date(text: str) -> object:
    return values.a_date(text) if len(text) > 7 else None


def _repeats(cells: Cells) -> bool:
    return len(cells.texts) < len(cells)


def _as_person(heading: str, cells: Cells) -> Fit:
    """A number comes before a name, and a name before what may only count the rows."""
    if RESIDENT["name"].fits(heading):
        return Fit.VALUES_ALONE
    return Fit.HEADING_ALONE if may_count_rows(heading, cells) else Fit.HEADING_AND_VALUES


def may_count_rows(heading: str, cells: Cells) -> bool:
    """Whether a column runs 1, 2, 3, … under a heading that names no person."""
    return not re.search(PERSON_NUMBER, fold(heading)) and values.counts_rows(cells)


def says_from(heading: str) -> bool:
    """Whether the times under a heading are those at which a state begins."""
    return _FROM.fits(heading) or _FROM.resembles(heading)


def names_destination(text: str) -> bool:
    """Whether it says where someone went, as "Übertritt ins Spital" does."""
    return fold(text) in DESTINATIONS or names_absence(text) or bool(_HOME.search(fold(text)))


def names_absence(text: str) -> bool:
    """Whether it names a hospital."""
    return bool(_HOSPITAL.search(fold(text[:200])))


def is_gender(heading: str) -> bool:
    """Whether a covariate is the gender."""
    return RESIDENT["gender"].resembles(heading) or RESIDENT["gender"].fits(heading)


def says_left(label: str) -> bool:
    """Whether a label in a column of states is a discharge."""
    return captions.standing(label) is captions.Standing.LEFT or fold(label) in EXIT_WORDS


def says_dead(text: str) -> bool:
    """Of a label or a reason, however it is abbreviated."""
    return fold(text) in DEATH_WORDS or captions.standing(text) is captions.Standing.DEAD


def says_alive(text: str) -> bool:
    """Whether a label says only that someone was still there."""
    return fold(text) in ALIVE_WORDS


def ends_a_stay(text: str) -> bool:
    """Whether a label is a death or a discharge."""
    return says_dead(text) or says_left(text) or names_destination(text)


def _after_a_date(heading: str, _: Cells) -> Fit:
    """The start of a period is the time of a row only where no other column is."""
    return Fit.VALUES_ALONE if says_from(heading) else Fit.HEADING_AND_VALUES


def _names_a_side(sides: tuple[re.Pattern[str], ...], heading: str) -> bool:
    """Of a move, as "Stufe neu" or "to" does."""
    words = [it for it in fold(heading).split() if not any(side.match(it) for side in sides)]
    return bool(heading) and (not words or ROLES["state"].fits(" ".join(words)))


_NOT_OF_THE_STAY = r"|^(?!.*(aufenth|heim|sejour|soggiorn|degenz|stay|beobacht|observ|osserv))"
_FROM = Role(
    Message("Start of the period"),
    "gültig ab, gültig von, von, ab, seit, beginn, startdatum, periodenbeginn, valable dès,"
    "valable du, dès le, du, début, date de début, valido dal, dal, inizio, data inizio,"
    "data di inizio, valid from, from, since, start, tstart, begin, start date,"
    "wirksam ab, wirksam seit, date d’effet, in vigore dal, decorrenza, effective date,"
    "start of the period, beginn des zeitraums, début de la période, inizio del periodo",
    RESIDENT["from"].stems
    + _NOT_OF_THE_STAY
    + r"((dat(um|e|a) )?(von|ab|debut|inizio|start|from)\b|\w*beginn\b)",
    _a_time,
    at_best=_after_a_date,
)
_STATE = (
    r"(stufe|state|\b(zustand|wert|niveau|degre|etat|valeur|livello|grado|stato|valore|level"
    r"|value))"
)
ROLES = {
    "id": Role(
        RESIDENT["id"].label,
        RESIDENT["id"].headings
        + ", person number, person, patient, subject, ptnum, pid, klient, klientin, client, utente",
        PERSON_NUMBER
        + r"|^((nach|familien)?name|nom( de famille)?|cognome|ahv ?(nr)?|avs|dossier)$"
        + r"|^(matric[ou]l[ae]|fall|cas[eo]?)$"
        + r"|^(?=.*cod(e|ice)\b).*(resid|\bbew|pers|patient|ospit|[ck]lient|utente)",
        allows=_repeats,
        at_best=_as_person,
        names_people=True,
    ),
    "time": Role(
        Message("Date or time"),
        "datum, einstufungsdatum, erhebungsdatum, zeit, tage, monate, date, temps, jours, mois,"
        "date d’évaluation, data, data di valutazione, tempo, giorni, mesi, time, t, days, weeks,"
        "months, years, assessment date," + _FROM.headings,
        r"^(?=.*(dat(um|e|a)|\b(am|vom|per|le|du|il|del|on)$))"
        r".*(ein(ge)?stuf|erh[eo]b|beurteil|evalu|valuta|assess)|"
        rf"^(stichtag|jahr|monat|annee|anno|mese|year|month)$|{_FROM.stems}",
        _a_time,
        at_best=_after_a_date,
    ),
    "state": Role(
        Message("State"),
        ",".join(RESIDENT[role].headings for role in ("level", "minutes", "state")),
        rf"^(?!.*{record_words.BEFORE.pattern})({RESIDENT['level'].stems}|stat(us|ut)$|"
        rf"(?=.*{record_words.AFTER.pattern}).*{_STATE}|"
        r"(?=.*(pflege|soins|cur[ae]|care)).*[ck]at[eh]gor)",
        _a_state,
        allows=lambda cells: (share(cells, _a_written_date) or 0) < 0.5,
        shown_by=values.are_spelled_levels,
        known=partial(_names_a_side, (record_words.AFTER, record_words.TO)),
    ),
    "death-date": replace(RESIDENT["death"], read=_an_end, shown_by=_names_deaths),
    "end-date": Role(
        Message("End of observation"),
        "beobachtungsende, exportdatum, fin d’observation, date d’export, fine osservazione,"
        "data di esportazione, end of observation, end date, last seen, censor date, export date",
        read=_a_time,
    ),
    "exit-date": replace(RESIDENT["exit"], read=_a_time),
    "entry-date": replace(RESIDENT["entry"], read=_a_time),
    "period-from": _FROM,
    "period-to": Role(
        Message("End of the period"),
        RESIDENT["to"].headings + ", stop, tstop, enddatum, periodenende, end of the period,"
        "ende des zeitraums, fin de la période, fine del periodo",
        RESIDENT["to"].stems
        + _NOT_OF_THE_STAY
        + r"((dat(um|e|a) )?(bis|fine?|stop|until)\b|\w+sende\b)",
        _a_time,
    ),
    "exact-move": Role(
        Message("Exactly dated?"),
        "obstype, exact, exactly dated, exakt, taggenau, genau datiert, date exacte, esatto,"
        "data esatta",
    ),
    "exit-reason": Role(
        Message("Reason of exit"),
        "reason of exit, event, outcome, ereignis, événement, evento, mutation, mutationsart,"
        "vorgang, mouvement, type de mutation, movimento, mutazione, event type,"
        "austrittsgrund, austrittsart, austritt nach, grund, motif de sortie, motif, destination,"
        "motivo di uscita, motivo, destinazione, exit reason, reason, discharge reason",
        r"(?=.*(austr|entlass|sorti|depart|uscit|dimiss|exit|discharg))"
        r".*(grund|art\b|ziel|motif|type|motivo|tipo|reason|destina)",
        shown_by=_names_reasons,
    ),
}
# The roles of `ROLES` are options too. These others are given only as corrections.
ALL_ROLES = ROLES | {
    "state-before": Role(
        Message("State before"),
        "istate, from state, vorstufe",
        rf"^(?=.*{record_words.BEFORE.pattern}).*{_STATE}",
        _a_state,
        allows=ROLES["state"].allows,
        known=partial(_names_a_side, (record_words.BEFORE, record_words.FROM)),
    ),
    "happened": Role(Message("Did the move happen?"), ""),
    "home": Role(Message("Home, if several share the person numbers"), ""),
}
DEATH_WORDS = vocabulary(
    "dead, death, died, deceased, tod, tot, verstorben, gestorben, décès, décédé, décédée, mort,"
    "decesso, deceduto, deceduta, morto, morte, exitus, todesfall, dec, déc, decd, dcde, expired"
)
ALIVE_WORDS = vocabulary(
    "alive, censored, censor, lebend, lebt, zensiert, vivant, vivante, censuré, vivo, viva"
)
EXIT_WORDS = vocabulary(
    "austritt, ausgetreten, entlassen, sortie, uscita, dimissione, discharged, exit"
)
DESTINATIONS = vocabulary(
    "home, hospital, transfer, transferred, other home, nach hause, zu hause, daheim, spital,"
    "anderes heim, domicile, à domicile, retour à domicile, hôpital, autre ems, domicilio,"
    "a domicilio, casa, a casa, ospedale, altro istituto"
)
DEGREES = (
    vocabulary(
        "well, healthy, autonomous, independent, gesund, selbständig, selbstständig, unabhängig,"
        "autonom, autonome, indépendant, indépendante, autonomo, indipendente, autosufficiente"
    ),
    vocabulary("low, light, mild, leicht, gering, tief, léger, légère, faible, lieve, basso"),
    vocabulary("medium, moderate, mittel, moyen, moyenne, modéré, modérée, medio, moderato"),
    vocabulary("high, severe, heavy, schwer, hoch, lourd, lourde, élevé, grave, alto"),
)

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
