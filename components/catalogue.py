"""One language's sentences, read from a gettext `.po` file.

Babel's reader is slow enough to delay every command, since it keeps each comment and location.
This one takes only the sentences. Carecast uses neither gettext's plurals nor its contexts.
"""

import re
from ast import literal_eval
from pathlib import Path

_STRINGS = r'((?:".*"[ \t]*\n)+)'  # a long text may be wrapped, as several quoted lines
_ENTRY = re.compile(rf"^(#,.*\bfuzzy\b.*\n(?:#.*\n)*)?msgid {_STRINGS}msgstr {_STRINGS}", re.M)


class Catalogue:
    """Translations by their English sentence. An empty or a fuzzy one does not count."""

    def __init__(self, file: Path | None = None) -> None:
        entries = _ENTRY.findall(file.read_text("utf-8") + "\n") if file else []
        pairs = ((_text(id), _text(text)) for fuzzy, id, text in entries if not fuzzy)
        self._sentences = {id: text for id, text in pairs if id and text}

    def gettext(self, sentence: str) -> str:
        """Its translation, or else the sentence itself."""
        return self._sentences.get(sentence, sentence)


def _text(quoted: str) -> str:
    inside = quoted.rstrip()[1:-1]
    return str(literal_eval(f"({quoted})")) if "\\" in inside or "\n" in inside else inside
