"""Titles, footnotes and remarks that say the figures are not everyone, or not single persons."""

import re
from collections.abc import Iterable

from data.messages import Message, quoted
from data.populations import captions
from data.reading.questions import WAIVER, Answers, Question
from data.reading.words import fold

_HUNDREDS = re.compile(r"\b(in|en) (100|hundert|centaines|centinaia|hundreds)$")
_THOUSANDS = re.compile(r"^(tausend|tsd|milliers|migliaia|thousands?)$|\b(x|mal) ?1 ?000\b")
_RATES = re.compile(
    r"\b(pro|per|pour|je|auf|sur|ogni) (1 ?0{2,3}( ?000)?|mille|tausend)\b|promille"
    r"|\b(index|indice)\b.* 100|\b(in|en) (prozent|percent|pour ?cent)"
)
_NOT_EVERYONE = re.compile(
    r"privat(en )?haushalt|menages prives|economie domestiche|private households"
    r"|\bmittlere \w* ?\w*bevolkerung|(population|popolazione)( \w+){0,2} (moyenne|media)\b"
    r"|\b(mean|average)( \w+){0,2} population|wirtschaftliche\w* wohn|domicile economique"
    r"|schweizer (staatsang|burger|wohnbev)|nationalite suisse|(cittadini|nazionalita) svizzer"
    r"|swiss (citizens|nationals)|^(\w+ )?(veranderung|variation|variazione|change)\b"
    r"|heimbewohn|bewohn.*heim|\b(in|im) (\w+ ){0,2}\w*heim(en)?\b|\b(en|des) ems\b"
    r"|(resident|pensionnaire).*\b(ems|homes?|medico)\b|cas[ae] (per |di )?(anziani|riposo|cura)"
    r"|(nursing|care) homes?|home residents"
)
_BOTH = re.compile(r"kollekti|collecti|colletti|ausland|etrang|stranier|foreign|in[kc]l|compris")


def unit_in(text: str) -> int | None:
    """The people that a figure of 1 stands for, by this text; 0 if it speaks of rates."""
    words = fold(text[:300])
    if captions.in_thousands(text) or _THOUSANDS.search(words):
        return 1000
    if _HUNDREDS.search(words):
        return 100
    return 0 if _RATES.search(words) or re.search(r"^%$|\b(in|en) ?%|\(%\)|‰", text) else None


def asked_unit(texts: Iterable[str], no_rates: bool, answers: Answers) -> int:
    """The people that each 1 of a table stands for."""
    for text in texts:
        if (unit := unit_in(text)) or (unit == 0 and not no_rates):
            options = {"1": Message("They are numbers of people")}
            options |= {str(unit): Message("Multiply them by {count}", count=unit)} if unit else {}
            what = Message("The table says “{text}”. What are its figures?", text=quoted(text, 120))
            return int(answers.to(answers.asked.get("unit") or Question("unit", what, options)))
    return 1


def ask_about_titles(titles: Iterable[str], answers: Answers) -> None:
    """Such a population is near the right size, so nothing else would show it."""
    for title in titles:
        if _NOT_EVERYONE.search(words := fold(title[:300])) and not _BOTH.search(words):
            text = Message(
                "The table says “{text}”. Carecast needs the whole permanent population on "
                "31 December.",
                text=quoted(title, 120),
            )
            text = Message("{finding} Use it all the same?", finding=text)
            answers.to(Question("everyone", text, {WAIVER: Message("Yes, go on")}))
