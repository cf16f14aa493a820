"""What the planning reports have in common."""

import json
import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from components.charts import Json
from components.exports.content import Chart, Item
from components.exports.document import (
    Document,
    Slide,
    chart_slide,
    references,
    speaker_notes,
)
from components.exports.plots import plots_of
from components.exports.tables import Table, key_table
from components.settings_text import Assumption
from components.translation import Texts, language, t

UNKNOWN = "–"
CAVEATS_IN_FRONT = 3  # on the first page. The others are among the limits.
_SENTENCE_END = re.compile(r"(?<=[.!?]) (?=[A-ZÀ-Ý])")
_INSTRUCTION = re.compile(r"(Enter|Type|Choose|Check|Pin|Upload|Change) ")


class PlanningReport(Document):
    """Each figure and table is also a slide, with the plan's assumptions in its notes."""

    def __init__(
        self,
        title: str,
        place: str,
        assumptions: Sequence[Assumption],
        caveats: Sequence[str],
        source: str,
        scenario: str,
    ) -> None:
        super().__init__(title, place)
        self.caveats, self._scenario = caveats, scenario
        self._plan = Item(assumptions=list(assumptions), link="")
        self._cited = [source]

    def summary(
        self,
        finding: str,
        answer: Sequence[str],
        names: Mapping[str, str],
        texts: Texts,
        points: Sequence[str],
        premises: Sequence[str] = (),
    ) -> None:
        """The first page. `finding` heads its slide, and `names` are key figures among `texts`.

        What those figures rest on, the `premises`, is small print on the slide.
        """
        figures = [
            (name, str(texts[key]), str(texts[f"{key}-detail"])) for key, name in names.items()
        ]
        self.say("label", [t("Summary")])
        self.say("lead", [" ".join(answer)])
        self.key_figures(figures)
        self.say("bullet", self.fresh([*points, *premises, *self.caveats[:CAVEATS_IN_FRONT]]))
        self.contents()
        rest = " ".join(line for line in answer if line != finding)
        lines = [*filter(None, [rest]), *points]
        slide = self._slide(finding.removesuffix("."), answer=lines, figures=figures)
        self.slides.append(replace(slide, caveats=[*premises, *self.caveats]))

    def chart(self, figure: Json, on_paper: bool = True) -> None:
        """One of the page's charts. If only a browser can draw it, its table stands in."""
        item, chart = self._item(figure)
        self.cite(chart.source)
        if len(plots_of(item)) != 1:
            self.finding(chart.title, key_table(chart), chart.subtitle[0], chart.notes)
            return
        self.slides.append(chart_slide(item))
        if on_paper:
            shows, *assumed = chart.subtitle[0].split(" · ")
            self.figure(item, chart.title, " · ".join([shows, *self.fresh(assumed)]), chart.notes)

    def cite(self, source: str) -> None:
        """For the list of sources."""
        self._cited.append(source)

    def table_of(self, figure: Json) -> tuple[Table, Chart]:
        """A chart's table, and its words."""
        _, chart = self._item(figure)
        return key_table(chart), chart

    def finding(
        self, finding: str, table: Table, caption: str, notes: Sequence[str] = (), source: str = ""
    ) -> None:
        """A table, under `finding` on its slide. With a `source`, it is not about the plan."""
        self.table(table, caption, notes)
        slide = self._slide(finding.removesuffix("."), table=table)
        if source:
            self.cite(source)
            cited = t("Source: {source}.", source=source)
            slide = replace(slide, subtitle=[caption], caveats=notes, source=cited)
        else:
            subtitle = [f"{caption} · {self._scenario}"]
            slide = replace(slide, subtitle=subtitle, caveats=[*notes, *self.caveats])
        self.slides.append(slide)

    def method(self, lines: Sequence[str]) -> None:
        """In words, and with the settings."""
        self.chapter(t("Method"))
        self.say("text", lines)
        self.settings(self._plan.assumptions, t("Assumptions"))

    def close(self, method: Sequence[str], limits: Iterable[str]) -> None:
        """The limits that no figure has named, and the sources."""
        limits = list(dict.fromkeys([*self.caveats, *limits]))
        cited = references([self._plan], self._cited)
        self.chapter(t("Limits"))
        self.say("bullet", self.fresh(limits))
        self.chapter(t("Sources"))
        self.say("reference", cited)
        for title, points in ((t("Method"), method), (t("Limits"), limits), (t("Sources"), cited)):
            self.slides.append(Slide(title, points=points, notes=speaker_notes(self._plan)))

    def _slide(self, title: str, **content: Any) -> Slide:
        source = t("Source: {source}.", source=self._cited[0])
        notes = speaker_notes(self._plan)
        return Slide(title, caveats=self.caveats, source=source, notes=notes, **content)

    def _item(self, figure: Json) -> tuple[Item, Chart]:
        """As a browser would send it."""
        text = json.dumps(figure, default=lambda values: np.asarray(values).tolist())
        drawing = json.loads(text, parse_constant=lambda _: None)
        meta = drawing["layout"].pop("meta")
        chart = Chart.model_validate(meta | {"caveats": self.caveats})
        return self._plan.model_copy(update={"chart": chart, "drawing": drawing}), chart


def with_note(figure: Json, old: str, new: str = "") -> Json:
    """The chart with another note in place of `old`, or with none."""
    meta = figure["layout"]["meta"]
    notes = [*filter(None, (new if note == old else note for note in meta["notes"]))]
    return figure | {"layout": figure["layout"] | {"meta": meta | {"notes": notes}}}


def for_readers(sentences: Callable[[], Sequence[str]], without: Sequence[str] = ()) -> list[str]:
    """A page's lines, less any last sentence that tells its user to work a control.

    The English wording shows which lines have one, and which hold a phrase of `without`, and go.
    """
    own = language.set("en")
    try:
        english = sentences()
    finally:
        language.reset(own)
    lines = []
    for original, line in zip(english, sentences(), strict=True):
        parts, translated = _SENTENCE_END.split(original), _SENTENCE_END.split(line)
        tells = _INSTRUCTION.match(parts[-1]) and (len(translated) > 1 or len(parts) == 1)
        if not any(phrase in original for phrase in without):
            lines.append(" ".join(translated[:-1]) if tells else line)
    return [*filter(None, lines)]
