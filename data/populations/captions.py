"""What a sheet's name, titles and subheadings say about the rows under them."""

import re
from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import lru_cache

from data.cantons import canton_code
from data.messages import Message, quoted
from data.populations import groups, labels, phrases
from data.populations.labels import TOTAL, WANTED, Facts
from data.populations.phrases import WORDING
from data.populations.places import NAMESAKES
from data.populations.splits import SHEETS, SPLIT, SUBHEADINGS, Parts, Split
from data.reading.captions import days_in, is_footnote
from data.reading.words import fold

GROUP, LABEL = "group", "label"  # what a caption may give beside the roles of a key
_ROLES = ("scenario", "year", "canton", "gender")
_THOUSAND = r"(1 ?000s?|000s?|tsd|tausend(en)?|thousands?|milliers|migliaia)"
_THOUSANDS = re.compile(rf"\b(in|en) {_THOUSAND}\b|[(\[](x ?)?{_THOUSAND}[)\]]")
_NOT_PERSONS = re.compile(
    _THOUSANDS.pattern
    + r"|\b(in|en) (prozent|percent\w*)\b|\ben pour.?cent|\b1 ?000 person|\b(in|en) ?%|\(%\)"
)
_FIRST_OF_JANUARY = re.compile(
    r"\b(bestand|\w*bevolkerung\w*|population|popolazione|effectif|stock)"
    r"( (am|per|zum|au|le|al|il|on|at|as|of|resid\w+|permanente?))* "
    r"0?1(er|st|o)? (0?1|jan\w*|gennaio)\b"
)
_ONLY_FOREIGN = re.compile(r"\b(auslandische|etrangere|straniera|foreign)\b")
_CANTON = re.compile(r"\b(?:kantons?|kt|cantone?) (?:(?:de|du|di|dei|del|des|of|d) )?(.*)")
_APART = re.compile(r"[,;:]| [-–] | (?:im|in|en|du|nel|nei|dans le|dans les) ")
_ISSUED = re.compile(
    r"\b(\w*jahrbuch|annua[ir]+[eo]|yearbook|ausgabe|edi[tz]ione?|pubb?li|veroffentl|erschien|paru"
    r"|erstellt|gedruckt|imprim|stampa|printed|export|extrai|estratt|abgerufen)"
    r"\w*( \w+){0,3} \d{4}\b"
)
_AND = re.compile(r"\b(und|et|e|and)\b")


def objection(text: str, has_measure: bool, has_nationality: bool) -> Message | None:
    """Why figures under this text are not the population, unless their labels say more."""
    if found := _NOT_PERSONS.search(_unpunctuated(text)):
        said = Message("The table says “{unit}”, but it must count single persons.", unit=found[0])
        way = Message("To use it all the same, give a column its role, as with role:E=count.")
        return Message("{sentence} {next}", sentence=said, next=way)
    early = not has_measure and _FIRST_OF_JANUARY.search(fold(text))
    if early or (not has_nationality and _ONLY_FOREIGN.search(fold(text))):
        return Message(
            "The table says “{text}”. Carecast needs the whole permanent population on "
            "31 December.",
            text=quoted(text, 120),
        )
    return None


def possible_years(years: frozenset[Hashable], titles: Sequence[str]) -> frozenset[Hashable]:
    """A year that only dates the publication or the export may follow the one that is counted."""
    year, naming = min(years, key=str), [it for it in titles if mentioned(it).get("year") == years]
    if len(years) > 1 or not isinstance(year, int) or not naming:
        return years

    def dates_the_file(title: str) -> bool:
        days = {(day.month, day.day) for day in days_in(title)}
        return (12, 31) not in days and bool(days or "©" in title or _ISSUED.search(fold(title)))

    return frozenset(range(year - 2, year + 1)) if all(map(dates_the_file, naming)) else years


def in_thousands(heading: str) -> bool:
    """Whether the figures under it count thousands of people."""
    return bool(_THOUSANDS.search(_unpunctuated(heading)))


