import re

import docx
import pytest
from playwright.sync_api import expect
from pytest import approx

from data.cantons import CANTONS
from data.genders import GENDERS
from data.populations import store
from data.populations.official import official
from data.populations.population import AGE_CLASSES
from tests import harness, made_up
from tests.harness import plotted, redrawing


def drawn(page, name="Beds needed"):
    traces = page.locator("#capacity-demand .js-plotly-plot").evaluate("(plot) => plot.data")
    return next(each["y"] for each in traces if each["name"] == name)


def test_the_answer_and_the_first_chart_need_no_scrolling_and_the_canton_page_leads_here(visit):
    page = visit("/cantons?canton=GL&scenario=high")
    page.get_by_text("Beds, staff and cost →").click()
    page.wait_for_url("**/beds?place=GL&scenario=high")
    page.wait_for_function(harness.ALL_DRAWN)
    expect(page.locator("#capacity-answer")).to_contain_text(
        "By 2040, Glarus should add 60 long-stay beds"
    )
    expect(page.locator("#capacity-demand .plot")).to_be_in_viewport(ratio=1)
    page.locator("#capacity-table .tool[value=table]").click()
    posts = page.locator("#capacity-table tr", has_text="Full-time nursing posts")
    expect(posts.locator("td").nth(1)).to_have_text("286")


def test_an_old_link_levers_and_planned_beds(visit, server):
    page = visit("/cantons?canton=VD&places=1000&occupancy=90")
    assert page.url == f"{server.url}/beds?place=VD&places=1000&occupancy=90"
    expect(page.locator("#beds-residents")).to_have_attribute("placeholder", "900")
    for slider in ("Dependency starts later by", "Light care moved home"):
        before = drawn(page)
        with redrawing(page, "capacity-demand"):
            page.get_by_label(f"Slider: {slider}").press("ArrowRight")
        after = drawn(page)
        assert (after[12], after[-1] < before[-1]) == (approx(900 / 0.97), True)
    expect(page.locator("#capacity-against")).to_contain_text("hours of home care")

    page.locator("#planned-time").fill("2026")
    page.locator("#planned-beds").fill("1'500")
    page.get_by_role("button", name="Add", exact=True).click()
    expect(page.locator("#capacity-course")).to_contain_text("last until at least 2055")
    copy = visit(page.url.removeprefix(server.url))
    expect(copy.locator("#planned-list li")).to_contain_text("2026: +1500")
    assert plotted(copy, "capacity-demand") == plotted(page, "capacity-demand")

    # Vaud's beds are not Uri's, and they are still there on return.
    places = page.locator("#capacity-places")
    for canton, count in (("UR", "548"), ("VD", "2’500")):
        harness.choose_place(page, canton)
        expect(places).to_have_text(count)
    page.locator("#planned-list button").click()
    expect(places).to_have_text("1’000")


def test_a_later_count_stays_with_its_canton(visit, server):
    link = "/beds?place=LU&base-year=2026&residents=4500"
    page = visit(link)
    against = page.locator("#capacity-against")
    expect(against).to_contain_text("The 4’500 residents of 2026 lie below the 80% range")
    harness.choose_place(page, "UR")
    page.wait_for_url(f"{server.url}/beds?place=UR")
    expect(page.locator("#beds-base-year")).to_have_value("2024")
    harness.choose_place(page, "LU")
    page.wait_for_url(server.url + link)


def test_a_pinned_baseline_the_backtest_and_the_comparison(visit):
    page = visit("/beds?canton=VD")
    before = drawn(page)
    page.get_by_text("Pin these settings").click()
    expect(page.locator("#capacity-against")).to_contain_text("The baseline is pinned")
    with redrawing(page, "capacity-demand"):
        page.locator("#beds-delay").fill("2")
    assert drawn(page, "Needed in the baseline") == before
    expect(page.locator("#capacity-against")).to_contain_text("2 years instead of 0 years")

    page.get_by_text("How did this method do?").click()
    expect(page.locator("#capacity-tested")).to_contain_text("42 times of 45")
    with redrawing(page, "capacity-backtest"):
        page.locator("#beds-tested-from").fill("2019")
    expect(page.locator("#capacity-backtest")).to_contain_text("The forecast from 2019 misses")
    page.locator("#capacity-side > summary").click()
    page.wait_for_function(harness.ALL_DRAWN)
    with redrawing(page, "capacity-ranking"):
        page.get_by_label("Compare by").select_option("occupancy")
    expect(page.locator("#capacity-map path.js-fill[d^=M]")).to_have_count(26)
    expect(page.locator("#capacity-ranking tbody tr")).to_have_count(26)


