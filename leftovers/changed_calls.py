"""What takes other arguments than in an earlier release. `forwarding` explains the entries."""

from collections.abc import Callable
from typing import Any

CALLS = {
    "compute.beds.results:BedForecast.__init__": "leftovers.planning:bed_forecast",
    "compute.facility.expected:Course.__init__": "leftovers.planning:course",
    "compute.facility.series:Series.__init__": "leftovers.planning:series",
    "compute.fitting.checking:Checked.__init__": "leftovers.fitting:checked",
    "compute.fitting.covariates:Variable.design": "leftovers.fitting:design",
    "compute.fitting.covariates:Variable.read": "leftovers.fitting:variable",
    "compute.fitting.panel:Panel.__init__": "leftovers.fitting:panel",
    "compute.fitting.problem:Problem.at": "leftovers.fitting:at",
    "compute.fitting.records:Records.__init__": "leftovers.fitting:records",
    "compute.fitting.records:open_file": "leftovers.fitting:open_file",
    "compute.fitting.states:read_states": "leftovers.fitting:states_in",
    "compute.stars:at_quality": "leftovers.models:at_quality",
    "data.populations.columns:Columns.__init__": "leftovers.populations:columns",
    "data.populations.columns:understand": "leftovers.populations:understand",
    "data.populations.counts:Count.__new__": "leftovers.populations:count",
    "data.populations.counts:Counts.__init__": "leftovers.populations:counts",
    "data.populations.importing:Reading.__init__": "leftovers.readings:of_population",
    "data.populations.splits:Split.__new__": "leftovers.populations:split",
    "data.prevalence_counts:Counts.__init__": "leftovers.readings:of_prevalence",
    "data.reading.layout:Table.__init__": "leftovers.layout:table",
    "data.residents.listing:Reading.__init__": "leftovers.readings:of_list",
    "data.residents.listing:open_list": "leftovers.residents:open_list",
    "data.residents.listing:read_list": "leftovers.residents:read_list",
}

# Where an earlier call fits today's arguments too, what tells it. Each gets the arguments by
# today's names. Carecast itself always opens a file with `answers`.
TOLD_BY: dict[str, Callable[[dict[str, Any]], bool]] = {
    "leftovers.fitting:open_file": lambda given: "answers" not in given,
    "leftovers.fitting:variable": lambda given: not hasattr(given.get("cells"), "codes"),
    "leftovers.layout:table": lambda given: hasattr(given.get("rows"), "__index__"),
    "leftovers.populations:columns": lambda given: isinstance(given.get("over"), dict),
    "leftovers.populations:split": lambda given: (
        given["column"] in (None, "nationality", "split")
        if "column" in given
        else "role" in given and not given.get("key", "").startswith(("head", "sheets", "titles"))
    ),
    "leftovers.residents:open_list": lambda given: "answers" not in given,
    "leftovers.residents:read_list": lambda given: getattr(
        getattr(given.get("listing"), "columns", None), "is_unread", False
    ),
}
