import pytest
from babel.messages.pofile import write_po
from babel.numbers import get_decimal_symbol, get_group_symbol

from components.catalogue import Catalogue
from components.translation import LANGUAGES, catalogue, language, separators
from tests import catalogues

EDITED = r"""
msgid ""
msgstr ""
"Language: de_CH\n"

#, python-brace-format, fuzzy
#| msgid "Bed"
msgid "Beds"
msgstr "Bett"

#: pages/fuzzy.py
msgid "Say \"{word}\"\n"
msgstr "Sag \"{word}\" \\ für\n"

msgid "Year"
msgstr ""

#~ msgid "Old"
#~ msgstr "Alt"

msgid ""
"Long "
"stay"
msgstr "Langer "
"Aufenthalt"
"""


@pytest.mark.parametrize("code", catalogues.LANGUAGES)
def test_it_reads_what_babel_reads_even_if_an_editor_wraps_the_lines(code, tmp_path):
    theirs = catalogues.read(code)
    with (tmp_path / "wrapped.po").open("wb") as file:
        write_po(file, theirs, width=60)
    expected = {each.id: each.string for each in theirs if each.id and each.string}
    assert len(expected) > 1000
    for ours in (catalogue(code), Catalogue(tmp_path / "wrapped.po")):
        assert {sentence: ours.gettext(sentence) for sentence in expected} == expected


@pytest.mark.parametrize("newline", ["\n", "\r\n"])
def test_only_finished_translations_count(tmp_path, newline):
    (tmp_path / "de.po").write_text(EDITED.strip(), "utf-8", newline=newline)
    read = Catalogue(tmp_path / "de.po").gettext
    assert [*map(read, ["", "Beds", "Year", "Old"])] == ["", "Beds", "Year", "Old"]
    assert read('Say "{word}"\n') == 'Sag "{word}" \\ für\n'
    assert read("Long stay") == "Langer Aufenthalt"


@pytest.mark.parametrize("code", LANGUAGES)
def test_the_marks_in_numbers_are_the_swiss_ones(code):
    language.set(code)
    swiss = get_decimal_symbol(f"{code}_CH") + get_group_symbol(f"{code}_CH")
    assert separators() == swiss.replace("'", "’")
