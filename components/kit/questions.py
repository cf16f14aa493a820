"""A reader's questions, as buttons. The answers travel in a hidden box, as a query string."""

from urllib.parse import parse_qsl, urlencode

import dash_bootstrap_components as dbc
from dash import html
from dash.development.base_component import Component

from components.kit.cards import attributes, bullets
from components.translation import t
from data.messages import InputError, Message
from data.reading.questions import Answers, Question, Unanswered

FIRST = Message("Answer the questions first")


def box(id: str) -> Component:
    """Holds the answers. Empty it for a new file."""
    return html.Div(dbc.Input(id=id, value=""), hidden=True)


def answers_in(value: object) -> Answers:
    """From the value of a `box`."""
    return Answers(dict(parse_qsl(str(value or ""), keep_blank_values=True)))


def asked(id: str, answers: Answers) -> list[Component]:
    """Every question so far, so that an answer can be changed. `id` is that of the `box`."""
    hint = html.P(t("If no answer fits, correct the reading below."), className="question-hint")
    has_more = bool(answers.open and answers.reader)
    return [*(_question(id, each, answers) for each in answers.asked.values()), *[hint] * has_more]


def refusal(error: InputError) -> list[Component]:
    """Why a file cannot be used. A question speaks for itself."""
    return [] if isinstance(error, Unanswered) else [html.P(t(error.message), className="refusal")]


def _question(id: str, question: Question, answers: Answers) -> Component:
    chosen = answers.chosen(question)
    buttons = [
        html.Button(
            t(label) if isinstance(label, Message) else label,
            className="action primary" if key == chosen else "action",
            **attributes(
                data_for=id,
                data_sets=urlencode(answers.given | {question.key: key}),
                aria_pressed=str(key == chosen).lower(),
            ),
        )
        for key, label in question.options.items()
    ]
    quotes = [bullets([*question.quotes])] if question.quotes and not chosen else []
    return html.Fieldset(
        [html.Legend(t(question.text)), *quotes, html.Div(buttons, className="actions")],
        className="question" if chosen else "question open",
    )
