"""Models fitted to one's own records."""

from data.messages import Message
from questions.question import DATA, Question

QUESTION = Question(
    __name__,
    "Fit",
    "/fit",
    Message("Your data"),
    Message("What do our own records say?"),
    call="fit",
    summary=Message("Fit a model to assessments."),
    group=DATA,
)
