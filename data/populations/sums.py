"""From labelled counts to those that make up each place, gender and age, with nobody twice.

A split's total is taken where the file has it. Without one, its parts are added up if they are
known to be everyone. Anything else is asked.
"""

import math
from collections import Counter, defaultdict
from collections.abc import Collection, Hashable, Iterable
from itertools import chain
from typing import NamedTuple

from data.messages import InputError, Message, some
from data.populations import doubts, groups, labels, repeats, rivals, split_questions
from data.populations.counts import Count, Key
from data.populations.groups import SWISS_AND_FOREIGN
from data.populations.labels import TOTAL
from data.populations.places import Area
from data.populations.refusals import who
from data.populations.split_questions import MOST_OPTIONS, PREFER, REGIONS, SUM
from data.populations.splits import ADDED, NATIONALITY, SPLIT, Parts, Split
from data.populations.told import COUNT
from data.reading.layout import is_figure
from data.reading.questions import Answers
from data.reading.words import fold

FEW = 20  # where no more are to be expected, there may well be nobody

Groups = dict[Key, list[Count]]


class Choice(NamedTuple):
    """Which of the counts of one key are added up: their places, and what each stands for."""

    kept: dict[int, tuple[Hashable, ...]]
    summed: tuple[tuple[Split, frozenset[str]], ...]


class _Told(NamedTuple):
    """The user's answer about some labels of a split: those to keep, and whether as regions."""

    split: Split
    found: set[str]
    kept: frozenset[str]
    as_regions: bool
    spared: Collection[int] = ()  # the years that lack the kept label, and so keep their own

    def applied(self, counts: Iterable[Count], declined: list[Count]) -> list[Count]:
        """The counts that it leaves. The others are added to `declined`."""
        left: list[Count] = []
        for count in counts:
            label = None if count.key[1] in self.spared else dict(count.parts).get(self.split)
            if label in self.found and self.as_regions:
                area = Area(count.key[2], str(label))
                parts = tuple(part for part in count.parts if part[0] != self.split)
                count = count._replace(key=(*count.key[:2], area, *count.key[3:]), parts=parts)
            (declined if label in self.found and label not in self.kept else left).append(count)
        return left


class _Unsettled(Exception):
    """Only the user can say what these labels of a split are."""

    def __init__(self, split: Split, found: Collection[str]) -> None:
        self.split, self.found = split, found


class _Rivals(Exception):
    """Two columns of one table count the same people."""

    def __init__(self, first: Count, second: Count) -> None:
        self.source, self.columns = first.source, (first.column, second.column)


class _Repeats(Exception):
    """Two rows have the same labels."""

    def __init__(self, problem: Message) -> None:
        self.problem = problem


