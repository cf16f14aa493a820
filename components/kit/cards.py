"""The parts that every page is laid out with."""

from collections.abc import Sequence
from typing import Any

from dash import html
from dash.development.base_component import Component

from components.translation import t

CONTROLS = "controls"  # the id of those of a page's first section
PLANNING_REPORT = "planning-report"  # the id of its buttons, for which the title leaves room


def attributes(**values: str) -> dict[str, Any]:
    """`aria-*` and `data-*` attributes, written with underscores."""
    return {name.replace("_", "-"): value for name, value in values.items()}


def page(
    title: str, controls: Sequence[Component], content: Sequence[Component], first: bool = True
) -> Component:
    """The user's question, the controls at the side, and the results. A page may have several."""
    with_report = any(getattr(part, "id", None) == PLANNING_REPORT for part in content)
    return html.Div(
        [
            (html.H1 if first else html.H2)(title),
            html.Aside(
                list(controls),
                className="controls panel",
                **(attributes(id=CONTROLS) if first else {}),
                **attributes(aria_label=t("Settings: {question}", question=title)),
            ),
            html.Div(list(content), className="results"),
        ],
        className="page with-report" if with_report else "page",
    )


def fold(summary: str, content: Sequence[Component], id: str, open: bool = False) -> Component:
    """Something that most readers do not need at first."""
    return html.Details([html.Summary(summary), *content], id=id, open=open, className="fold")


def bullets(lines: Sequence[str]) -> Component:
    """A plain list."""
    return html.Ul([html.Li(line) for line in lines])


def dialog(
    id: str, title: str, intro: str, content: Sequence[Component], className: str = ""
) -> Component:
    """A button with `data-opens` or `data-closes` set to `id` works it."""
    parts = [html.H2(title, id=f"{id}-title"), html.P(intro), *content]
    return html.Dialog(
        parts, id=id, className=className, **attributes(aria_labelledby=f"{id}-title")
    )
