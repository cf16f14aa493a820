"""What a user says about a file of assessments, and about the model to fit. Empty means: guess."""

from dataclasses import dataclass
from typing import Annotated, Any

from compute.settings import Choice, Settings, Spec, Text
from data.messages import InputError, Message

MOST_ROWS, MOST_STATES, MOST_PARAMETERS, MOST_CATEGORIES = 1_000_000, 15, 400, 20
LONGEST_KEPT_BED = 62  # days of absence, where nothing says that a stay has ended: an assumption
NONE = "none"  # for a column or a label that is not to be guessed
GUESS = Message("Work it out")
YEARS_PER_UNIT = {"days": 1 / 365.25, "weeks": 7 / 365.25, "months": 1 / 12, "years": 1.0}
UNIT_NAMES = {
    "auto": GUESS,
    "days": Message("days"),
    "weeks": Message("weeks"),
    "months": Message("months"),
    "years": Message("years"),
}
STATE_FORMS = {
    "auto": GUESS,
    "labels": Message("Labels, as they are"),
    "levels": Message("Levels 1–12, grouped into A–D"),
    "twelve": Message("Levels 1–12, kept apart"),
    "minutes": Message("Minutes, grouped into A–D"),
}
DEATH_TIMES = {
    "auto": GUESS,
    "exact": Message("On their exact day"),
    "interval": Message("Only found at the next visit"),
}
ROW_KINDS = {
    "auto": GUESS,
    "snapshots": Message("Assessments: the state on that day"),
    "periods": Message("Periods: the state from that day on"),
}
AGES = {"auto": GUESS, "entry": Message("As it was at entry"), "current": Message("As it advances")}
NO_UNIT = Message("Say in which unit the times are.")
SELECTIONS = {"all": Message("Use them all"), "aic": Message("Select by AIC")}


@dataclass(frozen=True, eq=False)
class Names(Spec):
    """A list, or names separated by commas."""

    def read(self, value: object) -> tuple[str, ...]:
        names = value if isinstance(value, list | tuple) else str(value or "").split(",")
        if len(names) > MOST_PARAMETERS:
            raise InputError(Message("{label} has too many entries.", label=self.label))
        return tuple(dict.fromkeys(filter(None, (str(name).strip() for name in names))))

    def write(self, value: Any) -> str:
        return ",".join(value)


def _text(key: str, label: Message) -> Text:
    return Text(key, label, 200)


class Setup(Settings):
    """Columns are named by their heading or their letter."""

    sheet: Annotated[str, _text("sheet", Message("Sheet"))] = ""
    id: Annotated[str, _text("id", Message("Person number"))] = ""
    time: Annotated[str, _text("time", Message("Date or time"))] = ""
    state: Annotated[str, _text("state", Message("State"))] = ""
    period_from: Annotated[str, _text("period-from", Message("Start of the period"))] = ""
    period_to: Annotated[str, _text("period-to", Message("End of the period"))] = ""
    exact_move: Annotated[str, _text("exact-move", Message("Exactly dated?"))] = ""
    entry_date: Annotated[str, _text("entry-date", Message("Date of entry"))] = ""
    exit_date: Annotated[str, _text("exit-date", Message("Date of exit"))] = ""
    death_date: Annotated[str, _text("death-date", Message("Date of death"))] = ""
    end_date: Annotated[str, _text("end-date", Message("End of observation"))] = ""
    exit_reason: Annotated[str, _text("exit-reason", Message("Reason of exit"))] = ""
    start_day: Annotated[str, _text("start-day", Message("First day of the records"))] = ""
    export_day: Annotated[str, _text("export-day", Message("Day of the export"))] = ""
    rows: Annotated[str, Choice("rows", Message("The rows are"), ROW_KINDS)] = "auto"
    unit: Annotated[str, Choice("time-unit", Message("Unit of time"), UNIT_NAMES)] = "auto"
    form: Annotated[str, Choice("states", Message("The states are"), STATE_FORMS)] = "auto"
    death: Annotated[str, _text("death", Message("Label of death"))] = ""
    alive: Annotated[str, _text("alive", Message("Label of “alive, state unknown”"))] = ""
    left: Annotated[str, _text("left", Message("Labels of leaving alive"))] = ""
    exits: Annotated[str, Choice("exits", Message("Discharges are known"), DEATH_TIMES)] = "auto"
    deaths: Annotated[str, Choice("deaths", Message("Deaths are known"), DEATH_TIMES)] = "auto"
    order: Annotated[tuple[str, ...], Names("order", Message("Order of the states"))] = ()
    transitions: Annotated[tuple[str, ...], Names("transitions", Message("Allowed moves"))] = ()
    covariates: Annotated[tuple[str, ...], Names("covariates", Message("Covariates"))] = ()
    categorical: Annotated[
        tuple[str, ...], Names("categorical", Message("Numbers that stand for categories"))
    ] = ()
    diagnoses: Annotated[tuple[str, ...], Names("diagnoses", Message("Diagnoses, by rank"))] = ()
    periods: Annotated[tuple[str, ...], Names("periods", Message("Rates change after"))] = ()
    age: Annotated[str, Choice("age", Message("The age counts"), AGES)] = "auto"
    selection: Annotated[str, Choice("select", Message("Of these covariates"), SELECTIONS)] = "all"
    by: Annotated[str, _text("by", Message("Group residents by"))] = ""
