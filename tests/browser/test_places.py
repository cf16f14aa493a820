import json
import re
from contextlib import contextmanager
from datetime import date

import pytest
from playwright.sync_api import expect

from data.communes import communes, in_canton
from data.populations import store
from tests import handouts, harness, made_up
from tests.harness import choose_place, go_to, settle

STORED = (harness.ROOT / "tests/fixtures/version-1/places.json").read_text("utf-8")
ZUG = "Berg: Menzingen, Neuheim, Oberägeri, Unterägeri\nSee <b>: Zug; Baar; Chamm; Walchwil; Horgen"


def answer(page):
    return page.locator("#capacity-answer")


def matches(page, text):
    page.locator("#place-search").fill(text)
    return page.locator("#place-search-list li")


def report(page):
    settle(page)
    with page.expect_download() as download:
        page.locator("#planning-report button[value=pdf]").click()
    return download.value.suggested_filename, handouts.pdf_pages(download.value.path().read_bytes())


def add_beds(page, year, beds):
    page.fill("#planned-time", year)
    page.fill("#planned-beds", beds)
    page.click("#planned-add")
    expect(page.locator("#planned-list")).to_contain_text(year)
    settle(page)


@contextmanager
def days(browser, folder):
    """Gives a function that starts a server and a browser, with only what both stored before."""
    kept = {"port": 0, "storage": None}

    @contextmanager
    def day(path):
        with harness.serving(folder, port=kept["port"]) as server:
            context = browser.new_context(storage_state=kept["storage"])
            page, errors = context.new_page(), []
            page.on("pageerror", errors.append)
            page.goto(server.url + path)
            page.wait_for_function(harness.ALL_DRAWN)
            yield page
            settle(page)
            kept.update(port=int(server.url.rpartition(":")[2]), storage=context.storage_state())
            context.close()
        assert errors == [] and server.log.read_text() == ""

    yield day


def test_the_search_forgives_and_tells_namesakes_apart_and_is_fetched_when_used(visit):
    page = visit("/beds")
    fetched = (
        "performance.getEntriesByType('resource').filter((it) => /places/.test(it.name)).length"
    )
    assert page.evaluate(fetched) == 0
    for text, first in (
        ("ZUERICH", ["ZurichCanton", "ZürichCommune", "Zürich districtDistrict"]),
        ("ginevra", ["GenevaCanton", "GenèveCommune"]),
        ("buchs", ["Buchs (SG)Commune · Werdenberg", "Buchs (AG)Commune", "Buchs (ZH)Commune"]),
        ("sankt moritz", ["St. Moritz"]),
        ("Brügg", ["BrüggCommune"]),
        ("1103", ["Sursee"]),
    ):
        found = matches(page, text)
        for at, words in enumerate(first):
            expect(found.nth(at)).to_contain_text(words)
    assert page.evaluate(fetched) == 1
    expect(matches(page, "Sursea")).to_have_count(0)
    page.keyboard.press("Enter")
    expect(page.locator("#place-search-list li").first).to_contain_text("Sursee")
    matches(page, "Sursee, Oberkirch")
    page.keyboard.press("Enter")
    expect(answer(page)).to_contain_text("Oberkirch + Sursee")
    expect(page.locator("#place-search")).to_have_value("Oberkirch + Sursee")


