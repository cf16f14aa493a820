"""What is said about the place of a resident."""

from components import model_text
from components.settings_text import Assumption
from components.translation import percent, t
from compute.models.calibration import LEAVING_SHARE
from compute.places import STUDY, place_of
from compute.resident import Resident
from data import sources


def name(resident: Resident) -> str:
    """What an answer is about. A model that does not follow the place takes only its tariffs."""
    model, place = resident.model, place_of(resident.place).name
    if model.adaptable:
        return t(place)
    if resident.place == STUDY:
        return t(model.name)
    return t("{name} (tariffs: {place})", name=model.name, place=place)


def described(resident: Resident) -> list[str]:
    """For the line that describes a resident. The study goes without saying."""
    if resident.place == STUDY:
        return []
    place = place_of(resident.place).name
    return [t(place) if resident.is_calibrated else t("Tariffs: {place}", place=place)]


def caveats(resident: Resident) -> list[str]:
    """What is not the place's own."""
    if resident.place == STUDY:
        return []
    if not resident.is_calibrated:
        return [
            t(
                "“{name}” is used as it is. The place gives only the tariffs, under today’s rules.",
                name=resident.model.name,
            )
        ]
    return [
        t(
            "Differences between profiles and entry states remain Geneva’s. Of all stays, {share} "
            "end alive, as nationally. Payers follow today’s rules.",
            share=percent(LEAVING_SHARE),
        )
    ]


def cited(resident: Resident) -> list[str]:
    """The sources for a chart's foot."""
    lines = [model_text.source(resident.model)]
    if resident.place != STUDY:
        lines.append(t(sources.HOMES_2024))
    if resident.is_calibrated:
        lines.append(t(sources.LEAVING))
    return lines


def assumptions(resident: Resident) -> list[Assumption]:
    """What the rates were calibrated to, for an export."""
    if not resident.is_calibrated:
        return []
    homes, counted = place_of(resident.place).homes, t(sources.HOMES_2024)
    return [
        (t("Mean stay of all residents"), round(homes.mean_stay_years, 2), t("years"), counted),
        (t("Mean care level of all residents"), round(homes.mean_level, 2), "", counted),
        (t("Stays that end alive"), round(100 * LEAVING_SHARE), t("%"), t(sources.LEAVING)),
    ]
