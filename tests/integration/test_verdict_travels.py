"""A model's verdict is said wherever the model is used."""

import json
import re
import shutil

import pytest

import api
from app import PAGES
from components.translation import language
from compute.fitting import verdict
from compute.models import standing
from data import folders
from data.messages import InputError
from data.models import store
from data.models.formats import CareModel
from pages.parts.fit_saved import saved
from tests import handouts
from tests.harness import ROOT
from tests.verdicts import FOLDER, POOR, SAYS_POOR, few_stays

ID = POOR.stem


@pytest.fixture(autouse=True)
def on_the_server(own_folders):
    shutil.copytree(FOLDER, folders.saved() / "models")


def shown(path, query):
    page = next(each for each in PAGES if path == each.PATH)
    view = page.update(page.form.from_link(query)[0].written())
    return {key.partition("-")[2]: text for key, text in view["texts"].items()}, view


def changed(**fields):
    return CareModel(**store.find(ID).model_dump() | fields)


def test_a_file_of_version_4_opens_and_is_written_as_it_was():
    for file in FOLDER.iterdir():
        assert store.as_text(store.find(file.stem)) == file.read_text("utf-8")
    assert (store.find(ID).grade, store.find(ID).stays) == ("poor", 16)


@pytest.mark.parametrize("file", sorted(ROOT.glob("tests/fixtures/version-[123]/models/*")))
def test_an_earlier_file_keeps_its_id_and_its_text(file):
    model = store.read(file.read_bytes())
    assert (model.id, store.as_text(model)) == (file.stem, file.read_text("utf-8"))


@pytest.mark.parametrize("change", [{"grade": None}, {"stays": 0}, {"version": 3}, {"grade": "ok"}])
def test_version_4_cannot_lose_its_verdict(change):
    with pytest.raises(InputError, match="damaged"):
        store.read(json.dumps(json.loads(POOR.read_bytes()) | change).encode())


def test_a_fit_takes_its_verdict_along_in_python(tmp_path):
    (file := tmp_path / "stays.csv").write_text(few_stays())
    fitted, says = api.fit(file), "(16 stays) is not good enough to plan with."
    fitted.write(tmp_path / "model.json")
    for model in (fitted, fitted.model, tmp_path / "model.json"):
        result = api.outlook(model=model)
        assert says in repr(result).splitlines()[1] and says in result.caveats[0]
        assert (result.model_verdict["grade"], result.model_verdict["stays"]) == ("poor", 16)
    assert api.outlook().model_verdict is None


@pytest.mark.parametrize("command", ["outlook", "facility --years 1"])
def test_a_command_says_it_first_and_in_its_json(carecast, command):
    words = [*command.split(), "--model", ID]
    assert carecast(*words)[1].splitlines()[1].startswith(SAYS_POOR)
    printed = json.loads(carecast(*words, "--json")[1])
    assert printed["caveats"][0] == SAYS_POOR
    assert printed["model_verdict"] == {
        "grade": "poor",
        "at_best": "poor",
        "stays": 16,
        "text": SAYS_POOR,
    }


@pytest.mark.parametrize(
    ("path", "query"),
    [
        ("/", {"model": ID}),
        ("/compare", {"1.name": "", "2.model": ID, "3.model": ID, "3.state": "B"}),
        ("/facility", {"model": ID, "years": "1"}),
        ("/facility", {"pinned": f"beds=120&model={ID}", "years": "1"}),
        ("/facility", {"options": f"Own&model={ID}", "tab": "options", "years": "1"}),
    ],
)
def test_a_page_says_it_once_at_the_top_and_under_each_exported_chart(path, query):
    texts, view = shown(path, query)
    assert texts["answer"].startswith(SAYS_POOR) and str(texts).count(SAYS_POOR) == 1
    assert view["charts"]
    for chart in view["charts"].values():
        assert SAYS_POOR in str(chart["layout"]["meta"]["caveats"])


def test_the_report_and_the_slides_say_it():
    home = api.facility(model=ID, years=2)
    assert SAYS_POOR in next(it.text for it in home.document().blocks if it.kind == "lead")
    slides = [*handouts.slides(home.as_file("pptx"))]
    with_figures = [slides[1], *(each for each in slides if handouts.charts(each))]
    assert len(with_figures) > 3
    assert all(SAYS_POOR in handouts.flat(handouts.words(each)) for each in with_figures)


def test_the_list_says_it(carecast):
    assert SAYS_POOR in carecast("models")[1] and SAYS_POOR in saved()[1]["about"]
    verdicts = [it["model_verdict"] for it in json.loads(carecast("models", "--json")[1])["models"]]
    assert verdicts[0] is None and verdicts[1]["grade"] == "poor"


@pytest.mark.parametrize(
    ("grade", "stays", "best", "says"),
    [
        ("good", 400, "good", ""),
        ("caution", 400, "caution", "(400 stays) can be used only with care"),
        (None, 29, "poor", "(29 stays) is not good enough"),
        (None, 30, "caution", "with only 30 stays it cannot have been good"),
        (None, 99, "caution", "cannot have been good"),
        (None, 100, "good", "(100 stays) was saved without its verdict"),
    ],
)
def test_what_is_known_is_said_and_no_more(grade, stays, best, says):
    earlier = {"version": 1, "stays": 0, "people": stays}
    result = api.outlook(model=changed(grade=grade, **({"stays": stays} if grade else earlier)))
    assert says in result.lead() and result.lead().startswith("The model") == bool(says)
    assert [result.model_verdict[key] for key in ("grade", "at_best")] == [grade, best]
    assert result.caveats[0].startswith("The model") == (best != "good")


def test_an_earlier_file_is_held_to_the_limits_of_a_fit():
    limits = standing.FEWEST_STAYS, standing.ENOUGH_STAYS
    assert limits == (verdict.FEWEST_ENDED, verdict.ENOUGH_ENDED)


@pytest.mark.parametrize("code", ["en", "de", "fr", "it"])
def test_a_figure_and_its_interval_have_one_unit(code):
    language.set(code)
    figures, units = api.outlook(model=ID).key_figures(), set()
    for key in ("median", "mean"):
        value, unit = figures[key][0].split("\u00a0")
        low, high, its = re.search(r"([\d.,]+)–([\d.,]+) (\w+)$", figures[key][1]).groups()
        low, value, high = (float(each.replace(",", ".")) for each in (low, value, high))
        assert its == unit and low < value < high
        units.add(unit)
    assert len(units) == 2 and "CHF" in figures["insurer"][1]
