"""Settings in words: as the assumptions of an export, and as what differs between two."""

from collections.abc import Collection, Iterable, Mapping
from datetime import date
from typing import Any

from components import model_text
from components.translation import number, price, signed, t
from compute.places import STUDY, AnyPlace, Placed
from compute.resident.choice import ModelChoice
from compute.settings import Choice, Number, Settings, Spec, Year
from compute.stars import MEASURED_PCT
from data import sources
from data.messages import Message
from data.place_ids import name_of
from data.populations.population import FIRST_YEAR

Assumption = tuple[str, str | float, str, str]  # name, value, unit, source
CURRENCIES = ("CHF", "EUR")
COUNTED = {
    Message("years"): Message("{value} {value:year|years}"),
    Message("months"): Message("{value} {value:month|months}"),
    Message("days"): Message("{value} {value:day|days}"),
    Message("stars"): Message("{value} {value:star|stars}"),
}


def assumptions(
    settings: Settings,
    keys: Collection[str] | None = None,
    shown: Mapping[str, str | float] | None = None,
) -> list[Assumption]:
    """One row per setting. `shown` gives, by key, what an id or an empty setting stands for."""
    changed, written, rows = settings.changes(), settings.written(), []
    for name, spec in settings.specs().items():
        if keys is None or spec.key in keys:
            value = (shown or {}).get(spec.key, _value(spec, getattr(settings, name)))
            unit = (
                t(spec.unit)
                if isinstance(spec, Number) and spec.unit and not isinstance(value, str)
                else ""
            )
            source = _source(settings, spec, written[spec.key], spec.key in changed)
            rows.append((t(spec.label), value, unit, t(source)))
    return rows


def of(owner: str, rows: list[Assumption]) -> list[Assumption]:
    """Assumptions, marked as those of one scenario among several."""
    return [(t("{name}: {value}", name=owner, value=row[0]), *row[1:]) for row in rows]


def differences(
    settings: Settings,
    baseline: Settings,
    keys: Collection[str],
    shown: tuple[Mapping[str, str | float], Mapping[str, str | float]] = ({}, {}),
) -> list[str]:
    """Such as "Entry age: 90 years instead of 80 years", for each of `keys` that differs."""
    ours, theirs = settings.written(), baseline.written()
    differing = [key for key in keys if ours[key] != theirs[key]]
    if not differing:
        return []
    new, old = (
        {
            name: with_unit(value, unit)
            for name, value, unit, _ in assumptions(each, differing, words)
        }
        for each, words in zip((settings, baseline), shown, strict=True)
    )
    choices = {t(spec.label) for spec in settings.specs().values() if isinstance(spec, Choice)}
    return [_difference(name, new[name], old[name], name in choices) for name in new]


def openings(planned: Iterable[tuple[int, int]]) -> str:
    """Planned changes of beds, each at a year or at a month of the plan."""
    changes = [
        t("{beds} {beds:bed|beds} in {year}", year=str(time), beds=signed(number(beds)))
        if time >= FIRST_YEAR
        else t("{beds} {beds:bed|beds} in month {month}", month=time, beds=signed(number(beds)))
        for time, beds in planned
    ]
    return ", ".join(changes) or t("None")


def with_unit(value: object, unit: str) -> str:
    """A value and its translated unit: 1 year, 3% a year, CHF 9.60 a day."""
    if counted := next((each for name, each in COUNTED.items() if t(name) == unit), None):
        return t(counted.id, value=value)
    currency, _, per = unit.partition(" ")
    if currency in CURRENCIES and isinstance(value, int | float):
        return t(
            "{currency}\u00a0{amount} {per}", currency=currency, amount=price(value), per=per
        ).strip()
    if unit.startswith("%"):
        return t("{value}{percent}", value=value, percent=unit)
    return t("{value} {unit}", value=value, unit=unit).strip()


def _difference(name: str, new: str, old: str, is_choice: bool) -> str:
    if old == t("None"):
        return t("{name}: {new} (new)", name=name, new=new)
    if new == t("None"):
        return t("{name}: {old} (dropped)", name=name, old=old)
    if is_choice and " " in new + old:  # an option of several words would run into the sentence
        new, old = (t("“{name}”", name=each) for each in (new, old))
    return t("{name}: {new} instead of {old}", name=name, new=new, old=old)


def _source(settings: Settings, spec: Spec, written: str, changed: bool) -> Message:
    """Where a value comes from. A place's cap is the law's."""
    if spec.key == "quality-effect" and written == str(MEASURED_PCT):
        return sources.MEASURED_QUALITY
    # A year that is left empty is filled in as the current one.
    this_year = isinstance(spec, Year) and spec.key == "year" and written == str(date.today().year)
    if changed and not this_year:
        return Message("Your choice")
    if spec.key == "resident-cap" and isinstance(settings, Placed) and settings.place != STUDY:
        return sources.KVG
    return spec.source if isinstance(spec, Number) and spec.source else Message("Default")


def _value(spec: Spec, value: Any) -> str | float:
    if isinstance(spec, ModelChoice):
        return model_text.describe(value)
    if isinstance(spec, AnyPlace):
        return t(name) if isinstance(name := name_of(value), Message) else name
    if isinstance(spec, Choice):
        return t(spec.options[value])
    if isinstance(spec, Number) and not isinstance(spec, Year) and value is not None:
        return float(value)
    if isinstance(value, tuple) and all(isinstance(each, str) for each in value):
        return ", ".join(value) or t("None")
    return spec.write(value) or t("None")
