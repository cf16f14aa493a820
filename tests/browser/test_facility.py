import json
from datetime import date

from playwright.sync_api import expect
from pytest import approx

from tests import harness
from tests import resident_lists as lists
from tests.harness import plotted, redrawing

NEXT_YEAR = date.today().year + 1


def upload(page, content):
    page.get_by_text("Upload a resident list").first.click()
    file = {"name": "Bewohner.csv", "mimeType": "text/csv", "buffer": content}
    page.locator("#list input[type=file]").set_input_files(file)


def test_a_list_is_used_and_reaches_no_disk_cache_link_or_log(visit, tmp_path, carecast):
    folder, file = tmp_path / "server", tmp_path / "list.csv"
    folder.mkdir()
    file.write_bytes(lists.clean())
    with harness.serving(folder, TMPDIR=str(folder), HOME=str(folder)) as server:
        page = visit("/facility", at=server)
        asked = []
        page.on("request", lambda request: asked.append(request.url))
        expect(page.locator("#home-origin")).to_contain_text("made up")
        expect(page.locator("#home-budget .plot")).to_be_in_viewport(ratio=0.9)
        upload(page, lists.german())
        expect(page.locator("#list-preview")).to_contain_text("Residents today: 60")
        expect(page.locator("#list-preview")).to_contain_text("have left: 3")
        page.get_by_label("Beds in this home").fill("66")
        with redrawing(page, "home-budget"):
            page.get_by_text("Use this list").click()
        expect(page.locator("#home-caveats")).to_contain_text("Entered before 65")
        expect(page.locator("#facility-a")).to_be_disabled()
        expect(page.locator("#list-shown")).to_be_empty()
        assert lists.SURNAME not in page.content()
        years = json.loads(carecast("facility", file, "--beds", 66, "--json")[1])["years"]
        admissions = [year["admissions"] for year in years[:10]]
        page.locator("#home-more > summary").click()
        page.wait_for_function(harness.ALL_DRAWN)
        assert plotted(page, "home-flows")[0]["y"] == approx(admissions)

        assert page.url == f"{server.url}/facility?a=15&b=15&c=15&d=15&beds=66&from=list"
        other = visit(page.url.removeprefix(server.url), at=server)
        expect(other.locator("#home-origin")).to_contain_text("not in the link")
        page.locator("#home-budget").get_by_text("Add to report").click()
        kept = page.evaluate("JSON.stringify([localStorage, sessionStorage, document.cookie])")
        with redrawing(page, "home-budget"):
            page.get_by_text("Remove the list").click()
    for trace in (lists.SURNAME[2:], lists.INSURANCE_NUMBER, "31.01.1926", "entry_age"):
        assert trace not in kept + "".join(asked)
    written = [path for path in folder.rglob("*") if path.is_file() and path.stat().st_size]
    assert written == []


def test_the_matching_is_corrected_and_bad_rows_are_named(visit):
    page = visit("/facility")
    upload(page, b"Zimmer;Bedarf;Geschlecht\n1;7;w\n2;99;m\n3;12;m\n")
    expect(page.locator("#list-preview")).to_contain_text("No column was recognised")
    expect(page.locator("#list-use")).to_be_disabled()
    page.get_by_label("Beds in this home").fill("96")
    page.get_by_label("What column B holds").select_option("Care level 0–12")
    expect(page.locator("#list-preview")).to_contain_text("Row 3: Column B")
    expect(page.get_by_label("Beds in this home")).to_have_value("96")
    page.get_by_text("Use it without the bad rows").click()
    expect(page.locator("#home-caveats")).to_contain_text("left out as unusable: 1")


