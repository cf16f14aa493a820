"""The Federal Office of Public Health's file of every nursing home's key figures."""

import calendar
import math
import re
from collections.abc import Iterator, Sequence
from typing import Generic, TypeVar

from pydantic import BaseModel, ConfigDict, Field, ValidationError, field_validator

from data.cantons import canton_code
from data.messages import InputError, Message, quoted, some
from data.reading.account import OTHER_TABLES, REPEATS, TOTALS, UNUSABLE
from data.reading.document import Document
from data.reading.numbers import NumberStyle
from data.reading.record_tables import RecordTable
from data.reading.roles import Role
from data.reading.sheets import Content
from data.reading.words import fold
from data.residents.census import MOST_RESIDENTS

_LONG, _SHORT = r"(?=.*\b(lang|long|lung))", r"(?=.*\b(kurz|court|short|brev))"
_PLACES = r"(?!.*\b(personal|personnel))(?=.*\b(platze|places|posti)\b)"
_STAY = r"(?=.*(dauer|\bduree\b|\bdurata\b|\blength\b))"
_DAYS = rf"(?!{_STAY})(?=.*\b(tage|journees|jours|giornate|giorni|days)\b)"
_IN_THOUSANDS = r"(?=.*\b1 ?000\b)"
# What each column's folded heading must hold. The first column that fits is taken.
HEADINGS = {
    "name": r"(institution|etablissement|istituto|istituzione)$",
    "town": r"(ort|lieu|localite|luogo|localita|town)$",
    "canton": r"(kanton|canton|cantone)$",
    "year": r"(jahr|annee|anno|year)$",
    "beds": _PLACES + _LONG,
    "short_beds": _PLACES + _SHORT,
    "days": _DAYS + _LONG,
    "mean_level": r".*(intensitat|intensite|intensita|intensity)",
    "stay_days": _STAY + _LONG,
    "short_days": _STAY + _SHORT,
    "short_occupancy_pct": r"(?=.*(belegung|occupa))" + _SHORT,
    "cost_kchf": _IN_THOUSANDS + r"(gesamte kosten|couts totaux|costi (totali|complessivi))",
    "revenue_kchf": _IN_THOUSANDS
    + r"(gesamte ertrage|(produits|recettes) tota|ricavi (tota|compl))",
    "entry_age": r"(?=.*(alter|age|eta)\b)(?=.*(eintritt|entr[eay]|a[dm]mission))",
}
_ROLES = {
    "name": Role(Message("Name"), "institution, établissement, istituto, kanton, canton, cantone")
}
NEEDED = ("name", "canton", "beds", "days", "mean_level", "stay_days")
_OF_LONG_STAYS = ("beds", "days")
TEXTS = ("name", "town", "canton")
NOT_GIVEN = ("", "-", "–", "—", "…", "*")
HOMES = Message("homes")
NOT_KEY_FIGURES = Message(
    "This is not the FOPH’s file of key figures. That has a row for each home, with its canton, "
    "long-stay places and days, care intensity and length of stay."
)


class CountedHome(BaseModel):
    """One home in one year, as far as a count needs it. What the file does not give is None."""

    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False)

    name: str = Field(min_length=1, max_length=500)
    town: str = Field(default="", max_length=500)
    canton: str
    year: int | None = None
    beds: int = Field(default=0, ge=0, le=MOST_RESIDENTS)  # for long stays
    days: float = Field(default=0, ge=0)  # of long stays
    stay_days: float | None = Field(default=None, gt=0)
    entry_age: float | None = Field(default=None, gt=0)  # the mean, in years

    @field_validator("canton")
    @classmethod
    def _is_a_canton(cls, text: str) -> str:
        if not (code := canton_code(text)):
            raise ValueError("no canton")
        return code


class KeyFigures(CountedHome):
    """A home with long-stay beds, and all that its own plan starts from."""

    beds: int = Field(ge=1, le=MOST_RESIDENTS)
    days: float = Field(gt=0)
    mean_level: float | None = Field(default=None, ge=1, le=12)
    short_beds: int = Field(default=0, ge=0, le=MOST_RESIDENTS)
    short_days: float | None = None
    short_occupancy_pct: float | None = None
    cost_kchf: float | None = None  # the year's, in thousands
    revenue_kchf: float | None = None

    @property
    def residents(self) -> float:
        """On an average day."""
        return self.days / (365 + calendar.isleap(self.year or 1))

    @property
    def stay_months(self) -> float | None:
        """The average long stay."""
        return self.stay_days and 12 * self.stay_days / 365.25

    @property
    def label(self) -> str:
        """Its name, town and year."""
        return ", ".join(filter(None, (self.name, self.town, str(self.year or ""))))


