"""The recipes of docs/development.md, followed in a copy of the source."""

import json
import shutil
import subprocess
import sys
import tomllib

import pytest

from tests.harness import ROOT

QUESTION = {
    "__init__": """
from data.messages import Message
from questions.question import Question

QUESTION = Question(
    __name__, "Laundry", "/laundry", Message("Laundry"), Message("How much washing is there?"),
    call="laundry", shares=("place",), presents=("place",),
)
""",
    "answer": """
from typing import Annotated

from components.translation import about, t
from compute.places import PLACE, place_of
from compute.settings import Number, Settings
from data import sources
from data.messages import Message
from questions.answer import Answer

class Washing(Settings):
    place: Annotated[str, PLACE] = "CH"
    kg: Annotated[float, Number("kg", Message("Washing"), 0, 9, None, sources.ASSUMPTION)] = 2

class Laundry(Answer[Washing]):
    SETTINGS, KEY_FIGURES = Washing, {"kg": Message("Washing")}
    kg_a_day: float

    def __init__(self, settings):
        self.settings, self.caveats, self.source = settings, [], t(sources.HOMES)
        self.kg_a_day = settings.kg * place_of(settings.place).homes.places

    def describe(self):
        return t(place_of(self.settings.place).name)

    def lead(self):
        return t("{kg} kg a day.", kg=about(self.kg_a_day))

    def key_figures(self):
        return {"kg": (about(self.kg_a_day), "")}
""",
    "charts": "CHARTS = {}\n",
}
FIELD = """    laundry_chf: Annotated[
        float, Number("laundry-fee", Message("Laundry"), 0, 50, None, sources.ASSUMPTION)
    ] = 0
"""
PROBE = """
import json, api, app
from components.kit import scenario_files
with app.server.test_request_context():
    menu = str(app.app.layout())
pages = {page.PATH: page for page in app.PAGES}
"""


@pytest.fixture
def copy(tmp_path):
    (tmp_path / "copy").mkdir()
    project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))
    for name in project["tool"]["hatch"]["build"]["targets"]["wheel"]["hooks"]["custom"]["tree"]:
        (shutil.copytree if (ROOT / name).is_dir() else shutil.copy)(
            ROOT / name, tmp_path / "copy" / name
        )
    return tmp_path / "copy"


def edit(path, old, new):
    text = path.read_text("utf-8")
    assert old in text
    path.write_text(text.replace(old, new, 1), "utf-8")


def run(copy, *arguments):
    return subprocess.check_output([sys.executable, *arguments], cwd=copy, encoding="utf-8")


def test_a_package_and_a_line_in_the_registry_make_a_question(copy):
    (copy / "questions/laundry").mkdir()
    for name, source in QUESTION.items():
        (copy / f"questions/laundry/{name}.py").write_text(source, "utf-8")
    edit(copy / "questions/__init__.py", '    "beds",\n', '    "beds",\n    "laundry",\n')
    probe = """
page, plan = pages["/laundry"], api.laundry(place="GL", kg=3)
shown = page.update({"place": "GL", "kg": "3"})
file = scenario_files.write("/laundry", shown["query"]).encode()
print(json.dumps([
    "/laundry" in menu, {"laundry-place", "laundry-kg"} <= {*page.layout()}, [*shown["shared"]],
    shown["texts"]["laundry-results-answer"], scenario_files.read(file), plan.to_dict()["kg_a_day"],
    plan.kg_a_day == 3 * api.beds(place="GL").rows[0]["beds"],
]))"""
    *shown, kg, is_right = json.loads(run(copy, "-c", PROBE + probe))
    assert (
        shown[:3] == [True, True, ["place"]] and shown[4] == "/laundry?place=GL&kg=3" and is_right
    )
    command = ("app.py", "laundry", "--place=GL", "--kg=3")
    assert json.loads(run(copy, *command, "--json"))["kg_a_day"] == kg
    assert run(copy, *command).splitlines()[:2] == ["Glarus", shown[3]]


@pytest.mark.parametrize(
    ("file", "before", "calls", "paths"),
    [
        ("compute/beds/scenario.py", "    regions: Annotated", ["beds"], ["/beds"]),
        (
            "compute/prices.py",
            "    insurer_chf_per_level: Annotated",
            ["outlook", "facility"],
            ["/", "/facility"],
        ),
    ],
    ids=["beds", "tariffs"],
)
def test_a_field_makes_a_setting(copy, file, before, calls, paths):
    edit(copy / file, before, FIELD + before)
    probe = f"""
for call in {calls}:
    assert getattr(api, call)(laundry_fee=7).settings.laundry_chf == 7
    assert "laundry_fee: Laundry" in getattr(api, call).__doc__
for path, page in pages.items():
    if hasattr(page, "form"):
        assert {{*map(page.form.id, page.form.inputs)}} <= {{*map(str, page.layout())}}
for page in map(pages.get, {paths}):
    fold = page.layout(**{{"laundry-fee": "7"}})[page.form.id("assumptions")]
    assert fold.open and fold[page.form.id("laundry-fee")].value == "7"
    shown = page.update({{"laundry-fee": "7"}})
    assert shown["query"] == "laundry-fee=7"
    assert ("Laundry", 7, "", "Your choice") in shown["assumptions"][0]
assert ("laundry-fee" in str(pages["/compare"].layout())) == ("/" in {paths})
print("reached")"""
    assert run(copy, "-c", PROBE + probe) == "reached\n"
    assert "--laundry-fee" in run(copy, "app.py", calls[0], "--help")
