"""The registry: every question that Carecast answers, in the order of the navigation.

The pages, the commands, the library, the workspace and the export routes all read it. A question
is a package here. Its `__init__` describes it as `QUESTION` and imports nothing that calculates;
`answer` has its `Answer`, `charts` its `CHARTS`, and `report`, if there is one, its report.
"""

from importlib import import_module

from questions.question import Question

_PACKAGES = (
    "beds",
    "cantons",
    "facility",
    "resident",
    "compare",
    "quality",
    "lifetime",
    "financing",
    "fit",
    "evidence",
)
QUESTIONS: tuple[Question, ...] = tuple(
    import_module(f".{name}", __package__).QUESTION for name in _PACKAGES
)
CALLED = {each.call: each for each in QUESTIONS if each.call}  # by their command
