"""One-year transition tables between four degrees of dependence and death, by age band."""

import math
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Self

import numpy as np
from numpy.typing import NDArray

from data.messages import InputError, Message, quoted
from data.reading.account import NOTES, OTHER_TABLES, TOTALS
from data.reading.document import Document
from data.reading.numbers import NumberStyle
from data.reading.questions import Answers, Question
from data.reading.roles import Role
from data.reading.sheets import Content
from data.reading.words import fold
from data.tables import published

STATE_NAMES = {
    "autonomous": Message("Autonomous"),
    "light": Message("Light dependence"),
    "moderate": Message("Moderate dependence"),
    "severe": Message("Severe dependence"),
    "dead": Message("Died"),
}
STATES = tuple(STATE_NAMES)
LIVING = STATES[:-1]
FIRST_AGE, LAST_AGE, MOST_BANDS = 65, 105, 10
ROUNDING_PCT = 0.05
_WORDS = {
    "autonomous": "autonomous, autonom, selbständig, selbstständig, autonome, autonomo, healthy",
    "light": "light, light dependence, mild, leicht, leichte abhängigkeit, légère, léger,"
    "leichte pflegebedürftigkeit, dépendance légère, lieve, dipendenza lieve",
    "moderate": "moderate, moderate dependence, mittel, mittlere abhängigkeit, modérée, modéré,"
    "mittlere pflegebedürftigkeit, dépendance modérée, moderata, dipendenza moderata",
    "severe": "severe, severe dependence, schwer, schwere abhängigkeit, sévère, grave,"
    "schwere pflegebedürftigkeit, dépendance sévère, dipendenza grave",
    "dead": "dead, died, death, tod, tot, gestorben, verstorben, décès, décédé, décédés, decesso,"
    "deceduto, deceduti",
}
_BAND = re.compile(r"(?<![\d.])([5-9]\d|10\d)(?![\d.])")
_PREFIXES = ("", "to ", "nach ", "zu ", "vers ", "verso ")
ROLES = {
    "ages": Role(
        Message("From age"),
        "ages, age, from age, age band, alter, ab alter, âge, âges, età",
        r"^(alter|ages?\b|classe|groupe|fascia|eta\b)",
        in_caption=lambda text: (
            text if _BAND.search(text) or (_is_all_ages(text) and text) else None
        ),
    ),
    "from": Role(Message("From state"), "from, from state, state, von, zustand, état, da, stato"),
    **{
        state: Role(
            STATE_NAMES[state],
            ",".join(prefix + word for prefix in _PREFIXES for word in words.split(",")),
        )
        for state, words in _WORDS.items()
    },
}
Row = tuple[int, str, str, Sequence[str]]  # its number, the ages, the state, five figures


@dataclass(frozen=True)
class Tables:
    """Percentages as they were given. A band holds from its age until the next one's."""

    ages: tuple[int, ...]
    percent: tuple[tuple[float, ...], ...]  # four rows of five for each band

    @classmethod
    def of(cls, rows: Iterable[Row]) -> Self:
        """Checked tables. The figures may be percentages, or shares of 1 throughout."""
        rows = list(rows)
        ends = {_upper_end(ages) for _, ages, *_ in rows}
        style = NumberStyle.of_measurements(cell for *_, cells in rows for cell in cells)
        figures = [_figures(row, style) for row in rows]
        scale = 100 if sum(sum(each) < 2 for each in figures) > len(figures) / 2 else 1
        bands: dict[int, dict[str, tuple[float, ...]]] = {}
        for (number, ages, state, _), values in zip(rows, figures, strict=True):
            if abs((total := scale * sum(values)) - 100) > ROUNDING_PCT + 1e-9:
                raise _bad(
                    number, state, Message("It adds up to {total}%, not to 100%.", total=total)
                )
            band = bands.setdefault(_first_age(number, ages, state, ends), {})
            if (origin := _state(number, state)) in band:
                raise _bad(number, state, Message("This age band has that row already."))
            band[origin] = tuple(round(scale * value, 6) for value in values)
        if not 0 < len(bands) <= MOST_BANDS:
            raise InputError(Message("Give 1 to {limit} age bands.", limit=MOST_BANDS))
        for age, band in bands.items():
            if missing := [STATE_NAMES[state] for state in LIVING if state not in band]:
                raise InputError(
                    Message(
                        "From age {age}, this row is missing: {states}.", age=age, states=missing
                    )
                )
        order = sorted(bands)
        return cls(tuple(order), tuple(bands[age][state] for age in order for state in LIVING))

    @classmethod
    def parse(cls, text: str) -> Self:
        """Tables as `text` writes them."""
        rows: list[Row] = []
        for band in text.split(";")[: MOST_BANDS + 1]:
            age, _, figures = band.partition(":")
            cells = figures.split(",")
            for at, state in enumerate(LIVING):
                row = cells[5 * at :] if state == LIVING[-1] else cells[5 * at : 5 * at + 5]
                rows.append((len(rows) + 1, age, state, row))
        return cls.of(rows)

    def text(self) -> str:
        """For a link: `65:83.47,11.05,…;72:…`, twenty figures to a band."""
        cells = [f"{value:.6f}".rstrip("0").rstrip(".") for row in self.percent for value in row]
        return ";".join(
            f"{age}:{','.join(cells[20 * at : 20 * at + 20])}" for at, age in enumerate(self.ages)
        )

    def by_age(self) -> NDArray[np.float64]:
        """The one-year matrices at the ages 65 to 104, with rows rescaled to 1: (40, 5, 5)."""
        rows = np.reshape(self.percent, (len(self.ages), len(LIVING), len(STATES)))
        matrices = np.tile(np.eye(len(STATES)), (len(self.ages), 1, 1))
        matrices[:, :-1] = rows / rows.sum(-1, keepdims=True)
        band = np.searchsorted(self.ages, np.arange(FIRST_AGE, LAST_AGE), "right") - 1
        return matrices[np.maximum(band, 0)]


