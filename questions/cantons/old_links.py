"""Links and files of earlier releases. In 0.1, the bed plan was part of the canton page."""

from collections.abc import Collection
from urllib.parse import parse_qsl, urlencode

from compute.beds.scenario import AS_IN_RELEASE_0_1
from compute.cantons.basis import BUILT_IN, SHIPPED
from questions.cantons.settings import BED_KEYS

# What a file of that release holds for a plan that nobody touched.
UNTOUCHED = {
    "insurer-rate": "9.6",
    "care-rate": "79",
    "resident-cap": "23",
    "lodging": "192",
    "base-year": "2024",
    "places": "",
    "occupancy": "94.5",
    "planned": "",
    "target": "97",
    "delay": "0",
    "at-home": "0",
    "lever-year": "2040",
    "level": "",
    "post-hours": "1012",
    "plan-year": "2040",
    "pinned": "",
}


def is_bed_link(keys: Collection[str]) -> bool:
    """Whether a link to the canton page means a bed plan. One from an old file names `figures`."""
    return "figures" not in keys and any(key in BED_KEYS and key != "name" for key in keys)


def upgraded(settings: dict[str, str]) -> tuple[str, dict[str, str]]:
    """The page for a file of the canton page, and the settings that give its numbers of then."""
    if "use" in settings:
        return "/cantons", as_of_release_0_2(settings)
    planned = any(settings.get(key, value) != value for key, value in UNTOUCHED.items())
    settings = _as_then(settings)
    if pinned := settings.get("pinned"):
        settings["pinned"] = urlencode(_as_then(dict(parse_qsl(pinned, keep_blank_values=True))))
    return "/beds" if planned else "/cantons", settings


def as_of_release_0_2(settings: dict[str, str]) -> dict[str, str]:
    """Its files have no assurance. Their plans meant `fading`, and knew no birth cohorts."""
    if "assurance" in settings:
        return settings
    if pinned := settings.get("pinned"):
        plan = dict(parse_qsl(pinned, keep_blank_values=True))
        settings = settings | {"pinned": urlencode(_defaults_of_0_2(plan) | plan)}
    return _defaults_of_0_2(settings) | settings


def _defaults_of_0_2(settings: dict[str, str]) -> dict[str, str]:
    is_imported = settings.get("population", BUILT_IN) not in SHIPPED
    return {"use": "fading"} | ({"ageing": "classes"} if is_imported else {})


def _as_then(settings: dict[str, str]) -> dict[str, str]:
    return {"population": BUILT_IN, "target": UNTOUCHED["target"], **AS_IN_RELEASE_0_1, **settings}
