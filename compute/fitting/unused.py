"""Columns without a role that would change the result: kinds of stay, cancellations, exits."""

import re
from functools import partial

import numpy as np

from compute.fitting.clock import holds_dates
from compute.fitting.covariates import Indices
from compute.fitting.source import Source, either, filled, latest_of
from compute.markov.units import Mask
from data import record_words as words
from data.assessments import ends_a_stay, is_gender, says_dead
from data.messages import InputError, Message, quoted
from data.reading import captions
from data.reading.blocks import standing_of
from data.reading.corrections import word_key
from data.reading.grid import Cells
from data.reading.numbers import NumberStyle
from data.reading.questions import Question
from data.residents.columns import ROLES as RESIDENT

MOST_KINDS, MOST_REASONS, FEWEST_PEOPLE, FEWEST_BRIEF = 12, 30, 3, 10
BY_CHANCE = 0.001  # a pattern that is less likely than this is asked about
BRIEF = 0.2  # nine in ten stays of a kind are shorter than this share of the others' median
LONGEST_PERIOD = 36_525  # days
_ENDS = {"period-to", "exit-date", "death-date", "end-date"}
_NOT_APPLIED = Message("never applied")
_KEEP_OR_SKIP = {"keep": Message("Yes, read them"), "skip": Message("No, leave them out")}


def keep_residents(source: Source) -> None:
    """Asks about rows that are marked as cancelled, or as another kind of stay."""
    table = source.document.main
    dated = (at for at in source.unused() if words.has(words.CANCELLED, table.heading(at)))
    for at in sorted({*source.unused(MOST_KINDS), *dated}):
        cells, letter = source.cells(at), table.letter(at)
        if (marked := _cancelled(table.heading(at), cells)).any():
            text = Message(
                "Rows that column {column} marks as cancelled: {count}. Do they count?",
                column=table.name(at),
                count=int(marked.sum()),
            )
            questions = [(Question(f"cancelled-{letter}", text, _KEEP_OR_SKIP), marked)]
            reason = Message("cancelled")
        else:
            questions = [_about_kind(source, at, word) for word in _other_kinds(source, at)]
            reason = Message("other kinds of stay")
        answers = source.answers.to_all([question for question, _ in questions])
        if skipped := [
            rows for (_, rows), it in zip(questions, answers, strict=True) if it == "skip"
        ]:
            _skip(source, at, np.any(skipped, 0), reason)


def _skip(source: Source, column: int, rows: Mask, reason: Message) -> None:
    source.document.also_used.add(column)
    if rows.all():
        raise InputError(Message("No row has one of the kept values."))
    source.leave_out(rows, reason)


def _cancelled(heading: str, cells: Cells) -> Mask:
    return np.asarray(filled(cells) & cells.read(partial(words.is_void, heading), bool))


def _about_kind(source: Source, at: int, word: str) -> tuple[Question, Mask]:
    table, rows = source.document.main, source.cells(at).read(word.__eq__, bool)
    text = Message(
        "Rows with “{word}” in column {column}: {count}. They may be another kind of stay. Do "
        "they count?",
        word=quoted(word),
        column=table.name(at),
        count=int(rows.sum()),
    )
    key = f"kind-{table.letter(at)}-{word_key(word).replace(' ', '-')[:30]}"
    return Question(key, text, _KEEP_OR_SKIP, word), rows


