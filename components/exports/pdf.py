"""A report as an A4 PDF, and the pages on which its parts fall."""

import io
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from reportlab.lib.colors import HexColor
from reportlab.platypus import (
    BaseDocTemplate,
    CondPageBreak,
    Flowable,
    Frame,
    FrameBreak,
    Image,
    KeepTogether,
    PageBreakIfNotEmpty,
    PageTemplate,
    Spacer,
)
from reportlab.platypus import Table as Grid
from reportlab.platypus.doctemplate import ActionFlowable, LayoutError

from components.exports import looks, pictures
from components.exports.content import Item
from components.exports.document import Block, Document
from components.exports.looks import LOOKS, TEXT_WIDTH
from components.exports.pdf_charts import Drawn
from components.exports.pdf_text import IN_USE, REGULAR, lacking, letters, paragraph
from components.exports.room import Room
from components.exports.tables import Table
from components.translation import language, t
from data.messages import InputError, Message

SLACK = 6 * looks.MM  # left free on each page, so that what fits here also fits in Word
MOST_SIGNS_NAMED, LONGEST_INTRODUCTION = 6, 200  # letters
FEWEST_ENTRIES = 5  # of the contents, on either side of a page's end
NOTE_ROW: list[tuple[Any, ...]] = [
    ("SPAN",),
    ("TOPPADDING", LOOKS["small"].before),
    *((f"{edge}PADDING", 0) for edge in ("LEFT", "RIGHT", "BOTTOM")),
]


@dataclass
class Pages:
    """By a block's place: the page on which it begins, and whether it is the first thing there."""

    of: dict[int, int] = field(default_factory=dict)
    on_top: set[int] = field(default_factory=set)
    heights: dict[int, float] = field(default_factory=dict)  # of the charts that were made lower
    count: int = 0


def as_pdf(document: Document, tell: Callable[[str], None] | None = None) -> bytes:
    """It is laid out twice, since the contents need the pages.

    If it has signs that the fonts lack, its first page says so, and so does `tell`.
    """
    with IN_USE:
        signs = lacking(" ".join(document.words()))
    if signs:
        document = document.with_remark(_on_lacking([f"U+{ord(each):04X}" for each in signs]))
        if tell:
            tell(_on_lacking(signs))
    pages, file = pages_of(document), io.BytesIO()
    with IN_USE:
        _Paper(file, document, pages).write()
    return file.getvalue()


def _on_lacking(signs: Sequence[str]) -> str:
    return t(
        "The PDF cannot print some signs, and shows □ for them: {signs}. The Word file keeps them.",
        signs=" ".join([*signs[:MOST_SIGNS_NAMED], *["…"] * (len(signs) > MOST_SIGNS_NAMED)]),
    )


def pages_of(document: Document) -> Pages:
    """Lays the report out, with blanks for its charts."""
    with IN_USE:
        return _Paper(io.BytesIO(), document, None).write()


