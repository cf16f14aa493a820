"""A known home or set of records, written in random mixes of shapes, gives its numbers or a
question, and never other numbers.
"""

import random
from collections import Counter
from datetime import date, timedelta
from itertools import groupby

import pytest

from compute.fitting import Setup, check, read_records
from compute.fitting.states import DEAD
from data.reading.account import UNEXPLAINED
from data.reading.questions import Unanswered
from data.residents.listing import open_list, read_list
from tests.made_up import as_csv, workbook

TODAY, SEEDS = date(2026, 6, 30), 400
WORDS = {  # in German, French and Italian; spellings are separated by commas
    "counter": ("Nr.,Lfd. Nr.", "N°,Ligne", "N.,Riga"),
    "id": ("Bewohner-Nr,Klientennummer", "No résident,No de dossier", "Numero ospite,ID ospite"),
    "name": ("Name,Nachname", "Nom,Nom de famille", "Cognome"),
    "room": ("Zimmer", "Chambre", "Camera"),
    "gender": ("Geschlecht,Anrede", "Sexe,Civilité", "Sesso"),
    "female": ("Frau,weiblich", "Femme,Madame", "Donna,F"),
    "male": ("Herr,männlich", "Homme,Monsieur", "Uomo,M"),
    "women": ("Frauen", "Femmes", "Donne"),
    "men": ("Männer", "Hommes", "Uomini"),
    "level": ("Pflegestufe,BESA-Stufe,Stufe", "Niveau de soins,Degré", "Livello di cura,Grado"),
    "spelled": ("Stufe", "Niveau", "Livello"),
    "count": ("Anzahl,Bewohnende", "Nombre,Résidents", "Numero,Ospiti"),
    "entry": ("Eintritt,Eintrittsdatum", "Entrée,Date d’admission", "Entrata,Data di ammissione"),
    "exit": ("Austritt,Austrittsdatum", "Sortie,Date de sortie", "Uscita,Data di uscita"),
    "death": ("Todesdatum,verstorben am", "Décès,Date du décès", "Decesso,Data del decesso"),
    "day": ("Datum,Einstufungsdatum", "Date,Date d’évaluation", "Data,Data di valutazione"),
    "from": ("Gültig ab,Stufe von", "Valable dès,Du", "Valido dal,Dal"),
    "to": ("Gültig bis,Stufe bis", "Valable jusqu’au,Au", "Valido fino al,Al"),
    "status": ("Status", "Statut", "Stato"),
    "here": ("aktiv,anwesend", "actif,présente", "attivo,presente"),
    "gone": ("ausgetreten,verstorben,beurlaubt", "sorti,décédée,RAD", "dimesso,deceduta"),
    "flag": ("Verstorben,Ausgetreten", "Décédé,Sorti", "Deceduto,Dimesso"),
    "yes": ("ja,x,1", "oui,x,1", "sì,x,1"),
    "former": ("Ausgetreten,Warteliste", "Anciens résidents,Liste d’attente", "Dimessi,Deceduti"),
    "ward": ("Wohngruppe,Station", "Unité,Étage", "Reparto,Piano"),
    "total": ("Total,Summe,Gesamt", "Total,Sous-total", "Totale,Somma"),
    "title": ("Haus Seeblick,Stand Juni 2026", "EMS Les Pins,État en juin 2026", "Casa Serena"),
}


class Office:
    """Draws a language and its words once, and lays tables out."""

    def __init__(self, seed):
        self.rng = rng = random.Random(seed)
        language = rng.randrange(3)
        self.word = {key: rng.choice(WORDS[key][language].split(",")) for key in WORDS}
        self.date_format = rng.choice(["%d.%m.%Y", "%Y-%m-%d", "%d.%m.%y"])
        self.spelled = self.maybe(0.25)

    def maybe(self, chance=0.5):
        return self.rng.random() < chance

    def level(self, level):
        return f"{self.word['spelled']} {level}" if self.spelled else level

    def cell(self, value):
        return value.strftime(self.date_format) if isinstance(value, date) else value

    def table(self, keys, rows, total=None):
        body = [
            [at if key == "counter" else self.cell(row.get(key, "")) for key in keys]
            for at, row in enumerate(rows, 1)
        ]
        sums = [[self.word["total"], *[""] * (len(keys) - 2), total]] if total else []
        return [[self.word.get(key, key) for key in keys], *body, *sums]

    def file(self, tables):
        """Tables by their caption: on sheets, under each other, or side by side."""
        top = [[self.word["title"]], []] * self.maybe()
        way = self.rng.choice(["sheets", "blocks", "one heading", "beside"])
        if len(tables) == 1:
            rows = next(iter(tables.values()))
        elif way == "sheets":
            return workbook({name: top + rows for name, rows in tables.items()})
        elif way == "blocks":
            rows = [row for name, its in tables.items() for row in ([name], *its, [])]
        elif way == "one heading":
            rows = next(iter(tables.values()))[:1]
            rows += [row for name, its in tables.items() for row in ([name], *its[1:])]
        else:
            width = max(len(its[0]) for its in tables.values()) + 1
            columns = [[[name], *its] for name, its in tables.items()]
            rows = [
                [
                    cell
                    for its in columns
                    for cell in [*(its[at] if at < len(its) else []), *[""] * width][:width]
                ]
                for at in range(max(map(len, columns)))
            ]
        if self.maybe():
            return workbook({"1": top + rows}, {"Z900": "x"} if self.maybe(0.2) else None)
        return as_csv(top + rows, self.rng.choice(";\t"), self.rng.choice(["utf-8", "cp1252"]))


