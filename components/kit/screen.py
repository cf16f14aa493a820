"""A page's results: the places where they show, and the one value that fills them."""

from collections.abc import Callable, Container, Iterable, Mapping, Sequence
from contextvars import ContextVar
from typing import Any, NamedTuple

from dash import ClientsideFunction, Input, Output, clientside_callback, dcc, html
from dash.development.base_component import Component

from components.charts import Json, Plot
from components.charts.plotly import as_figure
from components.settings_text import Assumption
from components.translation import Texts, t
from data.messages import Message

Values = dict[str, object]
folded_ids: ContextVar[Container[str]] = ContextVar("folded", default=())  # in the asking window


class Follower(NamedTuple):
    """What answers for the values of the elements `ids`, of which some have changed."""

    ids: set[str]
    answer: Callable[[Values, Container[str]], Json]


FOLLOWERS: dict[str, Follower] = {}  # by the id of their screen's store


def fill_in_browser(id: str, script: str, source: Input) -> None:
    """Have a script fill the element `id`, when the page opens and whenever `source` changes."""
    # Without an output, Dash would not call it when the page opens.
    clientside_callback(ClientsideFunction("carecast", script), Output(id, "title"), source)


class Screen:
    """Texts and charts by key, with ids such as `outlook-median`.

    Dash spends some milliseconds on each output and each component that it receives, which
    would add up to more than drawing the charts. So all results travel as one plain value, and
    `assets/screen.js` puts them in place.
    """

    def __init__(self, name: str) -> None:
        self.name = name
        self.output = Output(self.id("view"), "data")
        clientside_callback(ClientsideFunction("carecast", "show"), Input(self.id("view"), "data"))

    def follow(
        self, inputs: Mapping[str, Input], update: Callable[[Values, Container[str]], Json]
    ) -> None:
        """Has `update` fill it, given the values of `inputs` and those that changed, by key."""
        ids = {key: str(each.component_id) for key, each in inputs.items()}

        def answer(values: Values, changed: Container[str]) -> Json:
            by_key = {key: values[id] for key, id in ids.items()}
            return update(by_key, {key for key, id in ids.items() if id in changed})

        FOLLOWERS[self.id("view")] = Follower({*ids.values()}, answer)
        asking = ClientsideFunction("carecast", "askForResults")
        clientside_callback(asking, self.output, [*inputs.values()])

    def id(self, key: str) -> str:
        """The id of a text's or a chart's element."""
        return f"{self.name}-{key}"

    def show(
        self,
        status: Json,
        texts: Texts | None = None,
        charts: Mapping[str, Plot | None] | None = None,
        props: Mapping[str, Json] | None = None,
        assumptions: Sequence[Sequence[Assumption]] = (),
    ) -> Json:
        """That value: a form's status and results. What is left out stays as it is.

        A chart that `is_folded` is None, and the browser asks for it when it is opened.
        `props` are properties of other components, by id, such as a control's options.
        `assumptions` go into exports, and are given for each section of the page.
        """
        return {
            **status,
            "props": props or {},
            "assumptions": assumptions,
            "texts": {self.id(key): text for key, text in (texts or {}).items()},
            "charts": {
                self.id(key): plot and as_figure(plot) for key, plot in (charts or {}).items()
            },
        }

    def is_folded(self, key: str) -> bool:
        """Whether the asking window has this chart folded away."""
        return self.id(key) in folded_ids.get()

    def slot(self, key: str, tag: Any = html.Div, **options: Any) -> Any:
        """An element for the text under `key`. A list of texts becomes its items."""
        return tag(id=self.id(key), **options)

    def lines(self, key: str, className: str = "sentences") -> Component:
        """A list for the texts under `key`."""
        return html.Ul(id=self.id(key), className=className)

    def store(self) -> Component:
        """Holds the output. Put it once on the page."""
        return dcc.Store(self.id("view"))

    def answer(self, key: str = "answer") -> Component:
        """The answer in a sentence."""
        return html.P(id=self.id(key), className="answer", role="status", tabIndex=-1)

    def key_figures(self, names: Mapping[str, Message], headline: str = "") -> Component:
        """Headline numbers by key, each with a line of context under `…-detail`."""
        figures = [
            html.Div(
                [
                    html.Dt(t(name)),
                    self.slot(key, html.Dd, className="value"),
                    self.slot(f"{key}-detail", html.Dd, className="detail"),
                ],
                className="headline" if key == headline else None,
            )
            for key, name in names.items()
        ]
        return html.Dl(figures, className="key-figures panel")

    def charts(self, keys: Iterable[str], classes: Mapping[str, str] | None = None) -> Component:
        """A grid of charts. The class `wide` takes a whole row."""
        cards = [self.chart(key, (classes or {}).get(key, "")) for key in keys]
        return html.Div(cards, className="charts")

    def chart(self, key: str, className: str = "") -> Component:
        """A card for `assets/charts.js` to draw in. The class `with-table` opens its table."""
        return html.Figure(id=self.id(key), className=f"chart panel {className}")
