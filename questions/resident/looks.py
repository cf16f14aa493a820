"""The names and colours of a model's care states and exits."""

from itertools import cycle

from components.charts.style import LEFT_COLOUR, STATE_COLOURS
from components.translation import t
from compute.models.states import Move, States
from questions.resident.answer import Outlook

EXIT_COLOURS = {
    Move.DEATH: (STATE_COLOURS["dead"], "#d5dbe1", "#bfc7cf"),
    Move.LEAVING: (LEFT_COLOUR, "#e0b37f", "#f5e8cf"),
}


def looks_of(states: States) -> dict[str, tuple[str, str]]:
    """The name and the colour of each of the `groups`."""
    unused = {move: cycle(colours) for move, colours in EXIT_COLOURS.items()}
    colours = STATE_COLOURS | {end.name: next(unused[end.move]) for end in states.exits}
    return {key: (t(label), colours[key]) for key, label in states.groups.items()}


def looks(answer: Outlook) -> dict[str, tuple[str, str]]:
    """Those of an outlook's model."""
    return looks_of(answer.settings.local_model.states)
