"""What the commands share: options that follow from settings, and printing."""

import inspect
import json
import sys
import warnings
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import Annotated, Any

import typer

from components.translation import t
from compute.progress import Progress, no_progress
from compute.settings import Number, Settings
from data.messages import InputError, Message
from data.reading.questions import Answers, Unanswered
from data.saved_corrections import Kind, named, offered
from questions.answer import Answer
from questions.report_file import ReportWarning, report_path
from questions.spelling import explained

AsJson = Annotated[bool, typer.Option("--json", help=t("Print JSON, unrounded."))]
Columns = Annotated[
    list[str] | None,
    typer.Option(metavar="ROLE=COLUMN", help=t("Correct the matching, by a heading or a letter.")),
]
Rename = Annotated[
    list[str] | None, typer.Option(metavar="ID=NAME", help=t("Give it another name."))
]
Replies = Annotated[
    list[str] | None,
    typer.Option(
        metavar="KEY=VALUE", help=t("Answer a question about the file, or correct its reading.")
    ),
]
Corrections = Annotated[
    list[str] | None,
    typer.Option(metavar="NAME", help=t("Use saved corrections: their name, or their file.")),
]
Report = Annotated[
    list[str] | None,
    typer.Option(metavar="FILE", help=t("Also write the planning report: .docx, .pdf or .pptx.")),
]
Pinned = Annotated[
    list[str] | None,
    typer.Option(metavar="QUERY", help=t("The report’s baseline: its settings, as in a link.")),
]
SheetName = Annotated[
    list[str] | None, typer.Option(metavar="NAME", help=t("The sheet of a workbook to read."))
]


def with_settings(kind: type[Settings], command: Callable[..., None]) -> Callable[..., None]:
    """`command` with its first parameter replaced by an option for each field of `kind`."""
    specs = kind.specs()

    def run(**given: Any) -> None:
        pairs = [
            (spec.key, value) for name, spec in specs.items() for value in given.pop(name) or ()
        ]
        settings, problems = kind.read(pairs)
        if problems:
            raise InputError(next(iter(problems.values())))
        command(settings, **given)

    # Lists, so that a repeated option is seen and refused rather than overwritten.
    options = [
        inspect.Parameter(
            name,
            inspect.Parameter.KEYWORD_ONLY,
            annotation=list[str],
            default=typer.Option(
                [],
                *dict.fromkeys((f"--{spec.name}", f"--{spec.key}")),
                help=explained(spec, kind.model_fields[name].default),
                metavar="NUMBER" if isinstance(spec, Number) else "TEXT",
                show_default=False,
            ),
        )
        for name, spec in specs.items()
    ]
    _, *others = inspect.signature(command).parameters.values()
    parameters = [*options, *(other.replace(kind=other.KEYWORD_ONLY) for other in others)]
    run.__signature__ = inspect.Signature(parameters)  # type: ignore[attr-defined]
    run.__annotations__ = {parameter.name: parameter.annotation for parameter in parameters}
    return run


def once(key: str, values: Sequence[str] | None) -> str | None:
    """The value of an option that may not be repeated."""
    if values and len(values) > 1:
        raise InputError(Message("“{key}” is given more than once.", key=key))
    return values[0] if values else None


def for_report(
    files: Sequence[str] | None, **options: Sequence[str] | None
) -> dict[str, str | None]:
    """The options that only a report heeds, by their keyword. They are an error without one."""
    for file in files or ():
        report_path(file)
    given = {word: once(word.replace("_", "-"), values) for word, values in options.items()}
    if not files and (idle := [word for word, value in given.items() if value is not None]):
        raise InputError(Message("--{key} needs --report.", key=idle[0].replace("_", "-")))
    return given


def write_reports(
    write: Callable[..., object], files: Sequence[str] | None, **options: Any
) -> None:
    """What a file cannot show is said on standard error."""
    with warnings.catch_warnings(record=True) as remarks:
        warnings.simplefilter("always", ReportWarning)
        for file in files or ():
            write(file, **options)
    for remark in remarks:
        typer.echo(str(remark.message), err=True)


def by_role(pairs: Sequence[str] | None) -> dict[str, str]:
    """The values of `--column` or of `--answer`."""
    columns: dict[str, list[str]] = {}
    for role, _, column in (pair.partition("=") for pair in pairs or ()):
        columns.setdefault(role.strip(), []).append(column.strip())
    return {role: once(role, names) or "" for role, names in columns.items()}


def answers_in(pairs: Sequence[str] | None) -> Answers:
    """The values of `--answer`."""
    return Answers(by_role(pairs))


@contextmanager
def correcting(
    reader: Kind, pairs: Sequence[str] | None, saved: Sequence[str] | None
) -> Iterator[Answers]:
    """The values of `--answer` over those of `--corrections`. A refusal says what would help."""
    name = once("corrections", saved)
    answers = Answers((named(name, reader).given if name else {}) | by_role(pairs))
    try:
        yield answers
    except InputError as error:
        if isinstance(error, Unanswered) and answers.reader:
            error.add_note(
                t("If no answer fits, correct the reading, as with --answer role:F=none.")
            )
        offers = [] if name else offered(answers, reader)
        for each in offers:
            hint = t(
                "Corrections for a file with these headings are saved as “{name}”. Use them with "
                "--corrections {id}.",
                name=each.name,
                id=each.id,
            )
            error.add_note(hint)
        raise
    for question in answers.still_open if reader != "records" else ():  # a fit lists its own
        typer.echo(
            t("Please check: {question}", question=spelled(Unanswered([question]))), err=True
        )


@contextmanager
def showing_progress() -> Iterator[Progress]:
    """One line on standard error that is written over, if a person is watching."""

    def show(doing: Message, done: float | None) -> None:
        text = t(doing) if done is None else f"{t(doing)} {done:.0%}"
        typer.echo(f"\r{text:<70.70}", nl=False, err=True)

    try:
        yield show if sys.stderr.isatty() else no_progress
    finally:
        if sys.stderr.isatty():
            typer.echo(f"\r{'':70}\r", nl=False, err=True)


def print_json(content: object) -> None:
    """Strict JSON: a number that is not finite is an error, never `NaN`."""
    typer.echo(json.dumps(content, indent=2, allow_nan=False))


def print_answer(answer: Answer[Any], as_json: bool) -> None:
    """Its JSON, or its sentences and tables."""
    if as_json:
        print_json(answer.to_dict())
        return
    typer.echo("\n".join(answer.preface()))
    for rows in answer.tables():
        print_table(rows)
    print_foot(answer.foot(), answer.source)


def print_foot(lines: Iterable[str], source: str) -> None:
    """Notes and caveats, each once, and then the source."""
    typer.echo("\n".join([*dict.fromkeys(lines), t("Source: {source}.", source=source)]))


def print_table(rows: Sequence[Sequence[str]], text_columns: int = 1) -> None:
    """Aligned columns: text on the left, then figures flush right."""
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        cells = [
            cell.ljust(width) if index < text_columns else cell.rjust(width)
            for index, (cell, width) in enumerate(zip(row, widths, strict=True))
        ]
        typer.echo("  ".join(cells).rstrip())
    typer.echo()


def spelled(error: Unanswered) -> str:
    """Its questions, with the option for each answer."""
    return t(error.spelled(lambda key, value: f"--answer {key}={value}"))


def renaming(given: list[str] | None) -> tuple[str, str] | None:
    """The id and the name in a `Rename`."""
    if (text := once("rename", given)) is None:
        return None
    id, _, name = text.partition("=")
    return id, name
