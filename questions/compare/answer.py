"""The answer of a comparison."""

import math
from collections import defaultdict
from collections.abc import Sequence
from functools import cached_property

import numpy as np

from components import model_text, settings_text
from components.charts.style import SERIES_COLOURS, ordered_colours
from components.settings_text import Assumption
from components.translation import (
    Texts,
    about,
    change,
    chf,
    in_months,
    last_digit,
    number,
    signed,
    t,
)
from compute.places import PLACE_NAMES
from compute.resident.comparison import (
    COST_PAYERS,
    METRIC_NAMES,
    Batch,
    Comparison,
    Entry,
)
from compute.resident.results import IMPLAUSIBLE_AGE
from compute.settings import Number
from compute.stars import AVERAGE_STARS, MEASURED_PCT, PAPER_PCT
from data.care import ENTRY_STATE_NAMES, PROFILE_NAMES, STATES
from data.genders import GENDER_NAMES
from data.messages import Message, quoted
from questions.answer import Answer, KeyFigures
from questions.compare.costs import SENTENCES
from questions.resident import place, wording
from questions.resident.answer import Outlook

KEYS = [spec.key for spec in Entry.specs().values() if spec.key != "name"]
LONGEST_AUTOMATIC_NAME = 48
UNITS = {
    **dict.fromkeys(COST_PAYERS, Message("CHF")),
    "median": Message("months"),
    "mean": Message("months"),
    "hours": Message("hours"),
}


