"""One made-up history of a home, written in the layouts and languages that offices use."""

import random
from dataclasses import dataclass
from datetime import date, timedelta

from compute.fitting import Setup, check, read_records
from compute.fitting.states import ALIVE, DEAD
from data.reading.account import UNEXPLAINED
from data.reading.questions import Answers
from tests.made_up import as_csv, workbook

FIRST, EXPORT, DAY = date(2019, 1, 1), date(2025, 12, 31), timedelta(1)
WORDS = {  # in German, French, Italian and English; spellings are separated by commas
    "id": ("Bewohner-Nr,Klienten-Nr.", "No résident", "N. ospite,Codice ospite", "Resident ID"),
    "level": ("Pflegestufe,BESA-Stufe", "Niveau de soins,Degré", "Livello di cura", "Care level"),
    "old": ("Stufe alt,Bisherige Stufe", "Ancien niveau", "Livello precedente", "Old level"),
    "new": ("Stufe neu,Neue Stufe", "Nouveau niveau", "Nuovo livello", "New level"),
    "day": ("Datum", "Date", "Data", "Date"),
    "from": ("Gültig ab,Von", "Valable dès,Du", "Valido dal,Dal", "Valid from,From"),
    "to": ("Gültig bis,Bis", "Valable jusqu’au,Au", "Valido fino al,Al", "Valid until,To"),
    "billed from": ("Abrechnung von", "Facturé du", "Fatturato dal", "Billed from"),
    "billed to": ("Abrechnung bis", "Facturé au", "Fatturato al", "Billed to"),
    "days": ("Tage", "Jours", "Giorni", "Days"),
    "entry": ("Eintritt", "Date d’entrée", "Data di ammissione", "Admission date"),
    "exit": ("Austritt,Austrittsdatum", "Date de sortie", "Data di uscita", "Exit date"),
    "reason": ("Austrittsgrund", "Motif de sortie", "Motivo di uscita", "Exit reason"),
    "event": ("Mutation,Ereignis", "Mouvement,Événement", "Movimento,Evento", "Event"),
    "enters": ("Eintritt", "Entrée,Admission", "Ammissione,Entrata", "Admission"),
    "changes": ("Stufenwechsel", "Changement de niveau", "Cambio di livello", "Level change"),
    "moves": ("Zimmerwechsel", "Changement de chambre", "Cambio camera", "Room change"),
    "away": ("Spitalaufenthalt", "Hospitalisation", "Ricovero", "Hospital stay"),
    "back": ("Rückkehr Spital", "Retour d’hôpital", "Rientro da ospedale", "Back from hospital"),
    "died": ("verstorben,verst.,Todesfall", "décès,dcd,décédé(e)", "decesso,deceduto", "died"),
    "left": ("Zuhause,Austritt", "Retour à domicile,Sortie", "Dimissione", "discharged,home"),
    "home": ("Heim,Einrichtung", "EMS,Établissement", "Istituto", "Facility"),
    "kind": ("Aufenthaltsart,Angebot", "Type de séjour,Offre", "Tipo di soggiorno", "Service"),
    "long": ("Langzeit", "Long séjour", "Lungodegenza", "Permanent"),
    "short": ("Ferienbett,Tagesgast", "Court séjour", "Temporaneo", "Respite"),
    "cancelled": ("Storno", "Annulé", "Annullato", "Cancelled"),
    "odd": ("Zimmer frei", "Lit libéré", "Letto libero", "Bed vacated"),
    "gender": ("Geschlecht", "Sexe", "Sesso", "Sex"),
    "birth": ("Geburtsdatum", "Date de naissance", "Data di nascita", "Date of birth"),
    "ward": ("Station,Haus", "Unité,Étage", "Reparto", "Ward"),
    "doctor": ("Hausarzt", "Médecin", "Medico", "Doctor"),
    "insurer": ("Krankenkasse", "Assureur", "Cassa malati", "Insurer"),
    "room": ("Zimmer", "Chambre", "Camera", "Room"),
    "clerk": ("Erfasst von", "Saisi par", "Operatore", "Entered by"),
    "typed": ("Erfasst am", "Saisi le", "Registrato il", "Recorded on"),
    "printed": ("Druckdatum", "Imprimé le", "Stampato il", "Printed on"),
    "remark": ("Bemerkung", "Remarque", "Osservazioni", "Comment"),
}
HARMLESS = [
    "gender",
    "birth",
    "ward",
    "doctor",
    "insurer",
    "room",
    "clerk",
    "typed",
    "printed",
    "remark",
]


@dataclass
class Stay:
    number: int
    levels: list[tuple[date, int]]  # each from that day on
    end: date | None
    reason: str  # "died", "left", or empty while it goes on


