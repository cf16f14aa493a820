"""How long one resident stays, in which care states, and what that costs."""

from data.messages import Message
from questions.question import OF_A_MODEL, RESIDENTS, Question

QUESTION = Question(
    __name__,
    "Outlook",
    "/",
    Message("Resident"),
    Message("How long will a resident stay, and what will it cost?"),
    call="outlook",
    summary=Message("One resident’s stay and its cost."),
    shares=OF_A_MODEL,
    presents=("place", "profile", "gender", "age", "state", "quality"),
    group=RESIDENTS,
)
