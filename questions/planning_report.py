"""What the planning reports have in common."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import Any

from components.charts import Plot
from components.exports.content import Chart, Item
from components.exports.document import (
    Document,
    Figures,
    Slide,
    chart_slide,
    references,
    speaker_notes,
)
from components.exports.tables import Table, key_table, of_figures
from components.settings_text import Assumption
from components.translation import as_title, t
from questions.answer import Answer, on_paper
from questions.findings import Finding

CAVEATS_IN_FRONT = 3  # on the first page. The others are among the limits.
LONGEST_TITLE = 130  # letters, in two lines of a slide
MOST_WIDE_COLUMNS = 4  # that have room for a difference and its range on one line


class PlanningReport(Document):
    """Each figure and table is also a slide, with the plan's assumptions in its notes."""

    def __init__(
        self,
        title: str,
        place: str,
        answer: Answer[Any],
        assumptions: Sequence[Assumption],
        scenario: str,
    ) -> None:
        """`scenario` is what a table's slide says that it is about."""
        super().__init__(title, place)
        frame = answer.frame("", "")
        self.caveats, self._scenario = on_paper(frame.caveats), scenario
        self._plan = Item(assumptions=list(assumptions), link="")
        self._cited = [frame.source]
        self.fresh(frame.notes)  # the options say how the baseline differs

    def advice(
        self,
        question: str,
        finding: str,
        answer: Sequence[str],
        points: Sequence[str],
        figures: Figures,
        label: str = "",
    ) -> None:
        """A paper for a decision opens with this, and goes on with `compare` and `risks`."""
        self.say("label", [t("The question")])
        self.say("text", [question])
        self.say("label", [label or t("The advice")])
        self.say("lead", [" ".join(answer)])
        self.key_figures(figures)
        self.say("bullet", self.fresh(points))
        rest = " ".join(filter(None, (line.removeprefix(finding).strip() for line in answer)))
        lines = [*filter(None, [rest]), *points]
        slide = self._slide(as_title(finding), answer=lines, figures=figures)
        self.slides.append(replace(slide, subtitle=[question]))

    def compare(
        self,
        verdict: Sequence[str],
        each: Sequence[str],
        table: Finding,
        caveats: Sequence[str],
        on_slide: Sequence[str] = (),
    ) -> None:
        """The options: which does best, a paragraph on `each`, and their table.

        `on_slide` are the slide's points, if not those paragraphs.
        """
        self.say("label", [t("The options")])
        self.paragraph(self.fresh(verdict))
        self.say("bullet", each)
        title, points = t("The options"), [*verdict, *(on_slide or each)]
        if verdict and len(verdict[0]) <= LONGEST_TITLE:
            title, points = as_title(verdict[0]), points[1:]
        self.slides.append(Slide(title, points=points, notes=speaker_notes(self._plan)))
        self.table(figures := of_figures(table.rows), table.caption, caveats)
        slide = self._slide(table.caption, table=figures)
        self.slides.append(self._of_options(slide, caveats))

    def _of_options(self, slide: Slide, notes: Sequence[str]) -> Slide:
        """Options differ in their settings, so only the place stands under the title."""
        place = self._scenario.partition(" · ")[0]
        return replace(slide, subtitle=[place], caveats=[*notes, *self.caveats])

    def compare_in_full(self, table: Finding, caveats: Sequence[str]) -> None:
        """The options with their differences, in each period."""
        head, *body = table.rows
        if len(head) > MOST_WIDE_COLUMNS:
            body = [[name, *(it.replace(" (", "\n(") for it in cells)] for name, *cells in body]
        self.table(of_figures([head, *body], table.strong), table.caption, table.notes)
        for start, end in pairwise([*table.strong, len(table.rows)]):  # a slide for each period
            period, *rows = table.rows[start:end]
            part = of_figures([[period[0], *table.rows[0][1:]], *rows])
            slide = self._slide(
                t("{name}: {value}", name=table.caption, value=period[0]), table=part
            )
            self.slides.append(self._of_options(slide, [*table.notes, *caveats]))

    def risks(self, lines: Sequence[str]) -> None:
        """What could make the advice wrong, with the first of the answer's caveats."""
        lines = self.fresh([*lines, *self.caveats[:CAVEATS_IN_FRONT]])
        self.say("label", [t("The risks")])
        self.say("bullet", lines)
        self.slides.append(Slide(t("The risks"), points=lines, notes=speaker_notes(self._plan)))

    def chart(self, plot: Plot, on_paper: bool = True, without: Sequence[str] = ()) -> None:
        """One of the page's charts. If only a browser can draw it, its table stands in.

        Its slide has the plan's caveats, `without` those that do not hold for it.
        """
        item, chart = self._item(plot, without)
        self.cite(chart.source)
        if len(item.sketches) != 1:
            self._tabulated(chart.title, key_table(chart), chart.subtitle[0], chart.notes)
            return
        self.slides.append(chart_slide(item))
        if on_paper:
            shows, *assumed = chart.subtitle[0].split(" · ")
            self.figure(item, chart.title, " · ".join([shows, *self.fresh(assumed)]), chart.notes)

    def cite(self, source: str) -> None:
        """For the list of sources."""
        self._cited.append(source)

    def table_of(self, plot: Plot) -> tuple[Table, Chart]:
        """A chart's table, and its words."""
        _, chart = self._item(plot)
        return key_table(chart), chart

    def paragraph(self, sentences: Iterable[str]) -> None:
        """One, unless there is nothing to say."""
        self.say("text", [" ".join(sentences)])

    def finding(self, found: Finding) -> None:
        """Its table, and its slide."""
        table = of_figures(found.rows, found.strong, found.names)
        self._tabulated(found.sentence, table, found.caption, found.notes, found.source)

    def _tabulated(
        self, finding: str, table: Table, caption: str, notes: Sequence[str] = (), source: str = ""
    ) -> None:
        self.table(table, caption, notes)
        title = as_title(finding)
        if title in (each.title for each in self.slides):
            title = caption
        slide = self._slide(title, table=table)
        if source:
            self.cite(source)
            cited = t("Source: {source}.", source=source)
            slide = replace(slide, subtitle=[caption], caveats=notes, source=cited)
        else:
            subtitle = [*[caption] * (title != caption), self._scenario]
            slide = replace(slide, subtitle=subtitle, caveats=[*notes, *self.caveats])
        self.slides.append(slide)

    def method(self, lines: Sequence[str]) -> None:
        """In words, and with the settings."""
        self.chapter(t("Method"))
        self.say("text", lines)
        self.settings(self._plan.assumptions, t("Assumptions"))

    def close(self, method: Sequence[str], limits: Iterable[str]) -> None:
        """The limits that no figure has named, and the sources."""
        limits = list(dict.fromkeys([*self.caveats, *on_paper([*limits])]))
        cited = references([self._plan], self._cited)
        self.chapter(t("Limits"))
        self.say("limit", self.fresh(limits))
        self.chapter(t("Sources"))
        self.say("reference", cited)
        for title, points in ((t("Method"), method), (t("Limits"), limits), (t("Sources"), cited)):
            self.slides.append(Slide(title, points=points, notes=speaker_notes(self._plan)))

    def _slide(self, title: str, **content: Any) -> Slide:
        source = t("Source: {source}.", source=self._cited[0])
        notes = speaker_notes(self._plan)
        return Slide(title, caveats=self.caveats, source=source, notes=notes, **content)

    def _item(self, plot: Plot, without: Sequence[str] = ()) -> tuple[Item, Chart]:
        caveats = [each for each in self.caveats if each not in without]
        chart = Chart.of(replace(plot, frame=replace(plot.frame, caveats=caveats)))
        return self._plan.model_copy(update={"chart": chart}), chart
