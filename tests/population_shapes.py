"""A made-up population, written as offices write: any variable in any place, in any language."""

from dataclasses import dataclass, field
from itertools import product

import numpy as np

from tests.made_up import as_csv, workbook

YEARS, CANTONS = (2023, 2024), ("GR", "TI", "VS")
STARTS = (*range(0, 105, 5),)
WORDS = {
    "de": {
        "names": "Jahr|Kanton|Geschlecht|Altersklasse|Bevölkerungstyp|Anzahl",
        "title": "Wohnbevölkerung nach Alter",
        "total": "Total",
        "canton": "Graubünden|Tessin|Wallis",
        "gender": "Männer|Frauen",
        "age": "{}-{} Jahre|100 Jahre und mehr",
        "type": "Ständige Wohnbevölkerung|Nichtständige Wohnbevölkerung",
        "nationality": "Staatsangehörigkeit|Schweizer|Ausländer",
        "marital": "Zivilstand|ledig|verheiratet|verwitwet|geschieden",
        "birthplace": "Geburtsort|In der Schweiz geboren|Im Ausland geboren",
        "permit": "Bewilligung|Schweizer|Ausweis B|Ausweis C|Ausweis L",
        "unknown": "Haushalt|privat|kollektiv",
        "foot": "Quelle: Amt für Statistik",
    },
    "fr": {
        "names": "Année|Canton|Sexe|Classe d'âge|Type de population|Effectif",
        "title": "Population résidante selon l'âge",
        "total": "Ensemble",
        "canton": "Grisons|Tessin|Valais",
        "gender": "Hommes|Femmes",
        "age": "{} à {} ans|100 ans ou plus",
        "type": "Population résidante permanente|Population résidante non permanente",
        "nationality": "Nationalité|Suisses|Étrangers",
        "marital": "État civil|Célibataire|Marié(e)|Veuf/veuve|Divorcé(e)",
        "birthplace": "Lieu de naissance|Né en Suisse|Né à l'étranger",
        "permit": "Autorisation|Suisses|Permis de séjour (B)|Permis d'établissement (C)",
        "unknown": "Ménage|privé|collectif",
        "foot": "Source: office cantonal de la statistique",
    },
    "it": {
        "names": "Anno|Cantone|Sesso|Classe di età|Tipo di popolazione|Persone",
        "title": "Popolazione residente secondo l'età",
        "total": "Totale",
        "canton": "Grigioni|Ticino|Vallese",
        "gender": "Uomini|Donne",
        "age": "{}-{} anni|100 anni e più",
        "type": "Popolazione residente permanente|Popolazione residente non permanente",
        "nationality": "Nazionalità|Svizzeri|Stranieri",
        "marital": "Stato civile|Celibe/nubile|Coniugato/a|Vedovo/a|Divorziato/a",
        "birthplace": "Luogo di nascita|Nati in Svizzera|Nati all'estero",
        "permit": "Permesso|Svizzeri|Dimoranti (B)|Domiciliati (C)|Richiedenti l'asilo (N)",
        "unknown": "Economia domestica|privata|collettiva",
        "foot": "Fonte: ufficio di statistica",
    },
}
HARMLESS = {
    "share": ("Anteil in %", "Part en %", "Quota in %"),
    "source": ("Datenquelle", "Provenance", "Provenienza"),
    "remark": ("Bemerkung", "Remarque", "Commento"),
    "flag": ("Qualität", "Qualité", "Qualità"),
}
SPLITS = ("nationality", "marital", "birthplace", "permit", "unknown")
ROLES = ("year", "canton", "gender", "age", "type", "split")


