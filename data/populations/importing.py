"""A user's file to a population, with an account of how it was understood. All or nothing."""

import gc
import math
from collections import defaultdict
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field, replace
from itertools import product

import numpy as np

from data.cantons import COUNTRY
from data.genders import GENDERS
from data.messages import InputError, Message, some
from data.populations import doubts, labels, nation, notes, repeats, steps, totals
from data.populations.areas import NO_CANTON
from data.populations.classes import in_cantons
from data.populations.counts import YOUNGER, Count, Key, has_younger, is_young
from data.populations.labels import TOTAL
from data.populations.places import SUBTOTAL, Area
from data.populations.population import Population
from data.populations.refusals import who
from data.populations.regions import by_region, younger_by_region
from data.populations.rows import Kind
from data.populations.shares import BOTH
from data.populations.sums import Groups, Sums
from data.populations.tables import Tables
from data.reading import unexplained
from data.reading.account import NOTES, TOTALS, Account
from data.reading.corrections import corrected
from data.reading.grid import Sheet
from data.reading.questions import Answers, Question, Unanswered
from data.reading.sheets import Content, read_sheets, too_long
from data.reading.totals import ask_about_total

MOST_ROWS = 700_000  # so many take about 1 GB
COUNTS = Message("counts")
PARTS = Message("parts of a total that is used")
DECLINED = Message("not chosen")
DERIVED = -1  # the column of a count that stands in no cell
ONE_GENDER = Message("The file does not split by gender. Get it again with men and women apart.")


@dataclass(frozen=True)
class Reading:
    """A population, what the reader did to get it, and what became of each row of the file."""

    population: Population
    notes: list[Message]
    account: Account


@dataclass
class _Built:
    """A population with the counts that it is made of, and those whose rows it leaves out."""

    population: Population
    used: list[Count]
    totals: list[Count]
    notes: list[Message] = field(default_factory=list)
    areas: tuple[Area, ...] = ()  # in the order of its regions
    is_apart: bool = False  # whether the regions failed to give the cantons' totals


@contextmanager
def _without_collecting() -> Iterator[None]:
    """Python would search the counts for cycles again and again: a fifth of a large read."""
    was_on = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_on:
            gc.enable()


@_without_collecting()
def read_population(
    content: Content, name: str, canton: str | None = None, answers: Answers | None = None
) -> Reading:
    """Read every table of a file as one population. `canton` is for a file that names none.

    Where the file has two readings that differ, `Unanswered` asks, until `answers` has the reply.
    """
    return from_sheets(read_sheets(content, MOST_ROWS), name, canton, answers)


def from_sheets(
    sheets: list[Sheet], name: str, canton: str | None = None, answers: Answers | None = None
) -> Reading:
    """As `read_population`, once the file is opened."""
    if sum(sheet.numbers.size for sheet in sheets if not sheet.hidden) > MOST_ROWS:
        raise InputError(too_long(MOST_ROWS))
    account = corrected(sheets, answers := answers or Answers())
    tables = Tables(account, answers)
    counts, merged = _placed(tables, canton, answers), repeats.Merged()
    adds = answers.given.get(doubts.REPEATS, "").casefold() == "sum"
    adds = adds and bool(repeats.answer(counts, answers))

    def together(counts: list[Count]) -> list[Count]:
        if tables.of_people:
            return repeats.tallied(counts, merged)
        return repeats.added(counts, merged) if adds else counts

    def ids(counts: Iterable[Count]) -> list[int]:
        cells = (it for it in counts if it.column != repeats.NO_CELL)
        return [id for it in cells for id in merged.get((it.id, it.column), [it.id])]

    counts = steps.in_classes(together(counts), answers)
    wanted, summing = _without_totals(each for each in counts if not is_young(each.key[4]))
    if not wanted:
        raise InputError(_nothing_left(tables))
    sums = Sums(counts, answers)
    built = _build(wanted, sums, name, answers, tables.is_filtered)
    unlabelled = [count for each in tables.read for count in each.sums()]
    wrong = [] if tables.is_filtered else totals.mismatches(counts, built.used, unlabelled, sums)
    if wrong:
        ask_about_total(account, answers, wrong[0].total.id, wrong[0].total.persons, wrong[0].parts)
        if ignored := {each.total for each in wrong if each.of_split}.intersection(built.used):
            sums, summing = Sums(counts, answers), [*summing, *ignored]
            built = _build([each for each in wanted if each not in ignored], sums, name, answers)

    doubts.ask_about_leaps(built.population, answers)

    younger: list[Count] = []
    if built.areas:
        with suppress(InputError):  # no file is refused, and nothing is asked, for these ages
            young = together([count for source in tables.read for count in source.younger()])
            younger = _add_younger(built, tables, young, counts, sums, ignores_totals=bool(wrong))

    account.use(ids([*built.used, *younger]), COUNTS)
    account.leave_out(ids(sums.declined), DECLINED)
    account.leave_out(ids([*built.totals, *summing]), TOTALS)
    account.leave_out(ids(wanted), PARTS)
    account.leave_out(ids(counts), YOUNGER)
    _book_the_rest(tables, account)
    unexplained.offer(answers)
    has_totals = (
        summing or unlabelled or built.totals or len(built.used) < len(wanted) - len(sums.declined)
    )
    said = [
        account.summary(),
        *notes.on_tables(tables, sums, account, canton, bool(younger)),
        *notes.on_sums(
            sums, bool(has_totals) and not (wrong or built.is_apart or tables.is_filtered)
        ),
        *built.notes,
        *[labels.OTHER_GENDER] * any(count.column == DERIVED for count in built.used),
        *(said for each, said in notes.ESTIMATED.items() if each in built.population.estimated),
        *[nation.SHARED_OUT] * (counts[0].key[2] == COUNTRY),
        *answers.notes(),
    ]
    return Reading(built.population, [*dict.fromkeys(said)], account)


