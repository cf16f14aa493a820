"""`make generated` writes `api/signatures.pyi`, from which type checkers know the keywords."""

import inspect
import re
import subprocess
import sys

import api
from questions import CALLED
from tests.harness import ROOT

FILE = ROOT / "api/signatures.pyi"
HEAD = '''"""The library's functions, for type checkers. `make generated` writes this file."""
from collections.abc import Hashable, Iterable, Mapping
from typing import TypeAlias
from compute.models.interface import ResidentModel
from data.models.formats import CareModel
from questions.frames import File, Table
{answers}
Changes: TypeAlias = str | Mapping[int, int] | Iterable[tuple[int, int]] | None
Numbers: TypeAlias = str | Mapping[int, int] | Mapping[str, float] | Iterable[float] | None
Label: TypeAlias = Hashable  # a heading, a cell's value, a day or a name: 5 and "5" are the same
Labels: TypeAlias = str | Iterable[Label] | None
HomesBeds: TypeAlias = str | Mapping[str, int] | None
OwnRegions: TypeAlias = str | Mapping[str, Iterable[str | int]] | None
Options: TypeAlias = str | Mapping[str, Mapping[str, object]] | None
Model: TypeAlias = Fit | File | CareModel | ResidentModel | None
__all__ = {names}
'''


def declared(name):
    signature = inspect.signature(getattr(api, name))
    words = []
    for each in signature.parameters.values():
        if each.kind is each.KEYWORD_ONLY and "*" not in words:
            words.append("*")
        kind = each.annotation
        text = kind if isinstance(kind, str) else inspect.formatannotation(kind)
        text = text.replace("str | os.PathLike[str] | pandas.DataFrame", "Table")
        text = text.replace("str | os.PathLike[str]", "File")
        text = re.sub(r"(\w+\.)+", "", text)
        words.append(f"{each.name}: {text}" + " = ..." * (each.default is not each.empty))
    return f"def {name}({', '.join(words)}) -> {signature.return_annotation.__name__}: ...\n"


def text():
    answers = [question.answer for question in CALLED.values()]
    imports = "\n".join(f"from {each.__module__} import {each.__name__}" for each in answers)
    source = HEAD.format(answers=imports, names=sorted(CALLED)) + "".join(map(declared, CALLED))
    for tidy in (["check", "--select=I", "--fix-only", "--quiet"], ["format"]):
        ruff = [sys.executable, "-m", "ruff", *tidy, "--stdin-filename", FILE]
        source = subprocess.check_output(ruff, input=source, cwd=ROOT, encoding="utf-8")
    return source


if __name__ == "__main__":
    FILE.write_text(text(), "utf-8", newline="\n")
