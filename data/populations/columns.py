"""Which columns of a population table hold labels, and which hold counts."""

import re
from collections import Counter
from collections.abc import Hashable
from dataclasses import dataclass, field

from data.cantons import CANTON_NAMES
from data.messages import Message
from data.populations import (
    ages,
    captions,
    contents,
    groups,
    headings,
    labels,
    places,
    region_columns,
    rivals,
)
from data.populations.contents import mostly
from data.populations.headings import Heading
from data.populations.labels import KEY_ROLES, OTHER, TOTAL
from data.populations.labels import ROLE_NAMES as ROLE_NAMES
from data.populations.splits import ADDED, NATIONALITY, SPLIT, VARIABLE, Split
from data.populations.told import COUNT, PARTS, REGION, Said
from data.reading.captions import YEAR
from data.reading.corrections import NO_ROLE
from data.reading.layout import NoTable, Table, is_figure
from data.reading.pc_axis import Cube
from data.reading.questions import Answers, Question
from data.reading.words import fold

NO_COUNTS = Message(
    "No column of counts was found. Head it “persons”, or name it with a correction such as "
    "role:E=count."
)
_COUNTRY = ("land", "pays", "paese", "country", "region")
_FOOTNOTED = re.compile(r"(?<=[^\W\d]) [1-9]$")


class NotPeople(NoTable):
    """The table says that it counts something other than the population."""


@dataclass
class Columns:
    """Columns by their index."""

    over: list[list[str]]  # for each, the headings that span it
    counts: dict[int, Heading] = field(default_factory=dict)
    keys: dict[str, int] = field(default_factory=dict)  # by role
    extras: dict[int, str | None] = field(default_factory=dict)  # with their role, if known
    meanings: dict[str, dict[str, Hashable]] = field(default_factory=dict)  # by role and label
    regions: list[int] = field(default_factory=list)  # first the one that gives their names
    codes: list[int] = field(default_factory=list)  # that only say what another column does
    unused: list[int] = field(default_factory=list)  # shares, and figures of unknown meaning
    sole_scenario: str = ""  # one that is not known, and is taken as the reference
    idle: list[int] = field(default_factory=list)  # by the user's word

    @property
    def roles(self) -> dict[int, str]:
        """As the user can correct them."""
        parts = [at for at, role in self.extras.items() if role in (NATIONALITY, SPLIT, ADDED)]
        roles = dict.fromkeys(parts, PARTS) | dict.fromkeys(self.regions, REGION)
        roles |= {at: role for role, at in self.keys.items()}
        counts = (at for at, each in self.counts.items() if OTHER not in each.facts.values())
        return roles | dict.fromkeys(counts, COUNT)

    @property
    def measures(self) -> list[int]:
        """Those that say what a row counts."""
        return [index for index, role in self.extras.items() if role == "measure"]

    def splits(self, table: Table) -> dict[int, Split]:
        """The other columns of labels."""
        return {
            index: Split(f"column-{table.letter(index)}", table.name(index), role)
            for index, role in self.extras.items()
            if role != "measure"
        }

    def has(self, role: str) -> bool:
        """Whether a column or the headings give this role."""
        parts = (label for each in self.counts.values() for _, label in each.parts)
        if role == NATIONALITY and "foreign" in map(groups.group, parts):
            return True
        return role in self.keys or role in self.extras.values() or bool(self.given(role))

    def names(self, role: str) -> bool:
        """As `has`, but the office's places name no canton if they are only districts."""
        if role != "canton" or not self.has(role):
            return self.has(role)
        parts = [*self.given(role), *map(places.marked, self.meanings.get(role, ()))]
        if not any(isinstance(each, places.Area | places.Marked) for each in parts):
            return True
        return any(getattr(each, "canton", each) in CANTON_NAMES for each in parts)

    def given(self, role: str) -> set[Hashable]:
        """All that the table's labels for a role mean."""
        over = {each.facts[role] for each in self.counts.values() if role in each.facts}
        return over | set(self.meanings.get(role, {}).values())


