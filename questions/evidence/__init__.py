"""What each model can be trusted for, how it did, and the checks behind that."""

from data.messages import Message
from questions.question import DATA, Question

QUESTION = Question(
    __name__,
    "Evidence",
    "/evidence",
    Message("Evidence"),
    Message("What can I trust this for?"),
    presents=("tested-from", "by"),
    group=DATA,
)
