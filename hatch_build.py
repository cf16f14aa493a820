"""Builds the wheel: the whole tree inside one package, `carecast`, with its imports rewritten.

In a checkout the folders import each other as `compute` and `data`. Installed under those names
they would collide with a user's own, so in the wheel they are `carecast.compute` and so on.
"""

import ast
from collections.abc import Collection, Iterator
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

PACKAGE, ITS_FOLDER = "carecast", "launcher"
NOT_EDITABLE = (
    "Carecast cannot be installed as editable, because building it rewrites its imports. "
    "Use `pip install .`, and repeat that after a change. Or work in the checkout, where "
    "`python app.py` is the command and `import api as carecast` is the library."
)


def rewritten(source: bytes, ours: Collection[str]) -> bytes:
    """A module whose imports of the top-level names `ours` go through the package.

    Only import statements change, and every line keeps its number.
    """
    starts = [0]
    for line in source.splitlines(keepends=True):
        starts.append(starts[-1] + len(line))
    edits = []
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.ImportFrom) and not node.level:
            if (top := str(node.module).partition(".")[0]) in ours:
                keyword_end = starts[node.lineno - 1] + node.col_offset + len("from")
                at = source.index(top.encode(), keyword_end)
                edits.append((at, at, f"{PACKAGE}."))
        elif isinstance(node, ast.Import) and any(_is_ours(each, ours) for each in node.names):
            assert node.end_lineno and node.end_col_offset
            text = "; ".join(_import(each, ours) for each in node.names)
            text += " \\\n" * (node.end_lineno - node.lineno)
            start = starts[node.lineno - 1] + node.col_offset
            edits.append((start, starts[node.end_lineno - 1] + node.end_col_offset, text))
    for start, end, text in sorted(edits, reverse=True):
        source = source[:start] + text.encode() + source[end:]
    return source


def _is_ours(name: ast.alias, ours: Collection[str]) -> bool:
    return name.name.partition(".")[0] in ours


def _import(name: ast.alias, ours: Collection[str]) -> str:
    """A statement that binds the same name as `import name` does."""
    written, (top, dot, _) = ast.unparse(name), name.name.partition(".")
    if not _is_ours(name, ours):
        return f"import {written}"
    if name.asname:
        return f"import {PACKAGE}.{written}"
    binding = f"from {PACKAGE} import {top}"
    return f"import {PACKAGE}.{written}; {binding}" if dot else binding


def _files(path: Path) -> Iterator[Path]:
    if not path.is_dir():
        yield path
        return
    for each in sorted(path.iterdir()):
        if each.name != "__pycache__" and not each.name.startswith("."):
            yield from _files(each)


class Hook(BuildHookInterface):  # type: ignore[type-arg]
    """Adds the files that `tree` names in pyproject.toml."""

    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        if version == "editable":
            raise SystemExit(NOT_EDITABLE)
        self._copies = TemporaryDirectory()
        root, tree = Path(self.root), self.config["tree"]
        ours = {name.removesuffix(".py") for name in tree}
        for name in (ITS_FOLDER, *tree):
            for file in _files(root / name):
                inside = PACKAGE / file.relative_to(root / name if name == ITS_FOLDER else root)
                packed = file
                if file.suffix in (".py", ".pyi"):
                    packed = self._copies.name / inside
                    packed.parent.mkdir(parents=True, exist_ok=True)
                    packed.write_bytes(rewritten(file.read_bytes(), ours))
                build_data["force_include"][str(packed)] = inside.as_posix()

    def finalize(self, version: str, build_data: dict[str, Any], artifact_path: str) -> None:
        self._copies.cleanup()
