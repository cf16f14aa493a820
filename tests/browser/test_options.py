from playwright.sync_api import expect

from tests import harness
from tests.handouts import Word, flat
from tests.harness import choose_place, settle

TWO = "/beds?place=LU&tab=options&options=Build%26planned%3D2032:600;Home%26at-home%3D50"
CELLS = "(rows) => rows.map((row) => [...row.cells].map((cell) => cell.innerText))"


def table(page):
    settle(page)
    rows = page.locator("#options-table tr").evaluate_all(CELLS)
    return [[*map(flat, row)] for row in rows if row[1:]]


def has_options(page, *names):
    expect(page.locator("#options-table thead th").nth(1)).to_be_visible()
    expect(page.locator("#options-table thead th:nth-child(n+3)")).to_have_text([*names])
    settle(page)


def card(page, name):
    return page.get_by_role("group", name=name, exact=True)


def new_option(page, name):
    page.get_by_role("button", name="New option").click()
    page.fill("#option-name", name)


def test_three_options_reach_a_second_browser_and_its_german_report(visit, browser):
    page = visit("/beds?place=LU")
    page.locator("#beds-tab").get_by_text("Options").click()
    expect(page.locator("#capacity-answer")).to_contain_text("No option is named yet")
    new_option(page, "Bau & <b>Umbau</b>")
    card(page, "Bau & <b>Umbau</b>").or_(card(page, "Option 1")).get_by_label("Year").first.fill(
        "2032"
    )
    page.locator(".option .changes input").nth(1).fill("600")
    new_option(page, "Daheim; 50%")
    page.fill("#option-at-home", "50")
    new_option(page, "=Beitrag")
    page.fill("#option-resident-cap", "30")
    expect(page.locator("#capacity-each")).to_contain_text("CHF 30 a day")
    has_options(page, "Bau & <b>Umbau</b>", "Daheim; 50%", "=Beitrag")
    english = table(page)
    assert english[1] == ["Gap", "+506", "−94 −600", "+56 −453 (−633 to −273)", "+506"]

    with browser.new_context() as context:
        second = context.new_page()
        second.goto(page.url + "&lang=de")
        second.wait_for_function(harness.ALL_DRAWN)
        german = table(second)
        with second.expect_download() as download:
            second.locator("#planning-report button[value=docx]").click()
        report = Word(download.value.path().read_bytes())
    figures = [[cell.replace(" to ", " bis ") for cell in row[1:]] for row in english[1:]]
    assert [row[1:] for row in german[1:]] == figures and len(figures) == 16
    assert german in [[row for row in each if row[1]] for each in report.tables]


def test_an_option_is_copied_edited_removed_and_brought_back(visit):
    page = visit(TWO)
    card(page, "Build").get_by_role("button", name="Copy").dblclick()
    has_options(page, "Build", "Home", "Build (copy)")
    page.locator(".option .changes input").nth(1).fill("300")
    expect(page.locator("#options-table")).to_contain_text("+206")
    assert table(page)[1][2].startswith("−94")
    card(page, "Home").get_by_role("button", name="Remove").click()
    has_options(page, "Build", "Build (copy)")
    page.locator("#messages").get_by_role("button", name="Undo").click()
    has_options(page, "Build", "Home", "Build (copy)")
    page.go_back()
    has_options(page, "Build", "Build (copy)")


def test_a_bad_value_names_its_option_and_loses_nothing(visit):
    page = visit(TWO)
    card(page, "Home").get_by_role("button", name="Edit").click()
    page.fill("#option-at-home", "500")
    expect(page.locator(".with-options .problem")).to_contain_text("Option “Home”")
    page.fill("#option-at-home", "20")
    expect(card(page, "Home")).to_contain_text("20% of light care")
    has_options(page, "Build", "Home")


def test_options_stay_with_their_place_and_so_does_undo(visit):
    page = visit(TWO)
    card(page, "Home").get_by_role("button", name="Remove").click()
    has_options(page, "Build")
    choose_place(page, "Uri")
    expect(page.locator("#capacity-answer")).to_contain_text("Uri: No option is named yet")
    expect(page.locator("#messages").get_by_role("button", name="Undo")).to_have_count(0)
    choose_place(page, "LU")
    has_options(page, "Build")


def test_a_link_with_a_pinned_baseline_opens_it_as_an_option(visit):
    page = visit("/beds?canton=LU&at-home=40&pinned=canton%3DLU%26planned%3D2030:200")
    expect(page.locator("#capacity-against")).to_contain_text("Against the baseline")
    page.locator("#beds-tab").get_by_text("Options").click()
    has_options(page, "Pinned plan", "This plan")
    before = table(page)[1]
    card(page, "Pinned plan").get_by_role("button", name="Edit").click()
    has_options(page, "This plan", "Pinned plan")
    expect(card(page, "Pinned plan")).to_have_count(1)
    assert table(page)[1][3] == before[2] == "+306 −200"


def test_the_past_pace_of_prices_is_one_click_away(visit):
    page = visit("/beds?place=LU&tab=bill")
    expect(page.locator("#capacity-total")).to_have_text("CHF 217 m")
    page.get_by_text("As since 2012").click()
    expect(page.locator("#capacity-total")).to_have_text("CHF 313 m")
    assert "price-growth=1.4" in page.url and "board-growth=1.7" in page.url
