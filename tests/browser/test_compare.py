import pytest
from playwright.sync_api import expect
from pytest import approx

from tests import harness
from tests.harness import plotted, redrawing

NAME = "=<b>A&B</b> <a href=x>$y$"


def names(page):
    return page.locator(".scenario > summary [id]")


def test_scenarios_are_added_from_the_resident_page_then_edited_in_place(visit):
    page = visit("/?age=85&months=60")
    page.get_by_text("Add to comparison").click()
    with redrawing(page, "outlook-survival"):
        page.get_by_text("5★").click()
    on_resident_page = plotted(page, "outlook-survival")[0]["y"][:61]
    for says in ("Added to the comparison", "already in the comparison"):
        page.get_by_text("Add to comparison").click()
        expect(page.locator("#messages")).to_contain_text(says)
    page.get_by_text("Open the comparison").click()
    expect(names(page)).to_have_text(["3 stars", "5 stars"])
    assert plotted(page, "comparison-survival")[1]["y"] == approx(on_resident_page, abs=1e-3)

    names(page).nth(1).click()
    page.locator("#scenario-2").get_by_role("button", name="Copy").click()
    third = page.locator("#scenario-3")
    third.get_by_label("Name").fill(NAME)
    third.get_by_label("Entry age").fill("20")
    expect(third).to_contain_text("from 65 to 105, not “20”")
    third.get_by_label("Entry age").fill("70")
    expect(names(page)).to_have_text(["Baseline scenario", "5 stars", NAME])
    for part in (".answer", "#comparison-survival .plot", "#comparison-differences td"):
        expect(
            page.locator(part).get_by_text(NAME).first
            if "td" not in part
            else page.get_by_role("cell", name=NAME)
        ).to_be_visible()
    assert page.locator(".results b, .results a").count() == 0

    third.get_by_role("button", name="Make baseline").click()
    page.get_by_text("What matters most to the baseline?").click()
    expect(page.locator("#comparison-tornado")).to_contain_text("Woman, 70 at entry")
    page.locator("#scenario-3").get_by_role("button", name="Remove").click()
    expect(names(page)).to_have_text(["3 stars", "5 stars"])
    page.get_by_role("button", name="Undo").click()
    expect(names(page).last).to_have_text(NAME)
    harness.go_to(page, "/compare")  # the browser has kept it
    expect(page.locator("#scenario-3 > summary")).to_have_text(f"▲{NAME}baseline")


@pytest.mark.parametrize(
    ("preset", "count", "last"),
    [
        ("Five profiles", 5, "Tumor"),
        ("Women and men", 2, "Man"),
        ("Entry at 70, 80, 90", 3, "Entry at 90"),
        ("Four entry states", 4, "Enters in D"),
        ("One to five stars", 5, "5 stars"),
    ],
)
def test_a_ready_made_comparison_is_one_click(visit, preset, count, last):
    page = visit("/compare?1.name=Mine")
    page.get_by_role("button", name=preset).click()
    expect(names(page).last).to_have_text(last)
    assert len(plotted(page, "comparison-cost")) == count
    line = page.locator("#comparison-cost .js-line").last
    colour = line.evaluate("(line) => line.style.stroke")
    expect(page.locator(".scenario .glyph").last).to_have_css("color", colour)
    assert len(plotted(page, "comparison-occupancy")) == 5 * count


def test_a_place_comes_from_the_resident_page_and_its_tariffs_follow_an_edit(visit, server):
    page = visit("/?place=ZH")
    page.get_by_text("Add to comparison").click()
    page.get_by_text("Open the comparison").click()
    expect(page.locator(".answer")).to_contain_text("Zurich: ")
    page.get_by_text("Add a scenario").click()
    second = page.locator("#scenario-2")
    second.get_by_label("Place").select_option("VD")
    expect(names(page)).to_have_text(["Zurich", "Vaud"])
    second.get_by_text("Assumptions").click()
    expect(second.get_by_label("Board and lodging")).to_have_value("")
    expect(second).to_contain_text("Empty: 182.90, which follows the place.")
    page.get_by_label("Compare by").select_option("canton")
    expect(page.locator("#comparison-cost")).to_contain_text("the canton or commune pays")
    query = "metric=canton&1.name=&1.place=ZH&2.name=&2.place=VD"
    expect(page).to_have_url(f"{server.url}/compare?{query}")


