"""The risk of ever needing a nursing home, and who would pay."""

from data.messages import Message
from questions.question import RESIDENTS, Question

QUESTION = Question(
    __name__,
    "Lifetime",
    "/lifetime",
    Message("Lifetime risk"),
    Message("Who will need a nursing home, and for how long?"),
    call="lifetime",
    summary=Message("The risk of ever needing a nursing home."),
    presents=("gender", "age", "waiting", "cap"),
    group=RESIDENTS,
)
