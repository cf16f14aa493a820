"""`carecast fit`, `prevalence` and `models`."""

from pathlib import Path
from typing import Annotated

import numpy as np
import typer

import compute
from commands.terminal import (
    AsJson,
    Columns,
    Corrections,
    Rename,
    Replies,
    SheetName,
    by_role,
    correcting,
    once,
    print_json,
    print_table,
    renaming,
    showing_progress,
    spelled,
)
from components.model_text import summary, verdict_of
from components.translation import about, number, shown, t
from compute import fitting
from compute.fitting.log_linear import Terms
from compute.fitting.prevalence import fit_prevalence
from data.messages import InputError, Message
from data.models import store
from data.models.names import term_name
from data.prevalence_counts import read_counts
from data.reading.questions import Unanswered
from data.reading.sheets import read_file
from questions.fit import estimates, verdict
from questions.fit import prevalence as prevalence_words
from questions.fit.answer import Fit, write_model
from questions.fit.records import Description

File = Annotated[Path, typer.Argument(metavar="FILE", help=t("A CSV file or a workbook."))]
Save = Annotated[
    list[str] | None, typer.Option(metavar="NAME", help=t("Save the model for the pages."))
]
Out = Annotated[
    list[str] | None, typer.Option(metavar="FILE", help=t("Write the model to a file."))
]
Describe = Annotated[
    bool, typer.Option("--describe", help=t("Add the observed moves, occupancy and cost."))
]
Add = Annotated[list[str] | None, typer.Option(metavar="FILE", help=t("Load a model file"))]
Remove = Annotated[list[str] | None, typer.Option(metavar="ID", help=t("Delete this model."))]


def fit(
    setup: fitting.Setup,
    file: File,
    save: Save = None,
    out: Out = None,
    as_json: AsJson = False,
    describe: Describe = False,
    answer: Replies = None,
    corrections: Corrections = None,
) -> None:
    """Check the records, fit, and print the verdict and the estimates on the log scale."""
    with correcting("records", answer, corrections) as answers, showing_progress() as progress:
        result = Fit(setup, file, describe, progress, answers)
    if (save or out) and not result.failure:
        result.id = _keep(result.model, file, save, out)
    if as_json:
        print_json(result.to_dict())
    else:
        asked = [spelled(Unanswered([each])) for each in result.open_questions]
        typer.echo("\n".join([*result.reading, *result.findings, *asked, ""]))
        typer.echo(result.description.answer() + "\n")
        if describe:
            _print_observed(result.description)
        if result.failure:
            typer.echo(result.failure)
        else:
            _print_fit(result)
    if (save or out) and result.failure:
        raise InputError(Message("Nothing is saved, since the fit failed."))


def _print_fit(result: Fit) -> None:
    fitted, warnings = result.fitted, list(result.warnings)
    typer.echo(verdict.headline(result.judged) + "\n")
    print_table(verdict.table(result.judged, fitted.panel))
    rules = [f"{verdict.MARKS[it]} {text}" for it, text in verdict.rules(result.judged, fitted)]
    typer.echo("\n".join([*rules, "", estimates.answer(fitted), *verdict.on_periods(fitted), ""]))
    rows = [[t("Move"), t("Term"), t("Estimate"), t("Standard error"), t("Rate or hazard ratio")]]
    usual = fitted.usual_rates()
    for each, rate in zip(fitted.parameters, usual + fitted.parameters[len(usual) :], strict=True):
        cells = ["–" if value is None else number(value, 4) for value in (each.estimate, each.se)]
        ratio = "–" if rate.estimate is None else estimates.figures(estimates.ratio(rate)[0])
        rows.append([estimates.move(each), shown(term_name(each.term)), *cells, ratio])
    if fitted.covariates:
        warnings.insert(
            0, t("A baseline’s estimate is at covariates 0, and its rate at their usual values.")
        )
    print_table(rows, text_columns=2)
    typer.echo("\n".join([*warnings, *estimates.selection(fitted), *_saved_as(result.id)]))


