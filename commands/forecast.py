"""`carecast forecast`. Its `--population` is a file or a saved one's id."""

from commands.terminal import AsJson, Replies, answers_in, print_answer
from compute.cantons import Selection
from questions.cantons.answer import Forecast


def forecast(selection: Selection, as_json: AsJson = False, answer: Replies = None) -> None:
    """Print the people in need of care: for one place, or without `--place` for each canton."""
    print_answer(Forecast(selection, answers=answers_in(answer)), as_json)
