import os

import pytest
from playwright.sync_api import expect

from tests import harness

expect.set_options(timeout=30_000)


@pytest.fixture(scope="session")
def browser():
    try:
        with harness.chromium() as browser:
            yield browser
    except harness.NoBrowser as error:
        (pytest.fail if os.environ.get("CI") else pytest.skip)(str(error))


@pytest.fixture(scope="session")
def server(browser, tmp_path_factory):
    with harness.serving(tmp_path_factory.mktemp("server")) as server:
        yield server
    assert server.log.read_text() == ""


@pytest.fixture
def visit(browser, server):
    """Open a path as a new visitor, with all but the app's own server blocked.

    The test fails if the console is not clean, or if anything else was asked for.
    """
    contexts, complaints = [], []

    def open_page(path, width=1366, height=768, at=server, wait=True):
        context = browser.new_context(
            viewport={"width": width, "height": height},
            permissions=["clipboard-read", "clipboard-write"],
        )
        contexts.append(context)
        if at is not server:
            at.visitors.append(context)

        def block(route):
            complaints.append(f"request to {route.request.url}")
            route.abort()

        context.route(lambda url: not url.startswith(at.url), block)
        page = context.new_page()
        page.on("console", lambda message: complaints.append(message.text))
        page.on("pageerror", lambda error: complaints.append(str(error)))
        page.on("response", lambda reply: reply.status < 400 or complaints.append(reply.url))
        page.goto(at.url + path)
        if wait:
            page.wait_for_function(harness.ALL_DRAWN)
        return page

    yield open_page
    for context in contexts:
        context.close()
    assert complaints == []
