"""The dialog that starts a bed plan from the FOPH's key figures of another year."""

import json
from collections.abc import Mapping

from dash import Input, Output, State, callback, dcc, html
from dash.development.base_component import Component

from components.kit import cards
from components.kit.cards import attributes
from components.kit.form import Form, as_typed
from components.kit.upload import drop_zone, uploaded_bytes
from components.translation import number, t
from compute.homes import COUNTED_YEAR
from data.cantons import AREA_NAMES
from data.messages import InputError, Message
from questions.beds.counts import Loaded, last_count, load_count
from questions.beds.settings import BedPageSettings
from questions.cantons.population import saved_basis

BedForm = Form[BedPageSettings]


def button() -> Component:
    """Opens the dialog."""
    opens = attributes(data_opens="count")
    return html.Button(t("Load a count"), id="count-open", className="tool", **opens)


def dialog() -> Component:
    """Choose the file, see what it holds, apply it. `assets/bed-planning.js` does the last."""
    intro = t(
        "The Federal Office of Public Health (FOPH) publishes a file with the key figures of "
        "every home. Download the “flat file” from www.bag.admin.ch and choose it here."
    )
    closes = attributes(data_closes="count")
    actions = [
        html.Button(t("Cancel"), className="action", **closes),
        html.Button(
            t("Start from this count"),
            id="count-use",
            className="action primary",
            hidden=True,
            **closes,
            **attributes(data_values="{}"),
        ),
    ]
    found = dcc.Loading(html.Div(id="count-found", role="status"), type="dot", delay_show=300)
    parts = [drop_zone("count-file"), found, html.Div(actions, className="actions")]
    return cards.dialog("count", t("Load a count"), intro, parts)


def listen(form: BedForm) -> None:
    """The file is read again whenever the dialog opens, since the plan may be another by then."""

    @callback(
        output=[
            Output("count-found", "children"),
            Output("count-use", "data-values"),
            Output("count-use", "hidden"),
        ],
        inputs={"contents": Input("count-file", "contents"), "_": Input("count-open", "n_clicks")},
        state={"values": {key: State(form.id(key), "value") for key in form.inputs}},
        running=[(Output("count-use", "disabled"), True, False)],
        prevent_initial_call=True,
    )
    def on_file(contents: object, _: object, values: dict[str, object]) -> list[object]:
        try:
            parts, changed = read(form, contents, values) if contents else ([], {})
        except InputError as error:
            parts, changed = [html.P(t(error.message), className="refusal")], {}
        return [parts, json.dumps(changed), not changed]


def read(
    form: BedForm, contents: object, values: Mapping[str, object]
) -> tuple[list[Component], dict[str, str]]:
    """What the file holds, and by id what the controls would hold. It replaces a typed count."""
    if (view := form.read(values)[0]) is None:
        raise InputError(Message("Correct the marked setting first."))
    loaded = load_count(
        uploaded_bytes(contents),
        view.but(places=None, residents=None, occupancy_pct=None),
        saved_basis(view).population,
        None if view.base_year == COUNTED_YEAR else view.base_year,
        latest=True,
    )
    after = BedPageSettings.around(loaded.plan)
    after, specs = after.but(plan_year=max(view.plan_year, after.base_year)), view.specs()
    changed = {
        form.id(specs[name].key): as_typed(specs[name], value)
        for name, value in after
        if value != getattr(view, name) or name in ("base_year", "places", "residents")
    }
    said = [*loaded.changes]
    if replaced := [
        specs[name].label
        for name in ("places", "residents", "occupancy_pct", "plan_year")
        if getattr(view, name) not in (None, getattr(after, name))
    ]:
        said.append(Message("This replaces what you entered for: {settings}.", settings=replaced))
    parts = [
        _beside_built_in(view.area, loaded),
        *(html.P(t(each), className="notice") for each in said),
        html.P(t("The browser’s Back button or Ctrl+Z undoes this step.")),
        html.Div(cards.bullets([*map(t, loaded.reading[1:])]), className="understood"),
    ]
    return parts, changed


def _beside_built_in(area: str, loaded: Loaded) -> Component:
    head = (t(AREA_NAMES[area]), t("File"), t("Built in"))
    names = (t("Year"), t("Homes"), t("Beds"), t("Residents"))
    columns = [
        (str(count.year), *map(number, (count.homes, count.beds, count.residents)))
        for count in (loaded.count, last_count(area))
    ]
    rows = [
        html.Tr([html.Td(name, className="text"), *map(html.Td, figures)])
        for name, *figures in zip(names, *columns, strict=True)
    ]
    cells = [html.Th(it, scope="col", className="" if at else "text") for at, it in enumerate(head)]
    table = html.Table([html.Thead(html.Tr(cells)), html.Tbody(rows)])
    return html.Div(table, className="numbers")
