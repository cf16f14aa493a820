"""Comparing labels, however they were typed."""

import re
import unicodedata
from functools import lru_cache

_FORMATTING = re.compile(r"(?<![\d'’\s.,])0+(?=\d)|['’\s]|[.,]0$")
_SIGNS = str.maketrans({"♂": " male ", "♀": " female "})


@lru_cache(maxsize=4096)
def fold(text: str) -> str:
    """Lower-case words without accents or punctuation: "Classe d’âge" gives "classe d age"."""
    letters = unicodedata.normalize("NFKD", text.casefold().translate(_SIGNS))
    bare = "".join(letter for letter in letters if not unicodedata.combining(letter))
    return " ".join(re.findall(r"[^\W_]+", bare))


def word_key(text: str) -> str:
    """A cell as corrections compare it. One without letters or digits stays as it is."""
    return fold(text) or text.strip().replace("|", "¦")


def number_key(text: str) -> str:
    """A person's number, whatever its letter case, leading zeros, grouping or final ".0"."""
    if text.isascii() and text.isdecimal():  # as most are
        return text.lstrip("0") or "0"
    return _FORMATTING.sub("", unicodedata.normalize("NFKC", text).casefold()) or text


def vocabulary(words: str) -> frozenset[str]:
    """A comma-separated list, folded."""
    return frozenset(fold(word) for word in words.split(","))


def column_index(letters: bytes) -> int:
    """The inverse of `column_letter`."""
    return int(sum(26**at * (letter - 64) for at, letter in enumerate(letters.upper()[::-1]))) - 1


def column_letter(index: int) -> str:
    """A column's name in a spreadsheet: 0 is A and 26 is AA."""
    before, last = divmod(index, 26)
    return (column_letter(before - 1) if before else "") + chr(ord("A") + last)
