"""The commands at the foot of each guide run as they are printed."""

import re
import shlex
import shutil

import pytest

from compute.fitting.example import example_file
from tests.harness import ROOT


@pytest.mark.parametrize(
    ("guide", "answer"),
    [
        ("commune", "the need is 195"),
        ("regions", "Other communes"),
        ("bill", "Pay more"),
        ("budget", "Dementia wing"),
        ("records", "good enough to plan with"),
    ],
)
def test_a_guides_commands_answer_its_question(guide, answer, carecast, tmp_path, monkeypatch):
    (tmp_path / "docs").mkdir()
    shutil.copy(ROOT / "docs/made-up-residents.csv", tmp_path / "docs")
    (tmp_path / "records.csv").write_bytes(example_file())
    monkeypatch.chdir(tmp_path)
    text = (ROOT / f"docs/guides/{guide}.md").read_text("utf-8")
    printed = ""
    for line in re.findall(r"^carecast (.*)", text, re.M):
        code, printed, error = carecast(*shlex.split(line))
        assert code == 0, error
    assert answer in " ".join(printed.split())
    assert all((tmp_path / name).stat().st_size for name in re.findall(r"--report (\S+)", text))
