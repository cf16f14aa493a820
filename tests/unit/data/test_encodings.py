"""The old one-byte encodings are told apart."""

import pytest

from data.reading.delimited import decode


@pytest.mark.parametrize("encoding", ["cp1252", "mac_roman"])
@pytest.mark.parametrize("heading", ["Gültig ab", "Entrée", "Età", "Übertritt"])
@pytest.mark.parametrize("mark", ["(†)", "Rey†", "…"])
def test_a_frequent_sign_does_not_outweigh_the_letters(encoding, heading, mark):
    text = f"{heading};Säule\n" + f"1;{mark}\n" * 30
    assert decode(text.encode(encoding))[0] == text
