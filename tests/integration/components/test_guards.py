"""The server against whatever a browser might send."""

import base64
from urllib.parse import parse_qs

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

import app
from components.kit.screen import FOLLOWERS
from compute.fitting import Setup, check, read_records
from compute.fitting.prevalence import example_counts
from data.messages import InputError
from data.populations.importing import read_population
from data.prevalence_counts import read_counts
from data.residents.listing import open_list, read_list
from data.transitions import read_tables
from server.guards import LARGEST_REQUEST_BYTES
from tests import made_up, resident_lists
from tests.unit.compute.fitting.test_checking import GOOD as ASSESSMENTS
from tests.unit.compute.test_fitted import CARE
from tests.unit.data.test_transitions import GOOD as TRANSITIONS

client = app.server.test_client()
client.get("/health")  # Dash lists its callbacks on the first request
CALLBACKS = {key: each for key, each in app.app.callback_map.items() if "callback" in each}
WORDS = ["", "0", "-1", "1e999", "nan", "own", "A", "#A", "1:1", "\x00", "²", "beds=1", "x" * 300]
SCALARS = st.none() | st.booleans() | st.integers() | st.sampled_from(WORDS) | st.text(max_size=8)
JUNK = st.recursive(
    SCALARS,
    lambda inner: (
        st.lists(inner, max_size=3) | st.dictionaries(st.text(max_size=5), inner, max_size=2)
    ),
    max_leaves=4,
)
patient = settings(max_examples=25, suppress_health_check=list(HealthCheck))


def request_for(key, value_of):
    declared = CALLBACKS[key]
    outputs = declared["output"]
    body = {
        part: [{**each, "value": value_of(each)} for each in declared[part]]
        for part in ("inputs", "state")
    }
    slots = [each.to_dict() for each in outputs] if isinstance(outputs, list) else outputs.to_dict()
    return {**body, "output": key, "outputs": slots, "changedPropIds": []}


def defaults():
    parts = [
        part for page in app.PAGES for part in page.layout()._traverse() if hasattr(part, "id")
    ]
    return {part.id: part.to_plotly_json()["props"] for part in parts}


def test_health_policy_and_no_debugging():
    assert client.get("/health").json["status"] == "ok"
    policy = client.get("/").headers["Content-Security-Policy"]
    assert "default-src 'self'" in policy and "eval" not in policy
    assert not app.server.debug and '"ui":false' in client.get("/").text.replace(" ", "")


@pytest.mark.parametrize(
    ("host", "status"),
    [
        ("localhost:8050", 200),
        ("[::1]:80", 200),
        ("care.example", 200),
        ("other.example", 400),
        ("localhost.other.example", 400),
        ("[", 400),
    ],
)
def test_the_host_header_is_checked(monkeypatch, host, status):
    monkeypatch.setenv("CARECAST_HOSTS", "Care.example, second.example")
    assert client.get("/health", environ_overrides={"HTTP_HOST": host}).status_code == status


def test_a_large_request_and_one_from_another_site_are_refused():
    large = client.post("/scenario/open", data=b"x" * (LARGEST_REQUEST_BYTES + 1))
    assert large.status_code == 413 and "larger than" in large.json["error"]
    assert (
        client.post("/fit/models", json={}, headers={"Sec-Fetch-Site": "cross-site"}).status_code
        == 403
    )


@pytest.mark.parametrize("key", CALLBACKS, ids=lambda key: key[:30])
def test_every_callback_checks_what_it_receives(key):
    known = defaults()
    slots = [f"{each['id']}.{each['property']}" for each in CALLBACKS[key]["inputs"]]
    sound = request_for(key, lambda each: known.get(each["id"], {}).get(each["property"]))

    @patient
    @given(st.data())
    def send(data):
        body = request_for(key, lambda each: known.get(each["id"], {}).get(each["property"]))
        body["changedPropIds"] = [data.draw(st.sampled_from(slots))]
        for _ in range(data.draw(st.integers(1, 2))):
            data.draw(st.sampled_from(body["inputs"] + body["state"]))["value"] = data.draw(JUNK)
        assert client.post("/_dash-update-component", json=body).status_code in (200, 204, 400)
        broken = sound | {data.draw(st.sampled_from(sorted(sound))): data.draw(JUNK)}
        assert client.post("/_dash-update-component", json=broken).status_code in (200, 204, 400)

    if key.startswith("checks-"):  # these take no value, and a second each
        assert (
            client.post("/_dash-update-component", json=sound | {"inputs": []}).status_code == 400
        )
    else:
        assert (
            key.startswith(".._pages")
            or client.post("/_dash-update-component", json=sound).status_code < 300
        )
        send()


