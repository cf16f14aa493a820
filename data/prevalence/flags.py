"""A column of yes and no, which says whether the people of a row are in need of care."""

from dataclasses import replace

from data.messages import Message
from data.prevalence import pairs
from data.prevalence.roles import KEYS, ROLES
from data.prevalence.rows import Row, are_flags
from data.reading.document import Document
from data.reading.grid import Cells
from data.reading.questions import Label, Question


def propose(document: Document) -> bool:
    """Whether the user takes such a column, in a table that has no population."""
    main, columns = document.main, document.columns[document.main]
    if "population" in columns or not columns.keys() >= {*KEYS}:
        return False
    told = document.chosen.get("count")
    free = sorted({*range(main.width)} - {*map(columns.get, KEYS), *document.idle(main)})
    flags = [at for at in free if are_flags(main.records(at).texts, digits=True)]
    if not (flags := flags if told is None else [at for at in flags if at == told]):
        return False
    if not (named := [at for at in flags if ROLES["count"].resembles(main.heading(at))]):
        named = flags
    options: dict[str, Label] = {"one": Message("One person")}
    for at in pairs.figure_columns(main, columns, {*document.idle(main), *flags}):
        options[main.letter(at)] = Message("As many as column {column} says", column=main.name(at))
    text = Message(
        "Column {column} seems to say who is in need of care. How many people does each row stand "
        "for?",
        column=main.name(named[0]),
    )
    options["none"] = Message("That column says something else")
    if (answer := document.answers.to(Question("row-counts", text, options))) == "none":
        return False
    columns["count"] = named[0]
    if answer == "one":
        columns["population"] = main.add_column(Cells.of(["1"] * main.ids.size))
    else:
        columns["population"] = main.column_named(f"#{answer}")
    return True


def applied(document: Document, rows: list[Row]) -> list[Row] | None:
    """A yes counts all people of its row. None if the rows hold counts, and no such answers."""
    at, given = document.columns[document.main].get("count"), [it for it in rows if not it.is_sum]
    if at is None or not are_flags(texts := document.main.records(at).texts, digits=True):
        return None
    if not are_flags(texts) and len({row.key for row in given}) == len(given):
        return None  # a small area may have only 0 and 1
    if any(row.figures[0] not in (0, 1) for row in given):
        return None
    return [replace(it, figures=(it.figures[0] * it.figures[1], it.figures[1])) for it in rows]
