"""Where the ages do not read as classes, the user says what they are."""

import math
from collections import defaultdict
from itertools import pairwise

from data.messages import InputError, Message
from data.populations import ages, doubts
from data.populations.counts import Count
from data.populations.labels import TOTAL, Ages
from data.populations.population import CLASS_STARTS
from data.populations.refusals import in_words
from data.reading.questions import Answers, Question

_CLASSES = Message("Each is a class that ends where the next begins")
_FROM = Message("Each includes all who are older")


def in_classes(counts: list[Count], answers: Answers) -> list[Count]:
    """With ages such as 65, 70, 75 or 65+, 70+, 75+ as the classes that they stand for."""
    given = sorted({count.key[4] for count in counts} - {TOTAL})
    old = [each for each in given if each[0] >= CLASS_STARTS[0]]
    if len(old) < 4 or any(later[0] - each[0] != 5 for each, later in pairwise(old)):
        return _with_total(counts, answers)
    if all(math.isinf(high) for _, high in old):
        options = {"from": _FROM, "classes": _CLASSES}
    elif all(low == high for low, high in old[:-1]):
        options = {"classes": _CLASSES, "from": _FROM}
    else:
        return counts
    text = Message(
        "The ages are given as {ages}, and so on. What do they stand for?",
        ages=[*map(in_words, old[:3])],
    )
    answer = answers.to(Question("ages", text, options))
    classes = ages.as_classes([it for it in given if it[0] == it[1] or math.isinf(it[1])])
    counts = [it._replace(key=(*it.key[:4], classes.get(it.key[4], it.key[4]))) for it in counts]
    return _without_older(counts, {*classes.values()}) if answer == "from" else counts


def _without_older(counts: list[Count], classes: set[Ages]) -> list[Count]:
    own = [each for each in counts if each.key[4] in classes]
    from_age = {(each.key[:4], each.parts, each.key[4][0]): each.persons for each in own}
    found = []
    for count in counts:
        if count.key[4] in classes and math.isfinite(end := count.key[4][1]):
            older = from_age.get((count.key[:4], count.parts, end + 1), 0)
            if older > count.persons:
                row = str(count.source.lines[count.id].number)
                problem = Message(
                    "Row {row}: the count cannot include all who are older, who are more.", row=row
                )
                raise InputError(count.source.on_its_sheet(problem))
            count = count._replace(persons=count.persons - older)
        found.append(count)
    return found


def _with_total(counts: list[Count], answers: Answers) -> list[Count]:
    """A code for the total, such as 120, looks like an age with more people than the others."""
    sizes: dict[Ages, float] = defaultdict(float)
    for count in counts:
        if count.persons > 0 and (span := count.key[4]) != TOTAL and span[0] >= CLASS_STARTS[0]:
            sizes[span] += count.persons
    top = max(sizes, key=sizes.__getitem__, default=(0, 0))
    is_large = len(sizes) > 2 and 2.01 * sizes[top] > sum(sizes.values()) > 2 * doubts.FEWEST
    if is_large and top[0] > CLASS_STARTS[-1] and doubts.is_total("age", in_words(top), answers):
        return [it._replace(key=(*it.key[:4], TOTAL)) if it.key[4] == top else it for it in counts]
    return counts
