"""What follows the user from page to page. `assets/workspace.js` is the browser's half."""

from collections import defaultdict

from components.charts import Json
from compute.facility.plan import COUNT_KEYS
from compute.places import STUDY
from compute.settings import Settings

_TARIFFS = ("insurer-rate", "care-rate", "resident-cap", "lodging")
_OF_A_MODEL = ("place", "model", *_TARIFFS)
_OF_A_POPULATION = ("canton", "population", "prevalence", "scenario")
_OF_A_HOME = ("from", "levels", *COUNT_KEYS)
# By the name of a form, the keys that it shares with others. A canton is a place.
SHARED = {
    "resident": _OF_A_MODEL,
    "compare": _OF_A_MODEL,
    "facility": (*_OF_A_MODEL, "rules"),
    "cantons": _OF_A_POPULATION,
    "beds": (*_OF_A_POPULATION, *_TARIFFS, "rules"),
}


def shared(form: str, settings: Settings) -> dict[str, Json]:
    """By name, each shared setting's controls, its value, and whether the link states it.

    A tariff that follows the place has no value of its own. The scenarios of a comparison share
    only what they agree on, and the Geneva study is no place to take along. A home that has its own
    place and residents stays where it is.
    """
    wanted, changes = SHARED.get(form, ()), settings.changes()
    is_own_home = "place" in changes and not changes.keys().isdisjoint(_OF_A_HOME)
    found: dict[str, dict[str, str]] = defaultdict(dict)
    for key, text in settings.written().items() if wanted else ():
        if (name := key.rpartition(".")[2]) in wanted:
            follows = name in _TARIFFS[1:] and key not in changes
            found["place" if name == "canton" else name][key] = "" if follows else text
    return {
        name: {
            "ids": [f"{form}-{key}" for key in texts],
            "value": (value := next(iter(texts.values()))),
            "stated": not changes.keys().isdisjoint(texts),
            "travels": value != STUDY,
            "fixed": name == "place" and is_own_home,
        }
        for name, texts in found.items()
        if len({*texts.values()}) == 1
    }
