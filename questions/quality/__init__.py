"""What better care buys."""

from data.messages import Message
from questions.question import RESIDENTS, Question

QUESTION = Question(
    __name__,
    "Quality",
    "/quality",
    Message("Care quality"),
    Message("What does better care buy?"),
    call="quality",
    presents=("quality", "frailty", "state"),
    group=RESIDENTS,
)