def _placed(tables: Tables, canton: str | None, answers: Answers) -> list[Count]:
    """All counts. Those of no named place are the country's if no canton has so many people."""
    try:
        counts = [*tables.counts(canton)]
    except InputError as error:
        if not any(each.lacks_canton for each in tables.read):
            raise
        try:
            counts = [*tables.counts(COUNTRY)]
        except InputError:
            raise error from None
        if not (nation.is_only_place(counts) and nation.exceeds_any_canton(counts)):
            raise
    if not nation.is_only_place(counts):
        return (
            nation.renamed(counts, COUNTRY, TOTAL) if COUNTRY in tables.given.values() else counts
        )
    if COUNTRY not in tables.given.values():
        answers.to(nation.SHARE_OUT)
    return nation.renamed(counts, TOTAL, COUNTRY)


def _without_totals(counts: Iterable[Count]) -> tuple[list[Count], list[Count]]:
    """The counts of people, and the totals. Both genders count where neither does."""
    wanted, summing = list[Count](), list[Count]()
    for count in counts:
        (summing if TOTAL in count.key or SUBTOTAL in count.key else wanted).append(count)
    wanted += _other_gender(wanted)
    gendered = {count.key[:3] for count in wanted if count.key[3] != BOTH}
    summing += [each for each in wanted if each.key[3] == BOTH and each.key[:3] in gendered]
    wanted = [each for each in wanted if each.key[3] != BOTH or each.key[:3] not in gendered]
    genders = {count.key[3] for count in wanted}
    if len(genders) == 1 and genders < {*GENDERS} and not wanted[0].source.columns.has("gender"):
        raise InputError(ONE_GENDER)
    return wanted, summing


def _other_gender(counts: list[Count]) -> list[Count]:
    """Where a file counts everyone and one gender only, the rest are the other."""
    genders = {count.key[3] for count in counts}
    if BOTH not in genders or len(genders) != 2:
        return []
    (other,) = {*GENDERS} - genders
    alike: dict[Key, list[Count]] = defaultdict(list)
    for count in sorted(counts, key=lambda each: each.key[3] != BOTH):
        parts = (part for part in count.parts if part[1] and not labels.is_plain_total(part[1]))
        alike[*count.key[:3], count.key[4], *parts].append(count)
    pairs = [each for each in alike.values() if [it.key[3] == BOTH for it in each] == [True, False]]
    rest = [(one, both.persons - one.persons) for both, one in pairs]
    if not all(persons >= 0 for _, persons in rest):
        return []
    return [
        one._replace(key=(*one.key[:3], other, one.key[4]), persons=persons, column=DERIVED)
        for one, persons in rest
    ]


def _build(
    counts: list[Count], sums: Sums, name: str, answers: Answers, is_filtered: bool = False
) -> _Built:
    """Where a file has both cantons and their regions, the regions must add up to them."""
    regional = [count for count in counts if isinstance(count.key[2], Area)]
    found = sums.of([count for count in counts if not isinstance(count.key[2], Area)])
    cantons = {key: group for key, group in found.items() if not isinstance(key[2], Area)}
    regions = {key: group for key, group in found.items() if key not in cantons}
    if not (regional or regions):
        return _of_cantons(cantons, name)
    try:
        if not all(count.key[2].canton for count in regional):
            raise InputError(NO_CANTON)
        parts = _of_regions(regions | sums.of(regional), name)
    except InputError as error:
        cause, is_open = error.message, isinstance(error, Unanswered)
        if isinstance(error, Unanswered) and (asked := error.questions[0]).key == doubts.REPEATS:
            cause, is_open = asked.text, "once" in asked.options
        if not cantons or is_open:
            raise
        whole = _of_cantons(cantons, name)
        why = Message("Only the cantons’ totals are used, not the regions. {cause}", cause=cause)
        return replace(whole, notes=[why], is_apart=True)
    if cantons:
        whole = _of_cantons(cantons, name)
        question = None if is_filtered else _difference(parts.population, whole.population)
        if question and answers.to(question) == "cantons":
            return replace(whole, is_apart=True)
        parts.is_apart = bool(question)
        parts.totals += [count for group in cantons.values() for count in group]
    return parts


