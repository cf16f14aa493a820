"""The way out of an intranet: its proxy, its certificates, and what it means when they fail."""

import ipaddress
import os
import re
import ssl
import urllib.request
from collections.abc import Callable
from contextlib import suppress
from typing import Any
from urllib.parse import quote

import certifi
import httpx
import truststore

from data.messages import InputError, Message, quoted

PROXY_SIGN_IN = Message(
    "The proxy asks for a sign-in (407). Give it in HTTPS_PROXY, as "
    "http://name:password@proxy:port, or ask your IT department to allow this address."
)
SIGN_IN_PAGE = Message(
    "A sign-in page answered instead of the statistics office. Sign in to your network with a "
    "browser, and try again."
)
SYSTEM_SETTINGS = ("registry", "macosx_sysconf")
SIGN_IN_STATUSES = (401, 511)
SIGN_IN_FORM = re.compile(rb"(?i)type=[\"']?password|name=[\"']?SAMLRequest")


def proxy_for(url: str) -> httpx.URL | None:
    """The proxy that the environment, or else the system, names for `url`.

    httpx would set up every proxy and every exception, and fail on one that has no bearing here.
    """
    if (target := _web_address(url)) is None:
        raise InputError(Message("CARECAST_FSO_URL is not a web address."))
    # Not `getproxies`, which forgets the system's proxy as soon as NO_PROXY is set.
    proxies = urllib.request.getproxies_environment()
    named = proxies.get(target.scheme) or proxies.get("all")
    if not named and not _of_the_system("proxy_bypass")(target.host):
        named = _of_the_system("getproxies")().get(target.scheme)
    if not named or _is_exempt(target, proxies.get("no", "")):
        return None
    *_, scheme, rest = "http://", *re.split(r"^(\w+://)", named.strip())
    if scheme.lower().startswith("socks"):
        raise InputError(
            Message("Carecast cannot use a SOCKS proxy. Name an HTTP proxy in HTTPS_PROXY.")
        )
    # A password may hold # or /, which would end the address there.
    sign_in, at, place = rest.rpartition("@")
    if (proxy := _web_address(scheme + quote(os.fsencode(sign_in), ":%") + at + place)) is None:
        raise InputError(  # without the value, which may hold a password
            Message(
                "The proxy’s address is not valid. Give it in HTTPS_PROXY as http://proxy:port."
            )
        )
    return proxy


def client(proxy: httpx.URL | None) -> httpx.Client:
    """It follows no redirect."""
    way = proxy and httpx.Proxy(proxy, ssl_context=_trust() if proxy.scheme == "https" else None)
    return httpx.Client(verify=_trust(), proxy=way, trust_env=False, follow_redirects=False)


def connection_problem(error: httpx.TransportError, proxy: httpx.URL | None) -> Message:
    """Why no connection was made, if that is worth another try. Any other cause is raised."""
    cause: BaseException | None = error
    while cause and not isinstance(cause, ssl.SSLError):
        cause = cause.__cause__ or cause.__context__
    if isinstance(cause, ssl.SSLCertVerificationError):
        raise InputError(
            Message(
                "This computer does not trust the connection’s certificate ({cause}). If your "
                "network inspects encrypted traffic, have its certificate installed, or name its "
                "file in SSL_CERT_FILE.",
                cause=quoted(getattr(cause, "verify_message", cause), 120).rstrip(". "),
            )
        )
    if cause:
        return Message(
            "No encrypted connection could be made ({cause}).",
            cause=quoted(getattr(cause, "reason", None) or cause, 120),
        )
    if proxy is None:
        return Message(
            "The statistics office cannot be reached. Is the network up? If it needs a proxy, name "
            "that in HTTPS_PROXY: a proxy script (PAC) is not read."
        )
    name = proxy.netloc.decode()
    if not isinstance(error, httpx.ProxyError):
        return Message("The proxy {proxy} cannot be reached.", proxy=name)
    if str(error).startswith("407"):
        raise InputError(PROXY_SIGN_IN)
    if str(error).startswith(("30", *map(str, SIGN_IN_STATUSES))):  # a tunnel has not moved
        raise InputError(SIGN_IN_PAGE)
    problem = Message(
        "The proxy {proxy} did not connect to the statistics office ({status}).",
        proxy=name,
        status=quoted(str(error).strip()),
    )
    if str(error).startswith("5"):
        return problem
    raise InputError(problem)


def check_not_intercepted(reply: httpx.Response, content: bytes) -> None:
    """Raise if the reply is the network's own, asking who this is."""
    if reply.status_code == httpx.codes.PROXY_AUTHENTICATION_REQUIRED:
        raise InputError(PROXY_SIGN_IN)
    if reply.has_redirect_location:
        target = reply.url.join(reply.headers["Location"])
        if target.host != reply.url.host or reply.status_code not in (301, 308):
            raise InputError(
                Message(
                    "The request was redirected to “{address}”. If that is your network’s sign-in "
                    "page, sign in with a browser and try again. Otherwise the table has moved.",
                    address=quoted(target.netloc.decode() + target.path, 100),
                )
            )
    if reply.status_code in SIGN_IN_STATUSES or SIGN_IN_FORM.search(content):
        raise InputError(SIGN_IN_PAGE)


def _web_address(text: str) -> httpx.URL | None:
    with suppress(httpx.InvalidURL, UnicodeError):
        url = httpx.URL(text.strip())
        url.raw_host.decode().encode("idna")  # as the socket will, which refuses `a..b`
        if url.scheme in ("http", "https") and url.host and 0 <= (url.port or 0) < 2**16:
            return url
    return None


def _of_the_system(function: str) -> Callable[..., Any]:
    """urllib's function for the settings of Windows or of macOS. Other systems have none."""
    functions = (vars(urllib.request).get(f"{function}_{kind}") for kind in SYSTEM_SETTINGS)
    return next(filter(None, functions), lambda *_: {})


def _is_exempt(target: httpx.URL, no_proxy: str) -> bool:
    names = (f".{target.host}", f".{target.netloc.decode()}")
    for entry in re.findall(r"[^\s,;]+", no_proxy.lower()):
        name = entry.rpartition("://")[2].lstrip("*.")
        if entry == "*" or any(each.endswith(f".{name}") for each in names):
            return True
        with suppress(ValueError):
            block = ipaddress.ip_network(re.sub(r"[\[\]]", "", name), strict=False)
            if ipaddress.ip_address(target.host) in block:
                return True
    return False


def _trust() -> ssl.SSLContext:
    """The system's certificates, and beside them those that are named or else Mozilla's."""
    context = truststore.SSLContext(ssl.PROTOCOL_TLS_CLIENT)
    file, folder = (os.environ.get(name) or None for name in ("SSL_CERT_FILE", "SSL_CERT_DIR"))
    try:
        context.load_verify_locations(file if file or folder else certifi.where(), folder)
    except OSError:
        raise InputError(
            Message(
                "SSL_CERT_FILE names “{file}”, which is missing or holds no certificate in PEM "
                "format.",
                file=quoted(file, 200),
            )
        ) from None
    return context
