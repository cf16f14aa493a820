"""What the canton page and the bed page share: where, and on which population."""

import json
from collections.abc import Mapping, Sequence
from functools import partial
from typing import Any, TypeVar

from dash import (
    ClientsideFunction,
    Input,
    Output,
    State,
    clientside_callback,
    html,
)
from dash.development.base_component import Component

from components.charts import Json
from components.kit import place_box
from components.kit.cards import attributes
from components.kit.form import Form, Upgrade
from components.translation import shown
from compute.cantons import Forecast
from compute.cantons.basis import SHIPPED, is_partial
from compute.cantons.scenario import PUBLISHED
from data.entries import labels
from data.models import store as models
from data.models.formats import PrevalenceModel
from data.place_ids import counted_area, is_local, name_of
from data.populations import store
from pages.page import Answered, Props, QuestionPage
from pages.parts import own_regions, population_import
from questions.cantons import wording
from questions.cantons.population import saved_basis
from questions.cantons.repair import fitted, repaired
from questions.cantons.settings import OF_ONE_AREA, CantonPageSettings
from questions.question import Question

Kind = TypeVar("Kind", bound=CantonPageSettings)


class PopulationPage(QuestionPage[Kind, Answered]):
    """It has controls for the settings `shown`, and carries the other page's unseen."""

    def __init__(
        self,
        question: Question,
        shown: Sequence[str],
        years: Sequence[str],
        upgrade: Upgrade | None = None,
    ) -> None:
        """`years` are the settings that a short population may force into its range."""
        super().__init__(question, partial(repaired, shown=shown), upgrade)
        self._shown = shown
        _keep_in_step(self.form, years)

    def arranged(self, view: Kind, first: list[Component]) -> Component:
        unset = CantonPageSettings().written()
        figures = attributes(
            data_unset=json.dumps({key: unset[key] for key in OF_ONE_AREA}), data_partial=_partial()
        )
        holder = html.Div(id="place-figures", **figures)
        parts = [population_import.dialog(), own_regions.dialog(), holder]
        return html.Div([*self.sections(view, first), *parts])

    def sections(self, view: Kind, first: list[Component]) -> list[Component]:
        """The page without its dialog."""
        return [super().arranged(view, first)]

    def place(self, view: Kind) -> Component:
        """The search box."""
        return place_box.control(self.form, view, _name_of(view), own_regions.button())

    def population(self, view: Kind) -> list[Component]:
        """The population, and the prevalence if there is more than the paper's."""
        ids = [None, *(each.id for each in models.saved() if isinstance(each, PrevalenceModel))]
        known = [{"label": wording.prevalence_name(id), "value": id or PUBLISHED} for id in ids]
        return [
            self.form.select("population", view, options=_populations()),
            html.Div(self.form.select("prevalence", view, options=known), hidden=len(known) < 2),
            html.Div(self.form.select("ageing", view), id="ageing", hidden=True),
        ]

    def listen(self) -> None:
        self.screen.follow(
            self.form.inputs, lambda values, changed: self.update(values, "population" in changed)
        )

    def update(self, values: Mapping[str, object], new_population: bool = False) -> Json:
        """A new population moves the controls to what it covers. That asks again."""
        form, show = self.form, self.screen.show
        asked, status = form.read(values)
        if asked is None:
            return show(status)
        view, problems = fitted(asked, self._shown)
        if "population" in problems:
            return show(form.refuse(problems))
        props = self.offered(view, saved_basis(view))
        if not problems:
            return self.answered(view, status, props)
        if not new_population:
            # The list of regions holds its own message, so it stays even if there are none.
            regions = {"regions": {"hidden": False}} if "area" in problems else {}
            return show(form.refuse(problems), props=props | regions | _as_asked(asked))
        for key in problems:
            props[form.id(key)] = props.get(form.id(key), {}) | {"value": view.written()[key]}
        return show(form.refuse({}), props=props)

    def offered(self, view: Kind, basis: Forecast) -> Props:
        """The controls' properties that follow the population and the place."""
        form, population = self.form, basis.population
        return {
            form.id("population"): {"options": _populations()},
            **place_box.props(_name_of(view), population.cantons),
            "place-figures": {"data-partial": _partial()},
            "ageing": {"hidden": population.younger is None},
            form.id("scenario"): {"options": form.options("scenario", population.scenarios)},
            "import-page-canton": {"data": counted_area(view.area)},
        }


def _keep_in_step(form: Form[Any], years: Sequence[str]) -> None:
    """Has the browser put aside what belongs to a place, and restore `years` with a population."""

    def value(kind: Any, *keys: str) -> list[Any]:
        return [kind(form.id(key), "value") for key in keys]

    clientside_callback(
        ClientsideFunction("carecast", "swapPlace"),
        value(Output, "area", *OF_ONE_AREA),
        value(Input, "canton", "area", "population"),
        value(State, *OF_ONE_AREA),
    )
    clientside_callback(
        ClientsideFunction("carecast", "restoreYears"),
        value(Output, *years),
        value(Input, "population"),
        value(State, *years),
        prevent_initial_call=True,
    )


def _name_of(view: CantonPageSettings) -> str:
    return view.name * is_local(view.area) or shown(name_of(view.area))


def _as_asked(view: CantonPageSettings) -> Props:
    """A place that is refused stays in the box, above the reason."""
    return {"place-search-place": {"data-name": _name_of(view)}}


def _partial() -> str:
    return " ".join(id for id, each in store.saved().items() if is_partial(each))


def _populations() -> list[Json]:
    every = {id: load() for id, load in SHIPPED.items()} | dict(store.saved())
    names = labels({id: wording.population_name(each) for id, each in every.items()})
    return [{"label": name, "value": id} for id, name in names.items()]
