"""Sentences with real values in them, where faults of grammar show."""

import re

import pytest

from components import settings_text
from components.translation import duration, language, large_chf, span, t
from compute.fitting import Setup, check, read_records
from compute.fitting.example import example_file
from compute.fitting.records import open_file
from data import transitions
from data.messages import InputError, Message, some
from data.prevalence_counts import read_counts
from data.reading.questions import Answers
from pages import beds, cantons, facility, resident
from pages.parts import fit_results as results
from tests import rendered

CODES = ("en", "de", "fr", "it")


def in_each(*expected):
    return pytest.mark.parametrize(("code", "expected"), [*zip(CODES, expected, strict=True)])


def plain(texts):
    return "\n".join(texts).replace("\u00a0", " ")


@in_each(
    "1 month, 1.5 months, 2.0 years, 1 year, 1.5 years, 1 star, 1 day",
    "1 Monat, 1.5 Monate, 2.0 Jahre, 1 Jahr, 1.5 Jahre, 1 Stern, 1 Tag",
    "1 mois, 1,5 mois, 2,0 ans, 1 an, 1,5 an, 1 étoile, 1 jour",
    "1 mese, 1.5 mesi, 2.0 anni, 1 anno, 1.5 anni, 1 stella, 1 giorno",
)
def test_a_unit_agrees_with_its_value(code, expected):
    language.set(code)
    values = [(1.0, "years"), (1.5, "years"), (1.0, "stars"), (1.0, "days")]
    units = [settings_text.with_unit(value, t(unit)) for value, unit in values]
    assert plain([", ".join([span(1), span(1.5), duration(24), *units])]) == expected


@in_each("CHF 9.60 a day", "CHF 9.60 pro Tag", "CHF 9,60 par jour", "CHF 9.60 al giorno")
def test_a_tariff_follows_its_currency(code, expected):
    language.set(code)
    said = plain(rendered.page_says(resident, {}))
    assert f"| {expected} |" in said
    assert re.findall(r"\d (?:CHF|EUR)|(?<!CHF )9[.,]60", said) == []


@in_each("CHF 1.20 m.", "CHF 1.20 Mio.", "CHF 1,20 mio.", "CHF 1.20 mio.")
def test_an_abbreviation_and_its_sentence_share_a_point(code, expected):
    language.set(code)
    assert plain([t("{amount}.", amount=large_chf(1.2e6))]) == expected


@in_each(
    "+1 bed in 2031 (new)",
    "+1 Bett im Jahr 2031 (neu)",
    "+1 lit en 2031 (nouveau)",
    "+1 letto nel 2031 (aggiunta)",
)
@pytest.mark.parametrize(("page", "pinned"), [(beds, "canton=CH"), (facility, "beds=120")])
def test_a_first_opening_is_not_set_against_none(code, expected, page, pinned):
    language.set(code)
    shown = page.update({"planned": "2031:1", "pinned": pinned})["texts"]
    assert shown[page.page.screen.id("against")][0].endswith(f": {expected}.")


def test_options_of_several_words_are_quoted_in_a_sentence():
    language.set("de")
    shown = beds.update({"use": "falling", "pinned": "canton=CH"})["texts"]
    assert shown["capacity-against"][0] == (
        "Gegenüber dem fixierten Plan geändert: Heimnutzung: «Heimnutzung sinkt "
        "weiter» statt «Erwarteter Verlauf»."
    )


@in_each(
    "beds|residents|people",
    "Betten|Langzeitbetten|Bewohnende|Personen|Vollzeitstellen",
    "lits|résidents|personnes|postes",
    "letti|residenti|persone",
)
def test_one_bed_and_one_resident_are_singular(code, expected):
    language.set(code)
    wing = {"wing": "general", "wing-beds": "1", "planned": "6:1"}
    said = plain(
        [
            *rendered.page_says(beds, {"canton": "AI", "places": "1", "residents": "1"}),
            *rendered.page_says(facility, rendered.ONE_BED | wing),
        ]
    )
    assert re.search(rf"\+1 {expected[:3]}", said)
    assert re.findall(rf"(?<![\d.,’])1 (?:{expected})\b", said) == []