def test_one_click_switches_the_strength_in_every_scenario(visit):
    page = visit("/compare?1.name=&2.quality=5&metric=median")
    answer = page.locator(".answer")
    expect(answer).to_contain_text("the measured strength gives 74 months for “5 stars”")
    page.get_by_role("button", name="Use the measured strength").click()
    expect(answer).to_contain_text("“5 stars”, with 74 months against 64 months")
    assert page.url.count("quality-effect=20") == 2
    expect(page.locator("[id='compare-1.quality-effect']")).to_have_value("20")
    page.get_by_role("button", name="Use the paper’s strength").click()
    expect(answer).to_contain_text("the measured strength gives 74 months")
    assert "quality-effect" not in page.url


def test_the_list_ends_at_six_beside_the_baseline_and_fits_a_phone(visit):
    page = visit(
        "/compare?" + "&".join(f"{n}.name={'Wide name ' * 3}{n}" for n in range(1, 8)), width=390
    )
    page.get_by_text("Add a scenario").click()
    expect(page.locator("#messages")).to_contain_text("a baseline and six scenarios")
    assert page.evaluate("document.documentElement.scrollWidth") == 390


def test_overlaid_cantons(visit):
    page = visit("/cantons?canton=VD&population=built-in")
    for canton, name in (("GE", "Geneva"), ("TI", "Ticino")):
        page.locator("#with-add").select_option(canton)
        expect(page.locator("#forecast-overlay")).to_contain_text(name)
    own, _, ticino = plotted(page, "forecast-overlay")
    assert own["y"] == plotted(page, "forecast-trend")[2]["y"][-len(own["y"]) :]
    assert ticino["y"][0] == approx(4890, abs=5)  # observed in 2014
    with redrawing(page, "forecast-overlay"):
        page.get_by_label("Remove Geneva").click()


def test_a_copied_link_restores_the_screen_elsewhere_and_after_a_restart(visit, tmp_path):
    with harness.serving(tmp_path) as first:
        page = visit("/beds?canton=VD&delay=1&pinned=canton%3DVD%26places%3D7000", at=first)
        page.locator("#capacity-demand").get_by_text("Table", exact=True).click()
        page.locator("#capacity-side > summary").click()
        page.locator("#capacity-ranking th").get_by_text("Canton").click()
        page.get_by_text("Limits and sources").click()
        page.get_by_text("Copy link").click()
        expect(page.locator("#messages")).to_contain_text("The link is copied")
        link = page.evaluate("navigator.clipboard.readText()").removeprefix(first.url)
        screen = page.locator("main").inner_text()
    with harness.serving(tmp_path) as second:
        expect(visit(link, at=second).locator("main")).to_have_text(screen, use_inner_text=True)


def test_a_scenario_file_opens_and_a_bad_one_leaves_the_screen(visit, tmp_path):
    page = visit("/compare?1.name=Today&2.name=Better&2.quality=4&metric=median")
    with page.expect_download() as download:
        page.get_by_role("button", name="Save").click()
    newer = tmp_path / "newer.json"
    newer.write_text(download.value.path().read_text().replace('"version": 1', '"version": 9'))

    other = visit("/?age=91")

    def choose(file):
        with other.expect_file_chooser() as chooser:
            other.get_by_role("button", name="Open").click()
        chooser.value.set_files(file)

    choose(newer)
    expect(other.locator("#messages")).to_contain_text("from a newer Carecast")
    assert other.url.endswith("/?age=91")
    choose(download.value.path())
    expect(names(other)).to_have_text(["Today", "Better"])
    assert other.url == page.url


def test_one_key_hides_the_list_and_enlarges_the_type(visit):
    page = visit("/compare")

    def sizes():
        label = page.locator("#comparison-survival .ytick text").first
        return page.locator("h1").bounding_box()["height"], label.bounding_box()["height"]

    small = sizes()
    names(page).first.click()
    page.locator("#scenario-1").get_by_label("Name").press("p")  # typing is not presenting
    expect(names(page).first).to_have_text("p")
    page.locator("h1").click()
    page.keyboard.press("p")
    expect(page.locator("#compare-list")).to_be_hidden()
    page.wait_for_function(
        """() => [...document.querySelectorAll(".chart .plot")].every((plot) =>
            !plot.checkVisibility() ||
            Math.abs(plot.firstChild.getBoundingClientRect().width - plot.clientWidth) < 3)"""
    )
    assert all(large > 1.25 * before for large, before in zip(sizes(), small, strict=True))
    page.keyboard.press("Escape")
    expect(page.locator("#compare-list")).to_be_visible()
