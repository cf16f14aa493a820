"""Who of a list lives in the home today: by status, dates of exit, and periods."""

import re
from collections import defaultdict
from collections.abc import Hashable, Iterator
from datetime import date, timedelta

from data.messages import InputError, Message
from data.reading import captions
from data.reading.account import TOTALS
from data.reading.captions import Standing
from data.reading.questions import Question
from data.reading.roles import MISSING
from data.reading.words import fold
from data.residents.cells import RowReader
from data.residents.columns import CARE
from data.residents.lines import EARLIER, EMPTY_BEDS, REASONS, Line
from data.residents.stays import ANSWERS, about_word, by_kind, reason_for, slug

MOST_STATUSES = 12
LONGEST_NOTICE = timedelta(2 * 365)  # of an admission
_VACANT = captions.stems(
    "frei$ leer unbelegt vakant gesperrt reserv libre$ vide$ vacan inoccup liber[oa]$ vuot riserv "
    "empty free$ unoccupied"
)
_ACTIVE = captions.stems("aktiv acti[fv] attiv")
_ANOTHER_EXIT = captions.stems(
    r"\w*spital \w*klinik reha hopital clinique ospedal clinic hospital geplant vorgesehen "
    "voraussicht prevu planifi previst planned expected"
)
_EXIT_REASON = re.compile(r"austritts?(grund|art)|(motif|motivo|reason).*(sort|uscit|dimis|exit)")
_LEADING_DATE = re.compile(r"^([^\W\d]{2,4} )?\d\d?[./]\d\d?[./]?\d{0,4}\W+")  # "am 3.12.26 "
_REMARK = re.compile(
    r"(verst(orben)?|gest(orben)?|exitus|todesfall|ausgetreten|ausgezogen|austritt|entlassen|"
    r"verlegt|warteliste|deced\w+|dcd|deces|sortie?|dimess[oa]|uscit[oa]|died|deceased|discharged|"
    r"parti|rad|reserv(iert|ee?|ed)|riservat[oa])\b"
    r"|(liste?a? d|en|in) att(ente|esa)"
)


def mark_absent(lines: list[Line], reader: RowReader) -> None:
    """Gives each line of someone who is not here its reason."""
    _by_status(lines, reader)
    for role, standing in (("death", Standing.DEAD), ("exit", Standing.LEFT)):
        if role in reader.columns:
            _by_exit(lines, reader, role, standing)
    for line in _each_open(lines):
        entry = reader.dates.read(line.text("entry"), reader.today.year + 2)
        if entry and reader.today < entry <= reader.today + LONGEST_NOTICE:
            line.reason = REASONS[Standing.WAITING]
    _by_other_columns(lines, reader)
    _by_day_of_count(lines, reader)
    if reader.columns.keys() & {"from", "to"}:
        _by_period(lines, reader)
    by_kind(lines, reader)


def mark_empty_beds(lines: list[Line], reader: RowReader) -> None:
    """Rows that describe no person, where the others do: empty beds, and counts of rows."""
    personal = [role for role in ("gender", "birth", "entry", "age") if role in reader.columns]
    bare = [line for line in _each_open(lines) if not any(map(line.text, personal))]
    if reader.counts or not personal or 2 * len(bare) > len(lines):
        return
    before = 0
    for line, following in zip(lines, [*lines[1:], None], strict=True):
        ends_block = following is None or following.block is not line.block
        if ends_block and before > 2 and line in bare and line.text("level") == str(before):
            line.reason = TOTALS  # a count of the rows above, under no word for a total
        before = 0 if ends_block else before + 1
    bare = [line for line in bare if not any(line.text(role).strip("0-–") for role in CARE)]
    rows = {line: fold(" ".join(reader.table.row(line.at))) for line in bare}
    unsure = [line for line in bare if not _VACANT.search(rows[line]) and any(map(line.text, CARE))]
    empty = [line for line in bare if _VACANT.search(rows[line])]
    if unsure:
        what = Message("This has level 0, and nothing else about a person.")
        finding = reader.account.findings([line.id for line in unsure], what)[0].message(5)
        text = Message("{finding} What does that mean?", finding=finding)
        options = {"empty": Message("The beds are empty"), "here": ANSWERS["here"]}
        if reader.answers.to(Question("level-0" + reader.suffix, text, options)) == "empty":
            empty += unsure
    for line in empty:
        line.reason = EMPTY_BEDS


def _each_open(lines: list[Line]) -> Iterator[Line]:
    return (line for line in lines if line.is_open)


