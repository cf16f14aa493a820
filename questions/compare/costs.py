"""The sentences about each cost that a comparison can use, by its metric."""

from typing import NamedTuple

from data.messages import Message


class Sentences(NamedTuple):
    """Templates. The first two are about the cost up to the horizon."""

    alike: Message
    apart: Message
    scenario: Message


SENTENCES = {
    "cost": Sentences(
        Message("Within {time}, the insurer pays {cost} a head"),
        Message("Within {time}, the insurer pays {low} to {high}"),
        Message(
            "“{name}” ({differences}) has a median stay of {median} and costs the insurer {cost}."
        ),
    ),
    "canton": Sentences(
        Message("Within {time}, the canton or commune pays {cost} a head"),
        Message("Within {time}, the canton or commune pays {low} to {high}"),
        Message(
            "“{name}” ({differences}) has a median stay of {median} and costs the canton or "
            "commune {cost}."
        ),
    ),
    "resident": Sentences(
        Message("Within {time}, a resident pays {cost} with board"),
        Message("Within {time}, a resident pays {low} to {high} with board"),
        Message(
            "“{name}” ({differences}) has a median stay of {median} and costs the resident {cost} "
            "with board."
        ),
    ),
    "total": Sentences(
        Message("Within {time}, care and board cost {cost} a head"),
        Message("Within {time}, care and board cost {low} to {high}"),
        Message(
            "“{name}” ({differences}) has a median stay of {median} and costs {cost} in all, with "
            "board."
        ),
    ),
}
