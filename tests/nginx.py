"""A real nginx on loopback, with the configuration of docs/hosting.md."""

import os
import re
import shutil
import socket
import subprocess
import time
from contextlib import contextmanager

from tests.harness import ROOT

MANUAL = (ROOT / "docs/hosting.md").read_text("utf-8")
PREFIX = re.search(r"CARECAST_PREFIX=(\S+)", MANUAL)[1]
PROGRAM = shutil.which("nginx", path=os.environ["PATH"] + os.pathsep + "/usr/sbin")
SIGN_IN = {"username": "planner", "password": "test"}
AROUND = """daemon off; master_process off; pid nginx.pid; events {{}}
http {{
    access_log access.log;
    client_body_temp_path spool; proxy_temp_path spool;
    fastcgi_temp_path spool; uwsgi_temp_path spool; scgi_temp_path spool;
    {server}
}}"""


@contextmanager
def proxy(folder, server):
    """Gives its origin. Only the ports and the files' places differ from the manual."""
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    block = re.search(r"```nginx\n(.*?)```", MANUAL, re.DOTALL)[1]
    for documented, here in (
        ("listen 443", f"listen 127.0.0.1:{port}"),
        ("http://127.0.0.1:8050", server.url),
        ("/etc/ssl", str(folder)),
        ("/etc/nginx", str(folder)),
    ):
        assert documented in block
        block = block.replace(documented, here)
    (folder / "nginx.conf").write_text(AROUND.format(server=block))
    (folder / "carecast.htpasswd").write_text("{username}:{{PLAIN}}{password}".format(**SIGN_IN))
    certificate = "req -x509 -newkey rsa:2048 -nodes -subj /CN=127.0.0.1 -days 1"
    files = "-keyout carecast.key -out carecast.pem"
    openssl = ["openssl", *certificate.split(), *files.split()]
    subprocess.run(openssl, cwd=folder, check=True, capture_output=True)
    with subprocess.Popen([PROGRAM, "-p", folder, "-c", "nginx.conf", "-e", "error.log"]) as nginx:
        try:
            while not (folder / "nginx.pid").exists():
                assert nginx.poll() is None, (folder / "error.log").read_text()
                time.sleep(0.05)
            yield f"https://127.0.0.1:{port}"
        finally:
            nginx.terminate()
