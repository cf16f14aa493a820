"""`python -m tests.releases.pin FOLDER` has this checkout write the fixtures of its release."""

import contextlib
import io
import json
import os
import shlex
import shutil
import sys
import tempfile
from datetime import date
from pathlib import Path

import cli
from tests import harness
from tests.releases import names

FIXTURES = harness.ROOT / "tests/fixtures"
LONGEST_LIST = 12
OWN_TABLES = "65:80,10,5,2,3,10,70,10,5,5,5,15,50,20,10,0,5,10,65,20"
# They run in the project's folder, with the models and populations of `lay_out_saved`.
COMMANDS = f"""
outlook
outlook --place ZH --profile nervous --age 84 --gender male --quality 4
outlook --place CH --state mix --profile all --growth 1.5 --discount 2 --months 60
outlook --model aef839b2d779
facility
facility --place BE --years 4 --planned 2028:12 --short-beds 4 --quality 4
facility --place VD --wing dementia --wing-beds 24 --wing-year 2028 --years 7 --rules today
facility --place GR --levels 1,2,4,6,8,9,9,8,7,5,3,2,1 --beds 70 --stay 26 --target 97
facility --place VD --wing dementia --wing-year 2028 --short-beds 4 --start 2027 --years 10
facility docs/made-up-residents.csv --place ZH --beds 96 --years 3
facility --model aef839b2d779 --years 3
forecast
forecast --canton TI --outcome severe --scenario high
forecast --population 01fca16ba657 --canton ZH
beds
beds --canton LU
beds --canton TG --planned 2030:84,2033:-26 --at-home 50
beds --canton TG --planned 2030:84,2033:-26 --at-home 50 --delay 1 --use falling --scenario low
beds --canton ZH --places 16000 --residents 15000 --target 98 --level 6.5 --rules today
beds --canton GE --base-year 2016
beds --population 01fca16ba657 --canton VD --area Lavaux --name Riviera --places 900
beds --population built-in --figures national --use steady --rules today
quality
quality --quality 5 --frailty 2.5 --rates calibrated
lifetime
lifetime --gender male --age 80 --waiting 6
financing
financing --rates own --tables {OWN_TABLES} --age 70
fit tests/fixtures/records/control.csv --describe
fit tests/fixtures/records/discharges.csv
prevalence tests/fixtures/records/counts-sheet-per-canton.xlsx
models
populations
import tests/fixtures/made-up-population.csv --name Example --canton VD
validate
calibrate --out {{scratch}}
"""
LINKS = {
    "resident": "/?place=ZH&profile=nervous&gender=male&age=84&quality=4&months=96",
    "resident-defaults": "/",
    "compare": "/compare?1.place=BE&1.quality=2&2.place=BE&2.name=Z%C3%BCrich&2.age=90",
    "facility": "/facility?place=VD&name=Les+Tilleuls&wing=dementia&wing-year=2028&short-beds=4"
    "&start=2027&year=3&pinned=beds%3D120%26place%3DVD",
    "facility-defaults": "/facility",
    "cantons": "/cantons?canton=VD&outcome=severe&year=2040&with=GE,TI&scenario=high",
    "cantons-defaults": "/cantons",
    "beds": "/beds?canton=TG&planned=2030:84,2033:-26&at-home=50&plan-year=2035&tested-from=2019"
    "&compare=places&pinned=canton%3DTG%26use%3Dsteady",
    "beds-defaults": "/beds",
    "beds-region": "/beds?population=01fca16ba657&canton=VD&area=Lavaux&name=Riviera&places=900",
    "quality": "/quality?quality=4&frailty=2",
    "lifetime": "/lifetime?gender=female&age=75&cap=36",
    "financing": "/financing?age=70&interest=2",
    "evidence": "/evidence?by=mobility&tested-from=2019",
}
REPORTED = ("resident", "compare", "facility", "cantons", "beds", "quality", "financing")


def lay_out_saved(folder):
    """The models and populations that users have stored, as a data folder holds them.

    Pinned answers list them, so those of later formats are not among them.
    """
    for saved in (
        *FIXTURES.glob("version-[123]/models"),
        *FIXTURES.glob("version-[12]/populations"),
    ):
        shutil.copytree(saved, folder / saved.name, dirs_exist_ok=True)


def shortened(value):
    """A long list becomes its length and three of its items, and a figure keeps ten digits."""
    if isinstance(value, list) and len(value) > LONGEST_LIST:
        kept = {str(at): shortened(value[at]) for at in (0, len(value) // 2, len(value) - 1)}
        return kept | {"length": len(value)}
    if isinstance(value, list):
        return [*map(shortened, value)]
    if isinstance(value, dict):
        return {key: shortened(each) for key, each in value.items()}
    return float(f"{value:.10g}") if isinstance(value, float) else value


def answers(scratch):
    for at, line in enumerate(COMMANDS.strip().splitlines()):
        os.environ["CARECAST_DATA_DIR"] = str(scratch / str(at))
        lay_out_saved(scratch / str(at))
        with contextlib.redirect_stdout(io.StringIO()) as printed:
            words = [word.format(scratch=scratch) for word in shlex.split(line)]
            assert cli.main([*words, "--json"]) == 0, line
        yield [shlex.split(line), json.loads(printed.getvalue().replace(str(scratch), "{scratch}"))]


def routes():
    from app import PAGES, server

    of_dash = ("/_", "/assets/", "/static/", "/<path")
    rules = server.url_map.iter_rules()
    own = [rule for rule in rules if rule.rule != "/" and not rule.rule.startswith(of_dash)]
    methods = [(sorted(rule.methods - {"HEAD", "OPTIONS"}), rule.rule) for rule in own]
    return [
        *(f"PAGE {page.PATH}" for page in PAGES),
        *(f"{method} {path}" for each, path in methods for method in each),
    ]


def stored_report(scratch):
    """What the browser keeps after "Report on this page", with the folded charts too."""
    lay_out_saved(scratch / "data")
    with harness.serving(scratch) as server, harness.chromium() as browser:
        page = browser.new_page(viewport={"width": 1366, "height": 768})
        for name in REPORTED:
            page.goto(server.url + LINKS[name])
            page.wait_for_function(harness.ALL_DRAWN)
            page.evaluate("document.querySelectorAll('.fold').forEach((f) => (f.open = true))")
            page.wait_for_function(harness.ALL_DRAWN)
            harness.settle(page)
            harness.report_on_page(page)
        text = page.evaluate("localStorage.getItem('carecast.report')")
    return text.replace(server.url, "http://127.0.0.1:8050")


def pin(folder, scratch):
    from components.kit import scenario_files

    def write(name, text):
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text.rstrip("\n") + "\n", "utf-8")

    write("day.txt", date.today().isoformat())
    write("names.txt", "\n".join(names.lines_of(names.public())))
    lines = ([command, shortened(answer)] for command, answer in answers(scratch))
    write("answers.jsonl", "\n".join(json.dumps(line, separators=(",", ":")) for line in lines))
    write("routes.txt", "\n".join(routes()))
    write("links.json", json.dumps(LINKS, indent=2))
    for name, link in LINKS.items():
        path, _, query = link.partition("?")
        write(f"scenarios/{name}.json", scenario_files.write(path, query))
    write("report.json", stored_report(scratch))


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as temporary:
        os.environ["CARECAST_CACHE_DIR"] = str(Path(temporary, "cache"))
        pin(Path(sys.argv[1]), Path(temporary))
