"""A page, and the one that a question gets: its controls beside its answer."""

from collections.abc import Callable, Mapping
from importlib import import_module
from importlib.util import find_spec
from typing import Any, Generic, TypeVar

from dash.development.base_component import Component

from components.charts import Json, Plot
from components.kit import cards, export_tools
from components.kit.form import Form, Repair, Upgrade, pairs_of
from components.kit.screen import Screen
from components.translation import Texts, t
from compute.settings import Settings
from data.messages import InputError, Message
from pages.parts import lacking
from questions.answer import Answer
from questions.question import Question

Kind = TypeVar("Kind", bound=Settings)
Answered = TypeVar("Answered", bound=Answer[Any])
Charts = Mapping[str, Callable[[Answered], Plot | None]]  # what draws each, by its key
Props = dict[str, Json]  # properties of components, by their id


def merged(*parts: Props) -> Props:
    """All that the parts say of each component. Of one property, the last holds."""
    whole: Props = {}
    for part in parts:
        for id, props in part.items():
            whole[id] = whole.get(id, {}) | props
    return whole


class Page:
    """What the navigation lists. `layout` takes the query of a link as keywords."""

    def __init__(self, path: str, name: Message, layout: Callable[..., Component]) -> None:
        self.PATH, self.NAME, self.layout = path, name, layout


class QuestionPage(Page, Generic[Kind, Answered]):
    """The controls that a question `presents`, the others folded away, and its answer.

    A question that wants more has a module of its name in `pages`, whose `page` is of a subclass.
    """

    SCREEN = ""  # with which the ids of its results start
    BLAMED = ""  # the setting at whose control an error of the calculation shows

    def __init__(
        self, question: Question, repair: Repair[Kind] | None = None, upgrade: Upgrade | None = None
    ) -> None:
        super().__init__(question.path, question.label, self._for_link)
        self.question, self.answer = question, question.answer
        kind: Any = self.answer.PAGE_SETTINGS or self.answer.SETTINGS
        self.form: Form[Kind] = Form(
            question.name, question.path, kind, repair, upgrade, question.shares, question.presents
        )
        self.screen = Screen(self.SCREEN or f"{question.name}-results")
        self.listen()

    def _for_link(self, /, **query: str | list[str]) -> Component:
        view, notices = self.form.from_link(query)
        title = t(self.question.title)
        if notices and (page := lacking.layout(title, self.form, pairs_of(query))) is not None:
            return page
        return self.form.completed(self.arranged(view, [*notices, self.screen.store()]), view)

    def arranged(self, view: Kind, first: list[Component]) -> Component:
        """The whole page. What comes `first` stands above its results."""
        results = [*first, *self.results(view), self.form.limits(self.answer.limits())]
        return cards.page(t(self.question.title), self.controls(view), results)

    def controls(self, view: Kind) -> list[Component]:
        """A setting that gets none here is added under "Assumptions"."""
        keys = {spec.name: spec.key for spec in view.specs().values()}
        presented = [self.form.control(keys[name], view) for name in self.question.presents]
        return [*presented, self.form.reset()]

    def results(self, view: Kind) -> list[Component]:
        """The places that the answer fills."""
        return [
            self.screen.answer(),
            *[export_tools.planning_report()] * self.question.has_report,
            self.key_figures(),
            self.caveats(),
            self.screen.charts(self.answer.part("charts").CHARTS),
        ]

    def key_figures(self) -> Component:
        """The answer's."""
        return self.screen.key_figures(self.answer.KEY_FIGURES, self.answer.HEADLINE)

    def caveats(self) -> Component:
        """The answer's."""
        return self.screen.lines("caveats", "caveats")

    def listen(self) -> None:
        """Has `update` follow the controls."""
        self.screen.follow(self.form.inputs, lambda values, _: self.update(values))

    def update(self, values: Mapping[str, object]) -> Json:
        """Answer for the controls' values. While one is bad, the last good result stays."""
        view, status = self.form.read(values)
        return self.screen.show(status) if view is None else self.answered(view, status, {})

    def answered(self, view: Kind, status: Json, props: Props, sent: object = None) -> Json:
        """The screen for valid settings."""
        try:
            answer: Any = self.answer.on_page(view, sent)
            charts, texts = self._drawn(answer), self.texts(answer)  # texts reuse the charts' work
        except InputError as error:
            return self.refused(view, error, status, props)
        props = merged(props, self.form.placeholders(view), self.props(answer))
        return self.screen.show(status, texts, charts, props, answer.assumptions())

    def _drawn(self, answer: Answered) -> dict[str, Plot | None]:
        charts = self.charts(answer)
        folded = dict.fromkeys(filter(self.screen.is_folded, charts))
        drawn = {key: draw(answer) for key, draw in charts.items() if key not in folded}
        return {key: chart for key, chart in drawn.items() if chart} | folded

    def refused(self, view: Kind, error: InputError, status: Json, props: Props) -> Json:
        """The screen for settings that have no answer."""
        blamed = self.BLAMED or next(iter(view.changes() or self.form.inputs))
        return self.screen.show(self.form.refuse({blamed: error.message}), props=props)

    def texts(self, answer: Answered) -> Texts:
        """The answer's, and any that the controls show."""
        return answer.texts()

    def charts(self, answer: Answered) -> Charts[Answered]:
        """The question's, or those of them on the tab that shows."""
        charts: Charts[Answered] = answer.part("charts").CHARTS
        return charts

    def props(self, answer: Answered) -> Props:
        """What the controls take from an answer."""
        return {}


def page_of(question: Question) -> Page:
    """The question's own page, or else the usual one."""
    if not find_spec(f".{question.name}", __package__):
        return QuestionPage(question)
    page: Page = import_module(f".{question.name}", __package__).page
    return page
