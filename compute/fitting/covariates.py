"""Columns of covariates: read from text, completed within a person, and made into a design."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any, Literal, Self

import numpy as np
from numpy.typing import NDArray

from compute.fitting.setup import MOST_CATEGORIES
from compute.markov import Floats
from data.assessments import DIAGNOSES, RANKS, diagnosis_group, is_gender
from data.messages import InputError, Message, quoted
from data.models.formats import Covariate
from data.reading import people
from data.reading.grid import Cells
from data.reading.numbers import NumberStyle
from data.reading.questions import Answers, Question
from data.reading.roles import MISSING
from data.reading.words import fold
from data.residents.columns import ROLES

Indices = NDArray[np.intp]
LARGEST = 1e12


@dataclass(frozen=True)
class Variable:
    """A value for each row: a number, or the index of a category. NaN is missing."""

    name: str
    values: Floats
    categories: tuple[str, ...] = ()
    role: Literal["gender", "age"] | None = None
    is_birth: bool = False  # then the values are dates, from which the age is yet to come
    since: Floats | None = None  # of an age that advances: each row's years since entry
    schedule: tuple[tuple[float, float], ...] = ()  # the years since entry at which a value begins
    changes: bool = False  # within stays, in any other way

    @classmethod
    def read(cls, name: str, cells: Cells, categorical: bool) -> Self:
        """Numbers, if most cells are; otherwise categories, whatever their letter case."""
        name = quoted(name, 100)
        numbers = NumberStyle.of_measurements(cells.texts).read_all(cells.texts)
        numbers[abs(numbers) >= LARGEST] = np.nan
        others = np.flatnonzero(np.isnan(numbers)).tolist()
        words = [at for at in others if cells.texts[at].casefold() not in MISSING]
        counts = np.bincount(cells.codes) if words else np.zeros(numbers.size)
        gender = is_gender(name)
        if categorical or counts[np.isfinite(numbers)].sum() < counts[words].sum():
            values, categories = _categories(name, cells, gender)
            return cls(name, values, categories, "gender" if gender else None)
        if ROLES["entry-age"].fits(name) or fold(name) in ("age", "alter", "eta"):
            return cls(name, numbers.take(cells.codes), role="age")
        return cls(name, numbers.take(cells.codes), role="gender" if gender else None)

    def at(self, rows: Indices) -> Self:
        """Some rows of it, before it is placed in time."""
        return replace(self, values=self.values.take(rows))

    def completed(self, person: Indices) -> Self:
        """In rows sorted by person and time, a gap takes the person's value before it, or after."""
        if not np.isnan(self.values).any():
            return self
        values = self.values.copy()
        for rows, who in ((values, person), (values[::-1], person[::-1])):
            last = np.maximum.accumulate(np.where(np.isnan(rows), 0, np.arange(rows.size)))
            rows[:] = np.where(who[last] == who, rows[last], np.nan)
        return replace(self, values=values)

    def design(self, entries: Indices, used: Indices, answers: Answers) -> tuple[Covariate, Floats]:
        """Its description, and its columns for the rows `used`. `entries` are admissions' rows."""
        values, at_entry = self.values.take(used), self.values.take(entries)
        described: dict[str, Any] = {"name": self.name, "changes": self.changes}
        if not self.categories:
            at_entry = np.sort(at_entry if self.since is None else at_entry - self.since[entries])
            typical = np.percentile(at_entry, [10, 30, 50, 70, 90]).tolist()
            described["typical"] = [float(f"{value:.4g}") for value in typical]
            codes = np.unique(values)[:3].tolist() if self.role == "gender" else []
            codes += [value for _, value in self.schedule]
            columns, names = values[:, None], {code: f"{code:g}" for code in codes}
        else:
            counts = np.bincount(at_entry.astype(int), minlength=len(self.categories))
            present = np.unique(values).astype(int).tolist()
            if len(present) > 2:  # a rare reference would blur every effect
                present.insert(0, present.pop(int(counts[present].argmax())))
            names = {at: self.categories[at] for at in present}
            shares = (counts[present] / counts.sum()).round(4).tolist()
            described |= {"categories": list(names.values()), "typical": shares}
            columns = values[:, None] == np.array(present[1:])
        described["schedule"] = [(start, names[it]) for start, it in self.schedule if it in names]
        if self.role == "age" and 50 <= described["typical"][2] <= 110:
            described |= {"role": "age", "advances": self.since is not None}
        elif self.since is not None:
            described["changes"] = True
        if self.role == "gender" and (pair := _woman_and_man(self.name, names, answers)):
            described |= {
                "role": "gender",
                "genders": [names[each] for each in pair],
                "women": round(float(np.mean(at_entry == pair[0])), 4),
            }
        return Covariate.model_validate(described), np.asarray(columns, float)


