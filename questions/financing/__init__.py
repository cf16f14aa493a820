"""What must be put aside for care."""

from data.messages import Message
from questions.question import Question

QUESTION = Question(
    __name__,
    "Financing",
    "/financing",
    Message("Financing"),
    Message("What must be put aside for care?"),
    call="financing",
    abroad=True,
    presents=("age", "state", "saving-age", "interest"),
)
