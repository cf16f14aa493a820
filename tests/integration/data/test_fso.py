import json
import socket
import subprocess
import sys

import pytest

from app import server
from data.cantons import CANTONS
from data.messages import InputError
from data.populations import fso, pxweb, store
from pages import cantons
from pages.parts.population_fetch import ROUTE
from tests import made_up
from tests import office as stand_in
from tests.harness import ROOT

EXPECTED = made_up.population(CANTONS, range(2024, 2056), made_up.SCENARIOS)


@pytest.fixture
def office(monkeypatch):
    with stand_in.running() as office:
        monkeypatch.setenv("CARECAST_FSO_URL", office.url)
        yield office


@pytest.fixture
def waits():
    return []


@pytest.fixture
def fetch(waits):
    """Fetches on a clock that only waiting moves."""
    return lambda: list(fso.fetch(sleep=waits.append, clock=lambda: sum(waits)))


def is_right(population):
    return population.years == EXPECTED.years and (population.persons == EXPECTED.persons).all()


def test_it_fetches_the_39936_cells_in_parts_and_reports_progress(office, fetch, waits):
    *progress, population = fetch()
    assert is_right(population)
    assert sum(office.sizes) == 39_936
    assert max(office.sizes) <= 10_000
    assert progress == sorted(progress)
    assert (progress[0], progress[-1], waits) == (0, 1, [])


def test_it_keeps_to_the_stated_rate(office, fetch, waits):
    office.config = {"maxValues": 1000, "maxCalls": 10, "timeWindow": 10}
    assert is_right(fetch()[-1])
    assert max(office.sizes) <= 1000
    assert sum(waits) == 10 * ((office.calls - 1) // 10)


def test_without_stated_limits_it_takes_the_strictest_known(office, fetch):
    office.config = None
    assert is_right(fetch()[-1])
    assert max(office.sizes) <= 5000


@pytest.mark.parametrize("status", [403, 504])
def test_a_refusal_or_a_gateways_time_out_makes_it_ask_for_less(office, fetch, waits, status):
    office.true_limit, office.too_large = 3000, status
    assert is_right(fetch()[-1])
    assert (sum(office.sizes), waits) == (39_936, [])


@pytest.mark.parametrize(
    ("fault", "waited"), [(429, [7]), (503, [2]), ("cut", [2]), ("page", [2]), ("sparse", [])]
)
def test_passing_trouble_is_ridden_out(office, fetch, waits, fault, waited):
    office.faults = [None, fault]
    assert is_right(fetch()[-1])
    assert waits == waited


@pytest.mark.parametrize(
    ("fault", "says"),
    [
        (429, "too many requests"),
        (403, "refused the request"),
        (404, "no longer offers"),
        (301, "no longer offers"),
        (500, "has a fault"),
        (504, "did not answer in time"),
        (401, "A sign-in page answered"),
        (511, "A sign-in page answered"),
        ("form", "A sign-in page answered"),
        ("sign-on", "A sign-in page answered"),
        ("cut", "cut off"),
        ("half", "cut off"),
        ("page", "a web page instead of data"),
        ("short", "does not hold the figures"),
        ("gap", "has gaps"),
        ("silent", "did not answer in time"),
    ],
)
def test_lasting_trouble_is_named_after_a_few_tries(office, fetch, monkeypatch, fault, says):
    if fault == "silent":
        monkeypatch.setattr(pxweb, "TIMEOUT_SECONDS", 1)
    office.faults, office.always = [None], fault
    with pytest.raises(InputError, match=f"{says}.*Nothing was saved") as refusal:
        fetch()
    assert office.calls < 12
    advice = ("px-x-0104020000_106", "AR-00", "31 December", "(xlsx)", "(px)")
    assert all(each in str(refusal.value) for each in advice)


@pytest.mark.parametrize(
    ("variable", "texts"),
    [
        ("Geschlecht", ["Total", "Typ 1", "Typ 2"]),
        ("Beobachtungseinheit", ["Bevölkerungsstand am 1. Januar", "Mittlere Bevölkerung"]),
        ("Kanton", ["Schweiz", "Zürich"]),
        ("Bildung", ["Total", "Tertiär"]),
    ],
)
def test_changed_labels_stop_it_before_any_query(office, fetch, variable, texts):
    office.variables[variable] = texts
    with pytest.raises(InputError, match=f"changed the labels of “{variable}”"):
        fetch()
    assert not office.sizes


def test_shifted_codes_do_not_matter(office, fetch):
    office.variables = {code: texts[::-1] for code, texts in office.variables.items()}
    assert is_right(fetch()[-1])


@pytest.mark.parametrize(("status", "host"), [(302, "127.0.0.1"), (301, "localhost")])
def test_a_redirect_to_a_sign_in_page_is_named_and_not_followed(office, fetch, status, host):
    page = f"{host}:{office.server_port}/login"
    office.always, office.location = status, f"http://{page}?token=secret"
    with pytest.raises(InputError, match=f"redirected to “{page}”.*sign-in page"):
        fetch()
    assert office.calls == 3


@pytest.mark.parametrize("value", ["off", " OFF "])
def test_switched_off_the_page_the_route_and_the_command_say_so(monkeypatch, carecast, value):
    monkeypatch.setenv("CARECAST_FSO_URL", value)
    page = str(cantons.layout())
    assert "Fetching is off on this server." in page and "id='fetch'" not in page
    reply = json.loads(server.test_client().post(ROUTE, json={}).text)
    assert reply["state"] == "failed" and reply["text"].startswith("Fetching is off")
    code, out, err = carecast("fetch")
    assert (code, out) == (2, "")
    assert err.startswith("Fetching is off") and "STAT-TAB" in err


def test_otherwise_the_page_has_the_button(office):
    page = str(cantons.layout())
    assert "id='fetch'" in page and "Fetching is off" not in page


def test_its_libraries_are_imported_only_to_fetch():
    program = (
        "import sys, app, cli; sys.exit(sorted({'httpx', 'truststore'} & {*sys.modules}) or 0)"
    )
    subprocess.run([sys.executable, "-c", program], cwd=ROOT, check=True)


def test_no_network(fetch, monkeypatch):
    with socket.socket() as unanswered:
        unanswered.bind(("127.0.0.1", 0))
        monkeypatch.setenv("CARECAST_FSO_URL", f"http://127.0.0.1:{unanswered.getsockname()[1]}")
        with pytest.raises(InputError, match="cannot be reached"):
            fetch()


def test_the_command_saves_it_and_nothing_else_asks(office, carecast):
    assert carecast("forecast")[0] == carecast("beds")[0] == office.calls == 0
    office.always = 404
    assert carecast("fetch", "--json")[0] == 2
    assert not store.saved()
    office.always = None
    id = json.loads(carecast("fetch", "--json")[1])["id"]
    assert is_right(store.load(id))
    assert "FSO 2024–2055" in carecast("populations")[1]