def test_a_made_up_region_is_imported_planned_and_reported(visit, tmp_path):
    known = official()
    lucerne = known.persons[0, known.years.index(2024), CANTONS.index("LU")]
    rows = [("Gemeinde", "Jahr", "Geschlecht", "Alter", "Anzahl")] + [
        (name, 2024, gender, age, round(share * count))
        for name, share in (("Oberdorf", 0.04), ("Seewil", 0.06), ("Talheim", 0.2))
        for gender, counts in zip(GENDERS, lucerne, strict=True)
        for age, count in zip(AGE_CLASSES, counts, strict=True)
    ]
    name = "<b>See</b> & Berg"
    with harness.serving(tmp_path) as server:
        page = visit("/beds?canton=LU", at=server)
        whole = drawn(page)[-1]
        page.locator("#beds-basis > summary").click()
        page.get_by_role("button", name="Import a file").click()
        file = {"name": "dörfer.csv", "mimeType": "text/csv", "buffer": made_up.as_csv(rows)}
        page.locator("#import input[type=file]").set_input_files(file)
        page.locator("#import .given").get_by_label("Canton").select_option("LU")
        expect(page.locator("#import-preview")).to_contain_text("Seewil")
        page.get_by_role("button", name="Save and use").click()
        answer = page.locator("#capacity-answer")
        expect(answer).to_contain_text("Oberdorf + Seewil + Talheim")
        expect(page.get_by_label("Region to add")).to_be_in_viewport()
        for region, named in (("Oberdorf", "Oberdorf"), ("Seewil", "Oberdorf + Seewil")):
            page.get_by_label("Region to add").select_option(region)
            expect(answer).to_contain_text(f"{named} needs")
        page.get_by_label("Name of the group").fill(name)
        page.get_by_label("Long-stay beds", exact=True).fill("500")
        expect(answer).to_contain_text(re.compile(f"{name} should add .* to the 500 available"))
        assert drawn(page)[-1] == approx(0.1 * whole, rel=0.01)
        expect(page.locator("#capacity-demand")).not_to_contain_text("residents counted")
        expect(page.get_by_text("How did this method do?")).to_be_hidden()

        harness.report_on_page(page)
        page.wait_for_function(harness.ALL_DRAWN)
        with page.expect_download() as download:
            page.locator("#report-docx").click()
        report = docx.Document(download.value.path())
    text = " ".join(paragraph.text for paragraph in report.paragraphs)
    assert f"{name} should" in text and "Lucerne should" not in text and "method do" not in text


def test_a_bad_link_says_what_it_dropped_and_a_phone_does_not_scroll_sideways(visit):
    page = visit("/beds?planned=2020:5", width=390)
    expect(page.locator("#beds-dropped")).to_contain_text("already in the count")
    assert page.evaluate("document.documentElement.scrollWidth") == 390


@pytest.fixture
def with_communes(tmp_path, monkeypatch):
    """A server that has a saved table of communes in Lucerne, and that table's id."""
    monkeypatch.setenv("CARECAST_DATA_DIR", str(tmp_path / "data"))
    id = store.save(made_up.regions("LU", {"Oberdorf": 0.04, "Seewil": 0.06, "Talheim": 0.2}))
    with harness.serving(tmp_path) as server:
        yield server, id


@pytest.mark.parametrize(
    ("path", "answer", "year"),
    [("/beds?canton=TG", "capacity", None), ("/cantons?canton=TG&year=2015", "forecast", "2024")],
)
def test_a_population_from_the_list_brings_its_canton_and_year(
    visit, with_communes, path, answer, year
):
    server, id = with_communes
    page = visit(path, at=server)
    if not year:
        page.locator("#beds-basis > summary").click()
    page.get_by_label("Population", exact=True).select_option(id)
    expect(page.locator("#beds-canton, #cantons-canton")).to_have_value("LU")
    expect(page.locator(f"#{answer}-answer")).to_contain_text(re.compile("Lucerne|Oberdorf"))
    if year:
        expect(page.locator("#cantons-year")).to_have_value(year)
    expect(page.locator(".problem:not(:empty), main.invalid")).to_have_count(0)


def test_the_built_in_population_leads_from_a_group_back_to_its_canton(visit, with_communes):
    server, id = with_communes
    page = visit(f"/beds?population={id}&canton=LU&area=Oberdorf,Seewil&places=500", at=server)
    page.get_by_label("Population", exact=True).select_option("built-in")
    expect(page.locator("#capacity-answer")).to_contain_text("Lucerne should add")
    expect(page.locator("#beds-places")).to_have_value("")
    expect(page.locator(".problem:not(:empty), main.invalid")).to_have_count(0)


def test_a_group_that_the_population_lacks_says_so_in_view(visit, with_communes):
    """While a value is bad, a new population moves nothing, so the group stays."""
    server, id = with_communes
    page = visit(f"/beds?population={id}&canton=LU&area=Oberdorf", at=server)
    page.fill("#beds-places", "many")
    expect(page.locator("#beds-places-problem")).to_be_visible()
    with page.expect_response(lambda reply: '"built-in"' in (reply.request.post_data or "")):
        page.get_by_label("Population", exact=True).select_option("built-in")
    page.fill("#beds-places", "")
    expect(page.locator("#beds-area-problem")).to_contain_text("region")
    expect(page.locator("#beds-area-problem")).to_be_visible()
    page.get_by_role("button", name="Remove Oberdorf").click()
    expect(page.locator("#capacity-answer")).to_contain_text("Lucerne should add")
    expect(page.locator("#regions")).to_be_hidden()
