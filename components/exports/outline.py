"""The report of the answers and charts that a user has picked."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import groupby
from urllib.parse import urlsplit

from components.exports.content import Chart, Item, Report, Summary
from components.exports.document import (
    Document,
    Slide,
    chart_slide,
    opens_at,
    references,
    speaker_notes,
)
from components.exports.tables import key_table, of_figures
from components.translation import t


def document_of(report: Report) -> Document:
    """The answers and the contents, a chapter for each item, then what they rest on."""
    items = [item for item in report.items if item.chart or item.summary]
    document = Document(report.title.strip() or t("Carecast report"))
    document.has_cover = len(items) != 1 or bool(report.title.strip())
    document.say("text", report.notes.splitlines())
    if introduction := [line for line in report.notes.splitlines() if line.strip()]:
        document.slides.append(Slide(t("Introduction"), points=introduction))
    if not items:
        return document
    summaries = [item.summary for item in items if item.summary and item.summary.answer]
    answers = dict.fromkeys(
        (item.summary.answer[0], _scenario(item, items))
        for item in items
        if item.summary and item.summary.answer
    )
    document.say("label", [t("Summary")] * bool(answers))
    for at, (answer, about) in enumerate(answers):
        document.say("text" if at else "lead", [answer])
        document.say("small", [about])
        document.key_figures([] if at else summaries[0].figures)
    document.contents()
    scenario: Sequence[str] = ()
    for item in items:
        if item.chart:
            _chart(document, item, item.chart, item.chart.subtitle[1:] != scenario)
            scenario = item.chart.subtitle[1:]
        elif item.summary:
            is_first = item.summary in summaries[:1]
            _summary(document, item, item.summary, _scenario(item, items), is_first)
    _assumptions(document, items)
    _limits(document, items)
    if cited := references(items):
        document.chapter(t("Sources"))
        document.say("reference", cited)
    return document


def _scenario(item: Item, items: Sequence[Item]) -> str:
    """Whom an answer is about, in the words of a chart with the same settings, if there is one."""
    alike = (e for e in items if (e.link, e.assumptions) == (item.link, item.assumptions))
    chart = next((each.chart for each in alike if each.chart), None)
    return " · ".join(chart.subtitle[1:]) if chart and item.assumptions else ""


def _summary(document: Document, item: Item, summary: Summary, about: str, is_first: bool) -> None:
    document.chapter(summary.question)
    document.say("text", summary.answer)
    document.say("small", [about])
    document.key_figures([] if is_first else summary.figures)
    document.say("text", item.note.splitlines())
    document.slides.append(
        Slide(
            summary.question,
            [about] * bool(about),
            answer=[*filter(None, summary.answer)],
            figures=summary.figures,
            caveats=summary.caveats,
            notes=speaker_notes(item),
        )
    )
    if len(summary.table) > 1:
        table, caption = of_figures(summary.table), t("Observed against modelled")
        document.table(table, caption)
        document.slides.append(
            Slide(caption, summary.answer[:1], table=table, caveats=summary.caveats)
        )


def _chart(document: Document, item: Item, chart: Chart, names_scenario: bool) -> None:
    shows, *scenario = chart.subtitle or [chart.title]
    document.chapter(chart.title)
    number = document.figure(
        item, shows, " · ".join(scenario) * names_scenario, [*chart.notes, chart.source]
    )
    document.say("text", item.note.splitlines())
    document.slides.append(slide := chart_slide(item))
    if not (chart.rows and item.with_table):
        return
    table = key_table(chart)
    printed = (block.table.rows for block in document.blocks if block.table)
    if {*map(tuple, table.rows)} not in ({*map(tuple, rows)} for rows in printed):
        document.table(table, t("The figures of chart {number}", number=number))
    if chart.plot.table_says_more:
        document.slides.append(replace(slide, subtitle=scenario, item=None, table=table))


def _assumptions(document: Document, items: Sequence[Item]) -> None:
    """A table for each set of settings. One that resembles an earlier one gives only the rest."""
    sets: list[tuple[Item, list[int]]] = []
    for place, item in enumerate(items, 1):
        same = (
            places
            for first, places in sets
            if first.link == item.link and {*item.assumptions} <= {*first.assumptions}
        )
        if places := next(same, None):
            places.append(place)
        elif item.assumptions:
            sets.append((item, [place]))
    if sets:
        document.chapter(t("Assumptions"))
    whole: dict[int, Item] = {}  # by the number of their table
    for item, places in sets:
        caption = (
            t("For section {numbers}", numbers=places)
            if len(places) == 1
            else t("For sections {numbers}", numbers=_in_runs(places))
        )
        for number, other in whole.items():
            rest = [row for row in item.assumptions if row not in other.assumptions]
            names = [{row[0] for row in each.assumptions} for each in (item, other)]
            if (
                _page(other) == _page(item)
                and names[0] >= names[1]
                and 0 < 2 * len(rest) < len(item.assumptions)
            ):
                note = t("The other settings are those of table {number}.", number=number)
                document.settings(rest, caption, [note, *opens_at(item.link)])
                break
        else:
            whole[document.settings(item.assumptions, caption, opens_at(item.link))] = item


def _in_runs(places: Sequence[int]) -> list[str]:
    """1, 2, 3 and 7 as "1–3" and "7"."""
    runs = (
        [place for _, place in run]
        for _, run in groupby(enumerate(places), lambda at: at[1] - at[0])
    )
    return ["–".join(map(str, dict.fromkeys((run[0], run[-1])))) for run in runs]


def _page(item: Item) -> str:
    try:
        return urlsplit(item.link).path
    except ValueError:
        return item.link


def _limits(document: Document, items: Sequence[Item]) -> None:
    """Each caveat once. Where scenarios differ, it names the sections that it concerns."""
    places: dict[str, list[int]] = {}
    for place, item in enumerate(items, 1):
        part = item.chart or item.summary
        for line in dict.fromkeys(part.caveats if part else ()):
            places.setdefault(line, []).append(place)
    several = len({item.link for item in items}) > 1
    lines = [
        t(
            "{sentence} ({count:Section|Sections} {numbers})",
            sentence=line,
            count=len(places[line]),
            numbers=_in_runs(places[line]),
        )
        if several
        else line
        for line in document.fresh(places)
    ]
    if lines:
        document.chapter(t("Limits"))
        document.say("bullet", lines)


@dataclass(frozen=True)
class Block:
    """A heading, a paragraph, a figure (of the report's item `item`) or a table."""

    kind: str
    text: str = ""
    item: int = 0
    rows: Sequence[Sequence[str]] = ()  # the first one holds the headings
    right: Sequence[bool] = ()  # which columns are figures


def outline(report: Report) -> list[Block]:
    """The report in the plain blocks that `/export/outline` answers with."""
    return [*_plain(document_of(report), report)]


def _plain(document: Document, report: Report) -> Iterator[Block]:
    kinds = {"title": "title", "heading": "heading", "small": "small", "label": "subheading"}
    for block in document.blocks:
        if block.item:
            yield Block("figure", block.caption, report.items.index(block.item))
        elif block.table:
            yield Block("subheading", block.caption)
            yield Block("table", rows=block.table.rows, right=block.table.right)
        elif block.figures:
            rows = [(t("Key figure"), t("Value"), t("Note")), *block.figures]
            yield Block("table", rows=rows, right=(False, True, False))
        elif block.kind == "contents":
            yield from (Block("text", each.text) for each in document.chapters.values())
        else:
            yield Block(kinds.get(block.kind, "text"), block.text)
        yield from (Block("small", line) for line in (block.above, block.below) if line)
