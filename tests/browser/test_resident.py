import struct
from urllib.parse import quote

import pytest
from playwright.sync_api import expect
from pytest import approx

from compute import resident as residents
from compute.resident.results import calculate
from pages.resident import form
from tests.harness import plotted, redrawing

CHARTS = ["outlook-occupancy", "outlook-survival", "outlook-cost", "outlook-spread"]


def test_every_control_changes_the_numbers_and_the_link_restores_them(visit, server):
    page = visit("/")
    expect(page.locator(".answer")).to_contain_text("5.4 years")
    page.get_by_text("Assumptions", exact=True).click()
    control = page.get_by_label
    for chart, change in [
        ("survival", lambda: control("Place", exact=True).select_option("VD")),
        ("occupancy", lambda: control("Health profile").select_option("nervous")),
        ("occupancy", lambda: page.get_by_text("Man", exact=True).click()),
        ("survival", lambda: control("Entry age", exact=True).fill("84")),
        ("survival", lambda: control("Slider: Entry age").press("ArrowRight")),
        ("occupancy", lambda: control("Care state at entry").select_option("mix")),
        ("spread", lambda: page.get_by_text("4★").click()),
        ("survival", lambda: control("Strength of the quality effect").fill("50")),
        ("occupancy", lambda: control("Horizon").fill("60")),
        ("cost", lambda: control("Insurer’s rate").fill("10,50")),
        ("cost", lambda: control("Cost growth").fill("2")),
        ("cost", lambda: control("Discount rate").fill("3")),
    ]:
        with redrawing(page, f"outlook-{chart}"):
            change()
    # These three leave the insurer's charts alone, and move the figures beside the headline.
    for name, value, figure in [
        ("Full cost of care", "90", "#outlook-canton"),
        ("Resident’s maximum", "15", "#outlook-resident"),
        ("Board and lodging", "250", "#outlook-resident-detail"),
    ]:
        before = page.locator(figure).inner_text()
        control(name).fill(value)
        expect(page.locator(figure)).not_to_have_text(before)

    query = dict(pair.split("=") for pair in page.url.partition("?")[2].split("&"))
    assert {*query, "model"} == set(form.inputs)  # test_fit.py has a model to choose
    assert (query["age"], query["insurer-rate"]) == ("85", "10.5")
    expected = calculate(residents.Scenario.read(query.items())[0])
    assert plotted(page, "outlook-cost")[3]["y"] == approx(expected.cost_by_state_chf["D"])

    copy = visit(page.url.removeprefix(server.url))
    assert [plotted(copy, chart) for chart in CHARTS] == [plotted(page, chart) for chart in CHARTS]
    assert copy.locator(".key-figures").inner_text() == page.locator(".key-figures").inner_text()
    expect(copy.get_by_label("Horizon")).to_have_value("60")
    expect(copy.get_by_label("4★")).to_be_checked()


@pytest.mark.parametrize(
    ("query", "says"),
    [
        ("age=20", "Entry age must be a number from 65 to 105, not “20”."),
        ("age=NaN", "not “NaN”"),
        ("age=", "Entry age needs a number"),
        ("profile=flu", "Health profile cannot be “flu”"),
        ("age=70&age=90", "“age” is given more than once."),
        ("colour=red", "There is no setting “colour”"),
        ("self=1&path=2", "There is no setting “self”"),
        ("%ff%00=%ff", "There is no setting"),
        (f"state={quote('<img src=x onerror=alert(1)>')}", "“<img src=x onerror=alert(1)>”"),
    ],
)
def test_a_bad_link_says_what_it_dropped_and_keeps_the_rest(visit, server, query, says):
    page = visit(f"/?gender=male&{query}")
    expect(page.locator("#resident-dropped")).to_contain_text(says)
    expect(page).to_have_url(f"{server.url}/?gender=male")
    assert page.locator("main img").count() == 0


def test_a_bad_value_is_named_at_its_control_and_the_last_result_stays(visit):
    page = visit("/?age=85")
    before = plotted(page, "outlook-survival")
    page.locator("#resident-age").fill("20")
    expect(page.locator("#resident-age-problem")).to_contain_text("from 65 to 105, not “20”")
    expect(page.locator(".stale")).to_be_visible()
    assert plotted(page, "outlook-survival") == before
    assert page.url.endswith("?age=85")
    with redrawing(page, "outlook-survival"):
        page.locator("#resident-age").fill("70")
    expect(page.locator("#resident-age-problem")).to_be_empty()
    expect(page.locator(".stale")).to_be_hidden()


