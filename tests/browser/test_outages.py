"""Results that do not match the controls are dimmed, say why, stay put, and catch up."""

import pytest
from playwright.sync_api import expect

from tests import harness

WOMAN, RESULTS = "151’000", f"**{harness.RESULTS}*"
FORM = {"content_type": "text/html", "body": "<form>Sign in</form>"}


@pytest.fixture
def page(browser):
    """Unlike `visit`, it lets the console report failed requests."""
    errors = []
    with browser.new_context() as context:
        page = context.new_page()
        page.on("pageerror", lambda error: errors.append(str(error)))
        page.downloads = []
        page.on("download", lambda download: page.downloads.append(download))
        yield page
    assert errors == []


def opened(page, url):
    page.goto(url)
    page.wait_for_function(harness.ALL_DRAWN)
    return page.locator("#outlook-answer")


def export(page, format):
    page.locator("#outlook-cost .menu > summary").click()
    page.locator(f"#outlook-cost .menu [value={format}]").click()


def is_stale(page, reason):
    expect(page.locator(".stale")).to_contain_text(reason)
    expect(page.locator(".stale")).to_contain_text("do not match the settings")
    for part in ("#outlook-answer", ".key-figures", "#outlook-cost"):
        expect(page.locator(part)).to_have_css("opacity", "0.4")


def has_caught_up(page):
    expect(page.locator("#outlook-cost")).to_contain_text("Man")
    expect(page.locator("#outlook-answer")).not_to_contain_text(WOMAN)
    expect(page.locator("#outlook-answer")).to_have_css("opacity", "1")
    expect(page.locator(".stale")).to_have_count(0)
    assert "gender=male" in page.url


def test_a_stopped_and_restarted_server(page, tmp_path):
    with harness.serving(tmp_path) as server:
        answer = opened(page, server.url)
    export(page, "xlsx")
    expect(page.locator("#messages")).to_contain_text("server did not answer")
    expect(answer).to_have_css("opacity", "1")  # these still are the controls' results

    page.get_by_text("Man", exact=True).click()
    is_stale(page, "server did not answer")
    page.locator("#resident-age").fill("85")
    for refused in (
        lambda: export(page, "png"),
        page.locator("#outlook-cost .tool[value=report]").click,
        page.locator("#copy-link").click,
        page.locator("#add-to-comparison").click,
    ):
        page.locator("#messages").get_by_label("Close").click()
        refused()
        expect(page.locator("#messages")).to_contain_text("cannot be passed on")
    page.get_by_role("link", name="Nursing home").click()
    expect(page.locator("#messages")).to_contain_text("server did not answer")
    expect(answer).to_contain_text(WOMAN)
    assert page.downloads == [] and {*page.evaluate("Object.keys(localStorage)")} <= {
        "carecast.recent"
    }

    with harness.serving(tmp_path, port=server.url.rpartition(":")[2]):
        has_caught_up(page)
        expect(page.locator("#messages")).to_be_empty()
        assert "age=85" in page.url
        with page.expect_download():
            export(page, "xlsx")


def test_whatever_a_proxy_answers(page, server):
    opened(page, server.url)
    for reply, reason in (
        ({"status": 401, **FORM}, "sign in again"),
        ({"status": 302, "headers": {"Location": "/sign-in"}}, "sign in again"),
        ({"status": 200, **FORM}, "sign in again"),
        ({"status": 502, **FORM}, "cannot reach Carecast’s server (error 502)"),
        ({"status": 500, **FORM}, "(error 500)"),
    ):
        page.route(f"{server.url}/**", lambda route, _, reply=reply: route.fulfill(**reply))
        export(page, "csv")
        expect(page.locator("#messages")).to_contain_text(reason)
        page.locator("#messages").get_by_label("Close").click()
        page.get_by_text("Man", exact=True).click()
        is_stale(page, reason)
        page.unroute_all()
        has_caught_up(page)
        page.go_back()
        expect(page.locator("#outlook-answer")).to_contain_text(WOMAN)
    assert page.downloads == []


def test_a_slow_answer_dims_the_old_one_and_an_export_waits_for_it(page, server):
    answer, held = opened(page, server.url), []
    page.route(RESULTS, lambda route: held.append(route))
    page.get_by_text("Man", exact=True).click()
    expect(answer).to_have_css("opacity", "0.4")
    expect(page.get_by_text("Calculating…")).to_be_visible()
    with page.expect_download() as download:
        export(page, "svg")
        held[0].continue_()
    assert "Man" in download.value.path().read_text("utf-8")
    has_caught_up(page)


def test_a_fit_catches_up_too(page, server):
    page.goto(f"{server.url}/fit")
    page.locator("#counts-example").click()
    page.wait_for_function(harness.ALL_DRAWN)
    before = harness.plotted(page, "rates-effects")
    page.route("**/fit/counts", lambda route: route.fulfill(status=502))
    page.get_by_label("Yearly trend", exact=True).check()
    expect(page.locator("#counts-job")).to_contain_text("error 502")
    expect(page.locator("#rates-effects")).to_have_css("opacity", "0.4")
    page.locator(".save-model[data-for=counts]").click()
    expect(page.locator("#messages")).to_contain_text("cannot be passed on")
    page.unroute_all()
    expect(page.locator("#rates-effects")).to_have_css("opacity", "1")
    assert harness.plotted(page, "rates-effects") != before


def test_a_server_that_hangs_is_named_until_it_answers(page, server):
    opened(page, server.url)
    held = []
    page.route(RESULTS, lambda route: held.append(route))
    page.get_by_text("Man", exact=True).click()
    is_stale(page, "has not answered for over ten seconds")
    held[0].continue_()
    has_caught_up(page)