@pytest.mark.parametrize("screen", FOLLOWERS)
def test_every_page_checks_what_it_is_asked(screen):
    known = defaults()
    values = {id: known[id].get("value", known[id].get("data")) for id in FOLLOWERS[screen].ids}
    sound = {"screen": screen, "values": values, "changed": [], "folded": []}
    assert client.post("/results", json=sound).json["problems"] == {}
    for unknown in ({"screen": "other-view"}, {"values": {}}, {"values": values | {"more": 1}}):
        assert "Reload the page" in client.post("/results", json=sound | unknown).json["error"]

    @patient
    @given(st.data())
    def send(data):
        junk = data.draw(st.dictionaries(st.sampled_from(sorted(values)), JUNK, max_size=2))
        body = sound | {"values": values | junk, "changed": [*junk]}
        assert client.post("/results", json=body).status_code == 200
        broken = sound | {data.draw(st.sampled_from(sorted(sound))): data.draw(JUNK)}
        assert client.post("/results", json=broken).status_code in (200, 400)

    send()


@pytest.mark.parametrize(
    "route",
    [
        "/fit/fit",
        "/fit/counts",
        "/fit/models",
        "/corrections/save",
        "/corrections/remove",
        "/financing/calibrate",
        "/export/xlsx",
        "/export/docx",
        "/scenario/save",
    ],
)
@patient
@given(
    JUNK
    | st.dictionaries(
        st.sampled_from(["file", "values", "guess", "rows", "method", "fit", "chart"]), JUNK
    )
)
def test_every_route_checks_what_it_receives(route, body):
    reply = client.post(route, json=body)
    assert reply.status_code in (200, 400, 415) and "Please report this" not in reply.text


@pytest.mark.parametrize(
    "page", [page for page in app.PAGES if hasattr(page, "update")], ids=lambda page: page.PATH
)
@patient
@given(st.data())
def test_any_link_opens_on_results(page, data):
    written = page.form.kind().written()
    values = st.sampled_from(
        [*WORDS, *written.values(), "1", "5", "99.5", "100", "2030"]
    ) | st.text(max_size=6)
    pairs = data.draw(
        st.dictionaries(st.sampled_from([*written, "self", "lang"]), values, max_size=4)
    )
    query = parse_qs(
        "&".join(f"{key}={value}" for key, value in pairs.items()), keep_blank_values=True
    )
    view, _ = page.form.from_link(query)
    shown = page.update(view.written())
    assert shown["charts"] or shown["problems"]


READERS = {
    "population": (made_up.as_csv(made_up.long_rows()), lambda file: read_population(file, "")),
    "residents": (resident_lists.german(), lambda file: read_list(open_list(file))),
    "workbook": (resident_lists.excel(), lambda file: read_list(open_list(file))),
    "transitions": (TRANSITIONS.encode(), read_tables),
    "assessments": (
        ASSESSMENTS.encode(),
        lambda file: check(read_records(file, Setup(covariates="x"))),
    ),
    "counts": (example_counts()[:900], read_counts),
}
NOISE = st.binary(max_size=3) | st.sampled_from(
    [*WORDS, ";", "\n", '"', ",", "1e400", "9" * 5000]
).map(str.encode)


@pytest.mark.parametrize("name", READERS)
@settings(max_examples=300, suppress_health_check=list(HealthCheck))
@given(st.lists(st.tuples(st.floats(0, 1), st.integers(0, 40), NOISE), min_size=1, max_size=3))
def test_any_damaged_table_gives_a_result_or_a_one_line_message(name, damage):
    content, read = READERS[name]
    for share, length, noise in damage:
        at = int(share**2 * len(content))
        content = content[:at] + noise + content[at + length :]
    try:
        assert read(content) is not None
    except InputError as error:
        assert len(str(error).splitlines()) == 1


def test_a_full_disk_gives_a_message(monkeypatch):
    def full(_):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr("os.fsync", full)
    reply = client.post(
        "/fit/models", json={"file": "," + base64.b64encode(CARE.read_bytes()).decode()}
    )
    assert "No space left on device" in reply.json["error"]