def _by_status(lines: list[Line], reader: RowReader) -> None:
    if (column := reader.columns.get("status")) is None:
        return
    heading = fold(reader.table.heading(column))
    spelled = {_status(line): line.text("status") for line in reversed(lines)}
    marks = {word: captions.yes_or_no(text) for word, text in spelled.items() if word}
    known = {word: captions.standing(text) for word, text in spelled.items()}
    if _ACTIVE.match(heading):
        known |= {
            word: Standing.HERE if yes else Standing.LEFT
            for word, yes in marks.items()
            if yes is not None
        }
    if "" in known and not (marks and all(marks.values())):  # beside ticks alone, it may be a no
        known[""] = Standing.HERE
    unknown = sorted(word for word, standing in known.items() if standing is None)
    if len(unknown) > MOST_STATUSES:
        raise InputError(
            Message(
                "Column {column} does not say who is still a resident. Match another, or none.",
                column=reader.table.name(column),
            )
        )
    questions = [about_word(f"status-{slug(it)}", reader, column, spelled[it]) for it in unknown]
    reasons = {word: REASONS.get(standing) for word, standing in known.items() if standing}
    reasons |= dict(zip(unknown, map(reason_for, reader.answers.to_all(questions)), strict=True))
    for line in lines:
        line.reason = reasons[_status(line)]


def _status(line: Line) -> str:
    """Without a date that follows it."""
    text = line.text("status")
    if text.casefold() in MISSING:
        return ""
    return re.sub(r"( \d+){2,3}$", "", fold(text)) or "-".join(
        f"{ord(sign):x}" for sign in text[:3]
    )


def _by_exit(lines: list[Line], reader: RowReader, role: str, standing: Standing) -> None:
    heading = fold(reader.table.heading(reader.columns[role]))
    another = bool(_ANOTHER_EXIT.search(heading))
    gone, earlier, doubtful = list[Line](), list[Line](), another
    for line in _each_open(lines):
        cell = line.text(role)
        if (yes := captions.yes_or_no(cell)) is False or (not yes and reader.dates.is_none(cell)):
            continue
        if yes or captions.standing(cell) in (Standing.DEAD, Standing.LEFT):
            gone.append(line)
            doubtful |= bool(yes) and " " in heading  # as under "Partner verstorben"
            continue
        day = reader.dates.read(cell, reader.today.year + 30)
        entry = reader.dates.read(line.text("entry"), reader.today.year + 2)
        if day is None or (day > reader.today and role == "death"):
            line.problem = reader.needs(role, "date").message
        elif day > reader.today:
            line.remarks.append(Message("The exit lies ahead, so the resident is still here."))
        elif role == "exit" and entry and day < entry + timedelta(another):
            earlier.append(line)
        else:
            gone.append(line)
    if earlier and not another and not _came_back(earlier, reader):
        gone += earlier
    else:
        for line in earlier:
            line.remarks.append(Message("The exit lies before the entry, so the resident is here."))
    reason = REASONS.get(standing)
    if gone and doubtful:
        text = Message(
            "Column {column} is filled for some people. What does that mean?",
            column=reader.table.name(reader.columns[role]),
        )
        reason = reason_for(
            reader.answers.to(Question(role + "-means" + reader.suffix, text, ANSWERS))
        )
    for line in gone:
        line.reason = reason


def _came_back(lines: list[Line], reader: RowReader) -> bool:
    what = Message("The exit lies before the entry.")
    text = Message(
        "{finding} What does that mean?",
        finding=reader.account.findings([line.id for line in lines], what)[0].message(5),
    )
    options = {"here": Message("They came back, and live here"), "left": ANSWERS["left"]}
    return reader.answers.to(Question("earlier-exit" + reader.suffix, text, options)) == "here"


