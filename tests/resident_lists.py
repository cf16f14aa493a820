"""One made-up list of residents, in the forms that homes keep it in."""

import io
from datetime import date, timedelta

import xlsxwriter

from tests.made_up import as_csv

SURNAME, INSURANCE_NUMBER = "Müsterli", "756.0000.1111"
PEOPLE = [
    {
        "female": n % 3 > 0,
        "born": date(1926, 1, 31) + timedelta(211 * n),
        "entered": date(2019, 3, 1) + timedelta(37 * n),
        "level": n * 5 % 12 + 1,
        "left": date(2025, 2, 3) if n >= 60 else "",
    }
    for n in range(63)
]
BY_STATE = dict.fromkeys("ABCD", 15)


def clean():
    rows = [
        ["f" if p["female"] else "m", p["born"], p["entered"], p["level"], p["left"]]
        for p in PEOPLE
    ]
    return as_csv([["gender", "birth_date", "entry_date", "level", "exit_date"], *rows], ",")


def german():
    def swiss(day):
        return day and day.strftime("%d.%m.%Y")

    headings = ["PersonNr", "Name", "AHVNr", "Geb.-Datum", "Geschlecht", "Eintrittsdatum"]
    rows = [
        [
            *(n, f"{SURNAME}, Zoë", f"{INSURANCE_NUMBER}.{n}", swiss(p["born"])),
            *("w" if p["female"] else "m", swiss(p["entered"]), swiss(p["left"]), p["level"]),
        ]
        for n, p in reversed([*enumerate(PEOPLE)])
    ]
    top = [["Bewohnerübersicht Haus Föhn"], [], [*headings, "Austrittsdatum", "Pflegestufe"]]
    return as_csv([*top, *rows, [], ["Total", 63]], encoding="cp1252")


def excel(date_format="dd.mm.yyyy"):
    """French, in minutes. With the format General, the dates are bare counts of days."""
    headings = ["Sexe", "Date de naissance", "Date d'entrée", "Minutes de soins", "Date de sortie"]
    file = io.BytesIO()
    with xlsxwriter.Workbook(file, {"default_date_format": date_format}) as book:
        book.add_worksheet("Notes").write(0, 0, "Liste des résidents")
        sheet = book.add_worksheet("Résidents")
        sheet.write_row(1, 1, headings)
        for n, p in enumerate(PEOPLE):
            row = [1 + p["female"], p["born"], p["entered"], 20 * p["level"] - 0.5, p["left"]]
            sheet.write_row(n + 2, 1, row)
    return file.getvalue()