def test_caveats_show_only_while_they_apply(visit):
    page = visit("/?age=95&quality=4&months=180")
    expect(page.locator(".caveats li")).to_contain_text(["extrapolated"])
    expect(page.locator(".answer")).to_contain_text("an assumption")
    expect(page.locator("#chart-notes")).to_contain_text("past ten years")
    page.get_by_text("Reset all settings").click()
    expect(page.locator("#outlook-cost")).to_contain_text("Within 10 years")
    expect(page.locator("#chart-notes")).not_to_contain_text("past ten years")
    expect(page.locator(".caveats")).to_be_hidden()


def test_the_folded_model_shows_the_diagram_and_the_matrix(visit):
    page = visit("/")
    page.get_by_text("The model: states and transition rates").click()
    expect(page.locator("#outlook-diagram .plot")).to_contain_text("0.719")
    row = page.locator("#outlook-diagram tbody tr").nth(1).locator("td")
    expect(row).to_have_text(["B", "0.097", "−0.878", "0.719", "0.000", "0.061"])


def test_the_table_and_the_picture_of_a_chart(visit):
    page = visit("/")
    card = page.locator("#outlook-cost")
    card.get_by_role("button", name="Table").click()
    total = card.locator("tbody tr").nth(64).locator("td").last.inner_text()
    assert float(total.replace("’", "")) == approx(84_300, abs=100)  # Table 4
    card.get_by_text("Export").click()
    with page.expect_download() as download:
        card.get_by_role("button", name="PNG").click()
    assert download.value.suggested_filename.startswith("carecast-outlook-cost-woman-80")
    assert struct.unpack(">I", download.value.path().read_bytes()[16:20]) == (2280,)


def test_a_place_gives_the_headline_and_the_tariffs_until_one_is_typed(visit, server):
    page = visit("/")
    page.get_by_text("Assumptions", exact=True).click()
    place, board = page.locator("#resident-place"), page.locator("#resident-lodging")
    expect(board).to_have_attribute("placeholder", "192")
    place.select_option("ZH")
    expect(page.locator(".answer")).to_contain_text("Zurich: half of such residents")
    expect(page.locator("#outlook-mean-detail")).to_have_text("Zurich, all residents: 2.0 years")
    expect(page.locator("#outlook-occupancy")).to_contain_text("Left alive")
    expect(board).to_have_attribute("placeholder", "225.82")
    expect(board).to_have_value("")
    expect(page).to_have_url(f"{server.url}/?place=ZH")
    board.fill("200")
    place.select_option("VD")
    expect(page).to_have_url(f"{server.url}/?place=VD&lodging=200")


@pytest.mark.parametrize(
    ("path", "paper", "measured"),
    [
        ("/?quality=5", "11.2\u00a0years", "6.2\u00a0years"),
        ("/quality?", "3.5\u00a0y", "7.3\u00a0m"),
    ],
)
def test_one_click_switches_the_strength_of_the_stars(visit, path, paper, measured):
    page = visit(path)
    answer = page.locator(".answer[role=status]")
    for button, other, link in [
        ("Use the measured strength", f"the paper’s strength gives {paper}", True),
        ("Use the paper’s strength", f"the measured strength gives {measured}", False),
        ("Use the measured strength", f"the paper’s strength gives {paper}", True),
    ]:
        page.get_by_role("button", name=button).click()
        expect(answer).to_contain_text(other)
        assert ("quality-effect=20" in page.url) == link


def test_three_stars_need_no_switch(visit):
    page = visit("/?quality=4")
    expect(page.locator(".strength")).to_be_visible()
    page.get_by_text("3★").click()
    expect(page.locator(".strength")).to_be_hidden()
    expect(page.locator(".answer")).not_to_contain_text("assumption")


def test_with_a_place_and_stars_a_laptop_still_shows_the_first_chart_to_its_axis(visit):
    page = visit("/?place=ZH&quality=5")
    for part in (".controls", ".answer", ".strength", "#outlook-survival .xtitle"):
        expect(page.locator(part)).to_be_in_viewport(ratio=1)


def test_a_laptop_shows_controls_answer_and_first_chart_without_scrolling(visit):
    page = visit("/")
    for part in (".controls", ".answer", "#outlook-occupancy .plot"):
        expect(page.locator(part)).to_be_in_viewport(ratio=1)


def test_charts_follow_the_window_down_to_a_phone(visit):
    page = visit("/?profile=all&quality=5&age=100")
    page.set_viewport_size({"width": 390, "height": 800})
    page.wait_for_function(
        """() => [...document.querySelectorAll(".charts :is(.annotation-text, .words, .main-svg)")]
            .every((part) => part.getBoundingClientRect().right < 378)"""
    )
    assert page.evaluate("document.documentElement.scrollWidth") == 390


def test_an_unknown_address_offers_a_way_back(visit):
    page = visit("/nowhere?x=1", wait=False)
    page.get_by_text("Go to the resident outlook").click()
    expect(page.locator(".answer")).to_contain_text("CHF 151’000")