def _by_other_columns(lines: list[Line], reader: RowReader) -> None:
    """A yes under "Warteliste", a reason of exit, or "verstorben" among remarks."""
    table = reader.table
    names = [reader.columns.get(role) for role in ("name", "first-name", "id")]
    for column in range(table.width):
        if column not in (*reader.unused(), *names):
            continue
        cells, heading = table.cells(column), fold(table.heading(column))
        meant = captions.standing(heading)
        marks = {text: captions.yes_or_no(text) for text in table.records(column).texts if text}
        is_flag = None not in marks.values() and (meant in REASONS or bool(_ACTIVE.match(heading)))
        if is_flag:
            telling = {text for text, yes in marks.items() if yes == (meant in REASONS)}
        elif _EXIT_REASON.search(heading):
            telling = {text for text in marks if text.casefold() not in MISSING}
        else:
            telling = {text for text in marks if "†" in text or _remark_in(_undated(text))}
        found = [line for line in _each_open(lines) if cells.texts[cells.codes[line.at]] in telling]
        found = [line for line in found if not line.remarks]
        if not found:
            continue
        reason = REASONS.get(meant or Standing.LEFT, REASONS[Standing.LEFT])
        words = {line: _telling_word(cells.texts[cells.codes[line.at]]) for line in found}
        reasons: dict[str, Message | None] = dict.fromkeys(words.values(), reason)
        if not is_flag or (" " in heading and meant is not Standing.WAITING):
            key, asked = f"column-{table.letter(column).lower()}", [*reasons]
            if is_flag or len(asked) > MOST_STATUSES or _EXIT_REASON.search(heading):
                asked = asked[:1]
            questions = [  # the first has the short key, and stands for those that are not asked
                about_word(f"{key}-{slug(word)}" if at else key, reader, column, word)
                for at, word in enumerate(asked)
            ]
            answered = [*map(reason_for, reader.answers.to_all(questions))]
            reasons = dict.fromkeys(reasons, answered[0]) | dict(zip(asked, answered, strict=True))
        if any(reasons.values()):
            reader.also_used.add(column)
        for line, word in words.items():
            line.reason = reasons[word]


def _telling_word(remark: str) -> str:
    """Without the names and dates beside it. "… †" may be of someone else, such as a spouse."""
    if "†" in remark:
        return "†" if remark.startswith("†") else "… †"
    found = _remark_in(rest := _undated(remark))
    return " ".join(rest.split()[: len(found[0].split())]).rstrip(":,") if found else remark


def _undated(remark: str) -> str:
    return _LEADING_DATE.sub("", remark)


def _remark_in(text: str) -> re.Match[str] | None:
    return _REMARK.match(fold(text[:40]))


def _by_day_of_count(lines: list[Line], reader: RowReader) -> None:
    """Of several counts, the last one holds. In a summary, a date is that of a count too."""
    role = "as-of" if "as-of" in reader.columns else "from" if reader.counts else ""
    times = {line: time for line in lines if (time := captions.when(line.text(role)))}
    if len({*times.values()}) < 2:
        return
    people = [line.who for line in times if line.who]
    if not reader.counts and len({*people}) == len(people):
        text = Message(
            "Column {column} holds several days or years, but nobody is seen to stand twice. "
            "Which rows are today’s residents?",
            column=reader.table.name(reader.columns[role]),
        )
        options = {"all": Message("All rows"), "latest": Message("Only the latest")}
        if reader.answers.to(Question("rows" + reader.suffix, text, options)) == "all":
            return
    latest = captions.latest([*times.values()], reader.today)
    for line, time in times.items():
        if time != latest:
            line.reason, line.problem = EARLIER, None


def _by_period(lines: list[Line], reader: RowReader) -> None:
    """Each person's current period counts. If all have ended, the list is as of the last end."""
    spans: dict[Line, tuple[date, date]] = {}
    for line in lines:
        try:
            spans[line] = reader.day(line, "from") or date.min, reader.day(line, "to") or date.max
        except InputError as error:
            line.problem = line.problem if line.reason else error.message
    day = min(reader.today, max((end for _, end in spans.values()), default=reader.today))
    if day < reader.today:
        reader.notes.append(
            Message(
                "All periods have ended, so the list is read as of {day}.", day=f"{day:%d.%m.%Y}"
            )
        )
    people: dict[Hashable, list[Line]] = defaultdict(list)
    for line in spans:
        people[line.text("id") or (line.who and (*line.who, line.text("gender"))) or line].append(
            line
        )
    ended = []
    for own in people.values():
        begun = [line for line in own if spans[line][0] <= day]
        start = max((spans[line][0] for line in begun), default=None)
        current = [line for line in begun if spans[line][0] == start]
        end = max((spans[line][1] for line in current), default=day)
        for line in own:
            if line not in current or spans[line][1] < end:
                line.reason, line.problem = EARLIER if begun else REASONS[Standing.WAITING], None
            elif end < day and line.is_open:
                ended.append(line)
    if ended and _have_left(
        reader, len(people) < len(spans) or not any(each.who for each in lines)
    ):
        for line in ended:
            line.reason = REASONS[Standing.LEFT] if line.who else EARLIER


def _have_left(reader: RowReader, periods_follow: bool) -> bool:
    """An assessment that has run out is no exit, but a last period that has ended is."""
    if periods_follow and "from" in reader.columns:
        return True
    text = Message(
        "Column {column} lies in the past for some people. What does that mean?",
        column=reader.table.name(reader.columns["to"]),
    )
    options = {key: ANSWERS[key] for key in ("here", "left")}
    return reader.answers.to(Question("ended" + reader.suffix, text, options)) == "left"
