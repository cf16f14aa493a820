"""The manual's links lead somewhere, and its settings and headline figures are the product's."""

import re
from importlib import import_module
from urllib.parse import unquote

import pytest
from markdown_it import MarkdownIt

from compute.beds.record import record_of_cantons
from tests.catalogues import ROOT

FOLDERS = ("docs", "data", "assets")
PAGES = sorted([*ROOT.glob("*.md"), *(p for f in FOLDERS for p in (ROOT / f).rglob("*.md"))])
MARKDOWN = MarkdownIt("commonmark").enable("table")


def anchors(page):
    """As GitHub makes them from the headings."""
    tokens, found = MARKDOWN.parse(page.read_text("utf-8")), []
    for at, token in enumerate(tokens):
        if token.type == "heading_open":
            title = "".join(part.content for part in tokens[at + 1].children)
            found.append(re.sub(r"[^\w\- ]", "", title.lower()).replace(" ", "-"))
    return {f"{it}-{n}" if (n := found[:at].count(it)) else it for at, it in enumerate(found)}


def links(page):
    """The file and the anchor of each link and picture that stays in the project."""
    for token in MARKDOWN.parse(page.read_text("utf-8")):
        for part in token.children or ():
            target = part.attrs.get("href") or part.attrs.get("src")
            if target and not re.match(r"\w+:", target):
                path, _, anchor = unquote(target).partition("#")
                yield (page.parent / path).resolve() if path else page, anchor


def broken(page):
    return [
        (file.name, anchor)
        for file, anchor in links(page)
        if not file.exists() or (anchor and anchor not in anchors(file))
    ]


def test_a_broken_link_is_found(tmp_path):
    (page := tmp_path / "page.md").write_text(
        "# A home's `stay`\n\n```\n# Code\n```\n\n| [a](#a-homes-stay) | [b](#code) |\n|-|-|\n\n"
        "![c](gone.png) [d](page.md#gone) [e](https://example.org/#x)"
    )
    assert broken(page) == [("page.md", "code"), ("gone.png", ""), ("page.md", "gone")]


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.relative_to(ROOT).as_posix())
def test_every_link_and_anchor_exists(page):
    assert broken(page) == []


def test_the_readme_lists_every_page_and_every_picture_is_used():
    listed = {file for file, _ in links(ROOT / "README.md")}
    assert {page.resolve() for page in ROOT.glob("docs/**/*.md")} <= listed
    used = {file for page in PAGES for file, _ in links(page)}
    assert {picture.resolve() for picture in ROOT.glob("docs/images/*")} <= used


@pytest.mark.parametrize(
    ("page", "commands"),
    [
        ("resident", ["outlook"]),
        ("evidence", []),
        *((page, ["beds", "forecast"]) for page in ("beds", "cantons")),  # they share settings
        *((page, [page]) for page in ("facility", "fit", "quality", "lifetime", "financing")),
    ],
)
def test_every_setting_of_a_page_is_in_its_commands_help_or_the_manual(page, commands, carecast):
    helps = " ".join(carecast(command, "--help")[1] for command in commands)
    options = re.findall(r"--([\w-]+)", helps)
    manual = (ROOT / "docs/reference/settings.md").read_text("utf-8")
    only_in_links = re.findall(r"`([\w-]+)`", manual.split("## Only in links")[1])
    settings, _ = import_module(f"pages.{page}").form.from_link({})
    assert set(settings.written()) - {*options, *only_in_links} == set()


def test_the_readmes_backtests_are_those_of_the_product():
    readme, every = (ROOT / "README.md").read_text("utf-8"), record_of_cantons()
    for name, part in (
        ("All {:,}", every),
        ("The {} without the pandemic", every.without_pandemic),
    ):
        held = [f"{part.held(share):.0%}" for share in (0.8, 0.5)]
        errors = [f"{part.error(key):.1%}" for key in ("expected", "no_change")]
        assert " | ".join([name.format(len(part)), *held, *errors]) in readme
