"""Several residents side by side, and how much each input matters."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Annotated, Any, Self

import numpy as np

from compute.markov import DAYS_PER_MONTH, Floats, Stay, Tariff, batch
from compute.models.interface import DRAWS, INTERVAL, Withheld
from compute.models.states import on_common_states
from compute.prices import PAYERS
from compute.resident.scenario import PricedResident
from compute.resident.stays import stay
from compute.settings import Choice, Number, Settings, Text
from compute.stars import MEASURED_PCT, PAPER_PCT
from data import sources
from data.care import PROFILES, STATES, care_hours_per_day
from data.genders import GENDER_NAMES
from data.messages import Message, quoted

MOST_ENTRIES = 7  # a baseline and six against it
LONGEST_NAME = 40
METRIC_NAMES = {
    "cost": Message("Insurer’s lifetime cost"),
    "canton": Message("Canton’s lifetime cost"),
    "resident": Message("Resident’s cost with board"),
    "total": Message("Total cost with board"),
    "median": Message("Median stay"),
    "mean": Message("Mean stay"),
    "hours": Message("Care hours over the stay"),
}
# For each metric that is a cost: whose payments it adds up, and the tariffs that move it most.
COST_PAYERS = {
    "cost": ("insurer",),
    "canton": ("canton",),
    "resident": ("resident", "lodging"),
    "total": PAYERS,
}
COST_TARIFFS = {
    "cost": ("insurer_chf_per_level",),
    "canton": ("care_chf_per_hour", "insurer_chf_per_level", "resident_cap_chf"),
    "resident": ("lodging_chf", "resident_cap_chf"),
    "total": ("care_chf_per_hour", "lodging_chf"),
}
# The published range of each trait. They also make the ready-made comparisons.
RANGES: dict[str, Sequence[Any]] = {
    "profile": PROFILES,
    "gender": tuple(GENDER_NAMES),
    "entry_age": (70, 80, 90),
    "state": STATES,
    "quality": (1, 2, 3, 4, 5),
}
GRID_AGES = tuple(range(65, 106, 5))
_ENTRY_KEY = re.compile(r"([0-9]{1,3})\.(.+)")


class Entry(PricedResident):
    """One scenario of a comparison. Without a name, it is called by what sets it apart."""

    name: Annotated[str, Text("name", Message("Name"), LONGEST_NAME)] = ""


class Comparison(Settings):
    """Scenarios under one horizon. Their keys are numbered: `1.age`, `2.name`."""

    baseline: Annotated[
        int, Number("baseline", Message("Baseline scenario"), 1, MOST_ENTRIES, None, whole=True)
    ] = 1
    metric: Annotated[str, Choice("metric", Message("Compare by"), METRIC_NAMES)] = "cost"
    months: Annotated[
        float, Number("months", Message("Horizon"), 1, 600, Message("months"), sources.ASSUMPTION)
    ] = 120
    entries: tuple[Entry, ...] = (Entry(gender="female"), Entry(gender="male"))

    @classmethod
    def read(cls, pairs: Iterable[tuple[str, object]]) -> tuple[Self, dict[str, Message]]:
        """The numbers give the order, and may have gaps."""
        shared: list[tuple[str, object]] = []
        numbered: dict[int, list[tuple[str, object]]] = {}
        for key, value in pairs:
            if found := _ENTRY_KEY.fullmatch(key):
                numbered.setdefault(int(found[1]), []).append((found[2], value))
            else:
                shared.append((key, value))
        comparison, problems = super().read(shared)
        entries = {}
        for place in sorted(numbered)[:MOST_ENTRIES]:
            entries[place], found_problems = Entry.read(numbered[place])
            problems |= {f"{place}.{key}": problem for key, problem in found_problems.items()}
        if beyond := sorted(numbered)[MOST_ENTRIES:]:
            problems[f"{beyond[0]}.name"] = Message(
                "A comparison holds a baseline and six scenarios, so number {numbers} did not fit.",
                numbers=quoted(", ".join(map(str, beyond))),
            )
        entries = entries or dict(enumerate(comparison.entries, 1))
        if comparison.baseline not in entries and "baseline" in dict(shared):
            problems["baseline"] = Message(
                "There is no scenario {number} to be the baseline.", number=comparison.baseline
            )
        baseline = list(entries).index(comparison.baseline) if comparison.baseline in entries else 0
        return comparison.but(entries=tuple(entries.values()), baseline=baseline + 1), problems

    def written(self) -> dict[str, str]:
        """Every value by its key."""
        return super().written() | self._numbered(entry.written() for entry in self.entries)

    def changes(self) -> dict[str, str]:
        """Each entry keeps its name, even an empty one, to show that it is there."""
        shared = {key: text for key, text in super().changes().items() if "." not in key}
        return shared | self._numbered({"name": "", **entry.changes()} for entry in self.entries)

    @staticmethod
    def _numbered(entries: Iterable[dict[str, str]]) -> dict[str, str]:
        return {
            f"{place}.{key}": text
            for place, entry in enumerate(entries, 1)
            for key, text in entry.items()
        }


class Batch:
    """Results for many entries from one calculation. The first axis is the entries'."""

    def __init__(self, entries: Sequence[Entry], stays: Stay | None = None) -> None:
        self.entries = entries
        self.states = entries[0].local_model.states
        if stays is None:
            self.states, each = on_common_states([(e.local_model.states, stay(e)) for e in entries])
            stays = batch(each)
        self.stays, self.levels = stays, self.states.levels

    def metric(self, name: str) -> Floats:
        """One of `METRIC_NAMES`. A cost without limit is infinite."""
        if name in COST_PAYERS:
            return self._costs(name, None)
        if name == "hours":
            hours_per_month = care_hours_per_day(self.levels) * DAYS_PER_MONTH
            return self.stays.lifetime_months_in_state @ hours_per_month
        return np.asarray(self.stays.median_months if name == "median" else self.stays.mean_months)

    def cumulative_cost(self, months: Floats, metric: str = "cost") -> Floats:
        """One of the costs in `COST_PAYERS`, up to each of `months`."""
        return self._costs(metric, months)

    def _costs(self, metric: str, months: Floats | None) -> Floats:
        """Days at a franc each, once for each way of valuing time, then at each entry's prices."""
        prices = np.array([self._per_day(entry, metric) for entry in self.entries])[:, None]
        valuations = [(entry.growth_pct / 100, entry.discount_pct / 100) for entry in self.entries]
        days = np.zeros((len(self.entries), 1 if months is None else len(months), self.levels.size))
        for growth, discount in set(valuations):
            franc = Tariff(np.ones(self.levels.size), growth=growth, discount=discount)
            rows = np.array([each == (growth, discount) for each in valuations])
            if months is None:
                days[rows, 0] = self.stays.lifetime_cost_by_state(franc)[rows]
            else:
                days[rows] = self.stays.cost_by_state(months, franc)[rows]
        costs = np.asarray((np.where(prices > 0, days, 0) * prices).sum(-1))
        return costs[:, 0] if months is None else costs

    def _per_day(self, entry: Entry, metric: str) -> Floats:
        owed = entry.per_day(self.levels)
        return np.asarray(sum(owed[payer] for payer in COST_PAYERS[metric]))


