"""The fetch inside an intranet. The office, the proxy and the certificates are all made here."""

import base64
import os
import select
import socket
import ssl
import sys
import threading
import urllib.request
from contextlib import suppress
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import pytest
import trustme

from data.messages import InputError
from data.populations import fso, network
from tests import office as stand_in

AUTHORITY = trustme.CA()


def tls(name="127.0.0.1"):
    context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    AUTHORITY.issue_cert(name).configure_cert(context)
    return context


class Tunnel(BaseHTTPRequestHandler):
    """A proxy that leads only to its server's `office`."""

    def log_message(self, *_):
        pass

    def answer(self, status):
        self.server.calls += 1
        self.send_response(status)
        self.end_headers()

    def do_GET(self):
        self.answer(self.server.status)

    def do_CONNECT(self):
        signed_in = f"Basic {base64.b64encode(self.server.sign_in.encode()).decode()}"
        if self.server.status != 200 and self.headers["Proxy-Authorization"] != signed_in:
            return self.answer(self.server.status)
        self.answer(200)
        with socket.create_connection(self.server.office) as office, suppress(OSError):
            other = {office: self.connection, self.connection: office}
            while ready := select.select([*other], [], [], 30)[0]:
                if not (content := ready[0].recv(2**16)):
                    break
                other[ready[0]].sendall(content)
        return None


@pytest.fixture(autouse=True)
def plain_network(own_folders, monkeypatch):
    for name in [*os.environ]:
        if name.lower().endswith("_proxy") or name.startswith("SSL_CERT"):
            monkeypatch.delenv(name)
    for kind in network.SYSTEM_SETTINGS:
        monkeypatch.setattr(urllib.request, f"getproxies_{kind}", dict, raising=False)


@pytest.fixture
def office(monkeypatch):
    with stand_in.running(tls()) as office:
        office.variables["Jahr"] = ["2024", "2025"]
        monkeypatch.setenv("CARECAST_FSO_URL", office.url)
        yield office


@pytest.fixture
def certificate(tmp_path):
    AUTHORITY.cert_pem.write_to_path(file := tmp_path / "authority.pem")
    return str(file)


@pytest.fixture
def trusted(monkeypatch, certificate):
    monkeypatch.setenv("SSL_CERT_FILE", certificate)


@pytest.fixture
def proxy(office, trusted, monkeypatch):
    with ThreadingHTTPServer(("127.0.0.1", 0), Tunnel) as proxy:
        proxy.office, proxy.status, proxy.calls = office.server_address, 200, 0
        proxy.sign_in = "anna:secret"
        proxy.name = f"127.0.0.1:{proxy.server_port}"
        monkeypatch.setenv("HTTPS_PROXY", proxy.name)
        threading.Thread(target=proxy.serve_forever, args=[0.01]).start()
        yield proxy
        proxy.shutdown()


@pytest.fixture
def unanswered():
    with socket.socket() as bound:
        bound.bind(("127.0.0.1", 0))
        yield f"127.0.0.1:{bound.getsockname()[1]}"


def arrives():
    return [*fso.fetch(sleep=lambda _: None)][-1].years == (2024, 2025)


def problem():
    with pytest.raises(InputError, match="Nothing was saved") as refusal:
        arrives()
    return str(refusal.value)


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux has a store that a test can fill")
def test_the_systems_certificates_are_trusted(office, certificate, monkeypatch):
    assert "does not trust the connection’s certificate (unable to get local issuer" in problem()
    monkeypatch.setattr(
        ssl, "get_default_verify_paths", lambda: ssl.DefaultVerifyPaths(*[None] * 6)
    )
    monkeypatch.setattr("truststore._openssl._CA_FILE_CANDIDATES", [certificate])
    assert arrives()


def test_so_is_a_named_one_but_only_for_its_host(office, trusted, monkeypatch):
    assert arrives()
    with stand_in.running(tls("another.test")) as other:
        monkeypatch.setenv("CARECAST_FSO_URL", other.url)
        assert "does not trust the connection’s certificate" in problem()
        assert other.calls == 0


@pytest.mark.parametrize("content", [None, b"", b"no certificate"])
def test_an_unusable_certificate_file_is_named(office, monkeypatch, tmp_path, content):
    if content is not None:
        (tmp_path / "ours.pem").write_bytes(content)
    monkeypatch.setenv("SSL_CERT_FILE", str(tmp_path / "ours.pem"))
    assert "ours.pem”, which is missing or holds no certificate" in problem()


def test_a_server_that_does_not_encrypt_is_named(monkeypatch):
    with stand_in.running() as office:
        monkeypatch.setenv("CARECAST_FSO_URL", office.url.replace("http", "https"))
        assert "No encrypted connection could be made" in problem()


def test_it_goes_through_the_proxy_whatever_else_is_set(proxy, office, monkeypatch, unanswered):
    monkeypatch.setenv("NO_PROXY", "localhost, [::1],::1,fd00::/8,[fe80::1]:80,*.intra.test,")
    monkeypatch.setenv("ALL_PROXY", f"socks5://{unanswered}")
    assert arrives()
    assert proxy.calls == office.calls == 3


def test_a_certificate_is_checked_behind_the_proxy_too(proxy, monkeypatch):
    monkeypatch.delenv("SSL_CERT_FILE")
    assert "does not trust the connection’s certificate" in problem()


