"""What can be corrected in each kind of file."""

from collections.abc import Mapping

from components.kit.reading import Choices, Reading
from data import assessments, prevalence_counts
from data.cantons import CANTON_NAMES
from data.care import LEVELS_FROM_0, STATE_NAMES, STATES
from data.messages import Message
from data.populations import told
from data.populations.population import AGE_CLASSES, SCENARIO_NAMES
from data.reading.roles import Role
from data.residents import columns

GENDERS: Choices = {"female": Message("Woman"), "male": Message("Man")}
LEVELS: Choices = {str(n): Message("Level {level}", level=n) for n in map(int, LEVELS_FROM_0)}
DIED, LEFT = Message("They died"), Message("They left alive")
ENDS: Choices = {"died": DIED, "discharged": LEFT, "alive": Message("They were still there")}
STANDINGS: Choices = {
    "resident": Message("They live here"),
    "died": DIED,
    "discharged": LEFT,
    "waiting": Message("They are not admitted yet"),
}
TOTAL: Choices = {"total": Message("Total")}
AGES: Choices = {each: each for each in (*AGE_CLASSES, "80+", "85+", "90+")}
EACH_ROW: Choices = {"1": Message("Each row is one person")}
NOTHING: Choices = {"-": Message("Nothing")}


def _names(roles: Mapping[str, Role]) -> Choices:
    return {key: role.label for key, role in roles.items()}


def _adding_up(roles: Mapping[str, Role]) -> list[str]:
    return [key for key, role in roles.items() if role.adds_up]


LIST = Reading(
    "list",
    "list",
    _names(columns.ROLES),
    {
        "level": LEVELS,
        "state": {state: STATE_NAMES[state] for state in STATES},
        "gender": {**GENDERS, **NOTHING},
        "status": STANDINGS,
        "exit": {"discharged": LEFT, **NOTHING},
        "death": {"died": DIED, **NOTHING},
    },
    repeated=_adding_up(columns.ROLES),
)
RECORDS = Reading(
    "fit",
    "records",
    _names(assessments.ALL_ROLES),
    {"state": {**ENDS, **LEVELS}, "exit-reason": ENDS, "death-date": {"died": DIED, **NOTHING}},
)
COUNTS = Reading(
    "counts",
    "counts",
    _names(prevalence_counts.ROLES),
    {
        "area": {**CANTON_NAMES, **TOTAL},
        "gender": {**GENDERS, **TOTAL},
        "age": {**AGES, **TOTAL},
        "count": {"yes": Message("Yes"), "no": Message("No")},
    },
    {"year": {}, "area": CANTON_NAMES, "gender": GENDERS, "population": EACH_ROW},
    _adding_up(prevalence_counts.ROLES),
)
POPULATION = Reading(
    "import",
    "population",
    _names(told.ROLES),
    {
        "canton": {**CANTON_NAMES, **TOTAL},
        "gender": {**GENDERS, **TOTAL},
        "age": {**AGES, **TOTAL},
        "scenario": SCENARIO_NAMES,
        "split": TOTAL,
    },
    {
        "year": {},
        "canton": CANTON_NAMES,
        "gender": GENDERS,
        "scenario": SCENARIO_NAMES,
        "count": EACH_ROW,
    },
    ("count", "split", "region"),
)