def prevalence(
    terms: Terms,
    file: File,
    column: Columns = None,
    sheet: SheetName = None,
    save: Save = None,
    out: Out = None,
    as_json: AsJson = False,
    answer: Replies = None,
    corrections: Corrections = None,
) -> None:
    """Fit a prevalence, and print its coefficients and its backtest."""
    with correcting("counts", answer, corrections) as answers:
        counts = read_counts(read_file(file), by_role(column), once("sheet", sheet) or "", answers)
    with showing_progress() as progress:
        fitted = fit_prevalence(counts, terms, progress=progress)
    id, notes = _keep(fitted.model, file, save, out), [*map(t, fitted.notes)]
    if as_json:
        keys = ("term", "estimate", "low", "high")
        print_json(
            {
                "coefficients": [
                    dict(zip(keys, (term, *each), strict=True))
                    for term, each in fitted.coefficients.items()
                ],
                "smearing": fitted.smearing,
                "r_squared": fitted.r_squared,
                "backtest": [
                    {"area": area, "observed": seen, "predicted": ours}
                    for area, (seen, ours) in fitted.backtest.items()
                ],
                "reading": notes,
                "account": counts.account.entries(),
                "id": id,
                "version": compute.__version__,
            }
        )
        return
    typer.echo("\n".join([*notes, "", prevalence_words.answer(fitted), ""]))
    rows = [[t("Term"), t("Estimate"), t("95% interval, from"), t("95% interval, to")]]
    for term, figures in fitted.coefficients.items():
        rows.append(
            [
                prevalence_words.term_name(term),
                *("–" if each is None else number(each, 3) for each in figures),
            ]
        )
    print_table(rows)
    backtest = [prevalence_words.backtest_sentence(fitted)] if fitted.backtest else []
    typer.echo("\n".join([*backtest, *_saved_as(id)]))


def models(
    add: Add = None, remove: Remove = None, as_json: AsJson = False, rename: Rename = None
) -> None:
    """Print the saved models, after adding, renaming or removing one if asked."""
    if file := once("add", add):
        model = store.read(read_file(Path(file)))
        if note := store.add(model, model.name or Path(file).stem).note:
            typer.echo(t(note), err=as_json)
    if renamed := renaming(rename):
        store.rename(*renamed)
    if id := once("remove", remove):
        typer.echo(t("Removed “{name}”.", name=store.discard(id)), err=as_json)
    saved, damaged = store.saved(), [[id, name, t(why)] for id, name, why in store.damaged()]
    if as_json:
        listed = [
            {"id": it.id, "name": it.name, "format": it.format, "model_verdict": verdict_of(it)}
            for it in saved
        ]
        keys = ("id", "name", "problem")
        print_json(
            {"models": listed, "damaged": [dict(zip(keys, it, strict=True)) for it in damaged]}
        )
    elif rows := [[each.id, each.name, summary(each)] for each in saved] + damaged:
        print_table(rows, text_columns=3)
    else:
        typer.echo(t("No model is saved yet."))


def _print_observed(described: Description) -> None:
    living, time = described.panel.states.living, described.time_column()
    targets, counts = described.counts()
    typer.echo(t("Pairs of observations, from the row’s state to the column’s"))
    print_table(
        [
            ["", *targets],
            *([name, *map(number, row)] for name, row in zip(living, counts, strict=True)),
        ]
    )
    typer.echo(t("Aalen–Johansen estimate of the share in each state, with 95% bands"))
    rows = [[t("Group"), time.name, *described.names, *[t("Cost in CHF")] * described.priced]]
    for group, seen in described.groups.items():
        percent, accrued = 100 * np.stack([seen.shares, *seen.band], -1), described.accrued(seen)
        for at in range(0, len(time.values), 10):
            shares = [
                "{} ({}–{})".format(*map(number, each)) for each in percent[at, [*described.shown]]
            ]
            cost = [about(accrued[at])] * described.priced
            rows.append([group, number(time.numbers[at], None), *shares, *cost])
    print_table(rows)


def _keep(
    model: store.Model, file: Path, save: list[str] | None, out: list[str] | None
) -> str | None:
    name = once("save", save)
    if path := once("out", out):
        write_model(model, path, name or file.stem[: store.LONGEST_NAME])
    if name is None:
        return None
    id, _, note = store.add(model, name)
    if note:
        typer.echo(t(note), err=True)
    return id


def _saved_as(id: str | None) -> list[str]:
    return [t("Saved with the id {id}.", id=id)] if id else []
