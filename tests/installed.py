"""Carecast installed outside the checkout. Slow, so only `make wheel-check` runs it."""

import json
import os
import re
import subprocess
import sys
import zipfile

import httpx
import pypdf
import pytest
from playwright.sync_api import expect

from tests import guide, harness
from tests.integration.releases.test_restored import WRITTEN, roughly


def run(*command, **options):
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True, **options).stdout


def install(folder, source):
    """The scripts of a new environment."""
    run(sys.executable, "-m", "venv", "--without-pip", folder / "venv")
    scripts = folder / "venv" / ("Scripts" if os.name == "nt" else "bin")
    pip = (sys.executable, "-m", "pip", "--python", scripts / "python", "install", "--quiet")
    run(*pip, "--no-compile", "--constraint", harness.ROOT / "requirements.txt", source)
    return scripts


@pytest.fixture(scope="module")
def wheel(tmp_path_factory):
    """Built by way of the source archive."""
    folder = tmp_path_factory.mktemp("wheel")
    run(sys.executable, "-m", "build", "--no-isolation", "--outdir", folder, harness.ROOT)
    (file,) = folder.glob("*.whl")
    with zipfile.ZipFile(file) as archive:
        names = {*archive.namelist()}
    tops = {name.partition("/")[0] for name in names}
    for shipped in ("data/fonts", "assets/vendor"):
        assert {
            f"carecast/{shipped}/{each.name}" for each in (harness.ROOT / shipped).iterdir()
        } <= names
    assert {top for top in tops if not top.endswith(".dist-info")} == {"carecast"}
    return install(folder, file)


@pytest.fixture(scope="module")
def git_url(tmp_path_factory):
    return install(tmp_path_factory.mktemp("git"), f"git+{harness.ROOT.as_uri()}")


@pytest.fixture(params=["wheel", "git_url"])
def scripts(request):
    return request.getfixturevalue(request.param)


def write(folder, files):
    for name, text in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text, "utf-8")


def test_the_installed_command_serves_the_page(tmp_path, scripts):
    (tmp_path / "data.py").write_text("raise SystemExit('a stray file shadowed the package')")
    for command in ([scripts / "carecast"], [scripts / "python", "-m", "carecast"]):
        result = json.loads(run(*command, "outlook", "--json", cwd=tmp_path))
        assert result["median_months"] == pytest.approx(64.3, abs=0.05)
    with harness.serving(tmp_path, [scripts / "carecast"]) as server, harness.chromium() as browser:
        page = browser.new_page()
        page.goto(server.url)
        page.wait_for_function(harness.ALL_DRAWN)
        expect(page.locator(".answer")).to_contain_text("CHF 151’000")
        expect(page.locator(".page")).to_have_css("display", "grid")


def test_the_installed_command_calculates_a_formula(tmp_path, scripts):
    (tmp_path / "list.csv").write_text("Sex;Level\nf;2\nm;3\n")
    given = ["facility", "list.csv", "--json", "--answer", "formula:B2=B2*4"]
    result = json.loads(run(scripts / "carecast", *given, cwd=tmp_path))
    assert result["residents"] == {"A": 0, "B": 0, "C": 1, "D": 1}


def test_the_documented_wsgi_command_serves_the_app(tmp_path, wheel):
    manual = (harness.ROOT / "docs/hosting.md").read_text("utf-8")
    program, *options = re.search(r"^waitress-serve .*", manual, re.M)[0].split()
    command = [wheel / program, *(option.replace(":8050", ":0") for option in options)]
    with subprocess.Popen(command, cwd=tmp_path, stderr=subprocess.PIPE, text=True) as process:
        try:
            url = re.search(r"http://127\.0\.0\.1:\d+", said := process.stderr.readline())
            assert url, said
            with httpx.Client(base_url=url[0], trust_env=False, timeout=60) as client:
                assert client.get("/health").json()["status"] == "ok"
                assert "Carecast" in client.get("/").text
                reply = client.post(harness.RESULTS, json=harness.resident_body(80))
                assert "151’000" in str(reply.json())
        finally:
            process.terminate()


def test_a_pdf_report_is_written_with_the_shipped_fonts(tmp_path, wheel):
    run(wheel / "carecast", "beds", "--canton", "VD", "--report", "plan.pdf", cwd=tmp_path)
    assert "Vaud" in pypdf.PdfReader(tmp_path / "plan.pdf").pages[0].extract_text()
    assert b"LiberationSans" in (tmp_path / "plan.pdf").read_bytes()


