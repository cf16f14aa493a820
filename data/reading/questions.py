"""Where a file has two readings that give different results, the reader asks."""

from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING
from zlib import crc32

from data.messages import InputError, Message, Phrase, some
from data.reading.words import fold

if TYPE_CHECKING:
    from data.reading.account import Account
    from data.reading.corrections import Reader

Label = Message | str
CHECK = "check-"  # starts the key of a question that comes after the reading
WAIVER = "ignore"  # the option that goes on although the file does not hold together
STILL_OPEN = Message("Questions about the file are still open.")


@dataclass(frozen=True)
class Question:
    """`text` names the cause and asks. The key and the options' keys are short and in English."""

    key: str
    text: Message
    options: Mapping[str, Label]
    word: str = ""  # the file's own word, if the key holds one
    lasting: bool = True  # whether the answer may hold for the next file of this shape too
    quotes: Sequence[str] = ()  # cells that only the dialog shows, since they may name a person

    def __post_init__(self) -> None:
        """Only an option that is the user's own text stays text."""
        labels = self.options.items()
        options = {key: it.message if isinstance(it, Phrase) else it for key, it in labels}
        object.__setattr__(self, "options", options)


def in_python(key: str, value: str) -> str:
    """An answer as the library takes it."""
    return f'answers={{"{key}": "{value}"}}'


class Unanswered(InputError):
    """Reading stops until these questions have answers."""

    def __init__(self, questions: Sequence[Question]) -> None:
        self.questions = questions
        super().__init__(self.spelled(in_python))

    def spelled(self, spell: Callable[[str, str], str]) -> Message:
        """The questions, each with what to write for each of its answers."""
        said = [
            Message(
                "{question} Answer with one of: {options}.",
                question=each.text,
                options=[
                    Message("{name} ({unit})", name=spell(each.key, value), unit=label)
                    for value, label in each.options.items()
                ],
            )
            for each in self.questions
        ]
        whole = said[0]
        for more in said[1:]:
            whole = Message("{sentence} {next}", sentence=whole, next=more)
        return whole


def _told_apart(questions: Sequence[Question]) -> list[Question]:
    """A key holds only the start of a word, and no signs. Words that share one get an ending."""
    words = [fold(each.word) or each.word for each in questions]
    sharing: dict[str, set[str]] = defaultdict(set)
    for question, word in zip(questions, words, strict=True):
        sharing[question.key].add(word)
    return [
        replace(it, key=f"{it.key}-{crc32(word.encode()):x}")
        if word and len(sharing[it.key]) > 1
        else it
        for it, word in zip(questions, words, strict=True)
    ]


class Answers:
    """What the user has answered, by key, and what a reader has asked and understood so far."""

    def __init__(self, given: Mapping[str, str] | None = None) -> None:
        self.given = dict(given or {})
        self.asked: dict[str, Question] = {}
        self._taken: set[str] = set()
        self.account: Account | None = None  # once the file is open
        self.reader: Reader | None = None  # once it looks for tables

    def to(self, question: Question) -> str:
        """The key of the chosen option. Without one, reading stops."""
        return self.to_all([question])[0]

    def to_all(self, questions: Sequence[Question]) -> list[str]:
        """As `to`, for questions that can be put together."""
        questions = _told_apart(questions)
        self.asked |= {each.key: each for each in questions}
        if unanswered := [each for each in questions if self.chosen(each) is None]:
            raise Unanswered(unanswered)
        return [self.chosen(each) or "" for each in questions]

    def offer(self, question: Question) -> str | None:
        """As `to`, for a question that reading can go on without."""
        self.asked[question.key] = question
        return self.chosen(question)

    def take(self, key: str) -> str:
        """An answer that may be any text; empty if there is none."""
        self._taken.add(key)
        return self.given.get(key, "")

    def take_all(self, prefix: str) -> dict[str, str]:
        """The answers whose keys start so, by the rest of their keys."""
        keys = [key for key in self.given if key.startswith(prefix)]
        return {key.removeprefix(prefix): self.take(key) for key in keys}

    @property
    def waived(self) -> list[Question]:
        """The doubts that the user has passed over."""
        return [each for each in self.asked.values() if self.chosen(each) == WAIVER]

    @property
    def open(self) -> list[Question]:
        """Those without an answer."""
        unchosen = (each for each in self.asked.values() if self.chosen(each) is None)
        return [each for each in unchosen if each.key not in self._taken & self.given.keys()]

    @property
    def still_open(self) -> list[Question]:
        """Those about what a finished reading has guessed or passed over."""
        return [each for each in self.open if each.key.startswith(CHECK)]

    def chosen(self, question: Question) -> str | None:
        """The option that was given, whatever its letter case."""
        given = self.given.get(question.key, "").casefold()
        return next((key for key in question.options if key.casefold() == given), None)

    def notes(self) -> list[Message]:
        """What was answered, what is still open, and which answers nothing asked for."""
        notes = [
            Message(
                "{question} Your answer: {answer}.", question=each.text, answer=each.options[key]
            )
            for each in self.asked.values()
            if (key := self.chosen(each))
        ]
        notes += (Message("Please check: {question}", question=it.text) for it in self.still_open)
        if spare := sorted(self.given.keys() - self.asked.keys() - self._taken):
            notes.append(Message("These answers were not needed: {keys}.", keys=some(spare)))
        return notes
