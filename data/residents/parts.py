"""A list in several parts, on sheets or under subheadings: which of them hold today's residents."""

from collections import defaultdict
from datetime import date
from itertools import combinations

from data.messages import Message, quoted, some
from data.reading import captions, people
from data.reading.account import REPEATS, TOTALS
from data.reading.blocks import Block, standing_of
from data.reading.captions import Standing
from data.reading.document import Document
from data.reading.questions import Label, Question
from data.reading.words import fold
from data.residents.lines import EARLIER, REASONS, WHO, Line
from data.residents.stays import ANSWERS, kind_of, reason_for

Parts = dict[Block, list[Line]]


def leave_out_absent(document: Document) -> None:
    """Blocks such as "Ausgetreten" or "Liste d’attente", if there are others."""
    blocks = _blocks(document)
    if any(standing_of(each) not in REASONS for each in blocks):
        for standing, reason in REASONS.items():
            document.leave_out_blocks([b for b in blocks if standing_of(b) is standing], reason)


def ask_about_unknown(document: Document) -> None:
    """Names that say nothing are wards if all are like that. Beside other parts, they are asked."""
    names = _names(_blocks(document))
    unknown = [
        block for block, own in names.items() if own and not (_is_plain(own[-1]) or _is_ward(own))
    ]
    guests = [block for block, own in names.items() if {*map(kind_of, own)} - {None, "here"}]
    unknown = [
        block
        for block in names
        if block in guests or (block in unknown and len(unknown) < len(names))
    ]
    questions = {
        block: Question(
            f"part-{[*names].index(block) + 1}",
            Message("Who is listed under “{name}”?", name=quoted(document.label(block))),
            ANSWERS,
            lasting=False,
        )
        for block in unknown
    }
    for block, answer in zip(
        questions, document.answers.to_all([*questions.values()]), strict=True
    ):
        if reason := reason_for(answer):
            document.leave_out_blocks([block], reason)


def count_each_once(document: Document, lines: list[Line], today: date) -> None:
    """Parts may be counts at different times, or one may repeat the others."""
    parts: Parts = defaultdict(list)
    for line in lines:
        parts[line.block].append(line)
    if len(parts) < 2:
        return
    names = _names([*parts])
    planned = [b for b in parts if captions.PLANNED.search(fold(" ".join(names[b])))]
    times = {b: t for b in parts if (t := next(filter(None, map(captions.when, names[b])), None))}
    times = {} if planned else times  # a budget is later than the count, so the user chooses
    if len({*times.values()}) > 1 and not any(line.text("from") for line in lines):
        _keep_latest(document, parts, times, today)
    parts = {block: own for block, own in parts.items() if any(line.count for line in own)}
    sizes = {block: sum(line.count for line in own) for block, own in parts.items()}
    wholes = [block for block in parts if any(map(captions.is_whole, names[block]))]
    listed = [block for block, own in parts.items() if not _is_summary(own)]
    if listed and len(listed) < len(parts):
        wholes = [block for block in parts if block not in listed]
    rest = sum(size for block, size in sizes.items() if block not in wholes)
    if rest and rest in (sum(sizes[block] for block in wholes), *map(sizes.get, wholes)):
        _leave_out([parts.pop(block) for block in wholes], TOTALS)
        wholes = []
    # Nothing in a summary shows whom it counts, so it must be named as a ward or the like.
    unnamed = not listed and not all(any(map(_is_plain, names[block])) for block in parts)
    if len(parts) > 1 and not _without_repeats(parts, unnamed or (bool(wholes) and bool(rest))):
        options: dict[str, Label] = {
            str(at): quoted(document.label(block)) for at, block in enumerate(parts, 1)
        }
        options["all"] = Message("All of them: they are different people")
        main = [block for block in parts if block in document.main.blocks]
        if 1 < len(main) < len(parts):
            names_of_main = some([*map(document.label, main)])
            options["main"] = Message("The sum of {names}", names=names_of_main)
        text = Message("Several parts of the file seem to count the same people. Which one counts?")
        if (answer := document.answers.to(Question("part", text, options, lasting=False))) != "all":
            kept = main if answer == "main" else [[*parts][int(answer) - 1]]
            _leave_out([own for block, own in parts.items() if block not in kept], REPEATS)


