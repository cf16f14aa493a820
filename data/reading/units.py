"""A column that gives each row its own unit, where a reader takes one for the whole table."""

from collections.abc import Iterable, Sequence
from re import Pattern

from data.messages import Message, some
from data.reading.captions import stems
from data.reading.questions import WAIVER, Answers, Label, Question
from data.reading.words import fold

_OF_PEOPLE = (
    "pers(on|$) anzahl absolu assolut nombre numero number count$ effectif",
    "prozent pour.?cent per.?cent anteil taux tasso rate$",
    "(in|en).100$ hundert centain centinaia hundred",
    "(in|en).1.?000$ tausend tsd$ millier migliaia thousand",
)
_OF_TIME = (
    "min(ut|$)",
    "std$ stund h$ heure or[ae]$ hour",
    "tag(lich)?$ jour$ giorno$ da(y|ily)$",
    "woche semaine settiman week",
    "monat mois$ mese$ month",
)
OF_PEOPLE, OF_TIME = ([*map(stems, each)] for each in (_OF_PEOPLE, _OF_TIME))


def ask_if_mixed(
    key: str, column: Label, texts: Iterable[str], known: Sequence[Pattern[str]], answers: Answers
) -> None:
    """Asks if all of a column's texts name `known` units, and not the same."""
    written = sorted({*texts} - {""})
    words = (fold(text.replace("%", " percent")) for text in written)
    if written[1:] and not written[len(known) * 2 :]:
        units = {tuple(bool(unit.search(each)) for unit in known) for each in words}
        if len(units) > 1 and all(map(any, units)):
            text = Message(
                "Column {column} gives several units: {units}. Keep only the rows of one, or "
                "convert the figures in the file. Or do all have the same unit?",
                column=column,
                units=some(written),
            )
            answers.to(Question(f"units-{key}", text, {WAIVER: Message("Yes")}))
