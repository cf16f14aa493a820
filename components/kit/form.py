"""Controls that follow from a `Settings` class, and their road to and from the URL."""

import json
from collections.abc import Callable, Container, Mapping, Sequence
from typing import Any, Generic, TypeVar

import dash_bootstrap_components as dbc
from dash import Input, html
from dash.development.base_component import Component

from components.charts import Json
from components.kit import workspace
from components.kit.addresses import url
from components.kit.cards import CONTROLS, attributes, bullets, fold
from components.translation import LANGUAGE_KEY, number, separators, t
from compute.settings import Choice, Number, Numbers, Settings, Spec
from data.messages import Message
from data.reading.numbers import to_number

Kind = TypeVar("Kind", bound=Settings)
Repair = Callable[[Kind], tuple[Kind, dict[str, Message]]]
Upgrade = Callable[[dict[str, str]], tuple[str, dict[str, str]]]
TYPING_PAUSE_MS = 350
MOST_PROBLEMS_SHOWN = 6
FORMS: dict[str, "Form[Any]"] = {}  # by the path of their page


def as_typed(spec: Spec, value: object) -> str:
    """What a box holds: a number has the decimal mark of the hints around it."""
    text = spec.write(value)
    return with_decimal_mark(text) if isinstance(spec, Number) else text


def with_decimal_mark(plain: str) -> str:
    """A number such as `9.6`, as the page's reader would type it."""
    if "." not in plain:
        return plain
    text = plain.replace(".", separators()[0])
    return text if to_number(text) == float(plain) else f"{text}0"  # 1,234 could be a thousand


def pairs_of(query: Mapping[str, str | list[str]]) -> list[tuple[str, str]]:
    """A link's keys and values. Dash gives a list for a key that repeats."""
    return [
        (key, value)
        for key, values in query.items()
        for value in (values if isinstance(values, list) else [values])
    ]


