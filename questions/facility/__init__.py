"""A whole home's budget, case mix, admissions and staff."""

from data.messages import Message
from questions.question import OF_A_MODEL, Question

QUESTION = Question(
    __name__,
    "Facility",
    "/facility",
    Message("Nursing home"),
    Message("What will our home take, and earn?"),
    call="facility",
    summary=Message("A home’s budget, case mix, admissions and staff."),
    has_report=True,
    shares=(*OF_A_MODEL, "rules"),
    presents=("place", "year", "wing", "quality"),
)