def home(office):
    rng = office.rng
    return [
        {
            "id": 100 + 7 * at,
            "name": "".join(rng.choices("bdgklmnprstz", k=3)).title() + "ini",
            "room": rng.randrange(101, 330),
            "sex": rng.choice(["female", "male"]),
            "care": rng.randrange(13),
            "entry": TODAY - timedelta(rng.randrange(400, 2000)),
            "ward": f"{office.word['ward']} {at % 3 + 1}",
        }
        for at in range(rng.randrange(9, 60))
    ]


def by_ward(office, rows):
    if office.maybe():
        return {office.word["ward"] + " 1": rows}
    rows = sorted(rows, key=lambda row: row["ward"])
    return {name: [*its] for name, its in groupby(rows, lambda row: row["ward"])}


def as_list(office, people):
    word, rng = office.word, office.rng
    rows = [p | {"gender": word[p["sex"]], "level": office.level(p["care"])} for p in people]
    others = [
        row | {"id": row["id"] + 1, "name": "O" + row["name"], "absent": True} for row in rows[:5]
    ]
    keys = ["id", "level", *(key for key in ("name", "room", "gender", "entry") if office.maybe())]
    ended = TODAY - timedelta(90)
    match way := rng.choice(["none", "exit", "status", "flag", "former", "periods"]):
        case "exit":
            rows[0]["exit"] = TODAY + timedelta(9)
            rows += [row | {"exit": ended} for row in others]
        case "status":
            rows = [row | {"status": word["here"]} for row in rows]
            rows += [row | {"status": word["gone"]} for row in others]
        case "flag":
            rows += [row | {"flag": word["yes"]} for row in others]
        case "periods":
            before = [
                row | {"from": row["entry"], "to": ended, "level": office.level(rng.randrange(13))}
                for row in rows[::2] + others
            ]
            rows = before + [row | {"from": ended + timedelta(1)} for row in rows]
    keys += {"none": [], "former": [], "periods": ["from", "to"]}.get(way, [way])
    rng.shuffle(keys), rng.shuffle(rows)
    keys, totals = ["counter"] * office.maybe(0.3) + keys, office.maybe(0.3)
    parts = by_ward(office, rows) | ({word["former"]: others} if way == "former" else {})
    return office.file(
        {name: office.table(keys, its, len(its) * totals) for name, its in parts.items()}
    )


def as_summary(office, people):
    word, tables = office.word, {}
    split, wide, totals = office.maybe(), office.maybe(), office.maybe()
    zero = office.rng.choice([0, "-", ""])
    series = {word["men"]: {"male"}, word["women"]: {"female"}} if split else {}
    if totals or not split:
        series[word["total" if split else "count"]] = {"male", "female"}
    for name, its in by_ward(office, people).items():
        columns = [[word["level"], *map(office.level, range(13)), *[word["total"]] * totals]]
        for label, genders in series.items():
            counts = Counter(p["care"] for p in its if p["sex"] in genders)
            figures = [counts[level] or zero for level in range(13)]
            columns.append([label, *figures, *[counts.total()] * totals])
        tables[name] = columns if wide else [*map(list, zip(*columns, strict=True))]
    return office.file(tables)


def misread_home(seed, write):
    office = Office(seed)
    people = home(office)
    reading = read_list(open_list(write(office, people)), TODAY)
    levels = Counter()
    for group in reading.census.with_level:
        levels[group.level] += group.count
    forgotten = UNEXPLAINED in [reason for reason, *_ in reading.account.counts()]
    return levels != Counter(p["care"] for p in people) or forgotten or bool(reading.bad_rows)


def misread_records(seed, _):
    office = Office(seed)
    rng, rows, truth = office.rng, [], []
    for person in home(office):
        days = sorted(rng.sample(range(1, 380), rng.randrange(2, 5)))
        levels, dies = [rng.randrange(13) for _ in days], office.maybe()
        death = person["entry"] + timedelta(390) if dies else ""
        for day, level in zip(days, levels, strict=True):
            when = person["entry"] + timedelta(day)
            rows.append(person | {"day": when, "level": office.level(level), "death": death})
        seen = ["AAAABBBCCCDDD"[level] for level in levels] + ["†"] * dies
        truth.append([*zip((day - days[0] for day in [*days, 390]), seen, strict=False)])
    keys = ["id", "day", "level", "death", *(k for k in ("name", "room") if office.maybe())]
    rng.shuffle(keys), rng.shuffle(rows)
    keys, totals = ["counter"] * office.maybe() + keys, office.maybe(0.3)
    parts = by_ward(office, rows)
    if office.maybe():
        rows.sort(key=lambda row: row["day"].year)
        parts = {str(year): [*its] for year, its in groupby(rows, lambda row: row["day"].year)}
    file = office.file({n: office.table(keys, its, len(its) * totals) for n, its in parts.items()})
    panel, read = check(read_records(file, Setup(export_day="last-row"))).panel, {}
    for person, years, state in zip(panel.person, panel.time, panel.state, strict=True):
        name = "†" if state == DEAD else panel.states.living[state]
        read.setdefault(person, []).append((round(years * 365.25), name))
    return sorted(read.values()) != sorted(truth)


@pytest.mark.parametrize(
    ("misread", "write"),
    [(misread_home, as_list), (misread_home, as_summary), (misread_records, None)],
    ids=["lists", "summaries", "records"],
)
def test_any_mix_of_shapes_gives_the_same_numbers_or_a_question(misread, write):
    wrong, asked = [], []
    for seed in range(SEEDS):
        try:
            wrong += [seed] * misread(seed, write)
        except Unanswered:
            asked.append(seed)
    assert wrong == []
    assert len(asked) < SEEDS / 10, asked  # asking always would be no reading