class _Paper(BaseDocTemplate):
    def __init__(self, file: io.BytesIO, document: Document, known: Pages | None) -> None:
        letters(REGULAR)
        height = looks.PAGE_HEIGHT - looks.TOP - looks.BOTTOM - SLACK
        frame = Frame(looks.SIDE, looks.BOTTOM + SLACK, TEXT_WIDTH, height, 0, 0, 0, 0)
        super().__init__(
            file,
            pagesize=(looks.PAGE_WIDTH, looks.PAGE_HEIGHT),
            pageTemplates=[PageTemplate(frames=[frame], onPage=self._foot)],
            title=document.foot,
            author="Carecast",
            creator="Carecast",
            subject="",
            lang=f"{language.get()}-CH",
            initialFontName=REGULAR,
        )
        self.document, self.known, self.found = document, known, Pages()

    def write(self) -> Pages:
        story: list[Flowable] = []
        held: list[Flowable] = []  # headings stay with what follows, and the sources together
        for at, block in enumerate(self.document.blocks):
            first, *rest = self._parts(at, block)
            vars(first)["place"] = at
            story += [PageBreakIfNotEmpty()] * block.on_new_page
            held += [first, *rest]
            is_held = block.with_next or block.kind in ("heading", "label", "reference")
            if is_held or self._only_introduces(at):
                continue
            if block.kind == "contents":
                story += [*_in_parts(held), _EndOfFirstPage(0)]
            elif block.table and len(block.table.rows) > looks.MOST_ROWS_KEPT_TOGETHER:
                story += [CondPageBreak((50 if held[0] is first else 65) * looks.MM), *held]
            else:
                story += [_Squeeze(held, self.found.heights), KeepTogether(held)]
            held = []
        try:
            self.build([*story, *[KeepTogether(held)] * bool(held)])
        except LayoutError:
            raise InputError(Message("A table of this report does not fit on a page.")) from None
        return self.found

    def _only_introduces(self, at: int) -> bool:
        """Whether it is a line or two between a heading and its chart or table."""
        blocks = self.document.blocks
        before, block, rest = blocks[at - 1], blocks[at], blocks[at + 1 : at + 2]
        is_short = block.kind == "text" and len(block.text) <= LONGEST_INTRODUCTION
        return before.kind == "heading" and is_short and bool(rest and rest[0].number)

    def afterFlowable(self, flowable: Flowable) -> None:
        if isinstance(flowable, ActionFlowable | CondPageBreak | PageBreakIfNotEmpty):
            return
        if (at := vars(flowable).get("place")) is not None:
            self.found.of[at] = self.page
            if self.page > self.found.count:
                self.found.on_top.add(at)
            if (block := self.document.blocks[at]).kind == "heading":
                self.canv.bookmarkPage(f"at{at}")
                self.canv.addOutlineEntry(block.text, f"at{at}")
        self.found.count = self.page

    def _foot(self, canvas: Any, _: object) -> None:
        count = self.known.count if self.known else 0
        page = t("Page {number} of {count}", number=self.page, count=count)
        for text, align in ((self.document.foot, 0), (page, 1)):
            words = paragraph(text, LOOKS["foot"], align)
            words.wrap(TEXT_WIDTH - 25 * looks.MM * (1 - align), looks.BOTTOM)
            words.drawOn(canvas, looks.SIDE, 11 * looks.MM)

    def _parts(self, at: int, block: Block) -> Iterator[Flowable]:
        gap = Spacer(0, LOOKS["gap"].leading)
        if block.kind == "contents":
            yield from self._contents()
        elif block.kind == "figures":
            for row in looks.in_rows(block.figures):
                yield from (Spacer(0, 2 * LOOKS["gap"].leading), _tiles(row))
            yield gap
        elif block.kind in looks.BULLETS:
            yield paragraph(block.text, LOOKS[block.kind], bullet="•", leftIndent=looks.INDENT)
        elif not block.number:
            yield paragraph(block.text, LOOKS[block.kind])
        else:
            yield paragraph(block.caption, LOOKS["caption"])
            if block.above:
                yield paragraph(block.above, LOOKS["small"])
            if block.item:
                yield from (gap, self._figure(at, block.item))
            if block.table:
                yield from (gap, _table(block.table, block.below))
            elif block.below:
                yield paragraph(block.below, LOOKS["small"])

    def _contents(self) -> Iterator[Flowable]:
        look = LOOKS["entry"]
        for at, block in self.document.chapters.items():
            page = str(self.known.of[at]) if self.known else ""
            line = Grid(
                [[paragraph(block.text, look), paragraph(page, look, 1)]],
                [TEXT_WIDTH - 2 * looks.INDENT, 2 * looks.INDENT],
                style=[*_padding(0, look.before, 0), ("VALIGN", (0, 0), (-1, -1), "BOTTOM")],
            )
            yield _Entry(line, f"at{at}")

    def _figure(self, at: int, item: Item) -> Flowable:
        if len(sketches := item.sketches) == 1:
            if self.known:
                return Drawn(Room.on_paper(sketches[0], self.known.heights.get(at)))
            return _Blank(at, Room.on_paper(sketches[0]))
        picture = pictures.fitted(item.png, TEXT_WIDTH, looks.TALLEST_FIGURE)
        if not self.known:
            return Spacer(picture.width, picture.height)
        return Image(io.BytesIO(picture.content), picture.width, picture.height, hAlign="LEFT")


class _EndOfFirstPage(CondPageBreak):
    """Where a long summary has pushed the contents to the second page, the text follows them."""

    def wrap(self, width: float, height: float) -> tuple[float, float]:
        self.height = looks.PAGE_HEIGHT if self.canv.getPageNumber() == 1 else 0
        return super().wrap(width, height)


class _Blank(Spacer):
    """Stands in for the chart of the block `at`."""

    def __init__(self, at: int, room: Room) -> None:
        super().__init__(room.width, room.height)
        self.at, self.least = at, room.height - room.spare


class _Squeeze(CondPageBreak):
    """Makes the chart among `parts` lower, if they then fit on this page. Notes it in `heights`."""

    def __init__(self, parts: Sequence[Flowable], heights: dict[int, float]) -> None:
        super().__init__(0)
        self.parts, self.heights = parts, heights

    def wrap(self, width: float, height: float) -> tuple[float, float]:
        if chart := next((each for each in self.parts if isinstance(each, _Blank)), None):
            needed = sum(it.getSpaceBefore() + it.wrap(width, height)[1] for it in self.parts)
            if chart.least <= (lower := chart.height + height - needed - 1) < chart.height:
                chart.height = self.heights[chart.at] = lower
        return 0, 0


