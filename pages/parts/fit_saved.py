"""The list of saved models and populations. `assets/saved.js` shows it."""

from urllib.parse import urlencode

from components import model_text
from components.charts import Json
from components.translation import t
from data.entries import labels
from data.models import store as models
from data.models.formats import CareModel
from data.populations import store as populations
from questions.cantons.wording import summary

STORES = {"models": models, "populations": populations}


def saved() -> list[Json]:
    """Each with its kind, id and name, a label that tells it apart, what it is, and its uses."""
    listed: list[Json] = [
        {
            "kind": "models",
            "id": model.id,
            "name": model.name,
            "label": models.label(model),
            "about": model_text.summary(model),
            "links": [*links(model), (t("Download"), f"/fit/models/{model.id}")],
        }
        for model in models.saved()
    ]
    sound = populations.saved()
    names = labels({id: each.name for id, each in sound.items()})
    listed += [
        {
            "kind": "populations",
            "id": id,
            "name": population.name,
            "label": names[id],
            "about": t("{name}: {value}", name=t("Population"), value=summary(population)),
            "links": [(t("Cantons"), f"/cantons?population={id}")],
        }
        for id, population in sound.items()
    ]
    listed += [
        {"kind": kind, "id": id, "name": name, "about": t(problem), "links": [], "damaged": True}
        for kind, store in STORES.items()
        for id, name, problem in store.damaged()
    ]
    return listed or [{"name": "", "about": t("Nothing is saved yet."), "links": []}]


def links(model: models.Model) -> list[tuple[str, str]]:
    """The pages that can use a model: their names, and their links."""
    if not isinstance(model, CareModel):
        return [(t("Cantons"), f"/cantons?prevalence={model.id}")]
    beside = urlencode({"1.name": "", "2.name": "", "2.model": model.id})
    return [
        (t("Resident"), f"/?model={model.id}"),
        (t("Compare with Geneva"), f"/compare?{beside}"),
        (t("Nursing home"), f"/facility?model={model.id}"),
    ]