def understand(
    table: Table, answers: Answers, is_cube: bool = False, columns: Columns | None = None
) -> Columns:
    """Go by the user's word, then by the headings, then by the content.

    In a cube, an official table, each column of labels is a variable and none a mere remark.
    `columns`, if given, is filled as far as the reading gets.
    """
    cells, said = contents.tallies(table), Said.of(table)
    columns = columns or Columns(headings.spanning(table))
    columns.codes = contents.codes(table, cells)
    is_cube = is_cube or bool(columns.codes) or isinstance(table.sheet, Cube)
    columns.codes = [index for index in columns.codes if index not in said.roles]
    found = _sorted(table, columns, cells, said)
    _find_birth_years(table, columns, found, cells, said)
    rivalling = {role: _add_key(table, columns, role, it, cells) for role, it in found.keys.items()}
    counts = _counts(table, columns, found, cells, said)
    columns.counts = _understood(columns, counts, is_cube, said)
    if stock := _beside_flows(table, columns, found, cells, answers):
        counts = [*counts, *stock]
        columns.counts |= headings.understood({at: columns.over[at] for at in stock}, False, stock)
    passed_over = [at for at in found.passed_over if at not in counts]
    for role, rivals_ in rivalling.items():
        if rivals_[1:]:
            del columns.keys[role]
            index = rivals.chosen(table, role, rivals_, answers)
            _add_key(table, columns, role, {index: found.keys[role][index]}, cells)
            passed_over += [at for at in rivals_ if at != index]
    if not counts:
        raise NoTable(NO_COUNTS)
    columns.unused += [index for index in found.shares if index not in counts]
    columns.extras |= {index: None for index in found.unknown if index not in counts}
    _add_regions(table, columns, found.places, cells)
    _genders_from_nationalities(columns, cells)
    if not said.having(COUNT):
        _check_what_is_counted(table, columns, cells)
    _settle_the_kept(columns, said)
    _settle_the_unknown(table, columns, cells, is_cube, answers, said)
    columns.extras |= dict.fromkeys(passed_over)
    _settle_the_scenario(columns, said)
    return columns


@dataclass
class _Found:
    """The columns by what they seem to be, each taken by itself."""

    keys: dict[str, dict[int, bool]] = field(default_factory=dict)  # and whether a heading says so
    places: dict[int, bool] = field(default_factory=dict)  # and whether that leaves no doubt
    counts: list[int] = field(default_factory=list)
    shares: list[int] = field(default_factory=list)
    unknown: list[int] = field(default_factory=list)
    passed_over: list[int] = field(default_factory=list)  # the user gave another their role


def _sorted(table: Table, columns: Columns, cells: list[Counter[str]], said: Said) -> _Found:
    found = _Found()
    for index, told in sorted(said.roles.items()):
        if told in KEY_ROLES:
            found.keys.setdefault(told, {})[index] = True
        elif told == REGION and cells[index]:
            found.places[index] = True
        elif told == PARTS:
            columns.extras[index] = ADDED
        elif told == NO_ROLE:
            columns.idle.append(index)
    for index in sorted({*range(table.width)} - {*columns.codes, *said.roles}):
        heading = [text for text in table.heading(index) if fold(text)]
        is_counted = bool(heading) and headings.facts_of(heading[-1]) is not None
        named = contents.named_role(heading, is_counted, cells[index])
        role = named or contents.role_by_content(cells[index], is_counted)
        if role == "year" and not named and any(map(headings.facts_of, columns.over[index][:-1])):
            role = None  # counts near 2000, under "Frauen" or the like
        if role == NATIONALITY and fold(" ".join(heading)) in _COUNTRY:
            columns.unused.append(index)  # "Schweiz" is where they live
        elif contents.is_of_regions(table, index, role, is_counted, cells[index]):
            found.places[index] = bool(named)
        elif role in KEY_ROLES and said.having(str(role)):
            found.passed_over.append(index)
        elif role in KEY_ROLES:
            found.keys.setdefault(str(role), {})[index] = bool(named)
        elif role:
            columns.extras[index] = role
        elif heading and cells[index] and contents.is_derived(columns.over[index], cells[index]):
            found.shares.append(index)
        elif is_counted or cells[index]:
            (found.counts if is_counted else found.unknown).append(index)
    return found


def _find_birth_years(
    table: Table, columns: Columns, found: _Found, cells: list[Counter[str]], said: Said
) -> None:
    """They stand in for ages where no column or heading has those."""
    over = (headings.facts_of(text) or {} for at in found.counts for text in columns.over[at])
    if "age" in found.keys or any("age" in each for each in over):
        return
    years = found.keys.get("year", {})
    for index in (*years, *found.unknown):
        about = " ".join([*table.heading(index), *table.titles])
        if index not in said.roles and ages.are_birth_years(cells[index], about):
            found.keys["age"] = {index: True}
            found.unknown = [at for at in found.unknown if at != index]
            years.pop(index, None)
            found.keys = {role: each for role, each in found.keys.items() if each}
            return


