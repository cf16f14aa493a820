"""One made-up population, in the many ways in which it may be laid out and saved."""

from itertools import product

from data.genders import GENDERS
from data.populations.population import AGE_CLASSES, CLASS_STARTS
from tests.made_up import as_csv, as_xlsx, long_rows, persons

HEADER, *ROWS = long_rows()
PLAIN = [HEADER, *ROWS]
CANTONS, YEARS = ("VD", "ZH"), (2025, 2026)
NAMES = {"VD": "Vaud", "ZH": "Zürich"}


def each(change, header=HEADER):
    """The plain table, with each row replaced by those that `change` gives."""
    return [header, *(new for row in ROWS for new in change(*row))]


def counts_as(write):
    return each(lambda *row: [[*row[:4], write(row[4])]])


def single_ages(canton, year, gender, age, count):
    start = CLASS_STARTS[AGE_CLASSES.index(age)]
    if start < 95:
        return [[canton, year, gender, start + step, count // 5] for step in range(5)]
    return [[canton, year, gender, start + step, count // 10] for step in range(10)]


def from_80(canton, year, gender):
    return sum(persons(canton, year, gender, age) for age in AGE_CLASSES[3:])


def office(title, names, genders, total, ages, stock, births):
    """The office's download: totals, nationalities, districts and events, labels filled down."""
    rows = [[title], [], [*names, total, "60-64", *ages]]
    for year, canton in product(YEARS, CANTONS):
        for area in (f"- {NAMES[canton]}", ">> Bezirk Uster", "......0198 Uster", "Schweiz"):
            for nation, share in ((total, 10), ("Schweiz", 7), ("Ausland", 3)):
                for both, label in ((GENDERS, total), *zip(zip(GENDERS), genders, strict=True)):
                    counts = [
                        sum(persons(canton, year, gender, age) for gender in both) * share // 10
                        for age in AGE_CLASSES
                    ]
                    counts = [count * (30 if area == "Schweiz" else 1) for count in counts]
                    rows.append([year, area, nation, label, stock, sum(counts), 0, *counts])
                    rows.append([year, area, nation, label, births, *["..."] * 9])
    return [*rows, [], ["Quelle: BFS"], ["2025, 2026"], ["Kontakt:", "Sektion Demografie"]]


def labels_once(rows):
    """As the office's workbooks have it: no headings over labels, and no label twice in a row."""
    out, above = [rows[0], [""] * 5 + rows[2][5:]], [None] * 5
    for row in rows[3:-4]:
        same = next(index for index in range(5) if row[index] != above[index])
        out.append([""] * same + row[same:])
        above = row
    return [*out, *rows[-4:]]


def ages(word, top):
    return [f"{age} {word}" for age in AGE_CLASSES[:-1]] + [top]


GERMAN = office(
    "Szenarien; nach Kanton, Geschlecht und Alter",
    ["Jahr", "Kanton", "Staatsangehörigkeit (Kategorie)", "Geschlecht", "Beobachtungseinheit"],
    ["Mann", "Frau"],
    "Total",
    ages("Jahre", "95 Jahre oder mehr"),
    "Bevölkerungsstand am 31. Dezember",
    "Bevölkerungsstand am 1. Januar",
)
FRENCH = office(
    "Scénarios",
    ["Année", "Canton", "Nationalité (catégorie)", "Sexe", "Unité d'observation"],
    ["Homme", "Femme"],
    "Total",
    ages("ans", "95 ans ou plus"),
    "Effectif au 31 décembre",
    "Décès",
)
ITALIAN = office(
    "Scenari",
    ["Anno", "Cantone", "Nazionalità", "Sesso", "Tipo di popolazione"],
    ["Uomo", "Donna"],
    "Totale",
    ages("anni", "95 anni e più"),
    "Popolazione residente permanente",
    "Popolazione residente non permanente",
)


def wide(headings, across, down):
    """One row per `down` and one column per `across`, which name parts of a cell."""
    axes = {"canton": CANTONS, "year": YEARS, "gender": GENDERS, "age_class": AGE_CLASSES}
    return headings + [
        [*row]
        + [
            persons(**dict(zip((*down, *across), (*row, *column), strict=True)))
            for column in product(*(axes[name] for name in across))
        ]
        for row in product(*(axes[name] for name in down))
    ]


SAME = {
    **{name: as_csv(PLAIN, sign) for name, sign in (("comma", ","), ("tab", "\t"), ("bar", "|"))},
    **{
        name: as_csv(each(lambda c, *rest: [[NAMES[c], *rest]]), encoding=name)
        for name in ("utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252", "mac-roman", "cp850")
    },
    "two encodings in one file": as_csv(each(lambda c, *rest: [[NAMES[c], *rest]])).replace(
        "ü".encode(), b"\xfc", 3
    ),
    "old Mac lines": as_csv(PLAIN, end="\r"),
    "sep line": b"sep=;\n" + as_csv(PLAIN),
    "workbook": as_xlsx(PLAIN),
    "workbook with a sheet of notes first": as_xlsx([["Read me"]], PLAIN),
    "table starting at C4": as_xlsx([["Title"], [], []] + [["", "", *row] for row in PLAIN]),
    "titles, gaps and footer": as_csv(
        [
            ["Export", 2024, "Zug"],
            ["Stand:", "2024"],
            [],
            HEADER,
            *ROWS[:9],
            [""] * 5,
            HEADER,
            *ROWS[9:],
            ["Total", "", "", "", sum(row[4] for row in ROWS)],
            [],
            ["Source: FSO", "2025"],
        ]
    ),
    "shouting": as_csv([[f" {cell} ".upper() for cell in row] for row in PLAIN]),
    "reversed": as_csv([HEADER[::-1], *(row[::-1] for row in ROWS[::-1])]),
    "apostrophes": as_csv(counts_as(lambda n: f"{n:,}".replace(",", "’"))),
    "spaces": as_csv(counts_as(lambda n: f"{n:,}.0".replace(",", "\u202f"))),
    "decimal commas": as_csv(counts_as(lambda n: f"{n},00")),
    "grouping commas": as_csv(counts_as(lambda n: f'"{n:,}.0"'), ","),
    "dates for years": as_csv(each(lambda c, y, *rest: [[c, f"31.12.{y}", *rest]])),
    "dates in words": as_csv(each(lambda c, y, *rest: [[c, f"31. Dezember {y}", *rest]])),
    "exponents": as_csv(counts_as(lambda n: f"{n:.3E}")),
    "official codes": as_csv(
        each(lambda c, y, g, *rest: [[{"VD": 22, "ZH": 1}[c], y, GENDERS.index(g) + 1, *rest]])
    ),
    "code beside name": as_csv(
        each(lambda c, *rest: [[CANTONS.index(c) + 1, c, *rest]], ["Kanton Nr", *HEADER])
    ),
    "a column of remarks": as_csv(each(lambda *row: [[*row, "prov."]], [*HEADER, "remark"])),
    "single ages": as_csv(each(single_ages)),
    "single ages and their classes": as_csv(each(lambda *row: [row, *single_ages(*row)])),
    "a subtotal for 80+": as_csv(
        each(lambda *r: [r] + [[*r[:3], "80+", from_80(*r[:3])]] * (r[3] == "95+"))
    ),
    "nationalities": as_csv(
        each(lambda *r: [[*r[:4], r[4] - 9, "CH"], [*r[:4], 9, "Ausland"]], [*HEADER, "Heimat"])
    ),
    "nationalities with a part of the foreign": as_csv(
        each(
            lambda *r: [[*r[:4], r[4] - 9, "Suisse"], [*r[:4], 9, "Étranger"], [*r[:4], 4, "UE"]],
            [*HEADER, "Nationalité"],
        )
    ),
    "nationality codes with their total": as_csv(
        each(lambda *r: [[*r, 0], [*r[:4], 9, 1], [*r[:4], r[4] - 9, 2]], [*HEADER, "Herkunft"])
    ),
    "a boundary date in the title": as_csv([["Bevölkerung, Gebietsstand 1.1.2024"], *PLAIN]),
    "a total beside the foreign": as_csv(
        each(lambda *r: [[*r, 9]], [*HEADER[:4], "Total", "Ausländer"])
    ),
    "a column for the country": as_csv(each(lambda *r: [["Schweiz", *r]], ["Land", *HEADER])),
    "marked labels": as_csv(
        each(
            lambda c, y, g, a, n: [
                [{"VD": "22 Vaud", "ZH": "01 ZH"}[c], f"{y}p", g, a.replace("95+", "über 94"), n]
            ]
        )
    ),
    "subheadings": as_csv(
        [["Kanton", "Jahr", "Alter", "Anzahl"]]
        + [
            row
            for title, gender in (("Männer", "male"), ("Frauen", "female"))
            for row in ([title], *(r[:2] + r[3:] for r in ROWS if r[2] == gender))
        ]
        + [["Total"]]
        + [[c, y, a, n + persons(c, y, "female", a)] for c, y, g, a, n in ROWS if g == "male"]
    ),
    "a sheet for each year": as_xlsx(
        *(
            [
                [f"Bevölkerung Ende {year}"],
                *(r[:1] + r[2:] for r in PLAIN if r[1] in (year, "year")),
            ]
            for year in YEARS
        )
    ),
    "years across": as_csv(
        wide([["Kanton", "Sex", "Alter", *YEARS]], ["year"], ["canton", "gender", "age_class"])
    ),
    "genders across, with a total": as_csv(
        [
            [*row, "Total" if index == 0 else row[-1] + row[-2]]
            for index, row in enumerate(
                wide(
                    [["Kanton", "Jahr", "Alter", "Männer", "Frauen"]],
                    ["gender"],
                    ["canton", "year", "age_class"],
                )
            )
        ]
    ),
    "cantons across, with the country": as_csv(
        [
            [*row, "Schweiz" if index == 0 else 5 * (row[-1] + row[-2])]
            for index, row in enumerate(
                wide(
                    [["Jahr", "Sex", "Alter", "Waadt", "Zurigo"]],
                    ["canton"],
                    ["year", "gender", "age_class"],
                )
            )
        ]
    ),
    "joined headings": as_csv(
        wide(
            [["canton", "year", *(f"{g} {a}" for g in ("Men", "Women") for a in AGE_CLASSES)]],
            ["gender", "age_class"],
            ["canton", "year"],
        )
    ),
    "two rows of headings": as_xlsx(
        wide(
            [["", "", 2025, "", 2026, ""], ["Canton", "Âge", "H", "F", "H", "F"]],
            ["year", "gender"],
            ["canton", "age_class"],
        )
    ),
    "office, German": as_csv(GERMAN, "\t", "cp1252"),
    "office, French": as_csv(FRENCH),
    "office, Italian": as_csv(ITALIAN, ","),
    "office, workbook with one heading": as_xlsx(
        [
            ["Kanton, Geschlecht, Altersklasse"],
            [],
            ["", "", "", "", "Bevölkerungsstand am 31. Dezember"],
            *ROWS,
            [],
            ["Letzte Änderung:", "20250415 08:30"],
        ]
    ),
    "office, workbook": as_xlsx(labels_once(GERMAN)),
}
