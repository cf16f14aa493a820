"""The population that some settings rest on: a saved one, or a table that is read now."""

from os import PathLike

from components.translation import t
from compute import cantons
from compute.cantons.basis import SHIPPED
from compute.cantons.completion import onward
from compute.cantons.scenario import Basis
from data.cantons import CANTONS
from data.place_ids import counted_area
from data.populations import store
from data.reading.account import Entry
from data.reading.questions import Answers
from questions.frames import Table, content_of, path_of


def is_saved(settings: Basis) -> bool:
    """Whether their population is an id. On the command line it may be the path of a file."""
    return settings.population in SHIPPED or bool(store.ID.fullmatch(settings.population))


def saved_basis(settings: Basis) -> cantons.Forecast:
    """The forecast on the population that they name by its id."""
    return cantons.forecast(cantons.population_of(settings.population), settings.prevalence)


def with_later_years(basis: cantons.Forecast, settings: Basis) -> cantons.Forecast:
    """For the people in need of care, a table of one year goes on as its canton does."""
    population = basis.population
    return cantons.forecast(onward(population, settings.follows_cohorts(population)), basis.own)


def basis_of(
    settings: Basis, table: Table | cantons.Forecast | None, answers: Answers | None = None
) -> tuple[cantons.Forecast, list[str], list[Entry]]:
    """The forecast on `table`, or else on the population or the file that the settings name.

    With it come how a table was understood, and what became of its rows.
    """
    if isinstance(table, cantons.Forecast):
        return table, [], []
    if table is None and is_saved(settings):
        return saved_basis(settings), [], []
    from data.populations.importing import read_population  # only now: the whole table reader

    table = settings.population if table is None else table
    content = content_of(table)
    name = path_of(table).stem if isinstance(table, str | PathLike) else t("DataFrame")
    canton = area if (area := counted_area(settings.area)) in CANTONS else None
    reading = read_population(content, name, canton, answers)
    basis = cantons.forecast(reading.population, settings.prevalence)
    return basis, [*map(t, reading.notes)], reading.account.entries()
