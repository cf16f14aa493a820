"""What the columns of a table of counts can hold."""

import re
from collections.abc import Callable, Hashable

from data.cantons import CANTONS
from data.messages import Message
from data.populations import ages, labels
from data.reading import people, values
from data.reading.grid import Cells
from data.reading.roles import Fit, Role

NOBODY = ("-", "–", "—")  # as the statistics office writes 0


def _a_count(text: str) -> float | None:
    return 0 if text in NOBODY else values.a_number(text.removesuffix("%"))


def is_rate(heading: str) -> bool:
    """Whether its figures are shares, or per so many people."""
    return labels.is_share(heading) or bool(re.search(r"\b(pro|per|pour|je) 1|‰", heading))


def _unless_a_rate(heading: str, _: Cells) -> Fit:
    return Fit.HEADING_ALONE if is_rate(heading) else Fit.HEADING_AND_VALUES


def _word_for(read: Callable[[str], Hashable]) -> Callable[[str], str | None]:
    """Finds the part of a caption that `read` understands."""

    def found(caption: str) -> str | None:
        known = (each for each in (caption, *re.split(r"[\s,:]+", caption)) if len(each) > 1)
        return next((each for each in known if read(each) not in (None, *SUMS)), None)

    return found


KEYS, FIGURES = ("area", "year", "gender", "age"), ("count", "population")
SUMS = (labels.TOTAL, labels.OTHER, people.UNSTATED)
ROLES = {
    "area": Role(
        Message("Area"),
        ",".join(labels.COLUMN_NAMES["canton"])
        + ", area, region, gebiet, bezirk, district, distretto, territoire, territorio",
        in_caption=lambda text: (
            text
            if labels.canton(text) in CANTONS
            else _word_for(
                lambda word: labels.canton(word) if len(word) > 2 or word.isupper() else None
            )(text)
        ),
    ),
    "year": Role(
        Message("Year"),
        "jahr, année, anno, year",
        read=labels.year,
        in_caption=_word_for(labels.year),
    ),
    "gender": Role(
        Message("Gender"),
        ",".join(labels.COLUMN_NAMES["gender"]),
        shown_by=values.are_genders,
        in_caption=_word_for(labels.gender),
    ),
    "age": Role(
        Message("Age"),
        ",".join(labels.COLUMN_NAMES["age"]) + ", classe d’âge, groupe d’âge, classe di età",
        r"^(alter|age|classe|eta)|\bd (ages?|eta)$",
        ages.in_age_column,
        shown_by=lambda cells: {"65-69", "70-74", "75-79"} <= {*cells.texts},
    ),
    "count": Role(
        Message("People in need of care"),
        "count, cases, recipients, dependent, residents, in care, anzahl, fälle, bezüger, bewohner,"
        "pflegebedürftige, nombre, cas, bénéficiaires, résidents, numero, casi, beneficiari, "
        "ospiti",
        r"pflegebedurf|bezuger|bezieh|bewohne|klient|dependant|beneficia|dipendent|in need|in care",
        _a_count,
        at_best=_unless_a_rate,
        adds_up=True,
    ),
    "population": Role(
        Message("inhabitants::Population"),
        "population, pop, inhabitants, bevölkerung, wohnbevölkerung, einwohner, habitants,"
        "popolazione, abitanti, ständige wohnbevölkerung, population résidante permanente,"
        "popolazione residente permanente",
        r"bevoe?lkerung|\beinw|population|popolazione|abitant",
        _a_count,
        at_best=_unless_a_rate,
        adds_up=True,
    ),
}