def _other_kinds(source: Source, at: int) -> list[str]:
    """By their words, by their heading, or because such stays are all brief."""
    cells, heading = source.cells(at), source.document.main.heading(at)
    counts, headed = cells.counts(), words.has(words.KIND, heading)
    of_people = np.unique(cells.codes * (source.person.max() + 2) + source.person + 1)
    people = dict(
        zip(cells.texts, np.bincount(of_people // (source.person.max() + 2)), strict=True)
    )
    fewest = 1 if filled(cells).mean() > 0.9 else FEWEST_PEOPLE  # or else it is a remark
    kinds = [text for text in counts if text and people[text] >= fewest]
    if named := [text for text in kinds if words.has(words.OTHER_STAYS, text)]:
        kinds = kinds if headed else named
    elif not headed:
        known = (
            words.has(words.HARMLESS, heading) or captions.is_part(heading) or is_gender(heading)
        )
        return [] if known or not source.clock.dated else _brief(source, cells)
    usual = max(counts, key=counts.__getitem__)
    return [text for text in kinds if text != usual or text in named]


def _brief(source: Source, cells: Cells) -> list[str]:
    if np.unique(source.person).size < 2 * FEWEST_BRIEF:
        return []
    time, (_, first) = source.times(), np.unique(source.person, return_index=True)
    end = np.fmax.reduce([time, *map(source.times, ("period-to", "exit-date", "death-date"))])
    begin = -latest_of(source.person, -time)[first]
    length, kind = latest_of(source.person, end)[first] - begin, cells.codes[first]
    early = np.isfinite(length) & (begin < np.fmax.reduce(time) - 1)  # so they had time to be long
    one, next = source.pairs()
    if (cells.codes[one] != cells.codes[next]).sum() > 0.1 * one.size:
        return []
    return [
        text
        for code, text in enumerate(cells.texts)
        if text
        and not ends_a_stay(text)
        and min((its := early & (kind == code)).sum(), (early & ~its).sum()) >= FEWEST_BRIEF
        and np.quantile(length[its], 0.9) < BRIEF * np.median(length[early & ~its])
    ]


def keep_those_in_force(source: Source) -> None:
    """Asks about rows that may be requests or drafts, whose level never applied."""
    table = source.document.main
    for at in source.unused(MOST_KINDS):
        letter, counts = table.letter(at), source.cells(at).counts()
        if any(re.match(rf"(cancelled|kind)-{letter}\b", key) for key in source.answers.asked):
            continue
        doubted = [text for text in counts if words.has(words.NOT_IN_FORCE, text)]
        doubted = doubted or _passing(source, source.cells(at))
        questions = [
            Question(
                f"applied-{letter}-{word_key(word).replace(' ', '-')[:30]}",
                Message(
                    "Rows with “{word}” in column {column}: {count}. Their level may never have "
                    "applied. Do they count?",
                    word=quoted(word),
                    column=table.name(at),
                    count=counts[word],
                ),
                _KEEP_OR_SKIP,
                word,
            )
            for word in doubted
        ]
        answers = zip(doubted, source.answers.to_all(questions), strict=True)
        if skipped := {word for word, answer in answers if answer == "skip"}:
            _skip(source, at, source.cells(at).read(skipped.__contains__, bool), _NOT_APPLIED)


def _passing(source: Source, cells: Cells) -> list[str]:
    """Words with which nobody starts, and after which a person's rows have the usual one again."""
    if not source.clock.dated:
        return []
    (one, next), usual = source.pairs(), np.bincount(cells.codes).argmax()
    first = np.ones(len(cells), bool)
    first[next] = False
    if (cells.codes[first] == usual).mean() < 0.9:
        return []
    return [
        text
        for code, text in enumerate(cells.texts)
        if text
        and not (words.has(words.OF_LEVELS, text) or ends_a_stay(text))
        and not (its := cells.codes == code)[first].any()
        and (1 - first.mean()) ** its.sum() < BY_CHANCE
        and (cells.codes[next[its[one]]] == usual).sum() > 0.5 * its[one].sum()
    ]


def find_reasons(source: Source) -> None:
    """Where nobody dies, asks about a column that tells apart only the stays that have ended."""
    if (
        source.roles & {"death-date", "exit-reason"}
        or source.cells("state").read(says_dead, bool).any()
    ):
        return
    if _mark_listed_dead(source):
        return
    table, last = source.document.main, source.latest()
    ends = source.times("exit-date" if "exit-date" in source.roles else "period-to")
    if "exit-date" not in source.roles:  # unless periods are left open, they run to the last day
        horizon = np.inf if np.isnan(ends[last]).any() else np.fmax.reduce(ends)
        ends = np.where(last & (ends < horizon), ends, np.nan)
    ended = latest_of(source.person, ends) >= source.times()
    for at in source.unused(MOST_REASONS):
        gone, here = (source.cells(at).codes[last & its] for its in (ended, ~ended))
        if not (source.cells(at).read(says_dead, bool)[last & ended].any() or _differ(gone, here)):
            continue
        text = Message(
            "No death was found, but column {column} may say how each stay ended. Does it tell "
            "deaths from discharges?",
            column=table.name(at),
        )
        options = {"yes": Message("Yes"), "no": Message("No")}
        if source.answers.to(Question(f"reasons-{table.letter(at)}", text, options)) == "yes":
            source.put("exit-reason", either(np.isfinite(ends), source.cells(at), ""))
            source.document.also_used.add(at)
            return


def _mark_listed_dead(source: Source) -> bool:
    """Whether the dead have a sheet or a subheading of their own."""
    by_table = [
        np.array([standing_of(it) is captions.Standing.DEAD for it in table.blocks])[
            table.block_of[~table.is_total]
        ]
        for table in source.document.columns
    ]
    dead = np.concatenate(by_table)[source.origin]
    if dead.all() or not dead.any():
        return False
    source.put("death-date", either(dead, "yes", "no"))
    source.notes.append(Message("A sheet’s name or a subheading says who has died."))
    return True


def find_lengths(source: Source) -> None:
    """Where nothing else ends a stay, days that lead from each period to the next end the last."""
    if source.roles & _ENDS or not (source.held.all() and source.clock.dated and source.unused()):
        return
    if source.cells("state").read(ends_a_stay, bool).any():
        return
    (one, next), starts, day = source.pairs(), source.times(), source.clock.day
    for at in source.unused() if one.size >= FEWEST_BRIEF else ():
        cells = source.cells(at)
        days = NumberStyle.of(cells.texts).read_all(cells.texts)[cells.codes]
        gaps = (starts[next] - starts[one]) / day - days[one]
        if (abs(gaps) < 1.5).mean() > 0.8:
            last = starts + (days + np.nanmedian(gaps).round() - 1) * day
            last = np.where((days >= 0) & (days < LONGEST_PERIOD), np.fmax(last, starts), np.nan)
            written = (source.clock.written(it) if it > 0 else "" for it in last.tolist())
            source.put("period-to", Cells.of(written))
            source.document.also_used.add(at)
            name = source.document.main.name(at)
            source.notes.append(Message("Column {column} gives each period’s days.", column=name))
            return


def _differ(gone: Indices, here: Indices) -> bool:
    """Whether those who are gone have several values, and those who are here only one."""
    if np.unique(gone).size < 2 or not here.size:
        return False
    usual = np.bincount(here).argmax()
    return bool((here == usual).mean() >= 0.95 and (gone == usual).mean() ** here.size < BY_CHANCE)


def find_exits(source: Source) -> None:
    """Asks about a column with one date to a person, which follows the last row of open stays."""
    table = source.document.main
    for at in source.unused():
        if RESIDENT["birth"].fits(table.heading(at)):
            continue
        if not (holds_dates(source.cells(at)) and source.clock.dated and _may_end(source, at)):
            continue
        text = Message(
            "Column {column} holds dates that follow people’s last rows. If they end the stays, "
            "choose it as the date of exit or of death. What are they?",
            column=table.name(at),
        )
        options = {role: source.document.roles[role].label for role in ("exit-date", "death-date")}
        options["none"] = Message("Something else")
        role = source.answers.to(Question(f"dates-{table.letter(at)}", text, options))
        if role != "none":
            given = np.isfinite(source.times(role))
            source.put(role, either(given, source.cells(role), source.cells(at)))
            source.document.also_used.add(at)


def _may_end(source: Source, at: int) -> bool:
    def people(rows: Mask) -> Indices:
        return np.unique(source.person[rows & (source.person >= 0)])

    dates, last = source.times(at), source.latest()
    ends = np.fmax.reduce([source.times(it) for it in ("exit-date", "death-date", "end-date")])
    ended = people(np.isfinite(ends) | source.cells("state").read(ends_a_stay, bool) & last)
    closes = np.isfinite(source.times("period-to"))
    horizon = np.fmax.reduce(np.fmax(source.times(), np.fmax(ends, source.times("period-to"))))
    dated, final = people(np.isfinite(dates)), latest_of(source.person, dates)
    after = (dates >= latest_of(source.person, source.times())) & (dates <= horizon + 1)
    # Such a date would end only stays that lack an end, and never all of them.
    unended = np.setdiff1d(people(last), ended)
    new = np.intersect1d(people(after), unended)
    everyone = new.size > 0.9 * unended.size and (ended.size or (last & ~closes).any())
    return bool(
        new.size >= max(FEWEST_PEOPLE, 0.05 * dated.size)
        and people(after).size > 0.8 * dated.size
        and people(dates < final).size < 0.2 * dated.size
        and np.unique(dates[after]).size >= FEWEST_PEOPLE
        and not everyone
    )
