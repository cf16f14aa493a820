"""The report of the answers and charts that a user has picked."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from urllib.parse import urlsplit

from components.exports.content import Chart, Item, Report, Summary
from components.exports.document import (
    Document,
    Slide,
    chart_slide,
    opens_at,
    references,
    settings_table,
    speaker_notes,
)
from components.exports.tables import key_table
from components.translation import t


def document_of(report: Report) -> Document:
    """The answers and the contents, a chapter for each item, then assumptions, limits and sources."""
    items = [item for item in report.items if item.chart or item.summary]
    document = Document(report.title.strip() or t("Carecast report"))
    document.has_cover = len(items) != 1 or bool(report.title.strip())
    document.say("text", report.notes.splitlines())
    if introduction := [line for line in report.notes.splitlines() if line.strip()]:
        document.slides.append(Slide(t("Introduction"), points=introduction))
    if not items:
        return document
    summaries = [item.summary for item in items if item.summary and item.summary.answer]
    if summaries:
        first, *others = dict.fromkeys(each.answer[0] for each in summaries)
        document.say("label", [t("Summary")])
        document.say("lead", [first])
        document.key_figures(summaries[0].figures)
        document.say("text", others)
    document.contents()
    scenario: Sequence[str] = ()
    for item in items:
        if item.chart:
            _chart(document, item, item.chart, item.chart.subtitle[1:] != scenario)
            scenario = item.chart.subtitle[1:]
        elif item.summary:
            _summary(document, item, item.summary, item.summary in summaries[:1])
    _assumptions(document, items)
    _limits(document, items)
    if cited := references(items):
        document.chapter(t("Sources"))
        document.say("reference", cited)
    return document


def _summary(document: Document, item: Item, summary: Summary, is_first: bool) -> None:
    document.chapter(summary.question)
    document.say("text", summary.answer)
    document.key_figures([] if is_first else summary.figures)
    document.say("text", item.note.splitlines())
    document.slides.append(
        Slide(
            summary.question,
            answer=summary.answer,
            figures=summary.figures,
            caveats=summary.caveats,
            notes=speaker_notes(item),
        )
    )


def _chart(document: Document, item: Item, chart: Chart, names_scenario: bool) -> None:
    shows, *scenario = chart.subtitle or [chart.title]
    document.chapter(chart.title)
    document.figure(
        item, shows, " · ".join(scenario) * names_scenario, [*chart.notes, chart.source]
    )
    document.say("text", item.note.splitlines())
    document.slides.append(slide := chart_slide(item))
    if not (chart.rows and item.with_table):
        return
    table = key_table(chart)
    if all(table != block.table for block in document.blocks):
        document.table(table, t("The figures behind the chart"))
    if chart.series_rows:  # its table says more than its chart
        title = t("The figures behind the chart")
        document.slides.append(
            replace(slide, title=title, subtitle=scenario, item=None, table=table)
        )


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
            else t("For sections {numbers}", numbers=places)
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
                document.table(settings_table(rest), caption)
                document.say("small", [note, *opens_at(item.link)])
                break
        else:
            whole[
                document.table(settings_table(item.assumptions), caption, opens_at(item.link))
            ] = item


def _page(item: Item) -> str:
    try:
        return urlsplit(item.link).path
    except ValueError:
        return item.link


def _limits(document: Document, items: Sequence[Item]) -> None:
    """Each caveat once. Where scenarios differ, it names the sections that it concerns."""
    places: dict[str, list[int]] = {}
    for place, item in enumerate(items, 1):
        for part in filter(None, (item.chart, item.summary)):
            for line in dict.fromkeys(part.caveats):
                places.setdefault(line, []).append(place)
    several = len({item.link for item in items}) > 1
    lines = [
        t(
            "{sentence} ({count:Section|Sections} {numbers})",
            sentence=line,
            count=len(places[line]),
            numbers=places[line],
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