def _unpunctuated(text: str) -> str:
    return re.sub(r"['’.,]", "", text.casefold())


def lists_several(text: str) -> bool:
    """Whether it joins things with an "and"."""
    return bool(_AND.search(fold(text)))


@lru_cache(maxsize=4096)
def mentioned(text: str) -> dict[str, frozenset[Hashable]]:
    """By role, what running text speaks of, as in "Kanton Uri: weibliche Bevölkerung 2024"."""
    found = phrases.in_title(text)
    found |= {"gender": {*phrases.genders_in(text)}, "canton": {*_cantons(text)}}
    return {role: frozenset(values) for role, values in found.items() if values}


def _cantons(text: str) -> set[str]:
    words = found[1].split() if (found := _CANTON.search(fold(text[:300]))) else []
    codes = (canton_code(" ".join(words[:length])) for length in (3, 2, 1))
    # "Kanton so ..." names none, but "Kanton SO" does.
    named = {code for code in codes if code and (len(words[0]) > 2 or code in text)}
    return named or set(_set_apart(text[:300]))


def _set_apart(title: str) -> Iterator[str]:
    """As in "Population par âge, Jura, 2024". "Zug" could be the town."""
    if labels.COUNT_WORDS.isdisjoint(fold(title).split()):
        return
    for part in _APART.split(title):
        name = re.sub(r"[\d.\s–-]+$", "", part).strip()
        if (code := canton_code(name)) and (
            name == code or (len(name) > 2 and code not in NAMESAKES)
        ):
            yield code


@lru_cache(maxsize=4096)
def stated(text: str) -> Facts | None:
    """What a caption says if it is understood whole, as "Frauen 2024" is."""
    if _NOT_PERSONS.search(text.casefold()):
        return None
    if groups.is_part(text) and not labels.is_country(text):
        return {GROUP: text}
    facts = phrases.heading_facts(text)
    if facts is None or ("measure" in facts and lists_several(text)):
        return None
    if labels.is_country(text):
        return {"canton": TOTAL}
    if "measure" in facts and len(text.split()) > 5:
        return None
    own = {role: facts[role] for role in (*_ROLES, "measure", TOTAL) if role in facts}
    if "nationality" in facts:
        own[GROUP] = str(facts.get(WORDING, TOTAL))
    return own if own or not facts else None


@dataclass(frozen=True)
class Setting:
    """What is in force for a row. Where captions mention several values, `facts` holds them all."""

    facts: dict[str, frozenset[Hashable]] = field(default_factory=dict)
    labels: dict[Split, str] = field(default_factory=dict)
    titles: tuple[str, ...] = ()  # that may object to the whole table
    nearest: tuple[str, ...] = ()  # that may object to the rows up to the next subheading
    earlier: tuple[str, ...] = ()  # what the captions above the last rows gave, the nearest last
    since: tuple[str, ...] = ()  # and those below them

    def after_rows(self) -> "Setting":
        """Once some rows have been counted under it."""
        return replace(self, earlier=(*self.earlier[-20:], *self.since), since=())

    @property
    def parts(self) -> Parts:
        """The labels that tell these rows from others."""
        return tuple(self.labels.items())