def test_a_commune_from_its_name_to_its_report_with_a_restart(browser, tmp_path):
    with days(browser, tmp_path) as day:
        with day("/beds") as page:
            choose_place(page, "sursee")
            expect(answer(page)).to_contain_text("the people of Sursee need 6 more long-stay beds")
            expect(page.locator("#capacity-doubt")).to_contain_text("Enter the real number")
            page.get_by_label("Beds of AltersZentrum St. Martin").fill("120")
            page.get_by_label("Count Seeblick").uncheck()
            page.get_by_label("Beds held elsewhere").fill("12")
            expect(page.locator("#capacity-beds-today")).to_have_text("132")
            page.fill("#beds-residents", "126")
            add_beds(page, "2031", "20")
            choose_place(page, "Mauensee")
            expect(page.locator("#capacity-today")).to_contain_text("Sursee district has 758")
            assert page.url.endswith("/beds?place=commune-1091")
        with day("/beds") as page:
            choose_place(page, "Sursee")
            expect(page.locator("#capacity-beds-today")).to_have_text("132")
            expect(page.get_by_label("Count Seeblick")).not_to_be_checked()
            name, (first, *others) = report(page)
            assert name == "carecast-planning-report-beds-sursee.pdf"
            assert "the people of Sursee need" in first and "than the 152 available" in first
            assert "AltersZentrum St. Martin Sursee 128 120" in " ".join(others)
        with day("/beds?place=Sursee") as page:  # a link gives what it holds, and offers the rest
            expect(page.locator("#capacity-beds-today")).to_have_text("196")
            page.get_by_role("button", name="Bring them back").click()
            expect(page.locator("#capacity-beds-today")).to_have_text("132")


def test_a_canton_from_a_pasted_list_to_its_report_with_a_restart(browser, tmp_path):
    with days(browser, tmp_path) as day:
        with day("/beds?place=ZG") as page:
            page.locator("#beds-by").get_by_text("Own regions").click()
            page.get_by_label("Paste a list").fill(ZUG + "\nWest: Risch, Baar")
            page.click("#regions-read")
            expect(page.locator("#regions-read-as")).to_contain_text("There is no commune “Chamm”")
            page.click("#regions-save")
            expect(page.locator("#regions-refusal")).to_contain_text("each open entry")
            page.locator("#regions-read-as").get_by_role("button", name="Cham", exact=True).click()
            status = page.locator("#regions-status li")
            expect(status).to_have_text(
                ["In more than one region: Baar.", "Zug, in no region: Hünenberg, Steinhausen."]
            )
            page.get_by_role("button", name="Remove Baar").last.click()
            page.dblclick("#regions-save")
            rows = page.locator("#capacity-parts tbody tr")
            expect(rows).to_contain_text(["Berg", "See <b>", "West", "Other communes", "Less"])
            expect(page.locator("#capacity-remarks")).to_contain_text("outside this place: Horgen")
            page.locator("#capacity-parts").get_by_role("button", name="Berg").click()
            expect(answer(page)).to_contain_text("the people of Berg need")
            page.fill("#beds-places", "300")
            add_beds(page, "2030", "25")
        with day("/beds") as page:
            choose_place(page, "Berg")
            expect(page.locator("#capacity-places")).to_have_text("325")
            page.get_by_role("button", name="Own regions…").click()
            page.get_by_label("Name of the region").first.fill("Ägerital & Berg")
            page.get_by_label("Add a commune or a district").first.fill("steinh")
            page.get_by_role("option", name="Steinhausen").click()
            page.locator(".region").last.get_by_role("button", name="Remove", exact=True).click()
            page.click("#regions-save")
            expect(page.locator("#messages")).to_contain_text("so check those: Ägerital & Berg")
            expect(answer(page)).to_contain_text("the people of Ägerital & Berg need")
            expect(page.locator("#capacity-places")).to_have_text("325")
            choose_place(page, "ZG")
            expect(page.locator("#beds-places")).to_have_value("")
            expect(page.locator("#entered-apart")).to_contain_text("entered for Ägerital & Berg")
            page.locator("#beds-by").get_by_text("Own regions").click()
            rows = page.locator("#capacity-parts tbody tr")
            expect(rows).to_contain_text(["Ägerital & Berg", "See <b>", "Other communes", "Less"])
            expect(rows.first.locator("td").nth(5)).to_have_text("325")
            _, pages = report(page)
            (own,) = (each for each in pages if "Ägerital & Berg: in 2040" in each)
            assert "Steinhausen" in own and "See <b>: in" not in own
            link, table = page.url, rows.all_text_contents()
            other = browser.new_context().new_page()
            other.goto(link)
            expect(other.locator("#capacity-parts tbody tr")).to_have_text(table)
            other.locator("#capacity-parts").get_by_role("button", name="Ägerital & Berg").click()
            expect(other.locator("#capacity-places")).to_have_text("325")
            other.get_by_role("button", name="Own regions…").click()
            expect(other.get_by_text("From this link, not saved yet")).to_have_count(2)
            other.context.close()