def _counts(
    table: Table, columns: Columns, found: _Found, cells: list[Counter[str]], said: Said
) -> list[int]:
    """The user's columns join those whose headings say whom they count, and replace the others."""
    if told := said.having(COUNT):

        def says(index: int) -> bool:
            facts = (headings.facts_of(text) or {} for text in columns.over[index])
            return any(each.keys() - {"measure"} for each in facts)

        stay = found.counts if any(map(says, found.counts)) else []
        found.shares += [at for at in found.counts if at not in stay]
        return [*told, *stay]
    # Shares are passed over only beside sure counts.
    counts = found.counts or [
        at for at in found.shares if headings.facts_of(table.heading(at)[-1]) is not None
    ]
    counts = counts + _other_counts(table, columns, counts, found.unknown, cells)
    return counts or _other_counts(table, columns, counts, found.shares, cells)


def _understood(
    columns: Columns, counts: list[int], is_cube: bool, said: Said
) -> dict[int, Heading]:
    """Where the rows say what is counted, the one heading of counts may be the cube's title."""
    over = {index: columns.over[index] for index in sorted(counts)}
    if "age" in columns.keys:  # then "Frauen 1" has a footnote
        over = {at: [_FOOTNOTED.sub("", text) for text in texts] for at, texts in over.items()}
    sure = said.having(COUNT)
    if len(counts) == 1 and columns.measures and captions.lists_several(over[counts[0]][-1]):
        sure = counts
    return headings.understood(over, is_cube, sure)


def _beside_flows(
    table: Table, columns: Columns, found: _Found, cells: list[Counter[str]], answers: Answers
) -> list[int]:
    """Where all known counts are births or the like, an unknown column may be the population."""
    if not columns.counts or columns.given("measure") != {OTHER} or COUNT in columns.roles.values():
        return []
    figures = [at for at in found.unknown if table.heading(at) and mostly(cells[at], is_figure)]
    after = [at for at in figures if at > max(columns.keys.values(), default=-1)]
    if not after or not columns.given("age") - {TOTAL, None}:
        return []
    text = Message("No heading names the population on 31 December. Which column holds it?")
    options = {table.letter(at): table.name(at) for at in after}
    question = Question("population", text, {**options, NO_ROLE: Message("None of them")})
    letter = rivals.answer(question, answers)
    return [at for at in after if table.letter(at) == letter]


def _settle_the_kept(columns: Columns, said: Said) -> None:
    """The user has chosen what is counted, so these labels rule no row out."""
    for index, values in said.kept.items():
        if columns.extras.get(index, SPLIT) in (None, "measure"):
            columns.extras[index] = None
            if len(values) == 1:
                del columns.extras[index]
        if index not in (*columns.extras, *columns.roles):
            columns.codes.append(index)


def _settle_the_scenario(columns: Columns, said: Said) -> None:
    """A sole one is the reference if it is not known, or is a variant that the user has kept."""
    meanings, index = columns.meanings.get("scenario", {}), columns.keys.get("scenario", -1)
    if len(kept := said.among(index, meanings)) == 1 and (
        meanings[kept[0]] is None or (meanings[kept[0]] == OTHER and index in said.kept)
    ):
        columns.sole_scenario, meanings[kept[0]] = kept[0], "reference"


def _other_counts(
    table: Table, columns: Columns, counts: list[int], unknown: list[int], cells: list[Counter[str]]
) -> list[int]:
    """Figures under headings that are not known, unless those beside them are of another kind."""
    figures = [i for i in unknown if table.heading(i) and mostly(cells[i], is_figure)]
    after = [index for index in figures if index > max(columns.keys.values(), default=-1)]
    if not counts:
        return after or figures
    return after if headings.lists_parts([columns.over[i][-1] for i in counts]) else []


