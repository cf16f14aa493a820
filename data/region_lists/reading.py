"""Reads which communes form which planning region, from pasted text or from a spreadsheet.

An entry that names no commune for certain becomes a `Doubt`, and a table whose columns cannot be
told apart is refused.
"""

import re

from data.messages import InputError, Message, some
from data.reading.sheets import Content, read_sheets
from data.region_lists.entries import (
    MOST_ENTRIES,
    TOO_LONG,
    RegionList,
    meant_by,
    mostly,
    on_sheet,
    resolved,
)
from data.region_lists.tables import Table, UnclearColumns, entries_in, headings_in, table_of

NO_COMMUNES = Message(
    "No column of communes was found. Give the columns the headings “commune” and “region”."
)


def read_regions(content: Content) -> RegionList:
    """From a file. Of several sheets those count that name regions, or else each is a region."""
    sheets = read_sheets(content)
    shown, tables = [each for each in sheets if not each.hidden], dict[str, Table]()
    for sheet in shown:
        name = sheet.name if shown[1:] else ""
        try:
            if table := table_of(sheet, name):
                tables[sheet.name] = table
        except InputError as error:
            raise InputError(on_sheet(error.message, name)) from None
    if not tables:
        raise InputError(NO_COMMUNES)
    best = max(each.rank for each in tables.values())
    used = {name: each for name, each in tables.items() if each.rank == best}
    entries = [entry for each in used.values() for entry in each.entries]
    notes = [note for each in used.values() for note in each.notes]
    if len(used) > 1:
        notes.append(Message("These sheets were read: {sheets}.", sheets=some([*used], 20)))
        if not best:
            entries = [each._replace(region=each.sheet) for each in entries]
            notes.append(Message("Each sheet is one region."))
    if unused := [each.name for each in sheets if each.name not in used]:
        notes.append(Message("Sheets not used: {sheets}.", sheets=some(unused, 20)))
    return resolved(entries, notes, all(each.is_headed for each in used.values()))


def read_pasted(text: str) -> RegionList:
    """From a list, from lines such as "Nord: Sursee, Oberkirch", or from a spreadsheet's cells."""
    text = re.sub("[\ufeff\u200b\ud800-\udfff]", "", text)
    lines = [line for line in text.splitlines() if line.strip()]
    if len(lines) > 2 * MOST_ENTRIES:
        raise InputError(TOO_LONG)
    having = {sign: sum(sign in line for line in lines) for sign in "\t;,"}
    sign = "\t" if having["\t"] else max(having, key=having.__getitem__)
    cells = [line.split(sign) for line in lines]
    is_headed = bool(headings_in([row for row in cells[:30] if ":" not in row[0]])[1])
    is_grid = having[sign] > max(1, len(lines) / 2) or (sign == "\t" and len(lines) > 1)
    is_labelled = any(":" in row[0] and (row[1:] or sign != "\t") for row in cells)
    if is_headed or (is_grid and not is_labelled):
        sheet = read_sheets(f"sep={sign}\n{text}".encode())[0]
        sheet.numbers -= 1
        try:
            if table := table_of(sheet):
                return resolved(table.entries, table.notes, table.is_headed)
        except UnclearColumns:  # a list over several lines, unless it is a block of cells
            is_list = mostly(meant_by(cell) for row in cells for cell in row if cell.strip())
            if is_headed or not is_list or (sign == "\t" and len({*map(len, cells)}) == 1):
                raise
        if is_headed:
            raise InputError(NO_COMMUNES)
    return resolved(entries_in((0, line) for line in lines), [], False)