class Captions:
    """All captions of a file. A bare "Total" is one of whatever the others run through."""

    def __init__(self, sheets: Iterable[str], others: Iterable[str]) -> None:
        sheets, others = set(sheets), set(others)
        self._several = len(sheets) > 1
        self._varied = {True: _varied(sheets), False: _varied(others)}
        self._foreign = any(groups.group(text) == "foreign" for text in sheets | others)

    def of_sheet(self, name: str) -> Setting:
        """Before its first title."""
        setting = self._under(Setting(), [name], is_sheet=True)
        own = {split: label for split, label in setting.labels.items() if split.role}
        return Setting(setting.facts, own | {Split(SHEETS): name} if self._several else own)

    def under_titles(
        self, setting: Setting, titles: Sequence[str], sheet: str, below: Sequence[str]
    ) -> Setting:
        """A sheet's name that is understood whole goes before what titles only mention.

        `below` are the subheadings right under the table's headings.
        """
        new = self._under(setting, titles, below=below)
        named = {
            role: setting.facts[role]
            for role in stated(sheet) or {}
            if role in setting.facts and not any(role in (stated(each) or {}) for each in titles)
        }
        own, titled = mentioned(sheet).get("year", frozenset()), new.facts.get("year", frozenset())
        if own and own.isdisjoint(titled):  # neither is sure, so that it is asked
            named.setdefault("year", own | titled)
        return replace(new, facts=new.facts | named, titles=(sheet, *titles), nearest=())

    def under(self, setting: Setting, subheadings: Sequence[str]) -> Setting:
        """After some subheadings in a row."""
        texts = [text for text in subheadings if not is_footnote(text) or stated(text)]
        if not texts:
            return setting
        new = self._under(setting, texts)
        is_fresh = any((stated(text) or {}).get("measure") == WANTED for text in texts)
        return replace(new, titles=() if is_fresh else setting.titles, nearest=tuple(texts))

    def _under(
        self,
        setting: Setting,
        texts: Sequence[str],
        below: Sequence[str] = (),
        is_sheet: bool = False,
    ) -> Setting:
        facts, own, since = dict(setting.facts), dict(setting.labels), [*setting.since]
        spoken: dict[str, frozenset[Hashable]] = defaultdict(frozenset)
        for text in texts:
            for role, values in mentioned(text).items():
                spoken[role] |= values
        if "year" in spoken:  # a date such as 30.06.24 gives no year, but casts doubt on another
            spoken["year"] |= {day.year for text in texts for day in days_in(text)}
        for role, values in spoken.items():
            if not (role in facts and facts[role] < values):
                facts[role] = values
        beside = {*since, *(role for text in (*texts, *below) for role in self._stated(text) or {})}
        for text in texts:
            said = {LABEL: text} if (whole := self._stated(text)) is None else dict(whole)
            if said.pop(TOTAL, None):
                said[_totalled(setting.earlier, self._varied[is_sheet], beside)] = TOTAL
                beside |= said.keys()
            since += [*said, *(role for role in mentioned(text) if role not in said)]
            if (part := said.pop(GROUP, None)) is not None:
                split = Split(f"{SHEETS if is_sheet else SUBHEADINGS}-part", role=SPLIT)
                own[split] = text if part == TOTAL else str(part)
            if said.pop(LABEL, None) or said.get("canton") in NAMESAKES:  # "Zug" may be a commune
                own[Split(SUBHEADINGS)] = text
            facts |= {role: frozenset({value}) for role, value in said.items()}
        if len(years := {(stated(text) or {}).get("year") for text in texts} - {None, TOTAL}) > 1:
            facts["year"] = frozenset(years)
        return Setting(facts, own, earlier=setting.earlier, since=tuple(since))

    def _stated(self, text: str) -> Facts | None:
        return {GROUP: text} if self._foreign and labels.is_country(text) else stated(text)


def _totalled(earlier: Sequence[str], varied: Sequence[str], beside: set[str]) -> str:
    """What a bare "Total" sums: what changed last, unless a caption next to it gives that."""
    before = [role for role in earlier if role not in (*beside, "measure")]
    if before[-2:] == [LABEL, LABEL]:
        return LABEL
    if before and before[-1] != LABEL:
        return before[-1]
    open_ = [role for role in varied if role not in beside]
    return next((role for role in before[::-1] if role in open_), open_[0] if open_ else LABEL)


def _varied(texts: Iterable[str]) -> list[str]:
    """The roles for which the texts give several values, the likeliest to have a total first."""
    values: dict[str, set[Hashable]] = defaultdict(set)
    for text in texts:
        sure = {role: min(each, key=str) for role, each in mentioned(text).items() if len(each) < 2}
        for role, value in (sure | (stated(text) or {})).items():
            values[role] |= {value} - {TOTAL}
    return [
        role for role in ("gender", GROUP, "canton", "year") if len(values[role]) > (role != GROUP)
    ]
