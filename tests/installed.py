"""Carecast installed outside the checkout. Slow, so only `make wheel-check` runs it."""

import json
import subprocess
import sys
import zipfile

import pytest
from playwright.sync_api import expect

from tests import harness


def run(*command, **options):
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, **options).stdout


def wheel(folder):
    run(sys.executable, "-m", "build", "--outdir", folder, harness.ROOT)
    (file,) = folder.glob("*.whl")
    with zipfile.ZipFile(file) as archive:
        tops = {name.partition("/")[0] for name in archive.namelist()}
    assert {top for top in tops if not top.endswith(".dist-info")} == {"carecast"}
    return file


def git_url(_):
    return f"git+{harness.ROOT.as_uri()}"


@pytest.mark.parametrize("source", [wheel, git_url])
def test_the_installed_command_serves_the_page(tmp_path, source):
    run(sys.executable, "-m", "venv", tmp_path / "venv")
    scripts = tmp_path / "venv" / "bin"
    pins = harness.ROOT / "requirements.txt"
    run(scripts / "pip", "install", "--quiet", "--constraint", pins, source(tmp_path))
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