class _LongGrid(Grid):
    """A table that breaks early goes on on the next page, though more of it would fit on this."""

    def split(self, width: float, height: float) -> list[Flowable]:
        parts = super().split(width, height)
        return [parts[0], FrameBreak(), *parts[1:]] if parts[1:] else parts


class _Entry(Flowable):
    """A line of the contents, ruled, that leads to its chapter."""

    def __init__(self, line: Grid, target: str) -> None:
        super().__init__()
        self.line, self.target = line, target
        self.width, self.height = line.wrap(TEXT_WIDTH, looks.PAGE_HEIGHT)

    def draw(self) -> None:
        self.line.drawOn(self.canv, 0, 0)
        self.canv.setStrokeColor(HexColor(looks.RULE))
        self.canv.setLineWidth(0.25)
        self.canv.line(0, -1, self.width, -1)
        self.canv.linkRect("", self.target, (0, 0, self.width, self.height), relative=1)


def _in_parts(contents: list[Flowable]) -> list[Flowable]:
    if len(contents) <= 2 * FEWEST_ENTRIES:
        return [KeepTogether(contents)]
    first, last = contents[:FEWEST_ENTRIES], contents[-FEWEST_ENTRIES:]
    return [KeepTogether(first), *contents[FEWEST_ENTRIES:-FEWEST_ENTRIES], KeepTogether(last)]


def _padding(side: float, above: float, below: float) -> list[Any]:
    sizes = {"LEFT": side, "RIGHT": side, "TOP": above, "BOTTOM": below}
    font = ("FONTNAME", (0, 0), (-1, -1), REGULAR)  # or the file would name one that it lacks
    return [font, *((f"{edge}PADDING", (0, 0), (-1, -1), size) for edge, size in sizes.items())]


def _tiles(figures: Sequence[Sequence[str]]) -> Grid:
    names, values, details = zip(*figures, strict=True)
    rows = (
        (names, LOOKS["cell"]),
        (values, looks.look_of_values(values)),
        (details, LOOKS["detail"]),
    )
    return Grid(
        [[paragraph(text, look) for text in texts] for texts, look in rows],
        TEXT_WIDTH / len(figures),
        style=[
            *_padding(2 * looks.CELL_SIDE, looks.TILE_ABOVE, looks.TILE_ABOVE),
            ("VALIGN", (0, 0), (-1, -1), "TOP"),
            ("BACKGROUND", (0, 0), (-1, -1), HexColor(looks.TINT)),
            ("LINEAFTER", (0, 0), (-2, -1), 2, HexColor("#ffffff")),
        ],
        splitInRow=1,
    )


def _table(table: Table, note: str) -> Grid:
    """Its note is a row of its own, so that it stays with the last rows, as it does in Word."""
    plain, bold = LOOKS["cell"], replace(LOOKS["cell"], bold=True)
    cells = [
        [
            paragraph(
                text,
                bold if row in (0, *table.strong) else plain,
                table.right[column],
                leftIndent=2 * looks.CELL_SIDE * table.is_indented(column),
            )
            for column, text in enumerate(texts)
        ]
        for row, texts in enumerate(table.rows)
    ]
    last, under = len(cells) - 1, list[Any]()
    if note:
        cells.append([paragraph(note, LOOKS["small"])])
        under = [(name, (0, last + 1), (-1, last + 1), *value) for name, *value in NOTE_ROW]
    return _LongGrid(
        cells,
        [TEXT_WIDTH * share for share in table.shares],
        style=[
            *_padding(
                min(looks.CELL_SIDE, TEXT_WIDTH * min(table.shares) / 4),
                looks.CELL_ABOVE,
                looks.CELL_ABOVE,
            ),
            ("VALIGN", (0, 0), (-1, -1), "TOP"),
            ("VALIGN", (0, 0), (-1, 0), "BOTTOM"),
            ("BACKGROUND", (0, 0), (-1, 0), HexColor(looks.TINT)),
            ("LINEBELOW", (0, 0), (-1, last), 0.4, HexColor(looks.RULE)),
            *under,
        ],
        repeatRows=1,
        splitInRow=1,
        rowSplitRange=(1, -looks.LAST_ROWS - bool(note))
        if last >= looks.MOST_ROWS_KEPT_TOGETHER
        else None,
    )
