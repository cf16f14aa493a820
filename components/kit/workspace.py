"""What follows the user from page to page. `assets/workspace.js` is the browser's half."""

from collections import defaultdict
from collections.abc import Container

from components.charts import Json
from components.translation import shown
from compute.facility.plan import COUNT_KEYS
from compute.places import STUDY
from compute.settings import Settings
from data.place_ids import cantons_of, is_local, name_of

_OF_A_HOME = ("from", "levels", "beds", "cost", "revenue", *COUNT_KEYS)
_FOLLOWING = ("care-rate", "resident-cap", "lodging")


def shared(form: str, settings: Settings, wanted: Container[str]) -> dict[str, Json]:
    """By name, each shared setting's controls, its value, and whether the link states it.

    A tariff that follows the place has no value of its own. The scenarios of a comparison share
    only what they agree on, and the Geneva study is no place to take along. A home that has its own
    place and residents stays where it is.
    """
    changes, names = settings.changes(), {it.key: it.name for it in settings.specs().values()}
    is_own_home = "place" in changes and not changes.keys().isdisjoint(_OF_A_HOME)
    found: dict[str, dict[str, str]] = defaultdict(dict)
    for key, text in settings.written().items() if wanted else ():
        if (name := names.get(key, key.rpartition(".")[2])) in wanted:
            follows = name in _FOLLOWING and key not in changes
            found[name][key] = "" if follows else text
    return {
        name: {
            "ids": [f"{form}-{key}" for key in texts],
            "value": (value := next(iter(texts.values()))),
            "stated": not changes.keys().isdisjoint(texts),
            "travels": value != STUDY,
            "fixed": name == "place" and is_own_home,
            **(
                _about(value, changes.get("name", "")) if name == "place" and value != STUDY else {}
            ),
        }
        for name, texts in found.items()
        if len({*texts.values()}) == 1
    }


def _about(place: str, name: str) -> Json:
    return {"words": name * is_local(place) or shown(name_of(place)), "cantons": cantons_of(place)}