class Form(Generic[Kind]):
    """A page's controls, one for each setting, with ids such as `resident-age`.

    The page follows `inputs`, passes their values to `read`, and gives the status to
    its `Screen`. The browser then writes the link, or shows each problem at its control.
    """

    def __init__(
        self,
        name: str,
        path: str | None,
        kind: type[Kind],
        repair: Repair[Kind] | None = None,
        upgrade: Upgrade | None = None,
        shares: Container[str] = (),
        presents: Container[str] = (),
    ) -> None:
        """`repair` mends a link's settings that do not fit together, and says what was wrong.

        `upgrade` gives a saved file's settings what they need to keep their numbers, and a page.
        It `shares` some settings with other pages, and `presents` some in a meeting.
        """
        if path:  # without one, the settings are in no link and no file
            FORMS[path] = self
        self._repair, self._shares, self._presents = repair, shares, presents
        self.upgrade = upgrade
        self.name = name
        self.path = path
        self.kind = kind
        self._specs = {spec.key: spec for spec in kind.specs().values()}
        self._fields = {spec.key: field for field, spec in kind.specs().items()}
        self.inputs = {key: Input(self.id(key), "value") for key in self._specs}

    def id(self, key: str) -> str:
        """The id of a control."""
        return f"{self.name}-{key}"

    def from_pairs(self, pairs: Sequence[tuple[str, str]]) -> tuple[Kind, dict[str, Message]]:
        """The usable settings among (key, value) pairs, and what was dropped, by key."""
        settings, problems = self.kind.read(pair for pair in pairs if pair[0] != LANGUAGE_KEY)
        if self._repair:
            settings, mended = self._repair(settings)
            given = {key for key, spec in self._specs.items() if {key, spec.name} & {*dict(pairs)}}
            problems = {key: why for key, why in mended.items() if key in given} | problems
        return settings, problems

    def from_link(self, query: Mapping[str, str | list[str]]) -> tuple[Kind, list[Component]]:
        """The settings in a link, and the page's notices, which name what was dropped."""
        settings, problems = self.from_pairs(pairs_of(query))
        notices: list[Component] = []
        if problems:
            lines = [t(problem) for problem in problems.values()]
            if (more := len(lines) - MOST_PROBLEMS_SHOWN) > 1:
                lines[MOST_PROBLEMS_SHOWN:] = [t("There are {count} more.", count=more)]
            heading = t("Part of this link was dropped, and the defaults stand in its place.")
            notices.append(
                dbc.Alert(
                    [html.Strong(heading), html.Ul([html.Li(line) for line in lines])],
                    id=self.id("dropped"),
                    className="notice",
                    color="warning",
                    dismissable=True,
                )
            )
        return settings, notices

    def read(self, values: Mapping[str, object]) -> tuple[Kind | None, dict[str, Any]]:
        """The settings if all are valid, and the status for the browser."""
        settings, problems = self.kind.read(values.items())
        if problems:
            return None, self.refuse(problems)
        shared = workspace.shared(self.name, settings, self._shares)
        return settings, {"query": settings.query(), "shared": shared, "problems": {}}

    def refuse(self, problems: Mapping[str, Message]) -> dict[str, Any]:
        """The status that shows `problems`, by key."""
        return {"problems": {self.id(key): t(problem) for key, problem in problems.items()}}

    def select(
        self,
        key: str,
        settings: Kind,
        hint: Component | None = None,
        options: list[Json] | None = None,
    ) -> Component:
        """A list to choose from."""
        choices = options or self.options(key)
        value = self._specs[key].write(self._value(key, settings))
        # In a form of its own, which sends nothing. Otherwise Chrome's autofill would go through
        # all the page's controls after each choice, and take a core from the calculation.
        control = html.Form(dbc.Select(choices, value, id=self.id(key)), method="dialog")
        return self._field(key, control, hint)

    def buttons(
        self,
        key: str,
        settings: Kind,
        labels: Mapping[Any, str] | None = None,
        hint: Component | None = None,
    ) -> Component:
        """A few options side by side."""
        options = [{"label": text, "value": value} for value, text in (labels or {}).items()]
        control = dbc.RadioItems(
            options or self.options(key),
            self._value(key, settings),
            id=self.id(key),
            name=self.id(key),  # or the arrow keys would wander into other groups
            className="segments",
            inputClassName="btn-check",
            labelClassName="btn",
        )
        return self.group(key, [control, hint])

    def slider(
        self, key: str, settings: Kind, hint: Component | None = None, **scale: float
    ) -> Component:
        """A number to type, with a slider beside it."""
        spec, value = self._number(key), self._value(key, settings)
        scale = {"min": spec.low, "max": spec.high, "step": 1, **scale}
        slider = {**scale, "ariaLabel": t("Slider: {label}", label=spec.label)}
        # The browser makes the slider, and has it type into the box: one step less than via Dash.
        place = html.Div(**attributes(data_slider=json.dumps(slider), data_for=self.id(key)))
        control = html.Div([place, self._box(key, value)], className="slider")
        return self._field(key, control, hint)

    def number(self, key: str, settings: Kind, hint: Component | None = None) -> Component:
        """A number to type, with its unit, its default and the source of that."""
        spec = self._number(key)
        if spec.follows:
            said = t("{sentence} {source}.", sentence=spec.follows, source=spec.source)
            own = self._value(key, settings) if key in settings.changes() else None
            return self._field(key, self._box(key, own), html.Small(said) if hint is None else hint)
        if hint is None and spec.source:
            default = spec.show(self.kind.model_fields[self._fields[key]].default)
            hint = html.Small(
                t("Default: {default}. {source}.", default=default, source=spec.source)
            )
        return self._field(key, self._box(key, self._value(key, settings)), hint)

    def placeholders(self, settings: Kind) -> dict[str, Json]:
        """By id, the grey figure of each box that follows other settings while it is empty."""
        specs = settings.specs()
        return {
            self.id(specs[name].key): {"placeholder": number(figure, None)}
            for name, figure in settings.followed().items()
        }

    def row(self, key: str, settings: Kind, hint: str, total: str = "") -> Component:
        """A box for each of several numbers, and any `total`. `assets/fields.js` makes them."""
        spec = self._specs[key]
        assert isinstance(spec, Numbers)
        place = html.Div(
            id=self.id(f"{key}-boxes"),
            className="boxes",
            **attributes(
                data_boxes=json.dumps(spec.names), data_for=self.id(key), data_total=total
            ),
        )
        return self.group(key, [self.hidden(key, settings), place, html.Small(hint)])

    def text(self, key: str, settings: Kind, hint: str) -> Component:
        """A line of text."""
        value = self._specs[key].write(self._value(key, settings))
        box = dbc.Input(
            id=self.id(key), value=value, debounce=2 * TYPING_PAUSE_MS, autoComplete="off"
        )
        return self._field(key, box, html.Small(hint))

    def stars(self, settings: Kind, hint: str = "") -> Component:
        """The setting `quality`."""
        labels = {stars: t("{stars}★", stars=stars) for stars in range(1, 6)}
        hint = hint or t("Three stars is care as it was observed.")
        return self.buttons("quality", settings, labels, html.Small(hint))

    def control(self, key: str, settings: Kind) -> Component:
        """The usual one for its kind of setting."""
        match self._specs[key]:
            case Number():
                return self.number(key, settings)
            case Choice():
                return self.select(key, settings)
            case Numbers():
                return self.row(key, settings, "")
        return self.text(key, settings, "")

    def assumptions(self, settings: Kind, *keys: str) -> Component:
        """Controls that are folded away. Those that a page places nowhere come after `keys`."""
        controls = [self.control(key, settings) for key in keys]
        return self.fold(t("Assumptions"), "assumptions", keys, settings, controls)

    def completed(self, layout: Component, settings: Kind) -> Component:
        """The page, with a control among its assumptions for every input that it lacks."""
        placed, id = {*map(str, layout)}, self.id("assumptions")
        if lacking := [key for key in self.inputs if self.id(key) not in placed]:
            if id not in placed:
                layout[CONTROLS].children.append(self.assumptions(settings))
            layout[id].children += [self.control(key, settings) for key in lacking]
            layout[id].open |= not settings.changes().keys().isdisjoint(lacking)
        return layout

    def fold(
        self, name: str, id: str, keys: Container[str], settings: Kind, parts: Sequence[Component]
    ) -> Component:
        """Controls that are folded away, unless one of `keys` differs from its default."""
        return fold(name, parts, self.id(id), open=any(key in keys for key in settings.changes()))

    def limits(self, lines: Sequence[str]) -> Component:
        """What holds for every scenario of the page, and its charts' notes, folded away."""
        parts = [bullets(lines), html.Ul(id="chart-notes")]
        return fold(t("Limits and sources"), parts, self.id("limits"))

    def reset(self) -> Component:
        """A link to the page with its defaults."""
        return html.A(t("Reset all settings"), href=url(self.path or "/"), className="reset")

    def hidden(self, key: str, settings: Kind) -> Component:
        """A setting that some other widget edits."""
        value = self._specs[key].write(self._value(key, settings))
        return html.Div(dbc.Input(id=self.id(key), value=value), hidden=True)

    def group(self, key: str, parts: Sequence[Component | None]) -> Component:
        """Several controls under the name of one setting."""
        legend = html.Legend(t(self._specs[key].label))
        return html.Fieldset([legend, *parts, self._problem(key)], className=self._classes(key))

    def field(self, key: str, parts: Sequence[Component | None]) -> Component:
        """Any parts that stand for one setting, with the place for its problem."""
        return html.Div([*parts, self._problem(key)], className=self._classes(key))

    def _classes(self, key: str) -> str:
        return "field main" if self._specs[key].name in self._presents else "field"

    def _box(self, key: str, value: float | None) -> Component:
        # Text, not type="number": that would hide from us what was typed, and refuse 9,60.
        box = dbc.Input(
            id=self.id(key),
            value=as_typed(self._specs[key], value),
            debounce=TYPING_PAUSE_MS,
            inputMode="decimal" if self._number(key).low >= 0 else None,
            autoComplete="off",
        )
        unit = self._number(key).unit
        suffix = [html.Span(t(unit), className="input-group-text")] if unit else []
        return html.Div([box, *suffix], className="input-group")

    def _field(self, key: str, control: Component, hint: Component | None) -> Component:
        name = html.Label(t(self._specs[key].label), htmlFor=self.id(key))
        return self.field(key, [name, control, hint])

    def _problem(self, key: str) -> Component:
        id = self.id(f"{key}-problem")
        return html.Div(id=id, className="problem", **attributes(aria_live="polite"))

    def _value(self, key: str, settings: Kind) -> Any:
        return getattr(settings, self._fields[key])

    def _number(self, key: str) -> Number:
        spec = self._specs[key]
        assert isinstance(spec, Number)
        return spec

    def options(self, key: str, offered: Container[str] | None = None) -> list[Json]:
        """A choice's options. Those not `offered` are greyed out."""
        spec = self._specs[key]
        assert isinstance(spec, Choice)
        return [
            {
                "label": t(name),
                "value": value,
                "disabled": not (offered is None or value in offered),
            }
            for value, name in spec.options.items()
        ]
