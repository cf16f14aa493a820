"""The setting that says whose rates apply."""

from dataclasses import dataclass
from typing import Annotated, Any
from urllib.parse import quote, unquote

from pydantic import PlainSerializer

from compute.geneva.model import GENEVA
from compute.models.fitted import FittedModel
from compute.models.interface import ResidentModel
from compute.settings import Choice, Number, Settings, Spec
from data.messages import InputError, Message, quoted, some
from data.models import store
from data.models.formats import CareModel, Covariate

# The models that come with Carecast. Every page, command and call offers those listed here.
BUILT_IN: dict[str, ResidentModel] = {model.id: model for model in (GENEVA,)}


def offered() -> list[ResidentModel]:
    """The built-in models, then the saved ones."""
    saved = (_saved(file) for file in store.saved() if isinstance(file, CareModel))
    return [*BUILT_IN.values(), *saved]


@dataclass(frozen=True, eq=False)
class ModelChoice(Spec):
    """A model's id, with values for its covariates: `0123456789ab;dependence=7;region=north`.

    From Python it may also be the model itself, or a fit's model that was never saved.
    """

    def read(self, value: object) -> ResidentModel:
        if isinstance(value, ResidentModel):
            return value
        if isinstance(value, CareModel):
            if not value.usable:
                raise InputError(
                    Message("This needs a model of Swiss care states or levels, and of death.")
                )
            return FittedModel(value)
        id, *pairs = str(value or GENEVA.id).strip().split(";")
        model = BUILT_IN.get(id) or _saved(store.load(CareModel, id))
        covariates = {each.name: each for each in model.covariates}
        for name, _, text in (pair.partition("=") for pair in pairs):
            if (covariate := covariates.get(unquote(name))) is None:
                raise InputError(
                    Message(
                        "This model has no covariate “{name}”. It has: {names}.",
                        name=quoted(name),
                        names=some(list(covariates), 20),
                    )
                    if covariates
                    else Message("This model has no covariate “{name}”.", name=quoted(name))
                )
            if (chosen := _spec(covariate).read(unquote(text))) != covariate.usual:
                model = model.but(covariate.name, chosen)
        return model

    def write(self, value: Any) -> str:
        model = self.read(value)
        pairs = [
            f"{quote(name, '')}={quote(Spec.write(self, each), '')}" for name, each in model.values
        ]
        return ";".join([model.id, *pairs])


MODEL = ModelChoice("model", Message("Model"))


class Modelled(Settings):
    """Whose rates apply."""

    model: Annotated[ResidentModel, MODEL, PlainSerializer(MODEL.write, when_used="json")] = GENEVA


def _saved(file: CareModel) -> FittedModel:
    return FittedModel(file.model_copy(update={"name": store.label(file)}))


def _spec(covariate: Covariate) -> Spec:
    label = Message("{name}", name=covariate.name)
    if covariate.categories:
        return Choice("", label, dict.fromkeys(covariate.categories, label))
    low, high = covariate.typical[0], covariate.typical[-1]
    reach = 5 * (high - low) or max(abs(high), 100)
    return Number("", label, low - reach, high + reach, None)