def portugal(by_age: bool) -> Tables:
    """The paper's Table 1: its five age bands, or its one table for all ages."""
    return Tables.of(
        (number, row["ages"], row["from_state"], [row[f"to_{state}"] for state in STATES])
        for number, row in enumerate(published("portugal/table1_one_year_transitions_pct"), 2)
        if (row["ages"] != "all") == by_age
    )


def read_tables(content: Content, answers: Answers | None = None) -> Tables:
    """A file with a row per age band and state. A table for all ages beside bands is skipped."""
    return read_with_notes(content, answers)[0]


def read_with_notes(
    content: Content, answers: Answers | None = None
) -> tuple[Tables, list[Message]]:
    """The tables, and how the file was understood. A band may have a sheet or a block to itself."""
    document = Document(content, ROLES, answers=answers)
    document.keep_those_with(STATES)
    if missing := [
        STATE_NAMES[each] for each in STATES if each not in document.columns[document.main]
    ]:
        raise InputError(Message("The table lacks these columns: {states}.", states=missing))
    account, rows, blocks = document.account, dict[int, Row](), {}
    for table, columns in document.columns.items():
        origin = columns.get("from", max(min(columns[state] for state in STATES) - 1, 0))
        bands, ages = table.cells(columns["ages"]).tolist() if "ages" in columns else [], ""
        for at, id in enumerate(table.ids.tolist()):
            row = table.row(at)
            ages = (bands[at] or ages) if bands else ""  # as under a merged cell
            figures = [row[columns[each]] for each in STATES]
            if ROLES["dead"].fits(row[origin]):
                account.leave_out([id], Message("of the dead"))
            elif table.is_total[at] and not any(ROLES[each].fits(row[origin]) for each in LIVING):
                account.leave_out([id], TOTALS)
            elif any(figures) or row[origin]:
                rows[id] = account.number(id), ages, row[origin], figures
                blocks[id] = table.blocks[table.block_of[at]]
            else:
                account.leave_out([id], NOTES)
    kept = {id: row for id, row in rows.items() if not _is_all_ages(row[1])} or rows
    parts = [*dict.fromkeys(blocks[id] for id in kept)]
    if parts[1:] and len({(row[1], fold(row[2])) for row in kept.values()}) < len(kept):
        options = {str(at): quoted(document.label(each)) for at, each in enumerate(parts, 1)}
        text = Message("The file has several tables for the same ages. Which one counts?")
        chosen = parts[int(document.answers.to(Question("table", text, options))) - 1]
        kept = {id: row for id, row in kept.items() if blocks[id] is chosen}
    account.use([*kept], Message("transitions"))
    account.leave_out([*rows], OTHER_TABLES)
    return Tables.of(kept.values()), [*document.notes()]


def _is_all_ages(text: str) -> bool:
    return fold(text) in ("", "all", "alle", "tous", "tutti", "total")


def _upper_end(text: str) -> int:
    """The first age after a band such as "65–74", "bis 74" or "under 75"; 0 if it is open."""
    ages = [int(age) for age in re.findall(r"\d{1,3}", text, re.ASCII)]
    if ages and re.match(r"<(?!=)|unter|under|moins|meno|sotto", text, re.IGNORECASE):
        return ages[0]
    bounded = len(ages) > 1 or re.match(r"≤|<=|-|bis|up to|to |jusqu|fino", text, re.IGNORECASE)
    return ages[-1] + 1 if ages and bounded else 0


def _first_age(number: int, text: str, state: str, ends: set[int]) -> int:
    if (end := _upper_end(text)) and len(re.findall(r"\d+", text)) == 1:
        return max((other for other in ends if 0 < other < end), default=min(FIRST_AGE, end - 1))
    found = re.match(r"\D{0,12}?(\d{1,3})(?!\d)", text, re.ASCII)
    if _is_all_ages(text):
        return FIRST_AGE
    if not found or int(found[1]) >= LAST_AGE or len(re.findall(r"\d+", text)) > 2:
        raise _bad(number, state, Message("It needs an age under 105, such as 65 or 65–74."))
    return int(found[1])


def _state(number: int, text: str) -> str:
    for at, state in enumerate(LIVING, 1):
        if ROLES[state].fits(text) or text == str(at):
            return state
    raise _bad(number, text, Message("Its state must be autonomous, light, moderate or severe."))


def _figures(row: Row, style: NumberStyle) -> list[float]:
    number, _, state, cells = row
    if len(cells) != len(STATES):
        raise _bad(number, state, Message("It needs five figures."))
    values = []
    for target, cell in zip(STATE_NAMES.values(), cells, strict=True):
        text = cell.removesuffix("%").strip() if "%" in cell else cell
        value = style.read(text)
        if math.isnan(value):  # typed tables mix both decimal marks
            value = NumberStyle(".").read(text.replace(",", "."))
        if not text:
            raise _bad(number, state, Message("The cell “{target}” is empty.", target=target))
        if not 0 <= value < math.inf:
            problem = Message(
                "The cell “{target}” must be a number that is not negative, not “{value}”.",
                target=target,
                value=quoted(cell),
            )
            raise _bad(number, state, problem)
        values.append(value)
    return values


def _bad(number: int, state: str, problem: Message) -> InputError:
    name = STATE_NAMES.get(state, quoted(state))
    return InputError(
        Message("Row {row} ({state}): {problem}", row=str(number), state=name, problem=problem)
    )
