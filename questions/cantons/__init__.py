"""How many people will need care."""

from data.messages import Message
from questions.question import OF_A_POPULATION, PLANNING, Question

QUESTION = Question(
    __name__,
    "Forecast",
    "/cantons",
    Message("Cantons"),
    Message("How many people will need care?"),
    call="forecast",
    summary=Message("People in need of care, by canton and year."),
    shares=OF_A_POPULATION,
    presents=("place", "year", "outcome", "measure", "scenario"),
    group=PLANNING,
)
