"""The catalogues follow docs/glossary.md, which these tests read."""

import re

import pytest

from data.messages import without_context
from tests import catalogues

GLOSSARY = (catalogues.ROOT / "docs/glossary.md").read_text("utf-8")
FILES = catalogues.sentences()
CATALOGUES = {
    code: {each.id: each.string for each in catalogues.read(code) if each.id}
    for code in catalogues.LANGUAGES
}
each_language = pytest.mark.parametrize("code", catalogues.LANGUAGES)


def rows(heading):
    """Of the tables in a section, without their headings."""
    section = GLOSSARY.split(f"\n## {heading}\n")[1].split("\n## ")[0]
    tables = re.findall(r"^\|---.*\n((?:\|.*\n)+)", section, re.MULTILINE)
    lines = "".join(tables).splitlines()
    return [[cell.strip() for cell in line.strip("|").split("|")] for line in lines]


TERMS = {row[0]: dict(zip(catalogues.LANGUAGES, row[1:], strict=True)) for row in rows("Terms")}
AVOIDED = [
    (code, word) for code, words, _ in rows("Words to avoid") for word in words.split("`")[1::2]
]


def prose(text):
    """A sentence without the names of its placeholders."""
    return re.sub(r"\{\w+(\}|:)", " ", text)


def matching(code, pattern, flags=re.IGNORECASE):
    return {
        english: text
        for english, text in CATALOGUES[code].items()
        if re.search(pattern, prose(text), flags)
    }


@each_language
def test_every_term_is_in_use_and_stands_for_one_thing(code):
    words = [term[code].split(" (")[0].casefold() for term in TERMS.values()]
    everything = " ".join(CATALOGUES[code].values()).casefold()
    assert len(words) > 60
    assert [word for word in words if word not in everything] == []
    assert [word for word in words if words.count(word) > 1] == []


@pytest.mark.parametrize(("code", "word"), AVOIDED)
def test_no_word_to_avoid_is_used(code, word):
    pattern = re.escape(word).replace(r"\*", r"\w*")
    found = matching(code, rf"(?<!\w){pattern}(?!\w)")
    assert [
        text for english, text in found.items() if "data/sources.py" not in FILES[english]
    ] == []


@each_language
@pytest.mark.parametrize(
    ("english", "term"),
    [
        ("Baseline scenario", "baseline of a comparison"),
        ("Baseline scenario", "baseline of a comparison"),
        ("pinned::Baseline", "pinned baseline, on the bed and home pages"),
        ("Baseline profile", "baseline health profile"),
        ("rate::baseline", "baseline rate of a fit"),
        ("Compare with the year", "base year of an index"),
        ("Year of the count", "year of the count"),
        ("Population", "population, as a data set to choose or import"),
        ("Default", "default"),
        ("Residents", "residents"),
        ("Target occupancy", "target occupancy"),
        ("Beds needed", "beds needed"),
        ("Beds available", "beds available"),
        ("Place", "area, place"),
        ("Area", "area, place"),
    ],
)
def test_a_label_is_its_term(code, english, term):
    assert CATALOGUES[code][english].casefold() == TERMS[term][code].casefold()


@each_language
def test_the_baseline_of_a_comparison_is_never_a_pinned_plan(code):
    of_plans = ("questions/beds/", "questions/facility/")
    found = matching(code, TERMS["baseline of a comparison"][code])
    assert len(found) > 5
    assert [it for it in found if all(file.startswith(of_plans) for file in FILES[it])] == []


@each_language
def test_quotation_marks_are_guillemets_in_pairs_without_spaces(code):
    assert matching(code, '[“”„"]') == {}
    for english, text in CATALOGUES[code].items():
        assert re.fullmatch(r"[^«»]*(«\S[^«»]*(?<=\S)»[^«»]*)*", text), text
        assert text.count("«") >= english.count("“"), text


@each_language
def test_punctuation_has_no_space_before_it(code):
    assert [text for text in CATALOGUES[code].values() if re.search(r"\s[:;?]", text)] == []


@each_language
def test_a_currency_stands_before_its_amount(code):
    after = r"(\d|\{(amount|cost|value|price|rate|total)\})\s(CHF|EUR)\b"
    assert [text for text in CATALOGUES[code].values() if re.search(after, text)] == []


def test_a_german_year_is_never_followed_by_what_it_could_count():
    year = r"(\{(year|base)\}|\b20[1-5]\d)"
    counted = r"(\{|\d|\w*([Bb]etten|Bewohnende|Personen|[Ss]tellen|Aufenthalte|Eintritte))"
    bare = rf"(?<!Jahr )(?<!Jahres )(?<!Ende ){year} {counted}"
    assert re.search(bare, "Es fehlten schon {year} Betten")
    assert [text for text in CATALOGUES["de"].values() if re.search(bare, text)] == []


@pytest.mark.parametrize(
    ("code", "words"),
    [("de", "in|im|für|von"), ("fr", "à|au|en|de|du|dans|pour"), ("it", "a|in|nel|di|del|per")],
)
def test_a_place_follows_no_preposition(code, words):
    joined = rf"\b({words}) \{{(area|canton|place)\}}"
    texts = CATALOGUES[code].items()
    # There, `canton` is the canton's part of a cost.
    texts = [text for english, text in texts if "by {canton} for canton" not in english]
    assert [text for text in texts if re.search(joined, text, re.IGNORECASE)] == []


def test_an_italian_percentage_takes_no_article():
    joined = r"\b(il|del|al|nel) (\{share\}|\{\w+\}%)"
    assert [text for text in CATALOGUES["it"].values() if re.search(joined, text)] == []


@each_language
def test_a_context_is_not_translated(code):
    assert [text for text in CATALOGUES[code].values() if without_context(text) != text] == []