def test_a_proxy_that_wants_a_sign_in_is_named_and_gets_it(proxy, office, monkeypatch):
    proxy.status = 407
    monkeypatch.setenv("HTTPS_PROXY", f"http://anna:wrong@{proxy.name}")
    assert "The proxy asks for a sign-in" in problem()
    assert proxy.calls == 2  # many more would lock the account
    monkeypatch.setenv("HTTPS_PROXY", f"http://anna:secret@{proxy.name}")
    assert arrives()
    monkeypatch.setenv("HTTP_PROXY", proxy.name)
    monkeypatch.setenv("CARECAST_FSO_URL", office.url.replace("https", "http"))
    assert "The proxy asks for a sign-in" in problem()


@pytest.mark.parametrize(
    ("typed", "sign_in"),
    [
        *((each, each) for each in ("anna:2024#Mai", "anna:a/b?c", "anna:x://y", "anna:100%")),
        *((each, each) for each in ("anna@amt.test:p@ss", "AMT\\anna:Grüezi [1]", "socks:a:b")),
        ("anna:2024%23Mai", "anna:2024#Mai"),
    ],
)
@pytest.mark.parametrize("scheme", ["http://", ""])
def test_a_proxy_gets_a_password_with_any_signs(proxy, monkeypatch, scheme, typed, sign_in):
    proxy.status, proxy.sign_in = 407, sign_in
    monkeypatch.setenv("HTTPS_PROXY", f"{scheme}{typed}@{proxy.name}")
    assert network.proxy_for(os.environ["CARECAST_FSO_URL"]).netloc.decode() == proxy.name
    assert arrives()


@pytest.mark.parametrize("status", [302, 303, 307, 401, 511])
def test_a_proxy_that_leads_to_a_sign_in_page_is_named_at_once(proxy, status):
    proxy.status = status
    assert "A sign-in page answered" in problem()
    assert proxy.calls == 2


def test_without_a_proxy_a_failed_connection_says_how_to_name_one(monkeypatch, unanswered):
    monkeypatch.setenv("CARECAST_FSO_URL", f"https://{unanswered}")
    assert "If it needs a proxy, name that in HTTPS_PROXY" in problem()


def test_the_systems_proxy_stands_unless_the_environment_names_one_or_an_exception(monkeypatch):
    """As on Windows. Nothing is sent."""
    vars_of_urllib = vars(urllib.request)
    monkeypatch.setitem(vars_of_urllib, "getproxies_registry", lambda: {"https": "system.test:80"})
    monkeypatch.setitem(vars_of_urllib, "proxy_bypass_registry", lambda host: host == "own.test")
    monkeypatch.setenv("NO_PROXY", "localhost,named.test")
    assert network.proxy_for("https://office.test").host == "system.test"
    assert network.proxy_for("https://own.test") is network.proxy_for("https://named.test") is None
    monkeypatch.setenv("HTTPS_PROXY", "http://chosen.test:80")
    assert network.proxy_for("https://office.test").host == "chosen.test"


@pytest.mark.parametrize(("status", "calls"), [(403, 2), (502, 5)])
def test_a_proxy_that_does_not_connect_is_named(proxy, status, calls):
    proxy.status = status
    assert f"The proxy {proxy.name} did not connect to the statistics office ({status}" in problem()
    assert proxy.calls == calls


@pytest.mark.parametrize(
    ("address", "says"),
    [
        ("http://anna:secret@{}", "The proxy {} cannot be reached"),
        ("http://anna:1#secret@{}", "The proxy {} cannot be reached"),
        ("socks5://anna:secret@{}", "cannot use a SOCKS proxy"),
        ("socks4://{}", "cannot use a SOCKS proxy"),
        ("ftp://anna:secret@{}", "address is not valid"),
        ("http://anna:secret@{}x", "address is not valid"),
    ],
)
def test_an_unusable_proxy_is_named_without_its_password(
    office, trusted, monkeypatch, unanswered, address, says
):
    monkeypatch.setenv("ALL_PROXY", address.format(unanswered))
    said = problem()
    assert says.format(unanswered) in said and "secret" not in said
    assert office.calls == 0
    monkeypatch.setenv("NO_PROXY", "[::1],127.0.0.1")
    assert arrives()


@pytest.mark.parametrize(
    ("url", "exempt", "others"),
    [
        ("https://px.office.test", "office.test .OFFICE.test *.office.test *", "fice.test px ::1"),
        ("https://office.test:8443", "office.test:8443 https://office.test", "office.test:80"),
        ("http://[::1]:8000", "::1 [::1] [::1]:8000 ::/120", "::2 127.0.0.0/8"),
        ("http://127.0.0.1", "127.0.0.1 127.0.0.0/8", "127.0.0.2 ::/0"),
    ],
)
def test_which_entries_of_no_proxy_exempt_an_address(monkeypatch, url, exempt, others):
    """Nothing is sent."""
    monkeypatch.setenv("ALL_PROXY", "proxy.test:3128")
    for entry in [*exempt.split(), *others.split()]:
        monkeypatch.setenv("NO_PROXY", f"a.test, {entry}")
        assert (network.proxy_for(url) is None) == (entry in exempt.split()), entry


@pytest.mark.parametrize(
    "url", ["no", "ftp://a.test", "http://", "http://a..test", "http://a:99999"]
)
def test_an_address_that_is_none_is_refused_before_anything_is_sent(url):
    with pytest.raises(InputError, match="CARECAST_FSO_URL is not a web address"):
        network.proxy_for(url)