class SideBySide(Answer[Comparison]):
    """Scenarios against their baseline."""

    SETTINGS, HEADLINE = Comparison, "gap"
    KEY_FIGURES = {
        "base": Message("Baseline scenario"),
        "far": Message("Furthest from it"),
        "gap": Message("Difference"),
    }

    def __init__(self, comparison: Comparison) -> None:
        self.settings = comparison
        self.entries = comparison.entries
        self.base = comparison.baseline - 1
        self.baseline = self.entries[self.base]
        self.batch = Batch(self.entries)
        # The cost that the curves, the sentences and the table give.
        self.cost = comparison.metric if comparison.metric in COST_PAYERS else "cost"
        metrics = {"median", "hours", self.cost, comparison.metric}
        self.results = {metric: self.batch.metric(metric).tolist() for metric in metrics}
        # Those with stars other than three.
        self.starred = [at for at, each in enumerate(self.entries) if each.quality != AVERAGE_STARS]
        changed = {key for entry in self.entries for key in _differing(entry, self.baseline)}
        self.differing = [key for key in KEYS if key in changed]
        self.source = "; ".join(dict.fromkeys(it for e in self.entries for it in place.cited(e)))
        self.warnings = model_text.warnings(entry.model for entry in self.entries)
        self.caveats = self._caveats()

    @cached_property
    def names(self) -> list[str]:
        """The user's names, or else what sets each apart. No two are alike.

        Where that is too much for a name, the scenario goes by its number: a part of it would
        credit the whole difference to that part.
        """
        names: list[str] = []
        for at, (entry, traits) in enumerate(zip(self.entries, self.traits, strict=True)):
            name = entry.name or (traits if len(traits) <= LONGEST_AUTOMATIC_NAME else "")
            if not name and at == self.base:
                name = t("Baseline scenario")
            name = name or t("Scenario {number}", number=at + 1)
            while name in names:
                name = t("{name} ({number})", name=name, number=at + 1)
            names.append(name)
        return names

    @cached_property
    def traits(self) -> list[str]:
        """What sets each scenario apart, in full."""
        found = []
        for entry in self.entries:
            keys = self.differing if len(self.differing) == 1 else _differing(entry, self.baseline)
            text = ", ".join(trait(entry, key) for key in keys)
            found.append(quoted(text, len(text)))
        return found

    @cached_property
    def colours(self) -> Sequence[str]:
        """From light to dark where three or more differ only in something that has an order."""
        fields = {spec.key: (field, spec) for field, spec in Entry.specs().items()}
        count = len(self.entries)
        if len(self.differing) == 1 and count > 2:
            field, spec = fields[self.differing[0]]
            values = [getattr(entry, field) for entry in self.entries]
            if len({*values}) == count and (isinstance(spec, Number) or {*values} <= {*STATES}):
                by_value = dict(zip(sorted(values), ordered_colours(count), strict=True))
                return [by_value[value] for value in values]
        return SERIES_COLOURS[:count]

    @property
    def other_strength_pct(self) -> float | None:
        """The measured one, unless every `starred` scenario has it. None at three stars."""
        strengths = {self.entries[at].quality_effect_pct for at in self.starred}
        if not strengths:
            return None
        return PAPER_PCT if strengths == {MEASURED_PCT} else MEASURED_PCT

    def _caveats(self) -> list[str]:
        """Those of every scenario, each once."""
        months = [12 * (IMPLAUSIBLE_AGE - entry.entry_age) for entry in self.entries]
        alive = np.diagonal(self.batch.stays.survival(months))
        costs, concerned = self.results[self.cost], defaultdict(list)
        for name, entry, share, cost in zip(self.names, self.entries, alive, costs, strict=True):
            for line in wording.resident_caveats(entry, share, math.isinf(cost)):
                concerned[line].append(name)
        return [
            t("{name}: {value}", name=names, value=line)
            if len(names) == 1 < len(self.names)
            else line
            for line, names in concerned.items()
        ]

    def describe(self) -> str:
        """The baseline in one line."""
        return t("Baseline: {resident}", resident=wording.describe(self.baseline))

    def finding(self, title: str) -> str:
        """A chart's title, which says so if the stars are part of what it compares."""
        if any(self.entries[at].quality_effect_pct for at in self.starred):
            return t("{finding} (assumed effect of the stars)", finding=title)
        return title

    def horizon_caveats(self) -> list[str]:
        """One note for all the models in use."""
        months = self.settings.months
        lines = [
            line
            for entry in self.entries
            for line in model_text.horizon_caveats(entry.model, months)
        ]
        return [" ".join(dict.fromkeys(lines))] if lines else []

    def prices(self) -> list[str]:
        """How money is counted."""
        if {"growth", "discount"}.isdisjoint(self.differing):
            return [wording.prices(self.baseline)]
        return [t("The scenarios differ in cost growth or discounting.")]

    def spread(self, metric: str) -> str:
        """From the least to the greatest."""
        values = self.results[metric]
        low, high = amount(metric, min(values)), amount(metric, max(values))
        if low == high:
            return t("{metric}: {value}", metric=METRIC_NAMES[metric], value=low)
        return t("{metric}: from {low} to {high}", metric=METRIC_NAMES[metric], low=low, high=high)

    def lead(self) -> str:
        """The scenario that is furthest from the baseline, and what the stars rest on."""
        far = self._furthest(range(len(self.entries)))
        lines = [*self.warnings, self._finding(far)]
        if (strength := self.other_strength_pct) is not None:
            figures = self._at_strength(strength, far)
            lines.append(wording.at_other_strength(strength, figures))
        if len(self.entries) == 1:
            lines.append(t("Copy this scenario and change it, or open a ready-made comparison."))
        return " ".join(lines)

    def key_figures(self) -> KeyFigures:
        """The lead's two results, and what lies between them."""
        metric, far = self.settings.metric, self._furthest(range(len(self.entries)))
        value, base = self.results[metric][far], self.results[metric][self.base]
        figures = dict.fromkeys(self.KEY_FIGURES, ("–", ""))
        figures["base"] = _tile(metric, base), self._introduced(self.base)
        if not math.isclose(value, base):
            figures["far"] = _tile(metric, value), self._introduced(far)
            if math.isfinite(value + base):
                figures["gap"] = _gap(metric, value, base), change(value / base) if base else ""
        return figures

    def sentences(self) -> Texts:
        names = {f"name-{at}": name for at, name in enumerate(self.names, 1)}
        caveats = wording.beside_answer(self.caveats, self.warnings)
        return {"sentences": self._each(), "caveats": caveats, **names}

    limits = staticmethod(Outlook.limits)

    def _introduced(self, at: int) -> str:
        """A name, and what it stands for if it does not say so itself."""
        name, traits = self.names[at], self.traits[at]
        if not (self.entries[at].name or traits):
            return wording.describe(self.entries[at])
        if self.entries[at].name or len(traits) <= LONGEST_AUTOMATIC_NAME:
            return name
        return t("{name}: {value}", name=name, value=traits)

    def _furthest(self, among: Sequence[int]) -> int:
        values = self.results[self.settings.metric]
        base = values[self.base]
        return max(among, key=lambda at: 0 if values[at] == base else abs(values[at] - base))

    def _finding(self, far: int) -> str:
        metric = self.settings.metric
        value, base = self.results[metric][far], self.results[metric][self.base]
        alike = math.isclose(value, base)
        about = self.entries if alike else (self.entries[far], self.baseline)
        places = [*dict.fromkeys(map(place.name, about))]
        said = {"metric": METRIC_NAMES[metric], "value": amount(metric, value)}
        if len(self.entries) == 1:
            return t("{place}: {metric} is {value}.", place=places, **said)
        if alike:
            return t("{place}: {metric} is {value} in every scenario.", place=places, **said)
        said |= {"name": self.names[far], "baseline": self.names[self.base]}
        said["base"] = amount(metric, base)
        if len(places) == 1:
            return t(
                "{place}: {metric} differs most for “{name}”, with {value} against {base} for "
                "“{baseline}”.",
                place=places,
                **said,
            )
        for key, where in zip(("name", "baseline"), places, strict=True):
            if where not in str(said[key]):
                said[key] = t("{name} ({unit})", name=said[key], unit=where)
        return t(
            "{metric} differs most for “{name}”: {value}, against {base} for “{baseline}”.", **said
        )

    def _at_strength(self, strength_pct: float, far: int) -> str:
        """The answer's results that the stars change, or else that of another scenario."""
        metric = self.settings.metric
        named = [at for at in dict.fromkeys((far, self.base)) if at in self.starred]
        shown = named or [self._furthest(self.starred)]
        other = Batch([self.entries[at].but(quality_effect_pct=strength_pct) for at in shown])
        amounts = [amount(metric, value) for value in other.metric(metric).tolist()]
        if len(self.entries) == 1:
            return amounts[0]
        if not named:
            now = amount(metric, self.results[metric][shown[0]])
            amounts = [t("{new} instead of {old}", new=amounts[0], old=now)]
        first, *second = (
            t("{value} for “{name}”", value=value, name=self.names[at])
            for value, at in zip(amounts, shown, strict=True)
        )
        return t("{first} and {second}", first=first, second=second[0]) if second else first

    def _each(self) -> list[str]:
        """For each scenario, what differs from the baseline and what follows."""
        lines = []
        for index, entry in enumerate(self.entries):
            if index == self.base:
                continue
            name = self.names[index]
            keys, shown = _differing(entry, self.baseline), (_short(entry), _short(self.baseline))
            differences = settings_text.differences(entry, self.baseline, keys, shown)
            if not differences:
                lines.append(t("“{name}” has the same settings as the baseline.", name=name))
                continue
            lines.append(
                t(
                    SENTENCES[self.cost].scenario.id,
                    name=name,
                    differences="; ".join(differences),
                    median=self._against("median", index),
                    cost=self._against(self.cost, index),
                )
            )
        return lines

    def assumptions(self) -> list[list[Assumption]]:
        """The shared settings once, and those that differ for each scenario."""
        written = [entry.written() for entry in self.entries]
        shared = [key for key in KEYS if len({each[key] for each in written}) == 1]
        apart = [key for key in KEYS if key not in shared]
        targets = [place.assumptions(entry) for entry in self.entries]
        same_targets = all(each == targets[0] for each in targets)
        rows = settings_text.assumptions(self.settings, ["months"])
        chosen = t("Your choice") if self.base else t("Default")
        rows.append((t("Baseline scenario"), self.names[self.base], "", chosen))
        rows += settings_text.assumptions(self.baseline, shared)
        rows += targets[0] if same_targets else []
        for name, entry, own in zip(self.names, self.entries, targets, strict=True):
            differing = settings_text.assumptions(entry, apart) + ([] if same_targets else own)
            rows += settings_text.of(name, differing)
        return [rows]

    def _against(self, metric: str, index: int) -> str:
        value, base = self.results[metric][index], self.results[metric][self.base]
        if not (base and math.isfinite(value + base)):
            return amount(metric, value)
        return t("{name} ({unit})", name=amount(metric, value), unit=change(value / base))


