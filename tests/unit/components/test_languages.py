from string import Formatter

import pytest

import app
from components.translation import chf, language, number, signed, t
from tests import catalogues

SENTENCES = catalogues.sentences()


def placeholders(text):
    """The values that a sentence shows. Each language chooses its own plurals among them."""
    fields = [(name, forms) for _, name, forms, _ in Formatter().parse(text) if name is not None]
    assert all(forms.count("|") == 1 for _, forms in fields if forms), text
    shown = {name for name, forms in fields if not forms}
    shown = shown.union(*(placeholders(form) for _, forms in fields for form in forms.split("|")))
    return shown | {name for name, _ in fields}


@pytest.mark.parametrize("code", catalogues.LANGUAGES)
def test_every_sentence_is_translated_with_its_placeholders(code):
    """Run `make translations` after changing a sentence."""
    catalogue = {
        each.id: each.string for each in catalogues.read(code) if each.id and not each.fuzzy
    }
    assert [each for each in SENTENCES if not catalogue.get(each)] == []
    assert [each for each in catalogue if each not in SENTENCES] == []
    assert [
        each for each, text in catalogue.items() if placeholders(text) != placeholders(each)
    ] == []
    assert [text for text in catalogue.values() if "ß" in text or "'" in text] == []


@pytest.mark.parametrize(
    ("code", "half"), [("de", "0.5"), ("fr", "0,5"), ("it", "0.5"), ("en", "0.5")]
)
def test_swiss_numbers(code, half):
    language.set(code)
    assert (chf(84_321), number(0.5, 1)) == ("CHF\u00a084’300", half)
    assert signed(number(0, 1))[0] == "0"


@pytest.mark.parametrize(
    ("code", "singular"), [("en", "1 +1 −1"), ("de", "1 +1 −1"), ("fr", "0 1 +1 −1 1,5")]
)
def test_a_count_takes_its_languages_singular_or_plural(code, singular):
    language.set(code)
    counts = [*(number(each, None) for each in (0, 1)), "+1", "−1", number(1.5, 1), "2", "1’001"]
    sentence = "{n:one|{n} of them}"
    assert [each for each in counts if t(sentence, n=each) == "one"] == singular.split()
    assert t(sentence, n=1001) == "1’001 of them"
    assert t(sentence, n=t("under {high}", high=1)) == "one"


@pytest.mark.parametrize(
    ("path", "headers", "code"),
    [
        ("/", {}, "en"),
        ("/", {"Accept-Language": "rm-CH, it-IT;q=0.8, de;q=0.5"}, "it"),
        ("/?lang=fr", {"Accept-Language": "de-CH"}, "fr"),
        ("/?lang=xx", {"Accept-Language": "de-CH"}, "de"),
    ],
)
def test_the_link_then_the_browser_choose_the_language(path, headers, code):
    assert f'<html lang="{code}"' in app.server.test_client().get(path, headers=headers).text
