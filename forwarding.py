"""Keeps the import paths of earlier releases working. Nothing in Carecast itself may use them.

A moved module is imported once, under its new name, and then stands in `sys.modules` under both.
Once Carecast is installed, the same holds for its folders: `compute` leads to `carecast.compute`,
unless the user has a `compute` of their own.
"""

import sys
from collections.abc import Sequence
from functools import cache
from importlib import import_module
from importlib.machinery import ModuleSpec, SourceFileLoader
from pathlib import Path
from types import ModuleType

# `old module: new module`, which takes its submodules along, or `module:name: module:name`.
# A name whose value has no home any more gives that value.
MOVED: dict[str, str | tuple[str, ...]] = {
    "components.cantons": "components.views.cantons",
    "components.cards": "components.kit.cards",
    "components.chart_tools": "components.charts.toolbar",
    "components.compare": "components.views.compare",
    "components.curves": "components.charts.curves",
    "components.evidence": "components.views.evidence",
    "components.exports.routes": "server.routes.exports",
    "components.facility": "components.views.facility",
    "components.financing": "components.views.financing",
    "components.fit": "components.views.fit",
    "components.fit.routes": "server.routes.fitting",
    "components.form": "components.kit.form",
    "components.guards": "server.guards",
    "components.jobs": "server.jobs",
    "components.language": "server.language",
    "components.lifetime": "components.views.lifetime",
    "components.matching": "components.kit.matching",
    "components.own_model": "components.model_text",
    "components.page_tools": "components.kit.page_tools",
    "components.planning": "components.kit.planning",
    "components.plots": "components.charts.kinds",
    "components.quality": "components.views.quality",
    "components.replies": "server.replies",
    "components.resident": "components.views.resident",
    "components.scenario_files": "components.kit.scenario_files",
    "components.screen": "components.kit.screen",
    "components.shell": "components.kit.shell",
    "components.turns": "server.turns",
    "components.upload": "components.kit.upload",
    "compute.cantons.beds": "compute.beds.results",
    "compute.cantons.homes": "compute.homes",
    "compute.care": "compute.prices",
    "compute.fitted": "compute.models.fitted",
    "compute.geneva.comparison": "compute.resident.comparison",
    "compute.geneva.results": "compute.resident.results",
    "compute.geneva.scenario": "compute.resident.scenario",
    "compute.fitting.occupancy:expected": "compute.fitting.verdict:expected",
    "compute.markov.stay:batch": "compute.markov.combining:batch",
    "compute.markov.stay:mix": "compute.markov.combining:mix",
    "commands.facility:YEARLY": "api.results.facility:YEARLY",
    "components.cantons.fetching:fetch": "server.routes.populations:fetch",
    "components.cantons.fetching:routes": "server.routes.populations:routes",
    "components.facility.wording:caveats": "components.views.facility.caveats:caveats",
    "components.facility.wording:limits": "components.views.facility.caveats:limits",
    "components.financing.editor:calibrate": "server.routes.calibration:calibrate",
    "components.financing.editor:routes": "server.routes.calibration:routes",
    "components.own_model:HOME_AGES": "compute.models.fitted:HOME_AGES",
    "components.own_model:choices": "components.kit.model_choice:choices",
    "components.own_model:control": "components.kit.model_choice:control",
    "components.scenario_files:open_file": "server.routes.scenarios:open_file",
    "components.scenario_files:routes": "server.routes.scenarios:routes",
    "components.scenario_files:save": "server.routes.scenarios:save",
    "components.shell:App": "server.index:App",
    "components.shell:INDEX": "server.index:INDEX",
    "components.shell:PLOTLY": "server.routes.static:PLOTLY",
    "components.shell:routes": "server.routes.static:routes",
    "compute.cache:remembered": "compute.cache:cached",
    "compute.cantons.beds:NoBedForecast": "compute.beds.demand:NoBedForecast",
    "compute.cantons.beds:OBSAN_RESIDENTS": "compute.beds.validation:OBSAN_RESIDENTS",
    "compute.cantons.beds:national_growth": "compute.beds.validation:national_growth",
    "compute.cantons.scenario:BedPlan": "compute.beds:BedPlan",
    "compute.cantons.scenario:COUNTED_YEAR": "compute.homes:COUNTED_YEAR",
    "compute.cantons:BedForecast": "compute.beds.results:BedSeries",
    "compute.cantons:BedPlan": "compute.beds:BedPlan",
    "compute.cantons:plan_beds": "compute.beds:plan_beds",
    "compute.care:STATES": "data.care:STATES",
    "compute.care:STATE_NAMES": "data.care:STATE_NAMES",
    "compute.care:grouped": "data.care:grouped",
    "compute.facility.expected:HAIR": "compute.facility.expected:TOLERANCE",
    "compute.fitted:DRAWS": "compute.models.interface:DRAWS",
    "compute.fitted:ENDLESS": "compute.models.interface:ENDLESS",
    "compute.fitted:INTERVAL": "compute.models.interface:INTERVAL",
    "compute.fitted:LONGEST_MEAN_MONTHS": "compute.models.interface:LONGEST_MEAN_MONTHS",
    "compute.fitted:ModelChoice": "compute.resident.choice:ModelChoice",
    "compute.fitted:Modelled": "compute.resident.choice:Modelled",
    "compute.geneva.model:chain": "compute.resident.stays:chain",
    "compute.geneva.model:entry_mix": "compute.resident.stays:entry_mix",
    "compute.geneva.model:stay": "compute.resident.stays:stay",
    "compute.geneva.scenario:ALL_PROFILES": "data.care:ALL_PROFILES",
    "compute.geneva.scenario:ENTRY_MIX": "data.care:ENTRY_MIX",
    "compute.geneva.scenario:GENDERS": ("female", "male"),
    "compute.geneva.scenario:PROFILES": "data.care:PROFILES",
    "compute.geneva.scenario:PROFILE_DESCRIPTIONS": "data.care:PROFILE_DESCRIPTIONS",
    "compute.geneva:Outlook": "compute.resident:Outlook",
    "compute.geneva:Resident": "compute.resident:Resident",
    "compute.geneva:Scenario": "compute.resident:Scenario",
    "compute.geneva:chain": "compute.resident:chain",
    "compute.geneva:entry_mix": "compute.resident:entry_mix",
    "compute.geneva:outlook": "compute.resident:outlook",
    "compute.geneva:results": "compute.resident:results",
    "compute.geneva:scenario": "compute.resident:scenario",
    "compute.geneva:stay": "compute.resident:stay",
    "compute.progress:unheard": "compute.progress:no_progress",
    "data.models.formats:CARE_STATES": "data.care:STATES",
    "data.populations.population:GENDERS": "data.genders:GENDERS",
    "data.reading.people:LEVELS": "data.care:TOP_LEVEL",
    "data.reading.people:LEVELS_PER_STATE": "data.care:LEVELS_PER_STATE",
    "data.reading.people:state_of_level": "data.care:state_of_level",
    "pages.facility:ASSUMPTIONS": "components.views.facility.controls:ASSUMPTIONS",
    "pages.facility:View": "components.views.facility.view:View",
}
FOLDERS = ("app", "cli", "commands", "components", "compute", "data", "pages")
PREFIX = __name__.removesuffix("forwarding")  # `carecast.` once installed, and empty in a checkout


