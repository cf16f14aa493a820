"""`/facility`: a whole home's case mix, admissions, staff and revenue."""

from dash import Input, callback, html
from dash.development.base_component import Component

from components import model_text
from components.charts import Json
from components.kit import cards, export_tools, strength
from components.translation import t
from components.views.facility import caveats, controls, figures, finding, importing, wording
from components.views.facility.controls import form, screen
from components.views.facility.outlook import Outlook
from components.views.facility.peers import peers
from components.views.reports.home import key_figures
from data.messages import InputError, Message
from data.residents.census import Census

PATH = "/facility"
NAME = Message("Nursing home")

IN_VIEW = {
    "staff": figures.posts,
    "mix": figures.case_mix,
    "payers": figures.revenue,
    "peers": peers,
}
FOLDED = {"flows": figures.flows, "states": figures.states, "hours": figures.hours}
CHARTS = IN_VIEW | FOLDED


def layout(**query: str | list[str]) -> Component:
    """The page for the plan in a link."""
    view, notices = form.from_link(query)
    more = screen.charts(FOLDED, {"flows": "wide", "states": "wide", "hours": "wide with-table"})
    content = [
        *notices,
        screen.store(),
        html.Div([screen.answer(), strength.switch(form)], className="with-switch"),
        export_tools.planning_report(importing.CENSUS),
        screen.slot("against", html.Ul, className="sentences"),
        html.Div(
            [screen.slot("origin", html.P), importing.buttons(finding.button())], className="basis"
        ),
        screen.key_figures(key_figures(), headline="posts"),
        screen.slot("caveats", html.Ul, className="caveats"),
        screen.charts(IN_VIEW, {"peers": "with-table"}),
        cards.fold(t("Admissions, care states and hours, year by year"), [more], screen.id("more")),
        form.limits([*caveats.limits(), *model_text.limits()]),
    ]
    title = t("Who will live in our home, and what will it take?")
    page = cards.page(title, controls.controls(view), content)
    return html.Div([page, importing.dialog(), finding.dialog()])


@callback(
    output=screen.output, inputs={"values": form.inputs, "listed": Input(importing.CENSUS, "data")}
)
def update(values: dict[str, object], listed: object = None) -> Json:
    """Answer for the controls' values and the list, if there is one."""
    props = controls.shown(values, listed is not None)
    view, status = form.read(values if listed is None else values | {"levels": ""})
    if view is None:
        return screen.show(status, props=props)
    try:
        census = None if listed is None else Census.sent(listed)
        view = view.with_census(census) if census else view
    except InputError as error:
        return screen.show(form.refuse({"from": error.message}), props=props)
    if problems := view.conflicts():
        return screen.show(form.refuse(problems), props=props)
    try:
        outlook = Outlook(view, census)
    except InputError as error:
        return screen.show(
            form.refuse({"model" if "model" in view.changes() else "stay": error.message}),
            props=props,
        )

    published = view.origin == "foph" and bool(view.levels)
    texts = {
        "origin": wording.origin(
            outlook.home, census is not None, view.origin == "list", published
        ),
        "admitted": controls.admissions_hint(view),
    }
    return screen.show(
        status,
        {**outlook.texts(), **texts},
        {key: chart(outlook) for key, chart in CHARTS.items()},
        props | controls.in_force(view, outlook.home),
        [outlook.assumptions()],
    )
