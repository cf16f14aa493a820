"""How the bed forecast did from a chosen year, and how the model's residents match real ones."""

from typing import Annotated

from components import settings_text
from components.settings_text import Assumption
from components.translation import Texts, t
from compute.beds.record import TESTED_YEARS, USUAL_START
from compute.settings import Choice, Settings, Year
from data import sources
from data.messages import Message
from questions.answer import Answer
from questions.beds import record
from questions.evidence import QUESTION, observed


class EvidenceSettings(Settings):
    """The year that the bed forecast is tested from, and how observed residents are grouped."""

    tested_from: Annotated[
        int,
        Year("tested-from", Message("Forecast from the year"), TESTED_YEARS[0], TESTED_YEARS[-1]),
    ] = USUAL_START
    by: Annotated[str, Choice("by", Message("Group residents by"), observed.VARIABLES)] = "gender"


class Evidence(Answer[EvidenceSettings]):
    """The part of the page that follows its controls. `trust` and `models` have the rest."""

    SETTINGS = EvidenceSettings

    def __init__(self, settings: EvidenceSettings) -> None:
        self.settings, self.caveats, self.source = settings, [], t(sources.HOMES)

    def describe(self) -> str:
        return t(QUESTION.title)

    def lead(self) -> str:
        return record.in_view()

    def sentences(self) -> Texts:
        return {"residents": observed.answer()}

    def assumptions(self) -> list[list[Assumption]]:
        sections: tuple[list[str], ...] = (["tested-from"], ["by"], [])
        return [settings_text.assumptions(self.settings, keys) for keys in sections]