def install() -> None:
    """Start forwarding. A second call does nothing."""
    if _FINDER not in sys.meta_path:
        sys.meta_path.insert(0, _FINDER)


def _today(module: str) -> str:
    """Where a module is now. Neither name has the prefix."""
    old = module
    while old and old not in MOVED:
        old = old.rpartition(".")[0]
    return f"{MOVED[old]}{module.removeprefix(old)}" if old else module


def _exists(module: str) -> bool:
    """Whether Carecast has a module, found without importing its parents."""
    path = Path(__file__).parent.joinpath(*module.split("."))
    return path.with_suffix(".py").is_file() or (path / "__init__.py").is_file()


@cache
def _moved_names() -> dict[str, dict[str, str | tuple[str, ...]]]:
    """By module of today, what it or the one that it replaced no longer holds."""
    names: dict[str, dict[str, str | tuple[str, ...]]] = {}
    for old, new in MOVED.items():
        module, _, name = old.partition(":")
        if name:
            names.setdefault(_today(module), {})[name] = new
    return names


class _Alias:
    """Loads a module by putting another in its place."""

    def __init__(self, target: str) -> None:
        self._target = target

    def create_module(self, spec: ModuleSpec) -> None:
        return None

    def exec_module(self, module: ModuleType) -> None:
        sys.modules[module.__name__] = import_module(self._target)


class _WithMovedNames(SourceFileLoader):
    """Loads a module as usual, and has it look up the names that left it."""

    def exec_module(self, module: ModuleType) -> None:
        super().exec_module(module)
        moved = _moved_names()[self.name.removeprefix(PREFIX)]

        def look_up(name: str) -> object:
            if name == "__all__" and hasattr(module, "__path__"):
                return list(moved)
            if name not in moved:
                raise AttributeError(f"module {self.name!r} has no attribute {name!r}")
            if not isinstance(new := moved[name], str):
                return new
            home, _, new_name = new.partition(":")
            return getattr(import_module(PREFIX + home), new_name)

        vars(module)["__getattr__"] = look_up
        vars(module).get("__all__", []).extend(moved)


class _Finder:
    """Stands first in `sys.meta_path`, or a submodule of an alias would be loaded a second time."""

    def find_spec(
        self, name: str, path: Sequence[str] | None, target: ModuleType | None = None
    ) -> ModuleSpec | None:
        plain = name.removeprefix(PREFIX)
        if plain.partition(".")[0] not in FOLDERS:
            return None
        if not name.startswith(PREFIX) and self._is_the_users(name, path):
            return None
        if (today := PREFIX + _today(plain)) != name:
            return ModuleSpec(name, _Alias(today)) if _exists(_today(plain)) else None  # type: ignore[arg-type]
        if plain in _moved_names() and (spec := self._usual(name, path)) and spec.origin:
            spec.loader = _WithMovedNames(name, spec.origin)
            return spec
        return None

    def _is_the_users(self, name: str, path: Sequence[str] | None) -> bool:
        """A mere folder, such as `data` with some tables, claims only the modules that it holds."""
        parts = name.split(".")
        for depth in range(1, len(parts)):
            parent = sys.modules.get(".".join(parts[:depth]))
            if getattr(parent, "__file__", None):
                return not getattr(parent, "__name__", "").startswith(PREFIX)
        return self._usual(name, path) is not None

    def _usual(self, name: str, path: Sequence[str] | None) -> ModuleSpec | None:
        others = (each for each in sys.meta_path if each is not self and hasattr(each, "find_spec"))
        return next(filter(None, (each.find_spec(name, path) for each in others)), None)


_FINDER = _Finder()