def test_stored_regions_of_version_1_open_and_a_newer_version_is_left_alone(visit):
    page = visit("/beds?place=LU")
    page.evaluate("(text) => localStorage.setItem('carecast.places', text)", STORED)
    choose_place(page, "Sempachersee")
    expect(answer(page)).to_contain_text("the people of Sempachersee")
    expect(page.locator("#capacity-places")).to_have_text("350")
    newer = json.dumps(json.loads(STORED) | {"version": 2})
    page.evaluate("(text) => localStorage.setItem('carecast.places', text)", newer)
    page.fill("#beds-places", "311")
    expect(page.locator("#messages")).to_contain_text("from a newer Carecast")
    assert page.evaluate("localStorage.getItem('carecast.places')") == newer


def test_undo_brings_back_a_removed_region_with_its_beds(visit):
    page = visit("/beds?place=LU")
    page.evaluate("(text) => localStorage.setItem('carecast.places', text)", STORED)
    page.locator("#beds-by").get_by_text("Own regions").click()
    rows = page.locator("#capacity-parts tbody tr")
    expect(rows.first).to_contain_text("Sempachersee")
    settle(page)
    page.get_by_role("button", name="Edit the regions…").click()
    page.locator(".region").first.get_by_role("button", name="Remove", exact=True).click()
    page.click("#regions-save")
    expect(rows.first).to_contain_text("Stadt")
    page.keyboard.press("Control+z")
    expect(rows.first).to_contain_text("Sempachersee")
    assert json.loads(page.evaluate("localStorage['carecast.places']")) == json.loads(STORED)


def test_a_spreadsheet_of_regions_and_one_that_is_none(visit):
    page = visit("/beds?place=OW")
    page.get_by_role("button", name="Own regions…").click()
    rows = [("Region", "Gemeinde")]
    rows += [
        ("Tal" if at % 2 else "Berg", communes()[it].name) for at, it in enumerate(in_canton("OW"))
    ]
    for content, says in (
        (b"a;b\n1,5;x", "No column of communes"),
        (made_up.as_csv(rows), "column A"),
    ):
        with page.expect_file_chooser() as chooser:
            page.click("#regions-file")
        chooser.value.set_files({"name": "r.csv", "mimeType": "text/csv", "buffer": content})
        expect(page.locator("#regions-read-as")).to_contain_text(says)
    page.click("#regions-save")
    expect(page.locator("#capacity-parts tbody tr")).to_contain_text(["Berg", "Tal"])
    expect(page.locator("#capacity-remarks li")).to_have_count(0)


def test_the_table_sorts_and_exports_and_a_row_a_bar_or_a_pin_opens_its_place(visit):
    page = visit("/beds?place=LU&by=district")
    card = page.locator("#capacity-parts")
    card.get_by_role("button", name="Gap").click()
    expect(card.locator("tbody tr").first).to_contain_text("Luzern-Land")
    card.get_by_text("Export").click()
    with page.expect_download() as download:
        card.locator("button[value=csv]").click()
    assert (
        f"Luzern-Land district;1370;1500;1230;1840;1092;408;{date.today().year}"
        in download.value.path().read_text("utf-8")
    )

    def click(mark):
        mark.scroll_into_view_if_needed()
        box = mark.bounding_box()
        page.mouse.move(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2)
        page.wait_for_selector(".hoverlayer .hovertext")
        page.mouse.down()
        page.mouse.up()

    click(card.locator(".barlayer .point").nth(1))
    page.wait_for_url("**/beds?place=district-314&by=commune")
    expect(card.locator("tbody tr")).to_have_count(19)
    pins = page.locator("#capacity-communes .scatterlayer .trace:has(.point)")
    expect(pins.nth(1).locator(".point")).to_have_count(12)
    click(pins.first.locator(".point").last)
    expect(page).to_have_url(re.compile(r"/beds\?place=commune-\d+$"))
    page.go_back()
    expect(card.locator("tbody tr")).to_have_count(19)