def interval(entry: Entry, metric: str) -> tuple[float, float] | None:
    """The 95% interval of a result; None unless the model knows its uncertainty."""
    if not entry.model.uncertain:
        return None
    draws = Batch([entry] * DRAWS, stay(entry, DRAWS)).metric(metric)
    low, high = np.quantile(draws, INTERVAL, method="inverted_cdf").tolist()
    return low, high


@dataclass(frozen=True)
class Swing:
    """The least and the greatest result as one input runs through its range."""

    field: str  # or "model." and the name of a covariate
    least: tuple[Entry, float]
    greatest: tuple[Entry, float]


def swings(baseline: Entry, metric: str) -> list[Swing]:
    """Each input moved alone. The ranges of the prices are assumptions.

    The stars have a swing at the paper's strength and at the measured one. The last swing of
    theirs is at the baseline's strength, which may be a third.
    """
    model, specs = baseline.model, Entry.specs()
    ranges = {name: each for name, each in RANGES.items() if specs[name].key not in model.ignored}
    if metric in COST_PAYERS:
        for name in COST_TARIFFS[metric]:
            ranges[name] = [_capped(name, getattr(baseline, name) * by, 2) for by in (0.9, 1.1)]
        for name in ("growth_pct", "discount_pct"):
            ranges[name] = [_capped(name, getattr(baseline, name) + more, 9) for more in (0, 2)]
    for each in model.covariates:
        ends = each.categories or (each.typical[0], each.typical[-1])
        ranges[f"model.{each.name}"] = [model.but(each.name, value) for value in ends]
    others = sorted({PAPER_PCT, MEASURED_PCT} - {baseline.quality_effect_pct})
    starts = [("quality", baseline.but(quality_effect_pct=strength)) for strength in others]
    starts += [(field, baseline) for field in ranges]
    runs = [
        [start.but(**{field.partition(".")[0]: value}) for value in ranges[field]]
        for field, start in starts
    ]
    runs = [[*filter(_has_figures, run)] for run in runs]
    results = iter(Batch([entry for run in runs for entry in run]).metric(metric).tolist())
    found = []
    for (field, _), run in zip(starts, runs, strict=True):
        tried = sorted([(entry, next(results)) for entry in run], key=lambda pair: pair[1])
        found += [Swing(field, tried[0], tried[-1])] if tried else []
    return found


def _has_figures(entry: Entry) -> bool:
    try:
        return entry.model.adaptable or bool(stay(entry))
    except Withheld:
        return False


def _capped(field: str, value: float, decimals: int) -> float:
    spec = Entry.specs()[field]
    assert isinstance(spec, Number)
    return min(round(value, decimals), spec.high)


def age_by_quality(baseline: Entry, metric: str) -> Floats:
    """A metric as (stars, `GRID_AGES`), from one batched calculation."""
    grid = [
        baseline.but(quality=stars, entry_age=age)
        for stars in RANGES["quality"]
        for age in GRID_AGES
    ]
    return Batch(grid).metric(metric).reshape(-1, len(GRID_AGES))
