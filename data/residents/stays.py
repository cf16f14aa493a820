"""Kinds of stay. A list may hold short stays, day guests and tenants beside the residents."""

import re
from collections import Counter
from collections.abc import Iterator

from data import record_words
from data.messages import Message, quoted
from data.reading import captions
from data.reading.captions import Standing
from data.reading.questions import Question
from data.reading.roles import MISSING
from data.reading.words import fold
from data.residents.cells import RowReader
from data.residents.lines import NO_RESIDENTS, REASONS, SHORT_STAYS, Line

MOST_KINDS, FEWEST_CODED, USUAL_SHARE = 12, 20, 0.75
ANSWERS = {
    "here": Message("They live here"),
    "short": Message("They are on a short stay"),
    "other": Message("They are no residents, as day guests or tenants are"),
    "left": Message("They have left or died"),
    "waiting": Message("They are not admitted yet"),
}
_KINDS = {
    "other": captions.stems(
        r"tages(?!satz|tax|pausch) nacht(gast|struktur|aufenth|platz) ambulan spitex \w*wohnung "
        r"betreutes miet(er|end|v) extern[ei]?$ uatp?$ "
        r"(accueil|foyer|centre|hote|structure)s?.de.(jour|nuit) "
        r"appartam appartem logement locata[it] diurn notturn inquilin day$ daycare tenant flat$ "
        "apartment sheltered outpatient"
    ),
    "short": captions.stems(
        "kurz(zeit|aufenth|fristig) ferien entlastung ue?bergang aue?p$ akut tempor "
        "courte?s?.(sej|dur) "
        "vacances$ vacanz repit transit soggiorno.breve breve.(sogg|deg|dur) short respite "
        "holiday convalesc"
    ),
    "here": captions.stems(
        "lang(zeit|fristig) dauer stationar (alters|pflege)?heim$ festeintritt definiti permanen "
        "long(ue)?.?(sej|dur|stay|term) lung[ao].?(deg|sogg|term|dur) ems$ hebergement "
        "casa.(per.)?anziani nursing residential"
    ),
}
# A heading that names a kind of something, unless that thing says nothing of the stay.
_OF_KINDS = re.compile(
    r"((?<!\bp)(?<!\bst)(?<!\bdep)art|typ|form|kategorie|status)\b|\b(type?|tipo(logia)?|categor\w+|kind|statut|stato|regime)\b"
    r"|\b(vertr|contrat|angebot|leistung|prestat|prestaz|service\b|aufenthalt\b|sejour$|stay$)"
    r"|\b(is)?(aktiv|active?|actif|attiv[oa]|anwesend|presente?|im haus|in house|in casa)\b"
)
_OF_OTHER_THINGS = captions.stems(
    r"\w*zimmer bett chambre lit$ camera letto room bed$ kost diat diet ernahr essen aliment repas "
    r"meal \w*versich kranken kasse assur assicur insur cass zivil civil marital konfess religi "
    "zahl paiement pagament payment rea$ reanim impf vaccin blut mobil diagn diabet sprach langu "
    r"\w*arzt medec medic doctor \w*name herkunft von$ vorher bisher fruher provenan provenien "
    "from$ preced previous"
)
_CURRENT = re.compile(r"(is |ist )?(current|aktuell|actuel|attuale)")
_CLOSED = re.compile(
    r"(dossier )?((ab)?geschlossen|clos|cloturee?|chius[oa]|closed)"
    r"|(eintritt|entree|ingresso|admission) (geplant|prevue?|previsto|planned)"
)
_LEGEND = re.compile(r"([^\s,;:=]{1,8})\s*=\s*([^,;=]+)")


def kind_of(text: str) -> str | None:
    """The key in `ANSWERS` for words such as "Tagesgast", "court séjour" or "Langzeit"."""
    words = fold(text[:200])
    return next((kind for kind, pattern in _KINDS.items() if pattern.search(words)), None)


def reason_for(answer: str) -> Message | None:
    """Why people of one of the `ANSWERS` are left out."""
    own = {"short": SHORT_STAYS, "other": NO_RESIDENTS}
    return own.get(answer) or REASONS.get(Standing(answer))


def about_word(key: str, reader: RowReader, column: int, word: str) -> Question:
    """What a word in a column says of people."""
    name = reader.table.name(column)
    text = Message(
        "Column {column} says “{value}” of some people. What does that mean?",
        column=name,
        value=quoted(word),
    )
    if not word:
        text = Message(
            "Column {column} is empty for some people. What does that mean?", column=name
        )
    return Question(key + reader.suffix, text, ANSWERS, word)