def test_a_commune_follows_to_the_other_pages_and_a_home_opens_its_own(visit):
    page = visit("/beds")
    choose_place(page, "Sursee")
    go_to(page, "/cantons")
    expect(page.locator("#forecast-answer")).to_contain_text("in Sursee")
    go_to(page, "/")
    expect(page.locator("#resident-place")).to_have_value("LU")
    go_to(page, "/beds")
    expect(answer(page)).to_contain_text("Sursee")
    choose_place(page, "seeblick sursee")
    expect(page.locator("#facility-beds")).to_have_value("68")
    expect(page.locator("#facility-place")).to_have_value("LU")
    expect(page.locator("#home-origin")).to_contain_text("Only this home’s beds are built in")
    page.get_by_role("button", name="Find your home").click()
    page.get_by_label("Your home", exact=True).fill("martin sursee")
    page.get_by_role("option", name="AltersZentrum").click()
    expect(page.locator("#facility-beds")).to_have_value("128")


@pytest.fixture
def table(tmp_path, monkeypatch):
    """The id of a saved table of four communes in Thurgau."""
    monkeypatch.setenv("CARECAST_DATA_DIR", str(tmp_path / "data"))
    return store.save(made_up.regions("TG", dict.fromkeys(("Aa", "Bb", "Cc", "Dd"), 0.02)))


def test_a_canton_and_a_table_of_some_of_its_communes_keep_their_own_beds(browser, tmp_path, table):
    query = "place=TG&places=3100&planned=2030:84&pinned=canton%3DTG%26use%3Dexpected"
    with days(browser, tmp_path) as day, day(f"/beds?{query}") as page:
        page.locator("#beds-basis > summary").click()
        for population, beds in ((table, ""), ("scenarios-2025", "3100"), (table, "200")):
            page.get_by_label("Population", exact=True).select_option(population)
            settle(page)
            expect(page.locator("#beds-places")).to_have_value(beds)
            assert ("planned" in page.url) == ("pinned" in page.url) == (beds == "3100")
            if not beds:
                page.fill("#beds-places", "200")
                settle(page)


def test_an_imported_group_keeps_its_figures_with_a_new_member_and_overnight(
    browser, tmp_path, table
):
    with days(browser, tmp_path) as day:
        with day(f"/beds?population={table}&place=TG") as page:
            for member in ("Cc", "Aa", "Bb"):
                page.get_by_label("Region to add").select_option(member)
                expect(page.locator("#area-list")).to_contain_text(member)
            page.get_by_label("Name of the group").fill("Thurtal")
            page.fill("#beds-places", "200")
            add_beds(page, "2030", "20")
            expect(answer(page)).to_contain_text("Thurtal")
            page.click("#pin")
            expect(page.locator("#capacity-against")).to_contain_text("The baseline is pinned")
            page.get_by_label("Region to add").select_option("Dd")
            expect(page.locator("#messages")).to_contain_text("The group keeps its name")
            expect(answer(page)).to_contain_text(re.compile("Thurtal .* the 220 available"))
            expect(page.locator("#capacity-against")).to_contain_text("The baseline is pinned")
        with day("/beds") as page:
            choose_place(page, "Thurtal")
            expect(answer(page)).to_contain_text(re.compile("Thurtal .* the 220 available"))
        with day("/beds?place=TG") as page:
            page.locator("#beds-basis > summary").click()
            page.get_by_label("Population", exact=True).select_option(table)
            expect(answer(page)).to_contain_text(re.compile("Thurtal .* the 220 available"))
        with day(f"/beds?population={table}&place=TG&area=Dd,Bb,Aa,Cc") as page:
            page.get_by_role("button", name="Bring them back").click()
            expect(answer(page)).to_contain_text(re.compile("Thurtal .* the 220 available"))
