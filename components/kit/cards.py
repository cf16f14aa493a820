"""The parts that every page is laid out with."""

from collections.abc import Sequence
from typing import Any

from dash import html
from dash.development.base_component import Component

from components.translation import t

CONTROLS = "controls"  # the id of those of a page's first section
PLANNING_REPORT = "planning-report"  # the id of its buttons, which stand beside the title
TITLE, TITLE_TOOLS = "page-title", "title-tools"  # the latter holds tabs and those buttons


def attributes(**values: str) -> dict[str, Any]:
    """`aria-*` and `data-*` attributes, written with underscores."""
    return {name.replace("_", "-"): value for name, value in values.items()}


def page(
    title: str, controls: Sequence[Component], content: Sequence[Component], first: bool = True
) -> Component:
    """The user's question, the controls at the side, and the results. A page may have several."""
    tools = [each for each in content if getattr(each, "id", "") in (PLANNING_REPORT, TITLE_TOOLS)]
    return html.Div(
        [
            html.H1(title, id=TITLE) if first else html.H2(title),
            html.Aside(
                list(controls),
                className="controls panel",
                **(attributes(id=CONTROLS) if first else {}),
                **attributes(aria_label=t("Settings: {question}", question=title)),
            ),
            *tools,
            html.Div([each for each in content if each not in tools], className="results"),
        ],
        className="page",
    )


def fold(summary: str, content: Sequence[Component], id: str, open: bool = False) -> Component:
    """Something that most readers do not need at first."""
    return html.Details([html.Summary(summary), *content], id=id, open=open, className="fold")


def folded_page(
    title: str,
    controls: Sequence[Component],
    content: Sequence[Component],
    id: str,
    open: bool = False,
) -> Component:
    """A further question with controls of its own, of which only the title shows at first."""
    whole = page(title, controls, content, first=False)
    return html.Div(fold(title, [whole], id, open), className="beside")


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
