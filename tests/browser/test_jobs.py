"""The five jobs of the guides, each from the start page to its result, by the words on screen."""

from datetime import date

import pytest
from playwright.sync_api import expect

from tests import handouts, harness
from tests.handouts import Word, flat, pdf_pages
from tests.harness import settle

LIST = harness.ROOT / "docs/made-up-residents.csv"


@pytest.fixture(scope="module")
def own_server(browser, tmp_path_factory):
    """A model is saved on it, which other files' tests must not see."""
    with harness.serving(tmp_path_factory.mktemp("jobs")) as server:
        yield server
    assert server.log.read_text() == ""


@pytest.fixture
def begin(visit, own_server):
    """Searches a place on the start page, and follows one of its links."""

    def follow(place, link, path):
        page = visit("/start", at=own_server, wait=False)
        expect(page.locator("#start-beds-answer")).to_contain_text("Switzerland")
        if place:
            harness.choose_place(page, place)
        if link:
            page.get_by_role("link", name=link, exact=True).click()
        page.wait_for_selector(f"body[data-page='{path}']")
        settle(page)
        return page

    return follow


def click(page, words):
    page.get_by_text(words, exact=True).locator("visible=true").first.click()


def box(page, label):
    return page.get_by_label(label, exact=True).locator("visible=true")


def download(page, words):
    settle(page)
    with page.expect_download() as started:
        click(page, words)
    return started.value.path().read_bytes()


def said(page, id):
    settle(page)
    return flat(page.locator(f"#{id}").inner_text())


def test_a_communes_beds(begin):
    page = begin("sursee", "Plan the beds", "/beds")
    assert "the people of Sursee need 6 more long-stay beds" in said(page, "capacity-answer")
    page.get_by_label("Count Seeblick").uncheck()
    expect(page.locator("#capacity-beds-today")).to_have_text("128")
    page.get_by_placeholder("Year").fill("2034")
    page.get_by_placeholder("± beds").fill("20")
    click(page, "Add")
    expect(page.locator("#capacity-places")).to_have_text("148")
    answer = said(page, "capacity-answer")
    assert "With the planned changes there are 148 beds" in answer
    first = pdf_pages(download(page, "PDF"))[0]
    assert answer in first and "148" in first

    page.locator("#language").select_option("de")
    expect(page.locator("#capacity-answer")).to_contain_text("Langzeitbetten")
    assert said(page, "capacity-answer") in Word(download(page, "Word")).text


def test_a_cantons_regions(begin):
    page = begin("Zug", "Break down by region", "/beds")
    expect(page.locator("#capacity-parts")).to_be_in_viewport()
    click(page, "Own regions")
    page.get_by_label("Paste a list").fill("Berg: Menzingen, Neuheim\nSee: Zug, Baar, Cham")
    page.click("#regions-read")
    expect(page.locator("#regions-status")).to_contain_text("in no region")
    page.click("#regions-save")
    rows = page.locator("#capacity-parts tbody tr")
    expect(rows).to_contain_text(["Berg", "See", "Other communes"])
    expect(page.locator("main")).to_contain_text("With the other communes, the regions need 1’500")
    pages = pdf_pages(download(page, "PDF"))
    assert [sum(f"{name}: in 2040" in each for each in pages) for name in ("Berg", "See")] == [1, 1]


def test_the_public_bill_and_two_options(begin):
    page = begin("Luzern", "See the public bill", "/beds")
    bill = said(page, "capacity-answer")
    assert "CHF 217 m" in bill and "CHF 357 m" in bill and "no saving" in bill
    click(page, "Options")
    for name, setting, value in (("At home", "at-home", "50"), ("Fees", "resident-cap", "30")):
        click(page, "New option")
        page.fill("#option-name", name)
        page.fill(f"#option-{setting}", value)
    expect(page.locator("#capacity-each")).to_contain_text("CHF 30 a day")
    expect(page.locator("#capacity-each")).to_contain_text("law would have to change for “Fees”")
    report = Word(download(page, "Word"))
    options = report.table("The options in 2040")
    gaps = dict(zip(options["Figure"], options["Gap"], strict=True))
    assert gaps["No measures"] == gaps["Fees"] == "+506" and gaps["At home"] == "+56"
    assert "CHF 357 m" in report.text


def test_a_homes_budget_and_its_wing(begin):
    page = begin("ZH", "Make the budget", "/facility")
    click(page, "Upload a resident list")
    with page.expect_file_chooser() as chooser:
        click(page, "Choose a file")
    chooser.value.set_files(LIST)
    box(page, "Beds in this home").fill("80")
    click(page, "Use this list")
    expect(page.locator("#home-answer")).to_contain_text(f"Zurich: in {date.today().year + 1},")
    box(page, "Last year’s cost").fill("11600000")
    box(page, "Last year’s revenue").fill("11400000")
    expect(page.locator("#home-answer")).to_contain_text("−CHF 200’000")

    box(page, "Wing").select_option(label="Dementia wing")
    click(page, "Business case")
    expect(page.locator("#home-each")).to_contain_text("Dementia wing")
    case = flat(page.locator("#home-each li").first.inner_text())
    deck = " ".join(map(handouts.words, handouts.slides(download(page, "Slides"))))
    assert case in deck and "made-up-1" not in deck
    assert download(page, "Excel").startswith(b"PK")


def test_a_home_that_is_searched_opens_its_own_budget(begin):
    page = begin("Seeblick Haus", None, "/facility")
    expect(page.locator("#home-answer")).to_contain_text("Seeblick")
    box(page, "Last year’s cost").fill("8,25 Mio.")
    box(page, "Last year’s revenue").fill("8.2 m")
    page.locator("#facility-by-level input:visible").nth(5).fill("2")
    assert "Beds: 68" in said(page, "home-budget") and "cost=8250000" in page.url

    box(page, "Last year’s revenue").fill("much")  # shows on the other tab too
    click(page, "Business case")
    expect(page.locator("#facility-revenue-problem")).to_be_in_viewport()
    click(page, "Budget")


def test_own_records_through_to_a_budget_with_their_model(begin):
    page = begin(None, "Upload your data", "/fit")
    click(page, "Try simulated data")
    click(page, "Fit the model")
    expect(page.locator("#records-answer")).to_contain_text("enough to plan with")
    box(page, "Name of the model").first.fill("Example")
    click(page, "Save and use")
    click(page, "Compare with Geneva")
    expect(page.locator("#comparison-sentences")).to_contain_text("instead of Geneva")
    expect(page.locator("#comparison-caveats")).to_contain_text("simulated")

    harness.go_to(page, "/facility")
    expect(page.locator("#home-caveats")).to_contain_text("simulated")
    harness.go_to(page, "/start")
    harness.choose_place(page, "Seeblick Haus")
    expect(page.locator("#home-answer")).to_contain_text("Seeblick")
    expect(page.locator("#home-caveats")).to_contain_text("simulated")
    with harness.redrawing(page, "home-budget"):
        page.get_by_role("combobox", name="Model").select_option("Geneva, as published")
    expect(page.locator("#home-caveats")).not_to_contain_text("simulated")
