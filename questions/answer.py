"""An answer: the figures, sentences, charts and caveats for one question's settings.

The page, the command, the library, the report and the slides render it, and calculate nothing.
"""

import inspect
import json
from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping, Sequence
from functools import cached_property
from importlib import import_module
from types import ModuleType
from typing import TYPE_CHECKING, Any, ClassVar, Generic, Self, TypeVar

from components import settings_text
from components.charts import Frame, Plot
from components.settings_text import Assumption
from components.translation import Texts, t
from compute import __version__
from compute.settings import Settings
from data.messages import Message
from questions.frames import DataFrame, frame_of

if TYPE_CHECKING:
    from components.exports.document import Document

Kind = TypeVar("Kind", bound=Settings)
KeyFigures = dict[str, tuple[str, str]]  # by key: the figure as printed, and a line of context
Rows = list[list[str]]  # a table as printed, with its head


def on_demand(calculate: Callable[[Any], object]) -> Any:
    """A figure of an answer that is calculated when first used, since its page seldom needs it."""
    return cached_property(calculate)


class Answer(ABC, Generic[Kind]):
    """The attributes that a subclass annotates are its figures, and the keys of its JSON.

    Its other attributes hold what the figures were made from. Its first argument is its settings.
    """

    SETTINGS: ClassVar[type[Settings]]  # of the command and the library
    PAGE_SETTINGS: ClassVar[type[Settings] | None] = None  # those, with what to look at
    KEY_FIGURES: ClassVar[Mapping[str, Message]] = {}  # their names, by key
    HEADLINE: ClassVar[str] = ""  # the key of the one that stands out

    version = __version__
    settings: Kind
    source: str
    caveats: list[str]  # the limits of these figures
    reading: Sequence[str] = ()  # how a file was understood

    def __init__(self, settings: Kind) -> None:
        self.settings = settings

    @classmethod
    def on_page(cls, settings: Any, sent: object = None) -> Self:
        """For a page's settings, and what its window has `sent` beside them. No file is read."""
        return cls(settings)

    @abstractmethod
    def describe(self) -> str:
        """What was asked, in one line."""

    @abstractmethod
    def lead(self) -> str:
        """The answer, in a sentence or two."""

    def heading(self) -> list[str]:
        """What was asked and the answer, in a few lines."""
        return [self.describe(), self.lead()]

    def key_figures(self) -> KeyFigures:
        """Those that `KEY_FIGURES` names."""
        return {}

    def sentences(self) -> Texts:
        """What else the page says, by the key of its place there."""
        return {}

    def texts(self) -> Texts:
        """Every text of the page, by the key of its place there."""
        texts: Texts = {"answer": self.lead(), "caveats": self.chart_caveats}
        return {**texts, **self.tiles(self.key_figures()), **self.sentences()}

    @staticmethod
    def tiles(figures: KeyFigures) -> dict[str, str]:
        """Key figures, by the keys of their places on the page."""
        texts: dict[str, str] = {}
        for key, (value, detail) in figures.items():
            texts |= {key: value, f"{key}-detail": detail}
        return texts

    @property
    def chart_caveats(self) -> list[str]:
        """Those that concern every chart. The others are notes under their own."""
        return self.caveats

    @staticmethod
    def limits() -> list[str]:
        """What holds whatever the settings."""
        return []

    def assumptions(self) -> list[list[Assumption]]:
        """The settings that an export lists, for each section of the page."""
        return [settings_text.assumptions(self.settings)]

    def charts(self) -> dict[str, Plot]:
        """By key, each of the question's `CHARTS` that these settings have."""
        drawn = {key: draw(self) for key, draw in self.part("charts").CHARTS.items()}
        return {key: chart for key, chart in drawn.items() if chart}

    def frame(self, title: str, shows: str, notes: Sequence[str] = ()) -> Frame:
        """The words around a chart: its finding, what it shows, and what was asked."""
        return Frame(title, [shows, self._described], self.source, notes, self.chart_caveats)

    @cached_property
    def _described(self) -> str:
        return self.describe()

    def preface(self) -> list[str]:
        """What the command prints above its tables."""
        return [*self.heading(), ""]

    def tables(self) -> list[Rows]:
        """What the command prints as tables."""
        return [[[t(self.KEY_FIGURES[key]), *each] for key, each in self.key_figures().items()]]

    def foot(self) -> list[str]:
        """What the command prints between its tables and the source."""
        return [*self.reading, *self.caveats]

    def to_dict(self) -> dict[str, Any]:
        """Every figure, unrounded: what the command prints with `--json`."""
        keys = (*inspect.get_annotations(type(self)), "version")
        return dict(json.loads(json.dumps({key: getattr(self, key) for key in keys})))

    def to_frame(self) -> DataFrame:
        """The main table, with units in the names of its columns."""
        figures = self.to_dict().items()
        return frame_of([{key: each for key, each in figures if isinstance(each, int | float)}])

    def document(self) -> "Document":
        """The planning report, where the question has one."""
        report: Document = self.part("report").planning_report(self)
        return report

    def as_file(self, ending: str, tell: Callable[[str], None] | None = None) -> bytes:
        """That report, as a file of this kind. `tell` hears of what the file cannot show."""
        from components.exports.files import as_file, checked

        return as_file(self.document(), checked(ending), tell)

    @classmethod
    def part(cls, name: str) -> ModuleType:
        """The question's `charts` or its `report`. A command imports neither unless it must."""
        return import_module(f"..{name}", cls.__module__)

    def __repr__(self) -> str:
        return "\n".join([*self.heading(), *self.caveats])


class Advised(str):
    """A line that ends by telling the page's user what to do. A report gives its `fact` alone."""

    fact: str


def advised(fact: str, advice: str) -> str:
    """A caveat, and what to do about it."""
    line = Advised(f"{fact} {advice}".lstrip())
    line.fact = fact
    return line


def on_paper(lines: Sequence[str]) -> list[str]:
    """For readers, who have no controls to work."""
    return [*filter(None, (line.fact if isinstance(line, Advised) else line for line in lines))]
