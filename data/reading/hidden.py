"""What a workbook hides, strikes through, indents or remarks, of which its parser says nothing."""

import html
import io
import re
import zipfile
from collections import Counter
from collections.abc import Collection, Iterator
from contextlib import suppress
from pathlib import PurePosixPath
from typing import NamedTuple

from data.reading.words import column_index

_HIDDEN = re.compile(rb"""<(?:\w+:)?(row|col)\s[^<>]*?\bhidden=["'](?:1|true)["'][^<>]*>""")
_ATTRIBUTE = re.compile(rb"""(?:\w+:)?(\w+)=(["'])(.*?)\2""")
_FONT = re.compile(rb"<(?:\w+:)?font\b")
_FORMAT = re.compile(rb"<(?:\w+:)?xf\b")
_PLACE = re.compile(r"([A-Za-z]{1,8})(\d{1,12})")
_FILLED_CELL = re.compile(rb"<(?:\w+:)?c\s[^<>]*(?<!/)>(?!</)")
_REMARKS = re.compile(r"(comments?|drawings/drawing)\d*\.xml$")
_END_OF_REMARK = re.compile(rb"</(?:\w+:)?(?:comment|txBody)>")
_TEXT = re.compile(rb"<(?:\w+:)?t(?:\s[^<>]*)?>([^<]+)")


class Marks(NamedTuple):
    """Of one sheet. Rows go by their numbers, and columns count from 0."""

    hidden_rows: list[int]
    hidden_columns: list[range]
    struck: dict[int, int]  # by row, how many of its cells are struck through
    indents: list[tuple[int, int, int]]  # as a `Sheet` has them


def marks_in_xls(content: bytes) -> dict[str, Marks]:
    """By sheet. Some programs write files whose figures can be read, but not their formats."""
    import xlrd  # seldom needed

    found = {}
    with suppress(Exception):  # it has no errors of its own for a damaged file
        book = xlrd.open_workbook(
            file_contents=content,
            logfile=io.StringIO(),
            formatting_info=True,
            ragged_rows=True,
            ignore_workbook_corruption=True,
        )
        for sheet in book.sheets():
            cells = [
                (row + 1, column, book.xf_list[cell.xf_index])
                for row in range(sheet.nrows)
                for column, cell in enumerate(sheet.row(row))
                if cell.value != ""
            ]
            found[sheet.name] = Marks(
                [row + 1 for row, its in sheet.rowinfo_map.items() if its.hidden],
                [range(at, at + 1) for at, its in sheet.colinfo_map.items() if its.hidden],
                Counter(row for row, _, it in cells if book.font_list[it.font_index].struck_out),
                [(row, at, 2 * n) for row, at, it in cells if (n := it.alignment.indent_level)],
            )
    return found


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
        striking, indenting = _styles(read("styles.xml"))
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
                Counter(row for row, _, _ in _styled(text, striking)),
                [(row, at, indenting[style]) for row, at, style in _styled(text, indenting)],
            )
    return found


def remarks_in(content: bytes) -> list[str]:
    """The comments and text boxes of an XLSX file, on whichever sheet."""
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        parts = [archive.read(part) for part in archive.namelist() if _REMARKS.search(part)]
    remarks = (each for part in parts for each in _END_OF_REMARK.split(part))
    texts = (b" ".join(_TEXT.findall(each)).decode("utf-8", "replace") for each in remarks)
    return [html.unescape(text) for text in texts if text.strip()]


def _styles(styles: bytes) -> tuple[set[str], dict[str, int]]:
    """By their numbers, the cell formats that strike through, and the depths of indenting ones."""

    def section(name: bytes) -> bytes:
        return b"".join(re.split(rb"[<:/]%s\b" % name, styles, maxsplit=2)[1:2])

    fonts = {
        str(at)
        for at, font in enumerate(_FONT.split(section(b"fonts"))[1:])
        if any(it.get("val", "1") in ("1", "true") for it in _elements(font, b"strike"))
    }
    formats = _elements(section(b"cellXfs"), b"xf") if fonts else []
    depths = {
        str(at): 2 * int(it["indent"])
        for at, format in enumerate(_FORMAT.split(section(b"cellXfs"))[1:])
        for it in _elements(format, b"alignment")
        if re.fullmatch(r"[1-9]\d{0,2}", it.get("indent", ""))
    }
    return {str(at) for at, each in enumerate(formats) if each.get("fontId") in fonts}, depths


def _styled(sheet: bytes, styles: Collection[str]) -> Iterator[tuple[int, int, str]]:
    """The row, the column and the style of each filled cell that has one of these."""
    for tag in _FILLED_CELL.finditer(sheet) if styles else ():
        cell = _attributes(tag[0])
        if cell.get("s") in styles and (place := _PLACE.fullmatch(cell.get("r", ""))):
            yield int(place[2]), column_index(place[1].encode()), cell["s"]


def _elements(text: bytes, name: bytes) -> list[dict[str, str]]:
    tag = rb"""<(?:\w+:)?%s(?=[\s/>])(?:[^<>"']|"[^"<]*"|'[^'<]*')*>""" % name
    return [*map(_attributes, re.findall(tag, text))]


def _attributes(tag: bytes) -> dict[str, str]:
    return {
        name.decode(): html.unescape(value.decode("utf-8", "replace"))
        for name, _, value in _ATTRIBUTE.findall(tag)
    }
