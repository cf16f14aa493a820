"""What the pages, the exports and the commands say about a resident model."""

from collections.abc import Iterable
from typing import TypedDict

from components.translation import shown, t
from compute.models.interface import ResidentModel
from compute.models.standing import Standing
from data.care import STATES
from data.messages import Message
from data.models import store
from data.models.formats import CareModel, Covariate, Grade, PrevalenceModel
from data.models.names import term_name


class ModelVerdict(TypedDict):
    grade: Grade | None  # None in a file from before version 4
    at_best: Grade  # the grade, or else the best that so many stays allow
    stays: int
    text: str


def verdict(model: ResidentModel) -> ModelVerdict | None:
    """For JSON. A built-in model has none."""
    return _verdict(model.standing, t(model.name)) if model.standing else None


def verdict_of(file: store.Model) -> ModelVerdict | None:
    """The same for a saved model. A prevalence has none."""
    return _verdict(Standing.of(file), store.label(file)) if isinstance(file, CareModel) else None


def _verdict(standing: Standing, name: str) -> ModelVerdict:
    text = t(standing.sentence(name))
    return {
        "grade": standing.grade,
        "at_best": standing.best,
        "stays": standing.stays,
        "text": text,
    }


def warnings(models: Iterable[ResidentModel]) -> list[str]:
    """What opens a headline: the verdict on each fitted model that is not known to be good."""
    verdicts = filter(None, map(verdict, models))
    return [*dict.fromkeys(each["text"] for each in verdicts if each["grade"] != "good")]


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
    """What a saved model of either kind is, and how good."""
    if not isinstance(model, CareModel):
        year, count = str(model.years[1]), len(model.rates)
        kind = t("Prevalence of {year}. Cantons: {count}.", year=year, count=count)
        return " ".join([kind, *averaged(model)])
    if names := [*map(covariate_name, model.covariates)]:
        kind = t(
            "Care model of {count} {count:resident|residents}. Covariates: {names}.",
            count=model.people,
            names=names,
        )
    else:
        kind = t(
            "Care model of {count} {count:resident|residents}, without covariates.",
            count=model.people,
        )
    return f"{kind} {t(Standing.of(model).sentence(store.label(model)))}"


def averaged(model: PrevalenceModel) -> list[str]:
    """The limit of a prevalence that was saved as a mean over its years."""
    line = t(
        "“{name}” was saved as an average over several years, so it may miss the count of {year}. "
        "Fit it again to start from that count.",
        name=store.label(model),
        year=str(model.years[1]),
    )
    return [line] * model.is_average


def limits() -> list[str]:
    """What holds for every saved model."""
    return [
        t(
            "With a model of your own, the limits of Geneva’s data do not apply. Its rates change "
            "with time only if it was fitted so, and its intervals show only the uncertainty of "
            "the fit."
        )
    ]
