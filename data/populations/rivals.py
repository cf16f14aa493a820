"""Several columns that could fill one role: which says the most, or else which the user wants."""

from collections import Counter
from collections.abc import Hashable, Iterable, Mapping
from dataclasses import replace

from data.messages import Message
from data.populations.told import ROLES
from data.reading.layout import Table, is_figure
from data.reading.questions import Answers, Question

Meanings = dict[str, Hashable]  # by label


def chosen(table: Table, role: str, columns: Iterable[int], answers: Answers) -> int:
    """The one that the user names."""
    by_letter = {table.letter(at): at for at in sorted(columns)}
    text = Message(
        "{role}: several columns could hold this, and they differ. Which one counts?",
        role=ROLES[role].label,
    )
    options = {letter: table.name(at) for letter, at in by_letter.items()}
    return by_letter[answer(Question(role, text, options), answers)]


def answer(question: Question, answers: Answers) -> str:
    """Tables with the same headings share an answer. Another's question gets a key of its own."""
    own, number = question, 1
    while answers.asked.get(own.key, own) != own:
        own = replace(question, key=f"{question.key}-{(number := number + 1)}")
    return answers.to(own)


def finest(
    table: Table, role: str, found: Mapping[int, Meanings], cells: list[Counter[str]]
) -> list[int]:
    """The column that says the most, and after it those that contradict it.

    Of a code and a label, that is the label; of single ages and classes, the single ages.
    """
    is_code = {
        at: sum(n for text, n in cells[at].items() if is_figure(text)) > 0.8 * cells[at].total()
        for at in found
    }
    best, *others = sorted(found, key=lambda at: (-len(found[at]), is_code[at]))

    def contradicts(other: int) -> bool:
        texts = {(row[best], row[other]) for _, row in table.rows if row[best] and row[other]}
        pairs = [(found[best].get(a), found[other].get(b)) for a, b in texts]
        pairs = [pair for pair in pairs if None not in pair]
        if role != "age":
            return is_code[best] == is_code[other] and any(a != b for a, b in pairs)
        if is_code[other] and (not is_code[best] or len(found[other]) < len(found[best])):
            return len({a for a, _ in texts}) < len(texts)  # the codes of classes say no ages
        return any(
            isinstance(a, tuple) and isinstance(b, tuple) and not b[0] <= a[0] <= a[1] <= b[1]
            for a, b in pairs
        )

    return [best, *filter(contradicts, others)]
