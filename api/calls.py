"""One function for each question. Its keywords are the keys of the page's and the command's.

Those that take files are written out here. Any other is made from its answer.
"""

from collections.abc import Callable, Hashable, Mapping
from typing import Any

from api.arguments import answers_of, are_tables, settings_of, showing, text_of
from compute.beds.advice import Decision
from compute.cantons import Selection
from compute.facility.own_home import OwnHome
from compute.financing import Scenario as FinancingScenario
from compute.fitting import Setup
from compute.resident import Scenario
from data.messages import InputError, Message
from data.models.formats import CareModel
from questions import CALLED
from questions.answer import Answer
from questions.beds.answer import Beds
from questions.cantons.answer import Forecast
from questions.facility.answer import Facility
from questions.financing.answer import Financing
from questions.fit.answer import Fit
from questions.frames import File, Table, as_table
from questions.resident.answer import Outlook
from questions.spelling import naming


@showing(Scenario)
def outlook(**settings: Any) -> Outlook:
    """How long one resident stays in a nursing home, in months, and what that costs, in CHF.

        outlook(profile="nervous", age=84, place="ZH").median_months

    `model` takes the result of `fit`, the path of a model file, or a saved model's id. Such a model
    is used as it is, and `place` then gives only the tariffs.
    """
    in_memory = isinstance(settings.get("model"), Fit | CareModel)
    return Outlook(settings_of(Scenario, settings), cache=not in_memory)


@showing(Selection)
def forecast(
    *, answers: Mapping[str, object] | None = None, corrections: File | None = None, **settings: Any
) -> Forecast:
    """People aged 65 and over in need of care, by year: in `place`, or without it in each canton.

        forecast(place="VD").to_frame()

    `population` takes a DataFrame, the path of a file, or a saved population's id. Where a table
    can be read in two ways, an `InputError` asks, and `answers` takes the reply.
    `corrections` takes those that were saved on the page, by their name or their file.
    """
    named, table = _population_apart(settings)
    return Forecast(settings_of(Selection, named), table, answers_of(answers, corrections))


@showing(Decision)
def beds(
    *,
    counts: Table | None = None,
    regions: Table | None = None,
    corrections: File | None = None,
    answers: Mapping[str, object] | None = None,
    **settings: Any,
) -> Beds:
    """The beds, full-time posts and yearly cost in CHF that a place needs, and what to build.

        beds(place="VD", planned={2030: 120}).advice
        beds(place="LU", by="district").to_frame()

    `place` also takes a district, a commune or a list of communes. `homes` corrects their homes'
    beds, by name or id. `own_regions` gives each region's communes by its name, and `regions` does
    so from a DataFrame or a file of commune and region.

    `planned` gives the beds gained or lost by calendar year. `population` and `answers` are as in
    `forecast`, and `area` lists some of its regions or communes. A `base_year` in the past gives a
    `backtest`. `counts` takes the FOPH's key figures, as a DataFrame or a file: their latest year
    gives `base_year`, `places` and `residents`, unless those are given.
    """
    named, table = _population_apart(settings)
    counted = None if counts is None else _table("counts", counts)
    grouped = None if regions is None else _table("regions", regions)
    return Beds(
        settings_of(Decision, named), table, answers_of(answers, corrections), counted, grouped
    )


@showing(OwnHome)
def facility(
    residents: Table | None = None,
    *,
    column: Mapping[str, Hashable] | None = None,
    sheet: str = "",
    skip_bad_rows: bool = False,
    home: str = "",
    corrections: File | None = None,
    answers: Mapping[str, object] | None = None,
    **settings: Any,
) -> Facility:
    """A home's case mix, admissions, full-time posts and revenue in CHF, for each coming year.

        facility("residents.xlsx", beds=96, place="ZH").to_frame()

    `residents` is a DataFrame or a file with a row for each resident. Without it, `a` to `d` or
    `levels` count them. `column` names the columns that are not recognised, as in
    {"level": "BESA"}. Rows that cannot be used are an error, unless `skip_bad_rows`. With `home`,
    some words of a name, the plan starts from a built-in home's beds, or from the FOPH's key
    figures if those are the file. `planned` gives the beds gained or
    lost by calendar year, or by month from the start, and `model` is as in `outlook`. Where a file
    can be read in two ways, an `InputError` asks, and `answers` takes the reply.
    `corrections` is as in `forecast`.
    """
    plan = settings_of(OwnHome, settings)
    with naming("column"):
        if not isinstance(column, Mapping | None):
            raise InputError(Message("Give a dict from each role to its column."))
    columns = {str(role).replace("_", "-"): text_of(name) for role, name in (column or {}).items()}
    table = None if residents is None else _table("residents", residents)
    return Facility(
        plan,
        table,
        columns,
        text_of(sheet),
        skip_bad_rows,
        home=text_of(home),
        answers=answers_of(answers, corrections, "list"),
    )


@showing(Setup)
def fit(
    records: Table,
    *,
    describe: bool = False,
    corrections: File | None = None,
    answers: Mapping[str, object] | None = None,
    **settings: Any,
) -> Fit:
    """A multi-state Markov model, fitted to assessments by maximum likelihood. Nothing is saved.

        model = fit(frame, id="id", time="years", state="state", death=5)
        model.minus2loglik, outlook(model=model)

    `records` is a DataFrame or a file with a row for each period of care or assessment: who, when,
    and in which state. What is not named is worked out. `transitions` takes pairs of states, and
    `periods="auto"` lets the rates change with the time since entry. `describe` adds the observed
    occupancy, and gives it even if the fit fails. `corrections` is as in `forecast`.
    """
    return Fit(
        settings_of(Setup, settings),
        _table("records", records),
        describe,
        answers=answers_of(answers, corrections, "records"),
    )


@showing(FinancingScenario)
def financing(
    *,
    tables_file: Table | None = None,
    answers: Mapping[str, object] | None = None,
    **settings: Any,
) -> Financing:
    """The lifetime cost of care, and the monthly saving that pays for it, in EUR.

        financing(saving_age=40).monthly_saving_eur

    `tables` takes one-year transition tables to calibrate to, as a DataFrame or a file. So does
    `tables_file`, as on the command line.
    """
    table = None if tables_file is None else _table("tables_file", tables_file)
    if not are_tables(settings.get("tables")):
        table = table if table is not None else _table("tables", settings["tables"])
        del settings["tables"]
    return Financing(settings_of(FinancingScenario, settings), table, answers=answers_of(answers))


def _table(keyword: str, value: object) -> Table:
    with naming(keyword):
        return as_table(value)


def _population_apart(settings: Mapping[str, Any]) -> tuple[dict[str, object], Table | None]:
    """A setting holds only text, so a population that is given otherwise travels beside them."""
    named, population = dict(settings), settings.get("population")
    if isinstance(population, str):
        return named, None
    named.pop("population", None)
    return named, None if population is None else _table("population", population)


def _asking(name: str, answer: type[Answer[Any]]) -> Callable[..., object]:
    def call(**settings: Any) -> object:
        return answer(settings_of(answer.SETTINGS, settings))

    call.__name__ = call.__qualname__ = name
    call.__doc__, call.__annotations__["return"] = answer.__doc__, answer
    return showing(answer.SETTINGS)(call)


for _name in CALLED.keys() - globals().keys():
    globals()[_name] = _asking(_name, CALLED[_name].answer)