Home = TypeVar("Home", bound=CountedHome)


class HomesFile(Generic[Home]):
    """The `homes` of every sheet, each with its row's id. Their rows are still to be booked.

    `unreadable` has the rows that make no home: the canton, if known, and the faulty column.
    """

    def __init__(self, content: Content, kind: type[Home]) -> None:
        self.document = document = Document(content, _ROLES)
        self.account = document.account
        self.homes: dict[Home, int] = {}
        self.unreadable: dict[int, tuple[str | None, str | Message]] = {}
        for table in [*document.tables]:
            if (columns := _columns(table)).keys() >= {*NEEDED}:
                document.columns[table] = {}
                self._read(table, columns, kind)
            else:
                document.leave_out(table, OTHER_TABLES)
        if not document.tables:
            raise InputError(NOT_KEY_FIGURES)

    def _read(self, table: RecordTable, columns: dict[str, int], kind: type[Home]) -> None:
        fields, leave_out = kind.model_fields, self.account.leave_out
        needed = {key for key in _OF_LONG_STAYS if fields[key].is_required()}
        leave_out(table.ids[table.is_total], TOTALS)
        ids = table.ids[~table.is_total].tolist()
        for id, values in zip(ids, _values(table, columns), strict=True):
            if needed - values.keys() or values.keys().isdisjoint(_OF_LONG_STAYS):
                leave_out([id], Message("without long stays"))
                continue
            try:
                home = kind.model_validate({key: values[key] for key in values.keys() & fields})
            except ValidationError as error:
                column = table.name(columns[str(error.errors()[0]["loc"][0])])
                self.unreadable[id] = canton_code(str(values["canton"])), column
                leave_out([id], UNUSABLE)
            else:
                if self.homes.setdefault(home, id) != id:
                    leave_out([id], REPEATS)


def read_key_figures(content: Content) -> tuple[list[KeyFigures], list[Message]]:
    """The homes of every sheet, and the account of the file's rows."""
    file = HomesFile(content, KeyFigures)
    file.account.use([*file.homes.values()], HOMES)
    bad = file.account.findings([*file.unreadable], Message("A figure cannot be read. Left out."))
    return [*file.homes], [next(file.document.notes()), *(each.message(10) for each in bad)]


def is_key_figures(document: Document) -> bool:
    """Whether a file has the columns of this one."""
    return any(_columns(table).keys() >= {*NEEDED} for table in document.tables)


def homes_matching(homes: Sequence[KeyFigures], words: str) -> list[KeyFigures]:
    """The homes whose name, town, year and canton hold all of `words`; one so named comes alone."""
    wanted = fold(words)
    if exact := [each for each in homes if wanted in (fold(each.name), fold(each.label))]:
        return exact
    texts = ((each, fold(f"{each.label} {each.canton}")) for each in homes)
    return [each for each, text in texts if all(word in text for word in wanted.split())]


def one_home(homes: Sequence[KeyFigures], words: str) -> KeyFigures:
    """The home that `words` name, or an error that lists those in question."""
    found = homes_matching(homes, words)
    if not found:
        raise InputError(Message("No home in the file matches “{words}”.", words=quoted(words)))
    if found[1:]:
        raise InputError(
            Message(
                "Several homes match “{words}”. Add a word to tell them apart: {homes}.",
                words=quoted(words),
                homes=some([each.label for each in found], 6, longest=90),
            )
        )
    return found[0]


def _values(table: RecordTable, columns: dict[str, int]) -> Iterator[dict[str, object]]:
    """Each home's figures, without those that are 0 or not given."""
    cells = {key: table.records(at) for key, at in columns.items()}
    measured = (text for key in cells.keys() - {*TEXTS, "days"} for text in cells[key].texts)
    styles = dict.fromkeys(cells, NumberStyle.of_measurements(measured))
    if all(re.fullmatch(r"\d{1,3}([.,]\d{3})*|\W?", text) for text in cells["days"].texts):
        styles["days"] = NumberStyle("," if "." in "".join(cells["days"].texts) else ".")
    for row in zip(*(each.tolist() for each in cells.values()), strict=True):
        values: dict[str, object] = {}
        for key, text in zip(cells, row, strict=True):
            if key in TEXTS:
                values[key] = " ".join(text.split())
            elif text not in NOT_GIVEN and (figure := styles[key].read(text)) != 0:
                values[key] = round(figure) if "beds" in key and math.isfinite(figure) else figure
        yield values


def _columns(table: RecordTable) -> dict[str, int]:
    fitting = (
        (key, at)
        for key, pattern in HEADINGS.items()
        for at in range(table.width)
        if re.match(pattern, fold(table.heading(at)))
    )
    return dict(reversed([*fitting]))
