"""What must be put aside for care."""

from data.messages import Message
from questions.question import RESIDENTS, Question

QUESTION = Question(
    __name__,
    "Financing",
    "/financing",
    Message("Financing"),
    Message("What must be put aside for care?"),
    call="financing",
    presents=("age", "state", "saving-age", "interest"),
    group=RESIDENTS,
)
