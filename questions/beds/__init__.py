"""The beds, staff and money that a place will need."""

from data.messages import Message
from questions.question import OF_A_POPULATION, PLANNING, TARIFFS, Question

QUESTION = Question(
    __name__,
    "Beds",
    "/beds",
    Message("Beds"),
    Message("How many beds will be needed?"),
    call="beds",
    summary=Message("Beds, nursing posts, the public bill, and options side by side."),
    has_report=True,
    shares=(*OF_A_POPULATION, *TARIFFS, "rules"),
    presents=("place", "plan-year", "use", "assurance", "delay", "at-home", "rules", "compare"),
    group=PLANNING,
)
