"""A chart that is folded away is calculated when it is opened, for the results in view."""

from playwright.sync_api import expect

from tests import harness

FIGURE = "(id) => JSON.stringify(dash_clientside.carecast.figureOf(document.getElementById(id)))"
FOLD = "#home-more > summary"


def opened(page):
    page.click(FOLD)
    page.wait_for_selector("#home-states .js-plotly-plot")
    harness.settle(page)
    return page.evaluate(FIGURE, "home-states")


def test_it_never_shows_the_figures_from_before_it_was_folded(visit):
    page = visit("/facility?place=ZH")
    assert page.evaluate(FIGURE, "home-states") is None
    in_zurich = opened(page)
    page.click(FOLD)
    page.select_option("#facility-place", "TI")
    page.wait_for_url("**?place=TI*")
    assert page.evaluate(FIGURE, "home-states") is None
    assert opened(page) == opened(visit("/facility?place=TI")) != in_zurich
    page.go_back()
    page.wait_for_url("**?place=ZH*")
    harness.settle(page)
    assert page.evaluate(FIGURE, "home-states") == in_zurich


def test_beside_a_bad_value_it_is_that_of_the_last_good_result(visit):
    page = visit("/facility?place=ZH")
    page.fill("#facility-beds", "many")
    expect(page.locator("#facility-beds-problem")).to_contain_text("many")
    assert opened(page) == opened(visit("/facility?place=ZH"))
    expect(page.locator("#facility-beds-problem")).to_contain_text("many")


def test_a_change_while_it_is_on_its_way_wins(visit):
    page, held = visit("/facility?place=ZH"), []
    page.route(f"**{harness.RESULTS}", lambda route: held.append(route), times=1)
    with page.expect_request(f"**{harness.RESULTS}"):
        page.click(FOLD)
    page.select_option("#facility-place", "TI")
    page.wait_for_url("**?place=TI*")
    with page.expect_response(f"**{harness.RESULTS}"):
        held[0].continue_()
    harness.settle(page)
    assert page.evaluate(FIGURE, "home-states") == opened(visit("/facility?place=TI"))


def test_a_presentation_has_every_chart(visit):
    page = visit("/facility?place=ZH")
    page.keyboard.press("p")
    harness.settle(page)
    assert "Zurich" in page.evaluate(FIGURE, "home-states")