def test_new_beds_against_a_pinned_baseline(visit):
    page = visit("/facility")
    page.get_by_text("Pin these settings").click()
    expect(page.locator("#home-against")).to_contain_text("is pinned")
    page.get_by_text("Admissions, openings and short stays").click()
    page.locator("#planned-time").fill(str(NEXT_YEAR))
    page.locator("#planned-beds").fill("30")
    page.locator("#planned-add").click()
    expect(page.locator("#home-against")).to_contain_text("residents +28")
    page.locator("#home-payers summary").click()
    with page.expect_download() as download:
        page.locator("#home-payers .menu button[value=csv]").click()
    assert len(download.value.path().read_text("utf-8-sig").splitlines()) == 1 + 121
    page.locator("#facility-by-level input.form-control:visible").last.fill("70")
    page.locator("#facility-beds").fill("60")
    expect(page.locator("#facility-beds-problem")).to_contain_text("do not fit")


def test_a_zurich_home_gets_next_years_staff_and_then_a_dementia_wing(visit):
    page = visit("/facility")
    page.get_by_label("Place", exact=True).select_option("ZH")
    page.get_by_text("Or by care state").click()
    for key, count in {"a": 22, "b": 29, "c": 18, "d": 8, "beds": 80}.items():
        page.locator(f"#facility-{key}").fill(str(count))
    expect(page.locator("#home-answer")).to_contain_text(
        "The home needs 56 full-time nursing posts (today 56)"
    )
    expect(page.get_by_label("Wing", exact=True)).to_be_in_viewport()
    page.get_by_label("Wing", exact=True).select_option("dementia")
    expect(page.get_by_label("Wing: beds")).to_have_value("20")
    expect(page.locator("#home-against")).to_contain_text("With 19 residents, the wing takes 23")
    expect(page.locator("#home-caveats")).to_contain_text("dementia wing is an assumption")
    page.get_by_label("Wing: extra posts").fill("0")
    expect(page.locator("#home-against")).to_contain_text("With 19 residents, the wing takes 19")


def test_residents_are_typed_by_level_and_travel_in_the_link(visit, server):
    page = visit("/facility?beds=116")
    boxes = page.locator("#facility-by-level .boxes input")
    expect(page.locator("#facility-by-level output")).to_have_text("109")  # at 94%
    boxes.nth(0).fill("10")
    boxes.nth(12).fill("x")
    expect(page.locator("#facility-levels-problem")).to_contain_text("“x”")
    boxes.nth(12).fill("30")
    expect(page.locator("#home-level-detail")).to_contain_text("today 9.0")
    expect(page.locator("#facility-by-level output")).to_have_text("40")
    other = visit(page.url.removeprefix(server.url))
    expect(other.locator("#facility-by-level .boxes input").nth(12)).to_have_value("30")


def test_a_project_is_named_and_its_case_travels_in_the_link(visit, server):
    page = visit("/facility?place=BE&commune=Thun&tab=options")
    page.get_by_role("button", name="New option").click()
    page.fill("#option-name", "Haus <B>")
    page.select_option("#option-wing", "dementia")
    expect(page.locator("#home-answer")).to_contain_text("rises with “Haus <B>”")
    page.fill("#option-investment", "900000")
    expect(page.locator("#home-answer")).to_contain_text("falls with “Haus <B>”")
    harness.settle(page)
    other = visit(page.url.removeprefix(server.url))
    for words in ("CHF 18.0 m", "Never", "Forecast gap: Thun district"):
        expect(other.locator("#options-table")).to_contain_text(words)


def test_a_home_is_found_in_the_fophs_file(visit):
    page = visit("/facility")
    page.get_by_role("button", name="Find your home").click()
    file = {"name": "homes.csv", "mimeType": "text/csv", "buffer": lists.KEY_FIGURES.encode()}
    page.locator("#foph input[type=file]").set_input_files(file)
    page.locator("#foph-words").fill("föhre")
    expect(page.locator("#foph-found")).to_contain_text("Zur Föhre <b>")
    page.get_by_role("link", name="Haus Föhre").click()
    expect(page.locator("#home-answer")).to_contain_text("Haus Föhre: in")
    expect(page.locator("#home-level-detail")).to_contain_text("today 5.5")
    expect(page.locator("#facility-stay")).to_have_value("24")
