"""What an answer hands to its report, beside its charts."""

from collections.abc import Sequence
from dataclasses import dataclass

from questions.answer import Rows

UNKNOWN = "–"


@dataclass(frozen=True)
class Finding:
    """A table of figures as printed, and the `sentence` that heads its slide.

    With a `source`, it is not about the plan.
    """

    sentence: str
    caption: str
    rows: Rows
    strong: Sequence[int] = ()  # rows that stand out
    notes: Sequence[str] = ()
    source: str = ""
    names: int = 1  # of its columns, which come before the figures