def _blocks(document: Document) -> list[Block]:
    return [block for table in document.tables for block in table.blocks]


def _names(blocks: list[Block]) -> dict[Block, list[str]]:
    """What sets each block apart: its sheet's name and its captions, unless all have them."""
    names = {block: [block.sheet.name, *block.captions] for block in blocks}
    shared = set.intersection(*map(set, names.values())) if blocks else set()
    return {block: [name for name in own if name not in shared] for block, own in names.items()}


def _is_plain(name: str) -> bool:
    """Whether it names residents, or a part of them."""
    known = captions.standing(name) is Standing.HERE or captions.is_whole(name)
    known = known or kind_of(name) == "here"
    split = people.gender_word(name) or people.level(name, bare=True) is not None
    return bool(
        known or split or (captions.when(name) and _only_a_date(name)) or captions.is_part(name)
    )


def _only_a_date(name: str) -> bool:
    words = [word for word in name.split() if not captions.when(word)]
    return all(word.casefold() in ("stand", "per", "état", "au", "stato", "al") for word in words)


def _is_ward(names: list[str]) -> bool:
    """A ward's sheet may have any title."""
    return _is_plain(names[0]) and len(names) > 1 and names[0].casefold() in names[-1].casefold()


def _is_summary(lines: list[Line]) -> bool:
    return any(
        (len(it.residents) > 1 and not it.text("gender")) or it.text("count") for it in lines
    )


def _people(lines: list[Line]) -> dict[tuple[str, ...], Line]:
    return {line.who: line for line in lines if line.who and line.count}


def _leave_out(parts: list[list[Line]], reason: Message) -> None:
    for lines in parts:
        for line in lines:
            line.reason, line.problem = line.reason or reason, None


def _keep_latest(
    document: Document, parts: Parts, times: dict[Block, tuple[int, int, int]], today: date
) -> None:
    """If nobody stands in two of them, they may as well be the admissions of each year."""
    latest = captions.latest([*times.values()], today)
    named = [{line.who for line in parts[block]} - {None} for block in times]
    if all(named) and not any(a & b for a, b in combinations(named, 2)):
        text = Message(
            "The parts of the file are for different times, but nobody stands in two of them. "
            "Which rows are today’s residents?"
        )
        options = {"all": Message("All rows"), "latest": Message("Only the latest")}
        if document.answers.to(Question("times", text, options)) == "all":
            return
    _leave_out([parts[block] for block, time in times.items() if time != latest], EARLIER)


def _share_names(parts: Parts) -> bool:
    """Parts with other columns, such as a list of diets, are compared by what both have."""
    for one, other in combinations(parts.values(), 2):
        roles = [role for role in WHO if role in one[0].cells and role in other[0].cells]
        a, b = ({tuple(map(it.text, roles)) for it in own if it.count} for own in (one, other))
        alike = one[0].cells.keys() == other[0].cells.keys()
        if roles and len(a & b) >= (min(len(a), len(b)) / 2 if alike else 1):
            return True
    return False


def _without_repeats(parts: Parts, doubtful: bool) -> bool:
    """Counts once whoever stands in two parts alike. False if the parts cannot be told apart so."""
    if len({frozenset(own[0].cells.keys() & {*WHO}) for own in parts.values()} - {frozenset()}) > 1:
        return not doubtful and not _share_names(parts)
    named = sorted(map(_people, parts.values()), key=len, reverse=True)
    alike = all(
        who in named[0] and named[0][who].residents == line.residents
        for part in named[1:]
        for who, line in part.items()
    )
    if all(named) and alike:
        _leave_out([[*part.values()] for part in named[1:]], REPEATS)
        return True
    shared = [(a, b, a.keys() & b.keys()) for a, b in combinations(named, 2)]
    if doubtful or any(both and 2 * len(both) >= len(b) for _, b, both in shared):
        return False
    for a, b, both in shared:
        for who in both:
            if b[who].text("birth") and a[who].residents == b[who].residents:
                b[who].reason = REPEATS
            elif b[who].text("birth") or b[who].text("id"):
                b[who].problem = Message("An earlier row is of the same person.")
    return True
