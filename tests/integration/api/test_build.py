import pytest

from hatch_build import rewritten

OURS = {"compute", "data", "cli"}


@pytest.mark.parametrize(
    ("source", "packed"),
    [
        ("import compute  # why", "from carecast import compute  # why"),
        ("import compute.cache as kept", "import carecast.compute.cache as kept"),
        ("import data.care", "import carecast.data.care; from carecast import data"),
        ("import os, \\\n  cli\nx", "import os; from carecast import cli \\\n\nx"),
        ("from data.care import (\n  data,\n)", "from carecast.data.care import (\n  data,\n)"),
        ("def f():\r\n  from cli import x", "def f():\r\n  from carecast.cli import x"),
        ("'é\u2028’'; from \\\n data import x", "'é\u2028’'; from \\\n carecast.data import x"),
    ],
)
def test_our_imports_go_through_the_package(source, packed):
    assert rewritten(source.encode(), OURS).decode() == packed


def test_nothing_else_is_rewritten():
    source = b'''"""
from data import care
"""
import dataclasses, click
from dataclasses import data
from .data import care
from os import (
    cli,
)
# import compute
'''
    assert rewritten(source, OURS) == source
