"""The controls that the canton page and the bed page share: where, and on which population."""

from collections.abc import Sequence
from typing import Any

from dash import ClientsideFunction, Input, Output, State, clientside_callback, html
from dash.development.base_component import Component

from components.charts import Json
from components.kit.form import Form
from components.views.cantons import wording
from components.views.cantons.fitting import Problems
from components.views.cantons.view import OF_ONE_AREA, View
from compute.cantons.basis import SHIPPED
from compute.cantons.scenario import PUBLISHED
from data.models import store as models
from data.models.formats import PrevalenceModel
from data.populations import store
from data.populations.population import Population


def population(form: Form[Any], view: View) -> list[Component]:
    """The population, and the prevalence if there is more than the paper's."""
    ids = [None, *(each.id for each in models.saved() if isinstance(each, PrevalenceModel))]
    prevalences = [{"label": wording.prevalence_name(id), "value": id or PUBLISHED} for id in ids]
    return [
        form.select("population", view, options=_populations()),
        html.Div(form.select("prevalence", view, options=prevalences), hidden=len(prevalences) < 2),
    ]


def offered(form: Form[Any], view: View, basis: Population) -> dict[str, Json]:
    """The controls' properties that follow the population, by id."""
    return {
        form.id("population"): {"options": _populations()},
        form.id("canton"): {"options": form.options("canton", basis.areas)},
        form.id("scenario"): {"options": form.options("scenario", basis.scenarios)},
        "import-page-canton": {"data": view.area},
    }


def misfit(
    form: Form[Any], view: View, problems: Problems, props: dict[str, Json], new_population: bool
) -> tuple[Json, dict[str, Json]]:
    """The status and the properties for a view that had to be fitted.

    A new population moves the controls to what it covers. That asks again, with values that fit.
    """
    if "population" in problems:
        return form.refuse(problems), {}
    if not new_population:
        # The list of regions holds its own message, so it stays even if the population has none.
        shown = {"regions": {"hidden": False}} if "area" in problems else {}
        return form.refuse(problems), props | shown
    written = view.written()
    moved = {
        form.id(key): props.get(form.id(key), {}) | {"value": written[key]} for key in problems
    }
    return form.refuse({}), props | moved


def keep_in_step(form: Form[Any], years: Sequence[str]) -> None:
    """Has the browser put aside what belongs to an area, and restore `years` with a population."""
    for owners, keys in ((["canton"], ["area"]), (["canton", "area"], OF_ONE_AREA)):
        clientside_callback(
            ClientsideFunction("carecast", "swapArea"),
            [Output(form.id(key), "value") for key in keys],
            [Input(form.id(key), "value") for key in owners],
            [State(form.id(key), "value") for key in keys],
        )
    clientside_callback(
        ClientsideFunction("carecast", "restoreYears"),
        [Output(form.id(key), "value") for key in years],
        Input(form.id("population"), "value"),
        [State(form.id(key), "value") for key in years],
        prevent_initial_call=True,
    )


def _populations() -> list[Json]:
    every = {id: load() for id, load in SHIPPED.items()} | dict(store.saved())
    names = [wording.population_name(each) for each in every.values()]
    return [
        {"label": name if names.count(name) == 1 else f"{name} ({id[:4]})", "value": id}
        for id, name in zip(every, names, strict=True)
    ]