@dataclass
class Shape:
    """Which variables stand where, outermost first. Those that stand nowhere are left out."""

    down: tuple = ("year", "canton", "gender", "age")
    across: tuple = ()
    blocks: tuple = ()  # under subheadings
    stacked: tuple = ()  # tables, each with its own title and headings
    beside: tuple = ()
    sheets: tuple = ()
    language: str = "de"
    split: str = "nationality"
    totals: dict = field(default_factory=dict)  # by role: 0 for first, -1 for last
    young: bool = False
    once: bool = False  # a label is not repeated
    coded: bool = False  # as the statistics office's workbooks
    sums: bool = False  # a row "Total" under each block
    title: bool = True
    stray: object = None
    format: str = "xlsx"
    seed: int = 0
    harmless: tuple = ()  # more columns, after the counts
    mark: str = ""  # of a footnote, after the last heading

    def __post_init__(self):
        self.words = {key: text.split("|") for key, text in WORDS[self.language].items()}
        placed = (self.down, self.across, self.blocks, self.stacked, self.beside, self.sheets)
        self.roles = {role for place in placed for role in place}
        sizes = (2, 3, 2, len(STARTS), 2, len(self.words[self.split]) - 1)
        self.figures = np.random.default_rng(self.seed).integers(20, 1300, sizes)
        self.names = dict(
            zip(ROLES, [*self.words["names"][:5], self.words[self.split][0]], strict=True)
        )

    def expected(self):
        """As (years, cantons, genders, age classes)."""
        old = self.figures[:, :, :, STARTS.index(65) :, 0].sum(-1)
        return np.concatenate([old[..., :-2], old[..., -2:].sum(-1, keepdims=True)], -1)

    def labels(self, role):
        """Each with what it selects."""
        words = self.words
        ages = [words["age"][0].format(age, age + 4) for age in STARTS[:-1]] + words["age"][1:]
        texts = {"year": YEARS, "age": ages, "split": words[self.split][1:]}.get(role) or words[
            role
        ]
        found = [(text, slice(at, at + 1)) for at, text in enumerate(texts)]
        if role == "age" and not self.young:
            found = found[STARTS.index(65) :]
        if role in self.totals:
            named = self.coded or self.format == "px"
            total = f"{self.names[role]} - Total" if named else words["total"][0]
            found.insert(self.totals[role] % (len(found) + 1), (total, slice(None)))
        return found

    def combinations(self, roles):
        return [dict(zip(roles, each, strict=True)) for each in product(*map(self.labels, roles))]

    def count(self, given):
        rest = {"type": (0, 0)}
        return int(
            self.figures[tuple((rest | given).get(r, (0, slice(None)))[1] for r in ROLES)].sum()
        )

    def file(self):
        if self.format == "px":
            return self.pc_axis()
        sheets = {
            _caption(each).replace("/", ", ") or "T1": self.sheet(each)
            for each in self.combinations(self.sheets)
        }
        if self.format == "csv":
            return as_csv(sheets["T1"] + [[], ["", "", self.stray]] * bool(self.stray))
        return workbook(sheets, self.stray and {f"{'ABH'[self.seed % 3]}1048576": self.stray})

    def sheet(self, given):
        rows = [self.words["title"], []] if self.title else []
        for upper in self.combinations(self.stacked):
            tables = [
                [[_caption(each)]] * bool(each) + self.table(given | upper | each)
                for each in self.combinations(self.beside)
            ]
            width = max(map(len, tables[0])) + 1
            rows += [[_caption(upper)]] * bool(upper)
            for parts in zip(*tables, strict=True):
                rows.append([cell for part in parts for cell in part + [""] * (width - len(part))])
            rows.append([])
        return rows + [self.words["foot"]] * self.title

    def table(self, given):
        columns, left = self.combinations(self.across), len(self.down) * (1 + self.coded)
        over = [*zip(*_once([_texts(each) for each in columns], self.once), strict=True)]
        rows = [[""] * left + [*row] for row in over or [self.words["names"][-1:]]]
        if not self.coded:
            rows[-1][:left] = [self.names[role] for role in self.down]
        rows[-1][-1] = f"{rows[-1][-1]}{self.mark}" if self.mark else rows[-1][-1]
        rows[-1] += [HARMLESS[each][[*WORDS].index(self.language)] for each in self.harmless]
        for block in self.combinations(self.blocks):
            rows += [[text] for text in _texts(block)]
            down = self.combinations(self.down)
            counts = [[self.count(given | block | row | each) for each in columns] for row in down]
            for texts, own in zip(_once([*map(_texts, down)], self.once), counts, strict=True):
                pairs = [
                    (self.code(role, text), text)
                    for role, text in zip(self.down, texts, strict=True)
                ]
                rows.append([cell for pair in pairs for cell in pair[not self.coded :]] + own)
                more = {
                    "share": own[0] % 97 + 0.5,
                    "source": "STATPOP",
                    "remark": "",
                    "flag": "ab"[own[0] % 2],
                }
                rows[-1] += [more[each] for each in self.harmless]
            if self.sums:
                rows.append(self.words["total"] + [""] * (left - 1) + np.sum(counts, 0).tolist())
        return rows

    def code(self, role, text):
        if text == "" or role == "year":
            return text
        at = [label for label, _ in self.labels(role)].index(text)
        return -99999 if "Total" in text else str(at + 1)

    def pc_axis(self):
        def listed(texts):
            return ",\r\n".join(f'"{text}"' for text in texts)

        lines = [
            'CHARSET="ANSI"',
            f'LANGUAGE="{self.language}"',
            f"TITLE={listed(self.words['title'])}",
        ]
        for keyword, roles in (("STUB", self.down), ("HEADING", self.across)):
            lines += [f"{keyword}={listed(self.names[role] for role in roles)}"] * bool(roles)
            for role in roles:
                lines.append(
                    f'VALUES("{self.names[role]}")={listed(t for t, _ in self.labels(role))}'
                )
        figures = map(self.count, self.combinations((*self.down, *self.across)))
        lines.append("DATA=\r\n" + " ".join(map(str, figures)))
        return "".join(f"{line};\r\n" for line in lines).encode("cp1252")


def _texts(given):
    return [text for text, _ in given.values()]


def _caption(given):
    return " ".join(map(str, _texts(given)))


def _once(rows, wanted):
    """With the leading labels empty that are the same as in the row before."""
    same = [
        next(at for at in range(len(row)) if row[at] != before[at]) if wanted and row else 0
        for row, before in zip(rows, [[None] * 9, *rows], strict=False)
    ]
    return [[""] * n + row[n:] for n, row in zip(same, rows, strict=True)]


def random_shape(random):
    format = random.choice(["xlsx", "xlsx", "csv", "px"])
    coded = format == "xlsx" and random.random() < 0.3
    roles = [*ROLES[:4], *(role for role in ROLES[4:] if random.random() < 0.5)]
    random.shuffle(roles)
    free = ["blocks", "stacked", "beside", *["sheets"] * (format == "xlsx")]
    places = {"down": (roles.pop(),)}
    for role in roles:
        place = random.choice(["down", "across", *free * (role not in ("age", "type"))])
        if place in free:
            free.remove(place)
            place = "across" if coded or format == "px" else place
        places[place] = (*places.get(place, ()), role)
    totals = {r: random.choice([0, -1]) for r in ROLES[1:] if r != "type" and random.random() < 0.3}
    return Shape(
        **places,
        language=random.choice([*WORDS]),
        split=random.choice(SPLITS),
        totals=totals,
        young=random.random() < 0.3,
        once=coded or random.random() < 0.5,
        coded=coded,
        sums=not (coded or totals or "type" in places["down"]) and random.random() < 0.5,
        title=random.random() < 0.7,
        stray=random.choice([None, None, "x", 7, 2022]),
        format=format,
        seed=random.randrange(1000),
    )
