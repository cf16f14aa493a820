"""What the registry knows of a question before anything is calculated."""

from dataclasses import dataclass
from importlib import import_module
from typing import TYPE_CHECKING, Any

from data.messages import Message

if TYPE_CHECKING:
    from questions.answer import Answer

# Keys of settings that follow the user from one page to the next that has them.
TARIFFS = ("insurer-rate", "care-rate", "resident-cap", "lodging")
OF_A_MODEL = ("place", "model", *TARIFFS)
OF_A_POPULATION = ("place", "population", "prevalence", "scenario")
PLANNING, RESIDENTS, DATA = Message("Planning"), Message("menu::Residents"), Message("Data")


@dataclass(frozen=True)
class Question:
    """A question, and where it is asked."""

    module: str  # its package's `__name__`
    answered_by: str  # the class in that package's `answer`
    path: str  # of its page
    label: Message  # in the navigation
    title: Message  # as a user would ask it
    call: str = ""  # its command, and its function in Python
    summary: Message | None = None  # the command's line of help, if that is not the title
    group: Message | None = None  # the entry of the navigation that it stands under
    has_report: bool = False
    shares: tuple[str, ...] = ()  # the keys that travel between pages
    presents: tuple[str, ...] = ()  # the keys whose controls stay in view when presenting

    @property
    def name(self) -> str:
        """That of its package, with which the ids of its controls start."""
        return self.module.rpartition(".")[2]

    @property
    def answer(self) -> "type[Answer[Any]]":
        """Imported only now, so that a command loads no other question."""
        kind: type[Answer[Any]] = getattr(import_module(".answer", self.module), self.answered_by)
        return kind
