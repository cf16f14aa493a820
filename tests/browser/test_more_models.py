from playwright.sync_api import expect

from tests import harness
from tests.harness import redrawing
from tests.unit.data.test_transitions import GOOD


def test_the_menu_leads_to_pages_that_keep_their_scenario_in_the_link(visit):
    page = visit("/")
    for name, label, value, chart, query in (
        ("Care quality", "Frailty", "2", "care-years", "frailty=2"),
        ("Lifetime risk", "Cap on covered months", "60", "risk-payers", "cap=60"),
        ("Financing", "Care covered from age", "70", "prospect-years", "age=70"),
    ):
        page.locator(".top nav summary", has_text="Residents").click()
        page.get_by_role("link", name=name).click()
        page.wait_for_selector(f"#{chart} .js-plotly-plot")
        expect(page.locator(".lesson")).to_contain_text("The lesson for Switzerland")
        with redrawing(page, chart):
            page.get_by_label(label, exact=True).fill(value)
        assert page.url.endswith(query)
        page.locator(f"#{chart} summary").click()
        with page.expect_download() as download:
            page.locator(f"#{chart} button[value=xlsx]").click()
        assert download.value.path().read_bytes().startswith(b"PK")


def test_own_tables_are_uploaded_typed_checked_and_calibrated(visit):
    page = visit("/financing")
    page.get_by_text("Calibrate to your own tables").click()
    expect(page.locator(".ag-row").first).to_be_visible()
    file = {"name": "t.csv", "mimeType": "text/csv", "buffer": GOOD.encode()}
    page.locator("#tables input[type=file]").set_input_files(file)
    expect(page.locator(".ag-center-cols-container .ag-row")).to_have_count(4)

    def type_and_calibrate(column, value):
        page.locator(f".ag-row[row-index='1'] [col-id={column}]").click()
        page.locator(".ag-cell input").fill(value)
        page.get_by_text("Calibrate and use").click()

    type_and_calibrate("dead", "15")
    expect(page.locator("#tables-job")).to_contain_text(
        "Row 2 (Light dependence): It adds up to 110%"
    )
    with redrawing(page, "prospect-years"):
        type_and_calibrate("light", "60")
        expect(page.locator("#tables-job progress")).to_be_visible()
        expect(page.locator("#tables")).to_be_hidden()
    expect(page.locator("#prospect-basis")).to_contain_text("Your transition tables")
    assert "rates=own&tables=65:80,10,5,2,3,10,60,10,5,15," in page.url

    for travel, rows in ((page.go_back, 20), (page.go_forward, 4)):  # the dialog follows the page
        with redrawing(page, "prospect-years"):
            travel()
        page.get_by_text("Calibrate to your own tables").click()
        expect(page.locator("#tables [aria-rowcount]")).to_have_attribute(
            "aria-rowcount", f"{rows + 1}"
        )
        page.keyboard.press("Escape")
    page.get_by_text("Calibrate to your own tables").click()
    expect(page.locator(".ag-row[row-index='1'] [col-id=light]")).to_have_text("60")


def test_the_evidence_shows_progress_then_every_model_and_the_observed_groups(visit, tmp_path):
    with harness.serving(tmp_path) as server:
        page = visit("/evidence", at=server, wait=False)
        expect(page.locator(".busy")).to_be_visible()
        expect(page.locator(".trust li")).to_have_count(21)
        expect(page.locator(".checks .answer", has_text="agree")).to_have_count(7)
        expect(page.locator(".busy")).to_be_hidden()
        expect(page.locator("#checks-lifetime-chart")).to_be_hidden()
        for fold in ("checks", "checks-lifetime", "observed-matched"):
            page.locator(f"#{fold} > summary").click()
        page.wait_for_function(harness.ALL_DRAWN)
        expect(page.locator("#checks-lifetime-chart table")).to_contain_text("Known disagreement")
        with redrawing(page, "observed-groups"):
            page.get_by_label("Group residents by").select_option("Main diagnosis")
        expect(page.locator("#observed-groups")).to_contain_text("Respiratory")
        with redrawing(page, "observed-cantons"):
            page.get_by_label("Forecast from the year", exact=True).fill("2021")
        assert page.url.endswith("/evidence?tested-from=2021&by=primary_diagnosis")
        harness.report_on_page(page)
        expect(page.get_by_text("Do not build on one figure").first).to_be_attached()
