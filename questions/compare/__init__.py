"""Up to six kinds of resident against a baseline, and what matters most."""

from data.messages import Message
from questions.question import OF_A_MODEL, RESIDENTS, Question

QUESTION = Question(
    __name__,
    "SideBySide",
    "/compare",
    Message("Compare"),
    Message("What difference does it make?"),
    shares=OF_A_MODEL,
    presents=("metric", "months"),
    group=RESIDENTS,
)
