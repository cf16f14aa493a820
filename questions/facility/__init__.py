"""A whole home's case mix, admissions, staff and revenue."""

from data.messages import Message
from questions.question import OF_A_MODEL, Question

QUESTION = Question(
    __name__,
    "Facility",
    "/facility",
    Message("Nursing home"),
    Message("Who will live in our home, and what will it take?"),
    call="facility",
    summary=Message("A home’s case mix, admissions, staff and revenue."),
    has_report=True,
    shares=(*OF_A_MODEL, "rules"),
    presents=("place", "year", "wing", "quality"),
)
