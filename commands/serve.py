"""`carecast`: serves the app with waitress."""

import ctypes
import errno
import gc
import ipaddress
import logging
import os
import platform
import socket
import threading
import webbrowser

import typer
import waitress

from components.translation import t
from data.messages import InputError, Message, quoted

LOOPBACK = "127.0.0.1"
DEFAULT_PORT = 8050
OBJECTS_BETWEEN_COLLECTIONS = 700
M_TRIM_THRESHOLD, M_MMAP_THRESHOLD, M_ARENA_MAX = -1, -3, -8  # see `man mallopt`
MALLOC = {M_TRIM_THRESHOLD: 32 * 2**20, M_MMAP_THRESHOLD: 16 * 2**20, M_ARENA_MAX: 1}


def serve(host: str, port: int, open_browser: bool) -> None:
    """Serve until interrupted. Port 0 takes any free one."""
    _reuse_memory()
    with _listen(host, port) as listener:
        from components.kit.addresses import START, prefix
        from questions import start
        from server.application import server  # only now: the other commands need no Dash
        from server.guards import HOSTS, LARGEST_REQUEST_BYTES

        # Unlike a command, a server must collect often: one answer's garbage can hold megabytes.
        gc.freeze()
        gc.set_threshold(OBJECTS_BETWEEN_COLLECTIONS)
        os.environ[HOSTS] = f"{os.environ.get(HOSTS, '')} {host}"

        address, port = listener.getsockname()[:2]
        ip = ipaddress.ip_address(address)
        if not ip.is_loopback:
            warning = t(
                "Warning: Carecast has no accounts. Anyone who can reach {host} can use it.",
                host=host,
            )
            typer.echo(warning, err=True)
        shown = "localhost" if ip.is_unspecified else f"[{ip}]" if ip.version == 6 else str(ip)
        url = f"http://{shown}:{port}{prefix()}{START}"
        # A browser asks for a dozen files at once; that is no overload worth a warning.
        logging.getLogger("waitress.queue").setLevel(logging.ERROR)
        typer.echo(t("Carecast is running at {url} (Ctrl+C stops it)", url=url))
        threading.Thread(target=start.prepare, daemon=True).start()
        if open_browser:
            threading.Thread(target=webbrowser.open, args=[url], daemon=True).start()
        waitress.serve(
            server,
            sockets=[listener],
            connection_limit=500,  # a browser keeps six open
            threads=8,  # long jobs hold at most two of them
            max_request_body_size=LARGEST_REQUEST_BYTES,
            inbuf_overflow=LARGEST_REQUEST_BYTES + 1,  # a request is never spooled to disk
            outbuf_overflow=LARGEST_REQUEST_BYTES + 1,  # nor is a reply
            outbuf_high_watermark=2**16,  # or each connection holds on to 16 MB of sent replies
        )


def _reuse_memory() -> None:
    """Has glibc keep freed memory for the next answer, in one pool for all threads.

    Otherwise each thread asks the system for it afresh, which takes a sixth of a home's answer.
    """
    if platform.libc_ver()[0] == "glibc":
        for option, value in MALLOC.items():
            ctypes.CDLL(None).mallopt(option, value)


def _listen(host: str, port: int) -> socket.socket:
    """Unlike waitress, this binds without SO_REUSEADDR on Windows, where that shares a port."""
    try:
        family = socket.AF_INET6 if ":" in host else socket.AF_INET
        return socket.create_server((host, port), family=family)
    except (OSError, TypeError, UnicodeError) as error:
        if getattr(error, "errno", None) == errno.EADDRINUSE:
            message = Message(
                "Port {port} is already in use, perhaps by another Carecast. "
                "Stop that, or choose another with --port {other}.",
                port=str(port),
                other=str(port + 1 if port < 65535 else DEFAULT_PORT),
            )
        elif isinstance(error, PermissionError):  # Windows reserves whole ranges
            message = Message(
                "Port {port} is reserved on this computer. Choose another with --port, or let "
                "--port 0 find a free one.",
                port=str(port),
            )
        else:
            message = Message(
                "Carecast cannot listen on “{host}”, port {port}: {cause}.",
                host=quoted(host),
                port=str(port),
                cause=str(getattr(error, "strerror", error)).partition(" (while")[0],
            )
        raise InputError(message) from None
