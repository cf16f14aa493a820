"""A damaged table of people, with any corrections, ends in a reading or in a refusal.

`CARECAST_FUZZ` multiplies the number of inputs.
"""

import os
import re
from random import Random

import numpy as np
import pytest

from data.messages import InputError
from data.populations import ages, labels, marks, phrases
from data.populations.importing import read_population
from data.populations.told import ROLES
from data.prevalence_counts import read_counts
from data.reading.questions import Answers, Unanswered
from tests.integration.data.test_count_shapes import written
from tests.made_up import as_csv
from tests.population_shapes import Shape
from tests.unit.data.test_official_formats import sdmx as sdmx_1
from tests.unit.data.test_population_cases import BY_AGE, CASES, TITLE, WIDE, sdmx

TIMES = int(os.environ.get("CARECAST_FUZZ", "1"))
PIECES = [
    *'";,=()[]:/*-+<>.²٣① \t\n\0',
    *("", "", "0", "-1", "1e999", "nan", "9" * 400, "999", "2024", "1930", "65", "70+", "65-"),
    *("Total", "Alter", "Jahr", "Frauen", "Schweiz", "ZH", "Gemeinde", "Szenario", "1)", "älter"),
    *("D", "OBS_VALUE", "ACTION", "DATA=", "STUB=", ">> a", "......0001 b", "Geburten", "\n\n"),
]
SMALL = {"format": "csv", "down": ("age",), "across": ("year", "gender")}
FILES = {
    "pc-axis": [(CASES / "px-stray-text.px").read_bytes(), Shape(format="px").file()],
    "sdmx": [sdmx(["D", "", 2026, "", "", "", ""]), sdmx(names=True), sdmx_1("both")],
    "layout": [
        as_csv([TITLE, WIDE, *BY_AGE]),
        as_csv([TITLE, WIDE, *([year, 3, 4] for year in range(1920, 1962))]),
        (CASES / "footnote-mark.csv").read_bytes(),
        (CASES / "stock-beside-flows.csv").read_bytes(),
        as_csv(
            [
                ["2024"],
                ["Kanton", "Gemeinde", *WIDE],
                *(["ZG", c, *r] for c in "ab" for r in BY_AGE),
            ]
        ),
        *(
            Shape(**SMALL, **{place: ("canton",)}).file()
            for place in ("beside", "stacked", "blocks")
        ),
    ],
    "counts": [file for seed in range(12) if (file := written(Random(seed))[0])[:2] != b"PK"],
}


def mutated(file, random):
    parts = re.split(r'([;,\n"= ])', file.decode("utf-8", "replace"))
    for _ in range(random.randint(1, 4)):
        at = random.randrange(min(len(parts), random.choice([30, 100, len(parts)])) or 1)
        kind = random.randrange(8)
        if kind == 0:
            del parts[at : at + random.choice([1, 20, len(parts)])]
        elif kind == 1:
            parts[at:at] = parts[at : at + random.randrange(60)]
        elif kind == 2 and parts:
            old, new = parts[at], random.choice(PIECES)
            parts = [new if part == old else part for part in parts]
        else:
            parts[at : at + (kind > 3)] = [random.choice(PIECES)]
    return "".join(parts).encode()


def correction(random, roles):
    column, piece = random.choice("ABCDEFG"), random.choice(PIECES)
    return random.choice(
        [
            *[{}] * 4,
            {f"role:#{column}": random.choice([*roles, "none"])},
            {f"keep:#{column}": piece},
            {"heading-row": str(random.randrange(6))},
            {f"give:{random.choice(roles[:4])}": piece},
        ]
    )


@pytest.mark.parametrize("kind", FILES)
def test_a_damaged_file_is_read_or_refused(kind):
    for seed in range(120 * TIMES):
        random = Random(seed)
        file = mutated(random.choice(FILES[kind]), random)
        roles = ["area", "year", "gender", "age", "count"] if kind == "counts" else [*ROLES]
        given = correction(random, roles) | correction(random, roles)
        for _ in range(4):
            answers = Answers(given)
            try:
                if kind == "counts":
                    read_counts(file, answers=answers)
                else:
                    people = read_population(file, "", None, answers).population.persons
                    assert np.isfinite(people).all() and (people >= 0).all()
            except Unanswered as error:
                given |= {each.key: random.choice([*each.options]) for each in error.questions}
                continue
            except InputError as error:
                assert str(error)
            except Exception as error:
                error.add_note(f"seed {seed}, {given}")
                raise
            finally:
                [*answers.reader.proposals()] if answers.reader else None
            break


def test_any_label_is_understood_or_not():
    random = Random(0)
    for _ in range(3000 * TIMES):
        text = random.choice(["", " "]).join(random.choices(PIECES, k=random.randint(1, 4)))
        for read in (*labels.READERS.values(), phrases.heading_facts, labels.column_role):
            read(text)
        phrases.in_title(marks.unmarked(text))
        ages.meanings([text])
        if isinstance(span := labels.age(text), tuple):
            assert 0 <= span[0] <= span[1]
        assert labels.year(text) in (None, labels.TOTAL, *range(1950, 2151))
