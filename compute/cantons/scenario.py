"""What a planner chooses on the canton page."""

from dataclasses import dataclass
from typing import Annotated, Any

from compute.cantons.prevalence import OUTCOME_NAMES
from compute.places import AnyPlace
from compute.settings import Choice, Settings, Spec
from data.cantons import COUNTRY
from data.messages import Message
from data.models import store
from data.models.formats import PrevalenceModel
from data.populations.official import OFFICIAL
from data.populations.population import SCENARIO_NAMES, Population

PUBLISHED = "published"
AGEING_NAMES = {
    "cohorts": Message("Birth cohorts"),
    "classes": Message("Each age class grows as in its canton"),
}


@dataclass(frozen=True, eq=False)
class Name(Spec):
    """Text that names something kept elsewhere."""

    def read(self, value: object) -> str:
        return str(value).strip()


@dataclass(frozen=True, eq=False)
class Prevalence(Spec):
    """The paper's, or the id of a saved one."""

    def read(self, value: object) -> str | None:
        id = str(value or PUBLISHED).strip()
        return None if id == PUBLISHED else store.load(PrevalenceModel, id).id

    def write(self, value: Any) -> str:
        return str(value or PUBLISHED)


class Basis(Settings):
    """Where, and on which population."""

    population: Annotated[str, Name("population", Message("Population"))] = OFFICIAL
    prevalence: Annotated[str | None, Prevalence("prevalence", Message("Prevalence"))] = None
    area: Annotated[str, AnyPlace("canton", Message("Place"))] = COUNTRY
    scenario: Annotated[str, Choice("scenario", Message("Population scenario"), SCENARIO_NAMES)] = (
        "reference"
    )
    ageing: Annotated[
        str, Choice("ageing", Message("Ageing of imported regions"), AGEING_NAMES)
    ] = "cohorts"

    def follows_cohorts(self, population: Population) -> bool:
        """Whether a table's regions do, after its last year. That takes its ages from 50 up."""
        return self.ageing == "cohorts" and population.younger is not None


class Selection(Basis):
    """Whom to count."""

    outcome: Annotated[str, Choice("outcome", Message("Who is counted"), OUTCOME_NAMES)] = "total"
