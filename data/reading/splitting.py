"""Splits CSV text into cells on whole arrays, so that only distinct cells become Python texts.

The csv module makes a text of every cell, which takes eight times as long as `pandas.read_csv`.
pandas is no way out: it takes longer to load than a large file takes to read.
"""

import re
from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from data.messages import InputError
from data.reading.grid import MOST_CELLS, TOO_MANY_CELLS, Encoded, Indices

_AT_ONCE = 1 << 19  # bytes
_PIECE, _MOST_PIECES = 7, 8  # a key holds seven bytes of a cell, and how many are left
_KEPT = np.array([(1 << 8 * min(n, _PIECE)) - 1 for n in range(9)], np.uint64)
_LEFT = np.arange(9, dtype=np.uint64) << np.uint64(56)
_SCRAMBLE, _SLOT_BITS = 0x9E3779B97F4A7C15, 17
_QUOTED = re.compile(r' *"([^"]*(?:""[^"]*)*)"\s*')


def split(text: str, separator: str) -> Encoded | None:
    """None if a quotation mark stands anywhere but around a cell, or doubled inside it."""
    if "\r" in text:
        text = text.replace("\r\n", "\n").replace("\r", "\n")
    # The distinct cells of each run of lines, after an empty one; then the distinct among those.
    kept, found, seen = [b"\r"], 1, 0
    codes, lengths = [np.empty(0, np.int32)], [np.empty(0, np.intp)]
    for lines in _runs_of_lines(text):
        if b'"' in lines and lines.count(b'"') % 2:
            return None
        starts, sizes, row_lengths = _bounds(lines, ord(separator))
        if (seen := seen + starts.size + row_lengths.size) > MOST_CELLS:
            raise InputError(TOO_MANY_CELLS)
        own, places = _distinct(lines, starts, sizes)
        kept.append(_joined(lines, starts[own], sizes[own]))
        codes.append(places + found)
        lengths.append(row_lengths)
        found += own.size
    ends = np.flatnonzero(np.frombuffer(cells := b"".join(kept), np.uint8) == ord("\r"))
    sizes = np.diff(ends, prepend=-1) - 1
    own, places = _distinct(cells, ends - sizes, sizes)
    texts = _joined(cells, (ends - sizes)[own], sizes[own]).decode().split("\r")[:-1]
    for at in [at for at, cell in enumerate(texts) if '"' in cell] if b'"' in cells else ():
        if not (quoted := _QUOTED.fullmatch(texts[at])):
            return None
        texts[at] = quoted[1].replace('""', '"')
    for each in codes:
        each[:] = places.take(each)
    return Encoded(texts, np.concatenate(codes), np.concatenate(lengths))


def _runs_of_lines(text: str) -> Iterator[bytes]:
    """Each ends with a line's end, outside quotation marks if there is one."""
    start = 0
    while start < len(text):
        end = text.find("\n", start + _AT_ONCE) + 1 or len(text)
        marks = text.count('"', start, end) if text.find('"', start, end) >= 0 else 0
        while marks % 2 and end < len(text):
            further = text.find("\n", end) + 1 or len(text)
            marks, end = marks + text.count('"', end, further), further
        lines, start = text[start:end].encode("utf-8", "replace"), end
        yield lines if lines.endswith(b"\n") else lines + b"\n"


def _joined(lines: bytes, starts: Indices, sizes: Indices) -> bytes:
    """Some cells in their order, each followed by a carriage return, which no cell holds."""
    ends = np.cumsum(sizes + 1)
    places = np.repeat(starts + sizes + 1 - ends, sizes + 1) + np.arange(ends[-1])
    signs = np.frombuffer(lines, np.uint8).take(places)
    signs[ends - 1] = ord("\r")
    return signs.tobytes()


def _bounds(lines: bytes, separator: int) -> tuple[Indices, Indices, Indices]:
    """Where each cell starts, its size, and the cells of each row."""
    signs = np.frombuffer(lines, np.uint8)
    parting = (signs == separator) | (signs == ord("\n"))
    if b'"' in lines:
        parting &= ~np.logical_xor.accumulate(signs == ord('"'))
    ends = np.flatnonzero(parting)
    last = np.flatnonzero(signs.take(ends) == ord("\n"))
    starts = np.concatenate([[0], ends[:-1] + 1])
    return starts, ends - starts, np.diff(last, prepend=-1)


def _distinct(lines: bytes, starts: Indices, sizes: Indices) -> tuple[Indices, NDArray[np.int32]]:
    """The first cell of each kind, and each cell's place among those. Long ones all differ."""
    words = np.ndarray(len(lines) + 1, "<u8", lines + bytes(8), strides=(1,))

    def alike_pieces(starts: Indices, sizes: Indices) -> Indices:
        left = np.minimum(sizes, _PIECE + 1)
        return _alike(words[starts] & _KEPT.take(left) | _LEFT.take(left))

    alike, longer = alike_pieces(starts, sizes), np.flatnonzero(sizes > _PIECE)
    for done in range(_PIECE, _PIECE * _MOST_PIECES, _PIECE):
        if not longer.size:
            break
        further = alike_pieces(starts[longer] + done, sizes[longer] - done)
        alike[longer] = longer[_alike((alike[longer] << 32 | further).view(np.uint64))]
        longer = longer[sizes[longer] > done + _PIECE]
    alike[longer] = longer
    own, places = np.flatnonzero(alike == np.arange(alike.size)), np.empty(alike.size, np.int32)
    places[own] = np.arange(own.size)
    return own, places.take(alike)


def _alike(keys: NDArray[np.uint64], scramble: int = _SCRAMBLE) -> Indices:
    """For each key, the place of the first that is equal to it."""
    slots = (keys * np.uint64(scramble) >> np.uint64(64 - _SLOT_BITS)).view(np.intp)
    table = np.empty(1 << _SLOT_BITS, np.intp)
    table[slots[::-1].copy()] = np.arange(keys.size - 1, -1, -1)
    found: Indices = table.take(slots)
    if (clashing := np.flatnonzero(keys.take(found) != keys)).size:
        found[clashing] = clashing[_alike(keys[clashing], scramble * _SCRAMBLE % 2**64)]
    return found