class Office:
    """A history, and the habits with which it is written down."""

    def __init__(self, seed, people=70):
        self.rng = rng = random.Random(seed)
        language, spelling = seed % 4, rng.randrange(6)
        choices = {key: each[language].split(",") for key, each in WORDS.items()}
        self.word = {key: its[spelling % len(its)] for key, its in choices.items()}
        self.extra = [key for key in HARMLESS if rng.random() < 0.4]
        self.dates = rng.choice(["%d.%m.%Y", "%Y-%m-%d", "%d/%m/%Y"])
        self.stays = [self._stay(1001 + 3 * at) for at in range(people)]

    def _stay(self, number):
        rng = self.rng
        levels = [(FIRST + rng.randrange(2400) * DAY, rng.randrange(1, 12))]
        while (day := levels[-1][0] + int(3 + rng.expovariate(1 / 300)) * DAY) < EXPORT:
            level, fate = levels[-1][1], rng.random()
            if fate < 0.15 + level / 40:
                return Stay(number, levels, day, "left" if fate < 0.06 else "died")
            steps = [it for it in (-1, 1, 1, 2, 3) if 1 <= level + it <= 12]
            levels.append((day, level + rng.choice(steps)))
        return Stay(number, levels, None, "")

    def truth(self):
        """As `told` gives it."""
        stories = []
        for stay in self.stays:
            marks = [(day, "ABCD"[(level - 1) // 3]) for day, level in stay.levels]
            marks.append((stay.end or EXPORT, stay.reason or "alive"))
            stories.append(_changes([((day - marks[0][0]).days, it) for day, it in marks]))
        return sorted(stories)

    def of_person(self, stay):
        n = stay.number
        return {
            "id": n,
            "entry": stay.levels[0][0],
            "exit": stay.end or "",
            "reason": self.word.get(stay.reason, ""),
            "gender": "FM"[n % 2],
            "birth": date(1925, 1, 1) + n * 37 % 7000 * DAY,
            "insurer": ["CSS", "Helsana", "Visana"][n % 7 % 3],
            "printed": EXPORT,
        }

    def of_row(self, day):
        rng = self.rng
        return {
            "ward": rng.choice(["Nord", "Ost"]),
            "doctor": rng.choice(["Dr. Rey", "Dr. Frei", "Dr. Galli"]),
            "room": rng.randrange(101, 140),
            "clerk": rng.choice(["mk", "ah"]),
            "typed": day + rng.randrange(5) * DAY,
            "remark": rng.choice(["", "", "", "", "ok", "tel."]),
        }

    def periods(self, stay):
        ends = [day - DAY for day, _ in stay.levels[1:]] + [stay.end or ""]
        return [
            self.of_person(stay) | self.of_row(day) | {"from": day, "to": end, "level": level}
            for (day, level), end in zip(stay.levels, ends, strict=True)
        ]

    def all_periods(self):
        return [row for stay in self.stays for row in self.periods(stay)]

    def table(self, keys, rows, harmless=True):
        keys = [*keys]
        for key in self.extra * harmless:
            keys.insert(self.rng.choice([1, len(keys)]), key)

        def cell(value):
            return value.strftime(self.dates) if isinstance(value, date) else value

        body = ([cell(row.get(key, "")) for key in keys] for row in rows)
        return [[self.word.get(key, key) for key in keys], *body]

    def file(self, keys, rows, in_order=False):
        if not in_order and self.rng.random() < 0.5:
            self.rng.shuffle(rows)
        table = self.table(keys, rows)
        return workbook({"1": table}) if self.rng.random() < 0.2 else as_csv(table, ";", "utf-8")


def _changes(marks):
    return [it for at, it in enumerate(marks) if not at or it[1] != marks[at - 1][1]]


def told(file, answers=None, **setup):
    """Each stay's changes of state, with their days since entry."""
    given = Setup(export_day=f"{EXPORT:%d.%m.%Y}", start_day="first-row", **setup)
    checked = check(read_records(file, given, Answers(answers)))
    assert UNEXPLAINED not in [reason for reason, *_ in checked.account.counts()]
    panel, stories = checked.panel, {}
    assert panel.intervals.held.all()
    names = {DEAD: "died", ALIVE: "alive"} | dict(enumerate(panel.states.living))
    for stay, years, state in zip(panel.person, panel.time, panel.state, strict=True):
        stories.setdefault(stay, []).append((round(years * 365.25), names.get(state, "left")))
    return sorted(map(_changes, stories.values()))


PERIODS = ("id", "from", "to", "level", "exit", "reason")


def periods(office):
    return office.file(PERIODS, office.all_periods())


def number_once(office):
    rows = [
        row | dict.fromkeys(office.of_person(stay), "") if at else row
        for stay in office.stays
        for at, row in enumerate(office.periods(stay))
    ]
    return office.file(PERIODS, rows, in_order=True)


def exits_apart(office):
    people = [office.of_person(stay) | {"id": f"00{stay.number}"} for stay in office.stays]
    keys = ["id", "entry", "exit", "reason"]
    if office.rng.random() < 0.5:
        people, keys = [it for it in people if it["exit"]], ["id", "exit", "reason"]
    sheets = [
        ("Tab A", office.table(PERIODS[:4], office.all_periods())),
        ("Tab B", office.table(keys, people, harmless=False)),
    ]
    office.rng.shuffle(sheets)
    return workbook(dict(sheets))


def log(office):
    rows, word = [], office.word
    for stay in office.stays:
        events, old = [], ""
        for day, level in stay.levels:
            events.append((day, word["changes" if old else "enters"], old, level))
            old = level
        if office.rng.random() < 0.3:
            events.append((day + DAY, word["moves"], 3, 11))
        elif office.rng.random() < 0.3:
            events += [(day + DAY, word["away"], "", ""), (day + 2 * DAY, word["back"], "", "")]
        events += [(stay.end, word.get(stay.reason), old, "")] * bool(stay.end)
        rows += [
            office.of_person(stay)
            | office.of_row(it[0])
            | dict(zip(("day", "event", "old", "new"), it, strict=True))
            for it in events
            if it[0] <= EXPORT
        ]
    return office.file(["id", "day", "event", "old", "new"], rows)


def billing(office):
    rows = []
    for row in office.all_periods():
        day, last = row["from"], row["to"] or EXPORT
        while day <= last:
            end = min((day.replace(day=1) + 32 * DAY).replace(day=1) - DAY, last)
            rows.append(row | {"billed from": day, "billed to": end, "days": (end - day).days + 1})
            day = end + DAY
    return office.file(["id", "billed from", "billed to", "level", "days", "exit", "reason"], rows)


def side_by_side(office):
    most = max(len(stay.levels) for stay in office.stays)
    pairs = [f"{office.word[key]} {at + 1}" for at in range(most) for key in ("from", "level")]
    rows = [
        office.of_person(stay)
        | office.of_row(stay.levels[0][0])
        | dict(zip(pairs, (cell for pair in stay.levels for cell in pair), strict=False))
        for stay in office.stays
    ]
    return office.file(["id", "exit", "reason", *pairs], rows)


def labelled_exits(office):
    rows = office.all_periods()
    for stay in office.stays:
        last = office.periods(stay)[-1]
        rows += [last | {"from": stay.end, "level": last["reason"]}] * bool(stay.end)
    return office.file(["id", "from", "level"], rows)


def two_homes(office):
    rows = office.all_periods()
    for row in rows:
        at = (row["id"] - 1001) // 3
        row |= {"id": 500 + at // 2, "home": ["Linde", "Eiche"][at % 2]}
    return office.file([*PERIODS, "home"], rows)


def with_guests(office):
    rows = [row | {"kind": office.word["long"]} for row in office.all_periods()]
    for stay in office.stays[:12]:
        day = stay.levels[0][0]
        guest = Stay(stay.number + 1, [(day, 2)], day + 14 * DAY, "left")
        rows.append(office.periods(guest)[0] | {"kind": office.word["short"]})
    return office.file([*PERIODS, "kind"], rows)


def with_cancelled_rows(office):
    rows = office.all_periods()
    rows += [row | {"level": 13 - row["level"], "cancelled": "x"} for row in rows[::9]]
    return office.file([*PERIODS, "cancelled"], rows)


def oddly_headed_exits(office):
    rows = [row | {"odd": row["exit"]} for row in office.all_periods()]
    return office.file(["id", "from", "level", "odd", "reason"], rows)


def respelled_numbers(office):
    rows = office.all_periods()
    old = [row | {"id": f"{row['id']:06}"} if row["from"].year % 2 else row for row in rows]
    return office.file(PERIODS, old)


def sheets_by_fate(office):
    names = {"": "2026", "died": office.word["died"], "left": office.word["left"]}
    rows = {name: [] for name in names.values()}
    for stay in office.stays:
        rows[names[stay.reason]] += office.periods(stay)
    keys = ["id", "from", "to", "level"]
    return workbook({name: office.table(keys, its, harmless=False) for name, its in rows.items()})


def lengths(office):
    rows = [
        row | {"n": ((row["to"] or EXPORT) - row["from"]).days + 1} for row in office.all_periods()
    ]
    return office.file(["id", "from", "n", "level", "reason"], rows)


CLEAN = (
    sheets_by_fate,
    lengths,
    periods,
    number_once,
    exits_apart,
    log,
    billing,
    side_by_side,
    labelled_exits,
)
# With the start of the key of the question that each needs, and its answer.
UNCLEAR = {
    respelled_numbers: ("spellings", "same"),
    two_homes: ("homes", "different"),
    with_guests: ("kind-", "skip"),
    with_cancelled_rows: ("cancelled-", "skip"),
    oddly_headed_exits: ("dates-", "exit-date"),
}