def _settle_the_unknown(
    table: Table,
    columns: Columns,
    cells: list[Counter[str]],
    is_cube: bool,
    answers: Answers,
    said: Said,
) -> None:
    """Figures among cantons or years may be one whose heading is mistyped, and nothing shows it."""
    title = fold(" ".join(table.titles))
    lowest = [headings.facts_of(columns.over[index][-1]) or {} for index in columns.counts]
    is_open = any(each.keys() & {"canton", "year", "scenario"} for each in lowest)
    last_key = max(columns.keys.values(), default=0)
    for index in [index for index, role in columns.extras.items() if role is None]:
        heading = fold(" ".join(table.heading(index)))
        is_listed = re.search(rf"\b(nach|selon|secondo|per|by)\b.* {heading}\b", title[:500])
        is_among = index > min(columns.counts) or (is_open and index > last_key)
        is_of_kinds = not is_open and 1 < len(cells[index]) <= min(12, cells[index].total() / 14)
        if index in said.kept or (is_among and is_of_kinds and mostly(cells[index], is_figure)):
            continue  # asked about if it alone tells rows apart
        if is_among and mostly(cells[index], is_figure):
            del columns.extras[index]
            columns.unused.append(index)
            is_dated = len(YEAR.findall(heading)) == 1 and YEAR.match(heading)
            if is_open and heading and (is_dated or contents.are_whole(cells[index])):
                text = Message(
                    "Column {column} holds figures, but its heading is not understood. Leave it "
                    "out? If not, correct the heading.",
                    column=table.name(index),
                )
                options = {"skip": Message("Yes, leave it out")}
                answers.to(Question(f"column-{table.letter(index)}", text, options))
        elif is_cube or (heading and is_listed):
            columns.extras[index] = VARIABLE


def _add_key(
    table: Table, columns: Columns, role: str, named: dict[int, bool], cells: list[Counter[str]]
) -> list[int]:
    """Takes the best of the columns `named`, and gives it with those that contradict it."""
    found = {}
    for index, is_named in named.items():
        read, codes = labels.READERS[role], labels.CODES.get(role, {}) if is_named else {}
        read = labels.in_year_column if role == "year" else read
        if role == "gender" and "0" in cells[index]:
            codes = {}  # counted from 0, nobody can tell which is which
        own = ages.meanings(cells[index]) if role == "age" else {}
        found[index] = own or {text: codes.get(text) or read(text) for text in cells[index]}
        if role == "year":
            found[index] |= dict.fromkeys(contents.days_within_years(cells[index]), OTHER)
    best = rivals.finest(table, role, found, cells)
    columns.keys[role], columns.meanings[role] = best[0], found[best[0]]
    columns.codes += [index for index in found if index not in best]
    return best


def _add_regions(
    table: Table, columns: Columns, parts: dict[int, bool], cells: list[Counter[str]]
) -> None:
    """From columns of their own, or from one in which the office marks districts and communes."""
    unknown = [index for index, role in columns.extras.items() if role is None]
    marked = [i for i in (*parts, *unknown) if mostly(cells[i], labels.canton)]
    marked = [i for i in marked if any(map(places.marked, cells[i]))]
    if marked and not columns.has("canton"):
        _add_key(table, columns, "canton", {marked[0]: False}, cells)
        columns.extras.pop(marked[0], None)
        parts = {index: False for index in parts if index != marked[0]}
        marked = []
    cantons = columns.keys.get("canton")
    if cantons is not None and any(map(places.marked, cells[cantons])):
        columns.regions = [cantons]
    elif found := [
        index
        for index, sure in (parts | dict.fromkeys(marked, False)).items()
        if sure or region_columns.divides(table, index, cantons)
    ]:
        columns.regions = region_columns.name_first(table, found, unknown, cells)
    columns.extras |= {index: SPLIT if sure else None for index, sure in parts.items()}
    for index in columns.regions:
        columns.extras.pop(index, None)


def _genders_from_nationalities(columns: Columns, cells: list[Counter[str]]) -> None:
    """Where "Schweizerinnen" are the women, "Schweizer" are the men."""
    for index, role in columns.extras.items():
        is_worded = role == NATIONALITY and any(map(labels.is_feminine, cells[index]))
        if is_worded and not columns.has("gender"):
            columns.keys["gender"] = index
            columns.meanings["gender"] = {text: _gender_of(text) for text in cells[index]}


def _gender_of(nationality: str) -> Hashable:
    if (found := labels.nationality(nationality)) in (None, TOTAL):
        return found
    return "female" if labels.is_feminine(nationality) else "male"


def _check_what_is_counted(table: Table, columns: Columns, cells: list[Counter[str]]) -> None:
    """By the headings over the counts, and by any column that only repeats a remark."""
    others = [*columns.extras, *columns.unused]
    remarks = [text for index in others if len(cells[index]) == 1 for text in cells[index]]
    over = {text for index in columns.counts for text in table.heading(index)}
    has = columns.has("measure"), columns.has(NATIONALITY)
    for text in (*remarks, *sorted(over)):
        if objection := captions.objection(text, *has):
            raise NotPeople(objection)