@in_each(
    "Of Switzerland",
    "Anteil am Schweizer Total",
    "Part du total suisse",
    "Quota del totale svizzero",
)
def test_a_share_has_a_caption_that_stands_alone(code, expected):
    language.set(code)
    assert cantons.update({"canton": "TI"})["texts"]["forecast-share-detail"] == expected


@pytest.mark.parametrize(
    "page", [resident, cantons, beds, facility], ids=lambda page: page.__name__
)
def test_a_default_is_never_called_the_users_choice(page):
    sources = {source for rows in page.update({})["assumptions"] for *_, source in rows}
    assert "Default" in sources and "Your choice" not in sources


def test_only_what_was_changed_is_the_users_choice():
    rows = beds.update({"canton": "BE", "delay": "1"})["assumptions"][0]
    chosen = [name for name, *_, source in rows if source == "Your choice"]
    assert chosen == ["Place", "Dependency starts later by"]


@pytest.mark.parametrize("code", CODES[1:])
def test_the_fitting_page_has_no_english(code):
    language.set(code)
    said = plain(rendered.fit_says())
    english = (
        r"\b(?:dead|died|left|baseline|since|entry|entry_age|gender|count|year|the|of)\b|\d m\b"
    )
    assert t(Message("move::left")) in said
    assert re.findall(rf"{english}|[“”]", said) == []


@pytest.mark.parametrize("code", CODES)
def test_the_simulated_counts_are_read_in_every_language(code):
    expected = read_counts(results.EXAMPLES["counts"]()).cells
    language.set(code)
    assert read_counts(results.EXAMPLES["counts"]()).cells == expected


@pytest.mark.parametrize(
    "headings",
    [
        "Gebiet;Jahr;Geschlecht;Alter;Anzahl;Bevölkerung",
        "territoire;année;sexe;âge;nombre;population",
        "territorio;anno;sesso;età;numero;popolazione",
    ],
)
def test_the_headings_that_the_page_asks_for_are_understood(headings):
    example = results.EXAMPLES["counts"]()
    content = headings.encode() + example[example.index(b"\r\n") :]
    assert read_counts(content).cells == read_counts(example).cells


@pytest.mark.parametrize("code", CODES)
def test_a_move_can_be_typed_as_it_is_shown(code):
    language.set(code)
    content = results.EXAMPLES["fit"]()

    def allowed(*moves):
        setup = Setup(transitions=moves)
        checked = check(read_records(open_file(content, setup, Answers()), setup))
        (note,) = (each for each in checked.notes if each.id.startswith("Allowed moves"))
        return t("{moves}", **note.args).split(", ")

    shown = allowed()
    assert allowed(*shown) == shown


def test_a_users_names_take_the_readers_quotation_marks():
    with pytest.raises(InputError) as refusal:
        setup = Setup(id="Nummer")
        read_records(open_file(example_file(), setup, Answers()), setup)
    assert "“gender”" in str(refusal.value)
    language.set("fr")
    assert "«gender»" in t(refusal.value.message) and "“" not in t(refusal.value.message)
    # They stay text: neither a template, nor a sentence to translate.
    assert t("{names}", names=some(["{x}", "Beds", "“a”"])) == "«{x}», «Beds», «“a”»"


def test_a_context_is_never_shown():
    assert str(Message("pinned::Baseline")) == t("pinned::Baseline") == "Baseline"
    assert t("{name}", name="pinned::Baseline") == "pinned::Baseline"


@pytest.mark.parametrize("code", CODES)
def test_transition_tables_can_name_their_states_as_the_page_does(code):
    language.set(code)
    names = [*map(t, transitions.STATE_NAMES.values())]
    lines = [["from age", "from state", *names]]
    lines += [["65", name, "60", "10", "10", "10", "10"] for name in names[:-1]]
    content = "\n".join(map(";".join, lines)).encode()
    assert transitions.read_tables(content).percent == ((60, 10, 10, 10, 10),) * 4