def _woman_and_man(name: str, names: dict[Any, str], answers: Answers) -> tuple[Any, Any] | None:
    """Their values. Two codes that do not tell, such as 0 and 1, are asked about."""
    genders = people.genders(names.values(), name)
    by_gender = {genders.get(text): value for value, text in names.items()}
    if by_gender.keys() >= {"female", "male"}:
        return by_gender["female"], by_gender["male"]
    if len(names) != 2:
        return None
    text = Message(
        "Which code of “{name}” is male? Until you say, a resident’s gender cannot be chosen.",
        name=name,
    )
    male = answers.offer(Question("male", text, {code: code for code in names.values()}))
    woman, man = sorted(names, key=lambda value: names[value] == male)
    return None if male is None else (woman, man)


def _categories(name: str, cells: Cells, gender: bool) -> tuple[Floats, tuple[str, ...]]:
    counts = cells.counts()
    given = [cell for cell in counts if cell.casefold() not in MISSING]
    genders = people.genders(given, name) if gender else {}
    meaning = {cell: genders.get(cell, cell.casefold()) for cell in given}  # f is w is weiblich
    spelling = {meaning[cell]: cell for cell in sorted(given, key=lambda c: (counts[c], c))}
    if len(spelling) > MOST_CATEGORIES:
        raise InputError(
            Message(
                "“{name}” has {count} different values, and a category can have {limit}.",
                name=name,
                count=len(spelling),
                limit=MOST_CATEGORIES,
            )
        )
    order = sorted(spelling)
    known = {cell: order.index(meaning[cell]) for cell in given}
    categories = tuple(quoted(spelling[each], 100) for each in order)
    return cells.read(lambda cell: known.get(cell, np.nan)), categories


def diagnosis_scores(columns: Sequence[Sequence[str]]) -> tuple[list[Variable], Indices]:
    """The Geneva paper's scores: a diagnosis of rank i adds 10 - i to its group.

    Also gives the rows with an entry that is not understood. It counts as "other". A row without
    any diagnosis is missing.
    """
    if len(columns) > RANKS:
        raise InputError(Message("Give up to {limit} columns of diagnoses.", limit=RANKS))
    groups = list(DIAGNOSES)
    scores, unknown = np.zeros((len(columns[0]), len(groups))), np.zeros(len(columns[0]), bool)
    for rank, cells in enumerate(columns):
        found = {
            cell: diagnosis_group(cell) for cell in set(cells) if cell.casefold() not in MISSING
        }
        index = {cell: groups.index(group or "other") for cell, group in found.items()}
        codes = np.array([index.get(cell, -1) for cell in cells])
        scores[codes >= 0, codes[codes >= 0]] += RANKS - rank
        unknown |= [cell in found and not found[cell] for cell in cells]
    scores[~scores.any(-1)] = np.nan
    variables = [Variable(f"score_{group}", scores[:, at]) for at, group in enumerate(groups)]
    return variables, np.flatnonzero(unknown)
