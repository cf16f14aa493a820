"""A report as blocks for paper, and as slides. Every kind of file is made from one of these."""

import copy
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from datetime import date
from ipaddress import ip_address
from typing import Literal
from urllib.parse import urlsplit

from pydantic import TypeAdapter
from pydantic.dataclasses import dataclass

import compute
from components.charts.words import Cell, Text
from components.exports.content import Item
from components.exports.tables import Table
from components.settings_text import with_unit
from components.translation import LANGUAGES, catalogue, long_date, t
from data import sources

Kind = Literal[
    "title", "subtitle", "heading", "label", "lead", "text", "bullet", "limit", "reference", "small"
]
Figures = Sequence[tuple[Text, Text, Text]]  # name, value and context
Assumptions = Sequence[tuple[str, Cell, str, str]]  # name, value, unit and source
MOST_IN_FOOT, MOST_IN_HEADING, LONGEST_SOURCE = 90, 400, 24  # letters


@dataclass(frozen=True)
class Block:
    """A paragraph, or something with `text` as its caption and small print above and below."""

    kind: Kind | Literal["figures", "contents", "figure", "table"]
    text: Text = ""
    label: Text = ""  # "Figure", before its `number`
    number: int = 0
    above: Text = ""
    below: Text = ""
    item: Item | None = None  # of a figure
    table: Table | None = None
    figures: Figures = ()
    on_new_page: bool = False
    with_next: bool = False  # on one page

    @property
    def caption(self) -> str:
        """With its number."""
        return t("{name}: {value}", name=f"{self.label}\u00a0{self.number}", value=self.text)


@dataclass(frozen=True)
class Slide:
    """A title over a chart, a table, an answer with key figures, or a list."""

    title: Text
    subtitle: Sequence[Text] = ()
    item: Item | None = None
    table: Table | None = None
    answer: Sequence[Text] = ()
    figures: Figures = ()
    points: Sequence[Text] = ()
    caveats: Sequence[Text] = ()
    source: Text = ""
    notes: Sequence[Text] = ()  # for the speaker


class Document:
    """It numbers its chapters, figures and tables, and prints no small print twice."""

    def __init__(self, title: str, subtitle: str = "") -> None:
        self.title, self.subtitle = TypeAdapter(list[Text]).validate_python([title, subtitle])
        self.made = t(
            "Made with Carecast {version} on {date}.",
            version=compute.__version__,
            date=long_date(date.today()),
        )
        self.blocks: list[Block] = []
        self.slides: list[Slide] = []
        self.has_cover = True  # a first slide with its title
        self._said: set[str] = set()
        self._counts: Counter[str] = Counter()
        self.say("title", [title])
        self.say("subtitle", [subtitle])
        self.say("small", [self.made])

    @property
    def foot(self) -> str:
        """What every page says beside its number."""
        text = " ".join(" · ".join(filter(None, (self.title, self.subtitle))).split())
        return _shortened(text, MOST_IN_FOOT)

    @property
    def chapters(self) -> dict[int, Block]:
        """The headings, by their place among the blocks."""
        return {at: each for at, each in enumerate(self.blocks) if each.kind == "heading"}

    def words(self) -> Iterator[str]:
        """All that it prints on paper as text."""
        for block in self.blocks:
            yield from (block.text, block.above, block.below)
            for row in block.table.rows if block.table else block.figures:
                yield from row
            if block.item and len(sketches := block.item.sketches) == 1:
                yield from (*sketches[0].names, sketches[0].x_title)
                yield from (each.name for each in sketches[0].series if each.listed)
                yield from (each.text for each in sketches[0].marks)

    def with_remark(self, line: str) -> "Document":
        """A copy that says this under its date."""
        other, at = copy.copy(self), self.blocks.index(Block("small", self.made)) + 1
        other.blocks = [*self.blocks[:at], Block("small", line), *self.blocks[at:]]
        return other

    def say(self, kind: Kind, lines: Iterable[str]) -> None:
        """A paragraph for each line that is not blank."""
        self.blocks += [Block(kind, line) for line in lines if line.strip()]

    def fresh(self, lines: Iterable[str]) -> list[str]:
        """Those that have not passed here before."""
        new = [line for line in dict.fromkeys(lines) if line and line not in self._said]
        self._said.update(new)
        return new

    def key_figures(self, figures: Figures) -> None:
        """Side by side."""
        if figures:
            self.blocks.append(Block("figures", figures=figures))

    def contents(self) -> None:
        """The chapters with their pages. They never begin on the first page."""
        self.blocks += [Block("label", t("Contents")), Block("contents")]

    def chapter(self, title: str, on_new_page: bool = False) -> None:
        """A numbered heading."""
        title = _shortened(title, MOST_IN_HEADING)
        text = t("{number}. {title}", number=self._next(""), title=title)
        self.blocks.append(Block("heading", text, on_new_page=on_new_page))

    @contextmanager
    def section(self, title: str, on_new_page: bool) -> Iterator[None]:
        """A heading that the contents leave out, on one page with all that is added under it."""
        start = len(self.blocks)
        self.blocks.append(Block("label", title, on_new_page=on_new_page))
        yield
        self.blocks[start:-1] = [replace(each, with_next=True) for each in self.blocks[start:-1]]

    def figure(self, item: Item, caption: str, above: str = "", below: Iterable[str] = ()) -> int:
        """A chart under its caption. Gives its number."""
        note, number = " ".join(self.fresh(below)), self._next("figure")
        self.blocks.append(Block("figure", caption, t("Chart"), number, above, note, item))
        return number

    def table(self, table: Table, caption: str, below: Iterable[str] = ()) -> None:
        """A table under its caption."""
        note, number = " ".join(self.fresh(below)), self._next("table")
        self.blocks.append(Block("table", caption, t("Table"), number, below=note, table=table))

    def settings(self, assumptions: Assumptions, caption: str, below: Iterable[str] = ()) -> int:
        """Their table, in which a long source is a footnote. Gives its number."""
        long = dict.fromkeys(row[3] for row in assumptions if len(row[3]) > LONGEST_SOURCE)
        marks = {source: f"[{at}]" for at, source in enumerate(long, 1)}
        rows = [
            (name, with_unit(value, unit), marks.get(source, source))
            for name, value, unit, source in assumptions
        ]
        table = Table([(t("Setting"), t("Value"), t("Source")), *rows], [False] * 3)
        notes = [*(f"{mark}\u00a0{source}." for source, mark in marks.items()), *below]
        number = self._next("table")
        self.blocks.append(
            Block("table", caption, t("Table"), number, below=" ".join(notes), table=table)
        )
        return number

    def _next(self, kind: str) -> int:
        self._counts[kind] += 1
        return self._counts[kind]