def slug(word: str) -> str:
    """A word as part of a question's key."""
    return (
        fold(word).replace(" ", "-")[:30] or "-".join(f"{ord(it):x}" for it in word[:3]) or "empty"
    )


def by_kind(lines: list[Line], reader: RowReader) -> None:
    """An unused column that splits today's rows into kinds of stay decides who counts."""
    legend = dict(_legend(reader))
    for column in reader.unused():
        cells = reader.table.cells(column)
        words = {line: cells.texts[cells.codes[line.at]] for line in lines if line.is_open}
        words = {line: "" if it.casefold() in MISSING else it for line, it in words.items()}
        kinds = {word: kind_of(legend.get(word, word)) for word in sorted({*words.values()})}
        filled = sum(map(bool, words.values())) > 0.8 * len(words)
        heading = fold(reader.table.heading(column))
        if len(kinds) < 2:
            continue
        doubted = _doubted(heading, kinds, filled, len(words))
        if not (doubted := doubted or _rare_codes(heading, Counter(words.values()))):
            continue
        sure = filled and "here" in kinds.values()  # or else "Ferien" may be a resident's holiday
        asked = [word for word in doubted if not (sure and kinds[word])]
        letter = reader.table.letter(column).lower()
        questions = [about_word(f"kind-{letter}-{slug(it)}", reader, column, it) for it in asked]
        meant = {word: kinds[word] for word in doubted}
        meant |= dict(zip(asked, reader.answers.to_all(questions), strict=True))
        if any(map(reason_for, filter(None, meant.values()))):  # else it is still unexplained
            reader.also_used.add(column)
        for line, word in words.items():
            line.reason = reason_for(meant.get(word) or "here")


def _doubted(heading: str, kinds: dict[str, str | None], filled: bool, rows: int) -> list[str]:
    """The words whose people may be no residents."""
    marks = {word: captions.yes_or_no(word) for word in kinds if word}
    if kind_of(heading) and None not in marks.values():  # such as ticks under "Tagesgast"
        return [word for word in kinds if bool(marks.get(word)) != (kind_of(heading) == "here")]
    if _OF_OTHER_THINGS.search(heading):
        return []
    if void := [word for word in kinds if word and _is_void(heading, word)]:
        return void[:MOST_KINDS]
    named = [word for word, kind in kinds.items() if kind not in (None, "here")]
    few = len(kinds) <= min(MOST_KINDS, max(rows // 2, 2))
    telling = "here" in kinds.values() or {*map(captions.standing, kinds)} & REASONS.keys()
    if few and (_OF_KINDS.search(heading) or (filled and telling)):
        return [
            word
            for word, kind in kinds.items()
            if kind != "here" and (kind or not _is_ward(word)) and (word or filled)
        ]
    return [word for word in named if len(word.split()) <= 3 and not re.search(r"\d\.\d", word)][
        :MOST_KINDS
    ]


def _rare_codes(heading: str, counts: Counter[str]) -> list[str]:
    """Nearly everyone has one kind of stay, whereas wards and floors share the people out."""
    (usual, most), *others = counts.most_common()
    is_known = _OF_OTHER_THINGS.search(heading) or (heading[1:] and _is_ward(heading))
    is_flag = all(captions.yes_or_no(word) is not None for word in counts if word)
    are_codes = usual and all(re.fullmatch(r"\w{0,3}", word) for word in counts)
    is_lopsided = counts.total() >= FEWEST_CODED and most >= USUAL_SHARE * counts.total()
    if is_known or is_flag or not (are_codes and is_lopsided) or others[3:]:
        return []
    return sorted(word for word, _ in others if word)


def _is_void(heading: str, word: str) -> bool:
    """Whether it says that the row is cancelled, out of date, closed or only planned."""
    is_outdated = _CURRENT.fullmatch(heading) and captions.yes_or_no(word) is False
    is_brief = len(word.split()) <= 2 or record_words.has(record_words.CANCELLED, heading)
    return bool(
        is_outdated
        or _CLOSED.fullmatch(fold(word))
        or (is_brief and record_words.is_void(heading, word))
    )


def _is_ward(word: str) -> bool:
    return len(word) > 3 and captions.is_part(word)


def _legend(reader: RowReader) -> Iterator[tuple[str, str]]:
    """Codes that a title or a footnote explains, as in "LZ = Langzeit, TS = Tagesstruktur"."""
    for sheet in {block.sheet for block in reader.table.blocks}:
        for text in sheet.texts:
            yield from _LEGEND.findall(text) if "=" in text else ()
