"""Under a sub-path, behind nginx with encryption and a sign-in."""

import os

import pytest
from playwright.sync_api import expect

from tests import handouts, harness, nginx
from tests import resident_lists as lists
from tests.harness import go_to


@pytest.fixture
def behind_nginx(browser, tmp_path):
    if not nginx.PROGRAM:
        (pytest.fail if os.environ.get("CI") else pytest.skip)("No nginx found.")
    complaints = []
    with (
        harness.serving(tmp_path, CARECAST_PREFIX=nginx.PREFIX) as server,
        nginx.proxy(tmp_path, server) as origin,
        browser.new_context(
            ignore_https_errors=True,
            http_credentials=nginx.SIGN_IN,
            permissions=["clipboard-read", "clipboard-write"],
        ) as context,
    ):
        page, root = context.new_page(), origin + nginx.PREFIX
        page.on("console", lambda message: complaints.append(message.text))
        page.on("pageerror", lambda error: complaints.append(str(error)))
        page.on("response", lambda reply: reply.status < 400 or complaints.append(reply.url))
        yield page, root
    assert (complaints, server.log.read_text()) == ([], "")
    assert "temporary file" not in (tmp_path / "error.log").read_text()


def downloaded(page, control):
    with page.expect_download() as download:
        control.click()
    return download.value.path()


def test_pages_links_an_upload_a_fit_and_exports(behind_nginx):
    page, root = behind_nginx
    page.goto(f"{root}cantons?canton=VD&places=7000")  # a link of release 0.1
    page.wait_for_url(f"{root}beds?place=VD&places=7000")
    page.wait_for_function(harness.ALL_DRAWN)
    page.get_by_text("Copy link").click()
    expect(page.locator("#messages")).to_contain_text("copied")
    assert page.evaluate("navigator.clipboard.readText()").startswith(page.url)
    saved = downloaded(page, page.locator("#save-file"))
    report = downloaded(page, page.locator("#planning-report [value=pdf]"))
    assert "7’000" in handouts.pdf_pages(report.read_bytes())[0]
    harness.report_on_page(page)
    page.get_by_text("Open this view").first.click()
    expect(page.locator("#beds-places")).to_have_value("7000")

    for path in ("/", "/compare", "/cantons", "/quality", "/lifetime", "/financing", "/facility"):
        go_to(page, path)
        page.wait_for_function(harness.ALL_DRAWN)
        links = page.locator("a[href]").evaluate_all("(links) => links.map(({ href }) => href)")
        assert [link for link in links if not link.startswith(root)] == []
    page.get_by_role("button", name="Upload a resident list").click()
    file = {"name": "list.xlsx", "mimeType": "application/zip", "buffer": lists.excel()}
    page.locator("#list input[type=file]").set_input_files(file)
    page.get_by_text("Use this list").click()
    expect(page.locator("#facility-a")).to_have_value("15")

    go_to(page, "/fit")
    example = downloaded(page, page.get_by_text("Download it").first)
    file = {"name": "records.csv", "mimeType": "text/csv", "buffer": example.read_bytes()}
    page.locator("#fit-file input").set_input_files(file)
    page.get_by_text("Fit the model").click()
    page.locator("#fit-name").fill("Ours")
    page.get_by_text("Save and use").first.click()
    page.locator("#messages").get_by_role("link", name="Resident").click()
    expect(page.locator("#outlook-survival")).to_contain_text("Ours")

    with page.expect_file_chooser() as chooser:
        page.locator("#open-file").click()
    chooser.value.set_files(saved)
    expect(page.locator("#beds-places")).to_have_value("7000")
    page.locator("#language").select_option("de")
    page.wait_for_url(f"{root}beds?place=VD&places=7000&lang=de")
    page.goto(f"{root}nowhere")
    page.locator(".not-found a").click()
    expect(page.locator("#outlook-answer")).to_contain_text("CHF")
