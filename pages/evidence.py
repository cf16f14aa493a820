"""`/evidence`: what each model can be trusted for, how it did, and the checks behind that."""

from collections.abc import Mapping
from functools import partial

from dash import Input, callback, html
from dash.development.base_component import Component

from components.charts import Json
from components.kit import cards
from components.kit.addresses import url
from components.kit.screen import Screen
from components.translation import t
from compute.checks import KINDS
from compute.evidence import CHECKS
from data import sources
from pages.page import QuestionPage
from questions.beds import record
from questions.evidence import QUESTION, models, trust
from questions.evidence.answer import Evidence, EvidenceSettings
from questions.evidence.models import KIND_MEANINGS, MODELS

summary = Screen("trust")  # what does not follow the controls
screens = {model: Screen(f"checks-{model}") for model in MODELS}  # each fills when it is ready


class EvidencePage(QuestionPage[EvidenceSettings, Evidence]):
    SCREEN = "observed"

    def arranged(self, view: EvidenceSettings, first: list[Component]) -> Component:
        """How the bed forecast did and what to trust. The other tests are folded away."""
        screen = self.screen
        start = form.slider("tested-from", view, html.Small(record.method()))
        tables = dict.fromkeys(("communes", "nursing", "abroad"), "wide with-table")
        opening = [
            *first,
            summary.store(),
            summary.answer(),
            screen.charts(["horizon", "errors", "cantons"], {"cantons": "wide"}),
            screen.slot("answer", html.P, className="aside"),
            _cards(trust.SWISS, "trust"),
            cards.fold(
                t("The models from abroad"), [_cards(trust.ABROAD, "trust abroad")], "abroad"
            ),
            cards.fold(
                t("Communes, home nursing and other countries"),
                [screen.charts(tables, tables)],
                screen.id("smaller"),
            ),
            form.limits([]),
        ]
        more = [screen.charts(["cost", "unseen"])]
        counted = [
            screen.answer("residents"),
            screen.chart("groups"),
            cards.fold(t("Cost, and official figures"), more, screen.id("more")),
        ]
        kinds = [
            html.Li([html.Strong(t(KINDS[kind])), " – ", t(says)])
            for kind, says in KIND_MEANINGS.items()
        ]
        intro = t(
            "This server calculates every figure below and holds it against the published one. The "
            "same checks run in “carecast validate” and in the tests."
        )
        listed = [html.P(intro, className="answer"), *map(_fold, trust.SWISS | trust.ABROAD)]
        return html.Div(
            [
                cards.page(t(QUESTION.title), [start], opening),
                cards.folded_page(
                    t("Do the model’s residents match real ones?"),
                    [form.select("by", view)],
                    counted,
                    screen.id("matched"),
                    "by" in view.changes(),
                ),
                cards.folded_page(
                    t("Which checks stand behind this?"),
                    [html.Ul(kinds, className="contents")],
                    listed,
                    "checks",
                ),
            ]
        )


def _cards(trusted: Mapping[str, tuple[str, trust.Lines]], className: str) -> Component:
    sections = [
        html.Section(
            [
                html.H2(html.A(t(MODELS[key].title), href=url(path))),
                summary.lines(key),
            ],
            className="panel",
        )
        for key, (path, _) in trusted.items()
    ]
    return html.Div(sections, className=className)


def _fold(key: str) -> Component:
    model, its_screen = MODELS[key], screens[key]
    about = [
        html.H3(t("Method")),
        html.P(t(model.method)),
        html.H3(t("Source")),
        html.P(t(sources.REFERENCES[model.source])),
        html.H3(t("Limits")),
        cards.bullets(model.limits()),
    ]
    content = [
        its_screen.store(),
        its_screen.answer(),
        its_screen.chart("chart", "with-table whole-table table-alone"),
        html.Div(about, className="about"),
    ]
    return cards.fold(
        t(model.title), [html.Div(content, className="stack checks")], f"checks-{key}"
    )


page = EvidencePage(QUESTION)
form, layout, update = page.form, page.layout, page.update


@callback(summary.output, Input(summary.id("answer"), "id"))
def trusted(_: object = None) -> Json:
    """The page's answer, and each model's lines."""
    lines = {key: write() for key, (_, write) in (trust.SWISS | trust.ABROAD).items()}
    return summary.show({}, {"answer": trust.answer(), **lines})


def checked(model: str, _: object = None) -> Json:
    """One model's checks."""
    checks = CHECKS[model]()
    chart = models.figure(MODELS[model], checks)
    return screens[model].show({}, {"answer": models.answer(checks)}, {"chart": chart})


# The checks take seconds and are folded away, so they wait for what is read first.
for key, its_screen in screens.items():
    callback(its_screen.output, Input(summary.id("view"), "data"))(partial(checked, key))