class Sums:
    """Keeps what it has learnt and been told about the splits of one file."""

    def __init__(self, counts: Iterable[Count], answers: Answers) -> None:
        self._answers = answers
        self.heeded: set[Split] = set()  # those that tell any counts apart
        self.summed: dict[Split, dict[str, None]] = defaultdict(dict)
        self.totalled: set[Split] = set()  # those whose total is taken
        self.declined: list[Count] = []
        self._everyone: dict[Split, list[frozenset[str]]] = defaultdict(list)  # by the user's word
        self._told: dict[bool, list[_Told]] = {False: [], True: []}  # of cantons, of regions
        self._searched: set[Split] = set()  # in vain, for a total among their parts
        self._asked: Counter[str] = Counter()
        self._meanings: dict[tuple[Split, str], Hashable] = {}
        sizes: dict[Parts, float] = defaultdict(float)
        for count in counts:
            sizes[count.parts] += count.persons if count.persons > 0 else 0
        self._sizes: dict[Split, dict[str, float]] = defaultdict(lambda: defaultdict(float))
        for parts, size in sizes.items():
            for split, label in parts:
                self._sizes[split][label] += size
        self._divides = {
            split: bool(split.role) or any(map(groups.is_part, found))
            for split, found in self._sizes.items()
        }

    def meaning(self, split: Split, label: str) -> Hashable:
        """The total, "swiss" or "foreign". Any other label stands for itself."""
        if (split, label) not in self._meanings:
            self._meanings[split, label] = self._meaning(split, label)
        return self._meanings[split, label]

    def of(self, counts: list[Count]) -> Groups:
        """By key, the counts to add up. They are all of cantons, or all of regions."""
        of_regions = any(isinstance(count.key[2], Area) for count in counts[:1])
        while True:
            by_key: Groups = defaultdict(list)
            for count in counts:
                by_key[count.key].append(count)
            try:
                chosen = self._chosen(by_key)
                if not (told := self._unnamed_total(chosen)):
                    return chosen
            except _Unsettled as open_:
                told = self._settled(open_.split, {*open_.found}, by_key)
            except _Rivals as both:
                counts = self._without_rival(both, counts)
                continue
            except _Repeats as twice:
                counts = self._once_each(counts, twice.problem)
                continue
            self._told[of_regions].append(told)
            counts = told.applied(chain.from_iterable(by_key.values()), self.declined)

    def as_told(self, counts: list[Count]) -> list[Count]:
        """Further counts of the file, as the user's answers so far leave them."""
        left = []
        for of_regions, answers in self._told.items():
            own = [count for count in counts if isinstance(count.key[2], Area) == of_regions]
            for told in answers:
                own = told.applied(own, [])
            left += own
        return left

    def extended(self, counts: Iterable[Count]) -> "Sums":
        """A new one for these counts, which knows what this one does and has no answers."""
        sums = Sums(counts, Answers())
        sums.heeded |= self.heeded
        sums._searched |= self._sizes.keys()
        sums._meanings |= self._meanings
        sums._everyone |= {split: [*told] for split, told in self._everyone.items()}
        return sums

    def _unnamed_total(self, chosen: Groups) -> _Told | None:
        """Of the parts that are added up on the user's word, one may be the sum of others."""
        for split, parts in self.summed.items():
            is_told = split.role == ADDED or self._everyone[split]
            if len(parts) < 3 or not is_told or split in self._searched:
                continue
            label = doubts.sum_of_others(
                (dict(count.parts)[split], key, count.persons)
                for key, group in chosen.items()
                for count in group
                if split in dict(count.parts)
            )
            if label is not None and doubts.is_total(split.key, label, self._answers):
                del parts[label]
                return _Told(split, {label}, frozenset(), False)
            self._searched.add(split)
        return None

    def _without_rival(self, both: _Rivals, counts: list[Count]) -> list[Count]:
        """The user chooses, unless the two columns are the same."""
        source, (kept, other) = both.source, both.columns
        differ = any(line.cells[kept] != line.cells[other] for line in source.lines.values())
        if differ and rivals.chosen(source.table, COUNT, both.columns, self._answers) == other:
            other = kept
        if source.columns.counts.pop(other, None):
            source.columns.unused.append(other)
        self.declined += [it for it in counts if it.source is source and it.column == other]
        return [it for it in counts if it.source is not source or it.column != other]

    def _once_each(self, counts: list[Count], problem: Message) -> list[Count]:
        if repeats.answer(counts, self._answers) != "once":
            raise InputError(problem)
        self.declined += (again := [second for _, second in repeats.again(counts)])
        gone = {*map(id, again)}
        return [count for count in counts if id(count) not in gone]

    def _meaning(self, split: Split, label: str) -> Hashable:
        coded = labels.CODES[NATIONALITY].get(label) if split.role == NATIONALITY else None
        if (kind := str(coded or groups.group(label))) in SWISS_AND_FOREIGN | {TOTAL}:
            return kind
        sizes = self._sizes[split]
        if fold(label) == "alle" and not self._divides.get(split):
            # It is also a commune. A total holds half of all that its split counts.
            return TOTAL if sizes[label] > 0.49 * sum(sizes.values()) else label
        is_canton = split.role == SPLIT and fold(label).startswith(("kanton", "canton"))
        is_empty = not label and self._divides.get(split) and split.role != ADDED
        return (
            TOTAL if is_canton or is_empty or labels.is_plain_total(label) else fold(label) or label
        )

    def _chosen(self, by_key: Groups) -> Groups:
        known: dict[tuple[Parts, ...], Choice] = {}
        choices = {}
        for key, group in by_key.items():
            if (given := tuple(count.parts for count in group)) not in known:
                known[given] = self._choice(group)
            choices[key] = known[given]
        _check_none_lacking(by_key, choices)
        return {key: [by_key[key][at] for at in each.kept] for key, each in choices.items()}

    def _choice(self, group: list[Count]) -> Choice:
        given = {at: dict(count.parts) for at, count in enumerate(group)}
        splits = [*dict.fromkeys(split for parts in given.values() for split in parts)]
        for split in splits:
            meant = {at: self.meaning(split, parts.get(split, "")) for at, parts in given.items()}
            if TOTAL in meant.values():
                self.totalled.add(split)
                self.heeded |= {split} if len({*meant.values()}) > 1 else set()
                given = {at: parts for at, parts in given.items() if meant[at] == TOTAL}
        summed = []
        for split in splits:
            found = {parts.get(split, "") for parts in given.values()}
            if (wanted := self._wanted(split, found, group[0].key)) is not None:
                given = {at: parts for at, parts in given.items() if parts.get(split) in wanted}
                summed.append((split, wanted))
                self.heeded.add(split)
                self.summed[split] |= dict.fromkeys(parts[split] for parts in given.values())
        kept = {
            at: tuple(self.meaning(split, parts[split]) for split, _ in summed)
            for at, parts in given.items()
        }
        seen: dict[Hashable, int] = {}
        for at, meanings in kept.items():
            if (first := seen.setdefault(meanings, at)) != at:
                raise self._twice(group[first], group[at], len(kept))
        return Choice(kept, tuple(summed))

    def _wanted(self, split: Split, found: set[str], key: Key) -> frozenset[str] | None:
        """The labels to add up, or None if the split does not divide these people."""
        if told := next((each for each in self._everyone[split] if found <= each), None):
            return told
        meant = {self.meaning(split, label) for label in found}
        if TOTAL in meant or not (split.role or any(map(groups.is_part, found))):
            return None
        listed = {label: self.meaning(split, label) for label in self._sizes[split]}
        listed = {label: meaning for label, meaning in listed.items() if meaning != TOTAL}
        if split.role == ADDED:
            return frozenset(listed)
        if meant & SWISS_AND_FOREIGN and {*listed.values()} >= SWISS_AND_FOREIGN:
            # Beside these two, any other nationality is their sum or a part of the second.
            return frozenset(label for label in listed if listed[label] in SWISS_AND_FOREIGN)
        if groups.are_everyone(listed):
            return frozenset(listed)
        if len({*listed.values()}) == 1 and (
            meant & SWISS_AND_FOREIGN or groups.is_part(min(found))
        ):
            raise InputError(_only(split, found, key))
        raise _Unsettled(split, listed)

    def _twice(self, first: Count, second: Count, alike: int) -> Exception:
        """Two counts of the same people: a question if some label tells them apart.

        A column of many figures is taken for labels only if most of them stand among the `alike`.
        """
        one, other = dict(first.parts), dict(second.parts)
        apart = [
            split
            for split in one
            if "" != one[split].casefold() != other.get(split, "").casefold() != ""
            and not self._divides[split]
        ]
        apart.sort(key=lambda split: (is_figure(one[split]), len(self._sizes[split])))
        for split in apart[:1]:
            if not is_figure(one[split]) or len(self._sizes[split]) <= max(MOST_OPTIONS, 2 * alike):
                return _Unsettled(split, [one[split], other[split]])
        if first.id == second.id and first.source is second.source:
            return _Rivals(first, second)
        numbers = [str(each.source.lines[each.id].number) for each in (first, second)]
        about = {"first": numbers[0], "second": numbers[1], "who": who(first.key)}
        if first.id == second.id:  # in tables side by side
            problem = Message(
                "Columns {first} and {second} could both hold the same counts. Keep only one.",
                first=first.source.table.name(first.column),
                second=second.source.table.name(second.column),
            )
        elif apart and apart[0].column:
            problem = Message(
                "Column {column} is ambiguous: only it tells rows {first} and {second} "
                "apart ({who}). Keep one of its values, or add them up.",
                column=apart[0].column,
                **about,
            )
        else:
            return _Repeats(repeats.problem(first, second))
        return InputError(second.source.on_its_sheet(problem))

    def _settled(self, split: Split, found: set[str], by_key: Groups) -> _Told:
        """Asks about the labels `found` and their like."""
        for group in by_key.values():
            beside = {dict(count.parts).get(split, "") for count in group}
            if beside & found:
                found |= {each for each in beside if each and self.meaning(split, each) != TOTAL}
        names = [label for label in self._sizes[split] if label in found]
        has_regions = any(isinstance(key[2], Area) for key in by_key)
        self._asked[split.key] += 1
        key = split.key + f"-{self._asked[split.key]}" * (self._asked[split.key] > 1)
        lacking = split_questions.years_without(split, names, chain.from_iterable(by_key.values()))
        answer = self._answers.to(split_questions.question(key, split, names, has_regions, lacking))
        self.heeded.add(split)
        for name, years in lacking.items():
            if answer == PREFER + split_questions.option(name, names):
                return _Told(split, found, frozenset({name}), False, years)
        kept = frozenset(
            each for each in names if answer in (SUM, REGIONS, split_questions.option(each, names))
        )
        if answer != REGIONS:
            self._everyone[split].append(kept)
        return _Told(split, found, kept, answer == REGIONS)


def _check_none_lacking(by_key: Groups, choices: dict[Key, Choice]) -> None:
    """A part may have no row where few are to be expected, going by its share in the file."""
    sizes: dict[Hashable, dict[Hashable, float]] = defaultdict(lambda: defaultdict(float))
    for key, (kept, summed) in choices.items():
        for at, meanings in kept.items() if summed else ():
            sizes[summed][meanings] += max(0, by_key[key][at].persons)
    for key, (kept, summed) in choices.items():
        is_told = any(split.role == ADDED for split, _ in summed)
        if summed and not is_told and len(kept) < len(usual := sizes[summed]):
            present = math.fsum(usual[meanings] for meanings in kept.values())
            own = math.fsum(max(0, by_key[key][at].persons) for at in kept)
            if own * (math.fsum(usual.values()) - present) > FEW * present:
                split = summed[0][0]
                found = dict.fromkeys(dict(by_key[key][at].parts)[split] for at in kept)
                raise InputError(_only(split, found, key))


def _only(split: Split, found: Collection[str], key: Key) -> Message:
    return Message(
        "{split}: there is only {labels} for {who}, which is not everyone. Get the table again "
        "with all parts or with their total.",
        split=split.name,
        labels=some([*found]),
        who=who(key),
    )