def _of_cantons(groups: Groups, name: str) -> _Built:
    population, keys = in_cantons(_added(groups), name)
    return _Built(population, *_parted(groups, keys))


def _of_regions(groups: Groups, name: str) -> _Built:
    population, keys, said, areas = by_region(*_added_with_gaps(groups), name)
    return _Built(population, *_parted(groups, keys), said, areas)


def _add_younger(
    built: _Built,
    tables: Tables,
    young: list[Count],
    counts: list[Count],
    sums: Sums,
    ignores_totals: bool,
) -> list[Count]:
    """Gives `built` the ages 50 to 64 if its regions have them in full, and returns their counts.

    They are read apart from the 65+ and after them, so that they cannot change those.
    """
    young = [count for count in young if has_younger(count.key[4])]  # years of birth give all ages
    axes = (built.population.scenarios, built.population.years, built.areas)
    places = {*product(*axes)}
    wanted, _ = _without_totals(each for each in sums.as_told(young) if each.key[:3] in places)
    if not wanted:
        return []
    sums = sums.extended([*counts, *young])
    groups = sums.of([*built.used, *wanted])  # the 65+ show which parts to expect
    if not tables.is_filtered and (wrong := totals.mismatches(young, [], [], sums)):
        if not ignores_totals:
            return []
        ignored = {each.total for each in wrong if each.of_split}
        groups = sums.of([*built.used, *(each for each in wanted if each not in ignored)])
    younger, keys, said = younger_by_region(*_added_with_gaps(groups), axes)
    if not younger.any((0, 1, 2, 3)).all():  # a class was left empty throughout
        return []
    built.population = replace(built.population, younger=younger)
    built.notes += said
    return _parted(groups, keys)[0]


def _added_with_gaps(groups: Groups) -> tuple[dict[Key, float], dict[Key, Message]]:
    """An empty cell may mean nobody. For foreigners it does, since they are few anywhere."""
    empty, filled = {}, {}
    for key, group in groups.items():
        gaps = [each for each in group if math.isnan(each.persons) and each.source.is_empty(each)]
        filled[key] = [each for each in group if each not in gaps] if gaps else group
        if gaps := [each for each in gaps if not each.is_of_foreigners]:
            empty[key] = gaps[0].source.problem(gaps[0])
    return _added(filled), empty


def _added(groups: Groups) -> dict[Key, float]:
    added = {key: math.fsum(each.persons for each in group) for key, group in groups.items()}
    for key in (key for key, persons in added.items() if math.isnan(persons)):
        count = next(each for each in groups[key] if math.isnan(each.persons))
        raise InputError(count.source.problem(count))
    return added


def _parted(groups: Groups, keys: set[Key]) -> tuple[list[Count], list[Count]]:
    """The counts of these keys, and the others, which sum them or divide them further."""
    used = [count for key, group in groups.items() if key in keys for count in group]
    return used, [count for key, group in groups.items() if key not in keys for count in group]


def _difference(parts: Population, whole: Population) -> Question | None:
    axes, own = ((each.scenarios, each.years, each.cantons) for each in (whole, parts))
    for at in np.ndindex(whole.persons.shape[:3]):
        key = tuple(axis[index] for axis, index in zip(axes, at, strict=True))
        found = tuple(
            axis.index(label) for axis, label in zip(own, key, strict=True) if label in axis
        )
        added = parts.persons[found] if len(found) == len(at) else np.zeros(1)
        regions = sum(region.canton == key[2] for region in parts.regions)
        if np.abs(added - whole.persons[at]).max() > totals.rounding(regions):
            text = Message(
                "The regions do not add up to the total for {who}: they give {parts} aged 65+, "
                "and the total is {total}. Which should be used?",
                who=who((*key, BOTH)),
                parts=round(added.sum()),
                total=round(whole.persons[at].sum()),
            )
            options = {"cantons": Message("The cantons’ totals"), "regions": Message("The regions")}
            return Question("areas", text, options, lasting=False)
    return None


def _nothing_left(tables: Tables) -> Message:
    if objections := [each for source in tables.read for each in source.objections]:
        return objections[0]
    if not (unwanted := [label for source in tables.read for label in source.unwanted]):
        return Message("The file counts nobody aged 65 or over.")
    return Message(
        "The file holds only {labels}. Carecast needs the cantons’ permanent population on "
        "31 December, in the reference, high or low scenario.",
        labels=some([*dict.fromkeys(unwanted)]),
    )


def _book_the_rest(tables: Tables, account: Account) -> None:
    for source in tables.read:
        for why, ids in source.left_out.items():
            account.leave_out(ids, why)
        account.leave_out([id for id, line in source.lines.items() if line.is_sum], TOTALS)
    tables.book_the_rest()
    for source in tables.read:
        said = [id for id, line in source.lines.items() if line.kind in (Kind.CAPTION, Kind.NOTE)]
        account.leave_out(said, NOTES)
