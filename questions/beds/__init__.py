"""The beds, staff and money that a canton or a region will need."""

from data.messages import Message
from questions.question import OF_A_POPULATION, TARIFFS, Question

QUESTION = Question(
    __name__,
    "Beds",
    "/beds",
    Message("Beds"),
    Message("How many beds will be needed, and who pays?"),
    call="beds",
    summary=Message("Beds, nursing posts and cost, by year."),
    has_report=True,
    shares=(*OF_A_POPULATION, *TARIFFS, "rules"),
    presents=("place", "plan-year", "use", "assurance", "delay", "at-home", "compare"),
)
