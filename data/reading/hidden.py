"""What a workbook hides or strikes through, of which its parser says nothing."""

import html
import io
import re
import zipfile
from collections import defaultdict
from pathlib import PurePosixPath
from typing import NamedTuple

_HIDDEN = re.compile(rb"""<(?:\w+:)?(row|col)\s[^<>]*?\bhidden=["'](?:1|true)["'][^<>]*>""")
_ATTRIBUTE = re.compile(rb"""(?:\w+:)?(\w+)=(["'])(.*?)\2""")
_FONT = re.compile(rb"<(?:\w+:)?font\b")
_FILLED_CELL = re.compile(rb"<(?:\w+:)?c\s[^<>]*(?<!/)>(?!</)")


class Marks(NamedTuple):
    """Of one sheet. Rows go by their numbers, and columns count from 0."""

    hidden_rows: list[int]
    hidden_columns: list[range]
    struck: dict[int, int]  # by row, how many of its cells are struck through


def marks_in(content: bytes) -> dict[str, Marks]:
    """By sheet of an XLSX file."""
    found = {}
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        parts = {PurePosixPath(part).name: part for part in archive.namelist()}

        def read(name: str) -> bytes:
            return archive.read(parts[name]) if name in parts else b""

        targets = {
            each.get("Id"): PurePosixPath(each.get("Target", "")).name
            for each in _elements(read("workbook.xml.rels"), b"Relationship")
        }
        striking = _striking_styles(read("styles.xml"))
        for sheet in _elements(read("workbook.xml"), b"sheet"):
            text = read(targets.get(sheet.get("id"), ""))
            tags = (
                [_attributes(each[0]) for each in _HIDDEN.finditer(text)]
                if b"hidden=" in text
                else []
            )
            found[sheet.get("name", "")] = Marks(
                [int(each["r"]) for each in tags if "r" in each],
                [
                    range(int(it["min"]) - 1, int(it["max"]))
                    for it in tags
                    if {"min", "max"} <= {*it}
                ],
                _struck(text, striking),
            )
    return found


def _striking_styles(styles: bytes) -> set[str]:
    """The numbers of the cell formats whose font is struck through."""

    def section(name: bytes) -> bytes:
        return b"".join(re.split(rb"[<:/]%s\b" % name, styles, maxsplit=2)[1:2])

    fonts = {
        str(at)
        for at, font in enumerate(_FONT.split(section(b"fonts"))[1:])
        if any(it.get("val", "1") in ("1", "true") for it in _elements(font, b"strike"))
    }
    formats = _elements(section(b"cellXfs"), b"xf") if fonts else []
    return {str(at) for at, each in enumerate(formats) if each.get("fontId") in fonts}


def _struck(sheet: bytes, styles: set[str]) -> dict[int, int]:
    found: dict[int, int] = defaultdict(int)
    for tag in _FILLED_CELL.finditer(sheet) if styles else ():
        cell = _attributes(tag[0])
        if cell.get("s") in styles and (row := re.search(r"\d+", cell.get("r", ""))):
            found[int(row[0])] += 1
    return dict(found)


def _elements(text: bytes, name: bytes) -> list[dict[str, str]]:
    tag = rb"""<(?:\w+:)?%s(?=[\s/>])(?:[^<>"']|"[^"<]*"|'[^'<]*')*>""" % name
    return [*map(_attributes, re.findall(tag, text))]


def _attributes(tag: bytes) -> dict[str, str]:
    return {
        name.decode(): html.unescape(value.decode("utf-8", "replace"))
        for name, _, value in _ATTRIBUTE.findall(tag)
    }
