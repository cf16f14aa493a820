"""A multi-state model, fitted to assessments."""

import math
import warnings
from dataclasses import asdict
from typing import Any, TypedDict

from components.translation import Texts, t
from compute import fitting
from compute.fitting.setup import NO_UNIT
from compute.fitting.verdict import verdict
from compute.progress import Progress, no_progress
from data.files import write_whole
from data.messages import InputError
from data.models import store
from data.models.formats import CareModel
from data.reading.account import Entry
from data.reading.document import Document
from data.reading.questions import Answers, Unanswered
from questions.answer import Answer
from questions.fit import estimates
from questions.fit import verdict as verdict_words
from questions.fit.records import Description
from questions.frames import DataFrame, File, Table, content_of, frame_of, path_of

# On the log scale, and None without a finite estimate. `from` is no name for an attribute.
Estimate = TypedDict(
    "Estimate", {"from": str, "to": str, "term": str, "estimate": float | None, "se": float | None}
)
CURVES = ("occupancy", "se", "low", "high")
RATIOS = ("ratio", "ratio_low", "ratio_high")


class Step(TypedDict):
    added: str
    aic: float


class Fit(Answer[fitting.Setup]):
    """The term `baseline` is a move's log rate per `time_unit` at covariates 0.

    The other terms are log hazard ratios. Pass the result as `model` to `outlook` or `facility`.
    """

    SETTINGS = fitting.Setup

    verdict: dict[str, Any] | None  # whether it is good enough to plan with
    failure: str | None  # with `describe`, why the fit failed; its figures are then NaN or None
    minus2loglik: float
    aic: float
    aic_without_periods: float | None
    parameters: list[Estimate]
    warnings: list[str]
    selection: list[Step]
    time_unit: str | None
    people: int
    stays: int
    states: tuple[str, ...]  # the living ones
    transition_counts: list[list[int]]  # from each of `states` to each, to death and to "alive"
    discharge_counts: dict[str, list[int]]  # of those alive, by way of leaving and by state
    observed: list[dict[str, Any]] | None  # with `describe`
    findings: list[str]  # about rows that were left out or changed
    reading: list[str]
    account: list[Entry]  # what became of the file's rows
    questions: list[dict[str, Any]]  # that the fit could do without, such as which code is male
    id: str | None  # once it is saved

    def __init__(
        self,
        setup: fitting.Setup,
        records: Table | Document,
        describe: bool = False,
        progress: Progress = no_progress,
        answers: Answers | None = None,
        *,
        simulated: bool = False,
        estimate: bool = True,
    ) -> None:
        """Without `estimate`, the records are only checked and described."""
        content = records if isinstance(records, Document) else content_of(records)
        checked = fitting.check(fitting.read_records(content, setup, answers), for_fit=False)
        self.settings, panel = setup, checked.panel
        self.description = Description(panel, simulated, progress)
        self.source = self.description.source()
        self.observed = _observed(self.description) if describe else None
        self.time_unit = panel.unit
        self.people, self.stays = panel.people, panel.entries.size
        self.states = panel.states.living
        self.transition_counts = panel.transition_counts().tolist()
        left = panel.discharge_counts().T.tolist()
        self.discharge_counts = dict(zip(panel.states.leaving, left, strict=True))
        self.findings = [*map(t, checked.findings)]
        self.reading = [*map(t, checked.notes)]
        self.account = checked.account.entries()
        self.open_questions = checked.questions
        self.questions = [
            {"key": each.key, "text": t(each.text), "answers": [*each.options]}
            for each in checked.questions
        ]
        self.id, self._name = None, t("Your records")
        self.estimated: fitting.Fit | None = None
        self.failure = self.aic_without_periods = self.verdict = None
        self.minus2loglik = self.aic = math.nan
        self.parameters, self.warnings, self.selection = [], [], []
        try:
            self.estimated = (
                fitting.fit(panel, setup.selection == "aic", progress) if estimate else None
            )
        except InputError as error:
            if not describe:
                raise
            self._error, self.failure = error, t(error.message)
            self.warnings = [self.failure]
        if self.estimated:
            self._take(self.estimated)
        asked = [t(Unanswered(checked.questions).message)] if checked.questions else []
        self.caveats = [*self.findings, *self.warnings, *asked]

    def to_dict(self) -> dict[str, Any]:
        return super().to_dict() | (dict.fromkeys(("minus2loglik", "aic")) if self.failure else {})

    def _take(self, fitted: fitting.Fit) -> None:
        self.minus2loglik, self.aic = fitted.minus2loglik, fitted.aic
        self.aic_without_periods = fitted.constant_aic
        self.parameters = [
            {
                "from": each.origin,
                "to": each.target,
                "term": each.term,
                "estimate": each.estimate,
                "se": each.se,
            }
            for each in fitted.parameters
        ]
        self.warnings = estimates.undetermined(fitted)
        self.selection = [{"added": name, "aic": aic} for name, aic in fitted.steps]
        self.judged = verdict(fitted)
        self.verdict = {
            "grade": self.judged.grade,
            "text": verdict_words.headline(self.judged),
            **asdict(self.judged),
        }

    @property
    def fitted(self) -> fitting.Fit:
        """The estimates themselves. If the fit failed, this raises its error."""
        if self.estimated is None:
            raise self._error
        return self.estimated

    @property
    def model(self) -> CareModel:
        """The estimates with rates per year, as a model file holds them. It has no rows."""
        return self.fitted.model().model_copy(update={"name": self._name})

    def save(self, name: str) -> str:
        """Keep the model in Carecast's data folder, for the pages, and give its id.

        One that is there already keeps its name, with a warning.
        """
        self.id, self._name, note = store.add(self.model, name)
        if note:
            warnings.warn(t(note), stacklevel=2)
        return self.id

    def write(self, file: File, name: str | None = None) -> None:
        """Write the model to a file, by default under the file's name."""
        write_model(self.model, file, name or path_of(file).stem[: store.LONGEST_NAME])

    def to_frame(self) -> DataFrame:
        """A row for each parameter. `ratio` is the rate or hazard ratio, with its 95% interval."""
        rows = []
        for row, each in zip(self.parameters, self.fitted.parameters, strict=True):
            ratios = (None,) * 3 if each.estimate is None else estimates.ratio(each)
            rows.append({**row, **dict(zip(RATIOS, ratios, strict=True))})
        return frame_of(rows)

    def observed_frame(self) -> DataFrame:
        """The Aalen–Johansen `share` in each state, with its 95% band, by group and time.

        Time runs from entry, in years if the records' unit is known.
        """
        time = "years" if self.time_unit else "time"
        return frame_of(
            {"group": group["group"], time: when, "state": state, "share": shares[at]}
            | {f"share_{key}": group[key][state][at] for key in CURVES[1:]}
            for group in _observed(self.description)
            for state, shares in group["occupancy"].items()
            for at, when in enumerate(group["times"])
        )

    def describe(self) -> str:
        return self.description.answer()

    def lead(self) -> str:
        """The verdict, or until there is one, what the records hold."""
        return verdict_words.headline(self.judged) if self.estimated else self.describe()

    def heading(self) -> list[str]:
        """The records, and how well the model fits them."""
        if self.failure:
            return [self.describe(), self.failure]
        return [self.describe(), self.lead(), estimates.answer(self.fitted)]

    def sentences(self) -> Texts:
        fitted = self.estimated
        notes = [
            *[self.describe()] * bool(fitted),
            *self.reading,
            *[t(NO_UNIT)] * (not self.time_unit),
            *[t("The checks found nothing to correct.")] * (not self.findings),
        ]
        texts: Texts = {
            "refusal": self.failure or "",
            "source": t("These records are simulated. They describe no real place.")
            if self.description.simulated
            else t("Carecast has stored none of these records."),
            "findings": self.findings,
            "notes": notes,
        }
        if not fitted:
            return texts
        return {
            **texts,
            "fit-answer": estimates.answer(fitted),
            "selection": [*verdict_words.on_periods(fitted), *estimates.selection(fitted)],
            "unknown": self.warnings,
        }


def write_model(model: store.Model, file: File, name: str) -> None:
    """Write a model of either kind to a file."""
    write_whole(path_of(file), store.as_text(store.named(model, name)))


def _observed(described: Description) -> list[dict[str, Any]]:
    names, accrued = described.panel.states.names, "cost_chf" if described.priced else "time_alive"
    return [
        {
            "group": group,
            "times": described.times.tolist(),
            "time_unit": "years" if described.panel.unit else None,
            **{
                key: {names[at]: values[:, at].tolist() for at in described.shown}
                for key, values in zip(CURVES, (seen.shares, seen.errors, *seen.band), strict=True)
            },
            accrued: described.accrued(seen).tolist(),
        }
        for group, seen in described.groups.items()
    ]