def _differing(entry: Entry, baseline: Entry) -> list[str]:
    """A tariff that only follows its place is no difference of its own."""
    chosen = {*entry.changes(), *baseline.changes()}
    return [
        spec.key
        for name, spec in Entry.specs().items()
        if spec.key in KEYS
        and spec.key in chosen
        and getattr(entry, name) != getattr(baseline, name)
    ]


def _short(entry: Entry) -> dict[str, str | float]:
    state = entry.state if entry.state in STATES else t(ENTRY_STATE_NAMES[entry.state])
    return {"quality": trait(entry, "quality"), "state": state}


def amount(metric: str, value: float) -> str:
    """A result with its unit."""
    if math.isinf(value):
        return t("an amount without limit")
    if metric in COST_PAYERS:
        return chf(value)
    if metric == "hours":
        return t("{hours}\u00a0{hours:hour|hours}", hours=about(value))
    return in_months(value)


def _tile(metric: str, value: float) -> str:
    return t("No limit") if math.isinf(value) else amount(metric, value)


def _gap(metric: str, value: float, base: float) -> str:
    """Between two results as `amount` rounds them, so that the three figures add up."""
    in_time = metric in ("median", "mean")
    digits = [int(each < 9.95) if in_time else last_digit(each) for each in (value, base)]
    gap = signed(number(round(value, digits[0]) - round(base, digits[1]), max(*digits, 0)))
    if in_time:
        return t("{months}\u00a0{months:month|months}", months=gap)
    if metric == "hours":
        return t("{hours}\u00a0{hours:hour|hours}", hours=gap)
    figure = gap.lstrip("+−")
    return gap.removesuffix(figure) + t("CHF\u00a0{amount}", amount=figure)


def trait(entry: Entry, key: str) -> str:
    """One setting in a few words."""
    if key == "profile":
        return (
            t("Baseline profile")
            if entry.profile == "baseline"
            else t(PROFILE_NAMES[entry.profile])
        )
    if key == "model":
        return model_text.describe(entry.model)
    if key == "place":
        return t(PLACE_NAMES[entry.place])
    if key == "gender":
        return t(GENDER_NAMES[entry.gender])
    if key == "age":
        return t("Entry at {age}", age=entry.entry_age)
    if key == "state":
        return (
            t("Enters in {state}", state=entry.state)
            if entry.state in STATES
            else wording.entry_state(entry)
        )
    if key == "quality":
        return t("{stars} {stars:star|stars}", stars=entry.quality)
    ((label, value, unit, _),) = settings_text.assumptions(entry, [key])
    return t("{name} {value}", name=label, value=settings_text.with_unit(value, unit))
