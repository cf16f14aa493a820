"""The rows and columns that a workbook hides, of which its parser says nothing."""

import html
import io
import re
import zipfile
from pathlib import PurePosixPath

_HIDDEN = re.compile(rb"""<(?:\w+:)?(row|col)\s[^<>]*?\bhidden=["'](?:1|true)["'][^<>]*>""")
_ATTRIBUTE = re.compile(rb"""(?:\w+:)?(\w+)=(["'])(.*?)\2""")


def hidden_in(content: bytes) -> dict[str, tuple[list[int], list[range]]]:
    """By sheet of an XLSX file: the numbers of its hidden rows, and its hidden columns from 0."""
    found = {}
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        parts = {PurePosixPath(part).name: part for part in archive.namelist()}

        def read(name: str) -> bytes:
            return archive.read(parts[name]) if name in parts else b""

        targets = {
            each.get("Id"): PurePosixPath(each.get("Target", "")).name
            for each in _elements(read("workbook.xml.rels"), b"Relationship")
        }
        for sheet in _elements(read("workbook.xml"), b"sheet"):
            text = read(targets.get(sheet.get("id"), ""))
            tags = (
                [_attributes(each[0]) for each in _HIDDEN.finditer(text)]
                if b"hidden=" in text
                else []
            )
            found[sheet.get("name", "")] = (
                [int(each["r"]) for each in tags if "r" in each],
                [
                    range(int(it["min"]) - 1, int(it["max"]))
                    for it in tags
                    if {"min", "max"} <= {*it}
                ],
            )
    return found


def _elements(text: bytes, name: bytes) -> list[dict[str, str]]:
    tag = rb"""<(?:\w+:)?%s\s(?:[^<>"']|"[^"<]*"|'[^'<]*')*>""" % name
    return [*map(_attributes, re.findall(tag, text))]


def _attributes(tag: bytes) -> dict[str, str]:
    return {
        name.decode(): html.unescape(value.decode("utf-8", "replace"))
        for name, _, value in _ATTRIBUTE.findall(tag)
    }