def _shortened(text: str, most: int) -> str:
    return text if len(text) <= most else f"{text[:most].rsplit(' ', 1)[0]} …"


def chart_slide(item: Item) -> Slide:
    """Its finding as the title. A slide may travel alone, so it has all that it rests on."""
    assert item.chart
    chart = item.chart
    return Slide(
        chart.title,
        chart.subtitle,
        item,
        caveats=[
            *chart.notes,
            *(each for each in chart.caveats if each not in " ".join(chart.notes)),
        ],
        source=f"{chart.source} {chart.version}",
        notes=speaker_notes(item),
    )


def speaker_notes(item: Item) -> list[str]:
    """The user's note, and the assumptions."""
    lines = item.note.splitlines() + [t("Assumptions")] * bool(item.assumptions)
    for name, value, unit, source in item.assumptions:
        line = t("{name}: {value}", name=name, value=with_unit(value, unit))
        lines.append(t("{name} ({unit})", name=line, unit=source) if source else line)
    return [*lines, *opens_at(item.link)]


def opens_at(link: str) -> list[str]:
    """The link in a sentence, unless it leads to the reader's own computer."""
    try:
        host = (urlsplit(link).hostname or "").rstrip(".")
    except ValueError:
        return []
    try:
        is_local = ip_address(host).is_loopback or ip_address(host).is_unspecified
    except ValueError:
        is_local = host.rpartition(".")[2] in ("", "localhost")
    return [] if is_local else [t("Opens in Carecast at {link}", link=link)]


def references(items: Iterable[Item], more: Iterable[str] = ()) -> list[str]:
    """In full, what the items and `more` cite in any language."""
    cited = [*more]
    for item in items:
        cited += [item.chart.source] if item.chart else []
        cited += [source for *_, source in item.assumptions]
    text, found = " ".join(cited), []
    names = {
        catalogue(code).gettext(short.id): full
        for short, full in sources.REFERENCES.items()
        for code in LANGUAGES
    }
    for name in sorted(names, key=len, reverse=True):  # one name may be part of another
        if name in text:
            found.append(names[name])
            text = text.replace(name, "")
    if sources.REFERENCES[sources.HOMES] in found:  # it includes the last year's
        found = [each for each in found if each != sources.REFERENCES[sources.HOMES_2024]]
    return sorted({*map(t, found)})
