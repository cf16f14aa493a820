"""What the pages, the exports and the commands say about a resident model."""

from components.translation import shown, t
from compute.models.interface import ResidentModel
from data.care import STATES
from data.messages import Message
from data.models import store
from data.models.formats import CareModel, Covariate
from data.models.names import term_name


def describe(model: ResidentModel) -> str:
    """A model and its covariates' values."""
    values = [
        t("{name}: {value}", name=covariate_name(each), value=model.value(each))
        for each in model.covariates
    ]
    return t("{name} ({unit})", name=model.name, unit=values) if values else t(model.name)


def covariate_name(covariate: Covariate) -> str:
    """The user's own, unless the fit made it."""
    return shown(term_name(covariate.name))


def source(model: ResidentModel) -> str:
    """For a chart's foot."""
    return t(model.source)


def remark(sentence: Message | None, **values: object) -> list[str]:
    """One of a model's remarks, if it makes it."""
    return [t(sentence.id, **sentence.args, **values)] if sentence else []


def caveats(model: ResidentModel, entry_age: float | None = None) -> list[str]:
    """Its limits for one entry age, or for a whole home."""
    return [*map(t, model.caveats(entry_age))]


def horizon_caveats(model: ResidentModel, months: float) -> list[str]:
    """The limits of a figure that looks `months` ahead."""
    return [*map(t, model.horizon_caveats(months))]


def ignoring(settings: list[Message]) -> list[str]:
    """Names the settings that were changed in vain."""
    return [t("This model does not use: {settings}.", settings=settings)] if settings else []


def quality_caveats(model: ResidentModel) -> list[str]:
    """What its states add to the limit of stars other than three."""
    if len(model.states.living) <= len(STATES):
        return []
    return [t("With twelve levels, quality acts on every step, so its effect is stronger still.")]


def summary(model: store.Model) -> str:
    """What a saved model of either kind is."""
    if isinstance(model, CareModel):
        if not (names := [*map(covariate_name, model.covariates)]):
            return t(
                "Care model of {count} {count:resident|residents}, without covariates.",
                count=model.people,
            )
        return t(
            "Care model of {count} {count:resident|residents}. Covariates: {names}.",
            count=model.people,
            names=names,
        )
    return t(
        "Prevalence of {year}. Cantons: {count}.", year=str(model.years[1]), count=len(model.rates)
    )


def limits() -> list[str]:
    """What holds for every saved model."""
    return [
        t(
            "With a model of your own, the limits of Geneva’s data do not apply. Its rates change "
            "with time only if it was fitted so, and its intervals show only the uncertainty of "
            "the fit."
        )
    ]
