"""The three jobs of docs/tour.md, done by its words, with the answers that it quotes."""

import re
from collections import deque
from datetime import date

import pytest
from playwright.sync_api import expect

from tests import handouts, harness
from tests.handouts import Word, flat, pdf_pages

DOCS = harness.ROOT / "docs"
JOBS = re.findall(
    r"^## \d\. (.*?)\n(.*?)(?=^## )", (DOCS / "tour.md").read_text("utf-8"), re.S | re.M
)


class Reader:
    """Follows one job. Each action must be the next that the tour sets in bold or quotes."""

    def __init__(self, page, job):
        self.page, self.text = page, dict(JOBS)[job]
        marked = re.findall(r"\*\*(.+?)\*\*|((?:^ *> .*\n)+)", self.text, re.M)
        self.ahead = deque(bold or "> " + flat(quote.replace("> ", "")) for bold, quote in marked)

    def told(self, *words):
        assert tuple(self.ahead.popleft() for _ in words) == words

    def sees(self, words):
        self.told(words)
        found = self.page.get_by_text(words, exact=True).locator("visible=true").first
        expect(found).to_be_visible()
        return found

    def opens(self, name, path):
        self.told(name)
        self.page.get_by_role("navigation").get_by_role("link", name=name, exact=True).click()
        self.page.wait_for_selector(f"body[data-page='{path}']")
        harness.settle(self.page)

    def clicks(self, words):
        self.sees(words).click()

    def control(self, label):
        return self.page.get_by_label(label, exact=True).locator("visible=true")

    def chooses(self, label, option):
        self.told(label, option)
        self.control(label).select_option(label=option)
        harness.settle(self.page)

    def finds(self, label, text):
        self.told(label, text)
        harness.choose_place(self.page, text)

    def types(self, label, text):
        self.told(label, text)
        self.control(label).fill(text)

    def speaks(self, language, code):
        self.told(language)
        menu = self.page.get_by_role("combobox").filter(has_text=language)
        menu.select_option(label=language)
        expect(self.page.locator("html")).to_have_attribute("lang", re.compile(f"^{code}"))
        self.page.wait_for_function(harness.ALL_DRAWN)
        harness.settle(self.page)

    def reads(self, where):
        quote = self.ahead.popleft()
        assert quote.startswith("> ")
        expect(self.page.locator(where)).to_contain_text(quote[2:])
        return quote[2:]

    def downloads(self, words):
        with self.page.expect_download() as download:
            self.clicks(words)
        return download.value.path().read_bytes()


@pytest.fixture(scope="module")
def own_server(browser, tmp_path_factory):
    """A model is saved on it, which other files' tests must not see."""
    with harness.serving(tmp_path_factory.mktemp("tour")) as server:
        yield server
    assert server.log.read_text() == ""


def test_the_tour_has_the_jobs_that_are_tested_here():
    assert [*dict(JOBS)] == ["A canton's beds", "A home's next year", "Your own records"]


def test_a_cantons_beds_through_to_the_planning_report(visit, own_server):
    page = visit("/", at=own_server)
    you = Reader(page, "A canton's beds")
    you.opens("Beds", "/beds")
    you.finds("Place", "Zurich")
    you.reads("#capacity-answer")
    you.clicks("Assurance and building")
    you.types("Assurance of enough beds", "80")
    you.reads("#capacity-answer")
    you.clicks("How did this method do?")
    you.reads("#capacity-tested")

    you.clicks("Pin these settings")
    you.sees("Planned openings and closures")
    for box, text in {"Year": "2030", "± beds": "500"}.items():
        you.told(text)
        page.get_by_placeholder(box).fill(text)
    you.clicks("Add")
    you.types("Light care moved home", "50")
    you.reads("#capacity-against")

    advice = flat(page.locator("#capacity-answer").inner_text())
    for tab in ("Cost", "Options"):
        you.clicks(tab)
        you.reads("#capacity-answer")

    you.sees("Planning report")
    report = Word(you.downloads("Word"))
    assert advice in report.text
    options = report.table("The options in 2040")
    gaps = dict(zip(options["Figure"], options["Gap"], strict=True))
    assert gaps["No measures"] == "+69"
    assert gaps["Only the beds"] == "−431"
    assert gaps["Only care at home"] == "−1’331"
    assert gaps["This plan"] == "−1’831"
    assert all(words in report.text for words in ("Assumptions", "38 times of 45", "Limits"))

    you.speaks("Deutsch", "de")
    answer = flat(page.locator("#capacity-answer").inner_text())
    assert "Zürich" in answer and "16’331" in answer
    assert answer in pdf_pages(you.downloads("PDF"))[0]
    you.speaks("English", "en")
    expect(page.locator("#capacity-against")).to_contain_text("beds available +500")
    assert not you.ahead


def test_a_homes_next_year_from_its_resident_list(visit, own_server):
    page = visit("/", at=own_server)
    you = Reader(page, "A home's next year")
    you.opens("Nursing home", "/facility")
    you.chooses("Place", "Zurich")
    you.clicks("Upload a resident list")
    with page.expect_file_chooser() as chooser:
        you.clicks("Choose a file")
    chooser.value.set_files(DOCS / re.search(r"\((\S+\.csv)\)", you.text)[1])
    you.reads("#list-preview")
    you.types("Beds in this home", "80")
    you.clicks("Use this list")
    you.reads("#home-answer")
    expect(page.locator("#home-answer")).to_contain_text(f"Zurich: in {date.today().year + 1},")
    expect(page.locator("#home-budget")).to_contain_text("Beds: 80")

    you.types("Last year’s cost", "11600000")
    you.types("Last year’s revenue", "11400000")
    you.reads("#home-answer")

    you.chooses("Wing", "Dementia wing")
    expect(you.control("Wing: beds")).to_have_value(re.search(r"adds (\d+) beds", you.text)[1])
    you.clicks("Business case")
    case = you.reads("#home-each")

    you.sees("Planning report")
    deck = " ".join(map(handouts.words, handouts.slides(you.downloads("Slides"))))
    assert case in deck and you.downloads("Excel").startswith(b"PK")
    assert "made-up-1" not in deck
    assert not you.ahead


def test_own_records_through_to_using_the_model(visit, own_server):
    page = visit("/", at=own_server)
    you = Reader(page, "Your own records")
    you.opens("Your data", "/fit")
    you.clicks("Try simulated data")
    you.reads("#records-answer")
    you.clicks("Fit the model")
    you.reads("#records-answer")
    you.types("Name of the model", "Example")
    you.clicks("Save and use")
    you.clicks("Compare with Geneva")
    warning = you.reads("#comparison-caveats")
    expect(page.locator("#comparison-sentences")).to_contain_text("instead of Geneva")

    you.opens("Nursing home", "/facility")
    expect(page.locator("#home-budget")).to_contain_text("Model: Example")
    expect(page.locator("#home-caveats")).to_contain_text(warning)
    you.told("Geneva, as published", "Model")
    with harness.redrawing(page, "home-budget"):
        page.get_by_role("combobox", name="Model").select_option("Geneva, as published")
    expect(page.locator("#home-caveats")).not_to_contain_text(warning)
    assert not you.ahead