def test_the_guide_runs_beside_the_users_own_packages(tmp_path, scripts):
    before = "import sys, data\npath = list(sys.path)\n"
    after = """
import components
assert (data.OWNER, components.OWNER, sys.path) == ("user", "user", path)
assert not {"dash", "flask", "plotly"} & sys.modules.keys()
loaded = {vars(each).get("__name__"): vars(each).get("__file__") for each in sys.modules.values()}
ours = [name for name, file in loaded.items() if str(file).startswith(carecast.__path__[0])]
assert len(ours) > 100 and all(name.startswith("carecast") for name in ours)
"""
    own = dict.fromkeys(["data/__init__.py", "components/__init__.py"], "OWNER = 'user'")
    write(tmp_path, {**own, "analysis.py": before + guide.script() + after})
    guide.check(run(scripts / "python", "-W", "error", "analysis.py", cwd=tmp_path))


OLD_PATHS = """
import pickle
from compute.markov import Chain
from compute.care import Prices
from compute.geneva import Scenario
from data.messages import InputError
from data.populations import store
import app, cli, compute.markov.chain, components.cards, carecast.app

assert compute is carecast.compute and compute.markov.chain.Chain is Chain
assert Chain is carecast.compute.markov.Chain and InputError is carecast.InputError
assert Prices is carecast.compute.prices.Prices and Scenario is carecast.compute.resident.Scenario
assert components.cards is carecast.components.kit.cards and cli is carecast.cli
assert store.__spec__.name == "carecast.data.populations.store"
assert app.server is carecast.app.server and app.server.test_client().get("/").status_code == 200
assert pickle.loads(b"ccompute.markov.chain\\nChain\\n.") is Chain
assert pickle.loads(pickle.dumps(Scenario(entry_age=90))).entry_age == 90
assert not any(map(find_spec, ["compute.absent", "server", "api", "leftovers"]))
"""
OWN_MODULES = """
import app, cli, compute, components.cards, data.models, pages.report
for own in (app, cli, compute, components.cards, pages.report):
    assert own.OWNER == "user"
absent = ["compute.markov", "data.messages", "data.models.store", "commands.old.absent"]
assert not any(map(find_spec, absent))
assert carecast.main.__module__ == "carecast" and round(carecast.outlook().median_months) == 64
"""
OWN_FILES = ("app", "cli", "compute/__init__", "data/__init__", "components/cards", "pages/report")


@pytest.mark.parametrize(
    ("files", "program"),
    [
        ([], OLD_PATHS),
        (["data/residents.csv", "data/populations/vd.csv"], OLD_PATHS),
        (
            [*(f"{name}.py" for name in OWN_FILES), "data/models/a.csv", "commands/old/a"],
            OWN_MODULES,
        ),
    ],
    ids=["an empty folder", "a plain folder named data", "the user's own modules"],
)
def test_the_short_import_paths(tmp_path, wheel, files, program):
    write(tmp_path, dict.fromkeys(files, "OWNER = 'user'"))
    start = "import sys\nfrom importlib.util import find_spec\npath = [*sys.path]\nimport carecast"
    printed = run(wheel / "python", "-c", f"{start}{program}print(sys.path == path)", cwd=tmp_path)
    assert printed == "True\n"


def test_a_program_of_0_1_0_gets_its_results(tmp_path, wheel, monkeypatch):
    monkeypatch.setenv("CARECAST_DATA_DIR", str(harness.ROOT / "tests/fixtures/version-1"))
    program = (harness.ROOT / "tests/releases/program_of_0_1_0.py").read_text("utf-8")
    write(tmp_path, {"analysis.py": f"import carecast\n{program}"})
    assert json.loads(run(wheel / "python", "analysis.py", cwd=tmp_path)) == roughly(WRITTEN)


def test_a_type_checker_sees_the_types(tmp_path, wheel):
    program = """import carecast
reveal_type(carecast.outlook(age=84).median_months)
reveal_type(carecast.beds(planned=[(2030, 120)]).rows[0]["beds_needed"])
carecast.outlook(age="old")
carecast.outlook(entry_age=84)
"""
    write(tmp_path, {"analysis.py": program})
    mypy = (sys.executable, "-m", "mypy", "--python-executable", wheel / "python", "analysis.py")
    said = subprocess.run(mypy, cwd=tmp_path, capture_output=True, text=True).stdout
    assert said.replace("builtins.", "").count('Revealed type is "float"') == 2
    assert 'Argument "age" to "outlook" has incompatible type "str"' in said
    assert 'Unexpected keyword argument "entry_age"' in said
    assert "Found 2 errors" in said


def test_an_editable_install_says_what_to_do_instead(tmp_path):
    pip = (sys.executable, "-m", "pip", "install", "--no-build-isolation", "--no-deps")
    command = (*pip, "--target", tmp_path, "--editable", harness.ROOT)
    done = subprocess.run(command, capture_output=True, text=True)
    assert done.returncode == 1
    assert "cannot be installed as editable" in done.stderr
    assert "pip install ." in done.stderr
